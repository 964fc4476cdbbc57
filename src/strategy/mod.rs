//! Controllers: objects that are told each vertex of a play and answer with a winning move.

mod controller;
mod explicit;
mod listed;
mod machine;
mod mealy;
mod permissive;
mod planned;
mod product;
mod shield;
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
use shield::{Account, Charge, Shield};
pub(crate) use support::Support;

use crate::base::memory::Buffer;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::game::{EdgeIndex, EdgeNumbers};
use crate::kernel::Tactics;
use crate::solution::Manner;
use crate::{Edge, Error, Options, Player, Result, Solution, Vertex};

/// A controller that wins for one player from every vertex of that player's region.
///
/// Tell it every vertex of the play, in order. It outlives its solution. A call that fails leaves it as it was.
/// With some [patience](Options::patience) it is a *shield*, which lets the play take any of its
/// [`allowed_edges`](Self::allowed_edges).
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
    shield: Option<Shield>,
}

impl Strategy {
    /// A controller for `player`, before the first vertex of a play.
    pub fn new(solution: &Solution, player: Player) -> Result<Self> {
        Self::with_options(solution, player, &Options::new())
    }

    /// As [`new`](Self::new). The limits and callbacks hold for this call and, afresh, for each step.
    pub fn with_options(solution: &Solution, player: Player, options: &Options) -> Result<Self> {
        let watch = &solution.ledger().watch(options);
        if options.patience == 0 {
            return Self::watched(solution, player, Manner::Direct(player), watch);
        }
        let shield = Some(Shield::new(options.patience));
        Ok(Self { shield, ..Self::watched(solution, player, Manner::Shielded(player), watch)? })
    }

    fn watched(solution: &Solution, player: Player, manner: Manner, watch: &Watch) -> Result<Self> {
        watch.phase("preparing a controller", 0)?;
        let (solution, numbers) = solution.in_force(watch)?;
        // Plays take the host's edges alone, and never those that finish an unfinished game.
        let (edges, finished) = (solution.edge_index(watch)?, solution.finished_for(player));
        let controller: Box<dyn Controller> = match &finished.outcome().tactics {
            Tactics::Plan(plan) => match finished.rounds(plan, manner, watch)? {
                rounds if rounds.root.plan.parts.is_empty() && manner != Manner::Shielded(player) => {
                    Box::new(Positional {
                        plan: rounds.root.plan.clone(),
                        has_successors: rounds.has_successors,
                    })
                }
                rounds => Box::new(PlanController::new(finished.game(), player, rounds)),
            },
            Tactics::Sets { .. } => explicit::controller(finished, player, manner, watch)?,
            Tactics::Listed(listing) => {
                Box::new(listed::ListedController::new(listing, player, manner, watch)?)
            }
        };
        let (solution, options) = (solution.clone(), watch.options().clone());
        Ok(Self {
            solution,
            player,
            options,
            edges,
            numbers,
            controller,
            at: None,
            chosen: None,
            shield: None,
        })
    }

    /// The player for whom it wins.
    pub fn player(&self) -> Player {
        self.player
    }

    /// Takes the next vertex of the play, and returns the move if the player owns it and has one.
    ///
    /// The first vertex must lie in the player's region. Each later one must be a successor of the one before,
    /// and the move returned there if there was one, or any that a shield allows. Anything else is
    /// [`Error::IllegalStep`].
    ///
    /// Of the opponent's parallel edges, the play counts as taking the lowest-numbered. Where their colours
    /// differ, use [`follow_edge`](Self::follow_edge).
    pub fn next(&mut self, at: Vertex) -> Result<Option<Vertex>> {
        self.solution.game().check_vertex("at", at)?;
        let by = match (self.at, self.chosen) {
            (None, _) => self.check_start("at", at).map(|()| None)?,
            (Some(_), Some(chosen)) if self.edges.target(chosen) == at => Some(chosen),
            (Some(from), Some(_)) if self.shield.is_some() => {
                let allowed = self.edges.all_between(from, at).iter().filter(|&&edge| self.allows(edge));
                let cheapest = allowed.min_by_key(|&&edge| matches!(self.charge(edge), Charge::Detour(_)));
                Some(*cheapest.ok_or_else(|| {
                    let edge = self.edges.between(from, at);
                    let fault = edge.map_or("no edge leads there", |edge| self.refusal(edge));
                    Error::IllegalStep(format!("at = {at} is not an allowed move from {from}: {fault}"))
                })?)
            }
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
            (.., Some(by)) if self.allows(by) => return self.step(self.edges.target(by), Some(by)),
            (_, Some(chosen), _) if self.shield.is_none() => {
                format!("is not the chosen edge, which was {chosen}")
            }
            (.., Some(by)) => format!("is not allowed: {}", self.refusal(by)),
        };
        Err(Error::IllegalStep(format!("edge = {edge} {fault}")))
    }

