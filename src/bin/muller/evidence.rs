//! `muller evidence`.

use std::io::Write;

use muller::{Evidence, Format, Game, Lasso, Vertex};

use crate::escape::Json;
use crate::explain::vertex_in_question;
use crate::failure::Result;
use crate::input::{self, Input};
use crate::limits::Solving;
use crate::output::Output;
use crate::{convert, lists};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// A vertex's id or name [default: the start, or else the first vertex]
    vertex: Option<String>,

    /// Print the lasso and the sub-game as JSON
    #[arg(long, conflicts_with = "to")]
    json: bool,

    /// Write the sub-game as a game in this format [default: the one that OUT's extension names]
    #[arg(long, value_name = "FORMAT", value_parser = convert::formats(), ignore_case = true)]
    to: Option<Format>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    solving: Solving,
}

const EXAMPLES: &str = "\
The lasso is a play that the winner wins: a stem, and then a loop for ever. The sub-game has every move of
the loser and the moves that the winner needs.

Examples:
  muller evidence lossy-channel.pg
  muller evidence --json arbiter.muller 3
  muller evidence lossy-channel.pg --to pgsolver | muller draw - | dot -Tsvg > evidence.svg";

pub fn run(args: Args) -> Result {
    let format = args.to.or(args.output.format().filter(|_| !args.json));
    args.output.spare_games(&args.input.file, format)?;
    let (options, name) = (args.solving.options(), input::name(&args.input.file));
    let mut game = args.input.read(&options)?;
    let vertex = vertex_in_question(&game, args.vertex.as_deref(), &name)?;
    let evidence = game.solve(&options)?.evidence(vertex, &options)?;
    if let Some(format) = format {
        let written = args.output.write(|out| Ok(evidence.game().write_stream(format, out, &options)?));
        return written.map_err(|failure| failure.about(&name));
    }
    let report = Report { game: &game, vertex, lasso: evidence.lasso(&options)?, evidence };
    let is_json = args.json || args.output.extension().is_some_and(|extension| extension == "json");
    args.output.write(|out| if is_json { report.json(out) } else { report.plain(out) })
}

/// It speaks of the file's own vertices, and passes over the helper vertices between them.
struct Report<'a> {
    game: &'a Game,
    vertex: Vertex,
    evidence: Evidence,
    lasso: Lasso,
}

impl Report<'_> {
    fn ids(&self, vertices: &[Vertex]) -> Vec<u64> {
        vertices.iter().filter_map(|&vertex| self.game.id(vertex)).collect()
    }

    fn edges(&self) -> Result<Vec<[u64; 2]>> {
        let part = self.evidence.game();
        let (mut edges, mut waiting, mut last_source) =
            (Vec::new(), Vec::new(), vec![None; part.vertex_count()]);
        for (source, from) in
            (0..part.vertex_count() as Vertex).filter_map(|vertex| Some((vertex, part.id(vertex)?)))
        {
            waiting.push(source);
            while let Some(at) = waiting.pop() {
                for &next in part.successors(at)? {
                    let is_new = last_source[next as usize].replace(source) != Some(source);
                    match part.id(next) {
                        Some(to) if is_new || at == source => edges.push([from, to]),
                        None if is_new => waiting.push(next),
                        _ => {}
                    }
                }
            }
        }
        Ok(edges)
    }

    fn json(&self, out: &mut dyn Write) -> Result {
        let list = |vertices| lists::all(self.ids(vertices).into_iter()).to_string();
        let (winner, start) = (self.evidence.winner(), serde_json::to_string(&self.game.id(self.vertex))?);
        write!(
            out,
            "{{\"winner\": {winner}, \"start\": {start}, \"vertices\": [{}], ",
            list(self.evidence.vertices())
        )?;
        write!(
            out,
            "\"edges\": [{}], ",
            lists::all(self.edges()?.iter().map(|[from, to]| format!("[{from}, {to}]")))
        )?;
        let (stem, cycle) = (list(self.lasso.stem_vertices()), list(self.lasso.loop_vertices()));
        Ok(writeln!(out, "\"lasso\": {{\"stem\": [{stem}], \"loop\": [{cycle}]}}}}")?)
    }

    fn plain(&self, out: &mut dyn Write) -> Result {
        writeln!(out, "Player {} wins from vertex {}.", self.evidence.winner(), self.named(&[self.vertex]))?;
        let (stem, cycle) = (self.named(self.lasso.stem_vertices()), self.named(self.lasso.loop_vertices()));
        match (stem.is_empty(), cycle.is_empty()) {
            (_, true) => writeln!(out, "Play, to its end: {stem}")?,
            (true, false) => writeln!(out, "Loop: {cycle}")?,
            (false, false) => writeln!(out, "Stem: {stem}\nLoop: {cycle}")?,
        }
        let all = (0..self.game.vertex_count() as Vertex).filter_map(|vertex| self.game.id(vertex)).count();
        let (count, noun) =
            (self.ids(self.evidence.vertices()).len(), if all == 1 { "vertex" } else { "vertices" });
        Ok(writeln!(out, "Sub-game, {count} of {all} {noun}: {}", self.named(self.evidence.vertices()))?)
    }

    /// The first ids with their names, which are escaped so that they cannot drive the terminal.
    fn named(&self, vertices: &[Vertex]) -> String {
        let describe = |&vertex: &Vertex| {
            let id = self.game.id(vertex)?;
            Some(self.game.name(vertex).map_or(id.to_string(), |name| format!("{id} {}", Json(name))))
        };
        lists::some(vertices.iter().filter_map(describe)).to_string()
    }
}
