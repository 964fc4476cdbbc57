//! The subgames that player 1 wins entirely, and the phases of its play in each.
//!
//! In such a subgame every held set has an exit. That stays so outside any attractor of player 1, and in the
//! trap that shows a winning set not to be held, so these are won entirely too.

use std::cmp::Reverse;
use std::sync::Arc;

use super::ways::Field;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::explicit::reasons::{Finding, HeldSets, Members, Subarena};
use crate::{Error, Game, Player, Result, Solution};

/// What player 1 does at a vertex during a phase.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The vertex is in the phase's target.
    Target,
    /// The play is drawn to the target, through this place if player 1 owns the vertex.
    Attracted(u32),
    /// The vertex is in the smaller subgame outside the attractor.
    Outside,
}

pub(super) struct Subgame {
    pub(super) arena: Subarena,
    /// The winning sets within it, by decreasing size.
    sets: Buffer<u32>,
}

/// One target in a subgame, with its attractor.
pub(super) struct Phase {
    pub(super) subgame: Arc<Subgame>,
    pub(super) roles: Buffer<Role>,
    /// Whether the target is a trap to stay in. Otherwise one visit ends the phase.
    pub(super) is_trap: bool,
    /// The winning sets that no target so far lies outside.
    pending: Buffer<u32>,
}

impl Subgame {
    fn new(held: &HeldSets, members: Members, candidates: &[u32], watch: &Watch) -> Result<Arc<Self>> {
        let mut sets = Buffer::new();
        for &set in candidates {
            let vertices = held.game().sets.get(set as usize);
            watch.tick(1 + vertices.len())?;
            if !vertices.is_empty() && vertices.iter().all(|&vertex| members.contains(vertex)) {
                sets.push(set)?;
            }
        }
        Ok(Arc::new(Self { arena: Subarena::new(&held.edges, members, watch)?, sets }))
    }

    /// Player 1's attractor of `target`, as a phase.
    fn attract(
        self: Arc<Self>,
        target: impl Iterator<Item = u32>,
        is_trap: bool,
        pending: Buffer<u32>,
        watch: &Watch,
    ) -> Result<Phase> {
        let (target, Subarena { owners, predecessors, degrees, .. }) =
            (Buffer::collect(target)?, &self.arena);
        let mut roles = Buffer::filled(owners.len(), Role::Outside)?;
        target.iter().for_each(|&place| roles[place as usize] = Role::Target);
        let field = Field { owners, predecessors, degrees: Buffer::from_slice(degrees)? };
        field.attract(Player::One, target, watch, |from, to| roles[from] = Role::Attracted(to))?;
        Ok(Phase { subgame: self, roles, is_trap, pending })
    }

    /// The phase whose target is all that lies outside a group of the sets in `open`, which are proper subsets.
    ///
    /// A group may cover half of what its largest set leaves over. That keeps both the phases few and the
    /// nesting shallow, where one phase for each set or each vertex would not.
    fn spoil(self: Arc<Self>, game: &Game, open: &[u32], watch: &Watch) -> Result<Phase> {
        let members = &self.arena.members;
        let largest = open.first().map_or(0, |&set| game.sets.get(set as usize).len());
        let mut room = (members.len() + largest) / 2;
        let mut covered = Buffer::filled(members.len(), false)?;
        let mut pending = Buffer::new();
        for &set in open {
            let vertices = game.sets.get(set as usize);
            watch.tick(vertices.len())?;
            let places = vertices.iter().filter_map(|&vertex| members.place(vertex));
            let new = places.clone().filter(|&place| !covered[place as usize]).count();
            if new <= room {
                room -= new;
                places.for_each(|place| covered[place as usize] = true);
            } else {
                pending.push(set)?;
            }
        }
        let target = (0..).zip(&covered).filter(|&(_, &covered)| !covered).map(|(place, _)| place);
        self.attract(target, false, pending, watch)
    }
}

impl Phase {
    /// The one phase of player 1's whole region, which makes for the dead ends.
    pub(super) fn root(solution: &Solution, held: &HeldSets, watch: &Watch) -> Result<Self> {
        let sets = &held.game().sets;
        let mut candidates = Buffer::collect(0..sets.len() as u32)?;
        watch.sort_by_key(&mut candidates, |&set| (Reverse(sets.get(set as usize).len()), set))?;
        let region =
            Subgame::new(held, Members::new(solution.region(Player::One), watch)?, &candidates, watch)?;
        Arc::clone(&region).attract(region.arena.dead_ends(), false, Buffer::new(), watch)
    }

    /// The first phase of the subgame on the vertices that have `role` in this phase.
    pub(super) fn enter(&self, role: Role, held: &HeldSets, watch: &Watch) -> Result<Self> {
        let vertices = self.subgame.arena.members.list().iter().zip(&self.roles);
        let members =
            Members::new(vertices.filter(|&(_, &its)| its == role).map(|(&vertex, _)| vertex), watch)?;
        let subgame = Subgame::new(held, members, &self.subgame.sets, watch)?;
        let (arena, game) = (&subgame.arena, held.game());
        if subgame.sets.first().is_none_or(|&set| game.sets.get(set as usize).len() < arena.len()) {
            return Arc::clone(&subgame).spoil(game, &subgame.sets, watch);
        }
        let Finding::Trap { trap, .. } = held.examine(arena, None, watch)? else {
            return Err(Error::Internal(format!("winning set {} has no trap for player 1", subgame.sets[0])));
        };
        let target = trap.list().iter().filter_map(|&vertex| arena.members.place(vertex));
        Arc::clone(&subgame).attract(target, true, Buffer::new(), watch)
    }

    /// Whether the first phase comes after this one.
    pub(super) fn is_last(&self) -> bool {
        self.pending.is_empty()
    }

    pub(super) fn next(&self, game: &Game, watch: &Watch) -> Result<Self> {
        Arc::clone(&self.subgame).spoil(game, &self.pending, watch)
    }

    /// A measure of the memory that it keeps alive.
    pub(super) fn weight(&self) -> usize {
        const FIXED: usize = 16;
        FIXED + self.roles.len() + self.subgame.arena.predecessors.items.len() + self.subgame.sets.len()
    }
}
