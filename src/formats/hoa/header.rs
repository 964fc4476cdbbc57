//! What an automaton says of itself before `--BODY--`.

use super::labels::{LabelReader, MAX_PROPOSITIONS};
use super::spellings::Spellings;
use super::text_map::TextMap;
use super::tokens::Tokens;
use crate::base::memory::Buffer;
use crate::logic::SyntaxError;
use crate::synthesis::At;
use crate::text::scanner::shown;
use crate::{Formula, Player, Result};

/// The items that bear on the game. `acc-name:` and `properties:` are only hints: published files get them wrong.
#[derive(Default)]
pub(super) struct Header<'a> {
    pub(super) offset: usize,
    pub(super) state_count: Option<At<u64>>,
    pub(super) start: Option<At<u32>>,
    pub(super) title: &'a [u8],
    /// The names, as they stand between their quotes.
    pub(super) propositions: Buffer<&'a [u8]>,
    pub(super) colour_count: u64,
    pub(super) acceptance: Option<Formula>,
    /// The items of `spot-state-player:`, in this library's numbering of the players.
    pub(super) owners: Option<At<Buffer<Player>>>,
    /// The items of `controllable-AP:`.
    pub(super) outputs: Option<Buffer<At<u32>>>,
    /// Where the value of `acc-name:` starts.
    pub(super) acceptance_name: Option<usize>,
    has_propositions: bool,
}

impl<'a> Header<'a> {
    /// Reads from `HOA:` to `--BODY--`, and defines the aliases in `labels`.
    pub(super) fn read(tokens: &mut Tokens<'a>, labels: &mut LabelReader) -> Result<Self> {
        let mut header = Self { offset: tokens.here()?, ..Self::default() };
        read_version(tokens)?;
        let mut spellings = Spellings::new(*tokens);
        while !tokens.eat_word("--BODY--")? {
            let offset = tokens.offset();
            let name = tokens.identifier()?;
            if name.is_empty() || !tokens.eat(b':') || name == b"HOA" || name == b"State" {
                tokens.seek(offset);
                return Err(tokens.expected("a header item or `--BODY--`"));
            }
            if spellings.is_foreign(name, *tokens)? {
                skip_values(tokens)?;
            } else if header.read_item(At { value: name, offset }, tokens, labels)? {
                return Err(tokens.error_at(offset, format_args!("`{}:` is given twice", shown(name))));
            }
        }
        if header.acceptance.is_none() {
            return Err(tokens.error_at(header.offset, "the header has no `Acceptance:`"));
        }
        let count = header.propositions.len();
        labels.check_propositions(count, tokens)?;
        let mut outputs = header.outputs.iter().flatten();
        if let Some(&At { value, offset }) = outputs.find(|output| output.value as usize >= count) {
            return Err(tokens.out_of_range(offset, "controllable proposition", value.into(), count as u64));
        }
        Ok(header)
    }

    /// Reads what follows a name's colon, and tells whether that repeats an item which may come only once.
    fn read_item(
        &mut self,
        name: At<&[u8]>,
        tokens: &mut Tokens<'a>,
        labels: &mut LabelReader,
    ) -> Result<bool> {
        let is = |known: &str| name.value.eq_ignore_ascii_case(known.as_bytes());
        let offset = tokens.here()?;
        Ok(if is("States") {
            let value = tokens.integer("the number of states")?;
            self.state_count.replace(At { value, offset }).is_some()
        } else if is("Start") {
            let value = read_state(tokens, u64::MAX)?;
            if self.start.replace(At { value, offset }).is_some_and(|earlier| earlier.value != value) {
                return Err(
                    tokens.error_at(offset, "a second start state makes the automaton nondeterministic")
                );
            }
            false
        } else if is("AP") {
            self.propositions = read_propositions(tokens)?;
            std::mem::replace(&mut self.has_propositions, true)
        } else if is("Alias") {
            labels.define_alias(tokens)?;
            false
        } else if is("Acceptance") {
            self.colour_count = tokens.integer("the number of colours")?;
            self.acceptance.replace(read_acceptance(tokens, self.colour_count)?).is_some()
        } else if is("spot-state-player") || is("spot.state-player") {
            self.owners.replace(At { value: read_owners(tokens)?, offset }).is_some()
        } else if is("controllable-AP") {
            self.outputs.replace(read_outputs(tokens)?).is_some()
        } else if is("name") {
            self.title = tokens.string()?.unwrap_or_default();
            skip_values(tokens)?;
            false
        } else if is("acc-name") {
            self.acceptance_name = Some(offset);
            skip_values(tokens)?;
            false
        } else if name.value[0].is_ascii_uppercase() && !["tool", "properties"].into_iter().any(is) {
            let message = "is unknown, and its capital says that it may change the automaton's meaning";
            return Err(tokens.error_at(name.offset, format_args!("`{}:` {message}", shown(name.value))));
        } else {
            skip_values(tokens)?;
            false
        })
    }
}

