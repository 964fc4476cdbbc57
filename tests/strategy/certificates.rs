//! The checker accepts what the solvers prove, and never a wrong winner.

use muller::{DeadEnds, Error, Family, Formula, Game, Options, Player};

use crate::common::{Rng, Small, mcnaughton};
use crate::{coloured, read, small, solved, text};

fn certificate(game: &Game) -> String {
    text(|out| solved(game.clone()).write_certificate(out, &Options::new()))
}

fn verify(game: &Game, certificate: &str) -> muller::Result<Vec<Player>> {
    game.verify(certificate.as_bytes(), "certificate", &Options::new())
}

/// Returns whether the certificate was accepted.
fn accepts_only(winners: &[Player], game: &Game, certificate: &str) -> bool {
    match verify(game, certificate) {
        Ok(proved) => assert_eq!(proved, winners, "{game:?}\n{certificate}"),
        Err(Error::Rejected(_) | Error::Parse { .. }) => return false,
        Err(other) => panic!("{other}"),
    }
    true
}

fn alter_game(game: &mut Small, rng: &mut Rng) {
    let (vertex, other) = (rng.below(game.owners.len()), rng.below(game.owners.len()));
    let set = rng.below(game.sets.len() + 1);
    match rng.below(8) {
        0 | 1 => game.owners[vertex] = game.owners[vertex].opponent(),
        2 => game.dead_ends = [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)],
        3 | 4 if set < game.sets.len() => game.sets[set] ^= 1 << vertex,
        3 | 4 => game.sets.push(game.walk(rng)),
        _ => game.successors[vertex] ^= 1 << other,
    }
}

/// Changes a digit, or drops, moves or copies a word or a statement. The copy may come from `donor`.
fn alter_text(certificate: &str, donor: &str, rng: &mut Rng) -> String {
    let separator = [' ', '\n'][rng.below(2)];
    let split = |text: &str| text.replace(';', " ;").split(separator).map(String::from).collect::<Vec<_>>();
    let (mut pieces, donated) = (split(certificate), split(donor));
    let (from, to) = (rng.below(pieces.len()), rng.below(pieces.len()));
    match rng.below(5) {
        0 => pieces[from].clear(),
        1 => pieces.swap(from, to),
        2 => pieces.insert(to, donated[rng.below(donated.len())].clone()),
        3 => pieces[to] = donated[to.min(donated.len() - 1)].clone(),
        _ => pieces[to] = pieces[to].replacen(|c: char| c.is_ascii_digit(), &rng.below(7).to_string(), 1),
    }
    pieces.join(&separator.to_string())
}

#[test]
fn certificates_prove_the_oracles_winners() {
    for seed in 0..6000 {
        let game = small(seed, 8);
        assert_eq!(verify(&game.game(), &certificate(&game.game())).unwrap(), mcnaughton(&game), "{game:?}");
    }
}

#[test]
fn certificates_of_the_families_are_accepted_and_linear() {
    for &family in Family::ALL {
        let game =
            Game::generate(family, if family == Family::Powerset { 9 } else { 120 }, 5, &Options::new())
                .unwrap();
        let certificate = certificate(&game);
        assert_eq!(verify(&game, &certificate).unwrap(), solved(game.clone()).winners(), "{family}");
        let size = game.vertex_count() + game.winning_sets().map(|set| set.len() + 3).sum::<usize>();
        assert!(certificate.split_whitespace().count() <= 2 * size + 10, "{family}");
    }
}

