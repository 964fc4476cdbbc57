//! The attractors of many goals in one pass, with a bit for each goal at each node.

use std::array;

use super::{Rules, Verdict};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

const WORDS: usize = 4;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(32))]
struct Lanes([u64; WORDS]);

impl Lanes {
    const COUNT: usize = 64 * WORDS;
    const NONE: Self = Self([0; WORDS]);
    const ALL: Self = Self([!0; WORDS]);

    fn only(lane: usize) -> Self {
        Self(array::from_fn(|word| u64::from(word == lane / 64) << (lane % 64)))
    }

    #[inline]
    fn zip(self, other: Self, join: impl Fn(u64, u64) -> u64) -> Self {
        Self(array::from_fn(|word| join(self.0[word], other.0[word])))
    }

    #[inline]
    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

struct Flood<'a> {
    rules: &'a Rules,
    watch: &'a Watch,
    /// By node: the goals that attract it.
    lanes: Buffer<Lanes>,
    /// The nodes whose users have news, and a mark on each.
    changed: Buffer<u32>,
    is_changed: Buffer<bool>,
    /// By node that needs all its premises: the one that last held it back, which is asked first.
    blockers: Buffer<u32>,
}

/// Gives a verdict on each open goal.
pub(super) fn run(rules: &Rules, verdicts: &mut [Verdict], watch: &Watch) -> Result<()> {
    let open = Buffer::collect((0..rules.goals).filter(|&goal| verdicts[goal as usize] == Verdict::Open))?;
    for batch in open.chunks(Lanes::COUNT) {
        let mut flood = Flood::new(rules, watch)?;
        for (lane, &goal) in batch.iter().enumerate() {
            rules.premises.of(goal).iter().try_for_each(|&spot| flood.add(spot, Lanes::only(lane)))?;
        }
        flood.spread()?;
        let mut spared = flood.holding(rules.vertices.clone())?;
        for goal in (0..rules.goals).filter(|&goal| verdicts[goal as usize] != Verdict::Open) {
            spared = spared.or(flood.holding(rules.premises.of(goal).iter().copied())?);
        }
        for (lane, &goal) in batch.iter().enumerate() {
            let is_spared = spared.and(Lanes::only(lane)) != Lanes::NONE;
            verdicts[goal as usize] = if is_spared { Verdict::Spared } else { Verdict::Try };
            spared = spared.or(flood.holding(rules.premises.of(goal).iter().copied())?);
        }
    }
    Ok(())
}

impl<'a> Flood<'a> {
    fn new(rules: &'a Rules, watch: &'a Watch) -> Result<Self> {
        let nodes = rules.needs_all.len();
        let (lanes, is_changed) = (watch.filled(nodes, Lanes::NONE)?, watch.filled(nodes, false)?);
        Ok(Self {
            rules,
            watch,
            lanes,
            changed: Buffer::new(),
            is_changed,
            blockers: watch.filled(nodes, 0)?,
        })
    }

    #[inline]
    fn add(&mut self, node: u32, lanes: Lanes) -> Result<()> {
        let known = &mut self.lanes[node as usize];
        *known = known.or(lanes);
        if !std::mem::replace(&mut self.is_changed[node as usize], true) {
            self.changed.push(node)?;
        }
        self.watch.tick(1)
    }

    fn spread(&mut self) -> Result<()> {
        let (rules, mut round) = (self.rules, Buffer::new());
        while !self.changed.is_empty() {
            std::mem::swap(&mut round, &mut self.changed);
            // Memory is read faster in order, and a large round pays for the pass.
            if round.len() > self.lanes.len() / 16 {
                round.clear();
                for run in self.watch.runs(self.lanes.len()) {
                    round.extend(run?.filter(|&node| self.is_changed[node]).map(|node| node as u32))?;
                }
            }
            for (place, &premise) in round.iter().enumerate() {
                rules.users.fetch_for(&round[place..], &self.lanes);
                self.is_changed[premise as usize] = false;
                let (lanes, users) = (self.lanes[premise as usize], rules.users.of(premise));
                self.watch.tick(1 + users.len())?;
                for &user in users.iter().filter(|&&user| user >= rules.goals) {
                    let mut new = lanes.without(self.lanes[user as usize]);
                    if new != Lanes::NONE && rules.needs_all[user as usize] {
                        new = self.in_all_premises(user, new)?;
                    }
                    if new != Lanes::NONE {
                        self.add(user, new)?;
                    }
                }
            }
            round.clear();
        }
        Ok(())
    }

    #[inline]
    fn in_all_premises(&mut self, node: u32, mut lanes: Lanes) -> Result<Lanes> {
        let (premises, first) = (self.rules.premises.of(node), self.blockers[node as usize] as usize);
        for place in (first..premises.len()).chain(0..first) {
            self.watch.tick(1)?;
            lanes = lanes.and(self.lanes[premises[place] as usize]);
            if lanes == Lanes::NONE {
                self.blockers[node as usize] = place as u32;
                break;
            }
        }
        Ok(lanes)
    }

    /// The goals that attract all of `nodes`.
    fn holding(&self, mut nodes: impl Iterator<Item = u32>) -> Result<Lanes> {
        nodes.try_fold(Lanes::ALL, |lanes, node| {
            self.watch.tick(1).map(|()| lanes.and(self.lanes[node as usize]))
        })
    }
}
