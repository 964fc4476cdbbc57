//! Every spelling of an automaton, and the place and cause of every error.

use muller::{Error, Options, Reader};

use crate::{read, solve, winners};

/// Each request must be granted at once, and the controller can do that.
const PLAIN: &str = r#"HOA: v1
States: 2
Start: 0
AP: 2 "r" "g"
controllable-AP: 1
Acceptance: 2 Inf(0)
--BODY--
State: 0
[!0 | 1] 0 {0}
[0 & !1] 1
State: 1
[t] 1
--END--
"#;

fn changed(old: &str, new: &str) -> String {
    assert!(PLAIN.contains(old), "{old}");
    PLAIN.replace(old, new)
}

#[test]
fn spellings_of_one_specification() {
    let spellings = [
        changed("\n", "\r\n"),
        changed("\n", "\r"),
        changed("\n", "/* a /* ] --END-- */ \" */"),
        changed(" ", "\t/**/\n"),
        changed("States: 2\n", ""),
        changed("v1", "v1.1 properties: !complete trans-acc tool: \"x\" \"1.0\" my-header: t 3 a \"State:\""),
        changed("Start: 0", "Start: 0 Start: 0 acc-name: co-Buchi name: \"a \\\" --ABORT--\""),
        changed("States: 2", "Alias: @r 0 Alias: @is-ok !@r | 1").replace("[!0 | 1]", "[@is-ok]"),
        changed("[!0 | 1]", "[!(0 & !(1)) & !!t | f & 0]"),
        changed("[!0 | 1]", "[!0 /* ] */ | 1]"),
        changed("[!0 | 1] 0 {0}\n[0 & !1] 1", "0 {0} 1 0 {0 0 1} 0 {0}"),
        changed("State: 1\n[t] 1", "State: [t] 1 \"sink\" {} 1"),
        changed("State: 1\n[t] 1", "State: 1 [f] 0 [f] 0"),
        changed("State: 1\n[t] 1\n", "").replace("--BODY--", "--BODY-- State: 1 [t] 1"),
        changed("State: 0\n[!0 | 1] 0 {0}", "State: 0 {0} [!0 | 1] 0"),
        changed("Inf(0)", "Fin(!0)"),
        changed("Inf(0)", "(Fin(!0) | f) & t").replace("[t] 1", "[t] 1 {1}"),
        changed("2 Inf(0)", "4000000000 Inf(3999999999)").replace("{0}", "{3999999999}"),
        format!("HOA: v1 --ABORT-- {}{PLAIN}", changed("1] 1\nState: 1\n[t] 1\n--END--", "--ABORT--")),
        format!("{}{PLAIN} HOA: v1 Acceptance: 1 Inf( --ABORT--", changed("[t] 1\n--END--", "9 --ABORT--")),
    ];
    for text in spellings {
        assert_eq!(winners(read(&text).unwrap_or_else(|error| panic!("{error} in {text}"))), "01", "{text}");
    }
}

