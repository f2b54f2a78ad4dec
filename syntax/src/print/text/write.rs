//! Joins the words, so that the grammar's lexer finds them again.

use super::Unprintable;
use super::words::Words;
use crate::Span;
use crate::diagnostic::wording::excerpt;
use crate::lexer::Lexicon;

/// So many bytes after a token show whether it would run on. Reading the whole text again catches the rest.
const LOOK_AHEAD: usize = 32;

/// A space that no token wants, and that keeps two from perhaps running together.
#[derive(Clone, Copy)]
struct Guard {
    /// Where the two tokens before it start. The first may change how the second is read, as `.` does in `x.0`.
    starts: [u32; 2],
    at: u32,
}

pub(super) fn text(words: &Words<'_>, spaces_all: bool) -> Result<String, Unprintable> {
    let (text, guards) = joined(words, spaces_all);
    if !guards.is_empty() {
        let tighter = without_needless(words.printer.grammar.lexicon(), &text, &guards);
        if check(words, &tighter).is_ok() {
            return Ok(tighter);
        }
    }
    match check(words, &text) {
        Ok(()) => Ok(text),
        Err(_) if !spaces_all => self::text(words, true),
        Err(error) => Err(error),
    }
}

fn joined(words: &Words<'_>, spaces_all: bool) -> (String, Vec<Guard>) {
    let (mut text, mut guards, lexicon) =
        (String::new(), Vec::new(), words.printer.grammar.lexicon());
    let (mut last, mut starts, mut wants_space) = ("", [0; 2], false);
    words.for_each(|word| {
        if !last.is_empty() && !word.text.is_empty() {
            let is_wanted = spaces_all || wants_space || word.spaces[0];
            if is_wanted && !lexicon.joins_across_space(last, word.text) {
                text.push(' ');
            } else if lexicon.needs_space(last, word.text) {
                guards.extend((!is_wanted).then_some(Guard { starts, at: text.len() as u32 }));
                text.push(' ');
            }
        }
        if !word.text.is_empty() {
            (last, starts) = (word.text, [starts[1], text.len() as u32]);
        }
        text.push_str(word.text);
        wants_space = word.spaces[1];
    });
    // Places past 32 bits have wrapped round. No lexer reads such a text, so the check will refuse it.
    guards.truncate(if u32::try_from(text.len()).is_ok() { guards.len() } else { 0 });
    (text, guards)
}

/// Rust's `&` needs a space before `mut`, and none before `mutex`. The lexer itself is asked which it is.
fn without_needless(lexicon: &Lexicon, text: &str, guards: &[Guard]) -> String {
    let (mut tighter, mut sample) = (String::with_capacity(text.len()), String::new());
    let (mut copied, mut last_dropped) = (0, None);
    for (index, &Guard { starts, at }) in guards.iter().enumerate() {
        tighter.push_str(&text[copied..at as usize]);
        copied = at as usize + 1;
        let behind = at - starts[0] - u32::from(last_dropped.is_some_and(|it| it > starts[0]));
        sample.clear();
        sample.push_str(&tighter[tighter.len() - behind as usize..]);
        let (mut from, end) = (copied, text.floor_char_boundary(copied + LOOK_AHEAD));
        for later in guards[index + 1..].iter().map(|it| it.at as usize).take_while(|&it| it < end)
        {
            sample.push_str(&text[from..later]);
            from = later + 1;
        }
        sample.push_str(&text[from..end]);
        let token = Span::new(behind - (at - starts[1]), behind);
        let mut read = lexicon.tokens_in(&sample, (0..sample.len()).into()).take(2);
        match read.any(|it| it.span == token) {
            true => last_dropped = Some(at),
            false => tighter.push(' '),
        }
    }
    tighter + &text[copied..]
}

/// Going through the words again takes no memory, where a list of their places would take the most.
fn check(words: &Words<'_>, text: &str) -> Result<(), Unprintable> {
    let (mut read, mut misread) = (words.printer.grammar.tokens(text), None);
    words.for_each(|word| {
        if !word.text.is_empty() && read.next().is_none_or(|it| it.span.text(text) != word.text) {
            misread.get_or_insert(word);
        }
    });
    let Some(word) = misread else { return Ok(()) };
    let token = excerpt(word.text);
    let message = format!("in the grammar to print in, `{token}` would run into the next token");
    Err(Unprintable { message, item: word.item })
}
