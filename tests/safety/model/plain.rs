//! What a game should be: plain vectors, solved by McNaughton's algorithm. Sets are bit masks.

use std::collections::BTreeSet;
use std::ffi::{CStr, CString, c_int};

use muller::{DeadEnds, Player};

use super::ffi::*;
use crate::common::{Small, mask, mcnaughton, members};

/// A formula, and whether it accepts a mask of colours.
pub type Meaning = (&'static CStr, fn(u32) -> bool);

pub const FORMULAS: [Meaning; 4] = [
    (c"Inf(0)", |seen| seen & 1 != 0),
    (c"Inf(0) & Inf(1) & Fin(2)", |seen| seen == 0b011),
    (c"(Fin(0) | Inf(1)) & (Fin(1) | Inf(2))", |seen| matches!(seen, 0 | 0b100 | 0b110 | 0b111)),
    (c"(Inf(0) & Inf(1)) | (Fin(0) & Fin(1))", |seen| matches!(seen & 0b11, 0 | 0b11)),
];

/// The library gives none of these by itself.
pub const IDS: [u64; 4] = [u64::MAX, 1 << 40, 20, 9];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Condition {
    #[default]
    Sets,
    MaxEven,
    ColoursOnly,
    Formula(usize),
    Reach(u32),
    Avoid(u32),
}

impl Condition {
    /// Its `MULLER_CONDITION_` constant.
    pub fn kind(self) -> c_int {
        match self {
            Self::Sets => 0,
            Self::MaxEven => 1,
            Self::ColoursOnly | Self::Formula(_) => 2,
            Self::Reach(_) => 3,
            Self::Avoid(_) => 4,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Vertex {
    pub owner: u8,
    pub name: CString,
    pub priority: u64,
    pub colours: u32,
    pub open: bool,
    pub assumed: Option<u8>,
    /// The host's own, which is one of `IDS`.
    pub id: Option<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plain {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<(u32, u32)>,
    pub disabled: BTreeSet<usize>,
    pub sets: Vec<u32>,
    pub start: Option<u32>,
    pub stuck_loses: bool,
    pub condition: Condition,
}

impl Plain {
    /// Whether stating `wanted` would mix two kinds of condition.
    pub fn mixes(&self, wanted: Condition) -> bool {
        match (self.condition, wanted) {
            (Condition::Sets, _) if self.sets.is_empty() => false,
            (Condition::ColoursOnly, other) | (other, Condition::ColoursOnly) => other.kind() < 2,
            (stated, _) => stated.kind() != wanted.kind(),
        }
    }

    pub fn enabled_edges(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(&self.edges).filter(|(edge, _)| !self.disabled.contains(edge)).map(|(_, &ends)| ends)
    }

    /// Where a play can go next.
    pub fn successors(&self, vertex: u32) -> Vec<u32> {
        let goes_on = self.vertices[vertex as usize].assumed.is_none();
        self.enabled_edges().filter(|edge| goes_on && edge.0 == vertex).map(|edge| edge.1).collect()
    }

    fn arena(&self) -> Small {
        Small {
            owners: self.vertices.iter().map(|vertex| Player::try_from(vertex.owner).unwrap()).collect(),
            successors: (0..self.vertices.len() as u32)
                .map(|vertex| mask(&self.successors(vertex)))
                .collect(),
            sets: Vec::new(),
            dead_ends: if self.stuck_loses { DeadEnds::StuckLoses } else { DeadEnds::PlayerOneWins },
        }
    }

    /// Whether player 0 wins a play that sees exactly `set` infinitely often.
    fn accepts(&self, set: u32) -> bool {
        let seen = || members(set).map(|vertex| &self.vertices[vertex]);
        let colours = seen().fold(0, |colours, vertex| colours | vertex.colours);
        if let Some(winner) = seen().find_map(|vertex| vertex.assumed) {
            return winner == 0;
        }
        match self.condition {
            Condition::Sets | Condition::ColoursOnly => self.sets.contains(&set),
            Condition::MaxEven => seen().map(|vertex| vertex.priority).max().unwrap_or(0) % 2 == 0,
            Condition::Formula(formula) => FORMULAS[formula].1(colours),
            Condition::Reach(colour) => colours >> colour & 1 == 1,
            Condition::Avoid(colour) => colours >> colour & 1 == 0,
        }
    }

    pub fn is_unfinished(&self) -> bool {
        self.vertices.iter().any(|vertex| vertex.open && vertex.assumed.is_none())
    }

    /// The winner at each vertex if both hopeful games agree, and else `UNDECIDED`.
    pub fn winners(&self) -> Vec<u8> {
        let zero = self.winners_for_hopeful(0);
        let one = if self.is_unfinished() { self.winners_for_hopeful(1) } else { zero.clone() };
        zero.into_iter().zip(one).map(|(zero, one)| if zero == one { zero } else { UNDECIDED }).collect()
    }

    fn winners_for_hopeful(&self, hopeful: u8) -> Vec<u8> {
        let sink = 1 << self.vertices.len();
        let mut game = self.arena();
        for (successors, _) in game.successors.iter_mut().zip(&self.vertices).filter(|pair| pair.1.open) {
            *successors |= sink;
        }
        if let Condition::Reach(colour) | Condition::Avoid(colour) = self.condition {
            // The play is decided at the colour, so it may as well stay there.
            let deciding =
                members(game.all()).filter(|&vertex| self.vertices[vertex].colours >> colour & 1 == 1);
            deciding.for_each(|vertex| game.successors[vertex] = 1 << vertex);
        }
        let assumed = members(game.all()).filter(|&vertex| self.vertices[vertex].assumed.is_some());
        assumed.for_each(|vertex| game.successors[vertex] = 1 << vertex);
        game.sets = (0..=game.all()).filter(|&set| self.accepts(set)).collect();
        if self.is_unfinished() {
            game.owners.push(Player::Zero);
            game.successors.push(sink);
            game.sets.extend((hopeful == 0).then_some(sink));
        }
        mcnaughton(&game).into_iter().take(self.vertices.len()).map(u8::from).collect()
    }

    pub fn is_forced_connected(&self) -> bool {
        let arena = self.arena();
        let game = Small { sets: vec![arena.all()], dead_ends: DeadEnds::PlayerOneWins, ..arena };
        !game.owners.is_empty() && !mcnaughton(&game).contains(&Player::One)
    }

    /// Reads all of a game back through C, and compares.
    pub fn assert_describes(&self, game: Handle) {
        let owners =
            get_array(|out, capacity, count| unsafe { muller_game_owners(game, out, capacity, count) });
        let read_vertex = |(vertex, owner)| unsafe {
            let name = Owned(get(|out| muller_game_name(game, vertex, out)), muller_text_free);
            let colours = get_array(|out, capacity, count| {
                muller_game_vertex_colours(game, vertex, out, capacity, count)
            });
            let priority = get(|out| muller_game_priority(game, vertex, out));
            Vertex {
                owner,
                name: CStr::from_ptr(muller_text_data(name.0)).into(),
                priority,
                colours: mask(&colours),
                open: get(|out| muller_game_is_open(game, vertex, out)),
                assumed: Some(get(|out| muller_game_assumed_winner(game, vertex, out)))
                    .filter(|&it| it != UNDECIDED),
                id: Some(get(|out| muller_game_id(game, vertex, &mut false, out)))
                    .filter(|id| IDS.contains(id)),
            }
        };
        let read_set = |set| {
            mask(&get_array(|out, capacity, count| unsafe {
                muller_game_winning_set(game, set, out, capacity, count)
            }))
        };
        let (mut from, mut to) = (vec![0; self.edges.len()], vec![0; self.edges.len()]);
        let edges = get(|count| unsafe {
            muller_game_edges(game, from.as_mut_ptr(), to.as_mut_ptr(), to.len(), count)
        });
        let read = Self {
            vertices: (0..).zip(owners).map(read_vertex).collect(),
            edges: from.into_iter().zip(to).take(edges).collect(),
            disabled: BTreeSet::from_iter(get_array(|out, capacity, count| unsafe {
                muller_game_disabled_edges(game, out, capacity, count)
            })),
            sets: (0..get(|out| unsafe { muller_game_winning_set_count(game, out) })).map(read_set).collect(),
            start: Some(get(|out| unsafe { muller_game_start(game, out) }))
                .filter(|&start| start != NO_VERTEX),
            stuck_loses: get(|out| unsafe { muller_game_dead_ends(game, out) }) == 1,
            condition: self.condition,
        };
        assert_eq!(&read, self);
        assert_eq!(get(|out| unsafe { muller_game_condition_kind(game, out) }), self.condition.kind());
    }
}
