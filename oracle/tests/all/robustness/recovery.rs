//! What recovery makes of damaged text.

use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, InputOptions, damaged};
use prec_oracle::syntax::{Grammar, Symbol};
use prec_oracle::{Engine, Engines};

use super::properties::recover;

#[test]
fn each_fault_is_mended_in_its_own_way() {
    for (grammar, text, tree, errors) in [
        ("arith", "", "(missing)", 1),
        ("arith", "a + * b", "(+ a (* (missing) b))", 1),
        ("arith", "a + b c", "(error (+ a b) c)", 1),
        ("arith", "a ) * b", r#"(* (error a ")") b)"#, 1),
        ("arith", "a + $ * b", "(+ a (* (error $) b))", 1),
        ("arith", "(1 + ) * (2 3", "(* (+ 1 (missing)) (error 2 3))", 3),
        ("c", "a ? \"b ", "(? a (error \"b ) (missing))", 2),
        ("c", "f(a ? b) + 1", "(+ (() f (? a b (missing))) 1)", 1),
        ("c", "f(a, , b[c)", "(() f a (missing) ([] b c))", 2),
        ("python", "a + not b or c", "(or (+ a (not b)) c)", 1),
        ("rust", "a < b < c + d", "(< (< a b) (+ c d))", 1),
        ("javascript", "a ?? b || c", "(?? a (|| b c))", 1),
    ] {
        let engines = Engines::new(&Grammar::builtin(grammar).unwrap());
        let mut parser = engines.parser(Engine::KPrecedence);
        let found = parser.recover(text).unwrap().unwrap().tree().to_string();
        assert_eq!((&*found, recover(&engines, text)), (tree, errors), "{text}");
    }
}

#[test]
fn on_random_grammars() {
    recover_on_random_grammars(100);
}

#[test]
#[ignore = "takes a while"]
fn on_a_thousand_random_grammars() {
    recover_on_random_grammars(1000);
}

fn recover_on_random_grammars(grammars: u64) {
    let mut rejected = 0;
    for (stream, file) in (0..grammars).zip(sample(GrammarOptions::default().files(), 1, 0)) {
        let engines = Engines::new(&Grammar::from_toml(&file).unwrap());
        let texts: Vec<_> = sample(damaged(engines.grammar()), 1, stream).take(40).collect();
        // Texts side by side have many faults.
        for text in texts.iter().cloned().chain(texts.chunks(4).map(|some| some.join(" "))) {
            let errors = std::panic::catch_unwind(|| recover(&engines, &text));
            rejected += usize::from(errors.unwrap_or_else(|_| panic!("{file}")) > 0);
        }
    }
    println!("{rejected} of {} texts have errors", 50 * grammars);
    assert!(rejected as u64 > 35 * grammars);
}

#[test]
fn one_dropped_operand_or_infix_operator_gives_at_most_one_error() {
    let engines = Engines::new(&Grammar::builtin("arith").unwrap());
    let (grammar, mut with_one) = (engines.grammar(), 0);
    for text in sample(InputOptions::default().plain().well_formed(grammar), 1, 0).take(2000) {
        let is_kept = |it: Symbol| matches!(&**grammar.spelling(it), "(" | ")" | "!");
        for token in grammar.tokens(&text).filter(|token| !is_kept(token.symbol)) {
            let mut damaged = text.clone();
            damaged.replace_range(token.span.range(), "");
            let errors = recover(&engines, &damaged);
            assert!(errors <= 1, "{damaged}");
            with_one += errors;
        }
    }
    assert!(with_one > 10_000, "{with_one}");
}
