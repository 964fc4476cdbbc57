//! Finds the atoms that plainly decide a formula, in one pass.

use super::atoms::Atom;
use super::circuit::{Circuit, Gate};
use crate::Result;
use crate::base::memory::Buffer;

/// An atom that settles the value by recurring, and that value.
pub(super) type Decider = (Atom, bool);

impl Circuit {
    /// Peels `Inf(a) | (Fin(b) & (…))` from the outside, for as long as it has that shape.
    ///
    /// Each atom found decides the value unless an earlier one recurs. One pass thus reads a
    /// parity condition in its usual form, however deep. Tells whether that was the whole formula.
    pub(super) fn peel(&self, deciders: &mut Buffer<Decider>) -> Result<bool> {
        // A gate is plain if any of its atoms gives it one and the same value.
        let plain = self.fold(
            |_, if_seen| Some(if_seen),
            |left, right, if_any| left.filter(|&value| value == if_any && left == right),
        )?;
        let mut collect = |from: usize, to: usize| {
            deciders.extend(self.gates[from..=to].iter().filter_map(|gate| match *gate {
                Gate::Leaf { atom, if_seen } => Some((atom, if_seen)),
                Gate::Join { .. } => None,
            }))
        };
        let (mut start, mut root) = (0, self.len() - 1);
        while let Gate::Join { left, if_any } = self.gates[root] {
            if plain[left] == Some(if_any) {
                collect(start, left)?;
                (start, root) = (left + 1, root - 1);
            } else if plain[root - 1] == Some(if_any) {
                collect(left + 1, root - 1)?;
                root = left;
            } else {
                return Ok(false);
            }
        }
        collect(root, root)?;
        Ok(true)
    }

    /// Finds atoms whose recurrence alone propagates `value` to the root.
    ///
    /// `marks` has an entry for each atom, and is all false before and after.
    pub(super) fn propagate(
        &self,
        value: bool,
        marks: &mut [bool],
        deciders: &mut Buffer<Decider>,
    ) -> Result<()> {
        // The operands' lists lie side by side, so a union is free. An intersection drops at
        // least half of what it reads, which keeps the pass linear.
        let mut starts = Buffer::new();
        for &gate in self.gates.iter() {
            match gate {
                Gate::Leaf { atom, if_seen } => {
                    starts.push(deciders.len())?;
                    if if_seen == value {
                        deciders.push((atom, value))?;
                    }
                }
                Gate::Join { if_any, .. } => {
                    let right = starts[starts.len() - 1];
                    starts.pop();
                    if if_any != value {
                        intersect(deciders, starts[starts.len() - 1], right, marks);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Replaces the lists at `left..right` and `right..` by their intersection.
fn intersect(lists: &mut Buffer<Decider>, left: usize, right: usize, marks: &mut [bool]) {
    for &(atom, _) in &lists[right..] {
        marks[atom as usize] = true;
    }
    let mut end = left;
    for index in left..right {
        if std::mem::take(&mut marks[lists[index].0 as usize]) {
            lists[end] = lists[index];
            end += 1;
        }
    }
    for &(atom, _) in &lists[right..] {
        marks[atom as usize] = false;
    }
    lists.truncate(end);
}
