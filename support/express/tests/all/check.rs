//! The check that stands behind every table.

use prec_express::check::Comparison;
use prec_express::{Kind, NOTATIONS, answer};
use prec_syntax::technique::Evidence;

use crate::grammar;

const SUMS: &str = "level = [{ infix = ['-'] }, { infix = ['^'], assoc = 'right' }]";

/// The table that `express` writes, with one text in it replaced.
fn with_fault(notation: usize, file: &str, [right, wrong]: [&str; 2]) -> Comparison {
    let (notation, grammar) = (&NOTATIONS[notation], grammar(file));
    let table = notation.express(&grammar).table.unwrap();
    assert!(table.contains(right), "{table}");
    assert_eq!(notation.compare(&grammar, &table).unwrap().wrong, None);
    notation.compare(&grammar, &table.replacen(right, wrong, 1)).unwrap()
}

#[test]
fn a_planted_fault_is_caught_in_each_notation() {
    let faults = [
        (["V:tail1→V\n", "\nV:tail1→V\n"], None),
        (["V:tail2→V\n\n", "V:tail2→V\n"], Some("a ^ b ^ c")),
    ];
    // The first makes `-` weaker on its left, which changes nothing.
    for (fault, input) in faults {
        assert_eq!(with_fault(0, SUMS, fault).wrong.map(|it| it.input).as_deref(), input);
    }
    let wrong = with_fault(1, SUMS, ["infix1   c        r", "infix1   c        s"]).wrong.unwrap();
    assert_eq!((&*wrong.input, wrong.missed.as_deref()), ("a - b - c", Some("a - b")));
    let wrong = with_fault(2, SUMS, ["binary = 7", "binary = 8"]).wrong.unwrap();
    assert_eq!((&*wrong.input, wrong.missed.as_deref()), ("a ^ b ^ c", Some("b ^ c")));
}

#[test]
fn a_table_that_loses_a_restriction_is_no_longer_exact() {
    assert_eq!(with_fault(0, SUMS, ["whole: V", ""]).accepts[0].input, "-");
    assert_eq!(with_fault(0, SUMS, ["holds(): V\n", ""]).accepts[0].input, "( )");
}

#[test]
fn leniency_shows_when_there_are_too_many_tokens_to_try_all_triples() {
    let operators: Vec<String> = (0..80).map(|it| format!("op{it}")).collect();
    let answer = NOTATIONS[1].express(&grammar(&format!("level = [{{ infix = {operators:?} }}]")));
    assert_eq!(answer.check.unwrap().checked.tokens, 2);
    assert_eq!(answer.answer, Kind::Lenient);
}

/// This table counts the operands of a sum, and has no bond for the twelfth.
#[test]
fn a_fault_that_only_long_texts_show_is_caught_and_shrunk() {
    let declared: String = (1..=10).map(|count| format!("V{count}\n")).collect();
    let mut table = format!("V0 <name>\nI -\nT\n{declared}() (V0)\n\n");
    for count in 0..=10 {
        table += &format!("I:V{count}→T ");
        table += &if count < 10 { format!("V{count}:T→V{} ", count + 1) } else { String::new() };
    }
    let wrong = NOTATIONS[0]
        .compare(&grammar("level = [{ infix = ['-'] }]"), &table)
        .unwrap()
        .wrong
        .unwrap();
    assert_eq!((wrong.input.matches('-').count(), wrong.missed), (11, None));
}

#[test]
fn evidence_from_outside_is_weighed() {
    let (sums, notation) = (grammar(SUMS), &NOTATIONS[0]);
    let weigh = |evidence| answer("mine", &sums, || evidence);
    let table = |file| {
        Some(Evidence::Table(
            notation.load(&notation.express(&grammar(file)).table.unwrap()).unwrap(),
        ))
    };
    assert_eq!(weigh(None), Ok(None));
    assert_eq!(weigh(table(SUMS)).unwrap().unwrap().answer, Kind::Exact);
    assert!(
        weigh(table("level = [{ infix = ['-', '^'] }]"))
            .unwrap_err()
            .contains("no node for `b ^ c`")
    );
    let proof = |input: &str| {
        Some(Evidence::Proof { inputs: vec![input.to_owned()], argument: "So.".to_owned() })
    };
    let trusted = weigh(proof("a - b")).unwrap().unwrap();
    assert!(trusted.is_trusted && trusted.sentences()[0].contains("checked only"));
    assert!(weigh(proof("a -")).unwrap_err().contains("invalid input `a -`"));
}
