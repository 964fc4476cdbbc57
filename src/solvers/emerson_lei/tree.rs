//! The Zielonka tree, unfolded one node at a time.
//!
//! A node is a set of atoms, and favours the player who wins if they all recur. Zielonka's children are
//! the maximal subsets that favour the other player, and there can be exponentially many. But his argument
//! needs only proper subsets that between them contain those. So a node drops one atom at a time from a
//! small set that settles its value, and the game prunes each child before it is unfolded further.

use super::atoms::{Atom, has};
use super::circuit::{Circuit, Decider};
use super::excerpts::Excerpts;
use super::search::ChildSearch;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::solvers::shortcuts::{Shortcut, note};
use crate::{Player, Result};

/// The atoms that the keys of remembered nodes may add up to.
const MOST_REMEMBERED: usize = 1 << 20;

/// The gates that trimming a node's children may visit.
const MOST_TRIMMING: usize = 1 << 20;

/// An excerpt costs about as much for each leaf as reading this many gates does.
const GATES_PER_LEAF: usize = 8;

/// The formula is prepared for excerpts once it was read whole this often where one would have done.
const MOST_WASTED: usize = 4;

/// The most atoms that are copied into each part of a duty, in order to split it.
const MOST_COPIED: usize = 16;

/// The condition on the plays that see only some atoms.
pub(super) enum Node {
    /// One player wins them all.
    Decided(Player),
    /// The tree below is a chain.
    Parity(Ranking),
    /// The tree below branches, here or further down.
    Branching { favoured: Player, children: Children },
}

/// A max-even parity condition on atoms.
pub(super) struct Ranking {
    /// By falling priority.
    pub(super) atoms: Buffer<(Atom, u32)>,
    /// The priority of a step with none of them.
    pub(super) lowest: u32,
}

impl Ranking {
    pub(super) fn constant(winner: Player) -> Self {
        Self { atoms: Buffer::new(), lowest: u8::from(winner).into() }
    }
}

/// The atoms that each child drops.
pub(super) struct Children {
    atoms: Buffer<Atom>,
    /// One child drops them all, rather than one each.
    together: bool,
}

impl Children {
    pub(super) fn len(&self) -> usize {
        if self.together { 1 } else { self.atoms.len() }
    }

    pub(super) fn dropped_by(&self, child: usize) -> &[Atom] {
        if self.together { &self.atoms } else { &self.atoms[child..=child] }
    }

    /// Whether a step with this label's list is in no child, and so wins for the favoured player by recurring.
    pub(super) fn all_drop(&self, list: &[Atom]) -> bool {
        (0..self.len()).all(|child| self.dropped_by(child).iter().any(|&atom| has(list, atom)))
    }

    /// The atoms of several children, in the order of trying from `first` on.
    pub(super) fn in_turn(&self, first: usize) -> Result<Buffer<Atom>> {
        Ok(Buffer::collect(self.atoms[first..].iter().chain(&self.atoms[..first]).copied())?)
    }

    pub(super) fn one_for_each(atoms: Buffer<Atom>) -> Self {
        Self { atoms, together: false }
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self { atoms: Buffer::from_slice(&self.atoms)?, together: self.together })
    }
}

pub(super) struct Tree {
    formula: Circuit,
    keys: ListTable,
    /// By key.
    nodes: Buffer<Option<Node>>,
    /// The latest atoms on which the condition was not parity, if any. Nor is it on a superset.
    not_parity: Buffer<Atom>,
    /// By atom; all false between uses.
    marks: Buffer<bool>,
    excerpts: Option<Excerpts>,
    wasted_readings: usize,
}

fn winner_if(holds: bool) -> Player {
    if holds { Player::Zero } else { Player::One }
}

impl Tree {
    pub(super) fn new(formula: Circuit, atom_count: usize) -> Result<Self> {
        let marks = Buffer::filled(atom_count, false)?;
        Ok(Self {
            formula,
            keys: ListTable::default(),
            nodes: Buffer::new(),
            not_parity: Buffer::new(),
            marks,
            excerpts: None,
            wasted_readings: 0,
        })
    }

    /// Takes over the marks of a tree that will not be used until it has them back.
    pub(super) fn take_space_from(&mut self, other: &mut Self) {
        self.marks = std::mem::take(&mut other.marks);
    }

    /// The ranking of the formula, if it is written as parity conditions usually are.
    pub(super) fn written_ranking(&mut self, watch: &Watch) -> Result<Option<Ranking>> {
        written_ranking(&self.formula, &mut self.marks, watch)
    }

