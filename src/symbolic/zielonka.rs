//! Zielonka's recursion on sets, with a stack of its own. `docs/contributors/symbolic.md` has the argument.

use super::branches::{self, Branch, Mark};
use super::game::{Condition, Symbolic};
use super::sets::{Algebra, Held, SetOperations};
use super::table::{Leg, Table};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Player, Result, Term};

/// A set for each player.
pub(super) type Regions<S> = [Held<S>; 2];

/// A sub-game: the states in it, unless there is none, and those outside that count as won by each player.
struct Part<S: SetOperations> {
    inside: Option<Held<S>>,
    won: Regions<S>,
}

/// A call of the recursion. Neither player can force a step from its part into the states that count as hers.
struct Node<S: SetOperations> {
    /// What the favoured player has not lost so far.
    part: Part<S>,
    has_lost: bool,
    formula: Formula,
    /// Below a node that favours the same player, it looks only for these of the opponent's ways to win.
    focus: Option<Formula>,
    favoured: Player,
    branches: Buffer<Branch>,
    /// The branch whose turn it is, and how many have passed since the last loss.
    turn: usize,
    passed: usize,
    /// If the favoured player is recorded, the last leg of each branch.
    legs: Buffer<Leg<S::Set>>,
    /// If her opponent is, his strategy for what she has lost.
    losses: Table<S::Set>,
}

pub(super) struct Solver<'a, S: SetOperations> {
    game: &'a Symbolic<S>,
    sets: Algebra<'a, S>,
    start: Option<&'a Held<S>>,
    /// Whether the verdict at the start is known.
    may_stop: bool,
    recorded: Option<Player>,
}

impl<'a, S: SetOperations> Solver<'a, S> {
    /// One that stops once it knows the verdict at the game's start.
    pub(super) fn deciding(game: &'a Symbolic<S>, watch: &'a Watch) -> Self {
        Self { game, sets: game.algebra(watch), start: game.start.as_ref(), may_stop: false, recorded: None }
    }

    /// One that keeps the rings of a player's attractors.
    pub(super) fn recording(game: &'a Symbolic<S>, player: Player, watch: &'a Watch) -> Self {
        Self { start: None, recorded: Some(player), ..Self::deciding(game, watch) }
    }

    /// The regions and the recorded strategy, if the disjoint sets `won` count as won already.
    pub(super) fn solve(
        mut self,
        condition: &Condition,
        won: Regions<S>,
    ) -> Result<(Regions<S>, Table<S::Set>)> {
        let open = self.sets.subtract(&self.game.states, &*self.sets.unite(&won[0], &won[1])?)?;
        let (mut part, mut table) = (Part { inside: self.sets.unless_empty(open)?, won }, Table::default());
        let formula = match *condition {
            Condition::Formula(ref formula) => {
                self.attract(&mut part, Player::One, &mut table, true)?;
                self.attract(&mut part, Player::Zero, &mut table, true)?;
                formula.try_clone()?
            }
            Condition::Visit(player, colour) => {
                if let Some(seen) = self.marked(&part, &[Mark { colour, lacking: false }])? {
                    self.give(&mut part, player, &seen)?;
                }
                self.attract(&mut part, player, &mut table, true)?;
                Formula::from_terms(&[if player == Player::One { Term::True } else { Term::False }])?
            }
        };
        if self.may_stop || part.inside.is_none() {
            return Ok((part.won, table));
        }
        let mut root = self.recur(part, &formula)?;
        table.append(self.strategy(&mut root)?, self.sets.watch)?;
        if let (false, Some(kept)) = (self.may_stop, root.part.inside.clone()) {
            self.give(&mut root.part, root.favoured, &kept)?;
        }
        Ok((root.part.won, table))
    }

    /// Runs the node of a part to its end.
    fn recur(&mut self, part: Part<S>, formula: &Formula) -> Result<Node<S>> {
        let (mut node, mut callers) = (self.enter(part, formula, None)?, Buffer::new());
        loop {
            if !self.may_stop && node.part.inside.is_some() && node.passed < node.branches.len() {
                match self.take_turn(&mut node)? {
                    Some(child) => callers.push(std::mem::replace(&mut node, child))?,
                    None => node.pass(),
                }
            } else if let Some(caller) = callers.pop() {
                let child = std::mem::replace(&mut node, caller);
                self.resume(&mut node, child, callers.is_empty())?;
            } else {
                return Ok(node);
            }
        }
    }

    /// The node of a part: the root, or what is left in the turn of `caller`.
    fn enter(&self, part: Part<S>, formula: &Formula, caller: Option<&Node<S>>) -> Result<Node<S>> {
        let (watch, avoided) = (self.sets.watch, caller.map_or(&[][..], Node::branch));
        let (formula, mut absent) = (branches::without(formula, avoided, watch)?, Buffer::new());
        for &mark in &branches::marks(&formula, watch)? {
            if self.marked(&part, &[mark])?.is_none() {
                absent.push(mark)?;
            }
        }
        let formula = branches::without(&formula, &absent, watch)?;
        let favoured = branches::favoured(&formula, watch)?;
        let is_recorded = self.recorded == Some(favoured);
        let focus = match caller {
            Some(caller) if caller.favoured == favoured && !is_recorded => {
                let focus =
                    branches::focus(caller.focus.as_ref().unwrap_or(&caller.formula), avoided, watch)?;
                Some(branches::without(&branches::without(&focus, avoided, watch)?, &absent, watch)?)
            }
            _ => None,
        };
        let branches = branches::split(focus.as_ref().unwrap_or(&formula), favoured, watch)?;
        let leg_count = if is_recorded { branches.len() } else { 0 };
        let legs = watch.tabulate(leg_count, |_| Leg { goal: None, way: Table::default() })?;
        let losses = Table::default();
        Ok(Node {
            part,
            has_lost: false,
            formula,
            focus,
            favoured,
            branches,
            turn: 0,
            passed: 0,
            legs,
            losses,
        })
    }

