//! `muller derive`.

use std::io::Write;

use muller::paper::{Derivatives, Node};
use muller::{Game, Player};

use crate::failure::Result;
use crate::input::{self, Input};
use crate::limits::Limits;
use crate::lists::{all, braced, ids, some};
use crate::output::Output;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,

    /// Print one line of JSON
    #[arg(long)]
    json: bool,

    /// Print the forest of components in Graphviz's DOT
    #[arg(long, conflicts_with_all = ["json", "stage"])]
    dot: bool,

    /// Also print the components and edges of the derivative G_K
    #[arg(long, value_name = "K")]
    stage: Option<usize>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    limits: Limits,
}

const EXAMPLES: &str = "\
G_0 has only player 0's edges. Stage k adds the edges of F_k: the vertices of player 1 whose successors all lie
in one component of G_(k-1). The arena is forced-connected if the last derivative is strongly connected.

Examples:
  muller derive patrol.muller
  muller derive --json --stage 1 patrol.muller
  muller derive --dot patrol.muller | dot -Tsvg > forest.svg";

/// The most stages or components that a person is shown.
const LINES: usize = 100;

pub fn run(args: Args) -> Result {
    args.output.spare_games(&args.input.file, None)?;
    let options = args.limits.options();
    let game = &args.input.read(&options)?;
    let derive = || -> Result {
        let derivatives = &Derivatives::new(game, &options)?;
        let report = Report { game, derivatives, stage: args.stage };
        args.output.write(|out| match (args.dot, args.json) {
            (true, _) => Ok(derivatives.write_drawing(out, &options)?),
            (_, true) => report.json(out),
            _ => report.plain(out),
        })
    };
    derive().map_err(|failure| failure.about(&input::name(&args.input.file)))
}

struct Report<'a> {
    game: &'a Game,
    derivatives: &'a Derivatives,
    stage: Option<usize>,
}

