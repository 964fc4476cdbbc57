//! Wins the small dominions that lie [`Nearby`] what a pass has won.

use super::learning::Learner;
use super::regions::Regions;
use super::tangles::Member;
use super::{FIRST_EFFORT, ParityGame, player_of};
use crate::base::memory::Buffer;
use crate::graph::{Adjacency, Lists};
use crate::kernel::{Nearby, Terrain};
use crate::{Player, Result, Vertex};

/// The steps that setting up the solver for a trap counts as.
const SETUP: usize = 256;

struct Subgame<'a, 'r> {
    regions: &'a Regions<'r>,
    /// By player: one more than the highest priority that the player likes.
    ceilings: [u64; 2],
}

impl Terrain for Subgame<'_, '_> {
    type Entry = Vertex;

    fn successors(&self) -> Lists<'_> {
        self.regions.game.successors
    }

    fn predecessors(&self) -> &Adjacency {
        self.regions.game.predecessors
    }

    fn mover(&self, vertex: Vertex) -> Player {
        self.regions.game.owners[vertex as usize]
    }

    fn is_edge(&self, source: Vertex, slot: usize) -> bool {
        let target = self.successors().items[slot];
        target != source && self.regions.is_free(target)
    }

    fn suits(&self, vertex: Vertex, player: Player) -> bool {
        self.regions.is_free(vertex)
            && u64::from(self.regions.game.priorities[vertex as usize]) < self.ceilings[player as usize]
    }
}

/// Goes on from the vertices that were last won, in an open subgame with no regions.
pub(super) fn erode(nearby: &mut Nearby, regions: &mut Regions<'_>) -> Result<()> {
    let (watch, mut ceilings, mut dominion) = (regions.watch, [0; 2], Buffer::new());
    watch.in_runs(regions.subgame().len(), |run| {
        for &vertex in &regions.subgame()[run] {
            let priority = regions.game.priorities[vertex as usize];
            let ceiling = &mut ceilings[player_of(priority) as usize];
            *ceiling = (u64::from(priority) + 1).max(*ceiling);
        }
    })?;
    loop {
        let subgame = Subgame { regions, ceilings };
        for &won in regions.last_won() {
            nearby.sow(&subgame, won, player_of(regions.place(won)), watch)?;
        }
        let Some(winner) = nearby.next_trap(&subgame, watch)? else { return regions.forget_won() };
        dominion.clear();
        let start = watch.meter();
        find_dominion(nearby, &subgame, winner, &mut dominion)?;
        let steps = watch.steps_since(start);
        dominion.iter().for_each(|&member| regions.win(member, winner));
        regions.attract_to_won()?;
        nearby.account(steps, regions.last_won().len());
    }
}

/// Lists what `winner` is soon found to win in the trap.
fn find_dominion(
    nearby: &Nearby,
    subgame: &Subgame,
    winner: Player,
    dominion: &mut Buffer<Member>,
) -> Result<()> {
    let (game, watch, trap) = (subgame.regions.game, subgame.regions.watch, &nearby.trap);
    let inside = |vertex: Vertex| {
        game.successors
            .of(vertex)
            .iter()
            .filter(move |&&next| next != vertex)
            .filter_map(|&next| nearby.place(next))
    };
    let start = watch.meter();
    trap.iter().try_for_each(|&vertex| watch.tick(1 + game.successors.degree(vertex) as usize))?;
    let size = watch.steps_since(start);
    if trap.iter().all(|&vertex| player_of(game.priorities[vertex as usize]) == winner) {
        let stay = |vertex| inside(vertex).next().map_or(vertex, |place| trap[place as usize]);
        dominion.extend(trap.iter().map(|&vertex| Member { vertex, next: stay(vertex) }))?;
        return Ok(());
    }
    let (mut sources, mut targets) = (Buffer::new(), Buffer::new());
    for (place, &vertex) in (0..).zip(trap) {
        targets.extend(inside(vertex))?;
        sources.resize(targets.len(), place)?;
    }
    let successors = Adjacency::new(trap.len(), &sources, &targets, watch)?;
    let alone = ParityGame {
        owners: &watch.tabulate(trap.len(), |place| game.owners[trap[place] as usize])?,
        successors: Lists::from(&successors),
        predecessors: &Adjacency::new(trap.len(), &targets, &sources, watch)?,
        priorities: &watch.tabulate(trap.len(), |place| game.priorities[trap[place] as usize])?,
        ..game
    };
    let mut regions = Regions::new(alone, watch)?;
    regions.open(0..trap.len() as Vertex)?;
    Learner::for_size(size).solve(&mut regions, FIRST_EFFORT * size)?;
    for (place, &vertex) in (0..).zip(trap) {
        if !regions.is_free(place) && player_of(regions.place(place)) == winner {
            // Only the winner's vertices have a move.
            let next = trap.get(regions.member(place).next as usize).copied().unwrap_or(vertex);
            dominion.push(Member { vertex, next })?;
        }
    }
    watch.tick(SETUP)
}
