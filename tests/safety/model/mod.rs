//! A model-based tester, after CaDiCaL's Mobical.
//!
//! Each seed gives a sequence of C calls on a few live handles: valid and not, with failing allocations,
//! budgets and interruptions. After every call, each handle must still be what a plain model says.
//! A sequence that fails is shrunk before it is shown. `MULLER_SEEDS=100000` runs more sequences.

mod call;
mod changes;
mod ffi;
mod plain;
mod shrink;

use std::panic::catch_unwind;
use std::{env, ptr};

use call::Caller;
use changes::Change;
use ffi::*;
use plain::{Condition, Plain};
use shrink::shrink;

use crate::allocator::leaked_by;
use crate::common::Rng;

const CALLS: u64 = 120;
const MOST_HANDLES: usize = 3;

struct Solved {
    handle: Owned,
    plain: Plain,
    winners: Vec<u8>,
}

/// A play against a controller. Its twin is told the same legal steps, but meets no fault.
struct Play {
    controller: Owned,
    twin: Owned,
    plain: Plain,
    player: u8,
    region: Vec<u32>,
    /// Where the play may go next.
    legal: Vec<u32>,
}

struct World {
    caller: Caller,
    /// The calls that build the condition of this sequence's games.
    favourites: &'static [Change],
    leaves_open: bool,
    asks_again: bool,
    games: Vec<(Owned, Plain)>,
    solutions: Vec<Solved>,
    plays: Vec<Play>,
}

impl World {
    /// Each call draws its arguments from a seed of its own, so that leaving out one call leaves the others alike.
    fn run(seed: u64, calls: &[u64], mut after_each: impl FnMut(&Self)) -> [usize; 16] {
        let favourites = changes::OF_THE_CONDITION[seed as usize % changes::OF_THE_CONDITION.len()];
        let first = (Owned(get(|out| unsafe { muller_game_new(out) }), muller_game_free), Plain::default());
        let caller = Caller::new(seed, threads(seed));
        let mut world = Self {
            caller,
            favourites,
            leaves_open: seed % 3 == 0,
            asks_again: seed % 7 < 4,
            games: vec![first],
            solutions: Vec::new(),
            plays: Vec::new(),
        };
        for &call in calls {
            world.caller.rng = Rng::new(call);
            world.step();
            after_each(&world);
            world.check();
        }
        world.caller.tally
    }

    fn step(&mut self) {
        let rng = &mut self.caller.rng;
        shuffle_and_thin(&mut self.games, rng);
        shuffle_and_thin(&mut self.solutions, rng);
        shuffle_and_thin(&mut self.plays, rng);
        match rng.below(100) {
            0..14 if self.leaves_open => self.change(changes::OF_THE_FRONTIER),
            24..33 if self.asks_again => self.change(changes::OF_THE_QUESTION),
            33 if self.asks_again && rng.percent(50) => self.change(&[changes::clear_condition]),
            34 if !self.games[0].1.vertices.is_empty() => self.read_successors(),
            0..30 => self.change(changes::OF_THE_ARENA),
            30..52 => self.change(self.favourites),
            52 => self.change(&changes::OF_THE_CONDITION.concat()),
            53..55 => self.clone_game(),
            55..57 => self.write_and_read(),
            57..60 => self.ask_connectivity(),
            60..64 => self.decide(),
            64..68 => self.explore(),
            68..75 => self.solve(),
            75..78 if !self.solutions.is_empty() => self.ask_solution(),
            78..82 if !self.solutions.is_empty() => self.begin_play(),
            _ if !self.plays.is_empty() => self.play_on(),
            _ => self.change(changes::OF_THE_ARENA),
        }
    }

    fn check(&self) {
        self.games.iter().for_each(|(game, plain)| plain.assert_describes(game.0));
        for Solved { handle, plain, winners } in &self.solutions {
            let winner = |vertex| {
                let mut winner = UNDECIDED;
                unsafe { muller_solution_winner(handle.0, vertex, &mut winner) };
                winner
            };
            let read = match plain.is_unfinished() {
                true => (0..winners.len() as u32).map(winner).collect(),
                false => get_array(|out, capacity, count| unsafe {
                    muller_solution_winners(handle.0, out, capacity, count)
                }),
            };
            assert_eq!(&read, winners, "{plain:?}");
        }
    }

    /// The handle of the current game, or now and then NULL.
    fn game(&mut self) -> Handle {
        self.caller.pointer(self.games[0].0.0)
    }

    fn change(&mut self, choices: &[Change]) {
        let game = self.game();
        choices[self.caller.rng.below(choices.len())](&mut self.caller, game, &mut self.games[0].1);
    }

    fn read_successors(&mut self) {
        let (game, plain) = &self.games[0];
        let vertex = self.caller.rng.below(plain.vertices.len()) as u32;
        let read =
            get_array(|out, room, count| unsafe { muller_game_successors(game.0, vertex, out, room, count) });
        assert!(
            plain.enabled_edges().filter(|edge| edge.0 == vertex).map(|edge| edge.1).eq(read),
            "{plain:?}"
        );
    }

