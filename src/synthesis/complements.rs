//! Rewrites `Inf(!c)` and `Fin(!c)`, which would count the colourless steps within a round.

use crate::base::memory::Buffer;
use crate::logic::Specification;
use crate::logic::diagrams::Algebra;
use crate::{Colour, Formula, Result, Term};

/// Gives the transitions that lack a negated colour a new one.
///
/// Returns the acceptance in those terms, and the marks of each transition with those of its state. If no colour
/// is negated, the marks stay as they are and none are returned.
pub(super) fn eliminate(
    automaton: &mut Specification,
    algebra: &Algebra,
) -> Result<(Formula, Option<Buffer<u32>>)> {
    let mut terms = Buffer::from_slice(automaton.acceptance.terms())?;
    let is_negated = |term: &&Term| matches!(term, Term::InfNot(_) | Term::FinNot(_));
    let negated = distinct_colours(terms.iter().filter(is_negated), algebra)?;
    if negated.is_empty() {
        return Ok((Formula::from_terms(&terms)?, None));
    }
    let mentioned = distinct_colours(terms.iter(), algebra)?;
    let unmentioned = (0..).filter(|colour| mentioned.binary_search(colour).is_err());
    let complements = Buffer::collect(unmentioned.take(negated.len()))?;
    let complement = |colour| complements[negated.partition_point(|&lower| lower < colour)];
    for term in &mut terms {
        *term = match *term {
            Term::InfNot(colour) => Term::Inf(complement(colour)),
            Term::FinNot(colour) => Term::Fin(complement(colour)),
            other => other,
        };
    }
    let (mut own, mut colours) = (Buffer::new(), Buffer::new());
    let mut marks = algebra.watch.filled(automaton.transitions.len(), 0)?;
    for state in 0..automaton.states.len() {
        for transition in automaton.states[state].transitions.clone() {
            own.clear();
            own.extend(automaton.colours(state as u32, &automaton.transitions[transition]))?;
            algebra.spend(own.len() + negated.len())?;
            algebra.watch.sort(&mut own)?;
            // The file's colours that the formula ignores may have become complements.
            colours.clear();
            colours
                .extend(own.iter().copied().filter(|colour| complements.binary_search(colour).is_err()))?;
            colours.extend(
                negated.iter().filter(|colour| own.binary_search(colour).is_err()).map(|&c| complement(c)),
            )?;
            marks[transition] = automaton.marks.intern(&colours)?;
        }
    }
    automaton.complements = complements;
    Ok((Formula::from_terms(&terms)?, Some(marks)))
}

fn distinct_colours<'a>(terms: impl Iterator<Item = &'a Term>, algebra: &Algebra) -> Result<Buffer<Colour>> {
    let mut colours = Buffer::collect(terms.filter_map(|term| term.colour()))?;
    algebra.watch.sort(&mut colours)?;
    colours.dedup();
    Ok(colours)
}
