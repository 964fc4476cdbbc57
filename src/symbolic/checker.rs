//! Confirms a strategy. It uses nothing of the solver, and asks `force` once for each rule.
//!
//! The rules make a graph in which any state of a rule may be followed by any state that it moves into. Every play is
//! a path of that graph, so the strategy wins if no loop there is good for the opponent.

use super::game::{Condition, Symbolic, begin};
use super::sets::{Algebra, Held, SetOperations};
use super::strategy::SymbolicStrategy;
use crate::base::memory::{Buffer, Shared};
use crate::graph::{Adjacency, ComponentSearch};
use crate::{Error, Options, Player, Result, Term};

impl<S: SetOperations> Symbolic<S> {
    /// Confirms that `strategy` wins from every state of `region`.
    ///
    /// The rules must show it by themselves: each sequence of states that obeys them has to be winning, even if the
    /// game has no such play. That holds for every strategy that the solver makes.
    ///
    /// # Errors
    ///
    /// [`Error::Rejected`], which names a rule at fault.
    pub fn verify(&self, strategy: &SymbolicStrategy<S>, region: &S::Set, options: &Options) -> Result<()> {
        let (player, watch) = (strategy.player(), begin("verifying", options)?);
        let (mut goal, mut forbidden) = (&self.empty, &self.empty);
        let losing = match *self.condition()? {
            Condition::Formula(ref formula) => {
                let for_opponent = |&term: &Term| if player == Player::Zero { term.dual() } else { term };
                Buffer::collect(formula.terms().iter().map(for_opponent))?
            }
            Condition::Visit(visitor, colour) => {
                *(if visitor == player { &mut goal } else { &mut forbidden }) = self.colour(colour);
                Buffer::collect([if visitor == player { Term::True } else { Term::False }])?
            }
        };
        let sets = self.algebra(&watch);
        if !sets.is_within(region, &self.states)? {
            return Err(Error::Rejected("the region has a state that the game lacks".into()));
        }
        let playing = sets.subtract(&self.states, goal)?;
        let mut graph = Graph::new(self, sets);
        graph.add_rules(strategy, &playing, forbidden)?;
        if !graph.sets.is_within(&*graph.sets.intersect(region, &playing)?, graph.covered(0))? {
            return Err(Error::Rejected("memory state 0 has no rule for a state of the region".into()));
        }
        graph.add_moves(strategy, &playing)?;
        graph.refuse_loops(losing)
    }
}

/// The vertices of a rule, and the sets behind them.
struct Place<S: SetOperations> {
    /// The states to which this rule applies, and its vertex for them. That leads to `departure`.
    states: Held<S>,
    arrival: u32,
    departure: u32,
    /// The states of this rule and the earlier ones, and a vertex that leads to all their arrivals.
    so_far: Held<S>,
    any_so_far: u32,
}

struct Vertex<S: SetOperations> {
    /// A path that passes it visits one of these.
    states: Option<Held<S>>,
    /// The memory state and index of its rule.
    rule: (usize, usize),
}

struct Graph<'a, S: SetOperations> {
    game: &'a Symbolic<S>,
    sets: Algebra<'a, S>,
    places: Buffer<Buffer<Place<S>>>,
    vertices: Buffer<Vertex<S>>,
    sources: Buffer<u32>,
    targets: Buffer<u32>,
}

/// Is there a loop within these vertices that avoids the states `banned`, and on which the formula holds?
struct Question<S: SetOperations> {
    vertices: Shared<Buffer<u32>>,
    banned: Held<S>,
    formula: Buffer<Term>,
}

fn rejected<T>((memory, index): (usize, usize), fault: &str) -> Result<T> {
    Err(Error::Rejected(format!("rule {index} of memory state {memory} {fault}")))
}

impl<'a, S: SetOperations> Graph<'a, S> {
    fn new(game: &'a Symbolic<S>, sets: Algebra<'a, S>) -> Self {
        let (places, vertices) = (Buffer::new(), Buffer::new());
        Self { game, sets, places, vertices, sources: Buffer::new(), targets: Buffer::new() }
    }

    /// A new vertex with edges to `successors`.
    fn add_vertex(
        &mut self,
        rule: (usize, usize),
        states: Option<Held<S>>,
        successors: &[u32],
    ) -> Result<u32> {
        let vertex = self.vertices.len() as u32;
        self.vertices.push(Vertex { states, rule })?;
        successors.iter().try_for_each(|&next| self.add_edge(vertex, next))?;
        Ok(vertex)
    }

    fn add_edge(&mut self, from: u32, to: u32) -> Result<()> {
        // There are no more vertices than edges, but for the one that is being added.
        if self.sources.len() >= crate::MAX_VERTICES {
            return Err(Error::Limit("the strategy has too many rules to verify".into()));
        }
        self.sources.push(from)?;
        Ok(self.targets.push(to)?)
    }

