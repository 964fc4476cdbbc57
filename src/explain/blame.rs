//! The core of a formula, as an explanation needs it.

use super::coloured::Colours;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::cores::{conceded_game, stated, without};
use crate::game::Arena;
use crate::text::Output;
use crate::{
    Colour, CoreKind, DeadEnds, Error, Formula, Game, Player, Result, Solution, Term, Vertex, solvers,
};

/// Each search that an explanation can do without may take these steps, and so many for each vertex and edge.
const STEPS: usize = 1 << 24;
const STEPS_PER_ITEM: usize = 1 << 10;

/// The most colours that the loser tries for. Each takes a number for every vertex.
const MOST_AIMS: usize = 12;

/// The result of `search`, unless that takes too long.
pub(super) fn if_quick<T>(
    game: &Game,
    watch: &Watch,
    search: impl FnOnce(&Watch) -> Result<T>,
) -> Result<Option<T>> {
    let items = game.vertex_count() + game.edge_count();
    match search(&watch.aside(items.saturating_mul(STEPS_PER_ITEM).min(usize::MAX / 2) + STEPS)) {
        Err(Error::Limit(_)) => Ok(None),
        found => found.map(Some),
    }
}

pub(super) struct Blame {
    pub(super) core: Buffer<Colour>,
    /// What is left of the stated formula, unless the core is all of it.
    pub(super) left: Option<Formula>,
    /// The first colours of the core that the loser wants to recur.
    pub(super) aims: Buffer<Colour>,
    /// That of the finished game in which all else is conceded.
    pub(super) solution: Solution,
}

impl Blame {
    /// `vertex` is decided, and the game has a formula. There is none if the core takes too long to find.
    pub(super) fn new(solution: &Solution, vertex: Vertex, watch: &Watch) -> Result<Option<Self>> {
        let (game, winner) = (solution.game(), solution.winner(vertex)?);
        if_quick(game, watch, |watch| {
            let core = solution.core_watched(vertex, CoreKind::Condition, None, watch)?;
            let core = Buffer::collect(core.members().iter().map(|&colour| colour as Colour))?;
            let (formula, mut solution) = (stated(game)?, solution.finished_for(winner).clone());
            let (conceded, mut left) = (without(&formula.colours(watch)?, &core)?, None);
            if !conceded.is_empty() {
                left = Some(formula.conceding(winner, &conceded, watch)?);
                solution =
                    Solution::of(conceded_game(game, solution.game(), winner, &conceded, watch)?, watch)?;
            }
            let aims =
                left.as_ref().unwrap_or(formula).terms().iter().filter_map(|&term| match (winner, term) {
                    (Player::Zero, Term::Fin(colour)) | (Player::One, Term::Inf(colour)) => Some(colour),
                    _ => None,
                });
            let mut aims = Buffer::collect(aims)?;
            watch.sort(&mut aims)?;
            aims.dedup();
            aims.truncate(MOST_AIMS);
            Ok(Self { core, left, aims, solution })
        })
    }

    /// Names the core of `formula`, unless that has no colour. `winner` is what the text calls her.
    pub(super) fn tell(
        blame: Option<&Self>,
        formula: &Formula,
        winner: &str,
        out: &mut Output,
    ) -> Result<()> {
        let Some(Self { core, left, .. }) = blame else {
            return out.str("The core of the condition takes too long to find for an explanation.\n");
        };
        let core = Colours(core);
        match left {
            _ if formula.terms().iter().all(|term| term.colour().is_none()) => Ok(()),
            _ if core.0.is_empty() => {
                writeln!(out, "The core of the condition is empty: {winner} wins whichever colours recur.")
            }
            None => writeln!(out, "The core of the condition is {core}: {winner} can concede no colour."),
            Some(left) => {
                write!(out, "The core of the condition is {core}: {winner} wins even if the condition is ")?;
                super::coloured::write_formula(left, out)
            }
        }
    }
}

/// Whether `winner` wins from `start` even if the loser makes her moves too. The game is finished.
pub(super) fn is_foregone(game: &Game, start: Vertex, winner: Player, watch: &Watch) -> Result<bool> {
    let found = if_quick(game, watch, |watch| {
        let degrees = game.arena.out_degrees(watch)?;
        let owners = watch.tabulate(degrees.len(), |vertex| match degrees[vertex] {
            0 => game.dead_ends().winner(game.owners()[vertex]).opponent(),
            _ => winner.opponent(),
        })?;
        let [sources, targets] =
            [&*game.arena.sources, &game.arena.targets].map(|ends| Buffer::from_slice(ends));
        let numbers = watch.tabulate(game.vertex_count().max(game.edge_count()), |number| number as u32)?;
        let (vertices, edges) = (&numbers[..game.vertex_count()], &numbers[..game.edge_count()]);
        let mut alone = game.part(Arena::new(owners, sources?, targets?)?, vertices, edges, watch)?;
        alone.set_dead_ends(DeadEnds::StuckLoses);
        Ok(solvers::solve(&mut alone, watch)?.winners[start as usize] == winner)
    });
    Ok(found? == Some(true))
}
