//! Explanations and drawings.

use muller::{ConditionKind, Game, Options, Parity, Player, Solution, Vertex};

use crate::common::is_max;
use crate::{coloured, read, small, solved, text};

const FAULTY_LIFT: &str = include_str!("../../examples/games/patrol-faulty-lift.muller");

fn explain(solution: &Solution, vertex: Option<Vertex>) -> String {
    text(|out| solution.write_explanation(vertex, out, &Options::new()))
}

fn draw(game: Game, set: Option<usize>) -> String {
    text(|out| solved(game).write_drawing(set, out, &Options::new()))
}

/// The vertices on the line that starts with `label`, unless some were left out.
fn path(explanation: &str, label: &str) -> Option<Vec<Vertex>> {
    let line = explanation.lines().find_map(|line| line.strip_prefix(label))?;
    line.split("->").map(|vertex| vertex.trim().parse().ok()).collect()
}

#[test]
fn sample_plays_are_plays_that_the_winner_wins() {
    let mut loops = 0;
    for seed in 0..800 {
        let game = if seed % 2 == 0 { small(seed / 2, 7).game() } else { coloured(seed / 2) };
        let solution = solved(game.clone());
        let (explanation, winner) = (explain(&solution, Some(0)), solution.winners()[0]);
        assert!(explanation.starts_with(&format!("Player {winner} wins from vertex 0.")));
        let Some(cycle) = path(&explanation, "  for ever:") else { continue };
        let play = [path(&explanation, "  first:").unwrap_or(vec![0]), cycle[1..].to_vec()].concat();
        assert!(play[0] == 0 && cycle.first() == cycle.last(), "{explanation}");
        assert!(
            play.windows(2).all(|edge| game.successors(edge[0]).unwrap().contains(&edge[1])),
            "{explanation}"
        );
        let is_cycle =
            |set: &[Vertex]| set.iter().all(|v| cycle.contains(v)) && cycle.iter().all(|v| set.contains(v));
        let priorities = cycle.iter().map(|&vertex| game.priority(vertex).unwrap());
        let zero_wins = match game.condition_kind() {
            ConditionKind::Explicit => game.winning_sets().any(is_cycle),
            ConditionKind::Parity => {
                let parity = game.parity().unwrap();
                let deciding = if is_max(parity) { priorities.max() } else { priorities.min() };
                (deciding.unwrap() % 2 == 0) == matches!(parity, Parity::MaxEven | Parity::MinEven)
            }
            _ => continue,
        };
        assert_eq!(zero_wins, winner == Player::Zero, "{explanation}");
        loops += 1;
    }
    assert!(loops > 300, "{loops}");
}

#[test]
fn the_reasons_use_the_files_names() {
    let cases = [
        (FAULTY_LIFT, "Player 1 can avoid 2 \"roof\" for ever"),
        (
            include_str!("../../examples/games/arbiter.muller"),
            "Set 1 is {0 \"idle\", 1 \"grant A\", 2 \"grant B\", 4 ",
        ),
        (include_str!("../../examples/games/matches.muller"), "starts by moving to 31 \"3 left, your turn\""),
        (
            include_str!("../../examples/games/lossy-channel.pg"),
            "loop is 2, at 3 \"delivered\", and that is even",
        ),
        ("muller v1; 5 1 5,7; 7 0 7; win 5;", "player 1 can leave: from 5 to 7."),
        ("muller v1; 5 0 5; 7 0 7; win 5;", "Player 1 wins from vertex 7."),
        ("muller v1; 0 0 \"\\u001b[2J\";", "dead end 0 \"\\u{1b}[2J\""),
        ("muller v1;", "The game has no vertex."),
    ];
    for (game, words) in cases {
        let explanation = explain(&solved(read(game)), None);
        assert!(explanation.contains(words), "{explanation}");
    }
}

#[test]
fn drawings_show_owners_regions_and_the_witness() {
    let drawing = draw(read("muller v1; 4 0 9; 9 1 4,9; 11 0 11; win 4,9; win 11;"), None);
    for line in [
        r##"4 [shape=ellipse, fillcolor="#fbd9b0", label="4\n(avoided)", peripheries=2"##,
        r##"9 [shape=box, fillcolor="#fbd9b0", label="9"];"##,
        r##"11 [shape=ellipse, fillcolor="#bfdcf5", label="11"];"##,
        "trap in winning set 0",
        "    9;\n  }",
        "  9 -> 4;",
    ] {
        assert!(drawing.contains(line), "{line} in {drawing}");
    }
    let drawing = draw(read("parity 2; 0 2 0 0,1; 1 1 0 1;"), None);
    assert!(
        drawing.contains("0\\npriority 2")
            && drawing.contains("0 -> 0 [penwidth")
            && drawing.contains("0 -> 1;")
    );
}

#[test]
fn names_stay_text_in_drawings() {
    let mut game = read("muller v1; 0 0 0;");
    game.set_name(0, "\"]; evil -> \\N &lt;\n").unwrap();
    assert!(draw(game, None).contains(r#"label="0: \"]; evil -> \\N &amp;lt;\n"]"#));
}
