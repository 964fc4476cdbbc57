//! Writes a circuit in AIGER, Armin Biere's format for and-inverter graphs.

use std::collections::HashSet;

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::specification::Names;
use crate::synthesis::Circuit;
use crate::text::Output;
use crate::text::names::{on_one_line, unescape_hoa};

pub(super) fn write(
    Circuit { inputs, latches, outputs, gates }: Circuit,
    (names, is_output): (&Names, &[bool]),
    binary: bool,
    out: &mut Output,
    watch: &Watch,
) -> Result<()> {
    let symbols = symbols(names, is_output.len(), watch)?;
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
        let own = symbols.iter().zip(is_output).filter(|(_, is_output)| **is_output == outputs);
        for (place, (symbol, _)) in own.enumerate().filter(|(_, (symbol, _))| !symbol.is_empty()) {
            watch.tick(1 + symbol.len())?;
            writeln!(out, "{letter}{place} {symbol}")?;
        }
    }
    Ok(())
}

/// A distinct name on one line for each signal. Names that AIGER can hold as they are have first choice.
fn symbols(names: &Names, count: usize, watch: &Watch) -> Result<Buffer<String>> {
    let (mut symbols, mut taken, mut exact, mut others) =
        (Buffer::new(), HashSet::new(), Buffer::new(), Buffer::new());
    taken.try_reserve(count)?;
    for signal in 0..count {
        let symbol = on_one_line(names.of(signal))?;
        watch.tick(4 + symbol.len())?;
        exact.clear();
        unescape_hoa(names.of(signal), &mut exact)?;
        if symbol.as_bytes() != &*exact || !taken.insert(Buffer::from_slice(&exact)?) {
            others.push(signal)?;
        }
        symbols.push(symbol)?;
    }
    for &signal in &others {
        let (symbol, suffix) = (&mut symbols[signal], format!("_{signal}"));
        while !taken.insert(Buffer::from_slice(symbol.as_bytes())?) {
            watch.tick(4 + symbol.len())?;
            symbol.try_reserve(suffix.len())?;
            symbol.push_str(&suffix);
        }
    }
    Ok(symbols)
}

/// Seven bits to a byte, the lowest first. The eighth says that more follow.
fn write_difference(mut rest: u32, out: &mut Output) -> Result<()> {
    while rest >= 0x80 {
        out.bytes(&[rest as u8 | 0x80])?;
        rest >>= 7;
    }
    out.bytes(&[rest as u8])
}
