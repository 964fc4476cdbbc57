//! The statements that `.muller` and PGSolver share: `id … owner successors "name";` and `start id;`.

use super::Format;
use super::numbering::{IdList, Numbering};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::text::Scanner;
use crate::text::scanner::plain_number;
use crate::{Error, Game, MAX_VERTICES, Player, Result, Vertex};

/// The most bytes of plain statements between two ticks of the watch.
const PLAIN_RUN: usize = 1 << 20;

/// An arena as its file lists it, before ids are turned into vertices.
#[derive(Default)]
pub(crate) struct Listing {
    /// The id of each vertex listed; empty for as long as each is its own place in the listing.
    ids: IdList,
    owners: Buffer<Player>,
    /// Each edge's source, by its place in the listing.
    sources: Buffer<u32>,
    targets: IdList,
    mentions: IdList,
    names: Buffer<u8>,
    /// The place of each named vertex, and where its name ends in `names`.
    named: Buffer<(u32, usize)>,
    start: Option<u64>,
    id_check: Option<IdCheck>,
    ending: Ending,
}

/// How the statements so far end. Neither format marks its end, so this is a rare sign of a cut.
#[derive(Clone, Copy, Default)]
struct Ending {
    had_semicolon: bool,
    /// Where the last statement ends, if it lacks the semicolon that the one before it has.
    abrupt: Option<usize>,
}

/// Checks each id as it is read. That needs all definitions, so it is a second pass, made only for a faulty
/// file, and the first need not remember where anything stood.
struct IdCheck {
    numbering: Numbering,
    definitions: Buffer<Option<usize>>,
}

/// An arena that has been read.
pub(crate) struct Listed {
    /// With ids, names and any stated start, and no condition yet.
    pub(crate) game: Game,
    /// The vertices that [`Listing::mention_list`] read, in order.
    pub(crate) mentions: Buffer<Vertex>,
    /// The vertex at each place of the listing; empty if each is its own place.
    order: Buffer<Vertex>,
}

/// Builds the arena whose statements `parse` hands to a [`Listing`]. To find a faulty id, it runs `parse` again.
pub(crate) fn read<T>(
    scanner: &mut Scanner,
    watch: &Watch,
    parse: impl Fn(&mut Scanner, &mut Listing, &Watch) -> Result<T>,
) -> Result<(Listed, T)> {
    let mut again = *scanner;
    let mut listing = Listing::default();
    let parsed = parse(scanner, &mut listing, watch)?;
    let abrupt = listing.ending.abrupt;
    let numbering = match listing.finish(watch)? {
        Ok(mut listed) => {
            if let Some(end) = abrupt {
                let message =
                    "the file may be cut short: its last statement lacks the `;` that the others have";
                listed.game.add_note(scanner.note_at(end, message));
            }
            return Ok((listed, parsed));
        }
        Err(numbering) => numbering,
    };
    drop(parsed);
    let id_check = IdCheck { definitions: Buffer::filled(numbering.count(), None)?, numbering };
    parse(&mut again, &mut Listing { id_check: Some(id_check), ..Listing::default() }, watch)?;
    Err(Error::Internal("a faulty id was not found again".into()))
}

impl Listing {
    /// As [`Scanner::next_statement`], and notes how the statement before it ended.
    #[inline]
    pub(super) fn next_statement(&mut self, scanner: &mut Scanner, watch: &Watch) -> Result<bool> {
        let before = scanner.text()[..scanner.offset()].trim_ascii_end();
        scanner.skip_comments(watch)?;
        if !before.is_empty() {
            let has_semicolon = before.ends_with(b";") || scanner.peek() == Some(b';');
            let abrupt = (self.ending.had_semicolon && !has_semicolon).then_some(before.len());
            self.ending = Ending { had_semicolon: has_semicolon, abrupt };
        }
        scanner.next_statement(watch)
    }

    pub(super) fn ends_abruptly(&self) -> bool {
        self.ending.abrupt.is_some()
    }

    /// Reads the id that begins a vertex's statement.
    #[inline]
    pub(crate) fn id(&mut self, scanner: &mut Scanner) -> Result<()> {
        let offset = scanner.offset();
        let id = scanner.number("a vertex's id")?;
        if let Some(id_check) = &mut self.id_check {
            id_check.define(id, scanner, offset)?;
        }
        self.define(id)
    }

    /// Gives `id` to the vertex whose owner comes next.
    #[inline(always)]
    fn define(&mut self, id: u64) -> Result<()> {
        let place = self.owners.len();
        if id == place as u64 && self.ids.len() == 0 && place < MAX_VERTICES {
            return Ok(());
        }
        self.define_out_of_place(id, place)
    }

    fn define_out_of_place(&mut self, id: u64, place: usize) -> Result<()> {
        if place == MAX_VERTICES {
            return Err(Error::Limit(format!("a game can have at most {MAX_VERTICES} vertices")));
        }
        for earlier in self.ids.len()..place {
            self.ids.push(earlier as u64)?;
        }
        Ok(self.ids.push(id)?)
    }

