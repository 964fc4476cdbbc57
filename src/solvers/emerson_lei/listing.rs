//! Turns a formula that lists one player's loops into an explicit game, which takes polynomial time.
//!
//! The formula has to be a disjunction of terms, or the negation of one. A *spot* is a vertex whose steps all have
//! the same colours, or an edge of any other vertex. The `Fin`s of a term allow some spots. If each of those is
//! the only one allowed with a colour that the term needs, then the term holds on exactly one set of spots.

use crate::acceptance::{Atom, Atoms, has, is_negated};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::{Arena, Listing};
use crate::graph::Adjacency;
use crate::solvers::explicit;
use crate::{DeadEnds, Edge, Formula, Game, MAX_EDGES, MAX_VERTICES, Player, Result, Term, Vertex};

#[derive(Clone, Copy)]
enum Literal {
    Constant(bool),
    Inf(Atom),
    Fin(Atom),
}

/// The condition of one player as a disjunction of conjunctions.
pub(super) struct Terms {
    lister: Player,
    literals: Buffer<Literal>,
    /// By literal: whether a term ends with it.
    is_last: Buffer<bool>,
}

impl Terms {
    /// There are none unless some term needs two colours. Otherwise the condition is Rabin, and needs no memory.
    pub(super) fn read(formula: &Formula, atoms: &Atoms, watch: &Watch) -> Result<Option<Self>> {
        for lister in [Player::Zero, Player::One] {
            let Some(terms) = Self::read_for(lister, formula, atoms, watch)? else { continue };
            let needs_two = |term: &[Literal]| {
                let mut needed = term.iter().filter_map(|&literal| match literal {
                    Literal::Inf(atom) => Some(atom),
                    _ => None,
                });
                needed.next().is_some_and(|first| needed.any(|atom| atom != first))
            };
            if terms.iter().any(needs_two) {
                return Ok(Some(terms));
            }
        }
        Ok(None)
    }

    fn read_for(lister: Player, formula: &Formula, atoms: &Atoms, watch: &Watch) -> Result<Option<Self>> {
        let (mut literals, mut is_last) = (Buffer::new(), Buffer::new());
        // Where each operand starts, and whether it has several terms.
        let mut operands: Buffer<(usize, bool)> = Buffer::new();
        for &term in formula.terms() {
            watch.tick(2)?;
            let literal = match if lister == Player::Zero { term } else { term.dual() } {
                Term::True => Literal::Constant(true),
                Term::False => Literal::Constant(false),
                Term::Inf(colour) => Literal::Inf(atoms.of(colour, false)),
                Term::Fin(colour) => Literal::Fin(atoms.of(colour, false)),
                Term::InfNot(colour) => Literal::Inf(atoms.of(colour, true)),
                Term::FinNot(colour) => Literal::Fin(atoms.of(colour, true)),
                operator => {
                    let [.., left, right] = &mut operands[..] else {
                        unreachable!("a formula is well formed")
                    };
                    if operator == Term::And && (left.1 || right.1) {
                        return Ok(None);
                    }
                    (left.1, is_last[right.0 - 1]) = (operator == Term::Or, operator == Term::Or);
                    operands.pop();
                    continue;
                }
            };
            operands.push((literals.len(), false))?;
            literals.push(literal)?;
            is_last.push(true)?;
        }
        Ok(Some(Self { lister, literals, is_last }))
    }

    fn iter(&self) -> impl Iterator<Item = &[Literal]> {
        let mut rest = &self.literals[..];
        self.is_last.split_inclusive(|&is_last| is_last).map(move |flags| {
            let term;
            (term, rest) = rest.split_at(flags.len());
            term
        })
    }

    /// Solves `game`, whose edges have `labels`, unless a term holds on several loops.
    pub(super) fn solve(
        &self,
        game: &Game,
        atoms: &Atoms,
        labels: &[Label],
        watch: &Watch,
    ) -> Result<Option<Listing>> {
        let Some(mut spots) = Spots::new(game, atoms, labels, watch)? else { return Ok(None) };
        for term in self.iter() {
            if !spots.list(term)? {
                return Ok(None);
            }
        }
        let arena = spots.arena(self.lister)?;
        let Spots { divided, members, sizes, .. } = spots;
        let (mut game, mut rest) = (Game::on(arena), &members[..]);
        game.set_dead_ends(DeadEnds::StuckLoses);
        for &size in &sizes {
            watch.tick(1 + size)?;
            game.add_winning_set(&rest[..size])?;
            rest = &rest[size..];
        }
        drop(members);
        let winners = explicit::solve(&mut game, watch)?;
        Ok(Some(Listing { game, winners, lister: self.lister, divided }))
    }
}

