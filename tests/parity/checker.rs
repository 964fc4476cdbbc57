//! The checker accepts exactly the strategies that win.

use std::fmt::Write;

use muller::{Colour, DeadEnds, Error, Formula, Game, Options, Player, Term, Vertex};

use crate::common::{Rng, evaluate};
use crate::families::{self, Sketch};
use crate::oracle;
use crate::pgsolver::read;

#[test]
fn a_wrong_paritysol_is_told_why() {
    let game = read("0 4 1 1,3 \"left\"; 1 1 0 0,2; 2 2 0 1,2; 3 5 1 0,3; 4 0 0;").unwrap();
    let right = "paritysol 5;\n0 1 3;\n1 0 2;\n2 0 2;\n3 1 3;\n4 1;\n";
    let check = |text: &str| game.read_paritysol(text.as_bytes(), "text", &Options::new());
    for (old, new) in
        [("\n", "\r\n"), (";", ""), ("\n", " "), (" ", "\t"), ("paritysol 5", "\u{feff}paritysol 4")]
    {
        assert_eq!(check(&right.replace(old, new)).unwrap().parity_move(1).unwrap(), Some(2));
    }
    let wrong = [
        ("1 0 2", "1 0 0", "player 0 moves from it to vertex 0 \"left\", which is not"),
        ("1 0 2", "1 1", "vertex 1 is given to player 1, but player 0 can move from it to vertex 2"),
        ("1 0 2;\n2 0 2", "1 1;\n2 1", "loop through vertex 2, and loses it by that vertex's priority 2"),
        ("3 1 3", "3 1 4", "the move from vertex 3 to vertex 4 is not an edge"),
        ("3 1 3", "3 1", "vertex 3 is given to its owner, but has no move"),
        ("4 1", "4 0", "vertex 4 is a dead end that player 0 loses"),
        ("4 1", "4 1 3", "vertex 4 has a move, but its winner does not own it"),
        ("4 1;\n", "", "vertex 4 has no winner"),
        ("4 1", "4 1;\n4 1", "line 7 lists vertex 4 a second time"),
        ("4 1", "5 1", "line 6 speaks of vertex 5, which the game does not have"),
    ];
    for (old, new, expected) in wrong {
        let error = check(&right.replace(old, new)).unwrap_err();
        assert!(matches!(&error, Error::Rejected(message) if message.contains(expected)), "{error}");
    }
    for (text, expected) in [
        ("solution 0 1 3;", "text:1:1: expected the header"),
        ("paritysol 5; 0 x", "text:1:16: expected the winner"),
    ] {
        assert!(check(text).unwrap_err().to_string().starts_with(expected));
    }
}

