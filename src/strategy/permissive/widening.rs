//! Adds, one by one, the detours that close no losing loop. One that does will do so with more edges too.

use super::choice::{Choice, Standing};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::graph::ComponentSearch;
use crate::solution::Priorities;
use crate::{Result, Solution, Vertex};

struct Widening<'a> {
    choice: &'a Choice<'a>,
    /// The reading of the watch's meter at which it gives up.
    end: u64,
    watch: &'a Watch,
}

/// The space of a search for a loop with an odd highest priority.
struct Paths {
    /// By vertex: the highest priority on the path there that is worst for her.
    worst: Buffer<Option<u32>>,
    queue: Buffer<u32>,
}

/// Gives up after about so many `steps`.
pub(super) fn widen(
    choice: &Choice,
    priorities: Option<&Priorities>,
    steps: usize,
    watch: &Watch,
) -> Result<()> {
    let count = choice.game.vertex_count();
    let (mut paths, mut search) =
        (Paths { worst: watch.filled(count, None)?, queue: Buffer::new() }, ComponentSearch::new(count)?);
    watch.tick(choice.standings.len())?;
    let widening = Widening { choice, end: watch.meter().saturating_add(steps as u64), watch };
    for (slot, standing) in
        choice.standings.iter().enumerate().filter(|pair| pair.1.get() == Standing::Detour)
    {
        if watch.meter() >= widening.end {
            break;
        }
        standing.set(Standing::Settled);
        let home = choice.game.arena.sources[choice.edges[slot] as usize];
        let is_harmless = match priorities {
            Some(priorities) => widening.closes_no_odd_loop(home, slot, priorities, &mut paths)?,
            None => widening.closes_no_lost_loop(home, slot, &mut search)?,
        };
        if !is_harmless {
            standing.set(Standing::Detour);
        }
    }
    Ok(())
}

impl Widening<'_> {
    /// A path that is worse for her stays so when both go on alike, so each vertex needs only its worst.
    fn closes_no_odd_loop(
        &self,
        home: Vertex,
        first: usize,
        priorities: &Priorities,
        paths: &mut Paths,
    ) -> Result<bool> {
        let (choice, Paths { worst, queue }) = (self.choice, paths);
        let harm = |priority: u32| if priority % 2 == 1 { i64::from(priority) } else { -i64::from(priority) };
        queue.iter().for_each(|&vertex| worst[vertex as usize] = None);
        queue.clear();
        let (mut from, mut slots, mut so_far, mut next) = (home, first..first + 1, 0, 0);
        loop {
            self.watch.tick(1 + slots.len())?;
            for slot in slots.filter(|&slot| choice.is_kept(slot)) {
                let (to, highest) =
                    (choice.out.items[slot], priorities.of(from, choice.edges[slot] as usize).max(so_far));
                if to == home && highest % 2 == 1 {
                    return Ok(false);
                } else if to != home && worst[to as usize].is_none_or(|known| harm(known) < harm(highest)) {
                    worst[to as usize] = Some(highest);
                    queue.push(to)?;
                }
            }
            let Some(&vertex) = queue.get(next) else { return Ok(true) };
            if self.watch.meter() >= self.end {
                return Ok(false);
            }
            (from, slots, next) = (vertex, choice.out.range(vertex), next + 1);
            so_far = worst[vertex as usize].unwrap_or(0);
        }
    }

    /// Solves the edge's component, with every move left to the opponent.
    fn closes_no_lost_loop(&self, home: Vertex, slot: usize, search: &mut ComponentSearch) -> Result<bool> {
        let (choice, watch, game, mut members) = (self.choice, self.watch, self.choice.game, Buffer::new());
        let found = |component: &[Vertex]| {
            members.clear();
            Ok(members.extend_from_slice(component)?)
        };
        search.run_along(choice.out, [home], |slot, _| choice.is_kept(slot), watch, found)?;
        watch.sort(&mut members)?;
        let is_inner =
            |slot: usize| choice.is_kept(slot) && members.binary_search(&choice.out.items[slot]).is_ok();
        if !is_inner(slot) {
            return Ok(true);
        }
        let slots =
            members.iter().flat_map(|&vertex| choice.out.range(vertex)).filter(|&slot| is_inner(slot));
        let edges = Buffer::collect(slots.map(|slot| choice.edges[slot]))?;
        let ends = |ends: &[Vertex]| watch.tabulate(edges.len(), |place| ends[edges[place] as usize]);
        let owners = watch.filled(game.vertex_count(), choice.player.opponent())?;
        let arena = Arena::new(owners, ends(&game.arena.sources)?, ends(&game.arena.targets)?)?;
        let vertices = watch.tabulate(game.vertex_count(), |vertex| vertex as Vertex)?;
        let mut alone = game.part(arena, &vertices, &edges, watch)?;
        alone.sets = game.sets.clone();
        Ok(Solution::of(alone, watch)?.winners()[home as usize] == choice.player)
    }
}
