//! Chooses the open vertices to suggest.
//!
//! A proof that a player wins needs one move at each of its vertices, and every move at the other's. So each player
//! has a search from the start that guesses its own moves and follows all others. When a guess has no open vertex
//! left, the moves that it put aside come up. So either search reaches all that can matter in the end.
//!
//! Those go breadth first, and close long loops late. So the [depth-first search](super::search) has a share of the turns.
//! It waits for only one vertex at a time. The rest of its share of a batch is a *beam*: the open vertices found last.

use std::cmp::Reverse;

use super::search::STALLED_TURNS;
use super::stacks::sole_chooser;
use crate::base::watch::Watch;
use crate::memo::{Guess, Guide, Queue, Search, Standing};
use crate::{Game, Player, Result, Vertex};

/// A guess can run on for ever in an infinite game, so after this many turns it takes a detour all the same.
const TURNS_PER_DETOUR: usize = 32;

/// A failed guess counts as this many vertices still to do, and as one more for every so many failures.
const DETOUR_COST: usize = 8;
const PATIENCE: usize = 64;

/// Where the depth-first search leads, it has every other turn until it has had this many. From then on the guesses go
/// through one vertex for every [`DIVES_PER_GUESS`] of its turns.
const EVEN_TURNS: usize = 1 << 12;
const DIVES_PER_GUESS: usize = 32;

/// Elsewhere a loop is seldom a proof, and the search has one turn in this many, or in that many while it has stalled.
const TURNS_PER_DIVE: usize = 16;
const TURNS_PER_STALLED_DIVE: usize = 64;

/// A call takes the search only one step deeper. So where it leads, a batch has only this many vertices, and one more
/// for every so many that are closed.
const LEAST_WIDTH: usize = 4;
const CLOSED_PER_WIDTH: usize = 256;

/// The marks of a vertex. Each is shifted by the player's number.
const REACHED: u8 = 1;
const PUT_ASIDE: u8 = 4;
const WAITING: u8 = 16;
/// This one is not.
const SUGGESTED: u8 = 64;

