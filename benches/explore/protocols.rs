//! Protocols of mutual exclusion, and their products with automata for what must not happen.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Protocol {
    /// The filter lock, in which a process scans the others one step at a time.
    Peterson,
    /// Burns's lock of one bit for each process, with such scans too.
    Burns,
    /// A ticket lock, with six steps of local work before each request.
    Ticket,
}

/// Runs that would be faults.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The first process tries for ever.
    Starving,
    /// From some time on, nobody enters.
    Standstill,
    /// The first process tries for ever, although each process that stays able to move does move.
    FairStarving,
}

/// A state has nine bits for each process: its line, and two variables. What they share lies above those.
#[derive(Clone, Copy, Debug)]
pub struct Product {
    pub protocol: Protocol,
    pub processes: u64,
    pub fault: Fault,
    /// The first process counts its entries modulo this, which multiplies the states.
    pub scale: u64,
    /// Unless it is 0, the seed that shuffles the successors of each state.
    pub seed: u64,
}

const IDLE: u64 = 0;
const CRITICAL: u64 = 7;
const COUNTER: u64 = 59;
/// The automaton has guessed that the fault has begun.
const WATCHING: u64 = 1 << 63;

fn field(state: u64, at: u64) -> u64 {
    state >> at & 7
}

fn with(state: u64, at: u64, value: u64) -> u64 {
    state & !(7 << at) | value << at
}

impl Product {
    /// A faulty run sees each of so many colours for ever.
    pub fn colours(&self) -> u64 {
        if self.fault == Fault::FairStarving { 1 + self.processes } else { 1 }
    }

    /// The state after a step of the process `me`, unless that has to wait.
    #[inline]
    fn step(&self, state: u64, me: u64) -> Option<u64> {
        let (all, shared) = (self.processes, 9 * self.processes);
        let [line, j, k] = [0, 3, 6].map(|at| field(state, 9 * me + at));
        let go =
            |line: u64, j: u64, k: u64| state & !(511 << (9 * me)) | (line | j << 3 | k << 6) << (9 * me);
        let next = match self.protocol {
            Protocol::Peterson => {
                let level = |other: u64| match (field(state, 9 * other), field(state, 9 * other + 3)) {
                    (IDLE, _) => 0,
                    (2 | 3, j) => j,
                    (_, j) => j - 1,
                };
                match line {
                    IDLE => go(1, 1, k),
                    1 => go(if j < all { 2 } else { CRITICAL }, j, k),
                    2 => with(go(3, j, 0), shared + 3 * (j - 1), me),
                    3 if k == all || field(state, shared + 3 * (j - 1)) != me => go(1, j + 1, k),
                    3 if k == me || level(k) < j => go(3, j, k + 1),
                    3 => return None,
                    _ => go(IDLE, j, k),
                }
            }
            Protocol::Burns => match (line, k < all && field(state, 9 * k) >= 2) {
                (IDLE, _) => go(1, 0, 0),
                (1, _) if k == me => go(2, 0, 0),
                (2, _) if k == me => go(3, 0, me + 1),
                (3, _) if k == all => go(CRITICAL, 0, 0),
                (1..=3, false) => go(line, 0, k + 1),
                (2, true) => go(1, 0, 0),
                (1 | 3, true) => return None,
                _ => go(IDLE, 0, 0),
            },
            Protocol::Ticket => {
                // There is room for only one shared number, so each process holds its distance from the head.
                let waiting = field(state, shared);
                match line {
                    IDLE => go(if k < 5 { IDLE } else { 1 }, 0, (k + 1) % 6),
                    1 => with(go(2, waiting, 0), shared, waiting + 1),
                    2 if j == 0 => go(CRITICAL, 0, 0),
                    2 => return None,
                    _ => {
                        let queued = (0..all).filter(|other| field(state, 9 * other) == 2);
                        queued.fold(with(go(IDLE, 0, 0), shared, waiting - 1), |next, other| {
                            next - (8 << (9 * other))
                        })
                    }
                }
            }
        };
        let entries = next >> COUNTER & 15;
        Some(match me == 0 && line == CRITICAL {
            true => next ^ (entries ^ ((entries + 1) % self.scale)) << COUNTER,
            false => next,
        })
    }

    /// Appends each successor, with the colours of the step as a mask.
    #[inline(never)]
    pub fn successors(&self, state: u64, out: &mut Vec<(u64, u8)>) {
        let (first, mut blocked) = (out.len(), 0);
        let is_faulty = match self.fault {
            Fault::Standstill => (0..self.processes).all(|process| field(state, 9 * process) != CRITICAL),
            _ => ![IDLE, CRITICAL].contains(&field(state, 0)),
        };
        let is_watching = state & WATCHING != 0;
        if is_watching && !is_faulty {
            return;
        }
        for process in 0..self.processes {
            match self.step(state, process) {
                None => blocked |= 2 << process,
                Some(next) if is_watching => out.push((next, 1 | 2 << process)),
                Some(next) => {
                    out.extend(is_faulty.then_some((next | WATCHING, 0)));
                    out.push((next, 0));
                }
            }
        }
        let new = &mut out[first..];
        if is_watching {
            new.iter_mut().for_each(|step| step.1 = (step.1 | blocked) & ((1 << self.colours()) - 1));
        }
        let mut random = state ^ self.seed.wrapping_mul(0xbf58_476d_1ce4_e5b9);
        for last in (1..new.len()).rev().filter(|_| self.seed != 0) {
            random = (random ^ random >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            new.swap(last, (((random >> 32) * (last as u64 + 1)) >> 32) as usize);
        }
    }
}