    /// The states for which a memory state has a rule.
    fn covered(&self, memory: usize) -> &Held<S> {
        let last = self.places.get(memory).and_then(|places| places.last());
        last.map_or(&self.game.empty, |last| &last.so_far)
    }

    /// Checks that the player can obey each rule.
    fn add_rules(
        &mut self,
        strategy: &SymbolicStrategy<S>,
        playing: &S::Set,
        forbidden: &S::Set,
    ) -> Result<()> {
        for (memory, rules) in strategy.table.0.iter().enumerate() {
            let mut places: Buffer<Place<S>> = Buffer::with_capacity(rules.len())?;
            for (index, rule) in rules.iter().enumerate() {
                let (sets, name) = (&self.sets, (memory, index));
                let earlier = places.last().map_or(&self.game.empty, |last| &last.so_far);
                let states = sets.subtract(&*sets.intersect(&rule.from, playing)?, earlier)?;
                if sets.meets(&states, forbidden)? {
                    return rejected(name, "applies to a state at which the play is lost");
                }
                let into = sets.intersect(&rule.into, &self.game.states)?;
                if !sets.is_within(&states, &*sets.force(strategy.player(), &into, &states)?)? {
                    return rejected(name, "asks for a move that the player cannot force");
                }
                let so_far = sets.unite(earlier, &states)?;
                let departure = self.add_vertex(name, None, &[])?;
                let arrival = self.add_vertex(name, Some(states.clone()), &[departure])?;
                let any_so_far = self.add_vertex(name, None, &[arrival])?;
                if let Some(last) = places.last() {
                    self.add_edge(any_so_far, last.any_so_far)?;
                }
                places.push(Place { states, arrival, departure, so_far, any_so_far })?;
            }
            self.places.push(places)?;
        }
        Ok(())
    }

