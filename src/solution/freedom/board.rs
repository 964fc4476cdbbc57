//! The edges on which one player keeps winning, beside her plan.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::{IN_PART, NO_MOVE, Part, Plan};
use crate::{ConditionKind, Edge, Game, Player, Result, Solution, Vertex};

/// Its vertices go by their *places* in a plan, and its edges by their *slots*, which are in the order of their sources.
pub(crate) struct Board<'a> {
    pub(crate) game: &'a Game,
    pub(crate) player: Player,
    /// By slot.
    pub(crate) edges: Buffer<Edge>,
    pub(crate) sources: Buffer<u32>,
    pub(crate) is_option: Buffer<bool>,
    /// The places that each place leads to.
    pub(crate) out: Adjacency,
    /// By place: her edge, `IN_PART` or `NO_MOVE`.
    pub(crate) moves: Buffer<Edge>,
}

impl<'a> Board<'a> {
    fn empty(game: &'a Game, player: Player, moves: Buffer<Edge>, room: usize) -> Result<Self> {
        let mut out = Adjacency {
            offsets: Buffer::with_capacity(moves.len() + 1)?,
            items: Buffer::with_capacity(room)?,
        };
        out.offsets.push(0)?;
        let (edges, sources) = (Buffer::with_capacity(room)?, Buffer::with_capacity(room)?);
        Ok(Self { game, player, edges, sources, is_option: Buffer::with_capacity(room)?, out, moves })
    }

    /// The region of `player` in a finished game, less the steps that end a play. A vertex is its own place.
    pub(crate) fn of_region(
        solution: &'a Solution,
        player: Player,
        plan: &Plan,
        watch: &Watch,
    ) -> Result<Self> {
        let (game, winners) = (solution.game(), solution.winners());
        let (out, targets) = (game.arena.edges_by_source(watch)?, &game.arena.targets);
        let has_successors = game.condition_kind() == ConditionKind::Parity;
        let her_move = |vertex: usize| match plan.moves[vertex] {
            IN_PART if winners[vertex] == player => IN_PART,
            _ if (winners[vertex], game.owners()[vertex]) != (player, player) => NO_MOVE,
            next if has_successors => {
                let leads_there = |edge: &&Edge| targets[**edge as usize] == next;
                out.of(vertex as Vertex).iter().find(leads_there).copied().unwrap_or(NO_MOVE)
            }
            edge => edge,
        };
        Self::with_moves(solution, player, watch.tabulate(game.vertex_count(), her_move)?, plan, watch)
    }

    /// The same, for `moves` that are edges. `plan` has their parts.
    pub(crate) fn with_moves(
        solution: &'a Solution,
        player: Player,
        moves: Buffer<Edge>,
        plan: &Plan,
        watch: &Watch,
    ) -> Result<Self> {
        let (game, winners) = (solution.game(), solution.winners());
        let (out, goal) = (game.arena.edges_by_source(watch)?, game.goal());
        let mut board = Self::empty(game, player, moves, game.edge_count())?;
        for vertex in 0..game.vertex_count() as Vertex {
            let edges = if winners[vertex as usize] == player { out.of(vertex) } else { &[] };
            watch.tick(1 + edges.len())?;
            for &edge in edges {
                let target = game.arena.targets[edge as usize];
                if winners[target as usize] == player && goal.is_none_or(|goal| !game.step_has(edge, goal.0))
                {
                    board.add(vertex, edge, target, plan)?;
                }
            }
            board.out.offsets.push(board.edges.len() as u32)?;
        }
        Ok(board)
    }

    /// A part, with the plan of a way in it. The slots are the places of the part's edges.
    pub(crate) fn of_part(
        game: &'a Game,
        player: Player,
        part: &Part,
        way: &Plan,
        watch: &Watch,
    ) -> Result<Self> {
        let mut board = Self::empty(game, player, Buffer::from_slice(&way.moves)?, part.edges.len())?;
        let mut edges = part.edges.iter().peekable();
        for (place, &vertex) in (0..).zip(&part.vertices) {
            while let Some(&edge) = edges.next_if(|&&edge| game.arena.sources[edge as usize] == vertex) {
                watch.tick(4)?;
                let target =
                    part.vertices.partition_point(|&other| other < game.arena.targets[edge as usize]);
                board.add(place, edge, target as u32, way)?;
            }
            board.out.offsets.push(board.edges.len() as u32)?;
        }
        Ok(board)
    }

    #[inline]
    fn add(&mut self, place: u32, edge: Edge, target: u32, plan: &Plan) -> Result<()> {
        let is_hers = self.game.owners()[self.game.arena.sources[edge as usize] as usize] == self.player;
        let is_option = is_hers
            && match self.moves[place as usize] {
                IN_PART => {
                    let part = &plan.parts[plan.part_numbers[place as usize] as usize];
                    self.game.place_in(part, edge).is_none()
                }
                planned => planned != edge,
            };
        self.edges.push(edge)?;
        self.sources.push(place)?;
        self.out.items.push(target)?;
        Ok(self.is_option.push(is_option)?)
    }

    #[inline]
    pub(crate) fn source(&self, slot: u32) -> usize {
        self.sources[slot as usize] as usize
    }

    #[inline]
    pub(crate) fn target(&self, slot: u32) -> usize {
        self.out.items[slot as usize] as usize
    }

    /// The plan that has all of a region as its one part.
    pub(crate) fn into_part(self, watch: &Watch) -> Result<Plan> {
        let (places, has_edge) = (self.moves.len(), |place: u32| self.out.degree(place) > 0);
        let vertices = Buffer::collect((0..places as u32).filter(|&place| has_edge(place)))?;
        Ok(Plan {
            moves: watch.tabulate(places, |place| if has_edge(place as u32) { IN_PART } else { NO_MOVE })?,
            part_numbers: watch.filled(places, 0)?,
            parts: Buffer::collect([Part { vertices, edges: self.edges }])?,
        })
    }

    /// Makes the edge in `slot` her move.
    pub(super) fn choose(&mut self, slot: u32) {
        let place = self.sources[slot as usize];
        self.out.range(place).for_each(|other| self.is_option[other] = other != slot as usize);
        self.moves[place as usize] = self.edges[slot as usize];
    }
}

impl Game {
    /// The place of `edge` among those of `part`.
    pub(crate) fn place_in(&self, part: &Part, edge: Edge) -> Option<usize> {
        let key = |&edge: &Edge| (self.arena.sources[edge as usize], edge);
        part.edges.binary_search_by_key(&key(&edge), key).ok()
    }
}
