//! Small or ordinary games on colours that a plain solver is slow on.

use muller::{Colour, Formula, Game, Player, Result, Vertex};

use crate::common::Rng;
use crate::sketch::Sketch;
use Player::{One, Zero};

fn first(count: usize) -> Vec<Colour> {
    (0..count as Vertex).collect()
}

fn streett(pairs: usize) -> Result<Formula> {
    Formula::streett(&Vec::from_iter(first(pairs).iter().map(|pair| (2 * pair, 2 * pair + 1))))
}

/// The ladder, with a goal on each vertex or on each rung.
pub fn tour(rungs: usize, rungs_only: bool) -> Sketch {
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
    sketch.under(Formula::generalised_buchi(&first(goals)))
}

/// A ring of 100,000 vertices with chords, and goals of `width` vertices. Player 1 may have chords too.
pub fn goals(count: usize, width: usize, is_contested: bool) -> Sketch {
    const SIZE: usize = 100_000;
    let (mut sketch, mut rng) = (Sketch::default(), Rng::new(1));
    for vertex in 0..SIZE {
        let owner = if rng.below(10) == 0 { One } else { Zero };
        sketch.vertex(owner, &[]);
        sketch.edges(vertex, [(vertex + 1) % SIZE]);
        sketch.edges(vertex, (owner == Zero || is_contested).then(|| rng.below(SIZE)));
    }
    (0..count * width).for_each(|spot| sketch.colours[rng.below(SIZE)].push((spot / width) as Colour));
    sketch.under(Formula::generalised_buchi(&first(count)))
}

/// One component, which player 0 loses a layer at a time. Each layer is a loop of `width` vertices.
pub fn peel(layers: usize, width: usize, goals: usize) -> Sketch {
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
    sketch.under(Formula::generalised_buchi(&first(goals)))
}

/// Player 1 makes any request, and player 0 grants it or not. She may also have the choice to grant another.
pub fn requests(pairs: usize, may_err: bool) -> Sketch {
    let mut sketch = Sketch::default();
    let hub = sketch.vertex(One, &[]);
    for pair in 0..pairs {
        let (asked, granted) = (sketch.vertex(Zero, &[2 * pair]), sketch.vertex(One, &[2 * pair + 1]));
        sketch.edges(hub, [asked]);
        sketch
            .edges(asked, may_err.then_some(2 * ((pair + 1) % pairs) + 2).into_iter().chain([hub, granted]));
        sketch.edges(granted, [hub]);
    }
    sketch.under(streett(pairs))
}

/// A robot patrols one cell in 16 of a square grid. If it `slips`, player 1 may hold it back, but not for ever.
pub fn robot(cells: usize, slips: bool) -> Sketch {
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
    sketch.under(Formula::gr1(&[goals as Colour], &first(goals)))
}

/// An arbiter with a state for each set of waiting clients, which must all be served.
pub fn arbiter(states: usize) -> Sketch {
    let (mut sketch, clients) = (Sketch::default(), states.ilog2() as usize);
    let each = |waiting: usize| (0..clients).filter(move |client| waiting >> client & 1 == 1);
    for waiting in 0..1 << clients {
        let colours = Vec::from_iter((0..clients).map(|client| 2 * client + 1 - (waiting >> client & 1)));
        let (asking, serving) = (sketch.vertex(One, &colours), sketch.vertex(Zero, &[]));
        sketch.edges(asking, each(!waiting).map(|client| serving + (2 << client)).chain([serving]));
        sketch.edges(serving, each(waiting).map(|client| asking - (2 << client)).chain([asking]));
    }
    sketch.under(streett(clients))
}

/// A sender goes through its messages. Each is lost as long as player 1 likes, under a fairness pair of its own.
///
/// If it `repeats`, it starts again after the last, and otherwise each message is a component.
pub fn protocol(messages: usize, repeats: bool) -> Sketch {
    let mut sketch = Sketch::default();
    for message in 0..messages {
        let (ready, sent) = (sketch.vertex(Zero, &[]), sketch.vertex(One, &[2 * message]));
        let arrived = sketch.vertex(Zero, &[2 * message + 1]);
        let next = if message + 1 < messages { Some(arrived + 1) } else { repeats.then_some(0) };
        sketch.edges(ready, [ready, sent]);
        sketch.edges(sent, [ready, arrived]);
        sketch.edges(arrived, [ready].into_iter().chain(next));
    }
    sketch.under(streett(messages).and_then(|mut fair| {
        fair.negate();
        fair.or(&Formula::buchi(2 * messages as Colour - 1)?)?;
        Ok(fair)
    }))
}

