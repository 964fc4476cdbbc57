//! Each theorem's bound, and the families on which the algorithm's steps are held against it.

use std::time::{Duration, Instant};

use muller::paper::Counter;
use muller::{Algorithm, Family, Game, Options, Player, Result, Scc, Vertex};

/// The sizes that the bounds speak of. For a graph with no players, `v0` is n, `v1` is k and `e` is m.
#[derive(Clone, Copy)]
pub struct Shape {
    pub v0: f64,
    pub v1: f64,
    pub e: f64,
    pub sets: f64,
}

#[derive(Clone, Copy)]
pub enum Input {
    Family(Family),
    /// A ladder with one of many spokes wins.
    Separated,
    /// A ladder with two nearby spokes wins.
    AntiChain,
    /// Two layers of sets on few vertices. Each upper set holds the added vertex of each lower one.
    Layers,
    /// For `Scc`: paths whose order is reversed one swap at a time, which makes every local search long.
    Paths,
    /// For `Scc`: every edge of an acyclic tournament, in a scattered order.
    Tournament,
}

pub struct Series {
    pub input: Input,
    pub sizes: Vec<usize>,
}

pub struct Experiment {
    pub title: &'static str,
    pub formula: &'static str,
    pub algorithm: Algorithm,
    pub bound: fn(Shape) -> f64,
    pub series: Vec<Series>,
}

pub struct Sample {
    pub shape: Shape,
    pub steps: u64,
    pub time: Duration,
}

fn sparse(s: Shape) -> f64 {
    (s.v1.sqrt() + 1.0) * s.e + s.v1 * s.v1
}

fn dense(s: Shape) -> f64 {
    (s.v0 + s.v1) * s.v0 * s.v0.log2()
}

/// The arena after all of Horn's constructions.
fn grown(s: Shape) -> Shape {
    Shape { v1: s.v1 + s.sets, e: s.e + s.v0 * s.sets, ..s }
}

/// Each series has `count` sizes, each doubling the one before.
pub fn experiments(count: usize) -> Vec<Experiment> {
    use Algorithm::{BruteForce, Dense, Quadratic, Sparse};
    use Family::{Chain, Ladder, Merge, Triangle};
    let doubling = |input, first: usize| Series { input, sizes: (0..count).map(|i| first << i).collect() };
    let family = |family, first| doubling(Input::Family(family), first);
    let three = |[a, b, c]: [usize; 3]| vec![family(Merge, a), family(Triangle, b), family(Ladder, c)];
    let layers = || vec![doubling(Input::Layers, 32)];
    let graphs = || vec![doubling(Input::Paths, 4), doubling(Input::Tournament, 32)];
    let one = |input| vec![doubling(input, 8)];
    let row =
        |title, formula, algorithm, bound, series| Experiment { title, formula, algorithm, bound, series };
    vec![
        row("sparse", "(√V1 + 1)E + V1²", Sparse, sparse as fn(Shape) -> f64, three([256, 64, 256])),
        row("dense", "V·V0 log V0", Dense, dense, three([128, 64, 128])),
        row("quadratic", "V·E", Quadratic, |s| (s.v0 + s.v1) * s.e, three([128, 16, 128])),
        row(
            "brute-force",
            "V²(V + E)",
            BruteForce,
            |s| (s.v0 + s.v1).powi(2) * (s.v0 + s.v1 + s.e),
            three([16, 4, 8]),
        ),
        row("ISCCM, sparse", "(√k + 1)m", Sparse, |s| (s.v1.sqrt() + 1.0) * s.e, graphs()),
        row("ISCCM, dense", "n² log n", Dense, |s| s.v0 * s.v0 * s.v0.log2(), {
            vec![doubling(Input::Paths, 2), doubling(Input::Tournament, 64)]
        }),
        row(
            "Horn, sparse",
            "Ω·((√(V1 + Ω) + 1)(E + V0·Ω) + (V1 + Ω)²)",
            Sparse,
            |s| s.sets * sparse(grown(s)),
            layers(),
        ),
        row("Horn, dense", "Ω·(V + Ω)V0 log V0", Dense, |s| s.sets * dense(grown(s)), layers()),
        row(
            "fully separated, sparse",
            "V((√V1 + 1)E + V1²)",
            Sparse,
            |s| (s.v0 + s.v1) * sparse(s),
            one(Input::Separated),
        ),
        row(
            "fully separated, dense",
            "V²·V0 log V0",
            Dense,
            |s| (s.v0 + s.v1) * dense(s),
            one(Input::Separated),
        ),
        row(
            "linear, sparse",
            "V((√V + 1)V0·V + V²)",
            Sparse,
            |s| {
                let v = s.v0 + s.v1;
                v * sparse(Shape { v1: v, e: s.v0 * v, ..s })
            },
            vec![family(Chain, 8)],
        ),
        row("linear, dense", "V²·V0 log V0", Dense, |s| (s.v0 + s.v1) * dense(s), vec![family(Chain, 8)]),
        row(
            "anti-chain, sparse",
            "Ω·((√V1 + 1)E + V1²)",
            Sparse,
            |s| s.sets * sparse(s),
            one(Input::AntiChain),
        ),
        row("anti-chain, dense", "Ω·V·V0 log V0", Dense, |s| s.sets * dense(s), one(Input::AntiChain)),
    ]
}

