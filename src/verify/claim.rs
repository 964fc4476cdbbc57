//! What a certificate claims, and the arena in the form that checking it needs.

use super::{Reader, reject};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::{Game, Player, Result, Vertex};

/// Reads the two regions, which hold no vertex twice.
pub(super) fn winners(game: &Game, reader: &mut Reader, watch: &Watch) -> Result<Buffer<Option<Player>>> {
    let mut claims = Buffer::filled(game.vertex_count(), None)?;
    for (keyword, player) in [("win0", Player::Zero), ("win1", Player::One)] {
        reader.expect(keyword)?;
        while !reader.eat(";") {
            watch.tick(1)?;
            let vertex = reader.vertex()?;
            if claims[vertex as usize].replace(player).is_some() {
                return Err(reject(format_args!("vertex {} is given a winner twice", Named(game, vertex))));
            }
        }
    }
    Ok(claims)
}

/// Fails, adding `advice`, unless every vertex has a winner.
pub(super) fn check_total(game: &Game, claims: &[Option<Player>], advice: &str) -> Result<()> {
    let Some(vertex) = claims.iter().position(Option::is_none) else { return Ok(()) };
    Err(reject(format_args!("vertex {} is given no winner{advice}", Named(game, vertex as Vertex))))
}

/// An open vertex is safe only for its owner, and only if that player has an edge already.
pub(super) fn check_open(game: &Game, vertex: Vertex, player: Player, has_edge: bool) -> Result<()> {
    if !game.is_open(vertex)? || (has_edge && game.owners()[vertex as usize] == player) {
        return Ok(());
    }
    Err(reject(format_args!(
        "vertex {} is open, and can gain an edge that player {player} loses by",
        Named(game, vertex)
    )))
}

pub(super) fn check_open_vertices(game: &Game, claims: &[Option<Player>], watch: &Watch) -> Result<()> {
    if game.open_vertices().next().is_none() {
        return Ok(());
    }
    let edges = Lists::new(game, |edge| edge as u32, watch)?;
    game.open_vertices().try_for_each(|vertex| {
        watch.tick(1)?;
        claims[vertex as usize]
            .map_or(Ok(()), |player| check_open(game, vertex, player, !edges.of(vertex).is_empty()))
    })
}

/// A number for each edge, listed by source in the order of the edges.
pub(super) struct Lists {
    offsets: Buffer<u32>,
    items: Buffer<u32>,
}

impl Lists {
    pub(super) fn new(game: &Game, item: impl Fn(usize) -> u32, watch: &Watch) -> Result<Self> {
        let sources = &game.arena.sources;
        let mut offsets = Buffer::filled(game.vertex_count() + 1, 0)?;
        watch.in_runs(sources.len(), |run| {
            sources[run].iter().for_each(|&from| offsets[from as usize] += 1)
        })?;
        (1..offsets.len()).for_each(|vertex| offsets[vertex] += offsets[vertex - 1]);
        let mut items = Buffer::filled(sources.len(), 0)?;
        watch.in_runs(sources.len(), |run| {
            for edge in run.map(|done| sources.len() - 1 - done) {
                let end = &mut offsets[sources[edge] as usize];
                *end -= 1;
                items[*end as usize] = item(edge);
            }
        })?;
        Ok(Self { offsets, items })
    }

    /// The successors of each vertex, in increasing order.
    pub(super) fn successors(game: &Game, watch: &Watch) -> Result<Self> {
        let mut lists = Self::new(game, |edge| game.arena.targets[edge], watch)?;
        for ends in lists.offsets.windows(2) {
            watch.sort(&mut lists.items[ends[0] as usize..ends[1] as usize])?;
        }
        Ok(lists)
    }

    pub(super) fn retain(&mut self, keep: impl Fn(u32) -> bool, watch: &Watch) -> Result<()> {
        let (mut next, mut kept) = (0, 0);
        for end in &mut self.offsets[1..] {
            watch.tick(1 + *end as usize - next)?;
            for index in next..*end as usize {
                self.items[kept] = self.items[index];
                kept += usize::from(keep(self.items[index]));
            }
            (next, *end) = (*end as usize, kept as u32);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn of(&self, vertex: Vertex) -> &[u32] {
        &self.items[self.offsets[vertex as usize] as usize..self.offsets[vertex as usize + 1] as usize]
    }
}
