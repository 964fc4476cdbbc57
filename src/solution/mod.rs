//! Who wins where.

mod cache;
mod freedom;
mod horn;
mod in_force;
mod partial;
mod rounds;

use std::fmt;
use std::sync::Arc;

pub(crate) use freedom::{Board, Judge, Priorities, Survey, Toll};
pub(crate) use rounds::{Layer, Manner, Rounds};

use crate::base::NO_VERTEX;
use crate::base::statistics::Ledger;
use crate::base::watch::Watch;
use crate::kernel::Outcome;
use crate::solvers::paper::{self, HornRun};
use crate::{Algorithm, ConditionKind, Game, Options, Player, Result, Statistics, Vertex, explore, solvers};

impl Game {
    /// Finds the winner at every vertex.
    ///
    /// The game can still grow afterwards. Solving again keeps every winner that growth cannot change, and
    /// tests only the winning sets that a change can affect. A game with an [open](Self::set_open) vertex is refused.
    pub fn solve(&mut self, options: &Options) -> Result<Solution> {
        let watch = Watch::new(options);
        self.check_closed("solving")?;
        self.check_moore(options)?;
        watch.poll()?;
        solvers::check(self, options.algorithm)?;
        let ((outcome, horn_run), cost) = self.audited(&watch, |game| {
            if options.algorithm == Algorithm::Auto {
                return Ok((explore::solve(game, &watch)?, None));
            }
            // The paper's algorithms are run for their trace, so they use nothing that was known.
            watch.note_solve(game.vertex_count());
            let (outcome, run) = paper::solve(&*game.in_force(&watch)?, options.algorithm, &watch)?;
            explore::keep(game, &outcome, &watch)?;
            Ok((outcome, Some(run)))
        })?;
        let solution = Solution(Arc::new(Snapshot { horn_run, ..Snapshot::new(self, outcome) }));
        solution.ledger().add(&cost);
        Ok(solution)
    }
}

struct Snapshot {
    game: Game,
    outcome: Outcome,
    horn_run: Option<HornRun>,
    cache: cache::Cache,
    ledger: Arc<Ledger>,
    /// For an unfinished game, by player: a finished one in which its region is just its decided vertices.
    finished: Option<[Solution; 2]>,
    /// Whether some decided vertices may be in neither region.
    may_lack_winners: bool,
}

impl Snapshot {
    fn new(game: &Game, outcome: Outcome) -> Self {
        Self {
            game: game.clone(),
            outcome,
            horn_run: None,
            cache: Default::default(),
            ledger: Arc::default(),
            finished: None,
            may_lack_winners: false,
        }
    }
}

/// The winners of a game as it was when solved.
///
/// It never changes, outlives its game, can be read from many threads, and is cloned in constant time.
#[derive(Clone)]
pub struct Solution(Arc<Snapshot>);

impl Solution {
    pub(crate) fn new(game: &Game, outcome: Outcome) -> Self {
        debug_assert_eq!(outcome.winners.len(), game.vertex_count());
        Self(Arc::new(Snapshot::new(game, outcome)))
    }

    /// Solves a game that the library has made for itself.
    pub(crate) fn of(mut game: Game, watch: &Watch) -> Result<Self> {
        let outcome = solvers::solve(&mut game, watch)?;
        Ok(Self::new(&game, outcome))
    }

    pub(crate) fn outcome(&self) -> &Outcome {
        &self.0.outcome
    }

    /// The solution of a finished game that shows how `player` wins, with this game's numbers of vertices.
    ///
    /// Its edges have the numbers of the game [in force](Self::in_force).
    pub(crate) fn finished_for(&self, player: Player) -> &Self {
        self.0.finished.as_ref().map_or(self, |finished| &finished[player as usize])
    }

    /// The work of the solve, and since then of this solution's controllers, evidence and certificates.
    pub fn statistics(&self) -> Statistics {
        self.ledger().total()
    }

    pub(crate) fn ledger(&self) -> &Ledger {
        &self.0.ledger
    }

    /// The game that was solved.
    pub fn game(&self) -> &Game {
        &self.0.game
    }

    /// The number of vertices that the game had.
    pub fn vertex_count(&self) -> usize {
        self.game().vertex_count()
    }

    /// Who wins the plays that start at `vertex`. It is an error if the vertex is [undecided](Game::solve_partially).
    pub fn winner(&self, vertex: Vertex) -> Result<Player> {
        self.game().check_vertex("vertex", vertex)?;
        self.winner_if_decided(vertex).ok_or_else(|| self.undecided(vertex))
    }

    /// The winner at each vertex. The solution of an unfinished game has no such list, and gives an empty one.
    pub fn winners(&self) -> &[Player] {
        &self.0.outcome.winners
    }

    /// The vertices that `player` wins, in increasing order.
    pub fn region(&self, player: Player) -> impl Iterator<Item = Vertex> + Clone {
        (0..)
            .zip(self.finished_for(player).winners())
            .filter(move |&(_, &winner)| winner == player)
            .map(|(vertex, _)| vertex)
    }

    /// The successor that the winner of a parity game always moves to from `vertex`.
    ///
    /// There is one exactly where the winner owns the vertex and is not stuck. Other kinds of game are
    /// [`Unsupported`](crate::Error::Unsupported): their strategies can need memory, which a [`Strategy`](crate::Strategy) has.
    pub fn parity_move(&self, vertex: Vertex) -> Result<Option<Vertex>> {
        let winner = self.winner(vertex)?;
        Ok(Some(self.finished_for(winner).parity_moves()?[vertex as usize]).filter(|&next| next != NO_VERTEX))
    }

    /// The same for every vertex, with `NO_VERTEX` for none.
    pub(crate) fn parity_moves(&self) -> Result<&[Vertex]> {
        self.game().check_closed("a move for every vertex")?;
        let plan = self.outcome().plan().filter(|_| self.game().condition_kind() == ConditionKind::Parity);
        plan.map(|plan| &plan.moves[..]).ok_or_else(|| self.game().no_parity_game())
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("winners", &self.winners()).finish_non_exhaustive()
    }
}
