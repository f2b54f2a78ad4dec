//! A grammar's levels and each technique's table, for a program.

use prec_oracle::Engine;
use prec_syntax::engine::LevelSet;
use prec_syntax::{Grammar, Grid, Level, Operator, Symbol};
use serde_json::{Value, json};

pub fn tables(grammar: Option<&Grammar>, grids: &[(&str, Grid)]) -> Value {
    let table = |(engine, Grid { rows, columns, cells, legend, .. }): &(&str, Grid)| json!({ "engine": engine, "rows": rows, "columns": columns, "cells": cells, "legend": legend });
    let mut object = json!({ "tables": Value::from_iter(grids.iter().map(table)) });
    if let Some((_, matrix)) = grids.iter().find(|it| it.0 == Engine::KPrecedence.name()) {
        let k_precedence::Floyd { numbers: [f, g], cycle, error_cells, .. } =
            k_precedence::Floyd::of(matrix);
        object["floyd"] = json!({ "f": f, "g": g, "cycle": cycle, "error_cells": error_cells });
    }
    if let Some(grammar) = grammar {
        let levels = grammar.levels().iter().enumerate();
        object["levels"] = levels.map(|(index, rules)| level(grammar, index, rules)).collect();
        object["brackets"] = grammar.brackets().iter().map(|it| operator(grammar, it)).collect();
        object["closed"] = grammar.closed_forms().iter().map(|it| operator(grammar, it)).collect();
    }
    object
}

fn level(grammar: &Grammar, index: usize, rules: &Level) -> Value {
    let own = grammar.operators().iter().filter(|it| it.level == index);
    let names = |levels: LevelSet| Value::from_iter(levels.iter().map(|it| grammar.level_name(it)));
    json!({
        "name": grammar.level_name(index),
        "assoc": rules.assoc.name(),
        "loose": rules.loose.name(),
        "refuses_left": names(rules.refuses_left),
        "refuses_right": names(rules.refuses_right),
        "right_as": rules.right_as.and_then(|other| grammar.level_name(other)),
        "operators": Value::from_iter(own.map(|it| operator(grammar, it))),
    })
}

fn operator(grammar: &Grammar, operator: &Operator) -> Value {
    let separator = Some(operator.separator).filter(|&separator| separator != Symbol::NONE);
    let spelt =
        |tokens: &[Symbol]| Value::from_iter(tokens.iter().map(|&it| &**grammar.spelling(it)));
    let repeated =
        Some(grammar.repeated(*operator)).filter(|it| separator.is_none() && !it.tokens.is_empty());
    json!({
        "kind": operator.form.kind().name(),
        "tokens": spelt(grammar.path(*operator)),
        "separator": separator.map(|separator| &**grammar.spelling(separator)),
        "trailing": operator.trailing,
        "repeated": repeated.map(|it| json!({ "at": it.at, "tokens": spelt(&it.tokens) })),
        "pattern": grammar.pattern(*operator).to_string(),
    })
}
