//! How `.muller`, PGSolver and `paritysol` files write vertices.

use crate::base::watch::Watch;
use crate::text::Output;
use crate::{Game, Player, Result, Vertex};

/// The id under which a writer lists each vertex: its own, or its number if the game has helper vertices.
pub(crate) struct WrittenIds<'a> {
    game: &'a Game,
    renumber: bool,
}

impl<'a> WrittenIds<'a> {
    pub(crate) fn new(game: &'a Game) -> Self {
        Self { game, renumber: (0..game.vertex_count() as Vertex).any(|vertex| game.id(vertex).is_none()) }
    }

    #[inline]
    pub(crate) fn of(&self, vertex: Vertex) -> u64 {
        self.game.id(vertex).filter(|_| !self.renumber).unwrap_or(vertex.into())
    }

    /// Writes a space and the ids with commas between them, or nothing if there are none.
    pub(crate) fn write_list(&self, vertices: &[Vertex], out: &mut Output, watch: &Watch) -> Result<()> {
        for (index, &vertex) in vertices.iter().enumerate() {
            watch.tick(1)?;
            out.str(if index == 0 { " " } else { "," })?;
            out.number(self.of(vertex))?;
        }
        Ok(())
    }

    /// The highest id, or 0 if there is no vertex.
    pub(crate) fn highest(&self) -> u64 {
        (0..self.game.vertex_count() as Vertex).map(|vertex| self.of(vertex)).max().unwrap_or(0)
    }

    /// Writes `owner` and the successors of `vertex`, with a space before them.
    pub(crate) fn write_vertex(
        &self,
        vertex: Vertex,
        owner: Player,
        out: &mut Output,
        watch: &Watch,
    ) -> Result<()> {
        watch.reach(vertex as usize);
        watch.tick(1)?;
        out.str(if owner == Player::Zero { " 0" } else { " 1" })?;
        self.write_list(self.game.arena.successors(watch)?.of(vertex), out, watch)
    }
}
