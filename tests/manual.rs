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

/// What a link calls this line, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    Some(title.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', ""))
}

#[test]
fn links_lead_to_files_and_headings() {
    let folders = ["docs", "docs/contributors"].map(|folder| fs::read_dir(repository(folder)).unwrap());
    let pages = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    for page in pages
        .filter(|page| page.extension() == Some("md".as_ref()))
        .chain(["README.md", "CONTRIBUTING.md", "CHANGELOG.md"].map(repository))
    {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            let has_heading = || {
                fs::read_to_string(&target).unwrap().lines().filter_map(anchor).any(|found| found == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{} links to {link}",
                page.display()
            );
        }
    }
}
