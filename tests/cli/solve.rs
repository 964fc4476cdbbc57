//! `muller solve`.

use serde_json::{Value, json};

use crate::Folder;

fn lines(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_report_for_a_person() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("solve arbiter.muller").ok(),
        "Player 0 wins from the start, vertex 0 \"idle\".\n\
         Player 0 wins 4 of 6 vertices: 0 \"idle\", 1 \"grant A\", 2 \"grant B\", 4 \"B retries\".\n\
         Player 1 wins 2 of 6 vertices: 3 \"lock for A\", 5 \"hung\".\n"
    );
    assert_eq!(
        folder.run_on("solve -", "muller v1; 7 0 \"\x1b[2J\";").ok(),
        "Player 0 wins 0 of 1 vertex.\nPlayer 1 wins 1 of 1 vertex: 7 \"\\u001b[2J\".\n"
    );
    folder.run("generate ladder 1000 -o large").ok();
    assert!(folder.run("solve large").ok().contains(" more (--json lists all).\n"));
}

#[test]
fn json_has_the_files_own_ids() {
    let mut result = Folder::new()
        .run_on("solve --json -", "muller v1; 18446744073709551615 0 5; 5 1 5; 9 0; win 5;")
        .json();
    let seconds = result.as_object_mut().unwrap().remove("seconds").unwrap();
    assert_eq!(result, json!({"win0": [5, u64::MAX], "win1": [9], "start": null, "winner": null}));
    assert!(seconds["read"].is_f64() && seconds["solve"].is_f64());
}

#[test]
fn every_algorithm_and_thread_count_agrees() {
    let folder = Folder::new();
    let choices = ["auto --threads 3", "sparse", "dense", "quadratic", "brute-force"];
    for choice in choices {
        let result = folder.run(&format!("solve --json arbiter.muller --algorithm {choice}")).json();
        assert_eq!(result["win1"], json!([3, 5]), "{choice}");
    }
    folder.run("solve lossy-channel.pg --algorithm dense").fails(2, "explicit Muller games only");
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = Folder::new();
    folder.write("bad", "muller v1;\n0 0 1;\n");
    // JSON has to escape both names. Windows allows no quote in one.
    let odd = if cfg!(windows) { ".\\ab" } else { "a\"b" };
    folder.write(odd, "muller v1;");
    let run = folder.run(&format!("solve --json patrol.muller bad missing {odd}"));
    run.fails(2, "\nmuller: missing: ");
    assert!(run.err.starts_with("bad:2:5: vertex 1 is a successor, but is not defined\n"));
    let files: Vec<_> = lines(&run.out).iter().map(|result| result["file"].clone()).collect();
    assert_eq!(files, ["patrol.muller", odd]);
    assert!(folder.run("solve patrol.muller matches.muller").ok().contains("\n==> matches.muller <==\n"));
}

#[test]
fn limits_end_with_code_3() {
    let folder = Folder::new();
    folder.run("generate ladder 10000 -o large").ok();
    folder.run("solve large --timeout 0").fails(3, "muller: large: the timeout was reached");
    folder.run("solve large --memory-budget 64K").fails(3, "muller: large: the memory budget is used up");
    assert!(
        folder.run("solve large --timeout 1e30 --memory-budget 1.5GiB").ok().starts_with("Player 0 wins")
    );
}

#[test]
fn a_certificate_is_accepted_for_its_own_game_only() {
    let folder = Folder::new();
    for game in ["arbiter.muller", "lossy-channel.pg", "patrol.muller"] {
        folder.run(&format!("solve {game} --certificate proof")).ok();
        folder.run(&format!("verify {game} proof")).ok();
    }
    assert_eq!(folder.run("verify patrol-faulty-lift.muller proof").code, Some(1));
    assert_eq!(folder.run("solve patrol.muller --certificate -").ok(), folder.read("proof"));
}

#[test]
fn an_output_never_replaces_the_game() {
    let folder = Folder::new();
    let before = folder.read("patrol.muller");
    folder.run("solve patrol.muller --certificate ./patrol.muller").fails(2, "would overwrite the game");
    folder.run("solve patrol.muller matches.muller --certificate proof").fails(2, "takes one game, not 2");
    folder.run("solve --certificate patrol.muller matches.muller").fails(2, "would overwrite the game");
    folder.run("solve request-grant.ehoa --certificate out --controller ./out").fails(2, "the same file");
    folder.write("plain", &before);
    for command in ["draw", "explain", "derive", "controller", "convert --to muller"] {
        folder.run(&format!("{command} plain -o ./plain")).fails(2, "would overwrite the game");
        folder.run(&format!("{command} plain -o request-grant.ehoa")).fails(2, "would overwrite the game");
    }
    assert_eq!(folder.read("patrol.muller"), before);
}

