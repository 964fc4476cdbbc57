//! Nested parts of one arena, in place.
//!
//! The vertices lie in one order, and a part is a [`Span`] of it. Its edges are those between its vertices whose label
//! is not blocked, less those that are banned. It is a *subgame* if each of its vertices has such an edge. The
//! vertices that were taken out lie just before it, and their winners are what it assumes at its border.

use std::ops::Range;

use super::Span;
use super::arcs::{Entry, Exits};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, Bits, ComponentSearch};
use crate::memo::NO_MOVE;
use crate::{Edge, Game, Player, Result, Vertex};

/// Reading this many vertices in order takes no longer than reading one at random.
const FAIR_SHARE: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) place: u32,
    /// The edges that must still lead into the attractor under way before the vertex joins.
    pub(super) missing: u32,
}

/// An edge that is out of the view for now, by its outgoing slot.
#[derive(Clone, Copy)]
pub(crate) struct Ban(u32);

pub(crate) struct View {
    pub(crate) game: Game,
    /// By edge, whether banned or not.
    pub(crate) labels: Buffer<Label>,
    pub(crate) out: Exits,
    /// Built by the first attractor that has to spread.
    pub(super) into: Option<Adjacency<Entry>>,
    pub(super) order: Buffer<Vertex>,
    pub(super) nodes: Buffer<Node>,
    /// By vertex: its winner in the subgame that was last solved round it, and the edge to take there.
    pub(crate) winners: Buffer<Player>,
    pub(crate) moves: Buffer<Edge>,
    /// By label. The last is always blocked, and stands in for the labels of banned edges.
    pub(super) blocked: Buffer<bool>,
    /// The blocked labels, in the order of blocking.
    trail: Buffer<Label>,
    /// By label: whether it is a goal of the attractor under way, once that was asked.
    pub(super) is_goal: Buffer<Option<bool>>,
    search: Option<ComponentSearch>,
    /// The members of one large span, unless that is `NOTHING`. Unlike places, they stay in the cache.
    pub(super) marked: Span,
    pub(super) members: Bits,
    /// For the attractor under way: its whole border, whoever won it, and later a level that is being sorted.
    pub(super) won: Bits,
    /// What the attractor under way has taken. It has room for all vertices, and for one store more.
    pub(super) queue: Buffer<Vertex>,
}

impl View {
    /// The whole arena. The edges have these `labels`, which lie below `label_count`.
    pub(crate) fn new(game: &Game, labels: Buffer<Label>, label_count: usize, watch: &Watch) -> Result<Self> {
        let vertices = game.vertex_count();
        Ok(Self {
            game: game.clone(),
            out: Exits::new(&game.arena, &labels, watch)?,
            into: None,
            labels,
            order: watch.tabulate(vertices, |place| place as Vertex)?,
            nodes: watch.tabulate(vertices, |vertex| Node { place: vertex as u32, missing: 0 })?,
            winners: watch.filled(vertices, Player::One)?,
            moves: watch.filled(vertices, NO_MOVE)?,
            blocked: watch.tabulate(label_count + 1, |label| label == label_count)?,
            trail: Buffer::new(),
            is_goal: watch.tabulate(label_count + 1, |label| (label == label_count).then_some(false))?,
            search: None,
            marked: Span::NOTHING,
            members: Bits::new(vertices, watch)?,
            won: Bits::new(vertices, watch)?,
            queue: watch.filled(vertices + 1, 0)?,
        })
    }

    pub(crate) fn whole(&self) -> Span {
        Span { start: 0, end: self.order.len() as u32 }
    }

    #[inline]
    pub(crate) fn vertices(&self, span: Span) -> &[Vertex] {
        &self.order[span.places()]
    }

    #[inline]
    pub(crate) fn place(&self, vertex: Vertex) -> u32 {
        self.nodes[vertex as usize].place
    }

    #[inline]
    pub(crate) fn owner(&self, vertex: Vertex) -> Player {
        self.game.owners()[vertex as usize]
    }

    /// The slots of all edges that leave `vertex`.
    #[inline]
    pub(crate) fn slots(&self, vertex: Vertex) -> Range<usize> {
        self.out.targets.range(vertex)
    }

    #[inline]
    pub(crate) fn edge(&self, slot: usize) -> Edge {
        self.out.edge(slot)
    }

