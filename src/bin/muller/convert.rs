//! `muller convert`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use muller::Format;

use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::limits::Limits;
use crate::output::{self, Output};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// The format to write [default: the one that OUT's extension names]
    #[arg(long, value_name = "FORMAT", value_parser = formats(), ignore_case = true)]
    to: Option<Format>,

    /// Write a PGSolver file that PGSolver, Oink and Spot all read, with the same winners
    #[arg(long)]
    portable: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    limits: Limits,
}

const EXAMPLES: &str = "\
A game whose condition the format cannot express is refused. A specification in extended HOA is written as
its arena, without propositions or labels.

Examples:
  muller convert game.pg -o game.hoa
  muller convert arena.hoa --to pgsolver --portable | oink
  muller convert large.muller -o large.muller.gz";

pub fn run(args: Args) -> Result {
    let format =
        args.to.or(args.output.format()).or(args.portable.then_some(Format::PgSolver)).ok_or_else(|| {
            Failure::usage("choose a format with --to, or with an output file in .muller, .pg or .hoa")
        })?;
    if args.portable && format != Format::PgSolver {
        return Err(Failure::usage(format_args!("--portable is for the format pgsolver, not {format}")));
    }
    args.output.spare_games(&args.input.file, Some(format))?;
    let options = args.limits.options().portable(args.portable);
    let game = args.input.read(&options)?;
    let written = args.output.write(|out| Ok(game.write_stream(format, out, &options)?));
    let name = input::name(&args.input.file);
    written.map_err(|failure| failure.about(&name))?;
    if format == Format::PgSolver {
        if let Some(note) = game.portability_note(&options)? {
            let remedy = if args.portable { "" } else { "; see --portable" };
            output::note(format_args!("muller: {name}: note: in what was written, {note}{remedy}"));
        }
    }
    Ok(())
}

pub fn formats() -> impl TypedValueParser<Value = Format> {
    let value = |&format: &Format| {
        PossibleValue::new(format.name()).aliases((format == Format::PgSolver).then_some("pg"))
    };
    PossibleValuesParser::new(Format::ALL.iter().map(value)).try_map(|name| name.parse())
}
