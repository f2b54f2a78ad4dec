//! A million levels of nesting parse, print and drop on a small stack.

use prec_oracle::syntax::textbook::{MOST_TOKENS, Stop};
use prec_oracle::syntax::{Grammar, Kind, Node, Printer, Tree};
use prec_oracle::{Engine, Engines, Verdict};

const DEPTH: usize = 1_000_000;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// Parentheses, prefix operators, and terms that nest to the left and to the right.
fn texts(prefix: &str, left: &str, right: &str) -> [String; 4] {
    let around =
        |before: &str, after: &str| format!("{}1{}", before.repeat(DEPTH), after.repeat(DEPTH));
    [around("(", ")"), around(prefix, ""), around("", left), around(right, "")]
}

fn assert_whole(tree: Tree<'_>) {
    let ones = |text: &str| text.matches('1').count();
    assert_eq!(ones(&tree.to_string()), ones(tree.source()));
    assert_eq!(tree.json().to_string().matches(r#""text":"1""#).count(), ones(tree.source()));
    let is_one = |node: Node<'_>| node.kind() == Kind::Leaf && node.text() == "1";
    assert_eq!(
        tree.fold(|node, args| args.sum::<usize>() + usize::from(is_one(node))),
        ones(tree.source())
    );
}

#[test]
fn on_the_shared_grammar() {
    on_a_small_stack(|| {
        let engines = Engines::new(&Grammar::builtin("arith").unwrap());
        let mut parsers: Vec<_> =
            Engine::TECHNIQUES.iter().map(|&engine| engines.parser(engine)).collect();
        for text in texts("-", "+1", "1^") {
            let verdicts: Vec<_> = parsers.iter_mut().map(|parser| parser.parse(&text)).collect();
            let Verdict::Tree(tree) = verdicts[0] else { panic!("{:?}", verdicts[0]) };
            assert!(verdicts[1] == verdicts[0] && verdicts[2] == verdicts[0]);
            assert_whole(tree);
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn in_mixfix_forms_and_brackets() {
    on_a_small_stack(|| {
        let file = "brackets = [['|', '|'], ['[', ',', ']']]\n[[level]]\nmixfix = ['if _ then _', 'if _ then _ else _']\n\
                    [[level]]\nmixfix = ['_ between _ and _']\nname = 'range'\n[[level]]\ninfix = ['-']";
        let engines = Engines::new(&Grammar::from_toml(file).unwrap());
        let printer = Printer::new(engines.grammar());
        let mut parsers: Vec<_> =
            Engine::TECHNIQUES.iter().map(|&engine| engines.parser(engine)).collect();
        let around = [
            ("|", "|"),
            ("[1, ", "]"),
            ("if 1 then ", " else 1"),
            ("1 between ", " and 1"),
            ("1 - (", " - 1)"),
        ];
        for (before, after) in around {
            let text = format!("{}1{}", before.repeat(DEPTH), after.repeat(DEPTH));
            let verdicts: Vec<_> = parsers.iter_mut().map(|parser| parser.parse(&text)).collect();
            let Verdict::Tree(tree) = verdicts[0] else { panic!("{:?}", verdicts[0]) };
            assert!(verdicts[1] == verdicts[0] && verdicts[2] == verdicts[0]);
            assert!(printer.print(tree).is_ok_and(|printed| printed == text), "{before}");
        }
    });
}

#[test]
fn the_plain_versions_refuse_what_could_nest_too_deeply() {
    on_a_small_stack(|| {
        let engines = Engines::new(&Grammar::builtin("arith").unwrap());
        for (&engine, (before, after)) in Engine::TECHNIQUES
            .iter()
            .flat_map(|it| [(it, ("(", "")), (it, ("-", "")), (it, ("", "!"))])
        {
            let nested = |depth: usize| format!("{}1{}", before.repeat(depth), after.repeat(depth));
            assert_eq!(engines.textbook(engine, &nested(MOST_TOKENS - 1)).is_ok(), before != "(");
            assert_eq!(engines.textbook(engine, &nested(DEPTH)), Err(Stop::TooDeep));
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn pest_abstains_past_its_stated_depth() {
    on_a_small_stack(|| {
        let engines = Engines::new(&Grammar::builtin("arith").unwrap());
        let mut pest = engines.parser(Engine::Pest);
        for (before, after) in [("(", ")"), ("-", ""), ("1^", "")] {
            let nested = |depth: usize| format!("{}1{}", before.repeat(depth), after.repeat(depth));
            assert!(matches!(pest.parse(&nested(100)), Verdict::Tree(_)), "{before}");
            for depth in [101, DEPTH] {
                assert_eq!(
                    pest.parse(&nested(depth)),
                    Verdict::Abstained("nesting deeper than 100")
                );
            }
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn in_apl() {
    on_a_small_stack(|| {
        let mut parser = bunda_gerth::native::Parser::new(bunda_gerth::apl::table());
        for (text, value) in
            texts("-", " 1", "1+").into_iter().zip([Some("1"), Some("1"), None, Some("1000001")])
        {
            assert_whole(parser.parse(&text).unwrap());
            let mut printed = String::new();
            bunda_gerth::apl::Interpreter::new()
                .run(&text, |array| printed = array.to_string())
                .unwrap();
            assert!(printed == value.unwrap_or(&text));
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn in_k() {
    on_a_small_stack(|| {
        let table = k_precedence::native::Table::k();
        let [parentheses, prefixes, left, _] = texts("-", "+1", "");
        let right = format!("{}1{}", "1+(".repeat(DEPTH), ")".repeat(DEPTH));
        for (text, value) in
            [(parentheses, "1"), (prefixes, "1"), (left, "1000001"), (right, "1000001")]
        {
            assert_whole(k_precedence::native::Parser::new(&table).parse(&text).unwrap());
            assert_eq!(
                k_precedence::native::Interpreter::new(&table).evaluate(&text).unwrap().to_string(),
                value
            );
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn in_macaulay2() {
    on_a_small_stack(|| {
        let table = m2_levels::native::Table::macaulay2();
        for text in texts("if a then ", "+1", "1:") {
            assert_whole(m2_levels::native::Parser::new(&table).parse(&text).unwrap());
        }
    });
}

#[test]
#[ignore = "takes a while"]
fn in_recovery_from_a_million_errors() {
    on_a_small_stack(|| {
        let (opened, unopened) = ("(".repeat(DEPTH) + "1", "]".repeat(DEPTH));
        for (grammar, text, errors) in [
            ("arith", "1 ^ ^ ".repeat(DEPTH) + "1", DEPTH),
            ("arith", "1 ".repeat(DEPTH + 1), DEPTH),
            // Each `]` must not search all the open brackets for its own.
            ("c", opened + &unopened, 2 * DEPTH),
            ("rust", "1 < ".repeat(DEPTH + 1) + "1", DEPTH),
        ] {
            let engines = Engines::new(&Grammar::builtin(grammar).unwrap());
            for technique in engines.techniques() {
                let mut parser = technique.parser();
                let recovered = parser.recover(&text).unwrap().unwrap();
                assert_eq!(recovered.errors().len(), errors, "{}", &text[..9]);
                let is_one =
                    |node: Node<'_>| usize::from(node.text() == "1" && node.kind() == Kind::Leaf);
                let ones = recovered.tree().fold(|node, args| args.sum::<usize>() + is_one(node));
                assert_eq!(ones, text.matches('1').count());
            }
        }
    });
}
