//! Spares the goals that can be reached from one vertex that serves as a goal.
//!
//! If a vertex's attractor holds a settled goal, then so does that of any vertex that the favoured player can walk to
//! from it. Where she is in control of much of the arena, two passes thus settle nearly all goals, however wide.

use super::{Rules, Verdict};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// Further vertices are tried while all attractors so far have taken less than one pass.
const MOST_PIVOTS: usize = 8;

pub(super) fn run(rules: &Rules, verdicts: &mut [Verdict], watch: &Watch) -> Result<()> {
    let needed = |node: usize| if rules.needs_all[node] { rules.premises.degree(node as u32) } else { 1 };
    let (mut missing, mut queue) = (watch.tabulate(rules.needs_all.len(), needed)?, Buffer::new());
    let (mut attracted, step) = (0, (rules.goals as usize).div_ceil(MOST_PIVOTS));
    for pivot in (0..rules.goals).rev().step_by(step.max(1)).map(|goal| rules.premises.of(goal)[0]) {
        if attracts_a_settled_goal(rules, pivot, verdicts, &mut missing, &mut queue, watch)? {
            return spare_from(rules, pivot, verdicts, watch);
        }
        attracted += queue.len();
        if attracted >= missing.len() / 2 {
            break;
        }
        for &node in &queue {
            watch.tick(1 + rules.users.degree(node) as usize)?;
            rules
                .users
                .of(node)
                .iter()
                .chain([&node])
                .for_each(|&user| missing[user as usize] = needed(user as usize));
        }
    }
    Ok(())
}

/// Leaves the nodes that it attracted in `queue`.
fn attracts_a_settled_goal(
    rules: &Rules,
    pivot: u32,
    verdicts: &[Verdict],
    missing: &mut [u32],
    queue: &mut Buffer<u32>,
    watch: &Watch,
) -> Result<bool> {
    queue.clear();
    queue.push(pivot)?;
    missing[pivot as usize] = 0;
    let mut next = 0;
    while let Some(&node) = queue.get(next) {
        next += 1;
        if verdicts.get(node as usize).is_some_and(|&verdict| verdict != Verdict::Open) {
            return Ok(true);
        }
        rules.users.fetch_for(&queue[next..], missing);
        watch.tick(1 + rules.users.degree(node) as usize)?;
        for &user in rules.users.of(node) {
            if missing[user as usize] == 1 {
                queue.push(user)?;
            }
            missing[user as usize] = missing[user as usize].saturating_sub(1);
        }
    }
    Ok(false)
}

fn spare_from(rules: &Rules, pivot: u32, verdicts: &mut [Verdict], watch: &Watch) -> Result<()> {
    let (mut is_reached, mut queue) =
        (watch.filled(rules.needs_all.len(), false)?, Buffer::from_slice(&[pivot])?);
    is_reached[pivot as usize] = true;
    let mut next = 0;
    while let Some(&node) = queue.get(next) {
        next += 1;
        rules.premises.fetch_for(&queue[next..], &is_reached);
        watch.tick(1 + rules.premises.degree(node) as usize)?;
        for &premise in rules.premises.of(node).iter().filter(|_| !rules.needs_all[node as usize]) {
            if !std::mem::replace(&mut is_reached[premise as usize], true) {
                queue.push(premise)?;
            }
        }
    }
    for (goal, verdict) in (0..).zip(verdicts).filter(|pair| *pair.1 == Verdict::Open) {
        watch.tick(rules.premises.degree(goal) as usize)?;
        if rules.premises.of(goal).iter().any(|&spot| is_reached[spot as usize]) {
            *verdict = Verdict::Spared;
        }
    }
    Ok(())
}
