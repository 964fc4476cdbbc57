//! The goal of seeing enough for a formula that has only `Inf`. A whole tour reads each term a few times.

use super::coloured::Labels;
use super::tour::Goal;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::evidence::terms;
use crate::{Result, Term};

/// A subformula, by the place of its last term.
#[derive(Clone, Copy)]
struct Node {
    parent: usize,
    /// How many more of its operands have to hold.
    missing: u8,
    /// Whether it holds, or lies in one that does.
    is_settled: bool,
}

pub(super) struct Sightings<'a, F> {
    labels: &'a Labels,
    formula: &'a [Term],
    admits: F,
    starts: Buffer<usize>,
    nodes: Buffer<Node>,
    /// The places of the terms, sorted by their `key`.
    leaves: Buffer<(usize, usize)>,
    /// By `key`, the terms that are not settled. So all are zero once the goal is met.
    waiting: &'a mut [u32],
    /// The colours that a step has yet to lack, and perhaps some that are settled. The count is exact.
    lacks: Buffer<u32>,
    lack_count: usize,
    watch: &'a Watch,
}

fn key(colour: u32, is_lack: bool) -> usize {
    2 * colour as usize + usize::from(is_lack)
}

fn key_of(term: Term) -> Option<usize> {
    Some(key(term.colour()?, matches!(term, Term::InfNot(_))))
}

impl<'a, F> Sightings<'a, F> {
    /// `waiting` has two zeros for each colour.
    pub(super) fn new(
        labels: &'a Labels,
        formula: &'a [Term],
        admits: F,
        waiting: &'a mut [u32],
        watch: &'a Watch,
    ) -> Result<Self> {
        let (starts, mut leaves, mut lacks) = (terms::starts(formula)?, Buffer::new(), Buffer::new());
        let mut nodes: Buffer<Node> = Buffer::with_capacity(formula.len())?;
        for (place, &term) in formula.iter().enumerate() {
            watch.tick(1)?;
            let missing = 1 + u8::from(term == Term::And);
            nodes.push(Node { parent: place, missing, is_settled: term == Term::True })?;
            if term.is_operator() {
                nodes[place - 1].parent = place;
                nodes[starts[place - 1] - 1].parent = place;
            } else if let Some(key) = key_of(term) {
                leaves.push((key, place))?;
                waiting[key] += 1;
                lacks.extend(term.colour().filter(|_| key % 2 == 1 && waiting[key] == 1))?;
            }
        }
        watch.sort(&mut leaves)?;
        let lack_count = lacks.len();
        Ok(Self { labels, formula, admits, starts, nodes, leaves, waiting, lacks, lack_count, watch })
    }

    fn see(&mut self, key: usize) -> Result<()> {
        if self.waiting[key] == 0 {
            return Ok(());
        }
        let mut next = self.leaves.partition_point(|leaf| leaf.0 < key);
        while self.waiting[key] > 0 {
            let mut place = self.leaves[next].1;
            next += 1;
            while !self.nodes[place].is_settled {
                self.nodes[place].missing -= 1;
                if self.nodes[place].missing > 0 {
                    break;
                }
                self.settle(place)?;
                place = self.nodes[place].parent;
            }
        }
        Ok(())
    }

    fn settle(&mut self, root: usize) -> Result<()> {
        let mut end = root + 1;
        while end > self.starts[root] {
            self.watch.tick(1)?;
            end -= 1;
            if std::mem::replace(&mut self.nodes[end].is_settled, true) {
                end = self.starts[end];
            } else if let Some(key) = key_of(self.formula[end]) {
                self.waiting[key] -= 1;
                self.lack_count -= usize::from(key % 2 == 1 && self.waiting[key] == 0);
            }
        }
        Ok(())
    }
}

impl<F: Fn(u32) -> bool> Goal for Sightings<'_, F> {
    fn admits(&self, arc: u32) -> bool {
        (self.admits)(arc)
    }

    fn wants(&self, arc: u32) -> bool {
        let colours = self.labels.colours_on(arc);
        let awaited = |is_lack| colours.iter().filter(move |&&colour| self.waiting[key(colour, is_lack)] > 0);
        awaited(false).next().is_some() || self.lack_count > 0 && awaited(true).count() < self.lack_count
    }

    fn take(&mut self, arc: u32) -> Result<()> {
        let (colours, mut lacks) = (self.labels.colours_on(arc), std::mem::take(&mut self.lacks));
        self.watch.tick(colours.len() + lacks.len())?;
        colours.iter().try_for_each(|&colour| self.see(key(colour, false)))?;
        let has = |colour: &u32| colours.binary_search(colour).is_ok();
        lacks.iter().filter(|colour| !has(colour)).try_for_each(|&colour| self.see(key(colour, true)))?;
        lacks.retain(has);
        self.lacks = lacks;
        Ok(())
    }

    fn is_met(&self) -> bool {
        self.nodes[self.nodes.len() - 1].is_settled
    }
}
