//! A game's data: the arena, the condition, names and ids. No algorithms.

mod arena;
mod changes;
mod colouring;
mod edge_index;
mod frontier;
mod id_list;
mod ids;
mod in_force;
mod listing;
mod lists;
mod names;
mod part;
mod removals;
mod rows;
mod settings;
mod shown;
mod sources;
mod states;
mod winning_sets;

use std::fmt;
use std::sync::Arc;

pub(crate) use arena::Arena;
use changes::Change;
pub(crate) use colouring::Condition;
pub(crate) use edge_index::EdgeIndex;
pub use frontier::Expansion;
pub(crate) use in_force::EdgeNumbers;
pub(crate) use listing::Listing;
pub(crate) use lists::Direction;
pub(crate) use rows::Rows;
pub(crate) use shown::{Id, Named};
pub(crate) use sources::Sources;
pub(crate) use winning_sets::WinningSets;

use crate::base::memory::{Gauge, Shared};
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::memo::Memo;
use crate::{DeadEnds, Error, Result, Statistics, Vertex};

/// The kind of a game's winning condition. A game has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConditionKind {
    /// A list of winning sets. A new game has the empty list.
    Explicit,
    /// A priority on each vertex.
    Parity,
    /// Colours, and a formula over those seen infinitely often.
    EmersonLei,
    /// Player 0 wins by seeing a colour.
    Reachability,
    /// Player 0 wins by never seeing a colour.
    Safety,
}

impl fmt::Display for ConditionKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Explicit => "explicit Muller",
            Self::Parity => "parity",
            Self::EmersonLei => "Emerson-Lei",
            Self::Reachability => "reachability",
            Self::Safety => "safety",
        })
    }
}

/// An arena with a winning condition, built piece by piece.
///
/// A call that fails leaves the game as it was. Cloning takes constant time: a game, its clones and its
/// solutions share their storage until one of them changes it.
#[derive(Clone, Debug, Default)]
pub struct Game {
    pub(crate) arena: Shared<Arena>,
    pub(crate) sets: Shared<WinningSets>,
    pub(crate) colouring: colouring::Colouring,
    /// The letters behind the edges, for as long as the game is what a specification made of it.
    pub(crate) specification: Option<Arc<Specification>>,
    pub(crate) memo: Memo,
    /// The explicit game that was solved in this one's place, until the next change.
    pub(crate) listing: Option<Arc<Listing>>,
    /// What the reader doubted.
    pub(crate) notes: Arc<Vec<crate::Note>>,
    statistics: Option<Arc<Statistics>>,
    ids: Shared<ids::Ids>,
    frontier: Shared<frontier::Frontier>,
    names: Shared<names::Names>,
    states: Option<Shared<states::States>>,
    settings: Option<Shared<settings::Settings>>,
    rows: rows::KeptRows,
    /// The game with settings that this one is in force for.
    given: Option<Arc<Game>>,
    start: Option<Vertex>,
    dead_ends: DeadEnds,
}

impl Game {
    /// A game with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn on(arena: Arena) -> Self {
        Self { arena: Shared::new(arena), ..Self::default() }
    }

    /// Marks the vertex where plays start, or none. Solving covers every vertex all the same.
    pub fn set_start(&mut self, start: Option<Vertex>) -> Result<()> {
        if let Some(vertex) = start {
            self.check_vertex("start", vertex)?;
        }
        self.start = start;
        Ok(())
    }

    /// The vertex where plays start, if one is marked.
    pub fn start(&self) -> Option<Vertex> {
        self.start
    }

    /// Chooses who wins at a vertex with no successor.
    pub fn set_dead_ends(&mut self, rule: DeadEnds) {
        if rule != self.dead_ends {
            self.dead_ends = rule;
            self.note(Change::Rules);
        }
    }

    /// Who wins at a vertex with no successor.
    pub fn dead_ends(&self) -> DeadEnds {
        self.dead_ends
    }

    /// The kind of the winning condition.
    #[inline]
    pub fn condition_kind(&self) -> ConditionKind {
        self.colouring.kind().unwrap_or(ConditionKind::Explicit)
    }

    /// The work of all calls that have solved, decided or explored this game, failed ones too.
    pub fn statistics(&self) -> Statistics {
        self.statistics.as_deref().cloned().unwrap_or_default()
    }

    /// Runs `work`, and adds what it has cost to the game's statistics. Also returns that cost.
    pub(crate) fn audited<T>(
        &mut self,
        watch: &Watch,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Statistics)> {
        let gauge = Gauge::new();
        let result = work(self);
        let cost = Statistics::of(watch, &gauge);
        Arc::make_mut(self.statistics.get_or_insert_default()).add(&cost);
        Ok((result?, cost))
    }

    /// Fails if the game already has a condition of another kind than `wanted`.
    #[inline]
    pub(crate) fn check_kind(&self, wanted: ConditionKind) -> Result<()> {
        match self.colouring.kind().or((self.sets.len() > 0).then_some(ConditionKind::Explicit)) {
            Some(kind) if kind != wanted => Err(Error::MixedConditions(format!(
                "the game's condition is of the {kind} kind, and cannot be mixed with the {wanted} kind"
            ))),
            _ => Ok(()),
        }
    }
}
