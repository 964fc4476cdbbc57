//! The shortcuts that a solver may take. None changes a winner, and each has a switch and a counter.

use crate::Result;
use crate::base::options::named;

macro_rules! techniques {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A named shortcut.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Technique {
            $($(#[$doc])* $variant,)*
        }

        impl Technique {
            pub(crate) const ALL: [Self; [$($name),*].len()] = [$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// The names of its [`Tally`] among the statistics.
            pub(crate) fn tally_names(self) -> [&'static str; 2] {
                [$([concat!($name, ".runs"), concat!($name, ".steps")]),*][self as usize]
            }
        }
    };
}

techniques! {
    /// A condition that is parity goes to the parity solver.
    Parity = "parity",
    /// A backtracking search recognises parity in a formula whose shape hides it.
    Disguises = "disguises",
    /// A formula that lists its loops goes to the explicit solver.
    Listing = "listing",
    /// A small subgame reads only the places where a long formula mentions its colours.
    Excerpts = "excerpts",
    /// What an attractor makes vanish is noticed at once, and so is what has to go next.
    Cascades = "cascades",
    /// A term is refuted in its own neighbourhood.
    Probes = "probes",
    /// A goal needs no attractor if one vertex leads to it.
    Pivots = "pivots",
    /// A goal needs no attractor if that would hold another goal.
    GoalSearch = "goal_search",
    /// The favoured player does without the moves that lead to trouble.
    Restraint = "restraint",
    /// The next dominion is sought beside the last one.
    Nearby = "nearby",
    /// A winning set is tested only where it extends a held one.
    Extension = "extension",
    /// A shallow parity game is solved by sweeps over its successor lists.
    Sweeps = "sweeps",
    /// Cycles on which nobody has a choice are settled first.
    ForcedCycles = "forced_cycles",
    /// A large region of a parity game moves up as it stands.
    Promotion = "promotion",
    /// A parity game that resists is solved a component at a time.
    Components = "components",
    /// Strategy improvement takes turns with tangle learning.
    Improvement = "improvement",
    /// Edges with the same target and priority share the vertex that carries it.
    SharedDividers = "shared_dividers",
    /// A winning set of at most 64 vertices is tested on machine words.
    SmallSets = "small_sets",
    /// In a small arena with many winning sets, a table has the answer for every subset.
    Table = "table",
    /// The edges of a vertex of high degree are looked up, not scanned.
    Hubs = "hubs",
    /// A winning set of all vertices is tested on the arena's own lists.
    WholeArena = "whole_arena",
    /// In a large arena, what the next few winning sets need is fetched into the cache.
    Lookahead = "lookahead",
    /// A game that is asked again and again gets ranks, which settle most changes on the spot.
    Ranks = "ranks",
}

/// The names of techniques that have gone. Switching one off does nothing, since it never runs.
const RETIRED: [&str; 3] = ["memo", "duties", "lanes"];

/// A set of techniques.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Techniques(u32);

impl Techniques {
    #[inline]
    pub(crate) fn has(self, technique: Technique) -> bool {
        self.0 >> technique as u32 & 1 == 1
    }

    pub(crate) fn with(self, technique: Technique, is_member: bool) -> Self {
        Self(self.0 & !(1 << technique as u32) | u32::from(is_member) << technique as u32)
    }

    /// These and the one with this name, or `all`.
    pub(crate) fn with_named(self, name: &str) -> Result<Self> {
        if name.eq_ignore_ascii_case("all") {
            Ok(Technique::ALL.into_iter().fold(self, |set, technique| set.with(technique, true)))
        } else if RETIRED.iter().any(|retired| retired.eq_ignore_ascii_case(name)) {
            Ok(self)
        } else {
            Ok(self.with(named("technique", name, &Technique::ALL, Technique::name)?, true))
        }
    }
}

/// How often a technique ran, and the steps that this took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) runs: u64,
    pub(crate) steps: u64,
}

impl Tally {
    #[inline]
    pub(crate) fn plus(self, more: Self) -> Self {
        Self { runs: self.runs + more.runs, steps: self.steps + more.steps }
    }
}
