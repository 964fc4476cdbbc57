//! A game under construction, before its vertices are shuffled.

use super::random::Random;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::{Game, Player, Result, Vertex};

pub(super) struct Draft<'a> {
    pub(super) watch: &'a Watch,
    pub(super) random: Random,
    owners: Buffer<Player>,
    sources: Buffer<Vertex>,
    targets: Buffer<Vertex>,
    members: Buffer<Vertex>,
    set_ends: Buffer<usize>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(seed: u64, watch: &'a Watch) -> Self {
        Self {
            watch,
            random: Random(seed),
            owners: Buffer::new(),
            sources: Buffer::new(),
            targets: Buffer::new(),
            members: Buffer::new(),
            set_ends: Buffer::new(),
        }
    }

    pub(super) fn vertex(&mut self, owner: Player) -> Result<Vertex> {
        self.watch.tick(1)?;
        self.owners.push(owner)?;
        Ok(self.owners.len() as Vertex - 1)
    }

    pub(super) fn edge(&mut self, from: Vertex, to: Vertex) -> Result<()> {
        self.watch.tick(1)?;
        self.sources.push(from)?;
        Ok(self.targets.push(to)?)
    }

    /// A new player 1 vertex that is entered from `from` and chooses among `choices`.
    pub(super) fn fork(&mut self, from: Vertex, choices: impl IntoIterator<Item = Vertex>) -> Result<Vertex> {
        let fork = self.vertex(Player::One)?;
        self.edge(from, fork)?;
        choices.into_iter().try_for_each(|choice| self.edge(fork, choice))?;
        Ok(fork)
    }

    pub(super) fn winning_set(&mut self, vertices: impl IntoIterator<Item = Vertex>) -> Result<()> {
        let before = self.members.len();
        self.members.extend(vertices)?;
        self.watch.tick(1 + self.members.len() - before)?;
        Ok(self.set_ends.push(self.members.len())?)
    }

    pub(super) fn all_vertices_win(&mut self) -> Result<()> {
        self.winning_set(0..self.owners.len() as Vertex)
    }

    /// Renumbers the vertices at random, so that no solver gains from the order of generation.
    pub(super) fn into_shuffled_game(mut self) -> Result<Game> {
        let watch = self.watch;
        let mut numbers = watch.tabulate(self.owners.len(), |vertex| vertex as Vertex)?;
        self.random.shuffle(&mut numbers, watch)?;
        for vertices in [&mut self.sources, &mut self.targets, &mut self.members] {
            watch.in_runs(vertices.len(), |run| {
                vertices[run].iter_mut().for_each(|vertex| *vertex = numbers[*vertex as usize]);
            })?;
        }
        let mut owners = watch.filled(numbers.len(), Player::Zero)?;
        watch.in_runs(numbers.len(), |run| {
            run.for_each(|old| owners[numbers[old] as usize] = self.owners[old])
        })?;
        let mut game = Game::on(Arena::new(owners, self.sources, self.targets)?);
        let mut start = 0;
        for &end in &self.set_ends {
            watch.tick(1 + end - start)?;
            game.add_winning_set(&self.members[start..end])?;
            start = end;
        }
        game.set_start(Some(numbers[0]))?;
        Ok(game)
    }
}
