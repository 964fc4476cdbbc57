//! The rules that held subsets add to the search of a large set.
//!
//! The search's first nodes are the set's members. A rule with several premises becomes one more node, a
//! *joint*, which waits for them all and derives the head.

use std::collections::HashMap;
use std::ops::Range;

use super::hubs::{Hubs, is_hub};
use super::places::Subject;
use super::tester::Context;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::Parts;
use crate::solvers::connectivity::search::ALONE;
use crate::{Error, MAX_EDGES, MAX_VERTICES, Result, Vertex};

const END: u32 = u32::MAX;

/// Joints, and list entries beyond the arena's.
#[derive(Default)]
pub(super) struct Additions {
    /// For each node, its last entry.
    last: Buffer<u32>,
    /// Each entry, with the one before it in the same list.
    entries: Buffer<(u32, u32)>,
    /// How many premises each joint waits for.
    pub(super) joints: Buffer<u32>,
}

impl Additions {
    pub(super) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn list(&self, node: usize) -> impl Iterator<Item = u32> {
        let (entries, mut next) = (&self.entries[..], self.last[node]);
        std::iter::from_fn(move || {
            let &(entry, before) = entries.get(next as usize)?;
            next = before;
            Some(entry)
        })
    }

    #[inline]
    fn link(&mut self, premise: u32, entry: u32) -> Result<()> {
        let before = std::mem::replace(&mut self.last[premise as usize], self.entries.len() as u32);
        Ok(self.entries.push((entry, before))?)
    }

    /// Adds a joint for the rule `premises` ⇒ `head`.
    fn joint(&mut self, premises: &[u32], head: u32) -> Result<u32> {
        if self.last.len() == MAX_VERTICES {
            return Err(too_many());
        }
        let joint = self.last.len() as u32;
        self.last.push(END)?;
        self.joints.push(premises.len() as u32)?;
        premises.iter().try_for_each(|&premise| self.link(premise, joint))?;
        self.link(joint, head | ALONE)?;
        Ok(joint)
    }
}

fn too_many() -> Error {
    Error::Limit("a winning set has too many held subsets for 32-bit indices".into())
}

/// A hub's successors in the set, under a binary tree of joints.
///
/// A subset's rule needs all of them but its own few members. Those are a few runs of leaves, each covered
/// by logarithmically many joints. So many subsets can share a hub without each listing its successors.
struct Fan {
    /// Node `i` joins nodes `2i` and `2i + 1`. The second half are the successors, in increasing order.
    nodes: Buffer<u32>,
}

impl Fan {
    fn new(successors: &[u32], additions: &mut Additions, watch: &Watch) -> Result<Self> {
        let mut nodes = Buffer::filled(successors.len(), END)?;
        nodes.extend_from_slice(successors)?;
        for node in (1..successors.len()).rev() {
            watch.tick(4)?;
            // Deriving one of its own premises adds to no closure, and lets the joint derive all others.
            nodes[node] = additions.joint(&nodes[2 * node..2 * node + 2], nodes[2 * node])?;
        }
        Ok(Self { nodes })
    }

    fn successors(&self) -> &[u32] {
        &self.nodes[self.nodes.len() / 2..]
    }

    /// Appends nodes that together stand for a run of the successors.
    fn cover(&self, run: Range<usize>, premises: &mut Buffer<u32>) -> Result<()> {
        let leaves = self.successors().len();
        let (mut start, mut end) = (leaves + run.start, leaves + run.end);
        while start < end {
            if start % 2 == 1 {
                premises.push(self.nodes[start])?;
            }
            if end % 2 == 1 {
                premises.push(self.nodes[end - 1])?;
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct SubsetRules {
    pub(super) additions: Additions,
    premises: Buffer<u32>,
    places: Buffer<u32>,
    fans: HashMap<Vertex, Fan>,
    hubs: Hubs,
}

impl SubsetRules {
    pub(super) fn clear(&mut self, subject: Subject) -> Result<()> {
        self.additions.entries.clear();
        self.additions.joints.clear();
        self.additions.last.clear();
        self.fans = HashMap::new();
        Ok(self.additions.last.resize(subject.members.len(), END)?)
    }

    /// Makes the rule of a held subset with these parts, and tells whether it has an exit in the set.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        context: &Context,
        subject: Subject,
        held: u32,
        parts: Parts,
        watch: &Watch,
    ) -> Result<bool> {
        let head = subject.place(parts.remainder[0]);
        watch.tick(parts.remainder.len() + parts.exits.len())?;
        self.premises.clear();
        for &exit in parts.exits.iter().filter(|&&exit| subject.contains(exit)) {
            self.premises.push(subject.place(exit))?;
        }
        for &hub in parts.hubs {
            self.add_exits_of_hub(context, subject, hub, context.members(held), watch)?;
        }
        match self.premises[..] {
            [] => return Ok(false),
            [exit] => self.additions.link(exit, head | ALONE)?,
            _ => self.additions.joint(&self.premises, head).map(drop)?,
        }
        Ok(true)
    }

    pub(super) fn check_size(&self, context: &Context) -> Result<()> {
        if context.game.edge_count() + self.additions.entry_count() > MAX_EDGES {
            Err(too_many())
        } else {
            Ok(())
        }
    }

    #[inline(never)]
    fn add_exits_of_hub(
        &mut self,
        context: &Context,
        subject: Subject,
        hub: Vertex,
        subset: &[Vertex],
        watch: &Watch,
    ) -> Result<()> {
        if !self.fans.contains_key(&hub) {
            self.list_successors(context, subject, hub, watch)?;
            self.fans.try_reserve(1)?;
            self.fans.insert(hub, Fan::new(&self.places, &mut self.additions, watch)?);
        }
        let fan = &self.fans[&hub];
        let leaf = |&member: &Vertex| fan.successors().binary_search(&subject.place(member)).ok();
        self.places.clear();
        self.places.extend(subset.iter().filter_map(leaf).map(|leaf| leaf as u32))?;
        watch.tick(16 * subset.len())?;
        watch.sort(&mut self.places)?;
        let mut start = 0;
        for gap in self.places.iter().map(|&leaf| leaf as usize).chain([fan.successors().len()]) {
            fan.cover(start..gap, &mut self.premises)?;
            start = gap + 1;
        }
        Ok(())
    }

    /// Lists the places of a hub's successors in the set, in increasing order.
    fn list_successors(
        &mut self,
        context: &Context,
        subject: Subject,
        hub: Vertex,
        watch: &Watch,
    ) -> Result<()> {
        let (list, members) = (context.game.arena.successors(watch)?.of(hub), subject.members);
        watch.tick(list.len().min(members.len()))?;
        self.places.clear();
        if is_hub(list.len(), members.len(), watch) {
            self.places.extend(self.hubs.among(hub, list, members, watch)?.map(|place| place as u32))?;
        } else {
            self.places
                .extend(list.iter().filter(|&&to| subject.contains(to)).map(|&to| subject.place(to)))?;
            watch.sort(&mut self.places)?;
            self.places.dedup();
        }
        Ok(())
    }
}
