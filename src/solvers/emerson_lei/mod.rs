//! Emerson-Lei games, by recursion on the end components in which the opponent could win.
//!
//! In a subgame, the *favoured* player is the one who wins if all its colours recur. An *end component* is a strongly
//! connected part that she cannot leave, and it is *promising* if its colours win for the opponent. If he wins
//! anywhere, he wins all of some promising end component. So the [`search`] finds some that cover them all, and the
//! [`solver`] solves each as a game of its own. What he wins there is removed with its attractor, and the rest is solved
//! again. If he wins nothing, she wins everything.
//!
//! The search is the emptiness check of Baier, Blahoudek, Duret-Lutz, Klein, Müller and Strejček (ATVA 2019), with end
//! components in place of components. `docs/contributors/emerson-lei.md` has the argument.

mod as_parity;
mod branch;
mod carriers;
mod cascade;
mod demands;
mod erosion;
mod goals;
mod listing;
mod parts;
mod restraint;
mod search;
mod solver;
mod wishes;

pub(crate) use parts::{Event, Goals};
pub(crate) use solver::Solver;

use listing::Terms;

use crate::acceptance::{Atoms, Circuit, Ranker};
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::kernel::{Outcome, Tactics};
use crate::{Formula, Game, Result};

/// Unless it `may_list` the loops, the outcome has a plan.
pub(super) fn solve(game: &Game, formula: &Formula, may_list: bool, watch: &Watch) -> Result<Outcome> {
    watch.phase("solving the Emerson-Lei game", game.vertex_count())?;
    let mut atoms = Atoms::new(formula, watch)?;
    let circuit = Circuit::new(formula, &atoms, watch)?;
    let as_written = || as_parity::solve_if_written_so(game, &atoms, &circuit, watch);
    if let Some(outcome) = watch.attempt(Technique::Parity, as_written)?.flatten() {
        return Ok(outcome);
    }
    let (labels, mut condition) = (atoms.label_edges(game, watch)?, circuit.into());
    if let Some(terms) = may_list.then(|| Terms::read(formula, &atoms, watch)).transpose()?.flatten() {
        if let Some(listing) =
            watch.attempt(Technique::Listing, || terms.solve(game, &atoms, &labels, watch))?.flatten()
        {
            let winners =
                watch.tabulate(game.vertex_count(), |vertex| listing.role(listing.winners[vertex]))?;
            return Ok(Outcome { winners, tactics: Tactics::Listed(listing.into()) });
        }
    }
    let in_disguise = || {
        let priorities = Ranker::edge_priorities(&mut condition, &atoms, &labels, watch)?;
        priorities.map(|priorities| as_parity::solve_game(game, &priorities, watch)).transpose()
    };
    if let Some(outcome) = watch.attempt(Technique::Parity, in_disguise)?.flatten() {
        return Ok(outcome);
    }
    Solver::on_labels(game, atoms, condition, labels, watch)?.solve_all(watch)
}
