//! Finds the decisions that changes have undone.
//!
//! It can be stopped at any point. What is left to do stays with the decisions, and nobody reads those before it is done.

use crate::base::watch::Watch;
use crate::explore::kept;
use crate::game::Direction;
use crate::memo::{Decisions, Doubt, IN_PART, Live, NO_MOVE, UNRANKED};
use crate::{Edge, Game, Player, Result, Vertex};

/// In a finished game, undoing more than one vertex in so many is slower than solving afresh, with ranks and without.
const SHARES: [usize; 2] = [16, 4];
const ALWAYS_UNDONE: usize = 64;

/// The steps for each vertex and edge after which checking is given up.
const MOST_PASSES: usize = 8;

/// How many of a vertex's edges are searched for one that a new edge repeats.
const MOST_COMPARED: usize = 64;

/// Undoes the decisions that the changes may have made wrong. It is false if it has given up, and none can be kept.
pub(in crate::explore) fn withstand(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<bool> {
    watch.sort(&mut known.repair.doubts)?;
    known.repair.doubts.dedup();
    let share = SHARES[usize::from(known.repair.ranks.are_kept())];
    let most = if game.open_count() == 0 { ALWAYS_UNDONE + game.vertex_count() / share } else { usize::MAX };
    let (least_kept, start) = (known.decided.saturating_sub(most), watch.meter());
    let mut check = Check { known, game, watch };
    check.additions()?;
    for place in 0..check.known.repair.doubts.len() {
        watch.tick(1)?;
        match check.known.repair.doubts[place] {
            Doubt::Edge(edge) => check.changed_edge(edge)?,
            Doubt::Vertex(vertex) => check.vertex(vertex)?,
        }
    }
    check.known.repair.doubts.clear();
    check.known.checked_edges = game.edge_count();
    let most_steps = MOST_PASSES.saturating_mul(ALWAYS_UNDONE + game.vertex_count() + game.edge_count());
    while let Some(&(vertex, winner)) = check.known.repair.fallen.last() {
        if check.known.decided < least_kept || watch.steps_since(start) > most_steps {
            return Ok(false);
        }
        let place = check.known.repair.fallen.len() - 1;
        check.predecessors(vertex, winner)?;
        check.known.repair.fallen.swap_remove(place);
    }
    Ok(true)
}

struct Check<'a> {
    known: &'a mut Decisions,
    game: &'a Game,
    watch: &'a Watch,
}

