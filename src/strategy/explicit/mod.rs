//! Controllers for explicit Muller games, worked out from the held sets when asked for.

mod one;
mod subgame;
mod tour;
mod zero;

use super::Controller;
use crate::base::watch::Watch;
use crate::solvers::explicit::reasons::Region;
use crate::{Player, Result, Solution};

pub(super) fn controller(solution: &Solution, player: Player, watch: &Watch) -> Result<Box<dyn Controller>> {
    let sets = solution.held_sets(watch)?;
    Ok(match player {
        Player::Zero => {
            let region = Region::new(&sets, solution.winners(), watch)?;
            Box::new(zero::PlayerZero::new(sets, region)?)
        }
        Player::One => Box::new(one::PlayerOne::new(solution, sets, watch)?),
    })
}
