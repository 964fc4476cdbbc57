//! A machine's C file compiles alone, and makes the controller's moves.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use muller::{Formula, Game, Machine, Options, Player, Solution, Strategy, Vertex};

use crate::toolchain::{compiler, output, scratch};

/// Replays lines of an id, the edge to it, whether there is a move, its id and its edge. Then it prints names.
const REPLAY: &str = r#"
#define robot_DECLARATIONS_ONLY
#include "robot.c"
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **ids) {
    FILE *play = fopen("play", "r");
    unsigned long long id, move, steps = 0;
    unsigned edge, chosen_edge;
    int moves;
    robot_state robot;
    robot_reset(&robot);
    for (; fscanf(play, "%llu %u %d %llu %u", &id, &edge, &moves, &move, &chosen_edge) == 5; steps++) {
        if ((edge == robot_NO_EDGE ? robot_next(&robot, id) : robot_next_by_edge(&robot, id, edge)) != moves) break;
        if (moves && (robot.move != move || robot.chosen_edge != chosen_edge)) break;
    }
    printf("%llu", steps);
    for (int place = 1; place < count; place++) printf("|%s", robot_name(strtoull(ids[place], NULL, 10)));
    return fclose(play);
}
"#;

/// A play of player 0's controller from vertex 0 against random moves.
fn play(solution: &Solution, steps: usize) -> String {
    let (game, mut strategy) = (solution.game(), Strategy::new(solution, Player::Zero).unwrap());
    let mut exits = vec![Vec::new(); game.vertex_count()];
    (0..).zip(game.edges()).for_each(|(edge, (from, to))| exits[from as usize].push((edge, to)));
    let (mut text, mut random, mut at, mut by) = (String::new(), 1_u64, 0, None);
    for _ in 0..steps {
        let to = match by {
            Some(edge) => strategy.follow_edge(edge).unwrap(),
            None => strategy.next(at).unwrap(),
        };
        let (id, chosen) = (|vertex| game.id(vertex).unwrap(), strategy.chosen_edge());
        let [by_edge, chosen_edge] = [by, chosen].map(|edge| edge.unwrap_or(u32::MAX));
        writeln!(text, "{} {by_edge} {} {} {chosen_edge}", id(at), u8::from(to.is_some()), to.map_or(0, id))
            .unwrap();
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let exits = &exits[at as usize];
        let exit = chosen.zip(to).unwrap_or(exits[(random >> 33) as usize % exits.len()]);
        (by, at) = (Some(exit.0), exit.1);
    }
    text
}

/// How many steps of the play the compiled machine agrees with, and its names for `ids`.
fn replay(test: &str, machine: &Machine, play: &str, ids: &[u64]) -> String {
    let folder = scratch(test);
    let file = fs::File::create(folder.join("robot.c")).unwrap();
    machine.write_c_source("robot", file, &Options::new()).unwrap();
    fs::write(folder.join("main.c"), REPLAY).unwrap();
    fs::write(folder.join("play"), play).unwrap();
    let arguments = ["-std=c99", "-Wconversion", "robot.c", "main.c", "-o", "replay"];
    output(compiler().args(arguments).current_dir(&folder)).unwrap();
    output(Command::new(folder.join("replay")).args(ids.iter().map(u64::to_string)).current_dir(&folder))
        .unwrap()
}

