//! A graph of the automaton's transitions in which every path wins.
//!
//! A node is a state with the strategy's memory. Its arcs are the transitions that plays of the strategy take in
//! the round there. Whichever of them a letter matches, the opponent could have led the strategy to it, so each
//! path is a play that the strategy wins.

use super::{Dice, Machine, widen};
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::logic::diagrams::{FALSE, TRUE};
use crate::logic::specification::{NO_TRANSITION, Specification};
use crate::strategy::Product;
use crate::synthesis::{Letters, coloured_game};
use crate::{Game, Player, Result, Solution, Vertex, acceptance};

const UNSEEN: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc {
    pub(super) from: u32,
    pub(super) transition: u32,
    pub(super) to: u32,
    /// Under a parity condition, the highest on each cycle is even.
    pub(super) priority: u32,
}

/// Node 0 is the first.
pub(super) struct Graph {
    /// The state of each node.
    states: Buffer<Vertex>,
    /// Sorted.
    arcs: Buffer<Arc>,
    /// Under a parity condition, the arcs that the strategy does not take. Many of them can be added.
    spare: Option<Buffer<Arc>>,
}

/// The game in which player 0 picks every transition that `exists`. It also gives the transition of each edge.
pub(crate) fn solitaire(
    specification: &Specification,
    exists: impl Fn(usize) -> bool,
    watch: &Watch,
) -> Result<(Game, Buffer<usize>)> {
    let Specification { states, transitions, marks, acceptance, .. } = specification;
    let (mut sources, mut kept) = (Buffer::new(), Buffer::new());
    for (vertex, state) in (0..).zip(states) {
        watch.tick(1 + state.transitions.len())?;
        kept.extend(state.transitions.clone().filter(|&transition| exists(transition)))?;
        sources.resize(kept.len(), vertex)?;
    }
    let targets = Buffer::collect(kept.iter().map(|&transition| transitions[transition].target))?;
    let arena = Arena::new(Buffer::filled(states.len(), Player::Zero)?, sources, targets)?;
    let (state_marks, edge_marks) =
        (states.iter().map(|state| state.marks), kept.iter().map(|&edge| transitions[edge].marks));
    Ok((coloured_game(arena, acceptance.try_clone()?, marks, state_marks, edge_marks, watch)?, kept))
}

/// The graph for the winner at `start`.
pub(super) fn graph(
    solution: &Solution,
    specification: &Specification,
    start: Vertex,
    watch: &Watch,
) -> Result<Graph> {
    let player = solution.winners()[start as usize];
    let (game, transitions) = solitaire(specification, |_| true, watch)?;
    let by_edge = acceptance::edge_priorities(&game, &specification.acceptance, watch)?;
    let mut starts = Buffer::from_slice(&[start])?;
    if by_edge.is_some() {
        starts.extend(
            solution.region(player).take_while(|&state| (state as usize) < specification.states.len()),
        )?;
    }
    // In a circuit, memory costs more than a long way does.
    let product = Product::for_proof(solution, player, &starts, watch.state_limit(), None, watch)?;
    let mut graph = Graph::of(&product, specification, watch)?;
    if let Some(by_edge) = by_edge {
        let mut priorities = watch.filled(transitions.len(), 0)?;
        for (&transition, &priority) in transitions.iter().zip(&by_edge) {
            priorities[transition] = priority + u32::from(player == Player::One);
        }
        let mut spare = graph.spare_arcs(specification, watch)?;
        graph
            .arcs
            .iter_mut()
            .chain(&mut spare)
            .for_each(|arc| arc.priority = priorities[arc.transition as usize]);
        graph.spare = Some(spare);
    }
    Ok(graph)
}

impl Graph {
    fn of(product: &Product, specification: &Specification, watch: &Watch) -> Result<Self> {
        let (mut numbers, mut nodes) = (watch.filled(product.len(), UNSEEN)?, Buffer::new());
        let mut number = |node: u32, nodes: &mut Buffer<u32>| -> Result<u32> {
            if numbers[node as usize] == UNSEEN {
                numbers[node as usize] = nodes.len() as u32;
                nodes.push(node)?;
            }
            Ok(numbers[node as usize])
        };
        product.starts().iter().try_for_each(|&start| number(start, &mut nodes).map(drop))?;
        let mut seen_from = watch.filled(product.len(), UNSEEN)?;
        let (mut arcs, mut pending, mut from) = (Buffer::new(), Buffer::new(), 0);
        while let Some(&node) = nodes.get(from as usize) {
            pending.push(node)?;
            while let Some(node) = pending.pop() {
                watch.tick(1 + product.arcs(node).len())?;
                for arc in product.arcs(node) {
                    match specification.taken[arc.edge as usize] {
                        NO_TRANSITION if seen_from[arc.to as usize] == from => {}
                        NO_TRANSITION => {
                            seen_from[arc.to as usize] = from;
                            pending.push(arc.to)?;
                        }
                        transition => {
                            arcs.push(Arc { from, transition, to: number(arc.to, &mut nodes)?, priority: 0 })?
                        }
                    }
                }
            }
            from += 1;
        }
        watch.sort(&mut arcs)?;
        let mut last = None;
        arcs.retain(|arc| last.replace((arc.from, arc.transition)) != Some((arc.from, arc.transition)));
        Ok(Self {
            states: Buffer::collect(nodes.iter().map(|&node| product.vertex(node)))?,
            arcs,
            spare: None,
        })
    }

