//! Why player 0 can or cannot hold a set of vertices.

use std::sync::Arc;

use super::search::{Outcome, SubsetExits, search};
use super::subarena::successors_within;
use super::{Inference, Members, Rule, Subarena};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::EdgeIndex;
use crate::memo::{HeldForest, NO_SET};
use crate::solvers::explicit::index::{Fit, Index};
use crate::solvers::explicit::table::{self, word};
use crate::{Error, Game, Result, Vertex};

/// The first reason that applies to a set that is not empty.
pub(crate) enum Finding {
    /// The steps by which all members derive each other, in places.
    Held(Buffer<Inference>),
    /// This member has no successor in the set.
    NoSuccessor(Vertex),
    /// This held subset has no exit in the set. It may be a copy of the set itself.
    ClosedSubset(u32),
    /// Player 1 can keep the play in `trap`, which lacks `avoided`.
    Trap { avoided: Vertex, trap: Members },
}

/// The held sets of a game, arranged to give the rules that they add to any larger set.
pub(crate) struct HeldSets {
    pub(crate) edges: Arc<EdgeIndex>,
    pub(super) forest: Arc<HeldForest>,
    lookup: Lookup,
}

/// How the held subsets of a set are found.
enum Lookup {
    Index(Index),
    /// The held set, if any, for each subset of a small arena. The index would try most sets there.
    Table(Buffer<u32>),
}

impl HeldSets {
    pub(crate) fn new(edges: Arc<EdgeIndex>, forest: Arc<HeldForest>, watch: &Watch) -> Result<Self> {
        let game = edges.game();
        let lookup = if table::pays(game) {
            let mut table = watch.filled(1 << game.vertex_count(), NO_SET)?;
            for (held, &set) in (0..).zip(&forest.numbers) {
                watch.tick(16)?;
                table[word(game.sets.get(set as usize)) as usize] = held;
            }
            Lookup::Table(table)
        } else {
            let mut index = Index::default();
            index.extend(&forest, game.vertex_count(), watch)?;
            Lookup::Index(index)
        };
        Ok(Self { edges, forest, lookup })
    }

    pub(crate) fn game(&self) -> &Game {
        self.edges.game()
    }

    /// The numbers of the held sets, by increasing size.
    pub(crate) fn by_size(&self) -> &[u32] {
        &self.forest.numbers
    }

    pub(crate) fn members(&self, set: u32, watch: &Watch) -> Result<Members> {
        Members::new(self.game().sets.get(set as usize).iter().copied(), watch)
    }

    pub(crate) fn subarena(&self, set: u32, watch: &Watch) -> Result<Subarena> {
        Subarena::new(&self.edges, self.members(set, watch)?, watch)
    }

    /// The subarena of a set that the solver found held, and the steps that show it.
    pub(crate) fn derive(&self, set: u32, watch: &Watch) -> Result<(Subarena, Buffer<Inference>)> {
        let subarena = self.subarena(set, watch)?;
        match self.examine(&subarena, Some(set), watch)? {
            Finding::Held(steps) => Ok((subarena, steps)),
            _ => Err(Error::Internal(format!("winning set {set} was found held, but has no derivation"))),
        }
    }

    /// Tests a subarena that is not empty, against every held set within it other than `itself`.
    pub(crate) fn examine(&self, subarena: &Subarena, itself: Option<u32>, watch: &Watch) -> Result<Finding> {
        let members = &subarena.members;
        if let Some(place) = subarena.dead_ends().next() {
            return Ok(Finding::NoSuccessor(members.at(place)));
        }
        let mut rules = SubsetExits::default();
        let mut closed: Option<(usize, u32)> = None;
        for &(held, ()) in &self.subsets(members, watch)? {
            let set = self.forest.numbers[held as usize];
            if Some(set) != itself && !self.add_rule(held, members, &mut rules, watch)? {
                closed = closed.max(Some((self.game().sets.size(set as usize), set)));
            }
        }
        if let Some((_, set)) = closed {
            return Ok(Finding::ClosedSubset(set));
        }
        Ok(match search(subarena, &rules, watch)? {
            Outcome::Connected(steps) => Finding::Held(steps),
            Outcome::Closed(places) => {
                let avoided = Members::new(places.iter().map(|&place| members.at(place)), watch)?;
                let rest = members.list().iter().copied().filter(|&vertex| !avoided.contains(vertex));
                Finding::Trap { avoided: avoided.at(0), trap: Members::new(rest, watch)? }
            }
        })
    }

    /// The places in the forest of the held sets within `members`.
    fn subsets(&self, members: &Members, watch: &Watch) -> Result<Buffer<(u32, ())>> {
        let mut found = Buffer::new();
        match &self.lookup {
            Lookup::Index(index) => {
                index.subsets(members.list(), &mut found, watch, |held, ()| {
                    let remainder = self.forest.parts(held).remainder;
                    watch.tick(remainder.len())?;
                    let is_inside = remainder.iter().all(|&vertex| members.contains(vertex));
                    Ok(if is_inside { Fit::Inside(()) } else { Fit::Outside })
                })?;
            }
            Lookup::Table(table) => {
                let all = word(members.list()) as usize;
                let mut subset = all;
                while subset != 0 {
                    watch.tick(1)?;
                    found.extend((table[subset] != NO_SET).then_some((table[subset], ())))?;
                    subset = (subset - 1) & all;
                }
            }
        }
        Ok(found)
    }

    /// Adds the rule of a held subset, unless it has no exit among `members`.
    fn add_rule(&self, held: u32, members: &Members, rules: &mut SubsetExits, watch: &Watch) -> Result<bool> {
        let (set, parts) = (self.forest.numbers[held as usize], self.forest.parts(held));
        let before = rules.premises.len();
        watch.tick(1 + parts.exits.len())?;
        rules.premises.extend(parts.exits.iter().filter_map(|&exit| members.place(exit)))?;
        if !parts.hubs.is_empty() {
            let subset = self.members(set, watch)?;
            for &hub in parts.hubs {
                let successors = successors_within(&self.edges, hub, members, watch)?;
                rules.premises.extend(successors.filter(|&to| !subset.contains(members.at(to))))?;
            }
        }
        if rules.premises.len() == before {
            return Ok(false);
        }
        rules.rules.resize(rules.premises.len(), rules.inferences.len() as u32)?;
        let head = members.place(parts.remainder[0]).expect("it is a subset");
        rules.inferences.push(Inference { head, rule: Rule::Hold(set) })?;
        Ok(true)
    }
}
