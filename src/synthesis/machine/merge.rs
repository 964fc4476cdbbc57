//! Looks for a machine with few states within an envelope. Finding the fewest is NP-hard.
//!
//! This is the red-blue scheme of automata learning. The machine grows from its first state. Where the exits to
//! its states do not answer the opponent, a further node is folded into one of them, or else becomes a state. A
//! folded state keeps only letters that suit both nodes, and the nodes that those lead to are folded in turn.

use super::{Dice, Exit, Machine, Role};
use crate::base::memory::Buffer;
use crate::logic::diagrams::{Algebra, FALSE, Node, TRUE};
use crate::{Error, Result};

const UNSEEN: u32 = u32::MAX;

/// Nodes that act as one.
#[derive(Default)]
struct Class {
    /// `None` as long as they are those of the node.
    exits: Option<Buffer<Exit>>,
    letters: Option<Node>,
}

struct Merger<'a, 'b> {
    envelope: &'a Machine,
    role: Role,
    dice: Dice,
    /// After this step of the algebra, nothing is folded.
    last_step: usize,
    algebra: &'a mut Algebra<'b>,
    /// A forest whose roots stand for their classes.
    parents: Buffer<u32>,
    classes: Buffer<Class>,
    /// The classes that are states, in order. Some may since have been folded into others.
    states: Buffer<u32>,
    is_state: Buffer<bool>,
    /// How many of `states` each class could not be folded into.
    refusals: Buffer<usize>,
    /// For each union of the present fold: the root, the class that joined it, and what the root was before.
    trail: Buffer<(u32, u32, Class)>,
}

pub(super) fn machine(
    envelope: &Machine,
    role: Role,
    dice: Dice,
    last_step: usize,
    algebra: &mut Algebra,
) -> Result<Machine> {
    let count = envelope.len();
    algebra.spend(count)?;
    let mut merger = Merger {
        envelope,
        role,
        dice,
        last_step,
        algebra,
        parents: Buffer::collect(0..count as u32)?,
        classes: Buffer::collect((0..count).map(|_| Class::default()))?,
        states: Buffer::new(),
        is_state: Buffer::filled(count, false)?,
        refusals: Buffer::filled(count, 0)?,
        trail: Buffer::new(),
    };
    merger.promote(0)?;
    // A fold can take exits from a state that was complete, so this ends with a pass that changes nothing.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut next = 0;
        while let Some(&state) = merger.states.get(next) {
            if merger.parents[state as usize] == state && merger.extend(state)? {
                changed = true;
            } else {
                next += 1;
            }
        }
    }
    merger.finish()
}

impl Merger<'_, '_> {
    fn root(&self, mut node: u32) -> u32 {
        while self.parents[node as usize] != node {
            node = self.parents[node as usize];
        }
        node
    }

    fn promote(&mut self, class: u32) -> Result<()> {
        self.is_state[class as usize] = true;
        Ok(self.states.push(class)?)
    }

    fn stored(&self, class: u32) -> &[Exit] {
        self.classes[class as usize].exits.as_ref().unwrap_or(&self.envelope[class as usize])
    }

    /// One exit for each class that `class` leads to, sorted by that.
    fn exits(&mut self, class: u32) -> Result<Buffer<Exit>> {
        let mut exits =
            Buffer::collect(self.stored(class).iter().map(|&(letters, to)| (letters, self.root(to))))?;
        self.algebra.spend(1 + exits.len())?;
        self.algebra.watch.sort_by_key(&mut exits, |exit| (exit.1, exit.0))?;
        let mut joined = Buffer::new();
        for alike in exits.chunk_by(|a, b| a.1 == b.1) {
            let letters = if let [only] = alike { only.0 } else { self.union(alike)? };
            joined.push((letters, alike[0].1))?;
        }
        Ok(joined)
    }

    fn union(&mut self, exits: &[Exit]) -> Result<Node> {
        self.algebra.any(exits.iter().map(|exit| exit.0))
    }

    fn letters(&mut self, class: u32) -> Result<Node> {
        if let Some(letters) = self.classes[class as usize].letters {
            return Ok(letters);
        }
        let letters = self.union(&Buffer::from_slice(self.stored(class))?)?;
        self.classes[class as usize].letters = Some(letters);
        Ok(letters)
    }

