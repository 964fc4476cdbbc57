//! Priorities, colours and the conditions on them.

mod colours;
mod numbers;
mod priorities;

use std::sync::Arc;

use super::{Change, ConditionKind, Game};
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::{Colour, Edge, Error, Formula, Parity, Player, Priority, Result, Vertex};

/// A game's winning condition, as [`Game::condition`] reads it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition<'a> {
    /// The game's winning sets, of which a new game has none.
    Explicit,
    /// Parity on the vertices' priorities.
    Parity(Parity),
    /// Player 0 wins as soon as the play sees this colour.
    Reachability(Colour),
    /// Player 1 wins as soon as the play sees this colour.
    Safety(Colour),
    /// Player 0 wins the infinite plays on which this formula holds.
    EmersonLei(&'a Formula),
    /// The game has colours but no condition on them yet, and cannot be solved.
    Unstated,
}

/// What the calls so far have said of the condition.
#[derive(Clone, Debug)]
enum Stated {
    Parity(Parity),
    Reachability(Colour),
    Safety(Colour),
    EmersonLei(Arc<Formula>),
    ColoursOnly,
}

/// Cloning is cheap: large parts are shared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Colouring {
    stated: Option<Stated>,
    priorities: Shared<Buffer<Priority>>,
    colours: Shared<colours::Colours>,
    /// The colours, from when the condition is cleared until one reads them again. No solver sees them here.
    shelved: Option<Shared<colours::Colours>>,
}

impl Colouring {
    /// The kind of condition that the calls so far have committed the game to, if any.
    #[inline]
    pub(crate) fn kind(&self) -> Option<ConditionKind> {
        Some(match self.stated.as_ref()? {
            Stated::Parity(_) => ConditionKind::Parity,
            Stated::Reachability(_) => ConditionKind::Reachability,
            Stated::Safety(_) => ConditionKind::Safety,
            Stated::EmersonLei(_) | Stated::ColoursOnly => ConditionKind::EmersonLei,
        })
    }
}

impl Colouring {
    #[inline]
    fn take_colours_off_the_shelf(&mut self) {
        if let Some(colours) = self.shelved.take() {
            self.colours = colours;
        }
    }

    /// The same condition on a game whose vertex and edge number i are `vertices[i]` and `edges[i]` here.
    pub(super) fn of_part(&self, vertices: &[Vertex], edges: &[Edge], watch: &Watch) -> Result<Self> {
        let mut part = Self { stated: self.stated.clone(), ..Self::default() };
        match self.stated {
            None => {}
            Some(Stated::Parity(_)) => {
                part.priorities = Shared::new(gather(&self.priorities, vertices, watch)?)
            }
            Some(_) => part.colours = Shared::new(self.colours.of_part(vertices, edges, watch)?),
        }
        Ok(part)
    }
}

/// The values at `indices`. Those past the end are 0, which is the priority and the set of colours that none was given.
fn gather<T: Copy + Default>(values: &[T], indices: &[u32], watch: &Watch) -> Result<Buffer<T>> {
    let count = if values.is_empty() { 0 } else { indices.len() };
    watch.tabulate(count, |place| values.get(indices[place] as usize).copied().unwrap_or_default())
}

