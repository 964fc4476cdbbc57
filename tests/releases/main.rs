//! Opens the files that each release wrote.
//!
//! Beside each game lie its certificate and, in `.winners`, each vertex's id, winner and name as that release had them.
//! A game with `.moore.` in its name has Moore semantics. `test_pickles.py` has the unfinished games.

use std::fs;
use std::path::{Path, PathBuf};

use muller::{Game, Options, Player};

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
