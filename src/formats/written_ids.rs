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

    /// Writes what `Listing::vertex` reads, with a space before it.
    pub(crate) fn write_vertex(&self, vertex: Vertex, out: &mut Output, watch: &Watch) -> Result<()> {
        watch.reach(vertex as usize);
        watch.tick(1)?;
        out.str(if self.game.owners()[vertex as usize] == Player::Zero { " 0" } else { " 1" })?;
        self.write_list(self.game.arena.successors(watch)?.of(vertex), out, watch)?;
        if let Some(name) = self.game.name(vertex) {
            watch.tick(name.len())?;
            out.str(" ")?;
            out.quoted(name)?;
        }
        out.str(";\n")
    }
}
