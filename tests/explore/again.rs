//! Solving again after small changes to games that are large enough to have ranks.

use muller::{DeadEnds, Error, Formula, Game, Options, Player};

use crate::common::Rng;
use crate::model::PLAYERS;

const FORMULAS: [&str; 3] = [
    "Fin(0) | Fin(1) | (Inf(2) & Inf(3))",
    "(Fin(0) | Inf(1)) & (Fin(2) | Inf(3))",
    "Inf(0) & Inf(1) & (Fin(2) | Fin(3))",
];

/// Parity, each formula, reachability and safety.
const KINDS: usize = FORMULAS.len() + 3;

struct Changing {
    game: Game,
    rng: Rng,
    kind: usize,
    /// How far an edge leads at most.
    span: usize,
}

impl Changing {
    fn new(seed: usize, vertices: usize, span: usize) -> Self {
        let mut this = Self { game: Game::new(), rng: Rng::new(seed as u64), kind: seed % KINDS, span };
        state(&mut this.game, this.kind);
        this.game.set_dead_ends([DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][this.rng.below(2)]);
        this.game.add_vertices(&Vec::from_iter((0..vertices).map(|_| PLAYERS[this.rng.below(2)]))).unwrap();
        for vertex in 0..vertices as u32 {
            this.relabel(vertex);
            (0..3).for_each(|_| this.add_edge(vertex));
        }
        this
    }

    fn colours(&mut self) -> Vec<u32> {
        let chance = if self.kind > FORMULAS.len() { 3 } else { 20 };
        (0..4).filter(|_| self.rng.percent(chance)).collect()
    }

    fn relabel(&mut self, vertex: u32) {
        let (priority, colours) = (self.rng.below(8) as u64, self.colours());
        match self.kind {
            0 => self.game.set_priority(vertex, priority).unwrap(),
            _ => self.game.set_vertex_colours(vertex, &colours).unwrap(),
        }
    }

    fn add_edge(&mut self, from: u32) {
        let count = self.game.vertex_count();
        let to = (from as usize + count - self.span / 2 + self.rng.below(self.span)) % count;
        self.game.add_edge(from, to as u32).unwrap();
    }

    /// Returns the vertex that it has changed.
    fn change(&mut self) -> u32 {
        let edge = self.rng.below(self.game.edge_count()) as u32;
        let ((from, to), colours) = (self.game.edge(edge).unwrap(), self.colours());
        let game = &mut self.game;
        match self.rng.below(12) {
            0..3 => game.set_edge_enabled(edge, false).unwrap(),
            3 => {
                let disabled = game.disabled_edges().find(|&other| other >= edge);
                game.set_edge_enabled(disabled.unwrap_or(edge), true).unwrap()
            }
            4 => game.add_edge(from, to).unwrap(),
            5 => game.set_owner(from, game.owner(from).unwrap().opponent()).unwrap(),
            6 => match game.assumed_vertices(PLAYERS[self.rng.below(2)]).last() {
                Some(assumed) if self.rng.percent(70) => game.assume_winner(assumed, None).unwrap(),
                _ => game.assume_winner(from, Some(PLAYERS[self.rng.below(2)])).unwrap(),
            },
            7 if self.kind > 0 => game.set_edge_colours(edge, &colours).unwrap(),
            7 | 8 => self.relabel(from),
            9 => {
                let new = game.add_vertex(PLAYERS[self.rng.below(2)]).unwrap();
                game.add_edges(&[from, new], &[new, to]).unwrap();
            }
            _ => self.add_edge(from),
        }
        from
    }

    /// The winners of a game that is built afresh, with two sinks and no settings.
    fn expected(&self) -> Vec<Player> {
        let (game, mut fresh, count) = (&self.game, Game::new(), self.game.vertex_count() as u32);
        state(&mut fresh, self.kind);
        fresh.set_dead_ends(DeadEnds::StuckLoses);
        fresh.add_vertices(&[game.owners(), &[Player::One, Player::Zero]].concat()).unwrap();
        for vertex in 0..count {
            let assumed = game.assumed_winner(vertex).unwrap();
            let is_lost =
                game.dead_ends() == DeadEnds::PlayerOneWins && game.successors(vertex).unwrap().is_empty();
            if let Some(winner) = assumed.or(is_lost.then_some(Player::One)) {
                fresh.add_edge(vertex, count + winner as u32).unwrap();
            }
            match self.kind {
                0 => fresh.set_priority(vertex, game.priority(vertex).unwrap()).unwrap(),
                _ if assumed.is_some() => {}
                _ => fresh.set_vertex_colours(vertex, game.vertex_colours(vertex).unwrap()).unwrap(),
            }
        }
        for (edge, (from, to)) in (0..).zip(game.edges()) {
            if game.is_edge_enabled(edge).unwrap() && game.assumed_winner(from).unwrap().is_none() {
                match game.edge_colours(edge).unwrap() {
                    [] => fresh.add_edge(from, to).unwrap(),
                    colours => drop(fresh.add_coloured_edge(from, to, colours).unwrap()),
                }
            }
        }
        fresh.solve(&Options::new()).unwrap().winners()[..count as usize].to_vec()
    }

