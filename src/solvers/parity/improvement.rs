//! Strategy improvement, in the form where player 0 may halt the play before any vertex.
//!
//! The vertices are numbered from 1 by increasing priority, and a halted play is worth the set of those
//! that it visited: of two sets, the highest vertex that only one has decides. Player 0 starts by halting
//! everywhere. In each round player 1 finds its best reply, and player 0 then switches wherever that gains.
//! A cycle that such switches close is always even, so it is worth more than any halted play. When nothing
//! gains, player 0 wins where the play runs into a cycle, and player 1's reply wins everywhere else.
//!
//! The top priorities are also counted, as many as fit one number. Where the counts differ, they decide instead.
//!
//! The halted plays form a tree, so two are compared by climbing to where they meet. Skew-binary jump
//! pointers make that logarithmic, and memory is linear however many priorities there are. A round
//! rebuilds only the subtrees that its switches move, and looks again only at the choices that lead into those.

use super::order::Order;
use super::player_of;
use super::regions::Regions;
use super::tangles::Member;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Player, Result, Vertex};

/// The node where halted plays end.
const ROOT: u32 = 0;

/// Depths that stand for a play that never halts, and for one not yet followed.
const ENDLESS: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Default)]
struct Node {
    /// The sum of the weights on the way to the root.
    score: i128,
    depth: u32,
    parent: u32,
    /// An ancestor, and the highest node on the way there, this one included and that one not.
    jump: u32,
    highest: u32,
}

/// A search on the subgame that was open when it was made.
pub(super) struct Improver {
    /// The vertex of node `i` is `ranked[i - 1]`.
    ranked: Buffer<Vertex>,
    /// Who likes the priority of each of them.
    fans: Buffer<Player>,
    /// The weights of the last nodes. Those of the others are 0.
    weights: Buffer<i128>,
    /// By node, as are the lists below.
    owners: Buffer<Player>,
    edges: Adjacency,
    predecessors: Adjacency,
    moves: Buffer<u32>,
    halted: Buffer<bool>,
    tree: Buffer<Node>,
    path: Buffer<u32>,
    /// The nodes whose play has changed since the tree was built, and who gained by that.
    moved: Agenda,
    gainer: Player,
    /// By owner: the nodes whose move may no longer be the best.
    doubted: [Agenda; 2],
    /// The halted nodes at which playing on may now gain.
    restless: Agenda,
}

/// Weighs the last runs of nodes with the same fan, so that one node outweighs all those of the runs before it.
fn weights(fans: &[Player], watch: &Watch) -> Result<Buffer<i128>> {
    let (mut bound, mut first) = (1i128, fans.len());
    for run in fans.chunk_by(|a, b| a == b).rev() {
        watch.tick(run.len())?;
        let Some(higher) = bound.checked_mul(run.len() as i128 + 1) else { break };
        (bound, first) = (higher, first - run.len());
    }
    let (mut weights, mut weight) = (Buffer::new(), 1);
    for run in fans[first..].chunk_by(|a, b| a == b) {
        watch.tick(run.len())?;
        weights.resize(weights.len() + run.len(), if run[0] == Player::Zero { weight } else { -weight })?;
        weight *= run.len() as i128 + 1;
    }
    Ok(weights)
}

/// A list of nodes without repeats.
struct Agenda {
    nodes: Buffer<u32>,
    is_listed: Buffer<bool>,
}

impl Agenda {
    fn new(count: usize, listed: impl Fn(u32) -> bool, watch: &Watch) -> Result<Self> {
        let is_listed = watch.tabulate(count, |node| node != ROOT as usize && listed(node as u32))?;
        let mut nodes = Buffer::with_capacity(count)?;
        for run in watch.runs(count) {
            nodes.extend(run?.filter(|&node| is_listed[node]).map(|node| node as u32))?;
        }
        Ok(Self { nodes, is_listed })
    }

