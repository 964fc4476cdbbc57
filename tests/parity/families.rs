//! Families of parity games, for the tests and the benchmark.

use muller::{DeadEnds, Game, Player, Priority, Vertex};

use crate::common::Rng;

/// A max-even game in which a stuck player loses, as PGSolver's are.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub owners: Vec<Player>,
    pub priorities: Vec<Priority>,
    pub edges: Vec<(Vertex, Vertex)>,
}

pub fn player(number: u64) -> Player {
    if number % 2 == 0 { Player::Zero } else { Player::One }
}

impl Sketch {
    pub fn vertex(&mut self, owner: Player, priority: Priority) -> Vertex {
        self.owners.push(owner);
        self.priorities.push(priority);
        self.owners.len() as Vertex - 1
    }

    pub fn game(&self) -> Game {
        let (from, to): (Vec<_>, Vec<_>) = self.edges.iter().copied().unzip();
        let mut game = Game::new();
        game.add_vertices(&self.owners).unwrap();
        game.add_edges(&from, &to).unwrap();
        game.set_priorities(0, &self.priorities).unwrap();
        game.set_dead_ends(DeadEnds::StuckLoses);
        game
    }
}

/// Random owners and successors. Priorities are random too, but listed in increasing order: Oink takes
/// minutes to read a million distinct ones in any other.
pub fn random(rng: &mut Rng, vertices: usize, priorities: usize, degrees: (usize, usize)) -> Sketch {
    let mut sketch = Sketch::default();
    for _ in 0..vertices {
        let from = sketch.vertex(player(rng.below(2) as u64), rng.below(priorities) as Priority);
        for _ in 0..degrees.0 + rng.below(degrees.1 - degrees.0 + 1) {
            sketch.edges.push((from, rng.below(vertices) as Vertex));
        }
    }
    sketch.priorities.sort_unstable();
    sketch
}

/// Van Dijk's two counters, after the `tc` generator of Oink. Each player has a counter whose bits are
/// tangles, and the other counter distracts from them, so that attractors count through all values.
pub fn two_counters(bits: u64) -> Sketch {
    let mut sketch = Sketch::default();
    // Bit 0 is the most significant. A play enters a bit by its gate.
    let gates: Vec<[Vertex; 2]> = (0..bits)
        .map(|bit| [0, 1].map(|side| sketch.vertex(player(side + 1), 2 * (bits - bit) + 1 + side)))
        .collect();
    for (bit, side) in (0..gates.len()).flat_map(|bit| [(bit, 0), (bit, 1)]) {
        let (own, other, low) = (player(side as u64), player(side as u64 + 1), 1 - side as u64);
        let high = sketch.vertex(own, 2 * (2 * bits - bit as u64) + 2 + side as u64);
        let [tangle, last] =
            [(other, low + 1), (own, low)].map(|(owner, priority)| sketch.vertex(owner, priority));
        let carry = gates[(bit + gates.len() - 1) % gates.len()][side];
        sketch.edges.extend([(gates[bit][side], tangle), (tangle, high), (high, carry), (last, tangle)]);
        sketch.edges.extend(gates[bit + 1 - side..].iter().map(|lower| (last, lower[1 - side])));
        let mut next = last;
        for higher in gates[..bit].iter().rev() {
            let selector = sketch.vertex(own, low);
            for &gate in higher {
                let exit = sketch.vertex(other, low);
                sketch.edges.extend([(selector, exit), (exit, gate), (exit, next)]);
            }
            next = selector;
        }
        sketch.edges.push((tangle, next));
    }
    sketch
}

/// The variant of the two counters after Oink's `tc+`: a bit has a tangle for each lower bit that distracts it.
pub fn two_counters_plus(bits: u64) -> Sketch {
    let mut sketch = Sketch::default();
    let height = |bit: usize, side: usize| bits * (bits + 9) - 2 * bit as u64 - side as u64;
    let gates: Vec<[Vertex; 2]> = (0..bits as usize)
        .map(|bit| {
            [0, 1].map(|side| sketch.vertex(player(side as u64 + 1), height(bit, side) - 2 * bits - 1))
        })
        .collect();
    for (bit, side) in (0..gates.len()).flat_map(|bit| [(bit, 0), (bit, 1)]) {
        let (own, other, low) = (player(side as u64), player(side as u64 + 1), 2 + side as u64);
        let (high, tangle) = (sketch.vertex(own, height(bit, side)), sketch.vertex(other, low));
        let carry = gates[(bit + gates.len() - 1) % gates.len()][side];
        sketch.edges.extend([(gates[bit][side], tangle), (tangle, high), (high, carry)]);
        for lower in bit..gates.len() {
            let mut next = sketch.vertex(own, low + 2 * (lower - bit + 1) as u64);
            sketch.edges.push((next, tangle));
            sketch.edges.extend((lower > bit).then_some((next, gates[lower][1 - side])));
            for higher in gates[..bit].iter().rev() {
                let selector = sketch.vertex(own, low - 1);
                for gate in [higher[side], higher[1 - side]] {
                    let exit = sketch.vertex(other, low - 1);
                    sketch.edges.extend([(selector, exit), (exit, next), (exit, gate)]);
                }
                next = selector;
            }
            sketch.edges.push((tangle, next));
        }
    }
    sketch
}

/// The core family of Benerecetti, Dell'Erba and Mogavero, after the `counter_core` generator of Oink.
pub fn core(index: u64) -> Sketch {
    let mut sketch = Sketch::default();
    for piece in 0..=2 * index {
        let high = sketch.vertex(player(piece), 2 * index + 1 + piece);
        let [middle, looping] = [piece, piece + 1].map(|owner| sketch.vertex(player(owner), piece));
        sketch.edges.extend([(high, middle), (middle, looping), (looping, middle), (looping, looping)]);
        if piece > 0 {
            sketch.edges.extend([(looping - 3, high), (middle, high - 3)]);
        }
    }
    sketch
}

/// A chain of small components that player 0 wins, each by a loop that is safe only once the one before it
/// is settled. Attractors alone need a pass over the game for each.
pub fn dominion_chain(links: u32) -> Sketch {
    let mut sketch = Sketch::default();
    for link in 0..links {
        let [entry, back] = [Player::Zero, Player::One].map(|owner| sketch.vertex(owner, 0));
        let odd = sketch.vertex(Player::One, 1);
        sketch.edges.extend([(entry, back), (back, entry), (odd, entry)]);
        if link > 0 {
            sketch.edges.extend([(back, odd - 3), (entry, odd)]);
        }
    }
    sketch
}
