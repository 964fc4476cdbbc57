//! One node of the Zielonka tree, read off the formula.

use std::mem;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Formula, Player, Result, Term};

/// Past this many branches, a conjunction is split by one of its sides and the other waits for a deeper node.
const MOST_COMBINATIONS: usize = 64;

/// The states that have a colour, or those that lack it. `Inf` and `Fin` speak of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mark {
    pub(super) colour: Colour,
    pub(super) lacking: bool,
}

impl Mark {
    fn of(term: Term) -> Option<Self> {
        let lacking = matches!(term, Term::InfNot(_) | Term::FinNot(_));
        term.colour().map(|colour| Self { colour, lacking })
    }
}

/// Marks in increasing order, of which the favoured player has to see one again and again.
pub(super) type Branch = Buffer<Mark>;

fn is_fin(term: Term) -> bool {
    matches!(term, Term::Fin(_) | Term::FinNot(_))
}

/// The marks that a formula speaks of, in increasing order.
pub(super) fn marks(formula: &Formula, watch: &Watch) -> Result<Buffer<Mark>> {
    let mut marks = Buffer::collect(formula.terms().iter().filter_map(|&term| Mark::of(term)))?;
    watch.sort(&mut marks)?;
    marks.dedup();
    Ok(marks)
}

/// What is left of a formula where the marks `absent`, which are in increasing order, never occur.
pub(super) fn without(formula: &Formula, absent: &[Mark], watch: &Watch) -> Result<Formula> {
    let is_absent = |atom| Mark::of(atom).is_some_and(|mark| absent.binary_search(&mark).is_ok());
    formula.substituting(|atom| is_absent(atom).then(|| is_fin(atom)), watch)
}

/// For the subformula that ends at each term: where it starts, and who wins by it if every mark recurs.
fn subformulas(formula: &Formula, watch: &Watch) -> Result<Buffer<(usize, Player)>> {
    let mut ending_at: Buffer<(usize, Player)> = Buffer::with_capacity(formula.terms().len())?;
    for (end, &term) in formula.terms().iter().enumerate() {
        watch.tick(1)?;
        ending_at.push(if term.is_operator() {
            let right = ending_at[end - 1];
            let left = ending_at[right.0 - 1];
            (left.0, if term == Term::And { left.1.max(right.1) } else { left.1.min(right.1) })
        } else {
            (end, if term == Term::False || is_fin(term) { Player::One } else { Player::Zero })
        })?;
    }
    Ok(ending_at)
}

/// Who wins if every mark recurs.
pub(super) fn favoured(formula: &Formula, watch: &Watch) -> Result<Player> {
    Ok(subformulas(formula, watch)?[formula.terms().len() - 1].1)
}

/// The formula in which the opponent has only those of his alternatives that speak of `branch`.
///
/// Each alternative asks him to avoid some branch, and so is kept for at least one that it makes him avoid.
pub(super) fn focus(formula: &Formula, branch: &[Mark], watch: &Watch) -> Result<Formula> {
    let (ending_at, mut terms) = (subformulas(formula, watch)?, Buffer::from_slice(formula.terms())?);
    let favoured = ending_at[terms.len() - 1].1;
    let (his_choice, hers) =
        if favoured == Player::Zero { (Term::And, Term::True) } else { (Term::Or, Term::False) };
    let mut unmet = Buffer::collect([terms.len() - 1])?;
    while let Some(end) = unmet.pop() {
        if terms[end].is_operator() {
            let sides =
                [end - 1, ending_at[end - 1].0 - 1].into_iter().filter(|&side| ending_at[side].1 == favoured);
            if terms[end] == his_choice || sides.clone().count() == 1 {
                unmet.extend(sides)?;
                continue;
            }
        }
        let alternative = &mut terms[ending_at[end].0..=end];
        if !alternative
            .iter()
            .filter_map(|&term| Mark::of(term))
            .any(|mark| branch.binary_search(&mark).is_ok())
        {
            alternative.iter_mut().filter(|term| !term.is_operator()).for_each(|term| *term = hers);
        }
    }
    Formula::from_terms(&terms)
}