    /// Reads vertices for as long as they are spelled as programs write them, `id owner a,b;` or, given
    /// `priorities`, `id priority owner a,b;`, with or without a name, and tells whether there were any.
    ///
    /// This is [`id`](Self::id) and [`vertex`](Self::vertex) without their checks for other spellings.
    #[inline]
    pub(crate) fn plain_vertices(
        &mut self,
        scanner: &mut Scanner,
        mut priorities: Option<&mut Buffer<u64>>,
        watch: &Watch,
    ) -> Result<bool> {
        let (text, first) = (scanner.text(), scanner.offset());
        let mut offset = first;
        while self.id_check.is_none() && offset - first < PLAIN_RUN {
            let edges = self.sources.len();
            let Some(end) = self.plain_vertex(text, offset, priorities.as_deref_mut())? else {
                self.sources.truncate(edges);
                self.targets.truncate(edges);
                break;
            };
            offset = end;
        }
        scanner.seek(offset);
        watch.tick(offset - first)?;
        Ok(offset > first)
    }

    /// The offset after the plain statement at `start`. If there is none, it may have added edges.
    #[inline(always)]
    fn plain_vertex(
        &mut self,
        text: &[u8],
        start: usize,
        priorities: Option<&mut Buffer<u64>>,
    ) -> Result<Option<usize>> {
        let Some((id, b' ', mut offset)) = plain_number(text, start) else { return Ok(None) };
        let mut priority = 0;
        if priorities.is_some() {
            let Some((value, b' ', after)) = plain_number(text, offset) else { return Ok(None) };
            (priority, offset) = (value, after);
        }
        let Some(&[owner @ (b'0' | b'1'), b' ']) = text.get(offset..offset + 2) else { return Ok(None) };
        offset += 2;
        let place = self.owners.len() as u32;
        loop {
            let Some((target, separator, after)) = plain_number(text, offset) else { return Ok(None) };
            self.sources.push(place)?;
            self.targets.push(target)?;
            offset = after;
            match separator {
                b',' if offset - start < PLAIN_RUN => {}
                b';' => break,
                b' ' => {
                    let Some(name) = plain_name(&text[offset..]) else { return Ok(None) };
                    self.names.extend_from_slice(name)?;
                    self.named.push((place, self.names.len()))?;
                    offset += name.len() + br#""";"#.len();
                    break;
                }
                _ => return Ok(None),
            }
        }
        self.define(id)?;
        self.owners.push(if owner == b'0' { Player::Zero } else { Player::One })?;
        if let Some(priorities) = priorities {
            priorities.push(priority)?;
        }
        Ok(Some(offset + text.get(offset..offset + 2).map_or(0, line_end_length)))
    }

    /// Reads the rest of a vertex's statement: the owner, any successors, any name, and the end.
    #[inline]
    pub(crate) fn vertex(&mut self, scanner: &mut Scanner, format: Format, watch: &Watch) -> Result<()> {
        let place = self.owners.len() as u32;
        scanner.skip_wrap(1, watch)?;
        self.owners.push(owner(scanner)?)?;
        scanner.skip_wrap(0, watch)?;
        let has_successors = scanner.at_digit();
        if has_successors {
            id_list(scanner, "a successor", self.id_check.as_ref(), watch, |id| {
                self.sources.push(place)?;
                Ok(self.targets.push(id)?)
            })?;
        }
        if scanner.peek() == Some(b'"') {
            match format {
                Format::PgSolver => scanner.quoted_or_verbatim(&mut self.names)?,
                _ => scanner.quoted(&mut self.names)?,
            }
            self.named.push((place, self.names.len()))?;
        } else if !scanner.at_statement_end() {
            let first = if has_successors { "`,`" } else { "a successor" };
            return Err(scanner.expected(format_args!("{first}, a name in double quotes or `;`")));
        }
        scanner.end_statement()
    }

    /// Reads what follows the keyword `start`.
    pub(crate) fn start(&mut self, scanner: &mut Scanner, watch: &Watch) -> Result<()> {
        scanner.skip_wrap(0, watch)?;
        let offset = scanner.offset();
        let id = reference(scanner, "the start vertex", self.id_check.as_ref())?;
        match self.start.replace(id) {
            Some(earlier) if earlier != id => {
                Err(scanner.error_at(offset, format_args!("the start is already vertex {earlier}")))
            }
            _ => scanner.end_statement(),
        }
    }

    /// Reads ids with commas between them, and returns how many [`Listed::mentions`] there are so far.
    pub(super) fn mention_list(&mut self, scanner: &mut Scanner, what: &str, watch: &Watch) -> Result<usize> {
        id_list(scanner, what, self.id_check.as_ref(), watch, |id| Ok(self.mentions.push(id)?))?;
        Ok(self.mentions.len())
    }

