//! Checks the certificate of an explicit Muller game. `docs/certificates.md` proves that the checks suffice.

mod one;
mod zero;

use super::Reader;
use super::claim::Lists;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::{Game, Player, Result, Vertex};

/// The marks of vertices outside and inside the set at hand. Any higher mark is inside too.
const OUTSIDE: u32 = 0;
const INSIDE: u32 = 1;
/// The least mark of a vertex that is derived, or that lies in a trap.
const CHOSEN: u32 = 2;

struct Checker<'a> {
    game: &'a Game,
    winners: &'a [Option<Player>],
    successors: Lists,
    /// All `OUTSIDE` between statements.
    marks: Buffer<u32>,
    /// The set at hand, or `None` for the whole arena.
    within: Option<u32>,
    /// The border of each set that is proved held or is conceded.
    borders: Buffer<Option<Border>>,
    watch: &'a Watch,
}

/// Gives a set's exits, the successors outside it of its player 1 vertices, in space linear in the set.
struct Border {
    /// The player 1 vertices that have an exit.
    vertices: Buffer<Vertex>,
    /// The whole set in increasing order, if there is any such vertex.
    members: Buffer<Vertex>,
}

pub(super) fn check(
    game: &Game,
    winners: &[Option<Player>],
    reader: &mut Reader,
    watch: &Watch,
) -> Result<()> {
    let (successors, marks) =
        (Lists::successors(game, watch)?, Buffer::filled(game.vertex_count(), OUTSIDE)?);
    let borders = Buffer::collect((0..game.sets.len()).map(|_| None))?;
    let mut checker = Checker { game, winners, successors, marks, within: None, borders, watch };
    checker.check_player_zero(reader)?;
    checker.borders.fill_with(|| None);
    checker.check_player_one(reader)
}

impl<'a> Checker<'a> {
    fn members(&self, set: u32) -> &'a [Vertex] {
        self.game.sets.get(set as usize)
    }

    fn owner(&self, vertex: Vertex) -> Player {
        self.game.owners()[vertex as usize]
    }

    fn name(&self, vertex: Vertex) -> Named<'a> {
        Named(self.game, vertex)
    }

    fn mark(&self, vertex: Vertex) -> u32 {
        self.marks[vertex as usize]
    }

    fn set_marks(&mut self, vertices: &[Vertex], mark: u32) -> Result<()> {
        let marks = &mut self.marks;
        self.watch.in_runs(vertices.len(), |run| vertices[run].iter().for_each(|&v| marks[v as usize] = mark))
    }

    fn is_dead_end_won_by(&self, vertex: Vertex, player: Player) -> bool {
        self.successors.of(vertex).is_empty() && self.game.dead_ends().winner(self.owner(vertex)) == player
    }

    /// Runs `check` with `set` as the set at hand.
    fn inside(&mut self, set: u32, check: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.within = Some(set);
        self.set_marks(self.members(set), INSIDE)?;
        check(self)?;
        self.within = None;
        self.set_marks(self.members(set), OUTSIDE)
    }

    /// Whether `wanted` accepts a successor of `vertex` in the set at hand, in time for the smaller of the two.
    #[inline]
    fn any_successor(&self, vertex: Vertex, wanted: impl Fn(Vertex) -> bool) -> Result<bool> {
        let successors = self.successors.of(vertex);
        let few = self.within.map(|set| self.members(set)).filter(|members| members.len() < successors.len());
        self.watch.tick(1 + few.unwrap_or(successors).len())?;
        Ok(match few {
            Some(members) => members.iter().any(|to| successors.binary_search(to).is_ok() && wanted(*to)),
            None => successors.iter().any(|&to| self.mark(to) != OUTSIDE && wanted(to)),
        })
    }

    /// Whether `wanted` accepts an exit, in the set at hand, of the set with this border.
    fn any_exit(&self, border: &Border, wanted: impl Fn(Vertex) -> bool) -> Result<bool> {
        for &vertex in &border.vertices {
            if self.any_successor(vertex, |to| wanted(to) && border.members.binary_search(&to).is_err())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_subset(&self, set: u32) -> Result<bool> {
        self.watch.tick(1 + self.members(set).len())?;
        Ok(self.members(set).iter().all(|&vertex| self.mark(vertex) != OUTSIDE))
    }

    /// The border of `set`, which is the set at hand.
    fn border(&self, set: u32) -> Result<Border> {
        let (members, mut border) =
            (self.members(set), Border { vertices: Buffer::new(), members: Buffer::new() });
        if members.len() == self.game.vertex_count() {
            return Ok(border);
        }
        for &vertex in members.iter().filter(|&&vertex| self.owner(vertex) == Player::One) {
            let successors = self.successors.of(vertex);
            self.watch.tick(1 + successors.len().min(members.len()))?;
            if successors.iter().any(|&to| self.mark(to) == OUTSIDE) {
                border.vertices.push(vertex)?;
            }
        }
        if !border.vertices.is_empty() {
            border.members.extend_from_slice(members)?;
            self.watch.sort(&mut border.members)?;
        }
        Ok(border)
    }
}
