//! Colours on vertices and edges.

use std::iter;

use super::Stated;
use super::numbers::Numbers;
use crate::base::memory::{Buffer, ListTable, Refused, TryClone};
use crate::base::watch::Watch;
use crate::game::Change;
use crate::{Colour, Edge, Error, Game, Result, Vertex};

/// Fewer stored colours than this are not worth tidying.
const FEWEST_TIDIED: usize = 1 << 10;

/// So many sets of low colours are remembered by their bits.
const RECENT: usize = 256;

/// What carries colours.
#[derive(Clone, Copy)]
enum Bearer {
    Vertex,
    Edge,
}

/// Each distinct set of colours once, and which set each vertex and edge has.
#[derive(Debug, Default)]
pub(crate) struct Colours {
    sets: ListTable,
    /// By [`Bearer`]. Those past the end of an array have no colour.
    borne: [Numbers; 2],
    scratch: Buffer<Colour>,
    /// By a hash: a set of colours below 64, as bits, and its number.
    recent: Buffer<(u64, u32)>,
    /// The total size of the sets when the unused ones were last dropped.
    kept: usize,
    generation: u64,
}

impl Colours {
    /// The sets of colours, each sorted. Some may no longer be in use.
    pub(crate) fn sets(&self) -> &ListTable {
        &self.sets
    }

    /// It changes whenever the sets get other numbers.
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    /// The number of the set on `vertex`.
    #[inline]
    pub(crate) fn set_on_vertex(&self, vertex: Vertex) -> u32 {
        self.set_on(Bearer::Vertex, vertex)
    }

    /// The number of the set on `edge`.
    #[inline]
    pub(crate) fn set_on_edge(&self, edge: Edge) -> u32 {
        self.set_on(Bearer::Edge, edge)
    }

    #[inline]
    pub(crate) fn prefetch_edge(&self, edge: Edge) {
        self.borne[Bearer::Edge as usize].prefetch(edge);
    }

    #[inline]
    fn set_on(&self, bearer: Bearer, index: u32) -> u32 {
        self.borne[bearer as usize].get(index)
    }

    /// The colours of a game whose vertex and edge number i are `vertices[i]` and `edges[i]` here.
    pub(super) fn of_part(&self, vertices: &[Vertex], edges: &[Edge], watch: &Watch) -> Result<Self> {
        let borne = [self.borne[0].gather(vertices, watch)?, self.borne[1].gather(edges, watch)?];
        Ok(Self {
            sets: self.sets.try_clone()?,
            borne,
            scratch: Buffer::new(),
            recent: Buffer::new(),
            ..*self
        })
    }

    /// The number of the union of set `old` and `colours`. No reader can tell that it was stored.
    fn union(&mut self, old: u32, colours: impl Iterator<Item = Colour>) -> Result<u32, Refused> {
        self.scratch.clear();
        self.scratch.extend_from_slice(self.sets.get(old))?;
        self.scratch.extend(colours)?;
        self.scratch.sort_unstable();
        self.scratch.dedup();
        self.sets.intern(&self.scratch)
    }

    /// Drops the sets that recolouring has left unused, once there may be enough to pay for the pass.
    #[inline]
    fn tidy(&mut self) -> Result<(), Refused> {
        let bearers = self.borne[0].len() + self.borne[1].len();
        if self.sets.item_count() <= 2 * (self.kept + bearers) + FEWEST_TIDIED {
            Ok(())
        } else {
            self.renumber()
        }
    }

    #[cold]
    fn renumber(&mut self) -> Result<(), Refused> {
        let mut sets = ListTable::default();
        let mut moved = Buffer::filled(self.sets.len(), None)?;
        for set in self.borne.iter().flat_map(Numbers::iter) {
            if moved[set as usize].is_none() {
                moved[set as usize] = Some(sets.intern(self.sets.get(set))?);
            }
        }
        let new = |set: u32| moved[set as usize].expect("each set in use was moved");
        self.borne = [self.borne[0].map(new)?, self.borne[1].map(new)?];
        self.generation += 1;
        self.recent.clear();
        (self.kept, self.sets) = (sets.item_count(), sets);
        Ok(())
    }

