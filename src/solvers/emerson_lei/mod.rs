//! Emerson-Lei games, by Zielonka's algorithm on an explicit stack.
//!
//! In a subgame, look at the colours on its edges. If the condition on those is constant or parity, that
//! settles it. If not, solve its strongly connected components from the bottom up, each with its own colours.
//! In a component, the favoured player wins if all its colours recur. For each child in the
//! [`tree`], take away that player's attractor to the colours which the child drops, and solve the rest.
//! Whatever the other player wins there is won in the component: remove it and start again. If the other player
//! wins nothing in any child, the favoured one wins the component by trying the children in turn.
//!
//! Checking the [`duties`] cuts this short where the favoured player has no choice, or has a simple strategy. Of
//! many [`goals`], few need to be tried. A [`listing`] of loops is left to the explicit solver.

mod as_parity;
mod atoms;
mod attractors;
mod circuit;
mod duties;
mod erosion;
mod excerpts;
mod goals;
mod listing;
mod memo;
mod ranking;
mod restraint;
mod rounds;
mod search;
mod subgames;
#[cfg(test)]
mod tests;
mod tree;

use atoms::{Atom, Atoms, Label, is_negated};
use circuit::Circuit;
use duties::DutyCheck;
use erosion::Erosion;
pub(crate) use listing::Listing;
use listing::Terms;
use memo::{Memo, Recall, Ticket};
use rounds::Rounds;
use subgames::{Span, Subgames};
use tree::{Children, Node, Tree};

use super::nearby::Nearby;
use super::plan::{Event, Instruction, Phase, Plan, Round};
use super::shortcuts::{Shortcut, note};
use super::{Byproduct, NO_EDGE, Positional};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Game, Player, Result};

/// Once a child has passed, the needless ones are sought if at least this many are left.
const FEWEST_SPARED: usize = if cfg!(test) { 1 } else { 10 };

/// The winner at each vertex, and the moves if they need no memory.
pub(super) fn solve(game: &Game, formula: &Formula, watch: &Watch) -> Result<(Buffer<Player>, Byproduct)> {
    let mut condition = Condition::new(formula, watch)?;
    if let Some(solution) = condition.solve_if_parity(game, watch)? {
        return Ok(solution.into());
    }
    let labels = condition.atoms.label_edges(game, watch)?;
    if let Some(terms) = Terms::read(formula, &condition.atoms, watch)? {
        if let Some(listing) = terms.solve(game, &condition.atoms, &labels, watch)? {
            let winners =
                watch.tabulate(game.vertex_count(), |vertex| listing.role(listing.winners[vertex]))?;
            return Ok((winners, Byproduct::Listed(listing.into())));
        }
    }
    let Solver { subgames: Subgames { winners, steps, .. }, is_positional, .. } =
        Solver::on_labels(game, condition, labels, None, watch)?.run()?;
    if !is_positional {
        return Ok((winners, Byproduct::None));
    }
    let edges = watch.tabulate(steps.len(), |vertex| match steps[vertex] {
        Instruction::Edge(edge) if winners[vertex] == game.owners()[vertex] => edge,
        _ => NO_EDGE,
    })?;
    Ok(Positional { winners, edges }.into())
}

/// Solves the game again, this time noting how `player` wins.
pub(super) fn plan(game: &Game, formula: &Formula, player: Player, watch: &Watch) -> Result<Plan> {
    let mut condition = Condition::new(formula, watch)?;
    if let Some(solution) = condition.solve_if_parity(game, watch)? {
        return solution.plan(watch);
    }
    let Solver { subgames, mut rounds, .. } = Solver::new(game, condition, Some(player), watch)?.run()?;
    rounds.sweep(std::iter::once(&subgames.steps[..]), watch)?;
    Ok(Plan { steps: subgames.steps, rounds: rounds.all })
}

/// A formula, read.
struct Condition {
    atoms: Atoms,
    tree: Tree,
}

impl Condition {
    fn new(formula: &Formula, watch: &Watch) -> Result<Self> {
        let atoms = Atoms::new(formula, watch)?;
        Ok(Self { tree: Tree::new(Circuit::new(formula, &atoms, watch)?, atoms.count())?, atoms })
    }

    fn solve_if_parity(&mut self, game: &Game, watch: &Watch) -> Result<Option<Positional>> {
        watch.phase("solving the Emerson-Lei game", 0)?;
        let ranking = if self.atoms.negated.is_empty() { self.tree.written_ranking(watch)? } else { None };
        ranking.map(|ranking| as_parity::solve_ranked(game, &self.atoms, &ranking, watch)).transpose()
    }
}

