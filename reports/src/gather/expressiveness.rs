//! The answers of `prec express`, for the report's grammar and for each rule.

use prec_express::{Case, Cell};
use prec_oracle::{Engines, Techniques};
use prec_syntax::technique::Rule;
use rayon::prelude::*;

use crate::results::{Expressiveness, Row};

pub fn all(engines: &Engines, grammar_name: &str) -> Expressiveness {
    let (techniques, lowered) = (Techniques::from(engines), engines.techniques());
    let of_rule = |rule: &Rule| Row {
        name: rule.name().to_owned(),
        example: rule.examples()[0].readings[0].0.to_owned(),
        cells: (lowered.iter().enumerate())
            .map(|(at, it)| {
                Cell::new(it.name(), *rule, |grammar| {
                    techniques.on(grammar).techniques()[at].evidence()
                })
            })
            .collect(),
    };
    let own = lowered.par_iter().map(|it| {
        match prec_express::answer(it.name(), engines.grammar(), || it.evidence()) {
            Ok(answer) => Cell {
                cases: Vec::from_iter(answer.map(|answer| Case { grammar: String::new(), answer })),
                refused: None,
            },
            Err(reason) => Cell { cases: Vec::new(), refused: Some(reason) },
        }
    });
    let (cells, mut rules): (_, Vec<Row>) =
        rayon::join(|| own.collect(), || Rule::ALL.par_iter().map(of_rule).collect());
    let mut grammar = Row { name: format!("All of {grammar_name}"), example: String::new(), cells };

    let has_claim =
        |at: usize| rules.iter().chain([&grammar]).any(|row| row.cells[at] != Cell::default());
    let claimants: Vec<usize> = (0..lowered.len()).filter(|&at| has_claim(at)).collect();
    for row in rules.iter_mut().chain([&mut grammar]) {
        row.cells = claimants.iter().map(|&at| std::mem::take(&mut row.cells[at])).collect();
    }
    Expressiveness {
        engines: claimants.iter().map(|&at| lowered[at].name().to_owned()).collect(),
        grammar,
        rules,
    }
}
