//! The sub-game that shows why a vertex is won.

use std::fmt;

use super::ball::NONE;
use super::growth::{self, Part};
use super::lasso::Lasso;
use super::region::Region;
use super::shrinking;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::{Arena, EdgeNumbers};
use crate::{Edge, Error, Game, Options, Player, Result, Solution, Vertex};

/// The part of a game in which a vertex is won: every move of the loser, and the moves that the winner needs.
///
/// It stops where a play ends, so it has no edge from a vertex that has the deciding colour.
pub struct Evidence {
    winner: Player,
    vertices: Buffer<Vertex>,
    edges: Buffer<Edge>,
    game: Game,
    solution: Solution,
    numbers: EdgeNumbers,
    start: Vertex,
    /// The lasso, if that is all of the sub-game.
    play: Option<Lasso>,
}

impl Evidence {
    /// Who wins from the vertex, here as in the whole game.
    pub fn winner(&self) -> Player {
        self.winner
    }

    /// Its vertices by their numbers in the whole game. They increase, except that those without an id come last.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Its edges by their numbers in the whole game, in increasing order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The sub-game as a game of its own, with the ids, names, condition and assumed winners of the whole.
    ///
    /// Its vertex `i` is `vertices()[i]`, its edge `i` is `edges()[i]`, and its start is the vertex in question.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// What [`Solution::lasso`] gives for the same vertex, without the work of finding the sub-game again.
    pub fn lasso(&self, options: &Options) -> Result<Lasso> {
        let watch = &self.solution.ledger().watch(options);
        watch.phase("finding a lasso", 0)?;
        let lasso = match &self.play {
            Some(lasso) => lasso.try_clone()?,
            None => {
                let edges =
                    Buffer::collect(self.edges.iter().filter_map(|&edge| self.numbers.in_force(edge)))?;
                Lasso::along(&Region::new(&self.solution, self.winner, watch)?, self.start, &edges)?
            }
        };
        lasso.for_host(&self.numbers, watch)
    }

    /// `whole` is the host's game, which may be unfinished or have settings, unlike that of `region`.
    fn new(whole: &Game, numbers: EdgeNumbers, region: &Region, start: Vertex) -> Result<Self> {
        let Region { solution, winner, watch, .. } = *region;
        let (part, play) = match find(region, start)? {
            Found::Play(lasso) => (part_along(region, &lasso)?, Some(lasso)),
            Found::Part(part) => (part, None),
        };
        let mut places = watch.filled(whole.vertex_count(), NONE)?;
        let last_stops =
            part.edges.iter().filter(|&&edge| region.ends_on(edge)).map(|&edge| region.target(edge));
        part.vertices.iter().copied().chain(last_stops).for_each(|vertex| places[vertex as usize] = 0);
        let (mut vertices, mut helpers) = (Buffer::with_capacity(part.vertices.len())?, Buffer::new());
        let mut ids = Buffer::with_capacity(part.vertices.len())?;
        for run in watch.runs(places.len()) {
            for vertex in run?.filter(|&vertex| places[vertex] != NONE).map(|vertex| vertex as Vertex) {
                match whole.id(vertex) {
                    Some(id) => vertices.push(vertex).and_then(|()| ids.push(id))?,
                    None => helpers.push(vertex)?,
                }
            }
        }
        vertices.extend_from_slice(&helpers)?;
        watch.in_runs(vertices.len(), |run| {
            run.for_each(|place| places[vertices[place] as usize] = place as u32)
        })?;
        let mut edges = in_order(&part.edges, whole.edge_count(), watch)?;
        numbers.all_to_host(&mut edges, watch)?;
        let ends =
            |ends: &[Vertex]| watch.tabulate(edges.len(), |edge| places[ends[edges[edge] as usize] as usize]);
        let owners = watch.tabulate(vertices.len(), |place| whole.owners()[vertices[place] as usize])?;
        let arena = Arena::new(owners, ends(&whole.arena.sources)?, ends(&whole.arena.targets)?)?;
        let place = |vertex: Vertex| Some(places[vertex as usize]).filter(|&place| place != NONE);
        let mut game = part_of(whole, arena, &vertices, &edges, place, watch)?;
        game.set_ids(ids.len(), ids)?;
        game.set_start(place(start))?;
        for (place, &vertex) in (0..).zip(&vertices) {
            let name = whole.name(vertex);
            watch.tick(1 + name.map_or(0, str::len))?;
            name.map_or(Ok(()), |name| game.set_name(place, name))?;
            whole.assumption(vertex).map_or(Ok(()), |winner| game.assume_winner(place, Some(winner)))?;
        }
        Ok(Self { winner, vertices, edges, game, solution: solution.clone(), numbers, start, play })
    }
}

