//! Finds the children of a node that need no attractor of their own.
//!
//! Call the atom that a child drops its *goal*. A goal *derives* another if its attractor holds every step that
//! has the other. Its child's subgame is then a trap within the other's, so the favoured player wins all of
//! the first if she wins all of the second. Only goals that derive no other need to be tried, and of those that
//! derive each other, one.
//!
//! Three methods take over from each other. A [`pivot`] serves where single vertices attract much, and the [`search`]
//! where attractors soon meet whole goals. For the rest, [`lanes`] works out many attractors at once.

mod lanes;
mod pivot;
mod search;

use super::atoms::{Atom, is_negated};
use super::subgames::{Span, Subgames};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{MAX_EDGES, MAX_VERTICES, Player, Result};

/// The favoured player's attractor as rules over nodes: the goals, the vertices, and some of the edges.
///
/// A goal's premises are its *spots*, the nodes that it attracts at once.
struct Rules {
    goals: u32,
    vertices: std::ops::Range<u32>,
    premises: Adjacency,
    /// The nodes that have each node as a premise, goals first.
    users: Adjacency,
    /// By node: whether it waits for all its premises, rather than any.
    needs_all: Buffer<bool>,
}

impl Subgames<'_> {
    /// Those of `atoms`, after the first `passed`, whose children `favoured` has yet to win in a subgame.
    pub(super) fn goals_to_try(
        &mut self,
        favoured: Player,
        span: Span,
        atoms: &[Atom],
        passed: usize,
    ) -> Result<Buffer<Atom>> {
        // Nearly every step has a negated atom, so those are left as they are.
        let goals = Buffer::collect(atoms.iter().copied().filter(|&atom| !is_negated(atom)))?;
        let mut kept = Buffer::collect(atoms[passed..].iter().copied().filter(|&atom| is_negated(atom)))?;
        (1..).zip(&goals).for_each(|(number, &atom)| self.tallies[atom as usize] = number);
        let rules = self.rules(favoured, span, goals.len() as u32);
        goals.iter().for_each(|&atom| self.tallies[atom as usize] = 0);
        let Some(rules) = rules? else { return Ok(Buffer::from_slice(&atoms[passed..])?) };
        let mut verdicts = Buffer::filled(goals.len(), Verdict::Open)?;
        verdicts[..atoms[..passed].iter().filter(|&&atom| !is_negated(atom)).count()].fill(Verdict::Spared);
        pivot::run(&rules, &mut verdicts, self.watch)?;
        search::run(&rules, &mut verdicts, self.watch)?;
        lanes::run(&rules, &mut verdicts, self.watch)?;
        kept.extend(goals.iter().zip(&verdicts).filter(|pair| *pair.1 == Verdict::Try).map(|pair| *pair.0))?;
        Ok(kept)
    }

    /// Needs each goal's number, from 1, in the tallies. There are no rules if their numbers would overflow.
    fn rules(&self, favoured: Player, span: Span, goals: u32) -> Result<Option<Rules>> {
        let vertices = goals..goals + span.len() as u32;
        let mut needs_all = self.watch.filled(vertices.end as usize, true)?;
        let (mut of_goals, mut of_others) = (Links::default(), Links::default());
        let goals_on = |slot: usize| {
            let list = self.atoms.labels.get(self.out.labels[slot]);
            list.iter().filter_map(|&atom| self.tallies[atom as usize].checked_sub(1))
        };
        for (node, &vertex) in vertices.clone().zip(&self.order[span.places()]) {
            let all = self.out.neighbours.range(vertex);
            self.watch.tick(1 + all.len())?;
            let slots = all.filter(|&slot| self.stays_in(span, slot));
            let mut labels = slots.clone().map(|slot| self.out.labels[slot]);
            let chooses = self.mover(vertex) == favoured || labels.clone().nth(1).is_none();
            let is_spot = chooses || labels.next().is_none_or(|first| labels.all(|label| label == first));
            needs_all[node as usize] = !chooses;
            let mut last_label = None;
            for slot in slots {
                let label = self.out.labels[slot];
                let target = self.places[self.out.neighbours.items[slot] as usize] - span.start + goals;
                let mut spot = node;
                if !is_spot && goals_on(slot).next().is_some() {
                    spot = needs_all.len() as u32;
                    needs_all.push(false)?;
                    of_others.add(spot, target)?;
                }
                of_others.add(node, if spot == node { target } else { spot })?;
                if last_label.replace(label) != Some(label) || !is_spot {
                    self.watch.tick(1 + self.atoms.labels.get(label).len())?;
                    goals_on(slot).try_for_each(|goal| of_goals.add(goal, spot))?;
                }
                if needs_all.len() > MAX_VERTICES || of_goals.nodes.len() + of_others.nodes.len() > MAX_EDGES
                {
                    return Ok(None);
                }
            }
        }
        let [premises, users] = of_goals.then(of_others)?.both_ways(needs_all.len(), self.watch)?;
        Ok(Some(Rules { goals, vertices, premises, users, needs_all }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Open,
    /// The goal's child is won, or will be once those to be tried are.
    Spared,
    Try,
}

/// Pairs of a node and one of its premises.
#[derive(Default)]
struct Links {
    nodes: Buffer<u32>,
    premises: Buffer<u32>,
}

impl Links {
    #[inline]
    fn add(&mut self, node: u32, premise: u32) -> Result<()> {
        self.nodes.push(node)?;
        Ok(self.premises.push(premise)?)
    }

    fn then(mut self, later: Self) -> Result<Self> {
        self.nodes.extend_from_slice(&later.nodes)?;
        self.premises.extend_from_slice(&later.premises)?;
        Ok(self)
    }

    fn both_ways(self, count: usize, watch: &Watch) -> Result<[Adjacency; 2]> {
        let Self { nodes, premises } = &self;
        Ok([Adjacency::new(count, nodes, premises, watch)?, Adjacency::new(count, premises, nodes, watch)?])
    }
}