/// The best forgery is the true proof for a game that is nearly the same.
#[test]
fn no_change_of_game_or_certificate_proves_a_wrong_winner() {
    let (mut wrong_claims, mut accepted) = (0, 0);
    for seed in 0..3000 {
        let (original, rng) = (small(seed, 6), &mut Rng::new(!seed));
        let (proof, claimed) = (certificate(&original.game()), mcnaughton(&original));
        for _ in 0..12 {
            let mut altered = original.clone();
            (0..1 + rng.below(2)).for_each(|_| alter_game(&mut altered, rng));
            let (game, winners) = (altered.game(), mcnaughton(&altered));
            accepted += usize::from(accepts_only(&winners, &game, &proof));
            if winners != claimed {
                wrong_claims += 1;
                let honest = certificate(&game);
                for _ in 0..10 {
                    accepts_only(&winners, &game, &alter_text(&proof, &honest, rng));
                    accepts_only(&winners, &game, &alter_text(&honest, &proof, rng));
                }
            }
        }
    }
    assert!(wrong_claims > 4000 && accepted > 4000, "{wrong_claims} {accepted}");
}

#[test]
fn coloured_certificates_are_accepted_and_cannot_be_forged() {
    let mut wrong_claims = 0;
    for seed in 0..1500 {
        let (mut game, rng) = (coloured(seed), &mut Rng::new(!seed));
        let (proof, claimed) = (certificate(&game), solved(game.clone()));
        assert_eq!(proof.starts_with("paritysol"), seed % 5 == 0);
        assert_eq!(verify(&game, &proof).unwrap(), claimed.winners());
        for _ in 0..6 {
            let [vertex, other] = [(); 2].map(|()| rng.below(game.vertex_count()) as u32);
            match rng.below(3) {
                0 => game.add_edge(vertex, other),
                _ if seed % 5 == 0 => game.set_priority(vertex, other.into()),
                _ => game.set_vertex_colours(vertex, &[other]),
            }
            .unwrap();
            let (solution, honest) = (solved(game.clone()), certificate(&game));
            wrong_claims += usize::from(solution.winners() != claimed.winners());
            for forged in [alter_text(&proof, &honest, rng), alter_text(&honest, &proof, rng), proof.clone()]
            {
                accepts_only(solution.winners(), &game, &forged);
            }
        }
    }
    assert!(wrong_claims > 1000, "{wrong_claims}");
}

/// Applies each edit to a valid certificate, and expects the words of the complaint.
fn check_faults(game: &Game, valid: &str, faults: &[(&str, &str, &str)]) {
    verify(game, valid).unwrap();
    for &(before, after, complaint) in faults {
        assert!(valid.contains(before), "{before}");
        match verify(game, &valid.replacen(before, after, 1)) {
            Err(Error::Rejected(message)) => assert!(message.contains(complaint), "{after}: {message}"),
            other => panic!("{after}: {other:?}"),
        }
    }
}

#[test]
fn each_fault_for_player_zero_is_named() {
    let game = read(
        "muller v1; 10 0 11 \"a\"; 11 1 10,12; 12 0 10,13; 13 1 12; 14 0 10; 15 1;
         win 10,11; win 10,11,12; win 13; win 12,13;",
    );
    let valid = "certificate v1 explicit; win0 10 11 12 13 14; win1 15;
        hold 0 from 10: 11 10>11; hold 3 from 12: 13 12>13; hold 1 from 12: 10@0 12>10 11 10>11;
        reach 10@1 13 14>10; concede;";
    let faults = [
        ("win1 15", "win1", "vertex 15 is given no winner"),
        ("win1 15", "win1 15 10", "vertex 10 \"a\" is given a winner twice"),
        ("win1 15", "win1 16", "vertex 16 is not in the game"),
        ("win1 15", "win1 _5", "vertex _5 is not in the game"),
        ("hold 3", "hold 4", "set 4 is not in the game"),
        ("explicit", "unfolded", "another kind of game"),
        ("from 10", "from 14", "set 0 is not shown held: vertex 14 is outside"),
        ("11 10>11;", "11 10>11 14>10;", "vertex 14 is outside"),
        ("11 10>11;", "11;", "vertex 10 \"a\" is not joined"),
        ("12>10 11 10>11", "12>10", "set 1 is not shown held: vertex 11 is not joined"),
        ("11 10>11;", "11>10 10>11;", "vertex 11 is given a move"),
        ("11 10>11;", "11 10;", "is given no move"),
        ("11 10>11;", "11 10>10;", "has no such edge"),
        ("11 10>11;", "10>11 11;", "moves to a vertex that is not derived"),
        ("10@0 12>10 11", "10@0 11 12>10", "vertex 11 has a successor that is not derived"),
        ("reach", "hold 2 from 13:; reach", "vertex 13 has no rule"),
        ("reach", "hold 2 from 13: 13; reach", "vertex 13 has no successor"),
        ("10@0", "10@1", "not yet shown held"),
        ("10@0", "12@3", "no subset"),
        ("10@0", "12@0", "lacks it"),
        ("10@1", "10@0", "vertex 10 \"a\" relies on a set with an exit"),
        (" 14>10", "", "vertex 14 is claimed for player 0 but not derived"),
        ("14>10", "14>10 15", "vertex 15 has no successor"),
        ("14; win1", "; win1 14", "vertex 14 is derived but not claimed"),
    ];
    check_faults(&game, valid, &faults);
    for (reach, before, after, complaint) in [
        ("10@1 13", "14; win1", "; win1 14", "vertex 14 lets player 0 leave"),
        ("10@1 14>10", "13 14; win1", "14; win1 13", "vertex 13 has no successor in it"),
    ] {
        let message = verify(&game, &valid.replace("10@1 13 14>10", reach).replace(before, after))
            .unwrap_err()
            .to_string();
        assert!(message.contains(complaint), "{message}");
    }
}

