//! Files in the manner of other tools, and files for them.

use muller::{DeadEnds, Error, Format, Game, Options, Parity, Player, Reader};

use crate::common::Rng;
use crate::{Content, read};

fn written(game: &Game, options: &Options) -> String {
    let mut text = Vec::new();
    game.write_stream(Format::PgSolver, &mut text, options).unwrap();
    String::from_utf8(text).unwrap()
}

fn winners(mut game: Game) -> Vec<Player> {
    game.solve(&Options::new()).unwrap().winners().to_vec()
}

/// `text` with a line end in place of each subset of its spaces.
fn wrappings(text: &str) -> impl Iterator<Item = String> {
    (0..1_u32 << text.matches(' ').count()).map(move |mut breaks| {
        let space = |word: &str| {
            let between = [" ", "\n"][breaks as usize & 1];
            breaks >>= 1;
            word.to_owned() + between
        };
        text.split(' ').map(space).collect()
    })
}

#[test]
fn statements_wrap_anywhere() {
    for text in [
        "parity 1;start 1;0 2 0 1 , 0 \"a\" ;1 3 1 ;",
        "muller v1;0 0 1 ,0;1 1 \"b\";win 0 ,1;win all;deadends stuck;",
    ] {
        let expected = read(text).unwrap();
        for wrapped in wrappings(text) {
            let game = read(&wrapped).unwrap();
            assert_eq!((Content::of(&game), game.notes()), (Content::of(&expected), &[][..]), "{wrapped}");
            assert_eq!(game.priority(1).ok(), expected.priority(1).ok());
        }
    }
    assert_eq!(read("0 2 0\n1 1 1 0\n").unwrap().edge_count(), 1, "a line's end still ends a statement");
}

#[test]
fn a_solution_needs_no_header_and_wraps() {
    let (game, options) = (read("0 2 0 1; 1 1 1 0;").unwrap(), Options::new());
    for text in wrappings("0 0 1 ;1 0 ;").chain(wrappings("paritysol 1;0 0 1;1 0;")) {
        assert_eq!(
            game.read_paritysol(text.as_bytes(), "", &options).unwrap().parity_move(0).unwrap(),
            Some(1)
        );
        assert_eq!(game.verify(text.as_bytes(), "", &options).unwrap(), [Player::Zero; 2]);
    }
}

#[test]
fn a_solution_bounds_the_ids() {
    let (options, mut certificate, mut text) = (Options::new(), Vec::new(), Vec::new());
    let solution = read("0 2 0 10; 10 1 1 0;").unwrap().solve(&options).unwrap();
    solution.write_certificate(&mut certificate, &options).unwrap();
    solution.write_paritysol(&mut text, &options).unwrap();
    assert!(certificate.starts_with(b"paritysol 10;\n") && text == certificate);
}

#[test]
fn a_stream_of_games_with_verdicts() {
    let stream = "REALIZABLE\nparity 0; 0 0 0 0 \"parity 0;\";\nUNREALIZABLE\nrealizable\nparity 0; 0 x \"a\n\
                  # parity 0;\nparity 0; 0 1 0 0;\nUNREALIZABLE\n";
    let options = Options::new().strict(true);
    for skipped in [false, true] {
        let mut reader = Reader::from_buffer(stream.as_bytes(), "game", &options).unwrap();
        if skipped {
            reader.skip_game(&options).unwrap();
        } else {
            assert_eq!(winners(reader.next_game(&options).unwrap()), [Player::Zero]);
        }
        assert!(reader.next_game(&options).unwrap_err().to_string().starts_with("game:5:13:"));
        reader.skip_game(&options).unwrap();
        assert_eq!(winners(reader.next_game(&options).unwrap()), [Player::One]);
        assert!(!reader.has_next());
    }
    let arena = "REALIZABLE\nHOA: v1 Acceptance: 0 t spot-state-player: 0 --BODY-- State: 0 --END--\n";
    assert_eq!(read(arena.repeat(2)).unwrap().notes()[0].line, 4);
    assert!(read("UNREALIZABLE\n").unwrap_err().to_string().contains("holds no game"));
}

#[cfg(all(feature = "gzip", feature = "bzip2"))]
#[test]
fn compressed_files_may_be_padded_with_zeros() {
    for compress in [crate::gzip, crate::bzip2] {
        let padded =
            [compress(b"0 0 0 1;"), vec![0; 9], compress(b""), compress(b"1 0 0 0;"), vec![0; 500]].concat();
        assert_eq!(read(&padded).unwrap().vertex_count(), 2);
        assert!(read([padded, b"more text".to_vec()].concat()).is_err());
    }
}

