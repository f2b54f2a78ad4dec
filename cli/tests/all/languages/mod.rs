//! Holds five built-in grammars to their languages' own parsers. `PREC_SURVEY` names the folder that
//! `survey/languages/install` has filled. With `--nocapture`, the tests print the counts of `docs/languages.md`.

mod comparison;
mod go;
mod implementation;
mod inputs;
mod java;
mod language;
mod lua;
mod mistakes;
mod php;
mod running;
mod sqlite;

use comparison::Comparison;
use implementation::Implementation;
use language::Language;
use prec_inputs::atom_names;
use prec_syntax::Grammar;

/// So many random texts must be valid. The invalid ones among them are compared too.
const VALID: usize = 20_000;
const BATCH: usize = 500;
const MOST_BATCHES: usize = 1000;

fn file_of(language: &Language) -> &'static str {
    Grammar::BUILTINS.iter().find(|builtin| builtin.name == language.name).unwrap().text
}

fn assert_agrees(language: &Language) {
    let grammar = Grammar::from_toml(file_of(language)).unwrap();
    let mut implementation = Implementation::start(language.name);
    let mut comparison = Comparison::new(language, &grammar, &mut implementation);
    for class in language.left_out {
        comparison.add([class.example.to_owned()]);
        let is_left_out = comparison.left_out.contains_key(class.name);
        assert!(is_left_out, "{} is no example of: {}", class.example, class.name);
    }
    comparison.add(inputs::pairs(language, &grammar));
    comparison.add(inputs::short_texts(language));
    let (wanted, mut random) = (comparison.valid + VALID, inputs::random(language, &grammar));
    for _ in 0..MOST_BATCHES {
        if comparison.valid < wanted {
            comparison.add(random.by_ref().take(BATCH));
        }
    }
    let Comparison { valid, invalid, left_out, mut disagreements, unprintable, .. } = comparison;
    println!("{}: {valid} valid, {invalid} invalid, left out: {left_out:#?}", language.name);
    disagreements.sort_by_key(String::len);
    let shortest = disagreements[..disagreements.len().min(20)].join("\n");
    assert!(disagreements.is_empty(), "{} disagreements:\n{shortest}", disagreements.len());
    assert!(unprintable.is_empty(), "{unprintable:?}");
    assert!(valid >= wanted, "only {valid} texts were valid");
}

fn assert_mistakes_show(language: &Language) {
    let grammar = Grammar::from_toml(file_of(language)).unwrap();
    let mut implementation = Implementation::start(language.name);
    let mut texts = inputs::pairs(language, &grammar);
    texts.extend(inputs::random(language, &grammar).take(VALID));
    let mut passes = |grammar: &Grammar| {
        let mut comparison = Comparison::new(language, grammar, &mut implementation);
        texts.chunks(BATCH).all(|batch| {
            comparison.add(batch.to_vec());
            comparison.disagreements.is_empty()
        })
    };
    assert!(passes(&grammar), "the right table fails too");
    let wrong = mistakes::one_mistake_from(file_of(language));
    let unseen: Vec<_> = wrong.iter().filter(|it| passes(&it.1)).map(|it| &it.0).collect();
    println!(
        "{}: {} of {} wrong tables fail",
        language.name,
        wrong.len() - unseen.len(),
        wrong.len()
    );
    assert!(wrong.len() > grammar.levels().len());
    let is_known = |(found, known): (&&String, &&str)| found.contains(known);
    let known = language.unseen_mistakes;
    assert!(unseen.len() == known.len() && unseen.iter().zip(known).all(is_known), "{unseen:#?}");
}

#[test]
fn generated_php_has_variables_for_operands() {
    let [php, c] = ["php", "c"].map(|name| Grammar::builtin(name).unwrap());
    assert_eq!(atom_names(&[&php])[..2], ["$a", "$b"]);
    assert_eq!(atom_names(&[&php, &c])[..2], ["a", "b"]);
}

macro_rules! tests {
    ($($test:ident: $language:path,)*) => {$(
        mod $test {
            use super::*;

            #[test]
            #[ignore = "needs the programs of survey/languages/install"]
            fn agrees_with_the_table() {
                assert_agrees(&$language);
            }

            #[test]
            #[ignore = "needs the programs of survey/languages/install"]
            fn disagrees_with_wrong_tables() {
                assert_mistakes_show(&$language);
            }
        }
    )*};
}

tests! {
    lua_compiler: lua::LUA,
    javac: java::JAVA,
    go_parser: go::GO,
    php_parser: php::PHP,
    sqlite_compiler: sqlite::SQLITE,
}
