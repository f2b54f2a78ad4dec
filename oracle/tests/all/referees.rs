//! The engines against parsers that other people wrote. Each referee is also shown a wrong table.

use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_oracle::syntax::Grammar;
use prec_oracle::{Check, Engine, Engines, Outcome, Referee};
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn file_of(name: &str) -> &'static str {
    Grammar::BUILTINS.iter().find(|builtin| builtin.name == name).unwrap().text
}

fn check(file: &str, referee: Referee, inputs: usize) -> Outcome {
    let engines = Engines::new(&Grammar::from_toml(file).unwrap());
    Check::new(&engines).max_tokens(0).random(inputs).against(referee).run(|_| {}).unwrap()
}

fn assert_agrees(name: &str, referee: Referee, inputs: usize) {
    let outcome = check(file_of(name), referee, inputs);
    let judge = outcome.judges.last().unwrap();
    assert!(
        outcome.disagreement.is_none()
            && judge.name == referee.name()
            && judge.inputs == inputs as u64,
        "{outcome}"
    );
    assert!((judge.inputs / 3..judge.inputs * 9 / 10).contains(&judge.valid), "{outcome}");
}

fn assert_catches_swapped_levels(name: &str, referee: Referee) {
    let swapped = file_of(name)
        .replace("[\"|\"]", "[\"T\"]")
        .replace("[\"^\"]", "[\"|\"]")
        .replace("[\"T\"]", "[\"^\"]");
    let input = check(&swapped, referee, 3000).disagreement.unwrap().input;
    assert!(["a | b ^ c", "a ^ b | c"].contains(&&*input), "{input}");
}

#[test]
fn syn_agrees() {
    assert_agrees("rust", Referee::Syn, 1000);
    assert_catches_swapped_levels("rust", Referee::Syn);
}

#[test]
#[ignore = "takes a while"]
fn a_real_language_judges_the_rules_about_operands_too() {
    let too_strict = file_of("rust").replace(r#"["name", "number"]"#, r#"["name"]"#);
    let found = check(&too_strict, Referee::Syn, 5000).disagreement.unwrap();
    assert!(found.opinions[0].reading.contains("must be a name"), "{found}");
    // A grammar without the rules claims nothing about them.
    let (levels, _) = file_of("rust").split_once("[[operand]]").unwrap();
    let outcome = check(levels, Referee::Syn, 2000);
    let left_out = &outcome.judges.last().unwrap().left_out;
    assert!(
        outcome.disagreement.is_none() && left_out.iter().any(|it| it.class.contains("no rule")),
        "{outcome}"
    );
}

#[test]
#[ignore = "takes a while"]
fn syn_agrees_at_length() {
    assert_agrees("rust", Referee::Syn, 100_000);
}

#[test]
#[ignore = "needs python3"]
fn cpython_agrees() {
    assert_agrees("python", Referee::Python, 100_000);
    assert_catches_swapped_levels("python", Referee::Python);
}

#[test]
#[ignore = "needs bison"]
fn bison_agrees() {
    for grammar in Grammar::BUILTINS {
        assert_agrees(
            grammar.name,
            Referee::Bison,
            if grammar.name == "c" { 100_000 } else { 10_000 },
        );
    }
    let config = Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(
        &proptest::prop_oneof![grammar_file(), GrammarOptions::default().files()],
        |file| {
            let outcome = check(&file, Referee::Bison, 500);
            proptest::prop_assert!(
                outcome.disagreement.is_none() && outcome.judges.last().unwrap().valid > 0,
                "{outcome}"
            );
            Ok(())
        },
    );
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
#[ignore = "needs bison"]
fn bison_catches_a_fault_that_all_three_share() {
    let mut engines = Engines::new(&Grammar::from_toml("[[level]]\ninfix = ['+']").unwrap());
    Engine::TECHNIQUES.iter().for_each(|&engine| _ = engines.spoil(engine).unwrap());
    // With one random input, the other judges pass some seeds before bison is asked.
    let by_bison = (0..50).find_map(|seed| {
        let check = Check::new(&engines).max_tokens(0).random(1).seed(seed).against(Referee::Bison);
        check
            .run(|_| {})
            .unwrap()
            .disagreement
            .filter(|found| found.opinions.last().unwrap().parser == "bison")
    });
    assert_eq!(by_bison.unwrap().opinions.last().unwrap().reading, "(a + b) + c");
}

#[test]
fn a_referee_says_which_operator_it_cannot_judge() {
    let engines = Engines::new(&Grammar::builtin("arith").unwrap());
    let error = Check::new(&engines).against(Referee::Python).run(|_| {}).unwrap_err();
    assert!(error.to_string().contains("postfix operator `!`"), "{error}");
}
