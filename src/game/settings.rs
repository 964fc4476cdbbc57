//! Disabled edges and assumed winners, which change the question and leave the arena as it is.

use super::{Change, Game};
use crate::base::memory::{Buffer, Refused, Shared, TryClone};
use crate::{Edge, Player, Result, Vertex};

#[derive(Clone, Copy, Debug, Default)]
struct Assumption {
    winner: Option<Player>,
    /// No play goes on from the vertex, so it is off the frontier. This says whether it is to return there.
    is_open: bool,
}

/// Edges and vertices past the end of an array have no setting.
#[derive(Debug, Default)]
pub(crate) struct Settings {
    is_disabled: Buffer<bool>,
    assumptions: Buffer<Assumption>,
    disabled: usize,
    assumed: usize,
}

impl TryClone for Settings {
    fn try_clone(&self) -> Result<Self, Refused> {
        let (is_disabled, assumptions) = (self.is_disabled.try_clone()?, self.assumptions.try_clone()?);
        Ok(Self { is_disabled, assumptions, ..*self })
    }
}

/// Makes `items` long enough for the highest of `indices`.
fn cover<T: Clone + Default>(items: &mut Buffer<T>, indices: &[u32]) -> Result<(), Refused> {
    let end = indices.iter().max().map_or(0, |&highest| highest as usize + 1);
    items.resize(end.max(items.len()), T::default())
}

impl Game {
    /// Disables `edge`, or enables it again.
    ///
    /// A disabled edge keeps its number, ends and colours. For all else the game behaves as if it were absent.
    ///
    /// ```
    /// use muller::{Game, Options, Player};
    ///
    /// // Player 0 wins by staying at the even vertex, for as long as it may.
    /// let mut game = Game::read_buffer(b"parity 1; 0 2 0 0,1; 1 1 0 1;", "game", &Options::new())?;
    /// assert_eq!(game.decide(0, &Options::new())?, Some(Player::Zero));
    /// game.set_edge_enabled(0, false)?;
    /// assert_eq!(game.decide(0, &Options::new())?, Some(Player::One));
    /// game.assume_winner(1, Some(Player::Zero))?;
    /// assert_eq!(game.decide(0, &Options::new())?, Some(Player::Zero));
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn set_edge_enabled(&mut self, edge: Edge, enabled: bool) -> Result<()> {
        self.check_edge("edge", edge as usize)?;
        self.set_edges_enabled(&[edge], enabled)
    }

    /// As [`set_edge_enabled`](Self::set_edge_enabled), for many edges: all of them, or none.
    pub fn set_edges_enabled(&mut self, edges: &[Edge], enabled: bool) -> Result<()> {
        for (place, &edge) in edges.iter().enumerate() {
            self.check_edge(format_args!("edges[{place}]"), edge as usize)?;
        }
        if edges.iter().all(|&edge| self.is_disabled(edge) != enabled) {
            return Ok(());
        }
        cover(&mut self.settings.get_or_insert_default().make_mut()?.is_disabled, edges)?;
        for &edge in edges {
            let settings = self.own_settings();
            if std::mem::replace(&mut settings.is_disabled[edge as usize], !enabled) == enabled {
                settings.disabled = if enabled { settings.disabled - 1 } else { settings.disabled + 1 };
                self.note(Change::Switch(edge));
            }
        }
        Ok(())
    }

    /// Whether `edge` is enabled, as each new edge is.
    pub fn is_edge_enabled(&self, edge: Edge) -> Result<bool> {
        self.check_edge("edge", edge as usize)?;
        Ok(!self.is_disabled(edge))
    }

