//! Plays a [`Plan`].

use std::sync::Arc;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::plan::{Instruction, Plan};
use crate::strategy::{Choice, Controller};
use crate::{Edge, Game, Player, Result, Vertex};

/// A round that the play is in, and its current phase.
type Stage = [u32; 2];

pub(super) struct PlanController {
    game: Game,
    player: Player,
    plan: Arc<Plan>,
    /// From the outermost round inwards.
    stages: Buffer<Stage>,
    /// Where a step writes the next stages, so that a failure changes nothing.
    spare: Buffer<Stage>,
}

impl PlanController {
    pub(super) fn new(game: &Game, player: Player, plan: Arc<Plan>) -> Self {
        Self { game: game.clone(), player, plan, stages: Buffer::new(), spare: Buffer::new() }
    }
}

impl Controller for PlanController {
    fn step(&mut self, at: Vertex, by: Option<Edge>, watch: &Watch) -> Result<Choice> {
        self.spare.clear();
        // A round keeps its phase only while the rounds outside it keep theirs.
        let mut kept = &self.stages[..];
        let mut step = self.plan.steps[at as usize];
        while let Instruction::Round(number) = step {
            watch.tick(1)?;
            let round = &self.plan.rounds[number as usize];
            let phase;
            (phase, kept) = match kept {
                [[same, phase], inner @ ..] if *same == number => {
                    let until = round.phases[*phase as usize].until;
                    if by.is_some_and(|edge| until.happens_on(&self.game, edge)) {
                        ((phase + 1) % round.phases.len() as u32, &[][..])
                    } else {
                        (*phase, inner)
                    }
                }
                _ => (0, &[][..]),
            };
            self.spare.push([number, phase])?;
            let place = round.vertices.partition_point(|&vertex| vertex < at);
            step = round.phases[phase as usize].steps[place];
        }
        std::mem::swap(&mut self.stages, &mut self.spare);
        Ok(match step {
            Instruction::Edge(edge) if self.game.owners()[at as usize] == self.player => Choice::Edge(edge),
            _ => Choice::None,
        })
    }

    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        Ok(key.extend_from_slice(self.stages.as_flattened())?)
    }

    fn implies_choice(&self) -> bool {
        true
    }

    fn restore(&mut self, key: &[u32], _: &Watch) -> Result<()> {
        self.spare.clear();
        self.spare.extend(key.chunks_exact(2).map(|stage| [stage[0], stage[1]]))?;
        std::mem::swap(&mut self.stages, &mut self.spare);
        Ok(())
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let mut copy = Self::new(&self.game, self.player, Arc::clone(&self.plan));
        copy.stages = Buffer::from_slice(&self.stages)?;
        Ok(Box::new(copy))
    }
}
