//! One play of the winner's controller, against an opponent who tries each vertex's edges in turn.

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::{Colour, Condition, Edge, Result, Solution, Strategy, Vertex};

/// The play runs for this many moves for each edge of the arena, within these bounds.
const MOVES_PER_EDGE: usize = 64;
const FEWEST_MOVES: usize = 4_000;
const MOST_MOVES: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// At its last vertex the play is where it was at this index, with the same memory, so it can repeat.
    Loop(usize),
    DeadEnd,
    /// It has seen the colour that decides a reachability or safety game.
    Seen(Colour),
    Unfinished,
}

pub(super) struct Play {
    pub(super) vertices: Buffer<Vertex>,
    /// Edge `i` leads from vertex `i` to vertex `i + 1`.
    pub(super) edges: Buffer<Edge>,
    pub(super) ending: Ending,
}

impl Play {
    pub(super) fn sample(solution: &Solution, start: Vertex, watch: &Watch) -> Result<Self> {
        let (game, arena) = (solution.game(), solution.edge_index(watch)?);
        let mut strategy = Strategy::watched(solution, solution.winners()[start as usize], watch)?;
        let mut play = Self { vertices: Buffer::new(), edges: Buffer::new(), ending: Ending::Unfinished };
        let mut turns = Buffer::filled(game.vertex_count(), 0u32)?;
        let (mut known, mut situations, mut key) = (ListTable::default(), Buffer::new(), Buffer::new());
        let moves = game.edge_count().saturating_mul(MOVES_PER_EDGE).clamp(FEWEST_MOVES, MOST_MOVES);
        loop {
            let by = play.edges.last().copied();
            let at = by.map_or(start, |edge| arena.target(edge));
            play.vertices.push(at)?;
            if let Condition::Reachability(colour) | Condition::Safety(colour) = game.condition() {
                if game.vertex_colours(at)?.contains(&colour)
                    || by.is_some_and(|edge| game.step_has(edge, colour))
                {
                    return Ok(Self { ending: Ending::Seen(colour), ..play });
                }
            }
            let open = arena.out_of(at);
            if open.is_empty() {
                return Ok(Self { ending: Ending::DeadEnd, ..play });
            }
            strategy.advance(at, by, watch)?;
            key.clear();
            key.extend([at, strategy.chosen_edge().unwrap_or(Edge::MAX)])?;
            strategy.save(&mut key)?;
            // Number 0 is the empty list's.
            situations.push(known.intern_watched(&key, watch)? - 1)?;
            if play.edges.len() == moves {
                return play.cut_at_loop(&situations, game.vertex_count());
            }
            let turn = &mut turns[at as usize];
            play.edges.push(strategy.chosen_edge().unwrap_or(open[*turn as usize % open.len()]))?;
            *turn += 1;
        }
    }

    fn cut_at_loop(mut self, situations: &[u32], vertex_count: usize) -> Result<Self> {
        let found = self.settled_loop(situations, vertex_count)?.or_else(|| first_loop(situations));
        if let Some((start, end)) = found {
            self.vertices.truncate(end + 1);
            self.edges.truncate(end);
            self.ending = Ending::Loop(start);
        }
        Ok(self)
    }

    /// An early loop through just the vertices of the play's second half. It shows more than the first loop,
    /// which closes before the opponent has tried much.
    fn settled_loop(&self, situations: &[u32], vertex_count: usize) -> Result<Option<(usize, usize)>> {
        let half = situations.len() / 2;
        let mut wanted = Buffer::filled(vertex_count, false)?;
        let mut recurs = Buffer::filled(situations.len(), false)?;
        for (&vertex, &situation) in self.vertices.iter().zip(situations).skip(half) {
            (wanted[vertex as usize], recurs[situation as usize]) = (true, true);
        }
        let settled =
            self.vertices.iter().rposition(|&vertex| !wanted[vertex as usize]).map_or(0, |last| last + 1);
        let start = (settled..half).find(|&index| recurs[situations[index] as usize]).unwrap_or(half);
        let mut missing = wanted.iter().filter(|&&wanted| wanted).count();
        let end = (start + 1..situations.len()).find(|&index| {
            missing -= usize::from(std::mem::take(&mut wanted[self.vertices[index] as usize]));
            missing == 0 && situations[index] == situations[start]
        });
        Ok(end.map(|end| (start, end)))
    }
}

fn first_loop(situations: &[u32]) -> Option<(usize, usize)> {
    // Situations are numbered as they first occur, so up to the first repeat each is its own index.
    let end = situations.iter().enumerate().position(|(index, &situation)| situation as usize != index);
    end.map(|end| (situations[end] as usize, end))
}
