//! Writes the tokens, spaced as a person would.

use unicode_ident::is_xid_continue;

use super::items::Items;
use super::{PrintError, Printer};
use crate::diagnostic::wording::excerpt;
use crate::grammar::StageId;
use crate::{Form, Operator, Symbol};

/// A token to write.
#[derive(Clone, Copy)]
struct Word<'a> {
    /// It is empty for adjacency.
    text: &'a str,
    /// Whether it wants a space before it, and after it.
    spaces: [bool; 2],
    item: usize,
}

/// It is an error if the text's tokens are not those that were written.
pub(super) fn text(
    printer: &Printer,
    items: &Items<'_>,
    wrapped: &[bool],
    spaces_all: bool,
) -> Result<String, PrintError> {
    let (mut text, mut last, mut wants_space) = (String::new(), "", false);
    let lexicon = printer.grammar.lexicon();
    for_each_word(
        printer,
        items,
        wrapped,
        |Word { text: token, spaces: [before, after], .. }| {
            if !last.is_empty() && !token.is_empty() {
                let is_wanted = spaces_all || wants_space || before;
                if lexicon.needs_space(last, token)
                    || is_wanted && !lexicon.joins_across_space(last, token)
                {
                    text.push(' ');
                }
            }
            text.push_str(token);
            (last, wants_space) = (if token.is_empty() { last } else { token }, after);
        },
    );
    // Going through the words again takes no memory, where a list of their places would take the most.
    let (mut read, mut misread) = (printer.grammar.tokens(&text), None);
    for_each_word(printer, items, wrapped, |word| {
        if !word.text.is_empty() && read.next().is_none_or(|it| it.span.text(&text) != word.text) {
            misread.get_or_insert(word);
        }
    });
    let Some(word) = misread else { return Ok(text) };
    let token = excerpt(word.text);
    let message = format!("in the grammar to print in, `{token}` would run into the next token");
    Err(PrintError { message, span: items.node(word.item).span() })
}

fn for_each_word<'a>(
    printer: &'a Printer,
    items: &Items<'a>,
    wrapped: &[bool],
    mut write: impl FnMut(Word<'a>),
) {
    // Each item that is open, and how many of its arguments are written.
    let mut open = vec![(0_u32, 0_u32)];
    while let Some((at, done)) = open.pop() {
        let (item, args) = (at as usize, items.args(at as usize));
        let end = printer.grammar.stage(items.all[item].end);
        let tight = |text| Word { text, spaces: [false; 2], item };
        let token = |operator, symbol, is_at_ends| Word {
            text: printer.grammar.spelling(symbol),
            spaces: spaces(printer, operator, symbol, is_at_ends),
            item,
        };
        let has_token_before = |arg: usize| items.all[arg].stage_before != StageId::NONE;
        if done == 0 && wrapped[item] {
            write(tight("("));
        }
        match (end, args.clone().nth(done as usize)) {
            (None, _) => write(tight(items.node(item).text())),
            (Some(end), Some(arg)) => {
                if has_token_before(arg) {
                    write(token(end.operator, items.all[arg].token_before, [done == 0, false]));
                }
                open.extend([(at, done + 1), (arg as u32, 0)]);
                continue;
            }
            (Some(end), None) if !end.operator.has_right => {
                let is_empty_list =
                    !end.is_first && !args.clone().last().is_some_and(has_token_before);
                if is_empty_list {
                    write(token(end.operator, end.operator.symbol, [args.is_empty(), false]));
                }
                write(token(end.operator, end.token, [false, true]));
            }
            (Some(_), None) => {}
        }
        if wrapped[item] {
            write(tight(")"));
        }
    }
}

/// Whether a token of `operator` wants a space before it and after it. It may stand first in its node, or last.
fn spaces(
    printer: &Printer,
    operator: Operator,
    symbol: Symbol,
    [is_first, is_last]: [bool; 2],
) -> [bool; 2] {
    let token = &**printer.grammar.spelling(symbol);
    let words = [token.starts_with(is_xid_continue), token.ends_with(is_xid_continue)];
    let selects = matches!(token, "." | "::")
        || token.contains(['.', '>']) && printer.selects[operator.level];
    let [before, after] = match (operator.form, token) {
        (Form::Adjacent, _) => [true; 2],
        (_, "," | ";") if !is_first => [false, true],
        _ if symbol == operator.separator => [true; 2],
        (Form::Infix, _) if selects => words,
        (Form::Prefix | Form::Postfix | Form::Apply | Form::Bracket, _) => words,
        (Form::Closed, _) => [!token.starts_with([')', ']']), !token.ends_with(['(', '['])],
        (Form::Mixfix, "(" | "[") => [false; 2],
        (Form::Mixfix, ")" | "]") => [false, true],
        _ => [true; 2],
    };
    [before && !is_first, after && !is_last]
}