/// A random system in step with an automaton that counts to 16 and has a Rabin pair for each count.
pub fn product(states: usize) -> Sketch {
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
    sketch.under(streett(COUNTS).map(|mut formula| {
        formula.negate();
        formula
    }))
}

/// The parts with numbers below `count`, joined by `operator`.
fn joined(count: usize, operator: &str, part: impl Fn(usize) -> String) -> Result<Formula> {
    Formula::parse(&Vec::from_iter((0..count).map(|number| format!("({})", part(number)))).join(operator))
}

/// Holds if `guarantee` does, or one of so many pairs of colours from `start` on is tried for ever in vain.
fn if_fair(start: usize, pairs: usize, guarantee: Result<Formula>) -> Result<Formula> {
    let mut unfair =
        joined(pairs, "|", |pair| format!("Inf({})&Fin({})", start + 2 * pair, start + 2 * pair + 1))?;
    unfair.or(&guarantee?)?;
    Ok(unfair)
}

/// The cell of a square grid that lies one step away, if there is one.
fn beside(cell: usize, side: usize, (right, down): (isize, isize)) -> Option<usize> {
    let (x, y) = ((cell % side).checked_add_signed(right)?, (cell / side).checked_add_signed(down)?);
    (x < side && y < side).then_some(y * side + x)
}

const DIRECTIONS: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// Requests, under an assumption that every play meets.
pub fn assumed(pairs: usize) -> Sketch {
    let (mut sketch, assumption) = (requests(pairs, false), 2 * pairs as Colour);
    sketch.colours[0].push(assumption);
    sketch.under(Formula::co_buchi(assumption).and_then(|mut formula| {
        formula.or(&streett(pairs)?)?;
        Ok(formula)
    }))
}

/// Requests, where a grant and its request must both recur or neither.
pub fn iff(pairs: usize) -> Sketch {
    let part = |pair| format!("Inf({0})&Inf({1})|Fin({0})&Fin({1})", 2 * pair, 2 * pair + 1);
    requests(pairs, false).under(joined(pairs, "&", part))
}

/// Requests, where two clients share the vertex that decides, so that player 0 needs memory.
pub fn desks(pairs: usize) -> Sketch {
    let mut sketch = Sketch::default();
    let hub = sketch.vertex(One, &[]);
    for clients in Vec::from_iter(0..pairs).chunks(2) {
        let desk = sketch.vertex(Zero, &[]);
        sketch.edges(desk, [hub]);
        for client in clients {
            let (asked, granted) = (sketch.vertex(One, &[2 * client]), sketch.vertex(One, &[2 * client + 1]));
            sketch.edges.extend([(hub, asked), (asked, desk), (desk, granted), (granted, hub)]);
        }
    }
    sketch.under(streett(pairs))
}

/// A token ring. If each channel is fair, each station that asks is served.
pub fn stations(count: usize) -> Sketch {
    let mut sketch = Sketch::default();
    (0..count).for_each(|_| _ = sketch.vertex(One, &[]));
    for station in 0..count {
        let (next, channel) = ((station + 1) % count, 2 * (count + station));
        let served = sketch.vertex(One, &[2 * station + 1, channel + 1]);
        let (sent, asked) = (sketch.vertex(One, &[channel]), sketch.vertex(Zero, &[2 * station]));
        sketch.edges(station, [next, asked]);
        sketch.edges(asked, [next, sent]);
        sketch.edges(sent, [next, served]);
        sketch.edges(served, [next]);
    }
    sketch.under(if_fair(2 * count, count, streett(count)))
}

