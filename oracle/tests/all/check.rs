//! The check finds nothing where nothing is wrong, and finds and shrinks what is.

use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_oracle::syntax::{Grammar, Symbol};
use prec_oracle::{Builder, Check, Engine, Engines};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn builtin(name: &str) -> Engines {
    Engines::new(&Grammar::builtin(name).unwrap())
}

#[test]
#[ignore = "takes a while"]
fn no_arith_string_of_up_to_seven_tokens_is_disputed() {
    let outcome = Check::new(&builtin("arith"))
        .max_tokens(7)
        .reach_further(false)
        .random(0)
        .run(|_| {})
        .unwrap();
    assert_eq!((outcome.inputs(), outcome.valid(), outcome.disagreement), (11_111_111, 2527, None));
}

#[test]
#[ignore = "takes a while"]
fn every_builtin_passes_every_kind_of_pass_as_planned() {
    for grammar in Grammar::BUILTINS {
        let engines = builtin(grammar.name);
        let check = Check::new(&engines).max_tokens(3).random(2000);
        let outcome = check.run(|_| {}).unwrap();
        assert_eq!(outcome.disagreement, None, "{}", grammar.name);
        assert!(
            check
                .plan()
                .unwrap()
                .iter()
                .map(|pass| pass.inputs)
                .eq(outcome.passes.iter().map(|pass| pass.inputs))
        );
        assert_eq!(outcome, check.run(|_| {}).unwrap(), "a seed gives one outcome");
    }
}

#[test]
fn the_well_formed_pass_misses_no_valid_string() {
    let engines = Engines::new(
        &Grammar::from_toml("[[level]]\ninfix = ['+']\nprefix = ['-']\napply = [['(', ',', ')']]")
            .unwrap(),
    );
    let outcome = Check::new(&engines).max_tokens(5).random(0).run(|_| {}).unwrap();
    let reach = outcome.passes.last().unwrap();
    assert_eq!(reach.name, "well-formed");
    let every =
        Check::new(&engines).max_tokens(reach.max_tokens.unwrap()).reach_further(false).random(0);
    assert_eq!(outcome.valid(), every.run(|_| {}).unwrap().valid());
}

/// So that `refuses_left` does not count as `left`.
pub fn words(file: &str) -> impl Iterator<Item = &str> {
    file.split(|c: char| !c.is_alphanumeric() && c != '_')
}

const KEYS: &str = "infix prefix postfix ternary apply adjacent left right none chain extend clamp \
    reject name refuses refuses_left refuses_right right_as mixfix brackets numbers strings names \
    comments reserved ignore_case invalid";

const EXTENDED_KEYS: &str = "closed trailing left_of right_of inside only never parenthesised bare \
    significant ambiguous";

