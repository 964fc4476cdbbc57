//! The recursion on subgames, on an explicit stack.

use super::branch::Branch;
use super::carriers::Carriers;
use super::erosion::Erosion;
use super::parts::PartMarks;
use super::restraint::Restraint;
use super::wishes::Wishes;
use crate::acceptance::{Atoms, Census, Circuit, Ranker, Source, winner_if};
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::{Ban, Nearby, Outcome, Span, View};
use crate::{Formula, Game, Player, Result};

/// Finding components cannot fetch ahead, so outside the cache it costs many passes. It waits for a gate's worth of
/// work for each so many vertices, and for at most this many.
const VERTICES_PER_GATE: usize = 1 << 13;
const MOST_GATES: usize = 64;

pub(super) fn pays_to_split(span: Span, gates: usize) -> bool {
    gates > MOST_GATES.min(span.len() / VERTICES_PER_GATE)
}

/// What is left to do. A task runs once those above it on the stack are done.
pub(super) enum Task {
    /// Solve a subgame. Attempts on it since it was last split had this many gates, or none if it is not to be split.
    Solve {
        span: Span,
        gates: Option<usize>,
    },
    /// Solve one whose census was just taken.
    SolveCounted {
        span: Span,
        gates: Option<usize>,
    },
    Components(Components),
    /// Look at what the opponent has won in an attempt, and put the one round it back in force.
    Judge {
        span: Span,
        gates: usize,
        blocked: usize,
        outer: Attempt,
    },
    /// Take over the moves of a promising end component.
    Wish(Span),
    Branch(Branch),
    /// Look at what a round of bans has come to.
    Restrain(Branch),
    Lift(Buffer<Ban>),
    /// Look at what was won in a trap.
    Erode(Erosion),
}

/// The components of a subgame, which are dealt with from the bottom up.
pub(super) struct Components {
    /// Where the first starts, and the next.
    solved: u32,
    next: u32,
    ends: Buffer<u32>,
    blocked: usize,
    /// The opponent's aim and how often they may be split again, if they are to be searched rather than solved.
    search: Option<(Source, usize)>,
}

/// The favoured player's attempt to win a whole subgame.
///
/// While it runs, a vertex of the subgame has the opponent as its winner only if he has won it.
pub(super) struct Attempt {
    pub(super) favoured: Player,
    /// The gates of the condition there.
    pub(super) gates: usize,
    /// How many attempts this one lies within.
    pub(super) depth: usize,
    /// Whether a [`Branch`] is under way, whose terms each want moves of their own.
    pub(super) is_branching: bool,
    pub(super) wishes: Wishes,
    /// How many wishes were left when they were last reconciled.
    pub(super) reconciled: usize,
}

impl Attempt {
    fn new(favoured: Player, gates: usize, depth: usize) -> Self {
        Self { favoured, gates, depth, is_branching: false, wishes: None, reconciled: 0 }
    }
}

pub(crate) struct Solver {
    pub(super) view: View,
    pub(super) atoms: Atoms,
    /// Player 0's.
    pub(super) condition: Source,
    /// Of the subgame that was last looked at.
    pub(super) census: Census,
    pub(super) carriers: Option<Carriers>,
    pub(super) ranker: Ranker,
    /// By atom; all zero between uses.
    pub(super) marks: Buffer<u32>,
    pub(super) tasks: Buffer<Task>,
    pub(super) attempt: Attempt,
    /// By depth of attempt: the terms that were tried. A branch that starts again goes on with the next.
    pub(super) turns: Buffer<usize>,
    pub(super) restraint: Option<Restraint>,
    pub(super) nearby: Nearby,
    /// Whether a trap is being solved. There is no search for another within it.
    pub(super) is_eroding: bool,
    pub(super) parts: PartMarks,
    /// The most progress that was reported.
    progress: usize,
}

impl Solver {
    /// One that can work out the parts of a solution. After an error it is of no use.
    pub(crate) fn new(game: &Game, formula: &Formula, watch: &Watch) -> Result<Self> {
        let mut atoms = Atoms::new(formula, watch)?;
        let (circuit, labels) = (Circuit::new(formula, &atoms, watch)?, atoms.label_edges(game, watch)?);
        Self::on_labels(game, atoms, circuit.into(), labels, watch)
    }

    pub(super) fn on_labels(
        game: &Game,
        atoms: Atoms,
        condition: Source,
        labels: Buffer<Label>,
        watch: &Watch,
    ) -> Result<Self> {
        Ok(Self {
            view: View::new(game, labels, atoms.labels.len(), watch)?,
            condition,
            census: Census::new(&atoms, watch)?,
            carriers: None,
            ranker: Ranker::new(&atoms, watch)?,
            marks: watch.filled(atoms.count(), 0)?,
            atoms,
            tasks: Buffer::new(),
            attempt: Attempt::new(Player::Zero, 0, 0),
            turns: Buffer::new(),
            restraint: None,
            nearby: Nearby::default(),
            is_eroding: false,
            parts: PartMarks::default(),
            progress: 0,
        })
    }

    pub(super) fn solve_all(mut self, watch: &Watch) -> Result<Outcome> {
        let whole = self.view.whole();
        let rest = self.view.assume(whole, View::dead_end_winner, watch)?;
        let rest = self.view.attract_both(0, rest, watch)?;
        self.run(rest, watch)?;
        let plan = self.plan(whole.len(), |place| place as u32, watch)?;
        Ok(Outcome::planned(self.view.winners, plan))
    }