/// The robot moves as a king, and has to visit all corners. In turn, one of two obstacles moves along the grid.
fn grid(side: i64) -> Game {
    let corners = [0, side - 1, side * side - side, side * side - 1];
    let near = move |cell: i64, reach: i64| {
        let offsets = (0..9).map(|k: i64| (k % 3 - 1, k / 3 - 1));
        let offsets = offsets.filter(move |(x, y)| (1..=reach).contains(&(x.abs() + y.abs())));
        let places = offsets.map(move |(x, y)| (cell % side + x, cell / side + y));
        places
            .filter(move |(x, y)| (0..side).contains(x) && (0..side).contains(y))
            .map(move |(x, y)| y * side + x)
    };
    let (mut game, mut states) = (Game::new(), Vec::new());
    game.set_formula(Formula::generalised_buchi(&[0, 1, 2, 3]).unwrap()).unwrap();
    let vertex = |game: &mut Game, states: &mut Vec<_>, (turn, robot, a, b): (i64, i64, i64, i64)| {
        let id = turn << 48 | robot << 32 | a.min(b) << 16 | a.max(b);
        let (vertex, is_new) = game.intern(id as u64, [Player::Zero, Player::One][turn as usize]).unwrap();
        states.extend(is_new.then_some((turn, robot, a, b)));
        vertex
    };
    vertex(&mut game, &mut states, (0, 0, side + 1, side + 2));
    let mut from: Vertex = 0;
    while let Some(&(turn, robot, a, b)) = states.get(from as usize) {
        let is_free = |cell: &i64| ![robot, a, b].contains(cell);
        let shifts = |moved, other| {
            near(moved, 1)
                .filter(|cell| is_free(cell) && !corners.contains(cell))
                .map(move |cell| (0, robot, cell, other))
        };
        let successors: Vec<_> = match turn {
            0 => near(robot, 2).filter(is_free).map(|cell| (1, cell, a, b)).collect(),
            _ => shifts(a, b).chain(shifts(b, a)).collect(),
        };
        for state in successors {
            let to = vertex(&mut game, &mut states, state);
            game.add_edge(from, to).unwrap();
        }
        let goal = corners.iter().position(|&corner| corner == robot).map(|goal| goal as u32);
        game.set_vertex_colours(from, goal.as_slice()).unwrap();
        game.set_open(from, false).unwrap();
        from += 1;
    }
    game
}

fn check_robot(side: i64, steps: usize) {
    let solution = grid(side).solve(&Options::new()).unwrap();
    let machine = Machine::new(&solution, Player::Zero, Some(0), &Options::new()).unwrap();
    let (vertices, rows) = (solution.game().vertex_count(), machine.transition_count());
    println!("{vertices} vertices, {} states, {rows} transitions", machine.state_count());
    assert_eq!(replay(&format!("robot-{side}"), &machine, &play(&solution, steps), &[]), steps.to_string());
}

#[test]
fn a_robot_in_c_moves_as_its_controller() {
    check_robot(4, 20_000);
}

#[test]
#[ignore = "is slow, so `./tasks prerelease` runs it"]
fn a_robot_on_a_large_grid_does_too() {
    check_robot(9, 1_000_000);
}

#[test]
fn parallel_edges_are_told_apart_and_names_stay_text() {
    let names = ["*/ \"); #error ??/ \\ $ @PLAYER %s\n\u{1}7 é".to_owned(), "long é'\\".repeat(900)];
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero, Player::One, Player::One]).unwrap();
    game.set_formula(Formula::generalised_buchi(&[0, 1]).unwrap()).unwrap();
    for (from, to, colours) in
        [(0, 1, &[0][..]), (0, 2, &[1]), (1, 0, &[]), (1, 0, &[1]), (2, 0, &[0]), (2, 0, &[])]
    {
        game.add_coloured_edge(from, to, colours).unwrap();
    }
    (0..).zip(&names).for_each(|(vertex, name)| game.set_name(vertex, name).unwrap());
    let solution = game.solve(&Options::new()).unwrap();
    let machine = |player| Machine::new(&solution, player, None, &Options::new()).unwrap();
    let printed = replay("names", &machine(Player::Zero), &play(&solution, 500), &[0, 1, 2, 3]);
    assert_eq!(printed, format!("500|{}|{}||", names[0], names[1]));
    assert_eq!(replay("empty", &machine(Player::One), "0 0 0 0 0", &[0]), "1|");
}
