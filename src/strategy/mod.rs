//! Controllers: objects that are told each vertex of a play and answer with a winning move.

mod controller;
mod explicit;
mod listed;
mod machine;
mod mealy;
mod planned;
mod product;
mod states;
mod support;

use std::fmt;
use std::sync::Arc;

use controller::{Choice, Controller, Positional};
pub(crate) use machine::{Draft, Edges, helper_id};
pub use machine::{Machine, Reply};
pub use mealy::{Mealy, Transition};
use planned::PlanController;
pub(crate) use product::Product;
pub(crate) use support::Support;

use crate::base::memory::Buffer;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::game::{EdgeIndex, EdgeNumbers};
use crate::kernel::Tactics;
use crate::{ConditionKind, Edge, Error, Options, Player, Result, Solution, Vertex};

/// A controller that wins for one player from every vertex of that player's region.
///
/// Tell it every vertex of the play, in order. It outlives its solution. A call that fails leaves it as it was.
///
/// ```
/// use muller::{Game, Options, Player, Strategy};
///
/// // Player 0 has to visit both spokes of a hub for ever, which takes memory.
/// let mut game = Game::new();
/// game.add_vertices(&[Player::Zero, Player::One, Player::One])?;
/// game.add_edges(&[0, 0, 1, 2], &[1, 2, 0, 0])?;
/// game.add_winning_set(&[0, 1, 2])?;
///
/// let mut strategy = Strategy::new(&game.solve(&Options::new())?, Player::Zero)?;
/// let first = strategy.next(0)?.expect("the hub is player 0's");
/// assert_eq!(strategy.next(first)?, None);
/// assert_ne!(strategy.next(0)?, Some(first));
/// # Ok::<(), muller::Error>(())
/// ```
pub struct Strategy {
    solution: Solution,
    player: Player,
    options: Options,
    edges: Arc<EdgeIndex>,
    /// Every edge in here is one of the game in force.
    numbers: EdgeNumbers,
    controller: Box<dyn Controller>,
    at: Option<Vertex>,
    chosen: Option<u32>,
}

impl Strategy {
    /// A controller for `player`, before the first vertex of a play.
    pub fn new(solution: &Solution, player: Player) -> Result<Self> {
        Self::with_options(solution, player, &Options::new())
    }

    /// As [`new`](Self::new). The limits and callbacks hold for this call and, afresh, for each step.
    pub fn with_options(solution: &Solution, player: Player, options: &Options) -> Result<Self> {
        Self::watched(solution, player, &solution.ledger().watch(options))
    }

    pub(crate) fn watched(solution: &Solution, player: Player, watch: &Watch) -> Result<Self> {
        watch.phase("preparing a controller", 0)?;
        let (solution, numbers) = solution.in_force(watch)?;
        // Plays take the host's edges alone, and never those that finish an unfinished game.
        let (edges, finished) = (solution.edge_index(watch)?, solution.finished_for(player));
        let controller: Box<dyn Controller> = match &finished.outcome().tactics {
            Tactics::Plan(plan) if plan.parts.is_empty() => {
                let has_successors = finished.game().condition_kind() == ConditionKind::Parity;
                Box::new(Positional { plan: plan.clone(), has_successors })
            }
            Tactics::Plan(plan) => {
                Box::new(PlanController::new(finished.game(), player, finished.rounds(plan, watch)?))
            }
            Tactics::Sets { .. } => explicit::controller(finished, player, watch)?,
            Tactics::Listed(listing) => Box::new(listed::ListedController::new(listing, player, watch)?),
        };
        let (solution, options) = (solution.clone(), watch.options().clone());
        Ok(Self { solution, player, options, edges, numbers, controller, at: None, chosen: None })
    }

    /// The player for whom it wins.
    pub fn player(&self) -> Player {
        self.player
    }

    /// Takes the next vertex of the play, and returns the move if the player owns it and has one.
    ///
    /// The first vertex must lie in the player's region. Each later one must be a successor of the one before,
    /// and the move returned there if there was one. Anything else is [`Error::IllegalStep`].
    ///
    /// Of the opponent's parallel edges, the play counts as taking the lowest-numbered. Where their colours
    /// differ, use [`follow_edge`](Self::follow_edge).
    pub fn next(&mut self, at: Vertex) -> Result<Option<Vertex>> {
        self.solution.game().check_vertex("at", at)?;
        let by = match (self.at, self.chosen) {
            (None, _) => self.check_start("at", at).map(|()| None)?,
            (Some(_), Some(chosen)) if self.edges.target(chosen) == at => Some(chosen),
            (Some(from), Some(chosen)) => {
                let to = self.edges.target(chosen);
                return Err(Error::IllegalStep(format!(
                    "at = {at} is not the move from {from}, which was {to}"
                )));
            }
            (Some(from), None) => Some(self.edges.between(from, at).ok_or_else(|| {
                Error::IllegalStep(format!("at = {at} is not a successor of the play's last vertex, {from}"))
            })?),
        };
        self.step(at, by)
    }

