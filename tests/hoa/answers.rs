//! What is written for particular specifications: machines, circuits, explanations and drawings.

use muller::{Error, Game, Options, Solution};

use crate::aiger::Aiger;
use crate::{read, solve, written};

/// Proposition 0 is the input and 1 the output.
fn text(acceptance: &str, body: &str) -> String {
    format!(
        r#"HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 1 {acceptance} --BODY-- {body} --END--"#
    )
}

fn solved(acceptance: &str, body: &str) -> Solution {
    solve(read(text(acceptance, body)).unwrap())
}

fn explanation(solution: &Solution) -> String {
    written(|out| solution.write_explanation(None, out, &Options::new())).unwrap()
}

fn circuit(solution: &Solution, binary: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    solution.write_aiger(binary, &mut bytes, &Options::new()).unwrap();
    bytes
}

#[test]
fn the_manual_shows_real_output() {
    let (blocks, options): (Vec<_>, _) =
        (include_str!("../../docs/synthesis.md").split("```text\n").collect(), Options::new());
    let block = |place: usize| blocks[place].split("```").next().unwrap();
    let (good, bad) = (solve(read(block(1)).unwrap()), solve(read(block(4)).unwrap()));
    assert_eq!(written(|out| good.write_hoa_controller(out, &options)).unwrap(), block(2));
    assert_eq!(circuit(&good, false), block(3).as_bytes());
    assert_eq!(explanation(&bad), block(5));
}

#[test]
fn a_controller_has_no_more_states_than_it_needs() {
    // The output must follow each input within 30 steps, or must be set every third step.
    let waiting: String = (1..30).map(|state| format!("State: {state} [1] 0 [!1] {} ", state + 1)).collect();
    let deadline = solved("t", &format!("State: 0 [!0] 0 [0] 1 {waiting} State: 30 [1] 0"));
    let clock: String = (0..12)
        .map(|state| format!("State: {state} [{}1] {} ", ["", "!", "!"][state % 3], (state + 1) % 12))
        .collect();
    for (solution, states) in [(deadline, "States: 1\n"), (solved("t", &clock), "States: 3\n")] {
        let machine = written(|out| solution.write_hoa_controller(out, &Options::new())).unwrap();
        assert!(machine.contains(states), "{machine}");
    }
}

/// Each request of three clients is granted in the end, one at a time, and nothing else is. A state has a bit for
/// each client who waits, and a step has the colour of each who then does not.
fn arbiter(acceptance: &str) -> Solution {
    let mut text = format!(
        r#"HOA: v1 Start: 0 AP: 6 "a" "b" "c" "x" "y" "z" controllable-AP: 3 4 5 Acceptance: 3 {acceptance} --BODY--"#
    );
    for waiting in 0..8 {
        text += &format!(" State: {waiting}");
        for (requests, grant) in (0..8).flat_map(|requests| [0, 1, 2, 4].map(|grant| (requests, grant))) {
            let (letter, next) = (requests | grant << 3, (waiting | requests) & !grant);
            let label = (0..6).map(|bit| format!("{}{bit}", ["!", ""][letter >> bit & 1]));
            let colours = (0..3).filter(|client| next >> client & 1 == 0).map(|client| format!(" {client}"));
            if grant & !(waiting | requests) == 0 {
                text += &format!(
                    " [{}] {next} {{{}}}",
                    Vec::from_iter(label).join("&"),
                    String::from_iter(colours)
                );
            }
        }
    }
    solve(read(text + " --END--").unwrap())
}

#[test]
fn a_controller_does_not_depend_on_the_spelling_of_the_condition() {
    let states = |acceptance| {
        let machine = written(|out| arbiter(acceptance).write_hoa_controller(out, &Options::new())).unwrap();
        machine.matches("\nState:").count()
    };
    let plain = states("Inf(0) & Inf(1) & Inf(2)");
    assert!(plain <= 10, "{plain}");
    assert_eq!(states("(Inf(2) | Fin(1)) & (Inf(1) | Fin(0)) & Inf(0)"), plain);
}

#[test]
fn both_forms_of_aiger_hold_one_circuit() {
    // The output is the parity of 80 inputs, so that differences need two bytes.
    let names: String = (0..81).map(|j| format!(" \"p{j}\"")).collect();
    let aliases: String = (1..81).map(|j| format!("Alias: @{j} @{0} & {j} | !@{0} & !{j} ", j - 1)).collect();
    let header =
        format!("HOA: v1 Start: 0 AP: 81{names} controllable-AP: 80 Acceptance: 0 t Alias: @0 0 {aliases}");
    let solution = solve(read(header + "--BODY-- State: 0 [@80] 0 --END--").unwrap());
    let [text, binary] = [false, true].map(|binary| {
        let mut bytes = Vec::new();
        solution.write_aiger(binary, &mut bytes, &Options::new().effort(0)).unwrap();
        Aiger::parse(&bytes)
    });
    assert_eq!(text, binary);
    assert_ne!(binary.step((0..80).map(|j| j == 7), 0), binary.step((0..80).map(|_| false), 0));
}

