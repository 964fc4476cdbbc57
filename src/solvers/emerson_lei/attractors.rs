//! Attractors within a subgame. Each moves what it attracts to the start of its span, and returns the rest.

use super::atoms::{Atom, Label, is_negated};
use super::subgames::{Arcs, Span, Subgames};
use crate::base::memory::Buffer;
use crate::solvers::plan::Instruction;
use crate::{Edge, Player, Result, Vertex};

/// What an outgoing arc means to the attractor under way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    /// It is no edge of the subgame.
    Nowhere,
    Goal,
    Elsewhere,
}

impl Subgames<'_> {
    /// Gives each dead end to its winner and draws the consequences. What is left is a subgame.
    pub(super) fn settle_dead_ends(&mut self) -> Result<Span> {
        let all = Span { start: 0, end: self.order.len() as u32 };
        let rest = self.take_all(all, |this, vertex| this.out.neighbours.degree(vertex) == 0)?;
        for &vertex in &self.order[..rest.start as usize] {
            self.watch.tick(1)?;
            self.winners[vertex as usize] = self.game.dead_ends().winner(self.game.owners()[vertex as usize]);
        }
        self.attract_both(0, rest)
    }

    /// Attracts, for each player in turn, to what that player has won between `solved` and `span`.
    pub(super) fn attract_both(&mut self, solved: u32, span: Span) -> Result<Span> {
        let rest = self.attract_to_won(Player::Zero, solved, span)?;
        self.attract_to_won(Player::One, solved, rest)
    }

    /// Attracts to what `player` has won between the place `solved` and `span`.
    pub(super) fn attract_to_won(&mut self, player: Player, solved: u32, span: Span) -> Result<Span> {
        let solved = Span { start: solved, end: span.start };
        if solved.is_empty() {
            return Ok(span);
        }
        let rest = self.seed(player, span, |this, slot| {
            let target = this.out.neighbours.items[slot] as usize;
            if !this.stays_in(Span { start: solved.start, end: span.end }, slot) {
                Lead::Nowhere
            } else if solved.holds(this.places[target]) && this.winners[target] == player {
                Lead::Goal
            } else {
                Lead::Elsewhere
            }
        })?;
        self.spread(player, span.start, rest)
    }

    /// Attracts to the edges with one of the `dropped` labels, and blocks those labels.
    pub(super) fn attract_to_labels(
        &mut self,
        player: Player,
        dropped: &[Label],
        span: Span,
    ) -> Result<Span> {
        dropped.iter().for_each(|&label| self.met[label as usize] = true);
        let rest = self.seed(player, span, |this, slot| {
            if !this.stays_in(span, slot) {
                Lead::Nowhere
            } else if this.met[this.out.labels[slot] as usize] {
                Lead::Goal
            } else {
                Lead::Elsewhere
            }
        })?;
        for &label in dropped {
            (self.met[label as usize], self.blocked[label as usize]) = (false, true);
        }
        self.trail.extend_from_slice(dropped)?;
        self.spread(player, span.start, rest)
    }

    /// Keeps those of `labels` that have one of `atoms`.
    pub(super) fn keep_with(&mut self, atoms: &[Atom], labels: &mut Buffer<Label>) -> Result<()> {
        let negated = atoms.iter().filter(|&&atom| is_negated(atom)).count();
        atoms.iter().for_each(|&atom| self.tallies[atom as usize] = 1);
        let mut kept = 0;
        for place in 0..labels.len() {
            let list = self.atoms.labels.get(labels[place]);
            self.watch.tick(list.len() + 1)?;
            let listed = |odd| list.iter().filter(|&&atom| self.tallies[atom as usize + odd] > 0).count();
            labels[kept] = labels[place];
            kept += usize::from(listed(0) > 0 || (negated > 0 && listed(1) < negated));
        }
        labels.truncate(kept);
        atoms.iter().for_each(|&atom| self.tallies[atom as usize] = 0);
        Ok(())
    }

    /// Lets the labels that were blocked since the trail had this length count again.
    pub(super) fn unblock(&mut self, trail: usize) {
        self.trail[trail..].iter().for_each(|&label| self.blocked[label as usize] = false);
        self.trail.truncate(trail);
    }

    /// Takes the vertices from which `player` forces a goal in one step, and counts what the others miss.
    #[inline]
    fn seed(&mut self, player: Player, span: Span, lead: impl Fn(&Self, usize) -> Lead) -> Result<Span> {
        let mut rest = span;
        for place in span.places() {
            let vertex = self.order[place];
            let slots = self.out.neighbours.range(vertex);
            self.watch.tick(slots.len())?;
            let (mut goal, mut others) = (None, 0);
            for slot in slots {
                let lead = lead(self, slot);
                goal = if lead == Lead::Goal { Some(slot) } else { goal };
                others += u32::from(lead == Lead::Elsewhere);
            }
            let chooses = self.mover(vertex) == player;
            match goal {
                Some(slot) if chooses || others == 0 => {
                    self.attract(player, vertex, self.out.edges[slot], &mut rest)
                }
                _ => self.missing[vertex as usize] = if chooses { 1 } else { others },
            }
        }
        Ok(rest)
    }

    pub(super) fn index_predecessors(&mut self) -> Result<()> {
        let (arena, watch) = (&self.game.arena, self.watch);
        if self.into.is_none() {
            self.into = Some(Arcs::new(arena.edges_by_target(watch)?, &arena.sources, &self.labels, watch)?);
        }
        Ok(())
    }

    /// Works backwards from the vertices between `first` and `rest`, which serve as the queue.
    pub(super) fn spread(&mut self, player: Player, first: u32, mut rest: Span) -> Result<Span> {
        if first == rest.start || rest.is_empty() {
            return Ok(rest);
        }
        self.index_predecessors()?;
        let into = self.into.take().expect("it was just built");
        let mut next = first;
        while next < rest.start && !rest.is_empty() {
            let slots = into.neighbours.range(self.order[next as usize]);
            self.watch.tick(slots.len() + 1)?;
            for slot in slots {
                let source = into.neighbours.items[slot];
                if rest.holds(self.places[source as usize]) && !self.blocked[into.labels[slot] as usize] {
                    self.missing[source as usize] -= 1;
                    if self.missing[source as usize] == 0 {
                        self.attract(player, source, into.edges[slot], &mut rest);
                    }
                }
            }
            next += 1;
        }
        self.into = Some(into);
        Ok(rest)
    }

    #[inline]
    fn attract(&mut self, player: Player, vertex: Vertex, edge: Edge, rest: &mut Span) {
        self.take_from(rest, vertex);
        self.winners[vertex as usize] = player;
        self.steps[vertex as usize] = Instruction::Edge(edge);
    }
}
