//! Sets of edges within which every play is won.

mod choice;
mod measure;
mod widening;

use choice::{Choice, Standing};

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{NO_MOVE, Plan};
use crate::solution::{Board, Judge, Priorities, Survey};
use crate::solvers::PartSolver;
use crate::{Condition, Edge, Options, Player, Result, Solution};

const DEFAULT_EFFORT: usize = 10;

/// For each unit of effort, the search runs to its end on a game with this many edges.
const EXHAUSTED_EDGES: usize = 100;

/// On a larger game, each unit of effort is a step for so many edges.
const EDGES_PER_STEP: usize = 10;

impl Solution {
    /// Edges of `player` within its region, in increasing order, such that it wins every play that keeps to them.
    ///
    /// They include its [`positional_strategy`](Self::positional_strategy), and every step that wins a reachability
    /// or safety game at once. For safety they are all the safe edges. No edge can be added to them if the game has at
    /// most 100 edges for each unit of [effort](Options::effort), so 1,000 by default. Beyond that, the effort bounds
    /// the search for more.
    ///
    /// ```
    /// use muller::{Game, Options, Player};
    ///
    /// // Any way forward reaches vertex 2, but waiting at vertex 1 could go on for ever.
    /// let mut game = Game::new();
    /// game.add_vertices(&[Player::Zero; 3])?;
    /// game.add_edges(&[0, 0, 1, 1], &[1, 2, 2, 1])?;
    /// game.set_vertex_colours(2, &[0])?;
    /// game.set_reachability(0)?;
    /// let solution = game.solve(&Options::new())?;
    /// assert_eq!(solution.permissive_edges(Player::Zero, &Options::new())?, [0, 1, 2]);
    /// # Ok::<(), muller::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`](crate::Error::Unsupported) where there is no positional strategy. A
    /// [shield](Options::patience) serves then.
    pub fn permissive_edges(&self, player: Player, options: &Options) -> Result<Vec<Edge>> {
        let watch = &self.ledger().watch(options);
        let (solution, numbers) = self.in_force(watch)?;
        let mut edges = solution.permissive(player, options.effort.unwrap_or(DEFAULT_EFFORT), watch)?;
        numbers.all_to_host(&mut edges, watch)?;
        Ok(edges.into_vec())
    }

    fn permissive(&self, player: Player, effort: usize, watch: &Watch) -> Result<Buffer<Edge>> {
        let (finished, strategy) = (self.finished_for(player), self.positional_edges(player, watch)?);
        if strategy.iter().all(Option::is_none) && self.game().goal().is_none() {
            return Ok(Buffer::new());
        }
        let (game, winners) = (finished.game(), finished.winners());
        watch.phase("finding permissive edges", 0)?;
        let her_move = |vertex| strategy.get(vertex).copied().flatten().unwrap_or(NO_MOVE);
        let moves = watch.tabulate(game.vertex_count(), her_move)?;
        let (choice, priorities) =
            (Choice::new(finished, player, &moves, watch)?, Priorities::new(game, player, watch)?);
        let mut region = Buffer::collect(finished.region(player))?;
        match &priorities {
            Some(priorities) => measure::find_detours(&choice, &region, priorities, watch)?,
            None => {
                survey(&choice, Board::with_moves(finished, player, moves, &Plan::default(), watch)?, watch)?
            }
        }
        let edges = self.game().edge_count();
        let is_small = edges <= effort.saturating_mul(EXHAUSTED_EDGES);
        let steps = if is_small { usize::MAX } else { effort.saturating_mul(edges / EDGES_PER_STEP) };
        widening::widen(&choice, priorities.as_ref(), steps, watch)?;

        region.retain(|&vertex| game.owners()[vertex as usize] == player);
        let (mut listed, has_goal) = (Buffer::new(), game.goal().is_some());
        for &from in &region {
            let (first, slots) = (listed.len(), choice.out.range(from).len());
            watch.tick(1 + slots)?;
            // Each edge is written, and counted only if it belongs, since the answers follow no pattern.
            listed.resize(first + slots, 0)?;
            let (room, mut count) = (&mut listed[first..], 0);
            for (standing, edge, to) in choice.exits(from) {
                // From a vertex where the play is won already, only the edges within the region are of use.
                let ends_well = || match game.is_won_on(player, from, None) {
                    true => winners[to] == player,
                    false => game.is_won_on(player, from, Some(edge as Edge)),
                };
                room[count] = edge as Edge;
                count += usize::from(
                    (edge < edges) & ((standing.get() >= Standing::Settled) | (has_goal && ends_well())),
                );
            }
            listed.truncate(first + count);
        }
        if !listed.is_sorted() {
            watch.sort(&mut listed)?;
        }
        Ok(listed)
    }
}

/// Finds the detours under any condition.
fn survey(choice: &Choice, board: Board, watch: &Watch) -> Result<()> {
    let (game, mut solver) = (choice.game, None);
    let mut judge = match game.condition() {
        Condition::EmersonLei(formula) => {
            Judge::Formula(solver.insert(PartSolver::new(game, formula, watch)?))
        }
        _ => Judge::Wary,
    };
    let Survey { board, tolls, .. } = Survey::new(board, &mut judge, None, false, watch)?;
    let mut is_detour = watch.filled(game.edge_count(), false)?;
    board
        .edges
        .iter()
        .zip(&tolls.of_edges)
        .for_each(|(&edge, toll)| is_detour[edge as usize] = !toll.is_free());
    watch.in_runs(choice.edges.len(), |run| {
        run.filter(|&slot| is_detour[choice.edges[slot] as usize])
            .for_each(|slot| choice.standings[slot].set(Standing::Detour))
    })
}
