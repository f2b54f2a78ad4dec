//! Parses one input with whatever kind of grammar was chosen.

use prec_oracle::{Engines, Panic, Parser, Verdict};
use prec_syntax::Trace;

use super::printer::Printer;
use super::{apl, recovery};
use crate::console::Sink;

/// The parsers of one thread, each with what finds its tokens.
pub enum Reader<'t> {
    /// One engine by name, or all the techniques in their order.
    Shared(&'t Engines, Vec<(&'t str, Parser<'t>)>),
    BundaGerth(&'t bunda_gerth::native::Table, bunda_gerth::native::Parser<'t>),
    Apl,
    K(&'t k_precedence::native::Table, k_precedence::native::Parser<'t>),
    M2(&'t m2_levels::native::Table, m2_levels::native::Parser<'t>),
}

impl Reader<'_> {
    pub fn read(&mut self, printer: &mut Printer<'_, impl Sink>) {
        let text = printer.text;
        let can_draw = match self {
            Self::Shared(engines, _) => printer.can_draw(|| engines.grammar().tokens(text)),
            Self::BundaGerth(table, _) => printer.can_draw(|| table.tokens(text)),
            Self::K(table, _) => printer.can_draw(|| table.tokens(text)),
            Self::M2(table, _) => printer.can_draw(|| table.tokens(text)),
            Self::Apl => return apl::read(printer),
        };
        let is_traced = printer.args.trace;
        if is_traced && !can_draw {
            return printer.refuse_to_draw();
        }
        let mut trace = Trace::default();
        let result = match self {
            Self::BundaGerth(_, parser) if is_traced => parser.trace(text, &mut trace),
            Self::K(_, parser) if is_traced => parser.trace(text, &mut trace),
            Self::M2(_, parser) if is_traced => parser.trace(text, &mut trace),
            Self::BundaGerth(_, parser) => parser.parse(text),
            Self::K(_, parser) => parser.parse(text),
            Self::M2(_, parser) => parser.parse(text),
            Self::Shared(engines, parsers) if printer.args.recover => {
                return recovery::read(engines, parsers, can_draw, printer);
            }
            Self::Shared(engines, parsers) => {
                return read_shared(engines, parsers, can_draw, printer);
            }
            Self::Apl => return,
        };
        printer.trace(None, &trace);
        printer.result(result, can_draw);
    }
}

fn read_shared(
    engines: &Engines,
    parsers: &mut [(&str, Parser<'_>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    let (text, is_alone) = (printer.text, parsers.len() == 1);
    if let ([(engine, parser)], false) = (&mut *parsers, printer.args.trace) {
        return match &parser.try_parse(text) {
            Ok(verdict) => conclude(engines, engine, verdict, can_draw, printer),
            Err(panic) => printer.failure(&panic.to_string(), ""),
        };
    }
    let mut verdicts: Vec<(&str, Verdict<'_>)> = Vec::new();
    for (engine, parser) in parsers {
        let mut trace = Trace::default();
        let verdict = match printer.args.trace {
            true => Panic::catch(|| { parser }.trace(text, &mut trace)),
            false => parser.try_parse(text),
        };
        printer.trace((!is_alone).then_some(engine), &trace);
        match verdict {
            Ok(Verdict::Abstained(class)) if printer.args.trace && !is_alone => {
                printer.remark(format!("It abstains on {class}.\n"));
                verdicts.push((engine, Verdict::Abstained(class)));
            }
            Ok(verdict) => verdicts.push((engine, verdict)),
            Err(panic) => return printer.failure(&panic.to_string(), ""),
        }
    }
    let (name, first) = &verdicts[0];
    let mut others = engines.techniques().iter().zip(&verdicts).skip(1);
    if others.any(|(technique, (_, own))| !technique.agrees(own, first)) {
        printer.disagreement(&verdicts, can_draw);
    } else {
        conclude(engines, name, first, can_draw, printer);
    }
}

fn conclude(
    engines: &Engines,
    engine: &str,
    verdict: &Verdict<'_>,
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    if let Verdict::Tree(tree) = verdict
        && printer.args.strict
        && let Err(error) = engines.grammar().check_operands(*tree)
    {
        printer.error(&error);
    } else {
        printer.verdict(engine, verdict, can_draw);
    }
}
