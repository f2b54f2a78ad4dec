//! Each technique on its own language.

use std::hint::black_box;

use prec_bench::Group;
use prec_bench::workloads::{Style, Workload, Writer};
use prec_oracle::Engine;
use prec_syntax::Grammar;

use crate::Suite;
use prec_bench::suite::race::FEWER_INPUTS;

const CORPUS: &str = "/usr/share/Macaulay2";

/// Enters a parser that accepts all of `workload`.
fn enter<'a>(
    group: &mut Group<'a>,
    workload: &'a Workload,
    name: &str,
    mut accepts: impl FnMut(&str) -> bool + 'a,
) {
    if let Some(input) = workload.inputs.iter().find(|input| !accepts(input)) {
        panic!("{name} rejects {input}");
    }
    group.add(workload, name, move || {
        workload.inputs.iter().for_each(|input| _ = black_box(accepts(input)))
    });
}

pub(crate) fn languages(suite: &mut Suite) {
    // The grammar only says which tokens to write. The native table groups them.
    let texts = |name: &str, operators: &str, style| {
        let grammar =
            Grammar::from_toml(&format!("[[level]]\n{operators}")).expect("the grammar is valid");
        Writer::new(&grammar, style).short(name, suite.size(FEWER_INPUTS))
    };
    let apl = texts(
        "apl",
        "infix = ['+', '-', '×', '÷', '+.×', '⍴']\nprefix = ['-', '+/', '⍳']",
        Style::NUMBERS,
    );
    let k =
        texts("k", "infix = ['+', '-', '*', '/', '^', '<', ',']\nprefix = ['neg']", Style::NUMBERS);
    let m2 = texts(
        "macaulay2",
        "infix = ['+', '*', '/', '^', '_', '==', '**']\nprefix = ['#']\nadjacent = true",
        Style::NUMBERS,
    );
    let (apl_table, k_table) = (bunda_gerth::apl::table(), k_precedence::native::Table::k());
    let m2_table = m2_levels::native::Table::macaulay2();
    let apl = Workload::new(&apl.name, apl.inputs, |input| apl_table.tokens(input).count());

    let mut group = Group::default();
    let mut parser = bunda_gerth::native::Parser::new(apl_table);
    enter(&mut group, &apl, Engine::BundaGerth.name(), move |input| parser.parse(input).is_ok());
    let mut parser = k_precedence::native::Parser::new(&k_table);
    enter(&mut group, &k, Engine::KPrecedence.name(), move |input| parser.parse(input).is_ok());
    let mut parser = m2_levels::native::Parser::new(&m2_table);
    enter(&mut group, &m2, Engine::M2Levels.name(), move |input| parser.parse(input).is_ok());
    suite.run(group);
}

/// The valid files of Debian's `macaulay2-common`, each without what follows its `end`.
pub(crate) fn corpus(suite: &mut Suite) {
    let table = m2_levels::native::Table::macaulay2();
    let mut parser = m2_levels::native::Parser::new(&table);
    let paths =
        walkdir::WalkDir::new(CORPUS).sort_by_file_name().into_iter().filter_map(Result::ok);
    let files = paths.filter(|entry| entry.path().extension().is_some_and(|ending| ending == "m2"));
    let parsed_part = |mut text: String| {
        let root = parser.parse(&text).ok()?.root();
        let end = root
            .args()
            .last()
            .filter(|last| last.text() == "end")
            .map_or(text.len(), |last| last.span().end as usize);
        text.truncate(end);
        Some(text)
    };
    let texts = files
        .filter_map(|entry| std::fs::read_to_string(entry.path()).ok())
        .filter_map(parsed_part);
    let workload =
        Workload::new("macaulay2-corpus", texts.take(suite.size(10_000)).collect(), |text| {
            table.tokens(text).count()
        });
    let mut group = Group::default();
    if workload.inputs.is_empty() {
        group.skip(&workload, Engine::M2Levels.name(), "the package `macaulay2` is not installed");
    } else {
        enter(&mut group, &workload, Engine::M2Levels.name(), |input| parser.parse(input).is_ok());
    }
    suite.run(group);
}

/// The linear loop and the literal rule, on one line of APL.
pub(crate) fn rescan(suite: &mut Suite) {
    let table = bunda_gerth::apl::table();
    let grammar = Grammar::from_toml("[[level]]\ninfix = ['+', '×', '+.×']\nprefix = ['-', '+/']")
        .expect("the grammar is valid");
    let mut writer = Writer::new(&grammar, Style::NUMBERS);
    let mut lines = |tokens: usize, in_all: usize| {
        let inputs = writer.sized("", tokens, suite.size(in_all).div_ceil(tokens)).inputs;
        Workload::new(&format!("apl-{tokens}"), inputs, |input| table.tokens(input).count())
    };
    let sizes = |most: usize| {
        [100, 1000, 10_000, 100_000, 1_000_000].into_iter().filter(move |&tokens| tokens <= most)
    };
    let linear: Vec<Workload> =
        sizes(suite.size(1_000_000)).map(|tokens| lines(tokens, 300_000)).collect();
    let literal: Vec<Workload> =
        sizes(suite.size(20_000)).map(|tokens| lines(tokens, 10_000)).collect();
    let mut group = Group::default();
    for workload in &linear {
        let mut parser = bunda_gerth::native::Parser::new(table);
        enter(&mut group, workload, Engine::BundaGerth.name(), move |input| {
            parser.parse(input).is_ok()
        });
    }
    for workload in &literal {
        let mut parser = bunda_gerth::native::Parser::new(table);
        enter(&mut group, workload, "literal rule", move |input| {
            parser.parse_by_rescanning(input).is_ok()
        });
    }
    suite.run(group);
}
