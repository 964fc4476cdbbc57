//! Winning loops under an Emerson-Lei condition.
//!
//! A component is won if the formula holds when all its colours recur. If not, the search drops the arcs that a
//! `Fin` forbids. Where no `Fin` is forced, it tries the parts of a disjunction that is needed and fails.

use super::Search;
use super::components::Components;
use super::ranked::Ranks;
use super::sightings::Sightings;
use super::tour::Tour;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::evidence::ball::{Ball, NONE};

use crate::evidence::region::Region;
use crate::evidence::terms::{self, given, operands};
use crate::{Colour, Formula, Game, Parity, Player, Result, Term, solvers};

/// The arcs of a ball by their colours, as far as the formula asks.
pub(super) struct Labels {
    /// The formula's colours in increasing order. The aim and the labels have places in this list for colours.
    colours: Buffer<Colour>,
    aim: Buffer<Term>,
    lists: ListTable,
    of_arcs: Buffer<u32>,
    /// The label of the steps that have one set of colours and no other, once it is known.
    of_sets: Buffer<u32>,
}

impl Labels {
    pub(super) fn new(region: &Region, formula: &Formula) -> Result<Self> {
        let aim = terms::aim_of(region.winner, formula)?;
        let mut colours = Buffer::collect(aim.terms().iter().filter_map(|term| term.colour()))?;
        region.watch.sort(&mut colours)?;
        colours.dedup();
        let place = |colour| colours.partition_point(|&other| other < colour) as Colour;
        let aim = region.watch.tabulate(aim.terms().len(), |index| match aim.terms()[index] {
            Term::Inf(colour) => Term::Inf(place(colour)),
            Term::Fin(colour) => Term::Fin(place(colour)),
            Term::InfNot(colour) => Term::InfNot(place(colour)),
            Term::FinNot(colour) => Term::FinNot(place(colour)),
            other => other,
        })?;
        let of_sets = region.watch.filled(region.game.colours().sets().len(), NONE)?;
        Ok(Self { colours, aim, lists: ListTable::default(), of_arcs: Buffer::new(), of_sets })
    }