    #[inline]
    pub(crate) fn source(&self, slot: usize) -> Vertex {
        self.game.arena.sources[self.edge(slot) as usize]
    }

    #[inline]
    pub(crate) fn target(&self, slot: usize) -> Vertex {
        self.out.targets.items[slot]
    }

    /// Whether the edge in `slot` is open, and leads into `span`.
    #[inline(always)]
    pub(crate) fn stays_in(&self, span: Span, slot: usize) -> bool {
        let target = self.target(slot);
        let is_inside =
            if span == self.marked { self.members.has(target) } else { span.holds(self.place(target)) };
        is_inside & !self.blocked[self.out.labels[slot] as usize]
    }

    /// The vertex at `place`, as one step of a pass over `span` that reads every edge.
    #[inline(always)]
    pub(crate) fn visit(&self, span: Span, place: usize, watch: &Watch) -> Result<Vertex> {
        let nodes = (span != self.marked).then_some(&self.nodes[..]);
        self.out.fetch_for(&self.order[place..span.end as usize], nodes);
        let vertex = self.order[place];
        watch.tick(1 + self.slots(vertex).len()).map(|()| vertex)
    }

    /// Marks a span that is a fair share of the arena, and puts it in increasing order. Passes over it are then fastest.
    pub(crate) fn tidy(&mut self, span: Span, watch: &Watch) -> Result<()> {
        if span == self.marked || !self.is_fair_share(span.len()) {
            return Ok(());
        }
        let (vertices, nodes) = (&mut self.order[span.places()], &mut self.nodes[..]);
        self.members.assign(vertices, watch)?;
        if !vertices.is_sorted() {
            self.members.for_each(watch, |index, vertex| {
                (vertices[index], nodes[vertex as usize].place) = (vertex, span.start + index as u32)
            })?;
        }
        self.marked = span;
        Ok(())
    }

    pub(super) fn is_fair_share(&self, vertices: usize) -> bool {
        vertices > self.order.len() / FAIR_SHARE
    }

    pub(crate) fn index_predecessors(&mut self, watch: &Watch) -> Result<()> {
        if self.into.is_none() {
            let arcs = watch.unmetered(|| Entry::lists(&self.game.arena, &self.labels, watch));
            self.into = Some(arcs?);
        }
        Ok(())
    }

    /// The predecessors have to be indexed.
    pub(crate) fn incoming(&self) -> &Adjacency<Entry> {
        self.into.as_ref().expect("the predecessors were indexed")
    }

