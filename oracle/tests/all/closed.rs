//! A closed form with a repeated part, in each output and from one grammar to another.

use prec_oracle::syntax::{Builder, Grammar, GrammarBuilder, LevelBuilder, Printer, Tree};
use prec_oracle::{Engine, Engines, Verdict, diff};

fn grammar(repeated: &str) -> Grammar {
    let levels = GrammarBuilder::new().level(LevelBuilder::new().infix(["+"]));
    levels.closed_with_repetition("if _ then _", repeated, "end").build().unwrap()
}

fn on_each_tree(grammar: &Grammar, text: &str, test: impl Fn(Tree<'_>)) {
    let engines = Engines::new(grammar);
    for &engine in Engine::TECHNIQUES {
        match engines.parser(engine).parse(text) {
            Verdict::Tree(tree) => test(tree),
            verdict => panic!("{engine}: {verdict:?}"),
        }
    }
}

#[test]
fn a_node_has_the_repeated_part_as_often_as_the_text() {
    let (grammar, pattern) = (grammar("elif _ then _"), "if _ then _ elif _ then _ end");
    let mut builder = Builder::new(&grammar);
    ["a", "b", "c", "d"].into_iter().for_each(|name| builder.leaf(name));
    builder.mixfix(pattern);
    on_each_tree(&grammar, "if a then b elif c then d end", |tree| {
        assert_eq!(tree.to_string(), format!("({pattern:?} a b c d)"));
        let json: serde_json::Value = tree.json().to_string().parse().unwrap();
        assert_eq!((&json["kind"], &json["pattern"]), (&"mixfix".into(), &pattern.into()));
        assert_eq!(json["ops"], serde_json::json!(["if", "then", "elif", "then", "end"]));
        assert!(tree.same_shape(builder.tree().unwrap()));
    });
    builder.mixfix("if _ then _ elif _ end");
    assert!(builder.tree().unwrap_err().contains("cannot have 3 operands"));
}

#[test]
fn another_repeated_part_is_a_difference_and_cannot_be_printed() {
    let (own, other) = (grammar("elif _ then _"), grammar("or _ then _"));
    let print = |tree: Tree<'_>| Printer::new(&other).print(tree);
    on_each_tree(&own, "if a then b end", |tree| {
        assert_eq!(print(tree).unwrap(), "if a then b end")
    });
    on_each_tree(&own, "if a then b elif c then d end", |tree| {
        assert!(print(tree).unwrap_err().to_string().contains("does not repeat"));
    });
    let found = diff(&own, &other);
    assert!(found.differences().iter().any(|it| it.input.contains("elif") && it.right.is_none()));
    assert!(diff(&own, &own).is_empty());
}

#[test]
#[ignore = "takes a while"]
fn a_form_may_be_as_long_and_as_deep_as_memory_allows() {
    const COUNT: usize = 100_000;
    let grammar = grammar("elif _ then _");
    let long = format!("if a then b{} end", " elif c then d".repeat(COUNT));
    let deep = format!("{}a{}", "if a then b elif ".repeat(COUNT), " then d end".repeat(COUNT));
    for text in [long, deep] {
        on_each_tree(&grammar, &text, |tree| {
            assert!(tree.parenthesised().to_string() == text);
            assert!(Printer::new(&grammar).print(tree).unwrap() == text);
        });
    }
}
