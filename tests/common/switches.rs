//! Solving with and without each technique.

use std::collections::BTreeSet;

use muller::{Game, Options, Player};

/// Remembers which techniques have run.
#[derive(Default)]
pub struct Switches(BTreeSet<&'static str>);

impl Switches {
    /// Solves a fresh `game` with all techniques on, with all off, and with each off alone.
    ///
    /// The winners must start with `expected`, and a technique that is off must not run.
    pub fn check(&mut self, game: &Game, expected: &[Player], case: &str) {
        for off in [None, Some("all")].into_iter().chain(Options::techniques().map(Some)) {
            let options = off.into_iter().try_fold(Options::new(), Options::switch_off).unwrap();
            let solution = game.clone().solve(&options).unwrap();
            assert_eq!(solution.winners()[..expected.len()], *expected, "without {off:?}: {case}");
            for (name, runs) in solution.statistics().iter() {
                if let Some(name) = name.strip_suffix(".runs").filter(|_| runs > 0) {
                    assert!(off != Some(name) && off != Some("all"), "{name} ran without {off:?}: {case}");
                    self.0.insert(name);
                }
            }
        }
    }

    /// The cases are worth little unless they reach these.
    pub fn assert_ran(&self, names: &[&str]) {
        assert!(names.iter().all(|name| self.0.contains(name)), "only {:?} ran", self.0);
    }
}
