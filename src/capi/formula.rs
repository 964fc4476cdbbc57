//! Emerson-Lei formulas.

use std::io::Write;

use super::colours::{PARITIES, muller_colour, muller_parity};
use super::prelude::*;
use crate::base::memory::Buffer;
use crate::{Colour, Error, Formula, Term};

/// An Emerson-Lei condition: a positive Boolean formula over `Inf` and `Fin` of colours.
///
/// Free each one with `muller_formula_free`. Unless a function says otherwise, its cost is linear in the
/// formulas that it reads or makes.
pub struct muller_formula(pub(super) Formula);

/// The kind of a term in a formula: a `MULLER_TERM_` constant. Later versions may add kinds.
pub type muller_term_kind = c_int;

/// `t`: holds on every infinite play.
pub const MULLER_TERM_TRUE: muller_term_kind = 0;
/// `f`: holds on none.
pub const MULLER_TERM_FALSE: muller_term_kind = 1;
/// `Inf(c)`: infinitely many steps have the colour.
pub const MULLER_TERM_INF: muller_term_kind = 2;
/// `Fin(c)`: finitely many steps have the colour.
pub const MULLER_TERM_FIN: muller_term_kind = 3;
/// `Inf(!c)`: infinitely many steps lack the colour.
pub const MULLER_TERM_INF_NOT: muller_term_kind = 4;
/// `Fin(!c)`: finitely many steps lack the colour.
pub const MULLER_TERM_FIN_NOT: muller_term_kind = 5;
/// Both of the two formulas before it hold.
pub const MULLER_TERM_AND: muller_term_kind = 6;
/// One of the two formulas before it holds.
pub const MULLER_TERM_OR: muller_term_kind = 7;

/// The terms on one colour, by kind.
fn terms_on(colour: Colour) -> [(muller_term_kind, Term); 8] {
    [
        (MULLER_TERM_TRUE, Term::True),
        (MULLER_TERM_FALSE, Term::False),
        (MULLER_TERM_INF, Term::Inf(colour)),
        (MULLER_TERM_FIN, Term::Fin(colour)),
        (MULLER_TERM_INF_NOT, Term::InfNot(colour)),
        (MULLER_TERM_FIN_NOT, Term::FinNot(colour)),
        (MULLER_TERM_AND, Term::And),
        (MULLER_TERM_OR, Term::Or),
    ]
}

/// Guards a function that makes a formula.
fn make(
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
    formula: impl FnOnce() -> Result<Formula, Failure>,
) -> muller_status {
    guard(|| {
        let formula = formula()?;
        required("out", out)?.write(handle(muller_formula(formula)));
        Ok(())
    })
}

/// # Safety
/// As for `array`, twice.
unsafe fn pairs(
    fin: *const Colour,
    inf: *const Colour,
    count: usize,
) -> Result<Buffer<(Colour, Colour)>, Failure> {
    let (fin, inf) = unsafe { (array("fin", fin, count)?, array("inf", inf, count)?) };
    Ok(Buffer::collect(fin.iter().copied().zip(inf.iter().copied()))?)
}

/// Cuts the array called `name` into lists of these sizes.
///
/// # Safety
/// As for `array`; `items` has as many values as the sizes add up to.
unsafe fn lists<'a>(
    name: &'static str,
    items: *const Colour,
    sizes: *const usize,
    count: usize,
) -> Result<Buffer<&'a [Colour]>, Failure> {
    let sizes = unsafe { array("sizes", sizes, count) }?;
    let total = sizes.iter().fold(0, |total: usize, &size| total.saturating_add(size));
    let mut rest = unsafe { array(name, items, total) }?;
    let take = |&size: &usize| {
        let list;
        (list, rest) = rest.split_at_checked(size)?;
        Some(list)
    };
    Ok(Buffer::collect(sizes.iter().filter_map(take))?)
}

/// Guards a function that joins `other` to `formula`, which may be the same handle.
///
/// # Safety
/// Each pointer is NULL or a live handle.
unsafe fn join(
    formula: *mut muller_formula,
    other: *const muller_formula,
    join: fn(&mut Formula, &Formula) -> crate::Result<()>,
) -> muller_status {
    guard(|| {
        let is_itself = std::ptr::eq(formula, other);
        let formula = &mut required("formula", unsafe { formula.as_mut() })?.0;
        // Joining a formula with itself changes no meaning.
        if !is_itself {
            join(formula, &required("other", unsafe { other.as_ref() })?.0)?;
        }
        Ok(())
    })
}

/// Reads a formula in the syntax of HOA's `Acceptance:` line, such as `Fin(0) | (Inf(1) & Inf(!2))`.
///
/// `&` binds tighter than `|`, and `t` and `f` are the constants.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT`, with the byte at fault.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_parse(
    text: CharPtr<'_>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::parse(to_str("text", text)?)?))
}

/// Makes a formula from its terms in postfix order. `colours[i]` is ignored where `kinds[i]` needs none.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the terms do not make exactly one formula.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_from_terms(
    kinds: *const muller_term_kind,
    colours: *const muller_colour,
    count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || {
        let (kinds, colours) = unsafe { (array("kinds", kinds, count)?, array("colours", colours, count)?) };
        let mut terms = Buffer::with_capacity(count)?;
        for (place, (&kind, &colour)) in kinds.iter().zip(colours).enumerate() {
            let term = terms_on(colour).iter().find(|known| known.0 == kind).map(|known| known.1);
            terms.push(
                term.ok_or_else(|| invalid(format!("kinds[{place}] = {kind} is not one of its constants")))?,
            )?;
        }
        Ok(Formula::from_terms(&terms)?)
    })
}

