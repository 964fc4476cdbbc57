//! The order of the propositions in decision diagrams.

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::diagrams::Level;
use crate::logic::labels::{Label, Labels, Operation};

/// The levels before those of the propositions, which a circuit's latches take.
pub(super) const SPARE_LEVELS: Level = 64;

const NONE: u32 = u32::MAX;

pub(crate) struct Order {
    levels: Buffer<Level>,
    propositions: Buffer<u32>,
}

impl Order {
    pub(super) fn of_file(count: usize) -> Result<Self> {
        Self::new(Buffer::collect(0..count as u32)?)
    }

    /// Puts propositions side by side that meet in a small expression, the smallest first.
    ///
    /// Stored certificates name the helper vertices of games that were built in this order, so it must not change.
    pub(super) fn of_labels(labels: &Labels, count: usize, watch: &Watch) -> Result<Self> {
        let mut chains = Chains {
            next: Buffer::filled(count, NONE)?,
            parents: Buffer::collect(0..count as u32)?,
            lasts: Buffer::collect(0..count as u32)?,
        };
        let mut meetings = meetings(labels, watch)?;
        watch.sort(&mut meetings)?;
        for &[_, _, left, right] in &meetings {
            watch.tick(2)?;
            chains.join(left, right);
        }
        let firsts = (0..count as u32).filter(|&first| chains.parents[first as usize] == first);
        let after = |&proposition: &u32| Some(chains.next[proposition as usize]).filter(|&next| next != NONE);
        Self::new(Buffer::collect(firsts.flat_map(|first| std::iter::successors(Some(first), after)))?)
    }

    fn new(propositions: Buffer<u32>) -> Result<Self> {
        let mut levels = Buffer::filled(propositions.len(), 0)?;
        (SPARE_LEVELS..)
            .zip(&propositions)
            .for_each(|(level, &proposition)| levels[proposition as usize] = level);
        Ok(Self { levels, propositions })
    }

    pub(crate) fn level(&self, proposition: usize) -> Level {
        self.levels[proposition]
    }

    pub(crate) fn proposition(&self, level: Level) -> usize {
        self.propositions[(level - SPARE_LEVELS) as usize] as usize
    }

    /// Which levels are outputs.
    pub(super) fn outputs(&self, is_output: &[bool]) -> Result<Buffer<bool>> {
        let outputs = self.propositions.iter().map(|&proposition| is_output[proposition as usize]);
        Ok(Buffer::collect([false; SPARE_LEVELS as usize].into_iter().chain(outputs))?)
    }
}

/// For neighbouring operands: the size of their expression, their place, and a proposition of each.
fn meetings(labels: &Labels, watch: &Watch) -> Result<Buffer<[u32; 4]>> {
    // The size of an expression, and its first and last propositions.
    type Summary = (u32, Option<[u32; 2]>);
    let (mut meetings, mut stack, mut known) =
        (Buffer::new(), Buffer::<Summary>::new(), Buffer::<Summary>::new());
    for label in 0..labels.len() as Label {
        for &step in labels.steps(label) {
            watch.tick(1)?;
            let summary = match step {
                Operation::Constant(_) => (0, None),
                Operation::Literal((proposition, _)) => (1, Some([proposition.into(); 2])),
                Operation::Alias(alias) => known[alias as usize],
                Operation::Not => continue,
                Operation::And(count) | Operation::Or(count) => {
                    let start = stack.len() - count as usize;
                    let size =
                        stack[start..].iter().fold(0_u32, |size, operand| size.saturating_add(operand.0));
                    let mut ends: Option<[u32; 2]> = None;
                    for [first, last] in stack[start..].iter().filter_map(|operand| operand.1) {
                        let place = meetings.len() as u32;
                        meetings.extend(ends.map(|[_, before]| [size, place, before, first]))?;
                        ends = Some([ends.map_or(first, |ends| ends[0]), last]);
                    }
                    stack.truncate(start);
                    (size, ends)
                }
            };
            stack.push(summary)?;
        }
        known.extend(stack.pop())?;
    }
    Ok(meetings)
}

/// Linked lists of propositions, each known by its first.
struct Chains {
    next: Buffer<u32>,
    parents: Buffer<u32>,
    lasts: Buffer<u32>,
}

impl Chains {
    fn first(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            self.parents[member as usize] = self.parents[self.parents[member as usize] as usize];
            member = self.parents[member as usize];
        }
        member
    }

    /// A proposition that is alone goes right after its partner. Longer lists go end to end.
    fn join(&mut self, left: u32, right: u32) {
        let (head, tail) = (self.first(left), self.first(right));
        let is_alone = |first: u32| self.lasts[first as usize] == first;
        let (head, before, tail) = match (is_alone(head), is_alone(tail)) {
            _ if head == tail => return,
            (_, true) => (head, left, tail),
            (true, false) => (tail, right, head),
            (false, false) => (head, self.lasts[head as usize], tail),
        };
        let last = self.lasts[tail as usize];
        self.next[last as usize] = std::mem::replace(&mut self.next[before as usize], tail);
        self.parents[tail as usize] = head;
        if self.lasts[head as usize] == before {
            self.lasts[head as usize] = last;
        }
    }
}
