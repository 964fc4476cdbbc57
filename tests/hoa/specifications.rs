//! Random specifications and their controllers, against the game that lists every letter.

use std::collections::HashMap;
use std::fmt::Write;

use muller::{Error, Formula, Game, Options, Player};

use crate::aiger::Aiger;
use crate::common::Rng;
use crate::{random_acceptance, read, solve, winners, written};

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

    fn header(&self) -> String {
        let names = listed((0..self.propositions).map(|j| format!("\"p{j}\"")), " ");
        let outputs = listed((0..self.propositions).filter(|j| self.outputs >> j & 1 == 1), " ");
        format!("HOA: v1\nStart: 0\nAP: {} {names}\ncontrollable-AP: {outputs}\n", self.propositions)
    }

    fn text(&self, rng: &mut Rng) -> String {
        let mut text = format!("{}Acceptance: 3 {}\n--BODY--\n", self.header(), self.acceptance);
        for (number, state) in self.states.iter().enumerate() {
            writeln!(text, "State: {number} {{{}}}", listed(&state.colours, " ")).unwrap();
            for (edge, (target, colours)) in state.edges.iter().enumerate() {
                let label = self.label(|letter| state.by_letter[letter] == Some(edge), rng.percent(30));
                writeln!(text, "[{label}] {target} {{{}}}", listed(colours, " ")).unwrap();
            }
        }
        text + "--END--\n"
    }

    /// The propositions of `player`, as a letter.
    fn signals(&self, player: Player) -> usize {
        if player == Player::Zero { self.outputs } else { !self.outputs & ((1 << self.propositions) - 1) }
    }

    fn valuations(&self, player: Player) -> impl Iterator<Item = usize> {
        (0..1 << self.propositions).filter(move |letter| letter & !self.signals(player) == 0)
    }

    /// The target and the colours of a step, complements included.
    fn step(&self, state: usize, letter: usize) -> Option<(usize, Vec<u32>)> {
        let state = &self.states[state];
        let (target, colours) = &state.edges[state.by_letter[letter]?];
        let has = |colour| colours.contains(&colour) || state.colours.contains(&colour);
        Some((*target, (0..3).map(|colour| if has(colour) { colour } else { colour + NOT }).collect()))
    }

    /// A game with this many vertices of `owner`, and the condition.
    fn empty_game(&self, vertices: usize, owner: Player) -> Game {
        let mut game = Game::new();
        game.add_vertices(&vec![owner; vertices]).unwrap();
        game.set_formula(Formula::parse(&self.acceptance.replace('!', "1")).unwrap()).unwrap();
        game
    }

    fn winners(&self, leader: Player) -> String {
        let mut game = self.empty_game(self.states.len(), leader);
        let unmatched = (game.add_vertex(leader).unwrap() as usize, Vec::new());
        for state in 0..self.states.len() {
            for first in self.valuations(leader) {
                let turn = game.add_vertex(leader.opponent()).unwrap();
                game.add_edge(state as u32, turn).unwrap();
                for second in self.valuations(leader.opponent()) {
                    let (target, colours) = self.step(state, first | second).unwrap_or(unmatched.clone());
                    game.add_coloured_edge(turn, target as u32, &colours).unwrap();
                }
            }
        }
        winners(game)[..self.states.len()].into()
    }

    /// Checks that a machine of `player` answers each move of the other with one letter, and wins all its runs.
    ///
    /// `steps` gives the letters of a state of the machine, each with the next state.
    fn check_machine(
        &self,
        player: Player,
        leader: Player,
        steps: impl Fn(usize) -> Vec<(usize, usize)>,
        text: &str,
    ) {
        let mut game = self.empty_game(2, player.opponent());
        let (mut vertices, mut pending) = (HashMap::from([((0, 0), 0)]), vec![(0, 0)]);
        while let Some(pair @ (state, memory)) = pending.pop() {
            let steps = steps(memory);
            let mut answered: Vec<_> = steps.iter().map(|step| step.0 & !self.signals(player)).collect();
            answered.sort_unstable();
            assert!(answered.into_iter().eq(self.valuations(player.opponent())), "{text}");
            let peeks = steps.iter().any(|step| (step.0 ^ steps[0].0) & self.signals(player) != 0);
            assert!(!peeks || player != leader, "{text}");
            for (letter, next) in steps {
                let Some((target, colours)) = self.step(state, letter) else {
                    game.add_edge(vertices[&pair], 1).unwrap();
                    continue;
                };
                let to = *vertices.entry((target, next)).or_insert_with(|| {
                    pending.push((target, next));
                    game.add_vertex(player.opponent()).unwrap()
                });
                game.add_coloured_edge(vertices[&pair], to, &colours).unwrap();
            }
        }
        assert!(winners(game).starts_with(&player.to_string()), "{text}");
    }

    fn check_hoa(&self, player: Player, leader: Player, text: &str) {
        let body = text.split("--END--").next().unwrap().split("State: ").skip(1);
        let edge =
            |line: &str| line[1..].split_once("] ").map(|(label, to)| (label.into(), to.parse().unwrap()));
        let machine: Vec<Vec<(String, usize)>> =
            body.map(|state| state.lines().skip(1).map(|line| edge(line).unwrap()).collect()).collect();
        let steps = |memory: usize| {
            let pairs = machine[memory]
                .iter()
                .flat_map(|edge| (0..1 << self.propositions).map(move |letter| (letter, edge)));
            pairs
                .filter(|(letter, edge)| holds(&mut edge.0.as_bytes(), *letter))
                .map(|(letter, edge)| (letter, edge.1))
                .collect()
        };
        self.check_machine(player, leader, steps, text);
    }

    fn check_circuit(&self, leader: Player, text: &str) {
        let circuit = Aiger::parse(text.as_bytes());
        let bit = |name: &String| name[1..].parse::<usize>().unwrap();
        let step = |memory: usize, letter: usize| {
            let inputs = circuit.input_names.iter().map(|name| letter >> bit(name) & 1 == 1);
            let (outputs, next) = circuit.step(inputs, memory);
            let set = outputs
                .iter()
                .zip(&circuit.output_names)
                .map(|(&value, name)| usize::from(value) << bit(name));
            (letter | set.sum::<usize>(), next)
        };
        let steps = |memory| self.valuations(Player::One).map(|letter| step(memory, letter)).collect();
        self.check_machine(Player::Zero, leader, steps, text);
    }

    /// The same game as an arena, with a state for the middle of each step and one that rejects.
    fn arena_text(&self, leader: Player) -> String {
        let (count, side) = (self.states.len(), |player, value| {
            self.label(|letter| letter & self.signals(player) == value, false)
        });
        let (mut firsts, mut seconds, mut middles) = (String::new(), String::new(), count + 1);
        for state in 0..count {
            writeln!(firsts, "State: {state}").unwrap();
            for first in self.valuations(leader) {
                writeln!(firsts, "[{}] {middles}", side(leader, first)).unwrap();
                writeln!(seconds, "State: {middles}").unwrap();
                middles += 1;
                for second in self.valuations(leader.opponent()) {
                    let (target, colours) = self.step(state, first | second).unwrap_or((count, Vec::new()));
                    writeln!(
                        seconds,
                        "[{}] {target} {{{}}}",
                        side(leader.opponent(), second),
                        listed(colours, " ")
                    )
                    .unwrap();
                }
            }
        }
        let owners =
            listed((0..middles).map(|state| u8::from((state <= count) == (leader == Player::Zero))), " ");
        let acceptance = self.acceptance.replace('!', "1");
        format!(
            "{}Acceptance: 13 {acceptance}\nspot-state-player: {owners}\n--BODY--\n{firsts}State: {count}\n{seconds}--END--",
            self.header()
        )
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

/// Checks the winners and all that is written for random specifications, which `spell` turns into text.
fn check_random(
    seed: u64,
    rounds: usize,
    widest: usize,
    spell: impl Fn(&Specification, Player, &mut Rng) -> String,
) {
    let (rng, mut realizable) = (&mut Rng::new(seed), 0);
    for round in 0..rounds {
        let mut specification = Specification::random(rng, if round % 50 == 0 { widest } else { round % 6 });
        if rng.percent(40) {
            specification.acceptance =
                ["Inf(2) | Fin(1) & Inf(0)", "Fin(2) & (Inf(1) | Fin(0))"][rng.below(2)].into();
        }
        let leader = if rng.percent(30) { Player::Zero } else { Player::One };
        let options = Options::new().moore(leader == Player::Zero).effort(usize::from(rng.percent(80)));
        let (text, expected) = (spell(&specification, leader, rng), specification.winners(leader));
        let game = Game::read_buffer(text.as_bytes(), "in", &options).unwrap();
        assert!(winners(game.clone()).starts_with(&expected), "{text}");
        let solution = solve(game);
        let controller = written(|out| solution.write_hoa_controller(out, &options));
        let circuit = written(|out| solution.write_aiger(false, out, &options));
        let counter = written(|out| solution.write_counter_strategy(out, &options));
        assert_eq!(solution.is_realizable().ok(), Some(expected.starts_with('0')));
        match (controller, circuit, counter, expected.starts_with('0')) {
            (Ok(controller), Ok(circuit), Err(Error::Unsupported(_)), true) => {
                specification.check_hoa(Player::Zero, leader, &controller);
                specification.check_circuit(leader, &circuit);
                realizable += 1;
            }
            (Err(Error::Unsupported(_)), Err(Error::Unsupported(_)), Ok(counter), false) => {
                specification.check_hoa(Player::One, leader, &counter);
            }
            other => panic!("{other:?}\n{text}"),
        }
        // The text of an arena has colours of its own.
        if round % 4 == 0 && !text.contains("spot-state-player") {
            check_core(&mut specification, leader, &solution);
        }
        let explanation = written(|out| solution.write_explanation(None, out, &options)).unwrap();
        assert!(explanation.starts_with(if expected.starts_with('0') {
            "REALIZABLE"
        } else {
            "UNREALIZABLE"
        }));
    }
    assert!((rounds / 5..rounds * 4 / 5).contains(&realizable), "{realizable}");
}

/// The core wins the plain game, and loses it without any one colour.
fn check_core(specification: &mut Specification, leader: Player, solution: &muller::Solution) {
    let core = solution.core(0, muller::CoreKind::Condition, None, &Options::new()).unwrap();
    let (whole, winner) = (specification.acceptance.clone(), core.winner());
    for spared in core.members().iter().copied().map(Some).chain([None]) {
        let conceded = (0..9).filter(|&colour| !core.members().contains(&colour) || Some(colour) == spared);
        let atoms =
            conceded.flat_map(|c| ["Inf(", "Fin(", "Inf(!", "Fin(!"].map(|atom| format!("{atom}{c})")));
        specification.acceptance =
            atoms.fold(whole.clone(), |text, atom| text.replace(&atom, ["f", "t"][winner as usize]));
        let wins = specification.winners(leader).starts_with(&winner.to_string());
        assert_eq!(wins, spared.is_none(), "{core:?} without {spared:?} of {whole}");
    }
}

#[test]
fn winners_are_those_of_the_plain_game_and_machines_and_circuits_win() {
    // The wide ones have menus too long to be copied.
    check_random(3, 1000, 9, |specification, _, rng| specification.text(rng));
}

#[test]
fn so_it_is_for_arenas_that_name_their_outputs() {
    check_random(5, 300, 3, |specification, leader, _| specification.arena_text(leader));
}

#[test]
fn an_automaton_is_refused_exactly_if_two_different_edges_share_a_letter() {
    let specification =
        Specification { propositions: 2, outputs: 2, acceptance: String::new(), states: Vec::new() };
    for sets in 0..1_usize << 12 {
        let [a, b, c] = [sets & 15, sets >> 4 & 15, sets >> 8];
        let edges = [(a, 0), (b, 1), (c, 2)].map(|(set, colour)| {
            format!("[{}] 0 {{{colour}}}", specification.label(|letter| set >> letter & 1 == 1, false))
        });
        let header = r#"HOA: v1 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 3 t --BODY-- State: 0"#;
        let result = read(format!("{header} {} --END--", edges.join(" ")));
        assert_eq!(result.is_err(), a & b | a & c | b & c != 0, "{edges:?}");
    }
}

#[test]
fn a_controller_is_utf8_whatever_the_file_was() {
    let text = b"HOA: v1 Start: 0 AP: 1 \"caf\xe9\" controllable-AP: 0 Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--";
    let mut machine = Vec::new();
    solve(read(text).unwrap()).write_hoa_controller(&mut machine, &Options::new()).unwrap();
    assert!(String::from_utf8(machine).unwrap().contains("\"café\""));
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
