//! The edges that a strategy takes, whatever its memory holds.

use std::sync::Arc;

use super::explicit;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::Tactics;
use crate::memo::{IN_PART, NO_MOVE};
use crate::solution::{Manner, Rounds};
use crate::{ConditionKind, Edge, Error, Game, Options, Player, Result, Solution, Vertex};

/// The ways to the goals of parts are worked out for so many passes over the game, and for this many steps more.
const PASSES: usize = 32;
const FREE_STEPS: usize = 1 << 20;

/// Edges with which a player wins from every vertex of its region.
///
/// At a vertex that has none of them, any edge that stays in the region will do.
pub(crate) enum Support<'a> {
    /// A successor for each vertex.
    Successors(&'a [Vertex]),
    /// An edge for each vertex.
    Edges(&'a [Edge]),
    /// A mark for each edge.
    Marked(Buffer<bool>),
}

impl<'a> Support<'a> {
    /// `solution` is that of a finished game.
    pub(crate) fn new(solution: &'a Solution, player: Player, watch: &Watch) -> Result<Self> {
        let is_parity = solution.game().condition_kind() == ConditionKind::Parity;
        Ok(match (&solution.outcome().tactics, player) {
            (Tactics::Plan(plan), _) if is_parity => Self::Successors(&plan.moves),
            (Tactics::Plan(plan), _) if plan.parts.is_empty() => Self::Edges(&plan.moves),
            (Tactics::Plan(plan), _) => Self::Marked(planned_edges(
                solution,
                player,
                &*solution.rounds(plan, Manner::Plain, watch)?,
                watch,
            )?),
            (Tactics::Listed(listing), _) => {
                let explicit = listing.solution()?;
                let Support::Marked(mut marks) = Support::new(&explicit, listing.role(player), watch)? else {
                    unreachable!("the edges of an explicit game are marked")
                };
                marks.truncate(solution.game().edge_count());
                Self::Marked(marks)
            }
            (Tactics::Sets { .. }, Player::Zero) => Self::Marked(explicit::derived_edges(solution, watch)?),
            (Tactics::Sets { .. }, Player::One) => {
                Self::against_sets(solution, |vertex| solution.winners()[vertex as usize] == player, watch)?
            }
        })
    }

    /// Player 1's edges in an explicit game, for plays that can settle only on the winning sets `within` some vertices.
    ///
    /// It keeps every option in those sets. A play that goes on visiting any other vertex is won by that alone.
    pub(crate) fn against_sets(
        solution: &Solution,
        within: impl Fn(Vertex) -> bool,
        watch: &Watch,
    ) -> Result<Self> {
        let (game, winners) = (solution.game(), solution.winners());
        let mut is_contested = watch.filled(game.vertex_count(), false)?;
        for set in game.winning_sets() {
            let inside = set.iter().take_while(|&&vertex| within(vertex)).count();
            watch.tick(1 + inside)?;
            if inside == set.len() {
                set.iter().for_each(|&vertex| is_contested[vertex as usize] = true);
            }
        }
        let (sources, targets) = (&game.arena.sources, &game.arena.targets);
        let is_option = |edge: usize| {
            is_contested[sources[edge] as usize] && winners[targets[edge] as usize] == Player::One
        };
        Ok(Self::Marked(watch.tabulate(game.edge_count(), is_option)?))
    }

    /// Appends its edges among `open`, which are those that leave `vertex`.
    #[inline]
    pub(crate) fn edges_at(
        &self,
        game: &Game,
        vertex: Vertex,
        open: &[Edge],
        to: &mut Buffer<Edge>,
    ) -> Result<()> {
        let mut open = open.iter().copied();
        Ok(match self {
            Self::Successors(moves) => {
                to.extend(open.find(|&edge| game.arena.targets[edge as usize] == moves[vertex as usize]))
            }
            Self::Edges(edges) => to.extend(Some(edges[vertex as usize]).filter(|&edge| edge != NO_MOVE)),
            Self::Marked(marks) => to.extend(open.filter(|&edge| marks[edge as usize])),
        }?)
    }
}

/// Marks the edges that `player` takes on the way to any goal. A part that would take too long keeps all its edges.
fn planned_edges(
    solution: &Solution,
    player: Player,
    rounds: &Rounds,
    watch: &Watch,
) -> Result<Buffer<bool>> {
    let (game, winners) = (solution.game(), solution.winners());
    let mut marks = watch.filled(game.edge_count(), false)?;
    let mut steps_left = FREE_STEPS + PASSES * (game.vertex_count() + game.edge_count());
    let (mut layers, mut next) = (Buffer::collect([Arc::clone(&rounds.root)])?, 0);
    while let Some(layer) = layers.get(next).cloned() {
        next += 1;
        let mut mark = |edges: &[Edge]| {
            let is_edge = |edge: &&Edge| ![NO_MOVE, IN_PART].contains(edge);
            watch.in_runs(edges.len(), |run| {
                edges[run].iter().filter(is_edge).for_each(|&edge| marks[edge as usize] = true)
            })
        };
        mark(&layer.plan.moves)?;
        for (number, part) in
            (0..).zip(&layer.plan.parts).filter(|pair| winners[pair.1.vertices[0] as usize] == player)
        {
            let goals = rounds.goals(&layer, number, player, watch)?.events.len();
            let (known, least) = (layers.len(), part.vertices.len() + part.edges.len());
            for goal in 0..goals {
                if (goals - goal).saturating_mul(least) > steps_left {
                    layers.truncate(known);
                    mark(&part.edges)?;
                    break;
                }
                let way = rounds.way(&layer, number, goal as u32, player, watch)?;
                steps_left = steps_left.saturating_sub(way.cost);
                layers.push(way)?;
            }
        }
    }
    Ok(marks)
}

impl Solution {
    /// For each vertex, the edge that `player` always takes there to win from its whole region.
    ///
    /// There is one where the player owns and wins the vertex, unless the play ends there.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the solver's strategy has memory. It has none for parity on vertices or edges,
    /// Büchi, co-Büchi, reachability and safety, for player 0 with Rabin pairs, and for player 1 with Streett pairs.
    pub fn positional_strategy(&self, player: Player, options: &Options) -> Result<Vec<Option<Edge>>> {
        let watch = &self.ledger().watch(options);
        let (solution, numbers) = self.in_force(watch)?;
        let mut edges = solution.positional_edges(player, watch)?;
        edges.iter_mut().flatten().for_each(|edge| *edge = numbers.to_host(*edge));
        Ok(edges.into_vec())
    }

    pub(super) fn positional_edges(&self, player: Player, watch: &Watch) -> Result<Buffer<Option<Edge>>> {
        watch.phase("listing a strategy", 0)?;
        let solution = self.finished_for(player);
        let (game, winners) = (solution.game(), solution.winners());
        let moves_at = |vertex: usize| game.owners()[vertex] == player && winners[vertex] == player;
        let support = Support::new(solution, player, watch)?;
        if let Support::Edges(edges) = support {
            let edge_at = |vertex| Some(edges[vertex]).filter(|&edge| edge != NO_MOVE && moves_at(vertex));
            return watch.tabulate(self.vertex_count(), edge_at);
        }
        let out = game.arena.edges_by_source(watch)?;
        let target = |edge: &Edge| game.arena.targets[*edge as usize];
        let (mut strategy, mut taken) = (watch.filled(self.vertex_count(), None)?, Buffer::new());
        for vertex in (0..self.vertex_count() as Vertex).filter(|&vertex| moves_at(vertex as usize)) {
            watch.tick(1 + out.of(vertex).len())?;
            taken.clear();
            support.edges_at(game, vertex, out.of(vertex), &mut taken)?;
            if taken.windows(2).any(|pair| !game.are_alike(pair[0], pair[1])) {
                return Err(Error::Unsupported(format!(
                    "the strategy of player = {player} has memory: its move at vertex {vertex} depends on the \
                     play so far; use a controller"
                )));
            }
            let stays = || out.of(vertex).iter().find(|edge| winners[target(edge) as usize] == player);
            strategy[vertex as usize] = taken.first().or_else(stays).copied();
        }
        Ok(strategy)
    }
}

impl Game {
    /// Whether two edges from one vertex make the same step.
    #[inline]
    pub(crate) fn are_alike(&self, first: Edge, second: Edge) -> bool {
        self.arena.targets[first as usize] == self.arena.targets[second as usize]
            && self.colours().set_on_edge(first) == self.colours().set_on_edge(second)
    }
}
