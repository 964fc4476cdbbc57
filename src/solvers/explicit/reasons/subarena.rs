//! The part of the arena on a set of vertices.

use super::Members;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::EdgeIndex;
use crate::graph::Adjacency;
use crate::{Player, Result, Vertex};

/// Stands for "none" in arrays of places.
pub(crate) const NOWHERE: u32 = u32::MAX;

/// The edges within a set, with each member known by its place.
pub(crate) struct Subarena {
    pub(crate) members: Members,
    pub(crate) owners: Buffer<Player>,
    pub(crate) predecessors: Adjacency,
    /// The number of each member's edges within the set.
    pub(crate) degrees: Buffer<u32>,
    /// One successor of each member within the set, or `NOWHERE`.
    pub(crate) stays: Buffer<u32>,
}

impl Subarena {
    pub(crate) fn new(edges: &EdgeIndex, members: Members, watch: &Watch) -> Result<Self> {
        let mut owners = Buffer::with_capacity(members.len())?;
        let (mut degrees, mut stays) =
            (Buffer::with_capacity(members.len())?, Buffer::with_capacity(members.len())?);
        let (mut sources, mut targets) = (Buffer::new(), Buffer::new());
        for (from, &vertex) in members.list().iter().enumerate() {
            owners.push(edges.owner(vertex))?;
            degrees.push(0)?;
            stays.push(NOWHERE)?;
            for to in successors_within(edges, vertex, &members, watch)? {
                degrees[from] += 1;
                stays[from] = stays[from].min(to);
                sources.push(from as u32)?;
                targets.push(to)?;
            }
        }
        let predecessors = Adjacency::new(members.len(), &targets, &sources, watch)?;
        Ok(Self { members, owners, predecessors, degrees, stays })
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// The places of the members that have no successor within the set.
    pub(crate) fn dead_ends(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.degrees).filter(|&(_, &degree)| degree == 0).map(|(place, _)| place)
    }
}

/// The places of the successors of `vertex` among `members`, in time for the smaller of the two.
pub(super) fn successors_within<'a>(
    edges: &'a EdgeIndex,
    vertex: Vertex,
    members: &'a Members,
    watch: &Watch,
) -> Result<impl Iterator<Item = u32> + use<'a>> {
    let all = edges.successors(vertex);
    let (scanned, probed) =
        if all.len() <= 4 * members.len() { (all, 0) } else { (&all[..0], members.len()) };
    watch.tick(1 + scanned.len() + probed)?;
    let by_scan = scanned.iter().filter_map(|&to| members.place(to));
    let by_probe = (0..probed as u32).filter(move |&to| edges.between(vertex, members.at(to)).is_some());
    Ok(by_scan.chain(by_probe))
}