/// What the term at hand has said of a spot.
#[derive(Clone, Copy, Default)]
struct Mark {
    /// The term's number. Under any other the rest is stale.
    term: usize,
    is_banned: bool,
    is_needed: bool,
    /// How many of the term's `Fin(!c)` it satisfies.
    confined: usize,
}

/// Spots go by the numbers that they will have as vertices.
struct Spots<'a> {
    game: &'a Game,
    atoms: &'a Atoms,
    watch: &'a Watch,
    divided: Buffer<Edge>,
    /// By spot. A dead end has `STUCK`, and a vertex whose edges are spots has `MIXED`.
    labels: Buffer<Label>,
    /// By vertex: whether it has an edge to another.
    can_leave: Buffer<bool>,
    count: usize,
    /// By half of an even atom: the spots that have it.
    carriers: Adjacency,
    marks: Buffer<Mark>,
    term: usize,
    /// The winning sets so far, end to end.
    members: Buffer<Vertex>,
    sizes: Buffer<usize>,
}

const STUCK: Label = Label::MAX;
const MIXED: Label = Label::MAX - 1;

impl<'a> Spots<'a> {
    /// There are none if they are too many to number.
    fn new(game: &'a Game, atoms: &'a Atoms, of_edges: &[Label], watch: &'a Watch) -> Result<Option<Self>> {
        let vertices = game.vertex_count();
        let (mut labels, mut can_leave) = (watch.filled(vertices, STUCK)?, watch.filled(vertices, false)?);
        for ((from, to), &label) in game.edges().zip(of_edges) {
            watch.tick(1)?;
            let known = &mut labels[from as usize];
            *known = if *known == STUCK || *known == label { label } else { MIXED };
            can_leave[from as usize] |= from != to;
        }
        let mut divided = Buffer::new();
        for run in watch.runs(game.edge_count()) {
            let mixed = run?.filter(|&edge| labels[game.arena.sources[edge] as usize] == MIXED);
            divided.extend(mixed.map(|edge| edge as Edge))?;
        }
        watch.sort_by_key(&mut divided, |&edge| (game.arena.sources[edge as usize], edge))?;
        labels.extend(divided.iter().map(|&edge| of_edges[edge as usize]))?;
        let (mut keys, mut spots, mut count) = (Buffer::new(), Buffer::new(), 0);
        for (spot, &label) in labels.iter().enumerate().filter(|pair| *pair.1 < MIXED) {
            let list = atoms.labels.get(label);
            watch.tick(1 + list.len())?;
            keys.extend(list.iter().map(|atom| atom / 2))?;
            spots.resize(keys.len(), spot as Vertex)?;
            count += 1;
        }
        if labels.len() > MAX_VERTICES || keys.len().max(game.edge_count() + labels.len()) > MAX_EDGES {
            return Ok(None);
        }
        Ok(Some(Self {
            game,
            atoms,
            watch,
            divided,
            can_leave,
            count,
            carriers: Adjacency::new(atoms.count() / 2, &keys, &spots, watch)?,
            marks: watch.filled(labels.len(), Mark::default())?,
            labels,
            term: 0,
            members: Buffer::new(),
            sizes: Buffer::new(),
        }))
    }