    /// The letters that suit both classes, if the player can keep to them.
    fn common(&mut self, first: u32, second: u32) -> Result<Option<Node>> {
        let (first, second) = (self.letters(first)?, self.letters(second)?);
        let both = self.algebra.and(first, second)?;
        Ok(self.role.can_keep_to(both, self.algebra)?.then_some(both))
    }

    /// Those of `available` that answer the opponent's moves which `answered` does not.
    ///
    /// A leader first has to settle on its own signals. It avoids as many of the `costly` exits as it can.
    fn wanted(&mut self, available: Node, answered: Node, costly: &[Exit]) -> Result<Node> {
        if self.role.can_keep_to(answered, self.algebra)? {
            return Ok(FALSE);
        }
        if !self.role.leads {
            return self.without(available, answered);
        }
        let mut choices = self.role.choices(available, self.algebra)?;
        for &(letters, _) in costly {
            let risky = self.algebra.for_some(!self.role.outputs, letters)?;
            choices =
                Some(self.algebra.and_not(choices, risky)?).filter(|&rest| rest != FALSE).unwrap_or(choices);
        }
        let mut path = Buffer::collect(self.algebra.witness(choices, |_| self.dice.toss()))?;
        let choice = self.algebra.cube(&mut path)?;
        self.algebra.and_not(choice, answered)
    }

    /// What is still wanted once `answers` are there.
    fn without(&mut self, wanted: Node, answers: Node) -> Result<Node> {
        let settled =
            if self.role.leads { answers } else { self.algebra.for_some(self.role.outputs, answers)? };
        self.algebra.and_not(wanted, settled)
    }

