//! Parses one input with whatever kind of grammar was chosen.

use prec_oracle::{Engine, Parser, Verdict};
use prec_syntax::{Grammar, Trace};

use super::apl;
use super::printer::Printer;
use crate::console::Sink;

/// The parsers of one thread, each with what finds its tokens.
pub enum Reader<'t> {
    Shared(&'t Grammar, Vec<(Engine, Parser<'t>)>),
    BundaGerth(&'t bunda_gerth::native::Table, bunda_gerth::native::Parser<'t>),
    Apl,
    K(&'t k_precedence::native::Table, k_precedence::native::Parser<'t>),
    M2(&'t m2_levels::native::Table, m2_levels::native::Parser<'t>),
}

impl Reader<'_> {
    pub fn read(&mut self, printer: &mut Printer<'_, impl Sink>) {
        let text = printer.text;
        let can_draw = match self {
            Self::Shared(grammar, _) => printer.can_draw(grammar.tokens(text)),
            Self::BundaGerth(table, _) => printer.can_draw(table.tokens(text)),
            Self::K(table, _) => printer.can_draw(table.tokens(text)),
            Self::M2(table, _) => printer.can_draw(table.tokens(text)),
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
            Self::Shared(grammar, parsers) => {
                return read_shared(grammar, parsers, can_draw, printer);
            }
            Self::Apl => return,
        };
        printer.trace(None, &trace);
        printer.verdict(&result.into(), can_draw);
    }
}

fn read_shared(
    grammar: &Grammar,
    parsers: &mut [(Engine, Parser<'_>)],
    can_draw: bool,
    printer: &mut Printer<'_, impl Sink>,
) {
    let (text, is_alone) = (printer.text, parsers.len() == 1);
    let mut verdicts: Vec<(Engine, Verdict<'_>)> = Vec::new();
    for (engine, parser) in parsers {
        let mut trace = Trace::default();
        let verdict =
            if printer.args.trace { parser.trace(text, &mut trace) } else { parser.parse(text) };
        printer.trace((!is_alone).then_some(*engine), &trace);
        verdicts.push((*engine, verdict));
    }
    let (_, first) = &verdicts[0];
    if verdicts[1..].iter().any(|(_, verdict)| verdict != first) {
        printer.disagreement(&verdicts, can_draw);
    } else if let Verdict::Tree(tree) = first
        && printer.args.strict
        && let Err(error) = grammar.check_operands(*tree)
    {
        printer.error(&error);
    } else {
        printer.verdict(first, can_draw);
    }
}
