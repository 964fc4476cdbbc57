//! Tangle learning (van Dijk, "Attracting tangles to solve parity games"), with backjumping.
//!
//! A pass splits the subgame into regions. Each is the attractor of the highest priorities still free, its
//! *tops*, for the player who likes them. A region is *closed* if that player can keep the play from
//! falling to a lower one, and the lowest always is. The cycles through the tops of a closed region make
//! tangles. A tangle with no escape is won. The others are attracted by a higher region in the next pass,
//! which keeps the regions down to the highest one that gains a tangle, and redoes only those below. A large
//! lowest region is [promoted](super::promotion) instead.
//!
//! So between two wins the list of region sizes grows lexicographically. That ends the search whatever
//! tangles it remembers, and lets it forget them when they outgrow the game.

use super::order::Order;
use super::plays::Plays;
use super::regions::{FIRST_REGION, Place, Regions};
use super::tangles::Member;
use super::{LEAST_SAVING, LEAST_TANGLE_MEMORY, TANGLE_MEMORY, erosion, player_of};
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::kernel::Nearby;
use crate::{Result, Vertex};

#[derive(Clone, Copy)]
pub(super) struct Level {
    pub(super) place: Place,
    /// Where the region starts on the trail and among the tops.
    pub(super) first_vertex: usize,
    pub(super) first_top: usize,
    /// The tops before this one cannot be left for a lower region.
    first_open_top: usize,
}

#[derive(Default)]
pub(super) struct Learner {
    /// The tangles are forgotten when their size passes this.
    memory: usize,
    /// A promotion that spares fewer vertices is not made while there is a tangle to learn.
    pub(super) least_saving: usize,
    pub(super) levels: Buffer<Level>,
    pub(super) tops: Buffer<Vertex>,
    /// Includes all free vertices.
    pub(super) pending: Order,
    plays: Plays,
    /// There is none within a search for nearby dominions.
    nearby: Option<Nearby>,
    /// What this pass has found: whether any vertex is won, and the highest region that gains a tangle.
    has_won: bool,
    gaining: Option<Place>,
    /// The meter when the lowest region was last learnt from.
    pub(super) last_lesson: u64,
}

impl Learner {
    pub(super) fn new(memory: usize, least_saving: usize) -> Self {
        Self { memory, least_saving, ..Self::default() }
    }

    /// For a game with so many vertices and edges.
    pub(super) fn for_size(size: usize) -> Self {
        Self::new(size.saturating_mul(TANGLE_MEMORY).max(LEAST_TANGLE_MEMORY), LEAST_SAVING)
    }

    pub(super) fn eroding(self) -> Self {
        Self { nearby: Some(Nearby::default()), ..self }
    }

    /// Solves the open subgame, or as much as it can in about `steps`. Tells whether it finished.
    pub(super) fn solve(&mut self, regions: &mut Regions<'_>, steps: usize) -> Result<bool> {
        let watch = regions.watch;
        let last_step = watch.meter().saturating_add(steps as u64);
        while !regions.subgame().is_empty() {
            let first_step = watch.meter();
            if first_step >= last_step {
                return Ok(false);
            }
            self.search(regions, last_step)?;
            regions.restart()?;
            let (steps, won, rest) =
                (watch.steps_since(first_step), regions.last_won().len(), regions.subgame().len());
            if let Some(nearby) = &mut self.nearby {
                if nearby.begin(steps, won, rest) {
                    watch.attempt(Technique::Nearby, || erosion::erode(nearby, regions))?;
                }
            }
        }
        Ok(true)
    }

    /// Makes passes until one finds vertices that are won, or the steps are used up.
    fn search(&mut self, regions: &mut Regions<'_>, last_step: u64) -> Result<()> {
        self.levels.clear();
        self.tops.clear();
        self.has_won = false;
        self.last_lesson = regions.watch.meter();
        self.pending.sort(regions.subgame(), regions.game.priorities, regions.watch)?;
        loop {
            if regions.tangles.size() > self.memory {
                regions.tangles.forget();
            }
            let known = regions.tangles.len();
            self.gaining = None;
            self.descend(regions)?;
            while self.finish_pass(regions)? {
                if regions.watch.meter() >= last_step {
                    return Ok(());
                }
                self.descend(regions)?;
            }
            match self.gaining {
                Some(place) if !self.has_won && regions.watch.meter() < last_step => {
                    self.jump_back(regions, place, known)?;
                }
                _ => return Ok(()),
            }
        }
    }

    /// Puts every free vertex in a region, going on with the last one if there is one.
    fn descend(&mut self, regions: &mut Regions<'_>) -> Result<()> {
        while let Some(priority) = self.highest_free(regions)? {
            let place = match self.levels.last() {
                None => self.begin_level(regions, FIRST_REGION + priority % 2)?,
                Some(level) if player_of(level.place) == player_of(priority) => level.place,
                Some(&Level { place, .. }) => {
                    self.learn_if_closed(regions)?;
                    self.begin_level(regions, place + 1)?
                }
            };
            self.place_tops(regions, priority, place)?;
            regions.attract()?;
        }
        Ok(())
    }

