//! Work is kept. It is measured by the memory that a call needs, and by the solves that it reports.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use muller::{Error, Expansion, Family, Format, Formula, Game, Options, Player, Strategy};

const RING: u32 = 20_000;

/// A ring that player 0 wins, under each kind of condition.
fn rings() -> [Game; 4] {
    let mut ring = Game::new();
    ring.add_vertices(&vec![Player::Zero; RING as usize]).unwrap();
    (0..RING).for_each(|vertex| ring.add_edge(vertex, (vertex + 1) % RING).unwrap());
    let [mut explicit, mut parity, mut buchi, mut safety] = [(); 4].map(|()| ring.clone());
    explicit.add_winning_set(&Vec::from_iter(0..RING)).unwrap();
    parity.set_priority(0, 2).unwrap();
    buchi.set_formula(Formula::parse("Inf(0) & Inf(1)").unwrap()).unwrap();
    buchi.add_vertex_colours(&[0, 9], &[0, 1]).unwrap();
    safety.set_safety(0).unwrap();
    [explicit, parity, buchi, safety]
}

/// Options that count the rounds of callbacks. A long loop has many, and each phase of a solve has one.
fn counting() -> (Options, Arc<AtomicUsize>) {
    let polls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&polls);
    (Options::new().progress(move |_| _ = counter.fetch_add(1, Ordering::Relaxed)), polls)
}

#[test]
fn an_unchanged_game_is_not_solved_again() {
    for mut game in rings() {
        let (options, polls) = counting();
        let first = game.solve(&options).unwrap();
        assert!(polls.swap(0, Ordering::Relaxed) > 1);
        game.set_name(0, "names do not count").unwrap();
        assert_eq!(game.solve(&options).unwrap().winners(), first.winners());
        assert_eq!(polls.load(Ordering::Relaxed), 1);
    }
}

#[test]
fn growth_leaves_decided_regions_alone() {
    let tight = &Options::new().memory_budget(RING as usize);
    for mut game in rings() {
        assert!(matches!(game.decide(0, tight), Err(Error::OverBudget)));
        game.solve(&Options::new()).unwrap();
        for round in 0..20 {
            let (new, _) = game.intern(u64::from(RING + round), Player::One).unwrap();
            game.add_edges(&[new, 5], &[round, new]).unwrap();
            // The first rounds make room for the later ones.
            let options = if round < 2 { &Options::new() } else { tight };
            assert_eq!(game.decide(new, options).unwrap(), None);
            game.set_open(new, false).unwrap();
            assert_eq!(game.decide(new, options).unwrap(), Some(Player::Zero));
        }
    }
}

#[test]
fn asking_after_every_vertex_solves_a_few_times() {
    for most in [0, 1] {
        let ((options, polls), mut game) = (counting(), Game::new());
        game.intern(0, Player::One).unwrap();
        for vertex in 0..RING {
            assert_eq!(game.explore(0, most, &options).unwrap(), (None, &[vertex][..most]));
            let successors = [u64::from((vertex + 1) % RING), 0];
            game.expand(Expansion::new(&[vertex], &[2], &successors).owners(&[Player::One]).priorities(&[2]))
                .unwrap();
        }
        assert_eq!(game.explore(0, most, &options).unwrap().0, Some(Player::Zero));
        assert!(polls.load(Ordering::Relaxed) < RING as usize + 200);
    }
}

/// Without what its solver knew, this formula would take exponential time.
#[test]
fn kept_winners_still_have_the_solvers_controller() {
    let (options, mut text) = (&Options::new(), Vec::new());
    Game::generate(Family::Chain, 40, 1, options)
        .unwrap()
        .write_stream(Format::Hoa, &mut text, options)
        .unwrap();
    let mut game = Game::read_buffer(&text, "chain", options).unwrap();
    let plays = [(); 2].map(|()| {
        let solution = game.solve(options).unwrap();
        let (mut strategy, mut at) = (Strategy::new(&solution, solution.winner(0).unwrap()).unwrap(), 0);
        let step = |_| {
            at = strategy.next(at).unwrap().unwrap_or_else(|| *game.successors(at).unwrap().last().unwrap());
            (at, strategy.memory().unwrap())
        };
        Vec::from_iter((0..300).map(step))
    });
    assert!(plays[0] == plays[1] && !plays[0][0].1.is_empty());
}
