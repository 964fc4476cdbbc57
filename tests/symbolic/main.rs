//! Games over the host's own sets. `bindings/python/tests/test_symbolic.py` does the like with BDDs.

mod cases;
mod guest;
mod masks;

use cases::{COLOURS, Case, Condition, PLAYERS, Random, rules};
use masks::{Masks, State, members};
use muller::{Error, Formula, Options, Parity, Player, SymbolicStrategy, Term};

#[test]
fn the_regions_are_the_explicit_solvers_and_both_strategies_win() {
    let options = &Options::new();
    // `MULLER_GAMES` asks for a longer run.
    let games = std::env::var("MULLER_GAMES").map_or(3000, |count| count.parse().unwrap());
    for seed in 0..games {
        let case = Case::random(seed);
        let (game, expected) = (case.symbolic().unwrap(), case.regions());
        let solution = game.solve(options).unwrap();
        for player in PLAYERS {
            let (region, strategy) = (solution.region(player), solution.strategy(player, options).unwrap());
            assert_eq!(region.0, expected[player as usize], "seed {seed}");
            assert!(case.is_winning(player, &rules(&strategy), region.0), "seed {seed}");
            game.verify(&strategy, region, options).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            for list in rules(&strategy) {
                let covered =
                    list.iter().try_fold(0, |all, rule| (all & rule.0 == 0).then_some(all | rule.0));
                assert!(covered.is_some_and(|covered| covered & !region.0 == 0), "seed {seed}");
            }
        }
    }
}

/// Its root has 128 children, more than are listed at once.
#[test]
fn a_wide_condition_has_the_same_regions() {
    let terms = Vec::from_iter((0..7).map(|i| format!("Inf({}) & Inf({})", 2 * i, 2 * i + 1)));
    let condition = Condition::Formula(Formula::parse(&terms.join(" | ")).unwrap().terms().to_vec());
    for seed in 0..100 {
        let (masks, random) = (Case::random(seed).masks, &mut Random(seed));
        let colours =
            (0..14).map(|_| (1 << random.below(masks.states.len())) | random.mask(14, 30)).collect();
        let case = Case { masks, colours, condition: condition.clone() };
        let (game, options) = (case.symbolic().unwrap(), &Options::new());
        let solution = game.solve(options).unwrap();
        assert_eq!(PLAYERS.map(|player| solution.region(player).0), case.regions(), "seed {seed}");
        for player in PLAYERS {
            game.verify(&solution.strategy(player, options).unwrap(), solution.region(player), options)
                .unwrap();
        }
    }
}

#[test]
fn the_checker_accepts_no_losing_strategy() {
    let (options, mut faults, mut harmless) = (&Options::new(), Vec::new(), 0);
    for seed in 0..1500 {
        let (case, random) = (Case::random(seed), &mut Random(seed));
        let (game, count) = (case.symbolic().unwrap(), case.masks.states.len());
        let solution = game.solve(options).unwrap();
        for player in [PLAYERS; 3].concat() {
            let (mut rules, mut region) =
                (rules(&solution.strategy(player, options).unwrap()), solution.region(player).0);
            let (memories, memory) = (rules.len(), random.below(rules.len().max(1)));
            let Some(list) = rules.get_mut(memory) else { continue };
            let (index, other, state) =
                (random.below(list.len()), random.below(list.len()), 1 << random.below(count));
            match random.below(7) {
                0 => list[index].0 ^= state,
                1 => list[index].1 ^= state,
                2 => list[index].1 = region,
                3 => list[index].2 = random.below(memories + 1),
                4 => list[index].0 = 0,
                5 => list[index].1 = list[other].1,
                _ => region |= state,
            }
            let mut damaged = SymbolicStrategy::new(&game, player);
            for (memory, list) in rules.iter().enumerate() {
                for &(from, into, next) in list {
                    damaged.add_rule(memory, case.masks.set(from), case.masks.set(into), next).unwrap();
                }
            }
            match game.verify(&damaged, &case.masks.set(region), options) {
                Ok(()) => {
                    assert!(case.is_winning(player, &rules, region), "seed {seed}");
                    harmless += 1;
                }
                Err(Error::Rejected(fault)) => faults.push(fault),
                Err(error) => panic!("seed {seed}: {error}"),
            }
        }
    }
    assert!(harmless > 500);
    for words in ["is lost", "cannot force", "of the region", "does not exist", "there is no rule", "a loop"]
    {
        assert!(faults.iter().any(|fault| fault.contains(words)), "{words}");
    }
}

#[test]
fn a_start_gets_the_same_verdict_and_a_strategy_for_less_work() {
    let (options, mut forces) = (&Options::new(), [0, 0]);
    for seed in 0..1500 {
        let (case, random) = (Case::random(seed), &mut Random(seed));
        let (mut game, expected, count) = (case.symbolic().unwrap(), case.regions(), case.masks.states.len());
        game.solve(options).unwrap();
        forces[0] += case.masks.counts.forces.take();
        let start = random.mask(count, 6) | 1 << random.below(count);
        game.set_start(case.masks.set(start)).unwrap();
        let solution = game.solve(options).unwrap();
        forces[1] += case.masks.counts.forces.take();
        let winner = solution.winner().unwrap();
        assert_eq!(winner == Player::Zero, start & expected[1] == 0, "seed {seed}");
        assert_ne!(solution.region(winner).0 & start, 0);
        for player in PLAYERS {
            let region = solution.region(player);
            assert_eq!(region.0 & !expected[player as usize], 0, "seed {seed}");
            game.verify(&solution.strategy(player, options).unwrap(), region, options).unwrap();
        }
    }
    assert!(forces[1] < forces[0], "{forces:?}");
}

