//! Controllers that need neither their game nor their solution.

mod minimise;

use std::fmt;
use std::io::Write;

use super::mealy::Described;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::{Edge, Error, Game, Mealy, Options, Player, Result, Solution, Transition, Vertex};

/// What a [`Machine`] does on being told a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Reply {
    /// The state after.
    pub next_state: u32,
    /// The id of the vertex to move to, where the player has a move.
    pub r#move: Option<u64>,
    /// The edge of that move, in a game with colours.
    pub chosen_edge: Option<Edge>,
}

/// A controller as a minimised machine that knows vertices by their [ids](Game::id), and can be stored.
///
/// It starts in state 0, and gives the moves of the [`Strategy`](super::Strategy) in every play. Unlike that and
/// [`Mealy`], it does not notice a step that no play takes. The helper vertex `n` of a specification has the id
/// 2⁵² + `n`.
///
/// ```
/// use muller::{Game, Machine, Options, Player};
///
/// let options = Options::new();
/// let mut game = Game::read_buffer(b"muller v1; 10 0 20,30; 20 1 10; 30 1 10; win all;", "hub", &options)?;
/// let mut json = Vec::new();
/// Machine::new(&game.solve(&options)?, Player::Zero, None, &options)?.write_json(&mut json, &options)?;
///
/// let machine = Machine::read_buffer(&json, "hub.json", &options)?;
/// let first = machine.step(0, 10, None)?;
/// let away = machine.step(first.next_state, first.r#move.unwrap(), None)?;
/// assert_ne!(machine.step(away.next_state, 10, None)?.r#move, first.r#move);
/// # Ok::<(), muller::Error>(())
/// ```
pub struct Machine {
    /// Without idle transitions. Its game has no edges: it holds the ids, in increasing order, and the names.
    pub(crate) table: Mealy,
    edges: Edges,
}

/// The ends and colours of the edges that transitions name.
#[derive(Default)]
pub(crate) struct Edges {
    /// Each edge with its ends and the number of its colours, sorted.
    pub(crate) listed: Buffer<(Edge, [Vertex; 2], u32)>,
    pub(crate) colours: ListTable,
}

/// A machine whose vertices are places in `ids`.
pub(crate) struct Draft {
    pub(crate) player: Player,
    pub(crate) states: usize,
    /// Distinct.
    pub(crate) ids: Buffer<u64>,
    /// Sorted, with one at most for each state, vertex and edge.
    pub(crate) transitions: Buffer<Transition>,
    pub(crate) edges: Edges,
}

/// The id that a machine gives a helper vertex: far from a host's counter, and exact in JSON.
pub(crate) fn helper_id(vertex: Vertex) -> u64 {
    (1 << 52) + u64::from(vertex)
}

impl Machine {
    /// The machine for the plays from `start`, which is a vertex's number, or else from the region of `player`.
    ///
    /// It fails as [`Mealy::new`] does. [`Options::effort`] bounds the search for states to merge.
    pub fn new(
        solution: &Solution,
        player: Player,
        start: Option<Vertex>,
        options: &Options,
    ) -> Result<Self> {
        let (game, watch) = (solution.game(), &solution.ledger().watch(options));
        let mealy = Mealy::watched(solution, player, start, watch)?;
        let mut edges = Edges::default();
        for &edge in &mealy.named_edges(watch)? {
            let (ends, colours) = mealy.describe(edge)?;
            edges.listed.push((edge, ends, edges.colours.intern_watched(colours, watch)?))?;
        }
        let id = |vertex| game.id(vertex).unwrap_or(helper_id(vertex));
        let ids = watch.tabulate(game.vertex_count(), |vertex| id(vertex as Vertex))?;
        let is_hidden =
            |&(vertex, &id): &(Vertex, &u64)| game.id(vertex).is_none() && game.vertex_with_id(id).is_some();
        if let Some((vertex, id)) = (0..).zip(&ids).find(is_hidden) {
            let message =
                format!("a machine needs the id {id} for the helper vertex {vertex}, but it is in use");
            return Err(Error::Unsupported(message));
        }
        let Mealy { states, mut transitions, tells_edges, .. } = mealy;
        transitions.iter_mut().for_each(|row| row.chosen_edge = row.chosen_edge.filter(|_| tells_edges));
        let draft = Draft { player, states, ids, transitions, edges };
        draft.minimised(watch)?.finish(|vertex| game.name(vertex), watch)
    }

    /// The player for whom it wins.
    pub fn player(&self) -> Player {
        self.table.player
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.table.states
    }

    /// The number of transitions that it stores: those that give a move or change the state, and their exceptions.
    pub fn transition_count(&self) -> usize {
        self.table.transitions.len()
    }

