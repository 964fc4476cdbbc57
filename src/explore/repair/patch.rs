//! Solves some closed vertices as a game of their own, in time for them and their edges alone.

use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::explore::working::SINKS;
use crate::game::{Arena, Direction};
use crate::kernel::Outcome;
use crate::memo::{Decisions, IN_PART, NO_MOVE, Part, Standing};
use crate::{DeadEnds, Edge, Error, Game, Player, Result, Vertex, solvers};

const FIRST: usize = SINKS as usize;

/// A solved game whose vertices are a sink for each player, and then `vertices`.
pub(super) struct Patch {
    game: Game,
    outcome: Outcome,
    pub(super) vertices: Buffer<Vertex>,
    edges: Buffer<Edge>,
}

/// `vertices` increase, and `border` says who wins a play that leaves them.
pub(super) fn solve(
    known: &mut Decisions,
    whole: &Game,
    vertices: Buffer<Vertex>,
    border: impl Fn(&Decisions, Vertex) -> Option<Player>,
    watch: &Watch,
) -> Result<Patch> {
    let rows = whole.edge_rows(Direction::Out, watch)?;
    watch.grow(&mut known.repair.places, whole.vertex_count(), 0)?;
    (0..).zip(&vertices).for_each(|(place, &vertex)| known.repair.places[vertex as usize] = place);
    let place_of = |vertex: Vertex| {
        let place = known.repair.places[vertex as usize];
        (vertices.get(place as usize) == Some(&vertex)).then_some(place + SINKS)
    };
    let (mut owners, mut coloured) = (Buffer::from_slice(&[Player::One, Player::Zero])?, Buffer::new());
    coloured.extend([NO_VERTEX; FIRST])?;
    let (mut edges, mut sources, mut targets) = (Buffer::new(), Buffer::new(), Buffer::new());
    for (place, &vertex) in (SINKS..).zip(&vertices) {
        watch.tick(1 + rows.of(vertex).len())?;
        for &edge in rows.of(vertex).iter().filter(|&&edge| whole.is_in_force(edge)) {
            let to = whole.arena.targets[edge as usize];
            let target = place_of(to).or_else(|| border(known, to).map(|winner| winner as u32));
            targets.push(
                target.ok_or_else(|| Error::Internal(format!("vertex {to} borders a patch undecided")))?,
            )?;
            sources.push(place)?;
            edges.push(edge)?;
        }
        // A dead end belongs to its loser, so that one rule serves the sinks too.
        let is_end = sources.last() != Some(&place);
        owners.push(if is_end {
            whole.winner_at_end(vertex).opponent()
        } else {
            whole.owners()[vertex as usize]
        })?;
        coloured.push(if whole.assumption(vertex).is_some() { NO_VERTEX } else { vertex })?;
    }
    let mut game = whole.part(Arena::new(owners, sources, targets)?, &coloured, &edges, watch)?;
    game.set_dead_ends(DeadEnds::StuckLoses);
    let mut members = Buffer::new();
    for set in whole.winning_sets() {
        members.clear();
        members.extend(set.iter().map_while(|&member| place_of(member)))?;
        watch.tick(1 + members.len())?;
        if members.len() == set.len() {
            game.add_winning_set(&members)?;
        }
    }
    let solve = if known.plan.is_some() { solvers::solve_for_a_plan } else { solvers::solve };
    let outcome = solve(&mut game, watch)?;
    Ok(Patch { game, outcome, vertices, edges })
}

impl Patch {
    pub(super) fn won_by(&self, player: Player) -> impl Iterator<Item = Vertex> {
        let all = self.vertices.iter().zip(&self.outcome.winners[FIRST..]);
        all.filter(move |pair| *pair.1 == player).map(|pair| *pair.0)
    }

    /// Decides its vertices, or `only` those of one winner, and notes how they are won. None of them is in a part.
    pub(super) fn adopt(
        &self,
        known: &mut Decisions,
        whole: &Game,
        only: Option<Player>,
        watch: &Watch,
    ) -> Result<()> {
        let is_taken = |place: u32| only.is_none_or(|only| self.outcome.winners[place as usize] == only);
        let vertex = |place: u32| self.vertices[place as usize - FIRST];
        let places = (SINKS..self.game.vertex_count() as u32).filter(|&place| is_taken(place));
        watch.tick(self.vertices.len() + self.edges.len())?;
        known.standings.resize(whole.vertex_count(), Standing::default())?;
        match (&mut known.plan, self.outcome.plan()) {
            (Some(plan), Some(found)) => {
                let (plan, mut parts) = (plan.make_mut()?, Buffer::new());
                watch.grow(&mut plan.moves, whole.vertex_count(), NO_MOVE)?;
                for part in found.parts.iter().filter(|part| is_taken(part.vertices[0])) {
                    parts.push(Part {
                        vertices: Buffer::collect(part.vertices.iter().map(|&place| vertex(place)))?,
                        edges: Buffer::collect(part.edges.iter().map(|&edge| self.edges[edge as usize]))?,
                    })?;
                    watch.grow(&mut plan.part_numbers, whole.vertex_count(), 0)?;
                }
                // With room made, nothing can fail before the vertices are decided.
                plan.parts.reserve(parts.len())?;
                places.clone().for_each(|place| plan.moves[vertex(place) as usize] = NO_MOVE);
                // A successor may be a sink, which only the edge can turn back into a vertex.
                for (edge, &from) in (0..).zip(&self.game.arena.sources).filter(|step| is_taken(*step.1)) {
                    if found.moves[from as usize] == self.game.move_along(edge) {
                        plan.moves[vertex(from) as usize] = whole.move_along(self.edges[edge as usize]);
                    }
                }
                while let Some(part) = parts.pop() {
                    for &member in &part.vertices {
                        (plan.moves[member as usize], plan.part_numbers[member as usize]) =
                            (IN_PART, plan.parts.len() as u32);
                    }
                    plan.parts.push(part)?;
                }
            }
            (plan, _) => *plan = None,
        }
        places.for_each(|place| known.settle(vertex(place), self.outcome.winners[place as usize]));
        Ok(())
    }
}