    /// As [`next`](Self::next), told the edge that the play takes. Edges are numbered from 0 as added.
    pub fn follow_edge(&mut self, edge: Edge) -> Result<Option<Vertex>> {
        self.solution.game().as_given().check_edge("edge", edge as usize)?;
        let fault = match (self.at, self.chosen_edge(), self.numbers.in_force(edge)) {
            (None, ..) => "comes before the play's first vertex".into(),
            (.., None) => "is disabled, or leaves a vertex with an assumed winner".into(),
            (Some(at), _, Some(by)) if self.edges.source(by) != at => {
                format!("does not leave the last vertex, {at}")
            }
            (_, Some(chosen), _) if chosen != edge => format!("is not the chosen edge, which was {chosen}"),
            (.., Some(by)) => return self.step(self.edges.target(by), Some(by)),
        };
        Err(Error::IllegalStep(format!("edge = {edge} {fault}")))
    }

    /// Only a step that works out a part enters the statistics, so the others take no lock.
    fn step(&mut self, at: Vertex, by: Option<Edge>) -> Result<Option<Vertex>> {
        let watch = Watch::new(&self.options);
        let result = self.advance(at, by, &watch);
        if watch.noted(Count::ControllerParts) > 0 {
            self.solution.ledger().add(&watch.take_statistics());
        }
        result
    }

    /// The edge of the move that the last step returned.
    pub fn chosen_edge(&self) -> Option<Edge> {
        self.chosen.map(|edge| self.numbers.to_host(edge))
    }

    /// Forgets the play, so that the next vertex starts a new one.
    pub fn reset(&mut self) {
        self.controller.restore(&[], &Watch::unlimited()).expect("the empty key needs no work");
        (self.at, self.chosen) = (None, None);
    }

    /// An independent controller at the same point of the same play.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            solution: self.solution.clone(),
            options: self.options.clone(),
            edges: Arc::clone(&self.edges),
            numbers: self.numbers.clone(),
            controller: self.controller.try_clone()?,
            ..*self
        })
    }

    /// What the controller remembers of the play, as a value to compare.
    ///
    /// Once a play is at a vertex for the second time with an equal memory, it has closed a loop: the controller
    /// would go round it for ever, and win. The numbers mean nothing else, and only to this controller and its clones.
    pub fn memory(&self) -> Result<Vec<u32>> {
        let mut key = Buffer::new();
        self.save(&mut key)?;
        if !self.controller.implies_choice() {
            key.extend(self.chosen)?;
        }
        Ok(key.into_vec())
    }

    /// Appends the controller's memory to `key`.
    pub(crate) fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        self.controller.save(key)
    }

    fn check_start(&self, argument: &str, vertex: Vertex) -> Result<()> {
        self.solution.game().check_vertex(argument, vertex)?;
        if self.solution.winner_if_decided(vertex) == Some(self.player) {
            return Ok(());
        }
        let player = self.player;
        Err(Error::IllegalStep(format!("{argument} = {vertex} is outside the region of player {player}")))
    }

    /// Takes a step that is known to be legal.
    pub(crate) fn advance(&mut self, at: Vertex, by: Option<u32>, watch: &Watch) -> Result<Option<Vertex>> {
        let choice = self.controller.step(at, by, watch)?;
        let owned = self.solution.game().owners()[at as usize] == self.player;
        self.chosen = match choice {
            _ if !owned => None,
            Choice::Edge(edge) => Some(edge),
            Choice::Vertex(to) => self.edges.between(at, to),
            // A play that is already won may go anywhere.
            Choice::None => self.edges.out_of(at).first().copied(),
        };
        self.at = Some(at);
        Ok(self.chosen.map(|edge| self.edges.target(edge)))
    }
}

impl fmt::Debug for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strategy").field("player", &self.player).field("at", &self.at).finish_non_exhaustive()
    }
}
