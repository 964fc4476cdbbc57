//! A vector whose growth can fail.

use std::ops::{Deref, DerefMut};
use std::{mem, slice};

use super::{Budget, Refused, TryClone};

/// A `Vec` that reports a refused allocation and counts against the call's [`Budget`].
///
/// A method that fails leaves the contents as they were, except `extend`.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Buffer<T>(Vec<T>);

impl<T> Buffer<T> {
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    pub(crate) fn with_capacity(capacity: usize) -> Result<Self, Refused> {
        let mut buffer = Self::new();
        buffer.reserve_exact(capacity)?;
        Ok(buffer)
    }

    pub(crate) fn collect(items: impl IntoIterator<Item = T>) -> Result<Self, Refused> {
        let mut buffer = Self::new();
        buffer.extend(items)?;
        Ok(buffer)
    }

    /// Makes room for `more` items, at least doubling so that repeated calls cost amortised constant time.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Refused> {
        if self.0.capacity() - self.0.len() >= more {
            return Ok(());
        }
        self.grow(more.max(self.0.len()).max(4))
    }

    pub(crate) fn reserve_exact(&mut self, more: usize) -> Result<(), Refused> {
        if self.0.capacity() - self.0.len() >= more { Ok(()) } else { self.grow(more) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: usize) -> Result<(), Refused> {
        let capacity = self.0.len().checked_add(more).ok_or(Refused::BySystem)?;
        let bytes = (capacity - self.0.capacity()).checked_mul(size_of::<T>()).ok_or(Refused::BySystem)?;
        Budget::charge(bytes)?;
        if self.0.try_reserve_exact(more).is_err() {
            Budget::refund(bytes);
            return Err(Refused::BySystem);
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<(), Refused> {
        if self.0.len() == self.0.capacity() {
            self.grow(self.0.len().max(4))?;
        }
        self.0.push(item);
        Ok(())
    }

    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Refused> {
        let mut items = items.into_iter();
        let (least, most) = items.size_hint();
        self.reserve(least)?;
        if most == Some(least) {
            self.0.extend(items);
            return Ok(());
        }
        items.try_for_each(|item| self.push(item))
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    pub(crate) fn swap_remove(&mut self, index: usize) -> T {
        self.0.swap_remove(index)
    }

    pub(crate) fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.0.dedup();
    }

    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Hands the items to the caller. Their bytes stay charged.
    pub(crate) fn into_vec(mut self) -> Vec<T> {
        mem::take(&mut self.0)
    }
}

impl<T: Clone> Buffer<T> {
    pub(crate) fn filled(len: usize, value: T) -> Result<Self, Refused> {
        let mut buffer = Self::with_capacity(len)?;
        buffer.0.resize(len, value);
        Ok(buffer)
    }

    pub(crate) fn from_slice(items: &[T]) -> Result<Self, Refused> {
        let mut buffer = Self::with_capacity(items.len())?;
        buffer.0.extend_from_slice(items);
        Ok(buffer)
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T]) -> Result<(), Refused> {
        self.reserve(items.len())?;
        self.0.extend_from_slice(items);
        Ok(())
    }

    #[inline]
    pub(crate) fn resize(&mut self, len: usize, value: T) -> Result<(), Refused> {
        self.reserve(len.saturating_sub(self.0.len()))?;
        self.0.resize(len, value);
        Ok(())
    }
}

impl<T: Copy> TryClone for Buffer<T> {
    fn try_clone(&self) -> Result<Self, Refused> {
        Self::from_slice(self)
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Drop for Buffer<T> {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() > 0 {
            Budget::refund(self.0.capacity() * size_of::<T>());
        }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> std::borrow::Borrow<[T]> for Buffer<T> {
    fn borrow(&self) -> &[T] {
        self
    }
}

impl<'a, T> IntoIterator for &'a Buffer<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Buffer<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

impl<T: Copy> Buffer<T> {
    /// The items whose places are not in the sorted list `dropped`.
    pub(crate) fn omitting(items: &[T], dropped: &[usize]) -> Result<Self, Refused> {
        let (mut kept, mut start) = (Self::with_capacity(items.len())?, 0);
        for &place in dropped.iter().take_while(|&&place| place < items.len()) {
            kept.extend_from_slice(&items[start..place])?;
            start = place + 1;
        }
        kept.extend_from_slice(&items[start..])?;
        Ok(kept)
    }
}