/// Leaves up to `most` open vertices with the guide, and tells whether there is any.
#[inline]
pub(super) fn suggest(game: &mut Game, start: Vertex, most: usize, watch: &Watch) -> Result<bool> {
    // A failure drops the guide, and the next call makes another.
    let mut guide = game.memo.guide.0.take().unwrap_or_default();
    let mut search = Searches { guide: &mut guide, game, watch };
    search.take_in_growth()?;
    search.aim_at(start)?;
    let leads = search.guide.leads(game);
    let closed = game.vertex_count() - game.open_count();
    let is_batch = most > 1;
    // A guess would go through the whole game in search of open vertices that are not there.
    let most = most.min(game.open_count());
    let most = if leads { most.min(LEAST_WIDTH + closed / CLOSED_PER_WIDTH) } else { most };
    if leads && is_batch {
        search.extend_beam()?;
    }
    search.pass_closed()?;
    search.dive(start, most, leads)?;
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
        self.guide.take_in_edges(self.game, self.watch)?;
        if self.guide.marks.len() < self.game.vertex_count() {
            self.watch.grow(&mut self.guide.marks, self.game.vertex_count() + 256, 0)?;
        }
        Ok(())
    }

    /// Starts afresh if a round has decided something, since that ends some searches and refutes some guesses.
    #[inline]
    fn aim_at(&mut self, start: Vertex) -> Result<()> {
        let guide = &mut *self.guide;
        if std::mem::take(&mut guide.is_outdated) {
            guide.marks.fill(0);
            guide.suggested.clear();
            guide.beam.clear();
            (guide.start, guide.guesses) = Default::default();
        }
        if guide.start.replace(start) != Some(start) {
            guide.beam.clear();
            self.reach(0, start)?;
            self.reach(1, start)?;
        }
        Ok(())
    }

    /// Adds the open successors of the suggested vertices that the host has closed, so that the first come off first.
    fn extend_beam(&mut self) -> Result<()> {
        let (Guide { suggested, beam, runs, .. }, game) = (&mut *self.guide, self.game);
        let before = beam.len();
        for &vertex in suggested.iter().filter(|&&vertex| !game.is_on_frontier(vertex)) {
            for edge in runs.of(vertex, game) {
                self.watch.tick(1)?;
                beam.extend(Some(game.arena.targets[edge as usize]).filter(|&to| game.is_on_frontier(to)))?;
            }
        }
        beam[before..].reverse();
        Ok(())
    }

    /// Goes on from the suggested vertices that the host has closed.
    #[inline]
    fn pass_closed(&mut self) -> Result<()> {
        let (mut waiting, mut waiters) = (0, 0);
        for place in 0..self.guide.suggested.len() {
            let vertex = self.guide.suggested[place];
            let marks = self.guide.marks[vertex as usize];
            if self.game.is_on_frontier(vertex) {
                self.guide.suggested[waiting] = vertex;
                (waiting, waiters) = (waiting + 1, waiters | marks);
                continue;
            }
            self.guide.marks[vertex as usize] &= !(SUGGESTED | WAITING | WAITING << 1);
            (0..2)
                .filter(|player| marks & WAITING << player != 0)
                .try_for_each(|player| self.pass(player, vertex))?;
        }
        self.guide.suggested.truncate(waiting);
        (0..2).for_each(|player| self.guide.guesses[player].is_waiting = waiters & WAITING << player != 0);
        Ok(())
    }

    /// A guess with little left to do and few failures is more likely to be a proof, and gets more turns.
    #[inline]
    fn fill(&mut self, most: usize) -> Result<()> {
        while self.guide.suggested.len() < most {
            let Guide { guesses, turns, .. } = &mut *self.guide;
            let cost = |player: usize| {
                let Guess { ahead, detours, .. } = &guesses[player];
                let failures = (DETOUR_COST + detours / PATIENCE) as u128 * *detours as u128;
                turns[player] as u128 * ((1 + ahead.items.len() - ahead.taken) as u128 + failures)
            };
            let player = usize::from(cost(1) < cost(0));
            turns[player] += 1;
            if turns[player] % TURNS_PER_DETOUR == 0 {
                self.detour(player)?;
            }
            if !self.advance(player)? && !self.advance(1 - player)? {
                break;
            }
        }
        Ok(())
    }

    /// Runs one player's search up to an open vertex that is not suggested yet, and tells whether there is one.
    #[inline]
    fn advance(&mut self, player: usize) -> Result<bool> {
        loop {
            self.watch.tick(1)?;
            let guess = &mut self.guide.guesses[player];
            let Some(vertex) = guess.ahead.take() else {
                if guess.is_waiting {
                    return Ok(false);
                }
                let was_first = guess.detours == 0;
                if !self.detour(player)? {
                    return Ok(false);
                }
                self.guide.guesses[player].detours += 1;
                self.guide.has_closed_guess |= was_first;
                continue;
            };
            self.guide.guessed += 1;
            if self.game.known_winner(vertex).is_some() {
                continue;
            }
            if !self.game.is_on_frontier(vertex) {
                self.pass(player, vertex)?;
                continue;
            }
            self.guide.guesses[player].is_waiting = true;
            self.guide.marks[vertex as usize] |= WAITING << player;
            if self.offer(vertex)? {
                return Ok(true);
            }
        }
    }

    /// Suggests `vertex`, and tells whether that is news.
    #[inline]
    fn offer(&mut self, vertex: Vertex) -> Result<bool> {
        let marks = &mut self.guide.marks[vertex as usize];
        let is_news = *marks & SUGGESTED == 0;
        *marks |= SUGGESTED;
        if is_news {
            self.guide.suggested.push(vertex)?;
        }
        Ok(is_news)
    }

    /// Suggests the vertex at which the depth-first search has paused and then the beam, for as long as it has turns.
    #[inline]
    fn dive(&mut self, start: Vertex, most: usize, leads: bool) -> Result<()> {
        let search = &self.guide.search;
        let mut awaited = search.awaited.filter(|_| search.start == Some(start)).map(|step| step.0);
        while self.guide.suggested.len() < most {
            let Guide { search, choosers, turns, dives, guessed, beam, .. } = &mut *self.guide;
            let turns = turns[0] + turns[1];
            let has_turn = match leads {
                true => turns > *dives || *guessed > 4 * EVEN_TURNS.min(*dives) + *dives / DIVES_PER_GUESS,
                // The limit on what it enters keeps a stalled search to its share.
                false if search.stall.is_some() && sole_chooser(*choosers).is_some() => true,
                false => turns > TURNS_PER_DIVE * *dives,
            };
            let next = || awaited.take().or_else(|| if leads { beam.pop() } else { None });
            let Some(vertex) = has_turn.then(next).flatten() else { break };
            self.watch.tick(1)?;
            if self.game.is_on_frontier(vertex) && self.game.known_winner(vertex).is_none() {
                self.guide.dives += usize::from(self.offer(vertex)?);
            }
        }
        Ok(())
    }

    /// Takes up the oldest move that was put aside and leads somewhere new, and tells whether there is one.
    fn detour(&mut self, player: usize) -> Result<bool> {
        while let Some(vertex) = self.guide.guesses[player].aside.take() {
            self.watch.tick(1)?;
            if self.reach(player, vertex)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn reach(&mut self, player: usize, vertex: Vertex) -> Result<bool> {
        let marks = &mut self.guide.marks[vertex as usize];
        let is_new = *marks & REACHED << player == 0 && self.game.known_winner(vertex).is_none();
        if is_new {
            *marks |= REACHED << player;
            self.guide.guesses[player].ahead.items.push(vertex)?;
        }
        Ok(is_new)
    }

    /// Follows the edges of a closed vertex.
    #[inline]
    fn pass(&mut self, player: usize, vertex: Vertex) -> Result<()> {
        let (mut window, mut best) = (self.guide.runs.window(vertex, self.game), None);
        let has_choice = self.game.owners()[vertex as usize] as usize == player && window.is_choice();
        while let Some(edge) = window.take(&self.guide.runs, self.game) {
            self.watch.tick(1)?;
            let to = self.game.arena.targets[edge as usize];
            if has_choice {
                best = best.max(Some((self.promise(player, to), Reverse(to))));
                let marks = &mut self.guide.marks[to as usize];
                if *marks & (REACHED | PUT_ASIDE) << player == 0 {
                    *marks |= PUT_ASIDE << player;
                    self.guide.guesses[player].aside.items.push(to)?;
                }
            } else {
                self.reach(player, to)?;
            }
        }
        best.map_or(Ok(()), |(_, Reverse(to))| self.reach(player, to).map(drop))
    }

    /// How much a move to `vertex` recommends itself: the less it leaves to explore, the better.
    #[inline]
    fn promise(&self, player: usize, vertex: Vertex) -> u8 {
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
    #[inline]
    pub(super) fn take_in_edges(&mut self, game: &Game, watch: &Watch) -> Result<()> {
        if self.runs.edges == game.edge_count() && self.runs.firsts.len() >= game.vertex_count() {
            return Ok(());
        }
        let Self { runs, choosers, search, .. } = self;
        runs.extend(game, watch, |from, had_edges, is_choice| {
            *choosers |= u8::from(is_choice) * Standing::bit(game.owners()[from as usize]);
            // The search enters no vertex that has no edge.
            if had_edges && search.has_entered(from) {
                search.start = None;
            }
        })
    }

    /// The player who has all the choices, unless the depth-first search has stalled for long.
    ///
    /// Rounds have to do the work then, and they and the host are quickest on a game that grows breadth first.
    #[inline]
    pub(super) fn searched_chooser(&self) -> Option<Player> {
        let Search { stall, entered, .. } = self.search;
        sole_chooser(self.choosers)
            .filter(|_| stall.is_none_or(|stall| entered < stall.entered + STALLED_TURNS))
    }

    /// Whether the depth-first search has most of the turns: one player has all the choices, and can win by a loop.
    #[inline]
    pub(super) fn leads(&self, game: &Game) -> bool {
        self.searched_chooser().is_some_and(|chooser| Some(chooser) != game.goal().map(|goal| goal.1))
    }

    /// How many vertices the search may have entered when so many are `closed`. That also bounds the work of starting
    /// afresh after changes.
    #[inline]
    pub(super) fn most_entered(&self, closed: usize) -> usize {
        let all = 1 + 2 * closed;
        match (sole_chooser(self.choosers), self.search.stall) {
            (None, _) => 1 + closed / TURNS_PER_DIVE,
            (_, None) => all,
            (_, Some(stall)) => all.min(stall.entered + STALLED_TURNS + closed / TURNS_PER_STALLED_DIVE),
        }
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
