//! What a core of 3 colours among 100 guarantees costs beside solving, on grids of 100,000 cells.
//!
//! `cargo bench --bench cores` prints the median and the worst of several placings of the goals.

#[path = "common/clock.rs"]
mod clock;
#[path = "../tests/common/mod.rs"]
mod common;

use muller::{Colour, CoreKind, Formula, Game, Options, Player, Vertex};

use common::Rng;

const WIDTH: usize = 400;
const HEIGHT: usize = 250;
const GOALS: Colour = 100;
const PLACINGS: u64 = 7;

/// A game and the core of its vertex 0.
type Case = (Game, Vec<u64>);

/// The robot stays or steps to a cell that it `may_enter`. At a cell that `is_icy`, the environment picks the step.
fn grid(is_icy: impl Fn(usize, usize) -> bool, may_enter: impl Fn(usize, usize) -> bool) -> Game {
    let mut game = Game::new();
    let owner = |cell| if is_icy(cell % WIDTH, cell / WIDTH) { Player::One } else { Player::Zero };
    game.add_vertices(&Vec::from_iter((0..WIDTH * HEIGHT).map(owner))).unwrap();
    for from in 0..WIDTH * HEIGHT {
        let (x, y) = (from % WIDTH, from / WIDTH);
        let stay = (!is_icy(x, y)).then_some((x, y));
        for (x, y) in
            [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)].into_iter().chain(stay)
        {
            if x < WIDTH && y < HEIGHT && may_enter(from, y * WIDTH + x) {
                game.add_edge(from as Vertex, (y * WIDTH + x) as Vertex).unwrap();
            }
        }
    }
    game
}

/// Ice is at odd places alone, so that the environment can neither hold the robot nor keep it from a goal.
fn sparse_ice(x: usize, y: usize) -> bool {
    x % 4 == 1 && y % 4 == 1
}

/// A cell with even coordinates, below the top row and within these columns.
fn spot(rng: &mut Rng, left: usize, width: usize) -> Vertex {
    ((2 + 2 * rng.below(HEIGHT / 2 - 1)) * WIDTH + left + 2 * rng.below(width / 2)) as Vertex
}

/// From the top row, the robot enters one of three wings for good. Each has every goal but one.
fn wings(rng: &mut Rng, is_icy: fn(usize, usize) -> bool) -> Case {
    let wing = |cell: usize| (cell >= WIDTH).then_some(cell % WIDTH / 134);
    let mut game = grid(is_icy, |from, to| wing(from).is_none() || wing(from) == wing(to));
    let mut missing = Vec::from_iter(0..GOALS);
    while missing.len() > 3 {
        missing.remove(rng.below(missing.len()));
    }
    for (wing, &missing) in missing.iter().enumerate() {
        let goals = Vec::from_iter((0..GOALS).filter(|&goal| goal != missing));
        let cells = Vec::from_iter(goals.iter().map(|_| spot(rng, 134 * wing, 132)));
        game.add_vertex_colours(&cells, &goals).unwrap();
    }
    game.set_formula(Formula::generalised_buchi(&Vec::from_iter(0..GOALS)).unwrap()).unwrap();
    (game, missing.into_iter().map(u64::from).collect())
}

/// One goal lies in a corner behind ice, where the environment turns the robot back. Two assumptions always hold.
fn corner(rng: &mut Rng) -> Case {
    let mut game =
        grid(|x, y| sparse_ice(x, y) || [(WIDTH - 2, 0), (WIDTH - 1, 1)].contains(&(x, y)), |_, _| true);
    let (goals, guarded) = (Vec::from_iter(0..GOALS), rng.below(GOALS as usize) as Colour);
    let cell = |&goal: &Colour| if goal == guarded { WIDTH as Vertex - 1 } else { spot(rng, 0, WIDTH) };
    game.add_vertex_colours(&Vec::from_iter(goals.iter().map(cell)), &goals).unwrap();
    let cells = Vec::from_iter(0..(WIDTH * HEIGHT) as Vertex);
    for assumption in [GOALS, GOALS + 1] {
        game.add_vertex_colours(&cells, &vec![assumption; cells.len()]).unwrap();
    }
    game.set_formula(Formula::gr1(&[GOALS, GOALS + 1], &goals).unwrap()).unwrap();
    (game, [guarded, GOALS, GOALS + 1].map(u64::from).to_vec())
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let now = || clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).as_secs_f64();
    let (start, result) = (now(), work());
    (now() - start, result)
}

/// The seconds for a solve and for the core, the best of three, and the solves within the core.
fn measure(case: impl Fn() -> Case) -> [f64; 3] {
    let (options, mut best) = (&Options::new(), [f64::INFINITY; 3]);
    for _ in 0..3 {
        let (mut game, expected) = case();
        let (solving, solution) = timed(|| game.solve(options).unwrap());
        let (finding, core) = timed(|| solution.core(0, CoreKind::Condition, None, options).unwrap());
        assert_eq!((core.winner(), core.members()), (Player::One, &expected[..]));
        let trials = solution.statistics().get("solves").unwrap() - 1;
        best = [best[0].min(solving), best[1].min(finding), trials as f64];
    }
    best
}

fn main() {
    println!(
        "| Grid | Solve | Core | Core ÷ solve: median | worst | Most trials |\n|---|---:|---:|---:|---:|---:|"
    );
    for name in ["Three wings", "Three wings, with ice", "Guarded corner, GR(1)"] {
        let case = |seed| match name {
            "Three wings" => wings(&mut Rng::new(seed), |_, _| false),
            "Three wings, with ice" => wings(&mut Rng::new(seed), sparse_ice),
            _ => corner(&mut Rng::new(seed)),
        };
        let mut runs = Vec::from_iter((0..PLACINGS).map(|seed| measure(|| case(seed))));
        let ratio = |run: &[f64; 3]| run[1] / run[0];
        runs.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        let (median, worst) = (runs[runs.len() / 2], runs[runs.len() - 1]);
        let trials = runs.iter().map(|run| run[2]).fold(0.0, f64::max);
        let [solve, core] = [median[0], median[1]].map(|seconds| seconds * 1e3);
        println!(
            "| {name} | {solve:.0} ms | {core:.0} ms | {:.1} | {:.1} | {trials} |",
            ratio(&median),
            ratio(&worst)
        );
    }
}
