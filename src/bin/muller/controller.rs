//! `muller controller`.

use muller::{Machine, Mealy, Player};

use crate::explain::find_vertex;
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::limits::Solving;
use crate::machine::{self, Naming};
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input<()>,

    /// Whose strategy: 0 or 1 [default: the winner at --start or at the game's start, or else 0]
    #[arg(long, value_name = "PLAYER", value_parser = clap::value_parser!(u8).range(0..=1))]
    player: Option<u8>,

    /// Cover only the plays from the vertex with this id or name [default: from the player's whole region]
    #[arg(long, value_name = "VERTEX")]
    start: Option<String>,

    /// The format to write [default: the one that OUT's extension names, or else json]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,

    /// Merge states, and leave out the transitions that do nothing; a C file is always minimised
    #[arg(long, visible_alias = "minimize")]
    minimise: bool,

    #[command(flatten)]
    naming: Naming,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    solving: Solving,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Json,
    Dot,
    Hoa,
    C,
}

const EXAMPLES: &str = "\
The machine reads each vertex of the play and writes the player's moves. In HOA, which is for a realizable
specification in extended HOA, it reads inputs and writes outputs.

Examples:
  muller controller arbiter.muller
  muller controller arbiter.muller --start idle --to dot | dot -Tsvg > controller.svg
  muller controller arbiter.muller -o arbiter.c --prefix arbiter
  muller controller specification.ehoa -o machine.hoa
  muller controller arena.hoa --player 1 --state-limit 1000000 -o counter-strategy.json";

pub fn run(args: Args) -> Result {
    let format = args.to.unwrap_or(match args.output.extension().as_deref() {
        Some("dot" | "gv") => Format::Dot,
        Some("hoa" | "ehoa") => Format::Hoa,
        Some("c" | "h") => Format::C,
        _ => Format::Json,
    });
    args.naming.check(format == Format::C)?;
    if format == Format::Hoa && (args.player.is_some() || args.start.is_some()) {
        return Err(Failure::usage(
            "a controller in HOA is player 0's from the start: drop --player and --start",
        ));
    }
    args.output.spare_games(&args.input.file, (format == Format::Hoa).then_some(muller::Format::Hoa))?;
    let options = args.solving.options();
    let mut game = args.input.read(&options)?;
    let start = args.start.as_ref().map(|text| find_vertex(&game, text)).transpose()?;
    let solution = game.solve(&options)?;
    if format == Format::Hoa {
        return args.output.write(|out| Ok(solution.write_hoa_controller(out, &options)?));
    }
    let winner = start.or(game.start()).map(|vertex| solution.winner(vertex)).transpose()?;
    let player = args.player.map(Player::try_from).transpose()?.or(winner).unwrap_or(Player::Zero);
    if let Some(text) = args.start.filter(|_| winner != Some(player)) {
        return Err(Failure::usage(format_args!("player {player} does not win from {text:?}")));
    }
    if solution.region(player).next().is_none() {
        crate::output::note(format_args!(
            "muller: player {player} wins nowhere, so the machine has no transition"
        ));
    }
    if args.minimise || format == Format::C {
        let format = match format {
            Format::C => machine::Format::C,
            Format::Dot => machine::Format::Dot,
            _ => machine::Format::Json,
        };
        let machine = Machine::new(&solution, player, start, &options)?;
        return machine::write(&machine, format, &args.naming, &args.output, &options);
    }
    let mealy = Mealy::new(&solution, player, start, &options)?;
    args.output.write(|out| match format {
        Format::Dot => Ok(mealy.write_drawing(out, &options)?),
        _ => Ok(mealy.write_json(out, &options)?),
    })
}
