//! What the statistics count.

use muller::{Error, Family, Game, Options, Player, Statistics};

fn patches() -> Game {
    Game::generate(Family::Patches, 20_000, 1, &Options::new()).unwrap()
}

fn values<const N: usize>(statistics: &Statistics, names: [&str; N]) -> [u64; N] {
    names.map(|name| statistics.get(name).unwrap())
}

#[test]
fn solving_again_counts_what_is_reused() {
    let (mut game, options) = (patches(), Options::new());
    let (names, count) = (["solves", "solved_vertices", "reused_vertices"], game.vertex_count() as u64);
    assert_eq!(game.statistics(), Statistics::default());
    assert_eq!(values(&game.solve(&options).unwrap().statistics(), names), [1, count, 0]);
    assert_eq!(values(&game.solve(&options).unwrap().statistics(), names), [0, 0, count]);
    let new = game.add_vertex(Player::Zero).unwrap();
    game.add_edge(new, 0).unwrap();
    game.decide(new, &options).unwrap();
    let [solves, solved, reused] = values(&game.statistics(), names);
    assert_eq!((solves, reused), (2, 2 * count));
    assert!((count + 1..count + 8).contains(&solved));
}

#[test]
fn the_peak_is_the_least_budget_that_suffices() {
    let [peak] = values(&patches().solve(&Options::new()).unwrap().statistics(), ["peak_bytes"]);
    patches().solve(&Options::new().memory_budget(peak as usize)).unwrap();
    let mut game = patches();
    assert!(matches!(game.solve(&Options::new().memory_budget(peak as usize - 1)), Err(Error::OverBudget)));
    assert_eq!(game.statistics().get("solves"), Some(1));
}

#[test]
fn threads_share_the_switches_and_the_tallies() {
    let tally =
        |options: Options| values(&patches().solve(&options).unwrap().statistics(), ["small_sets.runs"])[0];
    assert_eq!(tally(Options::new()), patches().winning_set_count() as u64);
    assert_eq!(tally(Options::new().threads(3)), tally(Options::new()));
    assert_eq!(tally(Options::new().threads(3).switch_off("small_sets").unwrap()), 0);
}

#[test]
fn an_unknown_name_lists_the_known_ones_and_a_retired_one_is_accepted() {
    let message = Options::new().switch_off("magic").unwrap_err().to_string();
    assert!(message.contains("magic") && Options::techniques().all(|name| message.contains(name)));
    let retired = Options::new().switch_off("memo").unwrap().switch_off("duties").unwrap();
    let cost = |options| patches().solve(options).unwrap().statistics();
    assert_eq!(cost(&retired), cost(&Options::new()));
}

#[test]
fn the_manual_has_every_name() {
    let page = include_str!("../../docs/statistics.md");
    for (name, _) in Statistics::default().iter() {
        let name = name.split('.').next().unwrap();
        assert!(page.contains(&format!("| `{name}` |")), "docs/statistics.md lacks {name}");
    }
}
