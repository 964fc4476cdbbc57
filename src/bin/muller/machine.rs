//! `muller machine`, and what `muller controller` shares with it.

use std::io;
use std::path::PathBuf;

use muller::{Machine, Options};

use crate::failure::{Failure, Result};
use crate::input;
use crate::limits::Limits;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The machine in JSON, as `muller controller` writes it, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,

    /// The format to write [default: the one that OUT's extension names, or else json]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,

    #[command(flatten)]
    naming: Naming,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::Args)]
pub struct Naming {
    /// What all identifiers of a C file begin with [default: controller]
    #[arg(long, value_name = "NAME")]
    prefix: Option<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    Json,
    Dot,
    C,
}

const EXAMPLES: &str = "\
Examples:
  muller machine robot.json -o robot.c --prefix robot
  muller machine robot.json --to dot | dot -Tsvg > robot.svg";

pub fn run(args: Args) -> Result {
    let format = args.to.unwrap_or(Format::of(&args.output));
    args.naming.check(format == Format::C)?;
    args.output.spare_games(&args.file, None)?;
    let options = args.limits.options();
    let machine = match input::is_standard(&args.file) {
        true => Machine::read_stream(io::stdin().lock(), &input::name(&args.file), &options)?,
        false => Machine::read_path(&args.file, &options)?,
    };
    write(&machine, format, &args.naming, &args.output, &options)
}

impl Format {
    /// The one that the extension names, or else JSON.
    fn of(output: &Output) -> Self {
        match output.extension().as_deref() {
            Some("dot" | "gv") => Self::Dot,
            Some("c" | "h") => Self::C,
            _ => Self::Json,
        }
    }
}

impl Naming {
    pub fn check(&self, writes_c: bool) -> Result {
        if self.prefix.is_some() && !writes_c {
            return Err(Failure::usage("--prefix is for a C file: add --to c"));
        }
        Ok(())
    }
}

pub fn write(
    machine: &Machine,
    format: Format,
    naming: &Naming,
    output: &Output,
    options: &Options,
) -> Result {
    output.write(|out| match format {
        Format::Json => Ok(machine.write_json(out, options)?),
        Format::Dot => Ok(machine.write_drawing(out, options)?),
        Format::C => {
            Ok(machine.write_c_source(naming.prefix.as_deref().unwrap_or("controller"), out, options)?)
        }
    })
}
