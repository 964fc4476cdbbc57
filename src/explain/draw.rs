//! A solved game in Graphviz's DOT.

use std::fmt;
use std::io::Write;

use super::coloured::Colours;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Id;
use crate::text::Output;
use crate::text::escape::Dot;
use crate::{ConditionKind, Game, Options, Reason, Result, Solution, Vertex, Witness};

/// The regions of players 0 and 1: a blue and an orange that colour-blind readers tell apart.
const FILLS: [&str; 2] = ["#bfdcf5", "#fbd9b0"];
const UNDECIDED: &str = "#e0e0e0";
const SHAPES: [&str; 2] = ["ellipse", "box"];
const MARK: &str = "#b2182b";

/// What stands out in a drawing.
#[derive(Default)]
struct Marks {
    /// Vertices in a dashed frame, and its caption.
    framed: Buffer<Vertex>,
    caption: String,
    /// A vertex with a double outline, and what is special about it.
    singled_out: Option<(Vertex, &'static str)>,
    /// Edges drawn bold, in increasing order.
    bold: Buffer<u32>,
}

impl Solution {
    /// Draws the game in Graphviz's DOT, with owners as shapes, regions as colours and a witness marked.
    ///
    /// In an explicit game that is the [`Witness`] of winning set number `set`. Without one it takes the largest
    /// set in the region of the start's winner, or else the largest of all. In other games it is the
    /// [`lasso`](Self::lasso) from the start, or else from the first vertex.
    pub fn write_drawing(&self, set: Option<usize>, mut writer: impl Write, options: &Options) -> Result<()> {
        set.map(|set| self.game().winning_set(set)).transpose()?;
        let watch = &self.ledger().watch(options);
        watch.phase("drawing", 0)?;
        self.in_force(watch)?.0.draw(set, &mut writer, watch)
    }

    fn draw(&self, set: Option<usize>, mut writer: impl Write, watch: &Watch) -> Result<()> {
        let mut out = Output::new(&mut writer)?;
        #[cfg(feature = "synthesis")]
        if super::specification::draw(self, &mut out, watch)? {
            return out.finish();
        }
        let marks = match set.or_else(|| self.telling_set()) {
            Some(set) => Marks::of_set(self, set, watch)?,
            None => Marks::of_play(self, watch)?,
        };
        out.str("digraph game {\n  graph [rankdir=LR, fontname=Helvetica, fontsize=11];\n")?;
        out.str("  node [style=filled, fontname=Helvetica, fontsize=12];\n  edge [fontname=Helvetica, fontsize=10];\n")?;
        out.str("  label=\"\\nPlayer 0 moves at ellipses and wins from blue. Player 1 moves at boxes and wins from orange.")?;
        if self.game().open_count() > 0 {
            out.str("\\nGrey vertices are undecided, and dashed ones are open.")?;
        }
        out.str(if marks.bold.is_empty() {
            "\";\n"
        } else {
            "\\nThe red edges are a short play that its winner wins.\";\n"
        })?;
        self.draw_vertices(&marks, &mut out, watch)?;
        self.draw_edges(&marks, &mut out, watch)?;
        out.str("}\n")?;
        out.finish()
    }

    fn telling_set(&self) -> Option<usize> {
        let winner = |vertex: Vertex| self.winner_if_decided(vertex);
        let at_start = self.game().start().and_then(winner);
        let is_decided =
            |members: &[Vertex]| !members.is_empty() && members.iter().all(|&v| winner(v).is_some());
        let sets = self.game().winning_sets().enumerate().filter(|(_, members)| is_decided(members));
        let rank = |(_, members): &(usize, &[Vertex])| {
            (members.iter().all(|&v| winner(v) == at_start), members.len())
        };
        sets.min_by_key(|set| std::cmp::Reverse(rank(set))).map(|(set, _)| set)
    }

