//! Unfinished games, and the work that any game keeps between solves.
//!
//! `docs/contributors/unfinished-games.md` has the method.
//!
//! A player's *hopeful game* gives every open vertex one more edge, to a sink that this player wins. A vertex is
//! *decided* for the other player exactly if the hopeful one loses it even there.

mod ahead;
mod events;
mod guide;
mod hopes;
mod kept;
mod local;
mod repair;
mod round;
mod runs;
mod scan;
mod search;
mod stacks;
mod working;

pub(crate) use kept::{keep, solve};

use search::Walker;

use crate::base::memory::Shared;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::memo::{Guide, Pace, Plan, Search};
use crate::{ConditionKind, Game, Options, Player, Result, Vertex, solvers};

/// A round on so many closed vertices takes about a millisecond, which is not worth a later verdict to save.
const CHEAP_ROUND: usize = 1 << 13;

/// The plan by which the known winners win, with a move for every vertex. First it may decide all that can be decided.
///
/// There is none for an explicit game, nor if one stood in for the game.
pub(crate) fn known_plan(game: &mut Game, decides_all: bool, watch: &Watch) -> Result<Option<Shared<Plan>>> {
    solvers::check(game, watch.options().algorithm)?;
    if game.condition_kind() == ConditionKind::Explicit {
        return Ok(None);
    }
    kept::check_additions(game, watch)?;
    if decides_all {
        round_for(game, None, watch)?;
    }
    kept::with_decisions(game, |game, known| {
        round::cover_moves(known, game)?;
        Ok(known.plan.clone())
    })
}

fn round_for(game: &mut Game, focus: Option<Vertex>, watch: &Watch) -> Result<()> {
    let before = game.decided_count();
    round::run(game, focus, watch)?;
    let has_decided = game.decided_count() != before;
    game.memo.guide.0.iter_mut().for_each(|guide| guide.is_outdated |= has_decided);
    Ok(())
}

impl Game {
    /// Who wins from `vertex` however the game is finished, or none if that depends on the open vertices.
    ///
    /// It solves the undecided vertices that `vertex` reaches, unless the answer is known already. Where that is much of
    /// the game, or once such calls have cost as much as solving all, it solves all.
    pub fn decide(&mut self, vertex: Vertex, options: &Options) -> Result<Option<Player>> {
        self.check_vertex("vertex", vertex)?;
        let watch = &Watch::new(options);
        self.begin_asking(watch)?;
        if let Some(winner) = kept::mended_winner(self, vertex, watch)? {
            return Ok(Some(winner));
        }
        if !self.memo.is_exact && !self.audited(watch, |game| local::decide(game, vertex, watch))?.0 {
            self.run_round(None, watch)?;
        }
        Ok(self.known_winner(vertex))
    }

    /// Who wins from `vertex`, if earlier calls have found that out and it still holds.
    ///
    /// It solves nothing, and takes constant time once the changes since the last call are checked. So a host with its
    /// own queue can ask before it expands a vertex. None says nothing of whether the vertex is [decided](Self::decide).
    pub fn known(&mut self, vertex: Vertex) -> Result<Option<Player>> {
        self.check_vertex("vertex", vertex)?;
        match self.known_winner(vertex) {
            Some(_) => kept::winner(self, vertex, &Watch::unlimited()),
            None => Ok(None),
        }
    }

