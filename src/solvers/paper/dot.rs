//! The forest Γ as a picture.

use std::io::Write;

use super::{Derivatives, Node};
use crate::base::watch::Watch;
use crate::text::Output;
use crate::text::escape::Dot;
use crate::{Options, Player, Result, Vertex};

impl Derivatives {
    /// Writes the forest in Graphviz's DOT, roots at the top.
    ///
    /// Player 0's vertices are round and player 1's are boxes, with the stage that forced them. The other nodes
    /// are named C1, C2 and so on, in the order of their numbers.
    pub fn write_drawing(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        watch.phase("writing", self.node_count())?;
        let mut out = Output::new(&mut writer)?;
        out.str("digraph forest {\n  node [fontname=Helvetica];\n  edge [arrowhead=none];\n")?;
        for node in 0..self.node_count() as Node {
            watch.reach(node as usize);
            watch.tick(32 + self.game.name(node).map_or(0, str::len))?;
            match (node as usize).checked_sub(self.game.vertex_count()) {
                None => self.write_leaf(node, &mut out)?,
                Some(index) => {
                    let (number, stage, size) =
                        (index + 1, self.node_stage(node)?, self.node_members(node)?.len());
                    let label = format!("C{number}\\nstage {stage}, {size} vertices");
                    writeln!(out, "  n{node} [shape=box, style=\"rounded,filled\", label=\"{label}\"];")?;
                }
            }
            if let Some(parent) = self.node_parent(node)? {
                writeln!(out, "  n{parent} -> n{node};")?;
            }
        }
        out.str("}\n")?;
        out.finish()
    }

    fn write_leaf(&self, vertex: Vertex, out: &mut Output) -> Result<()> {
        let Some(id) = self.game.id(vertex) else { return writeln!(out, "  n{vertex} [shape=point];") };
        let shape = if self.game.owner(vertex)? == Player::Zero { "ellipse" } else { "box" };
        let forced_at = self.forced_at(vertex)?;
        let (gap, name) = self.game.name(vertex).map_or(("", ""), |name| (" ", name));
        let stage = forced_at.map_or(String::new(), |stage| format!("\nin F{stage}"));
        writeln!(out, "  n{vertex} [shape={shape}, label={}];", Dot(format_args!("{id}{gap}{name}{stage}")))
    }
}
