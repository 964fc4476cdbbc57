//! The dialects of PGSolver's format: several priorities, `%` comments and vertices that are defined again.

use muller::{ConditionKind, DeadEnds, Error, Game, Options, Reader};

use crate::common::{Rng, Small, mcnaughton, members};
use crate::{Content, read};

#[track_caller]
fn refused(text: &str, expected: &str) {
    let error = read(text).unwrap_err();
    assert!(matches!(error, Error::Parse { .. }) && error.to_string().starts_with(expected), "{error}");
}

#[test]
fn player_zero_must_win_by_every_column_of_priorities() {
    for seed in 0..500 {
        let rng = &mut Rng::new(seed);
        let mut small = Small { dead_ends: DeadEnds::StuckLoses, ..Small::arena(rng, 6) };
        let (count, width, scale) =
            (small.owners.len(), 1 + rng.below(3), [1, 7, (1 << 40) + 1][rng.below(3)]);
        let rows: Vec<Vec<u64>> =
            (0..count).map(|_| (0..width).map(|_| scale * rng.below(5) as u64).collect()).collect();
        let wins =
            |set, column: usize| members(set).map(|vertex| rows[vertex][column]).max().unwrap() % 2 == 0;
        small.sets = (1..=small.all()).filter(|&set| (0..width).all(|column| wins(set, column))).collect();

        let (comma, end) = [(",", ";\n"), (",", "\n"), (" ,\n ", ";")][rng.below(3)];
        let list = |items: Vec<u64>| items.iter().map(u64::to_string).collect::<Vec<_>>().join(comma);
        let headers = [format!("parity {count}{end}"), format!("generalized-parity {count} {width}{end}")];
        let mut text = headers.get(rng.below(3)).cloned().unwrap_or_default();
        let first = rng.below(count);
        for vertex in (first..count).chain(0..first) {
            let successors = list(members(small.successors[vertex]).map(|to| 3 * to as u64).collect());
            text += &format!(
                "{} {} {} {successors}{end}",
                3 * vertex,
                list(rows[vertex].clone()),
                small.owners[vertex]
            );
        }
        let mut game = read(&text).unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_eq!(game.condition_kind() == ConditionKind::Parity, width == 1);
        assert_eq!(game.solve(&Options::new()).unwrap().winners(), mcnaughton(&small), "{text}");
    }
}

#[test]
fn the_colours_of_a_generalised_game_count_the_priorities_column_by_column() {
    let game = read("parity 2;\n0 0,0 0 1,2;\n1 8,3 1 0;\n2 1,3 1 0;\n").unwrap();
    assert_eq!([0, 1, 2].map(|vertex| game.vertex_colours(vertex).unwrap()), [[0, 3], [2, 4], [1, 4]]);
    let expected = muller::Formula::parse("(Inf(2) | (Fin(1) & Inf(0))) & (Fin(4) & Inf(3))").unwrap();
    assert_eq!(game.formula().unwrap(), &expected);
}

#[test]
fn every_vertex_has_as_many_priorities() {
    // The padding sends plain statements through the fast path.
    for padding in ["", "\n# and a comment at the end\n"] {
        for (text, expected) in [
            ("0 1,2 0 1;\n1 2 0 0;", "game:2:3: this vertex has 1 priority, but the first vertex has 2"),
            ("0 1 0 1;\n1 2,2 0 0;", "game:2:3: this vertex has 2 priorities, but the first vertex has 1"),
            (
                "generalized-parity 0 3;\n0 2 0 0;",
                "game:2:3: this vertex has 1 priority, but the header says 3",
            ),
            (
                "generalized-parity 0 0;\n0 2 0 0;",
                "game:2:3: this vertex has 1 priority, but the header says 0",
            ),
            ("generalized-parity 0;\n0 2 0 0;", "game:1:21: expected the number of priorities"),
            ("0 1,;", "game:1:5: expected a priority"),
        ] {
            refused(&format!("{text}{padding}"), expected);
        }
    }
}

