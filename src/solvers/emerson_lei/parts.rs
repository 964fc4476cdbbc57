//! Notes the subgames that are won with memory, and works out later how.
//!
//! The favoured player wins all of such a [`Part`]. So she also wins whatever avoids her attractor to a goal. She goes
//! for her goals in turn: a play either sees them all for ever, or settles in one of those smaller subgames.

use super::solver::Solver;
use crate::acceptance::{Atom, is_negated, trim};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::Span;
use crate::memo::{IN_PART, NO_MOVE, Part, Plan};
use crate::{Colour, Edge, Error, Game, Player, Result, Vertex};

/// With fewer goals than this, taking all in turn needs no more memory than waiting for a trigger.
const FEWEST_TRIGGERED: usize = 3;

/// The parts among the subgames that were last solved. They are empty until there is one.
#[derive(Default)]
pub(super) struct PartMarks {
    /// By vertex: a member of its part.
    leaders: Buffer<Vertex>,
    /// By slot: whether the edge lies in the part of its source.
    is_inner: Buffer<bool>,
}

/// A step that has a colour or, if `negated`, lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Event {
    negated: bool,
    colour: Colour,
}

impl Event {
    pub(crate) fn happens_on(self, game: &Game, edge: Edge) -> bool {
        game.step_has(edge, self.colour) != self.negated
    }

    /// Whether it happens on every step from `vertex`, by the vertex's own colours.
    pub(crate) fn is_due_at(self, game: &Game, vertex: Vertex) -> bool {
        !self.negated && game.vertex_has(vertex, self.colour)
    }

    /// `events` are sorted. The time depends on the step's colours, and hardly on how many events there are.
    pub(crate) fn any_happens_on(events: &[Self], game: &Game, edge: Edge) -> bool {
        let (plain, negated) = events.split_at(events.partition_point(|event| !event.negated));
        let colours = game.colours();
        let sets = [colours.set_on_edge(edge), colours.set_on_vertex(game.arena.sources[edge as usize])];
        let mut seen = sets.into_iter().flat_map(|set| colours.sets().get(set));
        seen.any(|colour| plain.binary_search_by_key(colour, |event| event.colour).is_ok())
            || negated.iter().any(|event| event.happens_on(game, edge))
    }
}

/// What wins a part.
pub(crate) struct Goals {
    /// It is enough that all these recur.
    pub(crate) events: Buffer<Event>,
    /// Sorted pairs of a colour and a goal. If there are any, a goal need recur only if one of its colours does.
    pub(crate) triggers: Buffer<(Colour, u32)>,
}

impl Solver {
    pub(super) fn mark_part(&mut self, span: Span, watch: &Watch) -> Result<()> {
        let (view, PartMarks { leaders, is_inner }) = (&mut self.view, &mut self.parts);
        watch.unmetered(|| {
            watch.grow(leaders, view.moves.len(), 0)?;
            watch.grow(is_inner, view.labels.len(), false)
        })?;
        for place in span.places() {
            let vertex = view.visit(span, place, watch)?;
            view.slots(vertex).for_each(|slot| is_inner[slot] = view.stays_in(span, slot));
            (view.moves[vertex as usize], leaders[vertex as usize]) = (IN_PART, view.vertices(span)[0]);
        }
        Ok(())
    }

    /// The strategies that the view has on so many increasing vertices.
    pub(super) fn plan(
        &mut self,
        count: usize,
        vertex: impl Fn(usize) -> Vertex,
        watch: &Watch,
    ) -> Result<Plan> {
        let (view, PartMarks { leaders, is_inner }) = (&mut self.view, &self.parts);
        let mut has_parts = false;
        let mut plan = Plan::positional(watch.tabulate(count, |place| {
            let vertex = vertex(place);
            match view.moves[vertex as usize] {
                IN_PART => {
                    (has_parts, *view.missing(leaders[vertex as usize])) = (true, NO_MOVE);
                    IN_PART
                }
                edge if view.winners[vertex as usize] == view.owner(vertex) => edge,
                _ => NO_MOVE,
            }
        })?);
        if !has_parts {
            return Ok(plan);
        }
        plan.part_numbers = watch.filled(count, 0)?;
        for place in 0..count {
            let vertex = vertex(place);
            watch.tick(1 + view.slots(vertex).len())?;
            if plan.moves[place] != IN_PART {
                continue;
            }
            let number = view.missing(leaders[vertex as usize]);
            if *number == NO_MOVE {
                *number = plan.parts.len() as u32;
                plan.parts.push(Part::default())?;
            }
            plan.part_numbers[place] = *number;
            let part = &mut plan.parts[*number as usize];
            part.vertices.push(vertex)?;
            part.edges
                .extend(view.slots(vertex).filter(|&slot| is_inner[slot]).map(|slot| view.edge(slot)))?;
        }
        Ok(plan)
    }

