//! Spells functions as labels.

use crate::Result;
use crate::base::memory::Buffer;
use crate::logic::diagrams::{Algebra, FALSE, Node, TRUE};
use crate::synthesis::Letters;

/// A label that would take more literals than this uses aliases, so that none grows exponentially.
const LONGEST_PLAIN: u32 = 1 << 12;

/// In such a label, a part that takes more literals than this gets an alias.
const LONGEST_PART: u32 = 8;

enum Piece {
    Symbols(&'static str),
    Literal(usize, bool),
    /// The function of a node, as an operand of `&`.
    Factor(Node),
}

/// How a node is written.
#[derive(Clone, Copy)]
struct Spelling {
    literals: u32,
    alias: Option<usize>,
}

/// Keeps the `Alias:` lines that the labels so far need.
#[derive(Default)]
pub(super) struct Printer {
    pub(super) aliases: Buffer<u8>,
    alias_count: usize,
    spellings: Buffer<Spelling>,
    pieces: Buffer<Piece>,
}

impl Printer {
    /// Appends `function` to `text`, as an operand of `&`.
    pub(super) fn print(
        &mut self,
        function: Node,
        text: &mut Buffer<u8>,
        letters: &mut Letters,
    ) -> Result<()> {
        let nodes = letters.algebra.nodes_of(&[function])?;
        self.spellings.clear();
        self.spellings.resize(nodes.len(), Spelling { literals: 0, alias: None })?;
        if nodes[2..].iter().any(|&node| self.measure(node, &letters.algebra) > LONGEST_PLAIN) {
            for &node in &nodes[2..] {
                if self.measure(node, &letters.algebra) > LONGEST_PART {
                    self.define_alias(node, letters)?;
                }
            }
        }
        self.spell(function, text, letters)
    }

    /// Notes how many literals `node` takes at most, given how its children are written.
    fn measure(&mut self, node: Node, algebra: &Algebra) -> u32 {
        let below = |value| self.spellings[algebra.place(algebra.child(node, value))].literals;
        let literals = 2 + below(false) + below(true);
        self.spellings[algebra.place(node)].literals = literals;
        literals
    }

    fn define_alias(&mut self, node: Node, letters: &Letters) -> Result<()> {
        let mut aliases = std::mem::take(&mut self.aliases);
        aliases.extend_from_slice(b"Alias: @")?;
        push_number(self.alias_count, &mut aliases)?;
        aliases.push(b' ')?;
        self.spell(node, &mut aliases, letters)?;
        aliases.push(b'\n')?;
        self.aliases = aliases;
        self.spellings[letters.algebra.place(node)] = Spelling { literals: 1, alias: Some(self.alias_count) };
        self.alias_count += 1;
        Ok(())
    }

    fn spell(&mut self, node: Node, text: &mut Buffer<u8>, letters: &Letters) -> Result<()> {
        let algebra = &letters.algebra;
        self.pieces.push(Piece::Factor(node))?;
        while let Some(piece) = self.pieces.pop() {
            match piece {
                Piece::Symbols(symbols) => text.extend_from_slice(symbols.as_bytes())?,
                Piece::Literal(proposition, value) => {
                    algebra.spend(1)?;
                    push_literal(proposition, value, text)?;
                }
                Piece::Factor(FALSE) => text.push(b'f')?,
                Piece::Factor(TRUE) => text.push(b't')?,
                Piece::Factor(node) => match self.spellings[algebra.place(node)].alias {
                    Some(alias) => {
                        text.push(b'@')?;
                        push_number(alias, text)?;
                    }
                    None => self.unfold(node, letters)?,
                },
            }
        }
        Ok(())
    }

    /// Stacks the pieces of `node`, last first, leaving out what constant children make needless.
    fn unfold(&mut self, node: Node, Letters { algebra, order, .. }: &Letters) -> Result<()> {
        let children = [false, true].map(|value| algebra.child(node, value));
        let forks = !children.contains(&FALSE);
        self.pieces.extend(forks.then_some(Piece::Symbols(")")))?;
        for value in [true, false] {
            let (child, other) = (children[usize::from(value)], children[usize::from(!value)]);
            let literal = Piece::Literal(order.proposition(algebra.level(node)), value);
            match (child, other) {
                (FALSE, _) => continue,
                (TRUE, _) => self.pieces.push(literal)?,
                (_, TRUE) => self.pieces.push(Piece::Factor(child))?,
                _ => self.pieces.extend([Piece::Factor(child), Piece::Symbols("&"), literal])?,
            }
            self.pieces.extend(forks.then_some(Piece::Symbols(if value { " | " } else { "(" })))?;
        }
        Ok(())
    }
}

pub(super) fn push_literal(proposition: usize, value: bool, text: &mut Buffer<u8>) -> Result<()> {
    text.extend((!value).then_some(b'!'))?;
    push_number(proposition, text)
}

fn push_number(number: usize, text: &mut Buffer<u8>) -> Result<()> {
    let places = (0..=number.checked_ilog10().unwrap_or(0)).rev();
    Ok(text.extend(places.map(|place| b'0' + (number / 10_usize.pow(place) % 10) as u8))?)
}