    #[inline]
    fn replace(&mut self, bearer: Bearer, index: u32, colours: &[Colour]) -> Result<(), Refused> {
        let (mut bits, mut all) = (0u64, 0);
        for &colour in colours {
            (bits, all) = (bits | 1 << (colour % 64), all | colour);
            if all >= 64 {
                break;
            }
        }
        let slot = (bits.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - RECENT.ilog2())) as usize;
        let set = match self.recent.get(slot) {
            Some(&(its_bits, set)) if its_bits == bits && all < 64 => set,
            _ => self.look_up(colours, (all < 64).then_some((slot, bits)))?,
        };
        self.borne[bearer as usize].set(index, set)
    }

    /// The number of the set of `colours`, which it remembers with these bits in this slot.
    #[inline(never)]
    fn look_up(&mut self, colours: &[Colour], place: Option<(usize, u64)>) -> Result<u32, Refused> {
        self.tidy()?;
        let set = match colours.is_sorted_by(|a, b| a < b) {
            true => self.sets.intern(colours)?,
            false => self.union(ListTable::EMPTY, colours.iter().copied())?,
        };
        // A small game is not worth the table.
        if let Some((slot, bits)) = place.filter(|_| self.borne[0].len() + self.borne[1].len() > 2 * RECENT) {
            self.recent.resize(RECENT, (0, ListTable::EMPTY))?;
            self.recent[slot] = (bits, set);
        }
        Ok(set)
    }

    fn add(&mut self, bearer: Bearer, indices: &[u32], colours: &[Colour]) -> Result<(), Refused> {
        self.tidy()?;
        let mut pairs = Buffer::collect(indices.iter().copied().zip(colours.iter().copied()))?;
        pairs.sort_unstable_by_key(|pair| pair.0);
        let mut changes = Buffer::new();
        for run in pairs.chunk_by(|a, b| a.0 == b.0) {
            let index = run[0].0;
            changes.push((index, self.union(self.set_on(bearer, index), run.iter().map(|pair| pair.1))?))?;
        }
        let (borne, Some(&(last, _))) = (&mut self.borne[bearer as usize], changes.last()) else {
            return Ok(());
        };
        // With room made for the highest index and the highest number, nothing can fail.
        borne.make_room(last, self.sets.len() as u32 - 1)?;
        changes.iter().try_for_each(|&(index, set)| borne.set(index, set))
    }
}

impl TryClone for Colours {
    fn try_clone(&self) -> Result<Self, Refused> {
        let borne = [self.borne[0].try_clone()?, self.borne[1].try_clone()?];
        Ok(Self {
            sets: self.sets.try_clone()?,
            borne,
            scratch: Buffer::new(),
            recent: Buffer::new(),
            ..*self
        })
    }
}

impl Game {
    /// Replaces the colours of `vertex`. They may come in any order, and more than once.
    pub fn set_vertex_colours(&mut self, vertex: Vertex, colours: &[Colour]) -> Result<()> {
        self.check_vertex("vertex", vertex)?;
        let differs = self.vertex_colours(vertex)? != colours;
        self.recolour(differs.then_some(Change::Vertex(vertex)).into_iter(), |all| {
            all.replace(Bearer::Vertex, vertex, colours)
        })
    }

    /// Replaces the colours of `edge`. They may come in any order, and more than once.
    pub fn set_edge_colours(&mut self, edge: Edge, colours: &[Colour]) -> Result<()> {
        self.check_edge("edge", edge as usize)?;
        self.recolour(iter::once(Change::Edge(edge)), |all| all.replace(Bearer::Edge, edge, colours))
    }

    /// Adds an edge that has these colours, and returns its number.
    #[inline]
    pub fn add_coloured_edge(&mut self, from: Vertex, to: Vertex, colours: &[Colour]) -> Result<Edge> {
        self.check_vertex("from", from)?;
        self.check_vertex("to", to)?;
        // With room made first, the edge cannot fail after its colours are stored.
        self.check_takes_colours()?;
        let (edge, arena) = (self.edge_count() as Edge, self.arena.make_mut()?);
        arena.room_for_edge()?;
        if !colours.is_empty() {
            let all = self.colouring.shelved.as_mut().unwrap_or(&mut self.colouring.colours).make_mut()?;
            all.replace(Bearer::Edge, edge, colours)?;
        }
        arena.add_edge(from, to)?;
        self.memo.expect(to);
        self.colouring.take_colours_off_the_shelf();
        self.imply(Stated::ColoursOnly);
        self.note(Change::Growth);
        Ok(edge)
    }

