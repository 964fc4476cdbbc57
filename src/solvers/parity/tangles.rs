//! The tangles learnt so far.
//!
//! A tangle is a strongly connected set with a strategy by which one player wins every play that stays in
//! it. The opponent has to leave by an escape, so the tangle can be attracted whole once its escapes are.

use std::ops::Range;

use crate::base::memory::Buffer;
use crate::{Error, Player, Result, Vertex};

const END: u32 = u32::MAX;

/// A vertex, and the move made there if the winning player owns it.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) vertex: Vertex,
    pub(super) next: Vertex,
}

struct Tangle {
    player: Player,
    members: Range<usize>,
    /// The escapes that no region holds yet.
    open_escapes: u32,
}

/// An item in the list of tangles that escape to one vertex.
#[derive(Clone, Copy)]
struct Link {
    tangle: u32,
    next: u32,
}

#[derive(Default)]
pub(super) struct Tangles {
    tangles: Buffer<Tangle>,
    members: Buffer<Member>,
    /// The first link of each vertex; empty while there are no tangles.
    heads: Buffer<u32>,
    links: Buffer<Link>,
}

impl Tangles {
    pub(super) fn len(&self) -> u32 {
        self.tangles.len() as u32
    }

    /// The members and escapes stored.
    pub(super) fn size(&self) -> usize {
        self.members.len() + self.links.len()
    }

    pub(super) fn forget(&mut self) {
        self.tangles.clear();
        self.members.clear();
        self.heads.clear();
        self.links.clear();
    }

    /// Stores a tangle of a game with `vertices` vertices. Regions hold all its escapes, which may repeat.
    pub(super) fn learn(
        &mut self,
        player: Player,
        members: impl Iterator<Item = Member>,
        escapes: &[Vertex],
        vertices: usize,
    ) -> Result<()> {
        if self.links.len() + escapes.len() >= END as usize {
            return Err(Error::Limit(format!("the parity solver cannot store more than {END} escapes")));
        }
        let (tangle, start) = (self.len(), self.members.len());
        self.members.extend(members)?;
        self.tangles.push(Tangle { player, members: start..self.members.len(), open_escapes: 0 })?;
        self.heads.resize(vertices, END)?;
        for &escape in escapes {
            let head = &mut self.heads[escape as usize];
            if self.links.get(*head as usize).is_none_or(|link| link.tangle != tangle) {
                self.links.push(Link { tangle, next: *head })?;
                *head = self.links.len() as u32 - 1;
            }
        }
        Ok(())
    }

    /// The members of `tangle`, if it is `player`'s and has no open escape.
    pub(super) fn cornered(&self, tangle: u32, player: Player) -> Option<&[Member]> {
        let tangle = &self.tangles[tangle as usize];
        (tangle.open_escapes == 0 && tangle.player == player).then(|| &self.members[tangle.members.clone()])
    }

    /// Notes that a region has taken `escape`, and lists the tangles left with no open one. Returns the steps.
    #[inline]
    pub(super) fn block(&mut self, escape: Vertex, cornered: &mut Buffer<u32>) -> Result<usize> {
        let (mut at, mut steps) = (self.heads.get(escape as usize).copied().unwrap_or(END), 0);
        while let Some(link) = self.links.get(at as usize) {
            let open = &mut self.tangles[link.tangle as usize].open_escapes;
            *open -= 1;
            if *open == 0 {
                cornered.push(link.tangle)?;
            }
            (at, steps) = (link.next, steps + 1);
        }
        Ok(steps)
    }

    /// Undoes [`block`](Self::block). Returns the steps.
    #[inline]
    pub(super) fn reopen(&mut self, escape: Vertex) -> usize {
        let (mut at, mut steps) = (self.heads.get(escape as usize).copied().unwrap_or(END), 0);
        while let Some(link) = self.links.get(at as usize) {
            self.tangles[link.tangle as usize].open_escapes += 1;
            (at, steps) = (link.next, steps + 1);
        }
        steps
    }
}
