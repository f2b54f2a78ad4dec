//! Inputs beside their trees, on every engine. Most are faults that users of other parsers have hit.

use prec_oracle::syntax::{ErrorKind, Grammar, ParseError, Symbol, Token, Tree};
use prec_oracle::{Engine, Engines, Verdict};

/// A built-in's name, or levels with `;` between them.
fn engines(grammar: &str) -> Engines {
    let file: String = grammar.split(';').map(|level| format!("[[level]]\n{level}\n")).collect();
    Engines::new(&Grammar::builtin(grammar).unwrap_or_else(|| Grammar::from_toml(&file).unwrap()))
}

const LOOSE: [&str; 3] = [
    "prefix=['not'];infix=['+'];infix=['*']",
    "prefix=['not']\nloose='clamp';infix=['+'];infix=['*']",
    "prefix=['not']\nloose='reject';infix=['+'];infix=['*']",
];

#[test]
fn every_engine_gives_the_right_tree() {
    let cases = [
        ("arith", "-2^2", "-(2 ^ 2)"),
        ("arith", "2^-3*4", "(2 ^ (-3)) * 4"),
        ("arith", "1-2-3", "(1 - 2) - 3"),
        ("arith", "5 ^ -1 * 2", "(5 ^ (-1)) * 2"),
        ("python", "0 <= i < n", "0 <= i < n"),
        ("python", "(0 <= i) < n", "(0 <= i) < n"),
        ("python", "-p.q + r", "(-(p . q)) + r"),
        ("python", "not p not in q", "not (p not in q)"),
        ("python", "order or android", "order or android"),
        ("python", "a if b else c if d else e", "a if b else (c if d else e)"),
        ("infix=['/'];adjacent=true", "6 / 3 y", "6 / (3 y)"),
        ("infix=['-'];adjacent=true;prefix=['-','~']", "a -b ~c", "a - (b (~c))"),
        ("infix=['='];infix=['+']", "p = q", "p = q"),
        ("c", "f(a, (b, c))[d, e]", "(f(a, (b , c)))[(d , e)]"),
        ("c", "a ? b, c : d = e", "(a ? (b , c) : d) = e"),
        ("rust", "&mut a.b()?", "&mut (((a . b)())?)"),
        ("spreadsheet", "-2^2^3%", "((-2) ^ 2) ^ (3%)"),
        ("right-to-left", "2×3+4", "2 × (3 + 4)"),
        (LOOSE[0], "a * not b + c", "a * (not (b + c))"),
        (LOOSE[1], "a * not b + c", "(a * (not b)) + c"),
    ];
    for (grammar, text, expected) in cases {
        let engines = engines(grammar);
        let mut tokens: Vec<Token> = engines.grammar().tokens(text).collect();
        // A user's lexer may or may not mark the end.
        tokens.extend(
            (text.len() % 2 == 0)
                .then(|| Token { symbol: Symbol::END, span: (text.len()..text.len()).into() }),
        );
        for &engine in Engine::ALL {
            let (mut parser, mut of_tokens) = (engines.parser(engine), engines.parser(engine));
            let verdict = parser.parse(text);
            assert_eq!(verdict, of_tokens.parse_tokens(&tokens, text));
            match verdict {
                Verdict::Tree(tree) => {
                    assert_eq!(tree.parenthesised().to_string(), expected, "{engine}")
                }
                Verdict::Abstained(class) => {
                    assert!(class.contains("`chain`") || class.contains("`clamp`"))
                }
                Verdict::Rejected(error) => panic!("{engine} on {text}: {error}"),
            }
        }
    }
}

