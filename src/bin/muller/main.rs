//! The `muller` command: a thin client of the library.

mod controller;
mod convert;
mod cores;
mod derive;
mod draw;
// Compiled in a second time, so that the library need not make it public.
#[allow(dead_code, reason = "the library writes all DOT")]
#[path = "../../text/escape.rs"]
mod escape;
mod evidence;
mod explain;
mod failure;
mod generate;
mod input;
mod interrupt;
mod limits;
mod lists;
mod machine;
mod output;
mod progress;
mod report;
mod solve;
mod trace;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use failure::Result;

/// Solves two-player games on graphs: explicit Muller, connectivity, parity and Emerson-Lei games.
///
/// Games are read from .muller, PGSolver and HOA files, plain or compressed with gzip or bzip2. The content
/// shows the format. Player 0 wants the winning condition to hold, and player 1 opposes.
#[derive(Parser)]
#[command(name = "muller", version, after_help = EXAMPLES)]
enum Command {
    /// Tell who wins where
    Solve(solve::Args),
    /// Say in plain words why a player wins
    Explain(explain::Args),
    /// Show a short play that the winner wins, and the part of the game that proves it
    Evidence(evidence::Args),
    /// Find the colours or moves that the winner cannot do without
    Core(cores::Args),
    /// Draw a game and its regions in Graphviz's DOT
    Draw(draw::Args),
    /// Write a winning strategy as a Mealy machine
    Controller(controller::Args),
    /// Minimise a stored machine, or write it as C or DOT
    Machine(machine::Args),
    /// Check a certificate against its game
    Verify(verify::Args),
    /// Compute an arena's derivatives, and whether it is forced-connected
    Derive(derive::Args),
    /// Write a game in another format
    Convert(convert::Args),
    /// Write a game of a benchmark family
    Generate(generate::Args),
    /// Print the script that completes this command in a shell
    #[command(after_help = COMPLETION_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "\
Examples:
  muller solve arbiter.muller
  muller solve --json game.pg.gz
  muller solve arbiter.muller --certificate proof && muller verify arbiter.muller proof
  muller draw arbiter.muller | dot -Tsvg > arbiter.svg
  muller generate ladder 1000000 | muller solve -

Exit codes:
  0  done, whoever wins
  1  a certificate was rejected
  2  bad usage or input
  3  a limit or the timeout was reached";

const COMPLETION_EXAMPLES: &str = "\
Examples:
  source <(muller completions bash)
  muller completions zsh > ~/.zfunc/_muller
  muller completions fish > ~/.config/fish/completions/muller.fish";

fn main() -> ExitCode {
    let command = Command::parse();
    interrupt::install();
    let outcome = match command {
        Command::Solve(args) => solve::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Evidence(args) => evidence::run(args),
        Command::Core(args) => cores::run(args),
        Command::Draw(args) => draw::run(args),
        Command::Controller(args) => controller::run(args),
        Command::Machine(args) => machine::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Derive(args) => derive::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Completions { shell } => completions(shell),
    };
    progress::clear();
    ExitCode::from(outcome.map_or_else(|failure| failure.report(), |()| 0))
}

fn completions(shell: clap_complete::Shell) -> Result {
    // The generator panics if its writer fails, so it never sees the real one.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "muller", &mut script);
    output::print(|out| Ok(out.write_all(&script)?))
}
