//! The changes that may have undone decisions, and the ranks that settle most of them on the spot.

use super::Memo;
use crate::base::memory::{Buffer, Refused, TryClone};
use crate::{Edge, Player, Vertex};

/// Above all ranks.
pub(crate) const UNRANKED: u32 = u32::MAX;

/// A change since the decisions were last checked. Additions need none, since counts show them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// It was disabled, enabled or recoloured.
    Edge(Edge),
    /// It was opened, or has another owner, priority, colours or assumed winner.
    Vertex(Vertex),
}

/// No move that a winner's strategy allows leads to a higher rank. So a play from a lower rank never comes back.
#[derive(Debug, Default)]
pub(crate) struct Ranks {
    /// Those past the end have none, nor has any undecided vertex.
    pub(crate) by_vertex: Buffer<u32>,
    /// The vertices that have one.
    pub(crate) count: usize,
    /// The lowest rank that was never given. It is 0 while no ranks are kept.
    pub(crate) next: u32,
}

impl Ranks {
    #[inline]
    pub(crate) fn of(&self, vertex: Vertex) -> u32 {
        self.by_vertex.get(vertex as usize).copied().unwrap_or(UNRANKED)
    }

    pub(crate) fn are_kept(&self) -> bool {
        self.next > 0
    }
}

#[derive(Debug, Default)]
pub(crate) struct Repair {
    pub(crate) doubts: Buffer<Doubt>,
    /// Vertices that are no longer decided, whose predecessors have yet to be checked, with their old winners.
    pub(crate) fallen: Buffer<(Vertex, Player)>,
    /// Vertices that were undecided again since the game was last mended.
    pub(crate) reopened: Buffer<Vertex>,
    pub(crate) ranks: Ranks,
    /// By vertex: space for the places in a patch, and for counts of edges. No entry outlasts its use.
    pub(crate) places: Buffer<u32>,
    pub(crate) missing: Buffer<u32>,
}

impl TryClone for Repair {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            doubts: self.doubts.try_clone()?,
            fallen: self.fallen.try_clone()?,
            reopened: self.reopened.try_clone()?,
            ranks: Ranks { by_vertex: self.ranks.by_vertex.try_clone()?, ..self.ranks },
            ..Self::default()
        })
    }
}

/// What solving again has cost since ranks were last made.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rework {
    pub(crate) vertices: usize,
    /// How often ranks were made. The more were given up, the longer the next have to wait.
    pub(crate) rankings: u32,
}

impl Memo {
    /// Notes a change at `vertex`, if that is decided.
    #[inline]
    pub(crate) fn doubt_at(&mut self, vertex: Vertex, doubt: Doubt) {
        if self.decisions.as_ref().is_some_and(|known| known.winner(vertex).is_some()) {
            self.doubt(doubt);
        }
    }

    /// Forgets all decisions if there is no memory for the note, or if the notes far outnumber the game's parts.
    pub(crate) fn doubt(&mut self, doubt: Doubt) {
        let Some(known) = &mut self.decisions else { return };
        let is_noted = known.make_mut().is_ok_and(|known| {
            let most = 2 * (known.standings.len() + known.checked_edges);
            known.repair.doubts.len() < most && known.repair.doubts.push(doubt).is_ok()
        });
        if !is_noted {
            self.forget();
        }
    }

    pub(crate) fn forget(&mut self) {
        (self.decisions, self.guide.0) = (None, None);
    }
}
