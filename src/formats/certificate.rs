//! Writes certificates. `docs/certificates.md` gives the format.

use std::io::Write;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::{Id, Listing};
use crate::solvers::explicit::reasons::{Finding, HeldSets, Inference, Region, Rule};
use crate::strategy::Product;
use crate::text::Output;
use crate::{ConditionKind, Error, Game, Options, Player, Result, Solution, Vertex};

const ITEMS_PER_LINE: usize = 16;

/// Up to this many states, a formula that lists its loops is proved by unfolding too, which release 1.0 can check.
const FEW_STATES: usize = 256;
/// The attempt ends at this many arcs, less the size of the game, so that a large game pays little or nothing
/// for it. That leaves room for all the states in a game of 1,000 edges.
const FEW_ARCS: usize = 1 << 18;

impl Solution {
    /// Writes a proof of the winner at every vertex, for [`Game::verify`].
    ///
    /// For an explicit game its size is linear in the vertices and the winning sets. For a parity game it is a
    /// `paritysol` file. For other conditions it holds both controllers unfolded, under
    /// [`Options::state_limit`], unless the formula lists its loops. For an unfinished game it covers the decided
    /// vertices, and [`Game::verify_region`] checks it.
    pub fn write_certificate(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let watch = &self.ledger().watch(options);
        watch.phase("writing a certificate", 0)?;
        let (solution, _) = self.in_force(watch)?;
        let mut writer = Writer { solution, out: Output::new(&mut writer)?, items: 0, watch };
        match self.game().condition_kind() {
            ConditionKind::Explicit => writer.explicit()?,
            ConditionKind::Parity if !writer.is_partial() => {
                super::paritysol::write(self, &mut writer.out, watch)?
            }
            _ => writer.coloured()?,
        }
        writer.out.finish()
    }
}

/// The nodes of a product that a certificate lists.
struct Kept {
    nodes: Buffer<u32>,
    /// By node of the product: its place in `nodes`, and whether it is listed without its arcs.
    numbers: Buffer<u32>,
    is_final: Buffer<bool>,
}

impl Kept {
    /// In an unfinished game the plays are `cut` where a colour decides them, since what follows may not be known yet.
    fn new(product: &Product, cut: bool, game: &Game, watch: &Watch) -> Result<Self> {
        let goal = game.goal().filter(|_| cut).map(|(colour, _)| colour);
        let mut is_listed = watch.filled(product.len(), goal.is_none())?;
        let mut is_final = watch.filled(product.len(), goal.is_some())?;
        if let Some(colour) = goal {
            let mut waiting = Buffer::from_slice(product.starts())?;
            while let Some(node) = waiting.pop() {
                is_listed[node as usize] = true;
                if game.vertex_has(product.vertex(node), colour)
                    || !std::mem::take(&mut is_final[node as usize])
                {
                    continue;
                }
                for arc in product.arcs(node) {
                    watch.tick(1)?;
                    is_listed[arc.to as usize] = true;
                    waiting.extend((!game.step_has(arc.edge, colour)).then_some(arc.to))?;
                }
            }
        }
        let nodes = Buffer::collect((0..product.len() as u32).filter(|&node| is_listed[node as usize]))?;
        let mut numbers = watch.filled(product.len(), 0)?;
        (0..).zip(&nodes).for_each(|(number, &node)| numbers[node as usize] = number);
        Ok(Self { nodes, numbers, is_final })
    }
}

struct Writer<'a> {
    solution: &'a Solution,
    out: Output<'a>,
    /// The items so far in the statement.
    items: usize,
    watch: &'a Watch,
}

