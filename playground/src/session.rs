//! One loaded table, and what its engines make of an expression.

use bunda_gerth::apl::{self, Part};
use bunda_gerth::{BundaGerth, native::error_in};
use k_precedence::KPrecedence;
use m2_levels::M2Levels;
use maud::html;
use prec_drawing::Grid;
use prec_syntax::technique::{Technique, Verdict};
use prec_syntax::{Diagnostic, Grammar, LoadError, Printer, Span, Trace};
use prec_tables::Loaded;

use crate::shown::{MOST_TOKENS, Shown, colour};
use crate::{Choice, Parts, marks};

pub struct Session {
    pub choice: Choice,
    /// There is none while the table has an error.
    loaded: Option<Loaded>,
    lowered: Option<Lowered>,
}

struct Lowered(bunda_gerth::Table, k_precedence::Table, m2_levels::Table, Printer);

impl Choice {
    pub fn load(&self) -> Result<Loaded, LoadError> {
        let unknown =
            || Diagnostic::new("there is no built-in table of this name", Span::default(), "");
        let (family, builtin) =
            prec_tables::builtins().find(|it| it.1.name == self.name).ok_or_else(unknown)?;
        match &self.edited {
            // APL's names and values belong to its own table, so an edited one is a plain definition.
            Some(text) if family.ending == "bg" => {
                bunda_gerth::native::Table::load(text).map(Box::new).map(Loaded::BundaGerth)
            }
            edited => (family.load)(edited.as_deref().unwrap_or(builtin.text)),
        }
    }
}

impl Session {
    pub fn load(choice: Choice, parts: &mut Parts) -> Self {
        let loaded = choice.load();
        let (mut lowered, mut remarks) = (None, &[][..]);
        let grids = match &loaded {
            Ok(Loaded::Shared(grammar)) => {
                let tables = (
                    BundaGerth.lower(grammar),
                    KPrecedence.lower(grammar),
                    M2Levels.lower(grammar),
                );
                let Lowered(first, second, third, _) =
                    lowered.insert(Lowered(tables.0, tables.1, tables.2, Printer::new(grammar)));
                remarks = grammar.warnings();
                vec![
                    (BundaGerth.name(), first.grid()),
                    (KPrecedence.name(), second.grid()),
                    (M2Levels.name(), third.grid()),
                ]
            }
            Ok(Loaded::BundaGerth(table)) => vec![(BundaGerth.name(), table.grid())],
            Ok(Loaded::Apl) => vec![(BundaGerth.name(), apl::table().grid())],
            Ok(Loaded::K(table)) => vec![(KPrecedence.name(), table.grid())],
            Ok(Loaded::M2(table)) => vec![(M2Levels.name(), table.grid())],
            Err(error) => {
                remarks = std::slice::from_ref(error);
                Vec::new()
            }
        };
        let text = choice.edited.as_deref().unwrap_or_default();
        parts.insert(
            "table-errors",
            marks::listed(remarks.iter().cloned(), remarks.len()).into_string(),
        );
        if !remarks.is_empty() && choice.edited.is_some() {
            let spans = remarks.iter().map(|remark| marks::span_of(remark, text));
            parts.insert("table-marks", marks::underlined(text, spans));
        }
        let mut grids = grids.into_iter().map(|(engine, grid)| Grid::corner(engine, grid));
        for id in ["grid-0", "grid-1", "grid-2"] {
            let shown = html! {
                @if let Some(grid) = grids.next() {
                    div class={ "scroll beside " (colour(&grid.engine)) } tabindex="0" { (grid.table()) }
                    (grid.note_if_cut())
                    @if !grid.legend.is_empty() { details { summary { "What the headings mean" } (grid.legend()) } }
                }
            };
            parts.insert(id, shown.into_string());
        }
        Self { choice, loaded: loaded.ok(), lowered }
    }

    pub fn parse(&self, text: &str, parts: &mut Parts) {
        let mut shown = Shown::default();
        match &self.loaded {
            None => shown.complain("The table has an error, so nothing was parsed."),
            Some(loaded) if tokens(loaded, text) > MOST_TOKENS => shown.complain(&format!(
                "The playground takes up to {MOST_TOKENS} tokens. `prec parse` takes more."
            )),
            Some(loaded) => self.parse_with(loaded, text, &mut shown),
        }
        shown.fill(text, parts);
    }

    fn parse_with(&self, loaded: &Loaded, text: &str, shown: &mut Shown) {
        let mut steps = Trace::default();
        match loaded {
            Loaded::Shared(grammar) => {
                self.lowered.iter().for_each(|it| it.parse(grammar, text, shown))
            }
            Loaded::BundaGerth(table) => {
                let mut parser = bunda_gerth::native::Parser::new(table);
                let verdict = parser.trace(text, &mut steps).into();
                shown.native(BundaGerth.name(), steps, &verdict, text);
                if let Verdict::Tree(tree) = verdict
                    && let Some(error) = error_in(tree)
                {
                    shown.error(error.diagnostic(text), error.span());
                }
            }
            Loaded::Apl => parse_apl(text, shown),
            Loaded::K(table) => parse_k(table, text, shown),
            Loaded::M2(table) => {
                let mut parser = m2_levels::native::Parser::new(table);
                let verdict = parser.trace(text, &mut steps).into();
                shown.native(M2Levels.name(), steps, &verdict, text);
            }
        }
    }
}

