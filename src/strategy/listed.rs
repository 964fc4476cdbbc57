//! Plays a game whose formula lists its loops, by the controller of the explicit game that stands for it.

use std::sync::Arc;

use super::{Account, Charge, Choice, Controller, explicit};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Listing;
use crate::kernel::{Outcome, Tactics};
use crate::solution::Manner;
use crate::{Edge, Player, Result, Solution, Vertex};

impl Listing {
    /// The solution of the explicit game. Its first edges have the numbers of those that they stand for.
    pub(crate) fn solution(&self) -> Result<Solution> {
        let (winners, tactics) = (Buffer::from_slice(&self.winners)?, Tactics::Sets { are_complete: true });
        Ok(Solution::new(&self.game, Outcome { winners, tactics }))
    }
}

pub(super) struct ListedController {
    listing: Arc<Listing>,
    inner: Box<dyn Controller>,
    /// The memory before a step that takes two of the explicit game's.
    saved: Buffer<u32>,
    /// What the first of those two has renewed.
    renewed: Option<u32>,
}

impl ListedController {
    pub(super) fn new(listing: &Arc<Listing>, player: Player, manner: Manner, watch: &Watch) -> Result<Self> {
        let inner = explicit::controller(&listing.solution()?, listing.role(player), manner, watch)?;
        Ok(Self { listing: Arc::clone(listing), inner, saved: Buffer::new(), renewed: None })
    }

    fn first_middle(&self) -> Vertex {
        (self.listing.game.vertex_count() - self.listing.divided.len()) as Vertex
    }

    fn step_through(&mut self, middle: Vertex, at: Vertex, watch: &Watch) -> Result<Choice> {
        self.saved.clear();
        self.inner.save(&mut self.saved)?;
        self.inner.step(middle, None, watch)?;
        self.renewed = self.inner.renewed();
        // The controller was just in that memory, so returning to it is quick.
        self.inner.step(at, None, watch).or_else(|error| {
            self.inner.restore(&self.saved, &Watch::unlimited())?;
            Err(error)
        })
    }
}

impl Controller for ListedController {
    fn step(&mut self, at: Vertex, by: Option<Edge>, watch: &Watch) -> Result<Choice> {
        self.renewed = None;
        let first = self.first_middle();
        let key = |&edge: &Edge| (self.listing.game.arena.sources[edge as usize], edge);
        let choice =
            match by.and_then(|edge| self.listing.divided.binary_search_by_key(&key(&edge), key).ok()) {
                Some(place) => self.step_through(first + place as Vertex, at, watch)?,
                None => self.inner.step(at, None, watch)?,
            };
        Ok(match choice {
            Choice::Vertex(to) if to >= first => Choice::Edge(self.listing.divided[(to - first) as usize]),
            choice => choice,
        })
    }

    fn charge(&self, edge: Edge, accounts: &[Account]) -> Charge {
        self.inner.charge(edge, accounts)
    }

    fn renewed(&self) -> Option<u32> {
        self.renewed.into_iter().chain(self.inner.renewed()).min()
    }

    fn stray(&mut self) {
        self.inner.stray();
    }

    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        self.inner.save(key)
    }

    fn restore(&mut self, key: &[u32], watch: &Watch) -> Result<()> {
        self.inner.restore(key, watch)
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let inner = self.inner.try_clone()?;
        Ok(Box::new(Self { listing: Arc::clone(&self.listing), inner, saved: Buffer::new(), renewed: None }))
    }
}
