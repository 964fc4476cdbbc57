//! Player 0's controller: derive the way to a held set, then walk round its vertices.
//!
//! The memory is a stack of nested held sets, each with its current target. While she is in one set alone, it also
//! has the later targets that were passed on the way: in nested sets that would multiply the states.

use std::sync::{Arc, OnceLock};

use super::tour::Tour;
use super::ways::Approach;
use crate::base::memory::{Buffer, TryClone};
use crate::base::watch::Watch;
use crate::solvers::explicit::reasons::{HeldSets, Rule};
use crate::strategy::{Account, Charge, Choice, Controller};
use crate::{Edge, Result, Vertex};

/// Stands in a saved memory for the home that the play is in. The next vertex tells which, so all share their states.
const HOME: u32 = u32::MAX;

/// What all clones share. A set's tour is made when a play first enters the set.
struct Atlas {
    sets: Arc<HeldSets>,
    approach: Approach,
    tours: Buffer<OnceLock<Box<Tour>>>,
    /// The most vertices of a set in which she takes shortest ways.
    size_limit: usize,
}

impl Atlas {
    fn tour(&self, set: u32, watch: &Watch) -> Result<&Tour> {
        let slot = &self.tours[set as usize];
        if let Some(tour) = slot.get() {
            return Ok(tour);
        }
        let (subarena, steps) = self.sets.derive(set, watch)?;
        let tour = Tour::new(subarena, &steps, self.size_limit, watch)?;
        Ok(slot.get_or_init(|| Box::new(tour)))
    }
}

#[derive(Clone, Copy)]
struct Frame {
    set: u32,
    target: u32,
    /// Where this frame's goals start.
    base: usize,
}

/// Unfolding jumps between plays, and each jump throws the goals away, as a detour does. Once that has cost as much as routing a
/// whole set at once, this does so for the set and target at hand.
#[derive(Default)]
struct Shortcut {
    wasted: usize,
    set_and_target: Option<(u32, u32)>,
    rules: Buffer<Rule>,
}

impl Shortcut {
    fn rule(&mut self, tour: &Tour, frame: Frame, place: u32, watch: &Watch) -> Result<Option<Rule>> {
        let wanted = Some((frame.set, frame.target));
        if self.set_and_target != wanted && self.wasted > tour.members.len() {
            *self = Self { wasted: 0, set_and_target: wanted, rules: tour.routes(frame.target, watch)? };
        }
        Ok((self.set_and_target == wanted).then(|| self.rules[place as usize]))
    }
}

pub(super) struct PlayerZero {
    atlas: Arc<Atlas>,
    frames: Buffer<Frame>,
    passed: u32,
    goals: Buffer<u32>,
    /// The frames that a step has changed or added, kept apart until it is sure to succeed.
    changed: Buffer<Frame>,
    shortcut: Shortcut,
    /// How many frames reach down to the outermost whose target the last step came to.
    renewed: Option<u32>,
}

impl PlayerZero {
    pub(super) fn new(sets: Arc<HeldSets>, approach: Approach, size_limit: usize) -> Result<Self> {
        let tours = Buffer::collect((0..sets.game().sets.len()).map(|_| OnceLock::new()))?;
        let atlas = Arc::new(Atlas { sets, approach, tours, size_limit });
        Ok(Self {
            atlas,
            frames: Buffer::new(),
            passed: 0,
            goals: Buffer::new(),
            changed: Buffer::new(),
            shortcut: Shortcut::default(),
            renewed: None,
        })
    }

