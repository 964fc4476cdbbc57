//! The states of a host, as strings of bytes, each of which is found again by its content.

use super::Game;
use crate::base::memory::{Buffer, Refused, TryClone};
use crate::{Player, Result, Vertex};

const FREE: u32 = u32::MAX;

/// States are numbered in the order of adding.
#[derive(Debug, Default)]
pub(super) struct States {
    bytes: Buffer<u8>,
    count: usize,
    /// The first `even` states have this length. For each later one, `ends` says where it ends.
    length: usize,
    even: usize,
    ends: Buffer<usize>,
    /// The first state and vertex of each stretch in which the two count up together.
    stretches: Buffer<(u32, Vertex)>,
    /// Open addressing, at most half full. The bits that no state's number needs hold some of its hash.
    slots: Buffer<u32>,
}

#[inline]
fn hash(state: &[u8]) -> u64 {
    let mix = |hash: u64, word: u64| {
        let wide = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        ((wide >> 64) as u64 ^ wide as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    let words = state.chunks_exact(8);
    let last = words.remainder().iter().fold(1, |word, &byte| word << 8 | u64::from(byte));
    let words = words.map(|word| u64::from_le_bytes(word.try_into().expect("it has eight bytes")));
    mix(words.fold(0x2545_f491_4f6c_dd1d, mix), last)
}

impl States {
    #[inline]
    fn get(&self, number: usize) -> &[u8] {
        match number.checked_sub(self.even) {
            None => &self.bytes[number * self.length..][..self.length],
            Some(0) => &self.bytes[self.even * self.length..self.ends[0]],
            Some(later) => &self.bytes[self.ends[later - 1]..self.ends[later]],
        }
    }

    /// The slot of the first state with this hash that `is_it` accepts, or else the free one; and the hash's tag.
    #[inline]
    fn slot(slots: &[u32], hash: u64, is_it: impl Fn(usize) -> bool) -> (usize, u32) {
        // The table is at most half full, so no number has all these bits set and no entry looks free.
        let mask = slots.len() - 1;
        let (mut slot, tag) =
            ((hash >> (mask as u64).leading_zeros()) as usize, hash as u32 & !(mask as u32));
        while slots[slot] != FREE
            && !(slots[slot] & !(mask as u32) == tag && is_it((slots[slot] ^ tag) as usize))
        {
            slot = (slot + 1) & mask;
        }
        (slot, tag)
    }

    #[inline]
    fn find(&self, state: &[u8], hash: u64) -> Option<Vertex> {
        if self.count == 0 {
            return None;
        }
        let (slot, tag) = Self::slot(&self.slots, hash, |number| self.get(number) == state);
        let number = Some(self.slots[slot]).filter(|&entry| entry != FREE)? ^ tag;
        let (first, vertex) = self.stretches[self.stretches.partition_point(|it| it.0 <= number) - 1];
        Some(vertex + (number - first))
    }

    #[inline]
    fn of(&self, vertex: Vertex) -> Option<&[u8]> {
        let next = self.stretches.partition_point(|it| it.1 <= vertex);
        let (first, first_vertex) = self.stretches[next.checked_sub(1)?];
        let number = first as usize + (vertex - first_vertex) as usize;
        (number < self.stretches.get(next).map_or(self.count, |it| it.0 as usize)).then(|| self.get(number))
    }

    fn make_room(&mut self, length: usize) -> Result<(), Refused> {
        self.bytes.reserve(length)?;
        self.ends.reserve(1)?;
        self.stretches.reserve(1)?;
        if 2 * (self.count + 1) > self.slots.len() {
            let mut slots = Buffer::filled((2 * self.slots.len()).max(16), FREE)?;
            for number in 0..self.count {
                let (slot, tag) = Self::slot(&slots, hash(self.get(number)), |_| false);
                slots[slot] = tag | number as u32;
            }
            self.slots = slots;
        }
        Ok(())
    }

    /// The state is new. With room made, this cannot fail.
    fn push(&mut self, state: &[u8], hash: u64, vertex: Vertex) -> Result<(), Refused> {
        let number = self.count as u32;
        self.bytes.extend_from_slice(state)?;
        if self.count == 0 || (self.ends.is_empty() && state.len() == self.length) {
            (self.length, self.even) = (state.len(), self.even + 1);
        } else {
            self.ends.push(self.bytes.len())?;
        }
        if self.stretches.last().is_none_or(|&(first, its_vertex)| vertex - its_vertex != number - first) {
            self.stretches.push((number, vertex))?;
        }
        let (slot, tag) = Self::slot(&self.slots, hash, |_| false);
        self.slots[slot] = tag | number;
        self.count += 1;
        Ok(())
    }
}

impl TryClone for States {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            bytes: self.bytes.try_clone()?,
            ends: self.ends.try_clone()?,
            stretches: self.stretches.try_clone()?,
            slots: self.slots.try_clone()?,
            ..*self
        })
    }
}

impl Game {
    /// The vertex of the host's `state`, and whether it is new. A new one is open, and belongs to `owner`.
    ///
    /// States are equal if their bytes are, and may differ in length. The game keeps a copy, so the host needs no
    /// table of its own. A new vertex gets its [id](Self::id) as one from [`add_vertex`](Self::add_vertex) does.
    ///
    /// ```
    /// use muller::{Game, Player};
    ///
    /// let mut game = Game::new();
    /// assert_eq!(game.intern_state(b"idle", Player::Zero)?, (0, true));
    /// assert_eq!(game.intern_state(b"waiting", Player::Zero)?, (1, true));
    /// assert_eq!(game.intern_state(b"idle", Player::Zero)?, (0, false));
    /// assert_eq!(game.state(1)?, Some(&b"waiting"[..]));
    /// # Ok::<(), muller::Error>(())
    /// ```
    #[inline]
    pub fn intern_state(&mut self, state: &[u8], owner: Player) -> Result<(Vertex, bool)> {
        let hash = hash(state);
        if let Some(vertex) = self.states.as_ref().and_then(|states| states.find(state, hash)) {
            return Ok((vertex, false));
        }
        // The table is lent out, so that the vertex can be added between making room and using it.
        let mut shared = self.states.take().unwrap_or_default();
        let added = shared.make_mut().map_err(Into::into).and_then(|states| {
            states.make_room(state.len())?;
            let vertex = self.add_open_vertex(owner)?;
            states.push(state, hash, vertex)?;
            Ok((vertex, true))
        });
        self.states = Some(shared);
        added
    }

    /// The state that `vertex` was [interned](Self::intern_state) for, if any.
    #[inline]
    pub fn state(&self, vertex: Vertex) -> Result<Option<&[u8]>> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.states.as_ref().and_then(|states| states.of(vertex)))
    }
}
