//! Attractors within a view. Each moves what it attracts to the start of its span, and returns the rest.

use std::ops::Range;

use super::arcs::Entry;
use super::view::Node;
use super::{Span, View};
use crate::base::Label;
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::graph::Lists;
use crate::memo::NO_MOVE;
use crate::{Edge, Player, Result, Vertex};

/// A vertex with this many times more predecessors than are left to attract may be cheaper to find from them.
const HUB: usize = 4;

/// How many vertices attract together.
const BATCH: usize = 64;

/// About so many lists of entries fill a page of memory.
const LISTS_PER_PAGE: usize = 256;

/// Set in the place of a vertex that is attracted, until it has moved. Its count is then the edge that drew it.
const TAKEN: u32 = 1 << 31;

/// Takes the place of the count at a vertex that is attracted whichever edge is taken.
const CORNERED: u32 = u32::MAX;

/// Tells whether the edges with a label are goals.
type IsGoal<'a> = &'a mut dyn FnMut(Label) -> Result<bool>;

/// An attractor that grows a step at a time.
#[derive(Clone, Copy)]
pub(crate) struct Front {
    player: Player,
    /// The vertices from this place up to `rest` are attracted, but their edges still count.
    next: u32,
    pub(crate) rest: Span,
}

impl Front {
    /// The span has to be [armed](View::arm).
    pub(crate) fn new(player: Player, span: Span) -> Self {
        Self { player, next: span.start, rest: span }
    }

    /// The vertices whose edges still count.
    pub(crate) fn counted(self) -> Span {
        Span { start: self.next, end: self.rest.end }
    }
}

impl View {
    /// Takes out the vertices that have an `assumed` winner.
    pub(crate) fn assume(
        &mut self,
        span: Span,
        assumed: impl Fn(&Self, Vertex) -> Option<Player>,
        watch: &Watch,
    ) -> Result<Span> {
        let settle = |view: &mut Self, vertex| {
            let Some(winner) = assumed(view, vertex) else { return false };
            (view.winners[vertex as usize], view.moves[vertex as usize]) = (winner, NO_MOVE);
            true
        };
        self.take_all(span, span, settle, watch)
    }

    /// Who wins at `vertex` if it has no edge at all.
    pub(crate) fn dead_end_winner(&self, vertex: Vertex) -> Option<Player> {
        self.slots(vertex).is_empty().then(|| self.game.dead_ends().winner(self.owner(vertex)))
    }

    /// Attracts, for each player in turn, to what that player has won between the place `solved` and `span`.
    pub(crate) fn attract_both(&mut self, solved: u32, span: Span, watch: &Watch) -> Result<Span> {
        let mut rest = span;
        for player in [Player::Zero, Player::One] {
            // Looking at a short border can save a pass.
            let border = self.vertices(Span { start: solved, end: span.start });
            watch.tick(border.len().min(span.len()))?;
            if border.len() > span.len()
                || border.iter().any(|&vertex| self.winners[vertex as usize] == player)
            {
                rest = self.attract_to_won(player, solved, rest, watch)?;
            }
        }
        Ok(rest)
    }

    /// Attracts to what `player` has won between the place `solved` and `span`.
    pub(crate) fn attract_to_won(
        &mut self,
        player: Player,
        solved: u32,
        span: Span,
        watch: &Watch,
    ) -> Result<Span> {
        if solved == span.start {
            return Ok(span);
        }
        let taken = self.seed(player, solved, span, None, watch)?;
        self.complete(player, 0, taken, span, watch)
    }

    /// The same, and to the edges whose label `is_goal`. Those labels are blocked.
    pub(crate) fn attract_to_labels(
        &mut self,
        player: Player,
        solved: u32,
        span: Span,
        mut is_goal: impl FnMut(Label) -> Result<bool>,
        watch: &Watch,
    ) -> Result<Span> {
        let mut asked = Buffer::new();
        let mut ask = |label| {
            asked.push(label)?;
            is_goal(label)
        };
        let taken = self.seed(player, solved, span, Some(&mut ask), watch)?;
        for &label in &asked {
            watch.tick(1)?;
            if self.is_goal[label as usize].take() == Some(true) {
                self.block(label)?;
            }
        }
        self.complete(player, 0, taken, span, watch)
    }

    /// Prepares a subgame for a [`Front`].
    pub(crate) fn arm(&mut self, player: Player, span: Span, watch: &Watch) -> Result<()> {
        self.index_predecessors(watch)?;
        let taken = self.seed(player, span.start, span, None, watch)?;
        self.settle(player, 0..taken, span, watch).map(drop)
    }

