//! `muller generate`.

use muller::{Family, Format, Game};

use crate::failure::{Failure, Result};
use crate::limits::{self, Limits};
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = FAMILIES)]
pub struct Args {
    /// The family of games
    #[arg(value_parser = limits::one_of(Family::ALL, Family::name), ignore_case = true)]
    family: Family,

    /// The size, which each family counts in its own way
    size: usize,

    /// Decides the random choices and the order of the vertices
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,

    #[command(flatten)]
    output: Output,
}

const FAMILIES: &str = "\
Families:
  ladder    SIZE rungs, with steps down to the rung below or a random lower one; every vertex must recur
  merge     SIZE vertices of player 0, joined a few parts at a time in rings; every vertex must recur
  triangle  the ladder with steps down to every lower rung
  patches   a ring of SIZE vertices, whose short cycles and their unions win
  chain     SIZE rungs, of which every prefix wins
  powerset  SIZE vertices, of whose subsets a random 70% win
  nested    SIZE rungs, with overlapping winning windows of 4 to 256 rungs
  hub       SIZE small winning sets round two vertices of huge degree

Examples:
  muller generate ladder 1000000 -o ladder.muller
  muller generate powerset 12 --seed 7 | muller solve -";

pub fn run(args: Args) -> Result {
    if let Some(format) = args.output.format().filter(|&format| format != Format::Muller) {
        return Err(Failure::usage(format_args!(
            "generated games are in the muller format, not in {format}"
        )));
    }
    let options = Limits::default().options();
    let game = Game::generate(args.family, args.size, args.seed, &options)?;
    args.output.write(|out| Ok(game.write_stream(Format::Muller, out, &options)?))
}
