//! The searches for loops in the checker and for lassos, under any formula, against a look at every set of edges.

use muller::{Error, Family, Format, Formula, Game, Options, Player};

use crate::common::Rng;
use crate::{PLAYERS, read, solved, text};

/// Its source, its target and its colours.
type Step = (u32, u32, Vec<u32>);

fn literal(rng: &mut Rng) -> String {
    format!("{}({}{})", ["Inf", "Fin"][rng.below(2)], if rng.percent(30) { "!" } else { "" }, rng.below(5))
}

fn joined(count: usize, operator: &str, part: impl FnMut(usize) -> String) -> String {
    format!("({})", Vec::from_iter((0..count).map(part)).join(operator))
}

fn nested(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 || rng.percent(15) {
        return literal(rng);
    }
    joined(2 + rng.below(2), ["&", "|"][depth % 2], |_| nested(rng, depth - 1))
}

/// One in four has more options than a word has bits.
fn formula(rng: &mut Rng) -> Formula {
    let depth = 1 + rng.below(4);
    let mut text = nested(rng, depth);
    if rng.percent(25) {
        text += &format!("&{}", joined(150, "|", |_| joined(9, "&", |_| literal(rng))));
    }
    Formula::parse(&text).unwrap()
}

/// A game in which `seeker` makes every move, and wants `aim`.
fn solitaire(seeker: Player, count: u32, steps: &[Step], aim: &Formula) -> Game {
    let (mut game, mut formula) = (Game::new(), aim.try_clone().unwrap());
    game.add_vertices(&vec![seeker; count as usize]).unwrap();
    for (from, to, colours) in steps {
        game.add_coloured_edge(*from, *to, colours).unwrap();
    }
    if seeker == Player::One {
        formula.negate();
    }
    game.set_formula(formula).unwrap();
    game
}

/// Whether the checker accepts that `seeker` wins nowhere. The certificate is the arena itself.
fn is_proved_lost(game: &Game, seeker: Player) -> bool {
    let vertices = 0..game.vertex_count() as u32;
    let all: String = vertices.clone().map(|vertex| format!(" {vertex}")).collect();
    let node = |vertex| {
        let targets = game.edges().filter(|edge| edge.0 == vertex).map(|edge| format!(" {}", edge.1));
        format!("node {vertex} at {vertex}:{};", targets.collect::<String>())
    };
    let nodes: String = vertices.map(node).collect();
    let proof = match seeker {
        Player::One => format!("certificate v1 unfolded; win0{all}; win1; plays0{all}; {nodes} plays1;"),
        Player::Zero => format!("certificate v1 unfolded; win0; win1{all}; plays0; plays1{all}; {nodes}"),
    };
    match game.verify(proof.as_bytes(), "certificate", &Options::new()) {
        Ok(_) => true,
        Err(Error::Rejected(fault)) if fault.contains("allows a loop") => false,
        Err(other) => panic!("{other}"),
    }
}

fn is_loop(steps: &[&Step]) -> bool {
    let ends = steps.iter().fold(0u32, |ends, step| ends | 1 << step.0 | 1 << step.1);
    let (mut forward, mut backward) = (1u32 << steps[0].0, 1u32 << steps[0].0);
    for &&(from, to, _) in steps.iter().cycle().take(steps.len() * steps.len()) {
        forward |= (forward >> from & 1) << to;
        backward |= (backward >> to & 1) << from;
    }
    forward == ends && backward == ends
}

fn meets<'a>(aim: &Formula, steps: impl Iterator<Item = &'a Step>) -> bool {
    aim.accepts(&Vec::from_iter(steps.map(|step| &step.2[..]))).unwrap()
}