    /// Labels the arcs that the ball has gained.
    pub(super) fn extend(&mut self, region: &Region, ball: &Ball) -> Result<()> {
        let (colours, mut list) = (region.game.colours(), Buffer::new());
        for (&edge, &node) in ball.edges.iter().zip(&ball.sources).skip(self.of_arcs.len()) {
            region.watch.tick(1)?;
            let sets = [colours.set_on_vertex(ball.vertex(node)), colours.set_on_edge(edge)];
            let sole = sets.contains(&ListTable::EMPTY).then(|| sets[0].max(sets[1]) as usize);
            let mut label = sole.map_or(NONE, |set| self.of_sets[set]);
            if label == NONE {
                list.clear();
                let had = sets.iter().flat_map(|&set| colours.sets().get(set));
                list.extend(
                    had.flat_map(|colour| self.colours.binary_search(colour)).map(|place| place as u32),
                )?;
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
    pub(super) fn colours_on(&self, arc: u32) -> &[u32] {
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

/// To find a loop on these nodes that meets this aim, along the arcs that no `Fin` of `fins` forbids.
struct Task {
    nodes: Buffer<u32>,
    fins: Buffer<Term>,
    aim: Buffer<Term>,
}

fn is_fin(term: Term) -> bool {
    matches!(term, Term::Fin(_) | Term::FinNot(_))
}

/// How many of some steps have each colour.
struct Census {
    counts: Buffer<u32>,
    present: Buffer<u32>,
    steps: u32,
}

impl Census {
    fn take<'a>(&mut self, steps: impl Iterator<Item = &'a [u32]>, watch: &Watch) -> Result<()> {
        self.present.iter().for_each(|&colour| self.counts[colour as usize] = 0);
        self.present.clear();
        self.steps = 0;
        for colours in steps {
            watch.tick(1 + colours.len())?;
            self.steps += 1;
            for &colour in colours {
                self.counts[colour as usize] += 1;
                self.present.extend((self.counts[colour as usize] == 1).then_some(colour))?;
            }
        }
        Ok(())
    }

    /// Whether `term` holds on a loop that takes all the steps.
    fn holds(&self, term: Term) -> bool {
        let occurs = match term {
            Term::InfNot(colour) | Term::FinNot(colour) => self.counts[colour as usize] < self.steps,
            _ => term.colour().is_some_and(|colour| self.counts[colour as usize] > 0),
        };
        occurs != is_fin(term)
    }

    /// The value of `term`, if all the steps have its colour or none has.
    fn settles(&self, term: Term) -> Option<bool> {
        [0, self.steps].contains(&self.counts[term.colour()? as usize]).then(|| self.holds(term))
    }
}

/// The steps that some `Fin` terms allow.
struct Filter {
    /// By colour.
    is_banned: Buffer<bool>,
    is_required: Buffer<bool>,
    required: usize,
}

impl Filter {
    /// Puts all of `fins` in force, or lifts them again.
    fn set(&mut self, fins: &[Term], value: bool) {
        self.required = 0;
        for &fin in fins {
            match fin {
                Term::Fin(colour) => self.is_banned[colour as usize] = value,
                Term::FinNot(colour) => {
                    self.required += usize::from(value && !self.is_required[colour as usize]);
                    self.is_required[colour as usize] = value;
                }
                _ => {}
            }
        }
    }

    fn allows(&self, colours: &[u32]) -> bool {
        let count = |marks: &[bool]| colours.iter().filter(|&&colour| marks[colour as usize]).count();
        count(&self.is_banned) == 0 && count(&self.is_required) == self.required
    }
}

impl Search<'_> {
    pub(super) fn by_colours(&mut self, labels: &Labels) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let (watch, colours) = (region.watch, labels.colours.len());
        let (mut components, mut tour) = (Components::new(region, ball)?, Tour::new(region, ball)?);
        let (nodes, aim) = (Buffer::collect(0..ball.expanded as u32)?, Buffer::from_slice(&labels.aim)?);
        let mut tasks = Buffer::collect([Task { nodes, fins: Buffer::new(), aim }])?;
        let by_colour = || watch.filled(colours, false);
        let mut filter = Filter { is_banned: by_colour()?, is_required: by_colour()?, required: 0 };
        let mut census = Census { counts: watch.filled(colours, 0)?, present: Buffer::new(), steps: 0 };
        let mut waiting = watch.filled(2 * colours, 0)?;
        while let Some(task) = tasks.pop().filter(|_| !self.is_spent()) {
            filter.set(&task.fins, true);
            let is_open = |arc| task.fins.is_empty() || filter.allows(labels.colours_on(arc));
            let found = components.split(self, &task.nodes, is_open)?;
            let found = Buffer::collect(found.iter())?;
            // Halving the components spares a small one the reading of a long aim.
            let mut groups = Buffer::collect([(&found[..], Buffer::from_slice(&task.aim)?)])?;
            while let Some((group, aim)) = groups.pop() {
                let Some(&nodes) = group.first() else { break };
                if self.is_spent() || ball.depth(nodes[0]) + 1 >= self.bound {
                    break;
                }
                let inner = group.iter().flat_map(|nodes| {
                    let arcs = nodes.iter().flat_map(|&node| ball.arcs(node));
                    arcs.filter(|&arc| components.joins(arc, nodes[0]) && is_open(arc))
                });
                census.take(inner.map(|arc| labels.colours_on(arc)), watch)?;
                self.spend(aim.len())?;
                let aim = given(&aim, |term| census.settles(term), watch)?;
                if aim[0] == Term::False {
                    continue;
                } else if group.len() > 1 {
                    let (near, far) = group.split_at(group.len() / 2);
                    groups.extend([(far, Buffer::from_slice(&aim)?), (near, aim)])?;
                    continue;
                }
                let admits = |arc| components.joins(arc, nodes[0]) && is_open(arc);
                for option in operands(&aim, Term::Or)?.iter().map(|range| &aim[range.clone()]) {
                    if self.is_spent() {
                        break;
                    }
                    let rest = given(option, |term| is_fin(term).then_some(false), watch)?;
                    if rest[0] != Term::False {
                        let mut goal = Sightings::new(labels, &rest, admits, &mut waiting, watch)?;
                        self.take_tour(&mut tour, nodes, &mut goal)?;
                    } else {
                        task.branch(nodes, option, &mut tasks, watch)?;
                        self.spend(nodes.len())?;
                    }
                }
            }
            filter.set(&task.fins, false);
        }
        if !self.is_last() {
            return Ok(());
        }
        let wins = |search: &mut Self, seen: &[u32]| {
            census.take(seen.iter().map(|&label| labels.lists.get(label)), watch)?;
            let wins = terms::holds(&labels.aim, |term| census.holds(term), watch)?;
            search.spend(labels.aim.len()).map(|_| wins)
        };
        self.shorten(|arc| labels.of_arcs[arc as usize], wins)
    }
}

impl Task {
    /// Adds the tasks for a conjunction that fails if all the arcs on `nodes` recur.
    fn branch(&self, nodes: &[u32], aim: &[Term], tasks: &mut Buffer<Self>, watch: &Watch) -> Result<()> {
        let mut add = |more: &[Term], aim| {
            let fins = Buffer::collect(self.fins.iter().chain(more).copied())?;
            Ok(tasks.push(Self { nodes: Buffer::from_slice(nodes)?, fins, aim })?)
        };
        let mut duties = operands(aim, Term::And)?;
        let fins = Buffer::collect(duties.iter().map(|duty| aim[duty.end - 1]).filter(|&term| is_fin(term)))?;
        if !fins.is_empty() {
            return add(&fins, Buffer::from_slice(aim)?);
        }
        watch.sort_by_key(&mut duties, |duty| (duty.len(), duty.start))?;
        for duty in &duties {
            let (before, within, after) = (&aim[..duty.start], &aim[duty.clone()], &aim[duty.end..]);
            if terms::holds(within, |term| !is_fin(term), watch)? {
                continue;
            }
            let first = operands(within, Term::Or)?[0].clone();
            let (head, option, tail) = (&within[..first.start], &within[first.clone()], &within[first.end..]);
            let join = |parts: &[&[Term]]| Buffer::collect(parts.iter().copied().flatten().copied());
            // If the option is one `Fin`, its task covers every loop on which that holds.
            let others = join(&[before, head, &[Term::False], tail, after])?;
            add(&[], given(&others, |term| (option == [term]).then_some(false), watch)?)?;
            return add(&[], join(&[before, option, after])?);
        }
        Ok(())
    }
}