    /// Lists the loops on which `term` holds. Tells whether it could.
    fn list(&mut self, term: &[Literal]) -> Result<bool> {
        if term.iter().any(|literal| matches!(literal, Literal::Constant(false))) {
            return Ok(true);
        }
        let (confinements, allowed_count) = self.read_fins(term)?;
        let (start, number) = (self.members.len(), self.term);
        let mut sinks = None;
        for &literal in term {
            let Literal::Inf(atom) = literal else { continue };
            let carriers = self.carriers.of(atom / 2);
            self.watch.tick(1 + carriers.len())?;
            let is_allowed = |&&spot: &&Vertex| self.marks[spot as usize].allows(number, confinements);
            let mut allowed = carriers.iter().filter(is_allowed).copied();
            let count = allowed.clone().count();
            if count == if is_negated(atom) { allowed_count } else { 0 } {
                self.members.truncate(start);
                return Ok(true);
            }
            if is_negated(atom) {
                continue;
            }
            if allowed.clone().all(|spot| self.can_leave.get(spot as usize) == Some(&false)) {
                sinks = Some(atom);
            }
            if let Some(spot) = allowed.next().filter(|_| count == 1) {
                if !std::mem::replace(&mut self.marks[spot as usize].under(number).is_needed, true) {
                    self.members.push(spot)?;
                }
            }
        }
        if let Some(atom) = sinks {
            self.members.truncate(start);
            return self.list_sinks(atom, term).map(|()| true);
        }
        if self.members.len() - start < allowed_count {
            return Ok(false);
        }
        for place in start..self.members.len() {
            if let Some(middle) = (self.members[place] as usize).checked_sub(self.game.vertex_count()) {
                self.members.push(self.game.arena.sources[self.divided[middle] as usize])?;
            }
        }
        self.sizes.extend((allowed_count > 0).then_some(self.members.len() - start))?;
        Ok(true)
    }

    /// Marks the spots for a new term. Returns the number of its `Fin(!c)`, and that of the spots that it allows.
    fn read_fins(&mut self, term: &[Literal]) -> Result<(usize, usize)> {
        self.term += 1;
        let (mut confinements, mut confining, mut unbanned) = (0, None, self.count);
        for &literal in term {
            let Literal::Fin(atom) = literal else { continue };
            let carriers = self.carriers.of(atom / 2);
            self.watch.tick(1 + carriers.len())?;
            for &spot in carriers {
                let mark = self.marks[spot as usize].under(self.term);
                if is_negated(atom) {
                    mark.confined += 1;
                } else {
                    unbanned -= usize::from(!std::mem::replace(&mut mark.is_banned, true));
                }
            }
            if is_negated(atom) {
                (confinements, confining) = (confinements + 1, Some(carriers));
            }
        }
        let is_allowed = |&&spot: &&Vertex| self.marks[spot as usize].allows(self.term, confinements);
        Ok((confinements, confining.map_or(unbanned, |spots| spots.iter().filter(is_allowed).count())))
    }

    /// Lists the loops of a term that needs `atom`, where it allows that only on vertices that no play leaves.
    fn list_sinks(&mut self, atom: Atom, term: &[Literal]) -> Result<()> {
        for &spot in self.carriers.of(atom / 2) {
            self.watch.tick(term.len())?;
            let list = self.atoms.labels.get(self.labels[spot as usize]);
            let holds = |literal: &Literal| match *literal {
                Literal::Constant(value) => value,
                Literal::Inf(atom) => has(list, atom),
                Literal::Fin(atom) => !has(list, atom),
            };
            if term.iter().all(holds) {
                self.members.push(spot)?;
                self.sizes.push(1)?;
            }
        }
        Ok(())
    }

    /// The explicit game's arena, in which a dead end belongs to the player who loses there.
    fn arena(&self, lister: Player) -> Result<Arena> {
        let (game, watch) = (self.game, self.watch);
        let is_listers = |vertex: usize| match game.owners().get(vertex) {
            Some(&owner) if self.labels[vertex] == STUCK => game.dead_ends().winner(owner) != lister,
            owner => owner.is_none_or(|&owner| owner == lister),
        };
        let owner = |vertex| if is_listers(vertex) { Player::Zero } else { Player::One };
        let owners = watch.tabulate(self.labels.len(), owner)?;
        let copy = |ends: &[Vertex]| watch.tabulate(ends.len(), |edge| ends[edge]);
        let (mut sources, mut targets) = (copy(&game.arena.sources)?, copy(&game.arena.targets)?);
        for (middle, &edge) in (game.vertex_count() as Vertex..).zip(&self.divided) {
            watch.tick(1)?;
            let target = std::mem::replace(&mut targets[edge as usize], middle);
            sources.push(middle)?;
            targets.push(target)?;
        }
        Arena::new(owners, sources, targets)
    }
}

impl Mark {
    fn under(&mut self, term: usize) -> &mut Self {
        if self.term != term {
            *self = Self { term, ..Self::default() };
        }
        self
    }

    fn allows(mut self, term: usize, confinements: usize) -> bool {
        let mark = self.under(term);
        !mark.is_banned && mark.confined == confinements
    }
}
