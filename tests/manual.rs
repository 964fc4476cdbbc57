//! Runs the samples of the README and the tutorial, and follows the manual's links.
//!
//! The samples in Rust are documentation tests.
#![cfg(all(unix, feature = "cli", feature = "synthesis"))]

#[allow(dead_code)]
#[path = "c_api/toolchain.rs"]
mod toolchain;

use std::fs;
use std::process::Command;

use toolchain::{Program, output, repository, scratch};

/// The fenced blocks of a page that are marked with this language.
fn samples(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(repository(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2);
    blocks.filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_owned())).collect()
}

fn outputs_of_c_samples(page: &str, name: &str) -> Vec<String> {
    let run = |sample: &String| {
        let source = scratch(&format!("{name}-source")).join(name).with_extension("c");
        fs::write(&source, sample).unwrap();
        Program::build(&source).unwrap().run().unwrap()
    };
    samples(page, "c").iter().map(run).collect()
}

#[test]
fn the_c_programs_print_what_the_pages_say() {
    assert_eq!(outputs_of_c_samples("README.md", "readme"), ["player 0 wins\n"; 2]);
    assert_eq!(outputs_of_c_samples("docs/tutorial.md", "tutorial"), samples("docs/tutorial.md", "text"));
}

#[test]
fn the_commands_print_what_the_tutorial_says() {
    let folder = scratch("tutorial-commands");
    std::os::unix::fs::symlink(repository("examples"), folder.join("examples")).unwrap();
    let transcript = samples("docs/tutorial.md", "console").concat();
    let commands: Vec<_> =
        transcript.split("$ muller ").skip(1).map(|run| run.split_once('\n').unwrap()).collect();
    assert!(!commands.is_empty());
    for (arguments, expected) in commands {
        let mut muller = Command::new(env!("CARGO_BIN_EXE_muller"));
        assert_eq!(output(muller.args(arguments.split(' ')).current_dir(&folder)).unwrap(), expected);
    }
}

#[test]
fn links_lead_to_files() {
    let pages = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in pages
        .filter(|page| page.extension() == Some("md".as_ref()))
        .chain(["README.md", "CONTRIBUTING.md"].map(repository))
    {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            let found = target.starts_with("https:") || page.parent().unwrap().join(target).exists();
            assert!(found, "{} links to {target}", page.display());
        }
    }
}