#[test]
fn a_stream_mixes_both_headers_and_its_comments_hide_them() {
    let text = "% parity 7;\ngeneralized-parity 0 2; 0 1,2 0 0; % parity 7;\nparity 0; 0 1 0 0;\n\
        Generalised-parity 1 2; 0 2,2 0 1; 1 2,2 0 0;\n% the end";
    let options = Options::new().strict(true);
    for skipped in 0..3 {
        let mut reader = Reader::from_buffer(text.as_bytes(), "game", &options).unwrap();
        (0..skipped).for_each(|_| reader.skip_game(&options).unwrap());
        let game = reader.next_game(&options).unwrap();
        assert_eq!(
            (game.vertex_count(), game.parity().is_ok()),
            [(1, false), (1, true), (2, false)][skipped]
        );
        assert_eq!(reader.has_next(), skipped < 2);
    }
}

#[test]
fn a_percent_sign_begins_a_comment_outside_names() {
    let plain = read("parity 1;\n0 2 0 0,1 \"50% off\";\n1 1 1 0;\n").unwrap();
    assert_eq!(plain.name(0), Some("50% off"));
    for text in [
        "% a\nparity 1; % b\n0 2 0 0,1 \"50% off\"; % \"\n1 1 1 0;%",
        "%\r0 2 0 0,% 7\r1 \"50% off\" % ;\r1 1 1 0% 1",
        "parity % a\n1;\n0 % b\n2 % c\n0 % d\n0 % e\n,1 % f\n\"50% off\" % g\n;1 1 1 0;",
    ] {
        let game = read(text).unwrap();
        assert_eq!((Content::of(&game), game.notes()), (Content::of(&plain), &[][..]), "{text}");
        assert!(game.priorities().eq([2, 1]));
    }
    refused("muller v1;\n% a\n", "game:2:1: expected a vertex's id");
}

#[test]
fn the_last_definition_of_a_vertex_counts() {
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let (count, step, width) = (1 + rng.below(5), 1 + rng.below(2), 1 + rng.below(2));
        let line = |rng: &mut Rng, vertex: usize, bound: usize| {
            let priorities = (0..width).map(|_| rng.below(4).to_string()).collect::<Vec<_>>().join(",");
            let [first, second] = [(); 2].map(|()| step * rng.below(bound));
            let name = if rng.percent(50) { format!(" \"{}\"", rng.below(99)) } else { String::new() };
            format!("{} {priorities} {} {first},{second}{name};\n", step * vertex, rng.below(2))
        };
        // The definitions that are replaced may name vertices that do not exist.
        let mut vertices: Vec<_> = (0..1 + rng.below(4)).map(|_| rng.below(count)).collect();
        let replaced: String = vertices.iter().map(|&vertex| line(rng, vertex, count + 2)).collect();
        let kept: String = (0..count).map(|vertex| line(rng, vertex, count)).collect();
        let text = format!("start 0;\n{replaced}{kept}");
        let [mut game, mut plain] = [&text, &format!("start 0;\n{kept}")].map(|text| read(text).unwrap());
        assert_eq!(Content::of(&game), Content::of(&plain), "{text}");
        assert!(game.priorities().eq(plain.priorities()));
        let options = Options::new();
        assert_eq!(game.solve(&options).unwrap().winners(), plain.solve(&options).unwrap().winners());

        vertices.extend(0..count);
        let again = (0..).find(|&place| vertices[..place].contains(&vertices[place])).unwrap();
        assert_eq!(game.notes().iter().map(|note| note.line).collect::<Vec<_>>(), [again as u64 + 2]);
    }
}

#[test]
fn a_vertex_that_is_defined_again_is_noted_and_hides_no_fault() {
    let text = "parity 1;\n0 1 0 1;\n1 1 1 0;\n0 2 0 1;\n";
    let cause = "vertex 0 is defined twice, first on line 2; as in PGSolver, the last definition counts";
    assert_eq!(read(text).unwrap().notes()[0].to_string(), format!("game:4:1: note: {cause}"));
    let strict = Game::read_buffer(text.as_bytes(), "game", &Options::new().strict(true));
    assert_eq!(strict.unwrap_err().to_string(), format!("game:4:1: {cause}"));
    assert_eq!(read(text.replace("parity 1", "parity 3")).unwrap().notes().len(), 2);
    refused("0 1 0 7;\n0 1 0 8;", "game:2:7: vertex 8 is a successor, but is not defined");
}