impl fmt::Debug for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, edges) = (self.vertices(), self.edges());
        f.debug_struct("Evidence").field("vertices", &vertices).field("edges", &edges).finish_non_exhaustive()
    }
}

/// Distinct numbers below `bound`, sorted in linear time.
fn in_order(numbers: &[u32], bound: usize, watch: &Watch) -> Result<Buffer<u32>> {
    let mut words = watch.filled(bound.div_ceil(64), 0u64)?;
    watch.in_runs(numbers.len(), |run| {
        numbers[run].iter().for_each(|&n| words[n as usize / 64] |= 1 << (n % 64))
    })?;
    let mut sorted = Buffer::with_capacity(numbers.len())?;
    for (index, mut word) in (0..).zip(words.iter().copied()) {
        watch.tick(1 + word.count_ones() as usize)?;
        while word != 0 {
            sorted.push(64 * index + word.trailing_zeros())?;
            word &= word - 1;
        }
    }
    Ok(sorted)
}

/// As [`Game::part`], with the winning sets all of whose members have a `place`.
pub(super) fn part_of(
    whole: &Game,
    arena: Arena,
    vertices: &[Vertex],
    edges: &[Edge],
    place: impl Fn(Vertex) -> Option<u32>,
    watch: &Watch,
) -> Result<Game> {
    let (mut part, mut members) = (whole.part(arena, vertices, edges, watch)?, Buffer::new());
    for set in whole.winning_sets().filter(|set| (1..=vertices.len()).contains(&set.len())) {
        members.clear();
        members.extend(set.iter().map_while(|&vertex| place(vertex)))?;
        watch.tick(1 + members.len())?;
        if members.len() == set.len() {
            part.add_winning_set(&members)?;
        }
    }
    Ok(part)
}

/// A sub-game in which `start` is won.
pub(super) fn find(region: &Region, start: Vertex) -> Result<Found> {
    match Lasso::without_choice(region, start) {
        Ok(Some(lasso)) => return Ok(Found::Play(lasso)),
        // A loop can be too long to list where its edges are not.
        Ok(None) | Err(Error::Limit(_)) => {}
        Err(error) => return Err(error),
    }
    Ok(Found::Part(shrinking::shrink(region, start, growth::grow(region, start)?)?))
}

pub(super) enum Found {
    /// The loser has no choice on it.
    Play(Lasso),
    Part(Part),
}

/// The vertices and edges of a play in which the loser has no choice.
fn part_along(region: &Region, lasso: &Lasso) -> Result<Part> {
    let mut part = Part { vertices: Buffer::from_slice(lasso.stem_vertices())?, edges: Buffer::new() };
    part.vertices.extend_from_slice(lasso.loop_vertices())?;
    let mut is_taken = region.watch.filled(region.game.edge_count(), false)?;
    for edge in lasso.stem_edges().iter().chain(lasso.loop_edges()) {
        let from = region.source(*edge);
        // The loser's edges are all alike, and all belong to the evidence.
        let edges = if region.owns(from) { std::slice::from_ref(edge) } else { region.edges_from(from) };
        region.watch.tick(edges.len())?;
        for &edge in edges.iter().filter(|&&edge| !std::mem::replace(&mut is_taken[edge as usize], true)) {
            part.edges.push(edge)?;
        }
    }
    Ok(part)
}

impl Solution {
    /// The sub-game in which the winner at `vertex` wins. It is kept small, but need not be the smallest.
    ///
    /// ```
    /// use muller::{Game, Options};
    ///
    /// // Player 0 wins from vertex 10 by moving to 30, whatever player 1 does there.
    /// let text = b"parity 30; 10 2 0 20,30; 20 1 1 20; 30 0 1 10,30;";
    /// let solution = Game::read_buffer(text, "game", &Options::new())?.solve(&Options::new())?;
    /// let evidence = solution.evidence(0, &Options::new())?;
    /// assert_eq!((evidence.vertices(), evidence.edges()), (&[0, 2][..], &[1, 3, 4][..]));
    /// assert_eq!(evidence.game().id(1), Some(30));
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn evidence(&self, vertex: Vertex, options: &Options) -> Result<Evidence> {
        let (winner, watch) = (self.winner(vertex)?, &self.ledger().watch(options));
        watch.phase("finding the evidence", 0)?;
        let (solution, numbers) = self.in_force(watch)?;
        let region = &Region::new(solution.finished_for(winner), winner, watch)?;
        Evidence::new(self.game(), numbers, region, vertex)
    }
}
