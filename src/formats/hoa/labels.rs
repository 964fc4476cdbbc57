//! Boolean expressions over the atomic propositions, as labels and aliases have them.

use super::text_map::TextMap;
use super::tokens::Tokens;
use crate::Result;
use crate::formats::scanner::shown;
use crate::memory::Buffer;
use crate::watch::Watch;

/// The most atomic propositions of an automaton. A BDD variable has 16 bits.
pub(super) const MAX_PROPOSITIONS: u64 = 65_000;

/// The most parentheses of a label that can be open at once.
const MAX_DEPTH: usize = 1_000_000;

/// The most bytes that are searched for a label's end, so as to know it by its text.
const LONGEST_REMEMBERED: usize = 1 << 20;

/// An expression, numbered from 0 in order of appearance. It refers to earlier ones only.
pub(super) type Label = u32;

/// A proposition and the value that it must have.
pub(super) type Literal = (u16, bool);

/// One step of an expression in postfix order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Constant(bool),
    Literal(Literal),
    Alias(Label),
    Not,
    /// The conjunction of this many operands.
    And(u32),
    /// The disjunction of this many operands.
    Or(#[cfg_attr(not(feature = "synthesis"), expect(dead_code))] u32),
}

/// What has been read since a parenthesis opened.
#[derive(Clone, Copy, Default)]
struct Group {
    terms: u32,
    factors: u32,
    negated: bool,
}

/// All expressions of one automaton. Files repeat a few labels many times, so each text is parsed once.
#[derive(Default)]
pub(super) struct Labels {
    steps: Buffer<Step>,
    /// Where each expression ends in `steps`, and where it starts in the text.
    places: Buffer<(usize, usize)>,
    by_text: TextMap,
    aliases: TextMap,
    /// The labels of the letters, in the order of implicit labels.
    letters: Buffer<Label>,
    /// The highest proposition so far and its place, since an alias may come before `AP:`.
    highest: Option<(u16, usize)>,
    open: Buffer<Group>,
}

impl Labels {
    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn steps(&self, label: Label) -> &[Step] {
        let start = label.checked_sub(1).map_or(0, |before| self.places[before as usize].0);
        &self.steps[start..self.places[label as usize].0]
    }

    /// The length of the implicit labels, which the text does not spell out.
    #[cfg(feature = "synthesis")]
    pub(super) fn implicit_length(&self) -> usize {
        self.letters.first().map_or(0, |&letter| self.letters.len() * self.steps(letter).len())
    }

    /// Where the label first appears in the text.
    #[cfg(feature = "synthesis")]
    pub(super) fn offset(&self, label: Label) -> usize {
        self.places[label as usize].1
    }

    /// Reads what follows `Alias:`.
    pub(super) fn define_alias(&mut self, tokens: &mut Tokens) -> Result<()> {
        let offset = tokens.here()?;
        let name = alias_name(tokens)?;
        let label = self.parse(tokens)?;
        if self.aliases.entry(name)?.replace(label).is_some() {
            return Err(tokens.error_at(offset, format_args!("the alias @{} is defined twice", shown(name))));
        }
        Ok(())
    }

    /// Fails if an expression so far uses more than `count` propositions.
    pub(super) fn check_propositions(&self, count: usize, tokens: &Tokens) -> Result<()> {
        match self.highest {
            Some((index, offset)) if usize::from(index) >= count => {
                Err(tokens.out_of_range(offset, "proposition", index.into(), count as u64))
            }
            _ => Ok(()),
        }
    }

    /// Reads a label in brackets, if one comes next.
    #[inline]
    pub(super) fn bracketed(&mut self, tokens: &mut Tokens, propositions: usize) -> Result<Option<Label>> {
        if !tokens.eat_symbol(b'[')? {
            return Ok(None);
        }
        let text = plain_label(tokens.rest());
        if let Some(text) = text
            && let Some(label) = *self.by_text.entry(text)?
        {
            tokens.watch.tick(text.len())?;
            tokens.advance(text.len() + 1);
            return Ok(Some(label));
        }
        let label = self.parse(tokens)?;
        self.check_propositions(propositions, tokens)?;
        if !tokens.eat_symbol(b']')? {
            return Err(tokens.expected("`&`, `|` or `]`"));
        }
        if let Some(text) = text {
            *self.by_text.entry(text)? = Some(label);
        }
        Ok(Some(label))
    }

    /// The implicit label of a state's edge number `index`: bit j is the value of proposition j.
    pub(super) fn letter(&mut self, index: usize, propositions: usize, offset: usize) -> Result<Label> {
        if index == self.letters.len() {
            self.steps
                .extend((0..propositions).map(|bit| Step::Literal((bit as u16, index >> bit & 1 == 1))))?;
            self.steps.push(Step::And(propositions as u32))?;
            let label = self.finish(offset)?;
            self.letters.push(label)?;
        }
        Ok(self.letters[index])
    }

    fn finish(&mut self, offset: usize) -> Result<Label> {
        self.places.push((self.steps.len(), offset))?;
        Ok(self.places.len() as Label - 1)
    }

