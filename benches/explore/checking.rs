//! Checks protocols through the C ABI, beside a hand-written search with the same table and successor function.
//!
//! Each run that is timed has a process of its own, so that its peak memory is its own too.

use std::env;
use std::process::Command;
use std::ptr::null_mut;

use crate::clock;
use crate::host::*;
use crate::protocols::{Fault, Product, Protocol};

const FREE: u32 = u32::MAX;

/// Numbers states in the order of adding. It is at most half full.
struct Table {
    states: Vec<u64>,
    slots: Vec<u32>,
}

impl Table {
    fn new() -> Self {
        Self { states: Vec::new(), slots: vec![FREE; 1024] }
    }

    #[inline]
    fn slot(&self, state: u64) -> usize {
        let hash = (state ^ state >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (hash ^ hash >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mut slot = (hash >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != FREE && self.states[self.slots[slot] as usize] != state {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline]
    fn intern(&mut self, state: u64) -> (u32, bool) {
        let slot = self.slot(state);
        if self.slots[slot] != FREE {
            return (self.slots[slot], false);
        }
        self.slots[slot] = self.states.len() as u32;
        self.states.push(state);
        if 2 * self.states.len() > self.slots.len() {
            self.slots = vec![FREE; 2 * self.slots.len()];
            for number in 0..self.states.len() {
                let slot = self.slot(self.states[number]);
                self.slots[slot] = number as u32;
            }
        }
        (self.states.len() as u32 - 1, true)
    }
}

#[inline]
fn pop_if<T>(stack: &mut Vec<T>, test: impl Fn(&T) -> bool) -> Option<T> {
    if test(stack.last()?) { stack.pop() } else { None }
}

/// Couvreur's emptiness check, which stores no edges. Returns whether there is a fault, and the states expanded.
fn by_hand(product: &Product) -> (bool, usize) {
    let (mut table, mut is_dead, all) = (Table::new(), Vec::new(), (1 << product.colours()) - 1);
    let (mut steps, mut live) = (vec![(0, 0)], Vec::new());
    // Each state on the path, and where its steps begin. Each root, with the colours inside it and on the way in.
    let (mut path, mut roots) = (Vec::<(u32, u32)>::new(), Vec::<(u32, u8, u8)>::new());
    loop {
        while let Some((number, _)) = pop_if(&mut path, |frame| frame.1 as usize == steps.len()) {
            if pop_if(&mut roots, |root| root.0 == number).is_some() {
                while let Some(member) = pop_if(&mut live, |member| *member >= number) {
                    is_dead[member as usize] = true;
                }
            }
        }
        let Some((state, mut colours)) = steps.pop() else { return (false, table.states.len()) };
        match table.intern(state) {
            (number, true) => {
                let first = steps.len();
                is_dead.push(false);
                live.push(number);
                roots.push((number, 0, colours));
                path.push((number, first as u32));
                product.successors(state, &mut steps);
                steps[first..].reverse();
            }
            (number, _) if is_dead[number as usize] => {}
            (number, _) => {
                while let Some((_, inner, entry)) = pop_if(&mut roots, |root| root.0 > number) {
                    colours |= inner | entry;
                }
                let root = roots.last_mut().unwrap();
                root.1 |= colours;
                if root.1 == all {
                    return (true, table.states.len());
                }
            }
        }
    }
}

/// The same in the library's order, `batch` vertices at a time. The states lie in the host's table, or else in the game.
fn by_library(product: &Product, mut table: Option<Table>, batch: usize) -> (bool, usize) {
    let formula = Vec::from_iter((0..product.colours()).map(|colour| format!("Inf({colour})"))).join(" & ");
    let game = new_game(true, &crate::spaces::Condition::Formula(formula));
    let sets: [Vec<u32>; 256] =
        std::array::from_fn(|mask| (0..8).filter(|bit| mask >> bit & 1 == 1).collect());
    // SAFETY: in every call below, the handle is this function's own and arrays come with their lengths.
    let intern = |table: &mut Option<Table>, steps: &[(u64, u8)], targets: &mut Vec<u32>| unsafe {
        targets.clear();
        let Some(table) = table else {
            return targets.extend(steps.iter().map(|step| {
                let (state, mut vertex) = (&raw const step.0, 0);
                check(muller_game_intern_state(game, state.cast(), 8, 0, &mut vertex, null_mut()));
                vertex
            }));
        };
        // With no call between them, the look-ups wait for memory together, as those of the hand-written search do.
        let known = table.states.len();
        targets.extend(steps.iter().map(|step| table.intern(step.0).0));
        for vertex in known..table.states.len() {
            check(muller_game_add_vertex(game, 0, &mut 0));
            check(muller_game_set_open(game, vertex as u32, true));
        }
    };
    let (start, mut steps, mut targets) = (0, Vec::new(), Vec::new());
    intern(&mut table, &[(0, 0)], &mut targets);
    let (mut suggested, mut count, mut taken) = (vec![0; batch], 0, 0);
    for expanded in 0.. {
        if taken == count {
            let (mut winner, out) = (UNDECIDED, suggested.as_mut_ptr());
            check(unsafe {
                muller_game_explore(game, start, null_mut(), &mut winner, out, batch, &mut count)
            });
            if winner != UNDECIDED {
                unsafe { muller_game_free(game) };
                return (winner == 0, expanded);
            }
            taken = 0;
        }
        let (next, mut state) = (suggested[taken], 0u64);
        taken += 1;
        match &table {
            Some(table) => state = table.states[next as usize],
            None => check(unsafe {
                muller_game_state(game, next, null_mut(), (&raw mut state).cast(), 8, &mut 0)
            }),
        }
        product.successors(state, &mut steps);
        intern(&mut table, &steps, &mut targets);
        for ((_, mask), &to) in steps.drain(..).zip(&targets) {
            let colours = &sets[mask as usize];
            check(unsafe {
                muller_game_add_coloured_edge(game, next, to, colours.as_ptr(), colours.len(), &mut 0)
            });
        }
        check(unsafe { muller_game_set_open(game, next, false) });
    }
    unreachable!()
}

const PROTOCOLS: [(Protocol, u64); 3] =
    [(Protocol::Peterson, 4), (Protocol::Burns, 6), (Protocol::Ticket, 6)];

/// The products that have no fault, so that all of each is explored.
fn proofs(scale: u64) -> impl Iterator<Item = Product> {
    PROTOCOLS.into_iter().flat_map(move |(protocol, processes)| {
        [(Fault::Standstill, 0), (Fault::FairStarving, 0), (Fault::FairStarving, 1)]
            .map(|(fault, seed)| Product { protocol, processes, fault, scale, seed })
    })
}

/// Makes the one run that `words` name, and prints its verdict, states, seconds and peak memory.
///
/// The side is 0 by hand, 1 with the host's table, 2 with states as bytes, or else the size of a batch.
pub fn run_alone(words: &[String]) {
    let [scale, row, side] = [0, 1, 2].map(|place| words[place].parse::<usize>().unwrap());
    let product = &proofs(scale as u64).nth(row).unwrap();
    let (is_faulty, states) = match side {
        0 => by_hand(product),
        1 | 2 => by_library(product, (side == 1).then(Table::new), 1),
        batch => by_library(product, Some(Table::new()), batch),
    };
    let seconds = clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).as_secs_f64();
    // SAFETY: the structure is plain numbers, and the call fills it.
    let usage = unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    println!("{} {states} {seconds} {}", u8::from(is_faulty), usage.ru_maxrss);
}

pub fn report_proofs(scale: u64, repeats: usize) {
    println!(
        "\n| Protocol | No | Order | States | By hand | Time | Memory | States as bytes: time | Memory |"
    );
    println!("|---|---|---|--:|--:|--:|--:|--:|--:|");
    for (row, Product { protocol, fault, seed, .. }) in proofs(scale).enumerate() {
        let run = |side: usize| {
            let words = ["alone".into(), scale.to_string(), row.to_string(), side.to_string()];
            let output = Command::new(env::current_exe().unwrap()).args(words).output().unwrap();
            let text = String::from_utf8(output.stdout).unwrap();
            Vec::from_iter(text.split_whitespace().map(|number| number.parse::<f64>().unwrap()))
        };
        // The sides take turns, and the quickest run of each counts.
        let mut best = [0, 1, 2].map(run);
        for side in (1..repeats).flat_map(|_| 0..3) {
            best[side][2] = best[side][2].min(run(side)[2]);
        }
        let [hand, table, bytes] = best;
        assert!([&hand, &table, &bytes].iter().all(|run| run[..2] == [0.0, hand[1]]), "{hand:?} {table:?}");
        let ratios = [table, bytes].map(|run| format!("{:.2}× | {:.2}×", run[2] / hand[2], run[3] / hand[3]));
        let (order, by_hand) = (
            if seed == 0 { "given" } else { "shuffled" },
            format!("{:.2} s, {:.0} MB", hand[2], hand[3] / 1e3),
        );
        println!("| {protocol:?} | {fault:?} | {order} | {} | {by_hand} | {} |", hand[1], ratios.join(" | "));
    }
}

/// The states expanded until a process is found to starve: geometric means over the given order and ten shuffles.
pub fn report_faults() {
    println!(
        "\n| Protocol | Processes | Scale | By hand | Library | Ratio | Worst ratio | Batches of 16 | Of 4,096 |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|"
    );
    for (protocol, processes) in [(Protocol::Peterson, 5)].into_iter().chain(PROTOCOLS) {
        for scale in [1, 10] {
            let counts = Vec::from_iter((0..=10).map(|seed| {
                let product = &Product { protocol, processes, fault: Fault::Starving, scale, seed };
                let [single, few, many] =
                    [1, 16, 4096].map(|batch| by_library(product, Some(Table::new()), batch));
                let runs = [by_hand(product), single, few, many];
                assert!(runs.iter().all(|run| run.0));
                runs.map(|run| run.1 as f64)
            }));
            let [hand, library, few, many] = [0, 1, 2, 3].map(|side| {
                (counts.iter().map(|run| run[side].ln()).sum::<f64>() / counts.len() as f64).exp()
            });
            let (ratio, worst) =
                (library / hand, counts.iter().map(|run| run[1] / run[0]).fold(0.0, f64::max));
            println!(
                "| {protocol:?} | {processes} | {scale} | {hand:.0} | {library:.0} | {ratio:.2}× | {worst:.2}× | {:.2}× | {:.2}× |",
                few / hand,
                many / hand
            );
        }
    }
}
