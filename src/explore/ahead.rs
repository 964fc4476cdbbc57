//! Spares a round where one player has all the choices, by letting the search run on past the open vertices.
//!
//! That costs a pass over only what the search has not seen.

use super::runs::NO_EDGE;
use super::scan::Scan;
use super::search::{Arrival, Walker};
use super::stacks::{ABSENT, HAS_LOOP, IS_MIXED, PENDING, sole_chooser};
use crate::base::memory::{Buffer, TryClone};
use crate::memo::{Stacks, Standing};
use crate::{Result, Vertex};

impl Walker<'_> {
    /// Whether the start is seen to be undecided without any solving: one player has all the choices, can come to an
    /// open vertex, and has no way to win among the closed ones. A failure spoils the search.
    #[inline(never)]
    pub(super) fn sees_no_verdict(&mut self) -> Result<bool> {
        let Stacks { places, vertices, path, roots, choosers } = &mut self.search.stacks;
        // The places are the largest part, so they are lent to the copy and put right afterwards.
        let mut copy = Stacks {
            vertices: vertices.try_clone()?,
            path: path.try_clone()?,
            roots: roots.try_clone()?,
            places: std::mem::take(places),
            choosers: *choosers,
        };
        let mut entered = Buffer::new();
        let is_undecided = self.run_ahead(&mut copy, &mut entered)?;
        let (Stacks { mut places, .. }, stacks) = (copy, &mut self.search.stacks);
        self.watch.in_runs(entered.len(), |run| {
            entered[run].iter().for_each(|&vertex| places[vertex as usize] = ABSENT)
        })?;
        self.watch.in_runs(stacks.vertices.len(), |run| {
            run.for_each(|index| places[stacks.vertices[index] as usize] = index as u32 + 1)
        })?;
        stacks.places = places;
        Ok(is_undecided)
    }

    /// The vertices of finished components become pending.
    fn run_ahead(&mut self, stacks: &mut Stacks, entered: &mut Buffer<Vertex>) -> Result<bool> {
        let (game, mut is_open_ahead) = (self.game, false);
        // Whether an open vertex has edges. One pass in order spares a read at each that is met.
        let mut has_begun = false;
        self.watch.in_runs(game.vertex_count(), |run| {
            let is_begun =
                |vertex| (self.runs.firsts[vertex] != NO_EDGE) & game.is_on_frontier(vertex as Vertex);
            has_begun = run.fold(has_begun, |any, vertex| any | is_begun(vertex));
        })?;
        // A bit for each player who might win somewhere ahead.
        let mut hopefuls = 0;
        'path: while let Some(&(vertex, mut window)) = stacks.path.last() {
            if sole_chooser(stacks.choosers).is_none() || hopefuls & stacks.choosers != 0 {
                return Ok(false);
            }
            let at_source = self.search.events.at(game, vertex);
            while window.refill(self.runs, game) {
                self.watch.tick(8)?;
                let scan =
                    Scan::new(window, at_source, &stacks.places, &self.search.events, self.known, game);
                if scan.lowest != PENDING {
                    stacks.close_loop(scan.lowest, scan.events);
                }
                (hopefuls, window) = (hopefuls | scan.winners, scan.rest);
                while !window.is_empty() {
                    let (edge, to) = (window.edge(), game.arena.targets[window.edge() as usize]);
                    match self.arrival(to) {
                        Arrival::Won(winner) => hopefuls |= Standing::bit(winner),
                        Arrival::Open if has_begun && !self.runs.window(to, game).is_empty() => {
                            return Ok(false);
                        }
                        Arrival::Open => is_open_ahead = true,
                        Arrival::Closed(its_window) => {
                            stacks.path.last_mut().expect("the vertex is on the path").1 = window;
                            entered.push(to)?;
                            stacks.enter(
                                to,
                                its_window,
                                self.search.events.along(game, edge, at_source),
                                game,
                            )?;
                            continue 'path;
                        }
                    }
                    window.drop_edge();
                }
            }
            hopefuls |= self.known.winner(vertex).map_or(0, Standing::bit);
            stacks.prefetch_above(self.known, game);
            let Some(root) = stacks.leave(false) else { continue };
            if root.traits & IS_MIXED != 0 {
                return Ok(false);
            }
            if root.traits & HAS_LOOP != 0 {
                let [zero, one] = self.search.events.ruling(game, root.inner, self.watch)?.may_win;
                hopefuls |= u8::from(zero) | u8::from(one) << 1;
            }
            stacks.remove_from(root.place, PENDING);
        }
        Ok(is_open_ahead && sole_chooser(stacks.choosers).is_some() && hopefuls & stacks.choosers == 0)
    }
}
