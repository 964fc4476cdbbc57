//! Player 0's strategy as a Mealy machine over the specification's propositions.
//!
//! A state of the machine is a state of the automaton with the strategy's memory. The edges that the strategy
//! takes in the round there have guards that cover all inputs. Whichever of them the machine takes for an input,
//! the environment could have led the strategy to it, so every run of the machine is a play that player 0 wins.

use std::ops::Range;

use super::game::NO_LABEL;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::function::{Algebra, FALSE, Function, and, and_not};
use crate::logic::labels::{Label, Literal};
use crate::strategy::Product;
use crate::{Player, Result, Solution, Vertex};

const UNSEEN: u32 = u32::MAX;

/// The answer to some inputs.
pub(crate) struct Reply {
    /// The place of an edge among those of the round.
    exit: usize,
    pub(crate) inputs: Function,
    /// A value for every output.
    pub(crate) outputs: Buffer<Literal>,
}

/// Turns the labels of a round's edges into replies, once for each list of labels.
struct Replies<'a> {
    specification: &'a Specification,
    algebra: Algebra<'a>,
    lists: ListTable,
    /// The replies to each of `lists`.
    ranges: Buffer<Range<usize>>,
    replies: Buffer<Reply>,
}

#[derive(Default)]
pub(crate) struct Machine {
    /// The node of the product for each state, and the other way round.
    nodes: Buffer<u32>,
    states: Buffer<u32>,
    /// Each edge's source, target and reply, by source.
    pub(crate) edges: Buffer<[u32; 3]>,
    pub(crate) replies: Buffer<Reply>,
}

impl Machine {
    /// The controller from `start`, which player 0 wins. State 0 is the first.
    pub(crate) fn new(
        solution: &Solution,
        specification: &Specification,
        start: Vertex,
        watch: &Watch,
    ) -> Result<Self> {
        let product = Product::explore(solution, Player::Zero, &[start], watch.state_limit(), watch)?;
        let mut replies = Replies::new(specification, watch)?;
        let machine = Self::explore(&product, &mut replies, watch)?;
        Ok(Self { replies: replies.replies, ..machine })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.nodes.len()
    }

    fn explore(product: &Product, replies: &mut Replies, watch: &Watch) -> Result<Self> {
        let mut machine = Self { states: Buffer::filled(product.len(), UNSEEN)?, ..Self::default() };
        machine.state_of(product.starts()[0])?;
        let mut seen_in = Buffer::filled(product.len(), UNSEEN)?;
        let (mut pending, mut exits, mut labels) = (Buffer::new(), Buffer::new(), Buffer::new());
        let mut state = 0;
        while let Some(&node) = machine.nodes.get(state as usize) {
            exits.clear();
            pending.push(node)?;
            while let Some(node) = pending.pop() {
                watch.tick(1 + product.arcs(node).len())?;
                for arc in product.arcs(node) {
                    match replies.specification.labels[arc.edge as usize] {
                        NO_LABEL if seen_in[arc.to as usize] == state => {}
                        NO_LABEL => {
                            seen_in[arc.to as usize] = state;
                            pending.push(arc.to)?;
                        }
                        label => exits.push((label, arc.to))?,
                    }
                }
            }
            // The automaton is deterministic, so within a state a label stands for one edge.
            exits.sort_unstable();
            let mut last = NO_LABEL;
            exits.retain(|&(label, _)| std::mem::replace(&mut last, label) != label);
            labels.clear();
            labels.extend(exits.iter().map(|&(label, _)| label))?;
            for reply in replies.to(&labels)? {
                watch.tick(1)?;
                let target = machine.state_of(exits[replies.replies[reply].exit].1)?;
                machine.edges.push([state, target, reply as u32])?;
            }
            state += 1;
        }
        Ok(machine)
    }

    fn state_of(&mut self, node: u32) -> Result<u32> {
        if self.states[node as usize] == UNSEEN {
            self.states[node as usize] = self.nodes.len() as u32;
            self.nodes.push(node)?;
        }
        Ok(self.states[node as usize])
    }
}

impl<'a> Replies<'a> {
    fn new(specification: &'a Specification, watch: &'a Watch) -> Result<Self> {
        Ok(Self {
            specification,
            algebra: Algebra::new(specification.is_output.len(), specification.text_length, watch),
            lists: ListTable::default(),
            ranges: Buffer::filled(1, 0..0)?,
            replies: Buffer::new(),
        })
    }

    fn outputs(&self) -> impl Iterator<Item = u16> + use<'a> {
        (0..).zip(&self.specification.is_output).filter_map(|(index, &is_output)| is_output.then_some(index))
    }

    /// Replies that answer each input once, with a letter of the first of `labels` that has one for it.
    fn to(&mut self, labels: &[Label]) -> Result<Range<usize>> {
        let list = self.lists.intern(labels)? as usize;
        if list == self.ranges.len() {
            let first = self.replies.len();
            let mut unanswered = self.algebra.constant(true)?;
            for (exit, &label) in labels.iter().enumerate() {
                let function = &self.specification.functions[label as usize];
                self.answer(exit, self.algebra.apply(and, function, &unanswered)?)?;
                unanswered =
                    self.algebra.apply(and_not, &unanswered, &self.specification.guards[label as usize])?;
            }
            self.ranges.push(first..self.replies.len())?;
        }
        Ok(self.ranges[list].clone())
    }

    /// Picks outputs among `letters`, uses them for all the inputs that they suit, and so on for the rest.
    fn answer(&mut self, exit: usize, mut letters: Function) -> Result<()> {
        while letters.root() != FALSE {
            let mut outputs = Buffer::collect(self.outputs().map(|output| (output, false)))?;
            for (proposition, value) in letters.witness() {
                if let Ok(place) = outputs.binary_search_by_key(&proposition, |output| output.0) {
                    outputs[place].1 = value;
                }
            }
            let suited = self.algebra.apply(and, &letters, &self.algebra.cube(&mut outputs)?)?;
            let inputs = self.algebra.hide_outputs(&suited, &self.specification.is_output)?;
            letters = self.algebra.apply(and_not, &letters, &inputs)?;
            self.replies.push(Reply { exit, inputs, outputs })?;
        }
        Ok(())
    }
}
