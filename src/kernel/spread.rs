//! Completes an attractor backwards along the edges, a *level* of equal distance at a time.

use std::ops::Range;

use super::attractors::{CORNERED, TAKEN};
use super::view::Node;
use super::{Entry, Span, View};
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::{Player, Result};

/// A vertex with this many times more predecessors than are left to attract may be cheaper to find from them.
const HUB: usize = 4;

/// How many vertices attract together.
const BATCH: usize = 64;

/// About so many lists of entries fill a page of memory.
const LISTS_PER_PAGE: usize = 256;

impl View {
    /// Works backwards from the vertices between `first` and `rest`.
    ///
    /// The last attractor on `rest` must have been that of `player`.
    pub(crate) fn spread(&mut self, player: Player, first: u32, rest: Span, watch: &Watch) -> Result<Span> {
        let (vertices, queue) = (&self.order[first as usize..rest.start as usize], &mut self.queue);
        watch.in_runs(vertices.len(), |run| queue[run.clone()].copy_from_slice(&vertices[run]))?;
        self.complete(player, vertices.len(), vertices.len(), rest, watch)
    }

    /// The same from the first `len` vertices of the queue. Those from `first` on lie in `span`.
    pub(super) fn complete(
        &mut self,
        player: Player,
        first: usize,
        mut len: usize,
        span: Span,
        watch: &Watch,
    ) -> Result<Span> {
        let (mut next, mut level_end, mut entries) = (0, 0, Buffer::new());
        while next < len && len - first < span.len() {
            if next == level_end {
                level_end = len;
                self.begin_level(next..len, span, watch)?;
            }
            let batch = next..level_end.min(next + BATCH);
            next = batch.end;
            let count = self.list_entries(batch, len, span, &mut entries, watch)?;
            let (nodes, queue, blocked) = (&mut self.nodes[..], &mut self.queue[..], &self.blocked[..]);
            entries[..count].iter().take(4 * BATCH).for_each(|entry| prefetch(nodes, entry.source as usize));
            for &Entry { source, label, edge } in &entries[..count] {
                let node = &mut nodes[source as usize];
                let missing =
                    node.missing.wrapping_sub(u32::from(span.holds(node.place) & !blocked[label as usize]));
                let is_taken = u32::from((missing == 0) & (node.missing == 1));
                *node = Node { place: node.place | (TAKEN * is_taken), missing: missing | (edge * is_taken) };
                (queue[len], len) = (source, len + is_taken as usize);
            }
        }
        self.settle(player, first..len, span, watch)
    }

    /// Unmarks this part of the queue, and sorts it if it is so large that its lists share pages of memory.
    #[inline]
    fn begin_level(&mut self, level: Range<usize>, span: Span, watch: &Watch) -> Result<()> {
        self.index_predecessors(watch)?;
        let (vertices, sorted) = (&mut self.queue[level], &mut self.won);
        if vertices.len() > LISTS_PER_PAGE.max(self.order.len() / LISTS_PER_PAGE) {
            sorted.assign(vertices, watch)?;
            sorted.for_each(watch, |index, vertex| vertices[index] = vertex)?;
        }
        if self.marked == span {
            vertices.iter().for_each(|&vertex| self.members.remove(vertex));
        }
        Ok(())
    }

    /// Lists first in `found` the edges from `span` to a batch of the `queued` vertices, and perhaps others. Counts them.
    #[inline]
    fn list_entries(
        &self,
        batch: Range<usize>,
        queued: usize,
        span: Span,
        found: &mut Buffer<Entry>,
        watch: &Watch,
    ) -> Result<usize> {
        let (into, is_marked, mut count) = (self.incoming(), self.marked == span, 0);
        for index in batch {
            into.fetch_lists(&self.queue[index..queued]);
            let (target, mut entries) = (self.queue[index], into.of(self.queue[index]));
            let exits = || self.vertices(span).iter().flat_map(|&source| self.slots(source));
            let of_hub;
            if entries.len() / HUB > span.len() && exits().nth(entries.len()).is_none() {
                watch.tick(span.len() + exits().count())?;
                let entry = |slot| Entry {
                    source: self.source(slot),
                    label: self.out.labels[slot],
                    edge: self.edge(slot),
                };
                of_hub = Buffer::collect(exits().filter(|&slot| self.target(slot) == target).map(entry))?;
                entries = &of_hub;
            }
            watch.tick(1 + entries.len())?;
            if found.len() < count + entries.len() {
                watch.grow(found, 2 * count + entries.len(), Entry::default())?;
            }
            for &entry in entries {
                found[count] = entry;
                count += usize::from(!is_marked || self.members.has(entry.source));
            }
        }
        Ok(count)
    }

    /// Gives `player` this part of the queue, and moves it to the start of `span`. Returns the rest.
    ///
    /// A fair share of the arena is moved in a pass, which leaves both parts in their order.
    pub(super) fn settle(
        &mut self,
        player: Player,
        taken: Range<usize>,
        span: Span,
        watch: &Watch,
    ) -> Result<Span> {
        let rest = Span { start: span.start + taken.len() as u32, ..span };
        if self.is_fair_share(taken.len()) {
            let (order, queue, mut kept) = (&mut self.order[span.places()], &mut self.queue[..], 0);
            let nodes = &mut self.nodes[..];
            watch.in_runs(order.len(), |run| {
                for index in run {
                    let vertex = order[index];
                    (order[index - kept], queue[kept]) = (vertex, vertex);
                    kept += usize::from(nodes[vertex as usize].place < TAKEN);
                }
            })?;
            watch.in_runs(kept, |run| {
                for index in run {
                    order[taken.len() + index] = queue[index];
                    nodes[queue[index] as usize].place = rest.start + index as u32;
                }
            })?;
        } else {
            let mut rest = span;
            for index in taken {
                watch.tick(1)?;
                let vertex = self.queue[index];
                let (place, other) = (self.place(vertex) & !TAKEN, self.order[rest.start as usize]);
                (self.order[place as usize], self.order[rest.start as usize]) = (other, vertex);
                self.nodes[other as usize].place = self.place(other) & TAKEN | place;
                rest.start += 1;
            }
        }
        let (vertices, nodes) = (&self.order[span.before(rest).places()], &mut self.nodes[..]);
        let (winners, moves) = (&mut self.winners[..], &mut self.moves[..]);
        self.marked = Span::NOTHING;
        watch.in_runs(vertices.len(), |run| {
            for (place, &vertex) in (span.start + run.start as u32..).zip(&vertices[run]) {
                let (node, step) = (&mut nodes[vertex as usize], &mut moves[vertex as usize]);
                (node.place, winners[vertex as usize]) = (place, player);
                *step = if node.missing == CORNERED { *step } else { node.missing };
            }
        })?;
        Ok(rest)
    }
}
