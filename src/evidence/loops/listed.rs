//! Winning loops in an explicit game: through exactly one winning set for player 0, and through none for player 1.

use super::Search;
use super::components::Components;
use super::tour::{Goal, Tour};
use crate::base::memory::Buffer;
use crate::evidence::ball::Ball;
use crate::evidence::region::Region;
use crate::graph::scatter;
use crate::{Player, Result};

/// The winning sets that lie in a ball.
struct Sets {
    /// Sorted.
    all: Buffer<Set>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Set {
    hash: u64,
    /// The fewest steps of a lasso whose loop is this set.
    steps: usize,
    number: usize,
}

fn hash(nodes: impl Iterator<Item = u32>) -> u64 {
    nodes.map(scatter).fold(0, u64::wrapping_add)
}

impl Sets {
    fn new(region: &Region, ball: &Ball) -> Result<Self> {
        let (mut all, mut nodes) = (Buffer::new(), Buffer::new());
        for (number, set) in
            region.game.winning_sets().enumerate().filter(|(_, set)| set.len() <= ball.expanded)
        {
            nodes.clear();
            nodes.extend(set.iter().map_while(|&vertex| ball.node_of(vertex)))?;
            region.watch.tick(1 + nodes.len())?;
            if let Some(&first) = nodes.iter().min().filter(|_| nodes.len() == set.len()) {
                all.push(Set {
                    hash: hash(nodes.iter().copied()),
                    steps: ball.depth(first) + set.len(),
                    number,
                })?;
            }
        }
        region.watch.sort(&mut all)?;
        Ok(Self { all })
    }

    /// The place of the first set with this hash. Without one, nodes with that hash are no winning set.
    fn place(&self, hash: u64) -> Option<usize> {
        Some(self.all.partition_point(|set| set.hash < hash))
            .filter(|&place| self.all.get(place).is_some_and(|set| set.hash == hash))
    }
}

/// A component that is a winning set, and how many of its nodes player 1 has tried to do without.
struct Spoiling {
    nodes: Buffer<u32>,
    tried: usize,
}

impl Search<'_> {
    pub(super) fn by_sets(&mut self) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let sets = Sets::new(region, ball)?;
        match region.winner {
            Player::Zero if sets.all.is_empty() => return Ok(()),
            Player::Zero => self.tour_a_set(&sets)?,
            Player::One => self.avoid_sets(&sets)?,
        }
        if !self.is_last() {
            return Ok(());
        }
        let wins = |_: &mut Self, nodes: &[u32]| {
            let is_listed = sets.place(hash(nodes.iter().copied())).is_some_and(|place| {
                let set = region.game.sets.get(sets.all[place].number);
                let is_seen =
                    |&vertex| ball.node_of(vertex).is_some_and(|node| nodes.binary_search(&node).is_ok());
                region.winner == Player::One || set.len() == nodes.len() && set.iter().all(is_seen)
            });
            Ok(is_listed == (region.winner == Player::Zero))
        };
        self.shorten(|arc| ball.target(arc), wins)
    }

    fn tour_a_set(&mut self, sets: &Sets) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let (mut components, mut tour) = (Components::new(region, ball)?, Tour::new(region, ball)?);
        let mut is_seen = region.watch.filled(ball.nodes.len(), false)?;
        let mut sets = Buffer::from_slice(&sets.all)?;
        region.watch.sort_by_key(&mut sets, |set| (set.steps, set.number))?;
        for set in &sets {
            if self.is_spent() || set.steps >= self.bound {
                break;
            }
            let members = region.game.sets.get(set.number).iter();
            let nodes = Buffer::collect(members.filter_map(|&vertex| ball.node_of(vertex)))?;
            let split = components.split(self, &nodes, |_| true)?;
            if let Some(nodes) = split.iter().find(|found| found.len() == nodes.len()) {
                let is_enough = |count, _| count == nodes.len();
                self.take_tour(
                    &mut tour,
                    nodes,
                    &mut Visits::new(ball, &components, nodes, &mut is_seen, is_enough),
                )?;
            }
        }
        Ok(())
    }

    /// A tour of a component fails only if that is a winning set. Then some loop in it may lack a node and win.
    fn avoid_sets(&mut self, sets: &Sets) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let (mut components, mut tour) = (Components::new(region, ball)?, Tour::new(region, ball)?);
        let (mut is_seen, mut is_known) =
            (region.watch.filled(ball.nodes.len(), false)?, Buffer::filled(sets.all.len(), false)?);
        let (mut nodes, mut stack) = (Buffer::collect(0..ball.expanded as u32)?, Buffer::new());
        loop {
            let split = components.split(self, &nodes, |_| true)?;
            for nodes in split.iter() {
                if self.is_spent() || ball.depth(nodes[0]) + 1 >= self.bound {
                    break;
                }
                let set = sets.place(hash(nodes.iter().copied()));
                if set.is_some_and(|place| std::mem::replace(&mut is_known[place], true)) {
                    continue;
                }
                let is_enough = |_, hash| sets.place(hash).is_none();
                if !self.take_tour(
                    &mut tour,
                    nodes,
                    &mut Visits::new(ball, &components, nodes, &mut is_seen, is_enough),
                )? {
                    stack.push(Spoiling { nodes: Buffer::from_slice(nodes)?, tried: 0 })?;
                }
            }
            while stack.last().is_some_and(|top: &Spoiling| top.tried == top.nodes.len()) {
                stack.pop();
            }
            let Some(top) = stack.last_mut().filter(|_| !self.is_spent()) else { return Ok(()) };
            nodes = Buffer::omitting(&top.nodes, &[top.tried])?;
            top.tried += 1;
        }
    }
}

/// The goal of visiting nodes of a component until their number and hash are enough.
struct Visits<'a, F> {
    ball: &'a Ball,
    components: &'a Components<'a>,
    first: u32,
    is_seen: &'a mut [bool],
    count: usize,
    hash: u64,
    is_enough: F,
}

impl<'a, F: Fn(usize, u64) -> bool> Visits<'a, F> {
    fn new(
        ball: &'a Ball,
        components: &'a Components,
        nodes: &[u32],
        is_seen: &'a mut [bool],
        is_enough: F,
    ) -> Self {
        nodes.iter().for_each(|&node| is_seen[node as usize] = false);
        Self { ball, components, first: nodes[0], is_seen, count: 0, hash: 0, is_enough }
    }
}

impl<F: Fn(usize, u64) -> bool> Goal for Visits<'_, F> {
    fn admits(&self, arc: u32) -> bool {
        self.components.joins(arc, self.first)
    }

    fn wants(&self, arc: u32) -> bool {
        !self.is_seen[self.ball.target(arc) as usize]
    }

    fn take(&mut self, arc: u32) -> Result<()> {
        let node = self.ball.target(arc);
        if !std::mem::replace(&mut self.is_seen[node as usize], true) {
            (self.count, self.hash) = (self.count + 1, self.hash.wrapping_add(scatter(node)));
        }
        Ok(())
    }

    fn is_met(&self) -> bool {
        (self.is_enough)(self.count, self.hash)
    }
}