    /// What it does in `state` when the play comes to the vertex with this `id`, by `edge`, or else by the
    /// lowest-numbered edge. Where it has no transition, it keeps its state and gives no move.
    pub fn step(&self, state: u32, id: u64, edge: Option<Edge>) -> Result<Reply> {
        let count = self.state_count();
        if state as usize >= count {
            return Err(Error::InvalidArgument(format!(
                "state = {state} is not a state: the machine has {count}"
            )));
        }
        let place = self.table.game.vertex_with_id(id).and_then(|at| self.table.position(state, at, edge));
        Ok(place.map_or(Reply { next_state: state, r#move: None, chosen_edge: None }, |place| {
            let Transition { next_state, r#move, chosen_edge, .. } = self.table.transitions[place];
            Reply { next_state, r#move: r#move.map(|to| self.id(to)), chosen_edge }
        }))
    }

    pub(crate) fn id(&self, vertex: Vertex) -> u64 {
        self.table.game.id(vertex).expect("each of a machine's vertices has an id")
    }

    /// Writes the machine as JSON of version 2, which [`read_buffer`](Self::read_buffer) and later releases read.
    pub fn write_json(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        self.table.json(2, |edge| Ok(self.edges.describe(edge)), &mut writer, options)
    }

    /// Writes the machine in Graphviz's DOT. An arrow lists its transitions as `vertex / move`.
    pub fn write_drawing(&self, writer: impl Write, options: &Options) -> Result<()> {
        self.table.write_drawing(writer, options)
    }
}

impl Edges {
    pub(crate) fn find(&self, edge: Edge) -> Option<usize> {
        self.listed.binary_search_by_key(&edge, |listed| listed.0).ok()
    }

    fn describe(&self, edge: Edge) -> Described<'_> {
        let (_, ends, colours) = self.listed[self.find(edge).expect("each edge that is named is listed")];
        (ends, self.colours.get(colours))
    }
}

impl Draft {
    /// For a draft that has a transition for each step that a play can take.
    pub(crate) fn minimised(mut self, watch: &Watch) -> Result<Self> {
        (self.transitions, self.states) = minimise::minimise(&self.transitions, self.states, watch)?;
        watch.sort_by_key(&mut self.transitions, Transition::input)?;
        Ok(self)
    }

    /// Drops the transitions that do nothing, and the vertices and edges that no other names.
    pub(crate) fn finish<'a>(
        mut self,
        name: impl Fn(Vertex) -> Option<&'a str>,
        watch: &Watch,
    ) -> Result<Machine> {
        let transitions = without_idle(&self.transitions, watch)?;
        let Self { player, states, .. } = self;
        let mut table = Mealy { game: Game::new(), player, states, transitions, tells_edges: true };
        let named = table.named_edges(watch)?;
        self.edges.listed.retain(|listed| named.binary_search(&listed.0).is_ok());
        let mut numbers = watch.filled(self.ids.len(), None)?;
        let mut for_each_vertex = |visit: &mut dyn FnMut(&mut Vertex)| {
            let ends = self.edges.listed.iter_mut().flat_map(|listed| &mut listed.1);
            let in_rows =
                table.transitions.iter_mut().flat_map(|row| [Some(&mut row.vertex), row.r#move.as_mut()]);
            ends.chain(in_rows.flatten()).try_for_each(|vertex| {
                visit(vertex);
                watch.tick(1)
            })
        };
        for_each_vertex(&mut |vertex| numbers[*vertex as usize] = Some(0))?;
        let mut used = Buffer::collect((0..numbers.len()).filter(|&vertex| numbers[vertex].is_some()))?;
        watch.sort_by_key(&mut used, |&vertex| self.ids[vertex])?;
        (0..).zip(&used).for_each(|(number, &vertex)| numbers[vertex] = Some(number));
        for_each_vertex(&mut |vertex| *vertex = numbers[*vertex as usize].expect("it is used"))?;
        watch.sort_by_key(&mut table.transitions, Transition::input)?;
        table.game.add_vertices(&watch.filled(used.len(), player)?)?;
        table.game.set_ids(used.len(), watch.tabulate(used.len(), |number| self.ids[used[number]])?)?;
        for (number, &vertex) in (0..).zip(&used) {
            let name = name(vertex as Vertex);
            watch.tick(1 + name.map_or(0, str::len))?;
            name.map_or(Ok(()), |name| table.game.set_name(number, name))?;
        }
        Ok(Machine { table, edges: self.edges })
    }
}

/// Those of the `sorted` transitions that differ from what the machine would do without them.
fn without_idle(sorted: &[Transition], watch: &Watch) -> Result<Buffer<Transition>> {
    let mut kept = Buffer::new();
    for group in sorted.chunk_by(|a, b| (a.state, a.vertex) == (b.state, b.vertex)) {
        watch.tick(group.len())?;
        let mut otherwise = (group[0].state, None, None);
        for &row in group {
            let effect = (row.next_state, row.r#move, row.chosen_edge);
            kept.extend((effect != otherwise).then_some(row))?;
            if row.edge.is_none() {
                otherwise = effect;
            }
        }
    }
    Ok(kept)
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine")
            .field("player", &self.player())
            .field("states", &self.state_count())
            .finish_non_exhaustive()
    }
}