    /// The edges that the play may take from its last vertex, in increasing order. There are none before the first.
    ///
    /// They are all of them at a vertex of the opponent. At the player's own, a controller allows only its chosen
    /// edge. A shield allows every edge that stays in the region while [patience](Options::patience) is left, and then
    /// those that make progress. Every play that keeps to them is won.
    ///
    /// ```
    /// use muller::{Formula, Game, Options, Player, Strategy};
    ///
    /// // Player 0 may wait at vertex 0, but has to visit vertex 1 again and again.
    /// let mut game = Game::new();
    /// game.add_vertices(&[Player::Zero; 2])?;
    /// game.add_edges(&[0, 0, 1], &[0, 1, 0])?;
    /// game.set_vertex_colours(1, &[0])?;
    /// game.set_formula(Formula::parse("Inf(0)")?)?;
    ///
    /// let options = Options::new().patience(1);
    /// let mut shield = Strategy::with_options(&game.solve(&options)?, Player::Zero, &options)?;
    /// shield.next(0)?;
    /// assert_eq!(shield.allowed_edges()?, [0, 1]);
    /// shield.next(0)?;
    /// assert_eq!(shield.allowed_edges()?, [1]);
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn allowed_edges(&self) -> Result<Vec<Edge>> {
        let allowed = self.open_edges().filter(|&edge| self.allows(edge));
        let mut allowed = Buffer::collect(allowed.map(|edge| self.numbers.to_host(edge)))?;
        allowed.sort_unstable();
        Ok(allowed.into_vec())
    }

    fn open_edges(&self) -> impl Iterator<Item = Edge> {
        self.at.into_iter().flat_map(|at| self.edges.out_of(at)).copied()
    }

    /// `edge` leaves the last vertex, as it does in the next two.
    fn allows(&self, edge: Edge) -> bool {
        let may_stray = |shield: &Shield| {
            shield.is_won || (self.solution.is_safe(self.player, edge) && shield.affords(self.charge(edge)))
        };
        self.chosen.is_none_or(|chosen| chosen == edge) || self.shield.as_ref().is_some_and(may_stray)
    }

    fn charge(&self, edge: Edge) -> Charge {
        let Some(shield) = self.shield.as_ref().filter(|shield| !shield.is_won) else { return Charge::Free };
        let is_due = self.chosen.is_none_or(|chosen| self.solution.game().are_alike(chosen, edge));
        match self.controller.charge(edge, &shield.accounts) {
            Charge::Detour(_) if is_due => Charge::Free,
            charge => charge,
        }
    }

    fn refusal(&self, edge: Edge) -> &'static str {
        match self.solution.is_safe(self.player, edge) {
            true => "it is a detour, and the patience for those is used up",
            false => "it leaves the player's region",
        }
    }

    /// Only a step that works out a part enters the statistics, so the others take no lock.
    fn step(&mut self, at: Vertex, by: Option<Edge>) -> Result<Option<Vertex>> {
        let watch = Watch::new(&self.options);
        let charge = by.map_or(Charge::Free, |edge| self.charge(edge));
        if let Some(shield) = &mut self.shield {
            shield.prepare(charge)?;
            if self.chosen.is_some_and(|chosen| Some(chosen) != by) {
                self.controller.stray();
            }
        }
        let result = self.advance(at, by, &watch);
        if let (Ok(_), Some(shield)) = (&result, &mut self.shield) {
            shield.enter(charge);
            shield.enter(self.controller.renewed().map_or(Charge::Free, Charge::Goal));
            if self.solution.game().is_won_on(self.player, at, by) {
                shield.reset();
                shield.is_won = true;
            }
        }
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
        self.shield.iter_mut().for_each(Shield::reset);
    }

    /// An independent controller at the same point of the same play.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            solution: self.solution.clone(),
            options: self.options.clone(),
            edges: Arc::clone(&self.edges),
            numbers: self.numbers.clone(),
            controller: self.controller.try_clone()?,
            shield: self.shield.as_ref().map(Shield::try_clone).transpose()?,
            ..*self
        })
    }

    /// What the controller remembers of the play, as a value to compare. A shield includes what it counts.
    ///
    /// Once a play is at a vertex for the second time with an equal memory, it has closed a loop: the controller
    /// would go round it for ever, and win. The numbers mean nothing else, and only to this controller and its clones.
    pub fn memory(&self) -> Result<Vec<u32>> {
        let mut key = Buffer::new();
        self.shield.iter().try_for_each(|shield| shield.save(&mut key))?;
        self.save(&mut key)?;
        if !self.controller.implies_choice() {
            key.extend(self.chosen)?;
            // Nor does the memory imply the levels of the detours from here.
            let charges =
                self.open_edges().take_while(|_| self.shield.is_some()).map(|edge| self.charge(edge));
            key.extend(charges.map(|charge| if let Charge::Detour(level) = charge { level + 1 } else { 0 }))?;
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
