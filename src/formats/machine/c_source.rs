//! Writes a machine as C: its tables, between two fixed texts in which `$` stands for the prefix.

use std::io::Write;

use crate::base::watch::Watch;
use crate::text::Output;
use crate::{Edge, Error, Machine, Result, Transition, Vertex};

/// A longer name is written as an array, since with its escapes it could pass the 4,095 characters of a line in C99.
const LONGEST_LITERAL: usize = 1000;

pub(super) fn write(machine: &Machine, prefix: &str, writer: &mut dyn Write, watch: &Watch) -> Result<()> {
    let is_identifier = prefix.starts_with(|first: char| first.is_ascii_alphabetic())
        && prefix.bytes().all(crate::text::scanner::is_word_byte);
    if !is_identifier {
        return Err(Error::InvalidArgument(format!(
            "prefix = {prefix:?} cannot begin a name in C: it must be a letter, and then letters, digits or `_`"
        )));
    }
    let mut source = Source { machine, prefix, out: Output::new(writer)?, watch };
    let (head, rest) = include_str!("interface.c.in").split_once("@PLAYER").expect("the text has it");
    write!(source.out, "{head}{}", machine.player())?;
    source.fixed(rest)?;
    source.rows()?;
    source.names()?;
    source.fixed(include_str!("steps.c.in"))?;
    source.out.finish()
}

/// The narrowest type that holds all of `values`.
fn type_for(values: impl Iterator<Item = u64>) -> &'static str {
    match values.max().unwrap_or(0) {
        0..=0xFF => "uint8_t",
        0x100..=0xFFFF => "uint16_t",
        0x1_0000..=0xFFFF_FFFF => "uint32_t",
        _ => "uint64_t",
    }
}

fn edge_code(edge: Option<Edge>) -> u64 {
    edge.map_or(0, |edge| u64::from(edge) + 1)
}

struct Source<'a> {
    machine: &'a Machine,
    prefix: &'a str,
    out: Output<'a>,
    watch: &'a Watch,
}

impl Source<'_> {
    fn fixed(&mut self, text: &str) -> Result<()> {
        for (place, piece) in text.split('$').enumerate() {
            write!(self.out, "{}{piece}", if place == 0 { "" } else { self.prefix })?;
        }
        Ok(())
    }

    fn rows(&mut self) -> Result<()> {
        let Self { machine, prefix, out, watch } = self;
        let rows = machine.table.transitions();
        let columns = ["id", "move", "edge", "chosen_edge", "next_state", "moves"];
        let values = |row: &Transition| {
            let (id, to) = (machine.id(row.vertex), row.r#move.map(|to| machine.id(to)));
            let (edge, chosen_edge) = (edge_code(row.edge), edge_code(row.chosen_edge));
            [id, to.unwrap_or(0), edge, chosen_edge, row.next_state.into(), to.is_some().into()]
        };
        out.str("/* The transitions, by state, id and edge. Edges count from 1 here, and 0 is none. */\n")?;
        writeln!(out, "static const struct {prefix}_row {{")?;
        for (column, name) in columns.iter().enumerate() {
            watch.tick(rows.len())?;
            writeln!(out, "    {} {name};", type_for(rows.iter().map(|row| values(row)[column])))?;
        }
        writeln!(out, "}} {prefix}_rows[] = {{")?;
        for state in rows.chunk_by(|a, b| a.state == b.state) {
            writeln!(out, "    /* state {} */", state[0].state)?;
            for [id, to, edge, chosen_edge, next_state, moves] in state.iter().map(values) {
                watch.tick(16)?;
                writeln!(out, "    {{{id}u, {to}u, {edge}u, {chosen_edge}u, {next_state}u, {moves}}},")?;
            }
        }
        out.str("    {0, 0, 0, 0, 0, 0} /* no row: C has no empty array */\n};\n\n")?;
        write!(out, "static const {} {prefix}_first_row[] = {{", type_for([rows.len() as u64].into_iter()))?;
        for state in 0..=machine.state_count() {
            watch.tick(16)?;
            let first = rows.partition_point(|row| (row.state as usize) < state);
            write!(out, "{}{first},", if state % 12 == 0 { "\n    " } else { " " })?;
        }
        out.str("\n};\n\n")
    }

    /// Users' names appear in literals alone, and never in a comment or an identifier.
    fn names(&mut self) -> Result<()> {
        let Self { machine, prefix, out, watch } = self;
        let game = &machine.table.game;
        let named =
            || (0..game.vertex_count() as Vertex).filter_map(|at| Some((machine.id(at), game.name(at)?)));
        for (id, name) in named().filter(|(_, name)| name.len() > LONGEST_LITERAL) {
            write!(out, "static const char {prefix}_name_{id}[] = {{")?;
            for (place, byte) in name.bytes().chain([0]).enumerate() {
                watch.tick(4)?;
                write!(out, "{}'\\{byte:o}',", if place % 12 == 0 { "\n    " } else { " " })?;
            }
            out.str("\n};\n\n")?;
        }
        let id_type = type_for(named().map(|(id, _)| id));
        write!(
            out,
            "static const struct {{\n    {id_type} id;\n    const char *text;\n}} {prefix}_names[] = {{\n"
        )?;
        for (id, name) in named() {
            watch.tick(16 + name.len())?;
            if name.len() > LONGEST_LITERAL {
                writeln!(out, "    {{{id}u, {prefix}_name_{id}}},")?;
                continue;
            }
            write!(out, "    {{{id}u, \"")?;
            for byte in name.bytes() {
                match byte {
                    // Two question marks could begin a trigraph.
                    b'"' | b'\\' | b'?' => out.bytes(&[b'\\', byte])?,
                    b' '..=b'~' => out.bytes(&[byte])?,
                    _ => write!(out, "\\{byte:03o}")?,
                }
            }
            out.str("\"},\n")?;
        }
        out.str("    {0, \"\"} /* no name */\n};\n")
    }
}
