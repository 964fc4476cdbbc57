//! One name for each idea: `muller_game_add_edge` is `add_edge` in Rust, C++ and Python, and `addEdge` in Java.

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

/// The handles whose names have more than one word.
const LONG_HANDLES: &[&str] = &["symbolic_solution", "symbolic_strategy"];

fn text_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_under(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

/// The lines that belong to a type: those indented under each line that opens it, and those of its base classes.
fn members(source: &str, name: &str) -> String {
    let (mut text, mut inside) = (String::new(), false);
    for line in source.lines() {
        let heading = if line.starts_with(' ') { "" } else { line };
        let heading = heading.trim_start_matches("public final ");
        let words: Vec<_> =
            heading.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1).collect();
        if let ["impl" | "class" | "struct", opened, bases @ ..] = &words[..] {
            inside = *opened == name && !line.ends_with(';');
            if let (true, Some(base)) = (inside && line.ends_with(':'), bases.first()) {
                text += &members(source, base);
            }
        } else if line.starts_with(' ') {
            text.extend(inside.then_some(line));
        } else if !line.is_empty() && !line.ends_with(':') {
            inside = false;
        }
    }
    text
}

/// The functions of the header whose type in `folder` has none of the `spellings`, in which `@` is the name.
fn missing(folder: &str, spellings: &[&str]) -> Vec<String> {
    missing_in(&text_under(&repository(folder)).replace("impl<S: SetOperations>", "impl"), spellings)
}

fn missing_in(source: &str, spellings: &[&str]) -> Vec<String> {
    let functions = declared_functions().into_iter();
    functions
        .filter(|function| !NATIVE.iter().any(|part| function.contains(part)))
        .map(|function| function["muller_".len()..].to_owned())
        .filter(|function| {
            let long = LONG_HANDLES
                .iter()
                .find_map(|&handle| Some((handle, function.strip_prefix(handle)?.strip_prefix('_')?)));
            let (handle, name) = long.or(function.split_once('_')).unwrap_or(("game", function));
            let words = handle.split('_').map(|word| word[..1].to_uppercase() + &word[1..]);
            let members = members(source, &words.collect::<String>());
            !spellings.iter().any(|spelling| members.contains(&spelling.replace('@', name)))
        })
        .collect()
}

#[test]
fn a_method_counts_for_its_own_type_alone() {
    let source = "impl Formula {\n    pub fn parity() {}\n}\nimpl Game {\n    pub fn solve() {}\n}\n";
    assert!(members(source, "Formula").contains("parity") && !members(source, "Game").contains("parity"));
}

#[test]
fn rust_has_the_names_of_the_header() {
    // Text goes to a writer, and a `Vec` is one.
    assert_eq!(missing("src", &["pub fn @(", "pub fn write_@("]), ["game_write_buffer"]);
}

/// C++ and Python have one `read` and one `write` for paths and streams, and operators on formulas.
const OVERLOADED: [&str; 8] = [
    "formula_and",
    "formula_negate",
    "formula_or",
    "game_read_path",
    "game_read_stream",
    "game_write_path",
    "game_write_stream",
    "machine_read_path",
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

/// Java's public declarations, with the methods in snake case.
fn java() -> String {
    let source = text_under(&repository("bindings/java/src")).replace("class GameReader", "class Reader");
    let snake = |c: char| if c.is_uppercase() { format!("_{}", c.to_lowercase()) } else { c.into() };
    let declarations = source.lines().filter(|line| line.trim_start().starts_with("public "));
    declarations
        .map(|line| if line.starts_with(' ') { line.chars().map(snake).collect() } else { line.to_owned() })
        .map(|line: String| line + "\n")
        .collect()
}

#[test]
fn java_has_the_names_of_the_header() {
    let java = java();
    let overloaded = ["read_buffer", "read_path", "read_stream", "write_path", "write_stream"];
    let mut overloaded = overloaded.map(|name| format!("game_{name}")).to_vec();
    overloaded.extend(["machine_read_buffer", "machine_read_path"].map(String::from));
    assert_eq!(missing_in(&java, &[" @("]), overloaded);
    let options = members(&java, "Options");
    for function in declared_functions() {
        let option = function.strip_prefix("muller_options_set_");
        assert!(option.is_none_or(|name| options.contains(&format!(" {name}("))), "Java lacks {function}");
    }
}
