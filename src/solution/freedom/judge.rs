//! Tells what decides the plays that keep to some edges.

use super::Board;
use crate::acceptance::edge_priorities;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::{Event, PartSolver};
use crate::{Condition, Edge, Game, Player, Priority, Result, Vertex};

pub(crate) enum Judge<'a> {
    /// By edge. The highest that recurs decides, for her if it is even.
    Priorities(&'a [u32]),
    Formula(&'a mut PartSolver),
    /// For explicit games: any loop that her plan does not allow may be lost.
    Wary,
}

/// Some of the steps.
pub(super) enum Steps<'a> {
    All,
    Above(&'a [u32], u32),
    /// Those with any of these events, which are sorted with the negated ones last.
    With(Buffer<Event>),
}

pub(super) enum Verdict<'a> {
    /// She wins every play.
    Won,
    /// She wins if these recur.
    Goal(Steps<'a>),
    /// She wins if all these recur.
    Goals(Buffer<Event>),
    /// She loses if everything recurs, and these are to blame.
    Lost(Steps<'a>),
}

impl Steps<'_> {
    pub(super) fn with(events: &[Event], watch: &Watch) -> Result<Self> {
        let mut events = Buffer::from_slice(events)?;
        watch.sort(&mut events).map(|()| Self::With(events))
    }

    #[inline]
    pub(super) fn has(&self, game: &Game, edge: Edge) -> bool {
        match self {
            Self::All => true,
            Self::Above(priorities, bound) => priorities[edge as usize] > *bound,
            Self::With(events) => Event::any_happens_on(events, game, edge),
        }
    }
}

impl<'a> Judge<'a> {
    pub(super) fn verdict(&mut self, board: &Board, slots: &[u32], watch: &Watch) -> Result<Verdict<'a>> {
        match self {
            Self::Wary => Ok(Verdict::Lost(Steps::All)),
            Self::Priorities(priorities) => {
                let (edges, mut even, mut odd) = (&board.edges[..], 0, 0);
                for run in watch.runs(slots.len()) {
                    for &slot in &slots[run?] {
                        let priority = priorities[edges[slot as usize] as usize];
                        let if_odd = priority * (priority % 2);
                        (even, odd) = (even.max(priority - if_odd), odd.max(if_odd));
                    }
                }
                Ok(match [even, odd] {
                    [_, 0] => Verdict::Won,
                    [even, odd] if even > odd => Verdict::Goal(Steps::Above(priorities, odd)),
                    [even, _] => Verdict::Lost(Steps::Above(priorities, even)),
                })
            }
            Self::Formula(solver) => {
                let edges = slots.iter().map(|&slot| board.edges[slot as usize]);
                let (holds, events) = solver.verdict(edges, board.player, watch)?;
                Ok(match (holds, events.len()) {
                    (true, 0) => Verdict::Won,
                    (true, 1) => Verdict::Goal(Steps::With(events)),
                    (true, _) => Verdict::Goals(events),
                    (false, 0) => Verdict::Lost(Steps::All),
                    (false, _) => Verdict::Lost(Steps::with(&events, watch)?),
                })
            }
        }
    }
}

/// The highest that recurs decides, for her if it is even. The steps that end a play do not count.
pub(crate) struct Priorities {
    pub(crate) values: Buffer<u32>,
    /// Whether an edge has that of its source. Otherwise each has its own.
    pub(crate) are_by_vertex: bool,
}

impl Priorities {
    /// Those of `player`, if the condition has any.
    pub(crate) fn new(game: &Game, player: Player, watch: &Watch) -> Result<Option<Self>> {
        let by_vertex = |values| Self { values, are_by_vertex: true };
        Ok(match game.condition() {
            Condition::Parity(parity) => {
                let (given, shift) = (game.given_priorities(), u32::from(parity.winner(0) != player));
                let small = shrunk(given, watch)?;
                let top = (small.iter().copied().max().unwrap_or(0) + 1) & !1;
                Some(by_vertex(watch.tabulate(game.vertex_count(), |vertex| {
                    let priority = small.get(vertex).copied().unwrap_or(0);
                    shift + if parity.is_max() { priority } else { top - priority }
                })?))
            }
            Condition::EmersonLei(formula) => match edge_priorities(game, formula, watch)? {
                Some(even) => Some(Self {
                    values: watch.tabulate(even.len(), |edge| even[edge] + player as u32)?,
                    are_by_vertex: false,
                }),
                None => None,
            },
            _ => {
                let seeks = game.goal().map(|(_, seeker)| u32::from(seeker == player));
                seeks.map(|priority| watch.filled(game.vertex_count(), priority)).transpose()?.map(by_vertex)
            }
        })
    }

    #[inline]
    pub(crate) fn of(&self, source: Vertex, edge: usize) -> u32 {
        self.values[if self.are_by_vertex { source as usize } else { edge }]
    }

    /// For a [`Judge`].
    pub(crate) fn by_edge(self, game: &Game, watch: &Watch) -> Result<Buffer<u32>> {
        let sources = &game.arena.sources[..];
        if self.are_by_vertex {
            watch.tabulate(sources.len(), |edge| self.of(sources[edge], edge))
        } else {
            Ok(self.values)
        }
    }
}

/// Small numbers with the same order and parities, in which 0 stays 0.
fn shrunk(given: &[Priority], watch: &Watch) -> Result<Buffer<u32>> {
    if given.iter().all(|&priority| priority < 1 << 30) {
        return watch.tabulate(given.len(), |vertex| given[vertex] as u32);
    }
    let mut distinct = Buffer::collect(given.iter().copied().chain([0]))?;
    watch.sort(&mut distinct)?;
    distinct.dedup();
    let mut last = 0;
    let numbers = watch.tabulate(distinct.len(), |place| {
        last += (last + (distinct[place] % 2) as u32) % 2;
        last
    })?;
    watch.tabulate(given.len(), |vertex| numbers[distinct.partition_point(|&other| other < given[vertex])])
}
