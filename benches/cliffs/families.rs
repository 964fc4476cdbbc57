//! Small or ordinary games on colours that a plain solver is slow on.

use muller::{Colour, Formula, Game, Player, Vertex};

use crate::common::Rng;
use Player::{One, Zero};

#[derive(Default)]
struct Sketch {
    owners: Vec<Player>,
    colours: Vec<Vec<Colour>>,
    edges: Vec<(usize, usize)>,
}

impl Sketch {
    fn vertex(&mut self, owner: Player, colours: &[usize]) -> usize {
        self.owners.push(owner);
        self.colours.push(colours.iter().map(|&colour| colour as Colour).collect());
        self.owners.len() - 1
    }

    fn edges(&mut self, from: usize, targets: impl IntoIterator<Item = usize>) {
        self.edges.extend(targets.into_iter().map(|to| (from, to)));
    }

    /// The vertices are shuffled, so that nothing gains from the order of making them.
    fn game(self, formula: muller::Result<Formula>) -> Game {
        let (mut rng, mut order) = (Rng::new(2), Vec::from_iter(0..self.owners.len()));
        (1..order.len()).for_each(|last| order.swap(last, rng.below(last + 1)));
        let (mut game, mut numbers) = (Game::new(), vec![0; order.len()]);
        for old in order {
            numbers[old] = game.add_vertex(self.owners[old]).unwrap();
            game.set_vertex_colours(numbers[old], &self.colours[old]).unwrap();
        }
        self.edges.iter().for_each(|&(from, to)| game.add_edge(numbers[from], numbers[to]).unwrap());
        game.set_formula(formula.unwrap()).unwrap();
        game
    }
}

fn first(count: usize) -> Vec<Colour> {
    (0..count as Vertex).collect()
}

fn streett(pairs: usize) -> muller::Result<Formula> {
    Formula::streett(&Vec::from_iter(first(pairs).iter().map(|pair| (2 * pair, 2 * pair + 1))))
}

/// The ladder, with a goal on each vertex or on each rung.
pub fn tour(rungs: usize, rungs_only: bool) -> Game {
    let (mut sketch, mut rng) = (Sketch::default(), Rng::new(1));
    (0..rungs).for_each(|rung| _ = sketch.vertex(Zero, &[rung]));
    for rung in 1..rungs {
        for (from, targets) in [(rung - 1, vec![rung]), (rung, vec![rung - 1, rng.below(rung)])] {
            let step = sketch.vertex(One, &[sketch.owners.len()][..usize::from(!rungs_only)]);
            sketch.edges(from, [step]);
            sketch.edges(step, targets);
        }
    }
    let goals = if rungs_only { rungs } else { sketch.owners.len() };
    sketch.game(Formula::generalised_buchi(&first(goals)))
}

/// A ring of 100,000 vertices with chords, and goals of `width` vertices. Player 1 may have chords too.
pub fn goals(count: usize, width: usize, is_contested: bool) -> Game {
    const SIZE: usize = 100_000;
    let (mut sketch, mut rng) = (Sketch::default(), Rng::new(1));
    for vertex in 0..SIZE {
        let owner = if rng.below(10) == 0 { One } else { Zero };
        sketch.vertex(owner, &[]);
        sketch.edges(vertex, [(vertex + 1) % SIZE]);
        sketch.edges(vertex, (owner == Zero || is_contested).then(|| rng.below(SIZE)));
    }
    (0..count * width).for_each(|spot| sketch.colours[rng.below(SIZE)].push((spot / width) as Colour));
    sketch.game(Formula::generalised_buchi(&first(count)))
}

/// One component, which player 0 loses a layer at a time. Each layer is a loop of `width` vertices.
pub fn peel(layers: usize, width: usize, goals: usize) -> Game {
    let (mut sketch, top) = (Sketch::default(), (layers - 1) * (width + 1));
    for _ in 0..layers {
        let (entry, exit) = (sketch.vertex(Zero, &[]), sketch.vertex(One, &[0]));
        sketch.colours[entry].extend(1..goals as Colour);
        sketch.edges(entry, [entry + 2].into_iter().chain((entry > 0).then_some(exit)));
        sketch.edges(exit, [entry.saturating_sub(width + 1), top]);
        for step in 1..width {
            let vertex = sketch.vertex(One, &[]);
            sketch.edges(vertex, [if step + 1 < width { vertex + 1 } else { entry }, top + 1]);
        }
    }
    sketch.game(Formula::generalised_buchi(&first(goals)))
}

