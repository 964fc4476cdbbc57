//! Vertices in order of priority.

use std::mem;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Result, Vertex};

const DIGIT_BITS: u32 = 11;

/// A list of vertices by increasing priority, and the space to sort it in.
#[derive(Default)]
pub(super) struct Order {
    pub(super) vertices: Buffer<Vertex>,
    spare: Buffer<Vertex>,
    cursors: Buffer<u32>,
}

impl Order {
    /// Replaces the list, by radix sort.
    pub(super) fn sort(&mut self, vertices: &[Vertex], priorities: &[u32], watch: &Watch) -> Result<()> {
        let mut used_bits = 1;
        watch.in_runs(vertices.len(), |run| {
            used_bits =
                vertices[run].iter().fold(used_bits, |bits, &vertex| bits | priorities[vertex as usize]);
        })?;
        let bits = used_bits.ilog2() + 1;
        // A short list does not repay clearing many counters.
        let passes = bits.div_ceil(vertices.len().max(16).ilog2().min(DIGIT_BITS));
        let width = bits.div_ceil(passes);
        for shift in (0..bits).step_by(width as usize) {
            if shift > 0 {
                mem::swap(&mut self.vertices, &mut self.spare);
            }
            self.vertices.resize(vertices.len(), 0)?;
            self.cursors.clear();
            self.cursors.resize(1 << width, 0)?;
            let from = if shift == 0 { vertices } else { &self.spare };
            let digit = |vertex: Vertex| (priorities[vertex as usize] >> shift) as usize & ((1 << width) - 1);
            let (to, cursors) = (&mut self.vertices[..], &mut self.cursors[..]);
            watch.in_runs(to.len(), |run| {
                vertices[run].iter().for_each(|&vertex| cursors[digit(vertex)] += 1)
            })?;
            let mut total = 0;
            for cursor in cursors.iter_mut() {
                total += mem::replace(cursor, total);
            }
            watch.in_runs(to.len(), |run| {
                for &vertex in &from[run] {
                    let cursor = &mut cursors[digit(vertex)];
                    to[*cursor as usize] = vertex;
                    *cursor += 1;
                }
            })?;
        }
        Ok(())
    }
}
