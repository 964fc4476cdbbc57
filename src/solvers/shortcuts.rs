//! Lets tests see which shortcuts ran. The winners alone would not show it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shortcut {
    /// A goal's child was not tried.
    SparedGoal,
    /// A goal was spared since one vertex leads to it.
    Pivot,
    /// Attractors were taken many at a time.
    Lanes,
    /// A formula was restricted without being read whole.
    Excerpt,
    /// The favoured player won something without the moves that were banned.
    Restraint,
    /// The favoured player lost something by one duty alone.
    LostDuty,
    /// A dominion of a parity game was found beside the last one.
    NearbyDominion,
    /// The same in an Emerson-Lei game.
    NearbySubgame,
    /// A winning set was shown held by what it adds to another.
    Extension,
}

#[cfg(test)]
thread_local! {
    static TAKEN: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

#[inline]
pub(super) fn note(_shortcut: Shortcut) {
    #[cfg(test)]
    TAKEN.set(TAKEN.get() | 1 << _shortcut as u32);
}

/// Whether this thread has taken `shortcut` since it was last asked.
#[cfg(test)]
pub(super) fn was_taken(shortcut: Shortcut) -> bool {
    let bit = 1 << shortcut as u32;
    TAKEN.replace(TAKEN.get() & !bit) & bit != 0
}
