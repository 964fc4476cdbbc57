//! Copy on write, with a copy that can fail.

use std::ops::Deref;

// It has no weak references, so asking to write takes a plain load, where the standard one takes a lock.
use triomphe::Arc;

use super::Refused;

/// A deep copy that reports a refused allocation.
pub(crate) trait TryClone: Sized {
    fn try_clone(&self) -> Result<Self, Refused>;
}

/// A value that a game, its clones and its solutions share until one of them changes it.
#[derive(Debug, Default)]
pub(crate) struct Shared<T>(Arc<T>);

impl<T> Shared<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(Arc::new(value))
    }

    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        !self.0.is_unique()
    }

    /// The value for writing, unless someone else still reads it.
    #[inline]
    pub(crate) fn unique(&mut self) -> Option<&mut T> {
        Arc::get_mut(&mut self.0)
    }
}

impl<T: TryClone> Shared<T> {
    /// The value for writing, copied first if someone else still reads it.
    #[inline]
    pub(crate) fn make_mut(&mut self) -> Result<&mut T, Refused> {
        if self.is_shared() {
            self.copy()?;
        }
        Ok(self.unique().expect("nobody else has it"))
    }

    #[cold]
    #[inline(never)]
    fn copy(&mut self) -> Result<(), Refused> {
        self.0 = Arc::new(self.0.try_clone()?);
        Ok(())
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}
