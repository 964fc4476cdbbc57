//! The path-based search for connectivity, with goals in the place of vertices.
//!
//! Visited goals lie on a stack of components. Those of a component derive each other and all above them. The top
//! one grows its attractor until that holds a whole goal: a new one is pushed, one on the stack closes a cycle, and
//! one that is settled settles the stack. A node is stamped with the top when it is attracted, so it is in the
//! top's attractor exactly if its stamp is no lower than the top's first.
//!
//! A node that is no goal by itself may be attracted once for each push. With a goal for each vertex none is, and
//! the search is linear.

use super::{Rules, Verdict};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::MaxQueue;

/// The search may take this many passes over the rules, and one more for each `GOALS_PER_PASS` that it visits.
const FREE_PASSES: usize = 1;
const GOALS_PER_PASS: usize = 32;

const UNSTAMPED: u32 = 0;
/// The stamp of the goals that were settled beforehand.
const SETTLED: u32 = 1;
const END: u32 = u32::MAX;

/// How many of a node's users were told that it has this stamp.
#[derive(Clone, Copy, Default)]
struct Scan {
    stamp: u32,
    told: u32,
}

#[derive(Clone, Copy, Default)]
struct Node {
    scan: Scan,
    /// The longest earlier scan. It counts again once its component is the top.
    earlier: Scan,
    /// If it needs all its premises: which of them it waits for.
    awaited: u32,
}

#[derive(Clone, Copy)]
struct Component {
    first_stamp: u32,
    first_parked: usize,
}

struct Search<'a> {
    rules: &'a Rules,
    watch: &'a Watch,
    nodes: Buffer<Node>,
    /// By stamp: the goal whose push began it.
    visited: Buffer<u32>,
    /// The first stamp on the stack. Goals with lower ones are settled.
    base: u32,
    top: Component,
    below: Buffer<Component>,
    /// Nodes whose users are still to be told: the top's newest from `head` on, and the others by component.
    fresh: Buffer<u32>,
    head: usize,
    parked: Buffer<u32>,
    /// For each stamp in `occupied`, a linked list of the nodes that await a premise with that stamp.
    buckets: Buffer<u32>,
    occupied: MaxQueue,
    sleepers: Buffer<(u32, u32)>,
    steps: usize,
}

/// What the top has come to.
enum Found {
    Goal(u32),
    /// Its attractor is complete.
    Nothing,
}

/// Gives verdicts on open goals until all have one, or the allowance is used up.
pub(super) fn run(rules: &Rules, verdicts: &mut [Verdict], watch: &Watch) -> Result<()> {
    if !verdicts.contains(&Verdict::Open) {
        return Ok(());
    }
    let mut search = Search::new(rules, verdicts, watch)?;
    let size = rules.needs_all.len() + rules.users.items.len();
    for first in 0..rules.goals {
        if verdicts[first as usize] != Verdict::Open {
            continue;
        }
        search.begin(first)?;
        let needed = loop {
            if search.steps / size > FREE_PASSES + search.visited.len() / GOALS_PER_PASS {
                return Ok(());
            }
            let Found::Goal(goal) = search.grow()? else {
                break (!search.holds_all()?).then(|| search.visited[search.top.first_stamp as usize]);
            };
            match search.stamp(goal) {
                UNSTAMPED => search.push(goal)?,
                stamp if stamp >= search.base => search.merge_down_to(stamp),
                _ => break None,
            }
        };
        for &goal in &search.visited[search.base as usize..] {
            verdicts[goal as usize] = if Some(goal) == needed { Verdict::Try } else { Verdict::Spared };
        }
    }
    Ok(())
}

impl<'a> Search<'a> {
    fn new(rules: &'a Rules, verdicts: &[Verdict], watch: &'a Watch) -> Result<Self> {
        let mut nodes = watch.filled(rules.needs_all.len(), Node::default())?;
        let settled = nodes.iter_mut().zip(verdicts).filter(|pair| *pair.1 != Verdict::Open);
        settled.for_each(|(node, _)| node.scan.stamp = SETTLED);
        let (stamps, mut occupied) = (verdicts.len() + SETTLED as usize + 1, MaxQueue::default());
        occupied.reset(stamps)?;
        Ok(Self {
            rules,
            watch,
            nodes,
            visited: Buffer::filled(SETTLED as usize + 1, END)?,
            base: 0,
            top: Component { first_stamp: 0, first_parked: 0 },
            below: Buffer::new(),
            fresh: Buffer::new(),
            head: 0,
            parked: Buffer::new(),
            buckets: watch.filled(stamps, END)?,
            occupied,
            sleepers: Buffer::new(),
            steps: 0,
        })
    }

    #[inline]
    fn stamp(&self, node: u32) -> u32 {
        self.nodes[node as usize].scan.stamp
    }

    #[inline]
    fn is_attracted(&self, node: u32) -> bool {
        self.stamp(node) >= self.top.first_stamp
    }

