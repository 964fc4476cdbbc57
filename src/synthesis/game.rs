//! Turns a specification into the game of the controller against the environment.

use std::sync::Arc;

use super::cofactors::Cofactors;
use super::evaluate::{Letters, or_if_limited};
use super::order::Order;
use super::rounds::{InputTurn, Rounds, STUCK};
use super::{builder, coloured_game, complements, overlaps};
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::logic::Specification;
use crate::logic::diagrams::{Algebra, FALSE, Node};
use crate::text::Scanner;
use crate::{Error, Game, Player, Result};

/// The game of the controller, player 0, against the environment. Errors point into `text`, if there is one.
pub(crate) fn game(mut specification: Specification, text: Option<&Scanner>, watch: &Watch) -> Result<Game> {
    let leader = specification.leader.expect("an arena is a game as it stands");
    let (arena, taken) = match plan(&specification, leader, text, watch)? {
        Some(planned) => planned,
        None => {
            overlaps::check(&specification, text, watch)?;
            specification.join_agreeing_edges(watch)?;
            plan(&specification, leader, text, watch)?.expect("the edges that overlapped are joined")
        }
    };
    let steps = Algebra::new(Buffer::new(), specification.allowance(), watch)?;
    let (formula, restated) = complements::eliminate(&mut specification, &steps)?;
    let Specification { states, transitions, marks, .. } = &specification;
    let state_marks =
        states.iter().map(|state| if restated.is_some() { ListTable::EMPTY } else { state.marks });
    let edge_marks = taken.iter().map(|&transition| {
        let marks = match &restated {
            Some(marks) => marks.get(transition as usize).copied(),
            None => transitions.get(transition as usize).map(|transition| transition.marks),
        };
        marks.unwrap_or(ListTable::EMPTY)
    });
    let mut game = coloured_game(arena, formula, marks, state_marks, edge_marks, watch)?;
    specification.taken = taken;
    game.specification = Some(Arc::new(specification));
    Ok(game)
}

/// The arena and the transition that each of its edges takes, unless two edges of a state overlap.
fn plan(
    specification: &Specification,
    leader: Player,
    text: Option<&Scanner>,
    watch: &Watch,
) -> Result<Option<(Arena, Buffer<u32>)>> {
    let shapes = Shapes::new(specification, watch)?;
    let lay_out = |guards: Option<Guards>| {
        guards.map(|guards| guards.lay_out(specification, leader, &shapes, text)).transpose()
    };
    // The helper vertices follow the order of the leader's signals, and stored certificates name them. So
    // that is the file's wherever it can be, whichever order the labels were evaluated in.
    let in_file_order = Letters::fit_for(specification, text, watch, |letters| {
        let guards = Guards::new(specification, &shapes, letters, text)?;
        guards.map(|guards| guards.in_file_order(specification)).transpose()
    });
    or_if_limited(in_file_order.and_then(lay_out), || {
        lay_out(Guards::new(specification, &shapes, Letters::reordered(specification, text, watch)?, text)?)
    })
}

/// States that have the same labels in the same order are planned once.
struct Shapes {
    labels: ListTable,
    of_states: Buffer<u32>,
    /// The first state of each shape but the empty one.
    examples: Buffer<u32>,
}

impl Shapes {
    fn new(specification: &Specification, watch: &Watch) -> Result<Self> {
        let of_states = Buffer::with_capacity(specification.states.len())?;
        let mut shapes = Self { labels: ListTable::default(), of_states, examples: Buffer::new() };
        let mut labels = Buffer::new();
        for state in 0..specification.states.len() as u32 {
            labels.clear();
            labels.extend(specification.transitions_of(state).iter().map(|edge| edge.label))?;
            watch.tick(1 + labels.len())?;
            let shape = shapes.labels.intern(&labels)?;
            shapes.of_states.push(shape)?;
            shapes.examples.extend((shape as usize > shapes.examples.len()).then_some(state))?;
        }
        Ok(shapes)
    }
}

/// For each edge of each shape, the leader's signals that the follower's can extend to a letter of its label.
struct Guards<'a> {
    algebra: Algebra<'a>,
    order: Order,
    guards: Buffer<Node>,
    /// Where the guards of each shape start, and where the last ones end.
    starts: Buffer<usize>,
}

