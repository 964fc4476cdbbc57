//! A set of small numbers that gives up its largest.

use crate::Result;
use crate::base::memory::Buffer;

/// Six levels of 64-bit words cover every 32-bit number.
const MOST_LEVELS: usize = 6;

/// A bit for each number, under a tree of bits that say which words are not zero.
#[derive(Default)]
pub(crate) struct MaxQueue {
    words: Buffer<u64>,
    /// Where each level starts in `words`, from the leaves up.
    starts: [usize; MOST_LEVELS],
    levels: usize,
}

impl MaxQueue {
    /// Empties the set and makes room for the numbers below `bound`.
    pub(crate) fn reset(&mut self, bound: usize) -> Result<()> {
        let (mut width, mut total) = (bound.max(2), 0);
        self.levels = 0;
        while width > 1 {
            width = width.div_ceil(64);
            self.starts[self.levels] = total;
            self.levels += 1;
            total += width;
        }
        self.words.clear();
        Ok(self.words.resize(total, 0)?)
    }

    /// Adds `number`, and tells whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, number: u32) -> bool {
        let mut bit = number as usize;
        let new = self.words[bit / 64] >> (bit % 64) & 1 == 0;
        for &start in &self.starts[..self.levels] {
            let word = &mut self.words[start + bit / 64];
            if std::mem::replace(word, *word | 1 << (bit % 64)) != 0 {
                break;
            }
            bit /= 64;
        }
        new
    }

    #[inline]
    pub(crate) fn remove(&mut self, number: u32) {
        let mut bit = number as usize;
        for &start in &self.starts[..self.levels] {
            let word = &mut self.words[start + bit / 64];
            *word &= !(1 << (bit % 64));
            if *word != 0 {
                break;
            }
            bit /= 64;
        }
    }

    #[inline]
    pub(crate) fn max(&self) -> Option<u32> {
        let down =
            |word: u32, &start: &usize| Some(word * 64 + self.words[start + word as usize].checked_ilog2()?);
        self.starts[..self.levels].iter().rev().try_fold(0, down)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::MaxQueue;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn agrees_with_a_sorted_set(bits in 0..20u32, steps in prop::collection::vec(any::<Option<u32>>(), 0..200)) {
            let (mut queue, mut model, bound) = (MaxQueue::default(), BTreeSet::new(), (1 << bits) + 1);
            queue.reset(bound as usize).unwrap();
            for step in steps {
                match step {
                    Some(number) => prop_assert_eq!(queue.insert(number % bound), model.insert(number % bound)),
                    None => model.pop_last().into_iter().for_each(|largest| queue.remove(largest)),
                }
                prop_assert_eq!(queue.max(), model.last().copied());
            }
        }
    }
}
