//! `muller solve`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueHint::FilePath;
use muller::{Error, Format, Game, Options, Solution};

use crate::failure::{Failure, Result};
use crate::limits::Solving;
use crate::report::Report;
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

    /// With one of the paper's algorithms, also print what became of each winning set
    #[arg(long, requires = "algorithm")]
    trace: bool,

    /// Also write the proof that `muller verify` checks
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    certificate: Option<PathBuf>,

    /// For a realizable extended HOA file, also write the controller as a Mealy machine in HOA
    #[arg(long, value_name = "OUT", value_hint = FilePath)]
    controller: Option<PathBuf>,

    #[command(flatten)]
    choice: input::Choice,

    /// Solve every game of a HOA or PGSolver stream
    #[arg(long, visible_alias = "all-games", conflicts_with_all = ["automaton", "certificate", "controller"])]
    all_automata: bool,

    #[command(flatten)]
    solving: Solving,
}

const EXAMPLES: &str = "\
Examples:
  muller solve arbiter.muller
  muller solve --json --timeout 60 games/*.pg.gz
  muller solve --algorithm sparse --certificate proof arbiter.muller
  muller solve specification.ehoa --controller machine.hoa";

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
    fn check_outputs(&self) -> Result {
        let outputs = [
            ("--certificate", &self.certificate, None),
            ("--controller", &self.controller, Some(Format::Hoa)),
        ];
        for (flag, path, writes) in outputs {
            let Some(path) = path else { continue };
            let [file] = &self.files[..] else {
                return Err(Failure::usage(format_args!("{flag} takes one game, not {}", self.files.len())));
            };
            output::spare_games(flag, path, file, writes)?;
        }
        if let (Some(certificate), Some(controller)) = (&self.certificate, &self.controller) {
            if output::is_same_file(certificate, controller) {
                return Err(Failure::usage("--certificate and --controller name the same file"));
            }
        }
        Ok(())
    }

    fn solve_file(&self, path: &Path) -> Result {
        let (options, name) = (self.solving.options(), input::name(path));
        let mut started = Instant::now();
        if !self.all_automata {
            let game = self.choice.read(path, &options)?;
            let file = (self.files.len() > 1).then_some(&*name);
            return self.solve(game, started.elapsed(), file, None, &options);
        }
        let mut reader = input::open(path, &options)?;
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
        let report = Report { file, automaton, solution, trace: self.trace, read, solve: started.elapsed() };
        if self.trace {
            solution.trace()?;
        }
        // What goes to standard output must be readable by itself, so the report gives way.
        if [&self.certificate, &self.controller].into_iter().flatten().any(|path| input::is_standard(path)) {
            return self.write_files(solution, options);
        }
        let printed = output::print(|out| if self.json { report.json(out) } else { report.plain(out) });
        self.write_files(solution, options).and(printed)
    }

    fn write_files(&self, solution: &Solution, options: &Options) -> Result {
        if let Some(path) = &self.certificate {
            output::write(path, |out| Ok(solution.write_certificate(out, options)?))?;
        }
        match &self.controller {
            Some(_) if matches!(solution.is_realizable(), Ok(false)) => {
                output::note("muller: the specification is unrealizable, so no controller is written");
            }
            Some(path) => output::write(path, |out| Ok(solution.write_hoa_controller(out, options)?))?,
            None => {}
        }
        Ok(())
    }
}