#[test]
fn each_fault_for_player_one_is_named() {
    let game = read(
        "muller v1; 0 0 1,2; 1 1 0,3; 2 0 0,3; 3 1 2,3; 4 1 4; win 0,1; win 0; win 0,1,2; win 2,3; win 0,1,2,3; win 4;",
    );
    let valid = "certificate v1 explicit; win0 4; win1 0 1 2 3; hold 5 from 4: 4; reach 4@5; concede 0;
        refute 1 stuck 0; refute 2 subset 0; refute 3 trap 3; refute 4 trap 3;";
    let faults = [
        (
            "4; win1 0 1 2 3; hold 5 from 4: 4; reach 4@5",
            "; win1 0 1 2 3 4; reach",
            "set 5 lies in player 1's region and is not refuted",
        ),
        ("concede 0", "concede 0 5", "set 5 is conceded, but has no exit"),
        ("concede 0", "concede 0 0", "set 0 is conceded twice"),
        ("concede 0", "concede", "set 0 is not conceded"),
        ("stuck 0", "stuck 4", "vertex 4 is not stuck in set 1"),
        ("subset 0", "stuck 1", "vertex 1 is not stuck in set 2"),
        ("stuck 0", "subset 0", "set 0 is not a subset of set 1"),
        ("4 trap 3", "4 subset 0", "set 0 is not a subset of set 4 with no exit"),
        ("3 trap 3", "3 trap", "the trap of set 3 is empty"),
        ("3 trap 3", "3 trap 2 3", "no proper subset"),
        ("3 trap 3", "3 trap 4", "no proper subset"),
        ("3 trap 3", "3 trap 2", "vertex 2 lets player 0 leave"),
        ("4 trap 3", "4 trap 1", "vertex 1 has no successor in it"),
    ];
    check_faults(&game, valid, &faults);

    // Player 0 holds {0, 1}, so player 1 has to go on to 2 and back, and then the play sees all three.
    let game = read("muller v1; 0 0 1; 1 1 0,2; 2 1 0; win 0,1; win all;");
    let forged = "certificate v1 explicit; win0; win1 0 1 2; reach; concede 0; refute 1 trap 0 1;";
    assert!(verify(&game, forged).unwrap_err().to_string().contains("set 0 lies in the trap of set 1"));
}

