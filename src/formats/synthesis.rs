//! What is written for a specification: machines and circuits, and the verdict of a stream of parts.

use std::collections::HashMap;
use std::io::Write;

use super::Reader;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::labels::Operation;
use crate::text::scanner::shown;
use crate::{Error, Options, Result, Solution, Vertex, solvers};

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Controller,
    CounterStrategy,
    Circuit { binary: bool },
}

impl Solution {
    /// Writes a small controller of a realizable specification as a Mealy machine in HOA, and flushes `writer`.
    ///
    /// In each state, every valuation of the inputs matches one edge, whose label fixes all the outputs.
    /// [`Options::effort`] bounds the search for few states.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] unless [`is_realizable`](Self::is_realizable) gives true, and
    /// [`Error::Limit`] if the machine is too large. Neither writes anything.
    pub fn write_hoa_controller(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::Controller, &mut writer, options)
    }

    /// Writes a small controller of a realizable specification as an AIGER circuit, with the signals' names.
    ///
    /// The form is that of `.aig` files if `binary`, and otherwise that of `.aag`. [`Options::effort`] bounds the
    /// search for few latches and gates. The errors are those of [`write_hoa_controller`](Self::write_hoa_controller).
    pub fn write_aiger(&self, binary: bool, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::Circuit { binary }, &mut writer, options)
    }

    /// Writes how the environment defeats every controller of an unrealizable specification, as a machine in HOA.
    ///
    /// Each state fixes the inputs, and has an edge for every valuation of the outputs. Under [`Options::moore`]
    /// the inputs can depend on the outputs of the same step, so each edge fixes them.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] unless [`is_realizable`](Self::is_realizable) gives false, and
    /// [`Error::Limit`] if the machine is too large. Neither writes anything.
    pub fn write_counter_strategy(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::CounterStrategy, &mut writer, options)
    }

    fn write_answer(&self, answer: Answer, writer: &mut dyn Write, options: &Options) -> Result<()> {
        let noun = match answer {
            Answer::Controller => "controller",
            Answer::CounterStrategy => "counter-strategy",
            Answer::Circuit { .. } => "circuit",
        };
        let start = self.specified_start(&format!("a {noun} over signals"))?;
        let realizable = self.is_realizable()?;
        if realizable == (answer == Answer::CounterStrategy) {
            let verdict = if realizable { "realizable" } else { "unrealizable" };
            return Err(Error::Unsupported(format!("the specification is {verdict}, so it has no {noun}")));
        }
        write(self, start, answer, writer, &Watch::new(options))
    }
}

#[cfg(feature = "synthesis")]
fn write(
    solution: &Solution,
    start: Vertex,
    answer: Answer,
    writer: &mut dyn Write,
    watch: &Watch,
) -> Result<()> {
    let synthesis = crate::synthesis::Synthesis::new(solution, start, watch)?;
    let mut out = crate::text::Output::new(writer)?;
    match answer {
        Answer::Circuit { binary } => super::aiger::write(synthesis, binary, &mut out)?,
        _ => super::hoa::machine::write(synthesis, &mut out)?,
    }
    out.finish()
}

#[cfg(not(feature = "synthesis"))]
fn write(_: &Solution, _: Vertex, _: Answer, _: &mut dyn Write, _: &Watch) -> Result<()> {
    crate::synthesis::left_out("a machine over signals")
}

impl Reader<'_> {
    /// Whether one controller meets all the specifications that are left, such as the parts into which `ltlsynt`
    /// decomposes a formula. It reads and solves each of them.
    ///
    /// # Errors
    ///
    /// Those of [`next_game`](Self::next_game) and [`Solution::is_realizable`], and [`Error::Unsupported`] if one
    /// part speaks of another's output, since their verdicts then do not tell. The reader stays where it was.
    pub fn is_realizable(&self, options: &Options) -> Result<bool> {
        let watch = Watch::new(options);
        // For each signal that a label mentions: the first part that does, and whether it is an output there.
        let (mut uses, mut realizable, mut part) = (HashMap::new(), true, 0);
        self.for_each(&watch, |mut game| {
            part += 1;
            let (winners, byproduct) = solvers::solve(&mut game, &watch)?;
            realizable &= Solution::new(&game, winners, byproduct).is_realizable()?;
            let specification = game.specification.as_deref().expect("it has a verdict");
            let mut mentioned = watch.filled(specification.is_output.len(), false)?;
            for &step in &specification.labels.steps {
                if let Operation::Literal((signal, _)) = step {
                    mentioned[usize::from(signal)] = true;
                }
            }
            uses.try_reserve(mentioned.len())?;
            for signal in (0..mentioned.len()).filter(|&signal| mentioned[signal]) {
                let (name, is_output) = (specification.names.of(signal), specification.is_output[signal]);
                let key = Buffer::from_slice(name)?;
                let &mut (first, was_output) = uses.entry(key).or_insert((part, is_output));
                if first != part && (is_output || was_output) {
                    return Err(Error::Unsupported(format!(
                        "parts {first} and {part} both speak of the output \"{}\", so their verdicts do not give that of the whole",
                        shown(name)
                    )));
                }
            }
            Ok(())
        })?;
        Ok(realizable)
    }
}
