//! How soon each long call stops when it is asked to: `cargo bench --bench interrupt [-- [--cpu] FILTER]`.
//!
//! One run times every stretch between two polls of the termination callback, which bounds the wait for a
//! request at any moment. In a second run another thread makes the request half-way, and the time is taken
//! until the call has returned, freeing its memory included. Only the calls with the longest stretches are printed,
//! and the slowest to return.
//!
//! On a busy machine, `--cpu` makes only the first run, and times it by the thread's own clock.

#[path = "common/clock.rs"]
mod clock;
#[path = "../tests/common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "cliffs/families.rs"]
mod families;
#[allow(dead_code)]
#[path = "cliffs/sketch.rs"]
mod sketch;

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use common::Rng;
use muller::{Algorithm, Error, Family, Format, Game, Options, Player, Result, Strategy, Vertex};
use sketch::{Form, Sketch};

/// Work that takes longer is cut off here.
const LONGEST_RUN: Duration = Duration::from_secs(4);

/// The rows that are printed.
const SHOWN: usize = 5;

/// Makes a fresh input for each run, so that nothing is remembered from the last.
type Prepare = Box<dyn Fn() -> Call>;
type Call = Box<dyn FnMut(Options) -> Result<()>>;

/// The time since some fixed moment.
type Clock = fn() -> Duration;

fn wall_time() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

fn thread_time() -> Duration {
    clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID)
}

