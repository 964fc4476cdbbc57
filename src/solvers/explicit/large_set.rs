//! The test of a set of any size: its rules are copied into a graph of their own, and searched.

use super::hubs::{Hubs, hub_degree};
use super::index::Fit;
use super::places::Subject;
use super::subset_rules::{Additions, SubsetRules};
use super::tester::Context;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::NO_SET;
use crate::solvers::connectivity::search::{ANY, HypergraphSearch, Node};
use crate::solvers::connectivity::waiting;
use crate::{Result, Vertex};

#[derive(Default)]
pub(super) struct LargeTest {
    subsets: Buffer<(u32, ())>,
    rules: SubsetRules,
    graph: Graph,
    search: HypergraphSearch,
    in_parent: Buffer<bool>,
}

impl LargeTest {
    pub(super) fn is_held(&mut self, context: &Context, subject: Subject, watch: &Watch) -> Result<bool> {
        self.rules.clear(subject)?;
        let every_subset_has_an_exit = context.index.subsets(
            subject.members,
            &mut self.subsets,
            watch,
            #[inline(always)]
            |held, ()| {
                let parts = context.held.parts(held);
                if !subject.contains_all(parts.remainder) {
                    return Ok(Fit::Outside);
                }
                Ok(if self.rules.add(context, subject, held, parts, watch)? {
                    Fit::Inside(())
                } else {
                    Fit::Stop
                })
            },
        )?;
        self.rules.check_size(context)?;
        Ok(every_subset_has_an_exit
            && self.graph.load(context, subject, &self.rules.additions, watch)?
            && self.search.run::<false>(&mut self.graph.nodes, &self.graph.lists, watch)?)
    }

    /// After a test that held: appends the members outside the largest held subset, and returns that subset.
    pub(super) fn split(
        &mut self,
        context: &Context,
        subject: Subject,
        remainder: &mut Buffer<Vertex>,
    ) -> Result<u32> {
        let Some(parent) = self.subsets.iter().map(|&(held, ())| held).max() else {
            remainder.extend_from_slice(subject.members)?;
            return Ok(NO_SET);
        };
        self.in_parent.clear();
        self.in_parent.resize(subject.members.len(), false)?;
        let marks = &mut self.in_parent[..];
        context.members(parent).iter().for_each(|&member| marks[subject.place(member) as usize] = true);
        remainder.extend(
            subject.members.iter().zip(marks).filter(|(_, inside)| !**inside).map(|(&member, _)| member),
        )?;
        Ok(parent)
    }
}

/// The input of the search.
#[derive(Default)]
struct Graph {
    nodes: Buffer<Node>,
    /// Written over what an earlier set left, with no test of room for each entry.
    lists: Buffer<u32>,
    /// Each member's successors in the set.
    degrees: Buffer<u32>,
    hubs: Hubs,
}

impl Graph {
    /// Loads the set, and tells whether every member has a successor in it.
    fn load(
        &mut self,
        context: &Context,
        subject: Subject,
        additions: &Additions,
        watch: &Watch,
    ) -> Result<bool> {
        let (members, owners) = (subject.members, context.game.owners());
        let mut len = self.list_predecessors(context, subject, additions, watch)?;
        if self.degrees[..members.len()].contains(&0) {
            return Ok(false);
        }
        for ((node, &member), degree) in self.nodes.iter_mut().zip(members).zip(&self.degrees) {
            node.waiting = waiting((&owners[member as usize], degree));
        }
        for (joint, &premises) in (members.len()..).zip(&additions.joints) {
            watch.tick(4)?;
            self.nodes.push(Node::new(len as u32, premises))?;
            for entry in additions.list(joint) {
                self.lists[len] = entry;
                len += 1;
            }
        }
        self.nodes.push(Node::new(len as u32, ANY))?;
        Ok(true)
    }

    /// Lists each member's predecessors in the set, which also counts each member's successors there.
    ///
    /// Returns the number of entries, and leaves room for all the additions.
    #[inline(never)]
    fn list_predecessors(
        &mut self,
        context: &Context,
        subject: Subject,
        additions: &Additions,
        watch: &Watch,
    ) -> Result<usize> {
        let (members, predecessors) = (subject.members, context.game.arena.predecessors(watch)?);
        self.nodes.resize(members.len(), Node::new(0, ANY))?;
        self.degrees.clear();
        self.degrees.resize(members.len() + 1, 0)?;
        let (nodes, degrees) = (&mut self.nodes[..], &mut self.degrees[..]);
        let (mut lists, mut len) = (&mut self.lists[..], 0);
        let longest = hub_degree(members.len(), watch);
        for run in watch.runs(members.len()) {
            for place in run? {
                let list = predecessors.of(members[place]);
                let room = len + list.len().min(longest) + additions.entry_count();
                if room > lists.len() {
                    self.lists.resize(2 * room, 0)?;
                    lists = &mut self.lists[..];
                }
                nodes[place] = Node::new(len as u32, ANY);
                // A source outside the set is counted in a spare place, and its entry is overwritten.
                let mut add = |source: usize| {
                    degrees[source.min(members.len())] += 1;
                    lists[len] = source as u32;
                    len += usize::from(source < members.len());
                };
                if list.len() > 16 {
                    watch.tick(list.len().min(longest))?;
                }
                if list.len() > longest {
                    self.hubs.among(members[place], list, members, watch)?.for_each(add);
                } else {
                    list.iter().for_each(|&source| add(subject.place(source) as usize));
                }
                for entry in additions.list(place) {
                    lists[len] = entry;
                    len += 1;
                }
            }
        }
        Ok(len)
    }
}
