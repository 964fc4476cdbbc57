//! Spells functions as labels.

use crate::Result;
use crate::base::memory::Buffer;
use crate::logic::function::{Algebra, FALSE, Function, Node, TRUE};

/// A label that would take more literals than this uses aliases, so that none grows exponentially.
const LONGEST_PLAIN: u32 = 1 << 12;

/// In such a label, a part that takes more literals than this gets an alias.
const LONGEST_PART: u32 = 8;

enum Piece {
    Symbols(&'static str),
    Literal(u16, bool),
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
        function: &Function,
        text: &mut Buffer<u8>,
        algebra: &Algebra,
    ) -> Result<()> {
        self.spellings.clear();
        self.spellings.resize(function.size(), Spelling { literals: 0, alias: None })?;
        let nodes = TRUE + 1..function.size() as Node;
        if nodes.clone().any(|node| self.measure(function, node) > LONGEST_PLAIN) {
            for node in nodes {
                if self.measure(function, node) > LONGEST_PART {
                    self.define_alias(function, node, algebra)?;
                }
            }
        }
        self.spell(function, function.root(), text, algebra)
    }

    /// Notes how many literals `node` takes at most, given how its children are written.
    fn measure(&mut self, function: &Function, node: Node) -> u32 {
        let below = |value| self.spellings[function.child(node, value) as usize].literals;
        let literals = 2 + below(false) + below(true);
        self.spellings[node as usize].literals = literals;
        literals
    }

    fn define_alias(&mut self, function: &Function, node: Node, algebra: &Algebra) -> Result<()> {
        let mut aliases = std::mem::take(&mut self.aliases);
        aliases.extend_from_slice(b"Alias: @")?;
        push_number(self.alias_count, &mut aliases)?;
        aliases.push(b' ')?;
        self.spell(function, node, &mut aliases, algebra)?;
        aliases.push(b'\n')?;
        self.aliases = aliases;
        self.spellings[node as usize] = Spelling { literals: 1, alias: Some(self.alias_count) };
        self.alias_count += 1;
        Ok(())
    }

    fn spell(
        &mut self,
        function: &Function,
        node: Node,
        text: &mut Buffer<u8>,
        algebra: &Algebra,
    ) -> Result<()> {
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
                Piece::Factor(node) => match self.spellings[node as usize].alias {
                    Some(alias) => {
                        text.push(b'@')?;
                        push_number(alias, text)?;
                    }
                    None => self.unfold(function, node)?,
                },
            }
        }
        Ok(())
    }

    /// Stacks the pieces of `node`, last first, leaving out what constant children make needless.
    fn unfold(&mut self, function: &Function, node: Node) -> Result<()> {
        let children = [false, true].map(|value| function.child(node, value));
        let forks = !children.contains(&FALSE);
        self.pieces.extend(forks.then_some(Piece::Symbols(")")))?;
        for value in [true, false] {
            let (child, other) = (children[usize::from(value)], children[usize::from(!value)]);
            let literal = Piece::Literal(function.proposition(node), value);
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

pub(super) fn push_literal(proposition: u16, value: bool, text: &mut Buffer<u8>) -> Result<()> {
    text.extend((!value).then_some(b'!'))?;
    push_number(proposition.into(), text)
}

fn push_number(number: usize, text: &mut Buffer<u8>) -> Result<()> {
    let places = (0..=number.checked_ilog10().unwrap_or(0)).rev();
    Ok(text.extend(places.map(|place| b'0' + (number / 10_usize.pow(place) % 10) as u8))?)
}
