//! Cores of specifications, and explanations that name them.

use muller::{CoreKind, Error, Options, Solution};

use crate::{read, solve, written};

/// Propositions 0 and 1 are inputs, and 2 is the output.
fn solved(acceptance: &str, body: &str) -> Solution {
    let header = r#"HOA: v1 Start: 0 AP: 3 "a" "b" "o" controllable-AP: 2"#;
    solve(read(format!("{header} Acceptance: 5 {acceptance} --BODY-- {body} --END--")).unwrap())
}

fn core(solution: &Solution) -> Vec<u64> {
    solution.core(0, CoreKind::Condition, None, &Options::new()).unwrap().members().to_vec()
}

fn explanation(solution: &Solution) -> String {
    written(|out| solution.write_explanation(None, out, &Options::new())).unwrap()
}

#[test]
fn the_controller_tries_for_the_guarantee_that_is_out_of_reach() {
    // It can idle or have 0 at will, but for 1 it must go to state 2, and meet the input a there.
    let body = "State: 0 [!2] 0 {0} [2] 1 State: 1 [!2] 1 {0} [2] 2 State: 2 [0] 0 {1} [!0] 0";
    let solution = solved("Inf(0) & Inf(1)", body);
    let told = explanation(&solution);
    assert_eq!(core(&solution), [1]);
    assert!(told.contains("is {1}: the environment wins even if the condition is Inf(1)."), "{told}");
    assert!(told.contains("the controller tries for {1}:") && told.contains("3. State 2: "), "{told}");
    assert!(told.contains("2 -> 0 {1} on a, which the environment's inputs rule out"), "{told}");
    let moves = solution.core(0, CoreKind::Moves, None, &Options::new());
    assert!(matches!(moves, Err(Error::Unsupported(_))));
}

#[test]
fn a_realizable_specification_names_the_assumptions_in_use() {
    let body = "State: 0 [!0&!1] 0 [!0&1] 0 {1} [0&!2] 0 {0} [0&2] 0 {0 2}";
    let solution = solved("Fin(0) | Fin(1) | Inf(2)", body);
    let told = explanation(&solution);
    assert_eq!(core(&solution), [0, 2]);
    assert!(
        told.contains("the environment tries for {0}:") && told.contains("sees the colours {0, 2}"),
        "{told}"
    );
    assert!(!told.contains("whatever anyone does"), "{told}");
}

#[test]
fn a_core_has_the_files_colours_where_those_are_negated() {
    let solution = solved("Inf(!3) & Inf(!4)", "State: 0 [0&2] 0 {4} [0&!2] 0 {3 4} [!0] 0");
    assert_eq!(core(&solution), [4]);
    assert!(explanation(&solution).contains("breaks the core Inf(!4)."));
}

#[test]
fn contradictory_assumptions_are_pointed_out() {
    // The environment is to leave state 0 for good, and yet to see it again and again.
    let (acceptance, first) = ("Fin(0) | Fin(1) | Inf(2)", "State: 0 {0} [!0] 0 [0] 1 State: 1 {1}");
    for (rest, holds) in [("[t] 1", true), ("[t] 1 [f] 0", true), ("[2] 1", false), ("[2] 1 [!2] 0", false)] {
        let told = explanation(&solved(acceptance, &format!("{first} {rest}")));
        assert!(told.starts_with("REALIZABLE"));
        assert_eq!(told.contains("It holds whatever anyone does."), holds, "{told}");
    }
}