#[test]
fn errors_give_the_place_and_the_cause() {
    let errors = [
        ("v1", "v2", "1:6", "version"),
        ("States: 2", "States: 4000000000", "2:9", "the body lists 2"),
        ("States: 2", "States: 2 States: 2", "2:11", "twice"),
        ("States: 2", "Players: 2", "2:1", "unknown"),
        ("States: 2", "Alias: @a 2", "2:11", "proposition 2 is out of range"),
        ("States: 2", "Alias: @a 0 Alias: @a 0", "2:20", "twice"),
        ("States: 2", "Alias: @a @a", "2:11", "not defined"),
        ("Start: 0", "Start: 2", "3:8", "state 2 is out of range"),
        ("Start: 0", "Start: 0 Start: 1", "3:17", "nondeterministic"),
        ("Start: 0", "Start: 0&1", "3:9", "universal"),
        ("AP: 2", "AP: 3", "4:5", "names 2"),
        ("\"g\"", "\"r\"", "4:11", "two propositions"),
        ("\"g\"", "\"g", "4:11", "no closing"),
        ("-AP: 1", "-AP: 1 2", "5:20", "controllable proposition 2"),
        ("controllable-AP: 1", "", "1:1", "no game"),
        ("controllable-AP: 1", "spot-state-player: 1", "5:20", "1 players here, for 2 states"),
        ("controllable-AP: 1", "spot-state-player: 1 2", "5:22", "neither"),
        ("Inf(0)", "Inf(2)", "6:19", "colour 2"),
        ("Acceptance: 2 Inf(0)", "", "1:1", "Acceptance"),
        ("--BODY--", "", "8:1", "--BODY--"),
        ("[!0 | 1]", "[!0 | 2]", "9:7", "proposition 2"),
        ("[!0 | 1]", "[(!0 | 1]", "9:9", "`)`"),
        ("[!0 | 1]", "[!0 | 1", "9:9", "`]`"),
        ("[!0 | 1]", "[!r]", "9:3", "found `r`"),
        ("{0}", "{2}", "9:13", "colour 2"),
        ("{0}", "{0,1}", "9:14", "`}`"),
        ("[0 & !1] 1", "[0] 1", "8:8", "edges 1 and 2 of state 0"),
        ("[0 & !1] 1", "[0 & !1] 2", "10:10", "state 2"),
        ("[0 & !1] 1", "1", "10:1", "all have labels"),
        ("State: 1", "State: 0", "11:8", "twice"),
        ("State: 1", "State: [t] 1", "12:1", "so has its state"),
        ("[t] 1", "1 1 1", "11:8", "2^2"),
        ("[t] 1", "/* /* */", "12:1", "never closed"),
        ("--END--", "", "14:1", "end of the file"),
        ("--END--", "--END-- State: 2", "13:9", "`HOA:`"),
        ("--END--", "--ABORT--", "14:1", "aborted"),
    ];
    for (old, new, place, cause) in errors {
        let error = read(changed(old, new)).expect_err(new);
        let message = error.to_string();
        assert!(matches!(error, Error::Parse { .. }), "{message}");
        assert!(message.starts_with(&format!("in:{place}: ")) && message.contains(cause), "{new}: {message}");
    }
}

#[test]
fn no_prefix_of_an_automaton_is_one() {
    for length in 0..PLAIN.trim_end().len() {
        assert!(matches!(read(&PLAIN[..length]), Err(Error::Parse { .. })), "{length}");
    }
}

#[test]
fn a_stream_gives_each_automaton_that_was_not_aborted() {
    let text = format!("{PLAIN} HOA: v1 --ABORT-- {} /* done */", changed("-AP: 1", "-AP:"));
    let mut reader = Reader::from_buffer(text.as_bytes(), "in", &Options::new()).unwrap();
    let mut verdicts = Vec::new();
    while reader.has_next() {
        verdicts.push(solve(reader.next_game(&Options::new()).unwrap()).is_realizable().ok());
    }
    assert_eq!(verdicts, [Some(true), Some(false)]);
}

#[test]
fn names_take_escapes_and_latin_1() {
    let (before, after) = PLAIN.split_once("State: 1").unwrap();
    let text = [before.as_bytes(), b"State: 1 \"caf\xe9 \\\"\\\\\\n\"", after.as_bytes()].concat();
    assert_eq!(read(text).unwrap().name(1), Some("caf\u{e9} \"\\\n"));
}

#[test]
fn without_a_start_there_are_winners_but_no_verdict() {
    let game = read(changed("Start: 0", "")).unwrap();
    assert_eq!(winners(game.clone()), "01");
    assert_eq!(solve(game).is_realizable().ok(), None);
}

#[test]
fn another_tools_item_in_lower_case_is_skipped() {
    let items = [
        r#"start: "2026-01-05""#,
        "start: 1",
        "states: 7 t",
        r#"ap: 1 "x""#,
        "acceptance: 0 f",
        "alias: other",
        "controllable-ap: 0",
        "hoa: 2",
        "state: 1",
    ];
    for item in items {
        for text in [changed("v1", &format!("v1 {item}")), changed("--BODY--", &format!("{item} --BODY--"))] {
            let stream = format!("{} {text}", text.replace("--END--", "--ABORT--").replace("[t] 1", "["));
            let game = read(stream).unwrap_or_else(|error| panic!("{error} in {text}"));
            assert_eq!((game.start(), game.notes()), (Some(0), &[][..]), "{text}");
            assert_eq!(winners(game), "01", "{text}");
        }
    }
    let start = |item| read(changed("Start: 0", item)).unwrap().start();
    assert_eq!(start(r#"start: 1 name: "Start: 0" /* Start: 0 */"#), Some(1));
    assert_eq!([start(r#"start: "today""#), start("start: today")], [None, None]);
    assert_eq!(winners(read(PLAIN.to_lowercase().replace("inf", "Inf")).unwrap()), "01");
}