    /// The same for another formula on the same atoms.
    pub(super) fn written_ranking_of(&mut self, circuit: &Circuit, watch: &Watch) -> Result<Option<Ranking>> {
        written_ranking(circuit, &mut self.marks, watch)
    }

    /// The node of `atoms`, which are sorted.
    pub(super) fn node(&mut self, atoms: &[Atom], watch: &Watch) -> Result<&Node> {
        if self.keys.item_count() > MOST_REMEMBERED {
            (self.keys, self.nodes) = Default::default();
        }
        let key = self.keys.intern(atoms)? as usize;
        while self.nodes.len() <= key {
            self.nodes.push(None)?;
        }
        let node = match self.nodes[key].take() {
            Some(node) => node,
            None => self.unfold(atoms, watch)?,
        };
        Ok(self.nodes[key].insert(node))
    }

    /// The conditions that `player` must all meet on plays that see only `atoms`. There may be just one.
    pub(super) fn duties(
        &mut self,
        player: Player,
        atoms: &[Atom],
        watch: &Watch,
    ) -> Result<Buffer<Circuit>> {
        let (all, any) = (player == Player::One, player == Player::Zero);
        let (mut whole, mut duties) =
            (self.restricted_to(atoms, watch)?.operands(all, watch)?, Buffer::new());
        let is_alone = whole.len() == 1;
        whole.reverse();
        while let Some(duty) = whole.pop() {
            // `a | (b & c)` makes the duties `a | b` and `a | c`, unless it is parity as it stands.
            let mut options =
                if duty.peel(&mut Buffer::new())? { Buffer::new() } else { duty.operands(any, watch)? };
            options.sort_unstable_by_key(Circuit::len);
            match options.split_last() {
                Some((last, others))
                    if others.len() <= MOST_COPIED && others.iter().all(|other| other.len() == 1) =>
                {
                    let parts = last.operands(all, watch)?;
                    // GR(1) by itself is best left to its children.
                    if is_alone && parts.iter().all(|part| part.len() == 1) {
                        return Ok(Buffer::collect([duty])?);
                    }
                    for part in &parts {
                        duties.push(Circuit::joining(others.iter().chain([part]), any, watch)?)?;
                    }
                }
                _ => duties.push(duty)?,
            }
        }
        Ok(duties)
    }

    fn restricted_to(&mut self, atoms: &[Atom], watch: &Watch) -> Result<Circuit> {
        let gates = self.formula.len();
        if atoms.len() * GATES_PER_LEAF < gates && u32::try_from(gates).is_ok() {
            if self.wasted_readings >= MOST_WASTED && self.excerpts.is_none() {
                self.excerpts = Some(Excerpts::new(&self.formula, self.marks.len(), watch)?);
            }
            match &self.excerpts {
                Some(excerpts) if excerpts.leaf_count(atoms) * GATES_PER_LEAF < gates => {
                    note(Shortcut::Excerpt);
                    return excerpts.restrict(&self.formula, atoms, watch);
                }
                _ => self.wasted_readings += 1,
            }
        }
        set_marks(&mut self.marks, atoms.iter().copied(), true);
        let circuit = self.formula.given(|atom| (!self.marks[atom as usize]).then_some(false), watch);
        set_marks(&mut self.marks, atoms.iter().copied(), false);
        circuit
    }

    fn unfold(&mut self, atoms: &[Atom], watch: &Watch) -> Result<Node> {
        let circuit = self.restricted_to(atoms, watch)?;
        let branches = !self.not_parity.is_empty()
            && self.not_parity.iter().all(|atom| atoms.binary_search(atom).is_ok());
        let mut chain = Buffer::new();
        if let Some(otherwise) = self.follow_chain(&circuit, branches, &mut chain, watch)? {
            let ranking = rank(&chain, otherwise)?;
            let is_constant = ranking.atoms.is_empty();
            return Ok(if is_constant { Node::Decided(winner_if(otherwise)) } else { Node::Parity(ranking) });
        }
        let value = circuit.value()?;
        let leading = chain.iter().take_while(|decider| decider.1 == value).map(|decider| decider.0);
        let children = if chain.is_empty() {
            let atoms = circuit.witness(value)?;
            // If each atom is read once, none of a witness is needless.
            Children::one_for_each(if self.repeats_an_atom(&circuit) {
                trim(atoms, &circuit, watch)?
            } else {
                atoms
            })
        } else {
            Children { atoms: Buffer::collect(leading)?, together: true }
        };
        Ok(Node::Branching { favoured: winner_if(value), children })
    }

