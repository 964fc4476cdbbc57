//! Writes a controller or a counter-strategy as a Mealy machine in HOA.

use super::printer::{Printer, push_literal};
use crate::base::memory::Buffer;
use crate::logic::Specification;
use crate::synthesis::{Synthesis, Table};
use crate::text::Output;
use crate::{Player, Result};

pub(crate) fn write(mut synthesis: Synthesis, out: &mut Output) -> Result<()> {
    let table = Table::new(&mut synthesis)?;
    let (mut printer, mut text, mut ends) = (Printer::default(), Buffer::new(), Buffer::from_slice(&[0])?);
    for reply in &table.replies {
        printer.print(reply.condition, &mut text, &mut synthesis.letters)?;
        for (place, &(signal, value)) in reply.values.iter().enumerate() {
            text.extend_from_slice(if place == 0 { b" & " } else { b"&" })?;
            push_literal(signal, value, &mut text)?;
        }
        ends.push(text.len())?;
    }
    write_header(&synthesis.specification, synthesis.player, table.state_count, out)?;
    out.bytes(&printer.aliases)?;
    out.str("--BODY--\n")?;
    for edges in table.edges.chunk_by(|a, b| a[0] == b[0]) {
        writeln!(out, "State: {}", edges[0][0])?;
        for &[_, target, reply] in edges {
            let label = &text[ends[reply as usize]..ends[reply as usize + 1]];
            synthesis.letters.algebra.watch.tick(8 + label.len())?;
            out.str("[")?;
            out.bytes(label)?;
            writeln!(out, "] {target}")?;
        }
    }
    out.str("--END--\n")
}

fn write_header(
    specification: &Specification,
    player: Player,
    states: usize,
    out: &mut Output,
) -> Result<()> {
    let Specification { names, is_output, .. } = specification;
    write!(out, "HOA: v1\nStates: {states}\nStart: 0\nAP: {}", is_output.len())?;
    for proposition in 0..is_output.len() {
        [b" \"", names.of(proposition), b"\""].into_iter().try_for_each(|piece| out.bytes(piece))?;
    }
    out.str("\ncontrollable-AP:")?;
    let mut own = (0..is_output.len()).filter(|&index| is_output[index] == (player == Player::Zero));
    own.try_for_each(|signal| write!(out, " {signal}"))?;
    out.str("\nacc-name: all\nAcceptance: 0 t\nproperties: trans-labels explicit-labels deterministic\n")
}
