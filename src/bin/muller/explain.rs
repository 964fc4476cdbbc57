//! `muller explain`.

use muller::{Game, Vertex};

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::limits::Solving;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// A vertex's id or name [default: the start, or else one vertex of each region]
    vertex: Option<String>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    solving: Solving,
}

const EXAMPLES: &str = "\
Examples:
  muller explain patrol-faulty-lift.muller
  muller explain arbiter.muller 3
  muller explain lossy-channel.pg 'by radio'";

pub fn run(args: Args) -> Result {
    args.output.spare_games(&args.input.file, None)?;
    let options = args.solving.options();
    let mut game = args.input.read(&options)?;
    let vertex = args.vertex.map(|text| find_vertex(&game, &text)).transpose()?;
    let solution = game.solve(&options)?;
    args.output.write(|out| Ok(solution.write_explanation(vertex, out, &options)?))
}

/// The vertex with this id, or else the only one with this name.
pub fn find_vertex(game: &Game, text: &str) -> Result<Vertex> {
    if let Some(vertex) = text.parse().ok().and_then(|id| game.vertex_with_id(id)) {
        return Ok(vertex);
    }
    let mut named = (0..game.vertex_count() as Vertex).filter(|&vertex| game.name(vertex) == Some(text));
    match (named.next(), named.next()) {
        (Some(vertex), None) => Ok(vertex),
        (Some(_), Some(_)) => {
            Err(Failure::usage(format_args!("several vertices are named {text:?}; give an id")))
        }
        (None, _) => Err(Failure::usage(format_args!("no vertex has the id or name {text:?}"))),
    }
}

/// The vertex that `text` names, or else the start, or else the first. `name` is that of the game's file.
pub fn vertex_in_question(game: &Game, text: Option<&str>, name: &str) -> Result<Vertex> {
    match text {
        Some(text) => find_vertex(game, text),
        None if game.vertex_count() == 0 => {
            Err(Failure::usage(format_args!("{name}: the game has no vertex")))
        }
        None => Ok(game.start().unwrap_or(0)),
    }
}