    #[inline]
    fn add(&mut self, node: u32) -> Result<()> {
        if !std::mem::replace(&mut self.is_listed[node as usize], true) {
            self.nodes.push(node)?;
        }
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Option<u32> {
        self.nodes.pop().inspect(|&node| self.is_listed[node as usize] = false)
    }
}

impl Improver {
    pub(super) fn new(regions: &mut Regions<'_>) -> Result<Self> {
        let mut order = Order::default();
        order.sort(regions.subgame(), regions.game.priorities, regions.watch)?;
        let ranked = order.vertices;
        let edges = regions.induced_edges(&ranked)?;
        let fans = Buffer::collect(
            ranked.iter().map(|&vertex| player_of(regions.game.priorities[vertex as usize])),
        )?;
        let nodes = ranked.len() + 1;
        let first_moves = (0..nodes as u32).map(|node| edges.of(node).first().copied().unwrap_or(ROOT));
        let moves = Buffer::collect(first_moves)?;
        let (halted, tree) = (Buffer::filled(nodes, true)?, Buffer::filled(nodes, Node::default())?);
        let (watch, mut sources) = (regions.watch, Buffer::with_capacity(edges.items.len())?);
        for node in 0..nodes as u32 {
            watch.tick(1 + edges.degree(node) as usize)?;
            sources.resize(edges.range(node).end, node)?;
        }
        let owner = |node: usize| {
            node.checked_sub(1).map_or(Player::Zero, |at| regions.game.owners[ranked[at] as usize])
        };
        let owners = watch.tabulate(nodes, owner)?;
        let choices = |player| {
            Agenda::new(nodes, |node| owners[node as usize] == player && edges.degree(node) > 1, watch)
        };
        Ok(Self {
            predecessors: Adjacency::new(nodes, &edges.items, &sources, watch)?,
            doubted: [choices(Player::Zero)?, choices(Player::One)?],
            moved: Agenda::new(nodes, |_| true, watch)?,
            restless: Agenda::new(nodes, |_| true, watch)?,
            gainer: Player::Zero,
            weights: weights(&fans, watch)?,
            path: Buffer::new(),
            ranked,
            fans,
            owners,
            edges,
            moves,
            halted,
            tree,
        })
    }