#[test]
fn names_of_signals_stay_text() {
    let text = text("t", "State: 0 [0&1 | !0&!1] 0").replace(r#""i" "o""#, "\"a\\\"];\nc\" \"\\\\ é\"");
    let solution = solve(read(text).unwrap());
    let circuit = Aiger::parse(&circuit(&solution, true));
    assert_eq!([circuit.input_names, circuit.output_names], [["a\"]; c"], ["\\ é"]]);
    let machine = written(|out| solution.write_hoa_controller(out, &Options::new())).unwrap();
    assert!(machine.contains("AP: 2 \"a\\\"];\nc\" \"\\\\ é\"\n"));
    let drawing = written(|out| solution.write_drawing(None, out, &Options::new())).unwrap();
    assert!(drawing.contains(r#"[label="\"a\"]; c\" &amp; \"\\ é\"\n| !"#), "{drawing}");
}

#[test]
fn under_moore_semantics_the_controller_cannot_see_the_inputs_of_the_step() {
    let verdict = |body, moore| {
        let game = Game::read_buffer(text("t", body).as_bytes(), "in", &Options::new().moore(moore));
        solve(game.unwrap()).is_realizable().unwrap()
    };
    let (at_once, later) =
        ("State: 0 [0&1 | !0&!1] 0", "State: 0 [!0&!1] 0 [0&!1] 1 State: 1 [!0&1] 0 [0&1] 1");
    assert_eq!([verdict(at_once, false), verdict(at_once, true), verdict(later, true)], [true, false, true]);
}

#[test]
fn the_controller_of_an_explanation_resists_as_long_as_it_can() {
    let body =
        "State: 0 [!1] 3 [1] 1 State: 1 [1] 3 [!1] 2 State: 2 \"last\" [!0] 2 {0} [0] 3 State: 3 [t] 3";
    let told = explanation(&solved("Inf(0)", body));
    let expected = "  1. State 0: the environment sets i; the controller sets o.
  2. State 1: the environment sets i; the controller sets !o.
  3. State 2 \"last\": the environment sets i; the controller sets !o.

That leads to state 3, from which no run is accepted.
To go on, state 2 \"last\" needs one of these:
  2 \"last\" -> 2 \"last\" {0} on !i, which the environment's inputs rule out
";
    assert!(told.starts_with("UNREALIZABLE") && told.ends_with(expected), "{told}");
    assert!(
        explanation(&solved("Inf(0)", "State: 0 [!0] 0 {0}")).contains("No edge of state 0 matches that.")
    );
    assert!(
        explanation(&solved("Inf(0)", "State: 0 [t] 0")).contains("No run from state 0 satisfies Inf(0)")
    );
    let negated = explanation(&solved("Inf(!0)", "State: 0 [1] 0 {0} [!1] 0"));
    assert!(
        negated.contains("sees no colour, so it satisfies the acceptance condition Inf(!0)."),
        "{negated}"
    );
}

#[test]
fn a_drawing_has_the_states_and_edges_of_the_file() {
    let solution = solved("Inf(0)", "State: 0 [!0&1] 0 {0} [!0&!1] 0 [0&!(0|1)] 1 [0&1] 1 State: 1 [t] 1");
    let drawing = written(|out| solution.write_drawing(None, out, &Options::new())).unwrap();
    let lines = |part: &str| drawing.lines().filter(|line| line.contains(part)).count();
    let counts =
        ["fillcolor", " -> ", "0 -> 0 ", "0 -> unmatched", "penwidth", "i &amp; !(i | o)"].map(lines);
    assert_eq!(counts, [3, 7, 2, 1, 1, 1], "{drawing}");

    let dense = solved("t", &format!("State: 0 [t] 0 {}", "[f] 0 ".repeat(40)));
    let drawing = written(|out| dense.write_drawing(None, out, &Options::new())).unwrap();
    assert_eq!(
        ["0 -> 0 ", "to 0: false", "* to 0: true"].map(|part| drawing.matches(part).count()),
        [41, 40, 1]
    );
}

#[test]
fn an_arena_that_is_not_over_signals_has_a_verdict_but_no_machine() {
    for (body, fault) in [
        ("State: 0 [0] 1 State: 1 [t] 0", "state 0 has no edge for some inputs"),
        ("State: 0 [t] 1 State: 1 [0] 0", "state 1 has a label over the other player's signals"),
        ("State: 0 [t] 1 State: 1 [t] 1", "state 1 leads to a state of the same player"),
        ("State: 0 [t] 1 [0] 1 {0} State: 1 [t] 0", "state 0 has two edges that one letter matches"),
    ] {
        let solution = solved("t spot-state-player: 0 1", body);
        assert!(solution.is_realizable().unwrap() && explanation(&solution).starts_with("Player 0 wins"));
        let result = written(|out| solution.write_aiger(false, out, &Options::new()));
        assert!(
            matches!(&result, Err(Error::Unsupported(message)) if message.ends_with(fault)),
            "{result:?}"
        );
    }
}

#[test]
fn two_signals_never_get_one_name() {
    let names = r#"AP: 5 "a\nb" "a\tb" "a b_0" "a b" "a\rb" controllable-AP: 3 4"#;
    let solution = solve(
        read(format!("HOA: v1 Start: 0 {names} Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--")).unwrap(),
    );
    let circuit = Aiger::parse(&circuit(&solution, false));
    assert_eq!(circuit.input_names, ["a b_0_0", "a b_1", "a b_0"]);
    assert_eq!(circuit.output_names, ["a b", "a b_4"]);
}

#[test]
fn moore_semantics_are_never_ignored() {
    let moore = Options::new().moore(true);
    let arena =
        |owners: &str| text(&format!("t spot-state-player: {owners}"), "State: 0 [t] 1 State: 1 [t] 0");
    for (text, fault) in [
        (arena("0 1"), "the environment moves first"),
        (arena("1 0").replace("Start: 0", ""), "no start"),
        (arena("1 0").replace("controllable-AP: 1", ""), "no inputs and outputs"),
        ("parity 0; 0 0 0 0;".into(), "no inputs and outputs"),
        ("muller v1; 0 0 0; win all;".into(), "no inputs and outputs"),
    ] {
        let result = Game::read_buffer(text.as_bytes(), "in", &moore);
        assert!(matches!(&result, Err(Error::Unsupported(message)) if message.contains(fault)), "{text}");
    }
    let mut honoured = Game::read_buffer(arena("1 0").as_bytes(), "in", &moore).unwrap();
    assert!(honoured.solve(&moore).unwrap().is_realizable().unwrap());

    let mealy = text("t", "State: 0 [0&1 | !0&!1] 0");
    assert!(matches!(read(&mealy).unwrap().solve(&moore), Err(Error::Unsupported(_))));
    let circuit = written(|out| solve(read(&mealy).unwrap()).write_aiger(false, out, &moore));
    assert!(matches!(circuit, Err(Error::Unsupported(_))));
}

#[test]
fn options_name_the_outputs() {
    let verdict = |text: &str, outputs: &[&str]| {
        let options = outputs.iter().copied().fold(Options::new(), Options::output);
        Game::read_buffer(text.as_bytes(), "in", &options).and_then(|game| solve(game).is_realizable())
    };
    let declared = text("t", "State: 0 [1] 0");
    let plain = declared.replace("controllable-AP: 1", "");
    let arena =
        text("t spot-state-player: 0 1", "State: 0 [t] 1 State: 1 [1] 0").replace("controllable-AP: 1", "");
    let escaped = plain.replace("\"o\"", r#""\"o""#);
    let asked = [(&plain, "o"), (&plain, "i"), (&declared, "o"), (&arena, "o"), (&escaped, "\"o")];
    assert_eq!(asked.map(|(text, name)| verdict(text, &[name]).unwrap()), [true, false, true, true, true]);
    for (text, outputs, fault) in [
        (&*plain, &["o", "p"][..], "\"p\" is not among"),
        (&declared, &["o", "p"], "\"p\" is not among"),
        (&declared, &["i", "o"], "by which \"i\" is an input"),
        (&arena, &["i"], "the other player's signals"),
        ("parity 0; 0 0 0 0;", &["o"], "no inputs and outputs"),
    ] {
        let message = verdict(text, outputs).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn any_budget_gives_the_same_answer_or_an_error() {
    let good = solved("Inf(0)", "State: 0 [!0&!1] 0 {0} [0&!1] 1 State: 1 [!1] 1 [1] 0 {0}");
    let bad = solved("Inf(0)", "State: 0 [!0&1] 0 {0} [0|!1] 0");
    let answer = |options: &Options| {
        let circuit = written(|out| good.write_aiger(false, out, options))?;
        Ok(circuit + &written(|out| bad.write_explanation(None, out, options))?)
    };
    let expected = answer(&Options::new().effort(1)).unwrap();
    let fits = |bytes: &usize| match answer(&Options::new().effort(1).memory_budget(*bytes)) {
        Err(Error::OverBudget) => false,
        other => other.map(|text| assert_eq!(text, expected)).map(|()| true).unwrap(),
    };
    assert!((0..1 << 20).step_by(128).find(fits).unwrap() > 0);
}

#[test]
fn overlapping_edges_are_read_exactly_if_they_agree() {
    let rng = &mut crate::common::Rng::new(5);
    let letters = ["!0&!1", "0&!1", "!0&1", "0&1"];
    let mut counts = [0; 2];
    for _ in 0..300 {
        let (mut overlapping, mut plain, mut clashes) = (String::new(), String::new(), Vec::new());
        for state in 0..2 {
            let is_coloured = rng.percent(20);
            let opening = format!("State: {state} {} ", if is_coloured { "{0}" } else { "" });
            // The letters as bits, the target, and whether a step has the colour.
            let edges: Vec<_> =
                (0..3).map(|_| (rng.below(16) & rng.below(16), rng.below(2), rng.percent(70))).collect();
            let outcome = |edge: usize| (edges[edge].1, edges[edge].2 || is_coloured);
            (overlapping, plain) = (overlapping + &opening, plain + &opening);
            let mut matched = 0;
            for (second, &(bits, target, has_colour)) in edges.iter().enumerate() {
                let edge = |bits: usize, marks| {
                    let terms: String = (0..4)
                        .filter(|bit| bits >> bit & 1 == 1)
                        .map(|bit| " | ".to_owned() + letters[bit])
                        .collect();
                    format!("[f{terms}] {target} {} ", if has_colour { marks } else { "" })
                };
                overlapping += &edge(bits, ["{0}", "{0 0}"][rng.below(2)]);
                plain += &edge(bits & !matched, "{0}");
                matched |= bits;
                for first in (0..second)
                    .filter(|&first| edges[first].0 & bits != 0 && outcome(first) != outcome(second))
                {
                    clashes.push(format!("edges {} and {} of state {state}", first + 1, second + 1));
                }
            }
        }
        counts[usize::from(clashes.is_empty())] += 1;
        for options in [Options::new(), Options::new().moore(true)] {
            let read = |body| Game::read_buffer(text("Inf(0)", body).as_bytes(), "in", &options);
            match read(&overlapping) {
                Err(error) => {
                    assert!(clashes.iter().any(|clash| error.to_string().contains(clash)), "{error}")
                }
                Ok(game) => {
                    assert!(clashes.is_empty(), "{overlapping}");
                    assert_eq!(
                        crate::winners(game.clone()),
                        crate::winners(read(&plain).unwrap()),
                        "{overlapping}"
                    );
                    assert!(!explanation(&solve(game)).is_empty());
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn overlapping_edges_and_implicit_labels_give_the_circuit_of_plain_ones() {
    let arena = "Fin(0) spot-state-player: 0 1 1 0 1";
    let plain = circuit(&solved("t", "State: 0 [0&1 | !0&!1] 0"), false);
    for (header, body) in [
        ("t", "State: 0 [0&1] 0 [0&1 | !0&!1] 0"),
        (arena, "State: 0 [!0] 1 [0] 2 [0] 2 State: 1 [!1] 0 State: 2 [1] 0 [1&0] 0 State: 3 State: 4"),
        (
            arena,
            "State: 0 1 2 1 2 State: 1 0 0 3 3 State: 2 3 3 0 0 State: 3 4 4 4 4 State: 4 3 {0} 3 {0} 3 {0} 3 {0}",
        ),
    ] {
        let solution = solved(header, body);
        assert!(solution.is_realizable().unwrap());
        assert_eq!(circuit(&solution, false), plain, "{body}");
    }
}

#[test]
fn a_colour_is_listed_once() {
    let arena = "Inf(0) spot-state-player: 0 1 1 0";
    for (header, body) in [
        ("Inf(0)", "State: 0 [!0] 0 [0] 0 {0 0}"),
        ("Inf(0)", "State: 0 {0} [!0] 1 {0} [0] 0 {0} State: 1 [t] 1"),
        (arena, "State: 0 [!0] 1 [0] 2 {0} State: 1 [t] 0 State: 2 [t] 0 {0} State: 3"),
    ] {
        let solution = solved(header, body);
        let drawing = written(|out| solution.write_drawing(None, out, &Options::new())).unwrap();
        let shown = explanation(&solution) + &drawing;
        assert!(shown.contains("{0}") && !shown.contains("{0, 0"), "{shown}");
    }
}
