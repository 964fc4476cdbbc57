//! Streams that hold the parts of one formula.

use muller::{Error, Options, Reader, Result};

use crate::aiger::Aiger;
use crate::common::Rng;
use crate::{read, solve, written};

const SIGNALS: &str = r#"AP: 5 "i" "a" "b" "c" "d" controllable-AP: 1 2 3 4"#;

fn part(body: &str) -> String {
    format!("HOA: v1 Start: 0 {SIGNALS} Acceptance: 0 t --BODY-- {body} --END--\n")
}

fn always(label: &str) -> String {
    part(&format!("State: 0 [{label}] 0"))
}

fn reader(stream: &str) -> Reader<'_> {
    Reader::from_buffer(stream.as_bytes(), "in", &Options::new()).unwrap()
}

fn verdict(parts: &[String]) -> Result<bool> {
    reader(&parts.concat()).is_realizable(&Options::new())
}

#[test]
fn the_parts_give_the_verdict_of_the_whole() {
    for (labels, expected) in [
        (&["1", "!0|!2"][..], true),
        (&["1", "0", "3"], false),
        (&["1&3", "2&3"], true),
        (&["1", "!1"], false),
        (&["1&2|!1&!2", "1&!2|!1&2"], false),
        (&["1&2|!1&!2", "0&2|!0&!2"], true),
    ] {
        let parts: Vec<_> = labels.iter().copied().map(always).collect();
        assert_eq!(verdict(&parts).unwrap(), expected, "{labels:?}");
    }
    let shared = verdict(&[always("0&1|!0&!1"), always("0&!1|!0&1")]).unwrap_err().to_string();
    assert!(shared.contains("parts 1 and 2 both speak of the output \"a\""), "{shared}");
    let torn = verdict(&[always("1"), always("1").replace("AP: 1 2", "AP: 2")]).unwrap_err().to_string();
    assert!(torn.contains("\"a\" is an input of part 2 and an output of another"), "{torn}");
}

#[test]
fn a_part_that_was_aborted_or_is_missing_gives_no_verdict() {
    let (good, aborted) = (always("1"), always("0").replace("--END--", "--ABORT--"));
    for (stream, fault) in [
        (format!("{good}{aborted}"), "in:2:1: part 2 was aborted"),
        (format!("{aborted}{good}"), "in:1:1: part 1 was aborted"),
        (format!("REALIZABLE\n{good}UNREALIZABLE\n"), "in:3:1: part 2 is missing"),
        (format!("UNREALIZABLE\nREALIZABLE\n{good}"), "in:1:1: part 1 is missing"),
        (format!("{good}{}", good.replace("--END--", "")), "--END--"),
    ] {
        let error = verdict(&[stream]).unwrap_err();
        assert!(matches!(error, Error::Parse { .. }) && error.to_string().contains(fault), "{error}");
    }
    let stream = format!("UNREALIZABLE\n{}REALIZABLE\n{good}", always("0"));
    let (mut reader, options) = (reader(&stream), Options::new());
    assert_eq!((reader.count_parts(&options).unwrap(), reader.is_realizable(&options).unwrap()), (2, false));
    reader.skip_game(&options).unwrap();
    assert_eq!((reader.count_parts(&options).unwrap(), reader.is_realizable(&options).unwrap()), (1, true));
}

#[test]
fn the_machine_of_the_whole_keeps_to_the_state_limit() {
    let clock = |output: usize, period: usize| {
        let state = |state| {
            format!(
                "State: {state} [{}{output}] {} ",
                ["", "!"][usize::from(state > 0)],
                (state + 1) % period
            )
        };
        part(&(0..period).map(state).collect::<String>())
    };
    let stream = clock(1, 3) + &clock(2, 5);
    let machine =
        |limit| written(|out| reader(&stream).write_hoa_controller(out, &Options::new().state_limit(limit)));
    assert!(machine(15).unwrap().contains("States: 15\n"));
    assert!(matches!(machine(14), Err(Error::Limit(_))));
}

/// A safety automaton: for each state and letter, the next state. Bit j of a letter is signal j.
type Table = Vec<[Option<usize>; 32]>;

/// One that speaks of the input and of `own`, and may tie an output to a constant or to another.
fn random_table(own: usize, rng: &mut Rng) -> Table {
    let (tied, other, sign, ties) = (3 + rng.below(2), 1 + rng.below(5), rng.below(2), rng.percent(70));
    let obeys = |letter: usize| !ties || other == tied || (letter >> tied ^ letter >> other) & 1 == sign;
    let row = |_| {
        let targets = [(); 4].map(|()| rng.percent(75).then(|| rng.below(2)));
        std::array::from_fn(|letter| {
            targets[(letter & 1) + 2 * (letter >> own & 1)].filter(|_| obeys(letter))
        })
    };
    (0..2).map(row).collect()
}

fn text(table: &Table) -> String {
    let edge = |(letter, target): (usize, &Option<usize>)| {
        let literals: Vec<_> = (0..5).map(|j| format!("{}{j}", ["!", ""][letter >> j & 1])).collect();
        target.map(|target| format!("[{}] {target} ", literals.join("&")))
    };
    let state = |(state, row): (usize, &[_; 32])| {
        format!("State: {state} {}", row.iter().enumerate().filter_map(edge).collect::<String>())
    };
    part(&table.iter().enumerate().map(state).collect::<String>())
}

#[test]
fn random_parts_agree_with_their_product() {
    let (mut rng, options, mut seen) = (Rng::new(21), Options::new().effort(1), [0; 2]);
    for _ in 0..250 {
        let tables = [1, 2].map(|own| random_table(own, &mut rng));
        let step = |state: usize, letter: usize| {
            Some(tables[0][state % 2][letter]? + 2 * tables[1][state / 2][letter]?)
        };
        let product: Table = (0..4).map(|state| std::array::from_fn(|letter| step(state, letter))).collect();
        let stream = text(&tables[0]) + &text(&tables[1]);
        let realizable = match reader(&stream).is_realizable(&options) {
            Err(Error::Unsupported(message)) if message.contains("both speak") => continue,
            other => other.unwrap(),
        };
        assert_eq!(realizable, solve(read(text(&product)).unwrap()).is_realizable().unwrap(), "{stream}");
        seen[usize::from(realizable)] += 1;
        if !realizable {
            continue;
        }
        let circuit = Aiger::parse(
            written(|out| reader(&stream).write_aiger(false, out, &options)).unwrap().as_bytes(),
        );
        let (mut reached, mut next) = (vec![(0, 0)], 0);
        while let Some(&(state, memory)) = reached.get(next) {
            next += 1;
            for input in [false, true] {
                let (outputs, memory) = circuit.step([input].into_iter(), memory);
                let letter = outputs.iter().rfold(0, |bits, &bit| bits << 1 | usize::from(bit)) << 1
                    | usize::from(input);
                let pair =
                    (step(state, letter).unwrap_or_else(|| panic!("the circuit breaks {stream}")), memory);
                if !reached.contains(&pair) {
                    reached.push(pair);
                }
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 25), "{seen:?}");
}
