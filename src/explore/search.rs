//! Follows the host depth first, and decides what the components of the closed vertices show.
//!
//! A vertex is decided as soon as its owner has a winning edge, or its only edge loses. So every edge from an undecided
//! vertex to a decided one is a choice, and a bad one. If one player has all the choices in a component, that player
//! wins there exactly by a loop.

use super::round;
use super::runs::NO_EDGE;
use super::scan::Scan;
use super::stacks::{ABSENT, CHOOSERS, HAS_LOOP, IS_MIXED, PENDING, sole_chooser};
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::memo::{Decisions, Events, NO_MOVE, Root, Runs, Search, Stall, Standing, Window};
use crate::{Edge, Game, Player, Result, Vertex};

/// Starting a solver costs about as much as entering this many vertices, besides reading the condition.
const SOLVER_COST: usize = 64;

/// So many solves of small components need not be paid for by entering vertices.
const FREE_SOLVES: usize = 4;

/// A search that has stalled keeps its pace for this many vertices, in which it may finish the component.
pub(super) const STALLED_TURNS: usize = 1 << 11;

pub(super) struct Walker<'a> {
    pub(super) search: &'a mut Search,
    pub(super) known: &'a mut Decisions,
    pub(super) runs: &'a Runs,
    pub(super) game: &'a Game,
    pub(super) watch: &'a Watch,
    /// How many vertices the search may have entered in all.
    pub(super) most: usize,
}

/// What a play finds at a vertex that is not known to be decided.
pub(super) enum Arrival {
    Won(Player),
    Open,
    Closed(Window),
}

