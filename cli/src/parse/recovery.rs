//! `prec parse --recover`.

use prec_oracle::{Engines, Panic, Parser, Verdict};
use prec_syntax::{Recovered, Trace};

use super::printer::Printer;
use crate::console::Sink;

/// A technique that cannot recover is left out, unless it is the only one.
pub fn read(
    engines: &Engines,
    parsers: &mut [(&str, Parser<'_>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    let (text, is_alone, chosen) = (printer.text, parsers.len() == 1, parsers[0].0);
    let mut all: Vec<(&str, Recovered<'_>)> = Vec::new();
    for (engine, parser) in parsers {
        if printer.args.trace {
            let mut trace = Trace::default();
            if let Err(panic) = Panic::catch(|| drop(parser.trace(text, &mut trace))) {
                return printer.failure(&panic.to_string(), "");
            }
            printer.trace((!is_alone).then_some(engine), &trace);
        }
        match parser.recover(text) {
            Ok(recovered) => all.extend(recovered.map(|recovered| (*engine, recovered))),
            Err(panic) => return printer.failure(&panic.to_string(), ""),
        }
    }
    let Some(&(_, first)) = all.first() else {
        return printer.failure(&format!("{chosen} cannot recover from errors"), "");
    };
    let places =
        |it: Recovered<'_>| Vec::from_iter(it.errors().iter().map(|e| (e.kind(), e.span())));
    if all[1..].iter().any(|&(_, own)| own.tree() != first.tree() || places(own) != places(first)) {
        let verdicts: Vec<_> = all.iter().map(|it| (it.0, Verdict::Tree(it.1.tree()))).collect();
        printer.disagreement(&verdicts, can_draw);
    } else if !first.errors().is_empty() {
        printer.recovered(first, can_draw);
    } else if printer.args.strict
        && let Err(error) = engines.grammar().check_operands(first.tree())
    {
        printer.recovered(Recovered::new(first.tree(), &[error]), can_draw);
    } else {
        printer.tree(first.tree(), can_draw, "");
    }
}
