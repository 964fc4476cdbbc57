//! Shortest ways in explicit games.
//!
//! Where player 0 can force the play to her goal, these moves replace those of a derivation. A play that takes one
//! keeps to them until it is there, so the derivation still serves everywhere else.

use std::sync::OnceLock;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::HeldForest;
use crate::solvers::explicit::reasons::{HeldSets, Region, Rule, Subarena};
use crate::strategy::controller::window_of_goals;
use crate::{Player, Result, Solution, Vertex};

/// Each goal takes a pass over its set and a table, so only sets up to this size have ways.
const MOST_VERTICES: usize = 1 << 10;
const MOST_EDGES: usize = 1 << 15;

/// All tables together may have this many entries, and so many more for each member of a set.
const FREE_ENTRIES: usize = 1 << 25;
const ENTRIES_PER_MEMBER: usize = 64;

const NONE: u16 = u16::MAX;

/// The arena of an attractor.
pub(super) struct Field<'a> {
    pub(super) owners: &'a [Player],
    pub(super) predecessors: &'a Adjacency,
    pub(super) degrees: Buffer<u32>,
}

impl Field<'_> {
    /// Tells `found` each other vertex from which `player` forces the play to `goals`, nearest first, with the
    /// successor that settled it. Counts them and the goals.
    pub(super) fn attract(
        self,
        player: Player,
        goals: Buffer<u32>,
        watch: &Watch,
        mut found: impl FnMut(usize, u32),
    ) -> Result<usize> {
        let (mut missing, mut queue, mut done) = (self.degrees, goals, 0);
        watch.in_runs(queue.len(), |run| queue[run].iter().for_each(|&goal| missing[goal as usize] = 0))?;
        while let Some(&to) = queue.get(done).filter(|_| queue.len() < missing.len()) {
            done += 1;
            watch.tick(1 + self.predecessors.degree(to) as usize)?;
            for &from in self.predecessors.of(to) {
                let missing = &mut missing[from as usize];
                if *missing == 1 || (*missing > 1 && self.owners[from as usize] == player) {
                    *missing = 0;
                    found(from as usize, to);
                    queue.push(from)?;
                }
                *missing = missing.saturating_sub(1);
            }
        }
        Ok(queue.len())
    }
}

fn rule(owner: Player, to: u32) -> Rule {
    if owner == Player::Zero { Rule::Move(to) } else { Rule::AnyMove }
}

/// How she comes to a held set.
pub(super) struct Approach {
    /// By vertex.
    pub(super) rules: Buffer<Option<Rule>>,
    /// By winning set, or empty: whether it is a *home*, which player 1 cannot leave and which meets no other home.
    pub(super) is_home: Buffer<bool>,
}

impl Approach {
    /// The ways that the solver has derived.
    pub(super) fn derived(solution: &Solution, sets: &HeldSets, watch: &Watch) -> Result<Self> {
        Ok(Self { rules: Region::new(sets, solution.winners(), watch)?.rules, is_home: Buffer::new() })
    }

    /// She makes for the nearest home or dead end, wherever she can force that.
    pub(super) fn shortest(solution: &Solution, sets: &HeldSets, watch: &Watch) -> Result<Self> {
        let (game, winners, forest) = (solution.game(), solution.winners(), solution.held_forest(watch)?);
        let (owners, degrees) = (game.owners(), game.arena.out_degrees(watch)?);
        let (mut rules, mut goals, mut region) = (watch.filled(owners.len(), None)?, Buffer::new(), 0);
        for run in watch.runs(owners.len()) {
            for vertex in run?.filter(|&vertex| winners[vertex] == Player::Zero) {
                region += 1;
                goals.extend((degrees[vertex] == 0).then_some(vertex as Vertex))?;
            }
        }
        let mut is_home = watch.filled(game.sets.len(), false)?;
        for (held, &set) in (0..).zip(&forest.numbers) {
            watch.tick(1)?;
            if !is_closed(sets, &forest, held, watch)? {
                continue;
            }
            let members = game.sets.get(set as usize);
            let mut is_free = true;
            watch.in_runs(members.len(), |run| {
                is_free = is_free && members[run].iter().all(|&member| rules[member as usize].is_none())
            })?;
            for run in watch.runs(if is_free { members.len() } else { 0 }) {
                let members = &members[run?];
                members.iter().for_each(|&member| rules[member as usize] = Some(Rule::Hold(set)));
                goals.extend_from_slice(members)?;
            }
            is_home[set as usize] = is_free;
        }
        let mut count = goals.len();
        if count < region {
            let field = Field { owners, predecessors: game.arena.predecessors(watch)?, degrees };
            count = field
                .attract(Player::Zero, goals, watch, |from, to| rules[from] = Some(rule(owners[from], to)))?;
        }
        if count < region {
            let derived = Self::derived(solution, sets, watch)?.rules;
            watch.in_runs(rules.len(), |run| {
                run.for_each(|vertex| rules[vertex] = rules[vertex].or(derived[vertex]))
            })?;
        }
        Ok(Self { rules, is_home })
    }
}

