//! Shows that a set is held by looking only at what it adds to its largest held subset, the *parent*.
//!
//! Say that no held set has a vertex of the *remainder*, so that all held subsets lie in the parent. A member of the
//! parent derived all of it there. In the larger set it still does, unless it gets stuck at a rule that has gained
//! premises, and then it has derived that rule's old premises. So it is enough that those derive the parent's exits,
//! that the parent derives the remainder, and that each vertex of the remainder derives one of the parent.
//!
//! These closures use the arena's rules only, and have an allowance. If one fails, the set gets the full test.

use super::places::Subject;
use super::tester::Context;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::{HeldForest, NO_SET};
use crate::{Player, Result, Vertex};

/// The closures may take this many steps, and two more for each member.
const FREE_STEPS: usize = 128;

/// After each failure in a row twice as many sets go straight to the full test, up to this many.
const LONGEST_PAUSE: usize = 63;

/// Set in an origin if an earlier held set has the vertex in its remainder too.
const SHARED: u32 = 1 << 31;

/// For each vertex, the last held set that has it in its remainder. A held set has it only if an ancestor does so.
#[derive(Default)]
pub(super) struct Origins {
    sets: Buffer<u32>,
    known: usize,
}

impl Origins {
    pub(super) fn extend(&mut self, held: &HeldForest, vertices: usize, watch: &Watch) -> Result<()> {
        for set in self.known as u32..held.sets.len() as u32 {
            if self.sets.is_empty() {
                self.sets = watch.filled(vertices, NO_SET)?;
            }
            for &vertex in held.parts(set).remainder {
                watch.tick(1)?;
                let origin = &mut self.sets[vertex as usize];
                *origin = if *origin == NO_SET { set } else { set | SHARED };
            }
        }
        self.known = held.sets.len();
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct ExtensionTest {
    /// By place in the set: the last closure that derived it. Closures are counted across sets.
    stamps: Buffer<u64>,
    closures: u64,
    queue: Buffer<Vertex>,
    exits: Buffer<Vertex>,
    /// The sets still to pass over, and how many that will be after another failure.
    pause: usize,
    next_pause: usize,
}

impl ExtensionTest {
    /// If this shows that the set is held, returns its parent and fills in the `remainder`.
    pub(super) fn parent_if_held(
        &mut self,
        context: &Context,
        subject: Subject,
        remainder: &mut Buffer<Vertex>,
        watch: &Watch,
    ) -> Result<Option<u32>> {
        if context.origins.sets.is_empty() {
            return Ok(None);
        }
        if self.pause > 0 {
            self.pause -= 1;
            return Ok(None);
        }
        (self.pause, self.next_pause) = (self.next_pause, (2 * self.next_pause + 1).min(LONGEST_PAUSE));
        Ok(watch.attempt(Technique::Extension, || self.test(context, subject, remainder, watch))?.flatten())
    }

    fn test(
        &mut self,
        context: &Context,
        subject: Subject,
        remainder: &mut Buffer<Vertex>,
        watch: &Watch,
    ) -> Result<Option<u32>> {
        let (origins, members) = (&context.origins.sets[..], subject.members);
        let mut parent = 0;
        for run in watch.runs(members.len()) {
            for &member in &members[run?] {
                match origins[member as usize] {
                    NO_SET => remainder.push(member)?,
                    origin => parent = parent.max(origin & !SHARED),
                }
            }
        }
        let (inner, parts) = (context.members(parent), context.held.parts(parent));
        if inner.len() + remainder.len() != members.len()
            || !parts.hubs.is_empty()
            || !subject.contains_all(inner)
        {
            return Ok(None);
        }
        self.exits.clear();
        self.exits.extend(parts.exits.iter().copied().filter(|&exit| subject.contains(exit)))?;
        self.stamps.resize(members.len(), 0)?;
        let (successors, predecessors) =
            (context.game.arena.successors(watch)?, context.game.arena.predecessors(watch)?);
        let steps_left = FREE_STEPS + 2 * members.len();
        let mut closures =
            Closures { space: self, context, subject, successors, predecessors, watch, steps_left };
        let is_held = !closures.space.exits.is_empty()
            && closures.parent_derives_itself(parent)?
            && closures.parent_derives(remainder)?
            && closures.each_derives_parent(remainder)?;
        if is_held {
            (self.pause, self.next_pause) = (0, 0);
        }
        Ok(is_held.then_some(parent))
    }
}

/// What a closure is after, short of being complete.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// All exits of the parent.
    Exits,
    /// Those, or a member of the parent, or a vertex that is known to derive one.
    Parent,
    /// Nothing. It starts with the whole parent.
    Remainder,
}

/// The stamp of a vertex of the remainder that derives the parent.
const PROVEN: u64 = 1 << 63;

struct Closures<'a> {
    space: &'a mut ExtensionTest,
    context: &'a Context<'a>,
    subject: Subject<'a>,
    successors: &'a Adjacency,
    predecessors: &'a Adjacency,
    watch: &'a Watch,
    steps_left: usize,
}