#[test]
fn random_positional_strategies_pass_exactly_if_they_win() {
    let mut verdicts = [0, 0];
    for seed in 0..6000 {
        let rng = &mut Rng::new(seed);
        let (vertices, priorities) = (1 + rng.below(16), 1 + rng.below(30));
        let sketch = families::random(rng, vertices, priorities, (1, 3));
        let mut game = sketch.game();
        let solution = game.solve(&Options::new()).unwrap();
        let (mut winners, mut text) = (solution.winners().to_vec(), String::from("paritysol 0;"));
        if rng.percent(30) {
            winners.fill(families::player(seed));
        }
        let mut kept = [sketch.clone(), sketch.clone()];
        for (vertex, &winner) in (0..).zip(&winners) {
            write!(text, "\n{vertex} {winner}").unwrap();
            if game.owner(vertex).unwrap() == winner {
                let successors = game.successors(vertex).unwrap();
                let next = solution.parity_move(vertex).unwrap().filter(|_| rng.percent(80));
                let next = next.unwrap_or_else(|| successors[rng.below(successors.len())]);
                write!(text, " {next}").unwrap();
                kept[winner as usize].edges.retain(|&(from, to)| from != vertex || to == next);
            }
        }
        let against = kept.each_ref().map(|sketch: &Sketch| oracle::winners(sketch, DeadEnds::StuckLoses));
        let stays = |player: usize, &(from, to): &(Vertex, Vertex)| {
            winners[from as usize] as usize != player || winners[to as usize] as usize == player
        };
        let wins = (0..vertices).all(|at| against[winners[at] as usize][at] == winners[at])
            && (0..2).all(|player| kept[player].edges.iter().all(|edge| stays(player, edge)));
        assert_eq!(
            game.verify(text.as_bytes(), "certificate", &Options::new()).is_ok(),
            wins,
            "{sketch:?}\n{text}"
        );
        verdicts[usize::from(wins)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

const COLOURS: usize = 4;

fn random_formula(rng: &mut Rng) -> Vec<Term> {
    let (mut terms, mut operands) = (Vec::new(), 0);
    let mut atoms = 1 + rng.below(8);
    while atoms > 0 || operands > 1 {
        if operands > 1 && (atoms == 0 || rng.percent(50)) {
            terms.push([Term::And, Term::Or][rng.below(2)]);
            operands -= 1;
        } else {
            let kinds = [Term::Inf, Term::Fin, Term::Inf, Term::Fin, Term::InfNot, Term::FinNot];
            let atom = kinds[rng.below(kinds.len())](rng.below(COLOURS) as Colour);
            terms.push(if rng.percent(5) { [Term::True, Term::False][rng.below(2)] } else { atom });
            (operands, atoms) = (operands + 1, atoms - 1);
        }
    }
    terms
}

/// An arena in which one player makes all choices, with the colours of each step as bits.
struct Solitaire {
    game: Game,
    steps: Vec<(Vertex, Vertex, u32)>,
}

impl Solitaire {
    fn random(rng: &mut Rng, owner: Player) -> Self {
        let (mut game, mut steps) = (Game::new(), Vec::new());
        let vertices = 1 + rng.below(4);
        game.add_vertices(&vec![owner; vertices]).unwrap();
        for from in 0..vertices as Vertex {
            let mut colours =
                |chance| (0..COLOURS as Colour).filter(|_| rng.percent(chance)).collect::<Vec<_>>();
            let (on_vertex, on_edges) = (colours(10), [colours(25), colours(25), colours(25)]);
            game.set_vertex_colours(from, &on_vertex).unwrap();
            for on_edge in &on_edges[rng.below(3)..] {
                let to = rng.below(vertices) as Vertex;
                game.add_coloured_edge(from, to, on_edge).unwrap();
                steps.push((
                    from,
                    to,
                    on_edge.iter().chain(&on_vertex).fold(0, |bits, colour| bits | 1 << colour),
                ));
            }
        }
        Self { game, steps }
    }

    /// Whether the checker believes that the player who never chooses wins everywhere.
    fn is_accepted(&self) -> bool {
        let (claimant, vertices) = (self.game.owners()[0].opponent(), 0..self.game.vertex_count() as Vertex);
        let list = |items: &[Vertex]| items.iter().map(Vertex::to_string).collect::<Vec<_>>().join(" ");
        let all = list(&vertices.clone().collect::<Vec<_>>());
        let of = |player| if player == claimant { all.as_str() } else { "" };
        let mut text =
            format!("certificate v1 unfolded;\nwin0 {};\nwin1 {};\n", of(Player::Zero), of(Player::One));
        for player in [Player::Zero, Player::One] {
            writeln!(text, "plays{player} {};", of(player)).unwrap();
            for vertex in vertices.clone().filter(|_| player == claimant) {
                writeln!(text, "node {vertex} at {vertex}: {};", list(self.game.successors(vertex).unwrap()))
                    .unwrap();
            }
        }
        match self.game.verify(text.as_bytes(), "certificate", &Options::new()) {
            Ok(_) => true,
            Err(Error::Rejected(_)) => false,
            Err(error) => panic!("{error}\n{text}"),
        }
    }

    /// The colours of the steps of every set of edges that a play can repeat for ever.
    fn loops(&self) -> impl Iterator<Item = Vec<u32>> {
        (1..1u32 << self.steps.len()).filter_map(|chosen| {
            let steps: Vec<_> =
                (0..self.steps.len()).filter(|at| chosen >> at & 1 == 1).map(|at| self.steps[at]).collect();
            let ends = steps.iter().fold(0, |ends, &(from, to, _)| ends | 1 << from | 1 << to);
            let after =
                |set: u32| steps.iter().fold(0, |next, &(from, to, _)| next | (set >> from & 1) << to);
            let reach = |from: Vertex| (0..4).fold(0, |reached, _| after(reached | 1 << from));
            let is_loop = steps.iter().all(|&(from, to, _)| reach(from) == ends && reach(to) == ends);
            is_loop.then(|| steps.iter().map(|step| step.2).collect())
        })
    }
}

fn holds(terms: &[Term], steps: &[u32]) -> bool {
    evaluate(terms, |colour, negated| steps.iter().any(|step| (step >> colour & 1 == 0) == negated))
}

#[test]
fn controllers_pass_exactly_if_they_win_every_loop() {
    let mut verdicts = [0, 0];
    for seed in 0..6000 {
        let (rng, claimant) = (&mut Rng::new(seed), families::player(seed));
        let (mut arena, terms) = (Solitaire::random(rng, claimant.opponent()), random_formula(rng));
        arena.game.set_formula(Formula::from_terms(&terms).unwrap()).unwrap();
        let wins = arena.loops().all(|steps| holds(&terms, &steps) == (claimant == Player::Zero));
        assert_eq!(arena.is_accepted(), wins, "{terms:?}, {:?}", arena.steps);
        verdicts[usize::from(wins)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn controllers_pass_exactly_if_they_reach_or_avoid_the_colour() {
    for seed in 0..2000 {
        let (claimant, seeker) = (families::player(seed), families::player(seed / 2));
        let mut arena = Solitaire::random(&mut Rng::new(seed), claimant.opponent());
        if seeker == Player::Zero { arena.game.set_reachability(0) } else { arena.game.set_safety(0) }
            .unwrap();
        let wins = if claimant == seeker {
            arena.loops().all(|steps| holds(&[Term::Inf(0)], &steps))
        } else {
            arena.steps.iter().all(|step| step.2 & 1 == 0)
        };
        assert_eq!(arena.is_accepted(), wins, "seed {seed}");
    }
}
