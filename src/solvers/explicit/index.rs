//! Finds the held subsets of a set without looking at the other held sets.
//!
//! The held sets form a forest, each under its largest held subset. A set lies in W exactly if its parent
//! and its remainder do, so a search goes down from the roots and never enters a subtree outside W. Roots, and
//! the children of a crowded parent, are filed under one vertex of the remainder, which W has to contain.

use std::collections::HashMap;

use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::memo::{HeldForest, NO_SET};
use crate::{Result, Vertex};

/// From this many children on, they are also filed by vertex.
const CROWD: u32 = 64;

#[derive(Clone, Copy)]
struct Links {
    /// The [`signature`] of the remainder.
    signature: u32,
    children: u32,
    first_child: u32,
    next_sibling: u32,
    /// The next set with the same parent that is filed under the same vertex.
    next_filed: u32,
}

/// The sets that are filed under one vertex.
#[derive(Clone, Copy)]
struct File {
    last: u32,
    len: u32,
}

impl File {
    const EMPTY: Self = Self { last: NO_SET, len: 0 };

    /// Adds `set`, and returns the one before it.
    fn add(&mut self, set: u32) -> u32 {
        self.len += 1;
        std::mem::replace(&mut self.last, set)
    }
}

/// What a search makes of a held set whose parent lies in W.
pub(super) enum Fit<T> {
    Outside,
    Inside(T),
    Stop,
}

#[derive(Default)]
pub(super) struct Index {
    links: Buffer<Links>,
    /// The roots under each vertex.
    roots: Buffer<File>,
    /// The children of a crowded parent under each vertex.
    crowded: HashMap<(u32, Vertex), File>,
}

/// One of 32 bits for each vertex: a subset's signature lies within its superset's.
#[inline]
fn signature(vertices: &[Vertex]) -> u32 {
    if vertices.len() > 64 {
        u32::MAX
    } else {
        vertices.iter().fold(0, |bits, vertex| bits | 1 << (vertex % 32))
    }
}

impl Index {
    /// Files the sets of `held` that are not filed yet.
    pub(super) fn extend(&mut self, held: &HeldForest, vertices: usize, watch: &Watch) -> Result<()> {
        self.links.reserve(held.sets.len() - self.links.len())?;
        for set in self.links.len() as u32..held.sets.len() as u32 {
            let remainder = held.parts(set).remainder;
            watch.tick(remainder.len())?;
            if (set as usize) + 8 < held.sets.len() {
                held.parts(set + 8).remainder.iter().take(2).for_each(|&vertex| self.prefetch_file(vertex));
            }
            let signature = signature(&remainder[..remainder.len().min(64)]);
            let mut links = Links {
                signature,
                children: 0,
                first_child: NO_SET,
                next_sibling: NO_SET,
                next_filed: NO_SET,
            };
            let parent = held.sets[set as usize].parent;
            if parent == NO_SET {
                watch.grow(&mut self.roots, vertices, File::EMPTY)?;
                let vertex = least_used(remainder, |vertex| self.roots[vertex as usize]);
                links.next_filed = self.roots[vertex as usize].add(set);
                self.links.push(links)?;
            } else {
                let above = &mut self.links[parent as usize];
                links.next_sibling = std::mem::replace(&mut above.first_child, set);
                above.children += 1;
                self.links.push(links)?;
                self.file_if_crowded(held, parent)?;
            }
        }
        Ok(())
    }

    fn file_if_crowded(&mut self, held: &HeldForest, parent: u32) -> Result<()> {
        let Links { children, first_child: mut child, .. } = self.links[parent as usize];
        let unfiled = if children == CROWD { CROWD } else { u32::from(children > CROWD) };
        for _ in 0..unfiled {
            self.crowded.try_reserve(1)?;
            let vertex = least_used(held.parts(child).remainder, |vertex| self.filed(parent, vertex));
            let links = &mut self.links[child as usize];
            links.next_filed = self.crowded.entry((parent, vertex)).or_insert(File::EMPTY).add(child);
            child = links.next_sibling;
        }
        Ok(())
    }

    fn filed(&self, parent: u32, vertex: Vertex) -> File {
        self.crowded.get(&(parent, vertex)).copied().unwrap_or(File::EMPTY)
    }

    pub(super) fn child_count(&self, set: u32) -> u32 {
        self.links[set as usize].children
    }

    pub(super) fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    #[inline]
    pub(super) fn prefetch_file(&self, vertex: Vertex) {
        prefetch(&self.roots, vertex as usize);
    }

    #[inline]
    pub(super) fn prefetch_root(&self, vertex: Vertex) {
        if let Some(file) = self.roots.get(vertex as usize).filter(|file| file.len > 0) {
            prefetch(&self.links, file.last as usize);
        }
    }

