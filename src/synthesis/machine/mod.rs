//! The winner's strategy as a small machine over the signals.
//!
//! `envelope` gathers steps that can be mixed at will without losing, `merge` looks for few states within them,
//! and `table` fixes the signals that are still free. `as_parity` gives any condition the freedom of parity.

mod as_parity;
mod envelope;
mod merge;
mod product;
mod table;
mod widen;
mod zielonka;

use std::sync::Arc;

use envelope::Graph;
pub(crate) use envelope::solitaire;
pub(crate) use table::Table;

use super::evaluate::{Letters, or_if_limited};
use super::unsplit;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::scatter;
use crate::logic::Specification;
use crate::logic::diagrams::{Algebra, FALSE, Node, TRUE};
use crate::{Error, Player, Result, Solution, Vertex};

const DEFAULT_EFFORT: usize = 10;

/// For each unit of effort: the most machines that are made, and the steps after which no states are merged.
const TRIES: usize = 12;
const STEPS: usize = 1 << 20;

/// For each unit of effort: the search ends once this many machines in a row are no smaller.
const FRUITLESS_TRIES: usize = 3;

/// How many of the smallest machines are kept, since the smallest circuit need not come from the first.
const KEPT: usize = 6;

/// Letters, and the state that they lead to.
pub(crate) type Exit = (Node, u32);

/// The exits of each state, whose letters are disjoint. State 0 is the first. Every run wins, and in each state
/// the player can keep to the letters whatever the other does.
pub(crate) type Machine = Buffer<Buffer<Exit>>;

/// Machines for the winner of a specification.
pub(crate) struct Synthesis<'a> {
    /// With one edge for each step, even if the file is an arena.
    pub(crate) specification: Arc<Specification>,
    pub(crate) letters: Letters<'a>,
    pub(crate) player: Player,
    pub(super) role: Role,
    /// By increasing size.
    pub(crate) machines: Buffer<Machine>,
}

impl<'a> Synthesis<'a> {
    /// `start` is a state of the specification that the solution's game has.
    pub(crate) fn new(solution: &Solution, start: Vertex, watch: &'a Watch) -> Result<Self> {
        let of = |solution: &Solution| solution.game().specification.clone().expect("the caller has checked");
        let (player, mut solution) = (solution.winners()[start as usize], solution.clone());
        if of(&solution).leader.is_none() {
            let joined = unsplit::specification(&of(&solution), solution.game().owners(), start, watch)?;
            let game = super::game(joined, None, watch)?;
            solution = Solution::of(game, watch)?;
        }
        let specification = of(&solution);
        let role = Role { outputs: player == Player::Zero, leads: specification.leader == Some(player) };
        let graph = envelope::graph(&solution, &specification, start, watch)?;
        let (mut letters, envelope) = Letters::fit_for(&specification, None, watch, |mut letters| {
            let envelope = graph.in_letters(&specification, player, Dice::new(0), &mut letters)?;
            Ok((letters, envelope))
        })?;
        letters.algebra.lift_limit();
        let mut synthesis = Self { specification, letters, player, role, machines: Buffer::new() };
        synthesis.search(&graph, &envelope)?;
        if !graph.is_parity() && synthesis.machines[0].len() > 1 {
            or_if_limited(synthesis.search_as_parity(start), || Ok(()))?;
        }
        synthesis.letters.algebra.allow(synthesis.specification.allowance());
        Ok(synthesis)
    }

    fn search_as_parity(&mut self, start: Vertex) -> Result<()> {
        let Self { specification, letters, player, .. } = self;
        let watch = letters.algebra.watch;
        let graph = as_parity::graph(specification, start, STEPS.saturating_mul(effort(watch)), watch)?;
        letters.algebra.allow(specification.allowance());
        let envelope = graph.in_letters(specification, *player, Dice::new(0), letters)?;
        self.search(&graph, &envelope)
    }

    /// Makes machines and keeps the smallest. Some lie within the `first` envelope of `graph`, and most in others.
    fn search(&mut self, graph: &Graph, first: &Machine) -> Result<()> {
        let Self { specification, letters, player, role, machines } = self;
        let watch = letters.algebra.watch;
        let effort = effort(watch);
        let (tries, steps) = (TRIES.saturating_mul(effort).max(1), STEPS.saturating_mul(effort));
        let (last_step, mut fewest, mut last_gain) =
            (letters.algebra.spent().saturating_add(steps), usize::MAX, 0);
        letters.algebra.allow(steps.saturating_add(specification.allowance()));
        watch.phase("merging states", tries)?;
        for seed in 0..tries {
            watch.reach(seed);
            let (before, dice) = (letters.algebra.spent(), Dice::new(seed));
            let made = if seed % 4 == 0 || graph.widening_steps() == 0 {
                merge::machine(first, *role, dice, last_step, &mut letters.algebra)
            } else {
                let charged = letters.algebra.spend(graph.widening_steps());
                let envelope = charged.and_then(|()| graph.in_letters(specification, *player, dice, letters));
                // In every other try, chance picks the envelope alone.
                let dice = if seed % 2 == 1 { Dice::new(0) } else { dice };
                envelope
                    .and_then(|other| merge::machine(&other, *role, dice, last_step, &mut letters.algebra))
            };
            let machine = match made {
                Err(Error::Limit(_)) if seed > 0 => break,
                made => made?,
            };
            if machine.len() < fewest {
                (fewest, last_gain) = (machine.len(), seed);
            }
            if !machines.contains(&machine) {
                let place = machines.partition_point(|kept| kept.len() <= machine.len());
                machines.push(machine)?;
                machines[place..].rotate_right(1);
                machines.truncate(KEPT);
            }
            let is_stale = seed - last_gain >= FRUITLESS_TRIES.saturating_mul(effort);
            if is_stale || 2 * letters.algebra.spent() - before > last_step {
                break;
            }
        }
        Ok(())
    }
}

pub(super) fn effort(watch: &Watch) -> usize {
    watch.options().effort.unwrap_or(DEFAULT_EFFORT)
}

/// A player's part in a step.
#[derive(Clone, Copy)]
pub(super) struct Role {
    /// Whether its signals are the outputs.
    pub(super) outputs: bool,
    /// Whether it sets them first, without seeing the other's.
    pub(super) leads: bool,
}

impl Role {
    /// Whether the player can keep to `letters`, whatever the other does.
    fn can_keep_to(self, letters: Node, algebra: &mut Algebra) -> Result<bool> {
        Ok(if self.leads {
            algebra.for_all(!self.outputs, letters)? != FALSE
        } else {
            algebra.for_some(self.outputs, letters)? == TRUE
        })
    }

    /// Those of `letters` that the player can aim for: a leader's must suit all signals of the other.
    pub(super) fn choices(self, letters: Node, algebra: &mut Algebra) -> Result<Node> {
        if self.leads { algebra.for_all(!self.outputs, letters) } else { Ok(letters) }
    }
}

/// Pseudo-random choices, so that results are the same on every run. Those of seed 0 are all 0.
#[derive(Clone, Copy)]
pub(super) struct Dice(u64);

impl Dice {
    pub(super) fn new(seed: usize) -> Self {
        Self(if seed == 0 { 0 } else { scatter(seed as u32) })
    }

    pub(super) fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0.wrapping_mul(0x2545_f491_4f6c_dd1d)
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        (((self.word() >> 32) * bound as u64) >> 32) as usize
    }

    pub(super) fn toss(&mut self) -> bool {
        self.below(2) == 1
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (0..items.len()).for_each(|place| items.swap(place, place + self.below(items.len() - place)));
    }
}
