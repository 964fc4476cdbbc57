//! The header: current, portable, documented, and true to the library.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::toolchain::{self, INCLUDE, compiler, output, repository};

fn generated() -> PathBuf {
    Path::new(INCLUDE).join("muller.h")
}

/// C source without its block comments.
fn code(source: &str) -> String {
    let mut pieces = source.split("/*");
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.split_once("*/").map_or(piece, |(_, code)| code));
    first.into_iter().chain(rest).collect()
}

/// The names that stand before a parenthesis.
fn calls(source: &str) -> BTreeSet<String> {
    let code = code(source);
    let before_parentheses = code.split_inclusive('(').filter_map(|piece| piece.strip_suffix('('));
    before_parentheses
        .filter_map(|piece| piece.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next())
        .filter(|name| !name.is_empty())
        .map(String::from)
        .collect()
}

pub fn declared_functions() -> BTreeSet<String> {
    let functions = calls(&fs::read_to_string(generated()).unwrap());
    assert!(functions.contains("muller_solve"));
    functions
}

#[test]
fn the_committed_header_is_current() {
    let committed = repository("include/muller.h");
    if env::var_os("MULLER_UPDATE_HEADER").is_some() {
        fs::copy(generated(), &committed).unwrap();
    }
    let read = |path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        read(committed) == read(generated()),
        "include/muller.h is stale: run `MULLER_UPDATE_HEADER=1 cargo test --test c_api header`"
    );
}

#[test]
fn the_header_is_valid_c99_and_cpp11() {
    let source = toolchain::scratch("header").join("twice.c");
    fs::write(&source, "#include <muller.h>\n#include <muller.h>\n").unwrap();
    let check = |language, standard| {
        output(compiler().args(["-fsyntax-only", "-x", language, standard]).arg(&source))
    };
    check("c", "-std=c99").unwrap();
    // A machine with a C compiler alone cannot check C++; CI must.
    let has_cpp = Command::new("c++").arg("--version").output().is_ok();
    if has_cpp || env::var_os("CI").is_some() {
        check("c++", "-std=c++11").unwrap();
    }
}

#[test]
fn every_declaration_is_documented_and_has_the_prefix() {
    let header = fs::read_to_string(generated()).unwrap();
    let lines: Vec<_> = header.lines().collect();
    for pair in lines.windows(2) {
        let (before, line) = (pair[0], pair[1]);
        let function = line.starts_with(char::is_lowercase) && line.contains('(');
        let constant =
            line.starts_with("#define") && !line.contains("MULLER_VERSION") && line != "#define MULLER_H";
        if function || constant || line.starts_with("typedef") {
            assert_eq!(before, " */", "not documented: {line}");
        }
        assert!(!constant || line.starts_with("#define MULLER_"), "no prefix: {line}");
        let opaque = line.strip_prefix("typedef struct ");
        assert!(opaque.is_none_or(|name| name.starts_with("muller_")), "no prefix: {line}");
    }
    for name in declared_functions() {
        assert!(name.starts_with("muller_"), "no prefix: {name}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_what_the_header_declares() {
    let symbols =
        output(Command::new("nm").args(["-D", "--defined-only"]).arg(toolchain::shared_library())).unwrap();
    let names = symbols.lines().filter_map(|line| line.split(' ').next_back());
    let exported: BTreeSet<_> = names.map(String::from).collect();
    let declared = declared_functions();
    let differing: Vec<_> = exported.symmetric_difference(&declared).collect();
    assert!(differing.is_empty(), "only exported or only declared: {differing:?}");
}

#[test]
fn windows_wraps_every_function_that_takes_a_stream() {
    let header = code(&fs::read_to_string(generated()).unwrap());
    let with_streams = header.split(';').filter(|declaration| declaration.contains("FILE *"));
    let declared: BTreeSet<_> = with_streams.flat_map(calls).collect();
    let wrappers = fs::read_to_string(repository("include/muller_windows.h")).unwrap();
    let names = wrappers.lines().filter_map(|line| Some(line.strip_prefix("#define ")?.split_once(' ')?.0));
    assert_eq!(names.map(String::from).collect::<BTreeSet<_>>(), declared);
}

#[test]
fn every_function_is_called_by_a_c_test() {
    let sources = toolchain::sources("c-tests");
    let called: BTreeSet<_> =
        sources.iter().flat_map(|path| calls(&fs::read_to_string(path).unwrap())).collect();
    let declared = declared_functions();
    let untested: Vec<_> = declared.difference(&called).collect();
    assert!(untested.is_empty(), "no program in c-tests calls {untested:?}");
}

#[test]
fn the_reference_lists_exactly_the_declared_functions() {
    let page = fs::read_to_string(repository("docs/c-reference.md")).unwrap();
    let mut listed = BTreeSet::new();
    for row in page.lines().filter(|line| line.starts_with("| `muller_") && line.contains("_` |")) {
        let mut names = row.split('`').skip(1).step_by(2);
        let prefix = names.next().unwrap();
        listed.extend(names.map(|name| format!("{prefix}{name}")));
    }
    let declared = declared_functions();
    let differing: Vec<_> = listed.symmetric_difference(&declared).collect();
    assert!(differing.is_empty(), "only in docs/c-reference.md or only in the header: {differing:?}");
}
