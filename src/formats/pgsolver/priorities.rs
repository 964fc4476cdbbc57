//! The priorities of the vertices: one each, or several in a generalised parity game.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::formats::listing::{Listed, Listing};
use crate::text::Scanner;
use crate::{Colour, Error, Formula, Priority, Result, Term};

/// The priorities as the file lists them.
pub(super) struct Priorities {
    listed: Buffer<Priority>,
    /// How many each vertex has, and what has said so.
    width: Option<(u64, &'static str)>,
}

const FIRST: &str = "the first vertex has";

impl Priorities {
    pub(super) fn new(declared_width: Option<u64>, room: usize) -> Result<Self> {
        Ok(Self {
            listed: Buffer::with_capacity(room)?,
            width: declared_width.map(|width| (width, "the header says")),
        })
    }

    pub(super) fn len(&self) -> usize {
        self.listed.len()
    }

    /// As [`Listing::plain_vertices`], which takes vertices with one priority.
    #[inline]
    pub(super) fn plain_vertices(
        &mut self,
        scanner: &mut Scanner,
        listing: &mut Listing,
        watch: &Watch,
    ) -> Result<bool> {
        let found = matches!(self.width, None | Some((1, _)))
            && listing.plain_vertices(scanner, Some(&mut self.listed), watch)?;
        if found {
            self.width.get_or_insert((1, FIRST));
        }
        Ok(found)
    }

    /// Reads the priorities of one vertex, which have commas between them.
    pub(super) fn read(&mut self, scanner: &mut Scanner, watch: &Watch) -> Result<()> {
        scanner.skip_wrap(2, watch)?;
        scanner.skip_wrap(0, watch)?;
        let (offset, before) = (scanner.offset(), self.listed.len());
        loop {
            self.listed.push(scanner.number("a priority")?)?;
            scanner.skip_wrap(0, watch)?;
            if !scanner.eat(b',') {
                break;
            }
            scanner.skip_comments(watch)?;
        }
        let count = (self.listed.len() - before) as u64;
        let (width, source) = *self.width.get_or_insert((count, FIRST));
        if count != width {
            let noun = if count == 1 { "priority" } else { "priorities" };
            return Err(scanner
                .error_at(offset, format_args!("this vertex has {count} {noun}, but {source} {width}")));
        }
        Ok(())
    }

    /// Gives the game its condition.
    pub(super) fn apply(self, listed: &mut Listed, watch: &Watch) -> Result<()> {
        match self.width {
            Some((width @ 2.., _)) if !self.listed.is_empty() => {
                self.generalised(width as usize, listed, watch)
            }
            _ => {
                let priorities = listed.by_vertex(self.listed, watch)?;
                listed.game.set_priorities(0, &priorities)
            }
        }
    }

    /// Makes a colour of each priority in use in each column, and asks for max-even parity on every column.
    fn generalised(&self, width: usize, listed: &mut Listed, watch: &Watch) -> Result<()> {
        let mut meanings = watch.tabulate(self.listed.len(), |at| (at % width, self.listed[at]))?;
        watch.sort(&mut meanings)?;
        meanings.dedup();
        if Colour::try_from(meanings.len()).is_err() {
            return Err(Error::Limit(format!("a game can have at most {} colours", Colour::MAX)));
        }
        let (mut terms, mut first) = (Buffer::new(), 0);
        for column in meanings.chunk_by(|a, b| a.0 == b.0) {
            watch.tick(column.len())?;
            let colours = (first..first + column.len() as Colour).zip(column.iter().map(|of| of.1 % 2 == 0));
            terms.extend(
                colours.clone().rev().map(|(c, even)| if even { Term::Inf(c) } else { Term::Fin(c) }),
            )?;
            terms.extend(colours.skip(1).map(|(_, even)| if even { Term::Or } else { Term::And }))?;
            terms.extend((first > 0).then_some(Term::And))?;
            first += column.len() as Colour;
        }
        listed.game.set_formula(Formula::from_terms(&terms)?)?;
        let mut colours = Buffer::new();
        for (place, row) in (0..).zip(self.listed.chunks(width)) {
            watch.tick(8 * width)?;
            colours.clear();
            let colour = |meaning| meanings.partition_point(|&other| other < meaning) as Colour;
            colours.extend(row.iter().copied().enumerate().map(colour))?;
            listed.game.set_vertex_colours(listed.vertex(place), &colours)?;
        }
        Ok(())
    }
}
