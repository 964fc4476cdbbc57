//! The numbers by which the parts of a game are known.

/// A vertex, numbered from 0 in order of creation.
pub type Vertex = u32;

/// Stands for "none" in arrays of vertices.
pub(crate) const NO_VERTEX: Vertex = Vertex::MAX;

/// A mark on vertices and edges. Any number will do: memory follows how many colours are used.
pub type Colour = u32;

/// An edge, numbered from 0 in order of creation.
pub type Edge = u32;

/// A class of edges that a condition does not tell apart.
pub(crate) type Label = u32;

/// A vertex's rank in a parity game. Gaps between priorities cost nothing.
pub type Priority = u64;

/// The most vertices that a game can have.
pub const MAX_VERTICES: usize = (1 << 31) - 2;

/// The most edges that a game can have.
pub const MAX_EDGES: usize = (u32::MAX - 2) as usize;