    #[inline]
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        self.watch.tick(steps)
    }

    /// Starts a new stack.
    fn begin(&mut self, goal: u32) -> Result<()> {
        while let Some(stamp) = self.occupied.max() {
            self.occupied.remove(stamp);
        }
        self.sleepers.clear();
        self.below.clear();
        self.parked.clear();
        (self.base, self.head) = (self.visited.len() as u32, self.fresh.len());
        self.push(goal)
    }

    fn push(&mut self, goal: u32) -> Result<()> {
        self.parked.extend(self.fresh[self.head..].iter().rev().copied())?;
        self.fresh.clear();
        self.head = 0;
        self.below.push(self.top)?;
        self.top = Component { first_stamp: self.visited.len() as u32, first_parked: self.parked.len() };
        self.visited.push(goal)?;
        self.nodes[goal as usize].scan.stamp = self.top.first_stamp;
        for &spot in self.rules.premises.of(goal) {
            self.spend(1)?;
            if !self.is_attracted(spot) {
                self.attract(spot)?;
            }
        }
        Ok(())
    }

    fn merge_down_to(&mut self, stamp: u32) {
        while self.top.first_stamp > stamp {
            self.top = self.below.pop().expect("the stamp is on the stack");
        }
    }

    #[inline]
    fn attract(&mut self, node: u32) -> Result<()> {
        let Node { scan, earlier, .. } = &mut self.nodes[node as usize];
        if scan.told >= earlier.told || earlier.stamp < self.base {
            *earlier = *scan;
        }
        *scan = Scan { stamp: self.top.first_stamp, told: 0 };
        Ok(self.fresh.push(node)?)
    }

    /// Extends the top's attractor, breadth first, until it holds a goal that is not in the top.
    fn grow(&mut self) -> Result<Found> {
        loop {
            self.spend(1)?;
            if let Some(node) = self.wake() {
                if self.has_all_premises(node)? {
                    if node < self.rules.goals {
                        return Ok(Found::Goal(node));
                    }
                    self.attract(node)?;
                }
            } else if let Some(&node) = self.fresh.get(self.head) {
                if let Some(goal) = self.tell_users(node)? {
                    return Ok(Found::Goal(goal));
                }
                self.head += 1;
            } else if self.parked.len() > self.top.first_parked {
                self.fresh.clear();
                self.head = 0;
                self.fresh.extend(self.parked.pop())?;
            } else {
                return Ok(Found::Nothing);
            }
        }
    }

    /// A node whose awaited premise a merge may have brought into the top.
    #[inline]
    fn wake(&mut self) -> Option<u32> {
        loop {
            let stamp = self.occupied.max().filter(|&stamp| stamp >= self.top.first_stamp)?;
            let node;
            (node, self.buckets[stamp as usize]) = self.sleepers[self.buckets[stamp as usize] as usize];
            if self.buckets[stamp as usize] == END {
                self.occupied.remove(stamp);
            }
            if !self.is_attracted(node) && self.is_attracted(self.awaited(node)) {
                return Some(node);
            }
        }
    }

    #[inline]
    fn awaited(&self, node: u32) -> u32 {
        self.rules.premises.of(node)[self.nodes[node as usize].awaited as usize]
    }

    /// Goes on telling the users of an attracted node, and stops at a goal that is now held whole.
    #[inline]
    fn tell_users(&mut self, premise: u32) -> Result<Option<u32>> {
        let Node { scan, earlier, .. } = self.nodes[premise as usize];
        let told = scan.told.max(if earlier.stamp >= self.top.first_stamp { earlier.told } else { 0 });
        self.nodes[premise as usize].scan.told = told;
        for &user in &self.rules.users.of(premise)[told as usize..] {
            self.spend(1)?;
            self.nodes[premise as usize].scan.told += 1;
            if self.is_attracted(user) {
                continue;
            }
            if !self.rules.needs_all[user as usize]
                || (self.awaited(user) == premise && self.has_all_premises(user)?)
            {
                if user < self.rules.goals {
                    return Ok(Some(user));
                }
                self.attract(user)?;
            }
        }
        Ok(None)
    }

    /// If the answer is no, `node` awaits a premise that it lacks.
    fn has_all_premises(&mut self, node: u32) -> Result<bool> {
        let (premises, from) = (self.rules.premises.of(node), self.nodes[node as usize].awaited as usize);
        for place in (from + 1..premises.len()).chain(0..from) {
            self.spend(1)?;
            let stamp = self.stamp(premises[place]);
            if stamp >= self.top.first_stamp {
                continue;
            }
            self.nodes[node as usize].awaited = place as u32;
            // A node that is left asleep only makes an attractor too small, which spares fewer goals.
            if stamp >= self.base && self.sleepers.len() < END as usize {
                let next = if self.occupied.insert(stamp) { END } else { self.buckets[stamp as usize] };
                self.buckets[stamp as usize] = self.sleepers.len() as u32;
                self.sleepers.push((node, next))?;
            }
            return Ok(false);
        }
        Ok(true)
    }

    fn holds_all(&mut self) -> Result<bool> {
        for vertex in self.rules.vertices.clone() {
            self.spend(1)?;
            if !self.is_attracted(vertex) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
