//! Player 0's region: one closure over the arena's rules and those of the held sets.
//!
//! A held set does not count its exits down. It watches one that is not won yet, and looks for another when
//! that one is, so most sets are looked at once and no list of sets is kept for each exit.

use std::collections::HashMap;

use super::places::Places;
use super::reasons::Rule;
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::{HeldForest, NO_SET};
use crate::{DeadEnds, Game, Player, Result, Vertex};

/// Learns why each vertex is won, in order.
pub(super) trait Recorder {
    /// Whether a held set wins all its members at once, as a controller needs. The winners need only one.
    const WANTS_WHOLE_SETS: bool;

    fn record(&mut self, head: Vertex, rule: Rule) -> Result<()>;
}

impl Recorder for () {
    const WANTS_WHOLE_SETS: bool = false;

    #[inline]
    fn record(&mut self, _: Vertex, _: Rule) -> Result<()> {
        Ok(())
    }
}

pub(super) fn winners(game: &Game, held: &HeldForest, watch: &Watch) -> Result<Buffer<Player>> {
    let count = game.vertex_count();
    if held.numbers.last().is_some_and(|&largest| game.sets.size(largest as usize) == count) {
        return watch.filled(count, Player::Zero);
    }
    if held.sets.is_empty() && game.dead_ends() == DeadEnds::PlayerOneWins {
        return watch.filled(count, Player::One);
    }
    watch.phase("finding the regions", held.sets.len())?;
    close(game, held, &mut (), watch)
}

/// The winner at each vertex. A set is used only when the arena's rules are spent, so few sets need a proof.
pub(super) fn close(
    game: &Game,
    held: &HeldForest,
    recorder: &mut impl Recorder,
    watch: &Watch,
) -> Result<Buffer<Player>> {
    let mut closure = Closure::new(game, held, recorder, watch)?;
    closure.spread(watch)?;
    for set in 0..held.sets.len() {
        watch.reach(set);
        if set + 8 < held.sets.len() {
            prefetch(&closure.states, held.parts(set as u32 + 8).remainder[0] as usize);
        }
        closure.woken.push(set as u32)?;
        closure.spread(watch)?;
    }
    let states = &closure.states;
    watch
        .tabulate(states.len(), |vertex| if states[vertex].waiting == 0 { Player::Zero } else { Player::One })
}

#[derive(Clone, Copy)]
struct State {
    /// How many more successors must be won before this vertex is.
    waiting: u32,
    /// The last held set that began to watch it.
    watcher: u32,
}

#[derive(Clone, Copy)]
struct Watcher {
    /// The exits and hubs that are known to lead only to won vertices.
    settled: u32,
    next: u32,
}

struct Closure<'a, R> {
    recorder: &'a mut R,
    game: &'a Game,
    held: &'a HeldForest,
    predecessors: &'a Adjacency,
    states: Buffer<State>,
    watchers: Buffer<Watcher>,
    /// Won vertices whose predecessors and watchers have not been told.
    won: Buffer<Vertex>,
    woken: Buffer<u32>,
    /// For each hub met, its successors less some that are won.
    hub_targets: HashMap<Vertex, Buffer<Vertex>>,
    places: Places,
}

impl<'a, R: Recorder> Closure<'a, R> {
    fn new(game: &'a Game, held: &'a HeldForest, recorder: &'a mut R, watch: &Watch) -> Result<Self> {
        let degrees = game.arena.out_degrees(watch)?;
        let states = watch.tabulate(degrees.len(), |vertex| {
            let waiting = match (game.owners()[vertex], degrees[vertex]) {
                (owner, 0) => u32::from(game.dead_ends().winner(owner) == Player::One),
                (Player::Zero, _) => 1,
                (Player::One, degree) => degree,
            };
            State { waiting, watcher: NO_SET }
        })?;
        drop(degrees);
        let mut won = Buffer::new();
        for run in watch.runs(states.len()) {
            won.extend(run?.filter(|&vertex| states[vertex].waiting == 0).map(|vertex| vertex as Vertex))?;
        }
        won.iter().try_for_each(|&dead_end| recorder.record(dead_end, Rule::AnyMove))?;
        Ok(Self {
            recorder,
            game,
            held,
            predecessors: game.arena.predecessors(watch)?,
            won,
            states,
            watchers: watch.filled(held.sets.len(), Watcher { settled: 0, next: NO_SET })?,
            woken: Buffer::new(),
            hub_targets: HashMap::new(),
            places: Places::default(),
        })
    }