impl Closures<'_> {
    fn in_parent(&self, vertex: Vertex) -> bool {
        self.subject.contains(vertex) && self.context.origins.sets[vertex as usize] != NO_SET
    }

    fn stamp(&mut self, member: Vertex) -> &mut u64 {
        &mut self.space.stamps[self.subject.place(member) as usize]
    }

    fn is_derived(&self, member: Vertex, aim: Aim) -> bool {
        self.space.stamps[self.subject.place(member) as usize] == self.space.closures
            || (aim == Aim::Remainder && self.in_parent(member))
    }

    /// Tells whether the allowance covers `steps` more.
    fn afford(&mut self, steps: usize) -> Result<bool> {
        self.steps_left = self.steps_left.saturating_sub(1 + steps);
        self.watch.tick(1 + steps).map(|()| self.steps_left > 0)
    }

    fn begin(&mut self) {
        self.space.closures += 1;
        self.space.queue.clear();
    }

    fn derive(&mut self, member: Vertex) -> Result<()> {
        *self.stamp(member) = self.space.closures;
        Ok(self.space.queue.push(member)?)
    }

    /// Whether a rule of the arena derives `member` now.
    fn follows(&mut self, member: Vertex, aim: Aim) -> Result<bool> {
        let successors = self.successors.of(member);
        if !self.afford(successors.len())? {
            return Ok(false);
        }
        let mut inside = successors.iter().filter(|&&next| self.subject.contains(next));
        let is_derived = |&next: &Vertex| self.is_derived(next, aim);
        Ok(inside.clone().any(is_derived)
            && (self.context.game.owners()[member as usize] == Player::Zero || inside.all(is_derived)))
    }

    /// Derives from the queue, and tells whether that reached the aim. Vertices with the stamp `proven` count as the parent.
    fn close(&mut self, aim: Aim, proven: u64) -> Result<bool> {
        let (mut next, mut exits_derived) = (0, 0);
        loop {
            let exits = &self.space.exits[exits_derived..];
            exits_derived += exits.iter().take_while(|&&exit| self.is_derived(exit, aim)).count();
            if aim != Aim::Remainder && exits_derived == self.space.exits.len() {
                return Ok(true);
            }
            let Some(&premise) = self.space.queue.get(next) else { return Ok(false) };
            next += 1;
            // A source is only looked up here. Its own list is paid for if it is read.
            if !self.afford(self.predecessors.degree(premise) as usize / 4)? {
                return Ok(false);
            }
            for &source in self.predecessors.of(premise) {
                if self.subject.contains(source)
                    && !self.is_derived(source, aim)
                    && self.follows(source, aim)?
                {
                    if aim == Aim::Parent && (self.in_parent(source) || *self.stamp(source) == proven) {
                        return Ok(true);
                    }
                    self.derive(source)?;
                }
            }
        }
    }

    /// Whether those of `premises` that are in the parent derive its exits.
    fn derive_exits(&mut self, premises: &[Vertex]) -> Result<bool> {
        if !self.afford(premises.len())? {
            return Ok(false);
        }
        self.begin();
        for &premise in premises {
            if self.in_parent(premise) {
                self.derive(premise)?;
            }
        }
        self.close(Aim::Exits, PROVEN)
    }

    /// Checks each rule that has gained premises: those of the vertices with an exit, and of the subsets round them.
    fn parent_derives_itself(&mut self, parent: u32) -> Result<bool> {
        let Context { game, held, index, origins, .. } = *self.context;
        let mut innermost = parent;
        for exit in 0..self.space.exits.len() {
            let sources = self.predecessors.of(self.space.exits[exit]);
            if !self.afford(sources.len())? {
                return Ok(false);
            }
            for &source in sources.iter().filter(|&&source| game.owners()[source as usize] == Player::One) {
                if self.in_parent(source) {
                    let origin = origins.sets[source as usize];
                    if origin & SHARED != 0 || !self.derive_exits(self.successors.of(source))? {
                        return Ok(false);
                    }
                    innermost = innermost.min(origin);
                }
            }
        }
        let mut subset = parent;
        while subset != innermost {
            subset = held.sets[subset as usize].parent;
            let parts = held.parts(subset);
            if index.child_count(subset) > 1 || !parts.hubs.is_empty() || !self.derive_exits(parts.exits)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn parent_derives(&mut self, remainder: &[Vertex]) -> Result<bool> {
        self.begin();
        for &member in remainder {
            if self.follows(member, Aim::Remainder)? {
                self.derive(member)?;
            }
        }
        self.close(Aim::Remainder, PROVEN)?;
        Ok(self.space.queue.len() == remainder.len())
    }

    fn each_derives_parent(&mut self, remainder: &[Vertex]) -> Result<bool> {
        let proven = PROVEN | self.space.closures;
        for &member in remainder {
            self.begin();
            self.derive(member)?;
            if !self.close(Aim::Parent, proven)? {
                return Ok(false);
            }
            *self.stamp(member) = proven;
        }
        Ok(true)
    }
}
