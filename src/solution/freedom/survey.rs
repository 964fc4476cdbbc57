//! Takes a board apart into nested zones, and finds the toll of each edge.

use super::board::retain;
use super::judge::{Steps, Verdict};
use super::steering::Steering;
use super::{Board, Judge};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::ComponentSearch;
use crate::memo::IN_PART;
use crate::solvers::Event;

/// Zones are looked into until they add up to so many times the board, and this many edges more.
const PASSES: usize = 32;
const FREE_STEPS: usize = 1 << 16;

const NO_ZONE: u32 = u32::MAX;

/// What taking an edge means. A *level* is the number of goals round a zone, and has an account of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Toll {
    Free,
    /// It costs a unit of patience at this level.
    Detour(u32),
    /// It renews the patience at this level and all deeper ones.
    Goal(u32),
    /// It lies in a zone whose goals have to be reached in turn.
    Tour {
        tour: u32,
        is_detour: bool,
    },
}

impl Toll {
    pub(crate) fn is_free(self) -> bool {
        !matches!(self, Self::Detour(_) | Self::Tour { is_detour: true, .. })
    }
}

#[derive(Default)]
pub(crate) struct Tolls {
    pub(crate) of_edges: Buffer<Toll>,
    /// The level and the goals of each tour.
    pub(crate) tours: Buffer<(u32, Buffer<Event>)>,
    /// More than any level.
    pub(crate) levels: u32,
}

struct Zone {
    /// In increasing order.
    slots: Buffer<u32>,
    level: u32,
    is_connected: bool,
}

pub(crate) struct Survey<'a> {
    pub(crate) board: Board<'a>,
    /// By slot.
    pub(crate) tolls: Tolls,
    /// Whether she has several goals on the whole board, and whether her plan passes up a zone that has them all.
    has_goals: bool,
    shirks: bool,
    steering: Option<Steering>,
    /// By slot: the number of the zone at hand if it is marked. Zones are numbered from 1.
    marks: Buffer<u32>,
    number: u32,
    zones: Buffer<Zone>,
    search: ComponentSearch,
    /// By place: what a pass over one zone has found. A component is known by one of its places.
    components: Buffer<u32>,
    measures: Buffer<u32>,
}

impl<'a> Survey<'a> {
    /// If it `steers`, her moves change to shortest ways. `goal` is that of a way, where the board has one.
    pub(crate) fn new(
        board: Board<'a>,
        judge: &mut Judge,
        goal: Option<Event>,
        steers: bool,
        watch: &Watch,
    ) -> Result<Self> {
        let (places, slots) = (board.moves.len(), board.edges.len());
        let whole = Zone { slots: watch.tabulate(slots, |slot| slot as u32)?, level: 0, is_connected: false };
        let mut survey = Self {
            tolls: Tolls { of_edges: watch.filled(slots, Toll::Free)?, ..Tolls::default() },
            steering: steers.then(|| Steering::new(&board, watch)).transpose()?,
            marks: watch.filled(slots, 0)?,
            has_goals: false,
            shirks: false,
            number: 0,
            zones: Buffer::collect([whole])?,
            search: ComponentSearch::new(places)?,
            components: watch.filled(places, 0)?,
            measures: watch.filled(places, 0)?,
            board,
        };
        let mut first = goal.map(|goal| Steps::with(&[goal], watch).map(Verdict::Goal)).transpose()?;
        let mut steps_left = FREE_STEPS + PASSES * slots;
        while !survey.zones.is_empty() {
            for zone in std::mem::take(&mut survey.zones).iter_mut().map(Zone::take) {
                survey.tolls.levels = survey.tolls.levels.max(zone.level + 2);
                steps_left = steps_left.saturating_sub(zone.slots.len());
                survey.look_into(zone, first.take(), judge, steps_left > 0, watch)?;
            }
        }
        if let Some(steering) = &mut survey.steering {
            steering.finish(&mut survey.board, &survey.tolls.of_edges, watch)?;
        }
        Ok(survey)
    }

    /// Whether she would do better to go for her goals in turn on the whole board, although that takes memory.
    pub(crate) fn prefers_tour(&self) -> bool {
        let leads_on = |&place: &u32| self.board.out.degree(place) > 0;
        self.shirks && self.board.out.items.iter().all(leads_on)
    }