    fn parse(&mut self, tokens: &mut Tokens) -> Result<Label> {
        let offset = tokens.here()?;
        let mut group = Group::default();
        loop {
            let mut negated = false;
            while tokens.eat_symbol(b'!')? {
                negated = !negated;
            }
            if tokens.eat(b'(') {
                if self.open.len() == MAX_DEPTH {
                    let message = format_args!("a label's parentheses can be at most {MAX_DEPTH} deep");
                    return Err(tokens.limit_at(tokens.offset() - 1, message));
                }
                self.open.push(std::mem::replace(&mut group, Group { negated, ..Group::default() }))?;
            } else {
                self.operand(tokens, negated)?;
                if !self.operator(tokens, &mut group)? {
                    return self.finish(offset);
                }
            }
        }
    }

    fn operand(&mut self, tokens: &mut Tokens, negated: bool) -> Result<()> {
        let offset = tokens.offset();
        let step = match tokens.peek() {
            Some(b'0'..=b'9') => {
                let index = tokens.number("a proposition")?;
                if index >= MAX_PROPOSITIONS {
                    return Err(tokens.error_at(offset, format_args!("proposition {index} is out of range")));
                }
                if self.highest.is_none_or(|(highest, _)| index > highest.into()) {
                    self.highest = Some((index as u16, offset));
                }
                Step::Literal((index as u16, !negated))
            }
            Some(b'@') => {
                let name = alias_name(tokens)?;
                let undefined =
                    || tokens.error_at(offset, format!("the alias @{} is not defined", shown(name)));
                let alias = Step::Alias(self.aliases.entry(name)?.ok_or_else(undefined)?);
                if !negated {
                    alias
                } else {
                    self.steps.push(alias)?;
                    Step::Not
                }
            }
            _ => match tokens.identifier()? {
                b"t" => Step::Constant(!negated),
                b"f" => Step::Constant(negated),
                _ => {
                    tokens.seek(offset);
                    return Err(tokens.expected("a proposition's number, an alias, `t`, `f`, `!` or `(`"));
                }
            },
        };
        Ok(self.steps.push(step)?)
    }

    /// Closes what ends after an operand, and tells whether an operator then asks for another.
    fn operator(&mut self, tokens: &mut Tokens, group: &mut Group) -> Result<bool> {
        loop {
            group.factors += 1;
            if tokens.eat_symbol(b'&')? {
                return Ok(true);
            }
            let factors = std::mem::take(&mut group.factors);
            self.steps.extend((factors > 1).then_some(Step::And(factors)))?;
            group.terms += 1;
            if tokens.eat(b'|') {
                return Ok(true);
            }
            self.steps.extend((group.terms > 1).then_some(Step::Or(group.terms)))?;
            self.steps.extend(group.negated.then_some(Step::Not))?;
            let Some(outer) = self.open.pop() else { return Ok(false) };
            if !tokens.eat(b')') {
                return Err(tokens.expected("`&`, `|` or `)`"));
            }
            *group = outer;
        }
    }

    /// Whether some letter satisfies each expression, if all are in disjunctive normal form, as Spot's are.
    pub(super) fn plainly_satisfiable(&self, watch: &Watch) -> Result<Option<Buffer<bool>>> {
        let (mut answers, mut cube) = (Buffer::with_capacity(self.len())?, Buffer::new());
        for label in 0..self.len() as Label {
            let mut steps = match self.steps(label) {
                [terms @ .., Step::Or(_)] => terms,
                term => term,
            };
            let mut satisfiable = false;
            while let Some((&last, before)) = steps.split_last() {
                watch.tick(1)?;
                steps = before;
                satisfiable |= match last {
                    Step::Constant(value) => value,
                    Step::Literal(_) => true,
                    Step::Alias(alias) => answers[alias as usize],
                    Step::And(count) => {
                        let Some(rest) = split_cube(before, count, &mut cube, watch)? else {
                            return Ok(None);
                        };
                        watch.tick(count as usize)?;
                        steps = rest;
                        !is_contradictory(&cube)
                    }
                    Step::Not | Step::Or(_) => return Ok(None),
                };
            }
            answers.push(satisfiable)?;
        }
        Ok(Some(answers))
    }
}

/// If the last `count` steps are literals, sorts them into `cube` without repeats and returns the others.
fn split_cube<'a>(
    steps: &'a [Step],
    count: u32,
    cube: &mut Buffer<Literal>,
    watch: &Watch,
) -> Result<Option<&'a [Step]>> {
    let (rest, factors) = steps.split_at(steps.len() - count as usize);
    cube.clear();
    for &factor in factors {
        let Step::Literal(literal) = factor else { return Ok(None) };
        cube.push(literal)?;
    }
    watch.sort(cube)?;
    cube.dedup();
    Ok(Some(rest))
}

/// Whether sorted, distinct literals give one proposition both values.
pub(super) fn is_contradictory(cube: &[Literal]) -> bool {
    cube.windows(2).any(|pair| pair[0].0 == pair[1].0)
}

/// The text before the closing bracket, unless a comment could hide that bracket.
#[inline]
fn plain_label(rest: &[u8]) -> Option<&[u8]> {
    let end = rest.iter().take(LONGEST_REMEMBERED).position(|&byte| byte == b']' || byte == b'/')?;
    (rest[end] == b']').then(|| &rest[..end])
}

fn alias_name<'a>(tokens: &mut Tokens<'a>) -> Result<&'a [u8]> {
    if tokens.eat_symbol(b'@')? {
        let name = tokens.take_long(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))?;
        if !name.is_empty() {
            return Ok(name);
        }
    }
    Err(tokens.expected("an alias such as `@name`"))
}
