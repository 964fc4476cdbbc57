//! Player 0's half: sets that it holds, and the derivation of its region from them.

use super::{Border, CHOSEN, Checker, INSIDE, OUTSIDE};
use crate::base::memory::Buffer;
use crate::game::Named;
use crate::verify::{Reader, reject};
use crate::{Player, Result, Vertex};

/// In player 0's region, the mark of a derived vertex that lies in a set that was used.
const FINISHED: u32 = CHOSEN + 1;

/// Why player 0 can force the play on from a vertex to some premises, or else wins.
#[derive(Clone, Copy)]
enum Rule {
    /// `v>u`: player 0 moves to `u`.
    Move(Vertex),
    /// `v`: player 1 moves to any successor.
    AnyMove,
    /// `v@k`: player 0 holds set `k` until player 1 takes an exit.
    Hold(u32),
}

fn read_step(reader: &mut Reader) -> Result<(Vertex, Rule)> {
    let head = reader.vertex()?;
    if reader.eat(">") {
        Ok((head, Rule::Move(reader.vertex()?)))
    } else if reader.eat("@") {
        Ok((head, Rule::Hold(reader.set()?)))
    } else {
        Ok((head, Rule::AnyMove))
    }
}

impl Checker<'_> {
    pub(super) fn check_player_zero(&mut self, reader: &mut Reader) -> Result<()> {
        while reader.eat("hold") {
            let set = reader.set()?;
            reader.expect("from")?;
            let first = reader.vertex()?;
            reader.expect(":")?;
            let steps = reader.list(self.watch, read_step)?;
            self.inside(set, |checker| checker.check_held(set, first, &steps))?;
        }
        reader.expect("reach")?;
        self.check_region(&reader.list(self.watch, read_step)?)
    }

    /// Replays a search in which the members of each component on the stack derive each other, and derive those of
    /// every component above. A member's mark is its visit number, and a component is known by its least mark.
    fn check_held(&mut self, set: u32, first: Vertex, steps: &[(Vertex, Rule)]) -> Result<()> {
        let game = self.shown;
        let fail = |vertex, fault| {
            Err(reject(format_args!("set {set} is not shown held: vertex {} {fault}", Named(game, vertex))))
        };
        if self.mark(first) == OUTSIDE {
            return fail(first, "is outside the set");
        }
        let (mut below, mut top, mut visits) = (Buffer::new(), CHOSEN, CHOSEN);
        self.marks[first as usize] = CHOSEN;
        for &(head, rule) in steps {
            if let Some(fault) = self.fault(head, rule, top)? {
                return fail(head, fault);
            }
            if self.mark(head) == INSIDE {
                below.push(top)?;
                visits += 1;
                (top, self.marks[head as usize]) = (visits, visits);
            }
            while top > self.mark(head) {
                top = below.pop().expect("the first component has the least mark");
            }
        }
        if steps.is_empty() {
            return fail(first, "has no rule");
        }
        if top > CHOSEN || ((visits - INSIDE) as usize) < self.members(set).len() {
            let apart = self.members(set).iter().find(|&&vertex| self.mark(vertex) < top);
            return fail(*apart.expect("the top is not everything"), "is not joined with all the others");
        }
        self.borders[set as usize] = Some(self.border(set)?);
        Ok(())
    }

    /// Each step derives a vertex, or a whole held set, from vertices that were derived before.
    fn check_region(&mut self, steps: &[(Vertex, Rule)]) -> Result<()> {
        self.marks.fill(INSIDE);
        for &(head, rule) in steps {
            // A vertex of a set that was used has only derived successors. Many sets may share one of huge degree.
            if let Rule::Hold(set) = rule {
                if let Some(border) = &mut self.borders[set as usize] {
                    border.vertices.retain(|&vertex| self.marks[vertex as usize] != FINISHED);
                }
            }
            let ends_won = matches!(rule, Rule::AnyMove) && self.is_dead_end_won_by(head, Player::Zero);
            if let Some(fault) = if ends_won { None } else { self.fault(head, rule, CHOSEN)? } {
                return Err(reject(format_args!("in player 0's region, vertex {} {fault}", self.name(head))));
            }
            match rule {
                Rule::Hold(set) => self.set_marks(self.members(set), FINISHED)?,
                _ => self.marks[head as usize] = CHOSEN,
            }
        }
        let unproved =
            |&v: &Vertex| (self.winners[v as usize] == Some(Player::Zero)) == (self.mark(v) < CHOSEN);
        if let Some(vertex) = (0..self.marks.len() as Vertex).find(unproved) {
            // Only the claimed vertices are known to be safe from the edges that an unfinished game may gain.
            let fault = if self.mark(vertex) < CHOSEN {
                "claimed for player 0 but not derived"
            } else {
                "derived but not claimed for player 0"
            };
            return Err(reject(format_args!("vertex {} is {fault}", self.name(vertex))));
        }
        self.marks.fill(OUTSIDE);
        Ok(())
    }

    /// What is wrong with a rule within the set at hand, whose premises there must have marks of `floor` or more.
    #[inline]
    fn fault(&self, head: Vertex, rule: Rule, floor: u32) -> Result<Option<&'static str>> {
        self.watch.tick(1)?;
        let underived = |vertex| self.mark(vertex) < floor;
        Ok(Some(match (rule, self.owner(head)) {
            _ if self.mark(head) == OUTSIDE => "is outside the set",
            (Rule::Move(_), Player::One) => "is given a move, but player 1 owns it",
            (Rule::Move(to), _) if self.successors.of(head).binary_search(&to).is_err() => "has no such edge",
            (Rule::Move(to), _) if underived(to) => "moves to a vertex that is not derived",
            (Rule::AnyMove, Player::Zero) => "is given no move, but player 0 owns it",
            (Rule::AnyMove, _) if !self.any_successor(head, |_| true)? => "has no successor to stay on",
            (Rule::AnyMove, _) if self.any_successor(head, underived)? => {
                "has a successor that is not derived"
            }
            (Rule::Move(_) | Rule::AnyMove, _) => return Ok(None),
            (Rule::Hold(set), _) => match &self.borders[set as usize] {
                None => "relies on a set that is not yet shown held",
                Some(_) if !self.is_subset(set)? => "relies on a set that is no subset",
                Some(Border { members, .. })
                    if !members.is_empty() && members.binary_search(&head).is_err() =>
                {
                    "relies on a set that lacks it"
                }
                Some(border) if self.any_exit(border, underived)? => {
                    "relies on a set with an exit not derived"
                }
                Some(_) => return Ok(None),
            },
        }))
    }
}
