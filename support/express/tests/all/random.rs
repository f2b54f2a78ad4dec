//! The search for a table and the search for a proof know nothing of each other, so each is a check on the other.

use prec_express::check::QUICK;
use prec_express::{Kind, NOTATIONS, Notation};
use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_syntax::Grammar;
use rayon::prelude::*;

use crate::grammar;

fn cross_check(notation: &Notation, file: &str, grammar: &Grammar) -> Kind {
    let table = notation.find_table(grammar, QUICK);
    let Some(proof) = notation.find_proof(grammar) else { return table.answer };
    let context = format!("{}: {:?}\n{file}", notation.engine, proof.inputs);
    assert_eq!(table.table, None, "{context}");
    let (lowered, inputs) =
        (m2_levels::Table::lower(grammar), Vec::from_iter(proof.inputs.iter().map(String::as_str)));
    assert!(notation.is_proof(grammar, &inputs), "{context}");
    for (at, input) in inputs.iter().enumerate() {
        assert!(m2_levels::Parser::new(&lowered).parse(input).is_ok(), "{context}");
        let others = [&inputs[..at], &inputs[at + 1..]].concat();
        assert!(!notation.is_proof(grammar, &others), "`{input}` can be dropped. {context}");
    }
    Kind::Impossible
}

fn never_both(count: usize) {
    // Every grammar of the second kind has a closed form, and none of the first.
    let is_small = |file: &String| grammar(file).forms().len() <= 5;
    let plain = sample(grammar_file(), 1, 0).filter(is_small);
    let extended = sample(GrammarOptions::default().levels(1..=3).files(), 1, 0).filter(is_small);
    let small: Vec<String> = plain.take(count / 2).chain(extended.take(count / 2)).collect();
    let answers =
        |file: &String| NOTATIONS.each_ref().map(|it| cross_check(it, file, &grammar(file)));
    let all: Vec<[Kind; 3]> = small.par_iter().map(answers).collect();
    for (at, notation) in NOTATIONS.iter().enumerate() {
        let kinds = [Kind::Exact, Kind::Lenient, Kind::Impossible, Kind::Unknown];
        println!(
            "{}: {:?}",
            notation.engine,
            kinds.map(|kind| (kind, all.iter().filter(|it| it[at] == kind).count()))
        );
    }
    let known = all.iter().flatten().filter(|&&kind| kind != Kind::Unknown).count();
    assert!(known * 10 >= 8 * 3 * count, "{known} of {} answers are known", 3 * count);
}

#[test]
#[ignore = "takes minutes"]
fn on_200_grammars_none_has_both_a_table_and_a_proof() {
    never_both(200);
}