    /// Applies rules until none is left, the arena's first: a set that wakes later has less to watch.
    fn spread(&mut self, watch: &Watch) -> Result<()> {
        loop {
            self.attract(watch)?;
            let Some(set) = self.woken.pop() else { return Ok(()) };
            watch.tick(4)?;
            let head = self.held.parts(set).remainder[0];
            if self.states[head as usize].waiting == 0 {
                continue;
            }
            if let Some(exit) = self.open_exit(set, watch)? {
                self.watchers[set as usize].next =
                    std::mem::replace(&mut self.states[exit as usize].watcher, set);
            } else {
                self.win_set(set, head, watch)?;
            }
        }
    }

    fn win_set(&mut self, set: u32, head: Vertex, watch: &Watch) -> Result<()> {
        let number = self.held.numbers[set as usize];
        let members = if R::WANTS_WHOLE_SETS { self.game.sets.get(number as usize) } else { &[head] };
        for &member in members {
            watch.tick(1)?;
            if std::mem::take(&mut self.states[member as usize].waiting) > 0 {
                self.won.push(member)?;
                self.recorder.record(member, Rule::Hold(number))?;
            }
        }
        Ok(())
    }

    /// Works in order of discovery, so that the cache misses of one vertex overlap those of the next.
    fn attract(&mut self, watch: &Watch) -> Result<()> {
        let mut done = 0;
        while let Some(&vertex) = self.won.get(done) {
            done += 1;
            if let [_, _, _, near, _, _, _, far, ..] = self.won[done..] {
                prefetch(&self.predecessors.offsets, far as usize);
                prefetch(&self.predecessors.items, self.predecessors.range(near).start);
            }
            let sources = self.predecessors.of(vertex);
            watch.tick(1 + sources.len())?;
            for &source in sources {
                let waiting = &mut self.states[source as usize].waiting;
                if *waiting == 1 {
                    self.won.push(source)?;
                    let moves = self.game.owners().get(source as usize) == Some(&Player::Zero);
                    self.recorder.record(source, if moves { Rule::Move(vertex) } else { Rule::AnyMove })?;
                }
                *waiting = waiting.saturating_sub(1);
            }
            let mut set = self.states[vertex as usize].watcher;
            while set != NO_SET {
                self.woken.push(set)?;
                set = self.watchers[set as usize].next;
            }
        }
        self.won.clear();
        Ok(())
    }

    /// An exit of a held set that is not won, if there is one.
    fn open_exit(&mut self, set: u32, watch: &Watch) -> Result<Option<Vertex>> {
        let parts = self.held.parts(set);
        loop {
            watch.tick(1)?;
            let settled = self.watchers[set as usize].settled as usize;
            let open = match parts.exits.get(settled) {
                Some(&exit) => Some(exit).filter(|&exit| self.states[exit as usize].waiting > 0),
                None => match parts.hubs.get(settled - parts.exits.len()) {
                    Some(&hub) => self.open_exit_of_hub(set, hub, watch)?,
                    None => return Ok(None),
                },
            };
            if open.is_some() {
                return Ok(open);
            }
            self.watchers[set as usize].settled += 1;
        }
    }

    /// Won successors are dropped for all sets at once, so a set passes over little but its own members.
    fn open_exit_of_hub(&mut self, set: u32, hub: Vertex, watch: &Watch) -> Result<Option<Vertex>> {
        if !self.hub_targets.contains_key(&hub) {
            let mut targets = Buffer::from_slice(self.game.arena.successors(watch)?.of(hub))?;
            watch.sort(&mut targets)?;
            targets.dedup();
            self.hub_targets.try_reserve(1)?;
            self.hub_targets.insert(hub, targets);
        }
        let targets = self.hub_targets.get_mut(&hub).expect("the hub was just added");
        let members = self.game.sets.get(self.held.numbers[set as usize] as usize);
        watch.tick(members.len())?;
        let subject = self.places.load(members, self.states.len())?;
        // Sets start at different places, or all would watch the same vertex and wake together.
        let start = (set.wrapping_mul(0x9e37_79b9) as usize).checked_rem(targets.len()).unwrap_or(0);
        for mut place in [start, 0] {
            while let Some(&target) = targets.get(place) {
                if self.states[target as usize].waiting == 0 {
                    targets.swap_remove(place);
                } else if subject.contains(target) {
                    place += 1;
                } else {
                    return Ok(Some(target));
                }
            }
        }
        Ok(None)
    }
}
