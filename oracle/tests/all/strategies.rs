//! The options of the proptest strategies, and how their inputs shrink.

use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, InputOptions, damaged, well_formed};
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Assoc, Form, Grammar, Loose};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

fn grammars(options: &GrammarOptions, count: usize) -> Vec<Grammar> {
    let all: Vec<_> = sample(options.files(), 1, 0)
        .take(count)
        .map(|it| Grammar::from_toml(&it).unwrap())
        .collect();
    assert_eq!(all.len(), count);
    all
}

#[test]
fn grammars_have_only_what_the_options_allow() {
    let plain = GrammarOptions::default()
        .keys(&["infix", "prefix", "postfix"])
        .assocs(&[Assoc::Left, Assoc::Right])
        .looses(&[Loose::Extend]);
    let all = grammars(&plain.clone().levels(2..=4), 500);
    for grammar in &all {
        assert!((2..=4).contains(&grammar.levels().len()));
        assert!(
            grammar
                .forms()
                .iter()
                .all(|it| matches!(it.form, Form::Infix | Form::Prefix | Form::Postfix))
        );
        for (index, level) in grammar.levels().iter().enumerate() {
            assert!(matches!(
                (level.assoc, level.loose, level.right_as),
                (Assoc::Left | Assoc::Right, Loose::Extend, None)
            ));
            assert!(!grammar.is_guarded(index));
        }
    }
    assert!((2..=4).all(|count| all.iter().any(|it| it.levels().len() == count)));
    assert!(grammars(&plain.levels(60..=60), 2).iter().all(|it| it.levels().len() == 60));
    for (key, form) in
        [("ternary", Form::Ternary), ("apply", Form::Apply), ("mixfix", Form::Mixfix)]
    {
        let all = grammars(&GrammarOptions::default().keys(&[key]).levels(5..=5), 10);
        assert!(
            all.iter()
                .all(|it| it.levels().len() == 5 && it.forms().iter().all(|it| it.form == form))
        );
    }
}

#[test]
#[should_panic = "`infixes` is no key"]
fn a_misspelt_key_is_refused() {
    let _ = GrammarOptions::default().keys(&["infixes"]);
}

#[test]
fn inputs_are_as_short_and_plain_as_asked() {
    let grammar = Grammar::builtin("c").unwrap();
    let texts: Vec<_> =
        sample(InputOptions::default().most_tokens(7).plain().well_formed(&grammar), 1, 0)
            .take(500)
            .collect();
    assert!(texts.iter().all(|text| text.split(' ').count() == grammar.tokens(text).count()));
    assert_eq!(texts.iter().map(|text| grammar.tokens(text).count()).max(), Some(7));
}

/// What proptest is left with, for each of 40 seeds.
fn shrunk(strategy: &impl Strategy<Value = String>, fails: impl Fn(&str) -> bool) -> Vec<String> {
    let with_seed = |seed| {
        let config = Config {
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            cases: 256,
            ..Config::default()
        };
        let result = TestRunner::new(config).run(strategy, |text| {
            proptest::prop_assert!(!fails(&text));
            Ok(())
        });
        if let Err(TestError::Fail(_, text)) = result { Some(text) } else { None }
    };
    let texts: Vec<String> = (0..40).filter_map(with_seed).collect();
    assert!(texts.len() >= 20, "{texts:?}");
    texts
}

#[test]
fn a_fault_of_five_tokens_shrinks_to_five() {
    for name in ["arith", "c"] {
        let grammar = Grammar::builtin(name).unwrap();
        let (right, mut wrong) = (Engines::new(&grammar), Engines::new(&grammar));
        wrong.spoil(Engine::M2Levels).unwrap();
        let differs = |text: &str| {
            let [mut right, mut wrong] = [&right, &wrong].map(|it| it.parser(Engine::M2Levels));
            right.parse(text) != wrong.parse(text)
        };
        let strategy = InputOptions::default().plain().well_formed(&grammar);
        let texts = if name == "c" {
            shrunk(&strategy, differs)
        } else {
            shrunk(&well_formed(&grammar), differs)
        };
        assert!(
            texts.iter().all(|text| text.split(' ').count() == 5 && differs(text)),
            "{texts:?}"
        );
    }
}

#[test]
fn a_damaged_input_shrinks_too() {
    let engines = Engines::new(&Grammar::builtin("arith").unwrap());
    let is_unclosed = |text: &str| matches!(engines.parser(Engine::M2Levels).parse(text), Verdict::Rejected(error) if error.opener().is_some());
    let texts = shrunk(&damaged(engines.grammar()), is_unclosed);
    assert!(texts.iter().all(|text| text == "( a"), "{texts:?}");
}