    fn clone_game(&mut self) {
        let game = self.game();
        if let Some(clone) = self.caller.make(muller_game_free, |out| unsafe { muller_game_clone(game, out) })
        {
            self.games.push((clone, self.games[0].1.clone()));
        }
    }

    fn write_and_read(&mut self) {
        let mut plain = self.games[0].1.clone();
        // A file orders the vertices by id, and makes dead ends of assumptions.
        let is_altered = |vertex: &plain::Vertex| vertex.id.is_some() || vertex.assumed.is_some();
        if plain.condition != Condition::Sets || plain.vertices.iter().any(is_altered) {
            return;
        }
        let (game, options) = (self.game(), self.caller.options(1));
        self.caller.expect_if(plain.is_unfinished(), INVALID_ARGUMENT);
        let write = |out| unsafe { muller_game_write_buffer(game, 0, options, out) };
        let Some(text) = self.caller.make(muller_text_free, write) else { return };
        let options = self.caller.options(1);
        let read = |out| unsafe {
            muller_game_read_buffer(
                muller_text_data(text.0),
                muller_text_size(text.0),
                ptr::null(),
                options,
                out,
            )
        };
        if let Some(copy) = self.caller.make(muller_game_free, read) {
            // A file lists the enabled edges by their source, and has no idle colours.
            (plain.edges, plain.disabled) = (plain.enabled_edges().collect(), Default::default());
            plain.vertices.iter_mut().for_each(|vertex| vertex.colours = 0);
            plain.edges.sort_by_key(|edge| edge.0);
            self.games.push((copy, plain));
        }
    }

    fn ask_connectivity(&mut self) {
        let (game, options) = (self.game(), self.caller.options(5));
        self.caller.expect_if(self.games[0].1.is_unfinished(), INVALID_ARGUMENT);
        if let Some(answer) =
            self.caller.ask(2, |out| unsafe { muller_game_is_forced_connected(game, options, out) })
        {
            assert_eq!(answer == 1, self.games[0].1.is_forced_connected(), "{:?}", self.games[0].1);
        }
    }

    /// The game, its model and options for a call that solves.
    fn prepare_solving(&mut self) -> (Handle, Plain, Handle) {
        let plain = self.games[0].1.clone();
        let explicit = plain.condition == Condition::Sets;
        let (game, options) = (self.game(), self.caller.options(if explicit { 5 } else { 1 }));
        if !explicit && !options.is_null() && self.caller.rng.percent(10) {
            assert_eq!(unsafe { muller_options_set_algorithm(options, 1) }, OK);
            self.caller.expect_if(true, UNSUPPORTED);
        }
        self.caller.expect_if(plain.condition == Condition::ColoursOnly, INVALID_ARGUMENT);
        (game, plain, options)
    }

    fn decide(&mut self) {
        let (game, plain, options) = self.prepare_solving();
        let vertex = self.caller.index(plain.vertices.len());
        if let Some(winner) =
            self.caller.ask(3, |out| unsafe { muller_game_decide(game, vertex, options, out) })
        {
            assert_eq!(winner, plain.winners()[vertex as usize], "{vertex} in {plain:?}");
        }
    }

    fn explore(&mut self) {
        let (game, plain, options) = self.prepare_solving();
        let (start, capacity) = (self.caller.index(plain.vertices.len()), self.caller.rng.below(3));
        let (mut next, mut count) = ([NO_VERTEX; 2], usize::MAX);
        let call = |out| unsafe {
            muller_game_explore(game, start, options, out, next.as_mut_ptr(), capacity, &mut count)
        };
        match self.caller.ask(3, call) {
            None => assert_eq!((next, count), ([NO_VERTEX; 2], usize::MAX)),
            Some(UNDECIDED) => {
                assert!(plain.is_unfinished() && (capacity.min(1)..=capacity).contains(&count), "{plain:?}");
                assert!(next[..count].iter().all(|&vertex| plain.vertices[vertex as usize].open));
            }
            Some(winner) => assert_eq!((winner, count), (plain.winners()[start as usize], 0), "{plain:?}"),
        }
    }

    fn solve(&mut self) {
        let (game, plain, options) = self.prepare_solving();
        let is_partial = self.leaves_open && self.caller.rng.percent(70);
        self.caller.expect_if(plain.is_unfinished() && !is_partial, INVALID_ARGUMENT);
        let solve = if is_partial { muller_game_solve_partially } else { muller_solve };
        if let Some(handle) =
            self.caller.make(muller_solution_free, |out| unsafe { solve(game, options, out) })
        {
            self.solutions.push(Solved { handle, winners: plain.winners(), plain });
            self.check();
        }
    }

    fn ask_solution(&mut self) {
        let Solved { handle, plain, winners } = &self.solutions[0];
        let (solution, vertex) = (self.caller.pointer(handle.0), self.caller.index(winners.len()));
        self.caller.expect_if(winners.get(vertex as usize) == Some(&UNDECIDED), INVALID_ARGUMENT);
        if let Some(winner) =
            self.caller.ask(2, |out| unsafe { muller_solution_winner(solution, vertex, out) })
        {
            assert_eq!(winner, winners[vertex as usize]);
        }
        if let Some(game) =
            self.caller.make(muller_game_free, |out| unsafe { muller_solution_game(handle.0, out) })
        {
            self.games.push((game, plain.clone()));
        }
    }

