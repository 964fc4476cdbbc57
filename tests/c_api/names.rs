//! One name for each idea: `muller_game_add_edge` is `add_edge` in Rust, C++ and Python.

use std::fs;
use std::path::Path;

use crate::header::declared_functions;
use crate::toolchain::repository;

/// What each language says with its own constructors, destructors, strings, errors and collections.
const NATIVE: &[&str] = &[
    "_new",
    "_free",
    "_clone",
    "muller_text_",
    "muller_options_",
    "muller_last_",
    "muller_status_name",
    "muller_version",
    "muller_solution_trace_",
    "muller_mealy_transition",
    "muller_formula_term",
    "muller_formula_text",
];

fn text_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_under(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

/// The functions of the header for which `folder` has none of the `spellings`, in which `@` is the name.
fn missing(folder: &str, spellings: &[&str]) -> Vec<String> {
    let source = text_under(&repository(folder));
    let functions = declared_functions().into_iter();
    functions
        .filter(|function| !NATIVE.iter().any(|part| function.contains(part)))
        .map(|function| function["muller_".len()..].to_owned())
        .filter(|function| {
            let name = function.split_once('_').map_or(&function[..], |(_, name)| name);
            !spellings.iter().any(|spelling| source.contains(&spelling.replace('@', name)))
        })
        .collect()
}

#[test]
fn rust_has_the_names_of_the_header() {
    // Text goes to a writer, and a `Vec` is one.
    assert_eq!(missing("src", &["pub fn @(", "pub fn write_@("]), ["game_write_buffer"]);
}

/// C++ and Python have one `read` and one `write` for paths and streams, and operators on formulas.
const OVERLOADED: [&str; 7] = [
    "formula_and",
    "formula_negate",
    "formula_or",
    "game_read_path",
    "game_read_stream",
    "game_write_path",
    "game_write_stream",
];

#[test]
fn cpp_has_the_names_of_the_header() {
    assert_eq!(missing("bindings/cpp/include", &[" @("]), OVERLOADED);
}

#[test]
fn python_has_the_names_of_the_header() {
    let mut missing = missing("bindings/python/muller_games", &["def @(", "    @: "]);
    missing.retain(|function| !OVERLOADED.contains(&&function[..]));
    let constructors = ["formula_parse", "reader_from_path", "reader_from_stream"];
    let properties = ["game_set_dead_ends", "game_set_start"];
    let iterator = ["reader_has_next", "reader_next_game"];
    let mut expected = [&constructors[..], &properties, &iterator].concat();
    expected.sort_unstable();
    assert_eq!(missing, expected);
}