    /// Marks the slots of `zone` and no others, with or without the options.
    fn mark(&mut self, zone: &Zone, with_options: bool, watch: &Watch) -> Result<()> {
        let (marks, is_option, number) = (&mut self.marks[..], &self.board.is_option[..], self.number);
        watch.in_runs(zone.slots.len(), |run| {
            for slot in zone.slots[run].iter().map(|&slot| slot as usize) {
                marks[slot] = number * u32::from(with_options | !is_option[slot]);
            }
        })
    }

    /// Marks those slots, and finds their components. Lists the places, so that no slot leads to a later component.
    fn find_components(&mut self, zone: &Zone, with_options: bool, watch: &Watch) -> Result<Buffer<u32>> {
        self.mark(zone, with_options, watch)?;
        let (marks, number, mut places) = (&self.marks[..], self.number, Buffer::new());
        let (sources, components) = (&self.board.sources[..], &mut self.components[..]);
        let roots = zone.slots.iter().map(|&slot| sources[slot as usize]);
        let found = |members: &[u32]| {
            members.iter().for_each(|&place| components[place as usize] = members[0]);
            Ok(members.iter().try_for_each(|&place| places.push(place))?)
        };
        self.search.run_along(&self.board.out, roots, |slot, _| marks[slot] == number, watch, found)?;
        Ok(places)
    }

    /// The slots of `zone` that lie on a loop that her plan allows there.
    fn planned_loops(&mut self, zone: &Zone, watch: &Watch) -> Result<Buffer<u32>> {
        self.find_components(zone, false, watch)?;
        let (Self { board, components, .. }, mut slots) = (self, Buffer::from_slice(&zone.slots)?);
        let is_inner = |slot: u32| components[board.source(slot)] == components[board.target(slot)];
        retain(&mut slots, |slot| !board.is_option[slot as usize] && is_inner(slot), watch)?;
        Ok(slots)
    }

    fn look_into(
        &mut self,
        zone: Zone,
        verdict: Option<Verdict>,
        judge: &mut Judge,
        has_time: bool,
        watch: &Watch,
    ) -> Result<()> {
        self.number += 1;
        watch.tick(zone.slots.len())?;
        let has_options = zone.slots.iter().any(|&slot| self.board.is_option[slot as usize]);
        if !has_options {
            return Ok(());
        } else if !has_time {
            return self.charge_options(&zone, watch);
        }
        let verdict = match verdict {
            Some(verdict) => verdict,
            None => judge.verdict(&self.board, &zone.slots, watch)?,
        };
        if let (Verdict::Goals(events), Some(steering), 0) = (&verdict, &mut self.steering, zone.level) {
            let (board, steps) = (&self.board, Steps::with(events, watch)?);
            for &slot in &zone.slots {
                watch.tick(4)?;
                if board.moves[board.source(slot)] == IN_PART
                    || steps.has(board.game, board.edges[slot as usize])
                {
                    steering.want(slot);
                }
            }
        }
        self.has_goals |= self.number == 1 && matches!(verdict, Verdict::Goals(_));
        match verdict {
            Verdict::Won => Ok(()),
            Verdict::Goal(steps) => self.take_goal(zone, &steps, watch),
            _ if !zone.is_connected => self.split(&zone, watch),
            Verdict::Goals(events) => {
                if self.has_goals && self.steering.is_some() && !self.shirks {
                    let loops = self.planned_loops(&zone, watch)?;
                    self.shirks = loops.is_empty()
                        || !matches!(judge.verdict(&self.board, &loops, watch)?, Verdict::Goals(met) if met.len() >= events.len());
                }
                self.tour(&zone, events, watch)
            }
            Verdict::Lost(steps) => self.restrain(zone, &steps, watch),
        }
    }

    fn charge_options(&mut self, zone: &Zone, watch: &Watch) -> Result<()> {
        watch.in_runs(zone.slots.len(), |run| {
            for &slot in zone.slots[run].iter().filter(|&&slot| self.board.is_option[slot as usize]) {
                self.tolls.of_edges[slot as usize] = Toll::Detour(zone.level);
            }
        })
    }

