//! `muller verify`.

use std::io;
use std::path::PathBuf;

use muller::Player;

use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::limits::Limits;
use crate::output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// What `muller solve --certificate` wrote, or any paritysol file; - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    certificate: PathBuf,

    #[command(flatten)]
    limits: Limits,
}

const EXAMPLES: &str = "\
The checker shares no code with the solvers. A rejection names the vertex or set at fault, with exit code 1.

Examples:
  muller solve arbiter.muller --certificate proof && muller verify arbiter.muller proof
  muller solve game.pg --certificate - | muller verify game.pg -";

pub fn run(args: Args) -> Result {
    let piped = input::is_standard(&args.certificate);
    if piped && input::is_standard(&args.input.file) {
        return Err(Failure::usage("the game and the certificate cannot both come from standard input"));
    }
    let (options, name) = (args.limits.options(), input::name(&args.certificate));
    let game = args.input.read(&options)?;
    let winners = match piped {
        true => game.verify_stream(io::stdin().lock(), &name, &options),
        false => game.verify_path(&args.certificate, &options),
    };
    let winners = winners.map_err(|error| match error {
        muller::Error::Rejected(_) => Failure::About(format!("{name}: rejected"), error),
        _ => Failure::from(error).about(&name),
    })?;
    let listed = (0..).zip(&winners).filter(|&(vertex, _)| game.id(vertex).is_some());
    let count = |player| listed.clone().filter(|&(_, &winner)| winner == player).count();
    let (zero, one) = (count(Player::Zero), count(Player::One));
    let noun = if zero == 1 { "vertex" } else { "vertices" };
    output::print(|out| Ok(writeln!(out, "Accepted: player 0 wins {zero} {noun}, and player 1 wins {one}.")?))
}
