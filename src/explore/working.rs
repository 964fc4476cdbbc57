//! The part of a game that is still in play, as a finished game with a sink for each player.

use super::hopes;
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::memo::Decisions;
use crate::{DeadEnds, Edge, Game, Player, Result, Vertex};

/// Vertex p is the sink that player p wins. It stands for every vertex that is known to be good for that player.
pub(super) const SINKS: u32 = 2;

pub(super) struct Working {
    pub(super) game: Game,
    /// The vertex and the edge of the whole game that each one here stands for.
    pub(super) vertices: Buffer<Vertex>,
    pub(super) edges: Buffer<Edge>,
}

impl Working {
    /// The hopeful game of `hopeful`, without the vertices where the last sweep saw that player win.
    ///
    /// Those include the open vertices at which that player can use the edge to its sink. Without a hopeful player,
    /// no vertex is open.
    pub(super) fn new(
        known: &mut Decisions,
        whole: &Game,
        hopeful: Option<Player>,
        watch: &Watch,
    ) -> Result<Self> {
        let (standings, places) = (&known.standings[..], &mut known.places[..]);
        let mut next = SINKS;
        let kept = known.vertices.select(whole.vertex_count(), watch, |vertex| {
            let sink = hopeful.filter(|&player| hopes::has(standings[vertex], player));
            places[vertex] = sink.map_or(next, |player| player as u32);
            next += u32::from(sink.is_none());
            sink.is_none()
        })?;
        let mut vertices = Buffer::with_capacity(next as usize)?;
        vertices.extend([NO_VERTEX; SINKS as usize])?;
        vertices.extend_from_slice(&kept)?;
        // A dead end belongs to its loser, so that one rule serves the sinks too.
        let owners =
            watch.tabulate(vertices.len(), |place| match whole.owners().get(vertices[place] as usize) {
                Some(&owner) if standings[vertices[place] as usize].has_edge() => owner,
                Some(&owner) => whole.dead_ends().winner(owner).opponent(),
                None => [Player::One, Player::Zero][place],
            })?;
        let (source, targets, places) = (whole.arena.sources.reader(), &whole.arena.targets[..], &*places);
        let edges =
            known.edges.select(targets.len(), watch, move |edge| places[source(edge) as usize] >= SINKS)?;
        let (mut from, mut to) = (Buffer::with_capacity(edges.len())?, Buffer::with_capacity(edges.len())?);
        for run in watch.runs(edges.len()) {
            let run = &edges[run?];
            from.extend(run.iter().map(move |&edge| places[source(edge as usize) as usize]))?;
            to.extend(run.iter().map(move |&edge| places[targets[edge as usize] as usize]))?;
        }
        let mut game = whole.part(Arena::new(owners, from, to)?, &vertices, &edges, watch)?;
        game.set_dead_ends(DeadEnds::StuckLoses);

        let mut members = Buffer::new();
        for &set in &known.sets.select(whole.sets.len(), watch, |_| true)? {
            let all = whole.sets.get(set as usize);
            watch.tick(1 + all.len())?;
            members.clear();
            // The place of a vertex that is not in play may be left from an earlier round.
            let place = |&member: &Vertex| {
                Some(places[member as usize]).filter(|&place| vertices.get(place as usize) == Some(&member))
            };
            members.extend(all.iter().map_while(place))?;
            if members.len() == all.len() {
                game.add_winning_set(&members)?;
            }
        }
        Ok(Self { game, vertices, edges })
    }
}
