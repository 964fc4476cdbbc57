//! Restates a formula that lists one player's loops as an explicit game. `docs/certificates.md` has the rules.

use super::claim::Lists;
use super::{Reader, explicit, reject};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, DeadEnds, Edge, Error, Formula, Game, Player, Result, Term, Vertex};

pub(super) fn check(
    game: &Game,
    formula: &Formula,
    winners: &[Option<Player>],
    reader: &mut Reader,
    watch: &Watch,
) -> Result<()> {
    let lister = match (reader.eat("loops0"), reader.eat("loops1")) {
        (true, false) => Player::Zero,
        (false, true) => Player::One,
        _ => return Err(reader.expected("`loops0` or `loops1`")),
    };
    reader.expect(";")?;
    let role = |player| if player == lister { Player::Zero } else { Player::One };
    let mut listing = Listing::new(game, formula, role, watch)?;
    for (number, term) in terms(formula, lister, watch)?.iter().rev().enumerate() {
        if !listing.list(term)? {
            return Err(reject(format_args!("term {number} of player {lister} does not list its loops")));
        }
    }
    let (explicit, mut claims) = (listing.explicit, Buffer::collect(winners.iter().map(|w| w.map(role)))?);
    // The only edge of a middle vertex decides who wins there.
    for &edge in &listing.divided {
        watch.tick(1)?;
        claims.push(claims[game.arena.targets[edge as usize] as usize])?;
    }
    reader.refer_to(&explicit);
    explicit::check(&explicit, &claims, reader, watch).map_err(|error| match error {
        Error::Rejected(fault) if lister == Player::One => {
            reject(format_args!("with the players exchanged, {fault}"))
        }
        error => error,
    })
}

/// The conjunctions of which the condition of `lister` is a disjunction, from the last to the first.
fn terms(formula: &Formula, lister: Player, watch: &Watch) -> Result<Buffer<Buffer<Term>>> {
    // For each operand that is still to come, whether it lies in a conjunction.
    let (mut terms, mut operands) = (Buffer::new(), Buffer::from_slice(&[false])?);
    for &term in formula.terms().iter().rev() {
        watch.tick(1)?;
        let term = if lister == Player::Zero { term } else { term.dual() };
        match (term == Term::Or, operands.pop().expect("a formula is well formed")) {
            (true, true) => {
                return Err(reject(format_args!(
                    "the condition of player {lister} is no disjunction of terms"
                )));
            }
            (false, false) => terms.push(Buffer::new())?,
            _ => {}
        }
        match term {
            Term::And | Term::Or => operands.extend([term == Term::And; 2])?,
            literal => terms.last_mut().expect("a term has begun").push(literal)?,
        }
    }
    Ok(terms)
}

/// The explicit game so far. A *spot* is a vertex of it whose visits stand for steps with fixed colours.
struct Listing<'a> {
    game: &'a Game,
    explicit: Game,
    /// The edge of each middle vertex.
    divided: Buffer<Edge>,
    spots: Buffer<Vertex>,
    /// The colours of the spots, as far as the formula mentions them. Sorted.
    carried: Buffer<(Colour, Vertex)>,
    /// By vertex of the game: whether it has an edge to another.
    can_leave: Buffer<bool>,
    /// By vertex of the explicit game; all false between terms.
    is_allowed: Buffer<bool>,
    watch: &'a Watch,
}

impl<'a> Listing<'a> {
    /// The arena, with no winning set yet.
    fn new(
        game: &'a Game,
        formula: &Formula,
        role: impl Fn(Player) -> Player,
        watch: &'a Watch,
    ) -> Result<Self> {
        let mut mentioned = Buffer::collect(formula.terms().iter().filter_map(|term| term.colour()))?;
        watch.sort(&mut mentioned)?;
        mentioned.dedup();
        let colours_of = |edge: Edge| -> Result<Buffer<Colour>> {
            let both = [game.edge_colours(edge)?, game.vertex_colours(game.arena.sources[edge as usize])?];
            watch.tick(1 + 4 * (both[0].len() + both[1].len()))?;
            let all = both.into_iter().flatten().copied();
            let mut colours = Buffer::collect(all.filter(|colour| mentioned.binary_search(colour).is_ok()))?;
            colours.sort_unstable();
            colours.dedup();
            Ok(colours)
        };
        let (edges, mut explicit) = (Lists::new(game, |edge| edge as Edge, watch)?, Game::new());
        explicit.set_dead_ends(DeadEnds::StuckLoses);
        for (vertex, &owner) in (0..).zip(game.owners()) {
            watch.tick(1)?;
            let is_stuck = edges.of(vertex).is_empty();
            explicit.add_vertex(role(if is_stuck {
                game.dead_ends().winner(owner).opponent()
            } else {
                owner
            }))?;
        }
        let (mut divided, mut spots, mut carried) = (Buffer::new(), Buffer::new(), Buffer::new());
        let mut can_leave = watch.filled(game.vertex_count(), false)?;
        for vertex in 0..game.vertex_count() as Vertex {
            let Some((&first, others)) = edges.of(vertex).split_first() else { continue };
            let (colours, mut are_alike) = (colours_of(first)?, true);
            for &edge in others {
                are_alike &= game.edge_colours(edge)? == game.edge_colours(first)?
                    || colours_of(edge)?[..] == colours[..];
            }
            if are_alike {
                spots.push(vertex)?;
                carried.extend(colours.iter().map(|&colour| (colour, vertex)))?;
            }
            for &edge in edges.of(vertex) {
                watch.tick(1)?;
                let (mut from, to) = (vertex, game.arena.targets[edge as usize]);
                can_leave[vertex as usize] |= to != vertex;
                if !are_alike {
                    from = explicit.add_vertex(Player::Zero)?;
                    explicit.add_edge(vertex, from)?;
                    divided.push(edge)?;
                    spots.push(from)?;
                    carried.extend(colours_of(edge)?.iter().map(|&colour| (colour, from)))?;
                }
                explicit.add_edge(from, to)?;
            }
        }
        watch.sort(&mut carried)?;
        let is_allowed = watch.filled(explicit.vertex_count(), false)?;
        Ok(Self { game, explicit, divided, spots, carried, can_leave, is_allowed, watch })
    }

