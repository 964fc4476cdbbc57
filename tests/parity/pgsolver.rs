//! PGSolver files as tools write them, and as people mistype them.

use muller::{DeadEnds, Error, Format, Game, Options, Parity, Player};

use crate::common::Rng;
use crate::families;
use crate::solver::proved_winners;

const PLAIN: &str = "parity 3;\n0 4 1 1,3 \"left\";\n1 1 0 0,2;\n2 2 0 1,2;\n3 5 1 0,3;\n";

pub fn read(text: impl AsRef<[u8]>) -> muller::Result<Game> {
    Game::read_buffer(text.as_ref(), "game", &Options::new())
}

fn written(game: &Game) -> muller::Result<String> {
    let mut text = Vec::new();
    game.write_stream(Format::PgSolver, &mut text, &Options::new())?;
    Ok(String::from_utf8(text).unwrap())
}

#[test]
fn every_spelling_reads_as_the_same_game() {
    let wide: Vec<_> =
        "\u{feff}".encode_utf16().chain(PLAIN.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    assert_eq!(written(&read(wide).unwrap()).unwrap(), PLAIN);
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", " "),
        ("\n", ""),
        ("\n", " # a comment\n\n"),
        (" ", "\t "),
        (";", ""),
        (";", " ;"),
        (",", " , "),
        (",", ",\n  "),
        (" \"", "\""),
        ("parity 3;\n", ""),
        ("parity", "\u{feff}PARITY"),
        ("parity 3", "parity 4"),
        ("parity 3", "parity 4000000000"),
        ("parity 3;", "parity 3;\nstart 0;"),
    ];
    for (old, new) in changes {
        assert_eq!(written(&read(PLAIN.replace(old, new)).unwrap()).unwrap(), PLAIN, "{old:?} as {new:?}");
    }
}

#[test]
fn ids_priorities_and_names_are_the_files_own() {
    let text = b"90 18446744073709551615 0 7,5000000000 \"a; \\\"b\\\"\";\n7 4294967296 1 7 \"\xfc\";\n5000000000 0 0;";
    let mut game = read(text).unwrap();
    assert_eq!([0, 1, 2].map(|vertex| game.id(vertex).unwrap()), [7, 90, 5_000_000_000]);
    assert_eq!([0, 1, 2].map(|vertex| game.priority(vertex).unwrap()), [1 << 32, u64::MAX, 0]);
    assert_eq!([0, 1, 2].map(|vertex| game.name(vertex)), [Some("\u{fc}"), Some("a; \"b\""), None]);
    assert_eq!(game.start(), Some(1), "the first vertex listed");
    assert_eq!(proved_winners(&mut game), [Player::Zero, Player::Zero, Player::One]);

    let mut solution = Vec::new();
    game.solve(&Options::new()).unwrap().write_paritysol(&mut solution, &Options::new()).unwrap();
    assert_eq!(solution, b"paritysol 5000000000;\n7 0;\n90 0 7;\n5000000000 1;\n");
    let text = written(&game).unwrap();
    assert!(text.starts_with("parity 5000000000;\nstart 90;\n7 4294967296 1 7"), "{text}");
    assert_eq!(written(&read(&text).unwrap()).unwrap(), text);
}

#[test]
fn faults_are_named_with_their_place() {
    let faults = [
        ("parity;\n0 0 0 0;", "game:1:7: expected the number of vertices"),
        ("parity 2;\n", "game:2:1: expected a vertex's id, found the end of the file"),
        ("0 0 0 0,4;", "game:1:9: vertex 4 is a successor, but is not defined"),
        ("start 3;\n0 0 0 0;", "game:1:7: vertex 3 is the start vertex, but is not defined"),
        ("0 -1 0 0;", "game:1:3: expected a priority, found `-1`"),
        ("0 18446744073709551616 0 0;", "game:1:3: 18446744073709551616 is too large for a priority"),
        ("0 0 2 0;", "game:1:5: the owner is 2"),
        ("0 0 0 0 1;", "game:1:9: expected `,`"),
        ("0 0 0 0,", "game:1:9: expected a successor, found the end of the file"),
        ("0 0 0 0 \"open;\n", "game:1:9: this name has no closing"),
        ("parity 0;\n0 0 0 0;\nend;", "game:3:1: expected a vertex's id or `start`, found `end`"),
    ];
    for (text, expected) in faults {
        let error = read(text).unwrap_err();
        assert!(matches!(error, Error::Parse { .. }) && error.to_string().starts_with(expected), "{error}");
    }
}

#[test]
fn writing_keeps_the_winners_under_every_rule() {
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let (vertices, priorities) = (rng.below(10), 1 + rng.below(7));
        let mut game = families::random(rng, vertices, priorities, (0, 3)).game();
        game.set_parity([Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd][rng.below(4)])
            .unwrap();
        game.set_dead_ends([DeadEnds::StuckLoses, DeadEnds::PlayerOneWins][rng.below(2)]);
        let text = written(&game).unwrap();
        assert_eq!(proved_winners(&mut read(&text).unwrap()), proved_winners(&mut game), "{text}");
    }
}

#[test]
fn a_formula_that_is_parity_is_written_with_priorities() {
    let arena = |acceptance| {
        let states =
            "State: 0 [t] 1 {0} [t] 1 {1} State: 1 \"b\" {2} [t] 0 [t] 2 State: 2 [t] 2 {1} State: 3";
        read(format!(
            "HOA: v1 Start: 1 Acceptance: 3 {acceptance} spot-state-player: 1 0 1 0 --BODY-- {states} --END--"
        ))
    };
    let text = written(&arena("Inf(0) | Fin(1) & Inf(2)").unwrap()).unwrap();
    let mut game = read(&text).unwrap();
    assert_eq!((game.vertex_count(), game.start(), game.name(1)), (5, Some(1), Some("b")), "{text}");
    assert_eq!(proved_winners(&mut game), [Player::One; 5]);
    let mut game = read(written(&arena("Inf(0) | Inf(1)").unwrap()).unwrap()).unwrap();
    assert_eq!(proved_winners(&mut game), [Player::Zero, Player::Zero, Player::Zero, Player::One]);
    assert!(matches!(written(&arena("Inf(0) & Inf(1)").unwrap()), Err(Error::Unsupported(_))));
}

#[test]
fn writing_refuses_what_the_format_cannot_say() {
    let explicit = read("muller v1; 0 0 0; win 0;").unwrap();
    assert!(matches!(written(&explicit), Err(Error::Unsupported(_))));
    let mut widest = read("0 18446744073709551615 0 0;").unwrap();
    widest.set_parity(Parity::MaxOdd).unwrap();
    assert!(matches!(written(&widest), Err(Error::Unsupported(_))));
}
