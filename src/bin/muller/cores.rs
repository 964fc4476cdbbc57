//! `muller core`.

use std::io::Write;

use muller::{ConditionKind, Core, CoreKind, Game, Vertex};

use crate::explain::vertex_in_question;
use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::limits::Solving;
use crate::lists;
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// A vertex's id or name [default: the start, or else the first vertex]
    vertex: Option<String>,

    /// Find the colours of the moves that the winner needs, not those of the condition
    #[arg(long)]
    moves: bool,

    /// Find the edges that the winner needs
    #[arg(long, conflicts_with = "moves")]
    edges: bool,

    /// The candidates: colours, priorities, or the numbers of winning sets or edges, from 0 [default: all]
    #[arg(long, value_name = "NUMBER,…", value_delimiter = ',')]
    among: Option<Vec<u64>>,

    /// Print the core as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    solving: Solving,
}

const EXAMPLES: &str = "\
The winner still wins if all candidates outside the core count for the loser, and needs each one in it. For an
unrealizable specification those are the guarantees in conflict; for a realizable one, the assumptions in use.

Examples:
  muller core rooms.hoa
  muller core --json rooms.hoa --among 0,1,2
  muller core --moves rooms.hoa
  muller core --edges patrol-faulty-lift.muller";

pub fn run(args: Args) -> Result {
    args.output.spare_games(&args.input.file, None)?;
    let (options, name) = (args.solving.options(), input::name(&args.input.file));
    let mut game = args.input.read(&options)?;
    let vertex = vertex_in_question(&game, args.vertex.as_deref(), &name)?;
    let (kind, noun, key) = match game.condition_kind() {
        _ if args.edges => (CoreKind::Edges, "edges", "edges"),
        _ if args.moves => (CoreKind::Moves, "colours of moves", "colours"),
        ConditionKind::Explicit => (CoreKind::Condition, "winning sets", "colours"),
        ConditionKind::Parity => (CoreKind::Condition, "priorities", "colours"),
        _ => (CoreKind::Condition, "colours", "colours"),
    };
    let core = game.solve(&options)?.core(vertex, kind, args.among.as_deref(), &options);
    let core = core.map_err(|error| Failure::from(error).about(&name))?;
    let report = Report { game: &game, vertex, kind, core };
    let is_json = args.json || args.output.extension().is_some_and(|extension| extension == "json");
    args.output.write(|out| if is_json { report.json(key, out) } else { report.plain(noun, out) })
}

struct Report<'a> {
    game: &'a Game,
    vertex: Vertex,
    kind: CoreKind,
    core: Core,
}

impl Report<'_> {
    /// The ids at both ends of each member, if those are edges.
    fn ends(&self) -> Vec<[u64; 2]> {
        let is_member =
            |edge: &u64| self.kind == CoreKind::Edges && self.core.members().binary_search(edge).is_ok();
        let edges = (0..).zip(self.game.edges()).filter(|(edge, _)| is_member(edge));
        edges.filter_map(|(_, (from, to))| Some([self.game.id(from)?, self.game.id(to)?])).collect()
    }

    fn json(&self, key: &str, out: &mut dyn Write) -> Result {
        let (winner, members) = (self.core.winner(), lists::all(self.core.members().iter()));
        let start = serde_json::to_string(&self.game.id(self.vertex))?;
        write!(out, "{{\"winner\": {winner}, \"start\": {start}, \"{key}\": [{members}]")?;
        if self.kind == CoreKind::Edges {
            let ends = self.ends();
            write!(
                out,
                ", \"ends\": [{}]",
                lists::all(ends.iter().map(|[from, to]| format!("[{from}, {to}]")))
            )?;
        }
        Ok(writeln!(out, "}}")?)
    }

    fn plain(&self, noun: &str, out: &mut dyn Write) -> Result {
        let (members, ends) = (self.core.members(), self.ends());
        let id = self.game.id(self.vertex).unwrap_or(self.vertex.into());
        writeln!(out, "Player {} wins from vertex {id}.", self.core.winner())?;
        if members.is_empty() {
            return Ok(writeln!(out, "The core is empty: it needs none of the candidate {noun}.")?);
        }
        let describe = |(place, member): (usize, &u64)| match ends.get(place) {
            Some([from, to]) => format!("{member} ({from} -> {to})"),
            None => member.to_string(),
        };
        Ok(writeln!(out, "It needs these {noun}: {}", lists::some(members.iter().enumerate().map(describe)))?)
    }
}