    /// The arena or, if an id is undefined or defined twice, the numbering with which to find that.
    pub(super) fn finish(self, watch: &Watch) -> Result<Result<Listed, Numbering>> {
        let numbering = match self.ids.len() {
            0 => Numbering::identity(self.owners.len()),
            _ => Numbering::new(&self.ids, watch)?,
        };
        let Some(mut listed) = self.resolve(&numbering, watch)? else { return Ok(Err(numbering)) };
        listed.game.set_ids(numbering.count(), numbering.into_ids())?;
        Ok(Ok(listed))
    }

    fn resolve(mut self, numbering: &Numbering, watch: &Watch) -> Result<Option<Listed>> {
        let start = self.start.map(|id| numbering.vertex(id));
        let (Some(order), Some(targets), Some(mentions), true) = (
            numbering.resolve(self.ids, watch)?,
            numbering.resolve(self.targets, watch)?,
            numbering.resolve(self.mentions, watch)?,
            numbering.count() == self.owners.len() && start != Some(None),
        ) else {
            return Ok(None);
        };
        let mut listed = Listed { game: Game::new(), mentions, order };
        if !listed.order.is_empty() {
            watch.in_runs(self.sources.len(), |run| {
                self.sources[run].iter_mut().for_each(|source| *source = listed.vertex(*source));
            })?;
        }
        listed.game = Game::on(Arena::new(listed.by_vertex(self.owners, watch)?, self.sources, targets)?);
        listed.game.set_start(start.flatten())?;
        let names = std::str::from_utf8(&self.names).map_err(|error| Error::Internal(error.to_string()))?;
        let mut begin = 0;
        for &(place, end) in &self.named {
            watch.tick(end - begin + 1)?;
            listed.game.set_name(listed.vertex(place), &names[begin..end])?;
            begin = end;
        }
        Ok(Some(listed))
    }
}

impl Listed {
    /// The vertex whose statement had this place in the file, from 0.
    pub(crate) fn vertex(&self, place: u32) -> Vertex {
        self.order.get(place as usize).copied().unwrap_or(place)
    }

    /// Sorts one value for each vertex from the file's order into that of the vertices.
    pub(crate) fn by_vertex<T: Copy>(&self, listed: Buffer<T>, watch: &Watch) -> Result<Buffer<T>> {
        if self.order.is_empty() {
            return Ok(listed);
        }
        let mut sorted = Buffer::from_slice(&listed)?;
        watch.in_runs(listed.len(), |run| run.for_each(|at| sorted[self.order[at] as usize] = listed[at]))?;
        Ok(sorted)
    }
}

impl IdCheck {
    #[cold]
    fn define(&mut self, id: u64, scanner: &Scanner, offset: usize) -> Result<()> {
        let vertex = self.numbering.vertex(id);
        let Some(first) = vertex.and_then(|vertex| self.definitions[vertex as usize].replace(offset)) else {
            return Ok(());
        };
        let line = scanner.place(first).0;
        Err(scanner.error_at(offset, format_args!("vertex {id} is defined twice, first on line {line}")))
    }
}

/// The name in a `"name";` at the start of `text`, if it is printable ASCII with no escape.
fn plain_name(text: &[u8]) -> Option<&[u8]> {
    let inside = text.strip_prefix(b"\"")?;
    let length =
        inside.iter().position(|&byte| !matches!(byte, b' '..=b'~') || byte == b'"' || byte == b'\\')?;
    inside[length..].starts_with(b"\";").then(|| &inside[..length])
}

#[inline(always)]
fn line_end_length(next: &[u8]) -> usize {
    match next {
        [b'\n', _] => 1,
        [b'\r', b'\n'] => 2,
        _ => 0,
    }
}

#[inline(always)]
fn owner(scanner: &mut Scanner) -> Result<Player> {
    scanner.skip_blanks();
    let offset = scanner.offset();
    match scanner.number("the owner, 0 or 1")? {
        owner @ (0 | 1) => Ok(if owner == 0 { Player::Zero } else { Player::One }),
        other => Err(scanner.error_at(offset, format_args!("the owner is {other}, but must be 0 or 1"))),
    }
}

/// Reads an id that some statement has to define.
#[inline(always)]
fn reference(scanner: &mut Scanner, what: &str, id_check: Option<&IdCheck>) -> Result<u64> {
    let offset = scanner.offset();
    let id = scanner.number(what)?;
    if id_check.is_some_and(|id_check| id_check.numbering.vertex(id).is_none()) {
        return Err(scanner.error_at(offset, format_args!("vertex {id} is {what}, but is not defined")));
    }
    Ok(id)
}

/// Reads one or more ids. The list goes on over the end of a line at a comma.
#[inline(always)]
fn id_list(
    scanner: &mut Scanner,
    what: &str,
    id_check: Option<&IdCheck>,
    watch: &Watch,
    mut take: impl FnMut(u64) -> Result<()>,
) -> Result<()> {
    loop {
        take(reference(scanner, what, id_check)?)?;
        scanner.skip_wrap(0, watch)?;
        if !scanner.eat(b',') {
            return Ok(());
        }
        scanner.skip_comments(watch)?;
    }
}
