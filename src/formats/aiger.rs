//! Writes a circuit in AIGER, Armin Biere's format for and-inverter graphs.

use crate::Result;
use crate::synthesis::{Circuit, Synthesis};
use crate::text::Output;
use crate::text::names::on_one_line;

pub(super) fn write(mut synthesis: Synthesis, binary: bool, out: &mut Output) -> Result<()> {
    let Circuit { inputs, latches, outputs, gates } = Circuit::new(&mut synthesis)?;
    let (watch, specification) = (synthesis.letters.algebra.watch, &synthesis.specification);
    let wires = |first: usize| (2 * first as u32..).step_by(2);
    let (magic, highest) = (if binary { "aig" } else { "aag" }, inputs + latches.len() + gates.len());
    writeln!(out, "{magic} {highest} {inputs} {} {} {}", latches.len(), outputs.len(), gates.len())?;
    // The binary form leaves out the wires that the numbering implies.
    if !binary {
        wires(1).take(inputs).try_for_each(|wire| writeln!(out, "{wire}"))?;
    }
    for (wire, next) in wires(1 + inputs).zip(&latches) {
        if binary { writeln!(out, "{next}") } else { writeln!(out, "{wire} {next}") }?;
    }
    outputs.iter().try_for_each(|wire| writeln!(out, "{wire}"))?;
    for (wire, &[left, right]) in wires(1 + inputs + latches.len()).zip(&gates) {
        watch.tick(8)?;
        if binary {
            write_difference(wire - left, out)?;
            write_difference(left - right, out)?;
        } else {
            writeln!(out, "{wire} {left} {right}")?;
        }
    }
    for (letter, outputs) in [('i', false), ('o', true)] {
        let signals =
            (0..specification.is_output.len()).filter(|&signal| specification.is_output[signal] == outputs);
        for (place, signal) in signals.enumerate() {
            let name = on_one_line(specification.names.of(signal))?;
            watch.tick(1 + name.len())?;
            if !name.is_empty() {
                writeln!(out, "{letter}{place} {name}")?;
            }
        }
    }
    Ok(())
}

/// Seven bits to a byte, the lowest first. The eighth says that more follow.
fn write_difference(mut rest: u32, out: &mut Output) -> Result<()> {
    while rest >= 0x80 {
        out.bytes(&[rest as u8 | 0x80])?;
        rest >>= 7;
    }
    out.bytes(&[rest as u8])
}
