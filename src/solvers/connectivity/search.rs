//! The path-based search that decides whether every node derives all others.
//!
//! Visited nodes lie on a stack of components. The nodes of a component derive each other and everything
//! above them, so a rule whose premises are all visited can be used by the component of its earliest one.
//! `docs/contributors/explicit.md` has the argument.

use crate::Result;
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::graph::MaxQueue;

const UNVISITED: u32 = u32::MAX;
const END: u32 = u32::MAX;

/// As a node's `waiting`: any one premise derives it.
pub(crate) const ANY: u32 = u32::MAX;

/// Set in a list entry: this premise derives the node whatever else the node waits for.
pub(crate) const ALONE: u32 = 1 << 31;

/// All that the search knows of a node, in one quarter of a cache line.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Node {
    /// Where the list of nodes that have this one as a premise starts. It ends where the next node's starts.
    pub(crate) offset: u32,
    /// The premises not yet counted, or [`ANY`]. Once the rule is pending, the next node in its bucket.
    pub(crate) waiting: u32,
    /// The lowest visit number among the premises counted. A node that counts none may keep a hint here.
    earliest: u32,
    visit: u32,
}

impl Node {
    pub(crate) const fn new(offset: u32, waiting: u32) -> Self {
        Self { offset, waiting, earliest: UNVISITED, visit: UNVISITED }
    }

    /// Notes the first entry of the node's list, so that its node can be fetched while the list is.
    #[inline]
    pub(crate) fn with_hint(self, first: u32) -> Self {
        Self { earliest: if self.waiting == ANY { first } else { UNVISITED }, ..self }
    }
}

/// The part of a visited node's list that is still to be scanned.
#[derive(Clone, Copy)]
struct Frame {
    next: u32,
    end: u32,
    visit: u32,
}

/// Reusable space for searches.
#[derive(Default)]
pub(crate) struct HypergraphSearch {
    frames: Buffer<Frame>,
    /// The first visit number of each component below the top.
    roots: Buffer<u32>,
    /// Pending rules in a list for each earliest premise. Only those in `occupied` are valid.
    buckets: Buffer<u32>,
    occupied: MaxQueue,
}

impl HypergraphSearch {
    /// Whether every node derives all others.
    ///
    /// `nodes` ends with an extra entry that only closes the last list. Every node has a premise.
    ///
    /// `FETCH` asks for nodes ahead of their use, which pays only where they do not fit the cache.
    pub(crate) fn run<const FETCH: bool>(
        &mut self,
        nodes: &mut [Node],
        lists: &[u32],
        watch: &Watch,
    ) -> Result<bool> {
        self.run_recording::<FETCH>(nodes, lists, watch, |_, _, _| Ok(()))
    }

    /// The same, telling `record` of each rule that is applied: its head, the visit number of a premise, and the
    /// first visit number of the top component afterwards. If one premise was enough, it is that one.
    #[inline]
    pub(crate) fn run_recording<const FETCH: bool>(
        &mut self,
        nodes: &mut [Node],
        lists: &[u32],
        watch: &Watch,
        mut record: impl FnMut(u32, u32, u32) -> Result<()>,
    ) -> Result<bool> {
        let count = nodes.len() as u32 - 1;
        self.reset(count as usize, watch)?;
        nodes[0].visit = 0;
        let mut frame = Frame { next: nodes[0].offset, end: nodes[1].offset, visit: 0 };
        let (mut top, mut visited, mut steps) = (0, 1, 0u16);
        while top > 0 || visited < count {
            steps = steps.wrapping_add(1);
            if steps == 0 {
                watch.poll()?;
            }
            let (head, premise) = if frame.next < frame.end {
                let entry = lists[frame.next as usize];
                frame.next += 1;
                if FETCH && frame.next < frame.end {
                    prefetch(nodes, lists[frame.next as usize] as usize);
                }
                match self.count_down(nodes, entry, frame.visit, top) {
                    Some(head) => (head, frame.visit),
                    None => continue,
                }
            } else if let Some(&below) = self.frames.last().filter(|below| below.visit >= top) {
                frame = below;
                self.frames.pop();
                if FETCH {
                    self.fetch_for_frames(nodes, lists);
                }
                continue;
            } else {
                match self.take_pending(nodes, top) {
                    Some(head) => (head, nodes[head as usize].earliest),
                    None => break,
                }
            };
            let node = nodes[head as usize];
            if node.visit == UNVISITED {
                if FETCH && node.waiting == ANY {
                    prefetch(nodes, node.earliest as usize);
                }
                nodes[head as usize].visit = visited;
                if frame.next < frame.end {
                    self.frames.push(frame)?;
                }
                frame = Frame { next: node.offset, end: nodes[head as usize + 1].offset, visit: visited };
                self.roots.push(top)?;
                top = visited;
                visited += 1;
            } else {
                // The top derives the head, and each component derives those above it: together, a cycle.
                while top > node.visit {
                    top = self.roots.pop().expect("the first visit is a root");
                }
            }
            record(head, premise, top)?;
        }
        watch.tick(steps.into())?;
        Ok(top == 0 && visited == count)
    }

    /// The frames below are resumed in order. Each is fetched in steps: its list, a node, that node's list.
    #[inline(always)]
    fn fetch_for_frames(&self, nodes: &[Node], lists: &[u32]) {
        if let [.., far, _, _, _, middle, _, _, _, near, _, _] = self.frames[..] {
            prefetch(lists, far.next as usize);
            prefetch(nodes, lists[middle.next as usize] as usize);
            prefetch(lists, nodes[(lists[near.next as usize] & !ALONE) as usize].offset as usize);
        }
    }

    fn reset(&mut self, count: usize, watch: &Watch) -> Result<()> {
        self.frames.clear();
        self.roots.clear();
        if self.buckets.len() < count {
            self.buckets = watch.filled(count.max(2 * self.buckets.len()), END)?;
        }
        self.occupied.reset(count)
    }

    /// Counts the node visited as number `premise` towards `entry`, and returns the head if the top derives it.
    #[inline(always)]
    fn count_down(&mut self, nodes: &mut [Node], entry: u32, premise: u32, top: u32) -> Option<u32> {
        let head = entry & !ALONE;
        let node = &mut nodes[head as usize];
        if entry & ALONE != 0 || node.waiting == ANY {
            return Some(head);
        }
        node.waiting -= 1;
        node.earliest = node.earliest.min(premise);
        if node.waiting > 0 {
            return None;
        }
        if node.earliest >= top {
            return Some(head);
        }
        let bucket = &mut self.buckets[node.earliest as usize];
        node.waiting = if self.occupied.insert(node.earliest) { END } else { *bucket };
        *bucket = head;
        None
    }

    /// The head of a pending rule whose premises now all lie in the top component.
    #[inline]
    fn take_pending(&mut self, nodes: &[Node], top: u32) -> Option<u32> {
        let earliest = self.occupied.max().filter(|&earliest| earliest >= top)?;
        let bucket = &mut self.buckets[earliest as usize];
        let head = *bucket;
        *bucket = nodes[head as usize].waiting;
        if *bucket == END {
            self.occupied.remove(earliest);
        }
        Some(head)
    }
}