    fn begin_play(&mut self) {
        let Solved { handle, plain, winners } = &self.solutions[0];
        let (solution, player) = (self.caller.pointer(handle.0), self.caller.index(2) as u8);
        let new = |out| unsafe { muller_strategy_new(solution, player, out) };
        if let Some(controller) = self.caller.make(muller_strategy_free, new) {
            let region: Vec<_> =
                (0..).zip(winners).filter(|&(_, &winner)| winner == player).map(|won| won.0).collect();
            let twin = Owned(get(new), muller_strategy_free);
            self.plays.push(Play {
                controller,
                twin,
                plain: plain.clone(),
                player,
                legal: region.clone(),
                region,
            });
        }
    }

    fn play_on(&mut self) {
        let (caller, play) = (&mut self.caller, &mut self.plays[0]);
        let at = match play.legal.len() {
            choices if choices > 0 && caller.rng.percent(85) => play.legal[caller.rng.below(choices)],
            _ => caller.index(play.plain.vertices.len()),
        };
        caller.expect_if(!play.legal.contains(&at), ILLEGAL_STEP);
        let controller = caller.pointer(play.controller.0);
        let Some(chosen) =
            caller.ask(NO_VERTEX - 1, |out| unsafe { muller_strategy_next(controller, at, out) })
        else {
            return;
        };
        assert_eq!(chosen, get(|out| unsafe { muller_strategy_next(play.twin.0, at, out) }));
        play.legal = play.plain.successors(at);
        if play.plain.vertices[at as usize].owner == play.player && !play.legal.is_empty() {
            assert!(play.legal.contains(&chosen), "{chosen} is no successor of {at}");
            play.legal = vec![chosen];
        } else {
            assert_eq!(chosen, NO_VERTEX);
        }
        // Only a play that is already decided may leave the region.
        let can_be_decided = matches!(play.plain.condition, Condition::Reach(_) | Condition::Avoid(_));
        assert!(can_be_decided || play.legal.iter().all(|next| play.region.contains(next)));
    }
}

/// Sometimes makes another handle the current one, and frees one if there are too many.
fn shuffle_and_thin<T>(handles: &mut Vec<T>, rng: &mut Rng) {
    if handles.len() > 1 && rng.percent(15) {
        handles.rotate_right(1);
    }
    if handles.len() > MOST_HANDLES || (handles.len() > 1 && rng.percent(5)) {
        handles.swap_remove(rng.below(handles.len()));
    }
}

fn threads(seed: u64) -> usize {
    if seed % 4 == 3 { 3 } else { 1 }
}

fn calls_of(seed: u64) -> Vec<u64> {
    (seed * CALLS..(seed + 1) * CALLS).collect()
}

/// How often each status was given, unless the sequence fails.
fn attempt(seed: u64, calls: &[u64], after_each: fn(&World)) -> Option<[usize; 16]> {
    let run = || {
        let mut tally = [0; 16];
        let leaked = leaked_by(|| tally = World::run(seed, calls, after_each));
        assert!(leaked == 0 || threads(seed) > 1, "{leaked} bytes leaked");
        tally
    };
    catch_unwind(run).ok()
}

#[test]
fn a_failing_sequence_shrinks_to_the_calls_that_matter() {
    let has_no_open_vertex = |world: &World| assert!(!world.games[0].1.is_unfinished());
    let fails = |seed, calls: &[u64]| attempt(seed, calls, has_no_open_vertex).is_none();
    let seed = (0..30).find(|&seed| fails(seed, &calls_of(seed))).unwrap();
    let calls = shrink(calls_of(seed), |calls| fails(seed, calls));
    assert!(calls.len() <= 2 && fails(seed, &calls), "{calls:?}");
}

#[test]
fn random_calls_agree_with_a_plain_model() {
    let mut tally = [0; 16];
    for seed in 0..env::var("MULLER_SEEDS").map_or(2000, |seeds| seeds.parse().unwrap()) {
        let Some(given) = attempt(seed, &calls_of(seed), |_| {}) else {
            let calls = shrink(calls_of(seed), |calls| attempt(seed, calls, |_| {}).is_none());
            eprintln!("Seed {seed} fails with the calls {calls:?} alone. After each, the game is:");
            World::run(seed, &calls, |world| eprintln!("{:?}", world.games[0].1));
            panic!("seed {seed} leaks memory");
        };
        tally.iter_mut().zip(given).for_each(|(sum, more)| *sum += more);
    }
    let provoked = [
        OK,
        NULL_POINTER,
        INVALID_ARGUMENT,
        MIXED_CONDITIONS,
        UNSUPPORTED,
        OUT_OF_MEMORY,
        OVER_BUDGET,
        TIMEOUT,
        INTERRUPTED,
        ILLEGAL_STEP,
    ];
    assert!(provoked.iter().all(|&status| tally[status as usize] > 0), "some status never came: {tally:?}");
}