impl Writer<'_> {
    fn is_partial(&self) -> bool {
        self.solution.game().open_count() > 0
    }

    fn explicit(&mut self) -> Result<()> {
        let [zero, one] = [Player::Zero, Player::One].map(|player| self.solution.finished_for(player));
        let sets = [zero.held_sets(self.watch)?, one.held_sets(self.watch)?];
        self.header("explicit", self.is_partial())?;
        self.player_zero(&sets[0], zero.winners())?;
        self.player_one(&sets[1], one.winners())
    }

    fn coloured(&mut self) -> Result<()> {
        let limit = self.watch.state_limit();
        let Some(listing) = self.solution.outcome().listing() else {
            return self.unfolded(&self.unfold(limit)?);
        };
        let game = self.solution.game();
        let arcs = FEW_ARCS.saturating_sub(game.vertex_count() + game.edge_count());
        if arcs < game.vertex_count() {
            return self.listed(listing);
        }
        let unfold = |player| {
            let starts = Buffer::collect(self.solution.region(player))?;
            Product::for_proof(self.solution, player, &starts, limit.min(FEW_STATES), Some(arcs), self.watch)
        };
        match unfold(Player::Zero).and_then(|zero| Ok([zero, unfold(Player::One)?])) {
            Err(Error::Limit(_)) => self.listed(listing),
            products => self.unfolded(&products?),
        }
    }

    fn listed(&mut self, listing: &Listing) -> Result<()> {
        let sets = listing.solution()?.held_sets(self.watch)?;
        self.header("listed", true)?;
        writeln!(self.out, "loops{};", listing.lister)?;
        self.player_zero(&sets, &listing.winners)?;
        self.player_one(&sets, &listing.winners)
    }

    fn header(&mut self, kind: &str, needs_version_2: bool) -> Result<()> {
        writeln!(self.out, "certificate v{} {kind};", if needs_version_2 { 2 } else { 1 })?;
        for player in [Player::Zero, Player::One] {
            write!(self.out, "win{player}")?;
            self.vertices(self.solution.region(player))?;
        }
        Ok(())
    }

    /// Proves only the held sets that the region's derivation relies on, directly or not.
    fn player_zero(&mut self, sets: &HeldSets, winners: &[Player]) -> Result<()> {
        let region = Region::new(sets, winners, self.watch)?;
        let mut needed = Buffer::filled(sets.game().sets.len(), false)?;
        let need = |step: Inference, needed: &mut [bool]| {
            if let Rule::Hold(set) = step.rule {
                needed[set as usize] = true;
            }
        };
        region.steps.iter().for_each(|&step| need(step, &mut needed));
        let mut proofs = Buffer::new();
        for &set in sets.by_size().iter().rev() {
            if needed[set as usize] {
                let (subarena, steps) = sets.derive(set, self.watch)?;
                steps.iter().for_each(|&step| need(step, &mut needed));
                proofs.push((set, subarena.members, steps))?;
            }
        }
        while let Some((set, members, steps)) = proofs.pop() {
            write!(self.out, "hold {set} from {}:", Id(self.solution.game(), members.at(0)))?;
            self.steps(steps.iter().copied(), |place| members.at(place))?;
        }
        self.out.str("reach")?;
        self.steps(region.steps.iter().copied(), |vertex| vertex)
    }

    fn player_one(&mut self, sets: &HeldSets, winners: &[Player]) -> Result<()> {
        let (game, mut open) = (self.solution.game(), Buffer::new());
        for members in sets.game().winning_sets() {
            self.watch.tick(1 + members.len())?;
            open.push(!members.is_empty() && members.iter().all(|&v| winners[v as usize] == Player::One))?;
        }
        self.out.str("concede")?;
        for &set in sets.by_size() {
            if std::mem::take(&mut open[set as usize]) {
                self.space()?;
                self.out.number(set)?;
            }
        }
        self.end()?;
        for set in (0..open.len() as u32).filter(|&set| open[set as usize]) {
            write!(self.out, "refute {set} ")?;
            match sets.examine(&sets.subarena(set, self.watch)?, Some(set), self.watch)? {
                Finding::NoSuccessor(vertex) => writeln!(self.out, "stuck {};", Id(game, vertex))?,
                Finding::ClosedSubset(subset) => writeln!(self.out, "subset {subset};")?,
                Finding::Trap { trap, .. } => {
                    self.out.str("trap")?;
                    self.vertices(trap.list().iter().copied())?;
                }
                Finding::Held(_) => {
                    return Err(Error::Internal(format!("set {set} was not found held, but is")));
                }
            }
        }
        Ok(())
    }

    /// It comes before any writing, since either controller may pass the limit.
    fn unfold(&self, max_states: usize) -> Result<[Product; 2]> {
        let unfold = |player| {
            let region = Buffer::collect(self.solution.region(player))?;
            Product::for_proof(self.solution, player, &region, max_states, None, self.watch)
        };
        Ok([unfold(Player::Zero)?, unfold(Player::One)?])
    }

    fn unfolded(&mut self, products: &[Product; 2]) -> Result<()> {
        let game = self.solution.game();
        // Edges go by their place among their source's, which survives writing the game to a file.
        let edges = game.arena.edges_by_source(self.watch)?;
        self.header("unfolded", self.is_partial())?;
        for (player, product) in products.iter().enumerate() {
            let Kept { nodes, numbers, is_final } = Kept::new(product, self.is_partial(), game, self.watch)?;
            write!(self.out, "plays{player}")?;
            self.numbers(product.starts().iter().map(|&node| numbers[node as usize]))?;
            for (number, &node) in nodes.iter().enumerate() {
                let vertex = product.vertex(node);
                write!(self.out, "node {number} at {}", Id(game, vertex))?;
                if is_final[node as usize] {
                    self.end()?;
                    continue;
                }
                if let Some(chosen) = product.chosen(node) {
                    write!(self.out, " by {}", edges.of(vertex).partition_point(|&edge| edge < chosen))?;
                }
                self.out.str(":")?;
                self.numbers(product.arcs(node).iter().map(|arc| numbers[arc.to as usize]))?;
            }
        }
        Ok(())
    }

    fn steps(
        &mut self,
        steps: impl Iterator<Item = Inference>,
        vertex: impl Fn(u32) -> Vertex,
    ) -> Result<()> {
        for Inference { head, rule } in steps {
            self.space()?;
            self.vertex(vertex(head))?;
            match rule {
                Rule::Move(to) => self.out.str(">").and_then(|()| self.vertex(vertex(to)))?,
                Rule::AnyMove => {}
                Rule::Hold(set) => self.out.str("@").and_then(|()| self.out.number(set))?,
            }
        }
        self.end()
    }

    fn vertices(&mut self, mut vertices: impl Iterator<Item = Vertex>) -> Result<()> {
        vertices.try_for_each(|vertex| self.space().and_then(|()| self.vertex(vertex)))?;
        self.end()
    }

    fn numbers(&mut self, mut numbers: impl Iterator<Item = u32>) -> Result<()> {
        numbers.try_for_each(|number| self.space().and_then(|()| self.out.number(number)))?;
        self.end()
    }

    fn vertex(&mut self, vertex: Vertex) -> Result<()> {
        match self.solution.game().id(vertex) {
            Some(id) => self.out.number(id),
            None => write!(self.out, "{}", Id(self.solution.game(), vertex)),
        }
    }

    /// Comes before each item of a list.
    fn space(&mut self) -> Result<()> {
        self.watch.tick(1)?;
        self.items += 1;
        self.out.str(if self.items % ITEMS_PER_LINE == 0 { "\n  " } else { " " })
    }

    fn end(&mut self) -> Result<()> {
        self.items = 0;
        self.watch.tick(1)?;
        self.out.str(";\n")
    }
}
