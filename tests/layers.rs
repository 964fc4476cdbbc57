//! Holds the folders of `src/` to the order in which `docs/contributors/architecture.md` lists them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The verifier is trusted because it stands on nothing else, and because no solver or proof stands on it.
const VERIFIER_USES: [&str; 4] = ["base", "text", "logic", "game"];
const VERIFIER_SERVES: [&str; 2] = ["formats/paritysol.rs", "solvers/parity/tests.rs"];

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The first column of the page's table of folders.
fn layers() -> Vec<String> {
    let page = fs::read_to_string(repository("docs/contributors/architecture.md")).unwrap();
    page.lines().filter_map(|row| Some(row.strip_prefix("| `")?.split_once("/` |")?.0.to_owned())).collect()
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn without_comments(source: &str) -> String {
    source.lines().flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect()
}

/// The folder behind each name that `lib.rs` offers.
fn homes() -> BTreeMap<String, String> {
    let root = without_comments(&fs::read_to_string(repository("src/lib.rs")).unwrap());
    let mut homes: BTreeMap<_, _> = layers().into_iter().map(|layer| (layer.clone(), layer)).collect();
    for (_, export) in root.split(';').filter_map(|item| item.split_once(" use ")) {
        let path: Vec<_> = words(export).collect();
        for name in &path[1..] {
            homes.entry((*name).to_owned()).or_insert(path[0].to_owned());
        }
    }
    homes
}

/// The first name of each path that starts with `root`, with braces opened.
fn first_names<'a>(code: &'a str, root: &str) -> Vec<&'a str> {
    let mut names = Vec::new();
    for path in code.split(root).skip(1) {
        names.extend(words(path).next());
        let mut depth = 0;
        for (place, character) in path.char_indices() {
            match character {
                '{' => depth += 1,
                '}' => depth -= 1,
                ',' if depth == 1 => names.extend(words(path[place..].split('}').next().unwrap()).next()),
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
    }
    names
}

/// What the file at `path`, under `src/`, uses against the rules. Unit tests may use anything.
fn faults(path: &str, source: &str) -> Vec<String> {
    let (layers, homes) = (layers(), homes());
    let layer = path.split('/').next().unwrap();
    let rank = |name: &str| layers.iter().position(|layer| layer == name);
    assert!(rank(layer).is_some(), "docs/contributors/architecture.md does not list {layer}");
    let code = without_comments(source.split("#[cfg(test)]\nmod tests {").next().unwrap());
    let depth = path.matches('/').count() + usize::from(!path.ends_with("/mod.rs"));
    let names = [first_names(&code, "crate::"), first_names(&code, &"super::".repeat(depth))].concat();
    let is_allowed = |used: &str| match (layer, used) {
        _ if used == layer => true,
        ("verify", _) => VERIFIER_USES.contains(&used),
        (_, "verify") => VERIFIER_SERVES.contains(&path),
        _ => rank(used) < rank(layer) || path.ends_with("/tests.rs"),
    };
    let used = names.into_iter().filter_map(|name| homes.get(name));
    used.filter(|used| !is_allowed(used)).map(|used| format!("{path} uses {used}")).collect()
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let (root, mut found) = (repository("src"), Vec::new());
    for file in files_under(&root) {
        let path = file.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        if path.ends_with(".rs") && path != "lib.rs" && !path.starts_with("bin/") {
            found.extend(faults(&path, &fs::read_to_string(&file).unwrap().replace("\r\n", "\n")));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn each_spelling_of_an_import_against_the_order_is_found() {
    for source in [
        "use crate::game::Arena;",
        "use crate::{Error, Game};",
        "use crate::{base::{watch, memory}, game::Arena};",
        "fn f(game: &crate::Game) {}",
        "use super::super::game::Arena;",
    ] {
        assert_eq!(faults("graph/new.rs", source), ["graph/new.rs uses game"], "{source}");
    }
    assert_eq!(faults("verify/new.rs", "use crate::graph::Adjacency;"), ["verify/new.rs uses graph"]);
    assert_eq!(faults("formats/new.rs", "use crate::verify::Claims;"), ["formats/new.rs uses verify"]);
    assert!(faults("game/new.rs", "use crate::graph::Adjacency; // crate::Solution").is_empty());
}
