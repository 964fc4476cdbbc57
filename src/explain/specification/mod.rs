//! Explanations and drawings of a specification, in its own states and signals.

mod conceded;
mod draw;
mod run;
mod terms;

pub(super) use draw::draw;
use run::{Run, Step};
use terms::{Shortened, Terms};

use super::blame::Blame;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::logic::Specification;
use crate::logic::diagrams::FALSE;
use crate::synthesis::Synthesis;
use crate::text::Output;
use crate::text::names::on_one_line;
use crate::{Colour, Error, Game, Player, Result, Solution, Term, Vertex};

/// The most steps that are told at each end of a run, and the most edges in a list.
const STEPS_TOLD: usize = 20;
const EDGES_LISTED: usize = 6;

/// The winner's machine for the core and a run of it, unless that is too large or the arena is not one over signals.
fn sample<'a>(
    solution: &Solution,
    state: Vertex,
    blame: Option<&Blame>,
    watch: &'a Watch,
) -> Result<Result<(Synthesis<'a>, Run), Error>> {
    let solution = conceded::solution(solution, blame, watch)?;
    let sampled = Synthesis::new(&solution, state, watch).and_then(|mut synthesis| {
        let run = Run::new(&mut synthesis, state, blame.map_or(&[], |blame| &blame.aims))?;
        Ok((synthesis, run))
    });
    match sampled {
        Err(error @ (Error::Limit(_) | Error::Unsupported(_))) => Ok(Err(error)),
        other => other.map(Ok),
    }
}

/// Explains who wins from `vertex`, if that is a state of a specification, and tells whether it is.
pub(super) fn explain(solution: &Solution, vertex: Vertex, out: &mut Output, watch: &Watch) -> Result<bool> {
    let game = solution.game();
    let Some(stated) = game.specification.as_deref().filter(|_| game.id(vertex).is_some()) else {
        return Ok(false);
    };
    let blame = Blame::new(solution, vertex, watch)?;
    let mut sampled = sample(solution, vertex, blame.as_ref(), watch)?;
    if matches!(sampled, Err(Error::Unsupported(_))) {
        return Ok(false);
    }
    let from = if game.start() == Some(vertex) {
        String::new()
    } else {
        format!(" from state {}", Named(game, vertex))
    };
    match solution.winners()[vertex as usize] {
        Player::Zero => writeln!(
            out,
            "REALIZABLE{from}: a controller meets the specification, whatever the environment does."
        )?,
        Player::One => writeln!(
            out,
            "UNREALIZABLE{from}: the environment can break the specification, whatever the controller does."
        )?,
    }
    if !stated.names.title().is_empty() {
        writeln!(out, "The specification: {}", Shortened(on_one_line(stated.names.title())?.as_bytes()))?;
    }
    let controller_wins = solution.winners()[vertex as usize] == Player::Zero;
    if let (true, Ok((synthesis, _))) = (controller_wins, &mut sampled) {
        if conceded::is_valid(synthesis, &stated.acceptance, vertex)? {
            out.str("It holds whatever anyone does. That mostly means that its assumptions contradict each other.\n")?;
        }
    }
    let winner = if controller_wins { "the controller" } else { "the environment" };
    Blame::tell(blame.as_ref(), &stated.acceptance, winner, out)?;
    match sampled {
        Ok((mut synthesis, run)) => {
            let specification = synthesis.specification.clone();
            let terms = Terms::new(&specification, watch)?;
            let (synthesis, blame) = (&mut synthesis, blame.as_ref());
            Teller { game, specification: &specification, synthesis, blame, run, terms, out }.tell()?;
        }
        Err(limit) => writeln!(out, "The winner's machine is too large for a sample run: {limit}.")?,
    }
    Ok(true)
}

struct Teller<'a, 'b, 'c> {
    game: &'a Game,
    specification: &'a Specification,
    synthesis: &'a mut Synthesis<'b>,
    blame: Option<&'a Blame>,
    run: Run,
    terms: Terms<'a>,
    out: &'a mut Output<'c>,
}

