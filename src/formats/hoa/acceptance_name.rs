//! Compares what `acc-name:` says with what `Acceptance:` says.

use super::tokens::Tokens;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::text::scanner::shown;
use crate::{Colour, Formula, Note, Parity, Result, Term};

/// Up to this many colours, all sets of them are tried. Above it, as many samples are.
const EXHAUSTIVE: u32 = 14;

/// A note if the name at `offset` is one of the format's, and some run meets only one of it and `acceptance`.
pub(super) fn contradiction(offset: usize, acceptance: &Formula, tokens: &Tokens) -> Result<Option<Note>> {
    let mut name = *tokens;
    name.seek(offset);
    let contradicts = match named(&mut name, acceptance.terms().len())? {
        Named::Unknown => false,
        Named::TooLarge => true,
        Named::Condition(named) => named != *acceptance && differ(&named, acceptance, tokens.watch)?,
    };
    Ok(contradicts.then(|| {
        let name = shown(tokens.text()[offset..name.offset()].trim_ascii_end());
        tokens
            .note_at(offset, format_args!("`acc-name: {name}` contradicts `Acceptance:`, which alone counts"))
    }))
}

enum Named {
    Unknown,
    /// Each colour of a named condition matters, so a formula with fewer terms is another.
    TooLarge,
    Condition(Formula),
}

fn named(tokens: &mut Tokens, terms: usize) -> Result<Named> {
    let (mut words, mut numbers) = (String::new(), Buffer::new());
    let mut ahead = *tokens;
    loop {
        let word = ahead.identifier()?;
        if word.is_empty() || word[0] == b'-' || ahead.peek() == Some(b':') {
            break;
        }
        match shown(word).parse::<Colour>() {
            Ok(number) => numbers.push(number)?,
            Err(_) if words.len() < 32 => words += &shown(word).to_ascii_lowercase(),
            Err(_) => return Ok(Named::Unknown),
        }
        *tokens = ahead;
    }
    let parity = [Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd]
        .into_iter()
        .find(|parity| words == format!("parity{parity}").replace(' ', ""));
    let is_counted = parity.is_some()
        || ["generalized-buchi", "generalized-co-buchi", "rabin", "streett", "generalized-rabin"]
            .contains(&&*words);
    if is_counted && numbers.iter().map(|&number| u64::from(number)).sum::<u64>() > terms as u64 {
        return Ok(Named::TooLarge);
    }
    let pairs = |count| Buffer::collect((0..count).map(|pair| (2 * pair, 2 * pair + 1)));
    Ok(Named::Condition(match (&*words, &numbers[..], parity) {
        (_, &[count], Some(parity)) => Formula::parity(parity, count)?,
        ("all", [], _) => Formula::from_terms(&[Term::True])?,
        ("none", [], _) => Formula::from_terms(&[Term::False])?,
        ("buchi", [], _) => Formula::buchi(0)?,
        ("co-buchi", [], _) => Formula::co_buchi(0)?,
        ("generalized-buchi", &[count], _) => Formula::generalised_buchi(&Buffer::collect(0..count)?)?,
        ("generalized-co-buchi", &[count], _) => {
            let mut formula = Formula::generalised_buchi(&Buffer::collect(0..count)?)?;
            formula.negate();
            formula
        }
        ("rabin", &[count], _) => Formula::rabin(&pairs(count)?)?,
        ("streett", &[count], _) => Formula::streett(&pairs(count)?)?,
        ("generalized-rabin", [count, sizes @ ..], _) if *count as usize == sizes.len() => {
            generalised_rabin(sizes)?
        }
        _ => return Ok(Named::Unknown),
    }))
}

fn generalised_rabin(sizes: &[Colour]) -> Result<Formula> {
    let (mut terms, mut first) = (Buffer::from_slice(&[Term::False])?, 0);
    for &size in sizes {
        terms.push(Term::Fin(first))?;
        terms.extend((first + 1..=first + size).flat_map(|colour| [Term::Inf(colour), Term::And]))?;
        terms.push(Term::Or)?;
        first += 1 + size;
    }
    Formula::from_terms(&terms)
}

/// Looks for colours on which the formulas differ, 64 sets at a time. It never reports what is not so.
fn differ(named: &Formula, stated: &Formula, watch: &Watch) -> Result<bool> {
    let terms = named.terms().iter().chain(stated.terms());
    let count = terms.filter_map(|term| term.colour()).max().map_or(0, |highest| u64::from(highest) + 1);
    let mut stack = Buffer::new();
    for round in 0..1_u64 << count.min(EXHAUSTIVE.into()).saturating_sub(6) {
        let seen = |colour: Colour| sightings(colour.into(), count, round);
        // A run may have a step with no colour, or the same colours on all steps.
        for blank_step in [u64::MAX, 0] {
            watch.tick(named.terms().len() + stated.terms().len())?;
            if holds(named, seen, blank_step, &mut stack)? != holds(stated, seen, blank_step, &mut stack)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Which of a round's 64 sets hold `colour`, one of `count`.
fn sightings(colour: u64, count: u64, round: u64) -> u64 {
    if count <= EXHAUSTIVE.into() {
        return (0..64).fold(0, |sets, set| sets | ((round << 6 | set) >> colour & 1) << set);
    }
    // Long conditions turn on a few neighbouring colours, with the others all seen or all unseen.
    match colour.wrapping_sub((round / 4 * 4 * count.div_ceil(256)) % count) {
        place @ 0..6 => sightings(place, 6, 0),
        _ if round % 4 < 2 => 0_u64.wrapping_sub(round % 2),
        _ => 0_u64.wrapping_sub((round + colour) % 2),
    }
}

fn holds(
    formula: &Formula,
    seen: impl Fn(Colour) -> u64,
    blank_step: u64,
    stack: &mut Buffer<u64>,
) -> Result<u64> {
    for &term in formula.terms() {
        let mut operand = || stack.pop().unwrap_or(0);
        let sets = match term {
            Term::True => u64::MAX,
            Term::False => 0,
            Term::Inf(colour) => seen(colour),
            Term::Fin(colour) => !seen(colour),
            Term::InfNot(colour) => blank_step | !seen(colour),
            Term::FinNot(colour) => !blank_step & seen(colour),
            Term::And => operand() & operand(),
            Term::Or => operand() | operand(),
        };
        stack.push(sets)?;
    }
    Ok(stack.pop().unwrap_or(0))
}
