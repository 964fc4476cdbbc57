//! Strongly connected components by Tarjan's algorithm, with explicit stacks.

use super::Lists;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// The most edges that are scanned between two ticks.
const RUN: usize = 1 << 12;

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Frame {
    vertex: u32,
    next_edge: u32,
    /// The lowest place on the stack that this vertex is known to reach.
    low: u32,
}

/// Reusable space for component searches. A search costs time only for the vertices that it reaches.
pub(crate) struct ComponentSearch {
    /// An open vertex's place on the stack, from 1.
    places: Buffer<u32>,
    stack: Buffer<u32>,
    frames: Buffer<Frame>,
    finished: Buffer<u32>,
}

impl ComponentSearch {
    pub(crate) fn new(vertices: usize) -> Result<Self> {
        let places = Buffer::filled(vertices, UNSEEN)?;
        Ok(Self { places, stack: Buffer::new(), frames: Buffer::new(), finished: Buffer::new() })
    }

    /// Passes `found` each component that `roots` reach through vertices that `inside` accepts.
    ///
    /// A component comes after all those it has an edge to.
    pub(crate) fn run<'a>(
        &mut self,
        successors: impl Into<Lists<'a>>,
        roots: impl IntoIterator<Item = u32>,
        inside: impl Fn(u32) -> bool,
        watch: &Watch,
        found: impl FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        let roots = roots.into_iter().filter(|&root| inside(root));
        self.run_along(successors, roots, |_, next| inside(next), watch, found)
    }

    /// The same along the edges that `follows` accepts, given an edge's place in the lists and its target.
    pub(crate) fn run_along<'a>(
        &mut self,
        successors: impl Into<Lists<'a>>,
        roots: impl IntoIterator<Item = u32>,
        follows: impl Fn(usize, u32) -> bool,
        watch: &Watch,
        mut found: impl FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        let successors = successors.into();
        self.forget();
        for root in roots {
            if self.places[root as usize] == UNSEEN {
                self.open(root, successors)?;
            }
            while let Some(frame) = self.frames.last_mut() {
                let (first, end) = (frame.next_edge as usize, successors.range(frame.vertex).end);
                let (mut edge, mut low, mut unseen) = (first, frame.low, None);
                for &next in &successors.items[first..end.min(first + RUN)] {
                    edge += 1;
                    if follows(edge - 1, next) {
                        match self.places[next as usize] {
                            UNSEEN => {
                                unseen = Some(next);
                                break;
                            }
                            place => low = low.min(place),
                        }
                    }
                }
                (frame.next_edge, frame.low) = (edge as u32, low);
                let is_done = unseen.is_none() && edge == end;
                watch.tick(edge - first + usize::from(is_done))?;
                if let Some(next) = unseen {
                    self.open(next, successors)?;
                } else if is_done {
                    self.close(&mut found)?;
                }
            }
        }
        Ok(())
    }

    fn forget(&mut self) {
        for &vertex in self.finished.iter().chain(&self.stack) {
            self.places[vertex as usize] = UNSEEN;
        }
        self.finished.clear();
        self.stack.clear();
        self.frames.clear();
    }

    #[inline]
    fn open(&mut self, vertex: u32, successors: Lists) -> Result<()> {
        self.stack.push(vertex)?;
        let low = self.stack.len() as u32;
        self.places[vertex as usize] = low;
        Ok(self.frames.push(Frame { vertex, next_edge: successors.offsets[vertex as usize], low })?)
    }

    fn close(&mut self, found: &mut impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
        let Frame { vertex, low, .. } = self.frames.pop().expect("a frame is open");
        if let Some(parent) = self.frames.last_mut() {
            parent.low = parent.low.min(low);
        }
        if low == self.places[vertex as usize] {
            let component = &self.stack[low as usize - 1..];
            component.iter().for_each(|&member| self.places[member as usize] = FINISHED);
            self.finished.extend_from_slice(component)?;
            found(component)?;
            self.stack.truncate(low as usize - 1);
        }
        Ok(())
    }
}
