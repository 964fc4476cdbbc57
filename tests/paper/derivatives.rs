//! The derivatives and their forest against their definition, with one graph for each stage.

use std::collections::BTreeSet;

use muller::paper::{Derivatives, Node};
use muller::{Family, Game, Options, Player, Vertex};

use crate::common::{Rng, Small, mcnaughton, tarjan};
use crate::{NAMED, using};

type Set = BTreeSet<Vertex>;

struct Stage {
    forced: Set,
    edges: Vec<(Vertex, Vertex)>,
    components: BTreeSet<Set>,
}

/// G_0 up to G_s, where s is the stabilization point.
fn by_definition(game: &Game) -> Vec<Stage> {
    let vertices = 0..game.vertex_count() as Vertex;
    let mut unforced: Set = vertices.clone().filter(|&v| game.owners()[v as usize] == Player::One).collect();
    let mut stages: Vec<Stage> = Vec::new();
    while stages.len() < 2 || !stages[stages.len() - 1].forced.is_empty() {
        let is_forced = |&v: &Vertex| {
            let next = game.successors(v).unwrap();
            let takes = |s: &Set| !s.contains(&v) && !next.is_empty() && next.iter().all(|u| s.contains(u));
            stages.last().is_some_and(|stage| stage.components.iter().any(takes))
        };
        let forced: Set = unforced.iter().copied().filter(is_forced).collect();
        unforced = &unforced - &forced;
        let edges: Vec<_> = game.edges().filter(|(from, _)| !unforced.contains(from)).collect();
        let lowest = tarjan(game.vertex_count(), &edges);
        let component = |&own: &u32| vertices.clone().filter(|&v| lowest[v as usize] == own).collect();
        stages.push(Stage { forced, edges, components: lowest.iter().map(component).collect() });
    }
    stages
}

fn check(game: &Game) -> Derivatives {
    let (derivatives, stages) = (Derivatives::new(game, &Options::new()).unwrap(), by_definition(game));
    let members = |node: Node| derivatives.node_members(node).unwrap().iter().copied().collect::<Set>();
    assert_eq!(derivatives.stabilization_point(), stages.len() - 1, "{game:?}");
    for (k, stage) in stages.iter().enumerate().chain([(usize::MAX, &stages[stages.len() - 1])]) {
        assert!(derivatives.forced(k).iter().eq(&stage.forced));
        assert!(derivatives.edges(k).eq(stage.edges.iter().copied()));
        assert_eq!(derivatives.components(k).map(members).collect::<BTreeSet<_>>(), stage.components);
    }
    let roots: Vec<_> = derivatives.components(stages.len()).collect();

    let leaves: BTreeSet<Set> = (0..game.vertex_count() as Vertex).map(|v| Set::from([v])).collect();
    let nodes: BTreeSet<_> = stages.iter().flat_map(|stage| &stage.components).chain(&leaves).collect();
    assert_eq!(derivatives.node_count(), nodes.len());
    for node in 0..derivatives.node_count() as Node {
        let (set, children) = (members(node), derivatives.node_children(node).unwrap());
        assert!(children.iter().all(|&child| derivatives.node_parent(child).unwrap() == Some(node)));
        assert_eq!(derivatives.node_parent(node).unwrap().is_none(), roots.contains(&node));
        if (node as usize) < game.vertex_count() {
            assert!(set == Set::from([node]) && children.is_empty());
            assert_eq!(
                derivatives.forced_at(node).unwrap(),
                stages.iter().position(|s| s.forced.contains(&node))
            );
            continue;
        }
        let born = stages.iter().position(|stage| stage.components.contains(&set)).unwrap();
        let before = born.checked_sub(1).map_or(&leaves, |k| &stages[k].components);
        let sons: BTreeSet<_> = before.iter().filter(|son| son.is_subset(&set)).cloned().collect();
        assert_eq!(derivatives.node_stage(node).unwrap(), born);
        assert_eq!(children.iter().copied().map(members).collect::<BTreeSet<_>>(), sons);
    }
    derivatives
}

/// The characterization theorem, and the four connectivity tests, against McNaughton's algorithm.
#[test]
fn small_arenas() {
    let mut connected = 0;
    for seed in 0..6000 {
        let mut small = Small::arena(&mut Rng::new(seed), 3 + seed as usize % 7);
        small.sets = vec![small.all()];
        let total = !small.successors.contains(&0);
        let expected = total && mcnaughton(&small).iter().all(|&winner| winner == Player::Zero);
        let mut game = small.game();
        let repeated = game.edges().nth(seed as usize % 16);
        if let Some((from, to)) = repeated {
            game.add_edge(from, to).unwrap();
        }
        assert_eq!(check(&game).is_forced_connected(), expected, "{small:?}");
        for algorithm in NAMED {
            assert_eq!(
                game.is_forced_connected(&using(algorithm)).unwrap(),
                expected,
                "{algorithm}: {small:?}"
            );
        }
        connected += usize::from(expected && small.owners.len() > 2);
    }
    assert!(connected > 100);
}

/// Random arenas are seldom forced-connected or deep. These are, unless one more edge spoils them.
#[test]
fn families_with_a_stray_edge() {
    let mut verdicts = [0, 0];
    for seed in 0..240 {
        let rng = &mut Rng::new(seed);
        let family = [Family::Ladder, Family::Merge, Family::Triangle][seed as usize % 3];
        let mut game =
            Game::generate(family, 2 + rng.below(if seed % 8 == 0 { 60 } else { 18 }), seed, &Options::new())
                .unwrap();
        for _ in 0..rng.below(3) {
            game.add_edge(rng.below(game.vertex_count()) as u32, rng.below(game.vertex_count()) as u32)
                .unwrap();
        }
        let expected = check(&game).is_forced_connected();
        for algorithm in NAMED {
            assert_eq!(game.is_forced_connected(&using(algorithm)).unwrap(), expected, "{algorithm}, {seed}");
        }
        verdicts[usize::from(expected)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}

#[test]
fn the_empty_arena_is_not_forced_connected() {
    assert!(!check(&Game::new()).is_forced_connected());
    assert!(NAMED.iter().all(|&algorithm| !Game::new().is_forced_connected(&using(algorithm)).unwrap()));
}