/// Makes the Buchi condition `Inf(colour)`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_buchi(
    colour: muller_colour,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::buchi(colour)?))
}

/// Makes the co-Buchi condition `Fin(colour)`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_co_buchi(
    colour: muller_colour,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::co_buchi(colour)?))
}

/// Makes the generalised Buchi condition: every one of the colours is seen infinitely often.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_generalised_buchi(
    colours: *const muller_colour,
    count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::generalised_buchi(unsafe { array("colours", colours, count) }?)?))
}

/// Makes the Rabin condition: `Fin(fin[i]) & Inf(inf[i])` for some `i`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_rabin(
    fin: *const muller_colour,
    inf: *const muller_colour,
    count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::rabin(&unsafe { pairs(fin, inf, count) }?)?))
}

/// Makes the Streett condition: `Fin(fin[i]) | Inf(inf[i])` for every `i`, or request and response.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_streett(
    fin: *const muller_colour,
    inf: *const muller_colour,
    count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::streett(&unsafe { pairs(fin, inf, count) }?)?))
}

/// Makes the GR(1) condition: if every assumption is seen infinitely often, so is every guarantee.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_gr1(
    assumptions: *const muller_colour,
    assumption_count: usize,
    guarantees: *const muller_colour,
    guarantee_count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || {
        let assumptions = unsafe { array("assumptions", assumptions, assumption_count) }?;
        Ok(Formula::gr1(assumptions, unsafe { array("guarantees", guarantees, guarantee_count) }?)?)
    })
}

/// Makes the Muller condition: those of `colours` that are seen infinitely often are exactly one of the sets.
///
/// `members` holds the sets one after another, and set `i` has `sizes[i]` members. Other colours play no part.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if a member is not in `colours`. Cost: `colour_count * set_count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_muller(
    colours: *const muller_colour,
    colour_count: usize,
    members: *const muller_colour,
    sizes: *const usize,
    set_count: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || {
        let colours = unsafe { array("colours", colours, colour_count) }?;
        Ok(Formula::muller(colours, &unsafe { lists("members", members, sizes, set_count) }?)?)
    })
}

/// Makes the parity condition on the colours below `count`, as HOA writes it. This is how edges get priorities.
///
/// A play that sees no colour infinitely often counts as -1 for max, and as `count` for min.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_parity(
    parity: muller_parity,
    count: muller_colour,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(Formula::parity(to_choice("parity", parity, PARITIES)?, count)?))
}

/// Copies a formula.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_clone(
    formula: Option<&muller_formula>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    make(out, || Ok(required("formula", formula)?.0.try_clone()?))
}

/// Frees a formula. Games that were given it keep their copies.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_free(formula: Option<repr_c::Box<muller_formula>>) {
    drop(formula);
}

/// Turns `formula` into `formula & other`. `other` stays the caller's.
///
/// Cost: amortised linear in `other`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_and(
    formula: *mut muller_formula,
    other: *const muller_formula,
) -> muller_status {
    unsafe { join(formula, other, Formula::and) }
}

/// Turns `formula` into `formula | other`. `other` stays the caller's.
///
/// Cost: amortised linear in `other`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_or(
    formula: *mut muller_formula,
    other: *const muller_formula,
) -> muller_status {
    unsafe { join(formula, other, Formula::or) }
}

/// Turns a formula into the one that holds on exactly the other plays.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_negate(formula: Option<&mut muller_formula>) -> muller_status {
    guard(|| {
        required("formula", formula)?.0.negate();
        Ok(())
    })
}

/// Writes a formula as `muller_formula_parse` reads it. Free the text with `muller_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_text(
    formula: Option<&muller_formula>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (formula, out) = (&required("formula", formula)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| {
            formula.print(|piece| writer.write_fmt(piece).map_err(|_| Error::OutOfMemory))
        })?);
        Ok(())
    })
}

/// Gives the number of terms in a formula.
///
/// Cost: constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_term_count(
    formula: Option<&muller_formula>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("formula", formula)?.0.terms().len();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Gives the term with this number in postfix order. Its colour is 0 if its kind needs none.
///
/// Cost: constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_formula_term(
    formula: Option<&muller_formula>,
    term: usize,
    kind: Option<&mut MaybeUninit<muller_term_kind>>,
    colour: Option<&mut MaybeUninit<muller_colour>>,
) -> muller_status {
    guard(|| {
        let terms = required("formula", formula)?.0.terms();
        let (kind, colour) = (required("kind", kind)?, required("colour", colour)?);
        let missing = || invalid(format!("term = {term} is not a term: the formula has {}", terms.len()));
        let term = *terms.get(term).ok_or_else(missing)?;
        let number = term.colour().unwrap_or(0);
        kind.write(to_constant(term, &terms_on(number))?);
        colour.write(number);
        Ok(())
    })
}

/// Tells whether a formula holds on a play that repeats `count` steps for ever.
///
/// `colours` holds the steps' colours one step after another, and step `i` has `sizes[i]` of them.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if `count` is 0.
///
/// Cost: sorting the colours, and a search among them for each term.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_formula_accepts(
    formula: Option<&muller_formula>,
    colours: *const muller_colour,
    sizes: *const usize,
    count: usize,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (formula, out) = (&required("formula", formula)?.0, required("out", out)?);
        out.write(formula.accepts(&unsafe { lists("colours", colours, sizes, count) }?)?);
        Ok(())
    })
}
