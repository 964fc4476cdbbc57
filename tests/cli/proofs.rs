//! `muller verify`, `explain`, `draw` and `controller`.

use crate::Folder;

#[track_caller]
fn expect(folder: &Folder, arguments: &str, code: i32, words: &str) {
    let run = folder.run(arguments);
    let printed = run.out + &run.err;
    assert!(run.code == Some(code) && printed.contains(words), "{:?}: {printed}", run.code);
}

#[test]
fn verify_accepts_rejects_and_refuses() {
    let folder = &Folder::new();
    for game in ["arbiter.muller", "matches.muller", "lossy-channel.pg", "patrol.muller"] {
        expect(folder, &format!("solve {game} --certificate {game}.proof"), 0, "wins");
        expect(folder, &format!("verify {game} {game}.proof"), 0, "Accepted: player 0 wins");
    }
    let gap = "rejected: set 0 is not shown held: vertex 5 \"lift up";
    expect(folder, "verify patrol-faulty-lift.muller patrol.muller.proof", 1, gap);
    expect(folder, "verify lossy-channel.pg patrol.muller.proof", 1, "another kind of game");
    expect(folder, "verify patrol.muller lossy-channel.pg.proof", 1, "another kind of game");
    expect(folder, "verify patrol.muller.proof patrol.muller", 2, "is a certificate, not a game");
    folder.write("proof", "certificate v3");
    expect(folder, "verify patrol.muller proof", 2, "proof:1:13: expected `v1`");
    expect(folder, "verify patrol.muller no-such-proof", 2, "no-such-proof");
    expect(folder, "verify - -", 2, "both");
}

#[test]
fn deeply_nested_loops_of_a_formula_have_a_short_certificate() {
    let folder = &Folder::new();
    folder.write("chain.muller", folder.run("generate chain 60").out);
    folder.write("chain.hoa", folder.run("convert chain.muller --to hoa").out);
    expect(folder, "solve chain.hoa --certificate proof", 0, "wins");
    assert!(folder.read("proof").starts_with("certificate v2 listed;"));
    expect(folder, "verify chain.hoa proof", 0, "Accepted: player 0 wins 180 vertices");
    folder.write("proof", folder.read("proof").replace("loops0", "loops1"));
    expect(folder, "verify chain.hoa proof", 1, "player 1");
}

#[test]
fn vertices_go_by_id_or_name() {
    let folder = &Folder::new();
    expect(folder, "explain matches.muller 31", 0, "wins from vertex 31 ");
    expect(folder, "explain arbiter.muller hung", 0, "Player 1 wins from vertex 5 ");
    expect(folder, "explain matches.muller 2", 2, "no vertex has the id or name \"2\"");
}

#[test]
fn draw_takes_a_set() {
    let folder = &Folder::new();
    expect(folder, "draw arbiter.muller --set 0", 0, "winning set 0, held");
    expect(folder, "draw arbiter.muller --set 2", 2, "set = 2");
}

#[test]
fn controller_picks_the_winner_and_keeps_the_limit() {
    let folder = &Folder::new();
    expect(folder, "controller patrol-faulty-lift.muller", 0, "\"player\": 1");
    expect(folder, "controller arbiter.muller --start idle --to dot", 0, "0: idle / 1: grant A");
    expect(folder, "controller arbiter.muller --start hung --player 0", 2, "player 0 does not win");
    expect(folder, "controller arbiter.muller --state-limit 1", 3, "unfolds to more than 1 state");
}
