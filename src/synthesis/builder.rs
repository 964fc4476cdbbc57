//! Lays out the rounds of all states as one arena.

use super::rounds::{InputTurn, OutputTurn, Rounds, STUCK};
use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::logic::diagrams::Algebra;
use crate::logic::specification::{NO_TRANSITION, Specification, State};
use crate::{Player, Result, Vertex};

#[derive(Clone, Copy)]
enum Turn {
    Leader(InputTurn),
    Follower(OutputTurn),
}

struct Builder<'a> {
    automaton: &'a Specification,
    leader: Player,
    rounds: &'a Rounds,
    owners: Buffer<Player>,
    sources: Buffer<Vertex>,
    targets: Buffer<Vertex>,
    transitions: Buffer<u32>,
    /// The latest vertex of each input turn and then of each output turn. It is the present round's if it is not too low.
    vertices: Buffer<Vertex>,
    first_of_round: Vertex,
    pending: Buffer<(Vertex, Turn)>,
}

/// The arena in which each state opens with its input turn in `openings`, and the transition that each edge takes.
pub(super) fn arena(
    automaton: &Specification,
    leader: Player,
    rounds: &Rounds,
    openings: &[InputTurn],
    algebra: &Algebra,
) -> Result<(Arena, Buffer<u32>)> {
    let room = || Buffer::with_capacity(automaton.transitions.len());
    let mut builder = Builder {
        automaton,
        leader,
        rounds,
        owners: Buffer::filled(openings.len(), leader)?,
        sources: room()?,
        targets: room()?,
        transitions: room()?,
        vertices: Buffer::filled(rounds.input_turn_count() + rounds.output_turn_count(), 0)?,
        first_of_round: 0,
        pending: Buffer::new(),
    };
    if leader == Player::Zero {
        // The dead end for the letters that no edge matches.
        builder.owners.push(leader)?;
    }
    for (vertex, (state, &opening)) in (0..).zip(automaton.states.iter().zip(openings)) {
        let edges = builder.sources.len();
        builder.add_round(vertex, state, opening)?;
        algebra.spend(1 + builder.sources.len() - edges)?;
    }
    Ok((Arena::new(builder.owners, builder.sources, builder.targets)?, builder.transitions))
}

impl Builder<'_> {
    fn add_round(&mut self, vertex: Vertex, state: &State, opening: InputTurn) -> Result<()> {
        self.first_of_round = self.owners.len() as Vertex;
        self.pending.push((vertex, self.simplest(Turn::Leader(opening))))?;
        while let Some((vertex, turn)) = self.pending.pop() {
            match turn {
                Turn::Leader(input_turn) => {
                    for &output_turn in self.rounds.input_turn(input_turn) {
                        self.lead_to(vertex, Turn::Follower(output_turn), state)?;
                    }
                }
                Turn::Follower(output_turn) => {
                    self.owners[vertex as usize] = self.leader.opponent();
                    let (edges, next) = self.rounds.output_turn(output_turn);
                    edges.iter().try_for_each(|&edge| self.take(vertex, edge, state))?;
                    if next != STUCK {
                        self.lead_to(vertex, Turn::Leader(next), state)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Passes over a turn whose only move is to the other player's.
    fn simplest(&self, turn: Turn) -> Turn {
        match turn {
            Turn::Leader(input_turn) if self.rounds.input_turn(input_turn).len() == 1 => {
                Turn::Follower(self.rounds.input_turn(input_turn)[0])
            }
            Turn::Follower(output_turn) if self.rounds.output_turn(output_turn).0.is_empty() => {
                Turn::Leader(self.rounds.output_turn(output_turn).1)
            }
            _ => turn,
        }
    }

    fn lead_to(&mut self, from: Vertex, turn: Turn, state: &State) -> Result<()> {
        let turn = self.simplest(turn);
        let slot = match turn {
            Turn::Leader(input_turn) => input_turn as usize,
            Turn::Follower(output_turn) => match self.rounds.output_turn(output_turn) {
                (&[edge], STUCK) => return self.take(from, edge, state),
                _ => self.rounds.input_turn_count() + output_turn as usize,
            },
        };
        if self.vertices[slot] < self.first_of_round {
            self.vertices[slot] = self.owners.len() as Vertex;
            self.owners.push(self.leader)?;
            self.pending.push((self.vertices[slot], turn))?;
        }
        self.add_edge(from, self.vertices[slot], NO_TRANSITION)
    }

    fn take(&mut self, from: Vertex, edge: u32, state: &State) -> Result<()> {
        let transition = state.transitions.start + edge as usize;
        if transition == state.transitions.end {
            return self.add_edge(from, self.automaton.states.len() as Vertex, NO_TRANSITION);
        }
        self.add_edge(from, self.automaton.transitions[transition].target, transition as u32)
    }

    fn add_edge(&mut self, from: Vertex, to: Vertex, transition: u32) -> Result<()> {
        self.sources.push(from)?;
        self.targets.push(to)?;
        Ok(self.transitions.push(transition)?)
    }
}