impl Experiment {
    /// The steps at each size of a series, and their ratios to the bound.
    pub fn run(&self, series: &Series) -> Result<(Vec<Sample>, Vec<f64>)> {
        let options = Options::new().algorithm(self.algorithm);
        let samples = series.sizes.iter().map(|&size| series.input.run(size, &options));
        let samples = samples.collect::<Result<Vec<_>>>()?;
        let ratios = samples.iter().map(|sample| sample.steps as f64 / (self.bound)(sample.shape)).collect();
        Ok((samples, ratios))
    }
}

impl Input {
    pub fn name(self) -> &'static str {
        match self {
            Self::Family(family) => family.name(),
            Self::Separated => "spokes",
            Self::AntiChain => "spoke pairs",
            Self::Layers => "layers",
            Self::Paths => "paths",
            Self::Tournament => "tournament",
        }
    }

    pub fn run(self, size: usize, options: &Options) -> Result<Sample> {
        match self {
            Self::Family(family) => solve(Game::generate(family, size, 1, &Options::new())?, options),
            Self::Separated => solve(spokes(size, &[0])?, options),
            Self::AntiChain => solve(spokes(size, &[1, 2])?, options),
            Self::Layers => solve(layers(size as Vertex)?, options),
            Self::Paths => reverse_paths(size as Vertex, options),
            Self::Tournament => fill_tournament(size as Vertex, options),
        }
    }
}

fn solve(mut game: Game, options: &Options) -> Result<Sample> {
    let v0 = game.owners().iter().filter(|&&owner| owner == Player::Zero).count() as f64;
    let (v1, e, sets) =
        (game.vertex_count() as f64 - v0, game.edge_count() as f64, game.winning_set_count() as f64);
    let started = Instant::now();
    let solution = game.solve(options)?;
    let time = started.elapsed();
    Ok(Sample {
        shape: Shape { v0, v1, e, sets },
        steps: solution.counter(Counter::Total).unwrap_or(0),
        time,
    })
}

/// Player 1 can leave at each spoke, so every set is tested in full and has Horn's construction.
fn spokes(size: usize, partners: &[usize]) -> Result<Game> {
    let mut game = Game::generate(Family::Ladder, size, 1, &Options::new())?;
    let ladder: Vec<_> = (0..game.vertex_count() as Vertex).collect();
    game.remove_winning_set(&ladder)?;
    let (foot, way_out) = (game.start().expect("a family marks its foot"), game.add_vertex(Player::Zero)?);
    let first = game.add_vertices(&vec![Player::One; size])?;
    for index in 0..size {
        let spoke = first + index as Vertex;
        game.add_edges(&[foot, spoke, spoke], &[spoke, foot, way_out])?;
        for offset in partners {
            game.add_winning_set(
                &[&ladder[..], &[spoke, first + ((index + offset) % size) as Vertex]].concat(),
            )?;
        }
    }
    Ok(game)
}

/// A layer has `size` sets, a power of two. For each bit of its number, a set holds one of two spokes.
fn layers(size: Vertex) -> Result<Game> {
    let (mut game, mut below) = (Game::new(), Vec::new());
    game.add_vertices(&[Player::Zero; 3])?;
    for hub in 0..2 {
        let first = game.add_vertices(&vec![Player::One; 2 * size.ilog2() as usize])?;
        let spokes = first..game.vertex_count() as Vertex;
        spokes.clone().try_for_each(|spoke| game.add_edges(&[hub, spoke, spoke], &[spoke, 0, hub + 1]))?;
        below.push(hub);
        for number in 0..size {
            let chosen = (0..size.ilog2()).map(|bit| first + 2 * bit + (number >> bit & 1));
            game.add_winning_set(&chosen.chain(below.iter().copied()).collect::<Vec<_>>())?;
        }
        below.extend(spokes);
    }
    Ok(game)
}

fn reverse_paths(size: Vertex, options: &Options) -> Result<Sample> {
    let initial: Vec<_> = (0..size * size).filter(|vertex| vertex % size != size - 1).collect();
    let next: Vec<_> = initial.iter().map(|vertex| vertex + 1).collect();
    let started = Instant::now();
    let mut scc = Scc::with_options((size * size) as usize, &initial, &next, options)?;
    let heads: Vec<_> = scc.order()?.into_iter().filter(|vertex| vertex % size == 0).collect();
    let pairs = (0..heads.len()).rev().flat_map(|late| (0..late).rev().map(move |early| (late, early)));
    insert(scc, initial.len(), pairs.map(|(late, early)| (heads[late] + size - 1, heads[early])), started)
}

fn fill_tournament(size: Vertex, options: &Options) -> Result<Sample> {
    let mut edges: Vec<_> = (0..size).flat_map(|to| (0..to).map(move |from| (from, to))).collect();
    let scatter = |x: u64| (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    edges.sort_by_key(|&(from, to)| scatter(scatter(u64::from(from * size + to))));
    let started = Instant::now();
    insert(Scc::with_options(size as usize, &[], &[], options)?, 0, edges.into_iter(), started)
}

fn insert(
    mut scc: Scc,
    initial: usize,
    edges: impl Iterator<Item = (Vertex, Vertex)>,
    started: Instant,
) -> Result<Sample> {
    let mut added = 0.0;
    for (from, to) in edges {
        scc.add_edge(from, to)?;
        added += 1.0;
    }
    let shape = Shape { v0: scc.vertex_count() as f64, v1: added, e: initial as f64 + added, sets: 0.0 };
    Ok(Sample { shape, steps: scc.counter(Counter::Total), time: started.elapsed() })
}
