//! A specification that is cut down to its core, and one that holds whatever anyone does.

use std::sync::Arc;

use crate::base::memory::{Buffer, TryClone};
use crate::base::watch::Watch;
use crate::explain::blame::{Blame, is_foregone};
use crate::logic::Specification;
use crate::logic::diagrams::{FALSE, TRUE};
use crate::logic::labels::{Label, Labels};
use crate::logic::specification::Names;
use crate::synthesis::{Synthesis, solitaire};
use crate::{Error, Formula, Player, Result, Solution, Vertex};

/// The solution of the specification with nothing left but the core.
pub(super) fn solution(whole: &Solution, blame: Option<&Blame>, watch: &Watch) -> Result<Solution> {
    let (Some(Blame { left: Some(left), solution, .. }), Some(stated)) = (blame, &whole.game().specification)
    else {
        return Ok(whole.clone());
    };
    let mut game = solution.game().clone();
    game.specification = Some(Arc::new(accepting(stated, left.try_clone()?, watch)?));
    Solution::of(game, watch)
}

fn accepting(stated: &Specification, acceptance: Formula, watch: &Watch) -> Result<Specification> {
    let mut labels = Labels::default();
    for label in 0..stated.labels.len() as Label {
        watch.tick(1 + stated.labels.steps(label).len())?;
        labels.steps.extend_from_slice(stated.labels.steps(label))?;
        labels.finish(stated.labels.offset(label))?;
    }
    Ok(Specification {
        names: Names { text: stated.names.text.try_clone()?, ends: stated.names.ends.try_clone()? },
        is_output: stated.is_output.try_clone()?,
        labels,
        states: Buffer::from_slice(&stated.states)?,
        transitions: Buffer::from_slice(&stated.transitions)?,
        marks: stated.marks.try_clone()?,
        acceptance,
        complements: stated.complements.try_clone()?,
        taken: stated.taken.try_clone()?,
        ..*stated
    })
}

/// Whether every word from `start` has a run, and `acceptance` holds on each. It is false if that takes too long.
pub(super) fn is_valid(synthesis: &mut Synthesis, acceptance: &Formula, start: Vertex) -> Result<bool> {
    let Synthesis { specification, letters, .. } = synthesis;
    let (functions, watch) = (&letters.functions, letters.algebra.watch);
    let exists = |transition: usize| functions[specification.transitions[transition].label as usize] != FALSE;
    let (mut is_seen, mut waiting) = (watch.filled(specification.states.len(), false)?, Buffer::new());
    waiting.push(start)?;
    while let Some(state) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[state as usize], true) {
            let transitions = specification.transitions_of(state);
            watch.tick(1 + transitions.len())?;
            match letters.algebra.any(transitions.iter().map(|edge| functions[edge.label as usize])) {
                Ok(TRUE) => {}
                Ok(_) | Err(Error::Limit(_)) => return Ok(false),
                Err(error) => return Err(error),
            }
            let onward =
                specification.states[state as usize].transitions.clone().filter(|&edge| exists(edge));
            waiting.extend(onward.map(|edge| specification.transitions[edge].target))?;
        }
    }
    let mut game = solitaire(specification, exists, watch)?.0;
    game.set_formula(acceptance.try_clone()?)?;
    is_foregone(&game, start, Player::Zero, watch)
}