    /// Adds `colours[i]` to the colours of `vertices[i]`: all of them, or none.
    ///
    /// A vertex may be listed many times. Each call stores its new set whole, so give a vertex's colours
    /// in one call if it has thousands.
    pub fn add_vertex_colours(&mut self, vertices: &[Vertex], colours: &[Colour]) -> Result<()> {
        check_lengths("vertices", vertices, colours)?;
        self.check_vertices("vertices", vertices)?;
        self.recolour(vertices.iter().copied().map(Change::Vertex), |all| {
            all.add(Bearer::Vertex, vertices, colours)
        })
    }

    /// Adds `colours[i]` to the colours of `edges[i]`, as [`add_vertex_colours`](Self::add_vertex_colours) does.
    pub fn add_edge_colours(&mut self, edges: &[Edge], colours: &[Colour]) -> Result<()> {
        check_lengths("edges", edges, colours)?;
        for (place, &edge) in edges.iter().enumerate() {
            self.check_edge(format_args!("edges[{place}]"), edge as usize)?;
        }
        self.recolour(edges.iter().copied().map(Change::Edge), |all| all.add(Bearer::Edge, edges, colours))
    }

    /// The colours of `vertex`, in increasing order.
    pub fn vertex_colours(&self, vertex: Vertex) -> Result<&[Colour]> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.given_colours().sets.get(self.given_colours().set_on_vertex(vertex)))
    }

    /// The colours of `edge` itself, in increasing order.
    pub fn edge_colours(&self, edge: Edge) -> Result<&[Colour]> {
        self.check_edge("edge", edge as usize)?;
        Ok(self.given_colours().sets.get(self.given_colours().set_on_edge(edge)))
    }

    /// The colours, even if the condition is of a kind that has none.
    fn given_colours(&self) -> &Colours {
        self.colouring.shelved.as_ref().unwrap_or(&self.colouring.colours)
    }

    pub(crate) fn vertex_has(&self, vertex: Vertex, colour: Colour) -> bool {
        self.colours().sets.get(self.colours().set_on_vertex(vertex)).binary_search(&colour).is_ok()
    }

    /// Whether a step along `edge` has `colour`, on the edge or on its source.
    pub(crate) fn step_has(&self, edge: Edge, colour: Colour) -> bool {
        let colours = self.colours();
        [colours.set_on_edge(edge), colours.set_on_vertex(self.arena.sources.at(edge))]
            .iter()
            .any(|&set| colours.sets.get(set).binary_search(&colour).is_ok())
    }

    #[inline]
    pub(crate) fn colours(&self) -> &Colours {
        &self.colouring.colours
    }

    fn recolour(
        &mut self,
        changed: impl Iterator<Item = Change>,
        change: impl FnOnce(&mut Colours) -> Result<(), Refused>,
    ) -> Result<()> {
        self.check_takes_colours()?;
        let colours = self.colouring.shelved.as_mut().unwrap_or(&mut self.colouring.colours).make_mut()?;
        change(colours)?;
        self.colouring.take_colours_off_the_shelf();
        self.imply(Stated::ColoursOnly);
        changed.for_each(|change| self.note(change));
        Ok(())
    }
}

fn check_lengths(argument: &str, bearers: &[u32], colours: &[Colour]) -> Result<()> {
    let (bearers, colours) = (bearers.len(), colours.len());
    if bearers == colours {
        return Ok(());
    }
    Err(Error::InvalidArgument(format!("{argument} has {bearers} entries, but colours has {colours}")))
}

#[cfg(test)]
mod tests {
    use crate::{Game, Player};

    #[test]
    fn remembered_sets_are_told_from_their_like_and_outlast_tidying() {
        let mut game = Game::new();
        game.add_vertices(&[Player::Zero; 600]).unwrap();
        for step in 0..4000 {
            let mut colours = vec![step % 5 + 64 * (step % 2), step % 23, step % 5];
            game.set_vertex_colours(599, &[100 + step, 5000 + step]).unwrap();
            game.set_vertex_colours(step % 599, &colours).unwrap();
            colours.sort_unstable();
            colours.dedup();
            assert_eq!(game.vertex_colours(step % 599).unwrap(), colours);
        }
        assert!(game.colours().generation() > 0);
    }

    #[test]
    fn sets_that_are_no_longer_used_do_not_pile_up() {
        let mut game = Game::new();
        game.add_vertex(Player::Zero).unwrap();
        (0..3000).for_each(|colour| game.add_vertex_colours(&[0], &[colour]).unwrap());
        assert!(game.colours().sets().item_count() < 4 * 3000);
    }
}