fn tokens(loaded: &Loaded, text: &str) -> usize {
    match loaded {
        Loaded::Shared(grammar) => grammar.tokens(text).count(),
        Loaded::BundaGerth(table) => table.tokens(text).count(),
        Loaded::Apl => apl::table().tokens(text).count(),
        Loaded::K(table) => table.tokens(text).count(),
        Loaded::M2(table) => table.tokens(text).count(),
    }
}

impl Lowered {
    /// Each technique draws its own tree under its trace. The one at the top is that of `m2-levels`.
    fn parse(&self, grammar: &Grammar, text: &str, shown: &mut Shown) {
        fn trace<T: Technique>(technique: T, table: &T::Table, text: &str, shown: &mut Shown) {
            let (mut scratch, mut steps) = (T::Scratch::default(), Trace::default());
            let verdict = technique.trace(table, &mut scratch, text, &mut steps);
            shown.trace(technique.name(), steps, &verdict, text);
        }
        trace(BundaGerth, &self.0, text, shown);
        trace(KPrecedence, &self.1, text, shown);
        trace(M2Levels, &self.2, text, shown);
        let mut parser = m2_levels::Parser::new(&self.2);
        let recovered = parser.recover(text);
        if !recovered.errors().is_empty() {
            return shown.recovered(recovered);
        }
        let tree = recovered.tree();
        shown.tree("Tree", tree);
        self.3
            .print(tree)
            .into_iter()
            .for_each(|it| shown.fact("fewest", "Fewest parentheses", it));
        if let Err(error) = grammar.check_operands(tree) {
            shown.error(error.diagnostic(text), error.span());
        }
    }
}

/// The last statement is traced. The earlier ones give its names their classes and values.
fn parse_apl(text: &str, shown: &mut Shown) {
    let (mut workspace, mut parts) = (apl::Workspace::new(), apl::parts(text).peekable());
    while let Some(part) = parts.next() {
        match part {
            Ok(Part::Statement(span)) => {
                let readings = workspace.readings(text, span);
                if let (Ok(readings), Some(_)) = (&readings, parts.peek()) {
                    workspace.assign(text, span, readings);
                    continue;
                }
                let binding = readings.as_ref().map_or(&[][..], |it| &it[0].bindings[0]);
                let mut steps = Trace::default();
                let verdict = workspace.parse(text, span, binding, Some(&mut steps)).into();
                shown.native(BundaGerth.name(), steps, &verdict, text);
                if !binding.is_empty() {
                    let each =
                        binding.iter().map(|(name, class)| format!("{name}:{}", class.category()));
                    shown.fact("binding", "If its names are", each.collect::<Vec<_>>().join(" "));
                }
                readings.err().iter().for_each(|it| shown.error(it.diagnostic(text), it.span()));
                break;
            }
            Ok(Part::Definition(header, _)) => workspace.define(&header),
            Ok(_) => {}
            Err(error) => return shown.error(error.diagnostic(text), error.span()),
        }
    }
    let mut last = String::new();
    if !shown.has_errors() {
        let outcome = apl::Interpreter::new().run(text, |printed| last = printed.to_string());
        value(outcome.map(|()| last), shown);
    }
}

/// Each line is a statement. The last is traced, or the first that has an error.
fn parse_k(table: &k_precedence::native::Table, text: &str, shown: &mut Shown) {
    let (mut interpreter, mut outcome) =
        (k_precedence::native::Interpreter::new(table), Ok(String::new()));
    let mut statement = 0..0;
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        statement = start..start + line.len();
        outcome = interpreter.evaluate(line).map(|value| value.to_string());
        if outcome.is_err() {
            break;
        }
    }
    let (mut parser, mut steps) = (k_precedence::native::Parser::new(table), Trace::default());
    let (line, start) = (&text[statement.clone()], statement.start as u32);
    let verdict = parser.trace(line, &mut steps).into();
    shown.native(KPrecedence.name(), steps, &verdict, line);
    match verdict {
        Verdict::Tree(tree) => {
            shown.fact(
                "type",
                "Type",
                tree.root().type_name().unwrap_or("not known before it runs"),
            );
            value(outcome, shown);
        }
        Verdict::Rejected(error) => {
            let span = Span::new(start + error.span().start, start + error.span().end);
            shown.error(Diagnostic::new(error.message(line), span, text), span);
        }
        Verdict::Abstained(_) => {}
    }
}

fn value(outcome: Result<String, Diagnostic>, shown: &mut Shown) {
    match outcome {
        Ok(value) => shown.fact("value", "Value", &value[..value.floor_char_boundary(10_000)]),
        Err(error) => shown.fact("value", "No value", error.message()),
    }
}
