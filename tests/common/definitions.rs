//! Definitions, written plainly.

use muller::{Colour, DeadEnds, Parity, Player, Term};

pub fn dead_end_winner(rule: DeadEnds, owner: Player) -> Player {
    if rule == DeadEnds::StuckLoses && owner == Player::One { Player::Zero } else { Player::One }
}

pub fn is_max(parity: Parity) -> bool {
    matches!(parity, Parity::MaxEven | Parity::MaxOdd)
}

/// Whether a formula holds, if `recurs` tells whether steps that have a colour, or with `true` lack it, recur.
pub fn evaluate(terms: &[Term], recurs: impl Fn(Colour, bool) -> bool) -> bool {
    let mut values: Vec<bool> = Vec::new();
    for &term in terms {
        let value = match term {
            Term::Inf(colour) => recurs(colour, false),
            Term::Fin(colour) => !recurs(colour, false),
            Term::InfNot(colour) => recurs(colour, true),
            Term::FinNot(colour) => !recurs(colour, true),
            Term::And => values.pop().unwrap() & values.pop().unwrap(),
            Term::Or => values.pop().unwrap() | values.pop().unwrap(),
            constant => constant == Term::True,
        };
        values.push(value);
    }
    values[0]
}

/// The lowest vertex in each vertex's component, by Tarjan's algorithm as the textbooks have it.
pub fn tarjan(vertices: usize, edges: &[(u32, u32)]) -> Vec<u32> {
    struct Search {
        successors: Vec<Vec<usize>>,
        index: Vec<Option<usize>>,
        stack: Vec<usize>,
        lowest: Vec<Option<u32>>,
    }
    fn visit(search: &mut Search, vertex: usize) -> usize {
        let index = search.stack.len();
        search.index[vertex] = Some(index);
        search.stack.push(vertex);
        let mut low = index;
        for next in std::mem::take(&mut search.successors[vertex]) {
            if search.lowest[next].is_none() {
                low = low.min(search.index[next].unwrap_or_else(|| visit(search, next)));
            }
        }
        if low == index {
            let component = search.stack.split_off(index);
            let lowest = component.iter().min().map(|&lowest| lowest as u32);
            component.iter().for_each(|&member| search.lowest[member] = lowest);
        }
        low
    }
    let mut successors = vec![Vec::new(); vertices];
    edges.iter().for_each(|&(from, to)| successors[from as usize].push(to as usize));
    let mut search =
        Search { successors, index: vec![None; vertices], stack: Vec::new(), lowest: vec![None; vertices] };
    for vertex in 0..vertices {
        if search.index[vertex].is_none() {
            visit(&mut search, vertex);
        }
    }
    search.lowest.into_iter().flatten().collect()
}
