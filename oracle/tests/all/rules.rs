//! What each technique says about its table, and that no key of a grammar file is forgotten.

use prec_oracle::generators::sample;
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::{Engines, Standing, Techniques, Verdict};
use prec_syntax::Grammar;
use prec_syntax::engine::file_keys;
use prec_syntax::technique::{Rule, Support};

use crate::check::words;

/// They give no operator a rule: they hold the levels, name one, cut tokens, or judge a finished tree.
const NO_RULE: [&str; 4] = ["level", "name", "tokens", "operand"];

fn has_key(file: &str, key: &str) -> bool {
    if key.contains('=') {
        return file.replace('"', "'").contains(key);
    }
    let mut before_signs = file.split(" = ").flat_map(|part| words(part).last());
    before_signs.any(|word| word == key) || file.contains(&format!("[{key}]"))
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

/// This is about our lowering alone. What a technique can express is tested in `prec-express`.
#[test]
fn each_lowering_says_where_its_plain_loop_abstains() {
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
