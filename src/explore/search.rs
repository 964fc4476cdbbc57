//! Follows the host depth first, and decides what the components of the closed vertices show.
//!
//! A vertex is decided as soon as its owner has a winning edge, or its only edge loses. So every edge from an undecided
//! vertex to a decided one is a choice, and a bad one. If one player has all the choices in a component, that player
//! wins there exactly by a loop.

use super::round;
use super::runs::NO_EDGE;
use super::stacks::{ABSENT, CHOOSERS, HAS_LOOP, IS_MIXED, PENDING, sole_chooser};
use crate::base::memory::{Buffer, TryClone, prefetch};
use crate::base::watch::Watch;
use crate::memo::{Decisions, Events, NO_MOVE, Root, Runs, Search, Standing};
use crate::{ConditionKind, Edge, Game, Player, Result, Vertex};

/// Starting a solver costs about as much as entering this many vertices, besides reading the condition.
const SOLVER_COST: usize = 64;

/// So many solves of small components need not be paid for by entering vertices.
const FREE_SOLVES: usize = 4;

pub(super) struct Walker<'a> {
    pub(super) search: &'a mut Search,
    pub(super) known: &'a mut Decisions,
    pub(super) runs: &'a Runs,
    pub(super) game: &'a Game,
    pub(super) watch: &'a Watch,
}

