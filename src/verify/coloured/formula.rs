//! Looks for a loop on which an Emerson-Lei formula goes against the controller's player.
//!
//! The opponent's aim is a positive formula over `Inf` and `Fin`. Going round all of a component makes as
//! many `Inf` true as can be, so a smaller loop is worth trying only to make some `Fin` true. The search
//! drops the arcs that a `Fin` forbids, and splits the rest into components again. It tries the parts of a
//! disjunction one by one, and branches on a `Fin` only if the aim does not force one. So it is polynomial
//! for Rabin, Streett and parity conditions. In general the question is NP-complete.

use std::ops::Range;

use super::loops::{Arc, Loops, bring_forward};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::verify::reject;
use crate::{Colour, Edge, Formula, Game, Player, Result, Term};

/// A term of a formula in postfix order, and the length of the subformula that it ends.
#[derive(Clone, Copy)]
struct Node {
    term: Term,
    size: usize,
}

/// Asks whether a loop within some strongly connected arcs meets an aim.
struct Question {
    arcs: Range<usize>,
    aim: Range<usize>,
    /// How many nodes were in use when it was put.
    nodes: usize,
}

struct LoopSearch<'a, 'w> {
    game: &'a Game,
    loops: &'a mut Loops<'w>,
    watch: &'w Watch,
    /// The formula's colours in increasing order. The terms of `nodes` have places in this list for colours.
    colours: Buffer<Colour>,
    nodes: Buffer<Node>,
    /// By edge; all false between uses.
    marks: Buffer<bool>,
    /// A stack. A question only reorders its own arcs, so those below it keep their meaning.
    questions: Buffer<Question>,
}

pub(super) fn check(
    game: &Game,
    formula: &Formula,
    player: Player,
    arcs: &mut [Arc<Edge>],
    loops: &mut Loops<'_>,
) -> Result<()> {
    let mut search = LoopSearch::new(game, formula, player, loops)?;
    search.ask_components(arcs, 0..arcs.len(), 0..search.nodes.len())?;
    while let Some(question) = search.questions.pop() {
        let first = question.arcs.start;
        if search.answer(arcs, question)? {
            let vertex = Named(game, game.arena.sources[arcs[first].label as usize]);
            return Err(reject(format_args!(
                "player {player}'s controller allows a loop through vertex {vertex} that player {} wins",
                player.opponent()
            )));
        }
    }
    Ok(())
}

impl<'a, 'w> LoopSearch<'a, 'w> {
    fn new(game: &'a Game, formula: &Formula, player: Player, loops: &'a mut Loops<'w>) -> Result<Self> {
        let mut colours = Buffer::collect(formula.terms().iter().filter_map(|term| term.colour()))?;
        colours.sort_unstable();
        colours.dedup();
        let mut aim = formula.try_clone()?;
        if player == Player::Zero {
            aim.negate();
        }
        let place = |colour| colours.partition_point(|&other| other < colour) as Colour;
        let nodes = Buffer::collect(aim.terms().iter().map(|&term| {
            let term = match term {
                Term::Inf(colour) => Term::Inf(place(colour)),
                Term::Fin(colour) => Term::Fin(place(colour)),
                Term::InfNot(colour) => Term::InfNot(place(colour)),
                Term::FinNot(colour) => Term::FinNot(place(colour)),
                other => other,
            };
            // Sizes are read only from formulas that `simplify` made.
            Node { term, size: 0 }
        }))?;
        let marks = loops.watch.filled(game.edge_count(), false)?;
        Ok(Self { game, watch: loops.watch, loops, colours, nodes, marks, questions: Buffer::new() })
    }

    /// Tells whether going round all of the arcs meets the aim. If not, puts the questions that remain.
    fn answer(&mut self, all: &mut [Arc<Edge>], question: Question) -> Result<bool> {
        self.nodes.truncate(question.nodes);
        let arcs = question.arcs;
        let mut counts = Buffer::filled(self.colours.len(), 0)?;
        let edges = self.distinct_edges(&all[arcs.clone()])?;
        edges.iter().try_for_each(|&edge| self.for_each_colour(edge, |colour| counts[colour] += 1))?;
        let occurs = |term| match term {
            Term::Inf(colour) | Term::Fin(colour) => counts[colour as usize] > 0,
            Term::InfNot(colour) | Term::FinNot(colour) => counts[colour as usize] < edges.len(),
            _ => true,
        };
        let aim = self.simplify(question.aim, |term| (!occurs(term)).then_some(is_fin(term)))?;
        let whole = self.simplify(aim.clone(), |term| Some(!is_fin(term)))?;
        if self.nodes[whole.start].term == Term::True {
            return Ok(true);
        }
        let options = self.operands(aim.clone(), Term::Or)?;
        if options.len() > 1 {
            options.iter().try_for_each(|option| self.ask(arcs.clone(), option.clone()))?;
            return Ok(false);
        }
        let needs = self.operands(aim.clone(), Term::And)?;
        let mut fins = Buffer::collect(
            needs.iter().map(|need| self.nodes[need.end - 1].term).filter(|&term| is_fin(term)),
        )?;
        if fins.is_empty() {
            let mut terms = self.nodes[aim.clone()].iter().map(|node| node.term);
            let Some(fin) = terms.rfind(|&term| is_fin(term)) else { return Ok(false) };
            let without = self.simplify(aim.clone(), |term| (term == fin).then_some(false))?;
            self.ask(arcs.clone(), without)?;
            fins.push(fin)?;
        }
        let allowed = self.bring_allowed_forward(&mut all[arcs.clone()], &edges, &fins)?;
        self.ask_components(all, arcs.start..arcs.start + allowed, aim)?;
        Ok(false)
    }