    /// Attracts to the goal of the current branch, and gives the node of what is left.
    fn take_turn(&mut self, node: &mut Node<S>) -> Result<Option<Node<S>>> {
        let mut rest = Part { inside: node.part.inside.clone(), won: node.part.won.clone() };
        let mut leg = Leg { goal: self.marked(&rest, node.branch())?, way: Table::default() };
        if let Some(goal) = &leg.goal {
            self.give(&mut rest, node.favoured, goal)?;
            self.attract(&mut rest, node.favoured, &mut leg.way, false)?;
        }
        if let Some(kept) = node.legs.get_mut(node.turn) {
            *kept = leg;
        }
        rest.inside.is_some().then(|| self.enter(rest, &node.formula, Some(node))).transpose()
    }

    /// Takes from `node` what the opponent has won in its finished `child`.
    fn resume(&mut self, node: &mut Node<S>, mut child: Node<S>, is_root: bool) -> Result<()> {
        let (opponent, strategy) = (node.favoured.opponent(), self.strategy(&mut child)?);
        match node.legs.get_mut(node.turn) {
            Some(leg) => leg.way.append(strategy, self.sets.watch)?,
            None => node.losses.append(strategy, self.sets.watch)?,
        }
        let lost = if child.favoured == opponent {
            child.part.inside.take()
        } else {
            child.has_lost.then(|| child.part.won[opponent as usize].clone())
        };
        drop(child);
        if let Some(lost) = lost {
            self.give(&mut node.part, opponent, &{ lost })?;
            (node.has_lost, node.passed) = (true, 0);
            // If the loss draws nothing after it, this branch's attractor and sub-game stand as they are.
            if self.attract(&mut node.part, opponent, &mut node.losses, is_root)? {
                return Ok(());
            }
        }
        node.pass();
        Ok(())
    }

    /// The recorded player's strategy for her region of a finished node.
    fn strategy(&self, node: &mut Node<S>) -> Result<Table<S::Set>> {
        let mut table = std::mem::take(&mut node.losses);
        if let (true, Some(kept)) = (self.recorded == Some(node.favoured), &node.part.inside) {
            let safe = self.sets.unite(kept, &node.part.won[node.favoured as usize])?;
            if !node.legs.is_empty() {
                return Table::in_turn(&node.legs, &safe, self.sets.watch);
            }
            table.push(kept, &safe)?;
        }
        Ok(table)
    }

    /// Gives `player` the states from which she can force the play into hers, and tells whether there was one.
    ///
    /// Where what she gets `is_final`, it stops at a verdict for the start.
    fn attract(
        &mut self,
        part: &mut Part<S>,
        player: Player,
        rings: &mut Table<S::Set>,
        is_final: bool,
    ) -> Result<bool> {
        let mut has_grown = false;
        while let (false, Some(inside)) = (self.may_stop, &part.inside) {
            let won = &part.won[player as usize];
            if let (true, Some(start)) = (is_final, self.start) {
                self.may_stop = wins_at(&self.sets, player, won, start)?;
                if self.may_stop {
                    break;
                }
            }
            let Some(ring) = self.sets.unless_empty(self.sets.force(player, won, inside)?)? else { break };
            if self.recorded == Some(player) {
                rings.push(&ring, won)?;
            }
            self.give(part, player, &ring)?;
            has_grown = true;
        }
        Ok(has_grown)
    }

    fn give(&self, part: &mut Part<S>, player: Player, states: &Held<S>) -> Result<()> {
        part.won[player as usize] = self.sets.unite(&part.won[player as usize], states)?;
        if let Some(inside) = part.inside.take() {
            part.inside = self.sets.unless_empty(self.sets.subtract(&inside, states)?)?;
        }
        Ok(())
    }

    /// The states of a part that have one of the marks, unless there is none.
    fn marked(&self, part: &Part<S>, marks: &[Mark]) -> Result<Option<Held<S>>> {
        let Some(inside) = &part.inside else { return Ok(None) };
        let mut all: Option<Held<S>> = None;
        for mark in marks {
            let select = if mark.lacking { Algebra::subtract } else { Algebra::intersect };
            let more = select(&self.sets, inside, self.game.colour(mark.colour))?;
            all = Some(if let Some(all) = all { self.sets.unite(&all, &more)? } else { more });
        }
        all.map_or(Ok(None), |all| self.sets.unless_empty(all))
    }
}

impl<S: SetOperations> Node<S> {
    fn branch(&self) -> &[Mark] {
        &self.branches[self.turn]
    }

    fn pass(&mut self) {
        (self.passed, self.turn) = (self.passed + 1, (self.turn + 1) % self.branches.len());
    }
}

/// Whether a region decides the start: player 0 needs all of it, and player 1 any one state.
pub(super) fn wins_at<S: SetOperations>(
    sets: &Algebra<S>,
    player: Player,
    region: &S::Set,
    start: &S::Set,
) -> Result<bool> {
    if player == Player::Zero { sets.is_within(start, region) } else { sets.meets(start, region) }
}
