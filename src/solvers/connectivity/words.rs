//! The same question for at most 64 vertices, with each set of them in one machine word.

use crate::Result;
use crate::base::watch::Watch;
use crate::graph::bits;

/// All of `premises` derive all of `heads`.
#[derive(Clone, Copy, Default)]
pub(crate) struct WordRule {
    pub(crate) premises: u64,
    pub(crate) heads: u64,
}

/// Entries past the arena's vertices are never read.
pub(crate) struct WordArena {
    pub(crate) player_one: u64,
    pub(crate) successors: [u64; 64],
    pub(crate) predecessors: [u64; 64],
}

impl Default for WordArena {
    fn default() -> Self {
        Self { player_one: 0, successors: [0; 64], predecessors: [0; 64] }
    }
}

impl WordArena {
    /// Whether every vertex of `all` derives the others, within `all`. Each has a successor there.
    ///
    /// Further rules cost more, so `stuck` is asked what they derive only when the arena's own add nothing.
    #[inline]
    pub(crate) fn is_connected(&self, all: u64, mut stuck: impl FnMut(u64) -> Result<u64>) -> Result<bool> {
        // A vertex that derives one of these derives all.
        let mut proven = 0;
        for vertex in bits(all) {
            let (mut derived, mut fresh) = (1 << vertex, 1 << vertex);
            while derived & proven == 0 && derived != all {
                fresh = self.attracted(all & !derived, fresh);
                if fresh == 0 {
                    fresh = stuck(derived)? & !derived;
                }
                if fresh == 0 {
                    return Ok(false);
                }
                derived |= fresh;
            }
            proven |= 1 << vertex;
        }
        Ok(true)
    }

    /// The vertices of `rest` that are derived now that `fresh` has left it.
    #[inline]
    fn attracted(&self, rest: u64, fresh: u64) -> u64 {
        let near = bits(fresh).fold(0, |near, vertex| near | self.predecessors[vertex]) & rest;
        let escapes = |vertex: usize| u64::from(self.successors[vertex] & rest != 0) << vertex;
        bits(near & self.player_one).fold(near, |attracted, vertex| attracted & !escapes(vertex))
    }
}

/// What `rules` derive from `derived` in one pass.
#[inline]
pub(crate) fn apply(rules: &[WordRule], derived: u64, watch: &Watch) -> Result<u64> {
    watch.tick(rules.len())?;
    Ok(rules.iter().fold(0, |heads, rule| heads | if rule.premises & !derived == 0 { rule.heads } else { 0 }))
}
