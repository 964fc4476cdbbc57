//! Minimised machines make the controller's moves, and can be stored.

use std::collections::{BTreeMap, HashSet};

use muller::{Error, Machine, Mealy, Options, Player, Solution, Strategy};
use serde_json::Value;

use crate::common::Rng;
use crate::{PLAYERS, coloured, read, small, solved, text};

fn json(machine: &Machine) -> String {
    text(|out| machine.write_json(out, &Options::new()))
}

fn parse(json: &str) -> muller::Result<Machine> {
    Machine::read_buffer(json.as_bytes(), "machine", &Options::new())
}

/// For each state, what it answers to each vertex and edge with which a play comes to it.
type Answers = Vec<BTreeMap<(u32, Option<u32>), muller::Reply>>;

/// Follows every play with a live controller beside the machine.
fn check_all_plays(solution: &Solution, machine: &Machine) -> Answers {
    let (game, player) = (solution.game(), machine.player());
    let id = |vertex| game.id(vertex).unwrap_or((1 << 52) + u64::from(vertex));
    let (mut answers, mut seen) = (vec![BTreeMap::new(); machine.state_count()], HashSet::new());
    let fresh = Strategy::new(solution, player).unwrap();
    let mut waiting: Vec<_> =
        solution.region(player).map(|at| (0, fresh.try_clone().unwrap(), at, None)).collect();
    while let Some((state, mut strategy, at, by)) = waiting.pop() {
        let to = match by {
            Some(edge) => strategy.follow_edge(edge).unwrap(),
            None => strategy.next(at).unwrap(),
        };
        let (reply, chosen) = (machine.step(state, id(at), by).unwrap(), strategy.chosen_edge());
        assert_eq!(reply.r#move, to.map(id));
        assert!(reply.chosen_edge.is_none() || reply.chosen_edge == chosen);
        answers[state as usize].insert((at, by), reply);
        if !seen.insert((reply.next_state, at, strategy.memory().unwrap())) {
            continue;
        }
        let mut targets = HashSet::new();
        for (edge, (from, to)) in (0..).zip(game.edges()) {
            let is_in_force =
                game.is_edge_enabled(edge).unwrap() && game.assumed_winner(from).unwrap().is_none();
            if from == at && is_in_force && chosen.is_none_or(|chosen| chosen == edge) {
                waiting.push((reply.next_state, strategy.try_clone().unwrap(), to, Some(edge)));
                waiting.extend(
                    targets.insert(to).then(|| (reply.next_state, strategy.try_clone().unwrap(), to, None)),
                );
            }
        }
    }
    answers
}

/// Whether the two states, and all that this implies, can be made one.
fn can_merge(answers: &Answers, first: usize, second: usize) -> bool {
    let (mut class, mut pending) = (Vec::from_iter(0..answers.len()), vec![(first, second)]);
    while let Some((first, second)) = pending.pop() {
        let (kept, lost) = (class[first], class[second]);
        let of =
            |wanted| class.iter().zip(answers).filter(move |pair| *pair.0 == wanted).flat_map(|pair| pair.1);
        for (input, one) in of(kept).filter(|_| kept != lost) {
            for (_, other) in of(lost).filter(|(other, _)| other.0 == input.0) {
                if one.r#move != other.r#move {
                    return false;
                }
                pending.push((one.next_state as usize, other.next_state as usize));
            }
        }
        class.iter_mut().filter(|class| **class == lost).for_each(|class| *class = kept);
    }
    true
}

