//! Merges the states of a machine that has transitions only for the steps that plays take.
//!
//! Two states can act as one if they answer alike wherever both have a transition, and lead to states that can act
//! as one. The fewest states are NP-hard to find. This tries each state in each class so far, the fullest states
//! first. Classes only grow, so a refusal is final, and in the end no two states can be merged.

use std::cmp::Reverse;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::scatter;
use crate::{Edge, Result, Transition, Vertex};

const DEFAULT_EFFORT: usize = 10;

/// For each unit of effort: the steps after which no states are merged, and how many more for each transition.
const STEPS: usize = 1 << 21;
const STEPS_PER_TRANSITION: usize = 8;

const NONE: u32 = u32::MAX;

/// The transitions and the number of states of a machine that gives the same moves, in no order.
pub(super) fn minimise(
    transitions: &[Transition],
    states: usize,
    watch: &Watch,
) -> Result<(Buffer<Transition>, usize)> {
    let transitions = with_all_edges(transitions, watch)?;
    let mut classes = Classes::new(&transitions, states, watch)?;
    let mut order = Buffer::collect(0..states as u32)?;
    watch.sort_by_key(&mut order, |&state| (Reverse(classes.sizes[state as usize]), state))?;
    let effort = watch.options().effort.unwrap_or(DEFAULT_EFFORT);
    let steps = effort.saturating_mul(STEPS.saturating_add(STEPS_PER_TRANSITION * transitions.len()));
    let (mut apart, mut is_placed) = (Buffer::new(), watch.filled(states, false)?);
    watch.phase("merging states", states)?;
    'states: for (done, &state) in order.iter().enumerate() {
        watch.reach(done);
        if is_placed[classes.root(state) as usize] {
            continue;
        }
        for &other in &apart {
            if classes.steps >= steps {
                break 'states;
            }
            if classes.try_merge(other, state, &mut is_placed)? {
                continue 'states;
            }
        }
        is_placed[classes.root(state) as usize] = true;
        apart.push(state)?;
    }
    classes.finish()
}

/// Gives each state that knows a vertex a transition for every edge to it that any state tells apart.
///
/// The transition without an edge may stand for any of those, so a merge must not override it.
fn with_all_edges(sorted: &[Transition], watch: &Watch) -> Result<Buffer<Transition>> {
    let mut told: Buffer<(Vertex, Edge)> =
        Buffer::collect(sorted.iter().filter_map(|row| Some((row.vertex, row.edge?))))?;
    watch.sort(&mut told)?;
    told.dedup();
    let mut all = Buffer::with_capacity(sorted.len())?;
    for group in sorted.chunk_by(|a, b| (a.state, a.vertex) == (b.state, b.vertex)) {
        watch.tick(group.len())?;
        all.extend_from_slice(group)?;
        let general = group[0];
        let edges = told[told.partition_point(|pair| pair.0 < general.vertex)..].iter();
        for &(_, edge) in edges.take_while(|pair| pair.0 == general.vertex && general.edge.is_none()) {
            watch.tick(1)?;
            let is_missing = group.binary_search_by_key(&Some(edge), |row| row.edge).is_err();
            all.extend(is_missing.then_some(Transition { edge: Some(edge), ..general }))?;
        }
    }
    Ok(all)
}

/// A transition that a class has.
#[derive(Clone, Copy)]
struct Entry {
    class: u32,
    transition: u32,
    /// The entries before it in its bucket and in its class.
    in_bucket: u32,
    in_class: u32,
}

/// States that act as one, with a hash table of their transitions. That grows as a stack, so a merge can be undone.
struct Classes<'a> {
    transitions: &'a [Transition],
    /// A forest whose roots stand for their classes.
    parents: Buffer<u32>,
    /// For each class, its states and transitions together, and its last entry.
    sizes: Buffer<usize>,
    lasts: Buffer<u32>,
    entries: Buffer<Entry>,
    buckets: Buffer<u32>,
    /// The pairs that the present merge has yet to join, and each root that it has given a class.
    pending: Buffer<(u32, u32)>,
    trail: Buffer<(u32, u32)>,
    steps: usize,
    watch: &'a Watch,
}

impl<'a> Classes<'a> {
    fn new(transitions: &'a [Transition], states: usize, watch: &'a Watch) -> Result<Self> {
        let mut classes = Self {
            transitions,
            parents: watch.tabulate(states, |state| state as u32)?,
            sizes: watch.filled(states, 1)?,
            lasts: watch.filled(states, NONE)?,
            entries: Buffer::with_capacity(transitions.len())?,
            buckets: watch.filled((2 * transitions.len()).next_power_of_two(), NONE)?,
            pending: Buffer::new(),
            trail: Buffer::new(),
            steps: 0,
            watch,
        };
        for (place, transition) in (0..).zip(transitions) {
            watch.tick(1)?;
            classes.add(transition.state, place)?;
            classes.sizes[transition.state as usize] += 1;
        }
        Ok(classes)
    }