    /// The spots that have `colour`, in increasing order.
    fn carriers(&self, colour: Colour) -> Result<Buffer<Vertex>> {
        let rest = &self.carried[self.carried.partition_point(|&(other, _)| other < colour)..];
        let spots = Buffer::collect(rest.iter().take_while(|pair| pair.0 == colour).map(|pair| pair.1))?;
        self.watch.tick(16 + spots.len())?;
        Ok(spots)
    }

    fn has(&self, spot: Vertex, colour: Colour) -> bool {
        self.carried.binary_search(&(colour, spot)).is_ok()
    }

    /// Adds every loop on which `term` holds as a winning set. Tells whether a rule says which those are.
    fn list(&mut self, term: &[Term]) -> Result<bool> {
        let allowed = self.allow(term)?;
        let is_listed = self.list_within(term, &allowed)?;
        allowed.iter().for_each(|&spot| self.is_allowed[spot as usize] = false);
        Ok(is_listed)
    }

    /// Marks and returns the spots that no `Fin` of `term` forbids.
    fn allow(&mut self, term: &[Term]) -> Result<Buffer<Vertex>> {
        let confining = term.iter().filter_map(|&literal| match literal {
            Term::FinNot(colour) => Some(colour),
            _ => None,
        });
        let mut allowed = match confining.clone().next() {
            Some(colour) => self.carriers(colour)?,
            None => Buffer::from_slice(&self.spots)?,
        };
        for colour in confining.skip(1) {
            self.watch.tick(1 + 16 * allowed.len())?;
            allowed.retain(|&spot| self.has(spot, colour));
        }
        self.watch.tick(1 + allowed.len())?;
        allowed.iter().for_each(|&spot| self.is_allowed[spot as usize] = true);
        for &literal in term {
            if let Term::Fin(colour) = literal {
                self.carriers(colour)?.iter().for_each(|&spot| self.is_allowed[spot as usize] = false);
            }
        }
        allowed.retain(|&spot| self.is_allowed[spot as usize]);
        Ok(allowed)
    }

    fn list_within(&mut self, term: &[Term], allowed: &[Vertex]) -> Result<bool> {
        let (mut needed, mut sinks) = (Buffer::new(), None);
        for &literal in term {
            let mut having = literal.colour().map_or(Ok(Buffer::new()), |colour| self.carriers(colour))?;
            having.retain(|&spot| self.is_allowed[spot as usize]);
            match literal {
                Term::False => return Ok(true),
                Term::Inf(_) if having.is_empty() => return Ok(true),
                Term::InfNot(_) if having.len() == allowed.len() => return Ok(true),
                Term::Inf(_)
                    if having.iter().all(|&spot| self.can_leave.get(spot as usize) == Some(&false)) =>
                {
                    sinks = Some(having)
                }
                Term::Inf(_) if having.len() == 1 => needed.push(having[0])?,
                _ => {}
            }
        }
        if let Some(sinks) = sinks {
            return self.list_sinks(term, &sinks).map(|()| true);
        }
        self.watch.sort(&mut needed)?;
        needed.dedup();
        if needed.len() < allowed.len() {
            return Ok(false);
        }
        let middles =
            allowed.iter().filter_map(|&spot| (spot as usize).checked_sub(self.game.vertex_count()));
        needed.extend(middles.map(|middle| self.game.arena.sources[self.divided[middle] as usize]))?;
        if !needed.is_empty() {
            self.explicit.add_winning_set(&needed)?;
        }
        Ok(true)
    }

    /// A play that comes to one of the `sinks` stays there.
    fn list_sinks(&mut self, term: &[Term], sinks: &[Vertex]) -> Result<()> {
        for &sink in sinks {
            self.watch.tick(16 * term.len())?;
            let holds = |literal: &Term| match *literal {
                Term::Inf(colour) => self.has(sink, colour),
                Term::InfNot(colour) => !self.has(sink, colour),
                _ => true,
            };
            if term.iter().all(holds) {
                self.explicit.add_winning_set(&[sink])?;
            }
        }
        Ok(())
    }
}
