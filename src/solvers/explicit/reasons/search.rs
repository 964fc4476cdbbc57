//! Runs the connectivity search on a subarena, and records its steps.
//!
//! The rule of a held subset is a node of its own. It waits for the subset's exits, and alone derives a member.

use super::{Inference, Rule, Subarena};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::solvers::connectivity::search::{ALONE, ANY, HypergraphSearch, Node};
use crate::solvers::connectivity::waiting;
use crate::{Error, MAX_EDGES, MAX_VERTICES, Player, Result};

/// The rules that held subsets add to a subarena.
#[derive(Default)]
pub(super) struct SubsetExits {
    pub(super) inferences: Buffer<Inference>,
    /// Pairs of a rule's index and one of its premises, side by side.
    pub(super) rules: Buffer<u32>,
    pub(super) premises: Buffer<u32>,
}

pub(super) enum Outcome {
    /// From place 0, each step visits a new member or closes a cycle, until one component holds them all.
    Connected(Buffer<Inference>),
    /// The places of some members, but not all, that derive no other member.
    Closed(Buffer<u32>),
}

/// Every member of `subarena` has a successor in it, and there is at least one.
pub(super) fn search(subarena: &Subarena, subsets: &SubsetExits, watch: &Watch) -> Result<Outcome> {
    let members = subarena.len() as u32;
    let inference = |head: u32, premise: u32| match premise.checked_sub(members) {
        Some(rule) => subsets.inferences[rule as usize],
        None if subarena.owners[head as usize] == Player::Zero => {
            Inference { head, rule: Rule::Move(premise) }
        }
        None => Inference { head, rule: Rule::AnyMove },
    };
    if members == 1 {
        return Ok(Outcome::Connected(Buffer::from_slice(&[inference(0, 0)])?));
    }
    let (mut nodes, lists) = graph(subarena, subsets, watch)?;
    let (mut steps, mut top_of_members) = (Buffer::new(), 0);
    let mut visited = Buffer::from_slice(&[0])?;
    let record = |head: u32, premise: u32, top: u32| {
        if top as usize == visited.len() {
            visited.push(head)?;
        }
        // A rule's node is only passed through, and a rule within the top component says nothing new.
        if head < members && std::mem::replace(&mut top_of_members, top) != top {
            steps.push(inference(head, visited[premise as usize]))?;
        }
        Ok(())
    };
    if HypergraphSearch::default().run_recording::<true>(&mut nodes, &lists, watch, record)? {
        return Ok(Outcome::Connected(steps));
    }
    let top = visited[top_of_members as usize..].iter().copied();
    Ok(Outcome::Closed(Buffer::collect(top.filter(|&node| node < members))?))
}

/// The nodes of the members and then of the rules, and their lists.
fn graph(subarena: &Subarena, subsets: &SubsetExits, watch: &Watch) -> Result<(Buffer<Node>, Buffer<u32>)> {
    let (members, rules) = (subarena.len(), subsets.inferences.len());
    let entries = subarena.predecessors.items.len() + subsets.premises.len() + rules;
    if members + rules > MAX_VERTICES || entries > MAX_EDGES {
        return Err(Error::Limit(format!("the held subsets of one set have over {MAX_EDGES} exits")));
    }
    let rules_by_premise = Adjacency::new(members, &subsets.premises, &subsets.rules, watch)?;
    let (mut nodes, mut lists) =
        (Buffer::with_capacity(members + rules + 1)?, Buffer::with_capacity(entries)?);
    for (place, member) in (0..).zip(subarena.owners.iter().zip(&subarena.degrees)) {
        let (start, predecessors) = (lists.len(), subarena.predecessors.of(place));
        nodes.push(
            Node::new(start as u32, waiting(member)).with_hint(predecessors.first().copied().unwrap_or(0)),
        )?;
        lists.extend_from_slice(predecessors)?;
        lists.extend(rules_by_premise.of(place).iter().map(|rule| members as u32 + rule))?;
        watch.tick(1 + lists.len() - start)?;
    }
    for (premises, inference) in subsets.rules.chunk_by(u32::eq).zip(&subsets.inferences) {
        watch.tick(premises.len())?;
        nodes.push(Node::new(lists.len() as u32, premises.len() as u32))?;
        lists.push(inference.head | ALONE)?;
    }
    nodes.push(Node::new(lists.len() as u32, ANY))?;
    Ok((nodes, lists))
}
