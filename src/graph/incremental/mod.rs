//! Strongly connected components under edge insertion.

pub(crate) mod counters;
mod dense;
mod order;
mod partition;
mod side;
mod sparse;

use std::fmt;

pub(crate) use dense::DenseScc;
pub(crate) use partition::Partition;
pub(crate) use sparse::SparseScc;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Algorithm, Error, MAX_EDGES, MAX_VERTICES, Options, Result, Vertex};
use counters::{Counter, Counters, Meter};

/// Ends a linked list of indices.
pub(crate) const NONE: u32 = u32::MAX;

#[expect(clippy::large_enum_variant, reason = "there is one of these for each graph")]
enum Structure {
    Sparse(SparseScc),
    Dense(DenseScc),
}

/// The strongly connected components of a growing graph, and a topological order of them.
///
/// This is the paper's ISCCM(m, k). Self-loops and repeated edges are allowed. A call that fails changes nothing.
///
/// ```
/// let mut scc = muller::Scc::new(3, &[0, 1], &[1, 2])?;
/// assert_eq!(scc.order()?, [0, 1, 2]);
/// scc.add_edge(2, 1)?;
/// assert_eq!(scc.find(1)?, scc.find(2)?);
/// assert!(scc.precedes(0, 2)?);
/// # Ok::<(), muller::Error>(())
/// ```
pub struct Scc {
    structure: Structure,
    counters: Counters,
}

impl Scc {
    /// Starts from the graph with the edges from `from[i]` to `to[i]`, in linear time.
    ///
    /// Adding k more edges, to a total of m, then takes O((√k + 1)m).
    pub fn new(vertices: usize, from: &[Vertex], to: &[Vertex]) -> Result<Self> {
        Self::with_options(vertices, from, to, &Options::new())
    }

    /// Like [`new`](Self::new), under the limits of `options`, which bind this call only.
    ///
    /// [`Algorithm::Dense`] picks the structure of Bender et al., which takes O(n²) space, constant time for each
    /// edge and O(n² log n) more for all. The two baselines have no such structure, and are refused.
    pub fn with_options(vertices: usize, from: &[Vertex], to: &[Vertex], options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        watch.poll()?;
        check_graph(vertices, from, to)?;
        let meter = Meter::new(&watch);
        let structure = match options.algorithm {
            Algorithm::Auto | Algorithm::Sparse => {
                let bytes = SparseScc::bytes(vertices, from.len());
                crate::base::memory::check_room(
                    bytes,
                    format_args!("the components of {vertices} vertices"),
                )?;
                Structure::Sparse(SparseScc::new(vertices, from, to, &meter)?)
            }
            Algorithm::Dense => {
                let bytes = DenseScc::bytes(vertices, from.len());
                crate::base::memory::check_room(
                    bytes,
                    format_args!("the dense tables for {vertices} vertices"),
                )?;
                let mut dense = DenseScc::new(vertices, &meter)?;
                from.iter().zip(to).try_for_each(|(&from, &to)| dense.add_edge(from, to, &meter))?;
                Structure::Dense(dense)
            }
            algorithm => {
                return Err(Error::Unsupported(format!(
                    "algorithm = {algorithm} maintains no components; use sparse or dense"
                )));
            }
        };
        Ok(Self { structure, counters: meter.counters() })
    }

    /// Adds an edge, and joins the components on the cycles that it closes.
    pub fn add_edge(&mut self, from: Vertex, to: Vertex) -> Result<()> {
        check_vertex(format_args!("from"), from, self.vertex_count())?;
        check_vertex(format_args!("to"), to, self.vertex_count())?;
        let watch = Watch::unlimited();
        let meter = Meter::resume(self.counters, &watch);
        match &mut self.structure {
            Structure::Sparse(sparse) => sparse.add_edge(from, to, &meter)?,
            Structure::Dense(dense) => dense.add_edge(from, to, &meter)?,
        }
        self.counters = meter.counters();
        Ok(())
    }

    /// The representative of the component of `vertex`. It changes only when that component grows.
    pub fn find(&mut self, vertex: Vertex) -> Result<Vertex> {
        self.representative("vertex", vertex)
    }

    /// Whether the component of `first` comes strictly before that of `second` in [`order`](Self::order).
    pub fn precedes(&mut self, first: Vertex, second: Vertex) -> Result<bool> {
        let (a, b) = (self.representative("first", first)?, self.representative("second", second)?);
        Ok(match &self.structure {
            Structure::Sparse(sparse) => sparse.order.place(a) < sparse.order.place(b),
            Structure::Dense(dense) => (dense.levels[a as usize], a) < (dense.levels[b as usize], b),
        })
    }

    /// The representatives of all components, such that every edge between two of them leads forward.
    pub fn order(&mut self) -> Result<Vec<Vertex>> {
        let order = match &mut self.structure {
            Structure::Sparse(sparse) => Buffer::collect(sparse.order.iter())?,
            Structure::Dense(DenseScc { partition, levels, .. }) => {
                let mut order = partition.canonical_vertices(&Watch::unlimited())?;
                order.sort_unstable_by_key(|&vertex| (levels[vertex as usize], vertex));
                order
            }
        };
        Ok(order.into_vec())
    }

    /// The vertices in the component of `vertex`, starting with it.
    pub fn members(&self, vertex: Vertex) -> Result<impl Iterator<Item = Vertex> + Clone> {
        check_vertex(format_args!("vertex"), vertex, self.vertex_count())?;
        Ok(self.partition().members(vertex))
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.partition().vertex_count()
    }

    /// The number of components.
    pub fn component_count(&self) -> usize {
        self.partition().component_count()
    }

    /// The steps taken to build the structure and to add all edges so far.
    pub fn counter(&self, counter: Counter) -> u64 {
        self.counters.get(counter)
    }

    fn partition(&self) -> &Partition {
        match &self.structure {
            Structure::Sparse(sparse) => &sparse.partition,
            Structure::Dense(dense) => &dense.partition,
        }
    }

    fn representative(&mut self, argument: &str, vertex: Vertex) -> Result<Vertex> {
        check_vertex(format_args!("{argument}"), vertex, self.vertex_count())?;
        Ok(match &mut self.structure {
            Structure::Sparse(sparse) => sparse.partition.find(vertex),
            Structure::Dense(dense) => dense.partition.find(vertex),
        })
    }
}

impl fmt::Debug for Scc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scc")
            .field("vertex_count", &self.vertex_count())
            .field("component_count", &self.component_count())
            .finish_non_exhaustive()
    }
}

fn check_graph(vertices: usize, from: &[Vertex], to: &[Vertex]) -> Result<()> {
    for (count, most, what) in [(vertices, MAX_VERTICES, "vertices"), (from.len(), MAX_EDGES, "edges")] {
        if count > most {
            return Err(Error::Limit(format!("{what} = {count} is more than a graph can have ({most})")));
        }
    }
    if from.len() != to.len() {
        let (from, to) = (from.len(), to.len());
        return Err(Error::InvalidArgument(format!("from has {from} vertices, but to has {to}")));
    }
    for (argument, ends) in [("from", from), ("to", to)] {
        if let Some(place) = ends.iter().position(|&end| end as usize >= vertices) {
            check_vertex(format_args!("{argument}[{place}]"), ends[place], vertices)?;
        }
    }
    Ok(())
}

fn check_vertex(argument: fmt::Arguments, vertex: Vertex, count: usize) -> Result<()> {
    if vertex as usize >= count {
        let message = format!("{argument} = {vertex} is not a vertex: the graph has {count}");
        return Err(Error::InvalidArgument(message));
    }
    Ok(())
}
