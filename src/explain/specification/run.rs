//! A run of the automaton in which the winner follows its machine, and the loser holds out as long as it can.
//!
//! Where that is for ever, the loser heads for the colours of the core.

use std::cmp::Reverse;

use crate::base::memory::{Buffer, ListTable};
use crate::explain::pursuit::Pursuit;
use crate::graph::{Adjacency, ComponentSearch};
use crate::logic::diagrams::{FALSE, Node};
use crate::synthesis::{Letters, Synthesis, Table, solitaire};
use crate::{Colour, Player, Result, Term, Vertex, solvers};

const FOR_EVER: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) state: Vertex,
    /// The letters that make this step. The winner's signals are the same in all.
    pub(super) letters: Node,
    /// `None` if no edge matches them.
    pub(super) transition: Option<usize>,
    /// The next node, unless the controller has lost by this step.
    next: Option<u32>,
}

pub(super) struct Run {
    pub(super) machine_states: usize,
    pub(super) steps: Buffer<Step>,
    /// The first of the steps that repeat for ever, unless the controller loses in finite time.
    pub(super) repeats_from: Option<usize>,
    /// For each state, whether any run from it is accepted.
    pub(super) has_hope: Buffer<bool>,
    /// Whether the loser had a colour to head for.
    pub(super) is_pursuit: bool,
}

/// The steps that the machine allows. A node is a state of the machine with one of the automaton.
struct Product {
    steps: Buffer<Step>,
    /// Where each node's steps start, and where the last ones end.
    starts: Buffer<usize>,
}

impl Run {
    pub(super) fn new(synthesis: &mut Synthesis, start: Vertex, aims: &[Colour]) -> Result<Self> {
        let table = Table::new(synthesis)?;
        let Synthesis { specification, letters, player, .. } = synthesis;
        let watch = letters.algebra.watch;
        let exists = |transition: usize| {
            letters.functions[specification.transitions[transition].label as usize] != FALSE
        };
        let mut automaton = solitaire(specification, exists, watch)?.0;
        let winners = solvers::solve(&mut automaton, watch)?.winners;
        let has_hope = Buffer::collect(winners.iter().map(|&winner| winner == Player::Zero))?;
        let pursuit = Pursuit::new(&automaton, aims, &has_hope, watch)?;
        let wanted = specification.acceptance.terms().iter().filter_map(|term| match *term {
            Term::Inf(colour) => Some(colour),
            _ => None,
        });
        let mut wanted = Buffer::collect(wanted)?;
        watch.sort(&mut wanted)?;
        let (specification, controller_loses) = (specification.clone(), *player == Player::One);

        let product = Product::new(synthesis, &table, start, &has_hope)?;
        let lasts = product.lasts(synthesis)?;
        let (mut steps, mut is_visited, mut node) =
            (Buffer::new(), Buffer::filled(lasts.len(), false)?, Some(0));
        let (mut visits, mut turn, mut repeats_from) = (ListTable::default(), 0, None);
        while let Some(at) = node {
            let aim = pursuit.aim(turn, product.steps_of(at)[0].state);
            let first_visit = visits.intern(&[at, aim.unwrap_or(0) as u32])? as usize - 1;
            if first_visit < steps.len() {
                repeats_from = Some(first_visit);
                break;
            }
            is_visited[at as usize] = true;
            watch.tick(aims.len() + product.steps_of(at).len())?;
            let left = |step: &Step| {
                let transition = &specification.transitions[step.transition?];
                let has = |aim| specification.colours(step.state, transition).any(|colour| colour == aim);
                Some(pursuit.left(aim?, has, transition.target))
            };
            // A controller that loses aims for the colours that it needs. An environment that does tries new steps.
            let appeal = |step: &&Step| {
                let transition = step.transition.map(|transition| &specification.transitions[transition]);
                let mut colours = transition
                    .into_iter()
                    .flat_map(|transition| specification.colours(step.state, transition));
                let is_wanted = colours.any(|colour| wanted.binary_search(&colour).is_ok());
                let is_new = step.next.is_some_and(|next| !is_visited[next as usize]);
                (
                    step.next.map(|next| lasts[next as usize]),
                    transition.is_some(),
                    Reverse(left(step)),
                    is_wanted == controller_loses,
                    is_new != controller_loses,
                )
            };
            let step =
                *product.steps_of(at).iter().rev().max_by_key(appeal).expect("a machine always has a step");
            steps.push(step)?;
            (node, turn) = (step.next, aim.unwrap_or(0) + usize::from(left(&step) == Some(0)));
        }
        let is_pursuit = repeats_from.is_some() && pursuit.aim(0, start).is_some();
        Ok(Self { machine_states: table.state_count, steps, repeats_from, has_hope, is_pursuit })
    }
}

