//! Finds the terms that need no attractor of their own.
//!
//! Call a colour that a term forbids its *goal*. A goal *derives* another if the favoured player's attractor to it
//! holds every step that has the other. An end component that avoids the first then avoids the second too. Only goals
//! that derive no other need to be tried, and of those that derive each other, one.
//!
//! Two methods find them. A [`pivot`] serves where single vertices attract much, and the [`search`] where attractors
//! soon meet whole goals.

mod pivot;
mod search;

use super::solver::Solver;
use crate::acceptance::{Atom, Circuit, Extent, is_negated};
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::kernel::Span;
use crate::{MAX_EDGES, MAX_VERTICES, Player, Result};

/// Comparing the goals costs about as much as this many attractors. It waits longer for memory than they do, so that
/// rises by one for each so many steps of a pass, up to three times.
const COST: usize = 8;
const CACHED_STEPS: usize = 1 << 14;

type Method = fn(&Rules, &mut [Verdict], &Watch) -> Result<()>;

const METHODS: [(Technique, Method); 2] =
    [(Technique::Pivots, pivot::run), (Technique::GoalSearch, search::run)];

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

impl Solver {
    /// Fewer terms that cover the same end components of a subgame as these `terms` of `aim`, if it finds any.
    pub(super) fn spare_terms(
        &mut self,
        span: Span,
        aim: &Circuit,
        terms: &[Extent],
        watch: &Watch,
    ) -> Result<Option<Buffer<Circuit>>> {
        let cost = (COST + self.census.size / CACHED_STEPS).min(3 * COST);
        if terms.len() <= cost || !METHODS.iter().any(|method| watch.allows(method.0)) {
            return Ok(None);
        }
        // Goals are numbered from 1, and a term with none has 0.
        let (mut goals, mut numbers) = (Buffer::<Atom>::new(), Buffer::with_capacity(terms.len())?);
        for term in terms {
            watch.tick(term.len())?;
            let goal = aim.forbidden(term.clone())?.iter().copied().find(|&atom| !is_negated(atom));
            if let Some(goal) = goal.filter(|&goal| self.marks[goal as usize] == 0) {
                goals.push(goal)?;
                self.marks[goal as usize] = goals.len() as u32;
            }
            numbers.push(goal.map_or(0, |goal| self.marks[goal as usize] as usize))?;
        }
        let rules =
            (goals.len() > cost).then(|| self.rules(self.attempt.favoured, span, goals.len() as u32, watch));
        goals.iter().for_each(|&atom| self.marks[atom as usize] = 0);
        let Some(rules) = rules.transpose()?.flatten() else { return Ok(None) };
        let mut verdicts = watch.filled(goals.len() + 1, Verdict::Open)?;
        verdicts[..2].fill(Verdict::Try);
        for (technique, method) in METHODS {
            if verdicts.contains(&Verdict::Open) {
                watch.attempt(technique, || method(&rules, &mut verdicts[1..], watch))?;
            }
        }
        // A term that is nothing but its goal covers every term whose goal derives that.
        let mut is_bare = watch.filled(verdicts.len(), false)?;
        terms.iter().zip(&numbers).for_each(|(term, &number)| is_bare[number] |= term.len() == 1);
        let mut tried = (1..verdicts.len()).filter(|&number| verdicts[number] != Verdict::Spared);
        let those = |keeps: &dyn Fn(usize) -> bool| {
            aim.parts(terms.iter().zip(&numbers).filter(|pair| keeps(*pair.1)).map(|pair| pair.0), watch)
        };
        let mut fewer;
        if tried.clone().all(|number| is_bare[number]) {
            fewer = those(&|number| verdicts[number] != Verdict::Spared)?;
        } else if tried.nth(1).is_none() {
            let any = Circuit::joining(&those(&|number| number > 0)?, true, watch)?;
            fewer = those(&|number| number == 0)?;
            fewer.push(Circuit::joining([&Circuit::fin(goals[0])?, &any], false, watch)?)?;
        } else {
            return Ok(None);
        }
        Ok((fewer.len() < terms.len()).then_some(fewer))
    }

    /// Needs each goal's number, from 1, in the marks. There are no rules if their numbers would overflow.
    fn rules(&self, favoured: Player, span: Span, goals: u32, watch: &Watch) -> Result<Option<Rules>> {
        let view = &self.view;
        let vertices = goals..goals + span.len() as u32;
        let mut needs_all = watch.filled(vertices.end as usize, true)?;
        let (mut of_goals, mut of_others) = (Links::default(), Links::default());
        let goals_on = |slot: usize| {
            let list = self.atoms.labels.get(view.out.labels[slot]);
            list.iter().filter_map(|&atom| self.marks[atom as usize].checked_sub(1))
        };
        for (node, &vertex) in vertices.clone().zip(view.vertices(span)) {
            let all = view.slots(vertex);
            watch.tick(1 + all.len())?;
            let slots = all.filter(|&slot| view.stays_in(span, slot));
            let mut labels = slots.clone().map(|slot| view.out.labels[slot]);
            let chooses = view.owner(vertex) == favoured || labels.clone().nth(1).is_none();
            let is_spot = chooses || labels.next().is_none_or(|first| labels.all(|label| label == first));
            needs_all[node as usize] = !chooses;
            let mut last_label = None;
            for slot in slots {
                let label = view.out.labels[slot];
                let target = view.place(view.target(slot)) - span.start + goals;
                let mut spot = node;
                if !is_spot && goals_on(slot).next().is_some() {
                    spot = needs_all.len() as u32;
                    needs_all.push(false)?;
                    of_others.add(spot, target)?;
                }
                of_others.add(node, if spot == node { target } else { spot })?;
                if last_label.replace(label) != Some(label) || !is_spot {
                    watch.tick(1 + self.atoms.labels.get(label).len())?;
                    goals_on(slot).try_for_each(|goal| of_goals.add(goal, spot))?;
                }
                if needs_all.len() > MAX_VERTICES || of_goals.nodes.len() + of_others.nodes.len() > MAX_EDGES
                {
                    return Ok(None);
                }
            }
        }
        let [premises, users] = of_goals.then(of_others)?.both_ways(needs_all.len(), watch)?;
        Ok(Some(Rules { goals, vertices, premises, users, needs_all }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Open,
    /// The goal derives one that is to be tried, or its attractor is everything.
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