/// A robot visits the corners of a grid. A move may fail or drift sideways, under a fairness pair of its own.
pub fn slippery(cells: usize) -> Sketch {
    let (mut sketch, side, mut moves) = (Sketch::default(), cells.isqrt(), 0);
    (0..side * side).for_each(|_| _ = sketch.vertex(Zero, &[]));
    for (goal, corner) in (0..).zip([0, side - 1, side * (side - 1), side * side - 1]) {
        sketch.colours[corner].push(goal);
    }
    for cell in 0..side * side {
        for (x, y) in DIRECTIONS {
            let Some(target) = beside(cell, side, (x, y)) else { continue };
            let (done, tried) = (sketch.vertex(One, &[5 + 2 * moves]), sketch.vertex(One, &[4 + 2 * moves]));
            sketch.edges.extend([(cell, tried), (tried, done), (tried, cell), (done, target)]);
            sketch.edges(tried, [(y, x), (-y, -x)].into_iter().filter_map(|way| beside(cell, side, way)));
            moves += 1;
        }
    }
    sketch.under(if_fair(4, moves, Formula::generalised_buchi(&first(4))))
}

/// One player looks for a run on which each action is, again and again, taken or not enabled.
pub fn weak_fair(states: usize) -> Sketch {
    let (mut sketch, mut rng, actions) = (Sketch::default(), Rng::new(1), states / 16);
    (0..states).for_each(|_| _ = sketch.vertex(Zero, &[]));
    for state in 0..states {
        for _ in 0..2 + rng.below(2) {
            let action = rng.below(actions);
            let taken = sketch.vertex(Zero, &[2 * action + 1]);
            sketch.colours[state].push(2 * action as Colour);
            sketch.edges.extend([(state, taken), (taken, rng.below(states))]);
        }
    }
    sketch.under(joined(actions, "&", |action| format!("Inf(!{})|Inf({})", 2 * action, 2 * action + 1)))
}

/// On a grid with random owners, player 0 wants to settle in any one zone of four by four cells.
pub fn zones(cells: usize) -> Sketch {
    let (mut sketch, mut rng, side) = (Sketch::default(), Rng::new(1), cells.isqrt());
    let across = side.div_ceil(4);
    for cell in 0..side * side {
        sketch.vertex([Zero, One][rng.below(2)], &[cell / side / 4 * across + cell % side / 4]);
        sketch.edges(cell, DIRECTIONS.into_iter().filter_map(|way| beside(cell, side, way)));
    }
    sketch.under(joined(across * across, "|", |zone| format!("Fin(!{zone})")))
}

/// Player 1 may skip the odd vertices of a ring, and each even one is a goal.
pub fn ring(size: usize) -> Sketch {
    let mut sketch = Sketch::default();
    for goal in 0..size / 2 {
        let (even, odd, next) =
            (sketch.vertex(One, &[goal]), sketch.vertex(One, &[]), (goal + 1) % (size / 2));
        sketch.edges.extend([(even, odd), (even, 2 * next), (odd, 2 * next)]);
    }
    sketch.under(Formula::generalised_buchi(&first(size / 2)))
}

fn random_arena(vertices: usize, rng: &mut Rng) -> Game {
    let mut game = Game::new();
    let owners: Vec<_> = (0..vertices).map(|_| [Player::Zero, Player::One][rng.below(2)]).collect();
    let (from, to): (Vec<_>, Vec<_>) =
        (0..3 * vertices).map(|edge| ((edge / 3) as Vertex, rng.below(vertices) as Vertex)).unzip();
    game.add_vertices(&owners).unwrap();
    game.add_edges(&from, &to).unwrap();
    game
}

pub fn random_parity(vertices: usize, priorities: usize) -> Game {
    let mut rng = Rng::new(1);
    let mut game = random_arena(vertices, &mut rng);
    game.set_priorities(0, &(0..vertices).map(|_| rng.below(priorities) as u64).collect::<Vec<_>>()).unwrap();
    game
}

pub fn random_coloured(vertices: usize, colours: usize, state: impl Fn(&mut Game) -> Result<()>) -> Game {
    let mut rng = Rng::new(1);
    let mut game = random_arena(vertices, &mut rng);
    let (all, colours): (Vec<_>, Vec<_>) =
        (0..vertices as Vertex).map(|vertex| (vertex, rng.below(colours) as u32)).unzip();
    game.add_vertex_colours(&all, &colours).unwrap();
    state(&mut game).unwrap();
    game
}

pub fn random_streett(vertices: usize, pairs: usize) -> Game {
    random_coloured(vertices, 2 * pairs, |game| game.set_formula(streett(pairs)?))
}