    pub(super) fn is_parity(&self) -> bool {
        self.spare.is_some()
    }

    /// About what it takes to choose among the spare arcs, or 0 if there are none.
    pub(super) fn widening_steps(&self) -> usize {
        let spare = self.spare.as_ref().map_or(0, |spare| spare.len());
        if spare == 0 { 0 } else { 4 * (self.states.len() + self.arcs.len() + spare) }
    }

    /// Makes the graph of a product speak of the states and `transitions` that the product's stand for.
    pub(super) fn rename(&mut self, state_of: impl Fn(Vertex) -> Vertex, transitions: &[u32]) {
        self.states.iter_mut().for_each(|state| *state = state_of(*state));
        for arc in self.arcs.iter_mut().chain(self.spare.iter_mut().flatten()) {
            arc.transition = transitions[arc.transition as usize];
        }
    }

    /// The transitions that the strategy does not take, and that lead to a state with a node.
    fn spare_arcs(&self, specification: &Specification, watch: &Watch) -> Result<Buffer<Arc>> {
        let mut nodes = watch.filled(specification.states.len(), UNSEEN)?;
        self.states.iter().enumerate().rev().for_each(|(node, &state)| nodes[state as usize] = node as u32);
        let (mut spare, mut taken) = (Buffer::new(), self.arcs.iter().peekable());
        for (from, &state) in (0..).zip(&self.states) {
            for transition in specification.states[state as usize].transitions.clone() {
                watch.tick(1)?;
                let arc = Arc {
                    from,
                    transition: transition as u32,
                    to: nodes[specification.transitions[transition].target as usize],
                    priority: 0,
                };
                let is_taken =
                    taken.next_if(|next| (next.from, next.transition) == (from, arc.transition)).is_some();
                spare.extend((!is_taken && arc.to != UNSEEN).then_some(arc))?;
            }
        }
        Ok(spare)
    }

    /// The graph as a machine, with the spare arcs that suit a measure which `dice` choose.
    ///
    /// The environment's has one more state, for when no edge has matched.
    pub(super) fn in_letters(
        &self,
        specification: &Specification,
        player: Player,
        dice: Dice,
        letters: &mut Letters,
    ) -> Result<Machine> {
        let Letters { algebra, functions, .. } = letters;
        let mut machine = Machine::collect(self.states.iter().map(|_| Buffer::new()))?;
        let mut arcs = Buffer::from_slice(&self.arcs)?;
        if let Some(spare) = &self.spare {
            widen::widen(self.states.len(), &mut arcs, spare, dice, algebra.watch)?;
            algebra.watch.sort(&mut arcs)?;
        }
        for arc in &arcs {
            algebra.watch.tick(1)?;
            let function = functions[specification.transitions[arc.transition as usize].label as usize];
            machine[arc.from as usize].extend((function != FALSE).then_some((function, arc.to)))?;
        }
        let (won, mut shapes, mut unmatched) =
            (machine.len() as u32, ListTable::default(), Buffer::from_slice(&[TRUE])?);
        for (exits, &state) in machine.iter_mut().zip(&self.states) {
            if player == Player::One {
                let labels = specification.transitions_of(state).iter();
                let labels = Buffer::collect(labels.map(|edge| functions[edge.label as usize]))?;
                let shape = shapes.intern_watched(&labels, algebra.watch)? as usize;
                if shape == unmatched.len() {
                    let matched = algebra.any(labels.iter().copied())?;
                    unmatched.push(algebra.not(matched)?)?;
                }
                exits.extend((unmatched[shape] != FALSE).then_some((unmatched[shape], won)))?;
            }
            // The union is needed at once, and it shows whether this order of the signals serves.
            algebra.any(exits.iter().map(|exit| exit.0))?;
        }
        if player == Player::One {
            machine.push(Buffer::from_slice(&[(TRUE, won)])?)?;
        }
        Ok(machine)
    }
}
