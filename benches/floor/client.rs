//! A game as a C program has it, and the calls that such a program makes.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use muller::{Family, Game};

type Handle = *mut c_void;

unsafe extern "C" {
    fn muller_game_new(out: *mut Handle) -> c_int;
    fn muller_game_add_vertices(game: Handle, owners: *const u8, count: usize, first: *mut u32) -> c_int;
    fn muller_game_add_edges(game: Handle, from: *const u32, to: *const u32, count: usize) -> c_int;
    fn muller_game_add_winning_set(game: Handle, vertices: *const u32, count: usize) -> c_int;
    fn muller_game_free(game: Handle);
    fn muller_options_new(out: *mut Handle) -> c_int;
    fn muller_options_set_threads(options: Handle, threads: usize) -> c_int;
    fn muller_options_free(options: Handle);
    fn muller_solve(game: Handle, options: Handle, out: *mut Handle) -> c_int;
    fn muller_solution_free(solution: Handle);
}

pub struct Input {
    pub owners: Vec<u8>,
    pub sources: Vec<u32>,
    pub targets: Vec<u32>,
    members: Vec<u32>,
    bounds: Vec<usize>,
}

impl Input {
    pub fn generate(family: Family, size: usize) -> Self {
        let game = Game::generate(family, size, 1, &muller::Options::new()).unwrap();
        let (sources, targets) = game.edges().unzip();
        let (mut members, mut bounds) = (Vec::new(), vec![0]);
        for set in game.winning_sets() {
            members.extend(set);
            bounds.push(members.len());
        }
        Self {
            owners: game.owners().iter().map(|&owner| owner.into()).collect(),
            sources,
            targets,
            members,
            bounds,
        }
    }

    pub fn sets(&self) -> impl Iterator<Item = &[u32]> {
        self.bounds.windows(2).map(|bounds| &self.members[bounds[0]..bounds[1]])
    }

    /// Vertices and edges, and the members of the sets if there are several.
    pub fn items(&self) -> usize {
        self.owners.len() + self.sources.len() + if self.bounds.len() > 2 { self.members.len() } else { 0 }
    }
}

/// A game and all its solutions, which stay alive as a caller's would.
pub struct Client {
    game: Handle,
    solutions: Vec<Handle>,
}

// SAFETY: in every call below, handles come from the library and arrays come with their lengths.
impl Client {
    pub fn with_vertices(input: &Input) -> Self {
        let mut game = null_mut();
        assert_eq!(unsafe { muller_game_new(&mut game) }, 0);
        assert_eq!(
            unsafe { muller_game_add_vertices(game, input.owners.as_ptr(), input.owners.len(), &mut 0) },
            0
        );
        Self { game, solutions: Vec::new() }
    }

    pub fn with_game(input: &Input) -> Self {
        let mut client = Self::with_vertices(input);
        client.add_edges(&input.sources, &input.targets);
        client.add_sets(input);
        client
    }

    pub fn add_edges(&mut self, from: &[u32], to: &[u32]) {
        assert_eq!(unsafe { muller_game_add_edges(self.game, from.as_ptr(), to.as_ptr(), from.len()) }, 0);
    }

    pub fn add_sets(&mut self, input: &Input) {
        for set in input.sets() {
            assert_eq!(unsafe { muller_game_add_winning_set(self.game, set.as_ptr(), set.len()) }, 0);
        }
    }

    pub fn solve(&mut self, threads: usize) {
        let (mut options, mut solution) = (null_mut(), null_mut());
        unsafe {
            assert_eq!(muller_options_new(&mut options), 0);
            assert_eq!(muller_options_set_threads(options, threads), 0);
            assert_eq!(muller_solve(self.game, options, &mut solution), 0);
            muller_options_free(options);
        }
        self.solutions.push(solution);
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.solutions.iter().for_each(|&solution| unsafe { muller_solution_free(solution) });
        unsafe { muller_game_free(self.game) }
    }
}
