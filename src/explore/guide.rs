//! Chooses the open vertices to suggest.
//!
//! A proof that a player wins needs one move at each of its vertices, and every move at the other's. So each player
//! has a search from the start that guesses its own moves and follows all others, and the two take turns. Only when a
//! guess has no open vertex left do the moves that it put aside come up. Together they reach all that can matter.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{Guide, Queue};
use crate::{Game, Player, Result, Vertex};

const NO_EDGE: u32 = u32::MAX;

/// The marks of a vertex. The first two are shifted by the player's number.
const REACHED: u8 = 1;
const PUT_ASIDE: u8 = 4;
const SUGGESTED: u8 = 16;

/// Leaves up to `most` open vertices with the guide, and tells whether there is any.
pub(super) fn suggest(game: &mut Game, start: Vertex, most: usize, watch: &Watch) -> Result<bool> {
    // A failure drops the guide, and the next call makes another.
    let mut guide = game.memo.guide.0.take().unwrap_or_default();
    let mut search = Searches { guide: &mut guide, game, watch };
    search.take_in_growth()?;
    search.aim_at(start)?;
    search.pass_closed()?;
    search.fill(most)?;
    let found = !guide.suggested.is_empty();
    game.memo.guide.0 = Some(guide);
    Ok(found)
}

struct Searches<'a> {
    guide: &'a mut Guide,
    game: &'a Game,
    watch: &'a Watch,
}

impl Searches<'_> {
    #[inline]
    fn take_in_growth(&mut self) -> Result<()> {
        let Guide { last_edge, earlier_edge, marks, .. } = self.guide;
        last_edge.resize(self.game.vertex_count(), NO_EDGE)?;
        marks.resize(self.game.vertex_count(), 0)?;
        for edge in earlier_edge.len()..self.game.edge_count() {
            self.watch.tick(1)?;
            let last = &mut last_edge[self.game.arena.sources[edge] as usize];
            earlier_edge.push(std::mem::replace(last, edge as u32))?;
        }
        Ok(())
    }

    /// Starts afresh if a round has decided something, since that ends some searches and refutes some guesses.
    #[inline]
    fn aim_at(&mut self, start: Vertex) -> Result<()> {
        let decided = self.game.memo.decisions.as_ref().map_or(0, |known| known.decided);
        let guide = &mut *self.guide;
        let is_done = guide.start.is_some_and(|last| last != start && self.game.known_winner(last).is_some());
        if std::mem::replace(&mut guide.decided, decided) != decided || is_done {
            guide.forget();
        }
        if guide.start.replace(start) != Some(start) {
            self.reach(0, start)?;
            self.reach(1, start)?;
        }
        Ok(())
    }

    /// Goes on from the suggested vertices that the host has closed.
    #[inline]
    fn pass_closed(&mut self) -> Result<()> {
        let mut waiting = 0;
        for place in 0..self.guide.suggested.len() {
            let vertex = self.guide.suggested[place];
            if self.game.is_on_frontier(vertex) {
                self.guide.suggested[waiting] = vertex;
                waiting += 1;
                continue;
            }
            for player in 0..2 {
                if self.guide.marks[vertex as usize] & REACHED << player != 0 {
                    self.pass(player, vertex)?;
                }
            }
            self.guide.marks[vertex as usize] &= !SUGGESTED;
        }
        self.guide.suggested.truncate(waiting);
        Ok(())
    }

    #[inline]
    fn fill(&mut self, most: usize) -> Result<()> {
        while self.guide.suggested.len() < most {
            self.guide.turn += 1;
            let player = self.guide.turn % 2;
            if !self.advance(player)? && !self.advance(1 - player)? {
                break;
            }
        }
        Ok(())
    }

    /// Runs one player's search up to its next open vertex, and tells whether there is one.
    #[inline]
    fn advance(&mut self, player: usize) -> Result<bool> {
        loop {
            self.watch.tick(1)?;
            let Some(vertex) = self.guide.ahead[player].take() else {
                // The guess may yet succeed, if it only waits for the host.
                let Guide { suggested, marks, aside, .. } = &mut *self.guide;
                if suggested.iter().any(|&vertex| marks[vertex as usize] & REACHED << player != 0) {
                    return Ok(false);
                }
                let Some(other) = aside[player].take() else { return Ok(false) };
                self.reach(player, other)?;
                continue;
            };
            let marks = &mut self.guide.marks[vertex as usize];
            if !self.game.is_on_frontier(vertex) {
                self.pass(player, vertex)?;
            } else if *marks & SUGGESTED == 0 {
                *marks |= SUGGESTED;
                self.guide.suggested.push(vertex)?;
                return Ok(true);
            }
        }
    }

    #[inline]
    fn reach(&mut self, player: usize, vertex: Vertex) -> Result<()> {
        let marks = &mut self.guide.marks[vertex as usize];
        if *marks & REACHED << player == 0 && self.game.known_winner(vertex).is_none() {
            *marks |= REACHED << player;
            self.guide.ahead[player].items.push(vertex)?;
        }
        Ok(())
    }

    /// Follows the edges of a closed vertex.
    #[inline]
    fn pass(&mut self, player: usize, vertex: Vertex) -> Result<()> {
        let is_own = self.game.owners()[vertex as usize] as usize == player;
        let (mut edge, mut guess) = (self.guide.last_edge[vertex as usize], None);
        while edge != NO_EDGE {
            self.watch.tick(1)?;
            let to = self.game.arena.targets[edge as usize];
            if is_own {
                guess = guess.max(Some((self.promise(player, to), u32::MAX - edge, to)));
                let marks = &mut self.guide.marks[to as usize];
                if *marks & (REACHED | PUT_ASIDE) << player == 0 {
                    *marks |= PUT_ASIDE << player;
                    self.guide.aside[player].items.push(to)?;
                }
            } else {
                self.reach(player, to)?;
            }
            edge = self.guide.earlier_edge[edge as usize];
        }
        guess.map_or(Ok(()), |(_, _, to)| self.reach(player, to))
    }

    /// How much a move to `vertex` recommends itself: the less it leaves to explore, the better.
    #[inline]
    fn promise(&self, player: usize, vertex: Vertex) -> u8 {
        let _ = Player::Zero;
        match self.game.known_winner(vertex) {
            Some(winner) if winner as usize == player => 4,
            Some(_) => 0,
            None if self.guide.marks[vertex as usize] & REACHED << player != 0 => 3,
            None if !self.game.is_on_frontier(vertex) => 2,
            None => 1,
        }
    }
}

impl Guide {
    /// Takes time for what the searches have seen, not for the whole game.
    fn forget(&mut self) {
        for queue in self.ahead.iter_mut().chain(&mut self.aside) {
            queue.items.iter().for_each(|&vertex| self.marks[vertex as usize] = 0);
            *queue = Queue::default();
        }
        (self.start, self.suggested) = (None, Buffer::new());
    }
}

impl Queue {
    #[inline]
    fn take(&mut self) -> Option<Vertex> {
        let next = *self.items.get(self.taken)?;
        self.taken += 1;
        Some(next)
    }
}
