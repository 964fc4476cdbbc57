//! Looks for a loop on which an Emerson-Lei formula goes against the controller's player.
//!
//! The opponent's aim is a positive formula over `Inf` and `Fin`. Going round all of a component makes as
//! many `Inf` true as can be, so a smaller loop is worth trying only to make some `Fin` true. The search
//! drops the arcs that a `Fin` forbids, and splits the rest into components again. If the aim forces no `Fin`,
//! it takes a disjunction that the aim needs and the whole component fails, and tries its parts one by one. So it
//! is polynomial for Rabin, Streett and parity conditions, and for one Streett condition that implies another.
//! In general the question is NP-complete.

use std::ops::Range;

use super::loops::{Arc, Loops, bring_forward};
use super::sieve::{Masks, Sieve};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::verify::reject;
use crate::{Colour, Edge, Formula, Game, Player, Result, Term};

const UNLISTED: u32 = u32::MAX;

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
    /// A further formula that the loop has to meet. The options of a disjunction share their `aim`.
    option: Option<Range<usize>>,
    /// How many nodes were in use when it was put.
    nodes: usize,
}

/// The edges that some arcs take, once each. A controller with memory takes the same edge in many states.
#[derive(Default)]
struct Census {
    edges: Buffer<Edge>,
    /// The place of an edge in that list, beside each of its colours.
    colours: Buffer<(u32, Colour)>,
}

/// The kinds of loop that name a colour, a bit for each.
#[derive(Clone, Copy, Default)]
struct Uses {
    banned: u64,
    required: u64,
    sought: u64,
}

