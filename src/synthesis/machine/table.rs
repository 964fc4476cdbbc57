//! A machine whose edges fix all of its player's signals.

use std::ops::Range;

use super::{Role, Synthesis};
use crate::Result;
use crate::base::memory::{Buffer, ListTable};
use crate::logic::diagrams::{FALSE, Node, TRUE};
use crate::synthesis::Letters;

const UNSEEN: u32 = u32::MAX;

/// With more of its own signals in a label than this, the player takes values that suit it always, or else any.
const MOST_WEIGHED: usize = 512;

/// The answer to some of the opponent's signals.
pub(crate) struct Reply {
    /// The place of an exit among those of the state.
    exit: usize,
    pub(crate) condition: Node,
    /// A value for each of the player's propositions.
    pub(crate) values: Buffer<(usize, bool)>,
}

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) state_count: usize,
    /// Each edge's source, target and reply, by source.
    pub(crate) edges: Buffer<[u32; 3]>,
    pub(crate) replies: Buffer<Reply>,
}

impl Table {
    /// Tabulates the smallest machine.
    pub(crate) fn new(synthesis: &mut Synthesis) -> Result<Self> {
        let Synthesis { specification, letters, role, machines, .. } = synthesis;
        let (machine, is_output) = (&machines[0], &specification.is_output);
        let own = Buffer::collect((0..is_output.len()).filter(|&signal| is_output[signal] == role.outputs))?;
        let (mut numbers, mut order) = (Buffer::filled(machine.len(), UNSEEN)?, Buffer::from_slice(&[0])?);
        numbers[0] = 0;
        // States with the same letters share their replies.
        let (mut table, mut shapes, mut ranges) =
            (Self::default(), ListTable::default(), Buffer::filled(1, 0..0)?);
        while let Some(&state) = order.get(table.state_count) {
            let exits = &machine[state as usize];
            let functions = Buffer::collect(exits.iter().map(|exit| exit.0))?;
            let shape = shapes.intern_watched(&functions, letters.algebra.watch)? as usize;
            if shape == ranges.len() {
                ranges.push(table.answer(&functions, &own, *role, letters)?)?;
            }
            for reply in ranges[shape].clone() {
                letters.algebra.watch.tick(1)?;
                let target = exits[table.replies[reply].exit].1;
                if numbers[target as usize] == UNSEEN {
                    numbers[target as usize] = order.len() as u32;
                    order.push(target)?;
                }
                table.edges.push([table.state_count as u32, numbers[target as usize], reply as u32])?;
            }
            table.state_count += 1;
        }
        Ok(table)
    }

    /// Picks values, uses them for all of the opponent's signals that they suit, and so on for the rest.
    fn answer(
        &mut self,
        exits: &[Node],
        own: &[usize],
        role: Role,
        letters: &mut Letters,
    ) -> Result<Range<usize>> {
        let (first, mut open) = (self.replies.len(), letters.algebra.any(exits.iter().copied())?);
        while open != FALSE {
            let values = pick(open, own, role, letters)?;
            let Letters { algebra, order, .. } = letters;
            let cube = algebra.cube(&mut Buffer::collect(
                values.iter().map(|&(signal, value)| (order.level(signal), value)),
            )?)?;
            let suited = algebra.and(open, cube)?;
            for (exit, &function) in exits.iter().enumerate() {
                let taken = algebra.and(suited, function)?;
                if taken != FALSE {
                    algebra.spend(8 * values.len())?;
                    let condition = algebra.for_some(role.outputs, taken)?;
                    self.replies.push(Reply { exit, condition, values: Buffer::from_slice(&values)? })?;
                }
            }
            let answered = algebra.for_some(role.outputs, suited)?;
            open = algebra.and_not(open, answered)?;
        }
        Ok(first..self.replies.len())
    }
}

/// Values for the `own` propositions that suit some of `open`. One is true only if that suits more than false.
fn pick(mut open: Node, own: &[usize], role: Role, letters: &mut Letters) -> Result<Buffer<(usize, bool)>> {
    let Letters { algebra, order, .. } = letters;
    let mut values = Buffer::collect(own.iter().map(|&signal| (signal, false)))?;
    let place = |level| own.binary_search(&order.proposition(level)).ok();
    if own.len() > MOST_WEIGHED {
        open = Some(algebra.for_all(!role.outputs, open)?).filter(|&always| always != FALSE).unwrap_or(open);
    }
    let mut levels = algebra.support(&[open])?;
    levels.retain(|&level| place(level).is_some());
    for &level in levels.iter().filter(|_| levels.len() <= MOST_WEIGHED) {
        let cofactors = algebra.cofactors(open, level)?;
        let (low, high) =
            (algebra.for_some(role.outputs, cofactors[0])?, algebra.for_some(role.outputs, cofactors[1])?);
        let value = low != TRUE && low != high && algebra.and_not(low, high)? == FALSE;
        open = cofactors[usize::from(value)];
        place(level).into_iter().for_each(|place| values[place].1 = value);
    }
    for (level, value) in algebra.witness(open, |_| false) {
        place(level).into_iter().for_each(|place| values[place].1 = value);
    }
    Ok(values)
}
