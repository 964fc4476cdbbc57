//! Priorities on vertices.

use super::Stated;
use crate::game::Change;
use crate::memo::Doubt;
use crate::{ConditionKind, Error, Game, Parity, Priority, Result, Vertex};

impl Game {
    /// Makes this a parity game, and says how its priorities are read.
    pub fn set_parity(&mut self, parity: Parity) -> Result<()> {
        self.commit_to(ConditionKind::Parity, Stated::Parity(parity))
    }

    /// How the priorities of a parity game are read.
    pub fn parity(&self) -> Result<Parity> {
        let Some(Stated::Parity(parity)) = self.colouring.stated else { return Err(self.lacks("parity")) };
        Ok(parity)
    }

    /// Gives `vertex` a priority. Until then it has priority 0.
    ///
    /// This makes the game a parity game, max-even unless [`set_parity`](Self::set_parity) says otherwise.
    pub fn set_priority(&mut self, vertex: Vertex, priority: Priority) -> Result<()> {
        self.check_vertex("vertex", vertex)?;
        self.set_priorities(vertex, &[priority])
    }

    /// Gives `priorities[i]` to the vertex `first + i`: all of them, or none.
    pub fn set_priorities(&mut self, first: Vertex, priorities: &[Priority]) -> Result<()> {
        self.check_kind(ConditionKind::Parity)?;
        let (count, vertices) = (priorities.len(), self.vertex_count());
        let end = first as usize + count;
        if end > vertices {
            return Err(Error::InvalidArgument(format!(
                "{count} priorities from first = {first} pass the last vertex: the game has {vertices}"
            )));
        }
        self.room_for_priorities(end)?;
        self.store_priorities(first.., priorities);
        Ok(())
    }

    /// Makes room for the priorities of the vertices below `end`.
    pub(in crate::game) fn room_for_priorities(&mut self, end: usize) -> Result<()> {
        let stored = self.colouring.priorities.make_mut()?;
        if end > stored.len() {
            stored.resize(end, 0)?;
        }
        Ok(())
    }

    /// Needs [room](Self::room_for_priorities).
    #[inline]
    pub(in crate::game) fn store_priorities(
        &mut self,
        vertices: impl Iterator<Item = Vertex>,
        priorities: &[Priority],
    ) {
        self.imply(Stated::Parity(Parity::default()));
        let stored = self.colouring.priorities.unique().expect("room was made");
        for (&priority, vertex) in priorities.iter().zip(vertices) {
            if std::mem::replace(&mut stored[vertex as usize], priority) != priority {
                self.memo.guide.notice(vertex);
                self.memo.doubt_at(vertex, Doubt::Vertex(vertex));
            }
        }
        self.note(Change::Growth);
    }

    /// The priority of `vertex`, which is 0 unless it was given one.
    pub fn priority(&self, vertex: Vertex) -> Result<Priority> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.given_priorities().get(vertex as usize).copied().unwrap_or(0))
    }

    /// The priority of each vertex.
    pub fn priorities(&self) -> impl ExactSizeIterator<Item = Priority> + Clone {
        let given = self.given_priorities();
        (0..self.vertex_count()).map(|vertex| given.get(vertex).copied().unwrap_or(0))
    }

    /// The error of a call that only parity games have.
    pub(crate) fn no_parity_game(&self) -> Error {
        let kind = self.condition_kind();
        Error::Unsupported(format!(
            "this needs a parity game, but the game's condition is of the {kind} kind"
        ))
    }

    /// The priorities of the first vertices. Those of the rest are 0.
    pub(crate) fn given_priorities(&self) -> &[Priority] {
        &self.colouring.priorities
    }
}
