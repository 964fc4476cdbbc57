//! `muller solve`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueHint::FilePath;
use muller::{Error, Format, Game, Options, Reader, Solution};

use crate::escape::Json;
use crate::failure::{Failure, Result};
use crate::limits::Solving;
use crate::report::{self, Report};
use crate::{input, output};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The games, or - for standard input
    #[arg(value_name = "FILE", required = true, value_hint = FilePath)]
    files: Vec<PathBuf>,

    /// Print one line of JSON for each game
    #[arg(long)]
    json: bool,

    /// Also print which techniques ran and what the work came to, that for the written files included
    #[arg(long)]
    stats: bool,

    /// With one of the paper's algorithms, also print what became of each winning set
    #[arg(long, requires = "algorithm")]
    trace: bool,

    /// Also write the proof that `muller verify` checks
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    certificate: Option<PathBuf>,

    /// For a realizable extended HOA file, also write the controller as a Mealy machine in HOA
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    controller: Option<PathBuf>,

    /// For a realizable one, also write the controller as a circuit: binary for .aig, and otherwise text
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    aiger: Option<PathBuf>,

    /// For an unrealizable one, also write the environment's winning machine in HOA
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    counter_strategy: Option<PathBuf>,

    /// Exit with 10 for a realizable specification and with 20 for an unrealizable one, as in SYNTCOMP; a stream
    /// is taken as with --whole
    #[arg(long, conflicts_with = "all_automata")]
    syntcomp: bool,

    /// Print REALIZABLE or UNREALIZABLE first, even before a circuit on standard output; a stream is taken as
    /// with --whole
    #[arg(long, conflicts_with = "all_automata")]
    verdict: bool,

    /// Take the specifications of a stream as the parts of one formula, with one verdict, machine and circuit
    #[arg(long, conflicts_with_all = ["all_automata", "automaton", "trace", "stats", "certificate"])]
    whole: bool,

    #[command(flatten)]
    choice: input::Choice,

    /// Solve every game of a HOA or PGSolver stream
    #[arg(long, visible_alias = "all-games", conflicts_with = "automaton", conflicts_with_all = WRITTEN)]
    all_automata: bool,

    #[command(flatten)]
    solving: Solving,
}

/// The arguments that name a file to write.
const WRITTEN: [&str; 4] = ["certificate", "controller", "aiger", "counter_strategy"];

/// What is written for a specification.
#[derive(Clone, Copy)]
enum Answer {
    Controller,
    Circuit { binary: bool },
    CounterStrategy,
}

const REALIZABLE: u8 = 10;
const UNREALIZABLE: u8 = 20;