#[test]
fn a_loop_is_found_exactly_if_some_set_of_edges_is_one() {
    let mut outcomes = [0; 2];
    for seed in 0..4000 {
        let rng = &mut Rng::new(seed);
        let (count, seeker, aim) = (1 + rng.below(5), PLAYERS[rng.below(2)], formula(rng));
        let steps = Vec::from_iter((0..count + rng.below(5)).map(|edge| {
            let from = if edge < count { edge } else { rng.below(count) };
            (from as u32, rng.below(count) as u32, Vec::from_iter((0..5).filter(|_| rng.percent(40))))
        }));
        let exists = (1..1u32 << steps.len()).any(|set| {
            let chosen = Vec::from_iter((0..steps.len()).filter(|i| set >> i & 1 == 1).map(|i| &steps[i]));
            is_loop(&chosen) && meets(&aim, chosen.into_iter())
        });
        outcomes[usize::from(exists)] += 1;
        let game = solitaire(seeker, count as u32, &steps, &aim);
        assert_eq!(is_proved_lost(&game, seeker), !exists, "seed {seed}");

        let lasso = solved(game).lasso(0, &Options::new()).unwrap();
        let taken = Vec::from_iter(lasso.loop_edges().iter().map(|&edge| &steps[edge as usize]));
        assert!(is_loop(&taken), "seed {seed}");
        assert_eq!(meets(&aim, taken.into_iter()), lasso.winner() == seeker, "seed {seed}");
    }
    assert!(outcomes.iter().all(|&count| count > 800), "{outcomes:?}");
}

/// Every loop round the ring sees every goal, until one edge skips a goal.
#[test]
fn one_goal_that_can_be_skipped_is_found_among_many() {
    const GOALS: u32 = 150;
    let spellings: [fn(usize) -> String; 3] = [
        |goal| format!("Fin({goal})"),
        |goal| format!("Fin({goal})&Inf({GOALS})"),
        |goal| format!("Inf(!{GOALS})&Fin({goal})"),
    ];
    let ring = (0..GOALS).flat_map(|goal| {
        let (at, next) = (2 * goal, 2 * (goal + 1) % (2 * GOALS));
        [(at, at + 1, vec![goal]), (at, next, vec![goal]), (at + 1, next, vec![GOALS])]
    });
    for (spelling, assumption) in spellings.into_iter().flat_map(|one| [(one, ""), (one, "&Inf(3)&Inf(4)")]) {
        let aim = Formula::parse(&(joined(GOALS as usize, "|", spelling) + assumption)).unwrap();
        for (seeker, skipped) in PLAYERS.into_iter().cycle().zip([0, 63, 64, 85, 86, 127, 128, GOALS - 1]) {
            let mut steps = Vec::from_iter(ring.clone());
            assert!(is_proved_lost(&solitaire(seeker, 2 * GOALS, &steps, &aim), seeker));
            steps.push((2 * skipped, 2 * skipped + 1, vec![]));
            assert!(!is_proved_lost(&solitaire(seeker, 2 * GOALS, &steps, &aim), seeker), "{aim} {skipped}");
        }
    }
}

/// Trying each of these `Fin` both ways would take 2⁶⁰ searches.
#[test]
fn pairs_under_fairness_are_checked_one_by_one() {
    const PAIRS: usize = 60;
    let fair = joined(PAIRS, "&", |i| format!("(Fin({})|Inf({}))", 3 * i, 3 * i + 1));
    let starved = joined(PAIRS, "|", |i| format!("Inf({})&Fin({})", 3 * i, 3 * i + 2));
    let aim = Formula::parse(&format!("{starved}&{fair}")).unwrap();
    let petals = (0..PAIRS as u32).flat_map(|i| [(0, 0, vec![3 * i]), (0, 0, vec![3 * i + 1, 3 * i + 2])]);
    let mut steps = Vec::from_iter(petals);
    assert!(is_proved_lost(&solitaire(Player::One, 1, &steps, &aim), Player::One));
    steps.push((0, 0, vec![3 * 17 + 1]));
    assert!(!is_proved_lost(&solitaire(Player::One, 1, &steps, &aim), Player::One));
}

#[test]
fn a_formula_that_lists_its_loops_is_unfolded_only_in_a_small_game() {
    for (rungs, header) in [(100, "certificate v1 unfolded;"), (3000, "certificate v2 listed;")] {
        let ladder = Game::generate(Family::Ladder, rungs, 1, &Options::new()).unwrap();
        let game = read(&text(|out| ladder.write_stream(Format::Hoa, out, &Options::new())));
        let solution = solved(game.clone());
        let proof = text(|out| solution.write_certificate(out, &Options::new()));
        assert_eq!(proof.lines().next(), Some(header));
        assert_eq!(
            game.verify(proof.as_bytes(), "certificate", &Options::new()).unwrap(),
            solution.winners()
        );
    }
}