fn is_closed(sets: &HeldSets, forest: &HeldForest, held: u32, watch: &Watch) -> Result<bool> {
    let (parts, set) = (forest.parts(held), forest.numbers[held as usize]);
    if !parts.exits.is_empty() || parts.hubs.is_empty() {
        return Ok(parts.exits.is_empty());
    }
    // Few sets can hold all the successors of a hub, so the others are ruled out by their size.
    let size = sets.game().sets.size(set as usize);
    let are_too_many = |&hub: &Vertex| sets.edges.successors(hub).chunk_by(Vertex::eq).nth(size).is_some();
    watch.tick(size)?;
    if parts.hubs.iter().any(are_too_many) {
        return Ok(false);
    }
    let members = sets.members(set, watch)?;
    for &hub in parts.hubs {
        watch.tick(sets.edges.successors(hub).len())?;
        if !sets.edges.successors(hub).iter().all(|&to| members.contains(to)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The most vertices of a set that has [`Ways`].
pub(super) fn size_limit(sets: &HeldSets, watch: &Watch) -> Result<usize> {
    let (mut room, sizes) =
        (FREE_ENTRIES, sets.by_size().iter().map(|&set| sets.game().sets.size(set as usize)));
    for size in sizes.take_while(|&size| size <= MOST_VERTICES) {
        watch.tick(1)?;
        let Some(left) = room.saturating_add(ENTRIES_PER_MEMBER * size).checked_sub(size * size) else {
            return Ok(size - 1);
        };
        room = left;
    }
    Ok(MOST_VERTICES)
}

/// The ways to the goals of one held set. Each is found when a play first needs it.
pub(super) struct Ways {
    owners: Buffer<Player>,
    predecessors: Adjacency,
    degrees: Buffer<u32>,
    /// The place of each goal, and the number of the goal at each place.
    goals: Buffer<u32>,
    numbers: Buffer<u16>,
    /// By goal and place: a successor on the way.
    tables: Buffer<OnceLock<Buffer<u16>>>,
}

impl Ways {
    pub(super) fn fit(subarena: &Subarena, size_limit: usize) -> bool {
        subarena.len() <= size_limit && subarena.predecessors.items.len() <= MOST_EDGES
    }

    pub(super) fn new(
        owners: Buffer<Player>,
        predecessors: Adjacency,
        degrees: Buffer<u32>,
        goals: Buffer<u32>,
    ) -> Result<Self> {
        let mut numbers = Buffer::filled(owners.len(), NONE)?;
        (0..).zip(&goals).for_each(|(number, &place)| numbers[place as usize] = number);
        let tables = Buffer::collect(goals.iter().map(|_| OnceLock::new()))?;
        Ok(Self { owners, predecessors, degrees, goals, numbers, tables })
    }

    /// The rule at `place`, if she can force the play from there to the goal with this number.
    pub(super) fn rule(&self, place: u32, goal: u32, watch: &Watch) -> Result<Option<Rule>> {
        let slot = &self.tables[goal as usize];
        let table = match slot.get() {
            Some(table) => table,
            None => {
                let (mut table, degrees) =
                    (Buffer::filled(self.owners.len(), NONE)?, Buffer::from_slice(&self.degrees)?);
                let field = Field { owners: &self.owners, predecessors: &self.predecessors, degrees };
                let goals = Buffer::from_slice(&[self.goals[goal as usize]])?;
                field.attract(Player::Zero, goals, watch, |from, to| table[from] = to as u16)?;
                slot.get_or_init(|| table)
            }
        };
        let to = table[place as usize];
        Ok((to != NONE).then(|| rule(self.owners[place as usize], to.into())))
    }

    /// The goal that is due once the play has come to `place`, if it was `goal` before.
    ///
    /// Bit i of `passed` says that this round has already seen the goal that comes i + 1 after it.
    pub(super) fn next_goal(&self, place: u32, mut goal: u32, passed: &mut u32) -> u32 {
        let (seen, count) = (u32::from(self.numbers[place as usize]), self.goals.len() as u32);
        if seen == goal {
            let skipped = passed.trailing_ones() + 1;
            (goal, *passed) = (goal + skipped, *passed >> skipped);
            // The step that ends a round counts for the next too.
            if goal == count {
                goal = u32::from(seen == 0) % count;
            }
        }
        let window = window_of_goals(self.goals.len());
        if goal < seen && seen < count && seen - goal <= window {
            *passed |= 1 << (seen - goal - 1);
        }
        goal
    }
}
