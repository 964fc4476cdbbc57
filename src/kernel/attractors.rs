//! Attractors within a view. Each moves what it attracts to the start of its span, and returns the rest.

use super::view::Node;
use super::{Span, View};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Lists;
use crate::memo::NO_MOVE;
use crate::{Player, Result, Vertex};

/// Set in the place of a vertex that is attracted, until it has moved. Its count is then the edge that drew it.
pub(super) const TAKEN: u32 = 1 << 31;

/// Takes the place of the count at a vertex that is attracted whichever edge is taken.
pub(super) const CORNERED: u32 = u32::MAX;

/// Tells whether the edges with a label are goals.
type IsGoal<'a> = &'a mut dyn FnMut(Label) -> Result<bool>;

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

    /// Queues the vertices from which `player` forces a goal in one step, or that have no edge left, and returns their
    /// number. Counts what the others miss.
    pub(super) fn seed(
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

    /// Whether the last attractor took `vertex` with no need of a choice there, since every edge was a goal.
    pub(crate) fn was_cornered(&self, vertex: Vertex) -> bool {
        self.nodes[vertex as usize].missing == CORNERED
    }

    /// What the attractor under way has counted at `vertex`, for a caller that solves something else in between.
    pub(crate) fn missing(&mut self, vertex: Vertex) -> &mut u32 {
        &mut self.nodes[vertex as usize].missing
    }
}
