//! Whether player 0 can hold a set of vertices, and if not, why.

use std::sync::Arc;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::EdgeIndex;
use crate::solvers::explicit::reasons::{Finding, HeldSets, Members, Subarena};
use crate::{Game, Options, Result, Solution, Vertex};

/// What a [`Witness`] shows. Where several reasons apply, it gives the first in this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// Player 0 holds the set. While player 1 stays in it, player 0 visits all of it again and again, or else
    /// wins in a held subset.
    Held,
    /// The set has no vertex.
    Empty,
    /// A [vertex](Witness::vertex) of the set has no successor in it.
    NoSuccessor,
    /// Player 1 has no move from a held [subset](Witness::subset) to the rest of the set, so player 0 has no
    /// use for the larger set.
    ClosedSubset,
    /// Player 1 can avoid a [vertex](Witness::vertex) for ever by keeping the play in a [trap](Witness::trap).
    Trap,
}

/// Whether player 0 can hold a winning set or a whole arena, and if not, why.
#[derive(Debug)]
pub struct Witness {
    reason: Reason,
    vertex: Option<Vertex>,
    subset: Option<usize>,
    trap: Buffer<Vertex>,
}

impl Witness {
    fn plain(reason: Reason) -> Self {
        Self { reason, vertex: None, subset: None, trap: Buffer::new() }
    }

    fn of(sets: &HeldSets, subarena: &Subarena, itself: Option<u32>, watch: &Watch) -> Result<Self> {
        let size = subarena.members.len();
        if size == 0 {
            return Ok(Self::plain(Reason::Empty));
        }
        Ok(match sets.examine(subarena, itself, watch)? {
            Finding::Held(_) => Self::plain(Reason::Held),
            Finding::ClosedSubset(copy) if sets.game().sets.get(copy as usize).len() == size => {
                Self::plain(Reason::Held)
            }
            Finding::ClosedSubset(set) => {
                Self { subset: Some(set as usize), ..Self::plain(Reason::ClosedSubset) }
            }
            Finding::NoSuccessor(vertex) => Self { vertex: Some(vertex), ..Self::plain(Reason::NoSuccessor) },
            Finding::Trap { avoided, trap } => Self {
                vertex: Some(avoided),
                trap: Buffer::from_slice(trap.list())?,
                ..Self::plain(Reason::Trap)
            },
        })
    }

    pub(crate) fn of_set(sets: &HeldSets, set: u32, watch: &Watch) -> Result<Self> {
        Self::of(sets, &sets.subarena(set, watch)?, Some(set), watch)
    }

    /// Whether the set is held, or which reason says that it is not.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// The vertex that has no successor, or that player 1 can avoid.
    pub fn vertex(&self) -> Option<Vertex> {
        self.vertex
    }

    /// The number of the held subset with no exit in the set.
    pub fn subset(&self) -> Option<usize> {
        self.subset
    }

    /// The vertices of player 1's trap, in increasing order; none unless the reason is [`Reason::Trap`].
    ///
    /// Player 0 has no edge from the trap to the rest of the set, player 1 can always stay in it, and every
    /// held set within it has an exit within it.
    pub fn trap(&self) -> &[Vertex] {
        &self.trap
    }
}

impl Solution {
    /// Tells whether player 0 holds winning set number `set`, and if not, why.
    ///
    /// The first call indexes the game. Each call then costs time for the set and its held subsets.
    pub fn witness(&self, set: usize, options: &Options) -> Result<Witness> {
        self.game().winning_set(set)?;
        let watch = self.ledger().watch(options);
        watch.phase("finding a witness", 0)?;
        Witness::of_set(&*self.in_force(&watch)?.0.held_sets(&watch)?, set as u32, &watch)
    }
}

impl Game {
    /// Tells why the arena is not [forced-connected](Self::is_forced_connected). If it is, the reason is
    /// [`Reason::Held`].
    ///
    /// ```
    /// use muller::{Game, Options, Player};
    ///
    /// let mut game = Game::new();
    /// game.add_vertices(&[Player::Zero, Player::One])?;
    /// game.add_edges(&[0, 1, 1], &[1, 0, 1])?;
    /// let witness = game.connectivity_witness(&Options::new())?;
    /// assert_eq!((witness.vertex(), witness.trap()), (Some(0), &[1][..]));
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn connectivity_witness(&self, options: &Options) -> Result<Witness> {
        let watch = Watch::new(options);
        watch.phase("finding a witness", 0)?;
        let edges = EdgeIndex::new(&*self.in_force(&watch)?, &watch)?;
        let sets = HeldSets::new(Arc::new(edges), Arc::default(), &watch)?;
        let arena =
            Subarena::new(&sets.edges, Members::new(0..self.vertex_count() as Vertex, &watch)?, &watch)?;
        Witness::of(&sets, &arena, None, &watch)
    }
}
