//! Reading and writing files, through the Rust API.

#[path = "../common/mod.rs"]
mod common;
mod errors;
mod files;
mod limits;
mod notes;
mod peers;
mod pgsolver;
#[cfg(all(target_os = "linux", feature = "cli", feature = "bzip2"))]
mod refused_memory;
mod round_trip;
mod spellings;

use muller::{DeadEnds, Game, Options, Player, Result};

fn read(bytes: impl AsRef<[u8]>) -> Result<Game> {
    Game::read_buffer(bytes.as_ref(), "game", &Options::new())
}

/// All that a `.muller` file can say, by id.
#[derive(Debug, PartialEq)]
struct Content {
    vertices: Vec<(u64, Player, Vec<u64>, Option<String>)>,
    sets: Vec<Vec<u64>>,
    start: Option<u64>,
    dead_ends: DeadEnds,
}

impl Content {
    fn of(game: &Game) -> Self {
        let id = |vertex| game.id(vertex).unwrap();
        let ids = |vertices: &[u32]| vertices.iter().copied().map(id).collect::<Vec<_>>();
        let vertex = |v| {
            (id(v), game.owner(v).unwrap(), ids(game.successors(v).unwrap()), game.name(v).map(String::from))
        };
        let mut sets: Vec<_> = game.winning_sets().map(ids).collect();
        sets.iter_mut().for_each(|set| set.sort_unstable());
        let vertices = (0..game.vertex_count() as u32).map(vertex).collect();
        Self { vertices, sets, start: game.start().map(id), dead_ends: game.dead_ends() }
    }
}

#[cfg(feature = "gzip")]
fn gzip(bytes: &[u8]) -> Vec<u8> {
    use std::io::Write;
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[cfg(feature = "bzip2")]
fn bzip2(bytes: &[u8]) -> Vec<u8> {
    use std::io::Write;
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
