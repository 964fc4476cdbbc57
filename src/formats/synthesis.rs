//! What is written for a specification: machines and circuits, for one game or for a stream of parts.

use std::io::Write;

use super::Reader;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::synthesis::{Part, Parts, check_outputs};
use crate::{Error, Options, Result, Solution, Vertex};

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Controller,
    CounterStrategy,
    Circuit { binary: bool },
}

impl Answer {
    fn noun(self) -> &'static str {
        match self {
            Self::Controller => "controller",
            Self::CounterStrategy => "counter-strategy",
            Self::Circuit { .. } => "circuit",
        }
    }

    /// Fails if this is the answer of the player who loses.
    fn check(self, realizable: bool) -> Result<()> {
        if realizable == (self == Self::CounterStrategy) {
            let verdict = if realizable { "realizable" } else { "unrealizable" };
            return Err(Error::Unsupported(format!(
                "the specification is {verdict}, so it has no {}",
                self.noun()
            )));
        }
        Ok(())
    }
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
        let start = self.specified_start(&format!("a {} over signals", answer.noun()))?;
        self.game().check_moore(options)?;
        answer.check(self.is_realizable()?)?;
        write(self, start, answer, writer, &self.ledger().watch(options))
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
    let mut synthesis = crate::synthesis::Synthesis::new(solution, start, watch)?;
    let mut out = crate::text::Output::new(writer)?;
    if let Answer::Circuit { binary } = answer {
        let (circuit, own) = (crate::synthesis::Circuit::new(&mut synthesis)?, &synthesis.specification);
        super::aiger::write(circuit, (&own.names, &own.is_output), binary, &mut out, watch)?;
    } else {
        super::hoa::machine::write(synthesis, &mut out)?;
    }
    out.finish()
}

#[cfg(feature = "synthesis")]
fn write_whole(whole: &Parts, answer: Answer, writer: &mut dyn Write, watch: &Watch) -> Result<()> {
    let separated = crate::synthesis::Separated::new(whole, watch)?;
    answer.check(separated.lost().is_none())?;
    let mut out = crate::text::Output::new(writer)?;
    if let Answer::Circuit { binary } = answer {
        let circuit = separated.circuit(&whole.is_output, watch)?;
        super::aiger::write(circuit, (&whole.names, &whole.is_output), binary, &mut out, watch)?;
    } else {
        super::hoa::machine::write(separated.machine(watch)?, &mut out)?;
    }
    out.finish()
}

#[cfg(not(feature = "synthesis"))]
fn write(_: &Solution, _: Vertex, _: Answer, _: &mut dyn Write, _: &Watch) -> Result<()> {
    crate::synthesis::left_out("a machine over signals")
}

#[cfg(not(feature = "synthesis"))]
fn write_whole(_: &Parts, _: Answer, _: &mut dyn Write, _: &Watch) -> Result<()> {
    crate::synthesis::left_out("a machine over signals")
}

impl Reader<'_> {
    /// Whether one controller meets all the specifications that are left, such as the parts into which `ltlsynt`
    /// decomposes a formula. It reads and solves each of them, and the reader stays where it is.
    ///
    /// Parts may share an output that one of them ties to a constant or to another output.
    ///
    /// # Errors
    ///
    /// Those of [`count_parts`](Self::count_parts), [`next_game`](Self::next_game) and
    /// [`Solution::is_realizable`], and [`Error::Unsupported`] if realizable parts share any other output, since
    /// their verdicts then do not tell.
    pub fn is_realizable(&self, options: &Options) -> Result<bool> {
        let watch = Watch::new(options);
        self.parts(&watch)?.is_realizable(&watch)
    }

    /// As [`Solution::write_hoa_controller`], for the whole that [`is_realizable`](Self::is_realizable) speaks of.
    ///
    /// The machine is the product of the parts' machines, within [`Options::state_limit`].
    pub fn write_hoa_controller(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::Controller, &mut writer, options)
    }

    /// As [`Solution::write_aiger`], for the whole that [`is_realizable`](Self::is_realizable) speaks of.
    ///
    /// The parts' circuits stand side by side, and the signals are in order of appearance.
    pub fn write_aiger(&self, binary: bool, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::Circuit { binary }, &mut writer, options)
    }

    /// As [`Solution::write_counter_strategy`], for the whole that [`is_realizable`](Self::is_realizable) speaks of.
    pub fn write_counter_strategy(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.write_answer(Answer::CounterStrategy, &mut writer, options)
    }

    fn write_answer(&self, answer: Answer, writer: &mut dyn Write, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        write_whole(&self.parts(&watch)?, answer, writer, &watch)
    }

    fn parts(&self, watch: &Watch) -> Result<Parts> {
        let mut parts = Buffer::with_capacity(self.parts_left(watch)?)?;
        self.for_each(watch, |game| Ok(parts.push(Part::solved(game, watch)?)?))?;
        let whole = Parts::new(parts, watch)?;
        check_outputs(&whole.names, watch)?;
        Ok(whole)
    }
}
