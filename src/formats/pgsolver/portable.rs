//! The part of the format that PGSolver, Oink and Spot all read.

use super::writer::{Written, conversion};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::formats::written_ids::WrittenIds;
use crate::text::names::can_be_verbatim;
use crate::{Error, Game, Options, Priority, Result, Vertex};

/// The highest priority that Spot takes, unless it was built for more.
const SPOT_PRIORITY: Priority = 31;

impl Game {
    /// Says which of PGSolver, Oink and Spot would refuse this game as the PGSolver writer writes it, and why.
    ///
    /// With [`Options::portable`] only Spot's limit of 32 priorities can remain. A game that the format cannot
    /// express is [`Error::Unsupported`].
    pub fn portability_note(&self, options: &Options) -> Result<Option<String>> {
        let watch = &Watch::new(options);
        let in_force = self.in_force(watch)?;
        let written = Written::new(&in_force, watch)?;
        let game = &*written.game;
        let (ids, successors) = (WrittenIds::new(game), game.arena.successors(watch)?);
        let to_max_even = conversion(written.parity, game.given_priorities())?;
        let (mut dead_end, mut quote, mut backslash, mut high) = (false, false, false, false);
        for vertex in 0..game.vertex_count() as Vertex {
            let name = game.name(vertex).unwrap_or_default();
            watch.tick(1 + name.len())?;
            dead_end |= successors.degree(vertex) == 0;
            quote |= name.contains('"');
            backslash |= escapes_its_quote(name);
            high |= to_max_even(game.priority(vertex)?) > SPOT_PRIORITY;
        }
        let obstacles = [
            (game.vertex_count() == 0, "Spot would refuse a game with no vertex"),
            (dead_end, "PGSolver, Oink and Spot would refuse a dead end"),
            (ids.highest() >= game.vertex_count().max(1) as u64, "Oink would refuse the gaps in the ids"),
            (quote, "PGSolver and Oink would refuse a quote in a name"),
            (backslash, "Spot would refuse a name that ends in a backslash"),
            (written.stated_start(&ids, watch).is_some(), "Spot would refuse the `start` line"),
            (high, "Spot would refuse a priority above 31"),
        ];
        let found: Vec<_> =
            obstacles.into_iter().filter_map(|(holds, words)| holds.then_some(words)).collect();
        Ok((!found.is_empty()).then(|| found.join("; ")))
    }
}

/// Whether Spot, for which a backslash escapes any character, misses the end of this name.
fn escapes_its_quote(name: &str) -> bool {
    (name.len() - name.trim_end_matches('\\').len()) % 2 == 1 && can_be_verbatim(name)
}

/// A max-even game with the same winners, whose vertices are numbered by increasing id.
pub(super) fn version_of(written: &Written, watch: &Watch) -> Result<Game> {
    let game = &*written.game;
    if game.vertex_count() == 0 {
        return Err(Error::Unsupported("a game with no vertex has no portable form".into()));
    }
    let (ids, successors) = (WrittenIds::new(game), game.arena.successors(watch)?);
    let mut order = watch.tabulate(game.vertex_count(), |vertex| vertex as Vertex)?;
    watch.sort_by_key(&mut order, |&vertex| ids.of(vertex))?;
    let mut ranks = watch.filled(order.len(), 0)?;
    (0..).zip(&order).for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);

    let to_max_even = conversion(written.parity, game.given_priorities())?;
    let (mut copy, mut priorities) = (Game::new(), Buffer::with_capacity(order.len())?);
    copy.add_vertices(&Buffer::collect(order.iter().map(|&vertex| game.owners()[vertex as usize]))?)?;
    copy.set_start(game.start().map(|start| ranks[start as usize]))?;
    for (rank, &vertex) in (0..).zip(&order) {
        watch.tick(8 + successors.of(vertex).len())?;
        for &next in successors.of(vertex) {
            copy.add_edge(rank, ranks[next as usize])?;
        }
        priorities.push(if successors.degree(vertex) == 0 {
            copy.add_edge(rank, rank)?;
            u8::from(game.dead_ends().winner(game.owners()[vertex as usize])).into()
        } else {
            to_max_even(game.priority(vertex)?)
        })?;
        match game.name(vertex) {
            Some(name) => copy.set_name(rank, &plain(name, watch)?)?,
            None if ids.of(vertex) != u64::from(rank) => copy.set_name(rank, &ids.of(vertex).to_string())?,
            None => {}
        }
    }
    if priorities.iter().any(|&priority| priority > SPOT_PRIORITY) {
        compress(&mut priorities, watch)?;
    }
    copy.set_priorities(0, &priorities)?;
    Ok(copy)
}

/// The name with apostrophes for quotes and spaces for control characters.
fn plain(name: &str, watch: &Watch) -> Result<String> {
    watch.tick(name.len())?;
    let mut plain = String::new();
    plain.try_reserve(name.len() + 1)?;
    plain.extend(name.chars().map(|character| match character {
        '"' => '\'',
        _ if character.is_control() => ' ',
        _ => character,
    }));
    if escapes_its_quote(&plain) {
        plain.push(' ');
    }
    Ok(plain)
}

/// Makes the priorities as low as their order and parity allow.
fn compress(priorities: &mut [Priority], watch: &Watch) -> Result<()> {
    let mut firsts = Buffer::from_slice(priorities)?;
    watch.sort(&mut firsts)?;
    let mut last_parity = None;
    firsts.retain(|priority| last_parity.replace(priority % 2) != Some(priority % 2));
    priorities.iter_mut().try_for_each(|priority| {
        *priority = firsts[0] % 2 + firsts.partition_point(|first| first <= priority) as Priority - 1;
        watch.tick(4)
    })
}
