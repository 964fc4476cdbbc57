//! Compiles C against the generated header and the library that cargo has just built, and runs it.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The folder of the generated `muller.h`.
pub const INCLUDE: &str = env!("OUT_DIR");

const WARNINGS: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The C files of one of the repository's folders.
pub fn sources(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(repository(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "c"));
    paths.sort();
    paths
}

/// Cargo leaves the shared library beside the test's own executable.
pub fn shared_library() -> PathBuf {
    let name = format!("{DLL_PREFIX}muller{DLL_SUFFIX}");
    env::current_exe().unwrap().with_file_name(name)
}

/// An empty folder for one program and the files that it writes.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn compiler() -> Command {
    let target = env!("MULLER_TARGET");
    let mut build = cc::Build::new();
    build.cargo_metadata(false).emit_rerun_if_env_changed(false);
    build.target(target).host(target).opt_level(0).debug(true);
    let mut command = build.get_compiler().to_command();
    command.args(WARNINGS).arg("-I").arg(INCLUDE);
    command
}

/// The standard output of a command that succeeds, and otherwise all that it said.
pub fn output(command: &mut Command) -> Result<String, String> {
    // Not the command's `Debug` form, which can list the whole environment.
    let words: Vec<_> = std::iter::once(command.get_program()).chain(command.get_args()).collect();
    let line = words.join(" ".as_ref()).to_string_lossy().into_owned();
    let output = command.output().map_err(|error| format!("{line}: {error}"))?;
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    // The library never prints, so a program that passes is silent on standard error.
    if output.status.success() && stderr.is_empty() {
        Ok(stdout.into_owned())
    } else {
        Err(format!("{line}: {}\n{stdout}{stderr}", output.status))
    }
}

/// A compiled C program, in its scratch folder.
pub struct Program {
    folder: PathBuf,
}

impl Program {
    pub fn build(source: &Path) -> Result<Self, String> {
        let folder = scratch(source.file_stem().unwrap().to_str().unwrap());
        let major = env!("CARGO_PKG_VERSION_MAJOR");
        let library = folder.join(if cfg!(target_vendor = "apple") {
            format!("libmuller.{major}.dylib")
        } else {
            format!("libmuller.so.{major}")
        });
        std::os::unix::fs::symlink(shared_library(), &library).unwrap();
        let mut command = compiler();
        command.args(["-std=c99", "-pthread"]).arg(source).arg(library);
        command.arg(format!("-DEXAMPLES=\"{}\"", repository("examples").display()));
        command.arg(format!("-Wl,-rpath,{}", folder.display()));
        output(command.arg("-o").arg(folder.join("program")))?;
        Ok(Self { folder })
    }

    /// Runs it, under valgrind if `MULLER_VALGRIND` is set.
    pub fn run(&self) -> Result<String, String> {
        let program = self.folder.join("program");
        let mut command = Command::new(&program);
        if env::var_os("MULLER_VALGRIND").is_some() {
            command = Command::new("valgrind");
            command.args(["--quiet", "--error-exitcode=1", "--leak-check=full"]).arg(program);
        }
        output(command.current_dir(&self.folder))
    }
}