    fn draw_vertices(&self, marks: &Marks, out: &mut Output, watch: &Watch) -> Result<()> {
        let game = self.game().as_given();
        for (vertex, &owner) in (0..).zip(game.owners()) {
            watch.tick(64)?;
            let shape = SHAPES[owner as usize];
            let fill = self.winner_if_decided(vertex).map_or(UNDECIDED, |winner| FILLS[winner as usize]);
            let note = marks.singled_out.filter(|&(marked, _)| marked == vertex).map(|(_, note)| note);
            write!(
                out,
                "  {} [shape={shape}, fillcolor=\"{fill}\", label={}",
                Id(game, vertex),
                Dot(Label { game, vertex, note })
            )?;
            if game.id(vertex).is_none() {
                out.str(", width=0.15, height=0.15")?;
            }
            if game.is_on_frontier(vertex) {
                out.str(", style=\"filled,dashed\"")?;
            }
            if note.is_some() {
                write!(out, ", peripheries=2, color=\"{MARK}\", fontcolor=\"{MARK}\"")?;
            }
            out.str("];\n")?;
        }
        if !marks.framed.is_empty() {
            writeln!(out, "  subgraph cluster_witness {{\n    label={};", Dot(&marks.caption))?;
            writeln!(out, "    style=\"dashed,rounded\"; color=\"{MARK}\"; fontcolor=\"{MARK}\";")?;
            for &vertex in &marks.framed {
                watch.tick(16)?;
                writeln!(out, "    {};", Id(game, vertex))?;
            }
            out.str("  }\n")?;
        }
        Ok(())
    }

    fn draw_edges(&self, marks: &Marks, out: &mut Output, watch: &Watch) -> Result<()> {
        let game = self.game();
        if let Some(start) = game.start() {
            writeln!(out, "  start [shape=point];\n  start -> {};", Id(game, start))?;
        }
        for (edge, (from, to)) in (0..).zip(game.edges()) {
            watch.tick(32)?;
            write!(out, "  {} -> {}", Id(game, from), Id(game, to))?;
            let colours = game.edge_colours(edge)?;
            if !colours.is_empty() {
                write!(out, " [label={}]", Dot(Colours(colours)))?;
            }
            if marks.bold.binary_search(&edge).is_ok() {
                write!(out, " [penwidth=2, color=\"{MARK}\"]")?;
            }
            out.str(";\n")?;
        }
        Ok(())
    }
}

impl Marks {
    fn of_set(solution: &Solution, set: usize, watch: &Watch) -> Result<Self> {
        let witness = Witness::of_set(&*solution.held_sets(watch)?, set as u32, watch)?;
        let members = |set| solution.game().sets.get(set);
        let (framed, caption, note) = match (witness.reason(), witness.subset()) {
            (Reason::Trap, _) => (witness.trap(), format!("player 1's trap in winning set {set}"), "avoided"),
            (Reason::NoSuccessor, _) => {
                (members(set), format!("winning set {set}"), "no successor in the set")
            }
            (_, Some(subset)) => {
                (members(subset), format!("held set {subset}, with no exit in winning set {set}"), "")
            }
            _ => (members(set), format!("winning set {set}, held while player 1 stays"), ""),
        };
        let singled_out = witness.vertex().map(|vertex| (vertex, note));
        Ok(Self { framed: Buffer::from_slice(framed)?, caption, singled_out, ..Self::default() })
    }

    fn of_play(solution: &Solution, watch: &Watch) -> Result<Self> {
        let start = solution.game().start().unwrap_or(0);
        let lasso =
            if solution.winner(start).is_ok() { solution.listable_lasso(start, watch)? } else { None };
        let edges = lasso.iter().flat_map(|lasso| lasso.stem_edges().iter().chain(lasso.loop_edges()));
        let mut bold = Buffer::collect(edges.copied())?;
        watch.sort(&mut bold)?;
        Ok(Self { bold, ..Self::default() })
    }
}

/// The lines in a vertex: its id and name, its priority or colours, and a note.
struct Label<'a> {
    game: &'a Game,
    vertex: Vertex,
    note: Option<&'static str>,
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { game, vertex, note } = *self;
        game.id(vertex).map_or(Ok(()), |id| write!(f, "{id}"))?;
        game.name(vertex).map_or(Ok(()), |name| write!(f, ": {name}"))?;
        if game.condition_kind() == ConditionKind::Parity {
            write!(f, "\npriority {}", game.priority(vertex).unwrap_or(0))?;
        } else if let Ok(colours @ [_, ..]) = game.vertex_colours(vertex) {
            write!(f, "\n{}", Colours(colours))?;
        }
        game.assumption(vertex).map_or(Ok(()), |winner| write!(f, "\n(assumed won by {winner})"))?;
        note.map_or(Ok(()), |note| write!(f, "\n({note})"))
    }
}
