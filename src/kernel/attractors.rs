//! Attractors within a view. Each moves what it attracts to the start of its span, and returns the rest.

use super::{Label, Span, View};
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::memo::NO_MOVE;
use crate::{Edge, Error, Player, Result, Vertex};

/// A vertex with this many times more predecessors than are left to attract may be cheaper to find from them.
const HUB: usize = 4;

/// Takes the place of the count at a vertex that is attracted whichever edge is taken.
const CORNERED: u32 = u32::MAX;

/// What an edge means to the attractor under way. Neither can be predicted, so no pass branches on them.
#[derive(Clone, Copy)]
struct Lead {
    is_in_view: bool,
    is_goal: bool,
}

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
        let border = Span { start: solved, end: span.start };
        let rest =
            self.seed(player, span, watch, |view, slot| view.lead_to_won(player, border, span, slot))?;
        self.spread(player, span.start, rest, watch)
    }

    #[inline]
    fn lead_to_won(&self, player: Player, border: Span, span: Span, slot: usize) -> Lead {
        let target = self.target(slot);
        let is_goal = !border.is_empty()
            && border.holds(self.place(target)) & (self.winners[target as usize] == player);
        Lead { is_in_view: self.stays_in(Span { start: border.start, end: span.end }, slot), is_goal }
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
        let (mut verdicts, mut asked) = (std::mem::take(&mut self.is_goal), Buffer::new());
        let (border, mut failure) = (Span { start: solved, end: span.start }, None);
        let rest = self.seed(player, span, watch, |view, slot| {
            let (lead, label) = (view.lead_to_won(player, border, span, slot), view.out.labels[slot]);
            let mut ask = || {
                let verdict = asked.push(label).map_err(Error::from).and_then(|()| is_goal(label));
                verdict.map_err(|error| failure = Some(error)) == Ok(true)
            };
            Lead { is_goal: lead.is_goal | *verdicts[label as usize].get_or_insert_with(&mut ask), ..lead }
        })?;
        failure.map_or(Ok(()), Err)?;
        for &label in &asked {
            watch.tick(1)?;
            if verdicts[label as usize].take() == Some(true) {
                self.block(label)?;
            }
        }
        self.is_goal = verdicts;
        self.spread(player, span.start, rest, watch)
    }

    /// Prepares a subgame for a [`Front`].
    pub(crate) fn arm(&mut self, player: Player, span: Span, watch: &Watch) -> Result<()> {
        self.index_predecessors(watch)?;
        let lead = |view: &Self, slot| Lead { is_in_view: view.stays_in(span, slot), is_goal: false };
        self.seed(player, span, watch, lead).map(drop)
    }

    /// Takes the vertices from which `player` forces a goal in one step, or that have no edge left. Counts what the
    /// others miss.
    #[inline]
    fn seed(
        &mut self,
        player: Player,
        span: Span,
        watch: &Watch,
        mut lead: impl FnMut(&Self, usize) -> Lead,
    ) -> Result<Span> {
        let mut rest = span;
        self.tidy(span, watch)?;
        for place in span.places() {
            let vertex = self.visit(span, place, watch)?;
            let (mut goal, mut others) = (usize::MAX, 0);
            for slot in self.slots(vertex) {
                let Lead { is_in_view, is_goal } = lead(self, slot);
                goal = if is_in_view & is_goal { slot } else { goal };
                others += u32::from(is_in_view & !is_goal);
            }
            let chooses = self.owner(vertex) == player;
            self.nodes[vertex as usize].missing = if others == 0 {
                CORNERED
            } else if chooses {
                1
            } else {
                others
            };
            if (others == 0) | (chooses & (goal != usize::MAX)) {
                self.attract(
                    player,
                    vertex,
                    self.out.edges.items.get(goal).copied().unwrap_or(NO_MOVE),
                    &mut rest,
                );
            }
        }
        Ok(rest)
    }

    /// Works backwards from the vertices between `first` and `rest`, which serve as the queue.
    ///
    /// The last attractor on `rest` must have been that of `player`.
    pub(crate) fn spread(
        &mut self,
        player: Player,
        first: u32,
        mut rest: Span,
        watch: &Watch,
    ) -> Result<Span> {
        if first == rest.start || rest.is_empty() {
            return Ok(rest);
        }
        self.index_predecessors(watch)?;
        let into = self.into.take().expect("it was just built");
        let (lists, labels, edges) = (&*into.neighbours, &into.labels[..], &into.edges.items[..]);
        let mut next = first as usize;
        while next < rest.start as usize && !rest.is_empty() {
            let coming = &self.order[next..rest.start as usize];
            lists.fetch_for(coming, &self.nodes);
            if let Some(slot) = coming.get(8).map(|&soon| lists.offsets[soon as usize] as usize) {
                prefetch(labels, slot);
                prefetch(edges, slot);
            }
            let (target, mut slots) = (coming[0], lists.range(coming[0]));
            if slots.len() / HUB > rest.len()
                && self.draw_if_cheaper(player, target, slots.len(), &mut rest, watch)?
            {
                slots = 0..0;
            }
            watch.tick(1 + slots.len())?;
            for slot in slots {
                let source = lists.items[slot];
                if rest.holds(self.place(source)) && !self.blocked[labels[slot] as usize] {
                    self.weaken(player, source, edges[slot], &mut rest);
                }
            }
            next += 1;
        }
        self.into = Some(into);
        Ok(rest)
    }

    /// Finds the edges to `target` among those that leave `rest`, if those are fewer than `entries`. Tells whether it did.
    #[cold]
    fn draw_if_cheaper(
        &mut self,
        player: Player,
        target: Vertex,
        entries: usize,
        rest: &mut Span,
        watch: &Watch,
    ) -> Result<bool> {
        watch.tick(rest.len())?;
        if self.vertices(*rest).iter().map(|&vertex| self.slots(vertex).len()).sum::<usize>() > entries {
            return Ok(false);
        }
        let only = Span { start: self.place(target), end: self.place(target) + 1 };
        for place in rest.places() {
            let source = self.order[place];
            watch.tick(self.slots(source).len())?;
            for slot in self.slots(source) {
                if self.stays_in(only, slot) && rest.holds(self.place(source)) {
                    self.weaken(player, source, self.edge(slot), rest);
                }
            }
        }
        Ok(true)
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
        let entries = self.incoming().neighbours.range(vertex);
        watch.tick(1 + entries.len() + self.slots(vertex).len())?;
        let exits = self.slots(vertex).filter(|&slot| self.stays_in(front.counted(), slot));
        lost.extend(exits.map(|slot| self.out.labels[slot]))?;
        for slot in entries {
            let into = self.incoming();
            let (source, label, edge) =
                (into.neighbours.items[slot], into.labels[slot], into.edges.items[slot]);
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
            self.attract(player, source, edge, rest);
        }
    }

    #[inline]
    fn attract(&mut self, player: Player, vertex: Vertex, edge: Edge, rest: &mut Span) {
        self.take(rest, vertex);
        (self.winners[vertex as usize], self.moves[vertex as usize]) = (player, edge);
    }
}