/// Branches such that the `favoured` player wins if some mark of each recurs.
pub(super) fn split(formula: &Formula, favoured: Player, watch: &Watch) -> Result<Buffer<Branch>> {
    let for_opponent = |term: Term| if favoured == Player::Zero { term.dual() } else { term };
    // For each subformula of the opponent's, the sets of marks of which it must avoid one whole.
    // It is `None` if the subformula holds when all marks recur.
    let mut operands: Buffer<Option<Buffer<Branch>>> = Buffer::new();
    for term in formula.terms().iter().copied().map(for_opponent) {
        watch.tick(8)?;
        let mut operand = || operands.pop().expect("a formula is well formed");
        let avoided = match term {
            Term::Or => operand().zip(operand()).map(|(a, b)| either(a, b)).transpose()?,
            Term::And => match (operand(), operand()) {
                (Some(a), Some(b)) => Some(both(a, b, watch)?),
                (a, b) => a.or(b),
            },
            Term::False => Some(Buffer::new()),
            _ if is_fin(term) => Some(Buffer::collect([Buffer::collect(Mark::of(term))?])?),
            _ => None,
        };
        operands.push(avoided)?;
    }
    let branches = operands.pop().flatten().expect("the opponent loses if all marks recur");
    minimal(branches, watch)
}

fn either(a: Buffer<Branch>, b: Buffer<Branch>) -> Result<Buffer<Branch>> {
    let (mut few, mut many) = if a.len() < b.len() { (a, b) } else { (b, a) };
    many.extend(few.iter_mut().map(mem::take))?;
    Ok(many)
}

fn both(a: Buffer<Branch>, b: Buffer<Branch>, watch: &Watch) -> Result<Buffer<Branch>> {
    let size = |side: &[Branch]| (side.len(), side.first().map(|branch| branch.len()));
    let (few, mut many) = if size(&a) < size(&b) { (a, b) } else { (b, a) };
    if let [only] = &few[..] {
        for branch in many.iter_mut() {
            watch.tick(only.len())?;
            branch.extend_from_slice(only)?;
        }
        return Ok(many);
    }
    if few.len().saturating_mul(many.len()) > MOST_COMBINATIONS {
        return Ok(few);
    }
    let mut combined = Buffer::new();
    for (first, second) in few.iter().flat_map(|first| many.iter().map(move |second| (first, second))) {
        watch.tick(first.len() + second.len())?;
        combined.push(Buffer::collect(first.iter().chain(second).copied())?)?;
    }
    minimal(combined, watch)
}

/// Drops each branch that holds another, since seeing a mark of the smaller serves both.
fn minimal(mut branches: Buffer<Branch>, watch: &Watch) -> Result<Buffer<Branch>> {
    for branch in branches.iter_mut() {
        watch.sort(branch)?;
        branch.dedup();
    }
    watch.sort_by(&mut branches, |a, b| (a.len(), a).cmp(&(b.len(), b)))?;
    branches.dedup();
    let mut kept: Buffer<Branch> = Buffer::new();
    for branch in branches.iter_mut() {
        let smaller = &kept[..kept.partition_point(|other| other.len() < branch.len())];
        watch.tick(1 + smaller.len())?;
        if !smaller.iter().any(|other| other.iter().all(|mark| branch.binary_search(mark).is_ok())) {
            kept.push(mem::take(branch))?;
        }
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parity;

    fn colours(formula: &Formula) -> (Player, Vec<Vec<Colour>>) {
        let favoured = favoured(formula, &Watch::unlimited()).unwrap();
        let branches = split(formula, favoured, &Watch::unlimited()).unwrap();
        (favoured, branches.iter().map(|branch| branch.iter().map(|mark| mark.colour).collect()).collect())
    }

    #[test]
    fn parity_has_one_branch_and_gr1_one_for_each_goal() {
        assert_eq!(colours(&Formula::parity(Parity::MaxEven, 100).unwrap()), (Player::One, vec![vec![99]]));
        assert_eq!(colours(&Formula::parity(Parity::MinEven, 100).unwrap()), (Player::Zero, vec![vec![0]]));
        let gr1 = Formula::gr1(&[0, 1], &[2, 3, 4]).unwrap();
        assert_eq!(colours(&gr1), (Player::Zero, vec![vec![2], vec![3], vec![4]]));
        let missed = without(&gr1, &[Mark { colour: 3, lacking: false }], &Watch::unlimited()).unwrap();
        assert_eq!(colours(&missed), (Player::One, vec![vec![0], vec![1]]));
    }

    #[test]
    fn a_wide_node_is_not_listed() {
        let terms = Vec::from_iter((0..40).map(|i| format!("Inf({}) & Inf({})", 2 * i, 2 * i + 1)));
        let (_, branches) = colours(&Formula::parse(&terms.join(" | ")).unwrap());
        assert!((2..=MOST_COMBINATIONS).contains(&branches.len()));
    }
}