#[test]
fn each_fault_in_unfolded_plays_is_named() {
    let mut game = read("muller v1; 0 0 0,1; 1 1 0,1; 2 1 2;");
    game.set_formula(Formula::buchi(0).unwrap()).unwrap();
    game.set_vertex_colours(1, &[0]).unwrap();
    let valid = "certificate v1 unfolded; win0 0 1; win1 2;
        plays0 0 1; node 0 at 0 by 1: 1; node 1 at 1: 0 1; plays1 0; node 0 at 2 by 0: 0;";
    let faults = [
        ("plays0 0 1", "plays0 0", "no play from vertex 1"),
        ("plays0 0 1", "plays0 0 1 2", "no node 2"),
        ("node 1", "node 2", "node 1 of player 0 is missing"),
        (" by 1", "", "at vertex 0, chooses no edge"),
        ("by 1", "by 2", "an edge that it lacks"),
        ("at 1:", "at 1 by 0:", "no choice"),
        (": 0 1;", ": 1;", "at vertex 1, does not follow"),
        (": 0 1;", ": 1 1;", "from vertex 1 to vertex 0"),
        (": 0 1;", ": 0 4294967297;", "from vertex 1 to vertex 1"),
        ("by 1: 1", "by 0: 0", "vertex 0"),
    ];
    check_faults(&game, valid, &faults);
}

#[test]
fn text_that_is_no_certificate_gets_its_place() {
    let game = read("muller v1; 0 0 0; win 0;");
    let valid = "\u{feff}# proof\r\nCertificate V1 explicit;\rwin0\t0; win1;\nhold 0 from 0 : 0 > 0; reach 0@0; concede;";
    assert_eq!(verify(&game, valid).unwrap(), [Player::Zero]);
    for (broken, complaint) in [
        (String::new(), "certificate:1:1: expected `certificate v1` or `paritysol`, found the end"),
        (valid.replace("V1", "v12"), "certificate:2:13: expected `v1` or `v2`"),
        (valid.replace("\t0", " 18446744073709551616"), "certificate:3:6: expected a number below 2^64"),
        (
            valid.replace("0@0", "0@\u{1b}"),
            "certificate:4:32: expected the number of a winning set, found `\\x1b;`",
        ),
        (format!("{valid} win0"), "certificate:4:44: expected `refute` or the end"),
    ] {
        let message = verify(&game, &broken).unwrap_err().to_string();
        assert!(message.starts_with(complaint), "{message}");
    }
    assert!(
        (0..valid.len())
            .all(|end| game.verify(&valid.as_bytes()[..end], "certificate", &Options::new()).is_err())
    );
}

#[test]
fn a_certificate_fits_the_game_written_to_a_file() {
    for seed in 0..300 {
        let game = if seed % 2 == 0 { small(seed, 6).game() } else { coloured(seed / 2 * 5 + 3) };
        // HOA has only one of the rules for dead ends, so its writer may add edges there.
        if seed % 2 == 1 && (0..game.vertex_count() as u32).any(|v| game.successors(v).unwrap().is_empty()) {
            continue;
        }
        let again =
            read(&text(|out| game.write_stream(muller::Format::for_game(&game), out, &Options::new())));
        assert_eq!(verify(&again, &certificate(&game)).unwrap(), solved(game).winners(), "{seed}");
    }
}

#[test]
fn limits_hold_for_writing_and_checking() {
    let game = Game::generate(Family::Nested, 40, 1, &Options::new()).unwrap();
    let proof = certificate(&game);
    let (mut refusals, mut successes) = (0, 0);
    for budget in (0..200).map(|step| step * step * 10) {
        let (options, mut again) = (Options::new().memory_budget(budget), Vec::new());
        let written = solved(game.clone()).write_certificate(&mut again, &options);
        match written.and_then(|()| game.verify(&again, "certificate", &options)) {
            Ok(_) => successes += usize::from(again == proof.as_bytes()),
            Err(error) => refusals += usize::from(matches!(error, Error::OverBudget)),
        }
    }
    assert!(refusals > 10 && successes > 10 && refusals + successes == 200, "{refusals} {successes}");
    assert!(matches!(
        game.verify(proof.as_bytes(), "certificate", &Options::new().terminate(|| true)),
        Err(Error::Interrupted)
    ));
}
