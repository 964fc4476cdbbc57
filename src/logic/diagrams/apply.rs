//! The one traversal behind all operations, on an explicit stack.

use super::{Algebra, FALSE, Level, Node, TRUE, slot_of, too_complex};
use crate::Result;

/// The cache grows with the work done, up to this many entries.
const LARGEST_CACHE: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    And,
    Or,
    AndNot,
    /// `TRUE` if the conjunction is not `FALSE`.
    Meet,
    /// The right operand is twice a level plus its value.
    Assign,
    /// The right operand is a level.
    Hide,
    /// The right operand is 1 for the outputs and 0 for the inputs.
    HideSide,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Task(Operation, Node, u32);

#[derive(Clone, Copy)]
pub(super) struct Cached(Task, Node);

impl Cached {
    /// No such task is ever looked up.
    pub(super) const NONE: Self = Self(Task(Operation::And, FALSE, FALSE), FALSE);
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    task: Task,
    level: Level,
    /// Whether the result is the disjunction of those for both values of the variable.
    hides: bool,
    awaited: Awaited,
}

#[derive(Clone, Copy)]
enum Awaited {
    /// The result for false, after which this is the task for true.
    Low(Task),
    /// The result for true, to go with this one for false.
    High(Node),
    Disjunction,
}

impl Algebra<'_> {
    /// Whether some valuation satisfies both. It makes no nodes, and stops at the first.
    pub(crate) fn meet(&mut self, left: Node, right: Node) -> Result<bool> {
        Ok(self.apply(Operation::Meet, left, right)? == TRUE)
    }

    pub(super) fn apply(&mut self, operation: Operation, left: Node, right: u32) -> Result<Node> {
        let (mut task, most_nodes) = (Task(operation, left, right), self.nodes.len() + self.most_new_nodes);
        self.spend(1)?;
        self.frames.clear();
        loop {
            let Some(mut result) = self.known(&mut task) else {
                task = self.split(task, most_nodes)?;
                continue;
            };
            task = loop {
                let Some(frame) = self.frames.last_mut() else { return Ok(result) };
                let Frame { task, level, hides, awaited } = *frame;
                match awaited {
                    Awaited::Low(_) if hides && result == TRUE => {}
                    Awaited::Low(high) => {
                        frame.awaited = Awaited::High(result);
                        break high;
                    }
                    Awaited::High(low) if hides => {
                        frame.awaited = Awaited::Disjunction;
                        break Task(Operation::Or, low, result);
                    }
                    Awaited::High(low) => result = self.decide(level, [low, result])?,
                    Awaited::Disjunction => {}
                }
                self.frames.pop();
                let slot = self.cache_slot(task);
                self.cache[slot] = Cached(task, result);
            };
        }
    }

    #[inline]
    fn cache_slot(&self, Task(operation, left, right): Task) -> usize {
        slot_of([left, right, operation as u32], self.cache.len())
    }

    /// The result, if it is plain or cached. Otherwise `task` is left in the form under which it is cached.
    #[inline(always)]
    fn known(&self, task: &mut Task) -> Option<Node> {
        use Operation::*;
        if matches!(task.0, And | Or | Meet) && task.1 > task.2 {
            *task = Task(task.0, task.2, task.1);
        }
        Some(match *task {
            Task(And | AndNot | Meet, FALSE, _) | Task(AndNot, _, TRUE) => FALSE,
            Task(Or | Meet, TRUE, _) => TRUE,
            Task(And, TRUE, other) | Task(Or, FALSE, other) | Task(AndNot, other, FALSE) => other,
            Task(And | Or, left, right) if left == right => left,
            Task(AndNot, left, right) if left == right => FALSE,
            Task(Meet, left, right) if left == right => TRUE,
            Task(Assign, node, literal) if self.level(node) > literal / 2 => node,
            Task(Assign, node, literal) if self.level(node) == literal / 2 => {
                self.child(node, literal % 2 == 1)
            }
            Task(Hide, node, level) if self.level(node) > level => node,
            Task(HideSide, constant @ (FALSE | TRUE), _) => constant,
            _ => {
                let Cached(cached, result) = self.cache[self.cache_slot(*task)];
                return (cached == *task).then_some(result);
            }
        })
    }

    /// Stacks a frame for `task`, and returns the task for the value false of its first variable.
    #[inline(always)]
    fn split(&mut self, task: Task, most_nodes: usize) -> Result<Task> {
        self.spend(1)?;
        if self.nodes.len() > most_nodes {
            return Err(too_complex(format_args!("a BDD needs more than {} nodes", self.most_new_nodes)));
        }
        if self.spent() > 16 * self.cache.len() && self.cache.len() < LARGEST_CACHE {
            self.grow_cache()?;
        }
        let Task(operation, left, right) = task;
        let first = self.nodes[left as usize];
        let (level, lefts, rights, hides) = match operation {
            Operation::Assign => (first.level, first.children, [right; 2], false),
            Operation::Hide => (first.level, first.children, [right; 2], first.level == right),
            Operation::HideSide => {
                let is_output = self.is_output.get(first.level as usize) == Some(&true);
                (first.level, first.children, [right; 2], is_output == (right == 1))
            }
            _ => {
                let second = self.nodes[right as usize];
                let level = first.level.min(second.level);
                let lefts = if first.level == level { first.children } else { [left; 2] };
                let rights = if second.level == level { second.children } else { [right; 2] };
                (level, lefts, rights, operation == Operation::Meet)
            }
        };
        self.frames.push(Frame {
            task,
            level,
            hides,
            awaited: Awaited::Low(Task(operation, lefts[1], rights[1])),
        })?;
        Ok(Task(operation, lefts[0], rights[0]))
    }

    #[cold]
    fn grow_cache(&mut self) -> Result<()> {
        let larger = self.watch.filled(2 * self.cache.len(), Cached::NONE)?;
        for &entry in &std::mem::replace(&mut self.cache, larger) {
            let slot = self.cache_slot(entry.0);
            self.cache[slot] = entry;
        }
        Ok(())
    }
}
