//! Sets of edges within which every play is won.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::graph::ComponentSearch;
use crate::memo::{NO_MOVE, Plan};
use crate::solution::{Board, Judge, Survey, priorities, retain};
use crate::solvers::PartSolver;
use crate::{Condition, Edge, Options, Player, Result, Solution, Vertex};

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
        let board = Board::with_moves(finished, player, moves, &Plan::default(), watch)?;
        let (priorities, mut solver) = (priorities(game, player, watch)?, None);
        let mut judge = match (&priorities, game.condition()) {
            (Some(priorities), _) => Judge::Priorities(priorities),
            (None, Condition::EmersonLei(formula)) => {
                Judge::Formula(solver.insert(PartSolver::new(game, formula, watch)?))
            }
            _ => Judge::Wary,
        };
        let Survey { board, tolls, .. } = Survey::new(board, &mut judge, None, false, watch)?;
        let tolls = &tolls.of_edges[..];
        let is_kept = watch.tabulate(tolls.len(), |slot| tolls[slot].is_free())?;
        let edges = self.game().edge_count();
        let is_small = edges <= effort.saturating_mul(EXHAUSTED_EDGES);
        let steps = if is_small { usize::MAX } else { effort.saturating_mul(edges / EDGES_PER_STEP) };
        let mut widening =
            Widening { board: &board, is_kept, end: watch.meter().saturating_add(steps as u64), watch };
        widening.run(priorities.as_deref())?;

        let mut is_listed = watch.filled(game.edge_count(), false)?;
        (board.edges.iter().zip(&widening.is_kept))
            .for_each(|(&edge, &is_kept)| is_listed[edge as usize] = is_kept);
        if game.goal().is_some() {
            watch.in_runs(edges, |run| {
                for edge in run {
                    let (from, to) = (game.arena.sources[edge], game.arena.targets[edge]);
                    // From a vertex where the play is won already, only the edges within the region are of use.
                    is_listed[edge] |= match game.is_won_on(player, from, None) {
                        true => winners[to as usize] == player,
                        false => game.is_won_on(player, from, Some(edge as Edge)),
                    };
                }
            })?;
        }
        let (owners, sources, is_listed) = (game.owners(), &game.arena.sources[..], &is_listed[..]);
        let is_hers = |from: usize| (owners[from] == player) & (winners[from] == player);
        let mut listed = watch.tabulate(edges, |edge| edge as Edge)?;
        retain(
            &mut listed,
            |edge| is_listed[edge as usize] & is_hers(sources[edge as usize] as usize),
            watch,
        )?;
        // The caller keeps the list, so it should hold no room for all edges.
        Ok(Buffer::from_slice(&listed)?)
    }
}

/// Adds, one by one, the detours that close no losing loop. One that does will do so with more edges too.
struct Widening<'a> {
    board: &'a Board<'a>,
    /// By slot.
    is_kept: Buffer<bool>,
    /// The reading of the watch's meter at which it gives up.
    end: u64,
    watch: &'a Watch,
}

/// The space of a search for a loop with an odd highest priority.
struct Paths {
    /// By place: the highest priority on the path there that is worst for her.
    worst: Buffer<Option<u32>>,
    queue: Buffer<u32>,
}

impl Widening<'_> {
    fn run(&mut self, priorities: Option<&[u32]>) -> Result<()> {
        let places = self.board.moves.len();
        let mut paths = Paths { worst: self.watch.filled(places, None)?, queue: Buffer::new() };
        let mut search = ComponentSearch::new(places)?;
        for slot in 0..self.is_kept.len() {
            if self.is_kept[slot] {
                continue;
            } else if self.watch.meter() >= self.end {
                break;
            }
            self.is_kept[slot] = true;
            self.is_kept[slot] = match priorities {
                Some(priorities) => self.closes_no_odd_loop(slot as u32, priorities, &mut paths)?,
                None => self.closes_no_lost_loop(slot as u32, &mut search)?,
            };
        }
        Ok(())
    }

    /// A path that is worse for her stays so when both go on alike, so each place needs only its worst.
    fn closes_no_odd_loop(&self, first: u32, priorities: &[u32], paths: &mut Paths) -> Result<bool> {
        let (board, Paths { worst, queue }) = (self.board, paths);
        let harm = |priority: u32| if priority % 2 == 1 { i64::from(priority) } else { -i64::from(priority) };
        queue.iter().for_each(|&place| worst[place as usize] = None);
        queue.clear();
        let (home, mut slots, mut so_far, mut next) =
            (board.source(first), first as usize..first as usize + 1, 0, 0);
        loop {
            self.watch.tick(1 + slots.len())?;
            for slot in slots.filter(|&slot| self.is_kept[slot]) {
                let (to, highest) =
                    (board.target(slot as u32), priorities[board.edges[slot] as usize].max(so_far));
                if to == home && highest % 2 == 1 {
                    return Ok(false);
                } else if to != home && worst[to].is_none_or(|known| harm(known) < harm(highest)) {
                    worst[to] = Some(highest);
                    queue.push(to as u32)?;
                }
            }
            let Some(&place) = queue.get(next) else { return Ok(true) };
            if self.watch.meter() >= self.end {
                return Ok(false);
            }
            (slots, so_far, next) = (board.out.range(place), worst[place as usize].unwrap_or(0), next + 1);
        }
    }

    /// Solves the edge's component, with every move left to the opponent.
    fn closes_no_lost_loop(&self, slot: u32, search: &mut ComponentSearch) -> Result<bool> {
        let (board, watch, game) = (self.board, self.watch, self.board.game);
        let (home, mut members) = (board.sources[slot as usize], Buffer::new());
        search.run_along(
            &board.out,
            [home],
            |slot, _| self.is_kept[slot],
            watch,
            |component| {
                members.clear();
                Ok(members.extend_from_slice(component)?)
            },
        )?;
        watch.sort(&mut members)?;
        let is_inner =
            |slot: usize| self.is_kept[slot] && members.binary_search(&board.out.items[slot]).is_ok();
        if !is_inner(slot as usize) {
            return Ok(true);
        }
        let slots = members.iter().flat_map(|&place| board.out.range(place)).filter(|&slot| is_inner(slot));
        let edges = Buffer::collect(slots.map(|slot| board.edges[slot]))?;
        let ends = |ends: &[Vertex]| watch.tabulate(edges.len(), |place| ends[edges[place] as usize]);
        let owners = watch.filled(game.vertex_count(), board.player.opponent())?;
        let arena = Arena::new(owners, ends(&game.arena.sources)?, ends(&game.arena.targets)?)?;
        let vertices = watch.tabulate(game.vertex_count(), |vertex| vertex as Vertex)?;
        let mut alone = game.part(arena, &vertices, &edges, watch)?;
        alone.sets = game.sets.clone();
        Ok(Solution::of(alone, watch)?.winners()[home as usize] == board.player)
    }
}
