//! What a solver supplies to drive a [`Strategy`](super::Strategy).

use super::shield::{Account, Charge};
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::memo::{NO_MOVE, Plan};
use crate::{Edge, Result, Vertex};

/// How many goals that were passed early a tour of so many `goals` can remember, within 1,024 states.
pub(super) fn window_of_goals(goals: usize) -> u32 {
    ((1 << 10) / goals.max(1)).checked_ilog2().unwrap_or(0)
}

/// A controller's answer at one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// The vertex is the opponent's, or a dead end.
    None,
    /// Any edge to this successor.
    Vertex(Vertex),
    /// This edge, where parallel edges differ.
    Edge(u32),
}

/// A winning strategy with its memory. The answers depend only on the saved key and the steps after it.
pub(crate) trait Controller: Send {
    /// Takes note that the play is now `at`, having come `by` that edge unless it starts here.
    ///
    /// The caller has checked that the play started in the region, follows edges, and obeys the last choice or
    /// has [strayed](Self::stray) within the region.
    /// On failure the memory is as it was.
    fn step(&mut self, at: Vertex, by: Option<u32>, watch: &Watch) -> Result<Choice>;

    /// Appends the memory to `key`, without the vertex. The memory before the first step is the empty key.
    fn save(&self, key: &mut Buffer<u32>) -> Result<()>;

    /// Whether the memory and the vertex imply the last choice. Not so if choosing moves on to the next target.
    fn implies_choice(&self) -> bool {
        false
    }

    /// For a shield: what it means to take `edge` from the last vertex, if it stays in the region.
    ///
    /// The caller takes the last choice and the opponent's edges to be no detours, whatever this says.
    fn charge(&self, _edge: Edge, _accounts: &[Account]) -> Charge {
        Charge::Detour(0)
    }

    /// For a shield: the first level whose patience the last step has renewed.
    fn renewed(&self) -> Option<u32> {
        None
    }

    /// Takes note that the next step does not obey the last choice. The memory stays as it is.
    fn stray(&mut self) {}

    /// Returns to a saved memory. Restoring the empty key cannot fail.
    fn restore(&mut self, key: &[u32], watch: &Watch) -> Result<()>;

    fn try_clone(&self) -> Result<Box<dyn Controller>>;
}

/// A controller with no memory, whose moves are those of a plan.
#[derive(Clone)]
pub(crate) struct Positional {
    pub(super) plan: Shared<Plan>,
    pub(super) has_successors: bool,
}

impl Controller for Positional {
    fn step(&mut self, at: Vertex, _: Option<u32>, _: &Watch) -> Result<Choice> {
        Ok(match self.plan.moves[at as usize] {
            NO_MOVE => Choice::None,
            successor if self.has_successors => Choice::Vertex(successor),
            edge => Choice::Edge(edge),
        })
    }

    fn save(&self, _: &mut Buffer<u32>) -> Result<()> {
        Ok(())
    }

    fn implies_choice(&self) -> bool {
        true
    }

    fn restore(&mut self, _: &[u32], _: &Watch) -> Result<()> {
        Ok(())
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        Ok(Box::new(self.clone()))
    }
}
