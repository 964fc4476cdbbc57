//! Writes a game as one of Spot's arenas.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::text::Output;
use crate::{Colour, Condition, Error, Formula, Game, Parity, Player, Result, Term, Vertex};

/// The most colours that Spot takes, unless it was built for more.
const SPOT_COLOURS: usize = 32;

/// A game's condition in HOA's terms.
struct Acceptance {
    formula: Formula,
    colour_count: u64,
    /// The colours of each vertex and of each edge.
    on_vertices: Adjacency,
    on_edges: Adjacency,
    parity: Option<Parity>,
}

/// Pairs of a vertex or an edge and one of its colours.
#[derive(Default)]
struct Marks {
    bearers: Buffer<u32>,
    colours: Buffer<Colour>,
}

impl Marks {
    fn add(&mut self, bearer: u32, colours: &[Colour], watch: &Watch) -> Result<()> {
        watch.tick(1 + colours.len())?;
        self.bearers.resize(self.bearers.len() + colours.len(), bearer)?;
        Ok(self.colours.extend_from_slice(colours)?)
    }
}

/// An [`Acceptance`] in the making.
#[derive(Default)]
struct Draft {
    terms: Buffer<Term>,
    on_vertices: Marks,
    on_edges: Marks,
}

pub(crate) fn write(game: &Game, out: &mut Output, watch: &Watch) -> Result<()> {
    let edges = game.arena.edges_by_source(watch)?;
    // Player 1 wins every dead end of an arena, so one that player 0 should win gets an accepting loop.
    let needs_loop = |vertex: Vertex| {
        edges.degree(vertex) == 0 && game.dead_ends().winner(game.owners()[vertex as usize]) == Player::Zero
    };
    let acceptance = Acceptance::of(game, &needs_loop, watch)?;
    write_header(game, &acceptance, out, watch)?;
    for vertex in 0..game.vertex_count() as Vertex {
        watch.reach(vertex as usize);
        out.str("State: ")?;
        out.number(vertex)?;
        match (game.name(vertex), game.id(vertex)) {
            (Some(name), _) => write_name(name, out, watch)?,
            // States are numbered without gaps, so the name keeps an id that would be lost.
            (None, Some(id)) if id != u64::from(vertex) => write!(out, " \"{id}\"")?,
            _ => {}
        }
        end_line(acceptance.on_vertices.of(vertex), out, watch)?;
        for &edge in edges.of(vertex) {
            out.str("[t] ")?;
            out.number(game.arena.targets[edge as usize])?;
            end_line(acceptance.on_edges.of(edge), out, watch)?;
        }
        if needs_loop(vertex) {
            writeln!(out, "[t] {vertex}")?;
        }
    }
    out.str("--END--\n")
}

fn write_header(game: &Game, acceptance: &Acceptance, out: &mut Output, watch: &Watch) -> Result<()> {
    writeln!(out, "HOA: v1\nStates: {}", game.vertex_count())?;
    if game.vertex_count() > 0 {
        // Spot cannot solve an arena that has no start.
        writeln!(out, "Start: {}", game.start().unwrap_or(0))?;
    }
    out.str("AP: 0\n")?;
    if let Some(parity) = acceptance.parity {
        let order = if parity.is_max() { "max" } else { "min" };
        let good = if parity.winner(0) == Player::Zero { "even" } else { "odd" };
        writeln!(out, "acc-name: parity {order} {good} {}", acceptance.colour_count)?;
    }
    write!(out, "Acceptance: {} ", acceptance.colour_count)?;
    acceptance.formula.print(|piece| watch.tick(8).and_then(|()| out.write_fmt(piece)))?;
    out.str("\nspot-state-player:")?;
    for &owner in game.owners() {
        watch.tick(1)?;
        out.str(if owner == Player::Zero { " 1" } else { " 0" })?;
    }
    out.str("\n--BODY--\n")
}

/// Only the quote and the backslash are escaped: Spot would read `\n` as the letter.
fn write_name(name: &str, out: &mut Output, watch: &Watch) -> Result<()> {
    out.str(" \"")?;
    for byte in name.bytes() {
        watch.tick(1)?;
        let escaped = [b'\\', byte];
        out.bytes(&escaped[usize::from(byte != b'"' && byte != b'\\')..])?;
    }
    out.str("\"")
}

fn end_line(colours: &[Colour], out: &mut Output, watch: &Watch) -> Result<()> {
    watch.tick(4 + colours.len())?;
    for (place, &colour) in colours.iter().enumerate() {
        out.str(if place == 0 { " {" } else { " " })?;
        out.number(colour)?;
    }
    out.str(if colours.is_empty() { "\n" } else { "}\n" })
}

impl Acceptance {
    fn of(game: &Game, needs_loop: &impl Fn(Vertex) -> bool, watch: &Watch) -> Result<Self> {
        let mut draft = match game.condition() {
            Condition::Parity(parity) => Draft::of_priorities(game, parity, needs_loop, watch)?,
            Condition::EmersonLei(formula) => Draft::of_colours(game, formula, watch)?,
            Condition::Explicit => Draft::of_winning_sets(game, watch)?,
            Condition::Unstated => {
                return Err(Error::Unsupported("the game has colours, but no condition on them yet".into()));
            }
            Condition::Reachability(_) | Condition::Safety(_) => {
                return Err(Error::Unsupported(format!(
                    "HOA cannot express a {} condition: it speaks only of what is seen infinitely often",
                    game.condition_kind()
                )));
            }
        };
        let parity = if let Condition::Parity(parity) = game.condition() { Some(parity) } else { None };
        if parity.is_none() {
            draft.close_gaps(watch)?;
            draft.accept_loops(
                (0..game.vertex_count() as Vertex).filter(|&vertex| needs_loop(vertex)),
                watch,
            )?;
        }
        let grouped = |count, marks: &Marks| Adjacency::new(count, &marks.bearers, &marks.colours, watch);
        Ok(Self {
            formula: Formula::from_terms(&draft.terms)?,
            colour_count: draft.colour_count(),
            on_vertices: grouped(game.vertex_count(), &draft.on_vertices)?,
            on_edges: grouped(game.edge_count(), &draft.on_edges)?,
            parity,
        })
    }
}