    /// Leaves the winners and moves of a subgame in the view.
    pub(super) fn run(&mut self, span: Span, watch: &Watch) -> Result<()> {
        self.nearby.forget_pace();
        self.turns.clear();
        self.tasks.push(Task::Solve { span, gates: Some(0) })?;
        while let Some(task) = self.tasks.pop() {
            watch.tick(16)?;
            match task {
                Task::Solve { span, .. } if span.is_empty() => {}
                Task::Solve { span, gates } => {
                    self.take_census(span, watch)?;
                    self.solve(span, gates, watch)?
                }
                Task::SolveCounted { span, gates } => self.solve(span, gates, watch)?,
                Task::Components(components) => self.next_component(components, watch)?,
                Task::Judge { span, gates, blocked, outer } => {
                    self.view.unblock(blocked);
                    let attempt = std::mem::replace(&mut self.attempt, outer);
                    self.judge(attempt.favoured.opponent(), span, gates, watch)?
                }
                Task::Wish(span) => self.wish(span, false, watch)?,
                Task::Branch(branch) => self.next_term(branch, watch)?,
                Task::Restrain(branch) => self.judge_restraint(branch, watch)?,
                Task::Lift(bans) => self.view.lift(&bans, watch)?,
                Task::Erode(erosion) => self.judge_trap(erosion, watch)?,
            }
        }
        Ok(())
    }

    pub(super) fn take_census(&mut self, span: Span, watch: &Watch) -> Result<()> {
        self.view.tidy(span, watch)?;
        let (view, census) = (&self.view, &mut self.census);
        census.clear();
        for place in span.places() {
            let mut slots = view.slots(view.visit(span, place, watch)?);
            census.size += 1 + slots.len();
            slots.try_for_each(|slot| census.count(view.out.labels[slot], view.stays_in(span, slot)))?;
        }
        census.sum_up(&self.atoms, watch)
    }

    /// Counts the colours of a subgame, and returns player 0's condition there.
    pub(super) fn condition_on(&mut self, span: Span, watch: &Watch) -> Result<Circuit> {
        self.take_census(span, watch)?;
        self.condition.restrict(&self.census, watch)
    }

    fn solve(&mut self, span: Span, gates: Option<usize>, watch: &Watch) -> Result<()> {
        if self.attempt.depth == 0 {
            self.report(span.start as usize, watch);
        }
        let condition = self.condition.restrict(&self.census, watch)?;
        if let Some(holds) = condition.as_constant() {
            return self.view.award(winner_if(holds), span, span, watch);
        }
        if self.solve_if_parity(span, &condition, watch)? {
            return Ok(());
        }
        let mut gates = gates.map_or(0, |gates| gates + condition.len());
        if pays_to_split(span, gates) {
            let ends = self.view.split(span, watch)?;
            if ends.len() > 1 {
                return self.take_apart(span, ends, None);
            }
            gates = 0;
        }
        let (favoured, depth) = (winner_if(condition.value()?), self.attempt.depth + 1);
        let outer = std::mem::replace(&mut self.attempt, Attempt::new(favoured, condition.len(), depth));
        self.tasks.push(Task::Judge { span, gates, blocked: self.view.blocked_count(), outer })?;
        self.view.presume(favoured, span, watch)?;
        self.search(span, condition.for_player(favoured.opponent()), None, watch)
    }

    /// Has the components with these `ends` solved, or else searched.
    pub(super) fn take_apart(
        &mut self,
        span: Span,
        ends: Buffer<u32>,
        search: Option<(Source, usize)>,
    ) -> Result<()> {
        let (solved, blocked) = (span.start, self.view.blocked_count());
        Ok(self.tasks.push(Task::Components(Components { solved, next: solved, ends, blocked, search }))?)
    }

    /// Goes on to the next component that those below it do not settle.
    fn next_component(&mut self, mut components: Components, watch: &Watch) -> Result<()> {
        self.view.unblock(components.blocked);
        while let Some(end) = components.ends.pop() {
            let span = Span { start: std::mem::replace(&mut components.next, end), end };
            let rest = self.view.attract_both(components.solved, span, watch)?;
            if components.search.is_some() {
                self.wish(span.before(rest), true, watch)?;
            }
            if rest.is_empty() {
                continue;
            }
            let Some((aim, splits)) = &mut components.search else {
                // What is left may have fallen apart, but splitting it again at once could take quadratic time.
                return Ok(self
                    .tasks
                    .extend([Task::Components(components), Task::Solve { span: rest, gates: None }])?);
            };
            self.take_census(rest, watch)?;
            let (aim, splits) = (aim.restrict(&self.census, watch)?, (rest != span).then_some(*splits));
            self.tasks.push(Task::Components(components))?;
            return self.search(rest, aim, splits, watch);
        }
        Ok(())
    }

    /// Takes what `opponent` has won in `span` and its attractor away, and starts again on the rest.
    fn judge(&mut self, opponent: Player, span: Span, gates: usize, watch: &Watch) -> Result<()> {
        let rest = self.view.take_won(opponent, span, span, watch)?;
        if rest == span {
            return Ok(());
        }
        let rest = self.view.attract_to_won(opponent, span.start, rest, watch)?;
        self.solve_rest(opponent, span.start, rest, gates, watch)
    }

    pub(super) fn report(&mut self, done: usize, watch: &Watch) {
        self.progress = self.progress.max(done);
        watch.reach(self.progress);
    }
}
