//! The `[[operand]]` rules of the built-in grammars, on texts that keep them and texts that break them.

use prec_oracle::generators::sample;
use prec_oracle::strategies::strictly_valid;
use prec_oracle::syntax::{ErrorKind, Grammar, Printer, Tree};
use prec_oracle::{Check, Engine, Engines, Verdict};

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

#[test]
fn the_printer_adds_what_a_hole_needs_and_keeps_what_matters() {
    // An empty text is the input again.
    let cases = [
        ("rust", "(s.f)(1)", "", ""),
        ("rust", "(a .. b) = c", "", ""),
        ("rust", "((v).len() + 1)", "v.len() + 1", "(v.len()) + 1"),
        ("postgresql", "(item).price", "", ""),
        ("postgresql", "('a')[1]", "", ""),
        ("postgresql", "'a'[1]", "('a')[1]", "('a')[1]"),
        ("postgresql", "(a[b])[c] + a[b][c]", "", "((a[b])[c]) + (a[b][c])"),
        ("postgresql", "x::numeric(10, 2)", "", ""),
        ("postgresql", "pg_catalog.abs(x)::s.t[1]", "", "(pg_catalog.abs(x))::s.t[1]"),
        (
            "postgresql",
            "a between b + not c and d",
            "a between b + (not c) and d",
            "a between (b + (not c)) and d",
        ),
        ("c", "n * sizeof(size_t)", "n * sizeof(size_t)", "n * (sizeof(size_t))"),
        ("c", "sizeof a[0]", "", ""),
        ("c", "(size_t) -1", "(size_t)-1", "(size_t)-1"),
        ("c", "(uint8_t)(a + b)", "", "(uint8_t)((a + b))"),
        ("c", "(T) - (a * b) + c * d", "", ""),
        ("c", "((T)(p))->x + (y)", "((T)(p))->x + y", "(((T)(p))->x) + y"),
        ("c", "f((T)*p, (a * b) + c)", "f((T)*p, a * b + c)", "f((T)*p, ((a * b) + c))"),
        ("javascript", "a ? b, c : d", "a ? (b, c) : d", "a ? (b, c) : d"),
        ("javascript", "[a = 1, b.c] = d", "", "[a = 1, (b.c)] = d"),
        ("javascript", "a.(b + c)", "", ""),
        ("python", "a if (b if c else d) else e", "", ""),
        ("wgsl", "f((a < b), c > (d))", "f((a < b), c > d)", "f((a < b), c > d)"),
    ];
    for (name, input, text, parenthesised) in cases {
        let grammar = Grammar::builtin(name).unwrap();
        let printers = [Printer::new(&grammar), Printer::new(&grammar).parenthesised()];
        let printed =
            on_tree(&grammar, input, |tree| printers.each_ref().map(|it| it.print(tree).unwrap()));
        assert_eq!(printed, [text, parenthesised].map(|it| if it.is_empty() { input } else { it }));
    }
}

#[test]
#[ignore = "takes a while"]
fn a_text_that_keeps_the_rules_is_printed_as_one_that_does() {
    for builtin in Grammar::BUILTINS {
        let grammar = Grammar::builtin(builtin.name).unwrap();
        let engines = Engines::new(&grammar);
        let [mut parser, mut again] = [(); 2].map(|()| engines.parser(Engine::M2Levels));
        let printers = [Printer::new(&grammar), Printer::new(&grammar).parenthesised()];
        let mut operations = 0;
        for text in sample(strictly_valid(&grammar), 1, 0).take(1000) {
            let Verdict::Tree(tree) = parser.parse(&text) else { panic!("`{text}` has no tree") };
            operations += tree.root().args().take(1).count();
            for printer in &printers {
                let printed = printer.print(tree).unwrap_or_else(|error| panic!("{text}: {error}"));
                let Verdict::Tree(read) = again.parse(&printed) else { panic!("{printed}") };
                assert!(
                    read.same_shape(tree) && grammar.check_operands(read).is_ok(),
                    "{text}: {printed}"
                );
                let matter = [tree, read].map(|it| grammar.has_significant_parentheses(it));
                assert_eq!(matter[0], matter[1], "{text}: {printed}");
            }
        }
        assert!(operations > 500, "{}: {operations}", builtin.name);
    }
}

#[test]
fn a_parser_of_ones_own_may_reject_what_a_rule_forbids_and_nothing_else() {
    let levels = "[[level]]\nprefix = ['-']\n";
    let disagreement = |file: &str| {
        let engines = Engines::new(&Grammar::from_toml(file).unwrap());
        // It takes one sign at most, and leaves all other errors to an engine.
        let check = Check::new(&engines).with_parser("mine", |text, builder| {
            let is_valid = matches!(engines.parser(Engine::M2Levels).parse(text), Verdict::Tree(_));
            builder.leaf(text.trim_matches(['(', ')', '-', ' ']));
            text.matches('-').for_each(|sign| builder.prefix(sign));
            is_valid && text.matches('-').count() < 2
        });
        check.max_tokens(5).random(0).run(|_| {}).unwrap().disagreement.map(|it| it.input)
    };
    assert_eq!(disagreement(levels).as_deref(), Some("- - a"));
    assert_eq!(disagreement(&format!("{levels}[[operand]]\nright_of = '-'\nnever = '-'")), None);
}
