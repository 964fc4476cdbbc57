//! Keeps the components of a depth-first search as it goes, as Couvreur's emptiness check does.

use crate::base::memory::{Refused, prefetch};
use crate::memo::{Decisions, Root, Stacks, Standing, Window};
use crate::{Game, Player, Vertex};

/// The traits of a component. The lowest two are the bits of the players who have a choice in it.
pub(super) const CHOOSERS: u8 = 0b11;
pub(super) const HAS_LOOP: u8 = 4;
/// It has a decided vertex, or an edge to a pending one. So its events do not tell all.
pub(super) const IS_MIXED: u8 = 8;

/// In place of a place on the stack.
pub(super) const ABSENT: u32 = 0;
pub(super) const PENDING: u32 = u32::MAX;

/// The player who has all the choices, if one has. With no choice at all, either will do.
#[inline]
pub(super) fn sole_chooser(traits: u8) -> Option<Player> {
    [Some(Player::Zero), Some(Player::Zero), Some(Player::One), None][usize::from(traits & CHOOSERS)]
}

impl Stacks {
    /// Goes on to `vertex`, whose first edges are in `window`, by a step with the events `entry`.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        vertex: Vertex,
        window: Window,
        entry: u64,
        game: &Game,
    ) -> Result<(), Refused> {
        let traits = u8::from(window.is_choice()) * Standing::bit(game.owners()[vertex as usize]);
        self.vertices.push(vertex)?;
        let place = self.vertices.len() as u32;
        self.places[vertex as usize] = place;
        self.choosers |= traits;
        self.path.push((vertex, window))?;
        self.roots.push(Root { place, traits, inner: 0, entry })
    }

    /// Takes a step with these events back to the vertex at `place`. Tells whether its component has gained anything
    /// but vertices.
    #[inline]
    pub(super) fn close_loop(&mut self, place: u32, events: u64) -> bool {
        let (mut inner, mut traits) = (events, HAS_LOOP);
        loop {
            let top = self.top();
            let (old_inner, old_traits) = (top.inner, top.traits);
            (inner, traits) = (inner | old_inner, traits | old_traits);
            if top.place <= place {
                (top.inner, top.traits) = (inner, traits);
                return (inner, traits) != (old_inner, old_traits);
            }
            inner |= top.entry;
            self.roots.pop();
        }
    }

    #[inline]
    pub(super) fn top(&mut self) -> &mut Root {
        self.roots.last_mut().expect("a vertex is on the path")
    }

    /// Goes back from the last vertex of the path. Returns its component, if that is now finished.
    ///
    /// The edge that led to it is looked at again, unless it has become an inner one to an undecided vertex.
    #[inline]
    pub(super) fn leave(&mut self, is_decided: bool) -> Option<Root> {
        let (vertex, _) = self.path.pop()?;
        let root = self.top();
        root.traits |= u8::from(is_decided) * IS_MIXED;
        let place = root.place as usize;
        if self.vertices[place - 1] == vertex {
            return self.roots.pop();
        }
        if !is_decided {
            self.path.last_mut()?.1.drop_edge();
        }
        None
    }

    /// Starts to load the edges of a vertex that the search will soon go back to. They have long left the cache.
    #[inline]
    pub(super) fn prefetch_above(&self, known: &Decisions, game: &Game) {
        if let Some(&(vertex, window)) = self.path.iter().nth_back(4) {
            prefetch(&known.standings, vertex as usize);
            prefetch(&game.arena.targets, window.edge() as usize);
            game.colours().prefetch_edge(window.edge());
        }
    }

    /// The vertices of the last component.
    #[inline]
    pub(super) fn members(&self, root: Root) -> &[Vertex] {
        &self.vertices[root.place as usize - 1..]
    }

    /// Takes the vertices from `place` on off the stack, and gives each this `mark`.
    #[inline]
    pub(super) fn remove_from(&mut self, place: u32, mark: u32) {
        self.vertices[place as usize - 1..].iter().for_each(|&member| self.places[member as usize] = mark);
        self.vertices.truncate(place as usize - 1);
    }
}
