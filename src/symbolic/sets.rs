//! The host's operations, and the one way by which they are called.

use crate::base::memory::Shared;
use crate::base::watch::Watch;
use crate::{Player, Result};

/// What a host lends to a [`Symbolic`](crate::Symbolic) game.
///
/// An error ends the running call, and comes out of it. [`Error::Operation`](crate::Error::Operation) carries any
/// error of the host's. The operations run on the calling thread.
pub trait SetOperations {
    /// A set of states. It is dropped as soon as the library has no more use for it.
    type Set;

    /// The states that are in `a` or in `b`.
    fn unite(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set>;

    /// The states that are in both.
    fn intersect(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set>;

    /// The states of `a` that are not in `b`.
    fn subtract(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set>;

    /// Whether it has no state.
    fn is_empty(&self, a: &Self::Set) -> Result<bool>;

    /// The states of `among` from which `player` can make sure that the next state is a target. Who is stuck loses.
    ///
    /// From every other state of `among`, the opponent must be able to make sure that it is no target.
    fn force(&self, player: Player, targets: &Self::Set, among: &Self::Set) -> Result<Self::Set>;
}

/// A set that is released when its last holder lets go.
pub(super) type Held<S> = Shared<<S as SetOperations>::Set>;

/// The operations within one call. Any of them may be slow, so the watch is polled before each.
pub(super) struct Algebra<'a, S> {
    pub(super) operations: &'a S,
    pub(super) watch: &'a Watch,
}

impl<S: SetOperations> Algebra<'_, S> {
    fn polled(&self) -> Result<&S> {
        self.watch.poll().map(|()| self.operations)
    }

    pub(super) fn unite(&self, a: &S::Set, b: &S::Set) -> Result<Held<S>> {
        self.polled()?.unite(a, b).map(Shared::new)
    }

    pub(super) fn intersect(&self, a: &S::Set, b: &S::Set) -> Result<Held<S>> {
        self.polled()?.intersect(a, b).map(Shared::new)
    }

    pub(super) fn subtract(&self, a: &S::Set, b: &S::Set) -> Result<Held<S>> {
        self.polled()?.subtract(a, b).map(Shared::new)
    }

    pub(super) fn is_empty(&self, a: &S::Set) -> Result<bool> {
        self.polled()?.is_empty(a)
    }

    /// The result lies within `among` whatever the host says, so that every loop on it makes progress.
    pub(super) fn force(&self, player: Player, targets: &S::Set, among: &S::Set) -> Result<Held<S>> {
        self.intersect(&self.polled()?.force(player, targets, among)?, among)
    }

    pub(super) fn unless_empty(&self, a: Held<S>) -> Result<Option<Held<S>>> {
        Ok((!self.is_empty(&a)?).then_some(a))
    }

    pub(super) fn meets(&self, a: &S::Set, b: &S::Set) -> Result<bool> {
        Ok(!self.is_empty(&*self.intersect(a, b)?)?)
    }

    pub(super) fn is_within(&self, part: &S::Set, whole: &S::Set) -> Result<bool> {
        self.is_empty(&*self.subtract(part, whole)?)
    }
}
