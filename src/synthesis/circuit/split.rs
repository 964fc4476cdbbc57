//! Builds a function that is true on one set, false on another, and free elsewhere.
//!
//! A wire that is already there is best. Next comes one that settles much of either set with a single gate, and
//! last a split on a variable. Samples of both sets rule out most wires before any diagram is consulted.

use std::cmp::Reverse;

use super::network::{Network, Wire};
use crate::base::memory::Buffer;
use crate::logic::diagrams::{FALSE, Level, Node};
use crate::synthesis::machine::Dice;
use crate::{Error, Result};

const SAMPLES: u32 = u64::BITS;

/// The most wires that are checked in full for one gate.
const MOST_CHECKED: usize = 24;

/// The heuristics of one draft. None is best for all functions.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// How many samples a gate must settle to be used as an operand.
    least_gain: u32,
    drops_first: bool,
    /// Whether a split leaves to a third part all that does not depend on its variable, as in Minato's ISOP.
    shares: bool,
    /// Whether it splits in the order of the diagrams, latches first, which keeps what they share.
    in_order: bool,
    noise: usize,
}

impl Style {
    pub(super) fn new(seed: usize, dice: &mut Dice) -> Self {
        if seed % 4 == 1 {
            return Self { least_gain: SAMPLES, drops_first: false, shares: false, in_order: true, noise: 1 };
        }
        let (least_gain, noise) = ([8, 16, 24][dice.below(3)], [1, 4, 12][dice.below(3)]);
        Self {
            least_gain,
            drops_first: dice.below(4) == 0,
            shares: dice.below(3) == 0,
            in_order: false,
            noise,
        }
    }
}

/// Where a function must be false, and where it must be true.
type Sets = [Node; 2];

/// Tasks take their operands from a stack of wires, and leave their result there.
#[derive(Clone, Copy)]
enum Task {
    Build(Sets),
    /// Adds a part of a split on this level to the disjunction on the stack.
    Add(Part, Level, Sets),
    And(Wire),
    Xor(Wire),
    Or,
    Not,
}

#[derive(Clone, Copy)]
enum Part {
    /// All that is left where the variable has this value.
    Side(bool),
    /// Only what needs the variable to have this value.
    Forced(bool),
    Rest,
}

struct Splitter<'a, 'b, 'c> {
    network: &'a mut Network<'b, 'c>,
    style: Style,
    dice: &'a mut Dice,
    tasks: Buffer<Task>,
    wires: Buffer<Wire>,
    /// For each variable, its values on the samples of both sets.
    samples: Buffer<[u64; 2]>,
    /// The variable of each level.
    variables: Buffer<usize>,
}

/// Each function that it builds is taken from `builds`, and it is [`Error::Limit`] if they run out.
pub(super) fn between(
    on: Node,
    off: Node,
    style: Style,
    dice: &mut Dice,
    builds: &mut usize,
    network: &mut Network,
) -> Result<Wire> {
    let mut variables =
        Buffer::filled(network.levels.iter().max().map_or(0, |&level| level as usize + 1), 0)?;
    network.algebra.spend(variables.len() / 8)?;
    (1..).zip(&network.levels).for_each(|(variable, &level)| variables[level as usize] = variable);
    let (tasks, wires, samples) =
        (Buffer::from_slice(&[Task::Build([off, on])])?, Buffer::new(), Buffer::new());
    let mut splitter = Splitter { network, style, dice, tasks, wires, samples, variables };
    while let Some(task) = splitter.tasks.pop() {
        if matches!(task, Task::Build(sets) if !sets.contains(&FALSE)) {
            *builds = builds.checked_sub(1).ok_or_else(|| Error::Limit("the draft is too large".into()))?;
        }
        splitter.run(task)?;
    }
    Ok(splitter.operand())
}

