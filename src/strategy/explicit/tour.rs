//! How player 0 gets from any vertex of a held set to any other, in space linear in the set.
//!
//! Each cycle that the search closed is a ring of components. A component has a *gate*: a vertex with a rule
//! whose premises all lie in the next component of the ring. To reach a goal, find the smallest ring that holds
//! both the play and the goal, and make the gate of the play's component the goal for now. The play stays in that
//! component until it passes the gate, so each such search is paid for by a step of the play.

use super::ways::Ways;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::explicit::reasons::NOWHERE;
use crate::solvers::explicit::reasons::{Inference, Members, Rule, Subarena};

/// A component. Members are known by their visit numbers here, and a component's are consecutive.
#[derive(Clone, Copy)]
struct Node {
    first: u32,
    last: u32,
    parent: u32,
    /// An ancestor, spaced so that any ancestor is found in logarithmic time (skew-binary jump pointers).
    jump: u32,
    gate: u32,
    rule: Rule,
}

impl Node {
    fn new(first: u32, last: u32) -> Self {
        Self { first, last, parent: NOWHERE, jump: NOWHERE, gate: NOWHERE, rule: Rule::AnyMove }
    }

    fn lacks(&self, visit: u32) -> bool {
        visit < self.first || self.last < visit
    }
}

pub(super) struct Tour {
    pub(super) members: Members,
    /// The visit number of each place.
    visits: Buffer<u32>,
    /// The single members by visit number, then each ring after its components.
    nodes: Buffer<Node>,
    /// Visit numbers to reach in turn. The other members follow these in every play.
    targets: Buffer<u32>,
    /// To those targets, in a small set.
    pub(super) ways: Option<Ways>,
}

impl Tour {
    pub(super) fn new(
        subarena: Subarena,
        steps: &[Inference],
        size_limit: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let count = subarena.len();
        let mut nodes = Buffer::with_capacity(steps.len() + 1)?;
        for run in watch.runs(count) {
            nodes.extend(run?.map(|visit| Node::new(visit as u32, visit as u32)))?;
        }
        let mut visits = watch.filled(count, NOWHERE)?;
        let mut follows_later = watch.filled(count, false)?;
        visits[0] = 0;
        // Each open component, with the rule that first visited it.
        let mut stack = Buffer::from_slice(&[(0, Rule::AnyMove)])?;
        let mut last = 0;
        for &Inference { head, rule } in steps {
            watch.tick(1)?;
            let (head, visit) = (head as usize, visits[head as usize]);
            if visit != NOWHERE {
                close_ring(&mut nodes, &mut stack, visit, rule, last)?;
                continue;
            }
            let only_successor = visits[subarena.stays[head] as usize];
            if subarena.degrees[head] == 1 && only_successor != NOWHERE {
                follows_later[only_successor as usize] = true;
            }
            last += 1;
            visits[head] = last;
            stack.push((last, rule))?;
        }
        add_jumps(&mut nodes, watch)?;
        // Rules lead from later visits to earlier ones, so this order keeps most walks short.
        let targets =
            Buffer::collect((0..count as u32).rev().filter(|&visit| !follows_later[visit as usize]))?;
        let mut ways = None;
        if Ways::fit(&subarena, size_limit) {
            let mut places = Buffer::filled(count, 0)?;
            (0..).zip(&visits).for_each(|(place, &visit)| places[visit as usize] = place);
            let goals = Buffer::collect(targets.iter().map(|&visit| places[visit as usize]))?;
            ways = Some(Ways::new(subarena.owners, subarena.predecessors, subarena.degrees, goals)?);
        }
        Ok(Self { members: subarena.members, visits, nodes, targets, ways })
    }

    /// The number of the next target, if the one with number `target` is at `place`. Notes which others are `passed`.
    pub(super) fn next_target(&self, place: u32, target: u32, passed: Option<&mut u32>) -> Option<u32> {
        let is_reached = self.targets[target as usize] == self.visits[place as usize];
        let next = self.ways.as_ref().zip(passed).map(|(ways, passed)| ways.next_goal(place, target, passed));
        is_reached.then(|| next.unwrap_or_else(|| (target + 1) % self.targets.len() as u32))
    }

    /// The rule to apply at `place` on the way to target number `target`.
    ///
    /// `goals[base..]` are the components whose gates the play is making for. They only save time: without them
    /// the answer is the same.
    pub(super) fn route(
        &self,
        place: u32,
        target: u32,
        goals: &mut Buffer<u32>,
        base: usize,
    ) -> Result<Rule> {
        let (at, target) = (self.visits[place as usize], self.targets[target as usize]);
        if at == target {
            return Ok(self.nodes[at as usize].rule);
        }
        loop {
            let goal = match goals[base..].last().map(|&node| &self.nodes[node as usize]) {
                Some(node) if node.gate == at => {
                    goals.pop();
                    return Ok(node.rule);
                }
                Some(node) => node.gate,
                None => target,
            };
            goals.push(self.largest_without(at, goal))?;
        }
    }

    /// What [`route`](Self::route) answers at each place, all at once.
    pub(super) fn routes(&self, target: u32, watch: &Watch) -> Result<Buffer<Rule>> {
        let mut by_visit = Buffer::collect(self.nodes[..self.visits.len()].iter().map(|node| node.rule))?;
        let mut goals = Buffer::filled(self.nodes.len(), self.targets[target as usize])?;
        for (index, node) in self.nodes.iter().enumerate().rev().skip(1) {
            watch.tick(1)?;
            goals[index] = goals[node.parent as usize];
            if node.lacks(goals[index]) {
                goals[index] = node.gate;
                by_visit[node.gate as usize] = node.rule;
            }
        }
        Ok(Buffer::collect(self.visits.iter().map(|&visit| by_visit[visit as usize]))?)
    }

    /// The largest component that holds `at` but not `goal`.
    fn largest_without(&self, at: u32, goal: u32) -> u32 {
        let lacks_goal = |node: u32| self.nodes[node as usize].lacks(goal);
        let mut node = at;
        loop {
            let Node { parent, jump, .. } = self.nodes[node as usize];
            if !lacks_goal(parent) {
                return node;
            }
            node = if lacks_goal(jump) { jump } else { parent };
        }
    }
}

/// Joins the open components from the one that holds `head` up to the top, which ends at visit `last`.
fn close_ring(
    nodes: &mut Buffer<Node>,
    stack: &mut Buffer<(u32, Rule)>,
    head: u32,
    closing: Rule,
    last: u32,
) -> Result<()> {
    let ring = nodes.len() as u32;
    loop {
        let (component, entry) = stack.pop().expect("some component holds the head");
        let node = &mut nodes[component as usize];
        node.parent = ring;
        if node.first > head {
            (node.gate, node.rule) = (node.first, entry);
        } else {
            (node.gate, node.rule) = (head, closing);
            let first = node.first;
            nodes.push(Node::new(first, last))?;
            return Ok(stack.push((ring, entry))?);
        }
    }
}

fn add_jumps(nodes: &mut [Node], watch: &Watch) -> Result<()> {
    let root = nodes.len() - 1;
    nodes[root].jump = root as u32;
    let mut depths = watch.filled(nodes.len(), 0u32)?;
    for node in (0..root).rev() {
        watch.tick(1)?;
        let parent = nodes[node].parent as usize;
        let far = nodes[parent].jump as usize;
        let farther = nodes[far].jump as usize;
        let even = depths[parent] - depths[far] == depths[far] - depths[farther];
        nodes[node].jump = if even { farther } else { parent } as u32;
        depths[node] = depths[parent] + 1;
    }
    Ok(())
}
