//! Doubts about a file are notes, and errors under the strict option.

use muller::{Error, Game, Options, Reader};

use crate::read;

#[track_caller]
fn noted(text: &str, expected: &str) {
    for text in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r").to_uppercase()] {
        let text = text.replace("INF", "Inf").replace("FIN", "Fin");
        let notes = read(&text).unwrap().notes().to_vec();
        assert!(
            notes.len() == 1 && notes[0].to_string().starts_with(&format!("game:{expected}")),
            "{notes:?}"
        );
        let error = Game::read_buffer(text.as_bytes(), "game", &Options::new().strict(true)).unwrap_err();
        assert!(matches!(error, Error::Parse { .. }));
        assert_eq!(error.to_string(), notes[0].to_string().replace("note: ", ""));
    }
}

#[track_caller]
fn clean(text: &str) {
    assert_eq!(read(text).unwrap().notes(), []);
}

#[test]
fn a_last_statement_without_its_semicolon() {
    noted("parity 1;\n0 1 0 1;\n1 2 0", "3:6: note: the file may be cut short");
    noted("0 1 0 0;\n1 2 0 0 \"a;\"\n# end\n", "2:13: note: the file may be cut short");
    noted("muller v1;\n0 0 1;\n1 0 0;\nwin 0", "4:6: note: the file may be cut short");
    clean("parity 1;\n0 1 0 1\n1 2 0 0");
    clean("muller v1\n0 0 0\nwin 0\n");
    clean("muller v1;\n0 0 0;\nwin 0 # one\n;");
}

#[test]
fn a_large_file_read_by_its_path_is_doubted_too() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text: String = (0..40_000).map(|id| format!("{id} 0\n  0;\n")).collect();
    for text in [text.replace("\n  ", " "), text] {
        for (end, lines) in [("win 0;", vec![]), ("win 0", vec![text.lines().count() as u64 + 2])] {
            std::fs::write(&file, format!("muller v1;\n{text}{end}")).unwrap();
            let game = Game::read_path(&file, &Options::new()).unwrap();
            assert_eq!(game.edge_count(), 40_000);
            assert_eq!(game.notes().iter().map(|note| note.line).collect::<Vec<_>>(), lines);
        }
    }
}

#[test]
fn a_header_that_promises_more() {
    noted("parity 3;\n0 1 0 0,1;\n1 2 1 0;\n", "1:1: note: the file may be cut short: the header says 3");
    clean("parity 2;\n0 1 0 0,1;\n1 2 1 0;\n");
    clean("parity 9;\n0 1 0 9;\n9 2 1 0;\n");
}

#[test]
fn a_start_on_which_tools_disagree() {
    let text = "parity 1;\n1 1 1 1;\n0 2 0 0;\n";
    noted(text, "2:1: note: with no `start`, plays start at vertex 1");
    clean(&format!("{text}start 1;"));
    let started = |id| Game::read_buffer(text.as_bytes(), "game", &Options::new().strict(true).start_id(id));
    assert_eq!(started(0).unwrap().start(), Some(0));
    assert!(matches!(started(2), Err(Error::InvalidArgument(_))));
}

fn arena(name: &str, acceptance: &str) -> String {
    format!(
        "HOA: v1\nacc-name: {name}\nAcceptance: 99 {acceptance}\nspot-state-player: 0 --BODY-- State: 0 --END--"
    )
}

#[test]
fn an_acceptance_name_that_says_something_else() {
    let all = |count, last: &str| {
        (0..count).rev().map(|colour| format!("Inf({colour})&")).collect::<String>() + last
    };
    for (name, right, wrong) in [
        ("Buchi", "Inf(0) | Inf(0)", "Inf(!0)"),
        ("co-Buchi", "Fin(0)", "Fin(1)"),
        ("all", "Inf(0) | Fin(0)", "Inf(0)"),
        ("none", "f", "Fin(0)"),
        ("generalized-Buchi 2", "Inf(1) & Inf(0)", "Inf(0)"),
        ("generalized-co-Buchi 2", "Fin(1) | Fin(0)", "Fin(1) & Fin(0)"),
        ("Rabin 1", "Inf(1) & Fin(0)", "Inf(0) & Fin(1)"),
        ("Streett 1", "Fin(0) | Inf(1)", "Fin(0) & Inf(1)"),
        ("generalized-Rabin 2 2 0", "Fin(0) & Inf(1) & Inf(2) | Fin(3)", "Fin(0) & Inf(1) & Inf(2) | Inf(3)"),
        ("parity max even 3", "Inf(0) & Fin(1) | Inf(2)", "Inf(0) | Fin(1) & Inf(2)"),
        ("generalized-Buchi 40", &all(40, "t"), &all(39, "Fin(39)")),
    ] {
        clean(&arena(name, right));
        noted(&arena(name, wrong), "2:11: note: `acc-name: ");
    }
    noted(&arena("Rabin 4000000000", "Inf(0)"), "2:11: note: `acc-name: ");
    clean(&arena("Fin-less 3", "Inf(0)"));
}

#[cfg(feature = "synthesis")]
#[test]
fn a_specification_with_no_start() {
    let text =
        "\nHOA: v1 AP: 1 \"o\" controllable-AP: 0 Acceptance: 1 Inf(0) --BODY-- State: 0 [0] 0 {0} --END--";
    noted(text, "2:1: note: the specification has no `Start:`");
    let options = Options::new().strict(true).start_id(0);
    let solution = Game::read_buffer(text.as_bytes(), "game", &options).unwrap().solve(&options).unwrap();
    assert!(solution.is_realizable().unwrap());
}

#[test]
fn a_stream_with_more_games_than_were_read() {
    let hoa = arena("Buchi", "Inf(0)").replace('\n', " ");
    for game in ["parity 0; 0 0 0 0;", &hoa] {
        let stream = format!("{game}\n{game}\n");
        noted(&stream, "2:1: note: the stream holds more games");
        let options = Options::new().strict(true);
        let mut reader = Reader::from_buffer(stream.as_bytes(), "game", &options).unwrap();
        assert!(reader.only_game(&options).is_err());
        reader.next_game(&options).unwrap();
        reader.only_game(&options).unwrap();
    }
}
