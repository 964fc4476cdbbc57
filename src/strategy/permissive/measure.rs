//! Finds the detours under priorities: the options that do not respect her strategy's least progress measure.
//!
//! A survey finds the same ones. It also finds the levels that a shield needs, on a copy of the region, which costs
//! several solves. This works in place, on all components at once.

use super::choice::Choice;
use super::choice::Standing::{Detour, Optional, Planned, Settled};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::ComponentSearch;
use crate::{Result, Vertex};

/// Rounds go on until they add up to so many times the game, and this many edges more.
const PASSES: usize = 16;
const FREE_STEPS: usize = 1 << 16;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// One of its vertices.
    component: Vertex,
    measure: u32,
}

/// Vertices whose open edges lead only to each other. An edge is *open* while it is planned or optional.
#[derive(Clone, Copy)]
struct Zone {
    /// Where its vertices end in their list.
    end: usize,
    /// The highest even and odd priorities on those edges, or 0.
    highest: [u32; 2],
}

#[derive(Default)]
struct Zones {
    vertices: Buffer<Vertex>,
    zones: Buffer<Zone>,
}

impl Zones {
    /// She wins every play that stays in a zone without an odd priority, so that is left out.
    fn add(&mut self, vertices: &[Vertex], highest: [u32; 2]) -> Result<()> {
        if highest[1] > 0 {
            self.vertices.extend_from_slice(vertices)?;
            self.zones.push(Zone { end: self.vertices.len(), highest })?;
        }
        Ok(())
    }

    fn iter(&self) -> impl Iterator<Item = (&[Vertex], [u32; 2])> {
        let starts = [0].into_iter().chain(self.zones.iter().map(|zone| zone.end));
        starts.zip(&self.zones).map(|(start, zone)| (&self.vertices[start..zone.end], zone.highest))
    }
}

#[inline]
fn raised([even, odd]: [u32; 2], priority: u32) -> [u32; 2] {
    let if_odd = priority * (priority % 2);
    [even.max(priority - if_odd), odd.max(if_odd)]
}

struct Measure<'a> {
    choice: &'a Choice<'a>,
    /// By edge.
    priorities: &'a [u32],
    entries: Buffer<Entry>,
    search: ComponentSearch,
    watch: &'a Watch,
}

/// The highest of the `priorities` that recurs decides, for her if it is even.
pub(super) fn find_detours(
    choice: &Choice,
    region: &[Vertex],
    priorities: &[u32],
    watch: &Watch,
) -> Result<()> {
    let count = choice.game.vertex_count();
    let (entries, search) = (watch.filled(count, Entry::default())?, ComponentSearch::new(count)?);
    let (mut measure, mut zones) = (Measure { choice, priorities, entries, search, watch }, Zones::default());
    let mut highest = [0; 2];
    watch.in_runs(priorities.len(), |run| highest = priorities[run].iter().copied().fold(highest, raised))?;
    zones.add(region, highest)?;
    let mut steps_left = FREE_STEPS + PASSES * priorities.len();
    while !zones.vertices.is_empty() && steps_left > 0 {
        let steps = zones.vertices.iter().map(|&vertex| choice.out.range(vertex).len()).sum();
        steps_left = steps_left.saturating_sub(steps);
        let mut next = Zones::default();
        for (vertices, highest) in measure.split(&zones)?.iter() {
            let is_lost = highest[1] > highest[0];
            next.add(vertices, if is_lost { measure.restrain(vertices, highest[0])? } else { highest })?;
        }
        zones = next;
    }
    for &vertex in &zones.vertices {
        watch.tick(1 + choice.out.range(vertex).len())?;
        choice.exits(vertex).filter(|exit| exit.0.get() == Optional).for_each(|exit| exit.0.set(Detour));
    }
    Ok(())
}

impl Measure<'_> {
    /// Settles the edges above all odd ones of their zone, and then those between components. Gives the components.
    fn split(&mut self, zones: &Zones) -> Result<Zones> {
        let (choice, priorities, entries, watch) =
            (self.choice, self.priorities, &mut self.entries[..], self.watch);
        for (vertices, [_, odd]) in zones.iter().filter(|(_, [even, odd])| even > odd) {
            for &vertex in vertices {
                watch.tick(1 + choice.out.range(vertex).len())?;
                for (standing, ..) in choice.exits(vertex).filter(|exit| priorities[exit.1] > odd) {
                    standing.set(standing.get().min(Settled));
                }
            }
        }
        let (mut components, standings) = (Zones::default(), &choice.standings[..]);
        let found = |members: &[Vertex]| {
            members.iter().for_each(|&member| entries[member as usize].component = members[0]);
            let (mut highest, mut has_options) = ([0; 2], false);
            for &member in members {
                watch.tick(choice.out.range(member).len())?;
                for (standing, edge, to) in choice.exits(member) {
                    let is_inner = (standing.get() > Settled) & (entries[to].component == members[0]);
                    standing.set(standing.get().min(if is_inner { Planned } else { Settled }));
                    has_options |= standing.get() == Optional;
                    highest = raised(highest, priorities[edge] * u32::from(is_inner));
                }
            }
            if has_options { components.add(members, highest) } else { Ok(()) }
        };
        let is_open = |slot: usize, _| standings[slot].get() > Settled;
        self.search.run_along(choice.out, zones.vertices.iter().copied(), is_open, watch, found)?;
        Ok(components)
    }

    /// The measure of a vertex is the most priorities above `even` that her strategy lets a play see from there.
    ///
    /// Only the edges that keep it stay open. Gives their highest priorities.
    fn restrain(&mut self, vertices: &[Vertex], even: u32) -> Result<[u32; 2]> {
        let (choice, priorities, entries, watch) =
            (self.choice, self.priorities, &mut self.entries[..], self.watch);
        let (weight, standings) = (|edge: usize| u32::from(priorities[edge] > even), &choice.standings[..]);
        // Her strategy wins, so the edges within one of its components have no weight.
        let found = |members: &[Vertex]| {
            members.iter().for_each(|&member| entries[member as usize].measure = 0);
            let mut measure = 0;
            for &member in members {
                watch.tick(choice.out.range(member).len())?;
                for (standing, edge, to) in choice.exits(member) {
                    measure = measure
                        .max((entries[to].measure + weight(edge)) * u32::from(standing.get() == Planned));
                }
            }
            members.iter().for_each(|&member| entries[member as usize].measure = measure);
            Ok(())
        };
        let is_planned = |slot: usize, _| standings[slot].get() == Planned;
        self.search.run_along(choice.out, vertices.iter().copied(), is_planned, watch, found)?;
        let mut highest = [0; 2];
        for &vertex in vertices {
            watch.tick(1 + choice.out.range(vertex).len())?;
            let from = entries[vertex as usize].measure;
            for (standing, edge, to) in choice.exits(vertex) {
                let (old, to) = (standing.get(), entries[to].measure);
                let is_detour = (old == Optional) & (from < to + weight(edge));
                let new = old.min(
                    [Settled, Planned, Detour, Detour][usize::from(from == to) + 2 * usize::from(is_detour)],
                );
                standing.set(new);
                highest = raised(highest, priorities[edge] * u32::from(new > Settled));
            }
        }
        Ok(highest)
    }
}
