//! The shortcuts that a solver may take. None changes a winner, and each has a switch and a counter.

/// A named shortcut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    /// A condition that is parity goes to the parity solver.
    Parity,
    /// A backtracking search recognises parity in a formula whose shape hides it.
    Disguises,
    /// A formula that lists its loops goes to the explicit solver.
    Listing,
    /// A small subgame reads only the places where a long formula mentions its colours.
    Excerpts,
    /// What an attractor makes vanish is noticed at once, and so is what has to go next.
    Cascades,
    /// A term is refuted in its own neighbourhood.
    Probes,
    /// A goal needs no attractor if one vertex leads to it.
    Pivots,
    /// A goal needs no attractor if that would hold another goal.
    GoalSearch,
    /// The attractors of many goals are taken at once.
    Lanes,
    /// The favoured player does without the moves that lead to trouble.
    Restraint,
    /// The next dominion is sought beside the last one.
    Nearby,
    /// A winning set is tested only where it extends a held one.
    Extension,
    /// A shallow parity game is solved by sweeps over its successor lists.
    Sweeps,
    /// Cycles on which nobody has a choice are settled first.
    ForcedCycles,
    /// A large region of a parity game moves up as it stands.
    Promotion,
    /// A parity game that resists is solved a component at a time.
    Components,
    /// Strategy improvement takes turns with tangle learning.
    Improvement,
    /// Edges with the same target and priority share the vertex that carries it.
    SharedDividers,
}

impl Technique {
    pub(crate) const ALL: [Self; 18] = [
        Self::Parity,
        Self::Disguises,
        Self::Listing,
        Self::Excerpts,
        Self::Cascades,
        Self::Probes,
        Self::Pivots,
        Self::GoalSearch,
        Self::Lanes,
        Self::Restraint,
        Self::Nearby,
        Self::Extension,
        Self::Sweeps,
        Self::ForcedCycles,
        Self::Promotion,
        Self::Components,
        Self::Improvement,
        Self::SharedDividers,
    ];
}

/// A set of techniques.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Techniques(u32);

impl Techniques {
    #[inline]
    pub(crate) fn has(self, technique: Technique) -> bool {
        self.0 >> technique as u32 & 1 == 1
    }

    #[cfg(test)]
    pub(crate) fn with(self, technique: Technique, is_member: bool) -> Self {
        Self(self.0 & !(1 << technique as u32) | u32::from(is_member) << technique as u32)
    }
}

/// How often a technique ran, and the steps that this took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) runs: u64,
    pub(crate) steps: u64,
}
