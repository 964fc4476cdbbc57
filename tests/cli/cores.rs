//! `muller core`.

use serde_json::{Value, json};

use crate::Folder;

#[test]
fn json_has_the_winner_and_the_members() {
    let folder = Folder::new();
    folder.write("game.pg", "parity 50; 10 1 0 20,30; 20 4 1 10,30; 30 2 1 10;");
    for (arguments, expected) in [
        ("rooms.hoa", json!({"winner": 1, "start": 0, "colours": [2]})),
        ("rooms.hoa lab --among 0,1", json!({"winner": 1, "start": 5, "colours": []})),
        ("rooms.hoa --moves", json!({"winner": 1, "start": 0, "colours": [4]})),
        ("rooms.hoa --edges --among 9,10", json!({"winner": 1, "start": 0, "edges": [10], "ends": [[4, 0]]})),
        ("game.pg 30", json!({"winner": 0, "start": 30, "colours": [4]})),
    ] {
        let run = folder.run(&format!("core --json {arguments}"));
        assert_eq!(run.code, Some(0), "{}", run.err);
        assert_eq!(serde_json::from_str::<Value>(&run.out).unwrap(), expected);
    }
}

#[test]
fn the_manual_shows_real_output() {
    let blocks = include_str!("../../docs/cores.md").split("```console\n").skip(1);
    let transcript: String = blocks.map(|block| block.split("```").next().unwrap()).collect();
    let runs = Vec::from_iter(transcript.split("$ muller ").skip(1).map(|run| run.split_once('\n').unwrap()));
    assert!(!runs.is_empty());
    for (arguments, expected) in runs {
        assert_eq!(Folder::new().run(&arguments.replace("examples/games/", "")).out, expected);
    }
}

#[test]
fn a_question_with_no_meaning_is_refused() {
    let folder = Folder::new();
    folder.write("empty.muller", "muller v1;");
    for (arguments, words) in [
        ("rooms.hoa --among 3", "3 is no colour of the formula"),
        ("rooms.hoa cellar", "no vertex has the id or name"),
        ("rooms.hoa --moves --edges", "cannot be used with"),
        ("lossy-channel.pg --moves", "ask for a core of edges"),
        ("patrol-faulty-lift.muller", "no winning set to concede"),
        ("empty.muller", "the game has no vertex"),
    ] {
        let run = folder.run(&format!("core {arguments}"));
        assert!(run.code == Some(2) && run.out.is_empty() && run.err.contains(words), "{}", run.err);
    }
}
