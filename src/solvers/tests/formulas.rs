//! The techniques that the shape of the formula allows.

use super::*;
use crate::{Error, Term};

/// The edges of a loop that a random walk closes, and of up to two more that it meets.
fn some_loop(dice: &mut Dice, sketch: &Sketch) -> Vec<usize> {
    let (mut edges, mut at) = (Vec::<usize>::new(), dice.below(sketch.owners.len() as u32));
    for _ in 0..1 + dice.below(14) {
        let out = Vec::from_iter((0..sketch.edges.len()).filter(|&edge| sketch.edges[edge].0 == at));
        let Some(&edge) = out.get(dice.below(out.len().max(1) as u32) as usize) else { break };
        edges.push(edge);
        at = sketch.edges[edge].1;
    }
    let first = edges.iter().position(|&edge| sketch.edges[edge].0 == at);
    edges.split_off(first.unwrap_or(0))
}

#[test]
fn formulas_that_list_their_loops_go_to_the_explicit_solver() {
    let (mut listed, mut rejected) = (0, 0);
    run(4000, [], |dice| {
        let (size, on_edges) = (1 + dice.below(6), dice.one_in(3));
        let mut sketch = Sketch::ring(dice, size, 3);
        sketch.spoil(dice);
        for (number, edge) in (0..).zip(&mut sketch.edges) {
            edge.2.push(if on_edges { number } else { edge.0 });
        }
        let own = if on_edges { sketch.edges.len() as u32 } else { size };
        let mut terms = Vec::new();
        for set_colour in own..own + 1 + dice.below(8) {
            let set = Vec::from_iter(some_loop(dice, &sketch).iter().map(|&edge| sketch.edges[edge].2[0]));
            let mut literals = Vec::from_iter(set.iter().map(|colour| format!("Inf({colour})")));
            if dice.one_in(2) {
                literals.extend(
                    (0..own).filter(|other| !set.contains(other)).map(|other| format!("Fin({other})")),
                );
            } else {
                sketch
                    .edges
                    .iter_mut()
                    .filter(|edge| set.contains(&edge.2[0]))
                    .for_each(|edge| edge.2.push(set_colour));
                literals.push(format!("Fin(!{set_colour})"));
            }
            if dice.one_in(8) {
                let (place, colour) =
                    (dice.below(literals.len() as u32) as usize, dice.below(set_colour + 1));
                let kinds = ["Inf(", "Fin(", "Inf(!", "Fin(!"].map(|kind| format!("{kind}{colour})"));
                let other = kinds.get(dice.below(5) as usize).map_or("t", String::as_str).to_owned();
                if dice.one_in(2) { literals[place] = other } else { literals.push(other) }
            }
            terms.push(dice.join(literals, "&"));
        }
        if dice.one_in(3) {
            let sink = sketch.vertex(Player::One);
            sketch.edge(sink, sink, &[99]);
            let colours = sketch.edges[0].2.clone();
            sketch.edge(sketch.edges[0].0, sink, &colours);
            terms.push("Inf(99)".into());
        }
        let (formula, swap) = (dice.join(terms, "|"), dice.one_in(2));
        let solution = verified(&sketch.game(dice, &formula, swap));
        if solution.outcome().listing().is_some() {
            listed += 1;
            let certificate = listed_certificate(&solution);
            rejected += (0..3).filter(|_| is_rejected_after_a_change(dice, &solution, &certificate)).count();
        }
    });
    assert!((1500..3800).contains(&listed), "{listed}");
    assert!((listed..3 * listed).contains(&rejected), "{rejected} of 3 * {listed}");
}

fn listed_certificate(solution: &Solution) -> Vec<u8> {
    let mut certificate = Vec::new();
    solution.write_certificate(&mut certificate, &Options::new().state_limit(0)).unwrap();
    assert!(certificate.starts_with(b"certificate v2 listed;"));
    assert_eq!(solution.game().verify(&certificate, "listed", &Options::new()).unwrap(), solution.winners());
    certificate
}

/// A certificate that is still accepted must give the changed game's winners.
fn is_rejected_after_a_change(dice: &mut Dice, solution: &Solution, certificate: &[u8]) -> bool {
    let mut game = solution.game().clone();
    let [from, to] = [(); 2].map(|()| dice.below(game.vertex_count() as u32));
    let (edge, mut terms) = (dice.below(game.edge_count() as u32), game.formula().unwrap().terms().to_vec());
    let (place, colour) = (dice.below(terms.len() as u32) as usize, dice.below(12));
    match dice.below(6) {
        0 => {
            let (source, colours) = (game.edge(edge).unwrap().0, solution.game().edge_colours(edge).unwrap());
            game.add_coloured_edge(source, to, colours).unwrap();
        }
        1 => game.set_owner(from, game.owner(from).unwrap().opponent()).unwrap(),
        2 => game.add_vertex_colours(&[from], &[colour]).unwrap(),
        3 => game.set_edge_colours(edge, &[colour]).unwrap(),
        _ => {
            terms[place] = if dice.one_in(2) { terms[place].dual() } else { terms[place] };
            if !terms[place].is_operator() && dice.one_in(2) {
                terms[place] =
                    [Term::True, Term::False, Term::Inf(colour), Term::Fin(colour)][dice.below(4) as usize];
            }
            game.set_formula(Formula::from_terms(&terms).unwrap()).unwrap();
        }
    }
    match game.verify(certificate, "listed", &Options::new()) {
        Ok(winners) => assert_eq!(winners, verified(&game).winners()),
        Err(Error::Rejected(_)) => return true,
        Err(error) => panic!("{error}"),
    }
    false
}

/// A formula on the colours of the range, once each, with a spine as long as it is wide or with none.
fn formula(dice: &mut Dice, colours: std::ops::Range<u32>, is_deep: bool) -> String {
    if colours.len() == 1 {
        return format!("{}({})", ["Inf", "Fin"][dice.below(2) as usize], colours.start);
    }
    let middle = colours.start + 1 + dice.below((colours.len() as u32 - 1).min(if is_deep { 3 } else { 99 }));
    let parts = [colours.start..middle, middle..colours.end].map(|part| formula(dice, part, is_deep));
    // An operator that the idle colours satisfy keeps most of the formula alive.
    let idle = |part: &String| Formula::parse(part).unwrap().accepts(&[&[]]).unwrap();
    let is_and = if dice.one_in(8) { dice.one_in(2) } else { idle(&parts[0]) };
    dice.join(parts, if is_and { "&" } else { "|" })
}

#[test]
fn small_components_read_excerpts_of_a_long_formula() {
    run(600, [(Technique::Excerpts, 300)], |dice| {
        let (colours, is_deep, mut sketch) = (8 + dice.below(60), dice.one_in(2), Sketch::default());
        for _ in 0..30 {
            let vertex = sketch.vertex(if dice.one_in(2) { Player::Zero } else { Player::One });
            for _ in 0..1 + dice.below(3) {
                sketch.edge(vertex, vertex, &[dice.below(colours), dice.below(colours)]);
            }
        }
        // The last conjunct keeps the condition from being parity as a whole.
        let text = format!("{} & (Fin(0) | Inf(1)) & (Fin(2) | Inf(3))", formula(dice, 0..colours, is_deep));
        verified(&sketch.game(dice, &text, false));
    });
}
