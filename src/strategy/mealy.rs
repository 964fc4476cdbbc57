//! Controllers written out as finite machines.

use std::fmt;
use std::io::Write;

use super::{Product, states};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Id;
use crate::text::Output;
use crate::text::escape::{Dot, Json};
use crate::{Colour, ConditionKind, Edge, Error, Game, Options, Player, Result, Solution, Vertex};

/// What a [`Mealy`] machine does on being told a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transition {
    /// The state before.
    pub state: u32,
    /// The vertex that the play has come to.
    pub vertex: Vertex,
    /// Set if the transition is only for plays that came by this one of some parallel edges. It then overrides
    /// the one without.
    pub edge: Option<Edge>,
    /// The state after.
    pub next_state: u32,
    /// The move, where the player owns the vertex and has one.
    pub r#move: Option<Vertex>,
    /// The edge of that move.
    pub chosen_edge: Option<Edge>,
}

impl Transition {
    pub(crate) fn input(&self) -> (u32, Vertex, Option<Edge>) {
        (self.state, self.vertex, self.edge)
    }
}

/// A [`Strategy`](super::Strategy) as a finite machine that reads vertices and writes moves.
///
/// Its states are numbered from 0, and it starts in state 0. It has a transition
/// for each step that a play can take, and gives the same moves as the controller. A [`Machine`](super::Machine) is
/// smaller, and can be stored.
pub struct Mealy {
    pub(crate) game: Game,
    pub(super) player: Player,
    pub(super) states: usize,
    pub(super) transitions: Buffer<Transition>,
    /// Whether texts give the edges of moves, as they do for the kinds of game where parallel edges can differ.
    pub(super) tells_edges: bool,
}

/// The ends and the colours of an edge.
pub(super) type Described<'a> = ([Vertex; 2], &'a [Colour]);

impl Mealy {
    /// The machine for the plays from `start`, or else from anywhere in the region of `player`.
    ///
    /// Memory can grow exponentially, so this fails with [`Error::Limit`] past [`Options::state_limit`].
    pub fn new(
        solution: &Solution,
        player: Player,
        start: Option<Vertex>,
        options: &Options,
    ) -> Result<Self> {
        Self::watched(solution, player, start, &solution.ledger().watch(options))
    }

    pub(super) fn watched(
        solution: &Solution,
        player: Player,
        start: Option<Vertex>,
        watch: &Watch,
    ) -> Result<Self> {
        if watch.options().patience > 0 {
            return Err(Error::Unsupported("a machine is no shield, so its patience must be 0".into()));
        }
        let (game, (solution, numbers)) = (solution.game().clone(), solution.in_force(watch)?);
        let product = match start {
            Some(start) => Product::explore(solution, player, &[start], watch.state_limit(), watch)?,
            None => Product::of_region(solution, player, watch.state_limit(), watch)?,
        };
        let mut machine = Self { game, ..Self::of(solution.game(), player, &product, watch)? };
        for Transition { edge, chosen_edge, .. } in &mut machine.transitions {
            edge.iter_mut().chain(chosen_edge).for_each(|edge| *edge = numbers.to_host(*edge));
        }
        Ok(machine)
    }

