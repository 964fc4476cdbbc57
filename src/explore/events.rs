//! Sums up in one word what the steps of a component mean to the condition.
//!
//! An event is a priority, an atom of the formula, or the colour that ends the play. The last event stands for all
//! that have no room, and a component with it is left to the solvers.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{Events, Ruling};
use crate::{Condition, Edge, Formula, Game, Player, Result, Term, Vertex};

const LAST: usize = 63;
const OTHERS: u64 = 1 << LAST;
const EVEN: u64 = 0x5555_5555_5555_5555;
const RULINGS: usize = 256;

impl Events {
    pub(super) fn new(game: &Game, watch: &Watch) -> Result<Self> {
        let mut events = Self { rulings: Buffer::filled(RULINGS, None)?, ..Self::default() };
        events.atoms.extend(game.goal().map(|(colour, _)| (colour, false)))?;
        let Condition::EmersonLei(formula) = game.condition() else { return Ok(events) };
        for &term in formula.terms() {
            watch.tick(1 + events.atoms.len())?;
            let mut event = LAST;
            if let Some(colour) = term.colour() {
                let atom = (colour, matches!(term, Term::InfNot(_) | Term::FinNot(_)));
                event = events.atoms.iter().position(|&other| other == atom).unwrap_or(events.atoms.len());
                if event == LAST {
                    events.other_colours.push(colour)?;
                    events.constant |= u64::from(atom.1) << LAST;
                } else if event == events.atoms.len() {
                    events.atoms.push(atom)?;
                    events.negated |= u64::from(atom.1) << event;
                }
            }
            events.of_terms.push(event as u8)?;
        }
        watch.sort(&mut events.other_colours)?;
        Ok(events)
    }

    /// Covers all the game's sets of colours.
    #[inline]
    pub(super) fn extend(&mut self, game: &Game, watch: &Watch) -> Result<()> {
        let colours = game.colours();
        let is_current =
            (self.of_sets.len(), self.generation) == (colours.sets().len(), colours.generation());
        if is_current { Ok(()) } else { self.add_sets(game, watch) }
    }

    #[inline(never)]
    fn add_sets(&mut self, game: &Game, watch: &Watch) -> Result<()> {
        let (sets, generation) = (game.colours().sets(), game.colours().generation());
        if std::mem::replace(&mut self.generation, generation) != generation {
            self.of_sets.clear();
        }
        for set in self.of_sets.len()..sets.len() {
            let colours = sets.get(set as u32);
            watch.tick(1 + self.atoms.len() + colours.len())?;
            let has_others = colours.iter().any(|colour| self.other_colours.binary_search(colour).is_ok());
            let own =
                self.atoms.iter().enumerate().filter(|(_, atom)| colours.binary_search(&atom.0).is_ok());
            self.of_sets.push(own.fold(u64::from(has_others) << LAST, |all, (event, _)| all | 1 << event))?;
        }
        Ok(())
    }

    /// The part that `vertex` has in the events of each step from it.
    #[inline]
    pub(super) fn at(&self, game: &Game, vertex: Vertex) -> u64 {
        match game.condition() {
            Condition::Parity(_) => {
                1 << game
                    .given_priorities()
                    .get(vertex as usize)
                    .map_or(0, |&priority| priority.min(LAST as u64))
            }
            _ => self.of_sets[game.colours().set_on_vertex(vertex) as usize],
        }
    }

    /// The events of a step along `edge`, given those [at](Self::at) its source.
    #[inline]
    pub(super) fn along(&self, game: &Game, edge: Edge, at_source: u64) -> u64 {
        (at_source | self.of_sets[game.colours().set_on_edge(edge) as usize]) ^ self.negated | self.constant
    }

    /// The ruling on a component that has a loop, and these events on its inner edges.
    pub(super) fn ruling(&mut self, game: &Game, seen: u64, watch: &Watch) -> Result<Ruling> {
        let slot = (seen.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - RULINGS.ilog2())) as usize;
        if let Some((_, ruling)) = self.rulings[slot].filter(|&(events, _)| events == seen) {
            return Ok(ruling);
        }
        let mut ruling = Ruling { winner: None, may_win: [true; 2] };
        match (game.condition(), game.goal()) {
            _ if seen & OTHERS != 0 => {}
            (_, Some((_, seeker))) => {
                (ruling.winner, ruling.may_win[seeker as usize]) = (Some(seeker.opponent()), false)
            }
            (Condition::Parity(parity), _) => {
                let deciding = if parity.is_max() { seen.ilog2() } else { seen.trailing_zeros() };
                ruling.winner = Some(parity.winner(deciding.into()));
                ruling.may_win[parity.winner(0) as usize] = seen & EVEN != 0;
                ruling.may_win[parity.winner(1) as usize] = seen & !EVEN != 0;
            }
            (Condition::EmersonLei(formula), _) => ruling = self.evaluate(formula, seen, watch)?,
            _ => {}
        }
        self.rulings[slot] = Some((seen, ruling));
        Ok(ruling)
    }

    /// A smaller loop may miss any of the events. So each value has three bits: whether it holds on the whole, whether
    /// it can hold on a loop, and whether it has to.
    fn evaluate(&self, formula: &Formula, seen: u64, watch: &Watch) -> Result<Ruling> {
        const HOLDS: u8 = 1;
        const CAN: u8 = 2;
        const MUST: u8 = 4;
        let mut values = Buffer::new();
        for (&term, &event) in formula.terms().iter().zip(&self.of_terms) {
            watch.tick(1)?;
            let mut operand = || values.pop().expect("a formula is well formed");
            let value = match (term, seen >> event & 1 == 1) {
                (Term::And, _) => operand() & operand(),
                (Term::Or, _) => operand() | operand(),
                (Term::Inf(_) | Term::InfNot(_), true) => HOLDS | CAN,
                (Term::Fin(_) | Term::FinNot(_), true) => CAN,
                (Term::True | Term::Fin(_) | Term::FinNot(_), _) => HOLDS | CAN | MUST,
                (Term::False | Term::Inf(_) | Term::InfNot(_), _) => 0,
            };
            values.push(value)?;
        }
        let winner = if values[0] & HOLDS != 0 { Player::Zero } else { Player::One };
        Ok(Ruling { winner: Some(winner), may_win: [values[0] & CAN != 0, values[0] & MUST == 0] })
    }
}
