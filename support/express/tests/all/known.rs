//! Answers that are known from elsewhere, or that can be checked with a pencil.

use prec_express::check::Chains;
use prec_express::{Cell, Kind, NOTATIONS, Notation};
use prec_oracle::Engines;
use prec_syntax::Grammar;
use prec_syntax::technique::{Rule, Support};
use rayon::prelude::*;

use crate::grammar;

const BUNDA_GERTH: &Notation = &NOTATIONS[0];
const K: &Notation = &NOTATIONS[1];
const MACAULAY2: &Notation = &NOTATIONS[2];

#[test]
fn no_bunda_gerth_table_reads_the_unary_minus_of_c() {
    for name in ["arith", "c", "python"] {
        let answer = BUNDA_GERTH.express(&grammar(name));
        assert_eq!(answer.inputs, ["- - a * a", "a - a * a", "a - a - a"]);
        assert_eq!(answer.trees, ["(-(-a)) * a", "a - (a * a)", "(a - a) - a"]);
        assert!(answer.argument[1].contains("`a * a`"));
    }
    let renamed = grammar("level = [{ infix = ['~'] }, { infix = ['mod'] }, { prefix = ['~'] }]");
    assert!(BUNDA_GERTH.express(&renamed).argument[1].contains("`~ ~ a mod a`"));
}

/// An SMT solver found these, from a formula that was written apart from ours.
#[test]
fn the_other_proofs_about_bunda_gerth_hold() {
    let clamp = grammar("level = [{ prefix = ['~'], loose = 'clamp' }, { infix = ['*'] }]");
    assert!(BUNDA_GERTH.is_proof(&clamp, &["~ a * a * a", "a * ~ a * a"]));
    assert!(!BUNDA_GERTH.is_proof(&clamp, &["~ a * a * a", "a * ~ a"]));
    let percent = grammar("level = [{ infix = ['%'] }, { postfix = ['%'] }]");
    assert!(BUNDA_GERTH.is_proof(&percent, &["a % a % %", "a % a % a"]));
}

#[test]
fn the_manuals_short_proofs_are_found() {
    assert_eq!(K.express(&grammar("arith")).inputs, ["- a", "a ! - a"]);
    let [left, right] = ["left", "right"]
        .map(|it| grammar(&format!("level = [{{ adjacent = true, assoc = '{it}' }}]")));
    assert_eq!(K.express(&left).inputs, ["a a"]);
    assert_eq!(MACAULAY2.express(&left).inputs, ["a a a"]);
    assert_eq!(MACAULAY2.express(&right).answer, Kind::Lenient);
    assert_eq!(BUNDA_GERTH.express(&left).answer, Kind::Exact);
    assert_eq!(BUNDA_GERTH.express(&right).inputs, ["a a a"]);
}

#[test]
fn the_two_kinds_of_leniency_are_told_apart() {
    let none = grammar("level = [{ infix = ['=='], assoc = 'none' }]");
    let answers = NOTATIONS.each_ref().map(|it| it.express(&none));
    assert_eq!(
        answers.each_ref().map(|it| it.inputs.join(", ")),
        ["", "a b ==", "( ), a == b == c"]
    );
    assert_eq!(answers.each_ref().map(|it| it.ignores_a_rule()), [false, false, true]);
}

#[test]
fn it_says_what_tells_a_chain_from_nested_comparisons() {
    let chain = grammar("level = [{ infix = ['<'], assoc = 'chain' }]");
    let told = NOTATIONS.each_ref().map(|it| it.express(&chain).check.unwrap().chains);
    assert_eq!(told, [Chains::Shape, Chains::Lost, Chains::Parentheses].map(Some));
}

#[test]
fn a_token_that_the_notation_cannot_spell_has_a_stand_in() {
    let answer = MACAULAY2.express(&grammar("level = [{ infix = ['not in', '--'] }]"));
    let table = answer.table.unwrap();
    assert!(table.starts_with("# Write notIn for not in\n# Write op6 for --\n"), "{table}");
}

/// The engines' notes on their own lowering must not claim more than the technique can do.
#[test]
fn a_rule_that_a_lowered_table_holds_has_a_native_table_too() {
    let (engines, mut claims) = (Engines::new(&grammar("arith")), 0);
    for technique in engines.techniques() {
        for &rule in Rule::ALL
            .iter()
            .filter(|&&rule| matches!(technique.support(rule), Some(Support::Table(_))))
        {
            let label = Cell::new(technique.name(), rule, |_| None).label();
            assert!(
                ["exact", "lenient"].contains(&label),
                "{} on {rule:?}: {label}",
                technique.name()
            );
            claims += 1;
        }
    }
    assert!(claims > 10);
}

#[test]
#[ignore = "takes a while"]
fn every_builtin_has_three_known_answers() {
    Grammar::BUILTINS.par_iter().for_each(|builtin| {
        for notation in &NOTATIONS {
            let answer = notation.express(&grammar(builtin.name));
            assert_ne!(answer.answer, Kind::Unknown, "{} on {}", notation.engine, builtin.name);
        }
    });
}