    fn root(&self, mut state: u32) -> u32 {
        while self.parents[state as usize] != state {
            state = self.parents[state as usize];
        }
        state
    }

    fn bucket(&self, class: u32, transition: u32) -> usize {
        let Transition { vertex, edge, .. } = self.transitions[transition as usize];
        let hash =
            scatter(class) ^ scatter(vertex).rotate_left(21) ^ scatter(edge.unwrap_or(NONE)).rotate_left(42);
        (hash ^ hash >> 32) as usize & (self.buckets.len() - 1)
    }

    fn add(&mut self, class: u32, transition: u32) -> Result<()> {
        let (bucket, place) = (self.bucket(class, transition), self.entries.len());
        if place >= NONE as usize {
            return Err(crate::Error::Limit("the machine has too many transitions to be minimised".into()));
        }
        let (in_bucket, in_class) = (self.buckets[bucket], self.lasts[class as usize]);
        self.entries.push(Entry { class, transition, in_bucket, in_class })?;
        (self.buckets[bucket], self.lasts[class as usize]) = (place as u32, place as u32);
        Ok(())
    }

    /// What `class` does on the vertex and edge of `transition`.
    fn find(&self, class: u32, transition: u32) -> Option<Transition> {
        let (wanted, mut place) =
            (self.transitions[transition as usize], self.buckets[self.bucket(class, transition)]);
        while let Some(entry) = self.entries.get(place as usize) {
            let found = self.transitions[entry.transition as usize];
            if (entry.class, found.vertex, found.edge) == (class, wanted.vertex, wanted.edge) {
                return Some(found);
            }
            place = entry.in_bucket;
        }
        None
    }

    /// Merges the classes of two states, or changes nothing. A class is placed if any of its parts was.
    fn try_merge(&mut self, first: u32, second: u32, is_placed: &mut [bool]) -> Result<bool> {
        let before = self.entries.len();
        self.trail.clear();
        if self.merge(first, second)? {
            self.trail
                .iter()
                .for_each(|&(root, joined)| is_placed[root as usize] |= is_placed[joined as usize]);
            return Ok(true);
        }
        while let Some((root, joined)) = self.trail.pop() {
            self.parents[joined as usize] = joined;
            self.sizes[root as usize] -= self.sizes[joined as usize];
        }
        for place in (before..self.entries.len()).rev() {
            let Entry { class, transition, in_bucket, in_class } = self.entries[place];
            let bucket = self.bucket(class, transition);
            (self.buckets[bucket], self.lasts[class as usize]) = (in_bucket, in_class);
        }
        self.entries.truncate(before);
        Ok(false)
    }

    fn merge(&mut self, first: u32, second: u32) -> Result<bool> {
        self.pending.clear();
        self.pending.push((first, second))?;
        while let Some((first, second)) = self.pending.pop() {
            let (mut root, mut joined) = (self.root(first), self.root(second));
            self.steps += 1;
            self.watch.tick(1)?;
            if root == joined {
                continue;
            }
            if self.sizes[root as usize] < self.sizes[joined as usize] {
                (root, joined) = (joined, root);
            }
            self.trail.push((root, joined))?;
            self.parents[joined as usize] = root;
            self.sizes[root as usize] += self.sizes[joined as usize];
            let mut place = self.lasts[joined as usize];
            while let Some(&Entry { transition, in_class, .. }) = self.entries.get(place as usize) {
                self.steps += 1;
                self.watch.tick(4)?;
                let new = self.transitions[transition as usize];
                match self.find(root, transition) {
                    None => self.add(root, transition)?,
                    Some(old) if (old.r#move, old.chosen_edge) != (new.r#move, new.chosen_edge) => {
                        return Ok(false);
                    }
                    Some(old) => self.pending.push((old.next_state, new.next_state))?,
                }
                place = in_class;
            }
        }
        Ok(true)
    }

    /// Numbers the classes that plays reach, with that of state 0 first.
    fn finish(self) -> Result<(Buffer<Transition>, usize)> {
        let (mut numbers, mut order) = (self.watch.filled(self.parents.len(), NONE)?, Buffer::new());
        order.push(self.root(0))?;
        numbers[order[0] as usize] = 0;
        let (mut merged, mut state) = (Buffer::new(), 0);
        while let Some(&class) = order.get(state as usize) {
            let mut place = self.lasts[class as usize];
            while let Some(entry) = self.entries.get(place as usize) {
                self.watch.tick(1)?;
                let transition = self.transitions[entry.transition as usize];
                let next = self.root(transition.next_state);
                if numbers[next as usize] == NONE {
                    numbers[next as usize] = order.len() as u32;
                    order.push(next)?;
                }
                merged.push(Transition { state, next_state: numbers[next as usize], ..transition })?;
                place = entry.in_class;
            }
            state += 1;
        }
        Ok((merged, order.len()))
    }
}