#[test]
fn the_automata_of_a_stream() {
    let arena = |condition: &str| {
        format!(
            "HOA: v1 Start: 0 AP: 0 Acceptance: 1 {condition}(0) spot-state-player: 1\n\
             --BODY-- State: 0 [t] 0 {{0}} --END--\n"
        )
    };
    let folder = Folder::new();
    folder.write("stream", arena("Inf") + &arena("Fin"));
    let winners =
        |output: &str| lines(output).iter().map(|result| result["winner"].clone()).collect::<Vec<_>>();
    let first = folder.run("solve --json stream");
    first.fails(0, "taking the first of several automata");
    assert_eq!(winners(&first.out), [0]);
    assert_eq!(winners(&folder.run("solve --json stream --automaton 2").ok()), [1]);
    assert_eq!(winners(&folder.run("solve --json stream --all-automata").ok()), [0, 1]);
    folder.run("solve stream --automaton 3").fails(2, "stream holds 2");

    let cut = "HOA: v1 Start: 0 --BODY-- State:\n";
    folder.write("faulty", [&arena("Never"), cut, &arena("Fin"), "HOA: v1 \"open"].concat());
    assert_eq!(winners(&folder.run("solve --json faulty --automaton 3").ok()), [1]);
    let all = folder.run("solve --json faulty --all-automata");
    all.fails(2, "faulty:1:");
    assert_eq!((winners(&all.out), all.err.lines().count()), (vec![1.into()], 3));
}

#[test]
#[cfg(feature = "synthesis")]
fn synthesis_gives_a_verdict_and_a_controller() {
    let folder = Folder::new();
    assert!(folder.run("solve request-grant.ehoa --controller machine").ok().starts_with("REALIZABLE\n"));
    assert!(folder.read("machine").starts_with("HOA: v1"));
    folder.run("controller request-grant.ehoa -o machine.HOA").ok();
    assert_eq!(folder.read("machine.HOA"), folder.read("machine"));
    folder.write(
        "hopeless",
        folder.read("request-grant.ehoa").replace("controllable-AP: 1", "controllable-AP:"),
    );
    let run = folder.run("solve hopeless --controller none");
    run.fails(0, "no controller");
    assert!(run.out.starts_with("UNREALIZABLE\n") && !folder.names().contains(&"none".into()));
    folder.run("solve arbiter.muller --controller none").fails(2, "extended HOA");
}

#[test]
fn notes_go_to_standard_error_or_refuse_the_file() {
    let folder = Folder::new();
    folder.write("late.pg", "parity 1;\n1 1 1 1;\n0 2 0 0;\n");
    folder.run("solve late.pg").fails(0, "late.pg:2:1: note: with no `start`");
    folder.run("solve late.pg --strict").fails(2, "late.pg:2:1: with no `start`");
    assert_eq!(folder.run("solve late.pg --strict --start 0 --json").json()["winner"], 0);
    folder.write("two.pg", "parity 0; 0 0 0 0;\nparity 0; 0 1 0 0;\n");
    folder.run("solve two.pg").fails(0, "two.pg:2:1: note: the stream holds more games");
    assert_eq!(folder.run("solve two.pg --game 2 --json").json()["winner"], 1);
    assert_eq!(folder.run("solve two.pg --all-games --json").ok().lines().count(), 2);
}

#[cfg(feature = "synthesis")]
#[test]
fn a_specification_gets_a_circuit_or_a_counter_strategy() {
    let folder = Folder::new();
    let copy = r#"HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0 [0&1|!0&!1] 0 --END--"#;
    folder.write("copy.ehoa", copy);
    assert_eq!(folder.run("solve copy.ehoa --json --aiger copy.aig").json()["realizable"], true);
    assert_eq!(folder.read("copy.aig"), "aig 1 1 0 1 0\n2\ni0 i\no0 o\n");
    assert_eq!(folder.run("solve copy.ehoa --aiger - --effort 0").ok(), "aag 1 1 0 1 0\n2\n2\ni0 i\no0 o\n");
    folder
        .run("solve copy.ehoa --syntcomp --counter-strategy none")
        .fails(10, "realizable, so no counter-strategy");
    let both = "solve copy.ehoa --moore --syntcomp --aiger none --counter-strategy environment.hoa";
    folder.run(both).fails(20, "unrealizable, so no circuit is written");
    assert!(
        folder.read("environment.hoa").contains("[!1 & 0] 0") && !folder.names().contains(&"none".into())
    );
    folder.run("solve arbiter.muller --syntcomp").fails(2, "a verdict needs");
    folder.run("solve copy.ehoa --aiger same --controller same").fails(2, "name the same file");

    folder.write("parts.hoa", copy.to_owned() + &copy.replace("\"o\"", "\"p\""));
    assert_eq!(folder.run("solve parts.hoa --whole").ok(), "REALIZABLE\n");
    let whole = folder.run("solve parts.hoa --whole --moore --json --syntcomp");
    assert_eq!((whole.code, &*whole.out), (Some(20), "{\"realizable\": false}\n"));
}