struct Stretches {
    last_poll: Duration,
    phase: &'static str,
    longest: (Duration, &'static str),
}

impl Stretches {
    fn end_one(&mut self, now: Duration, next_phase: &'static str) {
        self.longest = self.longest.max((now - self.last_poll, self.phase));
        (self.last_poll, self.phase) = (now, next_phase);
    }
}

/// How long the call ran, and its longest stretch without a poll.
fn observe(mut call: Call, clock: Clock) -> (Duration, (Duration, &'static str)) {
    let start = clock();
    let stretches = Stretches { last_poll: start, phase: "starting", longest: (Duration::ZERO, "") };
    let stretches = Arc::new(Mutex::new(stretches));
    let shared = Arc::clone(&stretches);
    // Each poll reports progress and then asks whether to stop.
    let options = Options::new()
        .progress(move |progress| shared.lock().unwrap().end_one(clock(), progress.phase))
        .terminate(move || clock() - start > LONGEST_RUN);
    let result = call(options);
    let mut stretches = stretches.lock().unwrap();
    stretches.end_one(clock(), "");
    assert!(matches!(result, Ok(()) | Err(Error::Interrupted)), "{result:?}");
    (clock() - start, stretches.longest)
}

/// From a request made after `delay` to the call's return. `None` if the call ended first.
fn interrupt(mut call: Call, delay: Duration) -> Option<Duration> {
    let stop = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&stop);
    let requester = thread::spawn(move || {
        thread::sleep(delay);
        let requested = Instant::now();
        flag.store(true, Ordering::Relaxed);
        requested
    });
    let result = call(Options::new().terminate(move || stop.load(Ordering::Relaxed)));
    let returned = Instant::now();
    let requested = requester.join().unwrap();
    matches!(result, Err(Error::Interrupted)).then(|| returned - requested)
}

/// Each vertex leads to three of the next eight.
fn band_parity(vertices: usize) -> Game {
    let (mut game, rng) = (Game::new(), &mut Rng::new(1));
    for vertex in 0..vertices as Vertex {
        game.add_vertex([Player::Zero, Player::One][rng.below(2)]).unwrap();
        game.set_priority(vertex, rng.below(8) as u64).unwrap();
    }
    for from in (0..3 * vertices).map(|edge| edge / 3) {
        game.add_edge(from as Vertex, ((from + 1 + rng.below(8)) % vertices) as Vertex).unwrap();
    }
    game
}

fn family(family: Family, size: usize) -> impl Fn() -> Game {
    move || Game::generate(family, size, 1, &Options::new()).unwrap()
}

fn solving(make: impl Fn() -> Game + 'static, algorithm: Algorithm, threads: usize) -> Prepare {
    Box::new(move || {
        let (mut game, mut kept) = (make(), None);
        Box::new(move |options| {
            kept.replace(game.solve(&options.algorithm(algorithm).threads(threads))?);
            Ok(())
        })
    })
}

fn reading(make: impl Fn() -> Game + 'static) -> Prepare {
    Box::new(move || {
        let (game, mut text, mut kept) = (make(), Vec::new(), None);
        game.write_stream(Format::for_game(&game), &mut text, &Options::new()).unwrap();
        Box::new(move |options| {
            kept.replace(Game::read_buffer(&text, "game", &options)?);
            Ok(())
        })
    })
}

fn after_solving(
    make: impl Fn() -> Game + 'static,
    call: fn(&muller::Solution, &Options) -> Result<()>,
) -> Prepare {
    Box::new(move || {
        let solution = make().solve(&Options::new()).unwrap();
        Box::new(move |options| call(&solution, &options))
    })
}

fn verifying(make: impl Fn() -> Game + 'static) -> Prepare {
    Box::new(move || {
        let (game, mut certificate) = (make(), Vec::new());
        game.clone()
            .solve(&Options::new())
            .unwrap()
            .write_certificate(&mut certificate, &Options::new())
            .unwrap();
        Box::new(move |options| game.verify(&certificate, "certificate", &options).map(drop))
    })
}

fn rows() -> Vec<(&'static str, &'static str, Prepare)> {
    use Algorithm::*;
    use Family::*;
    use families::*;
    let structured = |make: fn() -> Sketch| solving(move || make().game(Form::Renumbered), Auto, 1);
    let reachability = || random_coloured(8_000_000, 8, |game| game.set_reachability(0));
    let controller =
        |solution: &_, options: &_| Strategy::with_options(solution, Player::Zero, options).map(drop);
    vec![
        ("auto, connectivity", "ladder, 5·10⁶", solving(family(Ladder, 5_000_000), Auto, 1)),
        ("auto, many sets", "patches, 4·10⁶", solving(family(Patches, 4_000_000), Auto, 1)),
        ("auto, two threads", "powerset, 22", solving(family(Powerset, 22), Auto, 2)),
        ("sparse", "ladder, 10⁶", solving(family(Ladder, 1_000_000), Sparse, 1)),
        ("dense", "triangle, 6,000", solving(family(Triangle, 6000), Dense, 1)),
        ("quadratic", "ladder, 10⁵", solving(family(Ladder, 100_000), Quadratic, 1)),
        ("brute-force", "ladder, 10⁵", solving(family(Ladder, 100_000), BruteForce, 1)),
        ("parity", "random, 4·10⁶", solving(|| random_parity(4_000_000, 4_000_000), Auto, 1)),
        ("parity, by sweeps", "band, 8·10⁶", solving(|| band_parity(8_000_000), Auto, 1)),
        ("Emerson-Lei", "random Streett, 2·10⁶", solving(|| random_streett(2_000_000, 8), Auto, 1)),
        ("Emerson-Lei", "tour, 3·10⁵", structured(|| tour(300_000, false))),
        ("Emerson-Lei", "tour of the rungs, 2·10⁵", structured(|| tour(200_000, true))),
        ("Emerson-Lei", "robot, 10⁵", structured(|| robot(100_000, false))),
        ("Emerson-Lei", "peel, 5·10⁵", structured(|| peel(500_000, 2, 1))),
        ("Emerson-Lei", "peel with two goals, 2·10⁵", structured(|| peel(200_000, 2, 2))),
        ("Emerson-Lei", "requests, 2,000", structured(|| requests(2000, true))),
        ("Emerson-Lei", "assumed, 2,000", structured(|| assumed(2000))),
        ("Emerson-Lei", "iff, 2,000", structured(|| iff(2000))),
        ("Emerson-Lei", "desks, 2,000", structured(|| desks(2000))),
        ("Emerson-Lei", "stations, 2,000", structured(|| stations(2000))),
        ("Emerson-Lei", "slippery, 10⁵", structured(|| slippery(100_000))),
        ("Emerson-Lei", "weak-fair, 10⁶", structured(|| weak_fair(1_000_000))),
        ("Emerson-Lei", "zones, 10⁶", structured(|| zones(1_000_000))),
        ("Emerson-Lei", "ring, 10⁶", structured(|| ring(1_000_000))),
        ("auto, nested sets", "chain, 4,000", solving(family(Chain, 4000), Auto, 1)),
        ("reachability", "random, 8·10⁶", solving(reachability, Auto, 1)),
        ("reading .muller", "ladder, 4·10⁶", reading(family(Ladder, 4_000_000))),
        ("reading PGSolver", "random, 5·10⁶", reading(|| random_parity(5_000_000, 5_000_000))),
        ("reading HOA", "random Streett, 3·10⁶", reading(|| random_streett(3_000_000, 8))),
        ("making a controller", "ladder, 3·10⁶", after_solving(family(Ladder, 3_000_000), controller)),
        (
            "finding a lasso",
            "ladder, 10⁶",
            after_solving(family(Ladder, 1_000_000), |solution, options| {
                solution.lasso(0, options).map(drop)
            }),
        ),
        (
            "writing a certificate",
            "ladder, 3·10⁶",
            after_solving(family(Ladder, 3_000_000), |solution, options| {
                solution.write_certificate(io::sink(), options)
            }),
        ),
        ("verifying", "ladder, 3·10⁶", verifying(family(Ladder, 3_000_000))),
        ("verifying parity", "random, 2·10⁶", verifying(|| random_parity(2_000_000, 2_000_000))),
    ]
}

fn main() {
    let filter = env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let busy = env::args().any(|argument| argument == "--cpu");
    let milliseconds = |time: Duration| format!("{:.1} ms", time.as_secs_f64() * 1e3);
    let mut lines = Vec::new();
    for (work, game, prepare) in
        rows().into_iter().filter(|row| row.0.contains(&filter) || row.1.contains(&filter))
    {
        let (took, (stretch, phase)) = observe(prepare(), if busy { thread_time } else { wall_time });
        let latency = if busy { None } else { interrupt(prepare(), took / 2) };
        let shown = latency.map_or(if busy { "not timed" } else { "ended first" }.into(), milliseconds);
        let took = format!("{}{:.1} s", if took >= LONGEST_RUN { "over " } else { "" }, took.as_secs_f64());
        let line = format!("| {work} | {game} | {took} | {} ({phase}) | {shown} |", milliseconds(stretch));
        lines.push((stretch, latency, line));
    }
    lines.sort_by_key(|line| Reverse(line.0));
    let slowest = lines.iter().filter_map(|line| line.1).max();
    println!("| Work | Game | Takes | Longest stretch between polls | Request to return |");
    println!("|---|---|--:|--:|--:|");
    for (rank, (_, latency, line)) in lines.iter().enumerate() {
        if rank < SHOWN || (latency.is_some() && *latency == slowest) {
            println!("{line}");
        }
    }
}