#[test]
fn a_core_is_enough_and_minimal() {
    let (options, mut sizes) = (&Options::new(), [0; COLOURS as usize + 1]);
    for seed in 0..1500 {
        let case = Case::random(seed);
        let mut game = case.symbolic().unwrap();
        game.set_start(case.masks.set(1)).unwrap();
        let solution = game.solve(options).unwrap();
        let mentions = |&colour: &u32| matches!(&case.condition, Condition::Formula(terms) if terms.iter().any(|term| term.colour() == Some(colour)));
        let some = Vec::from_iter([5, 0, 3, 4, 0].into_iter().filter(mentions));
        let candidates = (seed % 5 == 0).then_some(&some[..]);
        let (winner, core) = (solution.winner().unwrap(), solution.core(candidates, options));
        let Condition::Formula(terms) = &case.condition else {
            assert!(matches!(core, Err(Error::Unsupported(_))));
            continue;
        };
        let (core, for_loser) = (core.unwrap(), [Term::False, Term::True][winner as usize]);
        let wins_without = |left_out: Option<u32>| {
            let is_candidate = |colour| candidates.is_none_or(|some| some.contains(&colour));
            let is_kept =
                |colour| (core.contains(&colour) || !is_candidate(colour)) && Some(colour) != left_out;
            let terms =
                terms.iter().map(|&term| if term.colour().is_none_or(is_kept) { term } else { for_loser });
            Case { condition: Condition::Formula(terms.collect()), ..case.clone() }.regions()[winner as usize]
                & 1
                == 1
        };
        assert!(wins_without(None) && core.iter().all(|&colour| !wins_without(Some(colour))), "seed {seed}");
        assert!(core.is_sorted() && candidates.is_none_or(|some| core.iter().all(|c| some.contains(c))));
        sizes[core.len()] += 1;
    }
    assert!(sizes[..4].iter().all(|&cases| cases > 10), "{sizes:?}");
}

#[test]
fn a_controller_follows_the_rules_and_refuses_other_steps() {
    for seed in 0..500 {
        let (case, random) = (Case::random(seed), &mut Random(seed));
        let solution = case.symbolic().unwrap().solve(&Options::new()).unwrap();
        for player in PLAYERS {
            let mut controller = solution.strategy(player, &Options::new()).unwrap();
            let (rules, mut memory, mut allowed) = (rules(&controller), 0, case.masks.all());
            for _ in 0..40 {
                let at = 1 << random.below(case.masks.states.len());
                let rule =
                    rules.get(memory).and_then(|list| list.iter().find(|rule| rule.0 & at & allowed != 0));
                match (controller.next(&case.masks.set(at)), rule) {
                    (Ok(into), Some(rule)) if into.0 == rule.1 => (_, allowed, memory) = *rule,
                    (Err(Error::IllegalStep(_)), None) => {}
                    _ => panic!("seed {seed}"),
                }
                assert_eq!(controller.memory(), memory);
            }
            controller.reset();
            if let Some([first, second, ..]) = rules.first().map(Vec::as_slice) {
                assert!(matches!(
                    controller.next(&case.masks.set(first.0 | second.0)),
                    Err(Error::IllegalStep(_))
                ));
                assert_eq!(controller.next(&case.masks.set(second.0)).unwrap().0, second.1);
            }
        }
    }
}

/// Player 0 may go from any of 64 states to any other, and each has a colour of its own.
fn clique(formula: &Formula) -> Case {
    let options = Vec::from_iter(members(u64::MAX).map(|state| 1 << state));
    let masks = Masks::new(vec![State { owner: Player::Zero, options: options.clone() }; 64]);
    Case { masks, colours: options, condition: Condition::Formula(formula.terms().to_vec()) }
}

#[test]
fn memory_is_one_state_for_parity_and_one_for_each_goal() {
    let goals = Vec::from_iter(10..64);
    let pairs = Vec::from_iter((0..32).map(|pair| (2 * pair, 2 * pair + 1)));
    for (formula, memory, forces) in [
        (Formula::parity(Parity::MaxEven, 64), 1, 5),
        (Formula::gr1(&[0, 1, 2], &goals), 54, 2 + 54),
        (Formula::streett(&pairs), 32, 2 + 32),
    ] {
        let case = clique(&formula.unwrap());
        let solution = case.symbolic().unwrap().solve(&Options::new()).unwrap();
        assert_eq!((solution.region(Player::Zero).0, case.masks.counts.forces.get()), (u64::MAX, forces));
        let strategy = |limit| solution.strategy(Player::Zero, &Options::new().state_limit(limit));
        assert_eq!(strategy(memory).unwrap().memory_count(), memory);
        assert!(memory == 1 || matches!(strategy(memory - 1), Err(Error::Limit(_))));
    }
}

/// Player 1 may stay idle or make one of 20 requests, which is then granted. Zielonka's tree has 20! leaves.
#[test]
fn requests_that_need_not_come_cost_one_attractor_each() {
    let state = |options| State { owner: Player::One, options };
    let idle = state((0..20).map(|pair| 1 << (2 * pair)).chain([1 << 40]).collect());
    let states = (0..20).flat_map(|pair| [state(vec![2 << (2 * pair)]), state(vec![1 << 40])]).chain([idle]);
    let formula = Formula::streett(&Vec::from_iter((0..20).map(|pair| (2 * pair, 2 * pair + 1)))).unwrap();
    let (masks, colours) = (Masks::new(states.collect()), (0..40).map(|state| 1 << state).collect());
    let case = Case { masks, colours, condition: Condition::Formula(formula.terms().to_vec()) };
    let solution = case.symbolic().unwrap().solve(&Options::new()).unwrap();
    assert_eq!(
        (solution.region(Player::Zero).0, case.masks.counts.forces.get()),
        (case.masks.all(), 2 + 20 * 2)
    );
}