impl Splitter<'_, '_, '_> {
    fn operand(&mut self) -> Wire {
        self.wires.pop().expect("an earlier task has left it")
    }

    fn run(&mut self, task: Task) -> Result<()> {
        let wire = match task {
            Task::Build([_, FALSE]) => 0,
            Task::Build([FALSE, _]) => 1,
            Task::Build(sets) => return self.build(sets),
            Task::Add(part, level, sets) => return self.add(part, level, sets),
            Task::Not => self.operand() ^ 1,
            Task::And(left) => {
                let right = self.operand();
                self.network.and(left, right)?
            }
            Task::Xor(left) => {
                let right = self.operand();
                self.network.choose(left, [right, right ^ 1])?
            }
            Task::Or => {
                let (left, right) = (self.operand(), self.operand());
                self.network.or(left, right)?
            }
        };
        Ok(self.wires.push(wire)?)
    }

    fn build(&mut self, sets: Sets) -> Result<()> {
        self.sample(sets)?;
        if let Some(wire) = self.existing(sets)? {
            return Ok(self.wires.push(wire)?);
        }
        if self.style.in_order {
            let first = sets.map(|set| self.network.algebra.level(set));
            return self.split(sets, &[first[0].min(first[1])]);
        }
        if !self.style.drops_first && self.peel(sets)? {
            return Ok(());
        }
        let (narrowed, levels) = self.drop_variables(sets)?;
        if narrowed != sets {
            return Ok(self.tasks.push(Task::Build(narrowed))?);
        }
        if self.style.drops_first && self.peel(sets)? {
            return Ok(());
        }
        self.split(sets, &levels)
    }

    /// Draws members of both sets, and runs the gates on them.
    fn sample(&mut self, sets: Sets) -> Result<()> {
        let Network { algebra, levels, gates, .. } = &*self.network;
        self.samples.clear();
        self.samples.push([0; 2])?;
        self.samples.extend(levels.iter().map(|_| [self.dice.word(), self.dice.word()]))?;
        let mut steps = levels.len() + gates.len();
        for (side, set) in sets.into_iter().enumerate() {
            for bit in (0..SAMPLES).map(|sample| 1 << sample) {
                let mut node = set;
                while let Some(&variable) = self.variables.get(algebra.level(node) as usize) {
                    let word = &mut self.samples[variable][side];
                    if algebra.child(node, *word & bit != 0) == FALSE {
                        *word ^= bit;
                    }
                    node = algebra.child(node, *word & bit != 0);
                    steps += 1;
                }
            }
        }
        for &[left, right] in gates {
            let (left, right) = (self.values(left), self.values(right));
            self.samples.push([left[0] & right[0], left[1] & right[1]])?;
        }
        algebra.spend(steps / 4)
    }

    #[inline]
    fn values(&self, wire: Wire) -> [u64; 2] {
        self.samples[wire as usize / 2].map(|word| word ^ 0_u64.wrapping_sub((wire % 2).into()))
    }

    fn holds_on(&mut self, wire: Wire, set: Node) -> Result<bool> {
        Ok(!self.network.algebra.meet(self.network.function(wire ^ 1), set)?)
    }

    fn existing(&mut self, [off, on]: Sets) -> Result<Option<Wire>> {
        for wire in 2..2 * self.samples.len() as Wire {
            if self.values(wire) == [0, u64::MAX]
                && self.holds_on(wire, on)?
                && self.holds_on(wire ^ 1, off)?
            {
                return Ok(Some(wire));
            }
        }
        Ok(None)
    }

    /// Looks for a wire that holds on all of one set and on little of the other, which is then all that is left.
    fn peel(&mut self, sets: Sets) -> Result<bool> {
        let (mut candidates, variables) = (Buffer::new(), self.network.levels.len() as Wire);
        for wire in 2..2 * self.samples.len() as Wire {
            let values = self.values(wire);
            for side in [0, 1] {
                let gain = values[1 - side].count_zeros();
                if values[side] == u64::MAX
                    && gain >= if wire / 2 <= variables { 1 } else { self.style.least_gain }
                {
                    candidates.push((
                        Reverse(gain as usize + self.dice.below(self.style.noise)),
                        wire,
                        side,
                    ))?;
                }
            }
        }
        self.network.algebra.watch.sort(&mut candidates)?;
        for &(_, wire, side) in candidates.iter().take(MOST_CHECKED) {
            if self.holds_on(wire, sets[side])? {
                let rest = self.network.algebra.and(sets[1 - side], self.network.function(wire))?;
                self.tasks.extend((side == 0).then_some(Task::Not))?;
                self.tasks.extend([Task::And(wire), Task::Build([rest, sets[side]])])?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Widens the sets until they depend only on variables that are needed to tell them apart, and lists those.
    fn drop_variables(&mut self, mut sets: Sets) -> Result<(Sets, Buffer<Level>)> {
        let mut levels = self.network.algebra.support(&sets)?;
        self.dice.shuffle(&mut levels);
        let (samples, variables) = (&self.samples, &self.variables);
        self.network
            .algebra
            .watch
            .sort_by_key(&mut levels, |&level| telling(samples[variables[level as usize]]) / 4)?;
        let (algebra, mut needed) = (&mut *self.network.algebra, Buffer::new());
        for &level in &levels {
            let on = algebra.hide(sets[1], level)?;
            if algebra.meet(on, sets[0])? {
                needed.push(level)?;
            } else {
                sets = [algebra.hide(sets[0], level)?, on];
            }
        }
        Ok((sets, needed))
    }

    fn split(&mut self, mut sets: Sets, levels: &[Level]) -> Result<()> {
        let mut best = (0, levels[0]);
        for &level in levels {
            let score =
                telling(self.samples[self.variables[level as usize]]) + self.dice.below(self.style.noise);
            best = best.max((score, level));
        }
        let level = best.1;
        if self.dice.toss() {
            sets.reverse();
            self.tasks.push(Task::Not)?;
        }
        let algebra = &mut *self.network.algebra;
        let (off, on) = (algebra.cofactors(sets[0], level)?, algebra.cofactors(sets[1], level)?);
        let is_forced = [algebra.meet(on[0], off[1])?, algebra.meet(on[1], off[0])?];
        if is_forced == [true; 2] && !algebra.meet(on[0], on[1])? && !algebra.meet(off[0], off[1])? {
            let rest = [algebra.or(off[0], on[1])?, algebra.or(on[0], off[1])?];
            return Ok(self.tasks.extend([Task::Xor(self.network.variable(level)?), Task::Build(rest)])?);
        }
        if is_forced == [false; 2] {
            let rest = [algebra.or(off[0], off[1])?, algebra.or(on[0], on[1])?];
            return Ok(self.tasks.push(Task::Build(rest))?);
        }
        // A side that can do without the variable goes first, since it may then cover some of the other.
        let first = if is_forced == [true; 2] { self.dice.toss() } else { is_forced[0] };
        let parts: &[Part] = if self.style.shares {
            &[Part::Rest, Part::Forced(!first), Part::Forced(first)]
        } else {
            &[Part::Side(!first), Part::Side(first)]
        };
        self.wires.push(0)?;
        Ok(self.tasks.extend(parts.iter().map(|&part| Task::Add(part, level, sets)))?)
    }

    fn add(&mut self, part: Part, level: Level, [off, on]: Sets) -> Result<()> {
        let covered = self.network.function(self.wires[self.wires.len() - 1]);
        let algebra = &mut *self.network.algebra;
        let left = algebra.and_not(on, covered)?;
        let (offs, ons, any_off) =
            (algebra.cofactors(off, level)?, algebra.cofactors(left, level)?, algebra.hide(off, level)?);
        let (on, value) = match part {
            Part::Side(value) => (ons[usize::from(value)], value),
            Part::Forced(value) => (algebra.and(ons[usize::from(value)], any_off)?, value),
            Part::Rest => (algebra.or(ons[0], ons[1])?, false),
        };
        self.tasks.push(Task::Or)?;
        if !algebra.meet(on, any_off)? {
            return Ok(self.tasks.push(Task::Build([any_off, on]))?);
        }
        let literal = self.network.variable(level)? ^ Wire::from(!value);
        Ok(self.tasks.extend([Task::And(literal), Task::Build([offs[usize::from(value)], on])])?)
    }
}

/// How well a variable with these values tells the samples of the two sets apart.
fn telling([off, on]: [u64; 2]) -> usize {
    on.count_ones().abs_diff(off.count_ones()) as usize
}
