//! Finds in one sweep most vertices from which a player can force the play to the frontier or to what it has won.
//!
//! A host adds the edges of a vertex after the edge that led to it. So going through the edges from the last to the
//! first attracts along every path of discovery, with no lists of predecessors. What it misses is left to the solver.

use crate::base::watch::Watch;
use crate::memo::{Decisions, Standing};
use crate::{Edge, Game, Player, Result};

const BOTH: u8 = 0b11;

/// Gives each undecided vertex the bit of each player who is seen to win its hopeful game there.
pub(super) fn sweep(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    let Decisions { standings, places: missing, vertices, edges, .. } = known;
    let goal = game.goal();
    vertices.in_runs(game.vertex_count(), false, watch, |run| {
        for &vertex in run {
            let (standing, owner) = (&mut standings[vertex as usize], game.owners()[vertex as usize]);
            *standing = standing.with_hopes(match (goal, game.is_on_frontier(vertex), standing.has_edge()) {
                (Some((colour, seeker)), ..) if game.vertex_has(vertex, colour) => Standing::bit(seeker),
                (_, false, true) => 0,
                (_, false, false) => Standing::bit(game.dead_ends().winner(owner)),
                (_, true, true) => Standing::bit(owner),
                (_, true, false) => BOTH,
            });
            missing[vertex as usize] = 0;
        }
        Ok(())
    })?;
    let sources = &game.arena.sources[..];
    edges.in_runs(sources.len(), false, watch, |run| {
        let missing = &mut missing[..];
        run.iter().for_each(|&edge| missing[sources[edge as usize] as usize] += 1);
        Ok(())
    })?;
    edges.in_runs(sources.len(), true, watch, |run| {
        match goal {
            None => attract(run, game, standings, missing, |_| None),
            Some((colour, seeker)) => {
                attract(run, game, standings, missing, |edge| game.step_has(edge, colour).then_some(seeker))
            }
        }
        Ok(())
    })
}

/// `missing` counts the edges of each vertex that are not yet known to be good for its owner's opponent.
fn attract(
    edges: &[Edge],
    game: &Game,
    standings: &mut [Standing],
    missing: &mut [u32],
    won_on: impl Fn(Edge) -> Option<Player>,
) {
    let (owners, sources, targets) = (game.owners(), &game.arena.sources[..], &game.arena.targets[..]);
    for &edge in edges.iter().rev() {
        let ahead = won_on(edge).map_or(standings[targets[edge as usize] as usize].hopes(), Standing::bit);
        let from = sources[edge as usize] as usize;
        let own = Standing::bit(owners[from]);
        missing[from] -= u32::from(ahead & !own != 0);
        let gained = ahead & own | (u8::from(missing[from] == 0) * (BOTH ^ own));
        standings[from] = standings[from].with_hopes(standings[from].hopes() | gained);
    }
}

#[inline]
pub(super) fn has(standing: Standing, player: Player) -> bool {
    standing.hopes() & Standing::bit(player) != 0
}