    fn try_step(&mut self, at: Vertex, watch: &Watch) -> Result<Choice> {
        self.renewed = None;
        let (mut depth, approach) = (self.frames.len(), self.atlas.approach.rules[at as usize]);
        if let (Some(Frame { set: set @ HOME, .. }), Some(Rule::Hold(home))) =
            (self.frames.first_mut(), approach)
        {
            *set = home;
        }
        while depth > 0 && !self.atlas.tour(self.frames[depth - 1].set, watch)?.members.contains(at) {
            depth -= 1;
            self.goals.truncate(self.frames[depth].base);
        }
        let mut frame = match (depth, approach) {
            (1.., _) => self.frames[depth - 1],
            (0, Some(Rule::Hold(set))) => Frame { set, target: 0, base: 0 },
            (0, rule) => {
                self.frames.clear();
                self.passed = 0;
                return Ok(if let Some(Rule::Move(to)) = rule { Choice::Vertex(to) } else { Choice::None });
            }
        };
        self.changed.clear();
        let mut passed = if depth == 1 { self.passed } else { 0 };
        let choice = loop {
            let tour = self.atlas.tour(frame.set, watch)?;
            let place = tour.members.place(at).expect("a set is entered at one of its members");
            let level = depth.max(1) + self.changed.len();
            if let Some(next) = tour.next_target(place, frame.target, (level == 1).then_some(&mut passed)) {
                frame.target = next;
                self.renewed.get_or_insert(level as u32);
            }
            let known =
                match tour.ways.as_ref().map_or(Ok(None), |ways| ways.rule(place, frame.target, watch))? {
                    None => self.shortcut.rule(tour, frame, place, watch)?,
                    shortest => shortest,
                };
            let rule = match known {
                Some(rule) => {
                    self.goals.truncate(frame.base);
                    rule
                }
                None => tour.route(place, frame.target, &mut self.goals, frame.base)?,
            };
            self.changed.push(frame)?;
            match rule {
                Rule::Move(to) => break Choice::Vertex(tour.members.at(to)),
                Rule::AnyMove => break Choice::None,
                Rule::Hold(set) => (frame, passed) = (Frame { set, target: 0, base: self.goals.len() }, 0),
            }
        };
        self.frames.reserve(self.changed.len())?;
        self.frames.truncate(depth.saturating_sub(1));
        self.frames.extend_from_slice(&self.changed)?;
        self.passed = passed;
        Ok(choice)
    }
}

impl Controller for PlayerZero {
    fn step(&mut self, at: Vertex, _: Option<u32>, watch: &Watch) -> Result<Choice> {
        self.try_step(at, watch).inspect_err(|_| self.stray())
    }

    /// A detour belongs to the innermost set that it stays in.
    fn charge(&self, edge: Edge, _: &[Account]) -> Charge {
        let to = self.atlas.sets.edges.target(edge);
        let holds = |frame: &Frame| {
            self.atlas.tours[frame.set as usize].get().is_some_and(|tour| tour.members.contains(to))
        };
        Charge::Detour(self.frames.partition_point(holds) as u32)
    }

    fn renewed(&self) -> Option<u32> {
        self.renewed
    }

    fn stray(&mut self) {
        self.shortcut.wasted = self.shortcut.wasted.saturating_add(self.goals.len());
        self.goals.clear();
        self.frames.iter_mut().for_each(|frame| frame.base = 0);
    }

    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        let is_home = |set: u32| self.atlas.approach.is_home.get(set as usize) == Some(&true);
        key.extend(
            self.frames
                .iter()
                .flat_map(|frame| [if is_home(frame.set) { HOME } else { frame.set }, frame.target]),
        )?;
        Ok(key.extend((self.passed != 0).then_some(self.passed))?)
    }

    fn restore(&mut self, key: &[u32], _: &Watch) -> Result<()> {
        self.stray();
        self.frames.clear();
        self.passed = key.chunks_exact(2).remainder().first().copied().unwrap_or(0);
        Ok(self.frames.extend(key.chunks_exact(2).map(|pair| Frame {
            set: pair[0],
            target: pair[1],
            base: 0,
        }))?)
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let (frames, goals) = (self.frames.try_clone()?, self.goals.try_clone()?);
        Ok(Box::new(Self {
            atlas: Arc::clone(&self.atlas),
            frames,
            passed: self.passed,
            goals,
            changed: Buffer::new(),
            shortcut: Shortcut::default(),
            renewed: None,
        }))
    }
}
