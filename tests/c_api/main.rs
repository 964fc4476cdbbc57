//! Compiles and runs the C programs of `c-tests/` and `examples/c/`, and checks the header.
//!
//! `MULLER_C_TEST=game` runs `c-tests/game.c` alone, and `MULLER_VALGRIND=1` runs each under valgrind.
#![cfg(unix)]

mod header;
mod machines;
mod names;
mod toolchain;

use toolchain::Program;

#[test]
fn c_programs_pass() {
    let mut sources = toolchain::sources("c-tests");
    if let Some(only) = std::env::var_os("MULLER_C_TEST") {
        sources.retain(|source| source.file_stem() == Some(&only));
    }
    assert!(!sources.is_empty(), "no such program in c-tests");
    let results = sources.iter().map(|source| Program::build(source)?.run());
    let failures: Vec<_> = results.filter_map(Result::err).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Five ticks can pass between two emptyings, and if the sender has just idled it must send in three.
#[test]
fn the_flow_control_example_needs_a_buffer_of_three() {
    let source = toolchain::repository("examples/c/flow_control.c");
    let report = Program::build(&source).unwrap().run().unwrap();
    let verdicts: Vec<_> = report.lines().map(|line| line.split(" (").next().unwrap()).collect();
    let expected = [
        "buffer of 1: the receiver can force an overflow",
        "buffer of 2: the receiver can force an overflow",
        "buffer of 3: the sender can deliver every frame",
        "buffer of 4: the sender can deliver every frame",
    ];
    assert_eq!(verdicts, expected);
}