#[cfg(feature = "synthesis")]
#[test]
fn a_bare_verdict_is_that_of_the_whole_stream() {
    let folder = Folder::new();
    let part = |output: &str, label: &str| {
        format!(
            "HOA: v1 Start: 0 AP: 2 \"i\" \"{output}\" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0 [{label}] 0 --END--\n"
        )
    };
    folder.write("lost.hoa", part("o", "1") + &part("p", "0"));
    folder.write("won.hoa", part("o", "1") + &part("p", "!1"));
    folder.write("cut.hoa", part("o", "1") + &part("p", "0").replace("--END--", "--ABORT--"));
    let run = folder.run("solve lost.hoa --syntcomp");
    assert_eq!((run.code, &*run.out, &*run.err), (Some(20), "UNREALIZABLE\n", ""));
    assert_eq!(folder.run("solve lost.hoa --verdict").ok(), "UNREALIZABLE\n");
    assert_eq!(folder.run("solve lost.hoa --syntcomp --automaton 1").code, Some(10));
    folder.run("solve lost.hoa").fails(0, "--whole");
    folder.run("solve lost.hoa --syntcomp --certificate proof").fails(2, "--automaton");
    let circuit = "aag 1 1 0 2 0\n2\n1\n0\ni0 i\no0 o\no1 p\n";
    assert_eq!(folder.run("solve won.hoa --whole --aiger -").ok(), circuit);
    assert_eq!(folder.run("solve won.hoa --verdict --aiger -").ok(), format!("REALIZABLE\n{circuit}"));
    for flag in ["--whole", "--syntcomp", "--verdict"] {
        let run = folder.run(&format!("solve cut.hoa {flag}"));
        run.fails(2, "cut.hoa:2:1: part 2 was aborted");
        assert_eq!(run.out, "");
    }
}

#[cfg(feature = "synthesis")]
#[test]
fn outputs_are_named_and_the_verdict_comes_first() {
    let folder = Folder::new();
    folder.write(
        "plain.hoa",
        r#"HOA: v1 Start: 0 AP: 3 "i" "o" "p" Acceptance: 0 t --BODY-- State: 0 [1&2] 0 --END--"#,
    );
    assert!(
        folder
            .run("solve plain.hoa --outs o,p --verdict --aiger -")
            .ok()
            .starts_with("REALIZABLE\naag 1 1 0 2 0\n")
    );
    assert!(folder.run("solve plain.hoa --outs o --verdict").ok().starts_with("UNREALIZABLE\nPlayer 1 wins"));
    assert!(folder.run("solve plain.hoa --outs o --verdict --json").ok().starts_with("UNREALIZABLE\n{"));
    folder.run("solve plain.hoa --outs o,q").fails(2, "\"q\" is not among");
}

#[test]
fn an_option_that_cannot_be_honoured_is_refused() {
    let folder = Folder::new();
    for (arguments, fault) in [
        ("--moore", "Moore semantics needs"),
        ("--outs grant", "naming outputs needs"),
        ("--verdict", "a verdict needs"),
        ("--json --certificate -", "cannot share standard output"),
        ("--algorithm dense --trace --certificate -", "cannot share standard output"),
    ] {
        let run = folder.run(&format!("solve arbiter.muller {arguments}"));
        run.fails(2, fault);
        assert_eq!(run.out, "");
    }
}

#[test]
fn statistics_show_what_is_switched_off() {
    let folder = Folder::new();
    let statistics = |more: &str| {
        folder.run(&format!("solve arbiter.muller --json --stats{more}")).json()["statistics"].clone()
    };
    let (usual, proved) = (statistics(""), statistics(" --certificate proof"));
    assert!(
        usual["small_sets.runs"].as_u64() > Some(0) && usual["steps"].as_u64() < proved["steps"].as_u64()
    );
    assert_eq!([&usual["solves"], &proved["solves"]], [1, 1]);
    assert_eq!(statistics(" --switch-off memo,small_sets")["small_sets.runs"], 0);
    assert!(folder.run("solve arbiter.muller --stats").ok().contains("\nsmall_sets.runs "));
    assert!(!folder.run("solve arbiter.muller --stats --switch-off all").ok().contains(".runs"));
    assert!(folder.run("solve --help").ok().contains("small_sets"));
    for (arguments, words) in
        [("--switch-off magic", "small_sets"), ("--stats --certificate -", "standard output")]
    {
        let run = folder.run(&format!("solve arbiter.muller {arguments}"));
        assert!(run.code == Some(2) && run.err.contains(words), "{}", run.err);
    }
}
