//! Writes the tokens, spaced as a person would.

use unicode_ident::is_xid_continue;

use super::items::{Item, Items};
use super::place::token_before;
use super::{PrintError, Printer};
use crate::wording::excerpt;
use crate::{Form, Operator, Span, Symbol};

struct Text<'a> {
    printer: &'a Printer,
    spaces_all: bool,
    text: String,
    /// Where each token is, and the span of its node in the source.
    tokens: Vec<[Span; 2]>,
    wants_space: bool,
}

/// It is an error if the text's tokens are not those that were written.
pub(super) fn text(
    printer: &Printer,
    Items(items): &Items<'_>,
    wrapped: &[bool],
    spaces_all: bool,
) -> Result<String, PrintError> {
    let mut text =
        Text { printer, spaces_all, text: String::new(), tokens: Vec::new(), wants_space: false };
    // Each item that is open, and how many of its arguments are written.
    let mut open = vec![(0, 0)];
    while let Some((index, done)) = open.pop() {
        let (item, args) = (&items[index], &items[items[index].args.clone()]);
        if done == 0 && wrapped[index] {
            text.push("(", [false; 2], item);
        }
        if done < args.len() {
            if let Some(end) = item.end.filter(|_| args[done].after.is_some()) {
                text.token(end.operator, token_before(args, done), item, [done == 0, false]);
            }
            open.extend([(index, done + 1), (item.args.start + done, 0)]);
            continue;
        }
        match item.end {
            None => text.push(item.node.text(), [false; 2], item),
            Some(end) if !end.operator.has_right => {
                if !end.is_first && args.last().is_none_or(|last| last.after.is_none()) {
                    text.token(end.operator, end.operator.symbol, item, [args.is_empty(), false]);
                }
                text.token(end.operator, end.token, item, [false, true]);
            }
            Some(_) => {}
        }
        if wrapped[index] {
            text.push(")", [false; 2], item);
        }
    }
    text.checked()
}

impl Text<'_> {
    /// A token may stand first in its node, or last.
    fn token(
        &mut self,
        operator: Operator,
        symbol: Symbol,
        item: &Item<'_>,
        [is_first, is_last]: [bool; 2],
    ) {
        let grammar = &self.printer.grammar;
        let token = &**grammar.spelling(symbol);
        let words = [token.starts_with(is_xid_continue), token.ends_with(is_xid_continue)];
        let selects = matches!(token, "." | "::")
            || token.contains(['.', '>']) && self.printer.selects[operator.level];
        let [before, after] = match (operator.form, token) {
            (Form::Adjacent, _) => return self.wants_space = true,
            (_, "," | ";") if !is_first => [false, true],
            _ if symbol == operator.separator => [true; 2],
            (Form::Infix, _) if selects => words,
            (Form::Prefix | Form::Postfix | Form::Apply | Form::Bracket, _) => words,
            (Form::Mixfix, "(" | "[") => [false; 2],
            (Form::Mixfix, ")" | "]") => [false, true],
            _ => [true; 2],
        };
        self.push(token, [before && !is_first, after && !is_last], item);
    }

    fn push(&mut self, token: &str, [before, after]: [bool; 2], item: &Item<'_>) {
        if let Some([last, _]) = self.tokens.last() {
            let (last, lexicon) = (last.text(&self.text), self.printer.grammar.lexicon());
            let is_wanted = self.spaces_all || self.wants_space || before;
            if lexicon.needs_space(last, token)
                || is_wanted && !lexicon.joins_across_space(last, token)
            {
                self.text.push(' ');
            }
        }
        let start = self.text.len();
        self.text.push_str(token);
        self.tokens.push([(start..self.text.len()).into(), item.node.span()]);
        self.wants_space = after;
    }

    fn checked(self) -> Result<String, PrintError> {
        let mut read = self.printer.grammar.tokens(&self.text);
        match self.tokens.iter().find(|[own, _]| read.next().is_none_or(|token| token.span != *own))
        {
            None => Ok(self.text),
            Some(&[own, span]) => {
                let token = excerpt(own.text(&self.text));
                let message =
                    format!("in the grammar to print in, `{token}` would run into the next token");
                Err(PrintError { message, span })
            }
        }
    }
}
