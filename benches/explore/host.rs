//! The calls by which a C program shows a game to the library.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::spaces::{Condition, Space};

pub type Handle = *mut c_void;

pub const UNDECIDED: u8 = 2;

unsafe extern "C" {
    pub fn muller_game_new(out: *mut Handle) -> c_int;
    pub fn muller_game_free(game: Handle);
    pub fn muller_game_set_dead_ends(game: Handle, rule: c_int) -> c_int;
    pub fn muller_game_add_vertex(game: Handle, owner: u8, out: *mut u32) -> c_int;
    pub fn muller_game_intern_state(
        game: Handle,
        state: *const c_void,
        size: usize,
        owner: u8,
        out: *mut u32,
        is_new: *mut bool,
    ) -> c_int;
    pub fn muller_game_state(
        game: Handle,
        vertex: u32,
        has_state: *mut bool,
        out: *mut u8,
        capacity: usize,
        count: *mut usize,
    ) -> c_int;
    pub fn muller_game_add_edge(game: Handle, from: u32, to: u32) -> c_int;
    pub fn muller_game_add_coloured_edge(
        game: Handle,
        from: u32,
        to: u32,
        colours: *const u32,
        count: usize,
        out: *mut usize,
    ) -> c_int;
    pub fn muller_game_set_priority(game: Handle, vertex: u32, priority: u64) -> c_int;
    pub fn muller_game_set_formula(game: Handle, formula: Handle) -> c_int;
    pub fn muller_game_set_reachability(game: Handle, colour: u32) -> c_int;
    pub fn muller_formula_parse(text: *const c_char, out: *mut Handle) -> c_int;
    pub fn muller_formula_free(formula: Handle);
    pub fn muller_game_set_open(game: Handle, vertex: u32, open: bool) -> c_int;
    pub fn muller_game_intern(game: Handle, id: u64, owner: u8, out: *mut u32, is_new: *mut bool) -> c_int;
    pub fn muller_game_explore(
        game: Handle,
        start: u32,
        options: Handle,
        winner: *mut u8,
        next: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> c_int;
    pub fn muller_solve(game: Handle, options: Handle, out: *mut Handle) -> c_int;
    pub fn muller_solution_winner(solution: Handle, vertex: u32, out: *mut u8) -> c_int;
    pub fn muller_solution_free(solution: Handle);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Library,
    BreadthFirst,
}

pub struct Host<'a, S> {
    space: &'a S,
    game: Handle,
    has_priorities: bool,
    /// The state of each vertex.
    states: Vec<u64>,
}

#[track_caller]
pub fn check(status: c_int) {
    assert_eq!(status, 0);
}

pub fn new_game(stuck_loses: bool, condition: &Condition) -> Handle {
    let (mut game, mut formula) = (null_mut(), null_mut());
    // SAFETY: the handles come from the library.
    unsafe {
        check(muller_game_new(&mut game));
        check(muller_game_set_dead_ends(game, stuck_loses.into()));
        match condition {
            Condition::MaxEven => {}
            Condition::Reach(colour) => check(muller_game_set_reachability(game, *colour)),
            Condition::Formula(text) => {
                check(muller_formula_parse(CString::new(&text[..]).unwrap().as_ptr(), &mut formula));
                check(muller_game_set_formula(game, formula));
                muller_formula_free(formula);
            }
        }
    }
    game
}

// SAFETY: in every call below, handles come from the library and arrays come with their lengths.
impl<'a, S: Space> Host<'a, S> {
    pub fn new(space: &'a S) -> Self {
        let game = new_game(space.stuck_loses(), &space.condition());
        Self {
            space,
            game,
            has_priorities: matches!(space.condition(), Condition::MaxEven),
            states: Vec::new(),
        }
    }

    /// Adds the whole game breadth first and solves it once. Returns the winner and the number of vertices.
    pub fn solve(mut self) -> (u8, usize) {
        let (mut next, mut solution, mut winner) = (self.intern(self.space.start()), null_mut(), UNDECIDED);
        while (next as usize) < self.states.len() {
            self.expand(next);
            next += 1;
        }
        unsafe {
            check(muller_solve(self.game, null_mut(), &mut solution));
            check(muller_solution_winner(solution, 0, &mut winner));
            muller_solution_free(solution);
        }
        (winner, self.states.len())
    }

    /// Expands one vertex at a time and asks after each. Returns the winner, and how many vertices it expanded.
    pub fn explore(mut self, order: Order) -> (u8, usize) {
        let (start, capacity) = (self.intern(self.space.start()), usize::from(order == Order::Library));
        for expanded in 0.. {
            let (mut winner, mut next) = (UNDECIDED, expanded as u32);
            let out = if capacity == 0 { null_mut() } else { &raw mut next };
            check(unsafe {
                muller_game_explore(self.game, start, null_mut(), &mut winner, out, capacity, &mut 0)
            });
            if winner != UNDECIDED {
                return (winner, expanded);
            }
            self.expand(next);
        }
        unreachable!()
    }

    fn intern(&mut self, state: u64) -> u32 {
        let (mut vertex, mut is_new) = (0, false);
        check(unsafe {
            muller_game_intern(self.game, state, self.space.owner(state), &mut vertex, &mut is_new)
        });
        if is_new {
            self.states.push(state);
        }
        vertex
    }

    fn expand(&mut self, vertex: u32) {
        let (space, game, state) = (self.space, self.game, self.states[vertex as usize]);
        if self.has_priorities {
            check(unsafe { muller_game_set_priority(game, vertex, space.priority(state)) });
        }
        space.successors(state, |next, colours| {
            let to = self.intern(next);
            check(match colours {
                [] => unsafe { muller_game_add_edge(game, vertex, to) },
                _ => unsafe {
                    muller_game_add_coloured_edge(game, vertex, to, colours.as_ptr(), colours.len(), &mut 0)
                },
            });
        });
        check(unsafe { muller_game_set_open(game, vertex, false) });
    }
}

impl<S> Drop for Host<'_, S> {
    fn drop(&mut self) {
        // SAFETY: the handle is this host's own.
        unsafe { muller_game_free(self.game) }
    }
}
