//! Families of explicit Muller games, for benchmarks and tests.

mod connectivity;
mod draft;
mod many_sets;
mod random;

use std::fmt;
use std::str::FromStr;

use crate::base::watch::Watch;
use crate::{Error, Game, Options, Result};
use draft::Draft;

/// A family of explicit Muller games that grow with one number, the size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `size` rungs; player 1 leads down to the rung below or to one random lower rung. The winning set is V.
    Ladder,
    /// `size` player 0 vertices, joined two to four parts at a time in rings. The winning set is V.
    Merge,
    /// The ladder with edges down to every lower rung.
    Triangle,
    /// A ring of `size` vertices with short edges. Short cycles and unions of overlapping ones win.
    Patches,
    /// `size` rungs, of which every prefix wins.
    Chain,
    /// A bipartite arena of `size` vertices with half of all edges. A random 70% of all subsets win.
    Powerset,
    /// A line of `size` rungs. Windows of 4, 8, … 256 rungs win, each overlapping the next by half.
    Nested,
    /// `size` small winning sets that share one vertex of each player, both of huge degree.
    Hub,
}

impl Family {
    /// Every family.
    pub const ALL: &'static [Self] = &[
        Self::Ladder,
        Self::Merge,
        Self::Triangle,
        Self::Patches,
        Self::Chain,
        Self::Powerset,
        Self::Nested,
        Self::Hub,
    ];

    /// The name that `muller generate` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ladder => "ladder",
            Self::Merge => "merge",
            Self::Triangle => "triangle",
            Self::Patches => "patches",
            Self::Chain => "chain",
            Self::Powerset => "powerset",
            Self::Nested => "nested",
            Self::Hub => "hub",
        }
    }

    /// The sizes for which the game has a vertex and fits the limits on vertices, edges and sets.
    fn sizes(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::Triangle | Self::Chain => 1..=90_000,
            Self::Powerset => 1..=30,
            _ => 1..=400_000_000,
        }
    }
}

impl Game {
    /// A game of a benchmark family. The seed decides its random choices and shuffles its vertices.
    ///
    /// ```
    /// use muller::{Family, Game, Options};
    ///
    /// let options = Options::new();
    /// assert!(Game::generate(Family::Ladder, 100, 1, &options)?.is_forced_connected(&options)?);
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn generate(family: Family, size: usize, seed: u64, options: &Options) -> Result<Self> {
        let sizes = family.sizes();
        if !sizes.contains(&size) {
            let (least, most) = sizes.into_inner();
            return Err(Error::InvalidArgument(format!(
                "size = {size}, but {family} takes {least} to {most}"
            )));
        }
        let watch = Watch::new(options);
        watch.phase("generating", 0)?;
        let (mut draft, size) = (Draft::new(seed, &watch), size as u32);
        match family {
            Family::Ladder => connectivity::ladder(&mut draft, size),
            Family::Merge => connectivity::merge(&mut draft, size),
            Family::Triangle => connectivity::triangle(&mut draft, size),
            Family::Patches => many_sets::patches(&mut draft, size),
            Family::Chain => many_sets::chain(&mut draft, size),
            Family::Powerset => many_sets::powerset(&mut draft, size),
            Family::Nested => many_sets::nested(&mut draft, size),
            Family::Hub => many_sets::hub(&mut draft, size),
        }?;
        draft.into_shuffled_game()
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        crate::base::options::named("family", name, Self::ALL, Self::name)
    }
}
