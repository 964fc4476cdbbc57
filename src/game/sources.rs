//! The source of each edge, in little memory for as long as a search is all that reads them.
//!
//! A host adds the edges of a vertex together, so a bit for each edge and a vertex for each such *run* say all. The
//! solvers want a plain list. Room for one is always reserved, so that any reader can have it written without a
//! chance of failure. Until then its pages are untouched, and take address space but no memory.

use std::ops::{Deref, Range};
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::base::memory::{Buffer, Refused};
use crate::base::watch::Watch;
use crate::{Edge, Result, Vertex};

const BLOCK: usize = 32;

#[derive(Clone, Copy, Debug)]
struct Block {
    /// A bit for each edge that begins a run, and the number of runs that begin in earlier blocks.
    starts: u32,
    before: u32,
}

#[derive(Debug, Default)]
struct Packed {
    len: usize,
    blocks: Buffer<Block>,
    /// By run.
    vertices: Buffer<Vertex>,
    /// The capacity of the list to come.
    room: usize,
}

impl Packed {
    #[inline(always)]
    fn push(&mut self, from: Vertex) -> Result<(), Refused> {
        if self.len % BLOCK == 0 {
            self.blocks.push(Block { starts: 0, before: self.vertices.len() as u32 })?;
        }
        if self.vertices.last() != Some(&from) {
            self.vertices.push(from)?;
            self.blocks[self.len / BLOCK].starts |= 1 << (self.len % BLOCK);
        }
        self.len += 1;
        Ok(())
    }

    #[inline]
    fn at(&self, edge: usize) -> Vertex {
        let Block { starts, before } = self.blocks[edge / BLOCK];
        self.vertices[(before + (starts << (BLOCK - 1 - edge % BLOCK)).count_ones() - 1) as usize]
    }

    #[inline]
    fn run_length(&self, edge: usize) -> usize {
        let starts = |block: usize| self.blocks.get(block).map_or(0, |block| u64::from(block.starts));
        let later = (starts(edge / BLOCK) | starts(edge / BLOCK + 1) << BLOCK) >> (edge % BLOCK) >> 1;
        (1 + later.trailing_zeros() as usize).min(self.len - edge).min(Sources::LONGEST_RUN)
    }
}

/// It reads as a list. Only the methods here leave it packed.
#[derive(Debug)]
pub(crate) struct Sources {
    listed: OnceLock<Buffer<Vertex>>,
    /// These count only while there is no list.
    packed: Packed,
    unwritten: Mutex<Buffer<Vertex>>,
}

