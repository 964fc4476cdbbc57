//! `muller convert` and `muller generate`.

use muller::{Family, Game};
use serde_json::json;

use crate::Folder;

#[test]
fn a_parity_game_keeps_its_winners_through_hoa_and_back() {
    let folder = Folder::new();
    folder.run("convert lossy-channel.pg -o there.hoa").ok();
    assert!(folder.read("there.hoa").starts_with("HOA: v1"));
    let back = folder.run("convert there.hoa --to pgsolver").ok();
    for run in [folder.run("solve --json there.hoa"), folder.run_on("solve --json -", &back)] {
        assert_eq!(run.json()["win0"], json!([0, 2, 3]));
    }
}

#[test]
fn what_the_target_cannot_express_is_refused() {
    let folder = Folder::new();
    let before = folder.names();
    folder
        .run("convert lossy-channel.pg -o new.muller")
        .fails(2, "cannot express this game's parity condition");
    folder.run("convert arbiter.muller -o new.pg").fails(2, "arbiter.muller: ");
    folder.run("convert arbiter.muller -o new.txt").fails(2, "choose a format with --to");
    folder.run("generate ladder 3 -o new.pg").fails(2, "not in pgsolver");
    assert_eq!(folder.names(), before);
}

#[test]
fn every_family_is_described_and_solved() {
    let folder = Folder::new();
    let help = folder.run("generate --help").ok();
    for family in Family::ALL {
        assert!(help.contains(&format!("\n  {family} ")), "{family}");
        let text = folder.run(&format!("generate {family} 6")).ok();
        let result = folder.run_on("solve --json -", &text).json();
        let solved: usize = ["win0", "win1"].map(|key| result[key].as_array().unwrap().len()).iter().sum();
        assert_eq!(solved, Game::generate(*family, 6, 1, &muller::Options::new()).unwrap().vertex_count());
    }
}

#[test]
fn the_seed_decides_the_game() {
    let folder = Folder::new();
    let [a, b, c] = [1, 1, 2].map(|seed| folder.run(&format!("generate merge 50 --seed {seed}")).ok());
    assert!(a == b && a != c);
}

#[test]
fn a_file_that_other_tools_would_refuse_gets_a_note_or_is_made_portable() {
    let folder = Folder::new();
    folder.write("gaps.pg", "0 2 0 10;\n10 1 1 0;\n");
    folder
        .run("convert gaps.pg --to pgsolver")
        .fails(0, "Oink would refuse the gaps in the ids; see --portable");
    assert_eq!(folder.run("convert gaps.pg --portable").ok(), "parity 1;\n0 2 0 1;\n1 1 1 0 \"10\";\n");
    folder.run("convert gaps.pg --portable --to hoa").fails(2, "--portable is for the format pgsolver");
    folder.run("convert gaps.pg -o out.pg.xz").fails(2, ".xz files cannot be written");
}
