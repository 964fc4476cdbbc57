//! Moves a large lowest region up without taking it apart, as Zielonka's algorithm does.
//!
//! In a sparse game with many priorities, the lowest region holds much of the game and hundreds of small ones
//! lie above it. As a tangle it would be explored, freed and attracted again for each that it passes. But
//! the opponent can leave it only for higher regions of its own player, so it can join the nearest of those as it
//! stands. That costs about as much as the small regions do.
//!
//! A promotion makes a higher region larger, so the search still ends. It learns nothing, so tangle learning
//! keeps a share of the steps.

use super::learning::{Learner, Level};
use super::player_of;
use super::regions::{Place, Regions};
use crate::Result;

/// The steps that promotions may take, for each vertex that they spare, before a tangle is learnt.
const PATIENCE: usize = 48;

/// A region with a higher place gives it up, so that places cannot climb out of range.
const HIGHEST_KEPT: Place = 1 << 30;

impl Learner {
    /// Whether promoting saves much more than it costs, and learning has had its share of the steps.
    pub(super) fn promotion_pays(&self, regions: &Regions<'_>) -> Result<bool> {
        let [.., _, between, lowest] = self.levels[..] else { return Ok(false) };
        let (passed, moved) =
            (lowest.first_vertex - between.first_vertex, regions.trail().len() - lowest.first_vertex);
        let saved = if self.loses_a_top(regions)? { moved.saturating_sub(passed) } else { moved + passed };
        Ok(saved >= self.least_saving
            && regions.watch.steps_since(self.last_lesson) <= saved.saturating_mul(PATIENCE))
    }

    /// Whether the lowest region attracts anything of the one above. That has to begin at a top.
    fn loses_a_top(&self, regions: &Regions<'_>) -> Result<bool> {
        let [.., between, lowest] = self.levels[..] else { return Ok(false) };
        for &top in &self.tops[between.first_top..lowest.first_top] {
            let successors = regions.game.successors.of(top);
            regions.watch.tick(1 + successors.len())?;
            let leads_to = |level: Level| successors.iter().any(|&next| regions.place(next) == level.place);
            let is_lost = match regions.game.owners[top as usize] == player_of(lowest.place) {
                true => leads_to(lowest),
                false => !leads_to(between),
            };
            if is_lost {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Joins the lowest region to the next one of its player, and redoes the one between them if it loses a vertex.
    pub(super) fn promote(&mut self, regions: &mut Regions<'_>) -> Result<()> {
        self.is_closed(regions)?;
        let is_broken = self.loses_a_top(regions)?;
        let [.., upper, between, lowest] = &mut self.levels[..] else {
            unreachable!("the first two are won")
        };
        let end = regions.trail().len();
        // Places need only rise with the levels, so the larger side keeps its own.
        if end - lowest.first_vertex > lowest.first_vertex - upper.first_vertex && lowest.place < HIGHEST_KEPT
        {
            (upper.place, between.place) = (lowest.place, lowest.place + 1);
            regions.relabel(upper.first_vertex..between.first_vertex, upper.place)?;
            regions.relabel(between.first_vertex..lowest.first_vertex, between.place)?;
        } else {
            regions.relabel(lowest.first_vertex..end, upper.place)?;
        }
        regions.exchange(between.first_vertex, lowest.first_vertex)?;
        between.first_vertex += end - lowest.first_vertex;
        let (place, between) = (upper.place, *between);
        self.tops.truncate(lowest.first_top);
        self.levels.pop();
        if is_broken {
            self.levels.pop();
            self.tops.truncate(between.first_top);
            self.pending.sort(
                &regions.trail()[between.first_vertex..],
                regions.game.priorities,
                regions.watch,
            )?;
            regions.undo(between.first_vertex)?;
            regions.attract_among(&self.pending.vertices, place)?;
        }
        Ok(())
    }
}
