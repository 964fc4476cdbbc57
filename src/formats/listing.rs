//! The statements that `.muller` and PGSolver share: `id … owner successors "name";` and `start id;`.

use std::mem;

use super::Format;
use super::numbering::{IdList, Numbering};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::text::Scanner;
use crate::text::scanner::plain_number;
use crate::{Error, Game, MAX_VERTICES, Note, Player, Result, Vertex};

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
    /// Where the name at each place starts and ends in `names`, up to the last place that has one.
    name_spans: Buffer<(usize, usize)>,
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

/// Checks each id as it is read, up to the first fault. That needs all definitions, so it is a second pass, made only
/// for a faulty file, and the first need not remember where anything stood.
pub(super) struct IdCheck {
    numbering: Numbering,
    /// Where each vertex was defined; empty if a second definition is no fault.
    definitions: Buffer<Option<usize>>,
    /// The places of the listing whose successors do not count.
    ignored: Buffer<bool>,
}

/// An arena that has been read.
pub(crate) struct Listed {
    /// With ids, names and any stated start, and no condition yet.
    pub(crate) game: Game,
    /// The vertices that [`Listing::mention_list`] read, in order.
    pub(crate) mentions: Buffer<Vertex>,
    /// Whether the game has a note that its last statement lacks a semicolon.
    pub(crate) ends_abruptly: bool,
    /// The vertex at each place of the listing; empty if each is its own place.
    order: Buffer<Vertex>,
    count: usize,
}