    /// Learns from the lowest region, or else promotes it. Tells whether it was promoted.
    fn finish_pass(&mut self, regions: &mut Regions<'_>) -> Result<bool> {
        let is_fruitless = |learner: &Self| learner.gaining.is_none() && !learner.has_won;
        let watch = regions.watch;
        if is_fruitless(self)
            && self.promotion_pays(regions)?
            && watch.attempt(Technique::Promotion, || self.promote(regions))?.is_some()
        {
            return Ok(true);
        }
        self.learn_if_closed(regions)?;
        self.last_lesson = watch.meter();
        if !is_fruitless(self) {
            return Ok(false);
        }
        // With nothing to learn, only a promotion makes progress.
        self.promote(regions)?;
        Ok(true)
    }

    fn highest_free(&mut self, regions: &Regions<'_>) -> Result<Option<u32>> {
        while regions.trail().len() < regions.subgame().len() {
            let &highest = self.pending.vertices.last().expect("the free vertices are pending");
            if regions.is_free(highest) {
                return Ok(Some(regions.game.priorities[highest as usize]));
            }
            self.pending.vertices.pop();
            regions.watch.tick(1)?;
        }
        Ok(None)
    }

    fn place_tops(&mut self, regions: &mut Regions<'_>, priority: u32, place: Place) -> Result<()> {
        let priorities = regions.game.priorities;
        while let Some(&top) =
            self.pending.vertices.last().filter(|&&top| priorities[top as usize] == priority)
        {
            regions.watch.tick(1)?;
            if regions.is_free(top) {
                regions.put(Member { vertex: top, next: NO_VERTEX }, place);
                self.tops.push(top)?;
            }
            self.pending.vertices.pop();
        }
        Ok(())
    }

    fn begin_level(&mut self, regions: &Regions<'_>, place: Place) -> Result<Place> {
        let (first_vertex, first_top) = (regions.trail().len(), self.tops.len());
        self.levels.push(Level { place, first_vertex, first_top, first_open_top: first_top })?;
        Ok(place)
    }

    /// Drops the regions below `place`, and gives that one the tangles from `known` on that it attracts.
    fn jump_back(&mut self, regions: &mut Regions<'_>, place: Place, known: u32) -> Result<()> {
        let kept = self.levels.partition_point(|level| level.place <= place);
        let Level { first_vertex, first_top, .. } = self.levels[kept];
        self.levels.truncate(kept);
        self.tops.truncate(first_top);
        self.pending.sort(&regions.trail()[first_vertex..], regions.game.priorities, regions.watch)?;
        regions.undo(first_vertex)?;
        for tangle in known..regions.tangles.len() {
            regions.attract_tangle(tangle, place)?;
        }
        regions.attract()
    }

    /// Tells whether the last region is closed, and chooses the moves at its tops.
    pub(super) fn is_closed(&mut self, regions: &mut Regions<'_>) -> Result<bool> {
        let level = self.levels.last_mut().expect("the subgame is not empty");
        while let Some(&top) = self.tops.get(level.first_open_top) {
            let successors = regions.game.successors.of(top);
            regions.watch.tick(1 + successors.len())?;
            if regions.game.owners[top as usize] == player_of(level.place) {
                match successors.iter().find(|&&next| regions.place(next) == level.place) {
                    Some(&next) => regions.set_move(top, next),
                    None => return Ok(false),
                }
            } else if successors.iter().any(|&next| regions.is_free(next)) {
                return Ok(false);
            }
            level.first_open_top += 1;
        }
        Ok(true)
    }

    fn learn_if_closed(&mut self, regions: &mut Regions<'_>) -> Result<()> {
        if !self.is_closed(regions)? {
            return Ok(());
        }
        let level = self.levels[self.levels.len() - 1];
        let player = player_of(level.place);
        // The opponent can escape only to a higher region of the same player, and the first two have none.
        if self.levels.len() <= 2 {
            self.has_won = true;
            return regions.settle_from(level.first_vertex);
        }
        let Self { plays, tops, has_won, gaining, .. } = self;
        plays.explore(regions, &tops[level.first_top..], level.place)?;
        plays.for_each_tangle(regions.watch, |tangle, escapes| {
            let Some(lowest) = escapes.iter().map(|&escape| regions.place(escape)).max() else {
                *has_won = true;
                return regions.settle(tangle);
            };
            // A tangle with an escape inside its own region adds nothing to that.
            if lowest < level.place {
                *gaining = Some(gaining.map_or(lowest, |place| place.min(lowest)));
            }
            regions.learn(player, tangle, escapes)
        })
    }
}