impl Report<'_> {
    fn plain(&self, out: &mut dyn Write) -> Result {
        let point = self.derivatives.stabilization_point();
        let not = if self.derivatives.is_forced_connected() { "" } else { "not " };
        writeln!(out, "The arena is {not}forced-connected. Its stabilization point is {point}.")?;
        self.plain_stages(out)?;
        self.plain_components(point - 1, "The last derivative", out)?;
        let never = (0..).zip(self.game.owners()).filter(|&(vertex, &owner)| {
            owner == Player::One && matches!(self.derivatives.forced_at(vertex), Ok(None))
        });
        let never: Vec<_> = never.map(|(vertex, _)| vertex).collect();
        if !never.is_empty() {
            writeln!(out, "Player 1 is never forced at {}.", braced(self.game, &never))?;
        }
        if let Some(stage) = self.stage {
            self.plain_components(stage, &format!("G_{stage}"), out)?;
            let edges = self.edges(stage).map(|(from, to)| format!("{from} -> {to}"));
            writeln!(out, "Its edges are {{{}}}.", some(edges))?;
        }
        Ok(())
    }

    fn plain_stages(&self, out: &mut dyn Write) -> Result {
        let point = self.derivatives.stabilization_point();
        let mut nodes = self.inner_nodes().peekable();
        for stage in 0..point.min(LINES) {
            match stage {
                0 => writeln!(out, "Stage 0 has player 0's edges.")?,
                _ => writeln!(
                    out,
                    "Stage {stage} forces {}.",
                    braced(self.game, self.derivatives.forced(stage))
                )?,
            }
            let mut count = 0;
            while let Some(node) =
                nodes.next_if(|&node| self.derivatives.node_stage(node).is_ok_and(|born| born == stage))
            {
                count += 1;
                if count <= LINES {
                    let (leaves, inner) = self.children(node)?;
                    let parts =
                        inner.map(|number| format!("C{number}")).chain(leaves.iter().map(u64::to_string));
                    writeln!(out, "  C{} joins {}.", self.number(node), some(parts))?;
                }
            }
            left_out(count, "  ", out)?;
        }
        left_out(point, "", out)
    }

    fn plain_components(&self, stage: usize, derivative: &str, out: &mut dyn Write) -> Result {
        let components = self.components(stage)?;
        let noun = if components.len() == 1 { "component" } else { "components" };
        writeln!(out, "{derivative} has {} {noun}.", components.len())?;
        for component in components.iter().take(LINES) {
            writeln!(out, "  {{{}}}", some(component.iter()))?;
        }
        left_out(components.len(), "  ", out)
    }

    fn json(&self, out: &mut dyn Write) -> Result {
        let point = self.derivatives.stabilization_point();
        let connected = self.derivatives.is_forced_connected();
        write!(out, "{{\"forced_connected\": {connected}, \"stabilization_point\": {point}, ")?;
        self.json_components(point - 1, out)?;
        let forced = (0..point).map(|stage| array(&ids(self.game, self.derivatives.forced(stage))));
        write!(out, ", \"forced\": [{}], \"forest\": [", all(forced))?;
        for node in self.inner_nodes() {
            let (number, stage, (leaves, inner)) =
                (self.number(node), self.derivatives.node_stage(node)?, self.children(node)?);
            write!(out, "{}{{\"node\": {number}, \"stage\": {stage}, ", if number == 1 { "" } else { ", " })?;
            write!(out, "\"children\": [{}], \"leaves\": {}}}", all(inner), array(&leaves))?;
        }
        write!(out, "]")?;
        if let Some(stage) = self.stage {
            write!(out, ", \"derivative\": {{\"stage\": {stage}, ")?;
            self.json_components(stage, out)?;
            write!(out, ", \"edges\": [{}]}}", all(self.edges(stage).map(|(from, to)| array(&[from, to]))))?;
        }
        Ok(writeln!(out, "}}")?)
    }

    fn json_components(&self, stage: usize, out: &mut dyn Write) -> Result {
        Ok(write!(out, "\"components\": [{}]", all(self.components(stage)?.iter().map(|ids| array(ids))))?)
    }

    fn inner_nodes(&self) -> impl Iterator<Item = Node> {
        self.game.vertex_count() as Node..self.derivatives.node_count() as Node
    }

    /// The nodes that are not leaves are numbered from 1, as in the picture.
    fn number(&self, node: Node) -> usize {
        node as usize - self.game.vertex_count() + 1
    }

    /// The ids of the children that are leaves, and the numbers of the others.
    fn children(&self, node: Node) -> Result<(Vec<u64>, impl Iterator<Item = usize> + Clone)> {
        let children = self.derivatives.node_children(node)?;
        let (leaves, inner) =
            children.split_at(children.partition_point(|&n| (n as usize) < self.game.vertex_count()));
        Ok((ids(self.game, leaves), inner.iter().map(|&child| self.number(child))))
    }

    /// The components of a derivative, by their lowest id.
    fn components(&self, stage: usize) -> Result<Vec<Vec<u64>>> {
        let listed = self
            .derivatives
            .components(stage)
            .map(|node| Ok(ids(self.game, self.derivatives.node_members(node)?)));
        let mut components = listed.collect::<Result<Vec<_>>>()?;
        components.retain(|component| !component.is_empty());
        components.sort_unstable();
        Ok(components)
    }

    fn edges(&self, stage: usize) -> impl Iterator<Item = (u64, u64)> + Clone {
        self.derivatives.edges(stage).filter_map(|(from, to)| self.game.id(from).zip(self.game.id(to)))
    }
}

fn array(ids: &[u64]) -> String {
    format!("[{}]", all(ids.iter()))
}

fn left_out(count: usize, indent: &str, out: &mut dyn Write) -> Result {
    if count > LINES {
        writeln!(out, "{indent}... and {} more (--json lists all).", count - LINES)?;
    }
    Ok(())
}
