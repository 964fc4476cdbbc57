//! The parts into which a tool such as `ltlsynt` decomposes a formula, and the signals of the whole.

use std::collections::HashMap;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::labels::Operation;
use crate::logic::specification::Names;
use crate::text::scanner::shown;
use crate::{Error, Game, Result, Solution, Vertex};

/// A specification that is solved by itself.
pub(crate) struct Part {
    pub(crate) solution: Solution,
    pub(crate) start: Vertex,
}

impl Part {
    pub(crate) fn solved(game: Game, watch: &Watch) -> Result<Self> {
        let solution = Solution::of(game, watch)?;
        Ok(Self { start: solution.specified_start("a verdict")?, solution })
    }

    pub(crate) fn specification(&self) -> &Specification {
        self.solution.game().specification.as_deref().expect("it has a verdict")
    }

    pub(super) fn is_realizable(&self) -> bool {
        self.solution.winners()[self.start as usize] == crate::Player::Zero
    }
}

/// Specifications that one controller must all meet. Signals with one name are one signal.
pub(crate) struct Parts {
    pub(crate) parts: Buffer<Part>,
    /// The signals of the whole, in order of appearance. One is an output if any part says so.
    pub(crate) names: Names,
    pub(crate) is_output: Buffer<bool>,
    /// For each part, the signal that each of its propositions is.
    pub(super) signals: Buffer<Buffer<usize>>,
    /// Whether a signal is an output that several parts mention.
    pub(super) is_shared: Buffer<bool>,
}

impl Parts {
    pub(crate) fn new(parts: Buffer<Part>, watch: &Watch) -> Result<Self> {
        let mut names = Names { text: Buffer::new(), ends: Buffer::from_slice(&[0])? };
        let (mut known, mut is_output, mut signals) = (HashMap::new(), Buffer::new(), Buffer::new());
        for (number, specification) in (1..).zip(parts.iter().map(Part::specification)) {
            let mut own = Buffer::new();
            known.try_reserve(specification.is_output.len())?;
            for (proposition, &output) in specification.is_output.iter().enumerate() {
                let name = specification.names.of(proposition);
                watch.tick(4 + name.len())?;
                let (signal, last_part) = known.entry(name).or_insert((is_output.len(), 0));
                if std::mem::replace(last_part, number) == number {
                    let name = shown(name);
                    return Err(Error::Unsupported(format!(
                        "part {number} has two signals named \"{name}\""
                    )));
                }
                if *signal == is_output.len() {
                    names.text.extend_from_slice(name)?;
                    names.ends.push(names.text.len())?;
                    is_output.push(false)?;
                }
                is_output[*signal] |= output;
                own.push(*signal)?;
            }
            signals.push(own)?;
        }
        let is_shared = Buffer::filled(is_output.len(), false)?;
        let mut whole = Self { parts, names, is_output, signals, is_shared };
        whole.find_shared(watch)?;
        Ok(whole)
    }

    fn find_shared(&mut self, watch: &Watch) -> Result<()> {
        let mut speakers = watch.filled(self.is_output.len(), None)?;
        for (number, (part, signals)) in (1..).zip(self.parts.iter().zip(&self.signals)) {
            let specification = part.specification();
            for &step in &specification.labels.steps {
                watch.tick(1)?;
                let Operation::Literal((proposition, _)) = step else { continue };
                let signal = signals[usize::from(proposition)];
                if !self.is_output[signal] {
                    continue;
                }
                if !specification.is_output[usize::from(proposition)] {
                    return Err(Error::Unsupported(format!(
                        "\"{}\" is an input of part {number} and an output of another, so the whole has no verdict",
                        shown(self.names.of(signal))
                    )));
                }
                self.is_shared[signal] |= *speakers[signal].get_or_insert(number) != number;
            }
        }
        Ok(())
    }

    pub(crate) fn is_realizable(&self, watch: &Watch) -> Result<bool> {
        if !self.is_shared.contains(&true) {
            return Ok(self.parts.iter().all(Part::is_realizable));
        }
        #[cfg(feature = "synthesis")]
        return Ok(super::Separated::new(self, watch)?.lost().is_none());
        #[cfg(not(feature = "synthesis"))]
        watch.poll().and(super::left_out("a verdict of parts that share an output"))
    }
}
