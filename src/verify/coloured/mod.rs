//! Checks strategies against conditions on priorities and colours.
//!
//! Fixing one player's moves leaves a graph in which the opponent picks any path. The strategy wins if no
//! path ends badly and no loop is one that the opponent wins.

mod formula;
mod loops;
mod priorities;
mod sieve;

use loops::{Arc, Loops};

use super::paritysol::{self, Claims};
use super::{Unfolded, claim, reject};
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::text::Scanner;
use crate::{Colour, Condition, Edge, Error, Game, Player, Result, Vertex};

/// Reads a solution in the `paritysol` format, and returns it if it is right.
pub(crate) fn check_paritysol(game: &Game, scanner: &mut Scanner, watch: &Watch) -> Result<Claims> {
    game.check_closed("a paritysol file")?;
    let claims = paritysol::read(scanner, game, watch)?;
    check_positional(game, &claims.winners, &claims.moves, watch)?;
    Ok(claims)
}

/// Checks that each player wins its region of a parity game by `moves`, which has `NO_VERTEX` for none.
pub(crate) fn check_positional(
    game: &Game,
    winners: &[Player],
    moves: &[Vertex],
    watch: &Watch,
) -> Result<()> {
    let Condition::Parity(parity) = game.condition() else { return Err(game.no_parity_game()) };
    watch.phase("checking", 0)?;
    let mut can_move = Buffer::filled(winners.len(), false)?;
    let mut moved = Buffer::filled(winners.len(), false)?;
    let mut arcs = Buffer::new();
    for (from, to) in game.edges() {
        watch.tick(1)?;
        let (at, winner) = (from as usize, winners[from as usize]);
        can_move[at] = true;
        if game.owners()[at] == winner && moves[at] != to {
            continue;
        }
        if winners[to as usize] != winner {
            let (owner, from, to) = (game.owners()[at], Named(game, from), Named(game, to));
            let does = if owner == winner { "moves" } else { "can move" };
            return Err(reject(format_args!(
                "vertex {from} is given to player {winner}, but player {owner} {does} from it to vertex {to}, \
                 which is not"
            )));
        }
        moved[at] = true;
        arcs.push(Arc { from, to, label: priorities::Weighted::at(game, parity, from, winner)? })?;
    }
    for (at, (&winner, &next)) in winners.iter().zip(moves).enumerate() {
        watch.tick(1)?;
        let vertex = Named(game, at as Vertex);
        if next != NO_VERTEX && game.owners()[at] != winner {
            return Err(reject(format_args!("vertex {vertex} has a move, but its winner does not own it")));
        } else if next != NO_VERTEX && !moved[at] {
            let next = Named(game, next);
            return Err(reject(format_args!(
                "the move from vertex {vertex} to vertex {next} is not an edge"
            )));
        } else if !can_move[at] {
            check_dead_end(game, at as Vertex, winner)?;
        } else if !moved[at] {
            return Err(reject(format_args!("vertex {vertex} is given to its owner, but has no move")));
        }
    }
    priorities::check(game, arcs, &mut Loops::new(winners.len(), watch)?)
}

/// Checks that `player` wins every play from the starts of `product`, whose shape is known to be right.
pub(crate) fn check_product(game: &Game, player: Player, product: &Unfolded, watch: &Watch) -> Result<()> {
    // The colour that ends a play, and who wins then.
    let goal = match game.condition() {
        Condition::Reachability(colour) => Some((colour, Player::Zero)),
        Condition::Safety(colour) => Some((colour, Player::One)),
        _ => None,
    };
    let mut arcs = undecided_arcs(game, player, product, goal, watch)?;
    let mut loops = Loops::new(product.vertices.len(), watch)?;
    match (game.condition(), goal) {
        (_, Some((_, seeker))) if seeker != player => Ok(()),
        (_, Some((colour, _))) => {
            loops.keep_on_loops(&mut arcs)?;
            let Some(arc) = arcs.first() else { return Ok(()) };
            let vertex = Named(game, product.vertices[arc.from as usize]);
            Err(reject(format_args!(
                "player {player}'s controller allows a loop through vertex {vertex} that never sees colour {colour}"
            )))
        }
        (Condition::Parity(parity), _) => {
            let mut steps = Buffer::with_capacity(arcs.len())?;
            for &Arc { from, to, .. } in &arcs {
                watch.tick(1)?;
                let label = priorities::Weighted::at(game, parity, product.vertices[from as usize], player)?;
                steps.push(Arc { from, to, label })?;
            }
            priorities::check(game, steps, &mut loops)
        }
        (Condition::EmersonLei(formula), _) => formula::check(game, formula, player, &mut arcs, &mut loops),
        _ => Err(Error::Unsupported("the game has no condition on colours to check a controller by".into())),
    }
}

/// The arcs that plays take while they have no winner yet. Checks the plays that get one.
fn undecided_arcs(
    game: &Game,
    player: Player,
    product: &Unfolded,
    goal: Option<(Colour, Player)>,
    watch: &Watch,
) -> Result<Buffer<Arc<Edge>>> {
    let decides = |colours: &[Colour], vertex| match goal {
        Some((colour, seeker)) if colours.binary_search(&colour).is_ok() => {
            (seeker == player).then_some(true).ok_or_else(|| {
                let vertex = Named(game, vertex);
                reject(format_args!(
                    "player {player}'s controller lets a play see colour {colour} at vertex {vertex}"
                ))
            })
        }
        _ => Ok(false),
    };
    let mut seen = Buffer::filled(product.vertices.len(), false)?;
    let mut waiting = Buffer::from_slice(&product.starts)?;
    let mut arcs = Buffer::new();
    while let Some(from) = waiting.pop() {
        watch.tick(1)?;
        let (node, vertex) = (from as usize, product.vertices[from as usize]);
        if std::mem::replace(&mut seen[node], true) || decides(game.vertex_colours(vertex)?, vertex)? {
            continue;
        }
        let onward = &product.arcs[product.offsets[node] as usize..product.offsets[node + 1] as usize];
        if product.is_final[node] {
            let vertex = Named(game, vertex);
            return Err(reject(format_args!(
                "a play of player {player} stops at vertex {vertex}, but no colour has decided it"
            )));
        }
        claim::check_open(game, vertex, player, !onward.is_empty())?;
        if onward.is_empty() {
            check_dead_end(game, vertex, player)?;
        }
        for &(edge, to) in onward {
            watch.tick(1)?;
            if !decides(game.edge_colours(edge)?, vertex)? {
                arcs.push(Arc { from, to, label: edge })?;
                waiting.push(to)?;
            }
        }
    }
    Ok(arcs)
}

fn check_dead_end(game: &Game, vertex: Vertex, player: Player) -> Result<()> {
    if game.dead_ends().winner(game.owners()[vertex as usize]) == player {
        return Ok(());
    }
    Err(reject(format_args!("vertex {} is a dead end that player {player} loses", Named(game, vertex))))
}
