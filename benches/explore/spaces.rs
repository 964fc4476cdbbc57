//! Games as a host knows them, before it has shown them to the library.

use muller::{ConditionKind, DeadEnds, Game};

pub enum Condition {
    MaxEven,
    Formula(String),
    /// Player 0 wins by seeing this colour.
    Reach(u32),
}

/// A state is its own id.
pub trait Space {
    fn condition(&self) -> Condition;

    fn stuck_loses(&self) -> bool {
        true
    }

    fn start(&self) -> u64 {
        0
    }

    fn owner(&self, state: u64) -> u8;

    fn priority(&self, _: u64) -> u64 {
        0
    }

    /// Gives `step` each successor, and the colours of the step to it.
    fn successors(&self, state: u64, step: impl FnMut(u64, &[u32]));
}

/// A parity or Emerson-Lei game from a file.
pub struct Listed {
    game: Game,
    edges: Vec<Vec<(u32, Vec<u32>)>>,
}

impl Listed {
    pub fn new(game: Game) -> Self {
        let mut edges = vec![Vec::new(); game.vertex_count()];
        for (edge, (from, to)) in (0..).zip(game.edges()) {
            let colours = [game.vertex_colours(from).unwrap(), game.edge_colours(edge).unwrap()].concat();
            edges[from as usize].push((to, colours));
        }
        Self { game, edges }
    }
}

impl Space for Listed {
    fn condition(&self) -> Condition {
        match self.game.condition_kind() {
            ConditionKind::Parity => Condition::MaxEven,
            _ => Condition::Formula(self.game.formula().unwrap().to_string()),
        }
    }

    fn stuck_loses(&self) -> bool {
        self.game.dead_ends() == DeadEnds::StuckLoses
    }

    fn start(&self) -> u64 {
        self.game.start().unwrap_or(0).into()
    }

    fn owner(&self, state: u64) -> u8 {
        self.game.owners()[state as usize].into()
    }

    fn priority(&self, state: u64) -> u64 {
        self.game.priority(state as u32).unwrap()
    }

    fn successors(&self, state: u64, mut step: impl FnMut(u64, &[u32])) {
        self.edges[state as usize].iter().for_each(|(to, colours)| step((*to).into(), colours));
    }
}

/// A ring of 16 layers. Player 0 wins, since every loop passes the first, which it likes. Its own vertices offer no
/// choice, so the proof needs every vertex. The layer is the top of the id, which makes the ids sparse.
pub struct Layers {
    pub width: u64,
    /// Whether the edges to the next layer stay near, or go anywhere.
    pub is_local: bool,
    pub is_parity: bool,
}

fn random(state: u64, draw: u64, bound: u64) -> u64 {
    let mixed = (state ^ state >> 31 ^ draw << 24).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) * bound) >> 32
}

impl Space for Layers {
    fn condition(&self) -> Condition {
        if self.is_parity { Condition::MaxEven } else { Condition::Formula("Inf(0)".into()) }
    }

    fn owner(&self, state: u64) -> u8 {
        u8::from(random(state, 4, 5) < 4)
    }

    fn priority(&self, state: u64) -> u64 {
        if state >> 60 == 0 { 8 } else { random(state, 5, 8) }
    }

    fn successors(&self, state: u64, mut step: impl FnMut(u64, &[u32])) {
        let (layer, place) = (state >> 60, u64::from(state as u32));
        for (edge, stride) in (0..1 + 3 * u64::from(self.owner(state))).zip([0, 1, 7, 50]) {
            let next =
                if self.is_local { (place + stride) % self.width } else { random(state, edge, self.width) };
            step((layer + 1) << 60 | next, if layer == 0 && !self.is_parity { &[0] } else { &[] });
        }
    }
}

/// Five philosophers who take the left fork, then the right, eat, and count their meals modulo 5.
///
/// Player 0 schedules them. A step has colour 0 if it begins a meal of the first, colour 1 if that one then holds one
/// fork, and colour 2 if all do. The condition is a formula, or else to reach that deadlock.
pub struct Philosophers(pub Option<&'static str>);

impl Space for Philosophers {
    fn condition(&self) -> Condition {
        self.0.map_or(Condition::Reach(2), |formula| Condition::Formula(formula.into()))
    }

    fn owner(&self, _: u64) -> u8 {
        0
    }

    /// Each has a byte of the state: four times its meals, and the forks that it holds.
    fn successors(&self, state: u64, mut step: impl FnMut(u64, &[u32])) {
        let table = state.to_le_bytes();
        let is_free = |fork: usize| table[fork] % 4 == 0 && table[(fork + 4) % 5] % 4 != 2;
        for seat in 0..5 {
            let mut next = table;
            next[seat] = match table[seat] % 4 {
                2 => (table[seat] + 2) % 20,
                forks if is_free((seat + usize::from(forks)) % 5) => table[seat] + 1,
                _ => continue,
            };
            let seen =
                [seat == 0 && next[0] % 4 == 2, next[0] % 4 == 1, next[..5].iter().all(|one| one % 4 == 1)];
            let (mut colours, mut count) = ([0; 3], 0);
            for colour in 0..3 {
                colours[count] = colour;
                count += usize::from(seen[colour as usize]);
            }
            step(u64::from_le_bytes(next), &colours[..count]);
        }
    }
}
