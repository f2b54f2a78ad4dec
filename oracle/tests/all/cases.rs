//! Runs `cases.txt` on every engine. Most of its kinds of input come from other projects' trackers.

use prec_oracle::syntax::Grammar;
use prec_oracle::{Engine, Engines, Verdict};

fn grammar(name_or_levels: &str) -> Grammar {
    let heading = |keys: &str| if keys.starts_with("brackets") { "" } else { "[[level]]\n" };
    let file: String =
        name_or_levels.split(';').map(|keys| format!("{}{keys}\n", heading(keys))).collect();
    Grammar::builtin(name_or_levels)
        .unwrap_or_else(|| Grammar::from_toml(&file.replace('¶', "\n")).unwrap())
}

#[test]
fn each_input_has_its_grouping_or_its_error() {
    let mut wrong = Vec::new();
    for block in include_str!("../cases.txt").split("\ngrammar ").skip(1) {
        let (heading, cases) = block.split_once('\n').unwrap();
        let engines = Engines::new(&grammar(heading));
        for (text, expected) in cases.lines().map(|line| line.split_once(" => ").unwrap()) {
            for &engine in Engine::ALL {
                let mut parser = engines.parser(engine);
                let verdict = parser.parse(text);
                let is_right = match (&verdict, expected.strip_prefix("error: ")) {
                    (Verdict::Tree(tree), _) => tree.parenthesised().to_string() == expected,
                    (Verdict::Rejected(error), Some(part)) => {
                        engine == Engine::Pest || error.message(text).contains(part)
                    }
                    (Verdict::Rejected(_), None) => false,
                    (Verdict::Abstained(_), _) => engine == Engine::Pest,
                };
                wrong.extend((!is_right).then(|| format!("{engine} on {text}: {verdict:?}")));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_refusal_marks_both_operators() {
    let (engines, text) = (Engines::new(&grammar("javascript")), "p ?? q + 1 || r");
    for &engine in Engine::TECHNIQUES {
        let Verdict::Rejected(error) = engines.parser(engine).parse(text) else {
            panic!("{engine} accepts it")
        };
        assert_eq!(
            (error.rival().map(|it| it.text(text)), error.span().text(text)),
            (Some("??"), "||")
        );
    }
}

#[test]
fn lexing_is_linear_where_every_match_fails_late() {
    // Each `<` starts a string that never ends. A lexer that tried each afresh would take 10¹² steps.
    let file = "[tokens]\nstrings = ['<[^>]*>']\n[[level]]\nprefix = ['<']";
    let text = "<".repeat(1_500_000);
    assert_eq!(Grammar::from_toml(file).unwrap().tokens(&text).count(), text.len());
}
