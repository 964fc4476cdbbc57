//! Wide, deep and explosive automata end with an answer or a clear error, on a small stack.

use std::sync::atomic::{AtomicUsize, Ordering};

use muller::{Error, Formula, Game, Options, Parity, Result};

use crate::common::on_a_small_stack;
use crate::{read, solve};

/// An automaton whose propositions are controllable where `is_output` says so.
fn automaton(propositions: usize, is_output: impl Fn(usize) -> bool, items: &str, body: &str) -> String {
    let names: String = (0..propositions).map(|j| format!(" \"p{j}\"")).collect();
    let outputs: String = (0..propositions).filter(|&j| is_output(j)).map(|j| format!(" {j}")).collect();
    format!(
        "HOA: v1 Start: 0 AP: {propositions}{names} controllable-AP:{outputs} {items} --BODY-- {body} --END--"
    )
}

fn joined(count: usize, between: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(between)
}

fn controller(game: Game) -> Result<String> {
    let mut text = Vec::new();
    solve(game).write_hoa_controller(&mut text, &Options::new())?;
    Ok(String::from_utf8(text).unwrap())
}

fn expect_limit<T: std::fmt::Debug>(result: Result<T>, words: &str) {
    assert!(matches!(&result, Err(Error::Limit(message)) if message.contains(words)), "{result:?}");
}

#[test]
fn deep_labels_and_conditions() {
    let nested = |depth| {
        let body = format!("State: 0 [{}0{}] 0", "!(".repeat(depth), ")".repeat(depth));
        on_a_small_stack(|| controller(read(automaton(1, |_| true, "Acceptance: 0 t", &body))?))
    };
    assert!(nested(100_001).unwrap().contains("[t & !0] 0"));
    expect_limit(nested(2_000_000), "1000000 deep");

    let acceptance = format!("Acceptance: 50001 {}", Formula::parity(Parity::MaxEven, 50_001).unwrap());
    let text = automaton(0, |_| false, &acceptance, "State: 0 [t] 0 {49999 50000}");
    assert_eq!(on_a_small_stack(|| solve(read(text).unwrap()).is_realizable().ok()), Some(true));
}

#[test]
fn the_most_propositions_fit_in_one_label() {
    let body = format!("State: 0 [{}] 0", joined(65_000, "|", |j| j.to_string()));
    let text = automaton(65_000, |j| j == 0, "Acceptance: 0 t", &body);
    assert!(on_a_small_stack(|| controller(read(&text)?)).unwrap().contains("[t & 0] 0"));
    let text = text
        .replace("[0|", "[0&(")
        .replace("] 0", ") | !0&!(")
        .replace(" --END", &format!("{})] 0 --END", joined(64_999, "|", |j| (j + 1).to_string())));
    assert!(on_a_small_stack(|| controller(read(&text)?)).unwrap().contains("Alias: @0 "));
    expect_limit(read("HOA: v1 AP: 4000000000"), "in:1:13: an automaton can have at most 65000");
}

#[test]
fn independent_guards_do_not_multiply() {
    // Edge 2j + v needs input j to be v, and its own number on the outputs: 2^31 sets of enabled edges.
    let literal = |j: usize, bit: usize| format!("{}{j}", ["!", ""][bit & 1]);
    let edge = |e: usize| {
        let number = joined(6, "&", |bit| literal(bit, e >> bit));
        format!("[{number}&{}] 0 {}", literal(6 + e / 2, e), if e >= 60 { "{0}" } else { "" })
    };
    let body = format!("State: 0 {}", joined(62, " ", edge));
    let game = read(automaton(37, |j| j < 6, "Acceptance: 1 Inf(0)", &body)).unwrap();
    assert!(game.vertex_count() < 200);
    assert_eq!(solve(game).is_realizable().ok(), Some(true));
}

/// Outputs that must copy as many inputs, with each pair `distance` apart in the order of propositions.
fn copying(count: usize, input: impl Fn(usize) -> usize, distance: usize) -> String {
    let same = |j| format!("({0}&{1} | !{0}&!{1})", input(j), input(j) + distance);
    let is_output = |j| (0..count).all(|pair| input(pair) != j);
    automaton(2 * count, is_output, "Acceptance: 0 t", &format!("State: 0 [{}] 0", joined(count, "&", same)))
}

