//! What must hold for any text at all. The fuzz targets run these too.

use prec_oracle::syntax::{Grammar, Kind, LoadError, ParseError, Symbol, Trace, Tree};
use prec_oracle::{Engine, Engines, Verdict};

/// Divides a text into a table and an input.
pub const DIVIDER: &str = "\n====\n";

fn assert_sound(text: &str, result: Result<Tree<'_>, ParseError>) {
    match result {
        Ok(tree) => {
            let printed = [
                tree.to_string(),
                tree.drawing().to_string(),
                tree.dot().to_string(),
                tree.parenthesised().to_string(),
            ];
            assert!(!printed.concat().contains('\u{1b}'), "{printed:?}");
            assert!(tree.json().to_string().ends_with("]}"));
            tree.fold(|node, _| assert!(text.get(node.span().range()).is_some(), "{node:?}"));
        }
        Err(error) => {
            assert!(text.get(error.span().range()).is_some(), "{error}");
            assert_placed(text, &error.diagnostic(text));
        }
    }
}

fn assert_placed(text: &str, error: &LoadError) {
    assert!(error.position().line <= 1 + text.matches(['\n', '\r']).count(), "{error}");
    assert!(
        !error.message().is_empty() && !error.render("in", false).contains('\u{1b}'),
        "{error}"
    );
}

/// Each loader refuses the table with a place, or gives one that parses the input soundly.
pub fn loaders(text: &str) {
    let (file, input) = text.split_once(DIVIDER).unwrap_or((text, "1+2"));
    let mut trace = Trace::default();
    let outcomes = [
        Grammar::from_toml(file).map(|grammar| agree(&Engines::new(&grammar), input)),
        bunda_gerth::native::Table::load(file).map(|table| {
            let (mut linear, mut literal) = (
                bunda_gerth::native::Parser::new(&table),
                bunda_gerth::native::Parser::new(&table),
            );
            let result = linear.trace(input, &mut trace);
            assert_eq!(result, literal.parse_by_rescanning(input));
            result.iter().for_each(|&tree| assert!(!bunda_gerth::native::drawing(tree).is_empty()));
            assert_sound(input, result);
        }),
        k_precedence::native::Table::load(file).map(|table| k_with(&table, input)),
        m2_levels::native::Table::load(file).map(|table| {
            assert_sound(input, m2_levels::native::Parser::new(&table).trace(input, &mut trace))
        }),
    ];
    outcomes.into_iter().filter_map(Result::err).for_each(|error| assert_placed(file, &error));
}

thread_local! {
    static BUILTINS: Vec<Engines> = Grammar::BUILTINS.iter().map(|file| Engines::new(&Grammar::from_toml(file.text).unwrap())).collect();
}

/// Every engine gives one verdict, on every built-in grammar.
pub fn agreement(text: &str) {
    BUILTINS.with(|builtins| builtins.iter().for_each(|engines| agree(engines, text)));
}

fn agree(engines: &Engines, text: &str) {
    let mut first = engines.parser(Engine::BundaGerth);
    let verdict = first.trace(text, &mut Trace::default());
    for engine in [Engine::KPrecedence, Engine::M2Levels] {
        assert_eq!(verdict, engines.parser(engine).parse(text), "{engine}");
    }
    match (engines.parser(Engine::Pest).parse(text), &verdict) {
        (Verdict::Abstained(_), _) | (Verdict::Rejected(_), Verdict::Rejected(_)) => {}
        (pest, verdict) => assert_eq!(pest, *verdict),
    }
    match verdict {
        Verdict::Tree(tree) => assert_sound(text, Ok(tree)),
        Verdict::Rejected(error) => assert_sound(text, Err(error)),
        Verdict::Abstained(class) => panic!("{class}"),
    }
}

/// Every technique recovers alike, under the table before a [`DIVIDER`] or else under the built-in one that the
/// text's length picks.
pub fn recovery(text: &str) {
    match text.split_once(DIVIDER) {
        Some((file, input)) => {
            Grammar::from_toml(file).iter().for_each(|it| _ = recover(&Engines::new(it), input));
        }
        None => BUILTINS.with(|all| _ = recover(&all[text.len() % all.len()], text)),
    }
}

