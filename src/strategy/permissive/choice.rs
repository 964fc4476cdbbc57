//! Which of the arena's edges a play may take.

use std::cell::Cell;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Edge, Game, Player, Result, Solution, Vertex};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It is not within her region, or it ends the play.
    Outside,
    /// An option that may close a losing loop.
    Detour,
    /// It is kept, and needs no further look.
    Settled,
    /// It is kept so far. Her strategy does not take it.
    Optional,
    /// Her strategy takes it, or it is the opponent's.
    Planned,
}

/// An edge goes by its *slot*, which is its place in the arena's lists.
pub(super) struct Choice<'a> {
    pub(super) game: &'a Game,
    pub(super) player: Player,
    pub(super) out: &'a Adjacency,
    /// By slot.
    pub(super) edges: &'a [Edge],
    pub(super) standings: Buffer<Cell<Standing>>,
}

impl<'a> Choice<'a> {
    /// Keeps all edges within her region in a finished game. She has `moves` by vertex.
    pub(super) fn new(solution: &'a Solution, player: Player, moves: &[Edge], watch: &Watch) -> Result<Self> {
        let (game, winners) = (solution.game(), solution.winners());
        let edges = &game.arena.edges_by_source(watch)?.items[..];
        let out = game.arena.successors(watch)?;
        let (standings, goal) = (watch.filled(edges.len(), Cell::new(Standing::Outside))?, game.goal());
        for vertex in solution.region(player) {
            let (slots, is_hers) = (out.range(vertex), game.owners()[vertex as usize] == player);
            watch.tick(1 + slots.len())?;
            if !is_hers && goal.is_none() {
                standings[slots].iter().for_each(|standing| standing.set(Standing::Planned));
                continue;
            }
            let (planned, other) =
                (moves[vertex as usize], if is_hers { Standing::Optional } else { Standing::Planned });
            for ((standing, &edge), &to) in
                standings[slots.clone()].iter().zip(&edges[slots]).zip(out.of(vertex))
            {
                let stays =
                    (winners[to as usize] == player) & goal.is_none_or(|goal| !game.step_has(edge, goal.0));
                let inside = if edge == planned { Standing::Planned } else { other };
                standing.set(if stays { inside } else { Standing::Outside });
            }
        }
        Ok(Self { game, player, out, edges, standings })
    }

    #[inline]
    pub(super) fn is_kept(&self, slot: usize) -> bool {
        self.standings[slot].get() >= Standing::Settled
    }

    /// The standing, the edge and the target of each slot of `vertex`.
    #[inline]
    pub(super) fn exits(&self, vertex: Vertex) -> impl Iterator<Item = (&Cell<Standing>, usize, usize)> {
        let slots = self.out.range(vertex);
        let ends = self.edges[slots.clone()].iter().zip(&self.out.items[slots.clone()]);
        self.standings[slots]
            .iter()
            .zip(ends)
            .map(|(standing, (&edge, &to))| (standing, edge as usize, to as usize))
    }
}
