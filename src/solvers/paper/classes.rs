//! The three classes of conditions on which Horn's algorithm has better bounds.

use std::fmt;

use super::sets::{Sets, SubsetIndex};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::incremental::counters::Meter;
use crate::{ConditionKind, Error, Game, Options, Result};

/// A class of explicit conditions. A repeated set counts once, and the empty set not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Each winning set has a vertex that is in no other.
    FullySeparated,
    /// Of any two winning sets, one contains the other.
    Linear,
    /// No winning set contains another.
    AntiChain,
}

impl Class {
    /// Every class.
    pub const ALL: &'static [Self] = &[Self::FullySeparated, Self::Linear, Self::AntiChain];

    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::FullySeparated => "fully-separated",
            Self::Linear => "linear",
            Self::AntiChain => "anti-chain",
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The classes that a condition belongs to. With fewer than two winning sets, that is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classes {
    fully_separated: bool,
    linear: bool,
    anti_chain: bool,
}

impl Game {
    /// Classifies the winning sets of an explicit game.
    ///
    /// That takes linear time for a fully separated or linear condition, and for sets that are all of one size.
    /// Otherwise a set is compared with each smaller one whose rarest vertex it holds, until one is a subset.
    pub fn classes(&self, options: &Options) -> Result<Classes> {
        let kind = self.condition_kind();
        if kind != ConditionKind::Explicit {
            return Err(Error::Unsupported(format!("this {kind} game has no winning sets to classify")));
        }
        let watch = Watch::new(options);
        watch.phase("classifying winning sets", 0)?;
        let meter = Meter::new(&watch);
        Classes::recognise(&mut Sets::new(self, &meter)?, &meter)
    }
}

impl Classes {
    /// Whether the condition belongs to `class`.
    pub fn contains(&self, class: Class) -> bool {
        match class {
            Class::FullySeparated => self.fully_separated,
            Class::Linear => self.linear,
            Class::AntiChain => self.anti_chain,
        }
    }

    /// The classes that the condition belongs to.
    pub fn iter(&self) -> impl Iterator<Item = Class> + Clone + use<> {
        let classes = *self;
        Class::ALL.iter().copied().filter(move |&class| classes.contains(class))
    }

    pub(super) fn recognise(sets: &mut Sets, meter: &Meter) -> Result<Self> {
        let distinct = Buffer::collect(sets.distinct())?;
        let fully_separated = is_fully_separated(&distinct, sets, meter)?;
        let linear = is_linear(&distinct, sets, meter)?;
        let anti_chain = fully_separated || (!linear && is_anti_chain(&distinct, sets, meter)?);
        Ok(Self { fully_separated, linear, anti_chain })
    }
}

fn is_fully_separated(distinct: &[u32], sets: &Sets, meter: &Meter) -> Result<bool> {
    for &set in distinct {
        if sets.rarest(set, meter)?.1 > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_linear(distinct: &[u32], sets: &mut Sets, meter: &Meter) -> Result<bool> {
    for pair in distinct.windows(2) {
        sets.mark(pair[1], meter)?;
        if !sets.is_within(pair[0], pair[1], meter)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_anti_chain(distinct: &[u32], sets: &mut Sets, meter: &Meter) -> Result<bool> {
    let (mut smaller, mut subsets) = (SubsetIndex::new(sets, meter)?, Buffer::new());
    for &set in distinct {
        smaller.find(set, sets, &mut subsets, meter)?;
        if !subsets.is_empty() {
            return Ok(false);
        }
        smaller.add(set, sets, meter)?;
    }
    Ok(true)
}
