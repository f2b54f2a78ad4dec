//! A shared grammar as a PEG. It finds tokens and brackets, and leaves precedence to the Pratt parser.
//!
//! Rule `t7` is the token with symbol 7, and rule `o3` is the last token of the grammar's operator 3. Its other
//! tokens and holes come before that. Patterns that begin alike share those, so nothing is parsed twice.

use std::collections::BTreeMap;
use std::fmt::Write;

use prec_syntax::engine::{FormState, Hole, Lexicon};
use prec_syntax::{Grammar, Symbol};

use super::letters;

/// `pest_vm` looks up a Unicode property by name each time, so ASCII is tried first.
const ATOMS: &str = r#"space = _{ " " | '\t'..'\r' | !ASCII ~ WHITE_SPACE }
letter = _{ ASCII_ALPHANUMERIC | "_" | !ASCII ~ XID_CONTINUE }
WHITESPACE = _{ space }
number = _{ ASCII_DIGIT+ ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
name = _{ (ASCII_ALPHA | "_" | !ASCII ~ XID_START) ~ letter* }
string = _{ "\"" ~ ("\\" ~ !NEWLINE ~ ANY | !("\"" | "\\" | NEWLINE) ~ ANY)* ~ "\"" }
"#;

pub fn rules(grammar: &Grammar) -> String {
    let mut peg = Peg { grammar, text: String::new(), contexts: BTreeMap::new() };
    if letters::are_needed(grammar) {
        peg.add_letters()
    } else {
        peg.add_spellings()
    }
    peg.rule("main", "_", "SOI ~ expr ~ EOI");
    peg.rule("group", "", &format!("{} ~ expr ~ {}", token(Symbol::OPEN), token(Symbol::CLOSE)));
    for operator in grammar.forms() {
        let last = grammar.path(*operator).last().map_or("&ANY".to_owned(), |&last| token(last));
        peg.rule(&format!("o{}", operator.index()), "", &last);
    }
    peg.contexts.insert(Context::default(), "expr".to_owned());
    for state in grammar.states().iter().filter(|state| state.hole == Hole::Inner) {
        let name = format!("expr{}", state.id.index());
        peg.contexts.entry(Context::of(grammar, state)).or_insert(name);
    }
    peg.contexts.clone().iter().for_each(|(context, name)| peg.add_expression(context, name));
    peg.text
}

/// The tokens that are no operators directly inside a hole.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    separator: Option<Symbol>,
    after_operand: Vec<Symbol>,
}

impl Context {
    fn of(grammar: &Grammar, state: &FormState) -> Self {
        let is_operator =
            |&it: &Symbol| grammar.follows(it).is_some() || grammar.starts_operand(it);
        Self {
            separator: Some(state.separator()).filter(is_operator),
            after_operand: state.next.iter().map(|next| next.0).filter(is_operator).collect(),
        }
    }
}

struct Peg<'a> {
    grammar: &'a Grammar,
    text: String,
    /// The rule for an expression in each.
    contexts: BTreeMap<Context, String>,
}

