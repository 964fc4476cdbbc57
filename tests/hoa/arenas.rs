//! Spot's arenas, read and written.

use muller::{DeadEnds, Error, Format, Formula, Game, Options, Parity, Player, Result};

use crate::common::{Rng, Small, mcnaughton};
use crate::{random_acceptance, read, winners};

fn written(game: &Game) -> Result<String> {
    let mut text = Vec::new();
    game.write_stream(Format::Hoa, &mut text, &Options::new())?;
    Ok(String::from_utf8(text).unwrap())
}

fn arena(owners: &str, body: &str) -> String {
    let header = r#"HOA: v1 Start: 0 AP: 2 "a" "b" Alias: @never 1&!1 Acceptance: 1 Inf(0)"#;
    format!("{header} spot-state-player: {owners} --BODY-- {body} --END--")
}

#[test]
fn spots_player_one_wants_acceptance_and_loses_every_dead_end() {
    let choice = "State: 0 [t] 0 {0} [t] 1 State: 1";
    assert_eq!(winners(read(arena("1 0", choice)).unwrap()), "01");
    assert_eq!(winners(read(arena("1 1", choice)).unwrap()), "01");
    assert_eq!(winners(read(arena("0 0", choice)).unwrap()), "11");
}

#[test]
fn an_edge_that_no_letter_matches_does_not_exist() {
    let edges = |label| read(arena("1", &format!("State: 0 [{label}] 0"))).map(|game| game.edge_count());
    for (label, count) in [("f", 0), ("0&1&!0", 0), ("@never | f", 0), ("0&!0 | 1", 1), ("!f", 1), ("0&0", 1)]
    {
        assert_eq!(edges(label).unwrap(), count, "{label}");
    }
    for (label, count) in [("(0|1) & !0 & !1", 0), ("!(0 | !0)", 0), ("!@never & (0|1)", 1)] {
        match edges(label) {
            Ok(edges) => assert_eq!(edges, count, "{label}"),
            Err(error) => assert!(!cfg!(feature = "synthesis") && matches!(error, Error::Unsupported(_))),
        }
    }
}

#[test]
fn owners_outrank_controllable_propositions() {
    let game = read(arena("0 controllable-AP: 1", "State: 0 0 0 {0} 0")).unwrap();
    assert_eq!((game.vertex_count(), game.edge_count()), (1, 3));
    assert_eq!(crate::solve(game).is_realizable().ok(), None);
}

#[test]
fn the_text_of_a_parity_game() {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero, Player::One, Player::One]).unwrap();
    game.add_edges(&[1, 0, 0], &[0, 1, 2]).unwrap();
    game.set_priorities(0, &[7, 1 << 40, 3]).unwrap();
    game.set_name(1, "say \"hi\"\n\\n").unwrap();
    let text = written(&game).unwrap();
    let expected = "HOA: v1\nStates: 3\nStart: 0\nAP: 0\nacc-name: parity max even 3\n\
        Acceptance: 3 Inf(2) | (Fin(1) & Inf(0))\nspot-state-player: 1 0 0\n--BODY--\n\
        State: 0 {1}\n[t] 1\n[t] 2\nState: 1 \"say \\\"hi\\\"\n\\\\n\" {2}\n[t] 0\nState: 2 {1}\n--END--\n";
    assert_eq!(text, expected);
    assert_eq!(read(text).unwrap().name(1), game.name(1));
}

#[test]
fn explicit_games_keep_their_winners() {
    for seed in 0..600 {
        let small = Small::seeded(seed, 7);
        let expected: String = mcnaughton(&small).iter().map(Player::to_string).collect();
        let mut game = small.game();
        // Beyond 32 vertices the sets are spelt in another way.
        if seed % 2 == 0 {
            game.add_vertices(&[Player::Zero; 32]).unwrap();
        }
        assert!(winners(read(written(&game).unwrap()).unwrap()).starts_with(&expected), "seed {seed}");
    }
}

fn random_arena(rng: &mut Rng) -> Game {
    let mut game = Game::new();
    let count = 1 + rng.below(8);
    for _ in 0..count {
        game.add_vertex([Player::Zero, Player::One][rng.below(2)]).unwrap();
    }
    for _ in 0..rng.below(3 * count) {
        game.add_edge(rng.below(count) as u32, rng.below(count) as u32).unwrap();
    }
    game.set_dead_ends([DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)]);
    game
}

#[test]
fn parity_and_emerson_lei_games_keep_their_winners() {
    let rng = &mut Rng::new(1);
    for round in 0..1500 {
        let mut game = random_arena(rng);
        if round % 2 == 0 {
            game.set_parity([Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd][rng.below(4)])
                .unwrap();
            let priorities: Vec<_> = (0..game.vertex_count()).map(|_| rng.below(12) as u64).collect();
            game.set_priorities(0, &priorities).unwrap();
        } else {
            let high = [2, u32::MAX][rng.below(2)];
            let acceptance = random_acceptance(rng, 3).replace('2', &high.to_string());
            game.set_formula(Formula::parse(&acceptance).unwrap()).unwrap();
            let mut colours = || [0, 1, high].into_iter().filter(|_| rng.percent(25)).collect::<Vec<_>>();
            (0..game.vertex_count() as u32).for_each(|v| game.set_vertex_colours(v, &colours()).unwrap());
            (0..game.edge_count() as u32).for_each(|e| game.set_edge_colours(e, &colours()).unwrap());
        }
        let text = written(&game).unwrap();
        assert_eq!(winners(read(&text).unwrap()), winners(game), "{text}");
    }
}

#[test]
fn conditions_on_finite_plays_are_refused() {
    let mut game = random_arena(&mut Rng::new(2));
    game.set_vertex_colours(0, &[0]).unwrap();
    assert!(matches!(written(&game), Err(Error::Unsupported(why)) if why.contains("no condition")));
    game.set_safety(0).unwrap();
    assert!(matches!(written(&game), Err(Error::Unsupported(why)) if why.contains("safety")));
}

#[test]
fn ids_with_gaps_become_names_and_the_empty_game_goes_round() {
    let game = read(written(&read("muller v1; 0 0 70; 70 1 0; win all;").unwrap()).unwrap()).unwrap();
    assert_eq!((game.name(0), game.name(1)), (None, Some("70")));
    assert_eq!(read(written(&Game::new()).unwrap()).unwrap().vertex_count(), 0);
}
