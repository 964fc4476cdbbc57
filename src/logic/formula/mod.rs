//! Emerson-Lei formulas, stored flat in postfix order so that no depth needs recursion.

mod shorthands;
mod syntax;

pub(crate) use syntax::SyntaxError;

use crate::base::memory::Buffer;
use crate::{Colour, Error, Result};

/// One item of a [`Formula`] in postfix order.
///
/// A step of a play carries the colours of its edge and those of the edge's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// `t`: holds on every infinite play.
    True,
    /// `f`: holds on none.
    False,
    /// `Inf(c)`: infinitely many steps have the colour.
    Inf(Colour),
    /// `Fin(c)`: finitely many steps have the colour.
    Fin(Colour),
    /// `Inf(!c)`: infinitely many steps lack the colour.
    InfNot(Colour),
    /// `Fin(!c)`: finitely many steps lack the colour.
    FinNot(Colour),
    /// Both of the two formulas before it hold.
    And,
    /// One of the two formulas before it holds.
    Or,
}

impl Term {
    /// The colour that this term speaks of, if any.
    pub fn colour(self) -> Option<Colour> {
        match self {
            Self::Inf(c) | Self::Fin(c) | Self::InfNot(c) | Self::FinNot(c) => Some(c),
            Self::True | Self::False | Self::And | Self::Or => None,
        }
    }

    pub(crate) fn is_operator(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }

    pub(crate) fn dual(self) -> Self {
        match self {
            Self::True => Self::False,
            Self::False => Self::True,
            Self::Inf(c) => Self::Fin(c),
            Self::Fin(c) => Self::Inf(c),
            Self::InfNot(c) => Self::FinNot(c),
            Self::FinNot(c) => Self::InfNot(c),
            Self::And => Self::Or,
            Self::Or => Self::And,
        }
    }
}

/// An Emerson-Lei condition: a positive Boolean formula over `Inf` and `Fin` of colours.
///
/// It is read from and displayed in the syntax of HOA's `Acceptance:` line.
///
/// ```
/// use muller::Formula;
///
/// let mut formula = Formula::co_buchi(0)?;
/// formula.or(&Formula::generalised_buchi(&[1, 2])?)?;
/// assert_eq!(formula.to_string(), "Fin(0) | (Inf(1) & Inf(2))");
/// assert_eq!(formula, Formula::parse("Fin(0) | Inf(1) & Inf(2)")?);
/// # Ok::<(), muller::Error>(())
/// ```
#[derive(Debug)]
pub struct Formula {
    /// Always exactly one well-formed formula.
    terms: Buffer<Term>,
}

impl Formula {
    /// Builds a formula from its terms in postfix order: `[Fin(0), Inf(1), And]`.
    ///
    /// # Errors
    ///
    /// If an operator lacks an operand, or the terms do not make exactly one formula.
    pub fn from_terms(terms: &[Term]) -> Result<Self> {
        let mut operands = 0usize;
        for (index, term) in terms.iter().enumerate() {
            if !term.is_operator() {
                operands += 1;
            } else if operands >= 2 {
                operands -= 1;
            } else {
                return Err(Error::InvalidArgument(format!(
                    "terms[{index}] is {term:?}, but fewer than two formulas stand before it"
                )));
            }
        }
        if operands != 1 {
            return Err(Error::InvalidArgument(format!("the terms make {operands} formulas, not one")));
        }
        Ok(Self { terms: Buffer::from_slice(terms)? })
    }

    /// The terms in postfix order.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// A copy, or an error if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { terms: Buffer::from_slice(&self.terms)? })
    }

    /// Requires `other` as well, in time linear in `other`.
    pub fn and(&mut self, other: &Self) -> Result<()> {
        self.join(other, Term::And)
    }

    /// Allows `other` instead, in time linear in `other`.
    pub fn or(&mut self, other: &Self) -> Result<()> {
        self.join(other, Term::Or)
    }

    fn join(&mut self, other: &Self, operator: Term) -> Result<()> {
        self.terms.reserve(other.terms.len() + 1)?;
        self.terms.extend_from_slice(&other.terms)?;
        Ok(self.terms.push(operator)?)
    }

    /// Turns the formula into the one that holds on exactly the other plays.
    pub fn negate(&mut self) {
        for term in self.terms.iter_mut() {
            *term = term.dual();
        }
    }

    /// Whether the formula holds on a play that repeats `steps` for ever.
    ///
    /// Each step is given by its colours, in any order.
    pub fn accepts(&self, steps: &[&[Colour]]) -> Result<bool> {
        if steps.is_empty() {
            return Err(Error::InvalidArgument("a loop needs a step, but the count of steps is 0".into()));
        }
        let mut sightings = Buffer::new();
        for (step, colours) in steps.iter().enumerate() {
            for &colour in *colours {
                sightings.push((colour, step))?;
            }
        }
        sightings.sort_unstable();
        sightings.dedup();
        let steps_with = |colour: Colour| {
            sightings.partition_point(|seen| seen.0 <= colour)
                - sightings.partition_point(|seen| seen.0 < colour)
        };
        let mut values = Buffer::new();
        for &term in self.terms.iter() {
            let mut operand = || values.pop() == Some(true);
            let value = match term {
                Term::True => true,
                Term::False => false,
                Term::Inf(c) => steps_with(c) > 0,
                Term::Fin(c) => steps_with(c) == 0,
                Term::InfNot(c) => steps_with(c) < steps.len(),
                Term::FinNot(c) => steps_with(c) == steps.len(),
                Term::And => operand() & operand(),
                Term::Or => operand() | operand(),
            };
            values.push(value)?;
        }
        Ok(values[0])
    }
}

/// Formulas are equal if they are written alike, term for term.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.terms() == other.terms()
    }
}

impl Eq for Formula {}
