//! One game, saved and typed in many ways.

use std::io::{self, Read};

use muller::{DeadEnds, Format, Game, Options, Player, Reader};

use crate::{Content, read};

const GAME: &str = "muller v1;\nstart 7;\ndeadends stuck;\n7 0 9,12345678901 \"café\";\n9 1 7;\n12345678901 1;\n\
                    win 7,9;\nwin;\nwin all;\n";

fn expected() -> Content {
    const FAR: u64 = 12_345_678_901;
    Content {
        vertices: vec![
            (7, Player::Zero, vec![9, FAR], Some("café".into())),
            (9, Player::One, vec![7], None),
            (FAR, Player::One, vec![], None),
        ],
        sets: vec![vec![7, 9], vec![], vec![7, 9, FAR]],
        start: Some(7),
        dead_ends: DeadEnds::StuckLoses,
    }
}

#[track_caller]
fn check(bytes: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(bytes.as_ref());
    let game = read(&bytes).unwrap_or_else(|error| panic!("{error} in {shown:?}"));
    assert_eq!(Content::of(&game), expected(), "{shown:?}");
}

#[test]
fn every_pair_of_spellings() {
    let changes = [
        ("", ""),
        (",", " ,\t"),
        (",", ",\n  "),
        (",", ", # 1;\n\n"),
        (";\n", "\n"),
        (";\n", "; "),
        (";\n", " ;; # \"a; b\n\n"),
        (";\n", "# no semicolon\n"),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\n\t "),
        (" ", "\t"),
        (" \"", "\""),
        ("9 1", "0009 01"),
        ("muller v1", "# A title\n\nMULLER V1"),
        ("win", "Win"),
        ("all", "ALL"),
        ("deadends stuck", "DeadEnds STUCK; deadends stuck"),
        ("é", "\\u00e9"),
    ];
    for (index, first) in changes.iter().enumerate() {
        for second in &changes[index..] {
            let text = GAME.replace(first.0, first.1);
            let text = if first.0 == second.0 { text } else { text.replace(second.0, second.1) };
            check(&text);
            check(text.trim_end());
        }
    }
}

#[test]
fn statements_in_any_order() {
    let mut lines: Vec<_> = GAME.lines().collect();
    lines[1..6].reverse();
    lines[1..].rotate_right(3);
    check(lines.join("\n"));
}

#[test]
fn encodings() {
    let marked = format!("\u{feff}{GAME}");
    check(&marked);
    check(format!("{GAME}\x1a"));
    check(GAME.chars().map(|character| character as u8).collect::<Vec<_>>());
    for text in [&marked, GAME] {
        check(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        check(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
        check(text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect::<Vec<_>>());
        check(text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect::<Vec<_>>());
    }
}

#[test]
#[cfg(all(feature = "gzip", feature = "bzip2"))]
fn compression() {
    let (head, tail) = GAME.as_bytes().split_at(30);
    let wide: Vec<_> = format!("\u{feff}{GAME}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for compress in [crate::gzip, crate::bzip2] {
        check(compress(GAME.as_bytes()));
        check(compress(&wide));
        check([compress(head), compress(tail)].concat());
    }
}

#[test]
fn names() {
    let name = |spelled: &[u8]| {
        read([b"muller v1; 0 0 0 \"", spelled, b"\"; # room for the fast path"].concat())
            .unwrap()
            .name(0)
            .map(String::from)
    };
    assert_eq!(name(br#"a; \"b\" # c\\"#).unwrap(), r#"a; "b" # c\"#);
    assert_eq!(name(br"one\ntwo\tthree\;").unwrap(), "one\ntwo\tthree;");
    assert_eq!(name(br"C:\dir\user /\ b").unwrap(), r"C:\dir\user /\ b");
    assert_eq!(name(b"\x80 \x93M\xfcller\x94").unwrap(), "€ “Müller”");
    assert_eq!(name(b""), None);
}

/// Gives one byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
    }
}

#[test]
fn a_slow_stream() {
    let wide: Vec<_> = GAME.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let game = Game::read_stream(Trickle(&wide, false), "pipe", &Options::new()).unwrap();
    assert_eq!(Content::of(&game), expected());
}

#[test]
fn the_content_shows_the_format() {
    let format =
        |text: &str| Reader::from_buffer(text.as_bytes(), "game.hoa", &Options::new()).unwrap().format();
    assert_eq!(format(GAME), Format::Muller);
    for text in ["parity 1;", " PARITY 1;", "start 0;", "\n0 1 0 0;"] {
        assert_eq!(format(text), Format::PgSolver);
    }
    for text in ["HOA: v1", "/* a /* b */ */ HOA: v1"] {
        assert_eq!(format(text), Format::Hoa);
    }
}

#[test]
fn a_reader_gives_each_game_once() {
    let options = Options::new();
    let mut reader = Reader::from_stream(GAME.as_bytes(), "game", &options).unwrap();
    assert!(reader.has_next());
    assert_eq!(Content::of(&reader.next_game(&options).unwrap()), expected());
    assert!(!reader.has_next());
    assert_eq!(reader.next_game(&options).unwrap_err().to_string(), "the input holds no further game");
}

#[test]
fn extensions_name_formats() {
    let named =
        ["a.muller", "a.b.PG.gz", "a.gm", "dir.pg/a.hoa.bz2", "a.txt", "a.gz", "pg"].map(Format::from_path);
    let (muller, pg, hoa) = (Some(Format::Muller), Some(Format::PgSolver), Some(Format::Hoa));
    assert_eq!(named, [muller, pg, pg, hoa, None, None, None]);
}

#[test]
fn a_name_takes_the_escapes_of_json() {
    let mut game = read(r#"muller v1; 0 0 "\ud83d\ude00\u00e9"; 1 0 "\ud83d \ude00\u0000\u12";"#).unwrap();
    assert_eq!([game.name(0), game.name(1)], [Some("😀é"), Some(r"\ud83d \ude00\u0000\u12")]);
    assert!(game.set_name(0, "a\0").unwrap_err().to_string().contains("name[1] is NUL"));
}
