//! The plain game that a game with disabled edges or assumed winners stands for.
//!
//! Solvers, controllers, the verifier and the writers read only plain games, so none of them knows of settings.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Arena, Game};
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{DeadEnds, Edge, Player, Result, Vertex};

/// By edge of a game in force: the number that the host knows it by. The numbers increase.
#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeNumbers(Option<Arc<Buffer<Edge>>>);

impl EdgeNumbers {
    #[inline]
    pub(crate) fn to_host(&self, edge: Edge) -> Edge {
        self.0.as_ref().map_or(edge, |numbers| numbers[edge as usize])
    }

    pub(crate) fn all_to_host(&self, edges: &mut [Edge], watch: &Watch) -> Result<()> {
        let Some(numbers) = &self.0 else { return Ok(()) };
        watch.in_runs(edges.len(), |run| {
            edges[run].iter_mut().for_each(|edge| *edge = numbers[*edge as usize])
        })
    }

    /// None if the host's `edge` is not in force.
    #[inline]
    pub(crate) fn in_force(&self, edge: Edge) -> Option<Edge> {
        self.0.as_ref().map_or(Some(edge), |numbers| Some(numbers.binary_search(&edge).ok()? as Edge))
    }
}

impl Game {
    /// The same vertices, without the edges that no play can take. Each assumed vertex is a dead end of its loser.
    pub(crate) fn in_force(&self, watch: &Watch) -> Result<Cow<'_, Self>> {
        Ok(if self.has_settings() {
            Cow::Owned(self.without_settings(watch)?.0)
        } else {
            Cow::Borrowed(self)
        })
    }

    /// The game [in force](Self::in_force), and what its edges are here.
    pub(crate) fn without_settings(&self, watch: &Watch) -> Result<(Self, EdgeNumbers)> {
        let mut edges = Buffer::with_capacity(self.edge_count())?;
        for run in watch.runs(self.edge_count()) {
            edges.extend(run?.map(|edge| edge as Edge).filter(|&edge| self.is_in_force(edge)))?;
        }
        let ends = |ends: &[Vertex]| watch.tabulate(edges.len(), |place| ends[edges[place] as usize]);
        let mut arena = Arena::new(
            watch.tabulate(self.vertex_count(), |vertex| self.owners()[vertex])?,
            ends(&self.arena.sources)?,
            ends(&self.arena.targets)?,
        )?;
        let is_rule_enough = self.assumed_vertices(Player::Zero).next().is_none();
        let dead_ends = if is_rule_enough { self.dead_ends } else { DeadEnds::StuckLoses };
        if dead_ends == DeadEnds::StuckLoses {
            self.give_ends_to_losers(&mut arena, watch)?;
        }
        // The colour that decides a game must not overrule an assumption.
        let has_goal = self.goal().is_some();
        let coloured = watch.tabulate(self.vertex_count(), |vertex| match vertex as Vertex {
            vertex if has_goal && self.assumption(vertex).is_some() => NO_VERTEX,
            vertex => vertex,
        })?;
        let given = Self { memo: Default::default(), listing: None, ..self.clone() };
        let game = Self {
            arena: super::Shared::new(arena),
            colouring: self.colouring.of_part(&coloured, &edges, watch)?,
            dead_ends,
            settings: None,
            given: Some(Arc::new(given.clone())),
            ..given
        };
        Ok((game, EdgeNumbers(Some(Arc::new(edges)))))
    }

    fn give_ends_to_losers(&self, arena: &mut Arena, watch: &Watch) -> Result<()> {
        let degrees = arena.out_degrees(watch)?;
        watch.in_runs(degrees.len(), |run| {
            for vertex in run.filter(|&vertex| degrees[vertex] == 0 && !self.is_on_frontier(vertex as Vertex))
            {
                arena.owners[vertex] = self.winner_at_end(vertex as Vertex).opponent();
            }
        })
    }

    /// Whether a play can take `edge`.
    #[inline]
    pub(crate) fn is_in_force(&self, edge: Edge) -> bool {
        self.settings.is_none()
            || !self.is_disabled(edge) && self.assumption(self.arena.sources.at(edge)).is_none()
    }

    /// Who has won a play as soon as it comes to `vertex`, by an assumption or by the deciding colour.
    #[inline]
    pub(crate) fn winner_on_arrival(&self, vertex: Vertex) -> Option<Player> {
        let seeker = || self.goal().filter(|&(colour, _)| self.vertex_has(vertex, colour)).map(|goal| goal.1);
        self.assumption(vertex).or_else(seeker)
    }

    /// Who has won a play as soon as it takes `edge`.
    #[inline]
    pub(crate) fn winner_on_step(&self, edge: Edge) -> Option<Player> {
        self.goal().filter(|&(colour, _)| self.step_has(edge, colour)).map(|goal| goal.1)
    }

    /// Who wins at `vertex` if it has no edge in force.
    #[inline]
    pub(crate) fn winner_at_end(&self, vertex: Vertex) -> Player {
        self.assumption(vertex).unwrap_or_else(|| self.dead_ends.winner(self.owners()[vertex as usize]))
    }

    /// The host's game, if this one is in force for it. Words and drawings show its owners and assumptions.
    pub(crate) fn as_given(&self) -> &Self {
        self.given.as_deref().unwrap_or(self)
    }
}