impl Draft {
    fn of_colours(game: &Game, formula: &Formula, watch: &Watch) -> Result<Self> {
        let mut draft = Self { terms: Buffer::from_slice(formula.terms())?, ..Self::default() };
        for vertex in 0..game.vertex_count() as Vertex {
            draft.on_vertices.add(vertex, game.vertex_colours(vertex)?, watch)?;
        }
        for edge in 0..game.edge_count() as u32 {
            draft.on_edges.add(edge, game.edge_colours(edge)?, watch)?;
        }
        Ok(draft)
    }

    /// Neighbouring priorities of one parity share a colour, which leaves as few as can be.
    fn of_priorities(
        game: &Game,
        parity: Parity,
        needs_loop: &impl Fn(Vertex) -> bool,
        watch: &Watch,
    ) -> Result<Self> {
        let good = u64::from(parity.winner(0) == Player::One);
        let priority = |vertex: Vertex| match game.given_priorities().get(vertex as usize) {
            _ if needs_loop(vertex) => good,
            stored => stored.copied().unwrap_or(0),
        };
        let vertices = 0..game.vertex_count() as Vertex;
        let mut firsts = Buffer::collect(vertices.clone().map(priority))?;
        watch.sort(&mut firsts)?;
        let mut last_parity = None;
        firsts.retain(|priority| last_parity.replace(priority % 2) != Some(priority % 2));
        let lowest = firsts.first().map_or(0, |priority| (priority % 2) as Colour);
        let formula = Formula::parity(parity, lowest + firsts.len() as Colour)?;
        let mut draft = Self { terms: Buffer::from_slice(formula.terms())?, ..Self::default() };
        for vertex in vertices {
            let wanted = priority(vertex);
            let rank = firsts.partition_point(|&first| first <= wanted) as Colour - 1;
            draft.on_vertices.add(vertex, &[lowest + rank], watch)?;
        }
        Ok(draft)
    }

    /// Each vertex is its own colour, and each winning set one term: all of its members, and no others.
    fn of_winning_sets(game: &Game, watch: &Watch) -> Result<Self> {
        let count = game.vertex_count() as Vertex;
        let mut draft = Self::default();
        (0..count).try_for_each(|vertex| draft.on_vertices.add(vertex, &[vertex], watch))?;
        for (colour, set) in (count..).zip(game.winning_sets().filter(|set| !set.is_empty())) {
            let first = draft.terms.len();
            for &member in set {
                watch.tick(1)?;
                draft.join(first, Term::Inf(member), Term::And)?;
            }
            if game.vertex_count() <= SPOT_COLOURS {
                for other in (0..count).filter(|vertex| !set.contains(vertex)) {
                    draft.join(first, Term::Fin(other), Term::And)?;
                }
            } else {
                // Naming the others would take sets × vertices terms; a colour for the set takes one.
                set.iter().try_for_each(|&member| draft.on_vertices.add(member, &[colour], watch))?;
                draft.join(first, Term::FinNot(colour), Term::And)?;
            }
            draft.terms.extend((first > 0).then_some(Term::Or))?;
        }
        draft.terms.extend(draft.terms.is_empty().then_some(Term::False))?;
        Ok(draft)
    }

    /// Joins `term` to the formula that starts at `first`, which may be empty so far.
    fn join(&mut self, first: usize, term: Term, operator: Term) -> Result<()> {
        let count = if self.terms.len() == first { 1 } else { 2 };
        Ok(self.terms.extend_from_slice(&[term, operator][..count])?)
    }

    fn colours(&self) -> impl Iterator<Item = Colour> {
        let marks = self.on_vertices.colours.iter().chain(&self.on_edges.colours);
        self.terms.iter().filter_map(|term| term.colour()).chain(marks.copied())
    }

    fn colour_count(&self) -> u64 {
        self.colours().max().map_or(0, |highest| u64::from(highest) + 1)
    }

    /// Numbers the colours by rank, if their own numbers are more than Spot takes.
    fn close_gaps(&mut self, watch: &Watch) -> Result<()> {
        if self.colour_count() <= SPOT_COLOURS as u64 {
            return Ok(());
        }
        let mut used = Buffer::collect(self.colours())?;
        watch.sort(&mut used)?;
        used.dedup();
        let in_terms = self.terms.iter_mut().filter_map(|term| match term {
            Term::Inf(colour) | Term::Fin(colour) | Term::InfNot(colour) | Term::FinNot(colour) => {
                Some(colour)
            }
            _ => None,
        });
        for colour in in_terms.chain(&mut self.on_vertices.colours).chain(&mut self.on_edges.colours) {
            watch.tick(4)?;
            *colour = used.partition_point(|lower| lower < colour) as Colour;
        }
        Ok(())
    }

    /// Gives the `vertices` a new colour that wins by itself.
    fn accept_loops(&mut self, vertices: impl Iterator<Item = Vertex>, watch: &Watch) -> Result<()> {
        let (colour, marked) = (self.colour_count() as Colour, self.on_vertices.colours.len());
        for vertex in vertices {
            self.on_vertices.add(vertex, &[colour], watch)?;
        }
        if self.on_vertices.colours.len() > marked {
            self.join(0, Term::Inf(colour), Term::Or)?;
        }
        Ok(())
    }
}