#[test]
fn machines_move_as_their_controllers_and_no_states_can_be_merged() {
    let (options, mut merged, mut by_edge) = (Options::new(), 0, 0);
    for seed in 0..800 {
        let is_coloured = seed % 2 == 0;
        let solution = solved(if is_coloured { coloured(seed / 2) } else { small(seed / 2, 7).game() });
        for player in PLAYERS {
            let machine = Machine::new(&solution, player, None, &options).unwrap();
            let (answers, written) = (check_all_plays(&solution, &machine), json(&machine));
            let mut pairs = (0..answers.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            assert!(is_coloured || !pairs.any(|(a, b)| can_merge(&answers, a, b)), "seed {seed}");
            assert_eq!(json(&parse(&written).unwrap()), written);
            for row in serde_json::from_str::<Value>(&written).unwrap()["transitions"].as_array().unwrap() {
                by_edge += usize::from(row["edge"].is_number());
                assert!(
                    row["move"].is_number() || row["state"] != row["next_state"] || row["edge"].is_number()
                );
            }
            let mealy = Mealy::new(&solution, player, None, &options).unwrap();
            merged += mealy.state_count() - machine.state_count();
            check_all_plays(&solution, &parse(&text(|out| mealy.write_json(out, &options))).unwrap());
        }
    }
    assert!(merged > 100 && by_edge > 0, "{merged} {by_edge}");
}

#[test]
fn machines_obey_disabled_edges_and_assumed_winners() {
    for seed in 0..300 {
        let (mut game, rng) = (coloured(seed), &mut Rng::new(seed));
        (0..game.edge_count() as u32).for_each(|edge| game.set_edge_enabled(edge, rng.percent(80)).unwrap());
        game.assume_winner(0, PLAYERS.get(rng.below(3)).copied()).unwrap();
        let solution = solved(game);
        for player in PLAYERS {
            let machine = Machine::new(&solution, player, None, &Options::new()).unwrap();
            check_all_plays(&solution, &parse(&json(&machine)).unwrap());
        }
    }
}

#[cfg(feature = "synthesis")]
#[test]
fn helper_vertices_get_ids() {
    let (solution, options) =
        (solved(read(include_str!("../releases/1.0/two-clients.ehoa"))), Options::new());
    let mealy = text(|out| Mealy::new(&solution, Player::Zero, None, &options)?.write_json(out, &options));
    assert!(mealy.contains("\"_"));
    check_all_plays(&solution, &parse(&mealy).unwrap());
    check_all_plays(&solution, &Machine::new(&solution, Player::Zero, None, &options).unwrap());
}

#[test]
fn an_effort_of_zero_merges_nothing() {
    let solution = solved(read("muller v1; 0 0 1,2; 1 1 0; 2 1 0; win all;"));
    let states = |options| Machine::new(&solution, Player::Zero, None, &options).unwrap().state_count();
    let unfolded = Mealy::new(&solution, Player::Zero, None, &Options::new()).unwrap().state_count();
    assert_eq!([states(Options::new()), states(Options::new().effort(0))], [2, unfolded]);
}

#[test]
fn a_machine_is_no_shield() {
    let (solution, options) = (solved(read("muller v1; 0 0 0; win all;")), Options::new().patience(1));
    assert!(matches!(Machine::new(&solution, Player::Zero, None, &options), Err(Error::Unsupported(_))));
    assert!(matches!(Mealy::new(&solution, Player::Zero, None, &options), Err(Error::Unsupported(_))));
}

const STORED: &str = r#"{"format": "muller-mealy", "version": 2, "player": 0, "states": 2, "initial": 0,
 "transitions": [
  {"state": 0, "vertex": 5, "next_state": 1, "move": 9, "chosen_edge": 3},
  {"state": 1, "vertex": 9, "edge": 3, "next_state": 0, "move": null}],
 "edges": {
  "3": {"from": 5, "to": 9, "colours": [0, 4]}},
 "names": {
  "5": "a\u0008"}}
"#;

#[test]
fn version_2_keeps_its_meaning() {
    let machine = parse(STORED).unwrap();
    let step =
        |state, id, edge| machine.step(state, id, edge).map(|it| (it.next_state, it.r#move, it.chosen_edge));
    assert_eq!(step(0, 5, Some(8)).unwrap(), (1, Some(9), Some(3)));
    assert_eq!(step(1, 9, Some(3)).unwrap(), (0, None, None));
    assert_eq!([step(1, 9, None).unwrap(), step(1, 77, None).unwrap()], [(1, None, None); 2]);
    assert!(matches!(step(2, 5, None), Err(Error::InvalidArgument(_))));
    assert_eq!(json(&machine), STORED);
    assert_eq!(json(&parse(&STORED.replace(": 9", ": 9.0").replace(": 5", ": \"5\"")).unwrap()), STORED);
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    for (old, new, cause) in [
        ("mealy", "moore", "1:12: a machine has the format"),
        ("\"version\": 2", "\"version\": 3", "of version 3; this reads 1 to 2"),
        ("\"version\": 2,", "", "lacks the field \"version\""),
        ("\"player\": 0", "\"player\": 2", "0 or 1"),
        ("\"states\": 2", "\"states\": 4000000000", "cannot have 4000000000 states"),
        ("\"states\": 2", "\"states\": 0", "cannot have 0 states"),
        ("\"initial\": 0", "\"initial\": 1", "starts in state 0"),
        ("\"next_state\": 1", "\"next_state\": 2", "3:3: there is no state 2"),
        ("\"next_state\": 1", "\"next_state\": 4294967296", "too large for a state"),
        ("\"move\": 9", "\"mvoe\": 9", "\"mvoe\" is none of the fields"),
        ("\"move\": 9", "\"move\": 9, \"move\": 5", "comes twice"),
        ("\"move\": 9", "\"move\": 9.5", "expected `,` or `}`"),
        ("\"move\": 9", "\"move\": 5", "no edge 3 from this vertex to its move"),
        ("\"edge\": 3", "\"edge\": 4", "no edge 4 to this vertex"),
        ("1, \"vertex\": 9, \"edge\": 3", "0, \"vertex\": 5", "4:3: an earlier transition"),
        ("\"3\": {", "\"3\": {\"from\": 5, \"to\": 5, \"colours\": []}, \"3\": {", "described twice"),
        ("\"5\": ", "\"5\": \"b\", \"5\": ", "has a name already"),
        ("0008", "0000", "this escape"),
        ("\"}}", "\"}}{}", "expected the end of the file"),
    ] {
        let error = parse(&STORED.replacen(old, new, 1)).unwrap_err();
        assert!(matches!(error, Error::Parse { .. }) && error.to_string().contains(cause), "{new}: {error}");
    }
    assert!((0..STORED.len() - 1).all(|length| matches!(parse(&STORED[..length]), Err(Error::Parse { .. }))));
}
