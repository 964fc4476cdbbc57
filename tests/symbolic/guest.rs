//! Operations that fail or lie, limits, and misuse.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use muller::{Algorithm, Error, Options, Player, Result, Symbolic, SymbolicStrategy};

use crate::cases::{Case, Condition, PLAYERS};

/// Makes every kind of call.
fn use_fully(case: &Case, options: &Options) -> Result<()> {
    let mut game = case.symbolic()?;
    let solution = game.solve(options)?;
    for player in PLAYERS {
        let mut strategy = solution.strategy(player, options)?;
        game.verify(&strategy, solution.region(player), options)?;
        if strategy.memory_count() > 0 {
            strategy.next(&case.masks.set(strategy.rule(0, 0)?.from.0))?;
        }
    }
    game.set_start(case.masks.set(1))?;
    if matches!(case.condition, Condition::Formula(_)) {
        game.solve(options)?.core(None, options)?;
    }
    Ok(())
}

#[test]
fn each_operation_in_turn_fails_and_no_set_is_left() {
    for case in (0..24).map(Case::random) {
        let counts = &case.masks.counts;
        use_fully(&case, &Options::new()).unwrap();
        for failing in 0..counts.calls.take() {
            counts.failing.set(Some(failing));
            let error = use_fully(&case, &Options::new()).unwrap_err();
            assert!(matches!(&error, Error::Operation(cause) if cause.to_string() == "refused"));
            assert_eq!((counts.calls.take(), counts.live.get()), (failing + 1, 0));
        }
    }
}

#[test]
fn a_request_to_stop_is_met_before_the_next_operation() {
    let case = Case::random(15);
    let (game, counts) = (case.symbolic().unwrap(), &case.masks.counts);
    let live = counts.live.get();
    counts.calls.take();
    game.solve(&Options::new()).unwrap();
    let all = counts.calls.take();
    assert!(all > 20);
    for allowed in 0..all {
        let asked = Arc::new(AtomicUsize::new(0));
        let options = Options::new().terminate(move || asked.fetch_add(1, Ordering::Relaxed) > allowed);
        assert!(matches!(game.solve(&options), Err(Error::Interrupted)));
        assert!(counts.calls.take() <= allowed && counts.live.get() == live);
    }
    assert!(matches!(game.solve(&Options::new().timeout(Duration::ZERO)), Err(Error::Timeout)));
    assert!(matches!(game.solve(&Options::new().memory_budget(0)), Err(Error::OverBudget)));
}

#[test]
fn a_force_that_answers_at_random_gives_an_answer_or_an_error() {
    let mut contradictions = 0;
    for seed in 0..1000 {
        let case = Case::random(seed);
        case.masks.counts.noise.set(Some(seed));
        let solution = case.symbolic().unwrap().solve(&Options::new()).unwrap();
        assert_eq!(solution.region(Player::Zero).0 ^ solution.region(Player::One).0, case.masks.all());
        match use_fully(&case, &Options::new()) {
            Ok(()) | Err(Error::Rejected(_)) => {}
            Err(Error::InvalidArgument(message)) if message.contains("contradicts") => contradictions += 1,
            Err(error) => panic!("seed {seed}: {error}"),
        }
    }
    assert!(contradictions > 0);
}

#[test]
fn misuse_is_named() {
    fn message<T>(result: Result<T>) -> String {
        result.err().unwrap().to_string()
    }
    let (masks, options) = (Case::random(15).masks, &Options::new());
    let mut game = Symbolic::new(masks.clone(), masks.set(masks.all())).unwrap();
    assert!(message(game.solve(options)).contains("no condition"));
    assert!(message(game.set_start(masks.set(0))).contains("empty"));
    assert!(message(game.set_start(masks.set(1 << 60))).contains("the game lacks"));
    game.set_safety(9);
    assert!(message(game.solve(&Options::new().algorithm(Algorithm::Dense))).contains("dense"));
    let solution = game.solve(options).unwrap();
    assert!(
        message(solution.winner()).contains("no start")
            && message(solution.core(None, options)).contains("no start")
    );
    let mut strategy = SymbolicStrategy::new(&game, Player::Zero);
    assert!(message(strategy.add_rule(1, masks.set(1), masks.set(1), 0)).contains("memory = 1"));
    strategy.add_rule(0, masks.set(1), masks.set(1), 0).unwrap();
    assert!(message(strategy.rule(0, 1)).contains("index = 1"));
    assert!(message(game.verify(&strategy, &masks.set(1 << 60), options)).contains("the game lacks"));
}
