//! An APL program, statement by statement, with each reading of a statement whose names are unbound.

use std::path::Path;

use bunda_gerth::apl::{self, Class, Header, Part, Reading, Workspace};
use prec_syntax::{ErrorKind, ParseError, Span, Trace};
use serde_json::{Value, json};

use super::bodies;
use super::printer::Printer;
use crate::console::Sink;

/// How many of the bindings that give one reading are shown to a person. JSON has them all.
const SHOWN_BINDINGS: usize = 4;

/// It stops at the first error, because later statements may depend on what that one assigns.
pub fn read(printer: &mut Printer<'_, impl Sink>) {
    let mut workspace = Workspace::new();
    // Dyalog keeps one function in a file with the first ending, and one operator with the second.
    let ending = Path::new(printer.name).extension().unwrap_or_default();
    let holds_function = ["aplf", "aplo"].iter().any(|it| ending.eq_ignore_ascii_case(it));
    let parts: &mut dyn Iterator<Item = _> = match holds_function && !printer.args.lines {
        true => &mut apl::function_file(printer.text),
        false => &mut apl::parts(printer.text),
    };
    let mut parts = parts.peekable();
    let outcome = match parts.peek() {
        None if !printer.text.contains('⍝') => {
            Err(ParseError::new(ErrorKind::ExpectedOperand, Span::default()))
        }
        _ => parts.try_for_each(|part| {
            match part? {
                Part::Statement(span) => statement(&mut workspace, span, printer)?,
                Part::Definition(header, _) => {
                    workspace.define(&header);
                    definition(&header, printer);
                }
                _ => {}
            }
            Ok(())
        }),
    };
    if let Err(error) = outcome {
        printer.error(&error);
    }
}

fn definition(header: &Header, printer: &mut Printer<'_, impl Sink>) {
    if !printer.is_json() {
        return printer.remark(header.to_string());
    }
    let header = json!({
        "name": header.name,
        "category": header.class().category(),
        "result": header.result.name(),
        "valence": header.valence.name(),
        "operands": header.operands,
    });
    printer.object(format_args!(r#""header":{header}"#));
}

fn statement<S: Sink>(
    workspace: &mut Workspace,
    span: Span,
    printer: &mut Printer<'_, S>,
) -> Result<(), ParseError> {
    let (program, is_json) = (printer.text, printer.is_json());
    let can_draw = printer.can_draw(|| apl::table().tokens(span.text(program)));
    if printer.args.trace && !can_draw {
        printer.refuse_to_draw();
        return Ok(());
    }
    let options = printer.args;
    let show = |workspace: &mut Workspace,
                printer: &mut Printer<'_, S>,
                binding: &[(String, Class)],
                heading: Option<String>,
                more: &str| {
        heading.into_iter().for_each(|heading| printer.remark(heading));
        let mut trace = Trace::default();
        let tree =
            workspace.parse(program, span, binding, printer.args.trace.then_some(&mut trace));
        printer.trace(None, &trace);
        tree.map(|tree| printer.tree(tree, can_draw, more))
    };
    let readings = match workspace.readings(program, span) {
        Ok(readings) => readings,
        Err(error) => {
            // The trace of a statement that fails is still worth seeing.
            let _same_fault = show(workspace, printer, &[], None, "");
            return Err(error);
        }
    };
    let bodies = workspace.bodies(program, span, &readings)?;
    let inner = bodies::json_member(workspace, &bodies, printer)?;
    let has_unbound = !readings[0].bindings[0].is_empty();
    if is_json && has_unbound {
        let mut entries = Vec::new();
        for reading in &readings {
            let tree = workspace.parse(program, span, &reading.bindings[0], None)?;
            entries.push(format!(
                r#"{{"bindings":{},"tree":{}}}"#,
                bindings_json(reading),
                options.json(tree)
            ));
        }
        show(
            workspace,
            printer,
            &readings[0].bindings[0],
            None,
            &format!(r#","readings":[{}]{inner}"#, entries.join(",")),
        )?;
    } else {
        for (index, reading) in readings.iter().enumerate() {
            let heading = || {
                format!(
                    "reading {} of {}, where {}",
                    index + 1,
                    readings.len(),
                    bindings_text(reading)
                )
            };
            show(workspace, printer, &reading.bindings[0], has_unbound.then(heading), &inner)?;
        }
    }
    bodies::print(workspace, &bodies, printer)?;
    workspace.assign(program, span, &readings);
    Ok(())
}

pub fn binding_json(binding: &[(String, Class)]) -> Value {
    binding.iter().map(|(name, class)| (name, class.category())).collect()
}

pub fn binding_text(binding: &[(String, Class)]) -> String {
    let one = |(name, class): &(String, Class)| format!("{name}:{}", class.category());
    binding.iter().map(one).collect::<Vec<_>>().join(" ")
}

fn bindings_json(reading: &Reading) -> Value {
    reading.bindings.iter().map(|binding| binding_json(binding)).collect()
}

fn bindings_text(reading: &Reading) -> String {
    let hidden = reading.bindings.len().saturating_sub(SHOWN_BINDINGS);
    let shown = reading.bindings.iter().take(SHOWN_BINDINGS).map(|binding| binding_text(binding));
    shown.chain((hidden > 0).then(|| format!("{hidden} more"))).collect::<Vec<_>>().join(", or ")
}
