//! What `--bodies` adds to an APL statement: the trees inside its braces.

use bunda_gerth::apl::{self, Body, Workspace};
use prec_syntax::engine::excerpt;
use prec_syntax::{ErrorKind, ParseError, Span, Trace};

use super::apl::{binding_json, binding_text};
use super::printer::Printer;
use crate::console::Sink;

/// Each level repeats the text of all those inside it.
const DEEPEST: usize = 100;

/// The bodies that the user asked to see.
fn shown<'b>(
    bodies: &'b [Body],
    printer: &Printer<'_, impl Sink>,
) -> Result<&'b [Body], ParseError> {
    let bodies = if printer.args.bodies { bodies } else { &[] };
    match bodies.iter().find(|body| body.depth == DEEPEST) {
        Some(body) => Err(ParseError::new(ErrorKind::TooLarge, body.span)
            .with_message(format!("`--bodies` shows dfns that nest at most {DEEPEST} deep"))),
        None => Ok(bodies),
    }
}

/// The member for the statement's line of JSON, after a comma, if it is to have one.
pub fn json_member(
    workspace: &mut Workspace,
    bodies: &[Body],
    printer: &Printer<'_, impl Sink>,
) -> Result<String, ParseError> {
    let bodies = shown(bodies, printer)?;
    if !(printer.is_json() && printer.args.bodies) {
        return Ok(String::new());
    }
    let mut objects = Vec::new();
    for body in bodies {
        let mut trees = Vec::new();
        for expression in body.expressions.iter().flatten() {
            let tree = workspace.parse_inner(printer.text, expression, None)?;
            trees.push(format!(
                r#"{{"role":"{}","tree":{}}}"#,
                expression.role.name(),
                printer.args.json(tree)
            ));
        }
        let trees = body
            .expressions
            .as_ref()
            .map_or("null".to_owned(), |_| format!("[{}]", trees.join(",")));
        let (Span { start, end }, binding) = (body.span, binding_json(&body.binding));
        objects.push(format!(
            r#"{{"span":[{start},{end}],"binding":{binding},"expressions":{trees}}}"#
        ));
    }
    Ok(format!(r#","bodies":[{}]"#, objects.join(",")))
}

/// Prints the trees for a person. A body that could not be checked gets a warning in any case.
pub fn print(
    workspace: &mut Workspace,
    bodies: &[Body],
    printer: &mut Printer<'_, impl Sink>,
) -> Result<(), ParseError> {
    let (program, is_json) = (printer.text, printer.is_json());
    if let Some(body) = bodies.iter().find(|body| body.expressions.is_none()) {
        let (name, text) = (printer.name, excerpt(body.span.text(program)));
        printer.sink.message(format!(
            "warning: in {name}, `{text}` has too many free names to tell whether any binding parses it"
        ));
    }
    for body in shown(bodies, printer)?.iter().filter(|_| !is_json) {
        let Some(expressions) = &body.expressions else { continue };
        let free = if body.binding.is_empty() { "" } else { ", where " };
        let (text, binding) = (excerpt(body.span.text(program)), binding_text(&body.binding));
        printer.remark(format!("inside {text}{free}{binding}"));
        for expression in expressions {
            let can_draw = printer.can_draw(|| apl::table().tokens(expression.span.text(program)));
            let mut trace = Trace::default();
            let traced = (printer.args.trace && can_draw).then_some(&mut trace);
            let tree = workspace.parse_inner(program, expression, traced)?;
            printer.remark(format!("{}:", expression.role.name()));
            printer.trace(None, &trace);
            printer.tree(tree, can_draw, "");
        }
    }
    Ok(())
}
