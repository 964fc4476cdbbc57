//! Winning loops under an Emerson-Lei condition.
//!
//! A component is won if the formula holds when all its colours recur. If not, some colour under a `Fin` must be
//! avoided or given up on, and the search tries both, as the generic emptiness check of ω-automata does.

use super::Search;
use super::components::Components;
use super::ranked::Ranks;
use super::tour::{Goal, Tour};
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::evidence::ball::{Ball, NONE};

use crate::evidence::region::Region;
use crate::evidence::terms::{self, given, operands};
use crate::{Colour, Formula, Game, Parity, Player, Result, Term, solvers};

/// The arcs of a ball by their *atoms*: having a colour or lacking it, as far as the formula asks.
pub(super) struct Labels {
    /// Each atom as whether it is a lack, and its colour. They are sorted.
    atoms: Buffer<(bool, Colour)>,
    /// The winner's aim, with only `Inf` and `Fin` of atoms.
    aim: Buffer<Term>,
    lists: ListTable,
    of_arcs: Buffer<u32>,
    /// The label of the steps that have one set of colours and no other, once it is known.
    of_sets: Buffer<u32>,
}

impl Labels {
    pub(super) fn new(region: &Region, formula: &Formula) -> Result<Self> {
        let aim = terms::aim_of(region.winner, formula)?;
        let atom = |term: &Term| Some((matches!(term, Term::InfNot(_) | Term::FinNot(_)), term.colour()?));
        let mut atoms = Buffer::collect(aim.terms().iter().filter_map(atom))?;
        region.watch.sort(&mut atoms)?;
        atoms.dedup();
        let aim = Buffer::collect(aim.terms().iter().map(|term| {
            match (term, atom(term).map(|atom| atoms.partition_point(|&other| other < atom) as u32)) {
                (Term::Inf(_) | Term::InfNot(_), Some(atom)) => Term::Inf(atom),
                (_, Some(atom)) => Term::Fin(atom),
                (_, None) => *term,
            }
        }))?;
        let of_sets = region.watch.filled(region.game.colours().sets().len(), NONE)?;
        Ok(Self { atoms, aim, lists: ListTable::default(), of_arcs: Buffer::new(), of_sets })
    }

    /// Labels the arcs that the ball has gained.
    pub(super) fn extend(&mut self, region: &Region, ball: &Ball) -> Result<()> {
        let (colours, mut list) = (region.game.colours(), Buffer::new());
        let first_lack = self.atoms.partition_point(|&(is_lack, _)| !is_lack);
        for (&edge, &node) in ball.edges.iter().zip(&ball.sources).skip(self.of_arcs.len()) {
            region.watch.tick(1)?;
            let sets = [colours.set_on_vertex(ball.vertex(node)), colours.set_on_edge(edge)];
            let sole = sets.contains(&ListTable::EMPTY).then(|| sets[0].max(sets[1]) as usize);
            let mut label = sole.map_or(NONE, |set| self.of_sets[set]);
            if label == NONE {
                list.clear();
                let had = sets.iter().flat_map(|&set| colours.sets().get(set));
                list.extend(had.filter_map(|&colour| {
                    self.atoms.binary_search(&(false, colour)).ok().map(|atom| atom as u32)
                }))?;
                let lacks = (first_lack..self.atoms.len())
                    .filter(|&atom| !region.game.step_has(edge, self.atoms[atom].1));
                list.extend(lacks.map(|atom| atom as u32))?;
                list.sort_unstable();
                list.dedup();
                label = self.lists.intern_watched(&list, region.watch)?;
                sole.inspect(|&set| self.of_sets[set] = label);
            }
            self.of_arcs.push(label)?;
        }
        Ok(())
    }

    #[inline]
    fn atoms_on(&self, arc: u32) -> &[u32] {
        self.lists.get(self.of_arcs[arc as usize])
    }

    /// Priorities for the arcs, if the aim is a parity condition on their labels.
    pub(super) fn ranks(&self, region: &Region) -> Result<Option<Ranks<'_>>> {
        let mut flower = Game::new();
        flower.add_vertex(Player::Zero)?;
        for label in 0..self.lists.len() as u32 {
            region.watch.tick(4 + self.lists.get(label).len())?;
            flower.add_coloured_edge(0, 0, self.lists.get(label))?;
        }
        let Some(priorities) =
            solvers::edge_priorities(&flower, &Formula::from_terms(&self.aim)?, region.watch)?
        else {
            return Ok(None);
        };
        let parity = if region.winner == Player::Zero { Parity::MaxEven } else { Parity::MaxOdd };
        Ranks::new(
            region,
            &self.of_arcs,
            Buffer::collect(priorities.iter().map(|&priority| priority.into()))?,
            parity,
        )
        .map(Some)
    }
}

/// To find a loop on these nodes that avoids these atoms and meets this aim.
struct Task {
    nodes: Buffer<u32>,
    avoided: Buffer<u32>,
    aim: Buffer<Term>,
}

/// Whether a term holds on a loop that has exactly the marked atoms.
fn holds_on(marks: &[bool], term: Term) -> bool {
    term.colour().is_some_and(|atom| marks[atom as usize] == matches!(term, Term::Inf(_)))
}

fn mark<'a>(marks: &mut [bool], atoms: impl IntoIterator<Item = &'a u32>, value: bool) {
    atoms.into_iter().for_each(|&atom| marks[atom as usize] = value);
}

