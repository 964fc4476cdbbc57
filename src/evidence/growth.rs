//! Grows a sub-game from its start, in linear time, with the winner staying in it wherever that is safe.
//!
//! The winner may leave its strategy for a step that wins by recurring, or for a part that has no way back. A play
//! then either takes infinitely many steps of the first kind, or follows the strategy from some point on.

use super::region::Region;
use crate::base::memory::Buffer;
use crate::strategy::Support;
use crate::{Condition, ConditionKind, Edge, Player, Priority, Result, Term, Vertex};

/// A sub-game that the winner wins from the start. The target of an edge that ends the play need not be listed.
pub(super) struct Part {
    pub(super) vertices: Buffer<Vertex>,
    pub(super) edges: Buffer<Edge>,
}

impl Part {
    pub(super) fn size(&self) -> usize {
        self.vertices.len() + self.edges.len()
    }

    pub(super) fn is_smaller_than(&self, other: &Self) -> bool {
        (self.vertices.len(), self.edges.len()) < (other.vertices.len(), other.edges.len())
    }
}

pub(super) fn grow(region: &Region, start: Vertex) -> Result<Part> {
    let Region { solution, game, winner, watch, .. } = *region;
    let sure = SureSteps::new(region)?;
    if (game.condition_kind(), winner) != (ConditionKind::Explicit, Player::One) {
        return Ok(Growth::run(region, &Support::new(solution, winner, watch)?, &sure, start)?.part);
    }
    // Player 1 needs options only in the winning sets that the part holds, which are not known beforehand.
    let mut guarded = watch.filled(game.vertex_count(), false)?;
    for _ in 0..2 {
        let support = Support::against_sets(solution, |vertex| guarded[vertex as usize], watch)?;
        let Growth { part, states, .. } = Growth::run(region, &support, &sure, start)?;
        let mut is_safe = true;
        for set in game.winning_sets() {
            let inside = set.iter().take_while(|&&vertex| states[vertex as usize] != UNSEEN).count();
            watch.tick(1 + inside)?;
            is_safe &= inside < set.len() || set.iter().all(|&vertex| guarded[vertex as usize]);
        }
        if is_safe {
            return Ok(part);
        }
        part.vertices.iter().for_each(|&vertex| guarded[vertex as usize] = true);
    }
    Ok(Growth::run(region, &Support::new(solution, winner, watch)?, &sure, start)?.part)
}

/// The steps with which any play in the region is won if it takes them infinitely often.
enum SureSteps {
    None,
    All,
    /// Those from or to a priority that outranks all of the loser's, of which this is the strongest.
    Beyond {
        strongest: Priority,
        is_max: bool,
    },
    /// By set of colours.
    Coloured(Buffer<bool>),
}

impl SureSteps {
    fn new(region: &Region) -> Result<Self> {
        let Region { game, winner, watch, .. } = *region;
        Ok(match game.condition() {
            Condition::Parity(parity) => {
                watch.tick(game.vertex_count())?;
                let priorities = region.solution.region(winner).map(|vertex| region.priority(vertex));
                let (lost, is_max) =
                    (priorities.filter(|&priority| parity.winner(priority) != winner), parity.is_max());
                let strongest = if is_max { lost.max() } else { lost.min() };
                strongest.map_or(Self::All, |strongest| Self::Beyond { strongest, is_max })
            }
            Condition::Reachability(_) | Condition::Safety(_) if !region.must_end => Self::All,
            Condition::EmersonLei(formula) => {
                let sets = game.colours().sets();
                if sets.len().saturating_mul(formula.terms().len()) > game.edge_count().max(1 << 12) {
                    return Ok(Self::None);
                }
                let (won, mut wins) = (winner == Player::Zero, Buffer::new());
                let for_winner = |term: Term| if won { term } else { term.dual() };
                for set in (0..sets.len() as u32).map(|set| sets.get(set)) {
                    let is_sure =
                        |term| matches!(term, Term::Inf(colour) if set.binary_search(&colour).is_ok());
                    let value = formula.substituting(|term| Some(is_sure(for_winner(term)) == won), watch)?;
                    wins.push(for_winner(value.terms()[0]) == Term::True)?;
                }
                Self::Coloured(wins)
            }
            _ => Self::None,
        })
    }

    #[inline]
    fn include(&self, region: &Region, edge: Edge) -> bool {
        let (ends, colours) = ([region.source(edge), region.target(edge)], region.game.colours());
        match *self {
            Self::None => false,
            Self::All => true,
            Self::Beyond { strongest, is_max } => ends
                .iter()
                .map(|&end| region.priority(end))
                .any(|priority| if is_max { priority > strongest } else { priority < strongest }),
            Self::Coloured(ref wins) => {
                wins[colours.set_on_edge(edge) as usize]
                    || ends.iter().any(|&end| wins[colours.set_on_vertex(end) as usize])
            }
        }
    }
}

/// The states of a vertex, besides its place from 1 on the stack of Tarjan's algorithm.
const UNSEEN: u32 = 0;
/// An edge of the part leads to it.
const DUE: u32 = u32::MAX - 1;
/// All that it leads to is in the part, and none of that is on the stack.
const FINISHED: u32 = u32::MAX;

