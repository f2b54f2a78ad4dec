//! `prec parse --recover`.

use std::hash::{DefaultHasher, Hash, Hasher};

use prec_oracle::{Engines, Panic, Parser, Verdict};
use prec_syntax::{Event, Recovered, Trace};

use super::printer::Printer;
use crate::console::Sink;

/// After a text of so many bytes, a parser gives its memory back before the next one runs.
const LONG_TEXT: usize = 1 << 16;

/// A technique that cannot recover is left out, unless it is the only one.
pub fn read<'t>(
    engines: &'t Engines,
    parsers: &mut [(&str, Parser<'t>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    if let Err(panic) = try_read(engines, parsers, can_draw, printer) {
        printer.failure(&panic.to_string(), "");
    }
}

fn try_read<'t>(
    engines: &'t Engines,
    parsers: &mut [(&str, Parser<'t>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) -> Result<(), Panic> {
    let (text, is_alone, chosen) = (printer.text, parsers.len() == 1, parsers[0].0);
    for (engine, parser) in parsers.iter_mut().filter(|_| printer.args.trace) {
        let mut trace = Trace::default();
        Panic::catch(|| drop(parser.trace(text, &mut trace)))?;
        printer.trace((!is_alone).then_some(engine), &trace);
    }
    // There may be an error for each byte, so only a digest is kept of all results but the one that is printed.
    let mut others = Vec::new();
    for (engine, parser) in &mut parsers[1..] {
        others.extend(parser.recover(text)?.map(digest));
        if let Some(technique) = engines.technique(engine).filter(|_| text.len() > LONG_TEXT) {
            *parser = technique.parser();
        }
    }
    for (_, parser) in parsers.iter_mut() {
        let Some(first) = parser.recover(text)? else { continue };
        let own = (!others.is_empty()).then(|| digest(first));
        if others.iter().any(|&other| Some(other) != own) {
            return disagreement(parsers, can_draw, printer);
        }
        conclude(engines, first, can_draw, printer);
        return Ok(());
    }
    printer.failure(&format!("{chosen} cannot recover from errors"), "");
    Ok(())
}

/// It covers each node with its span, and the kind and the place of each error.
fn digest(recovered: Recovered<'_>) -> u64 {
    let mut hasher = DefaultHasher::new();
    for event in recovered.tree().walk() {
        let Event::Enter(node) = event else { continue };
        (node.kind(), node.pattern(), node.span().range(), node.args().count()).hash(&mut hasher);
        node.words().for_each(|word| word.hash(&mut hasher));
    }
    recovered
        .errors()
        .iter()
        .for_each(|error| (error.kind(), error.span().range()).hash(&mut hasher));
    hasher.finish()
}

fn disagreement(
    parsers: &mut [(&str, Parser<'_>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) -> Result<(), Panic> {
    let mut verdicts = Vec::new();
    for (engine, parser) in parsers {
        verdicts
            .extend(parser.recover(printer.text)?.map(|it| (*engine, Verdict::Tree(it.tree()))));
    }
    printer.disagreement(&verdicts, can_draw);
    Ok(())
}

fn conclude(
    engines: &Engines,
    recovered: Recovered<'_>,
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    if !recovered.errors().is_empty() {
        if printer.args.trace {
            let remark = "The steps end at the first error. Recovery, which builds the tree below, is not traced.\n";
            printer.remark(remark.to_owned());
        }
        printer.recovered(recovered, can_draw);
    } else if printer.args.strict
        && let Err(error) = engines.grammar().check_operands(recovered.tree())
    {
        printer.recovered(Recovered::new(recovered.tree(), &[error]), can_draw);
    } else {
        printer.tree(recovered.tree(), can_draw, "");
    }
}