impl Game {
    #[inline]
    pub(crate) fn condition(&self) -> Condition<'_> {
        match &self.colouring.stated {
            None => Condition::Explicit,
            Some(Stated::Parity(parity)) => Condition::Parity(*parity),
            Some(Stated::Reachability(colour)) => Condition::Reachability(*colour),
            Some(Stated::Safety(colour)) => Condition::Safety(*colour),
            Some(Stated::EmersonLei(formula)) => Condition::EmersonLei(formula),
            Some(Stated::ColoursOnly) => Condition::Unstated,
        }
    }

    /// Lets player 0 win the infinite plays on which `formula` holds. It replaces an earlier formula.
    ///
    /// ```
    /// use muller::{Formula, Game, Options, Player};
    ///
    /// // Player 1 makes requests (colour 0), and player 0 must grant them (colour 1).
    /// let mut game = Game::new();
    /// game.add_vertices(&[Player::One, Player::Zero])?;
    /// game.add_coloured_edge(0, 0, &[])?;
    /// game.add_coloured_edge(0, 1, &[0])?;
    /// game.add_coloured_edge(1, 1, &[])?;
    /// game.add_coloured_edge(1, 0, &[1])?;
    /// game.set_formula(Formula::parse("Fin(0) | Inf(1)")?)?;
    /// assert_eq!(game.solve(&Options::new())?.winner(0)?, Player::Zero);
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn set_formula(&mut self, formula: Formula) -> Result<()> {
        self.commit_to(ConditionKind::EmersonLei, Stated::EmersonLei(Arc::new(formula)))
    }

    /// Lets player 0 win as soon as the play visits a vertex or takes an edge with the colour `target`.
    ///
    /// Player 1 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
    pub fn set_reachability(&mut self, target: Colour) -> Result<()> {
        self.commit_to(ConditionKind::Reachability, Stated::Reachability(target))
    }

    /// Lets player 1 win as soon as the play visits a vertex or takes an edge with the colour `avoid`.
    ///
    /// Player 0 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
    pub fn set_safety(&mut self, avoid: Colour) -> Result<()> {
        self.commit_to(ConditionKind::Safety, Stated::Safety(avoid))
    }

    /// Removes the winning sets, the priorities, the formula or the deciding colour. Afterwards a condition of any
    /// kind can be stated.
    ///
    /// The arena, names, ids, colours, disabled edges and assumed winners stay. Colours play no part in an explicit or
    /// a parity game.
    pub fn clear_condition(&mut self) {
        let Colouring { colours, shelved, .. } = std::mem::take(&mut self.colouring);
        self.colouring.shelved = shelved.or(Some(colours));
        (self.sets, self.memo.explicit) = Default::default();
        self.note(Change::Rules);
    }

    /// The formula of an Emerson-Lei game.
    pub fn formula(&self) -> Result<&Formula> {
        let Condition::EmersonLei(formula) = self.condition() else { return Err(self.lacks("formula")) };
        Ok(formula)
    }

    /// The colour that decides a reachability or safety game.
    pub fn deciding_colour(&self) -> Result<Colour> {
        match self.condition() {
            Condition::Reachability(colour) | Condition::Safety(colour) => Ok(colour),
            _ => Err(self.lacks("colour to reach or avoid")),
        }
    }

    /// In a reachability or safety game, the colour that ends a play and the player who wins then.
    #[inline]
    pub(crate) fn goal(&self) -> Option<(Colour, Player)> {
        match self.condition() {
            Condition::Reachability(colour) => Some((colour, Player::Zero)),
            Condition::Safety(colour) => Some((colour, Player::One)),
            _ => None,
        }
    }

    fn lacks(&self, what: &str) -> Error {
        Error::MixedConditions(match self.condition() {
            Condition::Unstated => format!("the game has colours, but no {what} yet"),
            _ => {
                format!("the game's condition is of the {} kind, which has no {what}", self.condition_kind())
            }
        })
    }

    fn commit_to(&mut self, kind: ConditionKind, stated: Stated) -> Result<()> {
        // Colours alone leave the choice among the conditions on colours open.
        if kind == ConditionKind::Parity || self.condition() != Condition::Unstated {
            self.check_kind(kind)?;
        }
        if kind != ConditionKind::Parity {
            self.colouring.take_colours_off_the_shelf();
        }
        self.colouring.stated = Some(stated);
        self.note(Change::Rules);
        Ok(())
    }

    /// The first priority or colour commits the game to a kind of condition.
    #[inline]
    fn imply(&mut self, stated: Stated) {
        if self.colouring.stated.is_none() {
            self.colouring.stated = Some(stated);
            self.note(Change::Rules);
        }
    }

    #[inline]
    fn check_takes_colours(&self) -> Result<()> {
        let has = match self.colouring.stated {
            Some(Stated::Parity(_)) => "a parity condition on priorities",
            None if self.sets.len() > 0 => "explicit winning sets",
            _ => return Ok(()),
        };
        Err(Error::MixedConditions(format!("the game has {has}, which cannot be mixed with colours")))
    }
}