    /// A play that stays in the zone is won, or else stays in what is left without the goal.
    fn take_goal(&mut self, mut zone: Zone, steps: &Steps, watch: &Watch) -> Result<()> {
        let toll = Toll::Goal(zone.level + 1);
        let whole = self.steering.is_some().then(|| Buffer::from_slice(&zone.slots)).transpose()?;
        if whole.is_some() {
            self.mark(&zone, true, watch)?;
        }
        let (board, tolls) = (&mut self.board, &mut self.tolls.of_edges[..]);
        let is_left = |slot: u32| {
            let is_goal = steps.has(board.game, board.edges[slot as usize]);
            if is_goal {
                tolls[slot as usize] = toll;
            }
            !is_goal
        };
        retain(&mut zone.slots, is_left, watch)?;
        if let (Some(steering), Some(slots)) = (&mut self.steering, whole) {
            let is_goal = |slot: u32| tolls[slot as usize] == toll;
            let is_inside = |slot: u32| self.marks[slot as usize] == self.number;
            steering.attract(board, &slots, is_inside, is_goal, true, watch)?;
            if zone.level == 0 {
                slots.iter().filter(|&&slot| is_goal(slot)).for_each(|&slot| steering.want(slot));
            }
        }
        Ok(self.zones.push(Zone { level: zone.level + 1, is_connected: false, ..zone })?)
    }

    fn tour(&mut self, zone: &Zone, events: Buffer<Event>, watch: &Watch) -> Result<()> {
        let tour = self.tolls.tours.len() as u32;
        self.tolls.tours.push((zone.level + 1, events))?;
        watch.in_runs(zone.slots.len(), |run| {
            for slot in zone.slots[run].iter().map(|&slot| slot as usize) {
                self.tolls.of_edges[slot] = Toll::Tour { tour, is_detour: self.board.is_option[slot] };
            }
        })
    }

    /// The edges between components stay free, since a play that stays in the zone takes each at most once.
    fn split(&mut self, zone: &Zone, watch: &Watch) -> Result<()> {
        let places = self.find_components(zone, true, watch)?;
        let Self { board, components, measures: inner_zones, zones, .. } = self;
        places.iter().for_each(|&place| inner_zones[place as usize] = NO_ZONE);
        for run in watch.runs(zone.slots.len()) {
            for &slot in &zone.slots[run?] {
                let component = components[board.source(slot)];
                if component != components[board.target(slot)] {
                    continue;
                }
                let inner = &mut inner_zones[component as usize];
                if *inner == NO_ZONE {
                    *inner = zones.len() as u32;
                    zones.push(Zone { slots: Buffer::new(), level: zone.level, is_connected: true })?;
                }
                zones[*inner as usize].slots.push(slot)?;
            }
        }
        Ok(())
    }

    /// The measure of a place is the most `bad` steps that her plan lets a play take from there, outside the plan's
    /// loops. An option is a detour unless it respects that.
    fn restrain(&mut self, mut zone: Zone, bad: &Steps, watch: &Watch) -> Result<()> {
        let places = self.find_components(&zone, false, watch)?;
        let Self { board, marks, number, components, measures, tolls, .. } = self;
        let weight = |slot: u32| u32::from(bad.has(board.game, board.edges[slot as usize]));
        for members in places.chunk_by(|&a, &b| components[a as usize] == components[b as usize]) {
            let mut measure = 0;
            for &place in members {
                let slots = board.out.range(place);
                watch.tick(1 + slots.len())?;
                for slot in slots.filter(|&slot| marks[slot] == *number).map(|slot| slot as u32) {
                    if components[board.target(slot)] != members[0] {
                        measure = measure.max(measures[board.target(slot)] + weight(slot));
                    }
                }
            }
            members.iter().for_each(|&place| measures[place as usize] = measure);
        }
        let before = zone.slots.len();
        let is_left = |slot: u32| {
            let (from, to) = (measures[board.source(slot)], measures[board.target(slot)]);
            let is_detour = board.is_option[slot as usize] & (from < to + weight(slot));
            let toll = &mut tolls.of_edges[slot as usize];
            *toll = [*toll, Toll::Detour(zone.level)][usize::from(is_detour)];
            !is_detour
        };
        retain(&mut zone.slots, is_left, watch)?;
        // Bad steps on the loops of her plan have no measure.
        if zone.slots.len() == before {
            return self.charge_options(&zone, watch);
        }
        Ok(self.zones.push(Zone { is_connected: false, ..zone })?)
    }
}

impl Zone {
    fn take(&mut self) -> Self {
        Self { slots: std::mem::take(&mut self.slots), ..*self }
    }
}
