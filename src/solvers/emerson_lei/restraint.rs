//! Guesses which moves the favoured player should do without.
//!
//! Each duty that is a parity condition is solved by itself. Then, for as long as some loop breaks it, a move of
//! a shortest such loop that is not the duty's own is banned. A vertex at which a duty needs a banned move gets
//! all of them back. If the duties agree everywhere, what is left is a winning strategy.
//!
//! Nothing here is trusted: the [`duties`](super::duties) are checked again on the game without those moves.

use super::Solver;
use super::as_parity::Extract;
use super::circuit::Circuit;
use super::subgames::Span;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch};
use crate::solvers::parity::{EdgeGame, player_of};
use crate::solvers::{NO_EDGE, Positional};
use crate::{Edge, Player, Result};

/// The passes over the subgame that one duty may spend on single loops. After that, it bans by components.
const PASSES: usize = 16;

/// A duty whose loops can break it at more priorities than this is left alone.
const MOST_PRIORITIES: u32 = 16;

pub(super) enum Guess {
    /// The slots of the arcs to do without. There are none if that would not help.
    Ban(Buffer<u32>),
    /// The other player wins somewhere by one duty alone. The winners and steps show where and how.
    Lost,
}

impl Solver<'_> {
    /// Needs the labels of the subgame.
    pub(super) fn guess(&mut self, favoured: Player, span: Span, duties: &[Circuit]) -> Result<Guess> {
        let (extract, watch) = (self.subgames.extract(span)?, self.subgames.watch);
        let mut bans = Bans::new(&extract, favoured, watch)?;
        let mut unmet = 0;
        for duty in duties {
            let ranking = self.scope.tree.written_ranking_of(duty, watch)?;
            let highest =
                ranking.map(|ranking| self.subgames.rank_by_atoms(&self.labels, &ranking)).transpose()?;
            let outcome = match highest.filter(|&highest| highest <= MOST_PRIORITIES) {
                Some(highest) => bans.enforce(&self.subgames.priorities_on(&extract)?, highest)?,
                None => Outcome::Unmet,
            };
            match outcome {
                Outcome::Met => {}
                Outcome::Unmet => unmet += 1,
                Outcome::Lost(solution) => {
                    return self.subgames.adopt(span, &extract, &solution).map(|()| Guess::Lost);
                }
            }
            if 2 * unmet > duties.len() {
                return Ok(Guess::Ban(Buffer::new()));
            }
        }
        let banned = extract.slots.iter().zip(&bans.moves).filter(|pair| *pair.1 == Move::Banned);
        Ok(Guess::Ban(Buffer::collect(banned.map(|pair| *pair.0))?))
    }
}

enum Outcome {
    Met,
    Unmet,
    Lost(Positional),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Open,
    Banned,
    /// It is the other player's, or its source is disputed.
    Exempt,
}

struct Bans<'a> {
    extract: &'a Extract,
    favoured: Player,
    watch: &'a Watch,
    /// A successor's place in these lists is the number of its edge.
    successors: Adjacency,
    /// By edge.
    moves: Buffer<Move>,
    search: ComponentSearch,
    /// By vertex: a member of its component, and the edge by which the search for a loop reached it.
    components: Buffer<u32>,
    entries: Buffer<Edge>,
    queue: Buffer<u32>,
    steps: usize,
}

impl<'a> Bans<'a> {
    fn new(extract: &'a Extract, favoured: Player, watch: &'a Watch) -> Result<Self> {
        let Extract { owners, sources, targets, .. } = extract;
        let of_edge =
            |edge: usize| if owners[sources[edge] as usize] == favoured { Move::Open } else { Move::Exempt };
        Ok(Self {
            extract,
            favoured,
            watch,
            successors: Adjacency::new(owners.len(), sources, targets, watch)?,
            moves: watch.tabulate(sources.len(), of_edge)?,
            search: ComponentSearch::new(owners.len())?,
            components: watch.filled(owners.len(), 0)?,
            entries: watch.filled(owners.len(), NO_EDGE)?,
            queue: Buffer::new(),
            steps: 0,
        })
    }

    /// Bans moves until no loop breaks the duty that gives the edges these `priorities`.
    fn enforce(&mut self, priorities: &[u32], highest: u32) -> Result<Outcome> {
        let (mut strategy, favoured) = (None, self.favoured);
        self.steps = 0;
        for bad in (0..=highest).filter(|&priority| player_of(priority) != favoured) {
            self.find_components(priorities, bad)?;
            for edge in 0..priorities.len() {
                self.watch.tick(1)?;
                while priorities[edge] == bad && self.may_recur(edge, priorities, bad) {
                    let strategy = match &mut strategy {
                        Some(strategy) => strategy,
                        none => match self.solve(priorities)? {
                            solution if self.is_won(&solution) => none.insert(solution.edges),
                            solution => return Ok(Outcome::Lost(solution)),
                        },
                    };
                    if self.steps / PASSES > priorities.len() {
                        return self.ban_all_but(strategy, priorities, highest).map(|()| Outcome::Met);
                    }
                    let Some(cycle) = self.shortest_loop(edge, priorities, bad)? else { break };
                    if !cycle.iter().any(|&edge| self.ban(edge as usize, strategy)) {
                        return Ok(Outcome::Unmet);
                    }
                }
            }
        }
        Ok(Outcome::Met)
    }

