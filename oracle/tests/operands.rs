//! The `[[operand]]` rules of the built-in grammars, on texts that keep them and texts that break them.

use prec_oracle::syntax::{ErrorKind, Grammar, Tree};
use prec_oracle::{Engine, Engines, Verdict};

/// What `ask` says of the tree of `text`, which must be the same on each engine.
fn on_tree<T: PartialEq>(grammar: &Grammar, text: &str, ask: impl Fn(Tree<'_>) -> T) -> T {
    let engines = Engines::new(grammar);
    let answer = |engine: &Engine| match engines.parser(*engine).parse(text) {
        Verdict::Tree(tree) => ask(tree),
        _ => panic!("`{text}` has no tree"),
    };
    let mut answers: Vec<T> = Engine::TECHNIQUES.iter().map(answer).collect();
    answers.dedup();
    assert!(answers.len() == 1, "{text}");
    answers.remove(0)
}

/// The operand at fault, and the message.
fn breach<'t>(grammar: &Grammar, text: &'t str) -> Option<(&'t str, String)> {
    let error = on_tree(grammar, text, |tree| grammar.check_operands(tree)).err()?;
    assert_eq!(error.kind(), ErrorKind::ForbiddenOperand);
    Some((error.span().text(text), error.message(text)))
}

/// Each has texts with the operand at fault, which is empty if there is none.
const CASES: &[(&str, &[(&str, &str)])] = &[
    (
        "python",
        &[
            ("(a).b.c(d)", ""),
            ("a.(b)", "b"),
            ("a.\"b\"", "\"b\""),
            ("a < b.[c] < d", "[c]"),
            ("a if (b if c else d) else e", ""),
            ("a if f(b if c else d) else e if g else h", ""),
            ("a if b if c else d else e", "b if c else d"),
        ],
    ),
    (
        "javascript",
        &[
            ("(a) = (b.c) += f(d)[e]++", ""),
            ("(a + b) = c", "a + b"),
            ("1 = a", "1"),
            ("++f(a)", "f(a)"),
            ("[a, [b.c], (d), e = 1, [f] = g] = h", ""),
            ("[a, [b + c]] = d", "b + c"),
            ("[(a = 1)] = b", "a = 1"),
            ("([a]) = b", "[a]"),
            ("[a] += b", "[a]"),
            ("a ? (b, c) : d", ""),
            ("a ? (b), (c) : d", "(b), (c)"),
            ("f((a ? b : c), d.(e), 1 = g)", "e"),
        ],
    ),
    ("c", &[("*a = (b->c) = d[e] = f", ""), ("(a = b) = c", "a = b"), ("a * b = c", "a * b")]),
    ("rust", &[("a.0.b", ""), ("a.(0)", "0"), ("a.-b", "-b")]),
    (
        "postgresql",
        &[
            ("s.f(a)::s.t(1, 2)::t[3][4] collate s.c", ""),
            ("(s).f(a)", "s"),
            ("a[1].f(b)", "a[1]"),
            ("a::(t)[1]", "t"),
            ("a::t[b]", "b"),
            ("a::t()", "t()"),
            ("a in (b) or c not in ()", "c not in ()"),
            ("a in ()", "a in ()"),
            ("a between b + (not c) and not d", ""),
            ("a between b + c at time zone d + e and f", "c at time zone d"),
            ("(1)[2]", ""),
            ("1[2]", "1"),
        ],
    ),
    ("wgsl", &[("a < (b >> c)", ""), ("a < b >> c", "b >> c"), ("a.b(c)", "a.b")]),
];

#[test]
fn a_forbidden_operand_is_found_with_its_place() {
    for (name, cases) in CASES {
        let own = Grammar::builtin(name).unwrap();
        for grammar in [own.with_usual_atoms(), own] {
            for (text, place) in *cases {
                let found = breach(&grammar, text).unwrap_or_default();
                assert_eq!(found.0, *place, "{name}: {text}: {}", found.1);
            }
        }
    }
}

#[test]
fn the_message_says_what_the_hole_wants() {
    for (name, text, message) in [
        ("rust", "a.'b'", "the right operand of `.` must be a name or a number"),
        ("rust", "a.(b)", "the right operand of `.` cannot have parentheses"),
        ("javascript", "a ? /* ( */ b, c : d", "`,` needs parentheses here"),
        ("postgresql", "'a'[1]", "a string needs parentheses here"),
        ("postgresql", "a in ()", "the expression cannot be an empty `in (…)`"),
    ] {
        assert_eq!(breach(&Grammar::builtin(name).unwrap(), text).unwrap().1, message);
    }
    assert_eq!(breach(&Grammar::builtin("postgresql").unwrap(), r#"a."b""#), None);
}

#[test]
fn parentheses_matter_only_where_the_table_says() {
    let cases = [
        (
            "rust",
            &["(a.b)(c)", "-((a.b))()"][..],
            &["a.b(c)", "(a)(b)", "(a.b)[c]", "f((a.b))"][..],
        ),
        ("postgresql", &["(a).c", "(a[b])[c]", "(a.b).c"], &["a.c", "(a)[b]", "(f(a)).b"]),
        (
            "c",
            &["(a) - b", "(a()) & b", "sizeof(a)", "x * !(a) - b", "(a)(b)"],
            &[
                "(a) / b",
                "a - (b)",
                "(x * (a)) / b",
                "(a) / x - b",
                "(-a)++",
                "(1) - b",
                "f(a) - b",
            ],
        ),
        ("wgsl", &["f((a < b), c)", "f(c, (a < b))"], &["f(a < b, c)", "f((a) < b)"]),
    ];
    for (name, matter, do_not) in cases {
        let grammar = Grammar::builtin(name).unwrap().with_usual_atoms();
        let matters = |text| on_tree(&grammar, text, |it| grammar.has_significant_parentheses(it));
        matter.iter().for_each(|text| assert!(matters(text), "{name}: {text}"));
        do_not.iter().for_each(|text| assert!(!matters(text), "{name}: {text}"));
    }
}
