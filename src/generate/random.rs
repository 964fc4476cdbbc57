//! Seeded random numbers.

use crate::Result;
use crate::base::watch::Watch;

/// SplitMix64 (Steele, Lea and Flood). It is spelled out so that a seed names the same game in every version.
pub(super) struct Random(pub(super) u64);

impl Random {
    /// A number in `0..bound`.
    pub(super) fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * u64::from(bound)) >> 32) as u32
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u32) as usize]
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T], watch: &Watch) -> Result<()> {
        for last in (1..items.len()).rev() {
            watch.tick(1)?;
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
        Ok(())
    }
}
