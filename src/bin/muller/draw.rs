//! `muller draw`.

use crate::failure::Result;
use crate::input::Input;
use crate::limits::Solving;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Mark the witness of this winning set, counted from 0 [default: the largest in the start's region]
    #[arg(long, value_name = "N")]
    set: Option<usize>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    solving: Solving,
}

const EXAMPLES: &str = "\
Player 0 moves at ellipses and wins from blue vertices; player 1 moves at boxes and wins from orange ones.
The witness is marked in red.

Examples:
  muller draw patrol-faulty-lift.muller | dot -Tsvg > patrol.svg
  muller draw arbiter.muller --set 0 -o arbiter.dot";

pub fn run(args: Args) -> Result {
    args.output.spare_games(&args.input.file, None)?;
    let options = args.solving.options();
    let solution = args.input.read(&options)?.solve(&options)?;
    args.output.write(|out| Ok(solution.write_drawing(args.set, out, &options)?))
}
