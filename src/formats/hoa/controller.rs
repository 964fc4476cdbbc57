//! Writes the controller of a specification as a Mealy machine in HOA.

use std::io::Write;

use super::printer::{Printer, push_literal};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::function::Algebra;
use crate::synthesis::Machine;
use crate::text::Output;
use crate::{Result, Solution, Vertex};

pub(super) fn write(solution: &Solution, start: Vertex, writer: &mut dyn Write, watch: &Watch) -> Result<()> {
    let specification = solution.game().specification.as_deref().expect("the caller has a verdict");
    let machine = Machine::new(solution, specification, start, watch)?;
    let algebra = Algebra::new(specification.is_output.len(), specification.text_length, watch);
    let (mut printer, mut text, mut ends) = (Printer::default(), Buffer::new(), Buffer::from_slice(&[0])?);
    for reply in &machine.replies {
        printer.print(&reply.inputs, &mut text, &algebra)?;
        for (place, &(output, value)) in reply.outputs.iter().enumerate() {
            text.extend_from_slice(if place == 0 { b" & " } else { b"&" })?;
            push_literal(output, value, &mut text)?;
        }
        ends.push(text.len())?;
    }
    let mut out = Output::new(writer)?;
    write_header(specification, machine.state_count(), &mut out)?;
    out.bytes(&printer.aliases)?;
    out.str("--BODY--\n")?;
    for edges in machine.edges.chunk_by(|a, b| a[0] == b[0]) {
        writeln!(out, "State: {}", edges[0][0])?;
        for &[_, target, reply] in edges {
            let label = &text[ends[reply as usize]..ends[reply as usize + 1]];
            watch.tick(8 + label.len())?;
            out.str("[")?;
            out.bytes(label)?;
            writeln!(out, "] {target}")?;
        }
    }
    out.str("--END--\n")?;
    out.finish()
}

fn write_header(
    Specification { names, is_output, .. }: &Specification,
    states: usize,
    out: &mut Output,
) -> Result<()> {
    write!(out, "HOA: v1\nStates: {states}\nStart: 0\nAP: {}", is_output.len())?;
    out.bytes(names)?;
    out.str("\ncontrollable-AP:")?;
    (0..is_output.len()).filter(|&index| is_output[index]).try_for_each(|output| write!(out, " {output}"))?;
    out.str("\nacc-name: all\nAcceptance: 0 t\nproperties: trans-labels explicit-labels deterministic\n")
}