    fn is_won(&self, solution: &Positional) -> bool {
        solution.winners.iter().all(|&winner| winner == self.favoured)
    }

    /// Solves a duty without the banned moves or, if it is lost then, with them.
    fn solve(&self, priorities: &[u32]) -> Result<Positional> {
        let (whole, mut open) = (self.extract.with(priorities), Buffer::new());
        for run in self.watch.runs(priorities.len()) {
            open.extend(run?.filter(|&edge| self.moves[edge] != Move::Banned))?;
        }
        if open.len() < priorities.len() {
            let gather = |values: &[u32]| self.watch.tabulate(open.len(), |place| values[open[place]]);
            let (sources, targets) = (&gather(whole.sources)?, &gather(whole.targets)?);
            let mut solution =
                EdgeGame { sources, targets, priorities: &gather(priorities)?, ..whole }.solve(self.watch)?;
            if self.is_won(&solution) {
                let chosen = solution.edges.iter_mut().filter(|edge| **edge != NO_EDGE);
                chosen.for_each(|edge| *edge = open[*edge as usize] as Edge);
                return Ok(solution);
            }
        }
        whole.solve(self.watch)
    }

    fn find_components(&mut self, priorities: &[u32], highest: u32) -> Result<()> {
        let Self { search, successors, moves, components, watch, .. } = self;
        let follows = |edge: usize, _| priorities[edge] <= highest && moves[edge] != Move::Banned;
        search.run_along(&*successors, 0..components.len() as u32, follows, watch, |members| {
            watch.in_runs(members.len(), |run| {
                members[run].iter().for_each(|&member| components[member as usize] = members[0]);
            })
        })
    }

    /// Whether `edge` is allowed, and lies in one of the components that were last found.
    fn may_recur(&self, edge: usize, priorities: &[u32], highest: u32) -> bool {
        let component = |ends: &[u32]| self.components[ends[edge] as usize];
        priorities[edge] <= highest
            && self.moves[edge] != Move::Banned
            && component(&self.extract.sources) == component(&self.extract.targets)
    }

    /// The edges of a shortest loop that starts with `first`, in order.
    fn shortest_loop(
        &mut self,
        first: usize,
        priorities: &[u32],
        highest: u32,
    ) -> Result<Option<Buffer<Edge>>> {
        let Extract { sources, targets, .. } = self.extract;
        self.queue.iter().for_each(|&vertex| self.entries[vertex as usize] = NO_EDGE);
        self.queue.clear();
        self.queue.push(targets[first])?;
        self.entries[targets[first] as usize] = first as Edge;
        let mut next = 0;
        while self.entries[sources[first] as usize] == NO_EDGE {
            let Some(&vertex) = self.queue.get(next) else { return Ok(None) };
            next += 1;
            for edge in self.successors.range(vertex) {
                self.steps += 1;
                self.watch.tick(1)?;
                if self.entries[targets[edge] as usize] == NO_EDGE
                    && self.may_recur(edge, priorities, highest)
                {
                    self.entries[targets[edge] as usize] = edge as Edge;
                    self.queue.push(targets[edge])?;
                }
            }
        }
        let entry = |edge: usize| self.entries[sources[edge] as usize];
        let before = |&edge: &Edge| (edge as usize != first).then(|| entry(edge as usize));
        let mut cycle = Buffer::collect(std::iter::successors(Some(entry(first)), before))?;
        cycle.reverse();
        Ok(Some(cycle))
    }

    /// Bans `edge` in favour of the move of `strategy`, or finds its source disputed. Tells whether it did either.
    fn ban(&mut self, edge: usize, strategy: &[Edge]) -> bool {
        let source = self.extract.sources[edge];
        let wanted = strategy[source as usize] as usize;
        if wanted == edge || matches!(self.moves[edge], Move::Exempt | Move::Banned) {
            return false;
        }
        if self.moves[wanted] == Move::Banned {
            self.moves[self.successors.range(source)].fill(Move::Exempt);
        } else {
            self.moves[edge] = Move::Banned;
        }
        true
    }

    /// Keeps to `strategy` in every component that has a loop against the duty.
    fn ban_all_but(&mut self, strategy: &[Edge], priorities: &[u32], highest: u32) -> Result<()> {
        let (favoured, sources) = (self.favoured, &self.extract.sources);
        for bad in (0..=highest).filter(|&priority| player_of(priority) != favoured) {
            self.find_components(priorities, bad)?;
            let mut is_bad = self.watch.filled(self.components.len(), false)?;
            self.watch.in_runs(priorities.len(), |run| {
                for edge in
                    run.filter(|&edge| priorities[edge] == bad && self.may_recur(edge, priorities, bad))
                {
                    is_bad[self.components[sources[edge] as usize] as usize] = true;
                }
            })?;
            for (edge, &source) in sources.iter().enumerate() {
                self.watch.tick(1)?;
                if is_bad[self.components[source as usize] as usize] && self.may_recur(edge, priorities, bad)
                {
                    self.ban(edge, strategy);
                }
            }
        }
        Ok(())
    }
}