    /// Goes on for about `steps`, and solves all of the subgame or none of it. Tells which.
    pub(super) fn solve(&mut self, regions: &mut Regions<'_>, steps: usize) -> Result<bool> {
        let (watch, start) = (regions.watch, regions.watch.meter());
        while watch.steps_since(start) < steps {
            self.evaluate(watch)?;
            if self.switch(watch, Player::One)? {
                continue;
            }
            if !(self.switch(watch, Player::Zero)? | self.play_on(watch)?) {
                self.award(regions)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn nodes(&self) -> std::ops::Range<u32> {
        1..self.tree.len() as u32
    }

    /// What remains of a play that is about to enter `node`.
    #[inline]
    fn entering(&self, node: u32) -> u32 {
        if self.halted[node as usize] { ROOT } else { node }
    }

    /// Notes that the plays which enter `node` have changed in favour of the gainer.
    #[inline]
    fn tell_predecessors(&mut self, node: u32, watch: &Watch) -> Result<()> {
        for &source in self.predecessors.of(node) {
            let (follows, owner) = (self.moves[source as usize] == node, self.owners[source as usize]);
            if follows {
                self.moved.add(source)?;
            }
            // A move stays the best if it has gained, or another has lost.
            if follows != (owner == self.gainer) && self.edges.degree(source) > 1 {
                self.doubted[owner as usize].add(source)?;
            }
        }
        watch.tick(1 + self.predecessors.degree(node) as usize)
    }

    /// Brings the tree of the plays up to date with the present moves.
    fn evaluate(&mut self, watch: &Watch) -> Result<()> {
        let mut told = 0;
        while let Some(&node) = self.moved.nodes.get(told) {
            told += 1;
            self.tree[node as usize].depth = UNKNOWN;
            if self.halted[node as usize] {
                watch.tick(1)?;
                self.restless.add(node)?;
            } else {
                self.tell_predecessors(node, watch)?;
            }
        }
        while let Some(start) = self.moved.pop() {
            let mut above = start;
            while self.tree[above as usize].depth == UNKNOWN {
                watch.tick(2)?;
                self.tree[above as usize].depth = ENDLESS;
                self.path.push(above)?;
                above = self.entering(self.moves[above as usize]);
            }
            if self.tree[above as usize].depth == ENDLESS {
                self.path.clear();
            }
            while let Some(node) = self.path.pop() {
                watch.tick(1)?;
                self.tree[node as usize] = self.child(node, above);
                above = node;
            }
        }
        Ok(())
    }

    fn child(&self, node: u32, parent: u32) -> Node {
        let first = self.tree[parent as usize];
        let second = self.tree[first.jump as usize];
        let weight = (node as usize + self.weights.len()).checked_sub(self.tree.len());
        let (depth, score) = (first.depth + 1, first.score + weight.map_or(0, |place| self.weights[place]));
        if first.depth - second.depth == second.depth - self.tree[second.jump as usize].depth {
            Node {
                score,
                depth,
                parent,
                jump: second.jump,
                highest: node.max(first.highest).max(second.highest),
            }
        } else {
            Node { score, depth, parent, jump: parent, highest: node }
        }
    }

    /// The player who prefers the play from `first` to that from `second`, unless they are worth the same.
    fn who_prefers(&self, first: u32, second: u32, steps: &mut usize) -> Option<Player> {
        let (mut at, mut highest) = ([first, second], [ROOT; 2]);
        match at.map(|node| self.tree[node as usize].depth == ENDLESS) {
            [true, true] => return None,
            [true, false] => return Some(Player::Zero),
            [false, true] => return Some(Player::One),
            [false, false] => {}
        }
        match self.tree[first as usize].score.cmp(&self.tree[second as usize].score) {
            std::cmp::Ordering::Greater => return Some(Player::Zero),
            std::cmp::Ordering::Less => return Some(Player::One),
            std::cmp::Ordering::Equal => {}
        }
        while at[0] != at[1] {
            *steps += 1;
            let nodes = at.map(|node| self.tree[node as usize]);
            for (side, other) in [(0, 1), (1, 0)] {
                let (node, other) = (nodes[side], nodes[other]);
                let jumps = match node.depth.cmp(&other.depth) {
                    std::cmp::Ordering::Less => continue,
                    std::cmp::Ordering::Equal => node.jump != other.jump,
                    std::cmp::Ordering::Greater => self.tree[node.jump as usize].depth >= other.depth,
                };
                highest[side] = highest[side].max(if jumps { node.highest } else { at[side] });
                at[side] = if jumps { node.jump } else { node.parent };
            }
        }
        let deciding = highest[0].max(highest[1]).checked_sub(1)?;
        let fan = self.fans[deciding as usize];
        Some(if highest[0] > highest[1] { fan } else { fan.opponent() })
    }

    /// Makes each of `player`'s moves the best by the present tree. Tells whether any changed.
    fn switch(&mut self, watch: &Watch, player: Player) -> Result<bool> {
        self.gainer = player;
        while let Some(node) = self.doubted[player as usize].pop() {
            let present = self.moves[node as usize];
            let mut best = present;
            for &next in self.edges.of(node).iter().filter(|&&next| next != present) {
                let mut steps = 1;
                if self.who_prefers(self.entering(next), self.entering(best), &mut steps) == Some(player) {
                    best = next;
                }
                watch.tick(steps)?;
            }
            if best != present {
                self.moves[node as usize] = best;
                self.moved.add(node)?;
            }
        }
        Ok(!self.moved.nodes.is_empty())
    }

    /// Stops halting wherever playing on gains. Tells whether it does anywhere.
    fn play_on(&mut self, watch: &Watch) -> Result<bool> {
        let mut changed = false;
        while let Some(node) = self.restless.pop() {
            let mut steps = 1;
            if self.who_prefers(node, ROOT, &mut steps) == Some(Player::Zero) {
                (self.halted[node as usize], changed) = (false, true);
                self.tell_predecessors(node, watch)?;
            }
            watch.tick(steps)?;
        }
        Ok(changed)
    }

    fn award(&self, regions: &mut Regions<'_>) -> Result<()> {
        for node in self.nodes() {
            regions.watch.tick(1)?;
            let [vertex, next] = [node, self.moves[node as usize]].map(|node| self.ranked[node as usize - 1]);
            let winner = if self.tree[node as usize].depth == ENDLESS { Player::Zero } else { Player::One };
            regions.win(Member { vertex, next }, winner);
        }
        regions.spread_wins()
    }
}
