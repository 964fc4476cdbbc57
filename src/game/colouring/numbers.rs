//! The number of a set of colours for each vertex or edge. Most games have few sets, so a byte mostly holds it.

use super::gather;
use crate::Result;
use crate::base::memory::{Buffer, Refused, TryClone, prefetch};
use crate::base::watch::Watch;

/// One of the arrays is empty. The numbers past the end of the other are 0.
#[derive(Debug, Default)]
pub(super) struct Numbers {
    narrow: Buffer<u8>,
    wide: Buffer<u32>,
}

impl Numbers {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.narrow.len() + self.wide.len()
    }

    #[inline]
    pub(super) fn get(&self, index: u32) -> u32 {
        match self.narrow.get(index as usize) {
            Some(&number) => number.into(),
            None => self.wide.get(index as usize).copied().unwrap_or(0),
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, index: u32) {
        prefetch(&self.narrow, index as usize);
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u32> {
        self.narrow.iter().map(|&number| number.into()).chain(self.wide.iter().copied())
    }

    /// After this, setting an index and a number up to these cannot fail.
    #[inline]
    pub(super) fn make_room(&mut self, index: u32, number: u32) -> Result<(), Refused> {
        let len = self.len().max(index as usize + 1);
        if !self.wide.is_empty() {
            return self.wide.resize(len, 0);
        }
        if number <= u8::MAX.into() {
            return if len > self.narrow.len() {
                self.narrow.resize(len.next_multiple_of(256), 0)
            } else {
                Ok(())
            };
        }
        let mut wide = Buffer::collect(self.iter())?;
        wide.resize(len, 0)?;
        *self = Self { narrow: Buffer::new(), wide };
        Ok(())
    }

    #[inline]
    pub(super) fn set(&mut self, index: u32, number: u32) -> Result<(), Refused> {
        match (self.narrow.get_mut(index as usize), u8::try_from(number)) {
            (Some(slot), Ok(number)) => *slot = number,
            _ => self.set_with_room(index, number)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn set_with_room(&mut self, index: u32, number: u32) -> Result<(), Refused> {
        self.make_room(index, number)?;
        match self.narrow.get_mut(index as usize) {
            Some(slot) => *slot = number as u8,
            None => self.wide[index as usize] = number,
        }
        Ok(())
    }

    pub(super) fn map(&self, new: impl Fn(u32) -> u32) -> Result<Self, Refused> {
        let mut mapped = Self::default();
        (0..).zip(self.iter()).try_for_each(|(index, number)| mapped.set(index, new(number)))?;
        Ok(mapped)
    }

    pub(super) fn gather(&self, indices: &[u32], watch: &Watch) -> Result<Self> {
        Ok(Self { narrow: gather(&self.narrow, indices, watch)?, wide: gather(&self.wide, indices, watch)? })
    }
}

impl TryClone for Numbers {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self { narrow: self.narrow.try_clone()?, wide: self.wide.try_clone()? })
    }
}
