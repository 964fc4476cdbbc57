//! Checks the certificate of an explicit Muller game. `docs/certificates.md` proves that the checks suffice.

mod one;
mod zero;

use std::cell::Cell;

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

/// A border lists at most this many exits for each member.
const EXITS_PER_MEMBER: usize = 4;

struct Checker<'a> {
    game: &'a Game,
    /// The game whose ids and names the messages show.
    shown: &'a Game,
    winners: &'a [Option<Player>],
    successors: Lists,
    /// All `OUTSIDE` between statements.
    marks: Buffer<u32>,
    /// The set at hand, or `None` for the whole arena.
    within: Option<u32>,
    /// The border of each set that is proved held or is conceded.
    borders: Buffer<Option<Border>>,
    /// Counts the sets that have been at hand.
    turn: usize,
    /// By vertex: the last set with a border that holds it.
    holders: Buffer<Option<u32>>,
    watch: &'a Watch,
}

/// Gives a set's exits, the successors outside it of its player 1 vertices, in space linear in the set.
#[derive(Default)]
struct Border {
    /// The exits, other than those of the `vertices`, which have too many to list.
    exits: Buffer<Vertex>,
    vertices: Buffer<Vertex>,
    /// The whole set in increasing order, unless it is the whole arena.
    members: Buffer<Vertex>,
    /// A smaller set with a border that lies within this one, and the members outside it.
    inner: Option<(u32, Buffer<Vertex>)>,
    /// The last turn in which the set was found to lie in the set at hand.
    inside_at: Cell<usize>,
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
    let holders = watch.filled(if game.sets.len() > 1 { game.vertex_count() } else { 0 }, None)?;
    let mut checker = Checker {
        game,
        shown: reader.game,
        winners,
        successors,
        marks,
        within: None,
        borders,
        turn: 1,
        holders,
        watch,
    };
    checker.check_player_zero(reader)?;
    checker.borders.fill_with(|| None);
    checker.holders.fill(None);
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
        Named(self.shown, vertex)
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
        (self.within, self.turn) = (Some(set), self.turn + 1);
        self.set_marks(self.members(set), INSIDE)?;
        check(self)?;
        (self.within, self.turn) = (None, self.turn + 1);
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
        self.watch.tick(border.exits.len())?;
        if border.exits.iter().any(|&to| self.mark(to) != OUTSIDE && wanted(to)) {
            return Ok(true);
        }
        for &vertex in &border.vertices {
            if self.any_successor(vertex, |to| wanted(to) && border.members.binary_search(&to).is_err())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn are_inside(&self, vertices: &[Vertex]) -> Result<bool> {
        self.watch.tick(1 + vertices.len())?;
        Ok(vertices.iter().all(|&vertex| self.mark(vertex) != OUTSIDE))
    }

    /// Whether `set` lies in the set at hand. Of nested sets, each member is read once in a turn.
    fn is_subset(&self, set: u32) -> Result<bool> {
        let (mut next, mut passed) = (Some(set), Buffer::new());
        while let Some(set) = next.take() {
            let border = self.borders[set as usize].as_ref();
            let rest = match border {
                Some(border) if border.inside_at.get() == self.turn => break,
                Some(Border { inner: Some((inner, rest)), .. }) => {
                    next = Some(*inner);
                    rest
                }
                _ => self.members(set),
            };
            if !self.are_inside(rest)? {
                return Ok(false);
            }
            passed.extend(border)?;
        }
        passed.iter().for_each(|border| border.inside_at.set(self.turn));
        Ok(true)
    }

    /// The border of `set`, which is the set at hand.
    fn border(&mut self, set: u32) -> Result<Border> {
        let (members, mut border) = (self.members(set), Border::default());
        if members.len() == self.game.vertex_count() {
            return Ok(border);
        }
        for &vertex in members.iter().filter(|&&vertex| self.owner(vertex) == Player::One) {
            let successors = self.successors.of(vertex);
            self.watch.tick(1 + successors.len().min(members.len()))?;
            let mut exits = successors.iter().copied().filter(|&to| self.mark(to) == OUTSIDE);
            if border.exits.len() + successors.len() <= EXITS_PER_MEMBER * members.len() {
                border.exits.extend(exits)?;
            } else if exits.next().is_some() {
                border.vertices.push(vertex)?;
            }
        }
        self.watch.sort(&mut border.exits)?;
        border.exits.dedup();
        border.members.extend_from_slice(members)?;
        self.watch.sort(&mut border.members)?;
        border.inner = self.inner_set(set, &border.members)?;
        Ok(border)
    }

    /// Tries the largest of the sets that last held a member of `set`, the set at hand, which has these `members`.
    fn inner_set(&mut self, set: u32, members: &[Vertex]) -> Result<Option<(u32, Buffer<Vertex>)>> {
        let (sets, holders) = (&self.game.sets, &mut self.holders);
        let last = members.iter().filter_map(|&member| holders.get_mut(member as usize)?.replace(set));
        let smaller =
            last.map(|other| (sets.size(other as usize), other)).filter(|other| other.0 < members.len());
        let Some((_, inner)) = smaller.max() else { return Ok(None) };
        let Some(Border { members: within, .. }) = &self.borders[inner as usize] else { return Ok(None) };
        if !self.are_inside(within)? {
            return Ok(None);
        }
        let mut within = within.iter().peekable();
        let rest = members.iter().copied().filter(|member| within.next_if_eq(&member).is_none());
        Ok(Some((inner, Buffer::collect(rest)?)))
    }
}