/// A max-even priority for each edge that gives every loop the winner that `formula` gives it.
///
/// There are none unless the condition is recognised as parity on the game as a whole.
pub(crate) fn edge_priorities(game: &Game, formula: &Formula, watch: &Watch) -> Result<Option<Buffer<u32>>> {
    let Solver { mut subgames, mut scope, mut labels, mut recurring, .. } =
        Solver::new(game, Condition::new(formula, watch)?, None, watch)?;
    subgames.labels_in(Span { start: 0, end: game.vertex_count() as u32 }, &mut labels)?;
    subgames.atoms_on(&labels, &mut recurring)?;
    if !subgames.rank_by_peeling(&labels, &recurring, &mut scope.tree)? {
        return Ok(None);
    }
    Ok(Some(Buffer::collect(subgames.labels.iter().map(|&label| subgames.priorities[label as usize]))?))
}

/// What is left to do. A task runs once those above it on the stack are done.
enum Task {
    /// Solve a subgame. If it is one component, start with this child.
    Split {
        span: Span,
        first_child: usize,
    },
    /// Solve the components of a subgame that starts at `solved`, from the one that starts at `next`.
    /// Their ends are listed from the last to the first.
    Components {
        solved: u32,
        next: u32,
        ends: Buffer<u32>,
    },
    /// Look at what was won in the child that is being tried.
    Judge(Attempt),
    /// Look at what was won under the duty that is being checked.
    DutyCheck(DutyCheck),
    /// Look at what was won without the moves that the check banned.
    Restrained(DutyCheck),
    /// Look at what was won in a trap.
    Erode(Erosion),
    /// Put this scope back in force.
    Return(Scope),
    Remember(Ticket),
}

/// The favoured player's attempt to win a whole subgame.
struct Attempt {
    span: Span,
    favoured: Player,
    children: Children,
    child: usize,
    /// The children in which the favoured player has won everything.
    passed: usize,
    /// The subgame of the child that is being tried, and the length of the trail before it.
    rest: Span,
    trail: usize,
    /// How those children were won, if that is being noted.
    round: Option<Round>,
    /// Whether there are several children, and the favoured player has two edges at some vertex.
    has_choice: bool,
    /// The solver's work at which the duties are to be checked, while that may still help.
    check_due: Option<u64>,
}

impl Attempt {
    fn new(span: Span, favoured: Player, children: Children, trail: usize) -> Self {
        let (child, passed, rest) = (0, 0, span);
        Self {
            span,
            favoured,
            children,
            child,
            passed,
            rest,
            trail,
            round: None,
            has_choice: false,
            check_due: None,
        }
    }
}

/// A condition under which subgames are being solved.
struct Scope {
    tree: Tree,
    /// The player who makes every move, whoever owns the vertex.
    sole_mover: Option<Player>,
    number: u64,
}

struct Solver<'a> {
    subgames: Subgames<'a>,
    /// The game's condition, or the part of it that is being tried.
    scope: Scope,
    scopes_opened: u64,
    /// The vertices of all subgames examined so far.
    work: u64,
    /// No check of duties is due before the work passes both of these.
    next_check: u64,
    no_check_before: u64,
    memo: Memo,
    nearby: Nearby,
    /// Whether a trap is being solved. There is no search for another within it.
    is_eroding: bool,
    tasks: Buffer<Task>,
    /// The labels and atoms of the subgame that was last examined.
    labels: Buffer<Label>,
    recurring: Buffer<Atom>,
    /// The player whose strategy is wanted.
    planner: Option<Player>,
    rounds: Rounds,
    /// Whether no subgame so far was won by trying children in turn, which takes memory.
    is_positional: bool,
}

impl<'a> Solver<'a> {
    fn new(
        game: &'a Game,
        mut condition: Condition,
        planner: Option<Player>,
        watch: &'a Watch,
    ) -> Result<Self> {
        let labels = condition.atoms.label_edges(game, watch)?;
        Self::on_labels(game, condition, labels, planner, watch)
    }

