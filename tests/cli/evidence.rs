//! `muller evidence`.

use serde_json::{Value, json};

use crate::Folder;

fn evidence(folder: &Folder, arguments: &str) -> Value {
    let run = folder.run(&format!("evidence --json {arguments}"));
    assert_eq!(run.code, Some(0), "{}", run.err);
    serde_json::from_str(&run.out).unwrap()
}

#[test]
fn json_has_the_files_ids() {
    let folder = &Folder::new();
    folder.write("game.pg", "parity 50; 10 1 0 20,30; 20 1 1 20; 30 2 1 40,50; 40 0 0 30; 50 0 1 40;");
    let expected = json!({
        "winner": 0, "start": 10, "vertices": [10, 30, 40, 50],
        "edges": [[10, 30], [30, 40], [30, 50], [40, 30], [50, 40]], "lasso": {"stem": [10], "loop": [30, 40]},
    });
    assert_eq!(evidence(folder, "game.pg"), expected);
    assert_eq!(evidence(folder, "game.pg 20")["lasso"], json!({"stem": [], "loop": [20]}));
    folder.write("end.muller", "muller v1; 4 0 7; 7 0;");
    assert_eq!(evidence(folder, "end.muller")["lasso"], json!({"stem": [4, 7], "loop": []}));
}

#[cfg(feature = "synthesis")]
#[test]
fn a_specification_is_shown_by_its_states() {
    let found = evidence(&Folder::new(), "request-grant.ehoa");
    let (edges, cycle) = (found["edges"].as_array().unwrap(), found["lasso"]["loop"].as_array().unwrap());
    assert!(edges.iter().flat_map(|edge| edge.as_array().unwrap()).all(|state| state.as_u64().unwrap() < 3));
    assert!(!cycle.is_empty());
    assert!(
        (0..cycle.len()).all(|step| edges.contains(&json!([cycle[step], cycle[(step + 1) % cycle.len()]])))
    );
}

#[test]
fn the_sub_game_is_written_as_a_game() {
    let folder = &Folder::new();
    assert_eq!(folder.run("evidence lossy-channel.pg -o part.pg").code, Some(0));
    let solved = folder.run("solve part.pg").out;
    assert!(
        solved.contains("Player 0 wins 3 of 3 vertices: 0 \"ready to send\", 2 \"by cable\""),
        "{solved}"
    );
    assert!(folder.run("evidence arbiter.muller hung").out.contains("Loop: 5 \"hung\"\nSub-game, 1 of 6"));
}

#[test]
fn a_missing_vertex_is_bad_input() {
    let folder = &Folder::new();
    folder.write("empty.muller", "muller v1;");
    for (arguments, words) in
        [("arbiter.muller 9", "no vertex has the id"), ("empty.muller", "has no vertex")]
    {
        let run = folder.run(&format!("evidence --json {arguments}"));
        assert!(run.code == Some(2) && run.out.is_empty() && run.err.contains(words), "{}", run.err);
    }
}