    /// Runs `work` on the view of `part`. What it finds does not depend on what the solver did before.
    fn within<T>(
        &mut self,
        part: &Part,
        watch: &Watch,
        work: impl FnOnce(&mut Self, Span) -> Result<T>,
    ) -> Result<T> {
        let span = self.view.gather(self.view.whole(), &part.vertices, watch)?;
        let (mut edges, mut bans) = (part.edges.iter().peekable(), Buffer::new());
        for &vertex in &part.vertices {
            watch.tick(1 + self.view.slots(vertex).len())?;
            for slot in self.view.slots(vertex) {
                if edges.next_if_eq(&&self.view.edge(slot)).is_none() && self.view.stays_in(span, slot) {
                    bans.push(self.view.ban(slot, watch)?)?;
                }
            }
        }
        let result = work(self, span)?;
        self.view.unblock(0);
        self.view.lift(&bans, watch)?;
        Ok(result)
    }

    /// The goals of `player`, who wins `part`.
    pub(crate) fn goals(&mut self, part: &Part, player: Player, watch: &Watch) -> Result<Goals> {
        let condition =
            self.within(part, watch, |solver, span| solver.condition_on(span, watch))?.for_player(player);
        watch.tick(4 * condition.len())?;
        let (obligations, mut atoms) = (condition.obligations(true)?, condition.witness(true)?);
        let mut triggers = Buffer::new();
        for &(atom, trigger) in &obligations {
            let goal = atoms.partition_point(|&other| other < atom) as u32;
            triggers.extend(trigger.map(|trigger| (self.atoms.colour(trigger), goal)))?;
        }
        watch.sort(&mut triggers)?;
        let is_shared = triggers.windows(2).any(|pair| pair[0].0 == pair[1].0);
        if triggers.len() < obligations.len() || atoms.len() < FEWEST_TRIGGERED || is_shared {
            (triggers, atoms) = (Buffer::new(), trim(atoms, &condition, watch)?);
        }
        Ok(Goals { events: self.events(&atoms)?, triggers })
    }

    fn events(&self, atoms: &[Atom]) -> Result<Buffer<Event>> {
        let event = |&atom: &Atom| Event { colour: self.atoms.colour(atom), negated: is_negated(atom) };
        Ok(Buffer::collect(atoms.iter().map(event))?)
    }

    /// Whether `player` wins a play on which all `edges` recur, and a few events whose recurrence settles that.
    pub(crate) fn verdict(
        &mut self,
        edges: impl Iterator<Item = Edge>,
        player: Player,
        watch: &Watch,
    ) -> Result<(bool, Buffer<Event>)> {
        let labels = Buffer::collect(edges.map(|edge| self.view.labels[edge as usize]))?;
        self.census.take_of(&labels, &self.atoms, watch)?;
        let condition = self.condition.restrict(&self.census, watch)?.for_player(player);
        if let Some(holds) = condition.as_constant() {
            return Ok((holds, Buffer::new()));
        }
        watch.tick(4 * condition.len())?;
        let holds = condition.value()?;
        Ok((holds, self.events(&trim(condition.witness(holds)?, &condition, watch)?)?))
    }

    /// How `player` forces `goal` in her `part`, or else wins without it. The plan is beside the part's vertices.
    ///
    /// Also tells whether she forces it from all of them.
    pub(crate) fn way_to(
        &mut self,
        goal: Event,
        part: &Part,
        player: Player,
        watch: &Watch,
    ) -> Result<(Plan, bool)> {
        self.within(part, watch, |solver, span| {
            let atom = solver.atoms.of(goal.colour, goal.negated);
            let rest = solver.attract_to_atoms(player, span.start, span, &[atom], watch)?;
            solver.run(rest, watch)?;
            if solver.view.take_won(player.opponent(), rest, rest, watch)? != rest {
                return Err(Error::Internal(format!("player {player} loses in a part that was found won")));
            }
            Ok((solver.plan(part.vertices.len(), |place| part.vertices[place], watch)?, rest.is_empty()))
        })
    }
}
