//! pest as an outside opinion: its own tokenising, on `pest_vm`, and its `PrattParser`.

mod letters;
mod pratt;
mod rules;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::pratt_parser::PrattParser;
use pest_vm::Vm;
use prec_syntax::engine::Arena;
use prec_syntax::{ErrorKind, Grammar, ParseError, Span, Token};
pub use rules::rules;

use crate::Verdict;
use prec_inputs::{Frontier, Role};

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
    has_letters: bool,
}

impl Table {
    pub fn new(grammar: &Grammar) -> Self {
        let compile = || match pest_meta::parse_and_optimize(&rules(grammar)) {
            Ok((_, rules)) => Ok(Vm::new(rules)),
            Err(_) => Err("a grammar that pest does not compile"),
        };
        let vm = if grammar.symbols().len().max(grammar.states().len() / 3) > MOST_TOKENS {
            Err(TOO_MANY_TOKENS)
        } else {
            stacker::grow(64 * STACK_BYTES, compile)
        };
        let names = (0..grammar.forms().len()).map(|index| format!("o{index}")).collect();
        Self { grammar: grammar.clone(), vm, names, has_letters: letters::are_needed(grammar) }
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
        let (grammar, has_letters) = (&table.grammar, table.has_letters);
        if let Some(class) = out_of_reach(grammar, text) {
            return Verdict::Abstained(class);
        }
        let tokens: Vec<Token> = grammar.tokens(text).take_while(|_| has_letters).collect();
        let as_letters: String = tokens.iter().map(|token| letters::letter(token.symbol)).collect();
        let input = if has_letters { &as_letters } else { text };
        let place = |start, end| match has_letters {
            true => letters::span(&tokens, start, end),
            false => (start..end).into(),
        };
        let root = stacker::maybe_grow(STACK_BYTES, 2 * STACK_BYTES, || {
            let mut pairs =
                vm.parse("main", input).map_err(|error| failure(&error, input, &place))?;
            let whole = pairs.next().expect("`main` starts with an expression");
            pratt::build(grammar, pratt, arena, &place, whole).map_err(Verdict::Abstained)
        });
        match root {
            Ok(root) => Verdict::Tree(arena.tree(root, table.grammar.labels(), text)),
            Err(verdict) => verdict,
        }
    }
}

/// The class of `text`, if pest is not to be given it.
fn out_of_reach(grammar: &Grammar, text: &str) -> Option<&'static str> {
    let mut frontier = Frontier::default();
    for token in grammar.tokens(text) {
        if frontier.pass(grammar, token.symbol)? == Role::Dangling {
            return Some("a dangling token, such as `else`");
        } else if frontier.depth() > pratt::MOST_DEPTH {
            return Some(pratt::TOO_DEEP);
        }
    }
    None
}

/// pest reports the furthest place at which it tried a rule.
fn failure(
    error: &Error<&str>,
    text: &str,
    place: &dyn Fn(usize, usize) -> Span,
) -> Verdict<'static> {
    let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
        return Verdict::Abstained(pratt::TOO_DEEP);
    };
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let start = at.min(text.trim_end().len());
    let len = text[at..].chars().next().map_or(0, char::len_utf8);
    let wants_operand = positives.iter().any(|rule| *rule == "atom" || rule.starts_with("expr"));
    let kind = if wants_operand { ErrorKind::ExpectedOperand } else { ErrorKind::ExpectedOperator };
    Verdict::Rejected(ParseError::new(kind, place(start, start + len)))
}
