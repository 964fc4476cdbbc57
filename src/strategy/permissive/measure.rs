//! Finds the detours under priorities: the options that do not respect her strategy's least progress measure.
//!
//! A survey finds the same ones. It also finds the levels that a shield needs, on a copy of the region, which costs
//! several solves. This works in place, on all components at once.

use std::cell::Cell;

use super::choice::Choice;
use super::choice::Standing::{Detour, Optional, Planned, Settled};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::ComponentSearch;
use crate::solution::Priorities;
use crate::{Result, Vertex};

/// Rounds go on until they add up to so many times the game, and this many edges more.
const PASSES: usize = 16;
const FREE_STEPS: usize = 1 << 16;

#[derive(Clone, Default)]
struct Entry {
    /// One of its vertices.
    component: Cell<Vertex>,
    measure: Cell<u32>,
}

/// Vertices that no open edge joins in a loop with others. An edge is *open* while it is planned or optional.
#[derive(Clone, Copy)]
struct Zone {
    /// Where its vertices end in their list.
    end: usize,
    /// The highest even and odd priorities on the open edges among them, or 0.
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

#[derive(Clone, Copy)]
struct Measure<'a> {
    choice: &'a Choice<'a>,
    priorities: &'a Priorities,
    /// By vertex.
    entries: &'a [Entry],
    watch: &'a Watch,
}

pub(super) fn find_detours(
    choice: &Choice,
    region: &[Vertex],
    priorities: &Priorities,
    watch: &Watch,
) -> Result<()> {
    let (count, values) = (choice.game.vertex_count(), &priorities.values[..]);
    let (entries, search) = (&watch.filled(count, Entry::default())?, &mut ComponentSearch::new(count)?);
    let (measure, mut zones, mut highest) =
        (Measure { choice, priorities, entries, watch }, Zones::default(), [0; 2]);
    watch.in_runs(values.len(), |run| highest = values[run].iter().copied().fold(highest, raised))?;
    zones.add(region, highest)?;
    let mut steps_left = FREE_STEPS + PASSES * choice.edges.len();
    while !zones.vertices.is_empty() && steps_left > 0 {
        steps_left = steps_left.saturating_sub(measure.take_goals(&zones)?);
        let mut next = Zones::default();
        for (vertices, highest @ [even, odd]) in measure.split(&zones, search)?.iter() {
            if even > odd {
                measure.isolate(vertices)?;
            }
            next.add(vertices, if even > odd { highest } else { measure.restrain(vertices, even, search)? })?;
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
    /// Settles the edges that lie above all odd ones of their zone. Counts all edges from the zones.
    fn take_goals(self, zones: &Zones) -> Result<usize> {
        let (Self { choice, priorities, watch, .. }, mut count) = (self, 0);
        for (vertices, [even, odd]) in zones.iter() {
            for &vertex in vertices {
                let slots = choice.out.range(vertex).len();
                count += slots;
                watch.tick(1 + slots)?;
                if even > odd && (!priorities.are_by_vertex || priorities.of(vertex, 0) > odd) {
                    let goals = choice.exits(vertex).filter(|exit| priorities.of(vertex, exit.1) > odd);
                    goals.for_each(|(standing, ..)| standing.set(standing.get().min(Settled)));
                }
            }
        }
        Ok(count)
    }

    /// The components of the open edges.
    fn split(self, zones: &Zones, search: &mut ComponentSearch) -> Result<Zones> {
        let (Self { choice, priorities, entries, watch }, mut components) = (self, Zones::default());
        let found = |members: &[Vertex]| {
            members.iter().for_each(|&member| entries[member as usize].component.set(members[0]));
            let mut highest = [0; 2];
            for &member in members {
                if priorities.are_by_vertex && (members.len() > 1 || priorities.of(member, 0) % 2 == 0) {
                    highest = raised(highest, priorities.of(member, 0));
                    continue;
                }
                watch.tick(choice.out.range(member).len())?;
                for (standing, edge, to) in choice.exits(member) {
                    let is_inner = (standing.get() > Settled) & (entries[to].component.get() == members[0]);
                    highest = raised(highest, priorities.of(member, edge) * u32::from(is_inner));
                }
            }
            components.add(members, highest)
        };
        let standings = &choice.standings[..];
        let is_open = |slot: usize, _| standings[slot].get() > Settled;
        search.run_along(choice.out, zones.vertices.iter().copied(), is_open, watch, found)?;
        Ok(components)
    }

    /// Settles the edges that leave a component.
    fn isolate(self, component: &[Vertex]) -> Result<()> {
        for &vertex in component {
            self.watch.tick(1 + self.choice.out.range(vertex).len())?;
            let leaving =
                self.choice.exits(vertex).filter(|exit| self.entries[exit.2].component.get() != component[0]);
            leaving.for_each(|(standing, ..)| standing.set(standing.get().min(Settled)));
        }
        Ok(())
    }

    /// The measure of a vertex is the most priorities above `even` that her strategy lets a play see in its component.
    ///
    /// Only the edges that keep both stay open. Gives their highest priorities.
    fn restrain(self, component: &[Vertex], even: u32, search: &mut ComponentSearch) -> Result<[u32; 2]> {
        let (Self { choice, priorities, entries, watch }, standings) = (self, &self.choice.standings[..]);
        let weight = |from: Vertex, edge: usize| u32::from(priorities.of(from, edge) > even);
        let is_inside = |to: usize| entries[to].component.get() == component[0];
        // Her strategy wins, so the edges on its loops have no weight.
        let found = |members: &[Vertex]| {
            members.iter().for_each(|&member| entries[member as usize].measure.set(0));
            let mut measure = 0;
            for &member in members {
                watch.tick(choice.out.range(member).len())?;
                for (_, edge, to) in choice.exits(member).filter(|exit| exit.0.get() == Planned) {
                    measure = measure
                        .max((entries[to].measure.get() + weight(member, edge)) * u32::from(is_inside(to)));
                }
            }
            members.iter().for_each(|&member| entries[member as usize].measure.set(measure));
            Ok(())
        };
        let is_planned = |slot: usize, to: Vertex| standings[slot].get() == Planned && is_inside(to as usize);
        search.run_along(choice.out, component.iter().copied(), is_planned, watch, found)?;
        let mut highest = [0; 2];
        for &vertex in component {
            watch.tick(1 + choice.out.range(vertex).len())?;
            let (from, mut is_open) = (entries[vertex as usize].measure.get(), false);
            for (standing, edge, to) in choice.exits(vertex) {
                let (old, is_inside, to) = (standing.get(), is_inside(to), entries[to].measure.get());
                let is_detour = is_inside & (old == Optional) & (from < to + weight(vertex, edge));
                let most = if is_inside & (from == to) { Planned } else { Settled };
                let new = if is_detour { Detour } else { old.min(most) };
                standing.set(new);
                is_open |= new > Settled;
                if !priorities.are_by_vertex {
                    highest = raised(highest, priorities.of(vertex, edge) * u32::from(new > Settled));
                }
            }
            if priorities.are_by_vertex {
                highest = raised(highest, priorities.of(vertex, 0) * u32::from(is_open));
            }
        }
        Ok(highest)
    }
}
