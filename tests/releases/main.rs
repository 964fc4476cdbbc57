//! Opens the files that each release wrote.
//!
//! Beside each game lie its certificate and, in `.winners`, each vertex's id, winner and name as that release had them.
//! A game with `.moore.` in its name has Moore semantics. `test_pickles.py` has the unfinished games.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use muller::{Game, Machine, Options, Player};
use serde_json::Value;

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}

fn listing(game: &Game, winners: &[Player]) -> String {
    let line = |(vertex, winner)| {
        Some(format!("{} {winner} {}\n", game.id(vertex)?, game.name(vertex).unwrap_or("")))
    };
    (0..).zip(winners).filter_map(line).collect()
}

#[test]
fn games_keep_their_winners_and_names_and_certificates_still_verify() {
    let mut checked = 0;
    let files = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/releases"))
        .flat_map(|release| entries(&release));
    for record in files.filter(|file| file.extension() == Some("winners".as_ref())) {
        let path = record.with_extension("");
        if path.extension() == Some("ehoa".as_ref()) && !cfg!(feature = "synthesis") {
            continue;
        }
        let options = Options::new().moore(path.file_name().unwrap().to_str().unwrap().contains(".moore."));
        let expected = fs::read_to_string(&record).unwrap();
        let mut game = Game::read_path(&path, &options).unwrap();
        let solution = game.solve(&options).unwrap();
        assert_eq!(listing(&game, solution.winners()), expected, "{}", path.display());
        let proved = game.verify_path(record.with_extension("certificate"), &options).unwrap();
        assert_eq!(listing(&game, &proved), expected, "{}", path.display());
        checked += 1;
    }
    assert!(checked >= 11);
}

/// A machine of version 1 is minimised as it is read, so its states are followed in pairs.
#[test]
fn mealy_machines_keep_their_moves() {
    let id = |vertex: &Value| {
        vertex.as_u64().or_else(|| Some((1 << 52) + vertex.as_str()?[1..].parse::<u64>().unwrap()))
    };
    let edge = |edge: &Value| edge.as_u64().map(|edge| edge as u32);
    for name in ["loops-of-edges", "patrol", "two-clients"] {
        let path = format!("{}/tests/releases/1.1/{name}.mealy.json", env!("CARGO_MANIFEST_DIR"));
        let machine = Machine::read_path(&path, &Options::new()).unwrap();
        let file: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        let (mut states, mut pending) = (HashSet::new(), vec![(0, 0)]);
        while let Some((old, new)) = pending.pop() {
            let rows = file["transitions"].as_array().unwrap().iter().filter(|row| row["state"] == old);
            for row in rows.take(if states.insert((old, new)) { usize::MAX } else { 0 }) {
                let reply = machine.step(new, id(&row["vertex"]).unwrap(), edge(&row["edge"])).unwrap();
                assert_eq!((reply.r#move, reply.chosen_edge), (id(&row["move"]), edge(&row["chosen_edge"])));
                pending.push((row["next_state"].as_u64().unwrap(), reply.next_state));
            }
        }
        assert!(file["states"] == states.len() && machine.transition_count() > 0, "{name}");
    }
}
