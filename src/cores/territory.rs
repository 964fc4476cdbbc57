//! What plays from a vertex can reach within its winner's region, as a game of its own.

use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::{DeadEnds, Edge, Game, Player, Result, Solution, Vertex, solvers};

/// A dead end of the winner, which stands for all that she has lost.
pub(super) const SINK: Vertex = 0;

/// A copy is worth its cost once one vertex in so many is lost.
const SHARE_LOST: usize = 8;

pub(super) struct Territory {
    /// Who is stuck in it loses.
    pub(super) game: Game,
    pub(super) start: Vertex,
    pub(super) winner: Player,
    /// By vertex: who won there in the last trial that she passed.
    winners: Buffer<Player>,
    /// The number in the whole game of each edge and winning set.
    pub(super) edges: Buffer<Edge>,
    pub(super) sets: Buffer<u32>,
}

impl Territory {
    /// `solution` is that of a finished game in force.
    pub(super) fn new(solution: &Solution, start: Vertex, watch: &Watch) -> Result<Self> {
        let (game, winners) = (solution.game().clone(), Buffer::from_slice(solution.winners())?);
        let numbers = |count| watch.tabulate(count, |number| number as u32);
        let (edges, sets) = (numbers(game.edge_count())?, numbers(game.sets.len())?);
        Self { game, start, winner: winners[start as usize], winners, edges, sets }.cut(
            |_| true,
            |_| true,
            watch,
        )
    }

    pub(super) fn is_winners(&self, edge: Edge) -> bool {
        self.game.owners()[self.game.arena.sources[edge as usize] as usize] == self.winner
    }

    /// The territory that is left with some of the winner's edges and of the winning sets.
    pub(super) fn cut(
        &self,
        keeps_edge: impl Fn(Edge) -> bool,
        keeps_set: impl Fn(u32) -> bool,
        watch: &Watch,
    ) -> Result<Self> {
        let (whole, winner) = (&self.game, self.winner);
        let (out, targets) = (whole.arena.edges_by_source(watch)?, &whole.arena.targets[..]);
        let is_won = |edge: Edge| self.winners[targets[edge as usize] as usize] == winner;
        // An edge out of her region can still win, by a colour that ends the play.
        let (goal, colours) = (whole.goal().filter(|&(_, seeker)| seeker == winner), whole.colours());
        let ends_play = |edge: Edge| {
            goal.is_some_and(|(goal, _)| colours.sets().get(colours.set_on_edge(edge)).contains(&goal))
        };
        let moves = |vertex: Vertex| {
            let is_losers = whole.owners()[vertex as usize] != winner;
            let (keeps_edge, is_won, ends_play) = (&keeps_edge, &is_won, &ends_play);
            let is_kept =
                move |&edge: &Edge| is_losers || (is_won(edge) || ends_play(edge)) && keeps_edge(edge);
            out.of(vertex).iter().copied().filter(is_kept)
        };

        let (mut places, mut waiting) = (watch.filled(whole.vertex_count(), SINK)?, Buffer::new());
        places[self.start as usize] = NO_VERTEX;
        waiting.push(self.start)?;
        while let Some(vertex) = waiting.pop() {
            watch.tick(1 + out.of(vertex).len())?;
            for next in moves(vertex).filter(|&edge| is_won(edge)).map(|edge| targets[edge as usize]) {
                if std::mem::replace(&mut places[next as usize], NO_VERTEX) == SINK {
                    waiting.push(next)?;
                }
            }
        }
        let (mut vertices, mut owners) = (Buffer::from_slice(&[NO_VERTEX])?, Buffer::from_slice(&[winner])?);
        let (mut edges, mut sources) = (Buffer::new(), Buffer::new());
        for (vertex, place) in (0..).zip(&mut places) {
            watch.tick(1)?;
            if *place != SINK {
                *place = vertices.len() as Vertex;
                vertices.push(vertex)?;
                // A dead end in her region goes to the loser, so that one rule serves for all.
                let is_end = out.degree(vertex) == 0;
                owners.push(if is_end { winner.opponent() } else { whole.owners()[vertex as usize] })?;
                edges.extend(moves(vertex))?;
                sources.resize(edges.len(), *place)?;
            }
        }
        let targets = watch.tabulate(edges.len(), |edge| places[targets[edges[edge] as usize] as usize])?;
        let mut game = whole.part(Arena::new(owners, sources, targets)?, &vertices, &edges, watch)?;
        game.set_dead_ends(DeadEnds::StuckLoses);

        let (mut sets, mut members) = (Buffer::new(), Buffer::new());
        for (set, all) in (0..).zip(whole.winning_sets()) {
            watch.tick(1 + all.len())?;
            members.clear();
            members.extend(
                all.iter().map(|&member| places[member as usize]).take_while(|&place| place != SINK),
            )?;
            if members.len() == all.len() && keeps_set(set) {
                game.add_winning_set(&members)?;
                sets.push(self.sets[set as usize])?;
            }
        }
        let mut winners = watch.filled(vertices.len(), winner)?;
        winners[SINK as usize] = winner.opponent();
        let edges = watch.tabulate(edges.len(), |edge| self.edges[edges[edge] as usize])?;
        Ok(Self { game, start: places[self.start as usize], winner, winners, edges, sets })
    }

    /// Whether she wins from the start of a [cut](Self::cut), which then takes this one's place.
    pub(super) fn try_cut(&mut self, mut cut: Self, watch: &Watch) -> Result<bool> {
        cut.winners = solvers::solve(&mut cut.game, watch)?.winners;
        let wins = cut.winners[cut.start as usize] == self.winner;
        if wins {
            *self = cut;
        }
        Ok(wins)
    }

    /// Whether she wins from the start once `concede` has changed the condition. The trials share one arena.
    pub(super) fn try_condition(
        &mut self,
        concede: impl FnOnce(&mut Game) -> Result<()>,
        watch: &Watch,
    ) -> Result<bool> {
        let lost = self.winners[1..].iter().filter(|&&winner| winner != self.winner).count();
        if lost * SHARE_LOST >= self.winners.len() {
            *self = self.cut(|_| true, |_| true, watch)?;
        }
        let mut game = self.game.clone();
        concede(&mut game)?;
        let winners = solvers::solve(&mut game, watch)?.winners;
        let wins = winners[self.start as usize] == self.winner;
        if wins {
            self.winners = winners;
        }
        Ok(wins)
    }
}
