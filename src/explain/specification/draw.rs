//! The automaton of a specification in Graphviz's DOT, with every edge and no helper vertex.

use super::terms::{Shortened, Terms};
use super::{acceptance, listed, sample};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::explain::blame::Blame;
use crate::game::Named;
use crate::logic::diagrams::TRUE;
use crate::logic::specification::{Specification, Transition};
use crate::synthesis::Letters;
use crate::text::Output;
use crate::text::escape::Dot;
use crate::{Player, Result, Solution, Vertex};

/// The regions of the controller and of the environment, as in other drawings.
const FILLS: [&str; 2] = ["#bfdcf5", "#fbd9b0"];
const MARKED: &str = ", color=\"#b2182b\", fontcolor=\"#b2182b\", penwidth=2.5";

/// With more edges than this for each state, labels on the arrows crowd each other out, so states list them.
const DENSE: usize = 4;

/// A label that is longer than this gets a line for each alternative.
const SHORT_LABEL: usize = 24;

/// Draws the game's specification, and tells whether it has one.
pub(in crate::explain) fn draw(solution: &Solution, out: &mut Output, watch: &Watch) -> Result<bool> {
    let game = solution.game();
    let Some(specification) = game.specification.as_deref() else { return Ok(false) };
    let start = game.start().filter(|&start| game.id(start).is_some());
    // The steps of an arena are pairs of its edges, so there the run is not marked.
    let is_arena = specification.leader.is_none();
    let run = start
        .filter(|_| !is_arena)
        .map(|start| sample(solution, start, Blame::new(solution, start, watch)?.as_ref(), watch))
        .transpose()?
        .and_then(Result::ok);
    let mut marked = Buffer::collect(
        run.iter().flat_map(|(_, run)| run.steps.iter().map(|step| (step.state, step.transition))),
    )?;
    watch.sort(&mut marked)?;
    let style =
        |state, transition| if marked.binary_search(&(state, transition)).is_ok() { MARKED } else { "" };
    let (terms, mut letters) = (Terms::new(specification, watch)?, Letters::new(specification, None, watch)?);
    letters.algebra.lift_limit();

    let is_dense = specification.transitions.len() > DENSE * specification.states.len().max(8);
    let direction = if is_dense { "TB" } else { "LR" };
    writeln!(
        out,
        "digraph specification {{\n  graph [rankdir={direction}, fontname=Helvetica, fontsize=11];"
    )?;
    out.str("  node [style=filled, fontname=Helvetica, fontsize=12];\n  edge [fontname=Helvetica, fontsize=10, color=\"#707070\"];\n")?;
    writeln!(out, "  label={};", Dot(caption(solution, specification, &terms, !marked.is_empty(), watch)?))?;
    if let Some(start) = start {
        writeln!(out, "  start [shape=point];\n  start -> {start};")?;
    }
    let (mut has_gap, or) = (false, if is_dense { "\n        | " } else { "\n| " });
    for (state, stated) in (0..).zip(&specification.states) {
        let is_incomplete = !is_arena && !is_complete(specification, state, &mut letters)?;
        has_gap |= is_incomplete;
        let edges = stated.transitions.clone().zip(specification.transitions_of(state));
        let label = |transition: &Transition| {
            let label = terms.label(transition.label).to_string();
            let label = if label.len() > SHORT_LABEL { label.replace(" | ", or) } else { label };
            watch
                .tick(8 + label.len())
                .map(|()| with_colours(label, specification.marks.get(transition.marks)))
        };
        let name = with_colours(Named(game, state).to_string(), specification.marks.get(stated.marks));
        write!(out, "  {state} [label={}", Dot(name))?;
        if is_dense {
            out.str(" + \"\\n\"")?;
            for (place, transition) in edges.clone() {
                let mark = if style(state, Some(place)).is_empty() { "" } else { "* " };
                let text = format!("{mark}to {}: {}", transition.target, label(transition)?);
                text.lines().try_for_each(|line| write!(out, " + {} + \"\\l\"", Dot(line)))?;
            }
        }
        let shape = match (is_arena && game.owners()[state as usize] == Player::One, is_dense) {
            (true, _) => "box",
            (false, true) => "box, style=\"filled,rounded\"",
            (false, false) => "ellipse",
        };
        let fill = FILLS[usize::from(u8::from(solution.winners()[state as usize]))];
        writeln!(out, ", shape={shape}, fillcolor=\"{fill}\"];")?;
        let attribute = if is_dense { "tooltip" } else { "label" };
        for (place, transition) in edges {
            let (target, label) = (transition.target, Dot(label(transition)?));
            writeln!(out, "  {state} -> {target} [{attribute}={label}{}];", style(state, Some(place)))?;
        }
        if is_incomplete {
            writeln!(
                out,
                "  {state} -> unmatched [label=\"otherwise\", style=dashed{}];",
                style(state, None)
            )?;
        }
    }
    if has_gap {
        writeln!(
            out,
            "  unmatched [label=\"no edge\\nmatches\", shape=octagon, fillcolor=\"{}\"];",
            FILLS[1]
        )?;
    }
    out.str("}\n").map(|()| true)
}

fn is_complete(specification: &Specification, state: Vertex, letters: &mut Letters) -> Result<bool> {
    let functions =
        specification.transitions_of(state).iter().map(|edge| letters.functions[edge.label as usize]);
    Ok(letters.algebra.any(functions)? == TRUE)
}

fn with_colours(text: String, colours: &[u32]) -> String {
    if colours.is_empty() { text } else { format!("{text} {}", listed(colours)) }
}

fn caption(
    solution: &Solution,
    specification: &Specification,
    terms: &Terms,
    has_run: bool,
    watch: &Watch,
) -> Result<String> {
    let (verdict, run) = match solution.is_realizable() {
        Ok(true) => ("REALIZABLE. ", "The red edges are a sample run of the controller."),
        Ok(false) => (
            "UNREALIZABLE. ",
            "The red edges are the environment's win against a controller that resists as long as it can.",
        ),
        Err(_) => ("", ""),
    };
    let owners = if specification.leader.is_none() { " The environment moves at square boxes." } else { "" };
    Ok(format!(
        "\n{verdict}Inputs: {}. Outputs: {}.\nAcceptance, over the colours in braces: {}\n\
         The controller wins from blue states, and the environment from orange ones.{owners}\n{}",
        terms.names(false),
        terms.names(true),
        Shortened(&acceptance(specification, watch)?),
        if has_run { run } else { "" },
    ))
}