impl Sources {
    /// Longer runs are reported in pieces.
    pub(crate) const LONGEST_RUN: usize = 30;

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.listed.get().map_or(self.packed.len, |listed| listed.len())
    }

    #[inline(always)]
    pub(crate) fn at(&self, edge: Edge) -> Vertex {
        match self.listed.get() {
            Some(listed) => listed[edge as usize],
            None => self.packed.at(edge as usize),
        }
    }

    /// As [`at`](Self::at), for a loop. It looks only once whether there is a list.
    #[inline(always)]
    pub(crate) fn reader(&self) -> impl Fn(usize) -> Vertex + Copy {
        let listed = self.listed.get().map_or(&[][..], |listed| listed);
        move |edge| listed.get(edge).copied().unwrap_or_else(|| self.packed_at(edge))
    }

    #[cold]
    #[inline(never)]
    fn packed_at(&self, edge: usize) -> Vertex {
        self.packed.at(edge)
    }

    /// How many edges in a row have the source of `first`, from that one on.
    #[inline(always)]
    pub(crate) fn run_length(&self, first: Edge) -> usize {
        let Some(listed) = self.listed.get() else { return self.packed.run_length(first as usize) };
        let rest = &listed[first as usize..];
        rest.iter().take(Self::LONGEST_RUN).take_while(|&&from| from == rest[0]).count()
    }

    /// The runs of the edges from `first` on, each with its source.
    #[inline]
    pub(crate) fn runs_from(&self, mut first: usize) -> impl Iterator<Item = (Vertex, Range<usize>)> {
        let end = self.len();
        std::iter::from_fn(move || {
            let edge = (first < end).then_some(first as Edge)?;
            first += self.run_length(edge);
            Some((self.at(edge), edge as usize..first))
        })
    }

    /// After this, adding so many cannot fail.
    #[inline(always)]
    pub(super) fn reserve(&mut self, more: usize) -> Result<(), Refused> {
        let packed = &mut self.packed;
        if let Some(listed) = self.listed.get_mut() {
            if packed.room > 0 {
                *packed = Packed::default();
            }
            return listed.reserve(more);
        }
        packed.vertices.reserve(more)?;
        if packed.len + more > packed.room { self.make_room(more) } else { Ok(()) }
    }

    #[cold]
    fn make_room(&mut self, more: usize) -> Result<(), Refused> {
        let packed = &mut self.packed;
        let room = packed.len + more.max(packed.len);
        packed.blocks.reserve_exact(room.div_ceil(BLOCK) - packed.blocks.len())?;
        let list = self.unwritten.get_mut().unwrap_or_else(PoisonError::into_inner);
        list.reserve_exact(room - list.len())?;
        packed.room = room;
        Ok(())
    }

    /// Needs [room](Self::reserve).
    #[inline(always)]
    pub(super) fn push(&mut self, from: Vertex) -> Result<(), Refused> {
        match self.listed.get_mut() {
            Some(listed) => listed.push(from),
            None => self.packed.push(from),
        }
    }

    /// Needs [room](Self::reserve).
    #[inline]
    pub(super) fn extend_from_slice(&mut self, sources: &[Vertex]) -> Result<(), Refused> {
        match self.listed.get_mut() {
            Some(listed) => listed.extend_from_slice(sources),
            None => sources.iter().try_for_each(|&from| self.packed.push(from)),
        }
    }

    pub(super) fn pack(&mut self, watch: &Watch) -> Result<()> {
        let Some(listed) = self.listed.get_mut() else { return Ok(()) };
        let mut packed = Packed { room: listed.capacity(), ..Packed::default() };
        packed.blocks.reserve_exact(packed.room.div_ceil(BLOCK))?;
        for run in watch.runs(listed.len()) {
            listed[run?].iter().try_for_each(|&from| packed.push(from))?;
        }
        (self.unwritten, self.packed) = (Mutex::new(Buffer::with_capacity(packed.room)?), packed);
        self.listed.take();
        Ok(())
    }

    /// Writes the list, in a way that can be stopped.
    #[inline]
    pub(crate) fn unpack(&self, watch: &Watch) -> Result<()> {
        if self.listed.get().is_some() {
            return Ok(());
        }
        // The lock is not held while the host's callbacks run.
        watch.unmetered(|| watch.in_runs(self.packed.len, |run| self.write_up_to(run.end)))
    }

    #[cold]
    fn write_up_to(&self, end: usize) {
        let mut list = self.unwritten.lock().unwrap_or_else(PoisonError::into_inner);
        if self.listed.get().is_some() {
            return;
        }
        let edges = list.len().min(end)..end;
        list.extend(edges.map(|edge| self.packed.at(edge))).expect("room was reserved");
        if end == self.packed.len {
            self.listed.get_or_init(|| std::mem::take(&mut *list));
        }
    }

    #[cold]
    #[inline(never)]
    fn unpacked(&self) -> &Buffer<Vertex> {
        self.write_up_to(self.packed.len);
        self.listed.get().expect("all of it was written")
    }
}

impl From<Buffer<Vertex>> for Sources {
    fn from(listed: Buffer<Vertex>) -> Self {
        Self { listed: listed.into(), packed: Packed::default(), unwritten: Mutex::default() }
    }
}

impl Default for Sources {
    fn default() -> Self {
        Buffer::new().into()
    }
}

impl Deref for Sources {
    type Target = Buffer<Vertex>;

    #[inline]
    fn deref(&self) -> &Buffer<Vertex> {
        self.listed.get().unwrap_or_else(|| self.unpacked())
    }
}

impl<'a> IntoIterator for &'a Sources {
    type Item = &'a Vertex;
    type IntoIter = std::slice::Iter<'a, Vertex>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_sources_read_as_the_plain_list() {
        let (mut sources, mut plain) = (Sources::default(), Vec::new());
        for step in 0..60 {
            if step % 9 == 0 {
                sources.pack(&Watch::unlimited()).unwrap();
            }
            let run = vec![step * step % 7; [1, 2, 0, 29, 1, 30, 31, 3, 32, 70, 33][step as usize % 11]];
            sources.reserve(run.len()).unwrap();
            sources.extend_from_slice(&run).unwrap();
            plain.extend(run);
            assert_eq!((sources.len(), sources.listed.get().is_some()), (plain.len(), step % 9 > 6));
            for (edge, &from) in plain.iter().enumerate() {
                let length = plain[edge..].iter().take_while(|&&other| other == from).count();
                assert_eq!((sources.at(edge as Edge), sources.reader()(edge)), (from, from));
                assert_eq!(sources.run_length(edge as Edge), length.min(Sources::LONGEST_RUN));
            }
            match step % 9 {
                // An interrupted call leaves the list half written.
                3 => sources.write_up_to(plain.len() / 2),
                6 => assert_eq!(sources[..], plain),
                _ => {}
            }
        }
    }
}