    fn on_labels(
        game: &'a Game,
        condition: Condition,
        labels: Buffer<Label>,
        planner: Option<Player>,
        watch: &'a Watch,
    ) -> Result<Self> {
        let Condition { atoms, tree } = condition;
        Ok(Self {
            scope: Scope { tree, sole_mover: None, number: 0 },
            scopes_opened: 0,
            work: 0,
            next_check: u64::MAX,
            no_check_before: 0,
            subgames: Subgames::new(game, atoms, labels, watch)?,
            memo: Memo::default(),
            nearby: Nearby::default(),
            is_eroding: false,
            tasks: Buffer::new(),
            labels: Buffer::new(),
            recurring: Buffer::new(),
            planner,
            rounds: Rounds::default(),
            is_positional: true,
        })
    }

    fn run(mut self) -> Result<Self> {
        let span = self.subgames.settle_dead_ends()?;
        self.tasks.push(Task::Split { span, first_child: 0 })?;
        while let Some(task) = self.tasks.pop() {
            self.subgames.watch.tick(16)?;
            match task {
                Task::Split { .. } | Task::Components { .. } if self.check_overdue()? => {}
                Task::Split { span, first_child } => self.split(span, first_child)?,
                Task::Components { solved, next, ends } => self.next_component(solved, next, ends)?,
                Task::Judge(attempt) => self.judge(attempt)?,
                Task::DutyCheck(check) => self.judge_duty(check)?,
                Task::Restrained(check) => self.judge_restrained(check)?,
                Task::Erode(erosion) => self.judge_trap(erosion)?,
                Task::Return(scope) => drop(self.enter(scope)),
                Task::Remember(ticket) => {
                    let moves = self.wants_moves();
                    self.memo.keep(ticket, &self.subgames, moves)?;
                }
            }
        }
        Ok(self)
    }

    fn wants_moves(&self) -> bool {
        self.planner.is_some() || self.is_positional
    }

    /// Solves a subgame at once if its condition is simple. Otherwise returns the attempt to make on it.
    fn examine(&mut self, span: Span) -> Result<Option<Attempt>> {
        if span.is_empty() {
            return Ok(None);
        }
        self.work += span.len() as u64;
        let moves = self.wants_moves();
        let Self { subgames, scope: Scope { tree, .. }, labels, recurring, .. } = self;
        subgames.labels_in(span, labels)?;
        subgames.atoms_on(labels, recurring)?;
        match tree.node(recurring, subgames.watch)? {
            &Node::Decided(winner) => {
                return subgames.award(span, winner, moves).map(|()| None);
            }
            Node::Parity(ranking) => _ = subgames.rank_by_atoms(labels, ranking)?,
            &Node::Branching { favoured, ref children } => {
                let (children, trail) = (children.try_clone()?, subgames.trail.len());
                // Peeling walks down the tree, so trying it at every depth would take quadratic time.
                if trail > 0 || !subgames.rank_by_peeling(labels, recurring, tree)? {
                    return Ok(Some(Attempt::new(span, favoured, children, trail)));
                }
            }
        }
        subgames.solve_as_parity(span).map(|()| None)
    }

    fn split(&mut self, span: Span, first_child: usize) -> Result<()> {
        let Some(attempt) = self.examine(span)? else { return Ok(()) };
        let mut ends = self.subgames.split(span)?;
        if ends.len() == 1 {
            return self.begin(Attempt { child: first_child % attempt.children.len(), ..attempt });
        }
        ends.reverse();
        Ok(self.tasks.push(Task::Components { solved: span.start, next: span.start, ends })?)
    }

    /// Goes on to the next component that those below it and its own colours do not settle.
    fn next_component(&mut self, solved: u32, mut next: u32, mut ends: Buffer<u32>) -> Result<()> {
        while let Some(end) = ends.pop() {
            // What is left of the component may have fallen apart. Splitting it again could take quadratic
            // time, and its children are split anyway.
            let rest = self.subgames.attract_both(solved, Span { start: next, end })?;
            next = end;
            if let Some(attempt) = self.examine(rest)? {
                self.tasks.push(Task::Components { solved, next, ends })?;
                return self.begin(attempt);
            }
        }
        Ok(())
    }

    /// Starts an attempt on the subgame that was just examined, unless it was solved before.
    fn begin(&mut self, mut attempt: Attempt) -> Result<()> {
        match self.memo.recall(&mut self.subgames, attempt.span, &self.recurring, self.scope.number)? {
            Recall::Solved => return Ok(()),
            Recall::New(ticket) => self.tasks.extend(ticket.map(Task::Remember))?,
        }
        // With one child there is no duty to check, and nothing to remember during the play.
        if attempt.children.len() == 1 {
            return self.try_child(attempt);
        }
        attempt.has_choice = self.subgames.has_choice(attempt.favoured, attempt.span)?;
        if !attempt.has_choice {
            return self.check_duties(attempt, false);
        }
        if self.scope.sole_mover.is_none() {
            self.schedule_check(&mut attempt);
            if self.planner == Some(attempt.favoured) {
                attempt.round =
                    Some(Round { vertices: self.subgames.sorted(attempt.span)?, phases: Buffer::new() });
            }
        }
        self.try_child(attempt)
    }