    fn of(game: &Game, player: Player, product: &Product, watch: &Watch) -> Result<Self> {
        let (state_after, states) = states::of_nodes(game, player, product, watch)?;
        let arrival = |state, edge, node| {
            let (vertex, next_state, chosen_edge) =
                (product.vertex(node), state_after[node as usize], product.chosen(node));
            let r#move = chosen_edge.map(|edge| game.arena.targets[edge as usize]);
            Transition { state, vertex, edge, next_state, r#move, chosen_edge }
        };
        let mut transitions = Buffer::collect(product.starts().iter().map(|&node| arrival(0, None, node)))?;
        for node in 0..product.len() as u32 {
            watch.tick(1 + product.arcs(node).len())?;
            let from = state_after[node as usize];
            transitions.extend(product.arcs(node).iter().map(|arc| arrival(from, Some(arc.edge), arc.to)))?;
        }
        watch.sort_by_key(&mut transitions, Transition::input)?;
        let tells_edges = !matches!(game.condition_kind(), ConditionKind::Explicit | ConditionKind::Parity);
        Ok(Self {
            game: game.clone(),
            player,
            states,
            transitions: fold_edges(&transitions, watch)?,
            tells_edges,
        })
    }

    /// The player for whom it wins.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// All transitions, ordered by state, vertex and edge.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The transition from `state` on coming to `vertex`, by `edge`, or else by the lowest-numbered edge.
    ///
    /// It is [`Error::IllegalStep`] if no play comes to that vertex in that state.
    pub fn step(&self, state: u32, vertex: Vertex, edge: Option<Edge>) -> Result<Transition> {
        Ok(self.transitions[self.find(state, vertex, edge)?])
    }

    pub(crate) fn find(&self, state: u32, vertex: Vertex, edge: Option<Edge>) -> Result<usize> {
        self.position(state, vertex, edge).ok_or_else(|| {
            Error::IllegalStep(format!("state = {state} has no transition for vertex = {vertex}"))
        })
    }

    pub(super) fn position(&self, state: u32, vertex: Vertex, edge: Option<Edge>) -> Option<usize> {
        let find = |edge| self.transitions.binary_search_by_key(&(state, vertex, edge), Transition::input);
        find(edge).or_else(|_| find(None)).ok()
    }

    /// Writes the machine as JSON, with vertices by their [ids](Game::id). `docs/machines.md` has the schema.
    pub fn write_json(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.json(1, |edge| self.describe(edge), &mut writer, options)
    }

    pub(super) fn describe(&self, edge: Edge) -> Result<Described<'_>> {
        Ok((self.game.edge(edge)?.into(), self.game.edge_colours(edge)?))
    }