/// This many edges back into the stack show a large component. Nothing in it finishes before all of it does, so
/// going on breadth first loses little, and waits less for memory.
const LARGE_COMPONENT: usize = 1 << 12;

/// An open vertex, with the edges of the part that it has yet to follow.
struct Frame {
    next: u32,
    end: u32,
    place: u32,
    low: u32,
}

struct Growth<'a> {
    region: &'a Region<'a>,
    support: &'a Support<'a>,
    sure: &'a SureSteps,
    part: Part,
    states: Buffer<u32>,
    stack: Buffer<Vertex>,
    frames: Buffer<Frame>,
}

impl<'a> Growth<'a> {
    fn run(region: &'a Region, support: &'a Support, sure: &'a SureSteps, start: Vertex) -> Result<Self> {
        let states = region.watch.filled(region.game.vertex_count(), UNSEEN)?;
        let part = Part { vertices: Buffer::new(), edges: Buffer::new() };
        let mut growth =
            Self { region, support, sure, part, states, stack: Buffer::new(), frames: Buffer::new() };
        growth.open(start)?;
        let mut returns = 0;
        while let Some(frame) = growth.frames.last_mut().filter(|_| returns < LARGE_COMPONENT) {
            if frame.next == frame.end {
                returns = if frame.low == frame.place { 0 } else { returns };
                growth.close()?;
                continue;
            }
            let edge = growth.part.edges[frame.next as usize];
            frame.next += 1;
            match growth.states[region.target(edge) as usize] {
                _ if region.ends_on(edge) => {}
                UNSEEN | DUE => growth.open(region.target(edge))?,
                place => {
                    (frame.low, returns) = (frame.low.min(place), returns + usize::from(place != FINISHED))
                }
            }
        }
        if !growth.frames.is_empty() {
            growth.spread()?;
        }
        Ok(growth)
    }

    /// Adds all the rest breadth first. It counts as lying at the bottom of the stack.
    fn spread(&mut self) -> Result<()> {
        let (region, mut expanded, mut followed) = (self.region, self.part.vertices.len(), 0);
        loop {
            for &edge in self.part.edges[followed..].iter().filter(|&&edge| !region.ends_on(edge)) {
                if let state @ (&mut UNSEEN | &mut DUE) = &mut self.states[region.target(edge) as usize] {
                    *state = 1;
                    self.part.vertices.push(region.target(edge))?;
                }
            }
            let Some(&vertex) = self.part.vertices.get(expanded) else { return Ok(()) };
            region.look_ahead(&self.part.vertices[expanded..], |&vertex| vertex, &self.states);
            (expanded, followed) = (expanded + 1, self.part.edges.len());
            self.add_edges(vertex)?;
        }
    }

    #[inline]
    fn add_edges(&mut self, vertex: Vertex) -> Result<()> {
        let open = self.region.edges_from(vertex);
        self.region.watch.tick(2 + open.len())?;
        if open.len() > 1 && self.region.owns(vertex) {
            return self.choose(vertex, open);
        }
        Ok(open.iter().try_for_each(|&edge| self.part.edges.push(edge))?)
    }

    #[inline]
    fn open(&mut self, vertex: Vertex) -> Result<()> {
        let (region, first) = (self.region, self.part.edges.len());
        self.part.vertices.push(vertex)?;
        self.stack.push(vertex)?;
        let place = self.stack.len() as u32;
        self.states[vertex as usize] = place;
        self.add_edges(vertex)?;
        // The first target is opened at once.
        for &edge in self.part.edges[first..].iter().skip(1).filter(|&&edge| !region.ends_on(edge)) {
            let state = &mut self.states[region.target(edge) as usize];
            *state = if *state == UNSEEN { DUE } else { *state };
        }
        Ok(self.frames.push(Frame {
            next: first as u32,
            end: self.part.edges.len() as u32,
            place,
            low: place,
        })?)
    }

    #[inline]
    fn choose(&mut self, vertex: Vertex, open: &[Edge]) -> Result<()> {
        let (region, edges) = (self.region, &mut self.part.edges);
        let state = |edge: Edge| self.states[region.target(edge) as usize];
        let mut staying = open.iter().copied().filter(|&edge| state(edge) != UNSEEN && region.keeps(edge));
        let is_safe = |&edge: &Edge| state(edge) == FINISHED || self.sure.include(region, edge);
        if let Some(edge) = staying.clone().find(is_safe) {
            return Ok(edges.push(edge)?);
        }
        let first = edges.len();
        self.support.edges_at(region.game, vertex, open, edges)?;
        if edges.len() == first {
            edges.extend(staying.next().or_else(|| open.iter().copied().find(|&edge| region.keeps(edge))))?;
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        let Frame { place, low, .. } = self.frames.pop().expect("a vertex is open");
        if let Some(parent) = self.frames.last_mut() {
            parent.low = parent.low.min(low);
        }
        if low == place {
            self.stack[place as usize - 1..]
                .iter()
                .for_each(|&member| self.states[member as usize] = FINISHED);
            self.stack.truncate(place as usize - 1);
        }
        self.region.watch.tick(1)
    }
}
