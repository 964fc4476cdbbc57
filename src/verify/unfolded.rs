//! Certificates that list every play a controller allows.

use super::claim::Lists;
use super::{Reader, reject};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::{Error, Game, MAX_EDGES, MAX_VERTICES, Player, Result, Vertex};

/// A graph of plays. A node has one arc at a vertex of the controller's player, and one for each edge elsewhere.
#[derive(Default)]
pub(crate) struct Unfolded {
    /// The vertex of each node.
    pub(crate) vertices: Buffer<Vertex>,
    /// The arcs of `node` are `arcs[offsets[node]..offsets[node + 1]]`.
    pub(crate) offsets: Buffer<u32>,
    /// An edge of the arena, and the node that it leads to.
    pub(crate) arcs: Buffer<(u32, u32)>,
    /// Whether each node claims that a colour has decided the play, and so lists no arcs.
    pub(crate) is_final: Buffer<bool>,
    /// The nodes where plays start.
    pub(crate) starts: Buffer<u32>,
}

/// Reads a graph of plays for each player, and checks that it covers the player's region and wins.
pub(super) fn check(
    game: &Game,
    winners: &[Option<Player>],
    reader: &mut Reader,
    watch: &Watch,
) -> Result<()> {
    let edges = Lists::new(game, |edge| edge as u32, watch)?;
    for (keyword, player) in [("plays0", Player::Zero), ("plays1", Player::One)] {
        reader.expect(keyword)?;
        let starts = reader.list(watch, read_node)?;
        let mut plays = Unfolded { starts, offsets: Buffer::filled(1, 0)?, ..Unfolded::default() };
        while reader.eat("node") {
            plays.read_node(game, player, &edges, reader, watch)?;
        }
        plays.check_arcs(game, watch)?;
        plays.check_starts(game, player, winners, watch)?;
        super::coloured::check_product(game, player, &plays, watch)?;
    }
    reader.end("`node` or the end of the certificate")
}

/// A number too large for any node stays too large.
fn read_node(reader: &mut Reader) -> Result<u32> {
    Ok(reader.number("the number of a node")?.try_into().unwrap_or(u32::MAX))
}

impl Unfolded {
    fn read_node(
        &mut self,
        game: &Game,
        player: Player,
        edges: &Lists,
        reader: &mut Reader,
        watch: &Watch,
    ) -> Result<()> {
        let number = self.vertices.len();
        if read_node(reader)? as usize != number {
            return Err(reject(format_args!("node {number} of player {player} is missing")));
        }
        reader.expect("at")?;
        let vertex = reader.vertex()?;
        let fail = |fault| {
            reject(format_args!(
                "node {number} of player {player}, at vertex {}, {fault}",
                Named(game, vertex)
            ))
        };
        let is_final = reader.eat(";");
        let mut open = if is_final { &[] } else { edges.of(vertex) };
        if game.owners()[vertex as usize] == player && !open.is_empty() {
            if !reader.eat("by") {
                return Err(fail("chooses no edge"));
            }
            let chosen = usize::try_from(reader.number("the place of an edge")?)
                .ok()
                .and_then(|place| open.get(place));
            open = std::slice::from_ref(chosen.ok_or_else(|| fail("chooses an edge that it lacks"))?);
        } else if reader.eat("by") {
            return Err(fail("has no choice to make"));
        }
        watch.tick(1)?;
        let next = if is_final {
            Buffer::new()
        } else {
            reader.expect(":").and_then(|()| reader.list(watch, read_node))?
        };
        if next.len() != open.len() {
            return Err(fail("does not follow exactly the edges that a play can take"));
        }
        self.vertices.push(vertex)?;
        self.is_final.push(is_final)?;
        self.arcs.extend(open.iter().copied().zip(next.iter().copied()))?;
        if self.vertices.len() > MAX_VERTICES || self.arcs.len() > MAX_EDGES {
            return Err(Error::Limit("the certificate's graph of plays is larger than a game can be".into()));
        }
        Ok(self.offsets.push(self.arcs.len() as u32)?)
    }

    fn check_arcs(&self, game: &Game, watch: &Watch) -> Result<()> {
        for &(edge, node) in &self.arcs {
            watch.tick(1)?;
            let (from, to) = (game.arena.sources[edge as usize], game.arena.targets[edge as usize]);
            if self.vertices.get(node as usize) != Some(&to) {
                let (from, to) = (Named(game, from), Named(game, to));
                return Err(reject(format_args!(
                    "the edge from vertex {from} to vertex {to} leads to no node there"
                )));
            }
        }
        Ok(())
    }

    fn check_starts(
        &self,
        game: &Game,
        player: Player,
        winners: &[Option<Player>],
        watch: &Watch,
    ) -> Result<()> {
        let mut lacking = Buffer::collect(winners.iter().map(|&winner| winner == Some(player)))?;
        for &node in &self.starts {
            watch.tick(1)?;
            let vertex = self.vertices.get(node as usize);
            lacking[*vertex.ok_or_else(|| reject(format_args!("player {player} has no node {node}")))?
                as usize] = false;
        }
        match lacking.iter().position(|&lacking| lacking) {
            Some(vertex) => Err(reject(format_args!(
                "player {player} has no play from vertex {}",
                Named(game, vertex as Vertex)
            ))),
            None => Ok(()),
        }
    }
}
