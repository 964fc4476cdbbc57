//! Remembers solved subgames, so that colours dropped in another order cost nothing again.
//!
//! Where the attractors commute, this turns the k! branches of a Streett
//! condition's tree into its 2^k distinct nodes.

use super::atoms::Atom;
use super::subgames::{Span, Subgames};
use crate::base::memory::{Buffer, ListTable};
use crate::solvers::plan::Instruction;
use crate::{Player, Result};

/// The vertices and atoms that all keys may add up to. Past that, everything is forgotten.
const CAPACITY: usize = 1 << 22;

/// A larger subgame would crowd out too many others.
const LARGEST: usize = CAPACITY / 16;

/// Names a subgame that is being solved.
#[derive(Clone, Copy)]
pub(super) struct Ticket {
    generation: u64,
    key: u32,
}

pub(super) enum Recall {
    /// The winners and steps are back in place.
    Solved,
    /// The subgame is new. If it is worth keeping, here is its ticket.
    New(Option<Ticket>),
}

#[derive(Default)]
pub(super) struct Memo {
    generation: u64,
    /// The number of vertices, the vertices, the atoms and the condition. Vertices and atoms fix the edges.
    keys: ListTable,
    /// By key: where its results start, once it is solved.
    starts: Buffer<Option<usize>>,
    winners: Buffer<Player>,
    pub(super) steps: Buffer<Instruction>,
}

impl Memo {
    /// Looks up the subgame on `span`, which has `atoms`, under the condition with this number.
    pub(super) fn recall(
        &mut self,
        subgames: &mut Subgames,
        span: Span,
        atoms: &[Atom],
        condition: u64,
    ) -> Result<Recall> {
        if span.len() + atoms.len() > LARGEST {
            return Ok(Recall::New(None));
        }
        if self.keys.item_count() > CAPACITY {
            *self = Self { generation: self.generation + 1, ..Self::default() };
        }
        let vertices = subgames.sorted(span)?;
        let mut key = Buffer::with_capacity(3 + vertices.len() + atoms.len())?;
        for part in
            [&[vertices.len() as u32], &vertices[..], atoms, &[condition as u32, (condition >> 32) as u32]]
        {
            key.extend_from_slice(part)?;
        }
        let key = self.keys.intern(&key)?;
        self.starts.resize(self.keys.len(), None)?;
        let Some(start) = self.starts[key as usize] else {
            return Ok(Recall::New(Some(Ticket { generation: self.generation, key })));
        };
        for (index, &vertex) in (start..).zip(&vertices) {
            subgames.winners[vertex as usize] = self.winners[index];
            if let Some(&step) = self.steps.get(index) {
                subgames.steps[vertex as usize] = step;
            }
        }
        Ok(Recall::Solved)
    }

    /// Keeps the winners of a subgame that was just solved and, with `moves`, its steps.
    pub(super) fn keep(&mut self, ticket: Ticket, subgames: &Subgames, moves: bool) -> Result<()> {
        if ticket.generation != self.generation {
            return Ok(());
        }
        let key = self.keys.get(ticket.key);
        let vertices = key[1..=key[0] as usize].iter().map(|&vertex| vertex as usize);
        self.starts[ticket.key as usize] = Some(self.winners.len());
        self.winners.extend(vertices.clone().map(|vertex| subgames.winners[vertex]))?;
        if moves {
            self.steps.extend(vertices.map(|vertex| subgames.steps[vertex]))?;
        }
        Ok(())
    }
}