impl Peg<'_> {
    fn rule(&mut self, name: &str, modifier: &str, body: &str) {
        let _ = writeln!(self.text, "{name} = {modifier}{{ {body} }}");
    }

    fn add_letters(&mut self) {
        for symbol in self.grammar.symbols().skip(Symbol::ATOM.index()) {
            let name = if symbol == Symbol::ATOM { "atom".to_owned() } else { token(symbol) };
            self.rule(&name, "@", &format!("\"{}\"", letters::letter(symbol).escape_unicode()));
        }
    }

    fn add_spellings(&mut self) {
        self.text.push_str(ATOMS);
        let keys: Vec<(Symbol, String)> = (self.grammar.symbols().skip(Symbol::OPEN.index()))
            .map(|symbol| (symbol, Lexicon::key(self.grammar.spelling(symbol))))
            .collect();
        let unless = |wanted: &dyn Fn(&str) -> bool| -> String {
            let rivals = keys.iter().filter(|(_, key)| wanted(key));
            rivals.map(|(_, key)| format!("!({}) ~ ", literal(key))).collect()
        };
        for (symbol, key) in &keys {
            let longer = unless(&|other| other != key && other.starts_with(key));
            self.rule(&token(*symbol), "@", &(longer + &literal(key)));
        }
        let words = unless(&|key| key.starts_with(unicode_ident::is_xid_continue));
        self.rule("atom", "@", &format!("number | string | {words}name"));
    }

    fn add_expression(&mut self, context: &Context, name: &str) {
        let (grammar, operand) = (self.grammar, name.replace("expr", "operand"));
        let starts = || grammar.symbols().filter_map(|symbol| grammar.starts(symbol));
        let starting = |is_prefix: bool| {
            let states = starts().filter(move |it| it.operator.has_right == is_prefix);
            states.filter(|it| Some(it.token) != context.separator).map(|it| self.from(it, "\"\""))
        };
        let prefixes = any(starting(true)).map(|any| format!("({any})* ~ ")).unwrap_or_default();
        let primaries =
            any(["atom".to_owned(), "group".to_owned()].into_iter().chain(starting(false)));

        let is_free = |symbol: &Symbol| !context.after_operand.contains(symbol);
        let starters = (grammar.symbols().skip(Symbol::OPEN.index()))
            .filter(|&it| grammar.starts_operand(it) && Some(it) != context.separator);
        let no_operand = format!("!atom ~ {}", none_of(starters));
        let steps = grammar.symbols().filter(is_free).flat_map(|symbol| {
            let postfix = grammar.or_postfix(symbol).map(|it| self.from(it, ""));
            let postfix = postfix.map(|postfix| format!("{postfix} ~ {no_operand}\"\""));
            postfix.into_iter().chain(grammar.follows(symbol).map(|it| self.from(it, &operand)))
        });
        let adjacency = grammar.adjacent().map(|adjacent| {
            let taken =
                grammar.symbols().filter(|it| grammar.follows(*it).is_some() || !is_free(it));
            format!("{}o{} ~ {operand}", none_of(taken), adjacent.index())
        });
        let steps =
            any(steps.chain(adjacency)).map(|any| format!(" ~ ({any})*")).unwrap_or_default();
        self.rule(&operand, "_", &format!("{prefixes}({})", primaries.unwrap_or_default()));
        self.rule(name, "", &(operand + &steps));
    }

    /// A form from the token that leads to `state` on, and then `operand` if it has a last one.
    fn from(&self, state: &FormState, operand: &str) -> String {
        let (grammar, last) = (self.grammar, format!("o{}", state.operator.index()));
        let inside = match state.hole {
            Hole::None => return last,
            Hole::Operand => return format!("{last} ~ {operand}"),
            Hole::Inner => &self.contexts[&Context::of(grammar, state)],
        };
        let onward =
            any(state.onward().filter_map(|next| Some(self.from(grammar.state(next.1)?, operand))));
        let (own, onward) = (token(state.token), onward.unwrap_or_default());
        if state.separator() == Symbol::NONE {
            return format!("{own} ~ {inside} ~ {}({onward})", self.rounds_after(state));
        }
        let may_be_empty = if grammar.starts_operand(state.operator.close) { "" } else { "?" };
        let separator = token(state.separator());
        let last = if state.operator.trailing { format!(" ~ {separator}?") } else { String::new() };
        format!("{own} ~ ({inside} ~ ({separator} ~ {inside})*{last}){may_be_empty} ~ {onward}")
    }

    /// The repeated part of a closed form, if that comes after the hole of `state`.
    fn rounds_after(&self, state: &FormState) -> String {
        if state.again == Symbol::NONE {
            return String::new();
        }
        let (grammar, repeated) = (self.grammar, self.grammar.repeated(state.operator));
        let round =
            grammar.full_route(state.operator).skip(repeated.at).take(repeated.tokens.len());
        let steps = round.map(|(own, next)| {
            format!("{} ~ {}", token(own), self.contexts[&Context::of(grammar, next)])
        });
        format!("({})* ~ ", steps.collect::<Vec<_>>().join(" ~ "))
    }
}

fn any(choices: impl Iterator<Item = String>) -> Option<String> {
    choices.reduce(|all, next| all + " | " + &next)
}

fn none_of(symbols: impl Iterator<Item = Symbol>) -> String {
    symbols.map(|symbol| format!("!{} ~ ", token(symbol))).collect()
}

fn token(symbol: Symbol) -> String {
    format!("t{}", symbol.index())
}

fn literal(key: &str) -> String {
    let quoted = |word: &str| format!("\"{}\"", word.replace('\\', r"\\").replace('"', "\\\""));
    let words = key.split(' ').map(quoted).collect::<Vec<_>>().join(" ~ space+ ~ ");
    if key.ends_with(unicode_ident::is_xid_continue) { words + " ~ !letter" } else { words }
}