    pub(super) fn json<'a>(
        &self,
        version: u32,
        describe: impl Fn(Edge) -> Result<Described<'a>>,
        writer: &mut dyn Write,
        options: &Options,
    ) -> Result<()> {
        let (watch, mut out) = (Watch::new(options), Output::new(writer)?);
        let (game, player, states) = (&self.game, self.player, self.states);
        write!(out, "{{\"format\": \"muller-mealy\", \"version\": {version}, \"player\": {player}, ")?;
        write!(out, "\"states\": {states}, \"initial\": 0,\n \"transitions\": [")?;
        let mut used = Buffer::filled(game.vertex_count(), false)?;
        for (index, transition) in self.transitions.iter().enumerate() {
            watch.tick(16)?;
            used[transition.vertex as usize] = true;
            transition.r#move.into_iter().for_each(|to| used[to as usize] = true);
            out.str(if index == 0 { "\n  " } else { ",\n  " })?;
            self.transition_json(transition, &mut out)?;
        }
        out.str("],\n \"edges\": {")?;
        self.edges_json(describe, &mut out, &watch)?;
        out.str("},\n \"names\": {")?;
        let named = (0..).zip(&used).filter(|&(_, &used)| used).filter_map(|(v, _)| Some((v, game.name(v)?)));
        for (index, (vertex, name)) in named.enumerate() {
            watch.tick(16 + name.len())?;
            write!(out, "{}\n  \"{}\": {}", if index == 0 { "" } else { "," }, Id(game, vertex), Json(name))?;
        }
        out.str("}}\n")?;
        out.finish()
    }

    /// The edges that texts name, sorted.
    pub(super) fn named_edges(&self, watch: &Watch) -> Result<Buffer<Edge>> {
        let named =
            self.transitions.iter().flat_map(|transition| [transition.edge, self.telling_edge(transition)]);
        let mut edges = Buffer::collect(named.flatten())?;
        watch.sort(&mut edges)?;
        edges.dedup();
        Ok(edges)
    }

    /// Describes the edges that transitions name, since a file may list them in another order.
    fn edges_json<'a>(
        &self,
        describe: impl Fn(Edge) -> Result<Described<'a>>,
        out: &mut Output,
        watch: &Watch,
    ) -> Result<()> {
        for (index, &edge) in self.named_edges(watch)?.iter().enumerate() {
            let (ends, colours) = describe(edge)?;
            watch.tick(16 + colours.len())?;
            let [from, to] = ends.map(|vertex| JsonVertex(&self.game, Some(vertex)));
            out.str(if index == 0 { "\n  " } else { ",\n  " })?;
            write!(out, "\"{edge}\": {{\"from\": {from}, \"to\": {to}, \"colours\": {colours:?}}}")?;
        }
        Ok(())
    }

    fn transition_json(&self, transition: &Transition, out: &mut Output) -> Result<()> {
        let vertex = |vertex| JsonVertex(&self.game, vertex);
        write!(out, "{{\"state\": {}, \"vertex\": {}", transition.state, vertex(Some(transition.vertex)))?;
        if let Some(edge) = transition.edge {
            write!(out, ", \"edge\": {edge}")?;
        }
        write!(out, ", \"next_state\": {}, \"move\": {}", transition.next_state, vertex(transition.r#move))?;
        if let Some(edge) = self.telling_edge(transition) {
            write!(out, ", \"chosen_edge\": {edge}")?;
        }
        out.str("}")
    }

    /// Writes the machine in Graphviz's DOT. An arrow lists its transitions as `vertex / move`.
    pub fn write_drawing(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let (watch, mut out) = (Watch::new(options), Output::new(&mut writer)?);
        out.str("digraph controller {\n  node [shape=circle, fontname=Helvetica];\n")?;
        out.str("  edge [fontname=Helvetica, fontsize=11];\n  start [shape=point];\n  start -> 0;\n")?;
        for state in self.transitions.chunk_by(|a, b| a.state == b.state) {
            let mut state = Buffer::from_slice(state)?;
            watch.sort_by_key(&mut state, |transition| (transition.next_state, transition.input()))?;
            for arrow in state.chunk_by(|a, b| a.next_state == b.next_state) {
                write!(out, "  {} -> {} [label=", arrow[0].state, arrow[0].next_state)?;
                for (index, transition) in arrow.iter().enumerate() {
                    watch.tick(64)?;
                    write!(
                        out,
                        "{}{}",
                        if index == 0 { "" } else { " + \"\\n\" + " },
                        Dot(Label(self, transition))
                    )?;
                }
                out.str("];\n")?;
            }
        }
        out.str("}\n")?;
        out.finish()
    }

    fn telling_edge(&self, transition: &Transition) -> Option<Edge> {
        transition.chosen_edge.filter(|_| self.tells_edges)
    }
}

/// Makes the first transition of each state and vertex serve every edge, and keeps others only if they differ.
fn fold_edges(sorted: &[Transition], watch: &Watch) -> Result<Buffer<Transition>> {
    let mut folded = Buffer::new();
    for group in sorted.chunk_by(|a, b| (a.state, a.vertex) == (b.state, b.vertex)) {
        watch.tick(group.len())?;
        let general = Transition { edge: None, ..group[0] };
        folded.push(general)?;
        folded
            .extend(group.iter().copied().filter(|&other| Transition { edge: None, ..other } != general))?;
    }
    folded.dedup();
    Ok(folded)
}

/// An id as a number, a helper vertex as a string, and no vertex as null.
struct JsonVertex<'a>(&'a Game, Option<Vertex>);

impl fmt::Display for JsonVertex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.1 {
            Some(vertex) if self.0.id(vertex).is_some() => Id(self.0, vertex).fmt(f),
            Some(vertex) => Json(Id(self.0, vertex)).fmt(f),
            None => f.write_str("null"),
        }
    }
}

struct Label<'a>(&'a Mealy, &'a Transition);

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(mealy, transition) = *self;
        let show = |f: &mut fmt::Formatter<'_>, vertex, edge: Option<Edge>| {
            Id(&mealy.game, vertex).fmt(f)?;
            mealy.game.name(vertex).map_or(Ok(()), |name| write!(f, ": {name}"))?;
            edge.map_or(Ok(()), |edge| write!(f, " by edge {edge}"))
        };
        show(f, transition.vertex, transition.edge)?;
        let Some(to) = transition.r#move else { return Ok(()) };
        f.write_str(" / ")?;
        show(f, to, mealy.telling_edge(transition))
    }
}

impl fmt::Debug for Mealy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mealy")
            .field("player", &self.player)
            .field("states", &self.states)
            .finish_non_exhaustive()
    }
}