    /// Fills `found` with the held subsets of `members`, parents first. Returns false if `step` stopped it.
    ///
    /// `step` is given a set and what it returned for the parent, and tests the remainder.
    #[inline]
    pub(super) fn subsets<T: Copy + Default>(
        &self,
        members: &[Vertex],
        found: &mut Buffer<(u32, T)>,
        watch: &Watch,
        step: impl FnMut(u32, T) -> Result<Fit<T>>,
    ) -> Result<bool> {
        found.clear();
        if self.is_empty() {
            return Ok(true);
        }
        let mut descent = Descent { links: &self.links, absent: !signature(members), found, watch, step };
        for &vertex in members {
            if !descent.scan(self.roots[vertex as usize].last, |links| links.next_filed, T::default())? {
                return Ok(false);
            }
        }
        let mut done = 0;
        while let Some(&(parent, above)) = descent.found.get(done) {
            done += 1;
            let links = &self.links[parent as usize];
            if links.children as usize <= CROWD as usize + 4 * members.len() {
                if !descent.scan(links.first_child, |links| links.next_sibling, above)? {
                    return Ok(false);
                }
                continue;
            }
            for &vertex in members {
                if !descent.scan(self.filed(parent, vertex).last, |links| links.next_filed, above)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// One search of the index.
struct Descent<'a, T, F> {
    links: &'a [Links],
    /// The bits that no subset's signature has.
    absent: u32,
    found: &'a mut Buffer<(u32, T)>,
    watch: &'a Watch,
    step: F,
}

impl<T: Copy, F: FnMut(u32, T) -> Result<Fit<T>>> Descent<'_, T, F> {
    /// Tries each set of a list whose parent gave `above`. Returns false if the search is to stop.
    #[inline(always)]
    fn scan(&mut self, mut set: u32, next: impl Fn(&Links) -> u32, above: T) -> Result<bool> {
        while let Some(links) = self.links.get(set as usize) {
            self.watch.tick(1)?;
            if links.signature & self.absent == 0 {
                match (self.step)(set, above)? {
                    Fit::Outside => {}
                    Fit::Inside(value) => self.found.push((set, value))?,
                    Fit::Stop => return Ok(false),
                }
            }
            set = next(links);
        }
        Ok(true)
    }
}

/// The vertex with the fewest sets filed under it. That keeps sets off the vertices that many share.
fn least_used(vertices: &[Vertex], file: impl Fn(Vertex) -> File) -> Vertex {
    let mut best = (u32::MAX, vertices[0]);
    for &vertex in vertices {
        match file(vertex).len {
            0 => return vertex,
            len => best = best.min((len, vertex)),
        }
    }
    best.1
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::memo::Parts;

    /// Roots that share vertex 0, and under the first of them a crowd of children and grandchildren.
    fn forest() -> (HeldForest, Vec<BTreeSet<Vertex>>) {
        let roots = (1..40).map(|vertex| (NO_SET, vec![0, vertex]));
        let children = (0..400).map(|child| (0, vec![2 + child % 100, 102 + child / 7]));
        let grandchildren = (0..300).map(|child| (39 + child, vec![160 + child % 40]));
        let (mut held, mut members) = (HeldForest::default(), Vec::<BTreeSet<_>>::new());
        for (parent, remainder) in roots.chain(children).chain(grandchildren) {
            held.push(0, parent, Parts { remainder: &remainder, exits: &[], hubs: &[] }).unwrap();
            members.push(
                members.get(parent as usize).into_iter().flatten().chain(&remainder).copied().collect(),
            );
        }
        (held, members)
    }

    #[test]
    fn finds_exactly_the_subsets_and_tries_few_others() {
        let ((held, members), watch) = (forest(), Watch::unlimited());
        let (mut index, mut found) = (Index::default(), Buffer::new());
        index.extend(&held, 200, &watch).unwrap();
        for start in 0..members.len() {
            let outer: BTreeSet<_> =
                members[start..].iter().step_by(101).take(3).flatten().copied().collect();
            let (list, mut tried) = (Vec::from_iter(outer.iter().copied()), 0);
            let step = |set, ()| {
                tried += 1;
                let inside = held.parts(set).remainder.iter().all(|vertex| outer.contains(vertex));
                Ok(if inside { Fit::Inside(()) } else { Fit::Outside })
            };
            assert!(index.subsets(&list, &mut found, &watch, step).unwrap());
            found.sort_unstable();
            let expected =
                (0..).zip(&members).filter(|(_, set)| set.is_subset(&outer)).map(|(set, _)| (set, ()));
            assert_eq!(found[..], expected.collect::<Vec<_>>());
            assert!(tried < 40, "{tried} sets were tried");
        }
    }
}
