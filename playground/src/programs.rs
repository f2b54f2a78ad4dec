//! APL and K, whose text is a program. One statement is traced, and the tree and the value are that one's.

use bunda_gerth::apl::{self, Interpreter, Part, Workspace};
use k_precedence::native as k;
use prec_syntax::technique::Verdict;
use prec_syntax::{Span, Trace, Tree};

use crate::outcome::Outcome;
use crate::problems::Problem;

const MOST_VALUE_BYTES: usize = 10_000;

/// It is the last statement, or the first without a tree. The earlier ones give its names their classes and values.
pub fn apl(text: &str, outcome: &mut Outcome) {
    let parts: Vec<_> = apl::parts(text).collect();
    let last = parts.iter().rposition(|part| matches!(part, Err(_) | Ok(Part::Statement(_))));
    let mut workspace = Workspace::new();
    for (index, part) in parts.iter().enumerate() {
        match part {
            Ok(Part::Statement(span)) => match workspace.readings(text, *span) {
                Ok(readings) if Some(index) != last => workspace.assign(text, *span, &readings),
                readings => {
                    let binding = readings.as_ref().map_or(&[][..], |it| &it[0].bindings[0]);
                    let mut steps = Trace::default();
                    let parsed = workspace.parse(text, *span, binding, Some(&mut steps));
                    let assigns_array = parsed.as_ref().is_ok_and(|tree| assigns_array(*tree));
                    outcome.native(steps, &parsed.into(), text);
                    if !binding.is_empty() {
                        let each = binding.iter().map(|it| format!("{}:{}", it.0, it.1.category()));
                        outcome.fact(
                            "binding",
                            "If its names are",
                            each.collect::<Vec<_>>().join(" "),
                        );
                    }
                    match readings {
                        Ok(_) => value(apl_value(text, *span, assigns_array), outcome),
                        Err(error) => outcome.reject(&error, text),
                    }
                    if parts.len() > 1 {
                        outcome.fact("statement", "Of the statement", span.text(text));
                    }
                    return;
                }
            },
            Ok(Part::Definition(header, _)) => workspace.define(header),
            Ok(_) => {}
            Err(error) => return outcome.reject(error, text),
        }
    }
}

fn assigns_array(tree: Tree<'_>) -> bool {
    let left = tree.root().args().next().and_then(|left| left.category());
    tree.root().category() == Some("A") && matches!(left, Some("ASG" | "SET"))
}

fn apl_value(text: &str, statement: Span, assigns_array: bool) -> Result<String, String> {
    let (mut interpreter, mut printed) = (Interpreter::new(), None);
    let earlier = interpreter.run(&text[..statement.start as usize], |_| {});
    earlier.map_err(|error| format!("an earlier statement fails at {error}"))?;
    // An assignment has a value, which it prints only through a function.
    let code = format!("{}{}", if assigns_array { "{⍵}" } else { "" }, statement.text(text));
    let own = interpreter.run(&code, |value| printed = Some(value.to_string()));
    own.map_err(|error| error.message().to_owned())?;
    printed.ok_or_else(|| "it gives no array".to_owned())
}

/// Each line is a statement. It is the last, or the first that has an error.
pub fn k(table: &k::Table, text: &str, outcome: &mut Outcome) {
    let (mut interpreter, mut result) = (k::Interpreter::new(table), Ok(String::new()));
    let (mut line, mut start) = ("", 0);
    for next in text.lines().filter(|line| !line.trim().is_empty()) {
        (line, start) = (next, (next.as_ptr().addr() - text.as_ptr().addr()) as u32);
        let evaluated = interpreter.evaluate(line);
        result = evaluated.map(|value| value.to_string()).map_err(|it| it.message().to_owned());
        if result.is_err() {
            break;
        }
    }
    let (mut parser, mut steps) = (k::Parser::new(table), Trace::default());
    let verdict = parser.trace(line, &mut steps).into();
    outcome.native(steps, &verdict, line);
    match verdict {
        Verdict::Tree(tree) => {
            value(result, outcome);
            let name = tree.root().type_name().unwrap_or("not known before it runs");
            outcome.fact("type", "Type", name);
        }
        // Its places are in the line, and the page marks the whole text.
        Verdict::Rejected(error) => {
            let moved = |span: Span| Span::new(start + span.start, start + span.end);
            let mut problem = Problem::new(error.message(line), moved(error.span()), text);
            let opener = error.opener().map(|it| Problem::new(String::new(), moved(it), text).mark);
            problem.related.extend(opener);
            outcome.problems = vec![problem];
        }
        Verdict::Abstained(_) => {}
    }
    if line.trim() != text.trim() {
        outcome.fact("statement", "Of the statement", line.trim());
    }
}

fn value(result: Result<String, String>, outcome: &mut Outcome) {
    match result {
        Ok(value) if value.len() > MOST_VALUE_BYTES => {
            let start = &value[..value.floor_char_boundary(MOST_VALUE_BYTES)];
            outcome.fact("value", "Value", format!("{start}…"));
        }
        Ok(value) => outcome.fact("value", "Value", value),
        Err(reason) => outcome.fact("value", "No value", reason),
    }
}