#[test]
fn every_engine_rejects_at_the_same_place() {
    let exclusive = "assoc='none'\ninfix=['=='];infix=['&']";
    let cases = [
        ("arith", "*2 3", ErrorKind::ExpectedOperand, 0),
        ("arith", "1+", ErrorKind::ExpectedOperand, 2),
        ("arith", "(1", ErrorKind::Unclosed, 2),
        ("arith", "1)", ErrorKind::Unopened, 1),
        ("arith", "1 2 ", ErrorKind::ExpectedOperator, 2),
        ("arith", "~1", ErrorKind::InvalidToken, 0),
        ("arith", "", ErrorKind::ExpectedOperand, 0),
        ("c", "f(a,)", ErrorKind::ExpectedOperand, 4),
        (exclusive, "p == q == r", ErrorKind::NonAssociative, 7),
        (exclusive, "p & q == r == s", ErrorKind::NonAssociative, 11),
        (LOOSE[2], "a * not b + c", ErrorKind::LoosePrefix, 4),
    ];
    for (grammar, text, kind, at) in cases {
        let engines = engines(grammar);
        for &engine in Engine::ALL {
            match engines.parser(engine).parse(text) {
                Verdict::Rejected(error) => {
                    assert_eq!(error.span().start, at, "{engine} on {text}");
                    assert!(error.kind() == kind || engine == Engine::Pest, "{engine} on {text}");
                }
                Verdict::Abstained(_)
                    if matches!(kind, ErrorKind::NonAssociative | ErrorKind::LoosePrefix) => {}
                other => panic!("{engine} on {text}: {other:?}"),
            }
        }
    }
}

#[test]
fn trees_that_print_alike_can_differ() {
    let (chain, nested) = (engines("python"), engines("c"));
    let (mut chain, mut nested) = (chain.parser(Engine::M2Levels), nested.parser(Engine::M2Levels));
    let (Verdict::Tree(chain), Verdict::Tree(nested)) =
        (chain.parse("a < b < c"), nested.parse("a < b < c"))
    else {
        panic!("both are valid");
    };
    assert_eq!(chain.root().text(), nested.root().text());
    assert!(chain != nested && !chain.same_shape(nested));
}

#[test]
fn the_work_does_not_grow_with_the_number_of_levels() {
    let text = format!("{}x{}", "f(".repeat(100), ")".repeat(100));
    for &engine in Engine::TECHNIQUES {
        let [few, many] = [4, 40].map(|levels| {
            let infix: String = (1..levels).map(|level| format!("infix=['o{level}'];")).collect();
            engines(&(infix + "apply=[['(',',',')']]")).parser(engine).count(&text).unwrap()
        });
        assert!(few == many && few.lookups > 0, "{engine}: {few:?} and {many:?}");
    }
}

#[test]
fn an_expression_is_parsed_from_among_other_tokens() {
    let grammar = Grammar::builtin("python").unwrap();
    let tables = (
        bunda_gerth::Table::lower(&grammar),
        k_precedence::Table::lower(&grammar),
        m2_levels::Table::lower(&grammar),
    );
    let cases = [
        ("a + f(b, c) ; d", Ok("(+ a (() f b c)) 8")),
        ("-a, b", Ok("(- a) 2")),
        ("a < b ) c", Ok("(< a b) 3")),
        ("a b", Ok("a 1")),
        ("a * b", Ok("(* a b) 3")),
        ("a + ; b", Err("expected an operand, found `;`")),
        ("(a ; b)", Err("expected `)` to go with `(`, found `;`")),
    ];
    for (text, expected) in cases {
        let tokens: Vec<Token> = grammar.tokens(text).collect();
        let shown = |parsed: Result<(Tree<'_>, usize), ParseError>| {
            parsed.map(|(tree, used)| format!("{tree} {used}")).map_err(|error| error.message(text))
        };
        let all = [
            shown(bunda_gerth::Parser::new(&tables.0).parse_prefix(&tokens, text)),
            shown(k_precedence::Parser::new(&tables.1).parse_prefix(&tokens, text)),
            shown(m2_levels::Parser::new(&tables.2).parse_prefix(&tokens, text)),
        ];
        assert_eq!(all, [(); 3].map(|()| expected.map(str::to_owned).map_err(str::to_owned)));
    }
}