fn check_random_grammars(
    strategy: impl Strategy<Value = String>,
    keys: &str,
    grammars: u32,
    inputs: usize,
) {
    let config = Config {
        cases: grammars,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 60,
        ..Config::default()
    };
    let files = std::cell::RefCell::new(String::new());
    let result = TestRunner::new(config).run(&strategy, |file| {
        let engines = Engines::new(&Grammar::from_toml(&file).unwrap());
        let outcome = Check::new(&engines).max_tokens(2).random(inputs).run(|_| {}).unwrap();
        proptest::prop_assert!(outcome.disagreement.is_none() && outcome.valid() > 0, "{outcome}");
        proptest::prop_assert!(outcome.judges.iter().all(|judge| judge.valid > 0), "{outcome}");
        files.borrow_mut().push_str(&file);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    let files = files.into_inner();
    for key in keys.split_whitespace() {
        assert!(words(&files).any(|word| word == key), "no grammar has {key}");
    }
}

#[test]
fn random_grammars_show_no_disagreement() {
    check_random_grammars(grammar_file(), KEYS, 50, 100);
    check_random_grammars(GrammarOptions::default().files(), EXTENDED_KEYS, 30, 100);
}

#[test]
#[ignore = "takes minutes"]
fn a_thousand_random_grammars_show_no_disagreement() {
    check_random_grammars(grammar_file(), KEYS, 1000, 1000);
}

#[test]
#[ignore = "takes minutes"]
fn nor_do_a_thousand_extended_grammars() {
    check_random_grammars(GrammarOptions::default().files(), EXTENDED_KEYS, 1000, 1000);
}

#[test]
fn one_spoiled_cell_is_caught_and_shrunk() {
    for &engine in Engine::TECHNIQUES {
        let mut engines = builtin("arith");
        engines.spoil(engine).unwrap();
        let found = Check::new(&engines).max_tokens(0).run(|_| {}).unwrap().disagreement.unwrap();
        let tokens = |text: &str| engines.grammar().tokens(text).count();
        assert!(tokens(&found.found) > 5 && tokens(&found.input) == 5, "{found}");
        let right = &found.opinions.last().unwrap().reading;
        let wrong = found.opinions.iter().filter(|opinion| opinion.reading != *right);
        assert_eq!(
            wrong.map(|opinion| &opinion.parser).collect::<Vec<_>>(),
            [engine.name()],
            "{found}"
        );
    }
}

#[test]
fn a_fault_that_all_three_share_is_caught() {
    let mut engines = Engines::new(&Grammar::from_toml("[[level]]\ninfix = ['+']").unwrap());
    Engine::TECHNIQUES.iter().for_each(|&engine| _ = engines.spoil(engine).unwrap());
    let found = Check::new(&engines).max_tokens(5).run(|_| {}).unwrap().disagreement.unwrap();
    let readings: Vec<&str> = found.opinions.iter().map(|opinion| &*opinion.reading).collect();
    assert_eq!(
        readings,
        ["a + (b + c)", "a + (b + c)", "a + (b + c)", "(a + b) + c", "(a + b) + c"]
    );
}

#[test]
fn a_users_parser_is_held_to_the_table() {
    let engines = Engines::new(&Grammar::from_toml("[[level]]\npostfix = ['!']").unwrap());
    let verdict = |parse: &(dyn Fn(&str, &mut Builder) -> bool + Sync)| {
        let outcome = Check::new(&engines)
            .max_tokens(5)
            .random(500)
            .with_parser("mine", parse)
            .run(|_| {})
            .unwrap();
        outcome.disagreement.map(|found| (found.input, found.opinions[4].verdict.clone()))
    };
    let parse = |text: &str, tree: &mut Builder, op: &str| {
        let (mut open, mut has_atom) = (0, false);
        let is_valid = engines.grammar().tokens(text).all(|token| {
            match (token.symbol, has_atom) {
                (Symbol::OPEN, false) => open += 1,
                (Symbol::CLOSE, true) if open > 0 => open -= 1,
                (Symbol::ATOM, false) => (has_atom, ()) = (true, tree.leaf(token.span.text(text))),
                (_, true) if token.span.text(text) == "!" => tree.postfix(op),
                _ => return false,
            }
            true
        });
        is_valid && has_atom && open == 0
    };
    let found = |input: &str, verdict: &str| Some((input.to_owned(), verdict.to_owned()));
    assert_eq!(verdict(&|text, tree| parse(text, tree, "!")), None);
    assert_eq!(verdict(&|text, tree| parse(text, tree, "?")), found("a !", "fails"));
    assert_eq!(verdict(&|_, _| false), found("a", "rejects"));
    assert_eq!(verdict(&|_, _| panic!("on purpose")), found("", "fails"));
}

#[test]
fn a_check_past_the_limit_is_refused() {
    let engines = builtin("arith");
    assert!(Check::new(&engines).max_tokens(10).plan().is_ok());
    for tokens in [11, usize::MAX] {
        assert!(
            Check::new(&engines)
                .max_tokens(tokens)
                .plan()
                .unwrap_err()
                .to_string()
                .contains("up to 10 tokens")
        );
    }
}