    /// Lists atoms each of which decides the value unless an earlier one recurs.
    ///
    /// If that exhausts the formula, returns its value when none recurs. If the tree is known to branch,
    /// stops once the first child is known.
    fn follow_chain(
        &mut self,
        circuit: &Circuit,
        branches: bool,
        chain: &mut Buffer<Decider>,
        watch: &Watch,
    ) -> Result<Option<bool>> {
        let mut search = (!branches).then(|| ChildSearch::new(circuit, watch));
        let mut reduced = None;
        loop {
            let rest = reduced.as_ref().unwrap_or(circuit);
            if let Some(value) = rest.as_constant() {
                return Ok(Some(value));
            }
            let mut deciders = self.deciders(rest, search.as_mut())?;
            if deciders.is_empty() {
                if !branches {
                    self.not_parity = Buffer::collect(rest.atoms())?;
                }
                return Ok(None);
            }
            deciders.retain(|&(atom, _)| !std::mem::replace(&mut self.marks[atom as usize], true));
            reduced = Some(rest.given(|atom| self.marks[atom as usize].then_some(false), watch)?);
            set_marks(&mut self.marks, deciders.iter().map(|decider| decider.0), false);
            chain.extend_from_slice(&deciders)?;
            if branches && deciders.iter().any(|decider| decider.1 != chain[0].1) {
                return Ok(None);
            }
        }
    }

    /// The next links of the chain, by the cheapest method that finds any.
    fn deciders(&mut self, circuit: &Circuit, search: Option<&mut ChildSearch>) -> Result<Buffer<Decider>> {
        let mut deciders = Buffer::new();
        circuit.peel(&mut deciders)?;
        if !deciders.is_empty() {
            return Ok(deciders);
        }
        let value = circuit.value()?;
        circuit.propagate(value, &mut self.marks, &mut deciders)?;
        // Propagation misses nothing in a formula that reads each atom once.
        if let Some(search) = search {
            if deciders.is_empty() && self.repeats_an_atom(circuit) {
                search.deciders(circuit, value, &mut deciders)?;
            }
        }
        Ok(deciders)
    }

    fn repeats_an_atom(&mut self, circuit: &Circuit) -> bool {
        let repeats = circuit.atoms().any(|atom| std::mem::replace(&mut self.marks[atom as usize], true));
        set_marks(&mut self.marks, circuit.atoms(), false);
        repeats
    }
}

fn set_marks(marks: &mut [bool], atoms: impl Iterator<Item = Atom>, mark: bool) {
    atoms.for_each(|atom| marks[atom as usize] = mark);
}

fn written_ranking(circuit: &Circuit, marks: &mut [bool], watch: &Watch) -> Result<Option<Ranking>> {
    let mut chain = Buffer::new();
    if circuit.as_constant().is_none() && !circuit.peel(&mut chain)? {
        return Ok(None);
    }
    chain.retain(|&(atom, _)| !std::mem::replace(&mut marks[atom as usize], true));
    set_marks(marks, chain.iter().map(|decider| decider.0), false);
    rank(&chain, circuit.given(|_| Some(false), watch)?.value()?).map(Some)
}

/// Gives a complete chain the fewest priorities.
fn rank(chain: &[Decider], otherwise: bool) -> Result<Ranking> {
    let lowest = u32::from(!otherwise);
    let mut priority = lowest;
    let mut atoms = Buffer::new();
    for &(atom, value) in chain.iter().rev() {
        priority += u32::from((priority % 2 == 0) != value);
        if priority > lowest {
            atoms.push((atom, priority))?;
        }
    }
    atoms.reverse();
    Ok(Ranking { atoms, lowest })
}

/// Of `atoms` that together settle the value of `circuit`, drops those that the rest make needless.
fn trim(mut atoms: Buffer<Atom>, circuit: &Circuit, watch: &Watch) -> Result<Buffer<Atom>> {
    if atoms.len().saturating_mul(circuit.len()) <= MOST_TRIMMING {
        for place in (0..atoms.len()).rev() {
            let others = |atom| atom != atoms[place] && atoms.binary_search(&atom).is_ok();
            if circuit.given(|atom| others(atom).then_some(true), watch)?.as_constant().is_some() {
                atoms[place..].rotate_left(1);
                atoms.pop();
            }
        }
    }
    Ok(atoms)
}
