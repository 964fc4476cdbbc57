//! The states, colours and condition of a symbolic game.

use super::sets::{Algebra, Held, SetOperations};
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::{Algorithm, Colour, Error, Formula, Options, Player, Result};

#[derive(Clone)]
pub(super) enum Condition {
    Formula(Shared<Formula>),
    /// The player wins as soon as the play sees the colour, and loses the infinite plays that do not.
    Visit(Player, Colour),
}

/// A game over the host's own sets of states, such as BDDs.
pub struct Symbolic<S: SetOperations> {
    pub(super) states: Held<S>,
    pub(super) empty: Held<S>,
    /// In increasing order.
    colours: Buffer<(Colour, Held<S>)>,
    condition: Option<Condition>,
    pub(super) start: Option<Held<S>>,
    /// Last, so that it outlives the sets.
    pub(super) operations: Shared<S>,
}

impl<S: SetOperations> Symbolic<S> {
    /// A game on `states`, with no colours and no condition yet. No move may leave those states.
    pub fn new(operations: S, states: S::Set) -> Result<Self> {
        let empty = Shared::new(operations.subtract(&states, &states)?);
        let (states, operations) = (Shared::new(states), Shared::new(operations));
        Ok(Self { states, empty, colours: Buffer::new(), condition: None, start: None, operations })
    }

    /// The operations that it was given.
    pub fn operations(&self) -> &S {
        &self.operations
    }

    /// Says which states have `colour`, in place of any earlier set. At first none has.
    pub fn set_colour(&mut self, colour: Colour, states: S::Set) -> Result<()> {
        match self.colours.binary_search_by_key(&colour, |entry| entry.0) {
            Ok(place) => self.colours[place].1 = Shared::new(states),
            Err(place) => {
                self.colours.push((colour, Shared::new(states)))?;
                self.colours[place..].rotate_right(1);
            }
        }
        Ok(())
    }

    /// Lets player 0 win the infinite plays on which the formula holds. It replaces any earlier condition.
    pub fn set_formula(&mut self, formula: Formula) {
        self.condition = Some(Condition::Formula(Shared::new(formula)));
    }

    /// Lets player 0 win as soon as the play sees the colour `target`. It replaces any earlier condition.
    pub fn set_reachability(&mut self, target: Colour) {
        self.condition = Some(Condition::Visit(Player::Zero, target));
    }

    /// Lets player 1 win as soon as the play sees the colour `avoid`. It replaces any earlier condition.
    pub fn set_safety(&mut self, avoid: Colour) {
        self.condition = Some(Condition::Visit(Player::One, avoid));
    }

    /// Asks only whether player 0 wins from all of `states`. Solving then stops as soon as that is known.
    ///
    /// # Errors
    ///
    /// If the set is empty, or has a state that the game lacks.
    pub fn set_start(&mut self, states: S::Set) -> Result<()> {
        let watch = Watch::unlimited();
        let sets = self.algebra(&watch);
        if sets.is_empty(&states)? {
            return Err(Error::InvalidArgument("the start set is empty".into()));
        }
        if !sets.is_within(&states, &self.states)? {
            return Err(Error::InvalidArgument("the start set has a state that the game lacks".into()));
        }
        self.start = Some(Shared::new(states));
        Ok(())
    }

    pub(super) fn algebra<'a>(&'a self, watch: &'a Watch) -> Algebra<'a, S> {
        Algebra { operations: &self.operations, watch }
    }

    pub(super) fn colour(&self, colour: Colour) -> &Held<S> {
        let place = self.colours.binary_search_by_key(&colour, |entry| entry.0);
        place.map_or(&self.empty, |place| &self.colours[place].1)
    }

    pub(super) fn condition(&self) -> Result<&Condition> {
        self.condition.as_ref().ok_or_else(|| {
            Error::InvalidArgument("the game has no condition: set a formula, reachability or safety".into())
        })
    }

    /// The game as it is now. It shares every set.
    pub(super) fn snapshot(&self) -> Result<Self> {
        Ok(Self {
            states: self.states.clone(),
            empty: self.empty.clone(),
            colours: Buffer::from_slice(&self.colours)?,
            condition: self.condition.clone(),
            start: self.start.clone(),
            operations: self.operations.clone(),
        })
    }
}

/// The watch of a call that takes options.
pub(super) fn begin(phase: &'static str, options: &Options) -> Result<Watch> {
    if options.algorithm != Algorithm::Auto {
        let name = options.algorithm;
        return Err(Error::Unsupported(format!("the algorithm {name} does not solve symbolic games")));
    }
    let watch = Watch::new(options);
    watch.phase(phase, 0)?;
    Ok(watch)
}