    /// All vertices that are [decided](Self::decide) for `player`, in increasing order.
    pub fn decided(
        &mut self,
        player: Player,
        options: &Options,
    ) -> Result<impl Iterator<Item = Vertex> + Clone + use<'_>> {
        let watch = &Watch::new(options);
        self.begin_asking(watch)?;
        self.run_round(None, watch)?;
        let game = &*self;
        Ok((0..game.vertex_count() as Vertex)
            .filter(move |&vertex| game.known_winner(vertex) == Some(player)))
    }

    /// As [`decide`](Self::decide), but cheap enough to call after every vertex, and with advice on what to expand.
    ///
    /// It may give no winner until the game has grown by another half, but always gives one once no vertex is open.
    /// Without a winner, it lists between 1 and `most` open vertices on which the verdict may depend. They come again
    /// until they are closed. With `most` = 0 it lists none, and the host keeps its own order.
    ///
    /// ```
    /// use muller::{Game, Options, Player};
    ///
    /// // Player 0 may count up for ever, or go back to 0, whose priority is even.
    /// let (mut game, options) = (Game::new(), Options::new());
    /// let (start, _) = game.intern(0, Player::Zero)?;
    /// let winner = loop {
    ///     let vertex = match game.explore(start, 1, &options)? {
    ///         (Some(winner), _) => break winner,
    ///         (None, next) => next[0],
    ///     };
    ///     let count = game.id(vertex).unwrap();
    ///     game.set_priority(vertex, if count == 0 { 2 } else { 1 })?;
    ///     for successor in [count + 1, 0] {
    ///         let (to, _) = game.intern(successor, Player::Zero)?;
    ///         game.add_edge(vertex, to)?;
    ///     }
    ///     game.set_open(vertex, false)?;
    /// };
    /// assert_eq!(winner, Player::Zero);
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn explore(
        &mut self,
        start: Vertex,
        most: usize,
        options: &Options,
    ) -> Result<(Option<Player>, &[Vertex])> {
        self.check_vertex("start", start)?;
        let watch = &Watch::new(options);
        self.begin_asking(watch)?;
        let mut winner = kept::winner(self, start, watch)?;
        if winner.is_none() {
            let is_due = self.is_due(start);
            let is_spared = self.follow(start, most, is_due, watch)?;
            winner = self.known_winner(start);
            if is_due && winner.is_none() {
                winner = self.solve_for(start, is_spared, watch)?;
            }
        }
        if winner.is_some() || most == 0 {
            return Ok((winner, &[]));
        }
        if !guide::suggest(self, start, most, watch)? {
            // No open vertex seems to be in reach. Either that decides the start, or the guide missed a change.
            self.memo.guide.0 = None;
            if let Some(winner) = self.solve_for(start, false, watch)? {
                return Ok((Some(winner), &[]));
            }
            guide::suggest(self, start, most, watch)?;
        }
        let suggested = self.memo.guide.0.as_ref().map_or(&[][..], |guide| &guide.suggested);
        Ok((None, &suggested[..most.min(suggested.len())]))
    }

    #[inline]
    fn begin_asking(&self, watch: &Watch) -> Result<()> {
        solvers::check(self, watch.options().algorithm)?;
        watch.poll()
    }

    /// Only rounds are audited, so that a call which solves nothing pays nothing for the statistics.
    fn run_round(&mut self, focus: Option<Vertex>, watch: &Watch) -> Result<()> {
        if self.memo.is_exact {
            return Ok(());
        }
        self.audited(watch, |game| round_for(game, focus, watch)).map(drop)
    }

    /// Lets the depth-first search catch up with the host. If a round `is_due`, tells whether the search can spare it.
    #[inline]
    fn follow(&mut self, start: Vertex, most: usize, is_due: bool, watch: &Watch) -> Result<bool> {
        let is_one_player = |guide: &Guide| guide.searched_chooser().is_some();
        let closed = self.vertex_count() - self.open_count();
        // A round reads the edges in order, which is quicker than a search that has fallen far behind. But a beam
        // closes so many loops that the round would need a solver.
        let is_abreast = |guide: &Guide, game: &Game| {
            (is_one_player(guide) && 3 * guide.search.entered >= closed)
                || ((most > 1 || !guide.beam.is_empty()) && guide.leads(game))
        };
        let is_idle = |guide: &Guide| {
            let Search { start: its_start, awaited, entered, .. } = guide.search;
            let is_paused = entered >= guide.most_entered(closed)
                || awaited.is_some_and(|(vertex, _)| self.is_on_frontier(vertex));
            // With two players who choose, the search is worth its cost only for its suggestions.
            (most == 0 && !is_one_player(guide))
                || (self.open_count() == 0 && !is_abreast(guide, self))
                || (its_start == Some(start) && is_paused && !is_due)
        };
        // Whether a loop wins an explicit game takes a solver to tell.
        if self.condition_kind() == ConditionKind::Explicit
            || self.memo.guide.0.as_deref().is_some_and(is_idle)
        {
            return Ok(false);
        }
        kept::check_additions(self, watch)?;
        // A failure drops the guide, and the next call makes another.
        let mut guide = self.memo.guide.0.take().unwrap_or_default();
        guide.take_in_edges(self, watch)?;
        let (most, looks_ahead) = (
            guide.most_entered(closed),
            is_due && is_abreast(&guide, self) && !self.memo.pace.has_many_starts,
        );
        let Guide { search, runs, .. } = &mut *guide;
        let spares_round = kept::with_decisions(self, |game, known| {
            let mut walker = Walker { search, known, runs, game, watch, most };
            walker.walk(start)?;
            if !is_due {
                return Ok(false);
            }
            walker.solve_pending()?;
            Ok(looks_ahead && walker.search.stall.is_none() && walker.sees_no_verdict()?)
        });
        if is_due || watch.noted(Count::Solves) > 0 {
            self.audited(watch, |_| Ok(()))?;
        }
        self.memo.guide.0 = spares_round.is_ok().then_some(guide);
        spares_round
    }

    #[inline]
    pub(crate) fn known_winner(&self, vertex: Vertex) -> Option<Player> {
        self.memo.decisions.as_ref()?.winner(vertex)
    }

    fn decided_count(&self) -> usize {
        self.memo.decisions.as_ref().map_or(0, |known| known.decided)
    }

    #[inline]
    fn sizes(&self) -> [usize; 4] {
        [self.vertex_count(), self.vertex_count() - self.open_count(), self.edge_count(), self.sets.len()]
    }

    /// Solving at each growth by half bounds the total at three solves of the final game, and one more at the end.
    /// After a costly round that decided nothing, the game has to double.
    /// A guess at a strategy that has no open vertex left is worth an earlier look.
    #[inline]
    fn is_due(&self, start: Vertex) -> bool {
        let Pace { sizes, start: last_start, has_many_starts, was_fruitless, .. } = self.memo.pace;
        let is_promising = self.memo.guide.0.as_ref().is_some_and(|guide| guide.has_closed_guess);
        let share = if is_promising { 8 } else { 2 - usize::from(was_fruitless && sizes[1] > CHEAP_ROUND) };
        let has_grown = |(now, then): (usize, usize)| now > then && now - then >= then / share;
        self.open_count() == 0
            || !(has_many_starts || last_start == Some(start))
            || self.sizes().into_iter().zip(sizes).any(has_grown)
    }

    #[inline(never)]
    fn solve_for(&mut self, start: Vertex, is_spared: bool, watch: &Watch) -> Result<Option<Player>> {
        let pace = self.memo.pace;
        let has_many_starts = pace.has_many_starts || pace.start.is_some_and(|earlier| earlier != start);
        let decided = self.decided_count();
        if is_spared {
            self.pack_sources(watch)?;
        } else {
            self.run_round((!has_many_starts).then_some(start), watch)?;
        }
        self.memo.guide.0.iter_mut().for_each(|guide| guide.has_closed_guess = false);
        let was_fruitless = self.decided_count() == decided;
        self.memo.pace =
            Pace { sizes: self.sizes(), start: Some(start), has_many_starts, was_fruitless, ..pace };
        Ok(self.known_winner(start))
    }
}