impl Walker<'_> {
    /// Goes on until `start` is decided, an open vertex is next, or it may enter no more.
    #[inline]
    pub(super) fn walk(&mut self, start: Vertex) -> Result<()> {
        let mut next = self.prepare(start)?;
        loop {
            if let Some((vertex, entry)) = next.take() {
                if !self.approach(vertex, entry)? {
                    return Ok(());
                }
            }
            let Some(&(vertex, window)) = self.search.stacks.path.last() else { break };
            next = self.look_from(vertex, window)?;
            if next.is_some() {
                continue;
            }
            self.search.stacks.prefetch_above(self.known, self.game);
            if let Some(root) = self.search.stacks.leave(self.known.winner(vertex).is_some()) {
                self.finish(root)?;
            }
        }
        self.solve_pending()
    }

    /// Takes all steps from the last vertex of the path that enter nothing. Returns the target and the events of the
    /// first other one, unless the vertex is decided.
    #[inline(always)]
    fn look_from(&mut self, vertex: Vertex, mut window: Window) -> Result<Option<(Vertex, u64)>> {
        let (game, at_source) = (self.game, self.search.events.at(self.game, vertex));
        while self.known.winner(vertex).is_none() && window.refill(self.runs, game) {
            self.watch.tick(8)?;
            let Search { stacks, events, .. } = &mut *self.search;
            let scan = Scan::new(window, at_source, &stacks.places, events, self.known, game);
            let is_owners = || scan.winners & Standing::bit(game.owners()[vertex as usize]) != 0;
            if scan.winners != 0 && (!window.is_choice() || is_owners()) {
                self.attract(vertex, window)?;
                break;
            }
            stacks.top().traits |= u8::from(scan.meets_pending) * IS_MIXED;
            if scan.lowest != PENDING && stacks.close_loop(scan.lowest, scan.events) {
                self.try_loop()?;
            }
            window = scan.rest;
            if !window.is_empty() && self.known.winner(vertex).is_none() {
                self.search.stacks.path.last_mut().expect("the vertex is on the path").1 = window;
                let entry = self.search.events.along(game, window.edge(), at_source);
                return Ok(Some((game.arena.targets[window.edge() as usize], entry)));
            }
        }
        Ok(None)
    }

    /// Decides `vertex`, which has an edge in `window` that wins for its owner or is its only one.
    fn attract(&mut self, vertex: Vertex, mut window: Window) -> Result<()> {
        let (game, owner) = (self.game, self.game.owners()[vertex as usize]);
        while let Some(edge) = window.take(self.runs, game) {
            let winner = game.winner_on_step(edge).or(self.known.winner(game.arena.targets[edge as usize]));
            if let Some(winner) = winner.filter(|&winner| winner == owner || !window.is_choice()) {
                return self.decide(vertex, winner, edge);
            }
        }
        Ok(())
    }

    /// Takes in what has changed. Returns the vertex to approach first, if that is known, and the events of the step.
    #[inline]
    fn prepare(&mut self, start: Vertex) -> Result<Option<(Vertex, u64)>> {
        let Self { search, game, watch, .. } = self;
        if search.start.replace(start) != Some(start) {
            let stacks = &mut search.stacks;
            stacks.remove_from(1, ABSENT);
            search.pending.iter().for_each(|&vertex| stacks.places[vertex as usize] = ABSENT);
            search.pending.clear();
            stacks.path.clear();
            stacks.roots.clear();
            (stacks.choosers, search.stall) = (0, None);
        }
        if search.events.rulings.is_empty() {
            search.events = Events::new(game, watch)?;
        }
        search.events.extend(game, watch)?;
        if search.stacks.places.len() < game.vertex_count() {
            watch.grow(&mut search.stacks.places, game.vertex_count() + 256, ABSENT)?;
        }
        if self.known.standings.len() < game.vertex_count() {
            watch.grow(&mut self.known.standings, game.vertex_count() + 256, Standing::default())?;
        }
        let awaited = search.awaited.take();
        let Some(&(last, _)) = search.stacks.path.last() else { return Ok(Some((start, 0))) };
        Ok(awaited.filter(|&(vertex, _)| self.known.winner(vertex).or(self.known.winner(last)).is_none()))
    }

    /// Enters an undecided vertex, or decides it if plays end there. Tells whether it could do either.
    #[inline(always)]
    fn approach(&mut self, vertex: Vertex, entry: u64) -> Result<bool> {
        match self.arrival(vertex) {
            Arrival::Won(winner) => self.decide(vertex, winner, NO_EDGE)?,
            _ if self.search.entered >= self.most => return Ok(false),
            Arrival::Open => {
                self.search.awaited = Some((vertex, entry));
                // These are read as soon as the host has expanded it.
                prefetch(&self.runs.firsts, vertex as usize);
                prefetch(self.game.owners(), vertex as usize);
                return Ok(false);
            }
            Arrival::Closed(window) => {
                self.search.entered += 1;
                self.search.stacks.enter(vertex, window, entry, self.game)?;
            }
        }
        Ok(true)
    }

    #[inline(always)]
    pub(super) fn arrival(&self, vertex: Vertex) -> Arrival {
        if let Some(winner) = self.game.winner_on_arrival(vertex) {
            return Arrival::Won(winner);
        }
        if self.game.is_on_frontier(vertex) {
            return Arrival::Open;
        }
        let window = self.runs.window(vertex, self.game);
        if window.is_empty() {
            Arrival::Won(self.game.winner_at_end(vertex))
        } else {
            Arrival::Closed(window)
        }
    }

    /// `edge` is the winner's move, if the vertex is the winner's.
    #[inline]
    fn decide(&mut self, vertex: Vertex, winner: Player, edge: Edge) -> Result<()> {
        self.write_move(vertex, winner, edge)?;
        self.known.settle(vertex, winner);
        Ok(())
    }

    /// Nothing reads the move at an undecided vertex, so this may come first.
    #[inline]
    fn write_move(&mut self, vertex: Vertex, winner: Player, edge: Edge) -> Result<()> {
        let Some(plan) = &mut self.known.plan else { return Ok(()) };
        let is_move = edge != NO_EDGE && self.game.owners()[vertex as usize] == winner;
        let chosen = if is_move { self.game.move_along(edge) } else { NO_MOVE };
        if plan.move_at(vertex) != chosen {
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
                let is_hers = self.game.owners()[vertex as usize] == winner;
                let edge = if is_hers { self.runs.window(vertex, self.game).edge() } else { NO_EDGE };
                self.write_move(vertex, winner, edge)?;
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
        let ruling = self.search.events.ruling(self.game, root.inner, self.watch)?;
        let is_in_doubt =
            |chooser: Player| ruling.may_win[chooser as usize] && ruling.winner != Some(chooser);
        if self.search.stall.is_none() && sole_chooser(self.search.stacks.choosers).is_some_and(is_in_doubt) {
            self.search.stall = Some(Stall { place: root.place, entered: self.search.entered });
            self.most = self.most.min(self.search.entered + STALLED_TURNS);
        }
        let Some(winner) = ruling.winner else { return Ok(()) };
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
        self.search.stall.take_if(|stall| stall.place >= root.place);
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
}
