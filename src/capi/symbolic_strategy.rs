//! Strategies for symbolic games: as data, as controllers, and before the checker.

use super::prelude::*;
use super::set_operations::{Host, muller_set};
use super::symbolic::{muller_symbolic, muller_symbolic_solution};
use super::thread_exit::uncancelled;
use crate::SymbolicStrategy;

/// Memory states, each with an ordered list of rules "from this set, move into that one, and go to that memory state".
///
/// A play begins in memory state 0. In each step the first rule that holds the current state applies, whoever is to
/// move. A play of a reachability or safety game is over when it sees the colour, so no rule applies there.
/// Free it with `muller_symbolic_strategy_free`.
pub struct muller_symbolic_strategy(SymbolicStrategy<Host>);

/// Makes a strategy with which `player` wins from her region.
///
/// Errors: `MULLER_ERROR_LIMIT` if it needs more memory states than the options' state limit;
/// `MULLER_ERROR_INVALID_ARGUMENT` if `force` contradicts itself. Cost: it solves the region again, a part for each
/// memory state.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_solution_strategy(
    solution: Option<&muller_symbolic_solution>,
    player: muller_player,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_symbolic_strategy>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let strategy = solution.strategy(to_player("player", player)?, &or_defaults(options))?;
        out.write(handle(muller_symbolic_strategy(strategy)));
        Ok(())
    })
}

/// Makes a strategy with no rules yet, for a host that has one of its own to verify.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_new(
    symbolic: Option<&muller_symbolic>,
    player: muller_player,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_symbolic_strategy>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("symbolic", symbolic)?.0, required("out", out)?);
        let strategy = SymbolicStrategy::new(game, to_player("player", player)?);
        out.write(handle(muller_symbolic_strategy(strategy)));
        Ok(())
    })
}

/// Frees a strategy.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_free(strategy: Option<repr_c::Box<muller_symbolic_strategy>>) {
    uncancelled(|| drop(strategy));
}

/// Adds a last rule to `memory`. If that is the count of memory states, it becomes a new one.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_add_rule(
    strategy: Option<&mut muller_symbolic_strategy>,
    memory: usize,
    from: muller_set,
    into: muller_set,
    next: usize,
) -> muller_status {
    guard(|| {
        let strategy = &mut required("strategy", strategy)?.0;
        let host = strategy.operations();
        Ok(strategy.add_rule(memory, host.take(from)?, host.take(into)?, next)?)
    })
}

/// Tells whose strategy it is.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_player(
    strategy: Option<&muller_symbolic_strategy>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&required("strategy", strategy)?.0, required("out", out)?);
        out.write(strategy.player().into());
        Ok(())
    })
}

/// Gives the number of memory states, which is 0 if there is no rule.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_memory_count(
    strategy: Option<&muller_symbolic_strategy>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&required("strategy", strategy)?.0, required("out", out)?);
        out.write(strategy.memory_count());
        Ok(())
    })
}

/// Gives the number of rules in a memory state.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_rule_count(
    strategy: Option<&muller_symbolic_strategy>,
    memory: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&required("strategy", strategy)?.0, required("out", out)?);
        out.write(strategy.rule_count(memory)?);
        Ok(())
    })
}

/// Gives one rule of a memory state. The host has to release both sets.
///
/// The rules that the solver makes for one memory state have disjoint sets `from`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_rule(
    strategy: Option<&muller_symbolic_strategy>,
    memory: usize,
    index: usize,
    from: Option<&mut MaybeUninit<muller_set>>,
    into: Option<&mut MaybeUninit<muller_set>>,
    next: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let strategy = &required("strategy", strategy)?.0;
        let (from, into, next) = (required("from", from)?, required("into", into)?, required("next", next)?);
        let (host, rule) = (strategy.operations(), strategy.rule(memory, index)?);
        let copies = (host.copy(rule.from)?, host.copy(rule.into)?);
        from.write(copies.0.hand_over());
        into.write(copies.1.hand_over());
        next.write(rule.next);
        Ok(())
    })
}

/// Tells it the next state of a play, as a set, and gives the set that the player has to move into.
///
/// The host has to release that set.
///
/// Errors: `MULLER_ERROR_ILLEGAL_STEP` if `at` is not within the last answer, or no one rule applies to all of it.
/// Cost: an intersection for each rule up to the one that applies.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_next(
    strategy: Option<&mut muller_symbolic_strategy>,
    at: muller_set,
    into: Option<&mut MaybeUninit<muller_set>>,
) -> muller_status {
    guard(|| {
        let (strategy, into) = (&mut required("strategy", strategy)?.0, required("into", into)?);
        let at = strategy.operations().borrow(at);
        into.write(strategy.step(&at, Host::copy)?.hand_over());
        Ok(())
    })
}

/// Gives the memory state for the next step.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_memory(
    strategy: Option<&muller_symbolic_strategy>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&required("strategy", strategy)?.0, required("out", out)?);
        out.write(strategy.memory());
        Ok(())
    })
}

/// Begins a new play.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_strategy_reset(
    strategy: Option<&mut muller_symbolic_strategy>,
) -> muller_status {
    guard(|| {
        required("strategy", strategy)?.0.reset();
        Ok(())
    })
}

/// Confirms that a strategy wins from every state of `region`. It shares no code with the solver.
///
/// The rules must show it by themselves: each sequence of states that obeys them has to be winning, even if the
/// game has no such play. That holds for every strategy that the solver makes.
///
/// Errors: `MULLER_ERROR_REJECTED`, which names a rule at fault; `MULLER_ERROR_INVALID_ARGUMENT` if the game has no
/// condition, or the strategy has the sets of another host. Cost: one `force` for each rule; the other operations
/// can be exponential in the colours.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_verify(
    symbolic: Option<&muller_symbolic>,
    strategy: Option<&muller_symbolic_strategy>,
    region: muller_set,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| {
        let (game, strategy) = (&required("symbolic", symbolic)?.0, &required("strategy", strategy)?.0);
        if !game.operations().shares_sets_with(strategy.operations()) {
            return Err(invalid("the strategy has the sets of another host than the game".into()));
        }
        Ok(game.verify(strategy, &game.operations().borrow(region), &or_defaults(options))?)
    })
}