const EXAMPLES: &str = "\
Examples:
  muller solve arbiter.muller
  muller solve --json --timeout 60 games/*.pg.gz
  muller solve --algorithm sparse --certificate proof arbiter.muller
  muller solve specification.ehoa --controller machine.hoa
  muller solve specification.ehoa --aiger circuit.aig --counter-strategy environment.hoa
  muller solve automaton.hoa --outs grant --verdict --aiger -
  ltlsynt --outs=g,h -f 'G(r -> F g) & G(s <-> X h)' --print-game-hoa | muller solve --whole -";

pub fn run(args: Args) -> Result {
    args.check_outputs()?;
    let mut worst = 0;
    // One bad file does not keep the others from being solved.
    for path in &args.files {
        match args.solve_file(path) {
            Ok(()) => {}
            Err(Failure::ClosedPipe) => break,
            Err(failure) => worst = worst.max(failure.about(&input::name(path)).report()),
        }
    }
    if worst == 0 { Ok(()) } else { Err(Failure::Reported(worst)) }
}

impl Args {
    /// The files to write: each one's flag, its path, and the format of games that it is in.
    fn outputs(&self) -> impl Iterator<Item = (&'static str, &Path, Option<Format>)> {
        let outputs = [
            ("--certificate", &self.certificate, None),
            ("--controller", &self.controller, Some(Format::Hoa)),
            ("--aiger", &self.aiger, None),
            ("--counter-strategy", &self.counter_strategy, Some(Format::Hoa)),
        ];
        outputs.into_iter().filter_map(|(flag, path, writes)| Some((flag, path.as_deref()?, writes)))
    }

    /// The flag whose file goes to standard output. That must be readable by itself, so the report gives way.
    fn takes_standard_output(&self) -> Option<&'static str> {
        self.outputs().find(|(_, path, _)| input::is_standard(path)).map(|(flag, ..)| flag)
    }

    fn check_outputs(&self) -> Result {
        let one_game = |flag| match &self.files[..] {
            [file] => Ok(file),
            files => Err(Failure::usage(format_args!("{flag} takes one game, not {}", files.len()))),
        };
        if self.syntcomp {
            one_game("--syntcomp")?;
        }
        if self.verdict {
            one_game("--verdict")?;
        }
        let reports = [("--json", self.json), ("--trace", self.trace), ("--stats", self.stats)];
        let report = reports.into_iter().find(|&(_, is_given)| is_given);
        if let Some((flag, (report, _))) = self.takes_standard_output().zip(report) {
            return Err(Failure::usage(format_args!("{report} and {flag} - cannot share standard output")));
        }
        for (place, (flag, path, writes)) in self.outputs().enumerate() {
            output::spare_games(flag, path, one_game(flag)?, writes)?;
            // A specification has a controller or a counter-strategy, never both.
            let excludes = |other| flag == "--counter-strategy" && other != "--certificate";
            let mut earlier = self.outputs().take(place).filter(|other| !excludes(other.0));
            if let Some((other, ..)) = earlier.find(|other| output::is_same_file(other.1, path)) {
                return Err(Failure::usage(format_args!("{other} and {flag} name the same file")));
            }
        }
        Ok(())
    }

    /// Ends with SYNTCOMP's exit code, if that is asked for.
    fn conclude(&self, realizable: impl FnOnce() -> muller::Result<bool>, printed: Result) -> Result {
        if !self.syntcomp || !matches!(printed, Ok(()) | Err(Failure::ClosedPipe)) {
            return printed;
        }
        Err(Failure::Reported(if realizable()? { REALIZABLE } else { UNREALIZABLE }))
    }

    /// Prints the line of `--verdict`, unless a report follows that starts with it.
    fn announce(&self, realizable: impl FnOnce() -> muller::Result<bool>) -> Result {
        if !self.verdict {
            return Ok(());
        }
        let verdict = report::verdict(realizable()?);
        if !self.json && self.takes_standard_output().is_none() {
            return Ok(());
        }
        match output::print(|out| Ok(writeln!(out, "{verdict}")?)) {
            // The files and the exit code are still due.
            Err(Failure::ClosedPipe) => Ok(()),
            printed => printed,
        }
    }

    fn solve_whole(&self, reader: &Reader, file: Option<&str>, options: &Options) -> Result {
        let flags =
            [("--trace", self.trace), ("--stats", self.stats), ("--certificate", self.certificate.is_some())];
        if let Some((flag, _)) = flags.into_iter().find(|&(_, is_given)| is_given) {
            return Err(Failure::usage(format_args!(
                "{flag} is for one game, but the verdict is that of several parts; choose one with --automaton"
            )));
        }
        let options = &self.choice.applied_to(options);
        let realizable = reader.is_realizable(options)?;
        self.announce(|| Ok(realizable))?;
        let printed = self.report(|out| {
            Ok(match (self.json, file) {
                (true, Some(file)) => {
                    writeln!(out, "{{\"file\": {}, \"realizable\": {realizable}}}", Json(file))
                }
                (true, None) => writeln!(out, "{{\"realizable\": {realizable}}}"),
                (false, Some(file)) => writeln!(out, "==> {file} <==\n{}", report::verdict(realizable)),
                (false, None) => writeln!(out, "{}", report::verdict(realizable)),
            }?)
        });
        let written = self.write_answers(Some(realizable), |answer, out| match answer {
            Answer::Controller => reader.write_hoa_controller(out, options),
            Answer::Circuit { binary } => reader.write_aiger(binary, out, options),
            Answer::CounterStrategy => reader.write_counter_strategy(out, options),
        });
        self.conclude(|| Ok(realizable), written.and(printed))
    }

    fn report(&self, fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        if self.takes_standard_output().is_some() { Ok(()) } else { output::print(fill) }
    }

    fn solve_file(&self, path: &Path) -> Result {
        let (options, name) = (self.solving.options(), input::name(path));
        let mut started = Instant::now();
        let file = (self.files.len() > 1).then_some(&*name);
        let mut reader = input::open(path, &options)?;
        // Whoever asks for the bare verdict must not get that of the first part.
        let asks_verdict = (self.syntcomp || self.verdict) && self.choice.automaton.is_none();
        if self.whole || asks_verdict && reader.count_parts(&options)? > 1 {
            return self.solve_whole(&reader, file, &options);
        }
        if !self.all_automata {
            let game = self.choice.take(reader, path, &options)?;
            return self.solve(game, started.elapsed(), file, None, &options);
        }
        let (mut number, mut worst) = (0, 0);
        while reader.has_next() {
            number += 1;
            match self.choice.next(&mut reader, &options) {
                Ok(game) => self.solve(game, started.elapsed(), Some(&name), Some(number), &options)?,
                Err(Failure::Library(
                    error @ (Error::Parse { .. } | Error::Limit(_) | Error::Unsupported(_)),
                )) => {
                    worst = worst.max(Failure::from(error).about(&name).report());
                    reader.skip_game(&options)?;
                }
                Err(failure) => return Err(failure),
            }
            started = Instant::now();
        }
        if worst == 0 { Ok(()) } else { Err(Failure::Reported(worst)) }
    }

    fn solve(
        &self,
        mut game: Game,
        read: Duration,
        file: Option<&str>,
        automaton: Option<usize>,
        options: &Options,
    ) -> Result {
        let started = Instant::now();
        let solution = &game.solve(options)?;
        let report = Report {
            file,
            automaton,
            solution,
            trace: self.trace,
            stats: self.stats,
            read,
            solve: started.elapsed(),
        };
        if self.trace {
            solution.trace()?;
        }
        self.announce(|| solution.is_realizable())?;
        // The statistics cover the files. Otherwise the report does not wait for them.
        let written = self.stats.then(|| self.write_files(solution, options));
        let printed = self.report(|out| if self.json { report.json(out) } else { report.plain(out) });
        let written = written.unwrap_or_else(|| self.write_files(solution, options));
        self.conclude(|| solution.is_realizable(), written.and(printed))
    }

    fn write_files(&self, solution: &Solution, options: &Options) -> Result {
        if let Some(path) = &self.certificate {
            output::write(path, |out| Ok(solution.write_certificate(out, options)?))?;
        }
        self.write_answers(solution.is_realizable().ok(), |answer, out| match answer {
            Answer::Controller => solution.write_hoa_controller(out, options),
            Answer::Circuit { binary } => solution.write_aiger(binary, out, options),
            Answer::CounterStrategy => solution.write_counter_strategy(out, options),
        })
    }

    fn write_answers(
        &self,
        realizable: Option<bool>,
        fill: impl Fn(Answer, &mut dyn Write) -> muller::Result<()>,
    ) -> Result {
        let binary =
            self.aiger.as_deref().and_then(output::extension).is_some_and(|extension| extension == "aig");
        for (path, answer, noun, needs) in [
            (&self.controller, Answer::Controller, "controller", true),
            (&self.aiger, Answer::Circuit { binary }, "circuit", true),
            (&self.counter_strategy, Answer::CounterStrategy, "counter-strategy", false),
        ] {
            let Some(path) = path else { continue };
            if realizable == Some(!needs) {
                let verdict = report::verdict(!needs).to_lowercase();
                output::note(format_args!("muller: the specification is {verdict}, so no {noun} is written"));
            } else {
                output::write(path, |out| Ok(fill(answer, out)?))?;
            }
        }
        Ok(())
    }
}
