//! A depth-first search of the closed vertices that can pause at an open one, with the components that it has found.

use crate::base::memory::Buffer;
use crate::{Edge, Player, Vertex};

/// Finds the edges of a vertex in the arena's own arrays, where those that were added together lie in one run.
#[derive(Debug, Default)]
pub(crate) struct Runs {
    /// By vertex: the first edge of its latest run.
    pub(crate) firsts: Buffer<Edge>,
    /// In increasing order: the first edge of each run that is not its vertex's earliest, and that of the run before.
    pub(crate) links: Buffer<(Edge, Edge)>,
    /// How many edges these cover.
    pub(crate) edges: usize,
}

/// Some edges of one vertex that lie close together, as a bit for each from `first` on. The highest bits are flags.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    pub(crate) first: Edge,
    pub(crate) bits: u32,
}

/// A component of the vertices on the stack. It has those from its place up to the next root's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) place: u32,
    pub(crate) traits: u8,
    /// The events on its inner edges, and those on the edge by which the search came to it.
    pub(crate) inner: u64,
    pub(crate) entry: u64,
}

/// The stacks of Couvreur's emptiness check.
#[derive(Debug, Default)]
pub(crate) struct Stacks {
    /// By vertex: its place on the stack, from 1, or else 0. It is `u32::MAX` while the vertex is pending.
    pub(crate) places: Buffer<u32>,
    /// The vertices whose component is not finished, in the order of entering.
    pub(crate) vertices: Buffer<Vertex>,
    /// The way from the start: each vertex, and its edges whose targets were not entered when it last looked.
    pub(crate) path: Buffer<(Vertex, Window)>,
    pub(crate) roots: Buffer<Root>,
    /// A bit for each player who has had a choice at an entered vertex.
    pub(crate) choosers: u8,
}

/// What the events of a component say of the loops in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ruling {
    /// Who wins a loop through all of it, if that can be told.
    pub(crate) winner: Option<Player>,
    /// By player: whether it might win any loop.
    pub(crate) may_win: [bool; 2],
}

/// The condition in terms of 64 events, of which a step has some.
#[derive(Debug, Default)]
pub(crate) struct Events {
    /// The atoms that have an event of their own: a colour, and whether the step must lack it.
    pub(crate) atoms: Buffer<(u32, bool)>,
    /// By term of the formula: the event of its atom, or none.
    pub(crate) of_terms: Buffer<u8>,
    /// In increasing order: the colours of the other atoms.
    pub(crate) other_colours: Buffer<u32>,
    /// The events that happen where their colour is absent, and those that count as happening on every step.
    pub(crate) negated: u64,
    pub(crate) constant: u64,
    /// By set of colours: the events whose colour it has. The sets are numbered as in this generation.
    pub(crate) of_sets: Buffer<u64>,
    pub(crate) generation: u64,
    /// Recent rulings, by a hash of their events.
    pub(crate) rulings: Buffer<Option<(u64, Ruling)>>,
}

/// The search is in a component whose events do not tell if the one who has all the choices can win there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stall {
    /// A place in that component, and how many vertices the search had entered when it found out.
    pub(crate) place: u32,
    pub(crate) entered: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Search {
    /// None if a change has outdated the stacks.
    pub(crate) start: Option<Vertex>,
    pub(crate) stacks: Stacks,
    pub(crate) events: Events,
    /// The vertices of finished components that await a solver. They lead only to each other and to decided ones.
    pub(crate) pending: Buffer<Vertex>,
    /// The open vertex at which it has paused, and the events of the step there.
    pub(crate) awaited: Option<(Vertex, u64)>,
    pub(crate) stall: Option<Stall>,
    /// How often it has entered a vertex, and how often it has called a solver for only a few.
    pub(crate) entered: usize,
    pub(crate) small_solves: usize,
}

impl Search {
    /// Whether what it has found rests on `vertex` staying as it is.
    #[inline]
    pub(crate) fn has_entered(&self, vertex: Vertex) -> bool {
        self.stacks.places.get(vertex as usize).is_some_and(|&place| place != 0)
    }
}
