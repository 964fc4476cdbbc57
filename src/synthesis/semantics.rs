//! The options that say how a specification is meant: who moves first, and which signals are outputs.

use std::collections::HashSet;

use super::{At, Automaton};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::specification::Names;
use crate::text::names::unescape_hoa;
use crate::text::scanner::shown;
use crate::{Error, Game, Options, Player, Result};

/// Which of the propositions, given as they stand between their quotes, are among `outputs`.
fn named<'a>(
    propositions: impl Iterator<Item = &'a [u8]>,
    outputs: &[String],
    watch: &Watch,
) -> Result<Buffer<bool>> {
    let (mut wanted, mut name, mut found) = (HashSet::new(), Buffer::new(), Buffer::new());
    wanted.try_reserve(outputs.len())?;
    wanted.extend(outputs.iter().map(String::as_bytes));
    for proposition in propositions {
        watch.tick(4 + proposition.len())?;
        name.clear();
        unescape_hoa(proposition, &mut name)?;
        found.push(wanted.contains(&*name))?;
    }
    Ok(found)
}

impl Automaton<'_> {
    /// Takes the outputs that the options name, and tells whether the automaton had none of its own.
    pub(crate) fn name_outputs(&mut self, watch: &Watch) -> Result<bool> {
        let Some(outputs) = &watch.options().outputs else { return Ok(false) };
        let is_named = named(self.propositions.iter().copied(), outputs, watch)?;
        let Some(declared) = &self.outputs else {
            let own = (0..is_named.len() as u32).filter(|&value| is_named[value as usize]);
            self.outputs = Some(Buffer::collect(own.map(|value| At { value, offset: self.offset }))?);
            return Ok(true);
        };
        let mut is_declared = Buffer::filled(is_named.len(), false)?;
        declared.iter().for_each(|output| is_declared[output.value as usize] = true);
        match (0..is_named.len()).find(|&proposition| is_named[proposition] != is_declared[proposition]) {
            None => Ok(false),
            Some(proposition) => Err(Error::InvalidArgument(format!(
                "the named outputs contradict the file's `controllable-AP:`, by which \"{}\" is an {}",
                shown(self.propositions[proposition]),
                if is_declared[proposition] { "output" } else { "input" }
            ))),
        }
    }
}

/// Fails if the options name an output that is none of these signals.
pub(crate) fn check_outputs(names: &Names, watch: &Watch) -> Result<()> {
    let Some(outputs) = &watch.options().outputs else { return Ok(()) };
    let mut known = HashSet::new();
    known.try_reserve(names.ends.len())?;
    for signal in 0..names.ends.len() - 1 {
        let mut name = Buffer::new();
        watch.tick(4 + names.of(signal).len())?;
        unescape_hoa(names.of(signal), &mut name)?;
        known.insert(name);
    }
    outputs.iter().find(|output| !known.contains(output.as_bytes())).map_or(Ok(()), |output| {
        let name = shown(output.as_bytes());
        Err(Error::InvalidArgument(format!("the output \"{name}\" is not among the propositions of `AP:`")))
    })
}

impl Game {
    /// Fails unless the game, just read, is a specification as the options mean it.
    pub(crate) fn check_reading(&self, watch: &Watch) -> Result<()> {
        let Options { moore, outputs, .. } = watch.options();
        if self.specification.is_none() && (*moore || outputs.is_some()) {
            let wish = if *moore { "Moore semantics" } else { "naming outputs" };
            return Err(Error::Unsupported(format!(
                "{wish} needs a specification over signals, and this game has no inputs and outputs"
            )));
        }
        self.check_moore(watch.options())
    }

    /// Fails if the options ask for Moore semantics, and the game is a specification without them.
    pub(crate) fn check_moore(&self, options: &Options) -> Result<()> {
        let Some(specification) = self.specification.as_ref().filter(|_| options.moore) else {
            return Ok(());
        };
        let fault = match (specification.leader, self.start().map(|start| self.owners()[start as usize])) {
            (Some(Player::Zero), _) | (None, Some(Player::Zero)) => return Ok(()),
            (Some(_), _) => "it was read with Mealy semantics, so give the option to the reader",
            (None, Some(_)) => "it is an arena in which the environment moves first, as in Mealy semantics",
            (None, None) => "it is an arena with no start, so nobody moves first",
        };
        Err(Error::Unsupported(format!("the specification cannot have Moore semantics: {fault}")))
    }
}
