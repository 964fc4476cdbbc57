//! Player 1's controller: a stack of nested subgames, each in one of its phases.
//!
//! There can be exponentially many subgames, so each is computed when a play first needs it, and they are
//! dropped again when they have grown too many.

use std::sync::Arc;

use super::subgame::{Phase, Role};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::explicit::reasons::HeldSets;
use crate::solvers::explicit::reasons::NOWHERE;
use crate::strategy::{Account, Charge, Choice, Controller};
use crate::{Edge, Result, Solution, Vertex};

/// Phases are kept up to this many times the weight of those in use, or of `LEAST_KEPT` if that is more.
const KEPT_FACTOR: usize = 16;
const LEAST_KEPT: usize = 1 << 18;

/// A phase with links to those that can follow it. Links are indices, so that dropping does not recurse.
#[derive(Clone)]
struct Stage {
    phase: Arc<Phase>,
    /// Twice the phase's number in its subgame, plus one if that subgame is the trap of the one above.
    label: u32,
    next: u32,
    /// The first phases of the subgames outside the attractor and in the trap.
    children: [u32; 2],
}

pub(super) struct PlayerOne {
    held: Arc<HeldSets>,
    /// The root comes first.
    stages: Buffer<Stage>,
    weight: usize,
    max_weight: usize,
    /// The stages below the root that the play is in, outermost first.
    path: Buffer<u32>,
    /// The stages that a step has changed or added, kept apart until it is sure to succeed.
    changed: Buffer<u32>,
    /// The depth of the outermost subgame in which the last step ended a phase.
    renewed: Option<u32>,
}

impl PlayerOne {
    pub(super) fn new(solution: &Solution, held: Arc<HeldSets>, watch: &Watch) -> Result<Self> {
        let phase = Arc::new(Phase::root(solution, &held, watch)?);
        let root = Stage { phase, label: 0, next: NOWHERE, children: [NOWHERE; 2] };
        Self::on_path(held, [&root].into_iter())
    }

    /// A controller that is in these stages, the root first, and knows no others.
    fn on_path<'a>(held: Arc<HeldSets>, path: impl Iterator<Item = &'a Stage>) -> Result<Self> {
        let forget = |stage: &Stage| Stage { next: NOWHERE, children: [NOWHERE; 2], ..stage.clone() };
        let stages = Buffer::collect(path.map(forget))?;
        let weight = stages.iter().map(|stage| stage.phase.weight()).sum::<usize>();
        let (path, max_weight) =
            (Buffer::collect(1..stages.len() as u32)?, KEPT_FACTOR * weight.max(LEAST_KEPT));
        Ok(Self { held, stages, weight, max_weight, path, changed: Buffer::new(), renewed: None })
    }

    fn pruned(&self) -> Result<Self> {
        let path = [0].iter().chain(&self.path).map(|&stage| &self.stages[stage as usize]);
        Self::on_path(Arc::clone(&self.held), path)
    }

    fn add(&mut self, phase: Phase, label: u32) -> Result<u32> {
        self.stages.reserve(1)?;
        self.weight += phase.weight();
        self.stages.push(Stage { phase: Arc::new(phase), label, next: NOWHERE, children: [NOWHERE; 2] })?;
        Ok(self.stages.len() as u32 - 1)
    }

    /// The first phase of a subgame of `parent`: its trap if `side` is 1, and the outside if it is 0.
    fn child(&mut self, parent: u32, side: u32, watch: &Watch) -> Result<u32> {
        let stage = &self.stages[parent as usize];
        if stage.children[side as usize] == NOWHERE {
            let phase = stage.phase.enter([Role::Outside, Role::Target][side as usize], &self.held, watch)?;
            self.stages[parent as usize].children[side as usize] = self.add(phase, side)?;
        }
        Ok(self.stages[parent as usize].children[side as usize])
    }

    /// The phase after `current`, whose subgame lies in `parent`.
    fn next(&mut self, parent: u32, current: u32, watch: &Watch) -> Result<u32> {
        let stage = &self.stages[current as usize];
        if stage.phase.is_last() {
            return if stage.label < 2 { Ok(current) } else { self.child(parent, stage.label % 2, watch) };
        }
        if stage.next == NOWHERE {
            let phase = stage.phase.next(self.held.game(), watch)?;
            self.stages[current as usize].next = self.add(phase, stage.label + 2)?;
        }
        Ok(self.stages[current as usize].next)
    }

    /// The stage at `depth` of the path, the root being at 0.
    fn at_depth(&self, depth: usize) -> u32 {
        depth.checked_sub(1).map_or(0, |index| self.path[index])
    }

    /// How many subgames of the path hold `vertex`.
    fn depth_of(&self, vertex: Vertex) -> usize {
        self.path.partition_point(|&stage| {
            self.stages[stage as usize].phase.subgame.arena.members.contains(vertex)
        })
    }

    /// Drops the phases that are not in use, if there are too many.
    fn make_room(&mut self) -> Result<()> {
        if self.weight > self.max_weight {
            *self = self.pruned()?;
        }
        Ok(())
    }
}

