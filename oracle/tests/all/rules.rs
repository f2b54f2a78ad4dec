//! What each technique says about its table, and that no key of a grammar file is forgotten.

use prec_oracle::generators::sample;
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::{Engines, Lowered, Standing, Techniques, Verdict};
use prec_syntax::Grammar;
use prec_syntax::engine::file_keys;
use prec_syntax::technique::{Rule, Support};
use prec_syntax::textbook::Stop;

/// They give no operator a rule: they hold the levels, name one, cut tokens, or judge a finished tree.
const NO_RULE: [&str; 4] = ["level", "name", "tokens", "operand"];

fn has_key(file: &str, key: &str) -> bool {
    let file = file.replace('"', "'");
    let ways = [format!("{key} = "), format!("[{key}]")];
    if key.contains('=') { file.contains(key) } else { ways.iter().any(|way| file.contains(way)) }
}

#[test]
fn each_example_has_its_rule_and_its_readings() {
    for &rule in Rule::ALL {
        for example in rule.examples() {
            let grammar = Grammar::from_toml(example.grammar).unwrap();
            assert!(grammar.forms().iter().any(|&it| rule.is_used_by(&grammar, it)), "{rule:?}");
            for technique in Engines::new(&grammar).techniques() {
                for (input, reading) in example.readings {
                    let own = match technique.parser().parse(input) {
                        Verdict::Tree(tree) => Some(tree.parenthesised().to_string()),
                        _ => None,
                    };
                    assert_eq!(own.as_deref(), *reading, "{}: {input}", technique.name());
                }
            }
        }
    }
}

#[test]
fn the_plain_loop_proves_each_rule_that_is_in_the_table() {
    let engines = Engines::new(&Grammar::builtin("arith").unwrap());
    for &rule in Rule::ALL {
        for (technique, standing) in
            engines.techniques().iter().zip(Techniques::default().standings(rule))
        {
            let claimed = match technique.support(rule) {
                Some(Support::Table(_)) => Standing::InTable,
                Some(_) => Standing::Helped,
                None => panic!("{} says nothing about {rule:?}", technique.name()),
            };
            assert_eq!(standing, claimed, "{} on {rule:?}", technique.name());
        }
    }
}

/// The converse. A plain loop has a line of help for just these, because `arith` needs it.
#[test]
fn a_rule_that_needs_help_is_beyond_the_plain_loop() {
    let mut helped = Vec::new();
    for &rule in Rule::ALL {
        let (example, needs_help) = (rule.examples()[0], |it: &&Lowered| {
            matches!(it.support(rule), Some(Support::Help(_)))
        });
        let engines = Engines::new(&Grammar::from_toml(example.grammar).unwrap());
        for technique in engines.techniques().iter().filter(needs_help) {
            if technique.textbook(example.readings[0].0) != Some(Err(Stop::NotCovered)) {
                helped.push((technique.name(), rule));
            }
        }
    }
    assert_eq!(
        helped,
        [
            ("bunda-gerth", Rule::PrefixAndInfix),
            ("k-precedence", Rule::PrefixAndInfix),
            ("m2-levels", Rule::LooseExtend)
        ]
    );
}

#[test]
fn every_key_is_in_the_example_of_a_rule() {
    let files: Vec<&str> =
        Rule::ALL.iter().flat_map(|rule| rule.examples()).map(|it| it.grammar).collect();
    for key in file_keys().iter().filter(|key| !NO_RULE.contains(&key.as_str())) {
        assert!(files.iter().any(|file| has_key(file, key)), "no rule has an example of `{key}`");
    }
}

/// Random grammars are what the engines, the checker, the referees, the printer, `diff` and `infer` are tested on.
#[test]
fn every_key_is_in_some_random_grammar() {
    let files: Vec<String> = sample(GrammarOptions::default().files(), 1, 0).take(60).collect();
    for key in file_keys() {
        assert!(files.iter().any(|file| has_key(file, &key)), "no random grammar has `{key}`");
    }
}