impl Product {
    fn new(synthesis: &mut Synthesis, table: &Table, start: Vertex, has_hope: &[bool]) -> Result<Self> {
        let Synthesis { specification, letters: Letters { algebra, order, functions }, .. } = synthesis;
        let (mut product, mut nodes) =
            (Self { steps: Buffer::new(), starts: Buffer::from_slice(&[0])? }, ListTable::default());
        nodes.intern(&[0, start])?;
        while product.starts.len() < nodes.len() {
            let (memory, state) =
                (nodes.get(product.starts.len() as u32)[0], nodes.get(product.starts.len() as u32)[1]);
            let first = table.edges.partition_point(|edge| edge[0] < memory);
            for &[_, remembered, reply] in table.edges[first..].iter().take_while(|edge| edge[0] == memory) {
                let reply = &table.replies[reply as usize];
                let values = reply.values.iter().map(|&(signal, value)| (order.level(signal), value));
                let cube = algebra.cube(&mut Buffer::collect(values)?)?;
                let mut unmatched = algebra.and(cube, reply.condition)?;
                for place in specification.states[state as usize].transitions.clone() {
                    let transition = specification.transitions[place];
                    let letters = algebra.and(unmatched, functions[transition.label as usize])?;
                    if letters != FALSE {
                        unmatched = algebra.and_not(unmatched, letters)?;
                        let next = has_hope[transition.target as usize]
                            .then(|| nodes.intern(&[remembered, transition.target]));
                        let next = next.transpose()?.map(|list| list - 1);
                        product.steps.push(Step { state, letters, transition: Some(place), next })?;
                    }
                }
                product.steps.extend((unmatched != FALSE).then_some(Step {
                    state,
                    letters: unmatched,
                    transition: None,
                    next: None,
                }))?;
            }
            product.starts.push(product.steps.len())?;
        }
        Ok(product)
    }

    fn steps_of(&self, node: u32) -> &[Step] {
        &self.steps[self.starts[node as usize]..self.starts[node as usize + 1]]
    }

    /// The most steps from each node before the controller has lost.
    fn lasts(&self, synthesis: &Synthesis) -> Result<Buffer<u32>> {
        let (count, watch) = (self.starts.len() - 1, synthesis.letters.algebra.watch);
        let (mut sources, mut targets) = (Buffer::new(), Buffer::new());
        for node in 0..count as u32 {
            targets.extend(self.steps_of(node).iter().filter_map(|step| step.next))?;
            sources.resize(targets.len(), node)?;
        }
        // Components come after those they lead to, so a successor that still has this value is on a cycle.
        let (successors, mut lasts) =
            (Adjacency::new(count, &sources, &targets, watch)?, Buffer::filled(count, FOR_EVER)?);
        ComponentSearch::new(count)?.run(
            &successors,
            [0],
            |_| true,
            watch,
            |members| {
                if let [node] = *members {
                    let longest = successors.of(node).iter().map(|&next| lasts[next as usize]).max();
                    lasts[node as usize] = longest.unwrap_or(0).saturating_add(1);
                }
                Ok(())
            },
        )?;
        Ok(lasts)
    }
}