struct LoopSearch<'a, 'w> {
    game: &'a Game,
    loops: &'a mut Loops<'w>,
    watch: &'w Watch,
    /// The formula's colours in increasing order. The terms of `nodes` have places in this list for colours.
    colours: Buffer<Colour>,
    nodes: Buffer<Node>,
    census: Census,
    /// By edge, its place in the census. By colour, the edges there that have it.
    places: Buffer<u32>,
    counts: Buffer<u32>,
    /// By colour; all zero between uses.
    uses: Buffer<Uses>,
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
        let watch = loops.watch;
        let places = watch.filled(game.edge_count(), UNLISTED)?;
        let (counts, uses) = (watch.filled(colours.len(), 0)?, watch.filled(colours.len(), Uses::default())?);
        let (census, questions) = Default::default();
        Ok(Self { game, watch, loops, colours, nodes, census, places, counts, uses, questions })
    }

    /// Tells whether going round all of the arcs meets the aim. If not, puts the questions that remain.
    fn answer(&mut self, all: &mut [Arc<Edge>], question: Question) -> Result<bool> {
        self.nodes.truncate(question.nodes);
        let (arcs, mut aim) = (question.arcs, question.aim);
        if let Some(option) = question.option {
            aim = self.conjoin([aim, option])?;
        }
        let aim = self.restrict(aim, &all[arcs.clone()])?;
        let needs = self.operands(aim.clone(), Term::And)?;
        let fins = Buffer::collect(needs.iter().map(|need| self.top(need)).filter(|&term| is_fin(term)))?;
        if !fins.is_empty() {
            let allowed = self.bring_allowed_forward(&mut all[arcs.clone()], &fins)?;
            self.ask_components(all, arcs.start..arcs.start + allowed, aim)?;
            return Ok(false);
        }
        let mut failed: Option<&Range<usize>> = None;
        for need in &needs {
            let whole = self.simplify(need.clone(), |term| Some(!is_fin(term)))?;
            if self.top(&whole) == Term::False && failed.is_none_or(|other| need.len() < other.len()) {
                failed = Some(need);
            }
            self.nodes.truncate(whole.start);
        }
        let Some(failed) = failed else { return Ok(true) };
        if self.top(failed) == Term::False {
            return Ok(false);
        }
        let mut rest = self.conjoin(needs.iter().rev().filter(|&need| need != failed).cloned())?;
        let options = self.operands(failed.clone(), Term::Or)?;
        for option in self.sift(&all[arcs.clone()], &options)?.iter().cloned() {
            let (term, nodes) = (self.top(&option), self.nodes.len());
            self.questions.push(Question {
                arcs: arcs.clone(),
                aim: rest.clone(),
                option: Some(option),
                nodes,
            })?;
            // That question covers every loop on which this `Fin` holds.
            self.watch.tick(rest.len())?;
            if is_fin(term) && self.nodes[rest.clone()].iter().any(|node| node.term == term) {
                rest = self.simplify(rest, |other| (other == term).then_some(false))?;
            }
        }
        Ok(false)
    }

    fn ask_components(&mut self, all: &mut [Arc<Edge>], arcs: Range<usize>, aim: Range<usize>) -> Result<()> {
        let mut ends = Buffer::from_slice(&[arcs.start])?;
        self.loops.group(&mut all[arcs.clone()], |component| Ok(ends.push(arcs.start + component.end)?))?;
        self.ask_between(all, &ends, aim)
    }

    /// Asks about the components between these `ends`. Halving them spares a small one the reading of a long aim.
    fn ask_between(&mut self, all: &[Arc<Edge>], ends: &[usize], aim: Range<usize>) -> Result<()> {
        let (count, arcs) = (ends.len() - 1, ends[0]..ends[ends.len() - 1]);
        if count > 1 && count.saturating_mul(aim.len()) > arcs.len() {
            let aim = self.restrict(aim, &all[arcs])?;
            if self.top(&aim) != Term::False {
                self.ask_between(all, &ends[..=count / 2], aim.clone())?;
                self.ask_between(all, &ends[count / 2..], aim)?;
            }
            return Ok(());
        }
        let nodes = self.nodes.len();
        let question =
            |ends: &[usize]| Question { arcs: ends[0]..ends[1], aim: aim.clone(), option: None, nodes };
        Ok(self.questions.extend(ends.windows(2).map(question))?)
    }

    /// Takes the census of `arcs`, and appends `aim` without the colours that all of them have, or none.
    fn restrict(&mut self, aim: Range<usize>, arcs: &[Arc<Edge>]) -> Result<Range<usize>> {
        self.take_census(arcs)?;
        let (counts, edges) = (std::mem::take(&mut self.counts), self.census.edges.len());
        let aim = self.simplify(aim, |term| {
            let count = counts[term.colour()? as usize] as usize;
            let holds_on_all = matches!(term, Term::Inf(_) | Term::FinNot(_));
            (count == 0 || count == edges).then_some((count == edges) == holds_on_all)
        });
        self.counts = counts;
        aim
    }

    fn take_census(&mut self, arcs: &[Arc<Edge>]) -> Result<()> {
        let Census { edges, colours } = &mut self.census;
        self.watch.in_runs(edges.len(), |run| {
            edges[run].iter().for_each(|&edge| self.places[edge as usize] = UNLISTED)
        })?;
        self.watch.in_runs(colours.len(), |run| {
            colours[run].iter().for_each(|pair| self.counts[pair.1 as usize] = 0)
        })?;
        edges.clear();
        colours.clear();
        for &Arc { label: edge, .. } in arcs {
            self.watch.tick(1)?;
            if self.places[edge as usize] != UNLISTED {
                continue;
            }
            let place = edges.len() as u32;
            self.places[edge as usize] = place;
            edges.push(edge)?;
            let on_vertex = self.game.vertex_colours(self.game.arena.sources[edge as usize])?;
            let on_edge = self.game.edge_colours(edge)?;
            self.watch.tick(on_vertex.len() + on_edge.len())?;
            let further = on_edge.iter().filter(|colour| on_vertex.binary_search(colour).is_err());
            for colour in
                on_vertex.iter().chain(further).flat_map(|colour| self.colours.binary_search(colour))
            {
                self.counts[colour] += 1;
                colours.push((place, colour as Colour))?;
            }
        }
        Ok(())
    }

    /// Moves the arcs of the census that none of `fins` forbids to the front, and counts them.
    fn bring_allowed_forward(&mut self, arcs: &mut [Arc<Edge>], fins: &[Term]) -> Result<usize> {
        let mut required = 0;
        for &fin in fins {
            match fin {
                Term::Fin(colour) => self.uses[colour as usize].banned = 1,
                Term::FinNot(colour) => {
                    required += 1 - std::mem::replace(&mut self.uses[colour as usize].required, 1)
                }
                _ => {}
            }
        }
        let mut faults = self.watch.filled(self.census.edges.len(), required)?;
        self.watch.in_runs(self.census.colours.len(), |run| {
            for &(place, colour) in &self.census.colours[run] {
                let Uses { banned, required, .. } = self.uses[colour as usize];
                faults[place as usize] = faults[place as usize] + banned - required;
            }
        })?;
        self.forget_uses(fins);
        bring_forward(arcs, self.watch, |arc| Ok(faults[self.places[arc.label as usize] as usize] == 0))
    }

    fn forget_uses(&mut self, terms: &[Term]) {
        terms
            .iter()
            .filter_map(|term| term.colour())
            .for_each(|colour| self.uses[colour as usize] = Uses::default());
    }

    /// The `options` that a loop within the arcs of the census may meet.
    fn sift(&mut self, arcs: &[Arc<Edge>], options: &[Range<usize>]) -> Result<Buffer<Range<usize>>> {
        let sieve = Sieve::new(arcs, |&edge| self.places[edge as usize], self.loops)?;
        let mut kept = Buffer::new();
        for options in options.chunks(u64::BITS as usize) {
            let left = sieve.sift(u64::MAX >> (u64::BITS as usize - options.len()), &self.masks(options)?)?;
            kept.extend(
                (0..options.len()).filter(|bit| left >> bit & 1 == 1).map(|bit| options[bit].clone()),
            )?;
        }
        Ok(kept)
    }

    /// By edge of the census, what the `options` make of it. Each is weakened to terms that it needs outright:
    /// every plain `Fin`, one negated `Fin`, and one `Inf`.
    fn masks(&mut self, options: &[Range<usize>]) -> Result<Buffer<Masks>> {
        let (mut terms, mut confined, mut seeking, mut seeking_colour) = (Buffer::new(), 0, 0, 0);
        for (index, option) in options.iter().enumerate() {
            self.watch.tick(option.len())?;
            let bit = 1 << index;
            for need in &self.operands(option.clone(), Term::And)? {
                let term = self.top(need);
                let Some(colour) = term.colour() else { continue };
                terms.push(term)?;
                let uses = &mut self.uses[colour as usize];
                match term {
                    Term::Fin(_) => uses.banned |= bit,
                    Term::FinNot(_) if confined & bit == 0 => {
                        uses.required |= bit;
                        confined |= bit;
                    }
                    Term::Inf(_) | Term::InfNot(_) if seeking & bit == 0 => {
                        uses.sought |= bit;
                        seeking |= bit;
                        seeking_colour |= if matches!(term, Term::Inf(_)) { bit } else { 0 };
                    }
                    _ => {}
                }
            }
        }
        let colourless = Masks { allowed: !confined, wanted: !seeking_colour };
        let mut masks = self.watch.filled(self.census.edges.len(), colourless)?;
        for colours in self.census.colours.chunk_by(|one, other| one.0 == other.0) {
            self.watch.tick(colours.len())?;
            let (masks, mut banned) = (&mut masks[colours[0].0 as usize], 0);
            for uses in colours.iter().map(|pair| self.uses[pair.1 as usize]) {
                banned |= uses.banned;
                masks.allowed |= uses.required;
                masks.wanted ^= uses.sought;
            }
            masks.allowed &= !banned;
        }
        self.forget_uses(&terms);
        Ok(masks)
    }

    fn top(&self, formula: &Range<usize>) -> Term {
        self.nodes[formula.end - 1].term
    }

    /// Appends the conjunction of `parts`.
    fn conjoin(&mut self, parts: impl IntoIterator<Item = Range<usize>>) -> Result<Range<usize>> {
        let first = self.nodes.len();
        self.nodes.push(Node { term: Term::True, size: 1 })?;
        for part in parts {
            self.watch.tick(part.len())?;
            for index in part {
                let node = self.nodes[index];
                self.nodes.push(node)?;
            }
            let size = self.nodes.len() + 1 - first;
            self.nodes.push(Node { term: Term::And, size })?;
        }
        Ok(first..self.nodes.len())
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
