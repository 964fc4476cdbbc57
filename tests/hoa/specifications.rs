//! Random specifications and their controllers, against the game that lists every letter.

use std::collections::HashMap;
use std::fmt::Write;

use muller::{Formula, Game, Options, Player};

use crate::common::Rng;
use crate::{random_acceptance, read, solve, winners};

/// The colour that stands for "not colour c" is c plus this.
const NOT: u32 = 10;

struct State {
    colours: Vec<u32>,
    /// The target and the colours of each edge.
    edges: Vec<(usize, Vec<u32>)>,
    /// The edge that each letter takes. Bit j of a letter is proposition j.
    by_letter: Vec<Option<usize>>,
}

struct Specification {
    propositions: usize,
    outputs: usize,
    acceptance: String,
    states: Vec<State>,
}

fn listed(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

impl Specification {
    fn random(rng: &mut Rng, propositions: usize) -> Self {
        let count = 1 + rng.below(5);
        let colours = |rng: &mut Rng, chance| (0..3).filter(|_| rng.percent(chance)).collect();
        let state = |rng: &mut Rng| {
            let edges = 1 + rng.below(2 * propositions + 1);
            let (relevant, holes) =
                (rng.below(1 << propositions) | rng.below(1 << propositions), rng.below(3));
            let drawn: Vec<_> =
                (0..1 << propositions).map(|_| (!rng.percent(5 * holes)).then(|| rng.below(edges))).collect();
            State {
                colours: colours(rng, 15),
                edges: (0..edges).map(|_| (rng.below(count), colours(rng, 30))).collect(),
                by_letter: (0..1 << propositions).map(|letter| drawn[letter & relevant]).collect(),
            }
        };
        let states = (0..count).map(|_| state(rng)).collect();
        Self {
            propositions,
            outputs: rng.below(1 << propositions),
            acceptance: random_acceptance(rng, 2),
            states,
        }
    }

    /// The letters in `wanted`, in disjunctive or in conjunctive normal form.
    fn label(&self, wanted: impl Fn(usize) -> bool, conjunctive: bool) -> String {
        let cube = |letter: usize| {
            let literals = (0..self.propositions).map(|j| format!("{}{j}", ["!", ""][letter >> j & 1]));
            if self.propositions == 0 { "t".into() } else { listed(literals, "&") }
        };
        let letters = (0..1 << self.propositions).filter(|&letter| wanted(letter) != conjunctive);
        if conjunctive {
            letters.fold("t".into(), |text, letter| format!("{text} & !({})", cube(letter)))
        } else {
            letters.fold("f".into(), |text, letter| format!("{text} | {}", cube(letter)))
        }
    }

    fn text(&self, rng: &mut Rng) -> String {
        let names = listed((0..self.propositions).map(|j| format!("\"p{j}\"")), " ");
        let outputs = listed((0..self.propositions).filter(|j| self.outputs >> j & 1 == 1), " ");
        let mut text = format!("HOA: v1\nStart: 0\nAP: {} {names}\n", self.propositions);
        writeln!(text, "controllable-AP: {outputs}\nAcceptance: 3 {}\n--BODY--", self.acceptance).unwrap();
        for (number, state) in self.states.iter().enumerate() {
            writeln!(text, "State: {number} {{{}}}", listed(&state.colours, " ")).unwrap();
            for (edge, (target, colours)) in state.edges.iter().enumerate() {
                let label = self.label(|letter| state.by_letter[letter] == Some(edge), rng.percent(30));
                writeln!(text, "[{label}] {target} {{{}}}", listed(colours, " ")).unwrap();
            }
        }
        text + "--END--\n"
    }

    fn inputs(&self) -> impl Iterator<Item = usize> {
        (0..1 << self.propositions).filter(|letter| letter & self.outputs == 0)
    }

    /// The target and the colours of a step, complements included.
    fn step(&self, state: usize, letter: usize) -> Option<(usize, Vec<u32>)> {
        let state = &self.states[state];
        let (target, colours) = &state.edges[state.by_letter[letter]?];
        let has = |colour| colours.contains(&colour) || state.colours.contains(&colour);
        Some((*target, (0..3).map(|colour| if has(colour) { colour } else { colour + NOT }).collect()))
    }

    /// A game with this many vertices of the environment, and the condition.
    fn empty_game(&self, vertices: usize) -> Game {
        let mut game = Game::new();
        game.add_vertices(&vec![Player::One; vertices]).unwrap();
        game.set_formula(Formula::parse(&self.acceptance.replace('!', "1")).unwrap()).unwrap();
        game
    }

    fn winners(&self) -> String {
        let mut game = self.empty_game(self.states.len());
        for state in 0..self.states.len() {
            for input in self.inputs() {
                let turn = game.add_vertex(Player::Zero).unwrap();
                game.add_edge(state as u32, turn).unwrap();
                let letters = (0..1 << self.propositions).filter(|letter| letter & !self.outputs == input);
                for (target, colours) in letters.filter_map(|letter| self.step(state, letter)) {
                    game.add_coloured_edge(turn, target as u32, &colours).unwrap();
                }
            }
        }
        winners(game)[..self.states.len()].into()
    }

    /// Checks that the machine answers each input with one letter, and that all its runs are accepted.
    fn check_controller(&self, text: &str) {
        let body = text.split("--END--").next().unwrap().split("State: ").skip(1);
        let edge =
            |line: &str| line[1..].split_once("] ").map(|(label, to)| (label.into(), to.parse().unwrap()));
        let machine: Vec<Vec<(String, usize)>> =
            body.map(|state| state.lines().skip(1).map(|line| edge(line).unwrap()).collect()).collect();
        let mut game = self.empty_game(1);
        let (mut vertices, mut pending) = (HashMap::from([((0, 0), 0)]), vec![(0, 0)]);
        while let Some(pair @ (state, memory)) = pending.pop() {
            let mut answered = Vec::new();
            for (label, next) in &machine[memory] {
                for letter in
                    (0..1 << self.propositions).filter(|&letter| holds(&mut label.as_bytes(), letter))
                {
                    answered.push(letter & !self.outputs);
                    let (target, colours) = self.step(state, letter).expect("the automaton has an edge");
                    let to = *vertices.entry((target, *next)).or_insert_with(|| {
                        pending.push((target, *next));
                        game.add_vertex(Player::One).unwrap()
                    });
                    game.add_coloured_edge(vertices[&pair], to, &colours).unwrap();
                }
            }
            answered.sort_unstable();
            assert!(answered.into_iter().eq(self.inputs()), "{text}");
        }
        assert!(winners(game).starts_with('0'), "{text}");
    }
}

/// Evaluates a label over at most ten propositions, up to its end or its closing parenthesis.
fn holds(label: &mut &[u8], letter: usize) -> bool {
    let (mut any, mut all, mut wanted) = (false, true, true);
    while let Some((&byte, rest)) = label.split_first() {
        *label = rest;
        if byte == b')' {
            break;
        }
        match byte {
            b' ' | b'&' | b't' => {}
            b'|' => (any, all) = (any | all, true),
            b'!' => wanted = false,
            b'(' => all &= holds(label, letter),
            digit => all &= (letter >> (digit - b'0') & 1 == 1) == std::mem::replace(&mut wanted, true),
        }
    }
    any | all
}

#[test]
fn winners_are_those_of_the_plain_game_and_controllers_win() {
    let rng = &mut Rng::new(3);
    let mut realizable = 0;
    for round in 0..2000 {
        // The wide ones have menus too long to be copied.
        let specification = Specification::random(rng, if round % 50 == 0 { 9 } else { round % 6 });
        let text = specification.text(rng);
        let (game, expected) = (read(&text).unwrap(), specification.winners());
        assert_eq!(winners(game.clone()), expected, "{text}");
        let (solution, mut machine) = (solve(game), Vec::new());
        assert_eq!(solution.is_realizable().ok(), Some(expected.starts_with('0')));
        if solution.write_hoa_controller(&mut machine, &Options::new()).is_ok() {
            specification.check_controller(std::str::from_utf8(&machine).unwrap());
            realizable += 1;
        } else {
            assert!(expected.starts_with('1') && machine.is_empty(), "{text}");
        }
    }
    assert!((500..1500).contains(&realizable), "{realizable}");
}

#[test]
fn an_automaton_is_refused_exactly_if_two_edges_share_a_letter() {
    let specification =
        Specification { propositions: 2, outputs: 2, acceptance: String::new(), states: Vec::new() };
    for sets in 0..1_usize << 12 {
        let [a, b, c] = [sets & 15, sets >> 4 & 15, sets >> 8];
        let edges = [a, b, c]
            .map(|set| format!("[{}] 0", specification.label(|letter| set >> letter & 1 == 1, false)));
        let header = r#"HOA: v1 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0"#;
        let result = read(format!("{header} {} --END--", edges.join(" ")));
        assert_eq!(result.is_err(), a & b | a & c | b & c != 0, "{edges:?}");
    }
}

#[test]
fn the_manual_shows_the_real_controller() {
    let blocks: Vec<_> = include_str!("../../docs/hoa.md").split("```\n").collect();
    let mut machine = Vec::new();
    solve(read(blocks[1]).unwrap()).write_hoa_controller(&mut machine, &Options::new()).unwrap();
    assert_eq!(std::str::from_utf8(&machine).unwrap(), blocks[3]);
}

#[test]
fn a_controller_is_utf8_whatever_the_file_was() {
    let text = b"HOA: v1 Start: 0 AP: 1 \"caf\xe9\" controllable-AP: 0 Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--";
    let mut machine = Vec::new();
    solve(read(text).unwrap()).write_hoa_controller(&mut machine, &Options::new()).unwrap();
    assert!(String::from_utf8(machine).unwrap().contains("\"café\""));
}

#[test]
fn an_explanation_speaks_of_the_file_and_not_of_its_game() {
    let explain = |acceptance: &str, edges: &str| {
        let header = r#"HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 1"#;
        let game = read(format!("{header} {acceptance} --BODY-- State: 0 {edges} --END--")).unwrap();
        let mut text = Vec::new();
        solve(game).write_explanation(None, &mut text, &Options::new()).unwrap();
        String::from_utf8(text).unwrap()
    };
    let negated = explain("Inf(!0)", "[1] 0 {0} [!1] 0");
    assert!(negated.contains("satisfy Inf(!0).") && negated.contains("the colours {} "), "{negated}");
    let stuck = explain("Inf(0)", "[!0] 0 {0}");
    assert!(
        stuck.contains("In state 0 the environment then sets inputs") && !stuck.contains("dead end"),
        "{stuck}"
    );
}

/// Stored certificates and Mealy machines name helper vertices and their edges, so those must never change.
#[test]
fn the_game_of_a_specification_is_the_one_that_stored_certificates_speak_of() {
    let (rng, mut digest) = (&mut Rng::new(4), 0_u64);
    for round in 0..500 {
        let specification = Specification::random(rng, if round % 25 == 0 { 9 } else { round % 6 });
        let game = read(specification.text(rng)).unwrap();
        let owners = game.owners().iter().map(|&owner| u8::from(owner).into());
        for number in game.edges().flat_map(|(from, to)| [from, to]).chain(owners) {
            digest = (digest ^ u64::from(number)).wrapping_mul(0x100_0000_01b3).rotate_left(7);
        }
    }
    assert_eq!(digest, 6_293_774_911_815_347_401);
}
