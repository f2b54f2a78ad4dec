//! Workloads are what they say, wrong parsers are not timed, and Criterion's files can be read.

use std::cell::Cell;
use std::collections::HashSet;
use std::time::Duration;

use prec_bench::workloads::{Style, Writer};
use prec_bench::{Effort, Group, Timer, WRONG_TREES, arith, batch_parser};
use prec_oracle::strategies::{damaged, grammar_file, well_formed};
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Form, Grammar, Symbol};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
#[ignore = "takes a while"]
fn workloads_have_their_size_and_pest_can_parse_them() {
    for builtin in Grammar::BUILTINS {
        let engines = Engines::new(&Grammar::from_toml(builtin.text).unwrap());
        let mut writer = Writer::new(engines.grammar(), Style::USUAL);
        let (short, long) = (writer.short("short", 300), writer.long("long", 30_000));
        assert_eq!(short.inputs.iter().collect::<HashSet<_>>().len(), 300);
        assert!((25_000..35_000).contains(&long.inputs[0].len()), "{}", builtin.name);
        let mut pest = engines.parser(Engine::Pest);
        for input in short.inputs.iter().chain(&long.inputs) {
            let verdict = pest.parse(input);
            assert!(matches!(verdict, Verdict::Tree(_)), "{}: {verdict:?}", builtin.name);
        }
    }
}

#[test]
fn a_real_run_is_read_and_a_wrong_parser_is_left_out() {
    let (engines, mut spoiled) = (Engines::new(&arith::grammar()), Engines::new(&arith::grammar()));
    spoiled.spoil(Engine::KPrecedence).unwrap();
    let workload = Writer::new(engines.grammar(), Style::USUAL).short("Short one", 100);
    let mut group = Group::default();
    group.parser(&workload, "pest, compiled", || arith::batch_parser(arith::pest), &engines);
    group.parser(
        &workload,
        "wrong",
        || batch_parser(spoiled.parser(Engine::KPrecedence)),
        &engines,
    );
    let folder = tempfile::tempdir().unwrap();
    let mut timer = Timer::new(folder.path(), Effort { rounds: 2, time: Duration::from_millis(5) });
    timer.run(group, |_| {}).unwrap();
    let ([timing], [skipped]) = (&timer.measured.timings[..], &timer.measured.skipped[..]) else {
        panic!("{:?}", timer.measured)
    };
    assert!(
        timing.rounds.len() == 2
            && 0.0 < timing.low
            && timing.low <= timing.ns_per_token
            && timing.ns_per_token <= timing.high
    );
    assert_eq!((&*skipped.parser, &*skipped.reason), ("wrong", WRONG_TREES));
}

#[test]
fn each_round_on_short_inputs_has_a_new_parser() {
    let (engines, made) = (Engines::new(&arith::grammar()), Cell::new(0));
    let mut writer = Writer::new(engines.grammar(), Style::USUAL);
    let folder = tempfile::tempdir().unwrap();
    let mut timer = Timer::new(folder.path(), Effort { rounds: 3, time: Duration::from_millis(1) });
    // One more is made first, to have its trees checked.
    for (workload, parsers) in [(writer.short("short", 20), 4), (writer.long("long", 40_000), 2)] {
        let mut group = Group::default();
        let counted = || {
            made.set(made.get() + 1);
            batch_parser(engines.parser(Engine::M2Levels))
        };
        group.parser(&workload, "counted", counted, &engines);
        timer.run(group, |_| {}).unwrap();
        assert_eq!(made.take(), parsers, "{}", workload.name);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    #[ignore = "takes a while"]
    fn any_grammar_gets_workloads(file in grammar_file()) {
        let grammar = Grammar::from_toml(&file).unwrap();
        let mut writer = Writer::new(&grammar, Style::USUAL);
        let (short, long) = (writer.short("short", 50), writer.long("long", 10_000));
        // Without an operator that joins two operands, refusals may leave no long text but a deep one.
        // Adjacency cannot join a group to what is before it, if that would be a call.
        let has_calls = grammar.after_operand(Symbol::OPEN).is_some();
        let joins = grammar.operators().iter().any(|op| op.has_left && op.has_right && !(has_calls && op.form == Form::Adjacent));
        prop_assume!(joins || !["refuses", "right_as", "mixfix"].iter().any(|key| file.contains(key)));
        prop_assert!(short.tokens >= 5 && (3_000..30_000).contains(&long.inputs[0].len()), "{} and {}", short.tokens, long.inputs[0].len());
    }

    #[test]
    fn the_baseline_reads_ascii_as_the_engines_do(mut texts in proptest::collection::vec(prop_oneof![well_formed(&arith::grammar()), damaged(&arith::grammar())], 50)) {
        texts.retain(|text| text.is_ascii());
        let (engines, workload) = (Engines::new(&arith::grammar()), prec_bench::workloads::Workload::of("", texts, &arith::grammar()));
        let mut group = Group::default();
        group.parser(&workload, "baseline", || arith::batch_parser(arith::baseline), &engines);
        prop_assert_eq!(group.size(), 1);
    }
}
