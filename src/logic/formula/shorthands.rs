//! The classic conditions, written as formulas.

use super::{Formula, Term};
use crate::base::memory::Buffer;
use crate::{Colour, Error, Parity, Player, Result};

impl Formula {
    /// Büchi: `Inf(colour)`.
    pub fn buchi(colour: Colour) -> Result<Self> {
        Self::from_terms(&[Term::Inf(colour)])
    }

    /// Co-Büchi: `Fin(colour)`.
    pub fn co_buchi(colour: Colour) -> Result<Self> {
        Self::from_terms(&[Term::Fin(colour)])
    }

    /// Generalised Büchi: every one of the colours is seen infinitely often.
    pub fn generalised_buchi(colours: &[Colour]) -> Result<Self> {
        Self::joining(Term::And, colours, |terms, &c| Ok(terms.push(Term::Inf(c))?))
    }

    /// Rabin: `Fin(fin) & Inf(inf)` for some pair `(fin, inf)`.
    pub fn rabin(pairs: &[(Colour, Colour)]) -> Result<Self> {
        Self::joining(Term::Or, pairs, |terms, &(fin, inf)| {
            Ok(terms.extend_from_slice(&[Term::Fin(fin), Term::Inf(inf), Term::And])?)
        })
    }

    /// Streett: `Fin(fin) | Inf(inf)` for every pair `(fin, inf)`, or request and response.
    pub fn streett(pairs: &[(Colour, Colour)]) -> Result<Self> {
        Self::joining(Term::And, pairs, |terms, &(fin, inf)| {
            Ok(terms.extend_from_slice(&[Term::Fin(fin), Term::Inf(inf), Term::Or])?)
        })
    }

    /// GR(1): if every assumption is seen infinitely often, so is every guarantee.
    pub fn gr1(assumptions: &[Colour], guarantees: &[Colour]) -> Result<Self> {
        let mut formula = Self::joining(Term::Or, assumptions, |terms, &c| Ok(terms.push(Term::Fin(c))?))?;
        formula.or(&Self::generalised_buchi(guarantees)?)?;
        Ok(formula)
    }

    /// Muller: those of `colours` that are seen infinitely often are exactly one of `sets`.
    ///
    /// Other colours play no part. The formula has one literal for each colour and set.
    ///
    /// # Errors
    ///
    /// If a set has a member that is not in `colours`.
    pub fn muller(colours: &[Colour], sets: &[&[Colour]]) -> Result<Self> {
        let mut colours = Buffer::from_slice(colours)?;
        colours.sort_unstable();
        colours.dedup();
        let mut literals = Buffer::filled(colours.len(), Term::True)?;
        Self::joining(Term::Or, sets, |terms, set| {
            for (literal, &colour) in literals.iter_mut().zip(colours.iter()) {
                *literal = Term::Fin(colour);
            }
            for member in *set {
                let place = colours.binary_search(member).map_err(|_| {
                    Error::InvalidArgument(format!(
                        "a set holds the colour {member}, which is not among the condition's colours"
                    ))
                })?;
                literals[place] = Term::Inf(*member);
            }
            join(terms, Term::And, &literals, |terms, &term| Ok(terms.push(term)?))
        })
    }

    /// Parity on the colours `0..count`, as HOA writes it. This is how edges get priorities.
    ///
    /// A play that sees no colour infinitely often counts as -1 for max, and `count` for min.
    pub fn parity(parity: Parity, count: Colour) -> Result<Self> {
        let is_good = |colour: Colour| parity.winner(colour.into()) == Player::Zero;
        let by_rank = |rank: Colour| if parity.is_max() { count - 1 - rank } else { rank };
        let mut terms = Buffer::with_capacity((count as usize).saturating_mul(2).max(1))?;
        for colour in (0..count).map(by_rank) {
            terms.push(if is_good(colour) { Term::Inf(colour) } else { Term::Fin(colour) })?;
        }
        for colour in (0..count.saturating_sub(1)).rev().map(by_rank) {
            terms.push(if is_good(colour) { Term::Or } else { Term::And })?;
        }
        if count == 0 {
            let holds = is_good(parity.is_max().into());
            terms.push(if holds { Term::True } else { Term::False })?;
        }
        Ok(Self { terms })
    }

    fn joining<T>(
        operator: Term,
        items: &[T],
        write: impl FnMut(&mut Buffer<Term>, &T) -> Result<()>,
    ) -> Result<Self> {
        let mut terms = Buffer::new();
        join(&mut terms, operator, items, write)?;
        Ok(Self { terms })
    }
}

/// Appends one operand for each item, joined by `operator`, or its unit if there are none.
fn join<T>(
    terms: &mut Buffer<Term>,
    operator: Term,
    items: &[T],
    mut write: impl FnMut(&mut Buffer<Term>, &T) -> Result<()>,
) -> Result<()> {
    let Some((first, rest)) = items.split_first() else {
        return Ok(terms.push(if operator == Term::And { Term::True } else { Term::False })?);
    };
    write(terms, first)?;
    for item in rest {
        write(terms, item)?;
        terms.push(operator)?;
    }
    Ok(())
}
