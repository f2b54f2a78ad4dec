//! pest as an outside opinion: its own tokenising, on `pest_vm`, and its `PrattParser`.

mod pratt;
mod rules;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::pratt_parser::PrattParser;
use pest_vm::Vm;
use prec_syntax::engine::Arena;
use prec_syntax::{ErrorKind, Grammar, ParseError};
pub use rules::rules;

use crate::Verdict;

/// pest compiles a choice recursively, and tries its alternatives one by one.
const MOST_TOKENS: usize = 300;
const TOO_MANY_TOKENS: &str = "a grammar of more than 300 tokens";

/// Enough for [`pratt::MOST_DEPTH`] several times over. pest notices if it runs out.
const STACK_BYTES: usize = 1 << 20;

pub struct Table {
    grammar: Grammar,
    vm: Result<Vm, &'static str>,
    /// The rule of each operator.
    names: Vec<String>,
}

impl Table {
    pub fn new(grammar: &Grammar) -> Self {
        let compile = || match pest_meta::parse_and_optimize(&rules(grammar)) {
            Ok((_, rules)) => Ok(Vm::new(rules)),
            Err(_) => Err("a grammar that pest does not compile"),
        };
        let vm = if grammar.symbols().len() > MOST_TOKENS {
            Err(TOO_MANY_TOKENS)
        } else {
            stacker::grow(64 * STACK_BYTES, compile)
        };
        let names = (0..grammar.operators().len()).map(|index| format!("o{index}")).collect();
        Self { grammar: grammar.clone(), vm, names }
    }
}

pub struct Parser<'t> {
    table: &'t Table,
    pratt: PrattParser<&'t str>,
    arena: Arena,
}

impl<'t> Parser<'t> {
    pub fn new(table: &'t Table) -> Self {
        Self { table, pratt: pratt::levels(&table.grammar, &table.names), arena: Arena::default() }
    }

    pub fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a> {
        let Self { table, pratt, arena } = self;
        let vm = match (&table.vm, ParseError::check_size(text)) {
            (_, Err(error)) => return Verdict::Rejected(error),
            (Err(reason), _) => return Verdict::Abstained(reason),
            (Ok(vm), _) => vm,
        };
        let root = stacker::maybe_grow(STACK_BYTES, 2 * STACK_BYTES, || {
            let mut pairs = vm.parse("main", text).map_err(|error| failure(&error, text))?;
            let whole = pairs.next().expect("`main` starts with an expression");
            pratt::build(&table.grammar, pratt, arena, whole).map_err(Verdict::Abstained)
        });
        match root {
            Ok(root) => Verdict::Tree(arena.tree(root, table.grammar.labels(), text)),
            Err(verdict) => verdict,
        }
    }
}

/// pest reports the furthest place at which it tried a rule.
fn failure(error: &Error<&str>, text: &str) -> Verdict<'static> {
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return Verdict::Abstained(pratt::TOO_DEEP);
    };
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let start = at.min(text.trim_end().len());
    let len = text[at..].chars().next().map_or(0, char::len_utf8);
    let wants_operand = positives.iter().any(|rule| *rule == "atom" || rule.starts_with("expr"));
    let kind = if wants_operand { ErrorKind::ExpectedOperand } else { ErrorKind::ExpectedOperator };
    Verdict::Rejected(ParseError::new(kind, (start..start + len).into()))
}
