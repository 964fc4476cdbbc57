//! Each technique on games that are made for it, and on games that nearly are.
//!
//! The oracle is the verifier, which shares no code with the solvers: it accepts only true winners, with strategies
//! that win. Each game is also solved with all techniques off, and with each that ran off alone.

mod formulas;
mod games;
mod sets;

use std::cell::Cell;

use crate::base::technique::{Technique, Techniques};
use crate::base::watch::Watch;
use crate::memo::NO_MOVE;
use crate::{Colour, DeadEnds, Formula, Game, Options, Player, Solution, Vertex};

/// A seeded xorshift generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0.wrapping_mul(0x2545_f491_4f6c_dd1d) >> 32) as u32 % bound
    }

    fn one_in(&mut self, chances: u32) -> bool {
        self.below(chances) == 0
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last as u32 + 1) as usize));
    }

    /// The parts in any order, joined by `operator`.
    fn join(&mut self, parts: impl IntoIterator<Item = String>, operator: &str) -> String {
        let mut parts = Vec::from_iter(parts);
        self.shuffle(&mut parts);
        format!("({})", parts.join(operator))
    }
}

#[derive(Clone, Debug, Default)]
struct Sketch {
    owners: Vec<Player>,
    edges: Vec<(Vertex, Vertex, Vec<Colour>)>,
}

impl Sketch {
    fn vertex(&mut self, owner: Player) -> Vertex {
        self.owners.push(owner);
        self.owners.len() as Vertex - 1
    }

    fn edge(&mut self, from: Vertex, to: Vertex, colours: &[Colour]) {
        self.edges.push((from, to, colours.to_vec()));
    }

    fn paint(&mut self, vertex: Vertex, colour: Colour) {
        self.edges.iter_mut().filter(|edge| edge.0 == vertex).for_each(|edge| edge.2.push(colour));
    }

    /// A ring with chords, of which player 1 has one vertex in `rarity`.
    fn ring(dice: &mut Dice, size: u32, rarity: u32) -> Self {
        let mut sketch = Self::default();
        for _ in 0..size {
            let from = sketch.vertex(if dice.one_in(rarity) { Player::One } else { Player::Zero });
            sketch.edge(from, (from + 1) % size, &[]);
            (0..dice.below(3)).for_each(|_| sketch.edge(from, dice.below(size), &[]));
        }
        sketch
    }

    /// Adds, removes or bends a few edges, or gives vertices to the other player. Often it does nothing.
    fn spoil(&mut self, dice: &mut Dice) {
        for _ in 0..dice.below(4) {
            let [from, to] = [(); 2].map(|()| dice.below(self.owners.len() as u32));
            let edge = dice.below(self.edges.len() as u32) as usize;
            match dice.below(5) {
                0 => self.edge(from, to, &[]),
                1 if self.edges.len() > 1 => drop(self.edges.swap_remove(edge)),
                2 => self.edges[edge].1 = to,
                3 => self.edges[edge].2.clear(),
                _ => self.owners[from as usize] = self.owners[from as usize].opponent(),
            }
        }
    }

    /// The game with its vertices and edges in any order. With `swap`, the players change places.
    fn game(&self, dice: &mut Dice, formula: &str, swap: bool) -> Game {
        let (mut game, mut formula) = (Game::new(), Formula::parse(formula).unwrap());
        let (mut numbers, mut edges) = (Vec::from_iter(0..self.owners.len() as Vertex), self.edges.clone());
        dice.shuffle(&mut numbers);
        dice.shuffle(&mut edges);
        let mut owners = self.owners.clone();
        for (&number, &owner) in numbers.iter().zip(&self.owners) {
            owners[number as usize] = if swap { owner.opponent() } else { owner };
        }
        game.add_vertices(&owners).unwrap();
        for (from, to, colours) in edges {
            game.add_coloured_edge(numbers[from as usize], numbers[to as usize], &colours).unwrap();
        }
        if swap {
            formula.negate();
        }
        game.set_dead_ends(if dice.one_in(2) { DeadEnds::StuckLoses } else { DeadEnds::PlayerOneWins });
        game.set_formula(formula).unwrap();
        game
    }
}

thread_local! {
    /// The techniques that ran since the last case began.
    static RAN: Cell<Techniques> = Cell::default();
}

/// Also tells which techniques ran.
fn verified_without(game: &Game, switched_off: Techniques) -> (Solution, Vec<Technique>) {
    let (options, mut certificate) = (Options { switched_off, ..Options::new() }, Vec::new());
    let watch = Watch::new(&options);
    let solution = Solution::of(game.clone(), &watch).unwrap();
    match solution.write_certificate(&mut certificate, &options.clone().state_limit(2000)) {
        // Without the techniques a controller can be large. The winners are compared all the same.
        Err(crate::Error::Limit(_)) if switched_off != Techniques::default() => {}
        Err(crate::Error::Limit(_)) => solution.write_certificate(&mut certificate, &options).unwrap(),
        written => written.unwrap(),
    }
    if !certificate.is_empty() {
        assert_eq!(game.verify(&certificate, "certificate", &options).unwrap(), solution.winners());
    }
    let ran = Vec::from_iter(Technique::ALL.into_iter().filter(|&technique| watch.tally(technique).runs > 0));
    assert!(!ran.iter().any(|&technique| switched_off.has(technique)));
    (solution, ran)
}

fn verified(game: &Game) -> Solution {
    let none = Techniques::default();
    let (solution, ran) = verified_without(game, none);
    let all = Technique::ALL.into_iter().fold(none, |set, technique| set.with(technique, true));
    for switched_off in ran.iter().map(|&technique| none.with(technique, true)).chain([all]) {
        assert_eq!(verified_without(game, switched_off).0.winners(), solution.winners());
    }
    RAN.set(ran.iter().fold(RAN.get(), |set, &technique| set.with(technique, true)));
    if let Some(plan) = solution.outcome().plan() {
        for (vertex, &step) in (0..).zip(&plan.moves).filter(|_| plan.parts.is_empty()) {
            let moves = game.owner(vertex).unwrap() == solution.winner(vertex).unwrap()
                && !game.successors(vertex).unwrap().is_empty();
            assert_eq!(step != NO_MOVE, moves);
        }
    }
    solution
}

fn is_positional(solution: &Solution, player: Player) -> bool {
    solution
        .outcome()
        .plan()
        .unwrap()
        .parts
        .iter()
        .all(|part| solution.winners()[part.vertices[0] as usize] != player)
}

/// Runs `case` on so many seeds. Each technique has to run in at least the given number.
fn run<const N: usize>(seeds: u64, techniques: [(Technique, u64); N], mut case: impl FnMut(&mut Dice)) {
    let mut counts = [0; N];
    for seed in 1..=seeds {
        case(&mut Dice(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1));
        let ran = RAN.take();
        counts
            .iter_mut()
            .zip(techniques)
            .for_each(|(count, (technique, _))| *count += u64::from(ran.has(technique)));
    }
    for (count, (technique, least)) in counts.into_iter().zip(techniques) {
        assert!(count >= least, "{technique:?} ran in {count} of {seeds} games");
    }
}
