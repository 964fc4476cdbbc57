//! What is written is read back, for any ids, names and size.

use std::collections::BTreeSet;
use std::fs;

use muller::{DeadEnds, Error, Family, Format, Game, Options, Player};

use crate::common::Rng;
use crate::{Content, read};

fn written(game: &Game) -> Vec<u8> {
    let mut text = Vec::new();
    game.write_stream(Format::Muller, &mut text, &Options::new()).unwrap();
    text
}

/// Distinct ids that are dense, sparse, huge, or dense with a few far away.
fn random_ids(rng: &mut Rng, count: usize, kind: usize) -> Vec<u64> {
    let mut ids = BTreeSet::new();
    while ids.len() < count {
        let wide = (rng.below(1 << 32) as u64) << 32 | rng.below(1 << 32) as u64;
        ids.insert(match kind {
            0 => ids.len() as u64,
            1 => rng.below(3 * count) as u64,
            2 => wide >> rng.below(64),
            _ if ids.len() < 2 => u64::MAX - wide % 3,
            _ => wide % (2 * count as u64),
        });
    }
    ids.into_iter().collect()
}

/// A random game, and a text for it that lists the vertices in any order.
fn random_file(rng: &mut Rng, count: usize, kind: usize) -> (Content, String) {
    let ids = random_ids(rng, count, kind);
    let pick = |rng: &mut Rng| (0..rng.below(4)).map(|_| ids[rng.below(count)]).collect::<Vec<_>>();
    let list = |ids: &[u64]| ids.iter().map(u64::to_string).collect::<Vec<_>>().join(",");
    let start = ids[rng.below(count)];
    let mut content =
        Content { vertices: vec![], sets: vec![], start: Some(start), dead_ends: DeadEnds::PlayerOneWins };
    let mut lines = vec![format!("start {start};")];
    for &id in &ids {
        let (owner, successors) = ([Player::Zero, Player::One][rng.below(2)], pick(rng));
        let name = rng.percent(10).then(|| format!("v{id}"));
        let quoted = name.as_ref().map_or(String::new(), |name| format!(" \"{name}\""));
        let line = format!("{id} {owner} {}{quoted};", list(&successors));
        lines.push(if rng.percent(10) { line.replace(',', ",\n") } else { line });
        let (last, other) = (lines.len() - 1, rng.below(lines.len()));
        lines.swap(last, if count % 2 == 0 { other } else { last });
        content.vertices.push((id, owner, successors, name));
    }
    for _ in 0..rng.below(5) {
        let set = pick(rng);
        lines.push(format!("win {};", list(&set)));
        content.sets.push(BTreeSet::from_iter(set).into_iter().collect());
    }
    (content, format!("muller v1;\n{}\n", lines.join("\n")))
}

#[test]
fn small_random_files() {
    let mut rng = Rng::new(1);
    for round in 0..2000 {
        let (content, text) = random_file(&mut rng, 1 + round % 23, round % 4);
        let game = read(&text).unwrap();
        assert_eq!(Content::of(&game), content, "{text}");
        assert_eq!(Content::of(&read(written(&game)).unwrap()), content, "{text}");
    }
}

#[test]
fn large_files_are_read_in_pieces_with_the_same_result() {
    let (mut rng, folder) = (Rng::new(2), tempfile::tempdir().unwrap());
    let path = folder.path().join("large");
    let read_file = |text: &str| {
        fs::write(&path, text).unwrap();
        Game::read_path(&path, &Options::new())
    };
    for kind in 0..4 {
        let (content, text) = random_file(&mut rng, 70_000, kind);
        let (head, tail) = text.split_at(text[..1000].rfind(";\n").unwrap());
        let spelled = match kind {
            0 => text.replace('\n', "\r\n"),
            1 => format!("{head}{}", tail.replace('\n', " ")),
            2 => text.replace(",\n", ",\n# a comment that ends like a statement;\n"),
            _ => text.replace(";\n", "\n"),
        };
        assert!(Content::of(&read_file(&spelled).unwrap()) == content, "kind {kind}");
        for fault in ["win 0,x;", "win 987654321987;"] {
            let error = read_file(&format!("{text}{fault}")).unwrap_err();
            let last_line = text.lines().count() as u64 + 1;
            assert!(matches!(error, Error::Parse { line, .. } if line == last_line), "{error}");
        }
    }
}

#[test]
fn generated_games() {
    for &family in Family::ALL {
        let game = Game::generate(family, 9, 3, &Options::new()).unwrap();
        assert_eq!(Content::of(&read(written(&game)).unwrap()), Content::of(&game), "{family}");
    }
}

#[test]
fn any_name_and_repeated_sets() {
    let mut game = Game::new();
    game.set_dead_ends(DeadEnds::StuckLoses);
    let every_character: String = ('\u{1}'..'\u{300}').chain(['\u{2028}', '\u{feff}', '🎲']).collect();
    for name in [&every_character, "\\", "\\u0041", "\\n\"", &"long".repeat(20_000)] {
        let vertex = game.add_vertex(Player::One).unwrap();
        game.set_name(vertex, name).unwrap();
    }
    for set in [&[][..], &[0, 1, 2, 3, 4], &[2], &[4, 3, 2, 1, 0], &[]] {
        game.add_winning_set(set).unwrap();
    }
    assert_eq!(Content::of(&read(written(&game)).unwrap()), Content::of(&game));
    assert_eq!(written(&Game::new()), b"muller v1;\n");
}

#[test]
fn a_parity_game_is_refused_before_anything_is_written() {
    let mut game = Game::new();
    game.add_vertex(Player::Zero).unwrap();
    game.set_priority(0, 2).unwrap();
    let mut text = Vec::new();
    let error = game.write_stream(Format::Muller, &mut text, &Options::new()).unwrap_err();
    assert!(matches!(error, Error::Unsupported(_)) && text.is_empty(), "{error}");
}
