//! Looks for a loop that a priority of the wrong parity decides.
//!
//! Peeling off one priority at a time would be quadratic. Instead the range of priorities is halved: a loop
//! decided in the lower half lies within a component of the lower half, and one decided in the upper half
//! remains a loop when those components are contracted. Each arc goes to one side only.

use super::loops::{Arc, Loops, bring_forward};
use crate::base::memory::Buffer;
use crate::game::Named;
use crate::verify::reject;
use crate::{Error, Game, Parity, Player, Result, Vertex};

/// What an arc carries: the priority of the vertex that it leaves.
#[derive(Clone, Copy)]
pub(super) struct Weighted {
    /// The heaviest step of a loop decides it.
    weight: u64,
    vertex: Vertex,
    player: Player,
    /// Whether `player` loses a loop that this step decides, and there may still be one.
    suspect: bool,
}

impl Weighted {
    /// A step from `vertex` in a play that `player` claims to win.
    pub(super) fn at(game: &Game, parity: Parity, vertex: Vertex, player: Player) -> Result<Self> {
        let priority = game.priority(vertex)?;
        let weight = if parity.is_max() { priority } else { !priority };
        Ok(Self { weight, vertex, player, suspect: parity.winner(priority) != player })
    }

    fn fault(self, game: &Game) -> Error {
        let (player, vertex) = (self.player, Named(game, self.vertex));
        let priority = game.priority(self.vertex).unwrap_or_default();
        reject(format_args!(
            "player {player}'s strategy allows a loop through vertex {vertex}, and loses it by that vertex's \
             priority {priority}"
        ))
    }
}

pub(super) fn check(game: &Game, arcs: Buffer<Arc<Weighted>>, loops: &mut Loops<'_>) -> Result<()> {
    let mut graphs = Buffer::collect([arcs])?;
    while let Some(mut arcs) = graphs.pop() {
        let Some((_, heaviest)) = suspect_weights(&arcs, loops)? else { continue };
        let light = bring_forward(&mut arcs, loops.watch, |arc| Ok(arc.label.weight <= heaviest))?;
        arcs.truncate(light);
        loops.keep_on_loops(&mut arcs)?;
        let Some((lightest, heaviest)) = suspect_weights(&arcs, loops)? else { continue };
        graphs.extend(halve(game, &arcs, lightest + (heaviest - lightest) / 2, loops)?)?;
    }
    Ok(())
}

/// The least and the greatest weight of a suspect step, if there is one.
fn suspect_weights(arcs: &[Arc<Weighted>], loops: &Loops<'_>) -> Result<Option<(u64, u64)>> {
    let (mut least, mut greatest) = (u64::MAX, 0);
    loops.watch.in_runs(arcs.len(), |run| {
        for arc in arcs[run].iter().filter(|arc| arc.label.suspect) {
            (least, greatest) = (least.min(arc.label.weight), greatest.max(arc.label.weight));
        }
    })?;
    Ok((least <= greatest).then_some((least, greatest)))
}

/// Two graphs with the same lost loops as `arcs`: those decided above `middle`, and those decided below.
fn halve(
    game: &Game,
    arcs: &[Arc<Weighted>],
    middle: u64,
    loops: &mut Loops<'_>,
) -> Result<[Buffer<Arc<Weighted>>; 2]> {
    loops.search(arcs, |step| step.weight <= middle)?;
    let (mut upper, mut lower) = (Buffer::new(), Buffer::new());
    for arc in arcs {
        loops.watch.tick(1)?;
        let step = arc.label;
        if !loops.joins(arc) {
            let label = Weighted { suspect: step.suspect && step.weight > middle, ..step };
            upper.push(Arc { from: loops.leader(arc.from), to: loops.leader(arc.to), label })?;
        } else if step.weight < middle || (step.weight == middle && !step.suspect) {
            lower.push(*arc)?;
        } else if step.suspect {
            // No heavier steps lead back from its end to its start.
            return Err(step.fault(game));
        }
    }
    Ok([upper, lower])
}
