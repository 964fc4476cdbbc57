//! One play that the winner wins.

use super::ball::{Ball, NONE};
use super::loops::{self, Walk};
use super::region::Region;
use super::subgame::{self, Found};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::EdgeNumbers;
use crate::{Edge, Error, Game, Options, Player, Result, Solution, Vertex};

/// A play: a stem, and then a loop for ever. Each vertex is listed beside the edge that leaves it.
///
/// A play that ends, at a dead end or a deciding colour, has no loop, and its last vertex has no edge.
#[derive(Debug)]
pub struct Lasso {
    winner: Player,
    vertices: Buffer<Vertex>,
    edges: Buffer<Edge>,
    /// The edges in the loop.
    period: usize,
}

impl Lasso {
    /// Who wins the play, and the vertex where it starts.
    pub fn winner(&self) -> Player {
        self.winner
    }

    /// The vertices before the loop. There are none if the loop starts at once.
    pub fn stem_vertices(&self) -> &[Vertex] {
        &self.vertices[..self.vertices.len() - self.period]
    }

    /// The edges before the loop.
    pub fn stem_edges(&self) -> &[Edge] {
        &self.edges[..self.edges.len() - self.period]
    }

    /// The vertices of the loop. One can occur several times if the condition calls for that.
    pub fn loop_vertices(&self) -> &[Vertex] {
        &self.vertices[self.vertices.len() - self.period..]
    }

    /// The edges of the loop. The last leads to its first vertex.
    pub fn loop_edges(&self) -> &[Edge] {
        &self.edges[self.edges.len() - self.period..]
    }

    /// The best play in the region, unless the search for it comes to a choice of the loser.
    pub(super) fn without_choice(region: &Region, start: Vertex) -> Result<Option<Self>> {
        let mut ball = Ball::new(region, start)?;
        let walk = loops::search(region, &mut ball, |edge| region.keeps(edge), |ball| ball.has_choice)?;
        walk.map(|walk| Self::new(region, &ball, &walk)).transpose()
    }

    pub(super) fn for_host(mut self, numbers: &EdgeNumbers, watch: &Watch) -> Result<Self> {
        numbers.all_to_host(&mut self.edges, watch)?;
        Ok(self)
    }

    /// The endless play along `edges`, of which the last `period` are its loop.
    pub(crate) fn of_edges(
        game: &Game,
        winner: Player,
        edges: Buffer<Edge>,
        period: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let vertices = watch.tabulate(edges.len(), |step| game.arena.sources[edges[step] as usize])?;
        Ok(Self { winner, vertices, edges, period })
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            vertices: Buffer::from_slice(&self.vertices)?,
            edges: Buffer::from_slice(&self.edges)?,
            ..*self
        })
    }

    /// The best play in the sub-game that has these edges.
    pub(super) fn along(region: &Region, start: Vertex, edges: &[Edge]) -> Result<Self> {
        let mut is_allowed = region.watch.filled(region.game.edge_count(), false)?;
        region.watch.in_runs(edges.len(), |run| {
            edges[run].iter().for_each(|&edge| is_allowed[edge as usize] = true)
        })?;
        let mut ball = Ball::new(region, start)?;
        let walk = loops::search(region, &mut ball, |edge| is_allowed[edge as usize], |_| false)?;
        let missing =
            || Error::Internal(format!("player {} wins no play from vertex {start}", region.winner));
        Self::new(region, &ball, &walk.ok_or_else(missing)?)
    }

    fn new(region: &Region, ball: &Ball, walk: &Walk) -> Result<Self> {
        let (watch, stem, period) = (region.watch, ball.depth(walk.entry), walk.arcs.len());
        let mut edges = watch.filled(stem + period, NONE)?;
        let mut node = walk.entry;
        watch.in_runs(stem, |run| {
            for step in run {
                let arc = ball.nodes[node as usize].parent;
                (edges[stem - 1 - step], node) = (ball.edges[arc as usize], ball.source(arc));
            }
        })?;
        watch.in_runs(period, |run| {
            run.for_each(|step| edges[stem + step] = ball.edges[walk.arcs[step] as usize])
        })?;
        let vertex =
            |step: usize| edges.get(step).map_or(ball.vertex(walk.entry), |&edge| region.source(edge));
        let vertices = watch.tabulate(stem + period.max(1), vertex)?;
        Ok(Self { winner: region.winner, vertices, edges, period })
    }
}

impl Solution {
    /// A short play from `vertex` that its winner wins, within the [`evidence`](Self::evidence).
    ///
    /// If the loser has no choice, the play is the whole reason. It then has the fewest steps of all in a parity,
    /// Büchi, co-Büchi, reachability or safety game of up to 2,000 vertices. Otherwise it is the best that a bounded
    /// search finds, nearest to `vertex` first.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] for a loop of over 2²⁴ steps and over 16 for each vertex and edge.
    pub fn lasso(&self, vertex: Vertex, options: &Options) -> Result<Lasso> {
        self.lasso_watched(vertex, &self.ledger().watch(options))
    }

    pub(crate) fn lasso_watched(&self, vertex: Vertex, watch: &Watch) -> Result<Lasso> {
        let winner = self.winner(vertex)?;
        watch.phase("finding a lasso", 0)?;
        let (solution, numbers) = self.in_force(watch)?;
        let region = &Region::new(solution.finished_for(winner), winner, watch)?;
        let lasso = match subgame::find(region, vertex)? {
            Found::Play(lasso) => lasso,
            Found::Part(part) => Lasso::along(region, vertex, &part.edges)?,
        };
        lasso.for_host(&numbers, watch)
    }
}
