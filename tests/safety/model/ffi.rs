//! The C functions and constants that the tester uses, as `muller.h` declares them.

use std::ffi::{c_char, c_int, c_void};

pub type Status = c_int;
pub type Handle = *mut c_void;

pub const OK: Status = 0;
pub const NULL_POINTER: Status = 1;
pub const INVALID_ARGUMENT: Status = 2;
pub const MIXED_CONDITIONS: Status = 4;
pub const UNSUPPORTED: Status = 5;
pub const OUT_OF_MEMORY: Status = 8;
pub const OVER_BUDGET: Status = 9;
pub const TIMEOUT: Status = 11;
pub const INTERRUPTED: Status = 12;
pub const ILLEGAL_STEP: Status = 13;

pub const UNDECIDED: u8 = 2;
pub const NO_VERTEX: u32 = u32::MAX;

unsafe extern "C" {
    pub fn muller_last_error() -> *const c_char;

    pub fn muller_game_new(out: *mut Handle) -> Status;
    pub fn muller_game_clone(game: Handle, out: *mut Handle) -> Status;
    pub fn muller_game_free(game: Handle);
    pub fn muller_game_reserve(game: Handle, vertices: usize, edges: usize) -> Status;
    pub fn muller_game_add_vertex(game: Handle, owner: u8, out: *mut u32) -> Status;
    pub fn muller_game_add_vertices(game: Handle, owners: *const u8, count: usize, first: *mut u32)
    -> Status;
    pub fn muller_game_add_edge(game: Handle, from: u32, to: u32) -> Status;
    pub fn muller_game_add_edges(game: Handle, from: *const u32, to: *const u32, count: usize) -> Status;
    pub fn muller_game_add_winning_set(game: Handle, vertices: *const u32, count: usize) -> Status;
    pub fn muller_game_remove_winning_set(
        game: Handle,
        vertices: *const u32,
        count: usize,
        out: *mut u8,
    ) -> Status;
    pub fn muller_game_set_start(game: Handle, start: u32) -> Status;
    pub fn muller_game_set_dead_ends(game: Handle, rule: c_int) -> Status;
    pub fn muller_game_set_name(game: Handle, vertex: u32, name: *const c_char) -> Status;
    pub fn muller_game_set_priority(game: Handle, vertex: u32, priority: u64) -> Status;
    pub fn muller_game_set_vertex_colours(
        game: Handle,
        vertex: u32,
        colours: *const u32,
        count: usize,
    ) -> Status;
    pub fn muller_game_set_formula(game: Handle, formula: Handle) -> Status;
    pub fn muller_game_set_reachability(game: Handle, target: u32) -> Status;
    pub fn muller_game_set_safety(game: Handle, avoid: u32) -> Status;

    pub fn muller_game_owners(game: Handle, out: *mut u8, capacity: usize, count: *mut usize) -> Status;
    pub fn muller_game_edges(
        game: Handle,
        from: *mut u32,
        to: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_game_winning_set_count(game: Handle, out: *mut usize) -> Status;
    pub fn muller_game_winning_set(
        game: Handle,
        set: usize,
        out: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_game_start(game: Handle, out: *mut u32) -> Status;
    pub fn muller_game_dead_ends(game: Handle, out: *mut c_int) -> Status;
    pub fn muller_game_condition_kind(game: Handle, out: *mut c_int) -> Status;
    pub fn muller_game_name(game: Handle, vertex: u32, out: *mut Handle) -> Status;
    pub fn muller_game_priority(game: Handle, vertex: u32, out: *mut u64) -> Status;
    pub fn muller_game_vertex_colours(
        game: Handle,
        vertex: u32,
        out: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_game_is_forced_connected(game: Handle, options: Handle, out: *mut u8) -> Status;
    pub fn muller_game_write_buffer(game: Handle, format: c_int, options: Handle, out: *mut Handle)
    -> Status;
    pub fn muller_game_read_buffer(
        data: *const c_char,
        size: usize,
        name: *const c_char,
        options: Handle,
        out: *mut Handle,
    ) -> Status;

    pub fn muller_formula_parse(text: *const c_char, out: *mut Handle) -> Status;
    pub fn muller_formula_free(formula: Handle);

    pub fn muller_text_data(text: Handle) -> *const c_char;
    pub fn muller_text_size(text: Handle) -> usize;
    pub fn muller_text_free(text: Handle);

    pub fn muller_options_new(out: *mut Handle) -> Status;
    pub fn muller_options_free(options: Handle);
    pub fn muller_options_set_algorithm(options: Handle, algorithm: c_int) -> Status;
    pub fn muller_options_set_threads(options: Handle, threads: usize) -> Status;
    pub fn muller_options_set_timeout(options: Handle, seconds: f64) -> Status;
    pub fn muller_options_set_memory_budget(options: Handle, bytes: usize) -> Status;
    pub fn muller_options_set_terminate(
        options: Handle,
        stop: unsafe extern "C" fn(*mut c_void) -> c_int,
        data: *mut c_void,
    ) -> Status;

    pub fn muller_game_set_edge_enabled(game: Handle, edge: usize, enabled: bool) -> Status;
    pub fn muller_game_set_edges_enabled(
        game: Handle,
        edges: *const usize,
        count: usize,
        enabled: bool,
    ) -> Status;
    pub fn muller_game_disabled_edges(
        game: Handle,
        out: *mut usize,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_game_assume_winner(game: Handle, vertex: u32, winner: u8) -> Status;
    pub fn muller_game_assume_winners(game: Handle, vertices: *const u32, count: usize, winner: u8)
    -> Status;
    pub fn muller_game_assumed_winner(game: Handle, vertex: u32, out: *mut u8) -> Status;
    pub fn muller_game_clear_condition(game: Handle) -> Status;
    pub fn muller_game_successors(
        game: Handle,
        vertex: u32,
        out: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> Status;

    pub fn muller_game_set_open(game: Handle, vertex: u32, open: bool) -> Status;
    pub fn muller_game_is_open(game: Handle, vertex: u32, out: *mut bool) -> Status;
    pub fn muller_game_set_owner(game: Handle, vertex: u32, owner: u8) -> Status;
    pub fn muller_game_intern(game: Handle, id: u64, owner: u8, out: *mut u32, is_new: *mut bool) -> Status;
    pub fn muller_game_id(game: Handle, vertex: u32, has_id: *mut bool, out: *mut u64) -> Status;
    pub fn muller_game_expand(
        game: Handle,
        vertices: *const u32,
        owners: *const u8,
        priorities: *const u64,
        degrees: *const usize,
        count: usize,
        successors: *const u64,
        edge_count: usize,
        targets: *mut u32,
    ) -> Status;
    pub fn muller_game_decide(game: Handle, vertex: u32, options: Handle, winner: *mut u8) -> Status;
    pub fn muller_game_explore(
        game: Handle,
        start: u32,
        options: Handle,
        winner: *mut u8,
        next: *mut u32,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_game_solve_partially(game: Handle, options: Handle, out: *mut Handle) -> Status;

    pub fn muller_solve(game: Handle, options: Handle, out: *mut Handle) -> Status;
    pub fn muller_solution_game(solution: Handle, out: *mut Handle) -> Status;
    pub fn muller_solution_winner(solution: Handle, vertex: u32, out: *mut u8) -> Status;
    pub fn muller_solution_winners(
        solution: Handle,
        out: *mut u8,
        capacity: usize,
        count: *mut usize,
    ) -> Status;
    pub fn muller_solution_free(solution: Handle);

    pub fn muller_strategy_new(solution: Handle, player: u8, out: *mut Handle) -> Status;
    pub fn muller_strategy_next(strategy: Handle, at: u32, out: *mut u32) -> Status;
    pub fn muller_strategy_free(strategy: Handle);
}

/// A handle that is freed when dropped.
pub struct Owned(pub Handle, pub unsafe extern "C" fn(Handle));

impl Drop for Owned {
    fn drop(&mut self) {
        unsafe { self.1(self.0) }
    }
}

/// The output of a call that must succeed.
pub fn get<T>(call: impl FnOnce(*mut T) -> Status) -> T {
    let mut out = std::mem::MaybeUninit::zeroed();
    assert_eq!(call(out.as_mut_ptr()), OK);
    unsafe { out.assume_init() }
}

/// The array that a call fills, after asking it for the count.
pub fn get_array<T: Default + Clone>(call: impl Fn(*mut T, usize, *mut usize) -> Status) -> Vec<T> {
    let mut items = vec![T::default(); get(|count| call(std::ptr::null_mut(), 0, count))];
    assert_eq!(get(|count| call(items.as_mut_ptr(), items.len(), count)), items.len());
    items
}