/// Player 1 makes any request, and player 0 grants it or not. She may also have the choice to grant another.
pub fn requests(pairs: usize, may_err: bool) -> Game {
    let mut sketch = Sketch::default();
    let hub = sketch.vertex(One, &[]);
    for pair in 0..pairs {
        let (asked, granted) = (sketch.vertex(Zero, &[2 * pair]), sketch.vertex(One, &[2 * pair + 1]));
        sketch.edges(hub, [asked]);
        sketch
            .edges(asked, may_err.then_some(2 * ((pair + 1) % pairs) + 2).into_iter().chain([hub, granted]));
        sketch.edges(granted, [hub]);
    }
    sketch.game(streett(pairs))
}

/// A robot patrols one cell in 16 of a square grid. If it `slips`, player 1 may hold it back, but not for ever.
pub fn robot(cells: usize, slips: bool) -> Game {
    let (mut sketch, mut rng, side) = (Sketch::default(), Rng::new(1), cells.isqrt());
    let goals = side * side / 16;
    (0..side * side).for_each(|_| _ = sketch.vertex(Zero, &[]));
    for cell in 0..side * side {
        let arrival = sketch.vertex(One, &[goals]);
        sketch.edges(arrival, [cell]);
    }
    for (x, y) in (0..side * side).map(|cell| (cell % side, cell / side)) {
        let near = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
        for (to_x, to_y) in near.into_iter().filter(|&(x, y)| x < side && y < side) {
            let step = sketch.vertex(One, &[]);
            sketch.edges(y * side + x, [step]);
            sketch
                .edges(step, [(side + to_y) * side + to_x].into_iter().chain(slips.then_some(y * side + x)));
        }
    }
    (0..goals).for_each(|goal| sketch.colours[rng.below(side * side)].push(goal as Colour));
    sketch.game(Formula::gr1(&[goals as Colour], &first(goals)))
}

/// An arbiter with a state for each set of waiting clients, which must all be served.
pub fn arbiter(states: usize) -> Game {
    let (mut sketch, clients) = (Sketch::default(), states.ilog2() as usize);
    let each = |waiting: usize| (0..clients).filter(move |client| waiting >> client & 1 == 1);
    for waiting in 0..1 << clients {
        let colours = Vec::from_iter((0..clients).map(|client| 2 * client + 1 - (waiting >> client & 1)));
        let (asking, serving) = (sketch.vertex(One, &colours), sketch.vertex(Zero, &[]));
        sketch.edges(asking, each(!waiting).map(|client| serving + (2 << client)).chain([serving]));
        sketch.edges(serving, each(waiting).map(|client| asking - (2 << client)).chain([asking]));
    }
    sketch.game(streett(clients))
}

/// A sender goes through its messages. Each is lost as long as player 1 likes, under a fairness pair of its own.
///
/// If it `repeats`, it starts again after the last, and otherwise each message is a component.
pub fn protocol(messages: usize, repeats: bool) -> Game {
    let mut sketch = Sketch::default();
    for message in 0..messages {
        let (ready, sent) = (sketch.vertex(Zero, &[]), sketch.vertex(One, &[2 * message]));
        let arrived = sketch.vertex(Zero, &[2 * message + 1]);
        let next = if message + 1 < messages { Some(arrived + 1) } else { repeats.then_some(0) };
        sketch.edges(ready, [ready, sent]);
        sketch.edges(sent, [ready, arrived]);
        sketch.edges(arrived, [ready].into_iter().chain(next));
    }
    sketch.game(streett(messages).and_then(|mut fair| {
        fair.negate();
        fair.or(&Formula::buchi(2 * messages as Colour - 1)?)?;
        Ok(fair)
    }))
}

/// A random system in step with an automaton that counts to 16 and has a Rabin pair for each count.
pub fn product(states: usize) -> Game {
    const COUNTS: usize = 16;
    let (mut sketch, mut rng, size) = (Sketch::default(), Rng::new(1), states / COUNTS);
    for _ in 0..size {
        let (owner, letter) = ([Zero, One][rng.below(2)], rng.below(4));
        let targets = [(); 3].map(|()| rng.below(size));
        for count in 0..COUNTS {
            let vertex = sketch.vertex(owner, &[2 * count + letter % 2][..usize::from(letter < 2)]);
            let next = [(count + 1) % COUNTS, count, count, 0][letter];
            sketch.edges(vertex, targets.map(|target| target * COUNTS + next));
        }
    }
    sketch.game(streett(COUNTS).map(|mut formula| {
        formula.negate();
        formula
    }))
}