impl Search<'_> {
    pub(super) fn by_colours(&mut self, labels: &Labels) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let (mut components, mut tour) = (Components::new(region, ball)?, Tour::new(region, ball)?);
        let (nodes, aim) = (Buffer::collect(0..ball.expanded as u32)?, Buffer::from_slice(&labels.aim)?);
        let mut tasks = Buffer::collect([Task { nodes, avoided: Buffer::new(), aim }])?;
        let by_atom = || Buffer::filled(labels.atoms.len(), false);
        let (mut is_avoided, mut marks) = (by_atom()?, by_atom()?);
        while let Some(task) = tasks.pop().filter(|_| !self.is_spent()) {
            mark(&mut is_avoided, &task.avoided, true);
            let is_open = |arc| {
                task.avoided.is_empty() || labels.atoms_on(arc).iter().all(|&atom| !is_avoided[atom as usize])
            };
            let found = components.split(self, &task.nodes, is_open)?;
            for nodes in found.iter() {
                if self.is_spent() || ball.depth(nodes[0]) + 1 >= self.bound {
                    break;
                }
                let admits = |arc| components.joins(arc, nodes[0]) && is_open(arc);
                let mut present = Buffer::new();
                for arc in nodes.iter().flat_map(|&node| ball.arcs(node)).filter(|&arc| admits(arc)) {
                    region.watch.tick(1 + labels.atoms_on(arc).len())?;
                    let atoms = labels.atoms_on(arc).iter().copied();
                    present
                        .extend(atoms.filter(|&atom| !std::mem::replace(&mut marks[atom as usize], true)))?;
                }
                let if_absent = |term: Term| {
                    Some(holds_on(&marks, term))
                        .filter(|_| term.colour().is_some_and(|atom| !marks[atom as usize]))
                };
                let aim = given(&task.aim, if_absent, region.watch)?;
                mark(&mut marks, &present, false);
                self.spend(task.aim.len())?;
                for option in operands(&aim, Term::Or)?.iter().map(|range| &aim[range.clone()]) {
                    if self.is_spent() {
                        break;
                    }
                    let rest =
                        given(option, |term| matches!(term, Term::Fin(_)).then_some(false), region.watch)?;
                    if rest[0] != Term::False {
                        let mut goal = Sightings::new(labels, rest, admits, &mut marks, region.watch);
                        self.take_tour(&mut tour, nodes, &mut goal)?;
                    } else {
                        task.branch(nodes, option, &mut tasks, region.watch)?;
                        self.spend(nodes.len())?;
                    }
                }
            }
            mark(&mut is_avoided, &task.avoided, false);
        }
        if !self.is_last() {
            return Ok(());
        }
        let wins = |search: &mut Self, seen: &[u32]| {
            let atoms = || seen.iter().flat_map(|&label| labels.lists.get(label));
            mark(&mut marks, atoms(), true);
            let wins = terms::holds(&labels.aim, |term| holds_on(&marks, term), region.watch)?;
            mark(&mut marks, atoms(), false);
            search.spend(labels.aim.len()).map(|_| wins)
        };
        self.shorten(|arc| labels.of_arcs[arc as usize], wins)
    }
}

impl Task {
    /// Adds the tasks for an `aim` that fails if all the atoms on `nodes` recur.
    fn branch(&self, nodes: &[u32], aim: &[Term], tasks: &mut Buffer<Self>, watch: &Watch) -> Result<()> {
        let fin = |term: &Term| if let Term::Fin(atom) = *term { Some(atom) } else { None };
        let duties = operands(aim, Term::And)?;
        let mut avoided = Buffer::collect(
            duties.iter().filter(|duty| duty.len() == 1).filter_map(|duty| fin(&aim[duty.start])),
        )?;
        let mut add = |more: &[u32], aim| {
            let avoided = Buffer::collect(self.avoided.iter().chain(more).copied())?;
            Ok(tasks.push(Self { nodes: Buffer::from_slice(nodes)?, avoided, aim })?)
        };
        if avoided.is_empty() {
            let Some(atom) = aim.iter().find_map(fin) else { return Ok(()) };
            add(&[], given(aim, |term| (term == Term::Fin(atom)).then_some(false), watch)?)?;
            avoided.push(atom)?;
        }
        add(&avoided, Buffer::from_slice(aim)?)
    }
}

/// The goal of seeing enough atoms for a formula that has only `Inf`.
struct Sightings<'a, F> {
    labels: &'a Labels,
    rest: Buffer<Term>,
    admits: F,
    /// Marks the atoms of `rest`, and so none once the goal is met.
    is_wanted: &'a mut [bool],
    watch: &'a Watch,
}

impl<'a, F> Sightings<'a, F> {
    fn new(
        labels: &'a Labels,
        rest: Buffer<Term>,
        admits: F,
        is_wanted: &'a mut [bool],
        watch: &'a Watch,
    ) -> Self {
        let mut goal = Self { labels, rest, admits, is_wanted, watch };
        goal.mark_rest(true);
        goal
    }

    fn mark_rest(&mut self, value: bool) {
        self.rest
            .iter()
            .filter_map(|term| term.colour())
            .for_each(|atom| self.is_wanted[atom as usize] = value);
    }
}

impl<F: Fn(u32) -> bool> Goal for Sightings<'_, F> {
    fn admits(&self, arc: u32) -> bool {
        (self.admits)(arc)
    }

    fn wants(&self, arc: u32) -> bool {
        self.labels.atoms_on(arc).iter().any(|&atom| self.is_wanted[atom as usize])
    }

    fn take(&mut self, arc: u32) -> Result<()> {
        if self.wants(arc) {
            let seen = self.labels.atoms_on(arc);
            self.mark_rest(false);
            self.rest =
                given(&self.rest, |term| seen.binary_search(&term.colour()?).ok().map(|_| true), self.watch)?;
            self.mark_rest(true);
        }
        Ok(())
    }

    fn is_met(&self) -> bool {
        self.rest[0] == Term::True
    }
}
