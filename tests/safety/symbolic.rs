//! Symbolic games with little memory and a small stack.

use muller::{Formula, Options, Parity, Player, Result, SetOperations, Symbolic};

use crate::common::on_a_small_stack;
use crate::games::Digest;
use crate::sweep::Sweep;

/// Player 1 may stay at a state, or go to the next lower one. Sets are lists of flags.
struct Stairs<const N: usize>;

impl<const N: usize> SetOperations for Stairs<N> {
    type Set = [bool; N];

    fn unite(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set> {
        Ok(std::array::from_fn(|i| a[i] || b[i]))
    }

    fn intersect(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set> {
        Ok(std::array::from_fn(|i| a[i] && b[i]))
    }

    fn subtract(&self, a: &Self::Set, b: &Self::Set) -> Result<Self::Set> {
        Ok(std::array::from_fn(|i| a[i] && !b[i]))
    }

    fn is_empty(&self, a: &Self::Set) -> Result<bool> {
        Ok(!a.contains(&true))
    }

    fn force(&self, player: Player, targets: &Self::Set, among: &Self::Set) -> Result<Self::Set> {
        let join = |a: bool, b: bool| if player == Player::One { a || b } else { a && b };
        Ok(std::array::from_fn(|i| among[i] && join(targets[i], targets[i.saturating_sub(1)])))
    }
}

/// Each state has its number as a colour, and the play starts at the top.
fn stairs<const N: usize>(formula: Formula) -> Symbolic<Stairs<N>> {
    let mut game = Symbolic::new(Stairs, [true; N]).unwrap();
    (0..N).for_each(|state| game.set_colour(state as u32, std::array::from_fn(|i| i == state)).unwrap());
    game.set_formula(formula);
    game.set_start(std::array::from_fn(|i| i == N - 1)).unwrap();
    game
}

#[test]
fn memory_runs_out_in_each_call() {
    let options = &Options::new();
    for text in
        ["Inf(0) & Inf(1) | Inf(2) & Inf(3) | Inf(4) & Fin(5)", "(Fin(6) | Inf(6)) & (Fin(1) | Fin(!1))"]
    {
        let make = || stairs::<7>(Formula::parse(text).unwrap());
        let call = |game: &mut Symbolic<_>| {
            game.set_colour(9, [false; 7])?;
            let solution = game.solve(options)?;
            let winner = solution.winner()?;
            game.verify(&solution.strategy(winner, options)?, solution.region(winner), options)?;
            Ok(Digest::of(solution.core(None, options)?))
        };
        assert!(Sweep::SMALL.of(text, make, |_| 0, call) > 0);
    }
}

#[test]
fn a_deep_formula_needs_no_stack() {
    on_a_small_stack(|| {
        let mut formula = Formula::parity(Parity::MaxOdd, 40_000).unwrap();
        formula.or(&Formula::buchi(0).unwrap()).unwrap();
        let (game, options) = (stairs::<8>(formula), &Options::new());
        let solution = game.solve(options).unwrap();
        assert_eq!(solution.winner().unwrap(), Player::One);
        let strategy = solution.strategy(Player::One, options).unwrap();
        game.verify(&strategy, solution.region(Player::One), options).unwrap();
    });
}
