//! Signals and labels under the names that the file gives them.

use std::fmt::{self, Display};

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::labels::{Label, Operation};
use crate::text::names::on_one_line;

/// The most bytes that are shown of a label, a name or a formula.
pub(super) const LONGEST: usize = 400;

/// With more signals than this on one side, only the true ones are listed, up to as many.
const LISTED: usize = 16;

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Or,
    And,
    Atom,
}

pub(super) struct Terms<'a> {
    specification: &'a Specification,
    /// The start of each signal's name, and then that of each label.
    texts: Buffer<(Buffer<u8>, Binding)>,
}

/// The start of a text, with an ellipsis if there is more.
pub(super) struct Shortened<'a>(pub(super) &'a [u8]);

impl Display for Shortened<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = self.0[..self.0.len().min(LONGEST)].utf8_chunks().next();
        write!(
            f,
            "{}{}",
            start.map_or("", |chunk| chunk.valid()),
            if self.0.len() > LONGEST { " …" } else { "" }
        )
    }
}

pub(super) fn append(text: &mut Buffer<u8>, more: &[u8]) -> Result<()> {
    Ok(text.extend_from_slice(&more[..more.len().min(LONGEST + 1 - text.len())])?)
}

impl<'a> Terms<'a> {
    pub(super) fn new(specification: &'a Specification, watch: &Watch) -> Result<Self> {
        let mut terms = Self { specification, texts: Buffer::new() };
        for signal in 0..specification.is_output.len() {
            let (name, mut text) = (on_one_line(specification.names.of(signal))?, Buffer::new());
            watch.tick(1 + name.len())?;
            let is_plain =
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_.[]".contains(c));
            let quote = if is_plain { "" } else { "\"" };
            [quote, &name, quote].iter().try_for_each(|piece| append(&mut text, piece.as_bytes()))?;
            terms.texts.push((text, Binding::Atom))?;
        }
        // The operands of an expression stand at the end of `texts` until it is complete.
        for label in 0..specification.labels.len() as Label {
            for &step in specification.labels.steps(label) {
                let text = terms.spell(step)?;
                watch.tick(4 + text.0.len() / 8)?;
                terms.texts.push(text)?;
            }
        }
        Ok(terms)
    }

    fn spell(&mut self, step: Operation) -> Result<(Buffer<u8>, Binding)> {
        let (count, mut text) = (self.texts.len(), Buffer::new());
        let last = |operands: u32| count - operands as usize..count;
        let (prefix, operands, binding) = match step {
            Operation::Constant(value) => (if value { "true" } else { "false" }, last(0), Binding::Atom),
            Operation::Literal((signal, value)) => {
                (if value { "" } else { "!" }, signal.into()..usize::from(signal) + 1, Binding::Atom)
            }
            Operation::Alias(label) => {
                let place = self.specification.is_output.len() + label as usize;
                ("", place..place + 1, self.texts[place].1)
            }
            Operation::Not => ("!", last(1), Binding::Atom),
            Operation::And(count) => ("", last(count), Binding::And),
            Operation::Or(count) => ("", last(count), Binding::Or),
        };
        append(&mut text, prefix.as_bytes())?;
        for (place, (operand, inner)) in self.texts[operands.clone()].iter().enumerate() {
            let between = if place == 0 {
                ""
            } else if binding == Binding::And {
                " & "
            } else {
                " | "
            };
            let [open, close] = if *inner < binding { ["(", ")"] } else { ["", ""] };
            let pieces = [between.as_bytes(), open.as_bytes(), operand, close.as_bytes()];
            pieces.iter().try_for_each(|piece| append(&mut text, piece))?;
        }
        if matches!(step, Operation::Not | Operation::And(_) | Operation::Or(_)) {
            self.texts.truncate(operands.start);
        }
        Ok((text, binding))
    }

    pub(super) fn label(&self, label: Label) -> Shortened<'_> {
        Shortened(&self.texts[self.specification.is_output.len() + label as usize].0)
    }

    fn side(&self, outputs: bool) -> impl Iterator<Item = usize> + Clone {
        (0..self.specification.is_output.len())
            .filter(move |&signal| self.specification.is_output[signal] == outputs)
    }

    /// The names of the outputs, or else of the inputs.
    pub(super) fn names(&self, outputs: bool) -> String {
        self.list(self.side(outputs).map(|signal| (signal, true)), ", ")
    }

    /// The values that `letter` gives to the outputs, or else to the inputs.
    pub(super) fn values(&self, outputs: bool, letter: &[bool]) -> String {
        let literals = self.side(outputs).map(|signal| (signal, letter[signal]));
        if literals.clone().count() <= LISTED {
            return self.list(literals, " & ");
        }
        self.list(literals.filter(|literal| literal.1), " & ") + " (the rest false)"
    }

    fn list(&self, mut literals: impl Iterator<Item = (usize, bool)>, between: &str) -> String {
        let shown = |(signal, value): (usize, bool)| {
            format!("{}{}", if value { "" } else { "!" }, Shortened(&self.texts[signal].0))
        };
        let first: Vec<_> = literals.by_ref().take(LISTED).map(shown).collect();
        match literals.count() {
            _ if first.is_empty() => "nothing".into(),
            0 => first.join(between),
            more => format!("{} and {more} more", first.join(between)),
        }
    }
}