    /// A mark to [unblock](Self::unblock) back to.
    pub(crate) fn blocked_count(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn block(&mut self, label: Label) -> Result<()> {
        if !std::mem::replace(&mut self.blocked[label as usize], true) {
            self.trail.push(label)?;
        }
        Ok(())
    }

    pub(crate) fn unblock(&mut self, count: usize) {
        self.trail[count..].iter().for_each(|&label| self.blocked[label as usize] = false);
        self.trail.truncate(count);
    }

    /// Takes the edge in `slot` out of the view.
    pub(crate) fn ban(&mut self, slot: usize, watch: &Watch) -> Result<Ban> {
        self.index_predecessors(watch)?;
        self.relabel(slot, self.blocked.len() as Label - 1);
        watch.tick(4).map(|()| Ban(slot as u32))
    }

    pub(crate) fn lift(&mut self, bans: &[Ban], watch: &Watch) -> Result<()> {
        bans.iter().try_for_each(|&Ban(slot)| {
            self.relabel(slot as usize, self.labels[self.edge(slot as usize) as usize]);
            watch.tick(4)
        })
    }

    fn relabel(&mut self, slot: usize, label: Label) {
        let (edge, target) = (self.edge(slot), self.target(slot));
        let into = self.into.as_mut().expect("a ban indexes the predecessors");
        let place = into.range(target).start + into.of(target).partition_point(|entry| entry.edge < edge);
        (self.out.labels[slot], into.items[place].label) = (label, label);
    }

    /// Moves `vertex` to the start of `rest`, which then starts after it.
    #[inline]
    pub(crate) fn take(&mut self, rest: &mut Span, vertex: Vertex) {
        let (place, other) = (self.place(vertex), self.order[rest.start as usize]);
        (self.order[place as usize], self.nodes[other as usize].place) = (other, place);
        (self.order[rest.start as usize], self.nodes[vertex as usize].place) = (vertex, rest.start);
        (rest.start, self.marked) = (rest.start + 1, Span::NOTHING);
    }

    /// Moves distinct `vertices` of `span` to its end, in that order, and returns where they lie.
    pub(crate) fn gather(&mut self, span: Span, vertices: &[Vertex], watch: &Watch) -> Result<Span> {
        let gathered = Span { start: span.end - vertices.len() as u32, end: span.end };
        let mut rest = gathered;
        watch.in_runs(vertices.len(), |run| {
            vertices[run].iter().for_each(|&vertex| self.take(&mut rest, vertex))
        })?;
        Ok(gathered)
    }

    /// Takes out of `span` the vertices that `chosen` accepts, looking only at those `among` a part of it.
    #[inline]
    pub(crate) fn take_all(
        &mut self,
        mut span: Span,
        among: Span,
        mut chosen: impl FnMut(&mut Self, Vertex) -> bool,
        watch: &Watch,
    ) -> Result<Span> {
        watch.in_runs(among.len(), |run| {
            for place in run {
                let vertex = self.order[among.start as usize + place];
                if chosen(self, vertex) {
                    self.take(&mut span, vertex);
                }
            }
        })?;
        Ok(span)
    }

    /// The same for the vertices that `player` has won.
    pub(crate) fn take_won(
        &mut self,
        player: Player,
        span: Span,
        among: Span,
        watch: &Watch,
    ) -> Result<Span> {
        self.take_all(span, among, |view, vertex| view.winners[vertex as usize] == player, watch)
    }

    /// Whether `player` has two edges at some vertex of `span`.
    pub(crate) fn has_choice(&self, player: Player, span: Span, watch: &Watch) -> Result<bool> {
        for place in span.places() {
            let vertex = self.visit(span, place, watch)?;
            let mut inside = self.slots(vertex).filter(|&slot| self.stays_in(span, slot));
            if self.owner(vertex) == player && inside.nth(1).is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lets `winner` win all of `span`, and leaves the moves as they are.
    pub(crate) fn presume(&mut self, winner: Player, span: Span, watch: &Watch) -> Result<()> {
        let (vertices, winners) = (&self.order[span.places()], &mut self.winners[..]);
        watch.in_runs(span.len(), |run| {
            vertices[run].iter().for_each(|&vertex| winners[vertex as usize] = winner)
        })
    }

    /// Lets `winner` win all of `span`, by any moves that stay `within` a subgame.
    pub(crate) fn award(&mut self, winner: Player, span: Span, within: Span, watch: &Watch) -> Result<()> {
        for place in span.places() {
            let vertex = self.visit(span, place, watch)?;
            let slot = self.slots(vertex).find(|&slot| self.stays_in(within, slot));
            self.winners[vertex as usize] = winner;
            self.moves[vertex as usize] = slot.map_or(NO_MOVE, |slot| self.edge(slot));
        }
        Ok(())
    }

    /// Arranges `span` by strongly connected components, each after those that it has an edge to.
    ///
    /// Returns the places where they end, from the last to the first.
    pub(crate) fn split(&mut self, span: Span, watch: &Watch) -> Result<Buffer<u32>> {
        let mut search = match self.search.take() {
            Some(search) => search,
            None => ComponentSearch::new(self.order.len())?,
        };
        let (mut arranged, mut ends) = (Buffer::with_capacity(span.len())?, Buffer::new());
        let (roots, follows) = (self.vertices(span).iter().copied(), |slot, _| self.stays_in(span, slot));
        search.run_along(&*self.out.targets, roots, follows, watch, |component| {
            arranged.extend_from_slice(component)?;
            Ok(ends.push(span.start + arranged.len() as u32)?)
        })?;
        self.search = Some(search);
        if ends.len() > 1 {
            self.marked = Span::NOTHING;
            for (place, &vertex) in (span.start..).zip(&arranged) {
                watch.tick(1)?;
                (self.order[place as usize], self.nodes[vertex as usize].place) = (vertex, place);
            }
        }
        ends.reverse();
        Ok(ends)
    }
}
