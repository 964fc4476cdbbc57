//! Boolean expressions over the atomic propositions, as labels and aliases have them.

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// An expression, numbered from 0 in order of appearance. It refers to earlier ones only.
pub(crate) type Label = u32;

/// A proposition and the value that it must have.
pub(crate) type Literal = (u16, bool);

/// One step of an expression in postfix order.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Constant(bool),
    Literal(Literal),
    Alias(Label),
    Not,
    /// The conjunction of this many operands.
    And(u32),
    /// The disjunction of this many operands.
    Or(#[cfg_attr(not(feature = "synthesis"), expect(dead_code))] u32),
}

/// All expressions of one automaton.
#[derive(Default)]
pub(crate) struct Labels {
    /// The expressions end to end, and then the one that is being added.
    pub(crate) steps: Buffer<Operation>,
    /// Where each expression ends in `steps`, and where it starts in the text.
    places: Buffer<(usize, usize)>,
}

impl Labels {
    pub(crate) fn len(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn steps(&self, label: Label) -> &[Operation] {
        let start = label.checked_sub(1).map_or(0, |before| self.places[before as usize].0);
        &self.steps[start..self.places[label as usize].0]
    }

    /// Where the label first appears in the text.
    #[cfg(feature = "synthesis")]
    pub(crate) fn offset(&self, label: Label) -> usize {
        self.places[label as usize].1
    }

    /// Ends the expression that is being added.
    pub(crate) fn finish(&mut self, offset: usize) -> Result<Label> {
        self.places.push((self.steps.len(), offset))?;
        Ok(self.places.len() as Label - 1)
    }

    /// Whether some letter satisfies each expression, if all are in disjunctive normal form, as Spot's are.
    pub(crate) fn plainly_satisfiable(&self, watch: &Watch) -> Result<Option<Buffer<bool>>> {
        let (mut answers, mut cube) = (Buffer::with_capacity(self.len())?, Buffer::new());
        for label in 0..self.len() as Label {
            let mut steps = match self.steps(label) {
                [terms @ .., Operation::Or(_)] => terms,
                term => term,
            };
            let mut satisfiable = false;
            while let Some((&last, before)) = steps.split_last() {
                watch.tick(1)?;
                steps = before;
                satisfiable |= match last {
                    Operation::Constant(value) => value,
                    Operation::Literal(_) => true,
                    Operation::Alias(alias) => answers[alias as usize],
                    Operation::And(count) => {
                        let Some(rest) = split_cube(before, count, &mut cube, watch)? else {
                            return Ok(None);
                        };
                        watch.tick(count as usize)?;
                        steps = rest;
                        !is_contradictory(&cube)
                    }
                    Operation::Not | Operation::Or(_) => return Ok(None),
                };
            }
            answers.push(satisfiable)?;
        }
        Ok(Some(answers))
    }
}

/// If the last `count` steps are literals, sorts them into `cube` without repeats and returns the others.
fn split_cube<'a>(
    steps: &'a [Operation],
    count: u32,
    cube: &mut Buffer<Literal>,
    watch: &Watch,
) -> Result<Option<&'a [Operation]>> {
    let (rest, factors) = steps.split_at(steps.len() - count as usize);
    cube.clear();
    for &factor in factors {
        let Operation::Literal(literal) = factor else { return Ok(None) };
        cube.push(literal)?;
    }
    watch.sort(cube)?;
    cube.dedup();
    Ok(Some(rest))
}

/// Whether sorted, distinct literals give one proposition both values.
fn is_contradictory(cube: &[Literal]) -> bool {
    cube.windows(2).any(|pair| pair[0].0 == pair[1].0)
}