    /// Brings one more class among the states, unless the exits of `state` to them are enough.
    fn extend(&mut self, state: u32) -> Result<bool> {
        let mut others = self.exits(state)?;
        let answered = self
            .algebra
            .any(others.iter().filter(|exit| self.is_state[exit.1 as usize]).map(|exit| exit.0))?;
        others.retain(|exit| !self.is_state[exit.1 as usize]);
        self.dice.shuffle(&mut others);
        let available = self.letters(state)?;
        let mut wanted = self.wanted(available, answered, &others)?;
        if wanted == FALSE {
            return Ok(false);
        }
        // The classes that answer most come first.
        let mut candidates = Buffer::new();
        for &(letters, class) in &others {
            let answers = self.algebra.and(letters, wanted)?;
            if answers != FALSE {
                let moves = self.algebra.for_some(self.role.outputs, answers)?;
                let weight = self.algebra.density(moves)? * (1 + self.dice.below(3)) as f64;
                candidates.push((weight, candidates.len(), letters, class))?;
            }
        }
        self.algebra.watch.sort_by(&mut candidates, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)))?;
        for &(_, _, _, class) in &candidates {
            if self.fold_anywhere(class)? {
                return Ok(true);
            }
        }
        if candidates.is_empty() {
            return Err(Error::Internal("a winning strategy has no answer to some signals".into()));
        }
        for &(_, _, letters, class) in &candidates {
            if self.algebra.meet(letters, wanted)? {
                self.promote(class)?;
                wanted = self.without(wanted, letters)?;
                if self.may_fold() {
                    break;
                }
            }
        }
        Ok(true)
    }

    fn may_fold(&self) -> bool {
        self.algebra.spent() < self.last_step
    }

    fn fold_anywhere(&mut self, class: u32) -> Result<bool> {
        if !self.may_fold() {
            return Ok(false);
        }
        let first = std::mem::replace(&mut self.refusals[class as usize], self.states.len());
        let mut states = Buffer::from_slice(&self.states[first..])?;
        self.dice.shuffle(&mut states);
        for &state in &states {
            if self.parents[state as usize] == state && self.try_fold(state, class)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Folds two classes together, or changes nothing.
    fn try_fold(&mut self, first: u32, second: u32) -> Result<bool> {
        let folded = match self.fold(first, second) {
            Err(Error::Limit(_)) => false,
            other => other?,
        };
        while let Some((root, joined, before)) = self.trail.pop() {
            if !folded {
                self.parents[joined as usize] = joined;
                self.classes[root as usize] = before;
            }
        }
        Ok(folded)
    }

    fn fold(&mut self, first: u32, second: u32) -> Result<bool> {
        let mut pending = Buffer::from_slice(&[(first, second)])?;
        while let Some((first, second)) = pending.pop() {
            let (first, second) = (self.root(first), self.root(second));
            if first == second {
                continue;
            }
            let Some(both) = self.common(first, second)?.filter(|_| self.may_fold()) else {
                return Ok(false);
            };
            let (root, joined) =
                if self.is_state[first as usize] { (first, second) } else { (second, first) };
            self.trail.reserve(1)?;
            self.parents[joined as usize] = root;
            let exits = self.shared_exits(root, joined, both, &mut pending);
            let before = std::mem::take(&mut self.classes[root as usize]);
            self.trail.push((root, joined, before))?;
            let Some(exits) = exits? else { return Ok(false) };
            self.classes[root as usize].exits = Some(exits);
        }
        Ok(true)
    }

    /// Enough exits among the letters of `both`, if there are any, given that the `pending` pairs are folded too.
    fn shared_exits(
        &mut self,
        first: u32,
        second: u32,
        both: Node,
        pending: &mut Buffer<(u32, u32)>,
    ) -> Result<Option<Buffer<Exit>>> {
        let (mut firsts, mut seconds, mut shared) = (self.exits(first)?, self.exits(second)?, Buffer::new());
        for &(letters, to) in &firsts {
            if let Ok(place) = seconds.binary_search_by_key(&to, |exit| exit.1) {
                let letters = self.algebra.and(letters, seconds[place].0)?;
                shared.extend((letters != FALSE).then_some((letters, to)))?;
            }
        }
        let answered = self.union(&shared)?;
        let mut wanted = self.wanted(both, answered, &[])?;
        self.dice.shuffle(&mut firsts);
        self.dice.shuffle(&mut seconds);
        // Folding a node into a state costs no new state.
        let (states, others) = (
            firsts.iter().filter(|exit| self.is_state[exit.1 as usize]),
            firsts.iter().filter(|exit| !self.is_state[exit.1 as usize]),
        );
        for &(left, left_target) in &Buffer::collect(states.chain(others).copied())? {
            if !self.algebra.meet(left, wanted)? {
                continue;
            }
            let mut useful = self.algebra.and(left, wanted)?;
            for &(right, right_target) in &seconds {
                if self.algebra.meet(useful, right)? && self.common(left_target, right_target)?.is_some() {
                    let letters = self.algebra.and(left, right)?;
                    shared.push((letters, left_target))?;
                    pending.push((left_target, right_target))?;
                    wanted = self.without(wanted, letters)?;
                    useful = self.algebra.and(left, wanted)?;
                }
            }
        }
        Ok((wanted == FALSE).then_some(shared))
    }

    /// Leaves out the states that the others can do without, and numbers the rest.
    fn finish(mut self) -> Result<Machine> {
        let first = self.root(0);
        self.states.retain(|&state| self.parents[state as usize] == state);
        for place in (0..self.states.len()).rev() {
            let state = self.states[place];
            if state != first && self.may_fold() {
                self.is_state[state as usize] = false;
                self.is_state[state as usize] = self.is_needed(state)?;
            }
        }
        let (mut numbers, mut order) =
            (Buffer::filled(self.parents.len(), UNSEEN)?, Buffer::from_slice(&[first])?);
        numbers[first as usize] = 0;
        let mut machine = Machine::new();
        while let Some(&state) = order.get(machine.len()) {
            let mut exits = self.exits(state)?;
            exits.retain(|exit| self.is_state[exit.1 as usize]);
            let all = self.union(&exits)?;
            let choices = if self.role.leads { self.role.choices(all, self.algebra)? } else { TRUE };
            let mut kept = Buffer::new();
            for &(letters, to) in &exits {
                let letters = self.algebra.and(letters, choices)?;
                if letters != FALSE {
                    if numbers[to as usize] == UNSEEN {
                        numbers[to as usize] = order.len() as u32;
                        order.push(to)?;
                    }
                    kept.push((letters, numbers[to as usize]))?;
                }
            }
            machine.push(kept)?;
        }
        Ok(machine)
    }

    /// Whether some state has no answer without its exits to `class`.
    fn is_needed(&mut self, class: u32) -> Result<bool> {
        for place in 0..self.states.len() {
            let state = self.states[place];
            self.algebra.spend(1 + self.stored(state).len() / 8)?;
            if self.is_state[state as usize]
                && self.stored(state).iter().any(|exit| self.root(exit.1) == class)
            {
                let mut exits = self.exits(state)?;
                exits.retain(|exit| self.is_state[exit.1 as usize]);
                let letters = self.union(&exits)?;
                if !self.role.can_keep_to(letters, self.algebra)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
