//! What can be conceded in each kind of game, and how.

use super::territory::Territory;
use super::{CoreKind, formula};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Condition, Edge, Error, Game, Parity, Player, Result, Term};

#[derive(Clone, Copy)]
pub(super) enum Subject {
    Colours,
    Priorities(Parity),
    Sets,
    Moves,
    Edges,
}

impl Subject {
    pub(super) fn new(game: &Game, kind: CoreKind, winner: Player) -> Result<Self> {
        let condition = game.condition_kind();
        let refusal = match (kind, game.condition()) {
            (CoreKind::Condition, Condition::EmersonLei(_)) => return Ok(Self::Colours),
            (CoreKind::Condition, Condition::Parity(parity)) => return Ok(Self::Priorities(parity)),
            (CoreKind::Condition, Condition::Explicit) if winner == Player::Zero => return Ok(Self::Sets),
            (CoreKind::Condition, Condition::Explicit) => {
                "player 1 wins here, and has no winning set to concede: ask for a core of edges".into()
            }
            (CoreKind::Condition, _) => {
                format!("a {condition} condition has one colour, and so no core: ask for a core of moves or edges")
            }
            _ if game.specification.as_ref().is_some_and(|stated| stated.leader.is_some()) => {
                "the players of a specification set signals, and own no edges: ask for a core of the condition"
                    .into()
            }
            (CoreKind::Moves, Condition::Explicit | Condition::Parity(_)) => {
                format!("the edges of this {condition} game have no colours: ask for a core of edges")
            }
            (CoreKind::Moves, _) => return Ok(Self::Moves),
            (CoreKind::Edges, _) => return Ok(Self::Edges),
        };
        Err(Error::Unsupported(refusal))
    }

    /// The caller's candidates in increasing order, unless the game lacks one.
    pub(super) fn checked(self, game: &Game, named: &[u64], watch: &Watch) -> Result<Buffer<u64>> {
        let (known, what) = match self {
            Self::Colours => (mentioned(game, watch)?, "colour of the formula"),
            Self::Priorities(_) => (distinct(game.priorities(), watch)?, "priority of a vertex"),
            Self::Moves => (colours_of(game, 0..game.edge_count() as Edge, watch)?, "colour of an edge"),
            Self::Sets => (Buffer::new(), "number of a winning set"),
            Self::Edges => (Buffer::new(), "number of an edge"),
        };
        let exists = |candidate: &u64| match self {
            Self::Sets => *candidate < game.sets.len() as u64,
            Self::Edges => *candidate < game.edge_count() as u64,
            // An unfinished game may not have met it yet.
            Self::Priorities(_) | Self::Moves if game.open_count() > 0 => true,
            _ => known.binary_search(candidate).is_ok(),
        };
        match named.iter().position(|candidate| !exists(candidate)) {
            Some(place) => {
                Err(Error::InvalidArgument(format!("candidates[{place}] = {} is no {what}", named[place])))
            }
            None => distinct(named.iter().copied(), watch),
        }
    }

    /// All that may matter to the winner in her territory, in increasing order.
    pub(super) fn at_stake(self, whole: &Game, territory: &Territory, watch: &Watch) -> Result<Buffer<u64>> {
        let Territory { game, winner, edges, sets, .. } = territory;
        let hers = (0..edges.len() as Edge).filter(|&edge| territory.is_winners(edge));
        match self {
            Self::Colours => mentioned(whole, watch),
            Self::Priorities(parity) => distinct(
                game.priorities().skip(1).filter(|&priority| parity.winner(priority) == *winner),
                watch,
            ),
            Self::Sets => distinct(sets.iter().map(|&set| set.into()), watch),
            Self::Moves => colours_of(game, hers, watch),
            Self::Edges => distinct(hers.map(|edge| edges[edge as usize].into()), watch),
        }
    }

    /// Whether she wins without what is `conceded`, in increasing order. If so, her territory shrinks to suit.
    pub(super) fn still_wins(
        self,
        whole: &Game,
        territory: &mut Territory,
        conceded: &[u64],
        watch: &Watch,
    ) -> Result<bool> {
        let keeps = |item: u32| conceded.binary_search(&item.into()).is_err();
        let cut = match self {
            Self::Colours => {
                let formula = formula::conceding(whole, territory.winner, conceded, watch)?;
                let is_hopeless = formula.terms() == [[Term::False, Term::True][territory.winner as usize]];
                if is_hopeless && !has_dead_end(&territory.game, watch)? {
                    return Ok(false);
                }
                return territory.try_condition(|game| game.set_formula(formula), watch);
            }
            Self::Priorities(_) => {
                // Its neighbour is the loser's, and compares in the same way with every other priority of hers.
                let concede = |priority: u64| priority ^ u64::from(conceded.binary_search(&priority).is_ok());
                let concede_all = |game: &mut Game| {
                    let priority = |vertex| game.given_priorities().get(vertex).copied().unwrap_or(0);
                    let priorities =
                        watch.tabulate(game.vertex_count(), |vertex| concede(priority(vertex)))?;
                    game.set_priorities(0, &priorities)
                };
                return territory.try_condition(concede_all, watch);
            }
            Self::Sets => territory.cut(|_| true, |set| keeps(territory.sets[set as usize]), watch)?,
            Self::Edges => territory.cut(|edge| keeps(territory.edges[edge as usize]), |_| true, watch)?,
            Self::Moves => {
                let (colours, sets) = (territory.game.colours(), territory.game.colours().sets());
                watch.tick(sets.item_count())?;
                let is_kept =
                    watch.tabulate(sets.len(), |set| sets.get(set as u32).iter().copied().all(keeps))?;
                territory.cut(|edge| is_kept[colours.set_on_edge(edge) as usize], |_| true, watch)?
            }
        };
        territory.try_cut(cut, watch)
    }
}

/// Whether a territory has one besides its sink.
fn has_dead_end(game: &Game, watch: &Watch) -> Result<bool> {
    Ok(game.arena.out_degrees(watch)?[1..].contains(&0))
}

fn mentioned(game: &Game, watch: &Watch) -> Result<Buffer<u64>> {
    Ok(Buffer::collect(formula::stated(game)?.colours(watch)?.iter().map(|&colour| colour.into()))?)
}

fn colours_of(game: &Game, edges: impl Iterator<Item = Edge>, watch: &Watch) -> Result<Buffer<u64>> {
    let sets = distinct(edges.map(|edge| game.colours().set_on_edge(edge).into()), watch)?;
    let colours = sets.iter().flat_map(|&set| game.colours().sets().get(set as u32));
    distinct(colours.map(|&colour| colour.into()), watch)
}

fn distinct(items: impl Iterator<Item = u64>, watch: &Watch) -> Result<Buffer<u64>> {
    let mut list = Buffer::new();
    for item in items {
        watch.tick(1)?;
        list.extend((list.last() != Some(&item)).then_some(item))?;
    }
    watch.sort(&mut list)?;
    list.dedup();
    Ok(list)
}