/// Builds the arena whose statements `parse` hands to a [`Listing`]. To find a faulty id, it runs `parse` again.
pub(crate) fn read<T>(
    scanner: &mut Scanner,
    format: Format,
    watch: &Watch,
    parse: impl Fn(&mut Scanner, &mut Listing, &Watch) -> Result<T>,
) -> Result<(Listed, T)> {
    let beginning = *scanner;
    let find_fault = |id_check| {
        let mut listing = Listing { id_check: Some(id_check), ..Listing::default() };
        let found = parse(&mut { beginning }, &mut listing, watch).err();
        found.unwrap_or_else(|| Error::Internal("a faulty id was not found again".into()))
    };
    let mut listing = Listing::default();
    let parsed = parse(scanner, &mut listing, watch)?;
    let abrupt = listing.ending.abrupt;
    let mut listed = match listing.finish(format, watch)? {
        Ok(listed) => listed,
        Err(id_check) => {
            drop(parsed);
            return Err(find_fault(id_check));
        }
    };
    if let Some(id_check) = listed.redefinitions(watch)? {
        let more = match listed.order.len() - listed.count - 1 {
            0 => String::new(),
            more => format!(", here and in {more} more"),
        };
        let mut note = Note::from_error(find_fault(id_check))?;
        note.message += &format!("; as in PGSolver, the last definition counts{more}");
        listed.game.add_note(note);
    }
    if let Some(end) = abrupt {
        let message = "the file may be cut short: its last statement lacks the `;` that the others have";
        listed.game.add_note(scanner.note_at(end, message));
    }
    Ok((listed, parsed))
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
                    self.end_name(place)?;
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

    /// Gives the vertex at `place` what was added to `names` since the last one.
    #[inline(always)]
    fn end_name(&mut self, place: u32) -> Result<()> {
        let start = self.name_spans.last().map_or(0, |span| span.1);
        if self.name_spans.len() < place as usize {
            self.name_spans.resize(place as usize, (0, 0))?;
        }
        Ok(self.name_spans.push((start, self.names.len()))?)
    }

    /// Makes room for the vertices of `text`, as far as its punctuation shows them, and returns their number.
    ///
    /// Growing step by step would touch twice the memory, and in a small file fresh pages cost more than parsing.
    pub(super) fn make_room(&mut self, text: &[u8]) -> Result<usize> {
        let count = |wanted| {
            let in_run =
                |run: &[u8]| usize::from(run.iter().map(|&byte| u8::from(byte == wanted)).sum::<u8>());
            text.chunks(224).map(in_run).sum::<usize>()
        };
        // The shortest vertex takes six bytes.
        let vertices = count(b';').min(text.len() / 6);
        let edges = vertices + count(b',').min(text.len() / 2);
        self.owners.reserve_exact(vertices)?;
        self.sources.reserve_exact(edges)?;
        self.targets.reserve_exact(edges)?;
        self.name_spans.reserve_exact(vertices.min(count(b'"') / 2))?;
        Ok(vertices)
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
            let id_check =
                self.id_check.as_ref().filter(|check| check.ignored.get(place as usize) != Some(&true));
            id_list(scanner, "a successor", id_check, watch, |id| {
                self.sources.push(place)?;
                Ok(self.targets.push(id)?)
            })?;
        }
        if scanner.peek() == Some(b'"') {
            match format {
                Format::PgSolver => scanner.quoted_or_verbatim(&mut self.names)?,
                _ => scanner.quoted(&mut self.names)?,
            }
            self.end_name(place)?;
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

    /// The arena or, if an id is faulty, the check that finds it. Only PGSolver lets a vertex be defined again.
    pub(super) fn finish(mut self, format: Format, watch: &Watch) -> Result<Result<Listed, IdCheck>> {
        let numbering = match self.ids.len() {
            0 => Numbering::identity(self.owners.len()),
            _ => Numbering::new(&self.ids, watch)?,
        };
        let order = numbering.resolve(mem::take(&mut self.ids), watch)?.expect("each id is numbered");
        let mut replaced = Buffer::new();
        if numbering.count() < self.owners.len() {
            if format != Format::PgSolver {
                let definitions = watch.filled(numbering.count(), None)?;
                return Ok(Err(IdCheck { numbering, definitions, ignored: replaced }));
            }
            replaced = self.drop_replaced(&order, watch)?;
        }
        let Some(mut listed) = self.resolve(&numbering, order, watch)? else {
            return Ok(Err(IdCheck { numbering, definitions: Buffer::new(), ignored: replaced }));
        };
        listed.game.set_ids(numbering.count(), numbering.into_ids())?;
        Ok(Ok(listed))
    }

    /// Drops the edges of each definition that a later one replaces, and tells which places those are.
    #[cold]
    fn drop_replaced(&mut self, order: &[Vertex], watch: &Watch) -> Result<Buffer<bool>> {
        let mut last = watch.filled(order.len(), 0)?;
        watch.in_runs(order.len(), |run| run.for_each(|place| last[order[place] as usize] = place))?;
        let replaced = watch.tabulate(order.len(), |place| last[order[place] as usize] != place)?;
        let (sources, targets) = (mem::take(&mut self.sources), mem::take(&mut self.targets));
        for (edge, &source) in sources.iter().enumerate() {
            watch.tick(1)?;
            if !replaced[source as usize] {
                self.sources.push(source)?;
                self.targets.push(targets.get(edge))?;
            }
        }
        Ok(replaced)
    }

    fn resolve(
        mut self,
        numbering: &Numbering,
        order: Buffer<Vertex>,
        watch: &Watch,
    ) -> Result<Option<Listed>> {
        let (start, ends_abruptly) = (self.start.map(|id| numbering.vertex(id)), self.ends_abruptly());
        let (Some(targets), Some(mentions), false) = (
            numbering.resolve(self.targets, watch)?,
            numbering.resolve(self.mentions, watch)?,
            start == Some(None),
        ) else {
            return Ok(None);
        };
        let mut listed =
            Listed { game: Game::new(), mentions, ends_abruptly, order, count: numbering.count() };
        if !listed.order.is_empty() {
            watch.in_runs(self.sources.len(), |run| {
                self.sources[run].iter_mut().for_each(|source| *source = listed.vertex(*source));
            })?;
        }
        listed.game = Game::on(Arena::new(listed.by_vertex(self.owners, watch)?, self.sources, targets)?);
        listed.game.set_start(start.flatten())?;
        if !self.name_spans.is_empty() {
            watch.grow(&mut self.name_spans, listed.order.len(), (0, 0))?;
            let spans = listed.by_vertex(self.name_spans, watch)?;
            listed.game.set_names(self.names, spans);
        }
        Ok(Some(listed))
    }
}

impl Listed {
    /// The vertex whose statement had this place in the file, from 0.
    pub(crate) fn vertex(&self, place: u32) -> Vertex {
        self.order.get(place as usize).copied().unwrap_or(place)
    }

    /// Sorts one value for each vertex from the file's order into that of the vertices. The last one counts.
    pub(crate) fn by_vertex<T: Copy>(&self, listed: Buffer<T>, watch: &Watch) -> Result<Buffer<T>> {
        if self.order.is_empty() {
            return Ok(listed);
        }
        let mut sorted = Buffer::from_slice(&listed)?;
        watch.in_runs(listed.len(), |run| run.for_each(|at| sorted[self.order[at] as usize] = listed[at]))?;
        sorted.truncate(self.count);
        Ok(sorted)
    }

    /// The check that finds the first vertex to be defined again, if there is one.
    fn redefinitions(&self, watch: &Watch) -> Result<Option<IdCheck>> {
        if self.order.len() <= self.count {
            return Ok(None);
        }
        let mut ids = IdList::default();
        for id in (0..self.count as Vertex).filter_map(|vertex| self.game.id(vertex)) {
            watch.tick(1)?;
            ids.push(id)?;
        }
        let (definitions, ignored) = (watch.filled(self.count, None)?, watch.filled(self.order.len(), true)?);
        Ok(Some(IdCheck { numbering: Numbering::new(&ids, watch)?, definitions, ignored }))
    }
}

impl IdCheck {
    #[cold]
    fn define(&mut self, id: u64, scanner: &Scanner, offset: usize) -> Result<()> {
        let vertex = self.numbering.vertex(id);
        let Some(first) =
            vertex.and_then(|vertex| self.definitions.get_mut(vertex as usize)?.replace(offset))
        else {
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
