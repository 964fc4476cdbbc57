//! The vertices whose winner is known, and the part of the game that is still in play.

use super::Plan;
use super::repair::Repair;
use crate::base::memory::{Buffer, Refused, Shared, TryClone};
use crate::base::watch::Watch;
use crate::{Player, Result, Vertex};

/// What is known of one vertex, in a byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Standing(u8);

impl Standing {
    /// A bit for each player who is known to win its hopeful game here. It lasts only if the vertex is decided.
    const HOPES: u8 = 0b11;
    const DECIDED: u8 = 4;
    const HAS_EDGE: u8 = 8;

    #[inline]
    pub(crate) fn bit(player: Player) -> u8 {
        1 << player as u8
    }

    #[inline]
    pub(crate) fn winner(self) -> Option<Player> {
        let winner = if self.0 & 1 == 1 { Player::Zero } else { Player::One };
        (self.0 & Self::DECIDED != 0).then_some(winner)
    }

    /// The winner's bit, if there is one.
    #[inline]
    pub(crate) fn winner_bit(self) -> u8 {
        (self.0 & Self::HOPES) * (self.0 / Self::DECIDED % 2)
    }

    #[inline]
    pub(crate) fn won_by(self, player: Player) -> Self {
        Self(self.0 & Self::HAS_EDGE | Self::DECIDED | Self::bit(player))
    }

    #[inline]
    pub(crate) fn hopes(self) -> u8 {
        self.0 & Self::HOPES
    }

    #[inline]
    pub(crate) fn with_hopes(self, hopes: u8) -> Self {
        Self(self.0 & !Self::HOPES | hopes)
    }

    #[inline]
    pub(crate) fn has_edge(self) -> bool {
        self.0 & Self::HAS_EDGE != 0
    }

    #[inline]
    pub(crate) fn with_edge(self) -> Self {
        Self(self.0 | Self::HAS_EDGE)
    }

    pub(crate) fn with_edge_if(self, has_edge: bool) -> Self {
        if has_edge { self.with_edge() } else { Self(self.0 & !Self::HAS_EDGE) }
    }

    #[inline]
    pub(crate) fn undecided(self) -> Self {
        Self(self.0 & Self::HAS_EDGE)
    }
}

/// Numbers of vertices, edges or sets, in increasing order: some early ones, and then all from `rest` on.
///
/// So it takes in what the game gains at no cost, and takes no room while all or none are in play.
#[derive(Debug, Default)]
pub(crate) struct Live {
    listed: Buffer<u32>,
    rest: usize,
}

impl Live {
    pub(crate) fn from(rest: usize) -> Self {
        Self { listed: Buffer::new(), rest }
    }

    /// Only these, for as long as `end` stays the end.
    pub(crate) fn only(listed: Buffer<u32>, end: usize) -> Self {
        Self { listed, rest: end }
    }

    /// How many there are below `end`.
    fn count(&self, end: usize) -> usize {
        self.listed.len() + end - self.rest
    }

    /// Those below `end`, a run at a time, in increasing order or `backwards`. A loop over a slice is the tightest.
    #[inline]
    pub(crate) fn in_runs(
        &self,
        end: usize,
        backwards: bool,
        watch: &Watch,
        mut pass: impl FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        const RUN: usize = 1 << 8;
        let (listed, mut numbers) = (self.listed.len().div_ceil(RUN), [0; RUN]);
        let runs = listed + (end - self.rest).div_ceil(RUN);
        for run in (0..runs).map(|run| if backwards { runs - 1 - run } else { run }) {
            watch.tick(RUN)?;
            pass(match run.checked_sub(listed) {
                None => &self.listed[run * RUN..self.listed.len().min((run + 1) * RUN)],
                Some(run) => {
                    let first = self.rest + run * RUN;
                    (0..RUN).for_each(|offset| numbers[offset] = (first + offset) as u32);
                    &numbers[..RUN.min(end - first)]
                }
            })?;
        }
        Ok(())
    }

    /// Those below `end` that `keep` accepts.
    #[inline]
    pub(crate) fn select(
        &self,
        end: usize,
        watch: &Watch,
        mut keep: impl FnMut(usize) -> bool,
    ) -> Result<Buffer<u32>> {
        let mut kept = Buffer::with_capacity(self.count(end))?;
        self.in_runs(end, false, watch, |run| {
            let mut count = kept.len();
            kept.extend_from_slice(run)?;
            let slots = &mut kept[..];
            for &item in run {
                slots[count] = item;
                count += usize::from(keep(item as usize));
            }
            kept.truncate(count);
            Ok(())
        })?;
        Ok(kept)
    }

    /// Drops those below `end` that `keep` refuses.
    pub(crate) fn retain(
        &mut self,
        end: usize,
        watch: &Watch,
        keep: impl FnMut(usize) -> bool,
    ) -> Result<()> {
        *self = Self { listed: self.select(end, watch, keep)?, rest: end };
        Ok(())
    }
}

impl TryClone for Live {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self { listed: self.listed.try_clone()?, rest: self.rest })
    }
}

/// Winners that hold for the game's first `checked_edges` edges and `checked_sets` winning sets, unless `repair` has doubts.
#[derive(Debug, Default)]
pub(crate) struct Decisions {
    /// By vertex. Those past the end are undecided.
    pub(crate) standings: Buffer<Standing>,
    /// How the decided vertices are won. None in an explicit game, and if one stood in for the game.
    pub(crate) plan: Option<Shared<Plan>>,
    pub(crate) decided: usize,
    pub(crate) checked_edges: usize,
    pub(crate) checked_sets: usize,
    /// The edges whose sources are marked as having one.
    pub(crate) marked_edges: usize,
    /// These include the undecided vertices, their edges, and the sets of such vertices.
    pub(crate) vertices: Live,
    pub(crate) edges: Live,
    pub(crate) sets: Live,
    /// By vertex: the winner's number if it is decided, and scratch space if not. It may be shorter than `standings`.
    pub(crate) places: Buffer<u32>,
    pub(crate) repair: Repair,
}

impl Decisions {
    #[inline]
    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.standings.get(vertex as usize)?.winner()
    }

    /// Decides `vertex`, unless it is decided. It has a standing, and the plan has its move.
    #[inline]
    pub(crate) fn settle(&mut self, vertex: Vertex, winner: Player) {
        let standing = &mut self.standings[vertex as usize];
        if standing.winner().is_none() {
            *standing = standing.won_by(winner);
            self.places.get_mut(vertex as usize).into_iter().for_each(|place| *place = winner as u32);
            self.decided += 1;
        }
    }
}

impl TryClone for Decisions {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            standings: self.standings.try_clone()?,
            plan: self.plan.clone(),
            vertices: self.vertices.try_clone()?,
            edges: self.edges.try_clone()?,
            sets: self.sets.try_clone()?,
            places: Buffer::new(),
            repair: self.repair.try_clone()?,
            ..*self
        })
    }
}
