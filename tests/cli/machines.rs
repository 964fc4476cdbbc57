//! `muller machine`, and the minimised forms of `muller controller`.

use crate::Folder;

#[test]
fn a_stored_machine_gives_the_c_file_of_its_game() {
    let folder = Folder::new();
    folder.run("controller patrol.muller -o full.json").ok();
    folder.run("controller patrol.muller --minimise -o small.json.gz").ok();
    folder.run("controller patrol.muller -o patrol.c --prefix patrol").ok();
    assert!(folder.read("full.json").contains("\"version\": 1"));
    assert!(folder.read("patrol.c").contains("int patrol_next("));
    for file in ["full.json", "small.json.gz"] {
        assert_eq!(
            folder.run(&format!("machine {file} --to c --prefix patrol")).ok(),
            folder.read("patrol.c")
        );
    }
    assert_eq!(folder.run_on("machine -", &folder.read("full.json")).json()["version"], 2);
    assert!(folder.run("machine full.json --to dot").ok().starts_with("digraph"));
}

#[test]
fn what_cannot_be_written_leaves_no_file() {
    let folder = Folder::new();
    let before = folder.names();
    folder.run("controller patrol.muller --prefix p").fails(2, "--prefix is for a C file");
    folder.run("controller patrol.muller -o p.c --prefix 1p").fails(2, "cannot begin a name in C");
    folder.run("machine patrol.muller -o p.c").fails(2, "patrol.muller:1:1: expected a machine in JSON");
    assert_eq!(folder.names(), before);
}
