//! `muller verify`, `explain`, `draw` and `controller`.

use std::fs;
use std::process::Command;

/// The exit code, and all that was printed.
fn muller(arguments: &[&str]) -> (i32, String) {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/games");
    let output =
        Command::new(env!("CARGO_BIN_EXE_muller")).args(arguments).current_dir(examples).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn expect(arguments: &[&str], code: i32, words: &str) {
    let (status, printed) = muller(arguments);
    assert!(status == code && printed.contains(words), "{arguments:?} gave {status}: {printed}");
}

#[test]
fn verify_accepts_rejects_and_refuses() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof");
    let proof = path.to_str().unwrap();
    for game in
        ["arbiter.muller", "matches.muller", "lossy-channel.pg", "patrol-faulty-lift.muller", "patrol.muller"]
    {
        expect(&["solve", game, "--certificate", proof], 0, "wins");
        expect(&["verify", game, proof], 0, "Accepted: player 0 wins");
    }
    expect(
        &["verify", "patrol-faulty-lift.muller", proof],
        1,
        "rejected: set 0 is not shown held: vertex 5 \"lift up",
    );
    expect(&["verify", "lossy-channel.pg", proof], 1, "another kind of game");
    fs::write(&path, "certificate v2").unwrap();
    expect(&["verify", "patrol.muller", proof], 2, "proof:1:13: expected `v1`");
    expect(&["verify", "patrol.muller", "no-such-proof"], 2, "no-such-proof");
    expect(&["verify", "-", "-"], 2, "both");
}

#[test]
fn vertices_go_by_id_or_name() {
    expect(&["explain", "matches.muller", "31"], 0, "wins from vertex 31 ");
    expect(&["explain", "arbiter.muller", "hung"], 0, "Player 1 wins from vertex 5 ");
    expect(&["explain", "matches.muller", "2"], 2, "no vertex has the id or name \"2\"");
}

#[test]
fn draw_takes_a_set() {
    expect(&["draw", "arbiter.muller", "--set", "0"], 0, "winning set 0, held");
    expect(&["draw", "arbiter.muller", "--set", "2"], 2, "set = 2");
}

#[test]
fn controller_picks_the_winner_and_keeps_the_limit() {
    expect(&["controller", "patrol-faulty-lift.muller"], 0, "\"player\": 1");
    expect(&["controller", "arbiter.muller", "--start", "idle", "--to", "dot"], 0, "0: idle / 1: grant A");
    expect(&["controller", "arbiter.muller", "--start", "hung", "--player", "0"], 2, "player 0 does not win");
    expect(&["controller", "arbiter.muller", "--state-limit", "1"], 3, "unfolds to more than 1 state");
}
