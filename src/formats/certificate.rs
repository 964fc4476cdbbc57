//! Writes certificates. `docs/certificates.md` gives the format.

use std::io::Write;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Id;
use crate::solvers::explicit::reasons::{Finding, HeldSets, Inference, Region, Rule};
use crate::strategy::Product;
use crate::text::Output;
use crate::{ConditionKind, Error, Options, Player, Result, Solution, Vertex};

const ITEMS_PER_LINE: usize = 16;

impl Solution {
    /// Writes a proof of the winner at every vertex, for [`Game::verify`](crate::Game::verify).
    ///
    /// For an explicit game its size is linear in the vertices and the winning sets. For a parity game it is a
    /// `paritysol` file. For other conditions it holds both controllers unfolded, under
    /// [`Options::state_limit`].
    pub fn write_certificate(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let watch = &Watch::new(options);
        watch.phase("writing a certificate", 0)?;
        let mut writer = Writer { solution: self, out: Output::new(&mut writer)?, items: 0, watch };
        match self.game().condition_kind() {
            ConditionKind::Explicit => writer.explicit()?,
            ConditionKind::Parity => super::paritysol::write(self, &mut writer.out, watch)?,
            _ => writer.unfolded()?,
        }
        writer.out.finish()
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
    fn explicit(&mut self) -> Result<()> {
        let sets = self.solution.held_sets(self.watch)?;
        self.header("explicit")?;
        self.player_zero(&sets)?;
        self.player_one(&sets)
    }

    fn header(&mut self, kind: &str) -> Result<()> {
        writeln!(self.out, "certificate v1 {kind};")?;
        for player in [Player::Zero, Player::One] {
            write!(self.out, "win{player}")?;
            self.vertices(self.solution.region(player))?;
        }
        Ok(())
    }

    /// Proves only the held sets that the region's derivation relies on, directly or not.
    fn player_zero(&mut self, sets: &HeldSets) -> Result<()> {
        let region = Region::new(sets, self.solution.winners(), self.watch)?;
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
            write!(self.out, "hold {set} from {}:", Id(sets.game(), members.at(0)))?;
            self.steps(steps.iter().copied(), |place| members.at(place))?;
        }
        self.out.str("reach")?;
        self.steps(region.steps.iter().copied(), |vertex| vertex)
    }

    fn player_one(&mut self, sets: &HeldSets) -> Result<()> {
        let (game, winners) = (sets.game(), self.solution.winners());
        let mut open = Buffer::new();
        for members in game.winning_sets() {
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

    /// Nothing is written if either controller passes the limit.
    fn unfolded(&mut self) -> Result<()> {
        let game = self.solution.game();
        let unfold = |player| Product::of_region(self.solution, player, self.watch);
        let products = [unfold(Player::Zero)?, unfold(Player::One)?];
        // Edges go by their place among their source's, which survives writing the game to a file.
        let edges = game.arena.edges_by_source(self.watch)?;
        self.header("unfolded")?;
        for (player, product) in products.iter().enumerate() {
            write!(self.out, "plays{player}")?;
            self.numbers(product.starts().iter().copied())?;
            for node in 0..product.len() as u32 {
                let vertex = product.vertex(node);
                write!(self.out, "node {node} at {}", Id(game, vertex))?;
                if let Some(chosen) = product.chosen(node) {
                    write!(self.out, " by {}", edges.of(vertex).partition_point(|&edge| edge < chosen))?;
                }
                self.out.str(":")?;
                self.numbers(product.arcs(node).iter().map(|arc| arc.to))?;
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