    /// Queues the vertices from which `player` forces a goal in one step, or that have no edge left, and returns their
    /// number. Counts what the others miss.
    fn seed(
        &mut self,
        player: Player,
        solved: u32,
        span: Span,
        mut is_goal: Option<IsGoal>,
        watch: &Watch,
    ) -> Result<usize> {
        self.tidy(span, watch)?;
        let (border, all) = (Span { start: solved, end: span.start }, Span { start: solved, ..span });
        let (is_marked, has_border) = (self.marked == span, !border.is_empty());
        let Self { out, members, won, .. } = self;
        let (order, winners, owners) =
            (&self.order[..span.end as usize], &self.winners[..], self.game.owners());
        if is_marked && has_border {
            // What the opponent has won is in both sets.
            won.clear();
            for run in watch.runs(border.len()) {
                for &vertex in &order[border.places()][run?] {
                    members.add_if(vertex, winners[vertex as usize] != player);
                    won.add_if(vertex, true);
                }
            }
        }
        let (lists, blocked, verdicts) =
            (Lists::from(&*out.targets), &self.blocked[..], &mut self.is_goal[..]);
        let (nodes, queue, mut taken) = (&mut self.nodes[..], &mut self.queue[..], 0);
        for place in span.places() {
            out.fetch_for(&order[place..], (!is_marked).then_some(&*nodes));
            let vertex = order[place];
            let (slots, mut goal, mut others) = (lists.range(vertex), usize::MAX, 0);
            watch.tick(1 + slots.len())?;
            // What an edge leads to cannot be predicted, so nothing branches on it.
            for ((slot, &target), &label) in slots.clone().zip(lists.of(vertex)).zip(&out.labels[slots]) {
                let (is_inside, mut wins) = if is_marked {
                    let (is_member, is_won) = (members.has(target), has_border && won.has(target));
                    (is_member | is_won, is_won & !is_member)
                } else {
                    let place = nodes[target as usize].place & !TAKEN;
                    (
                        all.holds(place),
                        has_border && border.holds(place) & (winners[target as usize] == player),
                    )
                };
                if let Some(is_goal) = &mut is_goal {
                    wins |= match &mut verdicts[label as usize] {
                        Some(verdict) => *verdict,
                        unknown => *unknown.insert(is_goal(label)?),
                    };
                }
                let stays = is_inside & !blocked[label as usize];
                goal = if stays & wins { slot } else { goal };
                others += u32::from(stays & !wins);
            }
            let chooses = owners[vertex as usize] == player;
            let mut node = Node { place: place as u32, missing: if chooses { 1 } else { others } };
            if (others == 0) | (chooses & (goal != usize::MAX)) {
                let edge = if goal == usize::MAX { NO_MOVE } else { out.edge(goal) };
                self.moves[vertex as usize] = edge;
                node = Node { place: node.place | TAKEN, missing: if others == 0 { CORNERED } else { edge } };
                (queue[taken], taken) = (vertex, taken + 1);
            }
            nodes[vertex as usize] = node;
        }
        Ok(taken)
    }

    /// Works backwards from the vertices between `first` and `rest`.
    ///
    /// The last attractor on `rest` must have been that of `player`.
    pub(crate) fn spread(&mut self, player: Player, first: u32, rest: Span, watch: &Watch) -> Result<Span> {
        let (vertices, queue) = (&self.order[first as usize..rest.start as usize], &mut self.queue);
        watch.in_runs(vertices.len(), |run| queue[run.clone()].copy_from_slice(&vertices[run]))?;
        self.complete(player, vertices.len(), vertices.len(), rest, watch)
    }

    /// The same from the first `len` vertices of the queue. Those from `first` on lie in `span`.
    fn complete(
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
    fn settle(&mut self, player: Player, taken: Range<usize>, span: Span, watch: &Watch) -> Result<Span> {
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

    /// Whether the last attractor took `vertex` with no need of a choice there, since every edge was a goal.
    pub(crate) fn was_cornered(&self, vertex: Vertex) -> bool {
        self.nodes[vertex as usize].missing == CORNERED
    }

    /// Lets the edges in `slots`, which all still count, be goals of the front, and blocks their labels.
    ///
    /// Notes in `weakened` what [`restore`](Self::restore) needs.
    pub(crate) fn aim_at(
        &mut self,
        front: &mut Front,
        slots: &[u32],
        weakened: &mut Buffer<Vertex>,
    ) -> Result<()> {
        for slot in slots.iter().map(|&slot| slot as usize) {
            let source = self.source(slot);
            self.block(self.out.labels[slot])?;
            if front.rest.holds(self.place(source)) {
                weakened.push(source)?;
                self.weaken(front.player, source, self.edge(slot), &mut front.rest);
            }
        }
        Ok(())
    }

    /// Takes the next attracted vertex with its edges out of the count, and lists their labels in `lost`.
    pub(crate) fn advance(
        &mut self,
        front: &mut Front,
        weakened: &mut Buffer<Vertex>,
        lost: &mut Buffer<Label>,
        watch: &Watch,
    ) -> Result<Option<Vertex>> {
        if front.next == front.rest.start {
            return Ok(None);
        }
        let (vertex, with_it) = (self.order[front.next as usize], front.counted());
        front.next += 1;
        let entries = self.incoming().range(vertex);
        watch.tick(1 + entries.len() + self.slots(vertex).len())?;
        let exits = self.slots(vertex).filter(|&slot| self.stays_in(front.counted(), slot));
        lost.extend(exits.map(|slot| self.out.labels[slot]))?;
        for slot in entries {
            let Entry { source, label, edge } = self.incoming().items[slot];
            if with_it.holds(self.place(source)) && !self.blocked[label as usize] {
                lost.push(label)?;
                if front.rest.holds(self.place(source)) {
                    weakened.push(source)?;
                    self.weaken(front.player, source, edge, &mut front.rest);
                }
            }
        }
        Ok(Some(vertex))
    }

    /// Arms a span again after a front has run on it, in the time that the front took.
    pub(crate) fn restore(&mut self, weakened: &[Vertex]) {
        weakened.iter().for_each(|&vertex| self.nodes[vertex as usize].missing += 1);
    }

    /// What the attractor under way has counted at `vertex`, for a caller that solves something else in between.
    pub(crate) fn missing(&mut self, vertex: Vertex) -> &mut u32 {
        &mut self.nodes[vertex as usize].missing
    }

    #[inline]
    fn weaken(&mut self, player: Player, source: Vertex, edge: Edge, rest: &mut Span) {
        let missing = &mut self.nodes[source as usize].missing;
        *missing -= 1;
        if *missing == 0 {
            self.take(rest, source);
            (self.winners[source as usize], self.moves[source as usize]) = (player, edge);
        }
    }
}
