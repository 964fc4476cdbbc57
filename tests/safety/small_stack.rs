//! No recursion grows with the input: long paths and deep formulas pass on a stack of 128 KiB.

use muller::{Algorithm, Format, Formula, Game, Options, Player, Strategy, Vertex};

use crate::common::on_a_small_stack;
use crate::games::Kind;

/// A path of alternating owners whose last vertex leads back to `back`. Player 0 wins everywhere.
fn lasso(kind: Kind, length: Vertex, back: Vertex) -> Game {
    let mut game = Game::new();
    let (from, last): (Vec<Vertex>, _) = ((0..length).collect(), length - 1);
    let owners: Vec<_> =
        from.iter().map(|vertex| [Player::Zero, Player::One][*vertex as usize % 2]).collect();
    game.add_vertices(&owners).unwrap();
    game.add_edges(&from[..last as usize], &from[1..]).unwrap();
    game.add_edge(last, back).unwrap();
    match kind {
        Kind::Explicit => game.add_winning_set(&from[back as usize..]).unwrap(),
        // All different, and the highest is the last and even.
        Kind::Parity => game.set_priorities(0, &(1..=length.into()).collect::<Vec<_>>()).unwrap(),
        _ => game.set_vertex_colours(last, &[1, 3]).unwrap(),
    }
    kind.state(&mut game).unwrap();
    game
}

fn assert_won(game: &mut Game, options: &Options) -> muller::Solution {
    let solution = game.solve(options).unwrap();
    assert!(!solution.winners().is_empty() && !solution.winners().contains(&Player::One));
    solution
}

#[test]
fn a_path_of_ten_million_vertices_solves_for_each_kind() {
    const LENGTH: Vertex = 10_000_000;
    for kind in [Kind::Explicit, Kind::Parity, Kind::Streett, Kind::Reachability, Kind::Safety] {
        on_a_small_stack(|| drop(assert_won(&mut lasso(kind, LENGTH, LENGTH - 2), &Options::new())));
    }
}

/// On a ring, a search goes deep whichever way it follows the edges.
#[test]
fn a_long_ring_is_solved_played_proved_written_and_read() {
    const LENGTH: Vertex = 100_000;
    let options = Options::new();
    for kind in Kind::ALL {
        on_a_small_stack(|| {
            let solution = assert_won(&mut lasso(kind, LENGTH, 0), &options);
            let mut strategy = Strategy::new(&solution, Player::Zero).unwrap();
            for at in (0..LENGTH).chain(0..LENGTH) {
                assert_eq!(strategy.next(at).unwrap(), (at % 2 == 0).then_some(at + 1));
            }
            let mut certificate = Vec::new();
            solution.write_certificate(&mut certificate, &options).unwrap();
            assert_eq!(
                solution.game().verify(&certificate, "certificate", &options).unwrap(),
                solution.winners()
            );
            solution.write_explanation(Some(0), std::io::sink(), &options).unwrap();
            if !matches!(kind, Kind::Reachability | Kind::Safety) {
                let mut text = Vec::new();
                solution.game().write_stream(Format::for_game(solution.game()), &mut text, &options).unwrap();
                assert_won(&mut Game::read_buffer(&text, "ring", &options).unwrap(), &options);
            }
        });
    }
}

#[test]
fn the_algorithms_of_the_paper_solve_a_ring() {
    for &algorithm in Algorithm::ALL {
        let length = match algorithm {
            Algorithm::BruteForce => 300,
            Algorithm::Dense | Algorithm::Quadratic => 3000,
            _ => 20_000,
        };
        on_a_small_stack(|| {
            drop(assert_won(&mut lasso(Kind::Explicit, length, 0), &Options::new().algorithm(algorithm)))
        });
    }
}

#[test]
fn a_deep_formula_is_parsed_solved_and_printed() {
    const DEPTH: usize = 3000;
    let opening: String =
        (0..DEPTH).map(|level| format!("Inf({}) | (Fin({}) & (", 2 * level + 4, 2 * level + 5)).collect();
    let text = opening + "Inf(1)" + &"))".repeat(DEPTH);
    on_a_small_stack(|| {
        let formula = Formula::parse(&text).unwrap();
        assert_eq!(Formula::parse(&formula.to_string()).unwrap().terms(), formula.terms());
        let mut game = lasso(Kind::Buchi, 10, 0);
        game.set_formula(formula).unwrap();
        assert_won(&mut game, &Options::new());
    });
}
