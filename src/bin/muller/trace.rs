//! What the paper's algorithms leave in a solution: the classes, the counters and the trace of Horn's algorithm.
//!
//! Winning sets are numbered from 0 in the order of the file.

use std::io::Write;

use muller::paper::{Counter, Fate, Step};
use muller::{Game, Solution};

use crate::failure::Result;
use crate::lists::{all, braced, ids};

/// Writes the classes and the counters, and with `steps` what became of each set; nothing for the default solver.
pub fn write(out: &mut dyn Write, solution: &Solution, steps: bool) -> Result {
    let Ok(trace) = solution.trace() else { return Ok(()) };
    let game = solution.game();
    match trace.classes().iter().count() {
        0 => writeln!(out, "Classes of the condition: none.")?,
        _ => writeln!(out, "Classes of the condition: {}.", all(trace.classes().iter()))?,
    }
    let parts = counts(solution).filter(|&(kind, _)| kind != Counter::Total);
    let parts = parts.map(|(kind, count)| format!("{} {count}", kind.name().replace('_', " ")));
    writeln!(out, "Steps: {} ({}).", solution.counter(Counter::Total)?, all(parts))?;
    if !steps {
        return Ok(());
    }
    if !trace.won_at_dead_ends().is_empty() {
        writeln!(out, "Player 0 wins {} at player 1's dead ends.", braced(game, trace.won_at_dead_ends()))?;
    }
    for step in trace.steps() {
        write!(out, "Set {} = {}", step.set(), braced(game, game.winning_set(step.set())?))?;
        match step.added_vertex_count() {
            0 => {}
            1 => write!(out, " with 1 added vertex")?,
            count => write!(out, " with {count} added vertices")?,
        }
        writeln!(out, " {}.", in_words(game, &step))?;
    }
    Ok(())
}

fn counts(solution: &Solution) -> impl Iterator<Item = (Counter, u64)> + Clone {
    Counter::ALL.iter().filter_map(|&kind| Some((kind, solution.counter(kind).ok()?)))
}

fn in_words(game: &Game, step: &Step) -> String {
    let (vertices, one) = (braced(game, step.vertices()), ids(game, step.vertices()).pop());
    match (step.fate(), step.cause(), one) {
        (Fate::Repeated, Some(set), _) => format!("repeats set {set}"),
        (Fate::Removed, _, Some(id)) => format!("is removed: player 0 has already won vertex {id}"),
        (Fate::NotSubgame, Some(set), _) => {
            format!("is no subgame: the vertex added for set {set} has no successor in it")
        }
        (Fate::NotSubgame, _, Some(id)) => format!("is no subgame: vertex {id} has no successor in it"),
        (Fate::NotSubgame, ..) => "is no subgame".into(),
        (Fate::NotForcedConnected, ..) => "is not forced-connected".into(),
        (Fate::Trap, ..) => {
            format!("is forced-connected and a 1-trap: player 0 wins its attractor {vertices}")
        }
        (Fate::Constructed, ..) => format!("is forced-connected: a vertex is added that leads to {vertices}"),
        (fate, ..) => format!("is {fate}"),
    }
}

/// Writes the same as more members of a JSON object, each after a comma.
pub fn write_json(out: &mut dyn Write, solution: &Solution, steps: bool) -> Result {
    let Ok(trace) = solution.trace() else { return Ok(()) };
    let game = solution.game();
    write!(out, ", \"classes\": [{}]", all(trace.classes().iter().map(|class| format!("\"{class}\""))))?;
    let counts = counts(solution).map(|(kind, count)| format!("\"{kind}\": {count}"));
    write!(out, ", \"counters\": {{{}}}", all(counts))?;
    if steps {
        let json = |step: Step| {
            let (set, fate, added) = (step.set(), step.fate(), step.added_vertex_count());
            let cause = step.cause().map_or("null".into(), |set| set.to_string());
            format!(
                "{{\"set\": {set}, \"fate\": \"{fate}\", \"cause\": {cause}, \"added_vertex_count\": {added}, \
                 \"vertices\": [{}]}}",
                all(ids(game, step.vertices()).iter())
            )
        };
        write!(out, ", \"won_at_dead_ends\": [{}]", all(ids(game, trace.won_at_dead_ends()).iter()))?;
        write!(out, ", \"trace\": [{}]", all(trace.steps().map(json)))?;
    }
    Ok(())
}