/// Holds the recovery of `text` to all that is promised of it, and gives its number of errors.
pub fn recover(engines: &Engines, text: &str) -> usize {
    let mut parsers: Vec<_> = engines.techniques().iter().map(|it| it.parser()).collect();
    let all: Vec<_> = parsers.iter_mut().map(|it| it.recover(text).unwrap().unwrap()).collect();
    let (tree, errors) = (all[0].tree(), all[0].errors());
    assert!(all.iter().all(|own| *own == all[0]), "{text:?}: {all:#?}");
    let whole = |error: &ParseError| {
        (error.clone(), error.token_index(), format!("{:?}", Vec::from_iter(error.expected())))
    };
    for technique in engines.techniques() {
        match technique.parser().parse(text) {
            Verdict::Rejected(first) => {
                assert_eq!(errors.first().map(whole), Some(whole(&first)), "{text:?}: {errors:?}");
            }
            strict => assert_eq!((strict, errors), (Verdict::Tree(tree), &[][..]), "{text:?}"),
        }
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{text:?}");
    for (error, diagnostic) in errors.iter().zip(all[0].diagnostics()) {
        assert_eq!(diagnostic, error.diagnostic(text));
    }
    assert_sound(text, Ok(tree));

    // Nothing is lost: each token but a group's parentheses is a leaf, or belongs to one node.
    let mut kept = Vec::new();
    tree.fold(|node, _| {
        let (own, mut from) = (node.span(), node.span().start);
        for span in node.args().map(|arg| arg.span()) {
            assert!(from <= span.start && span.end <= own.end, "{text:?}: {node:?}");
            from = span.end;
        }
        kept.extend((node.kind() == Kind::Leaf).then_some(own.start));
        kept.extend(node.tokens().map(|token| token.span.start));
    });
    kept.sort_unstable();
    assert!(kept.is_sorted_by(|a, b| a < b), "{text:?}: {tree}");
    for token in engines.grammar().tokens(text) {
        let is_parenthesis = matches!(token.symbol, Symbol::OPEN | Symbol::CLOSE);
        assert!(is_parenthesis || kept.contains(&token.span.start), "{text:?}: {tree} {token:?}");
    }
    errors.len()
}

pub fn apl(text: &str) {
    let mut workspace = bunda_gerth::apl::Workspace::new();
    for part in bunda_gerth::apl::parts(text) {
        let Ok(bunda_gerth::apl::Part::Statement(span)) = part else { continue };
        match workspace.readings(text, span) {
            Ok(readings) => {
                assert_sound(
                    text,
                    Ok(workspace.parse(text, span, &readings[0].bindings[0], None).unwrap()),
                );
                match workspace.bodies(text, span, &readings) {
                    Ok(bodies) => {
                        for inner in
                            bodies.iter().flat_map(|body| body.expressions.iter().flatten())
                        {
                            assert_sound(
                                text,
                                Ok(workspace.parse_inner(text, inner, None).unwrap()),
                            );
                        }
                    }
                    Err(error) => assert_sound(text, Err(error)),
                }
                workspace.assign(text, span, &readings);
            }
            Err(error) => assert_sound(text, Err(error)),
        }
    }
    let outcome = bunda_gerth::apl::Interpreter::new()
        .run(text, |printed| assert!(!printed.to_string().contains('\u{1b}')));
    outcome.err().iter().for_each(|error| assert_placed(text, error));
}

pub fn k(text: &str) {
    thread_local!(static K: k_precedence::native::Table = k_precedence::native::Table::k());
    K.with(|table| k_with(table, text));
}

fn k_with(table: &k_precedence::native::Table, text: &str) {
    let mut interpreter = k_precedence::native::Interpreter::new(table);
    for line in text.lines() {
        assert_sound(
            line,
            k_precedence::native::Parser::new(table).trace(line, &mut Trace::default()),
        );
        match interpreter.evaluate(line) {
            Ok(value) => assert!(value.items().len() > 0),
            Err(error) => assert_placed(line, &error),
        }
    }
}

pub fn macaulay2(text: &str) {
    use m2_levels::native::{Parser, Table};
    thread_local! {
        static RELEASES: Vec<Table> = Table::BUILTINS.iter().map(|file| Table::load(file.text).unwrap()).collect();
    }
    RELEASES.with(|tables| {
        for table in tables {
            assert_sound(text, Parser::new(table).trace(text, &mut Trace::default()));
        }
    });
}