impl<'a> Check<'a> {
    fn edges_from(&self, vertex: Vertex) -> Result<impl Iterator<Item = Edge> + Clone + use<'a>> {
        let (game, rows) =
            (self.game, self.watch.unmetered(|| self.game.edge_rows(Direction::Out, self.watch))?);
        Ok(rows.of(vertex).iter().copied().filter(|&edge| !game.is_disabled(edge)))
    }

    /// The source of `edge` and its winner, if it has one and plays go on from there.
    #[inline]
    fn stake(&self, edge: Edge) -> Option<(Vertex, Player)> {
        let from = self.game.arena.sources.at(edge);
        Some((from, self.known.winner(from)?)).filter(|_| self.game.winner_on_arrival(from).is_none())
    }

    fn owns(&self, player: Player, vertex: Vertex) -> bool {
        self.game.owners()[vertex as usize] == player
    }

    fn move_at(&self, vertex: Vertex) -> Option<u32> {
        Some(self.known.plan.as_ref()?.move_at(vertex))
    }

    /// Whether the plan names `edge`. Without a plan, that may be any edge that keeps the winner's prospects.
    fn names(&self, edge: Edge, from: Vertex) -> bool {
        let Some(plan) = &self.known.plan else { return true };
        if plan.move_at(from) != IN_PART {
            return plan.move_at(from) == self.game.move_along(edge);
        }
        let key = |&edge: &Edge| (self.game.arena.sources[edge as usize], edge);
        plan.parts[plan.part_numbers[from as usize] as usize]
            .edges
            .binary_search_by_key(&(from, edge), key)
            .is_ok()
    }

    fn additions(&mut self) -> Result<()> {
        let first = self.known.checked_edges;
        if self.known.decided == 0 || first == self.game.edge_count() {
            return Ok(());
        }
        if self.known.plan.is_none() {
            kept::mark_edges(self.known, self.game, first, self.watch)?;
        }
        let source = self.game.arena.sources.reader();
        for edge in first as Edge..self.game.edge_count() as Edge {
            self.watch.tick(1)?;
            if self.known.winner(source(edge as usize)).is_none() {
                continue;
            }
            let Some((from, winner)) = self.stake(edge).filter(|_| !self.game.is_disabled(edge)) else {
                continue;
            };
            let has_move =
                self.move_at(from).map_or(self.known.standings[from as usize].has_edge(), |it| it != NO_MOVE);
            if !self.owns(winner, from) {
                self.losers_edge(edge, from, winner)?;
            } else if !has_move {
                // A dead end that its owner wins may be lost to it with the first edge.
                self.vertex(from)?;
            }
        }
        Ok(())
    }

    fn changed_edge(&mut self, edge: Edge) -> Result<()> {
        let (from, is_disabled) = (self.game.arena.sources.at(edge), self.game.is_disabled(edge));
        if (edge as usize) < self.known.marked_edges {
            let first = self.edges_from(from)?.next();
            let (marked, standing) = (self.known.marked_edges, &mut self.known.standings[from as usize]);
            *standing = standing.with_edge_if(first.is_some_and(|first| (first as usize) < marked));
        }
        if self.known.winner(from).is_none() {
            // The edge may have been taken out of play while it was disabled.
            self.known.edges = Live::from(0);
        }
        let Some((from, winner)) = self.stake(edge) else { return Ok(()) };
        let is_hurt = match (self.owns(winner, from), self.move_at(from)) {
            (true, Some(NO_MOVE)) => true,
            (true, _) => self.names(edge, from),
            (false, Some(IN_PART)) if self.names(edge, from) => true,
            (false, _) if is_disabled => self.edges_from(from)?.next().is_none(),
            (false, _) => return self.losers_edge(edge, from, winner),
        };
        if is_hurt { self.vertex(from) } else { Ok(()) }
    }

    /// The loser gains nothing by an edge that respects the ranks, or that repeats one which the plan has answered.
    fn losers_edge(&mut self, edge: Edge, from: Vertex, winner: Player) -> Result<()> {
        if self.known.descends(self.game, edge, winner, self.known.repair.ranks.of(from)) {
            return Ok(());
        }
        let is_answered = |other: Edge| {
            (other as usize) < self.known.checked_edges
                && self.game.arena.targets[other as usize] == self.game.arena.targets[edge as usize]
                && self.game.colours().set_on_edge(other) == self.game.colours().set_on_edge(edge)
                && self.known.repair.doubts.binary_search(&Doubt::Edge(other)).is_err()
        };
        // A part lists all the loser's edges in it.
        let is_repeated = self.move_at(from) != Some(IN_PART)
            && self.edges_from(from)?.take(MOST_COMPARED).any(is_answered);
        if is_repeated { Ok(()) } else { self.undo(from) }
    }

    /// Keeps `vertex` decided if its winner can end the play there or force it to a lower rank.
    fn vertex(&mut self, vertex: Vertex) -> Result<()> {
        let Some(winner) = self.known.winner(vertex) else { return Ok(()) };
        let (game, rank) = (self.game, self.known.repair.ranks.of(vertex));
        let descends = |&edge: &Edge| self.known.descends(game, edge, winner, rank);
        let found = if self.move_at(vertex) == Some(IN_PART) {
            None
        } else if let Some(won_by) = game.winner_on_arrival(vertex) {
            (won_by == winner).then_some(NO_MOVE)
        } else {
            let (mut edges, is_closed) = (self.edges_from(vertex)?, !game.is_on_frontier(vertex));
            self.watch.tick(edges.size_hint().1.unwrap_or(0))?;
            if edges.clone().next().is_none() {
                (is_closed && game.winner_at_end(vertex) == winner).then_some(NO_MOVE)
            } else if self.owns(winner, vertex) {
                edges.find(descends).map(|edge| game.move_along(edge))
            } else {
                (is_closed && edges.all(|edge| descends(&edge))).then_some(NO_MOVE)
            }
        };
        match (found, &mut self.known.plan) {
            (None, _) => return self.undo(vertex),
            (Some(found), Some(plan)) if plan.move_at(vertex) != found => {
                let moves = &mut plan.make_mut()?.moves;
                self.watch.grow(moves, game.vertex_count(), NO_MOVE)?;
                moves[vertex as usize] = found;
            }
            _ => {}
        }
        Ok(())
    }

    /// Checks the vertices from which the strategy of `winner` has relied on `vertex`.
    fn predecessors(&mut self, vertex: Vertex, winner: Player) -> Result<()> {
        let game = self.game;
        for &edge in self.watch.unmetered(|| game.edge_rows(Direction::In, self.watch))?.of(vertex) {
            self.watch.tick(1)?;
            let Some((from, _)) = self.stake(edge).filter(|stake| stake.1 == winner) else { continue };
            if game.is_disabled(edge) || game.winner_on_step(edge).is_some() {
                continue;
            }
            if !self.owns(winner, from) {
                self.undo(from)?;
            } else if self.names(edge, from) {
                self.vertex(from)?;
            }
        }
        Ok(())
    }

    /// Makes `vertex` undecided, and all of its part with it.
    fn undo(&mut self, vertex: Vertex) -> Result<()> {
        let known = &mut *self.known;
        let part = known.plan.as_ref().and_then(|plan| plan.part_at(vertex));
        let size = part.map_or(1, |part| part.vertices.len());
        self.watch.tick(size)?;
        if known.repair.reopened.len() > self.game.vertex_count() {
            known.repair.reopened.clear();
        }
        known.repair.fallen.reserve(size)?;
        known.repair.reopened.reserve(size)?;
        let part = match &mut known.plan {
            Some(plan) if plan.part_at(vertex).is_some() => plan.make_mut()?.remove_part_at(vertex),
            _ => None,
        };
        for &vertex in part.as_ref().map_or(&[vertex][..], |part| &part.vertices) {
            let (standing, repair) = (&mut known.standings[vertex as usize], &mut known.repair);
            repair.fallen.extend(standing.winner().map(|winner| (vertex, winner)))?;
            repair.reopened.push(vertex)?;
            *standing = standing.undecided();
            if repair.ranks.of(vertex) != UNRANKED {
                (repair.ranks.by_vertex[vertex as usize], repair.ranks.count) =
                    (UNRANKED, repair.ranks.count - 1);
            }
        }
        known.decided -= size;
        (known.vertices, known.edges, known.sets) = (Live::from(0), Live::from(0), Live::from(0));
        Ok(())
    }
}
