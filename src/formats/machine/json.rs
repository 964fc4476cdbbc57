//! Reads a machine from JSON. Version 1 has a transition for every step of a play, and version 2 none that is idle.

use std::ops::Range;

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::strategy::{Draft, Edges, helper_id};
use crate::text::Scanner;
use crate::{Machine, Player, Result, Transition, Vertex};

const LATEST: u32 = 2;

pub(super) fn read(mut text: Scanner, watch: &Watch) -> Result<Machine> {
    watch.phase("reading", text.text().len())?;
    text.skip_space();
    if text.peek() != Some(b'{') {
        return Err(text.expected("a machine in JSON, which begins with `{`"));
    }
    let mut file = File::default();
    let fields = ["format", "version", "player", "states", "transitions", "initial", "edges", "names"];
    text.json_record(&fields, 5, watch, |text, field| file.field(text, field, watch))?;
    text.skip_space();
    if text.peek().is_some() {
        return Err(text.expected("the end of the file"));
    }
    file.finish(&text, watch)
}

/// What a file has said so far. Vertices are numbered as they appear.
#[derive(Default)]
struct File {
    version: u32,
    player: Option<Player>,
    /// The number of states and each transition, with their offsets.
    states: (u32, usize),
    transitions: Buffer<(Transition, usize)>,
    edges: Edges,
    edges_offset: usize,
    /// The halves of each id, after the empty list.
    ids: ListTable,
    /// The part of `text` that names each vertex.
    names: Buffer<Option<Range<usize>>>,
    text: Buffer<u8>,
}

/// Takes `3.0` too, which languages with one type of number write, as long as that type holds it exactly.
fn whole(text: &mut Scanner, what: &str) -> Result<u64> {
    let number = text.number(what)?;
    let mut ahead = *text;
    if number < 1 << 53
        && ahead.eat(b'.')
        && !ahead.take_while(|byte| byte == b'0').is_empty()
        && !ahead.at_digit()
    {
        *text = ahead;
    }
    Ok(number)
}

/// A number of 32 bits, in quotes or not.
fn number(text: &mut Scanner, what: &str) -> Result<u32> {
    perhaps_quoted(text, |text| {
        let (at, number) = (text.offset(), whole(text, what)?);
        let fitting = u32::try_from(number).ok().filter(|&number| number != u32::MAX);
        fitting.ok_or_else(|| text.error_at(at, format_args!("{number} is too large for {what}")))
    })
}

fn perhaps_quoted<T>(text: &mut Scanner, take: impl FnOnce(&mut Scanner) -> Result<T>) -> Result<T> {
    let (is_quoted, value) = (text.eat(b'"'), take(text)?);
    if is_quoted && !text.eat(b'"') { Err(text.expected("`\"`")) } else { Ok(value) }
}

fn or_null<T>(text: &mut Scanner, take: impl FnOnce(&mut Scanner) -> Result<T>) -> Result<Option<T>> {
    if text.keyword("null") { Ok(None) } else { take(text).map(Some) }
}

fn vertex(text: &mut Scanner, ids: &mut ListTable, watch: &Watch) -> Result<Vertex> {
    let id = perhaps_quoted(text, |text| match text.eat(b'_') {
        true => number(text, "a helper vertex").map(helper_id),
        false => whole(text, "a vertex's id"),
    })?;
    Ok(ids.intern_watched(&[id as u32, (id >> 32) as u32], watch)? - 1)
}

impl File {
    fn field(&mut self, text: &mut Scanner, field: &str, watch: &Watch) -> Result<()> {
        let at = text.offset();
        match field {
            "format" => {
                let mut format = Buffer::new();
                text.json_string(&mut format)?;
                if format[..] != *b"muller-mealy" {
                    return Err(text.error_at(at, "a machine has the format \"muller-mealy\""));
                }
            }
            "version" => match number(text, "a version")? {
                version @ 1..=LATEST => self.version = version,
                other => {
                    let message = format!("the machine is of version {other}; this reads 1 to {LATEST}");
                    return Err(text.error_at(at, message));
                }
            },
            "player" => match number(text, "a player")? {
                0 => self.player = Some(Player::Zero),
                1 => self.player = Some(Player::One),
                _ => return Err(text.error_at(at, "a player is 0 or 1")),
            },
            "states" => self.states = (number(text, "a number of states")?, at),
            "initial" if number(text, "a state")? != 0 => {
                return Err(text.error_at(at, "a machine starts in state 0"));
            }
            "transitions" => text.json_array(watch, |text| self.transition(text, watch))?,
            "edges" => {
                self.edges_offset = at;
                text.json_object(
                    watch,
                    |text| number(text, "an edge"),
                    |text, edge| self.edge(text, edge, watch),
                )?;
            }
            "names" => self.names(text, watch)?,
            _ => {}
        }
        Ok(())
    }

