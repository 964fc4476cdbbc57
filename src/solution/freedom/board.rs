//! The edges on which one player keeps winning, beside her plan.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, Lists};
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
    /// `edges` are in the order of their sources. `plan` has the parts of the `moves`.
    fn new(
        game: &'a Game,
        player: Player,
        edges: Buffer<Edge>,
        place_of: impl Fn(Vertex) -> u32,
        moves: Buffer<Edge>,
        plan: &Plan,
        watch: &Watch,
    ) -> Result<Self> {
        let (slots, owners, from) = (&edges[..], game.owners(), &game.arena.sources[..]);
        let places =
            |ends: &[Vertex]| watch.tabulate(slots.len(), |slot| place_of(ends[slots[slot] as usize]));
        let (sources, items, mut offsets) = (places(from)?, places(&game.arena.targets)?, Buffer::new());
        Lists::in_place(moves.len(), &sources, &items, &mut offsets, watch)?.expect("the sources are sorted");
        let (out, mut is_option) = (Adjacency { offsets, items }, watch.filled(slots.len(), false)?);
        for (place, &planned) in moves.iter().enumerate() {
            let range = out.range(place as u32);
            watch.tick(1 + range.len())?;
            let (edges, options) = (&slots[range.clone()], is_option[range].iter_mut());
            if edges.first().is_none_or(|&edge| owners[from[edge as usize] as usize] != player) {
                continue;
            } else if planned == IN_PART {
                let part = &plan.parts[plan.part_numbers[place] as usize];
                options
                    .zip(edges)
                    .for_each(|(is_option, &edge)| *is_option = game.place_in(part, edge).is_none());
            } else {
                options.zip(edges).for_each(|(is_option, &edge)| *is_option = edge != planned);
            }
        }
        Ok(Self { game, player, edges, sources, is_option, out, moves })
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
        let (out, targets) = (game.arena.edges_by_source(watch)?, &game.arena.targets[..]);
        let mut edges = Buffer::with_capacity(game.edge_count())?;
        // Neighbours in the region have their edges side by side.
        let mut first = 0;
        for run in winners.chunk_by(Player::eq) {
            let next = first + run.len();
            watch.tick(run.len())?;
            if run[0] == player {
                edges
                    .extend_from_slice(&out.items[out.offsets[first] as usize..out.offsets[next] as usize])?;
            }
            first = next;
        }
        retain(&mut edges, |edge| winners[targets[edge as usize] as usize] == player, watch)?;
        if let Some((colour, _)) = game.goal() {
            retain(&mut edges, |edge| !game.step_has(edge, colour), watch)?;
        }
        Self::new(game, player, edges, |vertex| vertex, moves, plan, watch)
    }

    /// A part, with the plan of a way in it. The slots are the places of the part's edges.
    pub(crate) fn of_part(
        game: &'a Game,
        player: Player,
        part: &Part,
        way: &Plan,
        watch: &Watch,
    ) -> Result<Self> {
        let place_of = |vertex| part.vertices.partition_point(|&other| other < vertex) as u32;
        let (edges, moves) = (Buffer::from_slice(&part.edges)?, Buffer::from_slice(&way.moves)?);
        Self::new(game, player, edges, place_of, moves, way, watch)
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

/// Keeps the numbers that pass a test. It does not branch on the answers, which follow no pattern.
pub(super) fn retain(
    numbers: &mut Buffer<u32>,
    mut keeps: impl FnMut(u32) -> bool,
    watch: &Watch,
) -> Result<()> {
    let (all, mut kept) = (&mut numbers[..], 0);
    for run in watch.runs(all.len()) {
        for place in run? {
            let number = all[place];
            all[kept] = number;
            kept += usize::from(keeps(number));
        }
    }
    numbers.truncate(kept);
    Ok(())
}

impl Game {
    /// The place of `edge` among those of `part`.
    pub(crate) fn place_in(&self, part: &Part, edge: Edge) -> Option<usize> {
        let key = |&edge: &Edge| (self.arena.sources[edge as usize], edge);
        part.edges.binary_search_by_key(&key(&edge), key).ok()
    }
}