impl<'a> Guards<'a> {
    /// `None` if two edges of a state overlap.
    fn new(
        specification: &Specification,
        shapes: &Shapes,
        letters: Letters<'a>,
        text: Option<&Scanner>,
    ) -> Result<Option<Self>> {
        let Letters { algebra, order, functions } = letters;
        let mut all = Self { algebra, order, guards: Buffer::new(), starts: Buffer::from_slice(&[0])? };
        for (shape, &state) in (1..).zip(&shapes.examples) {
            all.guards.extend(shapes.labels.get(shape).iter().map(|&label| functions[label as usize]))?;
            let offset = specification.states[state as usize].offset;
            let controller_leads = specification.leader == Some(Player::Zero);
            if !located(all.finish_shape(controller_leads), offset, text)? {
                return Ok(None);
            }
        }
        Ok(Some(all))
    }

    /// Turns the functions after the last shape into guards, and tells whether it could: no two may overlap.
    fn finish_shape(&mut self, controller_leads: bool) -> Result<bool> {
        let start = self.starts[self.starts.len() - 1];
        if Cofactors::new(&self.guards[start..], &self.algebra).has_overlap()? {
            return Ok(false);
        }
        if controller_leads {
            // The environment gets one more edge, for the letters that no other matches.
            let matched = self.algebra.any(self.guards[start..].iter().copied())?;
            self.guards.push(self.algebra.not(matched)?)?;
        }
        for guard in &mut self.guards[start..] {
            *guard = self.algebra.for_some(!controller_leads, *guard)?;
        }
        self.starts.push(self.guards.len())?;
        Ok(true)
    }

    fn in_file_order(mut self, specification: &Specification) -> Result<Self> {
        let (count, file) = (specification.is_output.len(), Order::of_file(specification.is_output.len())?);
        if (0..count).any(|proposition| self.order.level(proposition) != file.level(proposition)) {
            let mut algebra = Algebra::new(Buffer::new(), specification.allowance() / 8, self.algebra.watch)?;
            algebra.import(&mut self.algebra, &mut self.guards, |level| {
                file.level(self.order.proposition(level))
            })?;
            (self.algebra, self.order) = (algebra, file);
        }
        Ok(self)
    }

    /// The arena, and the transition that each of its edges takes.
    fn lay_out(
        mut self,
        specification: &Specification,
        leader: Player,
        shapes: &Shapes,
        text: Option<&Scanner>,
    ) -> Result<(Arena, Buffer<u32>)> {
        self.algebra.allow(specification.allowance());
        let (algebra, mut rounds) = (&self.algebra, Rounds::default());
        let mut input_turns = Buffer::<InputTurn>::from_slice(&[STUCK])?;
        algebra.watch.phase("splitting states", shapes.examples.len())?;
        for (span, &state) in self.starts.windows(2).zip(&shapes.examples) {
            algebra.watch.reach(input_turns.len() - 1);
            let input_turn = rounds.plan(Cofactors::new(&self.guards[span[0]..span[1]], algebra), algebra);
            input_turns.push(located(input_turn, specification.states[state as usize].offset, text)?)?;
        }
        let openings = Buffer::collect(shapes.of_states.iter().map(|&shape| input_turns[shape as usize]))?;
        let first = specification.states.first().map_or(0, |state| state.offset);
        located(builder::arena(specification, leader, &rounds, &openings, algebra), first, text)
    }
}

/// Whether some letter satisfies each label.
pub(crate) fn satisfiable(
    specification: &Specification,
    text: &Scanner,
    watch: &Watch,
) -> Result<Buffer<bool>> {
    let functions = Letters::new(specification, Some(text), watch)?.functions;
    Ok(Buffer::collect(functions.iter().map(|&function| function != FALSE))?)
}

/// Says where in the text a limit was passed.
pub(super) fn located<T>(result: Result<T>, offset: usize, text: Option<&Scanner>) -> Result<T> {
    result.map_err(|error| match (error, text) {
        (Error::Limit(message), Some(text)) => text.limit_at(offset, message),
        (other, _) => other,
    })
}
