//! Reachability and safety: one attractor, for the player who wants to see the colour.

use crate::base::Label;
use crate::base::watch::Watch;
use crate::kernel::{Outcome, View};
use crate::memo::NO_MOVE;
use crate::{Colour, Edge, Game, Player, Result};

/// Solves a game that `seeker` wins by seeing `colour`. There is no move where it is seen already.
pub(super) fn solve(game: &Game, seeker: Player, colour: Colour, watch: &Watch) -> Result<Outcome> {
    watch.phase("attracting", 0)?;
    let (colours, avoider) = (game.colours(), seeker.opponent());
    let has_it = |set: usize| colours.sets().get(set as u32).binary_search(&colour).is_ok();
    let is_target = watch.tabulate(colours.sets().len(), has_it)?;
    let label = |edge: usize| Label::from(is_target[colours.set_on_edge(edge as Edge) as usize]);
    let mut view = View::new(game, watch.tabulate(game.edge_count(), label)?, 2, watch)?;
    let ends_here = |view: &View, vertex| match is_target[colours.set_on_vertex(vertex) as usize] {
        true => Some(seeker),
        false => view.dead_end_winner(vertex),
    };
    let whole = view.whole();
    let open = view.assume(whole, ends_here, watch)?;
    let rest = view.attract_to_labels(seeker, 0, open, |label| Ok(label == 1), watch)?;
    view.presume(avoider, rest, watch)?;
    watch.in_runs(whole.len(), |run| {
        run.filter(|&vertex| view.winners[vertex] != game.owners()[vertex])
            .for_each(|vertex| view.moves[vertex] = NO_MOVE)
    })?;
    for place in rest.places() {
        let vertex = view.visit(rest, place, watch)?;
        let is_safe =
            |&slot: &usize| view.out.labels[slot] == 0 && view.winners[view.target(slot) as usize] == avoider;
        if view.owner(vertex) == avoider {
            view.moves[vertex as usize] =
                view.slots(vertex).rfind(is_safe).map_or(NO_MOVE, |slot| view.edge(slot));
        }
    }
    Ok(Outcome::positional(view.winners, view.moves))
}
