//! APL as Dyalog writes it. The cases are in the files beside this one.

mod equations;

use bunda_gerth::apl::{Array, Body, Class, Interpreter, Part, Printed, Reading, Workspace, parts};
use bunda_gerth::syntax::{Diagnostic, ParseError, Span, Tree};

fn lines(file: &str) -> impl Iterator<Item = String> {
    let cases = file.lines().filter(|line| !line.is_empty() && !line.starts_with('⍝'));
    cases.map(|line| line.replace('⏎', "\n"))
}

/// An outcome that starts with a place is an error, of which only the start is given.
fn check(file: &str, outcome: impl Fn(&str) -> Result<String, Diagnostic>) {
    let differs = |line: String| {
        let (program, expected) = line.split_once(" ⇒ ").unwrap();
        let (found, fits) = match outcome(program) {
            Ok(found) => (found.clone(), found == expected),
            Err(error) => {
                let place = error.position();
                let found = format!("{}:{} {}", place.line, place.column, error.message());
                let fits = expected.contains(' ') && found.starts_with(expected);
                (found, fits)
            }
        };
        (!fits).then(|| format!("{line}\n  but found {found}\n"))
    };
    let faults: String = lines(file).filter_map(differs).collect();
    assert!(faults.is_empty(), "{faults}");
}

/// Parses `program`, and gives what `show` makes of its last statement.
fn parse(
    program: &str,
    show: impl Fn(&mut Workspace, Span, &[Reading], &[Body]) -> String,
) -> Result<String, Diagnostic> {
    let (mut workspace, mut shown) = (Workspace::new(), String::new());
    let each = |part: Result<Part, ParseError>| {
        match part? {
            Part::Definition(header, _) => workspace.define(&header),
            Part::Statement(span) => {
                let readings = workspace.readings(program, span)?;
                let bodies = workspace.bodies(program, span, &readings)?;
                shown = show(&mut workspace, span, &readings, &bodies);
                workspace.assign(program, span, &readings);
            }
            other => panic!("{other:?}"),
        }
        Ok(())
    };
    parts(program).try_for_each(each).map_err(|error: ParseError| error.diagnostic(program))?;
    Ok(shown)
}

fn grouping(tree: Tree<'_>) -> String {
    format!("{} {}", tree.root().category().unwrap(), tree.parenthesised())
}

/// An expression whose value is `array`. It tells a scalar from a vector of one, which printing does not.
fn written(array: &Array) -> String {
    let item = |item: &Array| match item.as_number() {
        Some(_) => item.to_string(),
        None => format!("({})", written(item)),
    };
    match array.items() {
        [] if array.as_number().is_some() => array.to_string(),
        [] => "⍬".to_owned(),
        [only] if !array.is_vector() => format!("⊂{}", written(only)),
        [only] if only.as_number().is_none() => format!(",⊂{}", written(only)),
        [only] => format!(",{only}"),
        items => items
            .iter()
            .map(item)
            .collect::<Vec<_>>()
            .join(" ")
            .replace(" (", "(")
            .replace(") ", ")"),
    }
}

fn value(program: &str) -> Result<String, Diagnostic> {
    let mut last = String::new();
    Interpreter::new().run(program, |printed| {
        if let Printed::Array(array) = printed {
            last = written(array);
        }
    })?;
    Ok(last)
}

#[test]
fn each_form_has_its_tree() {
    check(include_str!("trees.txt"), |program| {
        parse(program, |workspace, span, readings, _| {
            grouping(workspace.parse(program, span, &readings[0].bindings[0], None).unwrap())
        })
    });
}

#[test]
fn each_body_has_its_binding_and_trees() {
    check(include_str!("bodies.txt"), |program| {
        parse(program, |workspace, _, _, bodies| {
            let mut show = |body: &Body| {
                let free =
                    body.binding.iter().map(|(name, class)| format!("{name}:{}", class.category()));
                let mut parts = vec![free.collect::<Vec<_>>().join(" ")];
                for expression in body.expressions.as_ref().unwrap() {
                    let tree = workspace.parse_inner(program, expression, None).unwrap();
                    parts.push(format!("{} {}", expression.role.name(), grouping(tree)));
                }
                parts.retain(|part| !part.is_empty());
                format!("{{{}}}", parts.join("; "))
            };
            bodies.iter().map(&mut show).collect::<Vec<_>>().join(" ")
        })
    });
}

#[test]
fn the_examples_of_the_sources_parse() {
    for program in lines(include_str!("sources.txt")) {
        parse(&program, |_, _, _, _| String::new())
            .unwrap_or_else(|error| panic!("{program}: {error}"));
    }
}

#[test]
fn each_program_has_its_value() {
    check(include_str!("values.txt"), value);
}

#[test]
fn an_inner_product_has_the_operators_category_whatever_stands_before_its_dot() {
    for program in ["+.×", "(+).×"] {
        let json = parse(program, |workspace, span, _, _| {
            workspace.parse(program, span, &[], None).unwrap().json().to_string()
        });
        assert!(json.unwrap().contains(r#"{"text":".","category":"DOP""#), "{program}");
    }
}

#[test]
fn a_body_with_too_many_bindings_to_rule_out_is_undecided() {
    let decided = parse("{a+b+c+d+e+f+g+h+i+j+k+l+m+n+1←}", |_, _, _, bodies| {
        bodies[0].expressions.is_some().to_string()
    });
    assert_eq!(decided.unwrap(), "false");
}

#[test]
#[ignore = "takes a while"]
fn dfns_nest_to_any_depth() {
    const DEPTH: usize = 100_000;
    let nested = |innermost| format!("{}{innermost}{}", "{a←f ".repeat(DEPTH), "}⍵".repeat(DEPTH));
    let count = |_: &mut Workspace, _, _: &[Reading], bodies: &[Body]| bodies.len().to_string();
    assert_eq!(parse(&nested("1"), count).unwrap(), DEPTH.to_string());
    assert_eq!(parse(&nested("$"), count).unwrap_err().position().column, 5 * DEPTH + 1);
}

#[test]
fn every_short_array_has_the_same_tree_before_a_semicolon() {
    const WORDS: [&str; 9] = ["1", "x", "+", "/", "¨", "∘", ".", "←", "[1]"];
    let mut workspace = Workspace::new();
    let mut tree = |text: &str| {
        let binding = [("x".to_owned(), Class::Array)];
        workspace.parse(text, Span::from(0..text.len()), &binding, None).map(grouping).ok()
    };
    let mut arrays = 0;
    for length in 1..=5 {
        for number in 0..WORDS.len().pow(length) {
            let word = |place| WORDS[number / WORDS.len().pow(place) % WORDS.len()];
            let text = (0..length).map(word).collect::<Vec<_>>().join(" ");
            if let Some(alone) = tree(&text).filter(|tree| tree.starts_with("A ") && length > 1) {
                let expected = format!("A ⍬ [(({}) ;)]", &alone[2..]);
                assert_eq!(tree(&format!("⍬[{text};]")), Some(expected), "{text}");
                arrays += 1;
            }
        }
    }
    assert!(arrays > 1000, "{arrays}");
}
