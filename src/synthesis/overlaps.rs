//! Tells edges that overlap harmlessly from those that make an automaton nondeterministic.

use super::evaluate::Letters;
use super::game::located;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::diagrams::FALSE;
use crate::text::Scanner;
use crate::{Error, Result};

/// Fails if one letter matches two edges of a state that differ in their targets or colours.
pub(super) fn check(specification: &Specification, text: Option<&Scanner>, watch: &Watch) -> Result<()> {
    Letters::fit_for(specification, text, watch, |mut letters| {
        for (state, stated) in (0..).zip(&specification.states) {
            let found = located(clash(specification, state, &mut letters), stated.offset, text)?;
            if let Some([first, second]) = found.map(|edges| edges.map(|edge| edge + 1)) {
                let message = format!(
                    "the automaton is nondeterministic: one letter matches edges {first} and {second} of state {state}, \
                     counted from 1, which differ in target or colours"
                );
                return Err(match text {
                    Some(text) => text.error_at(stated.offset, message),
                    None => Error::Unsupported(message),
                });
            }
        }
        Ok(())
    })
}

fn clash(specification: &Specification, state: u32, letters: &mut Letters) -> Result<Option<[usize; 2]>> {
    let (Letters { algebra, functions, .. }, edges) = (letters, specification.transitions_of(state));
    let mut distinct = ListTable::default();
    let outcomes = specification.outcomes(state, &mut distinct, algebra.watch)?;
    let function = |edge: usize| functions[edges[edge].label as usize];
    // The letters of the edges so far: all of them, and those of each outcome, which have none in common.
    let (mut matched, mut by_outcome) = (FALSE, Buffer::filled(distinct.len(), FALSE)?);
    for (second, &outcome) in outcomes.iter().enumerate() {
        let own = &mut by_outcome[outcome as usize];
        let fresh = algebra.and_not(function(second), *own)?;
        if algebra.meet(matched, fresh)? {
            for first in 0..second {
                if algebra.meet(function(first), fresh)? {
                    return Ok(Some([first, second]));
                }
            }
        }
        (matched, *own) = (algebra.or(matched, fresh)?, algebra.or(*own, fresh)?);
    }
    Ok(None)
}
