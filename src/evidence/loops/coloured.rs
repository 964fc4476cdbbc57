//! Winning loops under an Emerson-Lei condition.
//!
//! A component is won if the formula holds when all its colours recur. If not, the search drops the arcs that a
//! `Fin` forbids. Where no `Fin` is forced, it tries the parts of a disjunction that is needed and fails.

use super::Search;
use super::components::Components;
use super::ranked::Ranks;
use super::sightings::Sightings;
use super::tour::Tour;
use crate::acceptance::{Atom, Atoms, Census, Circuit, Ranker, Source, has_any, is_negated};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::evidence::ball::Ball;
use crate::evidence::region::Region;
use crate::{Formula, Parity, Player, Result};

/// The arcs of a ball by their colours, as far as the formula asks.
pub(super) struct Labels {
    atoms: Atoms,
    /// The winner's condition.
    aim: Source,
    of_arcs: Buffer<Label>,
}

impl Labels {
    pub(super) fn new(region: &Region, formula: &Formula) -> Result<Self> {
        let atoms = Atoms::new(formula, region.watch)?;
        let aim = Circuit::new(formula, &atoms, region.watch)?.for_player(region.winner).into();
        Ok(Self { atoms, aim, of_arcs: Buffer::new() })
    }

    /// Labels the arcs that the ball has gained. Returns priorities for all, if the aim is parity on their labels.
    pub(super) fn extend(&mut self, region: &Region, ball: &Ball) -> Result<Option<Ranks<'_>>> {
        let (arcs, watch) = (ball.sources.iter().zip(&ball.edges).skip(self.of_arcs.len()), region.watch);
        let edges = arcs.map(|(&node, &edge)| (ball.vertex(node), edge));
        self.atoms.label(region.game, edges, &mut self.of_arcs, watch)?;
        let all = watch.tabulate(self.atoms.labels.len(), |label| label as Label)?;
        let Some(priorities) = Ranker::edge_priorities(&mut self.aim, &self.atoms, &all, watch)? else {
            return Ok(None);
        };
        let parity = if region.winner == Player::Zero { Parity::MaxEven } else { Parity::MaxOdd };
        let priorities = watch.tabulate(all.len(), |label| priorities[label].into())?;
        Ranks::new(region, &self.of_arcs, priorities, parity).map(Some)
    }

    /// The even atoms of an arc.
    #[inline]
    pub(super) fn atoms_on(&self, arc: u32) -> &[Atom] {
        self.atoms.labels.get(self.of_arcs[arc as usize])
    }
}

/// To find a loop on these nodes that meets this aim, along the arcs with no `forbidden` atom.
struct Task {
    nodes: Buffer<u32>,
    forbidden: Buffer<Atom>,
    aim: Circuit,
}

impl Search<'_> {
    pub(super) fn by_colours(&mut self, labels: &Labels) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let (watch, atoms) = (region.watch, &labels.atoms);
        let (mut components, mut tour) = (Components::new(region, ball)?, Tour::new(region, ball)?);
        let copy = |aim: &Circuit| aim.given(|_| None, watch);
        let (nodes, aim) = (Buffer::collect(0..ball.expanded as u32)?, copy(&labels.aim.circuit)?);
        let mut tasks = Buffer::collect([Task { nodes, forbidden: Buffer::new(), aim }])?;
        let (mut is_forbidden, mut waiting) =
            (watch.filled(atoms.count(), false)?, watch.filled(atoms.count(), 0)?);
        let mut census = Census::new(atoms, watch)?;
        while let Some(task) = tasks.pop().filter(|_| !self.is_spent()) {
            let is_new = |atom: &&Atom| !std::mem::replace(&mut is_forbidden[**atom as usize], true);
            let lacks = task.forbidden.iter().filter(is_new).filter(|&&atom| is_negated(atom)).count();
            let is_open = |arc| {
                task.forbidden.is_empty()
                    || !has_any(labels.atoms_on(arc), lacks, |atom| is_forbidden[atom as usize])
            };
            let found = components.split(self, &task.nodes, is_open)?;
            let found = Buffer::collect(found.iter())?;
            // Halving the components spares a small one the reading of a long aim.
            let mut groups = Buffer::collect([(&found[..], copy(&task.aim)?)])?;
            while let Some((group, aim)) = groups.pop() {
                let Some(&nodes) = group.first() else { break };
                if self.is_spent() || ball.depth(nodes[0]) + 1 >= self.bound {
                    break;
                }
                census.clear();
                for nodes in group {
                    for arc in nodes.iter().flat_map(|&node| ball.arcs(node)) {
                        watch.tick(1)?;
                        census.count(
                            labels.of_arcs[arc as usize],
                            components.joins(arc, nodes[0]) && is_open(arc),
                        )?;
                    }
                }
                census.sum_up(atoms, watch)?;
                self.spend(aim.len())?;
                let aim = census.restrict(&aim, watch)?;
                if aim.as_constant() == Some(false) {
                    continue;
                } else if group.len() > 1 {
                    let (near, far) = group.split_at(group.len() / 2);
                    groups.extend([(far, copy(&aim)?), (near, aim)])?;
                    continue;
                }
                let admits = |arc| components.joins(arc, nodes[0]) && is_open(arc);
                let options = match aim.as_constant() {
                    Some(_) => Buffer::collect([aim])?,
                    None => aim.parts(&aim.operands(aim.whole(), true)?, watch)?,
                };
                for option in &options {
                    if self.is_spent() {
                        break;
                    }
                    let rest = option.without_fins(|_| true, watch)?;
                    if rest.as_constant() != Some(false) {
                        let mut goal = Sightings::new(labels, &rest, admits, &mut waiting, watch)?;
                        self.take_tour(&mut tour, nodes, &mut goal)?;
                    } else {
                        task.branch(nodes, option, &mut tasks, watch)?;
                        self.spend(nodes.len())?;
                    }
                }
            }
            task.forbidden.iter().for_each(|&atom| is_forbidden[atom as usize] = false);
        }
        if !self.is_last() {
            return Ok(());
        }
        let wins = |search: &mut Self, seen: &[Label]| {
            census.take_of(seen, atoms, watch)?;
            search.spend(labels.aim.circuit.len())?;
            census.restrict(&labels.aim.circuit, watch)?.value()
        };
        self.shorten(|arc| labels.of_arcs[arc as usize], wins)
    }
}

impl Task {
    /// Adds the tasks for a conjunction that fails if all the arcs on `nodes` recur.
    fn branch(&self, nodes: &[u32], aim: &Circuit, tasks: &mut Buffer<Self>, watch: &Watch) -> Result<()> {
        let mut add = |more: &[Atom], aim| {
            let forbidden = Buffer::collect(self.forbidden.iter().chain(more).copied())?;
            Ok(tasks.push(Self { nodes: Buffer::from_slice(nodes)?, forbidden, aim })?)
        };
        let forbidden = aim.forbidden(aim.whole())?;
        if !forbidden.is_empty() {
            return add(&forbidden, aim.given(|_| None, watch)?);
        }
        let duty = aim.failing_conjunct()?;
        let first = aim.operands(duty.clone(), true)?[0].clone();
        // If the option is one `Fin`, its task covers every loop on which that holds.
        let covered = if first.len() == 1 { aim.forbidden(first.clone())? } else { Buffer::new() };
        let others = aim.replacing(first.clone(), &Circuit::constant(false))?;
        add(&[], others.without_fins(|atom| covered.contains(&atom), watch)?)?;
        add(&[], aim.replacing(duty, &aim.parts([&first], watch)?[0])?)
    }
}
