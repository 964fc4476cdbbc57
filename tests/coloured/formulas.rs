//! Building, reading and printing formulas.

use muller::{Error, Formula, Parity, Term};

use crate::common::Rng;
use crate::model::*;

fn message(result: muller::Result<Formula>) -> String {
    match result {
        Err(Error::InvalidArgument(message)) => message,
        other => panic!("expected an invalid argument, got {other:?}"),
    }
}

#[test]
fn and_binds_tighter_than_or() {
    use Term::*;
    let formula =
        Formula::parse(" Fin(0)|Inf ( ! 1 ) /* a /* nested */ note */ &\tt | Fin(!4294967295)\n").unwrap();
    assert_eq!(formula.terms(), [Fin(0), InfNot(1), True, And, Or, FinNot(u32::MAX), Or]);
    assert_eq!(formula.to_string(), "Fin(0) | (Inf(!1) & t) | Fin(!4294967295)");
}

#[test]
fn shorthands_are_written_as_hoa_writes_them() {
    let pairs = [(0, 1), (2, 3)];
    for (formula, text) in [
        (Formula::rabin(&pairs), "(Fin(0) & Inf(1)) | (Fin(2) & Inf(3))"),
        (Formula::streett(&pairs), "(Fin(0) | Inf(1)) & (Fin(2) | Inf(3))"),
        (Formula::rabin(&[]), "f"),
        (Formula::generalised_buchi(&[]), "t"),
        (Formula::parity(Parity::MaxEven, 4), "Fin(3) & (Inf(2) | (Fin(1) & Inf(0)))"),
        (Formula::parity(Parity::MinOdd, 3), "Fin(0) & (Inf(1) | Fin(2))"),
    ] {
        assert_eq!(formula.unwrap().to_string(), text);
    }
}

#[test]
fn printing_negating_and_evaluating_keep_the_meaning() {
    let mut rng = Rng::new(7);
    for _ in 0..2000 {
        let formula = varied_formula(&mut rng, 4);
        let mut copy = Formula::parse(&formula.to_string()).unwrap();
        let steps: Vec<_> = (0..=rng.below(3)).map(|_| some_colours(&mut rng, 4, 2)).collect();
        let expected = holds(&formula, &steps.iter().flat_map(|step| events(&formula, step)).collect());
        let steps: Vec<_> = steps.iter().map(Vec::as_slice).collect();
        assert_eq!(copy.accepts(&steps).unwrap(), expected, "{formula} on {steps:?}");
        copy.negate();
        assert_eq!(copy.accepts(&steps).unwrap(), !expected, "{formula} on {steps:?}");
    }
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for (text, fault) in [
        ("", "byte 0: expected `Inf`, `Fin`, `t`, `f` or `(`, found the end"),
        ("Inf(0) &", "byte 8: expected `Inf`"),
        ("true", "byte 0: expected `Inf`"),
        ("!Inf(0)", "byte 0: expected `Inf`"),
        ("Inf 0", "byte 4: expected `(`, found `0`"),
        ("Inf(-1)", "byte 4: expected a colour's number, found `-`"),
        ("Inf(4294967296)", "byte 4: a colour can be at most 4294967295"),
        ("(Inf(0)", "byte 7: expected `&`, `|` or `)`, found the end"),
        ("Inf(0))", "byte 6: expected `&`, `|` or the end, found `)`"),
        ("t t", "byte 2: expected `&`, `|` or the end"),
        ("t /* /* */", "byte 2: this comment is never closed"),
    ] {
        let message = message(Formula::parse(text));
        assert!(message.contains(fault), "{text:?} gave {message:?}");
    }
}

#[test]
fn bad_terms_and_sets_are_refused() {
    assert!(message(Formula::from_terms(&[Term::True, Term::And])).contains("terms[1]"));
    assert!(message(Formula::from_terms(&[Term::True, Term::True])).contains("2 formulas"));
    assert!(message(Formula::from_terms(&[])).contains("0 formulas"));
    assert!(message(Formula::muller(&[1, 2], &[&[1, 7]])).contains("colour 7"));
}

#[test]
fn a_loop_has_a_step() {
    assert!(Formula::buchi(0).unwrap().accepts(&[]).unwrap_err().to_string().contains("a loop needs a step"));
}