impl Controller for PlayerOne {
    fn step(&mut self, at: Vertex, _: Option<u32>, watch: &Watch) -> Result<Choice> {
        self.make_room()?;
        self.renewed = None;
        let depth = self.depth_of(at);
        let (mut parent, mut current) = (self.at_depth(depth.saturating_sub(1)), self.at_depth(depth));
        self.changed.clear();
        // The label of the first phase that this step has ended in the subgame at hand.
        let mut ended = None;
        let choice = loop {
            let &Stage { ref phase, label, .. } = &self.stages[current as usize];
            let arena = &phase.subgame.arena;
            let place = arena.members.place(at).expect("the play stays in player 1's region") as usize;
            let move_to =
                |to| if to == NOWHERE { Choice::None } else { Choice::Vertex(arena.members.at(to)) };
            let side = match phase.roles[place] {
                Role::Outside => 0,
                Role::Target if phase.is_trap => 1,
                Role::Attracted(to) => break move_to(to),
                // It makes for the next target at once, unless the vertex lies in all of them.
                Role::Target if ended == Some(label) => break move_to(arena.stays[place]),
                Role::Target => {
                    ended.get_or_insert(label);
                    self.renewed.get_or_insert((depth + self.changed.len()) as u32);
                    current = self.next(parent, current, watch)?;
                    continue;
                }
            };
            self.changed.push(current)?;
            (parent, current, ended) = (current, self.child(current, side, watch)?, None);
        };
        self.changed.push(current)?;
        self.path.reserve(self.changed.len())?;
        self.path.truncate(depth.saturating_sub(1));
        self.path.extend_from_slice(&self.changed[usize::from(depth == 0)..])?;
        Ok(choice)
    }

    /// A detour belongs to the innermost subgame that it stays in.
    fn charge(&self, edge: Edge, _: &[Account]) -> Charge {
        Charge::Detour(self.depth_of(self.held.edges.target(edge)) as u32)
    }

    fn renewed(&self) -> Option<u32> {
        self.renewed
    }

    /// Innermost subgames in their first phase are left out: entering them afresh comes to the same.
    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        let labels = self.path.iter().map(|&stage| self.stages[stage as usize].label);
        let kept = labels.clone().rposition(|label| label >= 2).map_or(0, |last| last + 1);
        Ok(key.extend(labels.take(kept))?)
    }

    fn restore(&mut self, key: &[u32], watch: &Watch) -> Result<()> {
        self.path.clear();
        for &label in key {
            let parent = self.at_depth(self.path.len());
            let mut stage = self.child(parent, label % 2, watch)?;
            for _ in 0..label / 2 {
                watch.tick(1)?;
                stage = self.next(parent, stage, watch)?;
            }
            self.path.push(stage)?;
        }
        Ok(())
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let (stages, path) = (Buffer::from_slice(&self.stages)?, Buffer::from_slice(&self.path)?);
        Ok(Box::new(Self { held: Arc::clone(&self.held), stages, path, changed: Buffer::new(), ..*self }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Game, Options, Player};

    /// Every vertex leads to every other, and player 1 wins only by seeing them all.
    fn complete_game(count: Vertex) -> Result<Game> {
        let mut game = Game::new();
        for vertex in 0..count {
            game.add_vertex(if vertex < 2 { Player::Zero } else { Player::One })?;
        }
        for (from, to) in (0..count * count).map(|pair| (pair / count, pair % count)) {
            if from.max(to) >= 2 {
                game.add_edge(from, to)?;
            }
        }
        for set in 1..(1 << count) - 1 {
            game.add_winning_set(&(0..count).filter(|vertex| set >> vertex & 1 == 1).collect::<Vec<_>>())?;
        }
        Ok(game)
    }

    #[test]
    fn dropping_phases_changes_no_move() -> Result<()> {
        let (solution, watch) = (complete_game(7)?.solve(&Options::new())?, &Watch::unlimited());
        let new = || PlayerOne::new(&solution, solution.held_sets(watch)?, watch);
        let (mut keeping, mut dropping, mut at) = (new()?, new()?, 0);
        for turn in 0..500 {
            dropping.max_weight = 0;
            let choice = keeping.step(at, None, watch)?;
            assert_eq!(dropping.step(at, None, watch)?, choice);
            at = match choice {
                Choice::Vertex(to) if at >= 2 => to,
                _ => 2 + turn * turn % 5,
            };
        }
        assert!(dropping.stages.len() < keeping.stages.len());
        Ok(())
    }
}
