//! A loser who heads for some colours in turn, by the shortest way that there would be if the winner helped.

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::strategy::Product;
use crate::{Colour, Edge, Formula, Game, Lasso, Result, Solution, Term, Vertex, solvers};

const OUT_OF_REACH: u32 = u32::MAX;

pub(super) struct Pursuit<'a> {
    aims: &'a [Colour],
    /// By aim and vertex: the fewest steps up to and with one that has the colour.
    distances: Buffer<Buffer<u32>>,
}

impl<'a> Pursuit<'a> {
    /// The ways keep to the vertices where the loser `has_hope`.
    pub(super) fn new(game: &Game, aims: &'a [Colour], has_hope: &[bool], watch: &Watch) -> Result<Self> {
        let (predecessors, mut all) = (game.arena.predecessors(watch)?, Buffer::new());
        for &colour in aims {
            let (mut distances, mut queue) =
                (watch.filled(game.vertex_count(), OUT_OF_REACH)?, Buffer::new());
            let mut reach = |vertex: Vertex, distance: u32, queue: &mut Buffer<_>| {
                let is_new = has_hope[vertex as usize] && distances[vertex as usize] == OUT_OF_REACH;
                queue.extend(is_new.then(|| {
                    distances[vertex as usize] = distance;
                    (vertex, distance)
                }))
            };
            for (edge, (from, to)) in (0..).zip(game.edges()) {
                watch.tick(1)?;
                if has_hope[to as usize] && game.step_has(edge, colour) {
                    reach(from, 1, &mut queue)?;
                }
            }
            let mut next = 0;
            while let Some(&(vertex, distance)) = queue.get(next) {
                watch.tick(1 + predecessors.of(vertex).len())?;
                predecessors.of(vertex).iter().try_for_each(|&from| reach(from, distance + 1, &mut queue))?;
                next += 1;
            }
            all.push(distances)?;
        }
        Ok(Self { aims, distances: all })
    }

    /// The first aim from number `turn` on, and round again, that is in reach of `vertex`.
    pub(super) fn aim(&self, turn: usize, vertex: Vertex) -> Option<usize> {
        let mut in_turn = (turn..turn + self.aims.len()).map(|aim| aim % self.aims.len());
        in_turn.find(|&aim| self.distances[aim][vertex as usize] != OUT_OF_REACH)
    }

    /// The steps to `aim` that are left after one to `target`, which `has` some colours. It is 0 if that meets it.
    pub(super) fn left(&self, aim: usize, has: impl FnOnce(Colour) -> bool, target: Vertex) -> u32 {
        if has(self.aims[aim]) { 0 } else { self.distances[aim][target as usize] }
    }
}

/// The play of the winner's controller against such a loser, unless no aim is in his reach. The game is finished.
pub(super) fn lasso(
    solution: &Solution,
    start: Vertex,
    aims: &[Colour],
    watch: &Watch,
) -> Result<Option<Lasso>> {
    let (game, winner) = (solution.game(), solution.winners()[start as usize]);
    let mut endless = game.closed();
    endless.set_formula(Formula::from_terms(&[[Term::False, Term::True][winner as usize]])?)?;
    let lasting = solvers::solve(&mut endless, watch)?.winners;
    let has_hope = watch.tabulate(lasting.len(), |vertex| lasting[vertex] != winner)?;
    let pursuit = Pursuit::new(game, aims, &has_hope, watch)?;
    if pursuit.aim(0, start).is_none() {
        return Ok(None);
    }
    let product = Product::explore(solution, winner, &[start], watch.state_limit(), watch)?;
    let (mut node, mut turn) = (product.starts()[0], 0);
    let (mut visits, mut edges) = (ListTable::default(), Buffer::<Edge>::new());
    loop {
        watch.tick(4 + aims.len() + product.arcs(node).len())?;
        let aim = pursuit.aim(turn, product.vertex(node));
        let first_visit = visits.intern(&[node, aim.unwrap_or(0) as u32])? as usize - 1;
        if first_visit < edges.len() {
            let period = edges.len() - first_visit;
            return Lasso::of_edges(game, winner, edges, period, watch).map(Some);
        }
        let arcs = product.arcs(node).iter().map(|arc| {
            let target = product.vertex(arc.to);
            let left = aim.map(|aim| pursuit.left(aim, |colour| game.step_has(arc.edge, colour), target));
            (!has_hope[target as usize], left, arc.edge, arc.to)
        });
        let Some((_, left, edge, next)) = arcs.min() else { return Ok(None) };
        edges.push(edge)?;
        (node, turn) = (next, aim.unwrap_or(0) + usize::from(left == Some(0)));
    }
}
