//! Controllers for explicit Muller games, worked out from the held sets when asked for.

mod one;
mod subgame;
mod tour;
mod ways;
mod zero;

use ways::Approach;

use super::Controller;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::solution::Manner;
use crate::solvers::explicit::reasons::{Inference, Region, Rule};
use crate::{Player, Result, Solution, Vertex};

pub(super) fn controller(
    solution: &Solution,
    player: Player,
    manner: Manner,
    watch: &Watch,
) -> Result<Box<dyn Controller>> {
    let sets = solution.held_sets(watch)?;
    Ok(match player {
        Player::Zero => {
            let (mut approach, size_limit) = match manner {
                Manner::Plain => (Approach::derived(solution, &sets, watch)?, 0),
                _ => (Approach::shortest(solution, &sets, watch)?, ways::size_limit(&sets, watch)?),
            };
            // A detour can leave a home.
            if matches!(manner, Manner::Shielded(_)) {
                approach.is_home.clear();
            }
            Box::new(zero::PlayerZero::new(sets, approach, size_limit)?)
        }
        Player::One => Box::new(one::PlayerOne::new(solution, sets, watch)?),
    })
}

/// Marks the edges of the rules by which player 0 derives its region, and the held sets that it relies on.
pub(super) fn derived_edges(solution: &Solution, watch: &Watch) -> Result<Buffer<bool>> {
    let (sets, game) = (solution.held_sets(watch)?, solution.game());
    let (mut sources, mut targets) = (Buffer::new(), Buffer::new());
    let mut is_needed = watch.filled(game.sets.len(), false)?;
    let mut note =
        |steps: &[Inference], vertex: &dyn Fn(u32) -> Vertex, is_needed: &mut [bool]| -> Result<()> {
            for &Inference { head, rule } in steps {
                watch.tick(1)?;
                match rule {
                    Rule::Move(to) => sources.push(vertex(head)).and_then(|()| targets.push(vertex(to)))?,
                    Rule::Hold(set) => is_needed[set as usize] = true,
                    Rule::AnyMove => {}
                }
            }
            Ok(())
        };
    note(&Region::new(&sets, solution.winners(), watch)?.steps, &|vertex| vertex, &mut is_needed)?;
    for &set in sets.by_size().iter().rev() {
        if is_needed[set as usize] {
            let (subarena, steps) = sets.derive(set, watch)?;
            note(&steps, &|place| subarena.members.at(place), &mut is_needed)?;
        }
    }
    // Looking the edges up by source waits far less for memory than in the order of the steps.
    let moves = Adjacency::new(game.vertex_count(), &sources, &targets, watch)?;
    let mut marks = watch.filled(game.edge_count(), false)?;
    for from in 0..game.vertex_count() as Vertex {
        watch.tick(1 + moves.of(from).len())?;
        let edges = moves.of(from).iter().filter_map(|&to| sets.edges.between(from, to));
        edges.for_each(|edge| marks[edge as usize] = true);
    }
    Ok(marks)
}