    fn ask(&mut self, arcs: Range<usize>, aim: Range<usize>) -> Result<()> {
        Ok(self.questions.push(Question { arcs, aim, nodes: self.nodes.len() })?)
    }

    fn ask_components(&mut self, all: &mut [Arc<Edge>], arcs: Range<usize>, aim: Range<usize>) -> Result<()> {
        self.loops.group(&mut all[arcs.clone()], |component| {
            let arcs = arcs.start + component.start..arcs.start + component.end;
            Ok(self.questions.push(Question { arcs, aim: aim.clone(), nodes: self.nodes.len() })?)
        })
    }

    /// The edges of `arcs`, once each. A controller with memory takes the same edge in many states.
    fn distinct_edges(&mut self, arcs: &[Arc<Edge>]) -> Result<Buffer<Edge>> {
        let mut edges = Buffer::new();
        for arc in arcs {
            self.watch.tick(1)?;
            if !std::mem::replace(&mut self.marks[arc.label as usize], true) {
                edges.push(arc.label)?;
            }
        }
        edges.iter().for_each(|&edge| self.marks[edge as usize] = false);
        Ok(edges)
    }

    /// Passes `each` the formula's colours that a step along `edge` has, once each.
    fn for_each_colour(&self, edge: Edge, mut each: impl FnMut(usize)) -> Result<()> {
        let on_vertex = self.game.vertex_colours(self.game.arena.sources[edge as usize])?;
        let on_edge = self.game.edge_colours(edge)?;
        let further = on_edge.iter().filter(|colour| on_vertex.binary_search(colour).is_err());
        on_vertex
            .iter()
            .chain(further)
            .flat_map(|colour| self.colours.binary_search(colour))
            .for_each(&mut each);
        self.watch.tick(1 + on_vertex.len() + on_edge.len())
    }

    /// Moves the arcs that none of `fins` forbids to the front, and counts them. They take these `edges`.
    fn bring_allowed_forward(
        &mut self,
        arcs: &mut [Arc<Edge>],
        edges: &[Edge],
        fins: &[Term],
    ) -> Result<usize> {
        let mut banned = Buffer::filled(self.colours.len(), false)?;
        let mut required = Buffer::filled(self.colours.len(), false)?;
        for &fin in fins {
            match fin {
                Term::Fin(colour) => banned[colour as usize] = true,
                Term::FinNot(colour) => required[colour as usize] = true,
                _ => {}
            }
        }
        let wanted = required.iter().filter(|&&required| required).count();
        for &edge in edges {
            let (mut has_banned, mut has_required) = (false, 0);
            self.for_each_colour(edge, |colour| {
                has_banned |= banned[colour];
                has_required += usize::from(required[colour]);
            })?;
            self.marks[edge as usize] = !has_banned && has_required == wanted;
        }
        let allowed = bring_forward(arcs, self.watch, |arc| Ok(self.marks[arc.label as usize]));
        edges.iter().for_each(|&edge| self.marks[edge as usize] = false);
        allowed
    }

    /// Appends `formula` with the `known` values of its atoms filled in: a constant, or a formula with none.
    fn simplify(
        &mut self,
        formula: Range<usize>,
        known: impl Fn(Term) -> Option<bool>,
    ) -> Result<Range<usize>> {
        let first = self.nodes.len();
        // Where each operand starts, and its value if it is constant, in which case it has no nodes.
        let mut operands: Buffer<(usize, Option<bool>)> = Buffer::new();
        for index in formula {
            self.watch.tick(1)?;
            let (term, end) = (self.nodes[index].term, self.nodes.len());
            let (start, value, is_kept) = match (term, &operands[..]) {
                (Term::And | Term::Or, &[.., (start, left), (_, right)]) => {
                    operands.truncate(operands.len() - 2);
                    let decisive = Some(term == Term::Or);
                    let value =
                        if left == decisive || right == decisive { decisive } else { left.and(right) };
                    (start, value, left.is_none() && right.is_none())
                }
                (Term::True | Term::False, _) => (end, Some(term == Term::True), false),
                _ => (end, known(term), true),
            };
            if value.is_some() {
                self.nodes.truncate(start);
            } else if is_kept {
                self.nodes.push(Node { term, size: end + 1 - start })?;
            }
            operands.push((start, value))?;
        }
        if let Some((_, Some(value))) = operands.pop() {
            self.nodes.push(Node { term: if value { Term::True } else { Term::False }, size: 1 })?;
        }
        Ok(first..self.nodes.len())
    }

    /// The largest parts of `formula` that are not joined by `operator` at their top.
    fn operands(&self, formula: Range<usize>, operator: Term) -> Result<Buffer<Range<usize>>> {
        let (mut parts, mut end) = (Buffer::new(), formula.end);
        while end > formula.start {
            let Node { term, size } = self.nodes[end - 1];
            if term != operator {
                parts.push(end - size..end)?;
            }
            end -= if term == operator { 1 } else { size };
        }
        Ok(parts)
    }
}

fn is_fin(term: Term) -> bool {
    matches!(term, Term::Fin(_) | Term::FinNot(_))
}