    fn count(&self, name: &str) -> u64 {
        self.game.statistics().iter().find(|entry| entry.0 == name).unwrap().1
    }

    /// Hurts one player throughout and takes that back, until the game has ranks.
    fn wear_in(&mut self) {
        let options = &Options::new().switch_off("listing").unwrap();
        for _ in 0..5000 {
            let vertex = self.rng.below(self.game.vertex_count()) as u32;
            let winner = self.game.decide(vertex, options).unwrap().unwrap();
            self.game.assume_winner(vertex, Some(winner.opponent())).unwrap();
            self.game.decide(vertex, options).unwrap();
            self.game.assume_winner(vertex, None).unwrap();
            if self.count("ranks.runs") > 0 {
                return;
            }
        }
        panic!("a game of kind {} never got ranks", self.kind);
    }

    fn check_all(&mut self) {
        let (options, mut text) = (&Options::new(), Vec::new());
        let solution = self.game.solve(options).unwrap();
        assert_eq!(solution.winners(), self.expected());
        solution.write_certificate(&mut text, options).unwrap();
        assert_eq!(self.game.verify(&text, "certificate", options).unwrap(), solution.winners());
    }
}

fn state(game: &mut Game, kind: usize) {
    match kind {
        0 => game.set_parity(Default::default()),
        1..=3 => game.set_formula(Formula::parse(FORMULAS[kind - 1]).unwrap()),
        4 => game.set_reachability(0),
        _ => game.set_safety(0),
    }
    .unwrap()
}

#[test]
fn with_ranks_the_winners_are_those_of_a_fresh_game_and_the_certificate_holds() {
    let seeds = std::env::var("MULLER_SEEDS").map_or(6 * KINDS, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let (vertices, span) = [(12, 12), (40, 40), (40, 5), (150, 9), (400, 400), (20, 3)][seed / KINDS % 6];
        let mut changing = Changing::new(seed, vertices, span);
        changing.wear_in();
        for round in 0..60 {
            let vertex = (0..1 + round % 3).map(|_| changing.change()).max().unwrap();
            let winner = changing.game.decide(vertex, &Options::new()).unwrap();
            if round % 10 == 9 {
                changing.check_all();
            } else if vertices < 100 {
                assert_eq!(winner, Some(changing.expected()[vertex as usize]), "seed {seed}, round {round}");
            }
        }
    }
}

#[test]
fn a_change_costs_a_small_part_of_a_solve() {
    const VERTICES: usize = 4000;
    for (seed, span) in [(0, VERTICES), (0, 9), (1, VERTICES), (1, 9), (4, VERTICES)] {
        let mut changing = Changing::new(seed, VERTICES, span);
        changing.wear_in();
        let before = changing.count("solved_vertices");
        for _ in 0..200 {
            let vertex = changing.change();
            changing.game.decide(vertex, &Options::new()).unwrap();
        }
        let solved = changing.count("solved_vertices") - before;
        assert!(
            solved < 10 * VERTICES as u64,
            "{solved} vertices in 200 rounds, with seed {seed} and span {span}"
        );
        assert_eq!(changing.game.solve(&Options::new()).unwrap().winners(), changing.expected());
    }
}

#[test]
fn a_repeated_edge_of_the_loser_needs_no_solve() {
    let (mut changing, options) = (Changing::new(0, 500, 500), &Options::new());
    let winners = changing.game.solve(options).unwrap().winners().to_vec();
    for (from, to) in Vec::from_iter(changing.game.edges()) {
        changing.game.add_edge(from, to).unwrap();
        assert_eq!(changing.game.decide(from, options).unwrap(), Some(winners[from as usize]));
    }
    assert_eq!(changing.count("solves"), 1);
}

#[test]
fn a_call_that_runs_out_of_memory_at_any_point_leaves_true_winners() {
    for seed in 0..KINDS {
        let mut changing = Changing::new(seed, 200, 200);
        changing.wear_in();
        for round in 0..40 {
            let vertex = (0..4).map(|_| changing.change()).max().unwrap();
            let options = Options::new().memory_budget(64 << (round % 12));
            assert!(matches!(changing.game.decide(vertex, &options), Ok(Some(_)) | Err(Error::OverBudget)));
            if round % 4 == 0 {
                changing.check_all();
            }
        }
    }
}