impl Walker<'_> {
    /// Goes on until `start` is decided, an open vertex is next, or it has entered `most` vertices in all.
    #[inline]
    pub(super) fn walk(&mut self, start: Vertex, most: usize) -> Result<()> {
        self.prepare(start)?;
        if self.search.stacks.path.is_empty() && !self.approach(start, 0, most)? {
            return Ok(());
        }
        let (game, seeker) = (self.game, self.game.goal().map(|goal| goal.1));
        let targets = &game.arena.targets[..];
        'path: while let Some(&(vertex, mut edge)) = self.search.stacks.path.last() {
            let (depth, at_source) = (self.search.stacks.path.len() - 1, self.search.events.at(game, vertex));
            while edge != NO_EDGE && self.known.winner(vertex).is_none() {
                self.watch.tick(1)?;
                let (to, events) = (targets[edge as usize], self.search.events.along(game, edge, at_source));
                match (
                    seeker.filter(|_| events != 0).or(self.known.winner(to)),
                    self.search.stacks.places[to as usize],
                ) {
                    (Some(winner), _) => {
                        if winner == game.owners()[vertex as usize]
                            || !self.runs.has_choice(vertex, self.game)
                        {
                            self.decide(vertex, winner, edge)?;
                        }
                    }
                    (None, ABSENT) => {
                        // The edge is looked at again, once more is known of its target.
                        self.search.stacks.path[depth].1 = edge;
                        if !self.approach(to, events, most)? {
                            return Ok(());
                        }
                        continue 'path;
                    }
                    (None, PENDING) => self.search.stacks.top().traits |= IS_MIXED,
                    (None, place) => {
                        if self.search.stacks.close_loop(place, events) {
                            self.try_loop()?;
                        }
                    }
                }
                edge = self.runs.after(edge, self.game);
            }
            if self.known.winner(vertex).is_some() {
                self.search.stacks.top().traits |= IS_MIXED;
            }
            if let Some(root) = self.search.stacks.leave() {
                self.finish(root)?;
            }
        }
        self.solve_pending()
    }

    #[inline]
    fn prepare(&mut self, start: Vertex) -> Result<()> {
        let Self { search, game, watch, .. } = self;
        if search.start.replace(start) != Some(start) {
            let stacks = &mut search.stacks;
            stacks.remove_from(1, ABSENT);
            search.pending.iter().for_each(|&vertex| stacks.places[vertex as usize] = ABSENT);
            search.pending.clear();
            stacks.path.clear();
            stacks.roots.clear();
            stacks.choosers = 0;
        }
        if search.events.rulings.is_empty() {
            search.events = Events::new(game, watch)?;
        }
        search.events.extend(game, watch)?;
        search.awaited = None;
        if search.stacks.places.len() < game.vertex_count() {
            watch.grow(&mut search.stacks.places, game.vertex_count() + 64, ABSENT)?;
        }
        if self.known.standings.len() < game.vertex_count() {
            watch.grow(&mut self.known.standings, game.vertex_count(), Standing::default())?;
        }
        Ok(())
    }

    /// Enters an undecided vertex, or decides it if plays end there. Tells whether it could do either.
    #[inline]
    fn approach(&mut self, vertex: Vertex, entry: u64, most: usize) -> Result<bool> {
        match self.winner_on_arrival(vertex) {
            Some(winner) => self.decide(vertex, winner, NO_EDGE)?,
            None if self.search.entered >= most => return Ok(false),
            None if self.game.is_on_frontier(vertex) => {
                self.search.awaited = Some(vertex);
                return Ok(false);
            }
            None => {
                self.search.entered += 1;
                self.fetch_for(vertex);
                self.search.stacks.enter(vertex, entry, self.game, self.runs)?;
            }
        }
        Ok(true)
    }

    /// Starts to load what the first few successors will be asked, so that those loads overlap.
    #[inline]
    fn fetch_for(&self, vertex: Vertex) {
        for edge in self.runs.of(vertex, self.game).take(8) {
            let to = self.game.arena.targets[edge as usize] as usize;
            prefetch(&self.search.stacks.places, to);
            prefetch(&self.known.standings, to);
        }
    }

    #[inline]
    fn winner_on_arrival(&self, vertex: Vertex) -> Option<Player> {
        match self.game.goal() {
            _ if self.game.assumption(vertex).is_some() => self.game.assumption(vertex),
            Some((_, seeker)) if self.search.events.at(self.game, vertex) != 0 => Some(seeker),
            _ => (!self.game.is_on_frontier(vertex) && self.runs.first(vertex, self.game) == NO_EDGE)
                .then(|| self.game.dead_ends().winner(self.game.owners()[vertex as usize])),
        }
    }

    /// `edge` is the winner's move, if the vertex is the winner's.
    #[inline]
    fn decide(&mut self, vertex: Vertex, winner: Player, edge: Edge) -> Result<()> {
        self.write_move(vertex, winner, edge)?;
        self.known.settle(vertex, winner);
        Ok(())
    }

    /// Every decided vertex has a place in the plan. Nothing reads the move at another, so this may come first.
    #[inline]
    fn write_move(&mut self, vertex: Vertex, winner: Player, edge: Edge) -> Result<()> {
        let Some(plan) = &mut self.known.plan else { return Ok(()) };
        let chosen = match self.game.condition_kind() {
            _ if edge == NO_EDGE || self.game.owners()[vertex as usize] != winner => NO_MOVE,
            ConditionKind::Parity => self.game.arena.targets[edge as usize],
            _ => edge,
        };
        if plan.moves.get(vertex as usize) != Some(&chosen) {
            let moves = &mut plan.make_mut()?.moves;
            self.watch.grow(moves, self.game.vertex_count(), NO_MOVE)?;
            moves[vertex as usize] = chosen;
        }
        Ok(())
    }

    /// Decides the last component for a winner who has no choice in it.
    fn decide_all(&mut self, root: Root, winner: Player) -> Result<()> {
        for place in root.place as usize - 1..self.search.stacks.vertices.len() {
            self.watch.tick(1)?;
            let vertex = self.search.stacks.vertices[place];
            if self.known.winner(vertex).is_none() {
                self.write_move(vertex, winner, self.runs.first(vertex, self.game))?;
            }
        }
        // No failure may come between these, since only all of them together are closed under the winner's moves.
        self.search.stacks.members(root).iter().for_each(|&vertex| self.known.settle(vertex, winner));
        Ok(())
    }

    /// Decides the last component if a player wins by touring it, and the other cannot interfere.
    #[inline(never)]
    fn try_loop(&mut self) -> Result<()> {
        let root = *self.search.stacks.top();
        if root.traits & CHOOSERS == CHOOSERS {
            return Ok(());
        }
        let Some(winner) = self.search.events.ruling(self.game, root.inner, self.watch)?.winner else {
            return Ok(());
        };
        let other = Standing::bit(winner.opponent());
        if root.traits & CHOOSERS == 0 {
            return self.decide_all(root, winner);
        }
        // If the other has had no choice on the way either, this is the verdict, and worth a solver in any case.
        let size = self.search.stacks.members(root).len();
        if root.traits & other != 0
            || (self.search.stacks.choosers & other != 0 && !self.affords_solver(size))
        {
            return Ok(());
        }
        // The solver finds the moves, so they are positional wherever those of a whole solve are.
        let members = Buffer::from_slice(self.search.stacks.members(root))?;
        round::solve_part(self.known, self.game, self.runs, members, Some(winner.opponent()), self.watch)
    }

    #[inline]
    fn finish(&mut self, root: Root) -> Result<()> {
        let first = self.search.stacks.members(root)[0];
        let loser = match (root.traits & (HAS_LOOP | IS_MIXED), sole_chooser(root.traits)) {
            (0, _) => Some(self.game.owners()[first as usize]),
            (HAS_LOOP, Some(chooser)) if root.traits & CHOOSERS != 0 => {
                let ruling = self.search.events.ruling(self.game, root.inner, self.watch)?;
                (!ruling.may_win[chooser as usize]).then_some(chooser)
            }
            _ => None,
        };
        if let Some(loser) = loser {
            self.decide_all(root, loser.opponent())?;
            self.search.stacks.remove_from(root.place, ABSENT);
            return Ok(());
        }
        let Search { stacks, pending, .. } = &mut *self.search;
        let (before, members) = (pending.len(), stacks.members(root));
        self.watch.tick(members.len())?;
        pending.extend(members.iter().copied().filter(|&member| self.known.winner(member).is_none()))?;
        stacks.remove_from(root.place, ABSENT);
        pending[before..].iter().for_each(|&member| stacks.places[member as usize] = PENDING);
        let count = pending.len();
        if count > before && self.affords_solver(count) { self.solve_pending() } else { Ok(()) }
    }

    /// Whether to start a solver for so many vertices. All such starts together cost about as much as the search.
    fn affords_solver(&mut self, vertices: usize) -> bool {
        let search = &mut *self.search;
        let cost = SOLVER_COST + search.events.of_terms.len() + self.game.colours().sets().item_count();
        let is_earned = search.small_solves < FREE_SOLVES + search.entered / cost;
        search.small_solves += usize::from(is_earned && vertices < cost);
        is_earned || vertices >= cost
    }

    pub(super) fn solve_pending(&mut self) -> Result<()> {
        let pending = std::mem::take(&mut self.search.pending);
        pending.iter().for_each(|&vertex| self.search.stacks.places[vertex as usize] = ABSENT);
        if pending.len() == self.game.vertex_count() {
            // The game is finished, so a round is due. That solves it without a copy.
            return Ok(());
        }
        round::solve_part(self.known, self.game, self.runs, pending, None, self.watch)
    }

    /// Whether the start is seen to be undecided without any solving: one player has all the choices, can come to an
    /// open vertex, and has no way to win among the closed ones.
    ///
    /// A copy of the search goes on past the open vertices, so this costs a pass over only what the search has not seen.
    pub(super) fn sees_no_verdict(&mut self) -> Result<bool> {
        let (game, seeker) = (self.game, self.game.goal().map(|goal| goal.1));
        let targets = &game.arena.targets[..];
        let Search { stacks, events, .. } = &mut *self.search;
        let Some(chooser) = sole_chooser(stacks.choosers) else { return Ok(false) };
        for root in stacks.roots.iter().filter(|root| root.traits & HAS_LOOP != 0) {
            self.watch.tick(1)?;
            if events.ruling(game, root.inner, self.watch)?.may_win[chooser as usize] {
                return Ok(false);
            }
        }
        let (mut stacks, mut is_open_ahead) = (self.search.stacks.try_clone()?, false);
        // A bit for each player who might win somewhere ahead.
        let mut hopefuls = 0;
        while let Some(&(vertex, edge)) = stacks.path.last() {
            self.watch.tick(1)?;
            if sole_chooser(stacks.choosers).is_none() || hopefuls & stacks.choosers != 0 {
                return Ok(false);
            }
            if edge == NO_EDGE {
                hopefuls |= self.known.winner(vertex).map_or(0, Standing::bit);
                let Some(root) = stacks.leave() else { continue };
                if root.traits & IS_MIXED != 0 {
                    return Ok(false);
                }
                if root.traits & HAS_LOOP != 0 {
                    let [zero, one] = self.search.events.ruling(game, root.inner, self.watch)?.may_win;
                    hopefuls |= u8::from(zero) | u8::from(one) << 1;
                }
                stacks.remove_from(root.place, PENDING);
                continue;
            }
            *stacks.path.last_mut().expect("it was just read") = (vertex, self.runs.after(edge, self.game));
            let to = targets[edge as usize];
            let events = self.search.events.along(game, edge, self.search.events.at(game, vertex));
            let winner = seeker.filter(|_| events != 0).or(self.known.winner(to));
            match (winner, stacks.places[to as usize]) {
                (Some(winner), _) => hopefuls |= Standing::bit(winner),
                (None, ABSENT) => match self.winner_on_arrival(to) {
                    Some(winner) => hopefuls |= Standing::bit(winner),
                    None if !game.is_on_frontier(to) => stacks.enter(to, events, game, self.runs)?,
                    None if self.runs.first(to, self.game) == NO_EDGE => is_open_ahead = true,
                    None => return Ok(false),
                },
                (None, PENDING) => {}
                (None, place) => _ = stacks.close_loop(place, events),
            }
        }
        Ok(is_open_ahead && sole_chooser(stacks.choosers).is_some() && hopefuls & stacks.choosers == 0)
    }
}
