//! The paper's algorithms and structures, each against its definition.

mod bounds;
#[path = "../common/mod.rs"]
mod common;
mod derivatives;
mod horn;
mod limits;
mod scc;

use muller::{Algorithm, Options};

const NAMED: [Algorithm; 4] =
    [Algorithm::Sparse, Algorithm::Dense, Algorithm::Quadratic, Algorithm::BruteForce];

fn using(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm)
}
