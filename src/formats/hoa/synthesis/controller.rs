//! Player 0's strategy as a Mealy machine over the specification's propositions.
//!
//! A state of the machine is a state of the automaton with the strategy's memory. The edges that the strategy
//! takes in the round there have guards that cover all inputs. Whichever of them the machine takes for an input,
//! the environment could have led the strategy to it, so every run of the machine is a play that player 0 wins.

use std::io::Write;
use std::ops::Range;

use super::function::{Algebra, FALSE, Function, and, and_not};
use super::printer::{Printer, push_literal};
use super::{NO_LABEL, Specification};
use crate::formats::Output;
use crate::formats::hoa::labels::{Label, Literal};
use crate::memory::{Buffer, ListTable};
use crate::strategy::Product;
use crate::watch::Watch;
use crate::{Player, Result, Solution, Vertex};

const UNSEEN: u32 = u32::MAX;

/// The answer to some inputs: the place of an edge among those of the round, and the text of the label.
#[derive(Clone)]
struct Reply {
    exit: usize,
    text: Range<usize>,
}

/// Turns the labels of a round's edges into replies, once for each list of labels.
struct Replies<'a> {
    specification: &'a Specification,
    algebra: Algebra<'a>,
    printer: Printer,
    text: Buffer<u8>,
    lists: ListTable,
    /// The replies to each of `lists`.
    ranges: Buffer<Range<usize>>,
    replies: Buffer<Reply>,
}

#[derive(Default)]
struct Machine {
    /// The node of the product for each state, and the other way round.
    nodes: Buffer<u32>,
    states: Buffer<u32>,
    /// Each edge's source, target and reply, by source.
    edges: Buffer<[u32; 3]>,
}

pub(in crate::formats::hoa) fn write_controller(
    solution: &Solution,
    start: Vertex,
    writer: &mut dyn Write,
    watch: &Watch,
) -> Result<()> {
    let specification = Specification::of(solution.game()).expect("the caller has a verdict");
    let limit = watch.state_limit();
    let product = Product::explore(solution, Player::Zero, &[start], limit, watch)?;
    let mut replies = Replies::new(specification, watch)?;
    let machine = Machine::explore(&product, &mut replies, watch)?;
    let mut out = Output::new(writer)?;
    machine.write(&replies, &mut out, watch)?;
    out.finish()
}

impl Machine {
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

    fn write(&self, replies: &Replies, out: &mut Output, watch: &Watch) -> Result<()> {
        let Specification { names, is_output, .. } = replies.specification;
        write!(out, "HOA: v1\nStates: {}\nStart: 0\nAP: {}", self.nodes.len(), is_output.len())?;
        out.bytes(names)?;
        out.str("\ncontrollable-AP:")?;
        replies.outputs().try_for_each(|output| write!(out, " {output}"))?;
        out.str(
            "\nacc-name: all\nAcceptance: 0 t\nproperties: trans-labels explicit-labels deterministic\n",
        )?;
        out.bytes(&replies.printer.aliases)?;
        out.str("--BODY--\n")?;
        for edges in self.edges.chunk_by(|a, b| a[0] == b[0]) {
            writeln!(out, "State: {}", edges[0][0])?;
            for &[_, target, reply] in edges {
                let label = &replies.text[replies.replies[reply as usize].text.clone()];
                watch.tick(8 + label.len())?;
                out.str("[")?;
                out.bytes(label)?;
                writeln!(out, "] {target}")?;
            }
        }
        out.str("--END--\n")
    }
}

impl<'a> Replies<'a> {
    fn new(specification: &'a Specification, watch: &'a Watch) -> Result<Self> {
        Ok(Self {
            specification,
            algebra: Algebra::new(specification.is_output.len(), specification.text_length, watch),
            printer: Printer::default(),
            text: Buffer::new(),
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
            let text = self.spell(&inputs, &outputs)?;
            self.replies.push(Reply { exit, text })?;
        }
        Ok(())
    }

    fn spell(&mut self, inputs: &Function, outputs: &[Literal]) -> Result<Range<usize>> {
        let start = self.text.len();
        self.printer.print(inputs, &mut self.text, &self.algebra)?;
        for (place, &(output, value)) in outputs.iter().enumerate() {
            self.text.extend_from_slice(if place == 0 { b" & " } else { b"&" })?;
            push_literal(output, value, &mut self.text)?;
        }
        Ok(start..self.text.len())
    }
}
