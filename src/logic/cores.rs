//! Conceding colours to the loser, and the search for a minimal set of those that cannot be conceded.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Formula, Player, Result, Term};

/// A minimal set of `candidates` that the winner cannot concede, in their order. She wins if she concedes nothing.
///
/// `still_wins` is given all that she is to concede, in the same order. Conceding more must never help her. Each list
/// holds the last one that was accepted, so a solve can start from the region that she won then. That last list is
/// all candidates but the core. A core of k among n takes at most about 2k log₂(n/k) questions.
pub(crate) fn minimal_core<T: Copy>(
    candidates: &[T],
    watch: &Watch,
    mut still_wins: impl FnMut(&[T]) -> Result<bool>,
) -> Result<Buffer<T>> {
    let (mut core, mut conceded) = (Buffer::new(), Buffer::new());
    // With each second half goes the size of the core when its whole was refused.
    let mut waiting = Buffer::collect((!candidates.is_empty()).then_some((candidates, None)))?;
    while let Some((group, core_then)) = waiting.pop() {
        watch.tick(1 + conceded.len() + group.len())?;
        // If the first half has added nothing, the reason for the refusal lies in this one.
        if core_then != Some(core.len()) {
            conceded.extend_from_slice(group)?;
            if still_wins(&conceded)? {
                continue;
            }
            conceded.truncate(conceded.len() - group.len());
        }
        match group.split_at(group.len() / 2) {
            ([], needed) => core.extend_from_slice(needed)?,
            (first, second) => waiting.extend([(second, Some(core.len())), (first, None)])?,
        }
    }
    Ok(core)
}

/// A subformula, once its constants are folded.
#[derive(Clone, Copy)]
enum Folded {
    Constant(bool),
    /// Its terms start here, and run to the next subformula.
    From(usize),
}

impl Formula {
    /// The colours that it mentions, in increasing order.
    pub(crate) fn colours(&self, watch: &Watch) -> Result<Buffer<Colour>> {
        let mut colours = Buffer::collect(self.terms().iter().filter_map(|term| term.colour()))?;
        watch.sort(&mut colours)?;
        colours.dedup();
        Ok(colours)
    }

    /// Player 0's condition once `winner` has conceded `colours`, which are in increasing order.
    ///
    /// Each atom on them becomes the constant that favours the loser. The result is a constant, or has none.
    pub(crate) fn conceding(&self, winner: Player, colours: &[Colour], watch: &Watch) -> Result<Self> {
        let is_conceded = |atom: Term| atom.colour().is_some_and(|c| colours.binary_search(&c).is_ok());
        self.substituting(|atom| is_conceded(atom).then_some(winner == Player::One), watch)
    }

    /// The formula with a constant for each atom that has a `value`. The result is a constant, or has none.
    pub(crate) fn substituting(&self, value: impl Fn(Term) -> Option<bool>, watch: &Watch) -> Result<Self> {
        let (mut terms, mut operands) = (Buffer::new(), Buffer::new());
        for &term in self.terms() {
            watch.tick(4)?;
            let folded = match term {
                Term::True | Term::False => Folded::Constant(term == Term::True),
                Term::And | Term::Or => {
                    let mut operand = || operands.pop().expect("a formula is well formed");
                    match (operand(), operand()) {
                        (Folded::From(_), left @ Folded::From(_)) => terms.push(term).map(|()| left)?,
                        (Folded::Constant(value), other) | (other, Folded::Constant(value)) => match other {
                            _ if value == (term == Term::And) => other,
                            Folded::Constant(_) => Folded::Constant(value),
                            Folded::From(start) => {
                                terms.truncate(start);
                                Folded::Constant(value)
                            }
                        },
                    }
                }
                _ => match value(term) {
                    Some(value) => Folded::Constant(value),
                    None => terms.push(term).map(|()| Folded::From(terms.len() - 1))?,
                },
            };
            operands.push(folded)?;
        }
        if let Folded::Constant(value) = operands[0] {
            terms.push(if value { Term::True } else { Term::False })?;
        }
        Self::from_terms(&terms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_core_is_minimal_for_every_monotone_question_on_four_candidates() {
        let (watch, mask) =
            (Watch::unlimited(), |items: &[u32]| items.iter().map(|item| 1 << item).sum::<u32>());
        // Bit s of a table tells whether she wins if she keeps the set s.
        let is_monotone =
            |table: &u32| (0..64).all(|i| table >> (i / 4) & 1 <= table >> ((i / 4) | (1 << (i % 4))) & 1);
        for table in (1..1 << 16).filter(is_monotone) {
            let (wins, mut accepted) = (|kept: u32| table >> kept & 1 == 1, 0);
            let core = minimal_core(&[0, 1, 2, 3], &watch, |conceded| {
                assert!(conceded.is_sorted() && mask(conceded) & accepted == accepted);
                accepted = if wins(15 - mask(conceded)) { mask(conceded) } else { accepted };
                Ok(wins(15 - mask(conceded)))
            });
            let core = core.unwrap();
            assert!(wins(mask(&core)) && core.iter().all(|item| !wins(mask(&core) - (1 << item))));
            assert_eq!(accepted, 15 - mask(&core));
        }
    }

    #[test]
    fn a_small_core_takes_few_questions() {
        let (candidates, mut questions) = (Vec::from_iter(0..4096), 0);
        let core = minimal_core(&candidates, &Watch::unlimited(), |conceded| {
            questions += 1;
            Ok(!conceded.iter().any(|item| [0, 2000, 4095].contains(item)))
        });
        assert_eq!(core.unwrap()[..], [0, 2000, 4095]);
        assert!(questions <= 2 * 3 * 11, "{questions}");
    }

    #[test]
    fn conceded_atoms_favour_the_loser() {
        let formula = Formula::parse("Fin(0) | Fin(!1) | Inf(2) & Inf(3) & (t | Inf(4))").unwrap();
        let conceding = |winner, colours| formula.conceding(winner, colours, &Watch::unlimited()).unwrap();
        let parse = |text| Formula::parse(text).unwrap();
        assert_eq!(conceding(Player::Zero, &[1]), parse("Fin(0) | Inf(2) & Inf(3)"));
        assert_eq!(conceding(Player::Zero, &[0, 3]), parse("Fin(!1)"));
        assert_eq!(conceding(Player::Zero, &[0, 1, 2]), parse("f"));
        assert_eq!(conceding(Player::One, &[2]), parse("Fin(0) | Fin(!1) | Inf(3)"));
        assert_eq!(conceding(Player::One, &[1]), parse("t"));
    }
}