/// Random clauses, whose diagram is large in every order.
fn tangled() -> String {
    let rng = std::cell::RefCell::new(crate::common::Rng::new(1));
    let clause = |_| format!("({})", joined(3, "|", |_| rng.borrow_mut().below(300).to_string()));
    automaton(300, |j| j % 2 == 0, "Acceptance: 0 t", &format!("State: 0 [{}] 0", joined(600, "&", clause)))
}

#[test]
fn diagrams_that_explode_are_a_limit() {
    expect_limit(read(tangled()), "in:1:");
}

/// The header of the text circuit.
fn circuit(game: Game) -> String {
    let mut text = Vec::new();
    solve(game).write_aiger(false, &mut text, &Options::new()).unwrap();
    String::from_utf8(text).unwrap().lines().next().unwrap().into()
}

#[test]
fn the_order_of_the_signals_does_not_matter() {
    assert_eq!(circuit(read(copying(40, |j| j, 40)).unwrap()), "aag 40 40 0 40 0");
    // A cube over all inputs comes first, each grant answers a request from the other end, and they exclude each other.
    let grants = joined(60, "&", |j| format!("(!{j} | {})", 119 - j));
    let pairs = joined(30, "&", |j| format!("(!{} | !{})", 60 + j, 90 + j));
    let idle = joined(60, "&", |j| format!("!{j}"));
    let body = format!("State: 0 [{idle}] 0 [!({idle}) & {pairs} & {grants}] 0");
    let game = read(automaton(120, |j| j >= 60, "Acceptance: 0 t", &body)).unwrap();
    assert_eq!(solve(game).is_realizable().ok(), Some(false));
    // The output says whether two words of inputs are equal.
    let equal = joined(40, "&", |j| format!("({j}&{0} | !{j}&!{0})", j + 40));
    let body = "State: 0 [@equal & 80] 0 [!@equal & !80] 0";
    let game =
        read(automaton(81, |j| j == 80, &format!("Acceptance: 0 t Alias: @equal {equal}"), body)).unwrap();
    // Certificates name these helper vertices, so their number must stay.
    assert_eq!((game.vertex_count(), game.edge_count()), (1, 2));
    assert!(circuit(game).contains(" 80 0 1 "));
}

#[test]
fn a_machine_with_too_many_edges_is_a_limit() {
    expect_limit(controller(read(copying(40, |j| 2 * j, 1)).unwrap()), "the labels are too complex");
}

#[test]
fn aliases_that_double_stay_small() {
    let aliases = joined(200, " ", |j| format!("Alias: @a{} (@a{j} & {1} | !@a{j} & !{1})", j + 1, j + 1));
    let items = format!("Acceptance: 0 t Alias: @a0 0 {aliases}");
    let machine =
        controller(read(automaton(201, |j| j == 200, &items, "State: 0 [@a200] 0")).unwrap()).unwrap();
    assert!(machine.len() < 1 << 16);
    // As a specification, the machine has an answer to every input.
    assert_eq!(solve(read(machine).unwrap()).is_realizable().ok(), Some(true));
}

#[test]
fn any_budget_gives_the_controller_or_an_error() {
    let text = copying(3, |j| j, 3);
    let expected = controller(read(&text).unwrap()).unwrap();
    let fits = |bytes: &usize| {
        let (options, mut machine) = (Options::new().memory_budget(*bytes), Vec::new());
        let game = Game::read_buffer(text.as_bytes(), "in", &options);
        match game.and_then(|game| solve(game).write_hoa_controller(&mut machine, &options)) {
            Ok(()) => assert_eq!(machine, expected.as_bytes()),
            Err(error) => assert!(matches!(error, Error::OverBudget) && machine.is_empty(), "{error}"),
        }
        !machine.is_empty()
    };
    assert!((0..1 << 20).step_by(64).find(fits).unwrap() > 0);
}

#[test]
fn work_on_labels_can_be_interrupted() {
    let polls = AtomicUsize::new(0);
    let options = Options::new().terminate(move || polls.fetch_add(1, Ordering::Relaxed) > 5);
    let result = Game::read_buffer(tangled().as_bytes(), "in", &options);
    assert!(matches!(result, Err(Error::Interrupted)), "{result:?}");
}

#[test]
fn implicit_labels_count_as_text() {
    let body = format!("State: 0 {}", "0 ".repeat(1 << 18));
    let game = read(automaton(18, |j| j >= 9, "Acceptance: 0 t", &body)).unwrap();
    assert_eq!(solve(game).is_realizable().ok(), Some(true));
}
