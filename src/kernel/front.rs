//! Attractors that grow a vertex at a time, and can be undone in the time that they took.

use super::{Entry, Span, View};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Edge, Player, Result, Vertex};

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
    /// Prepares a subgame for a [`Front`].
    pub(crate) fn arm(&mut self, player: Player, span: Span, watch: &Watch) -> Result<()> {
        self.index_predecessors(watch)?;
        let taken = self.seed(player, span.start, span, None, watch)?;
        self.settle(player, 0..taken, span, watch).map(drop)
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