fn read_version(tokens: &mut Tokens) -> Result<()> {
    if !tokens.eat_word("HOA:")? {
        return Err(tokens.expected("`HOA: v1`"));
    }
    let offset = tokens.here()?;
    // A minor version, such as the v1.1 that Spot can write, only adds to the format.
    match tokens.identifier()? {
        [b'v' | b'V', b'1'] | [b'v' | b'V', b'1', b'.', ..] => Ok(()),
        _ => {
            tokens.seek(offset);
            Err(tokens.expected("the version `v1`"))
        }
    }
}

/// Reads a start or a target, which is below `count`.
#[inline]
pub(super) fn read_state(tokens: &mut Tokens, count: u64) -> Result<u32> {
    let state = tokens.index("state", count)?;
    if tokens.next_byte()? == Some(b'&') {
        return Err(tokens.error_at(tokens.offset(), "universal branching has no meaning in a game"));
    }
    Ok(state)
}

fn read_propositions<'a>(tokens: &mut Tokens<'a>) -> Result<Buffer<&'a [u8]>> {
    let offset = tokens.offset();
    let count = tokens.integer("the number of propositions")?;
    if count > MAX_PROPOSITIONS {
        let message = format!("an automaton can have at most {MAX_PROPOSITIONS} propositions");
        return Err(tokens.limit_at(offset, message));
    }
    let (mut names, mut seen) = (Buffer::new(), TextMap::default());
    while let (place, Some(name)) = (tokens.here()?, tokens.string()?) {
        if seen.entry(name)?.replace(0).is_some() {
            return Err(
                tokens.error_at(place, format_args!("two propositions are named \"{}\"", shown(name)))
            );
        }
        names.push(name)?;
    }
    if names.len() as u64 != count {
        let message = format!("`AP:` declares {count} propositions, but names {}", names.len());
        return Err(tokens.error_at(offset, message));
    }
    Ok(names)
}

fn read_acceptance(tokens: &mut Tokens, colour_count: u64) -> Result<Formula> {
    match Formula::parse_prefix(tokens.rest(), Some(colour_count)) {
        Ok((formula, length)) => {
            tokens.advance(length);
            Ok(formula)
        }
        Err(SyntaxError::Invalid { offset, message }) => {
            Err(tokens.error_at(tokens.offset() + offset, message))
        }
        Err(SyntaxError::Failed(error)) => Err(error),
    }
}

fn read_owners(tokens: &mut Tokens) -> Result<Buffer<Player>> {
    let mut owners = Buffer::new();
    while tokens.at_number()? {
        let offset = tokens.offset();
        // Spot's player 1 is the one who wants the run accepted.
        owners.push(match tokens.number("a player")? {
            0 => Player::One,
            1 => Player::Zero,
            other => return Err(tokens.error_at(offset, format_args!("player {other} is neither 0 nor 1"))),
        })?;
    }
    Ok(owners)
}

fn read_outputs(tokens: &mut Tokens) -> Result<Buffer<At<u32>>> {
    let mut outputs = Buffer::new();
    while tokens.at_number()? {
        outputs.push(At { offset: tokens.offset(), value: tokens.index("proposition", u64::MAX)? })?;
    }
    Ok(outputs)
}

/// Skips the values of an item that is only a hint, up to the next item's name.
fn skip_values(tokens: &mut Tokens) -> Result<()> {
    loop {
        let offset = tokens.here()?;
        // Version 1.1 negates a property with `!`.
        if tokens.string()?.is_some() || tokens.eat(b'!') {
            continue;
        }
        if tokens.peek() == Some(b'-') || tokens.identifier()?.is_empty() || tokens.peek() == Some(b':') {
            tokens.seek(offset);
            return Ok(());
        }
    }
}
