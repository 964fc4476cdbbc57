//! A game before it has numbers, and the forms in which it can be built.

use muller::{Colour, Formula, Game, Player, Term, Vertex};

use crate::common::Rng;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Plain,
    /// Vertices, edges and colours are shuffled, so that nothing gains from the order of making them.
    Renumbered,
    /// Each vertex changes its owner, and the condition is negated.
    Swapped,
    /// Player 0 also wins unless a new colour recurs, which every other vertex has.
    Assumed,
}

impl Form {
    pub const ALL: [Self; 4] = [Self::Plain, Self::Renumbered, Self::Swapped, Self::Assumed];

    pub fn name(self) -> &'static str {
        ["plain", "renumbered", "swapped", "assumed"][self as usize]
    }
}

#[derive(Default)]
pub struct Sketch {
    pub owners: Vec<Player>,
    pub colours: Vec<Vec<Colour>>,
    pub edges: Vec<(usize, usize)>,
    /// Without one, each vertex has one colour, which is its priority.
    formula: Option<Formula>,
}

impl Sketch {
    pub fn of_parity(game: &Game) -> Self {
        let mut sketch = Self::default();
        for vertex in 0..game.vertex_count() as Vertex {
            let from = sketch.vertex(game.owner(vertex).unwrap(), &[game.priority(vertex).unwrap() as usize]);
            sketch.edges(from, game.successors(vertex).unwrap().iter().map(|&to| to as usize));
        }
        sketch
    }

    pub fn vertex(&mut self, owner: Player, colours: &[usize]) -> usize {
        self.owners.push(owner);
        self.colours.push(colours.iter().map(|&colour| colour as Colour).collect());
        self.owners.len() - 1
    }

    pub fn edges(&mut self, from: usize, targets: impl IntoIterator<Item = usize>) {
        self.edges.extend(targets.into_iter().map(|to| (from, to)));
    }

    pub fn under(self, formula: muller::Result<Formula>) -> Self {
        Self { formula: Some(formula.unwrap()), ..self }
    }

    pub fn game(&self, form: Form) -> Game {
        let mut rng = Rng::new(2);
        let mut order = |count: usize| {
            let mut order = Vec::from_iter(0..count);
            if form == Form::Renumbered {
                (1..count).for_each(|last| order.swap(last, rng.below(last + 1)));
            }
            order
        };
        let named = self.formula.iter().flat_map(Formula::terms).filter_map(|term| term.colour());
        let fresh = self.colours.iter().flatten().copied().chain(named).max().map_or(0, |last| last + 1);
        let palette = order(fresh as usize);
        let recolour = |colour: Colour| palette[colour as usize] as Colour;
        let (mut game, mut numbers) = (Game::new(), vec![0; self.owners.len()]);
        for old in order(self.owners.len()) {
            let (owner, colours) = (self.owners[old], &self.colours[old]);
            let vertex =
                game.add_vertex(if form == Form::Swapped { owner.opponent() } else { owner }).unwrap();
            numbers[old] = vertex;
            if self.formula.is_none() {
                game.set_priority(vertex, u64::from(colours[0]) + u64::from(form == Form::Swapped)).unwrap();
                continue;
            }
            let assumption = (form == Form::Assumed && old % 2 == 0).then_some(fresh);
            let colours = Vec::from_iter(colours.iter().copied().map(recolour).chain(assumption));
            game.set_vertex_colours(vertex, &colours).unwrap();
        }
        for (from, to) in order(self.edges.len()).into_iter().map(|edge| self.edges[edge]) {
            game.add_edge(numbers[from], numbers[to]).unwrap();
        }
        let Some(formula) = &self.formula else { return game };
        let mut terms = Vec::from_iter(formula.terms().iter().map(|&term| match term {
            Term::Inf(colour) => Term::Inf(recolour(colour)),
            Term::Fin(colour) => Term::Fin(recolour(colour)),
            Term::InfNot(colour) => Term::InfNot(recolour(colour)),
            Term::FinNot(colour) => Term::FinNot(recolour(colour)),
            other => other,
        }));
        if form == Form::Assumed {
            terms = [&[Term::Fin(fresh)], &terms[..], &[Term::Or]].concat();
        }
        let mut formula = Formula::from_terms(&terms).unwrap();
        if form == Form::Swapped {
            formula.negate();
        }
        game.set_formula(formula).unwrap();
        game
    }
}
