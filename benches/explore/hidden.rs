//! Games as a host knows them, before it has shown them to the library.

use std::collections::HashMap;
use std::hash::Hash;

use muller::{ConditionKind, DeadEnds, Game};

use crate::common::Rng;

pub enum Condition {
    MaxEven,
    Formula(String),
    /// Player 0 wins by seeing this colour.
    Reach(u32),
}

/// A vertex's owner and priority, and its successors with the colours of the steps to them.
pub type Unfolded<State> = (u8, u64, Vec<(State, Vec<u32>)>);

/// The part of a game that its start reaches, numbered breadth first from there.
pub struct Hidden {
    pub owners: Vec<u8>,
    pub priorities: Vec<u64>,
    offsets: Vec<usize>,
    /// Each edge's target, and where its colours are.
    edges: Vec<[u32; 3]>,
    colours: Vec<u32>,
    pub condition: Condition,
    pub stuck_loses: bool,
}

impl Hidden {
    fn unfold<State: Copy + Eq + Hash>(
        start: State,
        condition: Condition,
        mut step: impl FnMut(State) -> Unfolded<State>,
    ) -> Self {
        let (owners, priorities, edges, colours) = Default::default();
        let mut game =
            Self { owners, priorities, offsets: vec![0], edges, colours, condition, stuck_loses: true };
        let (mut states, mut numbers) = (vec![start], HashMap::from([(start, 0)]));
        while let Some(&state) = states.get(game.owners.len()) {
            let (owner, priority, successors) = step(state);
            for (next, colours) in successors {
                let number = *numbers.entry(next).or_insert_with(|| {
                    states.push(next);
                    states.len() as u32 - 1
                });
                game.edges.push([number, game.colours.len() as u32, colours.len() as u32]);
                game.colours.extend(colours);
            }
            game.owners.push(owner);
            game.priorities.push(priority);
            game.offsets.push(game.edges.len());
        }
        game
    }

    pub fn edges(&self, vertex: usize) -> impl Iterator<Item = (u32, &[u32])> {
        let edges = &self.edges[self.offsets[vertex]..self.offsets[vertex + 1]];
        edges.iter().map(|&[to, first, count]| (to, &self.colours[first as usize..][..count as usize]))
    }

    /// A parity or Emerson-Lei game from a file.
    pub fn of(game: &Game) -> Option<Self> {
        let condition = match game.condition_kind() {
            ConditionKind::Parity => Condition::MaxEven,
            _ => Condition::Formula(game.formula().ok()?.to_string()),
        };
        let mut edges = vec![Vec::new(); game.vertex_count()];
        for (edge, (from, to)) in (0..).zip(game.edges()) {
            let colours = [game.vertex_colours(from).unwrap(), game.edge_colours(edge).unwrap()].concat();
            edges[from as usize].push((to, colours));
        }
        let step = |vertex: u32| {
            (
                game.owner(vertex).unwrap().into(),
                game.priority(vertex).unwrap(),
                edges[vertex as usize].clone(),
            )
        };
        Some(Self {
            stuck_loses: game.dead_ends() == DeadEnds::StuckLoses,
            ..Self::unfold(game.start()?, condition, step)
        })
    }

    /// Player 0 wins, since every loop passes one of the layers that it likes. Its own vertices offer no choice, so
    /// the proof needs every vertex. The edges to the next layer go anywhere, or stay `near`.
    pub fn layers(size: usize, near: bool, is_parity: bool) -> Self {
        const LAYERS: usize = 16;
        let (width, mut rng) = (size / LAYERS, Rng::new(1));
        let condition = if is_parity { Condition::MaxEven } else { Condition::Formula("Inf(0)".into()) };
        Self::unfold((0, 0), condition, |(layer, place)| {
            let owner = u8::from(!rng.percent(20));
            let colours = if layer == 0 && !is_parity { vec![0] } else { vec![] };
            let priority = if layer == 0 { 8 } else { rng.below(8) as u64 };
            let mut next =
                |edge: usize| if near { (place + [0, 1, 7, 50][edge]) % width } else { rng.below(width) };
            let successors = (0..1 + 3 * usize::from(owner))
                .map(|edge| (((layer + 1) % LAYERS, next(edge)), colours.clone()));
            (owner, priority, successors.collect())
        })
    }

    /// Five philosophers who take the left fork, then the right, eat, and count their meals modulo 5.
    ///
    /// Player 0 schedules them. A step has colour 0 if it begins a meal of the first, and colour 1 if that one holds
    /// one fork. Colour 2 marks the step to the deadlock.
    pub fn philosophers(condition: Condition) -> Self {
        Self::unfold([(0u8, 0u8); 5], condition, |table| {
            let is_free = |fork: usize| table[fork].0 == 0 && table[(fork + 4) % 5].0 != 2;
            let successors = (0..5).filter_map(|seat| {
                let mut next = table;
                next[seat] = match table[seat] {
                    (0, meals) if is_free(seat) => (1, meals),
                    (1, meals) if is_free((seat + 1) % 5) => (2, meals),
                    (2, meals) => (0, (meals + 1) % 5),
                    _ => return None,
                };
                let seen = [seat == 0 && next[0].0 == 2, next[0].0 == 1, next.iter().all(|seat| seat.0 == 1)];
                Some((next, (0..3).filter(|&colour| seen[colour as usize]).collect()))
            });
            (0, 0, successors.collect())
        })
    }
}
