//! The calls by which a C program shows a game to the library.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::hidden::{Condition, Hidden};

type Handle = *mut c_void;

const UNDECIDED: u8 = 2;

unsafe extern "C" {
    fn muller_game_new(out: *mut Handle) -> c_int;
    fn muller_game_free(game: Handle);
    fn muller_game_set_dead_ends(game: Handle, rule: c_int) -> c_int;
    fn muller_game_add_vertex(game: Handle, owner: u8, out: *mut u32) -> c_int;
    fn muller_game_add_edge(game: Handle, from: u32, to: u32) -> c_int;
    fn muller_game_add_coloured_edge(
        game: Handle,
        from: u32,
        to: u32,
        colours: *const u32,
        count: usize,
        out: *mut usize,
    ) -> c_int;
    fn muller_game_set_priority(game: Handle, vertex: u32, priority: u64) -> c_int;
    fn muller_game_set_formula(game: Handle, formula: Handle) -> c_int;
    fn muller_game_set_reachability(game: Handle, colour: u32) -> c_int;
    fn muller_formula_parse(text: *const c_char, out: *mut Handle) -> c_int;
    fn muller_formula_free(formula: Handle);
    fn muller_game_set_open(game: Handle, vertex: u32, open: bool) -> c_int;
    fn muller_game_intern(game: Handle, id: u64, owner: u8, out: *mut u32, is_new: *mut bool) -> c_int;
    fn muller_game_explore(
        game: Handle,
        start: u32,
        options: Handle,
        winner: *mut u8,
        next: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> c_int;
    fn muller_solve(game: Handle, options: Handle, out: *mut Handle) -> c_int;
    fn muller_solution_winner(solution: Handle, vertex: u32, out: *mut u8) -> c_int;
    fn muller_solution_free(solution: Handle);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Library,
    BreadthFirst,
}

pub struct Host<'a> {
    hidden: &'a Hidden,
    game: Handle,
    /// The hidden vertex behind each one that was interned.
    states: Vec<u32>,
}

#[track_caller]
fn check(status: c_int) {
    assert_eq!(status, 0);
}

// SAFETY: in every call below, handles come from the library and arrays come with their lengths.
impl<'a> Host<'a> {
    pub fn new(hidden: &'a Hidden) -> Self {
        let (mut game, mut formula) = (null_mut(), null_mut());
        unsafe {
            check(muller_game_new(&mut game));
            check(muller_game_set_dead_ends(game, hidden.stuck_loses.into()));
            match &hidden.condition {
                Condition::MaxEven => {}
                Condition::Reach(colour) => check(muller_game_set_reachability(game, *colour)),
                Condition::Formula(text) => {
                    check(muller_formula_parse(CString::new(&text[..]).unwrap().as_ptr(), &mut formula));
                    check(muller_game_set_formula(game, formula));
                    muller_formula_free(formula);
                }
            }
        }
        Self { hidden, game, states: Vec::new() }
    }

    /// Adds all vertices and then their edges, call by call and with no ids, and solves once.
    pub fn solve(mut self) -> u8 {
        let (hidden, mut solution, mut winner) = (self.hidden, null_mut(), UNDECIDED);
        hidden
            .owners
            .iter()
            .for_each(|&owner| check(unsafe { muller_game_add_vertex(self.game, owner, &mut 0) }));
        (0..hidden.owners.len() as u32).for_each(|vertex| self.reveal(vertex, vertex, |_, state| state));
        unsafe {
            check(muller_solve(self.game, null_mut(), &mut solution));
            check(muller_solution_winner(solution, 0, &mut winner));
            muller_solution_free(solution);
        }
        winner
    }

    /// Expands one vertex at a time and asks after each. Returns the winner, and how many vertices it expanded.
    pub fn explore(mut self, order: Order) -> (u8, usize) {
        let (start, capacity) = (self.intern(0), usize::from(order == Order::Library));
        for expanded in 0.. {
            let (mut winner, mut next) = (UNDECIDED, expanded as u32);
            let out = if capacity == 0 { null_mut() } else { &raw mut next };
            check(unsafe {
                muller_game_explore(self.game, start, null_mut(), &mut winner, out, capacity, &mut 0)
            });
            if winner != UNDECIDED {
                return (winner, expanded);
            }
            self.reveal(next, self.states[next as usize], Self::intern);
            check(unsafe { muller_game_set_open(self.game, next, false) });
        }
        unreachable!()
    }

    fn intern(&mut self, state: u32) -> u32 {
        // A packed state has no order that a table could gain from.
        let id = u64::from(state).wrapping_mul(0x2545_f491_4f6c_dd1d);
        let (mut vertex, mut is_new) = (0, false);
        check(unsafe {
            muller_game_intern(self.game, id, self.hidden.owners[state as usize], &mut vertex, &mut is_new)
        });
        self.states.extend(is_new.then_some(state));
        vertex
    }

    fn reveal(&mut self, vertex: u32, state: u32, vertex_of: impl Fn(&mut Self, u32) -> u32) {
        let (hidden, game) = (self.hidden, self.game);
        if let Condition::MaxEven = hidden.condition {
            check(unsafe { muller_game_set_priority(game, vertex, hidden.priorities[state as usize]) });
        }
        for (next, colours) in hidden.edges(state as usize) {
            let to = vertex_of(self, next);
            check(match colours {
                [] => unsafe { muller_game_add_edge(game, vertex, to) },
                _ => unsafe {
                    muller_game_add_coloured_edge(game, vertex, to, colours.as_ptr(), colours.len(), &mut 0)
                },
            });
        }
    }
}

impl Drop for Host<'_> {
    fn drop(&mut self) {
        // SAFETY: the handle is this host's own.
        unsafe { muller_game_free(self.game) }
    }
}