impl Teller<'_, '_, '_> {
    fn controller_leads(&self) -> bool {
        self.specification.leader == Some(Player::Zero)
    }

    fn tell(&mut self) -> Result<()> {
        let sides = [("environment", self.terms.names(false)), ("controller", self.terms.names(true))];
        let [(first, its), (second, other)] =
            [0, 1].map(|turn| &sides[turn ^ usize::from(self.controller_leads())]);
        writeln!(self.out, "In each step the {first} sets {its}, and then the {second} sets {other}.\n")?;
        let start = self.run.steps[0].state;
        if !self.run.has_hope[start as usize] {
            let (start, acceptance) = (Named(self.game, start), self.acceptance()?);
            return writeln!(
                self.out,
                "No run from state {start} satisfies {}, whoever sets the signals.",
                Shortened(&acceptance)
            );
        }
        let states = self.run.machine_states;
        let machine = format!("a machine of {states} state{}", if states == 1 { "" } else { "s" });
        let aims = self.blame.filter(|_| self.run.is_pursuit).map(|blame| listed(&blame.aims));
        match (self.synthesis.player, aims) {
            (Player::Zero, Some(aims)) => writeln!(
                self.out,
                "The controller wins with {machine}. Here the environment tries for {aims}:"
            )?,
            (Player::One, Some(aims)) => writeln!(
                self.out,
                "The environment wins with {machine}. Here the controller tries for {aims}:"
            )?,
            (Player::Zero, None) => writeln!(self.out, "The controller wins with {machine}. A sample run:")?,
            (Player::One, None) => writeln!(
                self.out,
                "The environment wins with {machine}. Here the controller resists as long as it can:"
            )?,
        }
        let count = self.run.steps.len();
        for place in 0..count {
            if self.run.repeats_from == Some(place) {
                writeln!(self.out, "  {}", if place == 0 { "For ever:" } else { "Then for ever:" })?;
            }
            if place < STEPS_TOLD || place + STEPS_TOLD >= count {
                self.tell_step(place)?;
            } else if place == STEPS_TOLD {
                writeln!(self.out, "  ({} more steps)", count - 2 * STEPS_TOLD)?;
            }
        }
        match self.run.repeats_from {
            Some(first) => self.tell_loop(first),
            None => self.tell_end(self.run.steps[count - 1]),
        }
    }

    /// One letter of the step.
    fn letter(&self, step: Step) -> Result<Buffer<bool>> {
        let (letters, mut letter) =
            (&self.synthesis.letters, Buffer::filled(self.specification.is_output.len(), false)?);
        for (level, value) in letters.algebra.witness(step.letters, |_| false) {
            letter[letters.order.proposition(level)] = value;
        }
        Ok(letter)
    }

    fn tell_step(&mut self, place: usize) -> Result<()> {
        let step = self.run.steps[place];
        let letter = self.letter(step)?;
        let (inputs, outputs) = (self.terms.values(false, &letter), self.terms.values(true, &letter));
        write!(self.out, "  {}. State {}: ", place + 1, Named(self.game, step.state))?;
        match self.controller_leads() {
            true => writeln!(self.out, "the controller sets {outputs}; the environment sets {inputs}."),
            false => writeln!(self.out, "the environment sets {inputs}; the controller sets {outputs}."),
        }
    }

    fn tell_end(&mut self, last: Step) -> Result<()> {
        let (specification, state) = (self.specification, Named(self.game, last.state));
        match last.transition.map(|transition| Named(self.game, specification.transitions[transition].target))
        {
            Some(target) => {
                writeln!(self.out, "\nThat leads to state {target}, from which no run is accepted.")?
            }
            None => writeln!(self.out, "\nNo edge of state {state} matches that.")?,
        }
        writeln!(self.out, "To go on, state {state} needs one of these:")?;
        let mut hopeful = Buffer::collect(
            specification.states[last.state as usize].transitions.clone().map(|edge| (last, edge)),
        )?;
        hopeful.retain(|&(_, edge)| self.run.has_hope[specification.transitions[edge].target as usize]);
        self.list_edges(&hopeful)
    }

    fn tell_loop(&mut self, first: usize) -> Result<()> {
        let (specification, watch) = (self.specification, self.synthesis.letters.algebra.watch);
        let colours =
            |step: Step, edge: usize| specification.colours(step.state, &specification.transitions[edge]);
        let mut steps = Buffer::from_slice(&self.run.steps[first..])?;
        let mut seen = Buffer::collect(
            steps
                .iter()
                .flat_map(|&step| step.transition.into_iter().flat_map(move |edge| colours(step, edge))),
        )?;
        watch.sort(&mut seen)?;
        seen.dedup();
        let verb = if self.synthesis.player == Player::Zero { "satisfies" } else { "breaks" };
        let acceptance = self.acceptance()?;
        let seen_words =
            if seen.is_empty() { "no colour".into() } else { format!("the colours {}", listed(&seen)) };
        let is_cut = self.blame.is_some_and(|blame| blame.left.is_some());
        let condition = if is_cut { "core" } else { "acceptance condition" };
        writeln!(
            self.out,
            "\nThis loop sees {seen_words}, so it {verb} the {condition} {}.",
            Shortened(&acceptance)
        )?;
        if self.synthesis.player == Player::Zero {
            return Ok(());
        }
        let lacking = specification.acceptance.terms().iter().filter_map(|term| match *term {
            Term::Inf(colour) if seen.binary_search(&colour).is_err() => Some(colour),
            _ => None,
        });
        let mut lacking = Buffer::collect(lacking)?;
        watch.sort(&mut lacking)?;
        watch.sort_by_key(&mut steps, |step| step.state)?;
        let mut missed = Buffer::new();
        for step in steps.chunk_by(|a, b| a.state == b.state).map(|alike| alike[0]) {
            let edges = specification.states[step.state as usize].transitions.clone();
            watch.tick(1 + edges.len())?;
            let helps =
                |&edge: &usize| colours(step, edge).any(|colour| lacking.binary_search(&colour).is_ok());
            missed.extend(edges.filter(helps).map(|edge| (step, edge)))?;
        }
        if !missed.is_empty() {
            writeln!(self.out, "These edges have a colour that it lacks:")?;
        }
        self.list_edges(&missed)
    }

    /// Lists edges, and says which of them the inputs of their step rule out.
    fn list_edges(&mut self, edges: &[(Step, usize)]) -> Result<()> {
        for &(step, edge) in edges.iter().take(EDGES_LISTED) {
            let (transition, letter) = (&self.specification.transitions[edge], self.letter(step)?);
            let [from, to] = [step.state, transition.target].map(|state| Named(self.game, state));
            let colours = Buffer::collect(self.specification.colours(step.state, transition))?;
            let colours = if colours.is_empty() { String::new() } else { format!(" {}", listed(&colours)) };
            let letters = &mut self.synthesis.letters;
            let inputs = (0..letter.len()).filter(|&signal| !self.specification.is_output[signal]);
            let mut inputs =
                Buffer::collect(inputs.map(|signal| (letters.order.level(signal), letter[signal])))?;
            let inputs = letters.algebra.cube(&mut inputs)?;
            let is_barred =
                letters.algebra.and(inputs, letters.functions[transition.label as usize])? == FALSE;
            let remark = if is_barred { ", which the environment's inputs rule out" } else { "" };
            writeln!(
                self.out,
                "  {from} -> {to}{colours} on {}{remark}",
                self.terms.label(transition.label)
            )?;
        }
        match edges.len().saturating_sub(EDGES_LISTED) {
            0 => Ok(()),
            more => writeln!(self.out, "  and {more} more"),
        }
    }

    fn acceptance(&self) -> Result<Buffer<u8>> {
        acceptance(self.specification, self.synthesis.letters.algebra.watch)
    }
}

/// The start of the file's acceptance condition.
fn acceptance(specification: &Specification, watch: &Watch) -> Result<Buffer<u8>> {
    let mut text = Buffer::new();
    specification
        .acceptance
        .print(|piece| watch.tick(8).and_then(|()| terms::append(&mut text, piece.to_string().as_bytes())))?;
    Ok(text)
}

/// The lowest colours, each once. A file may repeat one, or have it on both a state and its edge.
fn listed(colours: &[Colour]) -> String {
    let above = |lower: &Colour| colours.iter().copied().filter(|colour| colour > lower).min();
    let mut distinct = std::iter::successors(colours.iter().copied().min(), above);
    let first: Vec<_> = distinct.by_ref().take(12).map(|colour| colour.to_string()).collect();
    format!("{{{}{}}}", first.join(", "), if distinct.next().is_some() { ", …" } else { "" })
}
