//! Horn's algorithm for explicit Muller games, as the paper prints it.
//!
//! Each winning set is taken after its subsets. If it is forced-connected, it is either a 1-trap, whose attractor
//! player 0 wins, or Horn's construction G_W replaces it by a new vertex that its supersets must visit too.

mod arena;
mod trace;

pub use trace::{Fate, Step, Trace};

use super::bipartite::Bipartite;
use super::sets::{Sets, SubsetIndex};
use super::{Class, Classes, Counter, connectivity};
use crate::base::memory::Buffer;
use crate::graph::incremental::counters::Meter;
use crate::{Algorithm, Game, Player, Result, Vertex};
use arena::{Changing, NoSuccessor};
use trace::Record;

pub(super) fn solve(game: &Game, algorithm: Algorithm, meter: &Meter) -> Result<(Buffer<Player>, Trace)> {
    meter.watch.phase("classifying winning sets", 0)?;
    let mut sets = Sets::new(game, meter)?;
    let classes = Classes::recognise(&mut sets, meter)?;
    meter.watch.phase("testing winning sets", sets.order.len())?;
    let base = Bipartite::new(&game.arena, meter)?;
    let mut horn = Horn {
        algorithm,
        classes,
        arena: Changing::new(&base, meter)?,
        constructed: SubsetIndex::new(&sets, meter)?,
        sets,
        added: Buffer::new(),
        named: Buffer::new(),
    };
    horn.win_dead_ends(game, meter)?;
    let mut trace = Trace::new(classes, &horn.named)?;
    for index in 0..horn.sets.order.len() {
        meter.watch.reach(index);
        let set = horn.sets.order[index];
        horn.added.clear();
        horn.named.clear();
        let (fate, cause) = horn.take(set, meter)?;
        trace.push(Record { set, fate, cause, added: horn.added.len() as u32 }, &horn.named)?;
    }
    let winner = |vertex| if horn.arena.is_won(vertex as Vertex) { Player::Zero } else { Player::One };
    Ok((meter.watch.tabulate(game.vertex_count(), winner)?, trace))
}

struct Horn<'a> {
    algorithm: Algorithm,
    classes: Classes,
    sets: Sets<'a>,
    arena: Changing<'a>,
    /// The sets that have had the construction. Their entries are numbered like their added vertices.
    constructed: SubsetIndex,
    /// The added vertices that the current set holds.
    added: Buffer<u32>,
    /// The vertices that the current step of the trace names.
    named: Buffer<Vertex>,
}

impl Horn<'_> {
    /// The paper gives player 1 every dead end. Those that the game's rule gives player 0 go first.
    fn win_dead_ends(&mut self, game: &Game, meter: &Meter) -> Result<()> {
        let successors = game.arena.successors(meter.watch)?;
        let is_won = |&vertex: &Vertex| {
            successors.degree(vertex) == 0
                && game.dead_ends().winner(game.owners()[vertex as usize]) == Player::Zero
        };
        self.arena.select(&Buffer::collect((0..game.vertex_count() as Vertex).filter(is_won))?, meter)?;
        self.arena.remove_attractor(&self.sets, &mut self.named, meter)
    }

    /// The body of the printed loop. Returns the set's fate and the other set that caused it.
    fn take(&mut self, set: u32, meter: &Meter) -> Result<(Fate, Option<u32>)> {
        let members = self.sets.members(set);
        meter.count(Counter::VertexVisits, 1)?;
        if let Some(first) = self.sets.repeated(set) {
            return Ok((Fate::Repeated, Some(first)));
        }
        for &vertex in members {
            meter.count(Counter::VertexVisits, 1)?;
            if self.arena.is_won(vertex) {
                self.named.push(vertex)?;
                return Ok((Fate::Removed, None));
            }
        }
        if members.is_empty() {
            return Ok((Fate::NotSubgame, None));
        }
        self.find_added_vertices(set, meter)?;
        self.arena.select(members, meter)?;
        let subgame = match self.arena.subgame(&self.added, &self.sets, meter)? {
            Ok(subgame) => subgame,
            Err(NoSuccessor::Added(subset)) => return Ok((Fate::NotSubgame, Some(subset))),
            Err(NoSuccessor::Member(vertex)) => {
                self.named.push(vertex)?;
                return Ok((Fate::NotSubgame, None));
            }
        };
        let fate = if !connectivity::is_forced_connected(&subgame, self.algorithm, meter)? {
            Fate::NotForcedConnected
        } else if self.arena.construct(set, &mut self.named, meter)? {
            self.constructed.add(set, &self.sets, meter)?;
            Fate::Constructed
        } else {
            self.arena.remove_attractor(&self.sets, &mut self.named, meter)?;
            Fate::Trap
        };
        Ok((fate, None))
    }

    /// The construction adds its vertex to every superset. Here a set collects them when its turn comes, which
    /// takes no search in the three classes and no space for each pair of sets.
    fn find_added_vertices(&mut self, set: u32, meter: &Meter) -> Result<()> {
        if self.classes.contains(Class::AntiChain) {
            Ok(())
        } else if self.classes.contains(Class::Linear) {
            Ok(self.added.extend(0..self.arena.added_count())?)
        } else {
            self.constructed.find(set, &mut self.sets, &mut self.added, meter)
        }
    }
}