    /// Needs the labels of the attempt's subgame.
    fn try_child(&mut self, mut attempt: Attempt) -> Result<()> {
        self.subgames.keep_with(attempt.children.dropped_by(attempt.child), &mut self.labels)?;
        attempt.rest = self.subgames.attract_to_labels(attempt.favoured, &self.labels, attempt.span)?;
        let child = Task::Split { span: attempt.rest, first_child: 0 };
        Ok(self.tasks.extend([Task::Judge(attempt), child])?)
    }

    /// Takes what `player` has won in `span` and its attractor away, and starts again on the rest.
    fn concede(&mut self, player: Player, span: Span, first_child: usize) -> Result<()> {
        let rest =
            self.subgames.take_all(span, |subgames, vertex| subgames.winners[vertex as usize] == player)?;
        let rest = self.subgames.attract_to_won(player, span.start, rest)?;
        self.solve_rest(player, span.start, rest, first_child)
    }

    fn judge(&mut self, mut attempt: Attempt) -> Result<()> {
        self.subgames.unblock(attempt.trail);
        let next_child = (attempt.child + 1) % attempt.children.len();
        let other = attempt.favoured.opponent();
        if self.subgames.wins_any(other, attempt.rest)? {
            return self.concede(other, attempt.span, next_child);
        }
        if let Some(round) = &mut attempt.round {
            self.note_phase(round, attempt.children.dropped_by(attempt.child)[0])?;
        }
        (attempt.child, attempt.passed) = (next_child, attempt.passed + 1);
        // A controller has to know the way to every goal.
        if attempt.round.is_none() {
            self.spare_children(&mut attempt)?;
        }
        if attempt.passed == attempt.children.len() {
            self.is_positional &= !attempt.has_choice || self.scope.sole_mover.is_some();
            return attempt.round.map_or(Ok(()), |round| self.note_round(round));
        }
        self.subgames.labels_in(attempt.span, &mut self.labels)?;
        self.try_child(attempt)
    }

    fn spare_children(&mut self, attempt: &mut Attempt) -> Result<()> {
        let Attempt { span, favoured, child, passed, .. } = *attempt;
        let count = attempt.children.len();
        if passed != 1 || count < passed + FEWEST_SPARED {
            return Ok(());
        }
        let mut atoms = attempt.children.in_turn((child + count - passed) % count)?;
        let needed = self.subgames.goals_to_try(favoured, span, &atoms, passed)?;
        atoms.truncate(passed);
        atoms.extend_from_slice(&needed)?;
        if atoms.len() < count {
            note(Shortcut::SparedGoal);
        }
        (attempt.children, attempt.child) = (Children::one_for_each(atoms), passed);
        Ok(())
    }

    fn note_phase(&self, round: &mut Round, awaited: Atom) -> Result<()> {
        let Subgames { atoms, steps, watch, .. } = &self.subgames;
        watch.tick(round.vertices.len())?;
        let until = Event { colour: atoms.colour(awaited), negated: is_negated(awaited) };
        let steps = Buffer::collect(round.vertices.iter().map(|&vertex| steps[vertex as usize]))?;
        Ok(round.phases.push(Phase { until, steps })?)
    }

    fn note_round(&mut self, round: Round) -> Result<()> {
        let step = Instruction::Round(self.rounds.add(round)?);
        let added = &self.rounds.all[self.rounds.all.len() - 1];
        added.vertices.iter().for_each(|&vertex| self.subgames.steps[vertex as usize] = step);
        if !self.rounds.needs_sweep() {
            return Ok(());
        }
        let open = self.tasks.iter().filter_map(|task| match task {
            Task::Judge(attempt)
            | Task::DutyCheck(DutyCheck { attempt, .. })
            | Task::Restrained(DutyCheck { attempt, .. }) => attempt.round.as_ref(),
            _ => None,
        });
        let roots = [&self.subgames.steps[..], &self.memo.steps];
        self.rounds.sweep(open.flat_map(Round::steps).chain(roots), self.subgames.watch)
    }
}
