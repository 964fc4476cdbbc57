//! Graph structures that know nothing of players.

mod adjacency;
mod bits;
mod components;
pub(crate) mod incremental;
mod max_queue;
mod union_find;

pub(crate) use adjacency::{Adjacency, Lists, is_sorted};
pub(crate) use bits::{Bits, bits};
pub(crate) use components::ComponentSearch;
pub(crate) use max_queue::MaxQueue;
pub(crate) use union_find::UnionFind;

/// Hashes a vertex with the finaliser of SplitMix64, so that sums over different sets rarely agree.
#[inline]
pub(crate) fn scatter(vertex: u32) -> u64 {
    let x = u64::from(vertex).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}