    /// Leads from each rule to those that can apply next, and checks that one always does.
    fn add_moves(&mut self, strategy: &SymbolicStrategy<S>, playing: &S::Set) -> Result<()> {
        let all_places = std::mem::take(&mut self.places);
        for (memory, (rules, places)) in strategy.table.0.iter().zip(&all_places).enumerate() {
            for (index, (rule, place)) in rules.iter().zip(places).enumerate() {
                let Some(next) = all_places.get(rule.next) else {
                    return rejected((memory, index), "leads to a memory state that does not exist");
                };
                // As a rule it moves into the states of the first few rules, and those take one edge.
                let mut into = self.sets.intersect(&rule.into, playing)?;
                let (mut whole, mut most) = (0, next.len());
                while whole < most {
                    let middle = (whole + most) / 2;
                    if self.sets.is_within(&next[middle].so_far, &into)? {
                        whole = middle + 1;
                    } else {
                        most = middle;
                    }
                }
                if let Some(last) = next[..whole].last() {
                    self.add_edge(place.departure, last.any_so_far)?;
                    into = self.sets.subtract(&into, &last.so_far)?;
                }
                let mut later = next[whole..].iter();
                while !self.sets.is_empty(&into)? {
                    let Some(other) = later.next() else {
                        return rejected((memory, index), "moves into a state for which there is no rule");
                    };
                    if let Some(common) =
                        self.sets.unless_empty(self.sets.intersect(&into, &other.states)?)?
                    {
                        into = self.sets.subtract(&into, &common)?;
                        let name = self.vertices[other.arrival as usize].rule;
                        let arrival = self.add_vertex(name, Some(common), &[other.departure])?;
                        self.add_edge(place.departure, arrival)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn refuse_loops(&self, losing: Buffer<Term>) -> Result<()> {
        let (count, sets) = (self.vertices.len(), &self.sets);
        let successors = Adjacency::new(count, &self.sources, &self.targets, sets.watch)?;
        let (mut search, mut is_allowed) = (ComponentSearch::new(count)?, Buffer::filled(count, false)?);
        let (vertices, banned) = (Shared::new(Buffer::collect(0..count as u32)?), self.game.empty.clone());
        let mut questions = Buffer::collect([Question { vertices, banned, formula: losing }])?;
        while let Some(question) = questions.pop() {
            for &vertex in question.vertices.iter() {
                is_allowed[vertex as usize] = match &self.vertices[vertex as usize].states {
                    Some(states) => !sets.is_within(states, &question.banned)?,
                    None => true,
                };
            }
            let (roots, inside) =
                (question.vertices.iter().copied(), |vertex: u32| is_allowed[vertex as usize]);
            // No vertex has an edge to itself.
            search.run(&successors, roots, inside, sets.watch, |component| match component {
                [_] => Ok(()),
                _ => self.examine(component, &question, &mut questions),
            })?;
            question.vertices.iter().for_each(|&vertex| is_allowed[vertex as usize] = false);
        }
        Ok(())
    }

    /// Rejects a component whose tour answers the question, or asks of the loops that avoid some colour.
    fn examine(
        &self,
        component: &[u32],
        question: &Question<S>,
        more: &mut Buffer<Question<S>>,
    ) -> Result<()> {
        let (sets, game) = (&self.sets, self.game);
        let members = || component.iter().map(|&vertex| &self.vertices[vertex as usize]);
        let mut toured = game.empty.clone();
        for states in members().filter_map(|vertex| vertex.states.as_ref()) {
            toured = sets.unite(&toured, states)?;
        }
        let toured = sets.subtract(&toured, &question.banned)?;
        let states_of = |atom: Term| match atom {
            Term::Inf(colour) | Term::Fin(colour) => sets.intersect(&toured, game.colour(colour)),
            Term::InfNot(colour) | Term::FinNot(colour) => sets.subtract(&toured, game.colour(colour)),
            _ => unreachable!("only an atom has states"),
        };
        let mut formula = Buffer::from_slice(&question.formula)?;
        for atom in formula.iter_mut().filter(|term| term.colour().is_some()) {
            if sets.is_empty(&*states_of(*atom)?)? {
                *atom = if matches!(atom, Term::Fin(_) | Term::FinNot(_)) { Term::True } else { Term::False };
            }
        }

        let (vertices, mut formulas) =
            (Shared::new(Buffer::from_slice(component)?), Buffer::collect([formula])?);
        while let Some(formula) = formulas.pop() {
            sets.watch.tick(formula.len())?;
            match needs(&formula)? {
                Needs::Nothing => {
                    let rule =
                        members().filter(|vertex| vertex.states.is_some()).map(|vertex| vertex.rule).min();
                    return rejected(
                        rule.expect("a loop passes a state"),
                        "lies on a loop that the player loses",
                    );
                }
                Needs::TheImpossible => {}
                Needs::ToAvoid(atoms) => {
                    let mut banned = question.banned.clone();
                    for &atom in &atoms {
                        banned = sets.unite(&banned, &*states_of(atom)?)?;
                    }
                    more.push(Question { vertices: vertices.clone(), banned, formula })?;
                }
                Needs::Either { start, middle, end } => {
                    for side in [start..middle, middle..end] {
                        let terms = formula[..start].iter().chain(&formula[side]).chain(&formula[end + 1..]);
                        formulas.push(Buffer::collect(terms.copied())?)?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// What a formula asks of a loop within a component, whose tour sees the states of every atom.
enum Needs {
    Nothing,
    TheImpossible,
    /// The states of these atoms.
    ToAvoid(Buffer<Term>),
    /// One side of the disjunction at `end`.
    Either {
        start: usize,
        middle: usize,
        end: usize,
    },
}

fn needs(formula: &[Term]) -> Result<Needs> {
    #[derive(Clone, Copy)]
    struct Subformula {
        start: usize,
        holds_on_tour: bool,
        may_hold: bool,
    }
    let mut ending_at: Buffer<Subformula> = Buffer::with_capacity(formula.len())?;
    let sides = |ending_at: &[Subformula], end: usize| [ending_at[end - 1].start - 1, end - 1];
    for (end, &term) in formula.iter().enumerate() {
        ending_at.push(if term.is_operator() {
            let [left, right] = sides(&ending_at, end).map(|side| ending_at[side]);
            let join = |a: bool, b: bool| if term == Term::And { a && b } else { a || b };
            let holds_on_tour = join(left.holds_on_tour, right.holds_on_tour);
            Subformula { start: left.start, holds_on_tour, may_hold: join(left.may_hold, right.may_hold) }
        } else {
            let holds_on_tour = matches!(term, Term::True | Term::Inf(_) | Term::InfNot(_));
            Subformula { start: end, holds_on_tour, may_hold: term != Term::False }
        })?;
    }
    let whole = formula.len() - 1;
    if !ending_at[whole].may_hold {
        return Ok(Needs::TheImpossible);
    }
    let (mut required, mut atoms, mut choice) = (Buffer::collect([whole])?, Buffer::new(), Needs::Nothing);
    while let Some(end) = required.pop() {
        if ending_at[end].holds_on_tour {
            continue;
        }
        if !formula[end].is_operator() {
            atoms.push(formula[end])?;
            continue;
        }
        let [left, right] = sides(&ending_at, end);
        if formula[end] == Term::Or && ending_at[left].may_hold && ending_at[right].may_hold {
            choice = Needs::Either { start: ending_at[end].start, middle: left + 1, end };
        } else {
            required.extend([left, right].into_iter().filter(|&side| ending_at[side].may_hold))?;
        }
    }
    Ok(if atoms.is_empty() { choice } else { Needs::ToAvoid(atoms) })
}