    fn transition(&mut self, text: &mut Scanner, watch: &Watch) -> Result<()> {
        let at = text.offset();
        let mut row =
            Transition { state: 0, vertex: 0, edge: None, next_state: 0, r#move: None, chosen_edge: None };
        let fields = ["state", "vertex", "next_state", "move", "edge", "chosen_edge"];
        text.json_record(&fields, 4, watch, |text, field| {
            match field {
                "state" => row.state = number(text, "a state")?,
                "vertex" => row.vertex = vertex(text, &mut self.ids, watch)?,
                "next_state" => row.next_state = number(text, "a state")?,
                "move" => row.r#move = or_null(text, |text| vertex(text, &mut self.ids, watch))?,
                "edge" => row.edge = or_null(text, |text| number(text, "an edge"))?,
                _ => row.chosen_edge = or_null(text, |text| number(text, "an edge"))?,
            }
            Ok(())
        })?;
        Ok(self.transitions.push((row, at))?)
    }

    fn edge(&mut self, text: &mut Scanner, edge: u32, watch: &Watch) -> Result<()> {
        let (mut ends, mut colours) = ([0; 2], Buffer::new());
        text.json_record(&["from", "to", "colours"], 3, watch, |text, field| match field {
            "colours" => text.json_array(watch, |text| {
                let (at, colour) = (text.offset(), perhaps_quoted(text, |text| whole(text, "a colour"))?);
                let too_large = |_| text.error_at(at, format_args!("{colour} is too large for a colour"));
                Ok(colours.push(u32::try_from(colour).map_err(too_large)?)?)
            }),
            _ => vertex(text, &mut self.ids, watch).map(|end| ends[usize::from(field == "to")] = end),
        })?;
        Ok(self.edges.listed.push((edge, ends, self.edges.colours.intern_watched(&colours, watch)?))?)
    }

    fn names(&mut self, text: &mut Scanner, watch: &Watch) -> Result<()> {
        let key = |text: &mut Scanner| Ok((text.offset(), vertex(text, &mut self.ids, watch)? as usize));
        text.json_object(watch, key, |text, (at, vertex)| {
            let start = self.text.len();
            text.json_string(&mut self.text)?;
            watch.tick(self.text.len() - start)?;
            self.names.resize(self.names.len().max(vertex + 1), None)?;
            match self.names[vertex].replace(start..self.text.len()) {
                Some(_) => Err(text.error_at(at, "this vertex has a name already")),
                None => Ok(()),
            }
        })
    }

    fn check(&self, text: &Scanner, watch: &Watch) -> Result<()> {
        let (states, at) = self.states;
        // A transition leads to each state but the first, so no table outgrows the file.
        if !(1..=self.transitions.len() + 1).contains(&(states as usize)) {
            let count = self.transitions.len();
            return Err(text
                .error_at(at, format_args!("a machine of {count} transitions cannot have {states} states")));
        }
        if let Some(pair) = self.edges.listed.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(
                text.error_at(self.edges_offset, format_args!("edge {} is described twice", pair[0].0))
            );
        }
        let ends = |edge| self.edges.find(edge).map(|place| self.edges.listed[place].1);
        let mut last = None;
        for &(row, at) in &self.transitions {
            watch.tick(4)?;
            let highest = row.state.max(row.next_state);
            let fault = if highest >= states {
                format!("there is no state {highest}: the machine has {states}")
            } else if last.replace(row.input()) == Some(row.input()) {
                "an earlier transition has the same state, vertex and edge".into()
            } else if let Some(edge) =
                row.edge.filter(|&edge| ends(edge).map(|ends| ends[1]) != Some(row.vertex))
            {
                format!("\"edges\" has no edge {edge} to this vertex")
            } else if let Some(edge) = row
                .chosen_edge
                .filter(|&edge| row.r#move.is_none_or(|to| ends(edge) != Some([row.vertex, to])))
            {
                format!("\"edges\" has no edge {edge} from this vertex to its move")
            } else {
                continue;
            };
            return Err(text.error_at(at, fault));
        }
        Ok(())
    }

    fn finish(mut self, text: &Scanner, watch: &Watch) -> Result<Machine> {
        watch.sort_by_key(&mut self.transitions, |(row, at)| (row.input(), *at))?;
        watch.sort(&mut self.edges.listed)?;
        self.check(text, watch)?;
        let id = |halves: &[u32]| u64::from(halves[1]) << 32 | u64::from(halves[0]);
        let draft = Draft {
            player: self.player.expect("the field is needed"),
            states: self.states.0 as usize,
            ids: watch.tabulate(self.ids.len() - 1, |vertex| id(self.ids.get(vertex as u32 + 1)))?,
            transitions: watch.tabulate(self.transitions.len(), |place| self.transitions[place].0)?,
            edges: self.edges,
        };
        let name = |vertex| std::str::from_utf8(&self.text[self.names.get(vertex as usize)?.clone()?]).ok();
        if self.version == 1 { draft.minimised(watch)? } else { draft }.finish(name, watch)
    }
}
