//! The envelope of a specification whose condition is not parity, from its product with a parity automaton.
//!
//! A controller with memory has one move in each of its states, so few of them can be merged. In the product the
//! memory is part of the state, and the winner has all the freedom of a parity game.

use super::envelope::{self, Graph};
use super::zielonka::Tree;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::logic::specification::{Specification, State, Transition};
use crate::synthesis::{game, unsplit};
use crate::{Formula, Parity, Result, Solution, Vertex};

/// The steps that each transition of the product is charged, for all that is done with it later.
const STEPS_PER_TRANSITION: usize = 32;

/// The graph for the winner at `start`, or [`Error::Limit`](crate::Error::Limit) if the product takes more `steps`.
pub(super) fn graph(
    specification: &Specification,
    start: Vertex,
    steps: usize,
    watch: &Watch,
) -> Result<Graph> {
    let mut tree = Tree::new(&specification.acceptance, steps, watch)?;
    let mut product = unsplit::without_states(specification, specification.leader)?;
    // The table starts with the empty list, so a state is one below the number of its pair.
    let (mut pairs, mut origins, mut priorities) = (ListTable::default(), Buffer::new(), 0);
    pairs.intern(&[start, tree.first_leaf(0)? as u32])?;
    while product.states.len() + 1 < pairs.len() {
        let pair = pairs.get(product.states.len() as u32 + 1);
        let (state, leaf, first) = (pair[0], pair[1] as usize, product.transitions.len());
        for origin in specification.states[state as usize].transitions.clone() {
            let transition = &specification.transitions[origin];
            tree.spend(STEPS_PER_TRANSITION)?;
            let (next, priority) =
                tree.step(leaf, tree.atoms_of(specification.colours(state, transition)))?;
            let target = pairs.intern_watched(&[transition.target, next as u32], watch)? - 1;
            let marks = product.marks.intern(&[priority])?;
            product.transitions.push(Transition { label: transition.label, target, marks })?;
            origins.push(origin as u32)?;
            priorities = priorities.max(priority + 1);
        }
        let transitions = first..product.transitions.len();
        product.states.push(State { offset: 0, marks: ListTable::EMPTY, transitions })?;
    }
    product.acceptance = Formula::parity(Parity::MinEven, priorities)?;
    let solution = Solution::of(game(product, None, watch)?, watch)?;
    let product = solution.game().specification.as_deref().expect("the game was made from one");
    let mut graph = envelope::graph(&solution, product, 0, watch)?;
    graph.rename(|state| pairs.get(state + 1)[0], &origins);
    Ok(graph)
}