#[test]
fn names_keep_their_backslashes_and_release_one_its_escapes() {
    for (spelled, name) in [
        (r"a \/ b \nu", r"a \/ b \nu"),
        (r"a\", r"a\"),
        (r"C:\games\new", r"C:\games\new"),
        (r#"a \\ \"q\"\n\u0001"#, "a \\ \"q\"\n\u{1}"),
        (r#"a\";b"#, "a\";b"),
    ] {
        let game = read(format!("0 0 0 0 \"{spelled}\"; 1 0 0 0 \"next\";")).unwrap();
        assert_eq!((game.name(0), game.name(1)), (Some(name), Some("next")));
        assert!(written(&game, &Options::new()).contains(&format!("\"{spelled}\";")));
    }
}

#[test]
fn every_name_reads_back() {
    let mut game = read("0 0 0 0; 1 0 0 0 \"next\";").unwrap();
    for code in 0..7_usize.pow(5) {
        let pieces = (0..5).map(|place| ["", "\\", "\"", "n", "/", ";", "\n"][code / 7_usize.pow(place) % 7]);
        game.set_name(0, &pieces.collect::<String>()).unwrap();
        assert_eq!(Content::of(&read(written(&game, &Options::new())).unwrap()), Content::of(&game));
    }
}

#[test]
fn portable_files_keep_the_winners_and_the_start() {
    let (rng, portable) = (&mut Rng::new(1), Options::new().portable(true));
    for _ in 0..500 {
        let (count, gap, scale) = (1 + rng.below(8), 1 + rng.below(3), [1, 1 << 20 | 1][rng.below(2)]);
        let mut text = format!("start {};", gap * rng.below(count));
        for vertex in 0..count {
            let next: Vec<_> = (0..rng.below(3)).map(|_| (gap * rng.below(count)).to_string()).collect();
            let name = ["", r#""say \"hi\"\n""#, r#""a\""#][rng.below(3)];
            text += &format!(
                "{} {} {} {} {name};\n",
                gap * vertex,
                scale * rng.below(6),
                rng.below(2),
                next.join(",")
            );
        }
        let mut game = read(text).unwrap();
        game.set_parity([Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd][rng.below(4)])
            .unwrap();
        game.set_dead_ends([DeadEnds::StuckLoses, DeadEnds::PlayerOneWins][rng.below(2)]);
        let text = written(&game, &portable);
        let copy = read(&text).unwrap();
        assert!(!text.contains("start") && !text.contains("\\\""), "{text}");
        for vertex in 0..count as u32 {
            assert!(copy.id(vertex) == Some(vertex.into()) && copy.priority(vertex).unwrap() < 32, "{text}");
            assert!(!copy.successors(vertex).unwrap().is_empty(), "{text}");
        }
        assert_eq!(game.portability_note(&portable).unwrap(), None);
        assert_eq!((copy.start(), winners(copy)), (game.start(), winners(game)), "{text}");
    }
}

#[test]
fn a_note_names_the_tools_that_would_refuse_a_file() {
    for (text, expected) in [
        ("0 0 0 0 \"a\";", None),
        ("0 0 0;", Some("PGSolver, Oink and Spot would refuse a dead end")),
        ("0 0 0 2; 2 0 0 0;", Some("Oink would refuse the gaps in the ids")),
        (r#"0 0 0 0 "\"";"#, Some("PGSolver and Oink would refuse a quote in a name")),
        (r#"0 0 0 0 "\";"#, Some("Spot would refuse a name that ends in a backslash")),
        ("start 1; 0 0 0 0; 1 0 0 0;", Some("Spot would refuse the `start` line")),
        ("0 32 0 0;", Some("Spot would refuse a priority above 31")),
    ] {
        assert_eq!(read(text).unwrap().portability_note(&Options::new()).unwrap().as_deref(), expected);
    }
}

#[test]
fn a_compression_that_we_lack_is_refused() {
    let (folder, game) = (tempfile::tempdir().unwrap(), read("0 0 0 0;").unwrap());
    for name in ["game.pg.xz", "game.pg.ZST"] {
        let result = game.write_path(Format::PgSolver, folder.path().join(name), &Options::new());
        assert!(matches!(result, Err(Error::Unsupported(message)) if message.contains("use .gz")));
    }
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}