    /// The disabled edges, in increasing order.
    pub fn disabled_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        let flags = self.settings.as_ref().map_or(&[][..], |settings| &settings.is_disabled);
        (0..).zip(flags).filter_map(|(edge, &is_disabled)| is_disabled.then_some(edge))
    }

    /// Ends every play that comes to `vertex`, and gives it to `winner`, under any condition. `None` takes that back.
    ///
    /// The vertex's own edges, priority and colours then play no part, nor does it matter if it is open.
    pub fn assume_winner(&mut self, vertex: Vertex, winner: Option<Player>) -> Result<()> {
        self.check_vertex("vertex", vertex)?;
        self.assume_winners(&[vertex], winner)
    }

    /// As [`assume_winner`](Self::assume_winner), for many vertices: all of them, or none.
    pub fn assume_winners(&mut self, vertices: &[Vertex], winner: Option<Player>) -> Result<()> {
        self.check_vertices("vertices", vertices)?;
        if vertices.iter().all(|&vertex| self.assumption(vertex) == winner) {
            return Ok(());
        }
        cover(&mut self.settings.get_or_insert_default().make_mut()?.assumptions, vertices)?;
        if let Some(last) = vertices.iter().copied().filter(|&vertex| self.is_marked_open(vertex)).max() {
            self.room_on_frontier(last)?;
        }
        for &vertex in vertices {
            if self.assumption(vertex) == winner {
                continue;
            }
            let is_open = self.is_marked_open(vertex);
            if is_open {
                self.place_on_frontier(vertex, winner.is_none());
            }
            let (settings, is_open) = (self.own_settings(), is_open && winner.is_some());
            let old =
                std::mem::replace(&mut settings.assumptions[vertex as usize], Assumption { winner, is_open });
            settings.assumed =
                settings.assumed + usize::from(winner.is_some()) - usize::from(old.winner.is_some());
            self.note(Change::Vertex(vertex));
        }
        Ok(())
    }

    /// The winner that is assumed at `vertex`, if any.
    pub fn assumed_winner(&self, vertex: Vertex) -> Result<Option<Player>> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.assumption(vertex))
    }

    /// The vertices at which `winner` is assumed to win, in increasing order.
    pub fn assumed_vertices(&self, winner: Player) -> impl Iterator<Item = Vertex> + Clone {
        let all = (0..).zip(self.assumptions());
        all.filter_map(move |(vertex, assumption)| (assumption.winner == Some(winner)).then_some(vertex))
    }

    /// Whether some edge is disabled or some winner assumed.
    #[inline]
    pub(crate) fn has_settings(&self) -> bool {
        self.settings.as_ref().is_some_and(|settings| settings.disabled + settings.assumed > 0)
    }

    #[inline]
    pub(crate) fn is_disabled(&self, edge: Edge) -> bool {
        self.settings.as_ref().is_some_and(|settings| settings.is_disabled.get(edge as usize) == Some(&true))
    }

    #[inline]
    pub(crate) fn assumption(&self, vertex: Vertex) -> Option<Player> {
        self.assumptions().get(vertex as usize)?.winner
    }

    #[inline]
    fn assumptions(&self) -> &[Assumption] {
        self.settings.as_ref().map_or(&[], |settings| &settings.assumptions)
    }

    /// Whether the host has left `vertex` open, even if a winner is assumed there.
    #[inline]
    pub(super) fn is_marked_open(&self, vertex: Vertex) -> bool {
        self.is_on_frontier(vertex) || self.assumptions().get(vertex as usize).is_some_and(|it| it.is_open)
    }

    /// Comes before [`mark_assumed`](Self::mark_assumed).
    #[inline]
    pub(super) fn room_to_mark(&mut self, vertices: &[Vertex]) -> Result<()> {
        if self.settings.is_some() && vertices.iter().any(|&vertex| self.assumption(vertex).is_some()) {
            self.settings.get_or_insert_default().make_mut()?;
        }
        Ok(())
    }

    /// Opens or closes those of `vertices` that have an assumed winner.
    #[inline]
    pub(super) fn mark_assumed(&mut self, vertices: &[Vertex], open: bool) {
        for &vertex in vertices {
            if self.assumption(vertex).is_some() {
                self.own_settings().assumptions[vertex as usize].is_open = open;
            }
        }
    }

    fn own_settings(&mut self) -> &mut Settings {
        self.settings.as_mut().and_then(Shared::unique).expect("room was made")
    }
}
