//! Finds in one sweep most vertices from which a player can force the play to the frontier or to what it has won.
//!
//! A host adds the edges of a vertex after the edge that led to it. So going through the edges from the last to the
//! first attracts along every path of discovery, with no lists of predecessors. What it misses is left to the solver.

use crate::base::watch::Watch;
use crate::memo::{Decisions, Standing};
use crate::{Edge, Game, Player, Result, Vertex};

const BOTH: u8 = 0b11;

/// Gives each undecided vertex the bit of each player who is seen to win its hopeful game there.
pub(super) fn sweep(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    let Decisions { standings, places, vertices, edges, .. } = known;
    let (standings, missing) = (&mut standings[..], &mut places[..]);
    let (owners, sources, targets) = (game.owners(), &game.arena.sources[..], &game.arena.targets[..]);
    let goal = game.goal();
    vertices.each(owners.len(), watch, |vertex| {
        let (standing, is_open) = (standings[vertex], game.is_on_frontier(vertex as Vertex));
        let hopes = match (goal, is_open, standing.has_edge()) {
            (Some((colour, seeker)), ..) if game.vertex_has(vertex as Vertex, colour) => {
                Standing::bit(seeker)
            }
            (_, true, false) => BOTH,
            (_, true, true) => Standing::bit(owners[vertex]),
            (_, false, false) => Standing::bit(game.dead_ends().winner(owners[vertex])),
            (_, false, true) => 0,
        };
        (standings[vertex], missing[vertex]) = (standing.with_hopes(hopes), 0);
    })?;
    edges.each(sources.len(), watch, |edge| missing[sources[edge] as usize] += 1)?;
    edges.each_back(sources.len(), watch, |edge| {
        let from = sources[edge] as usize;
        let ahead = match goal {
            Some((colour, seeker)) if game.step_has(edge as Edge, colour) => Standing::bit(seeker),
            _ => standings[targets[edge] as usize].hopes(),
        };
        let own = Standing::bit(owners[from]);
        missing[from] -= u32::from(ahead & !own != 0);
        let gained = ahead & own | if missing[from] == 0 { BOTH ^ own } else { 0 };
        standings[from] = standings[from].with_hopes(standings[from].hopes() | gained);
    })
}

#[inline]
pub(super) fn has(standing: Standing, player: Player) -> bool {
    standing.hopes() & Standing::bit(player) != 0
}
