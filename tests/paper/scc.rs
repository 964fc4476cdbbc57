//! Both incremental structures against a fresh pass of Tarjan's algorithm after every insertion.

use muller::paper::Counter;
use muller::{Algorithm, Scc};

use crate::common::{Rng, tarjan};
use crate::using;

type Edge = (u32, u32);

fn check(scc: &mut Scc, edges: &[Edge], lowest: &[u32]) {
    let vertices = 0..lowest.len() as u32;
    let found: Vec<_> = vertices.clone().map(|vertex| scc.find(vertex).unwrap()).collect();
    for vertex in vertices.clone().map(|vertex| vertex as usize) {
        assert_eq!(found[vertex], found[lowest[vertex] as usize], "a component is split: {edges:?}");
        assert_eq!(lowest[vertex], lowest[found[vertex] as usize], "two components are joined: {edges:?}");
    }
    let order = scc.order().unwrap();
    assert_eq!(order.len(), scc.component_count());
    assert_eq!(scc.counter(Counter::Merges) as usize, lowest.len() - order.len());
    let mut places = vec![None; lowest.len()];
    for (place, &representative) in order.iter().enumerate() {
        for member in scc.members(representative).unwrap() {
            assert_eq!(found[member as usize], representative);
            assert_eq!(places[member as usize].replace(place), None);
        }
    }
    assert!(places.iter().all(Option::is_some));
    assert!(edges.iter().all(|&(from, to)| places[from as usize] <= places[to as usize]), "{edges:?}");
    for pair in order.windows(2) {
        assert!(scc.precedes(pair[0], pair[1]).unwrap() && !scc.precedes(pair[1], pair[0]).unwrap());
    }
}

/// Starts from the first `initial` edges and inserts the others.
fn grow(vertices: usize, edges: &[Edge], initial: usize) {
    let (from, to): (Vec<_>, Vec<_>) = edges[..initial].iter().copied().unzip();
    let new = |algorithm| Scc::with_options(vertices, &from, &to, &using(algorithm)).unwrap();
    let mut both = [Algorithm::Sparse, Algorithm::Dense].map(new);
    for count in initial..=edges.len() {
        let lowest = tarjan(vertices, &edges[..count]);
        for scc in &mut both {
            check(scc, &edges[..count], &lowest);
            if let Some(&(from, to)) = edges.get(count) {
                scc.add_edge(from, to).unwrap();
            }
        }
    }
}

/// Edges that mostly follow a hidden order and span at most `reach` places of it, so that cycles stay small.
fn nearly_acyclic(rng: &mut Rng, vertices: usize, count: usize, reach: usize) -> Vec<Edge> {
    let mut hidden: Vec<_> = (0..vertices as u32).collect();
    (1..vertices).for_each(|last| hidden.swap(last, rng.below(last + 1)));
    let backward = [0, 2, 10, 50][rng.below(4)];
    let edge = |_| {
        let (low, is_backward) = (rng.below(vertices), rng.percent(backward));
        let span = if is_backward && backward < 50 { 4 } else { reach };
        let (a, b) = (hidden[low], hidden[(low + rng.below(span + 1)).min(vertices - 1)]);
        if is_backward { (b, a) } else { (a, b) }
    };
    (0..count).map(edge).collect()
}

#[test]
fn every_sequence_of_four_edges_on_four_vertices() {
    let pairs: Vec<Edge> = (0..16).map(|code| (code / 4, code % 4)).filter(|(from, to)| from != to).collect();
    for code in 0..pairs.len().pow(4) {
        grow(4, &[0, 1, 2, 3].map(|digit| pairs[code / pairs.len().pow(digit) % pairs.len()]), 0);
    }
}

#[test]
fn small_random_graphs() {
    for seed in 0..3000 {
        let rng = &mut Rng::new(seed);
        let vertices = 1 + rng.below(24);
        let (count, reach) = (rng.below(4 * vertices), 1 + rng.below(vertices));
        let initial = rng.below(count + 1) * rng.below(2);
        grow(vertices, &nearly_acyclic(rng, vertices, count, reach), initial);
    }
}

#[test]
fn long_searches_and_dense_graphs() {
    for seed in 0..24 {
        let rng = &mut Rng::new(seed);
        let (vertices, count, reach) = [(200, 700, 5), (150, 900, 40), (70, 1800, 70)][seed as usize % 3];
        grow(vertices, &nearly_acyclic(rng, vertices, count, reach), 0);
    }
}

/// Both searches reach the threshold 1 while it has edges left each way, and the printed loop would spin there.
#[test]
fn both_directions_meet_at_the_threshold() {
    for initial in 0..6 {
        grow(4, &[(0, 1), (2, 1), (1, 3), (0, 2), (0, 1), (1, 0)], initial);
    }
}
