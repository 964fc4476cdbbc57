//! The command line, run as a user runs it.
#![cfg(feature = "cli")]

mod convert;
mod cores;
mod evidence;
mod examples;
mod machines;
mod paper;
#[cfg(target_os = "linux")]
mod process;
mod proofs;
mod solve;
mod usage;
#[cfg(windows)]
mod windows;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The command under test. `MULLER_COMMAND` names one from a package.
const MULLER: &str = match option_env!("MULLER_COMMAND") {
    Some(packaged) => packaged,
    None => env!("CARGO_BIN_EXE_muller"),
};

/// A folder to work in, with a copy of the example games.
struct Folder(TempDir);

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for example in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/games")).unwrap() {
            let example = example.unwrap();
            fs::copy(example.path(), folder.0.path().join(example.file_name())).unwrap();
        }
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `program` with all three streams piped.
    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.run_on(arguments, "")
    }

    fn run_on(&self, arguments: &str, input: &str) -> Run {
        let mut child = self.command(MULLER).args(arguments.split_whitespace()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Run {
    /// The output of a run that succeeded without a message.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.code, &*self.err), (Some(0), ""));
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    #[track_caller]
    fn fails(&self, code: i32, message: &str) {
        assert!(self.code == Some(code) && self.err.contains(message), "{:?}: {}", self.code, self.err);
    }
}
