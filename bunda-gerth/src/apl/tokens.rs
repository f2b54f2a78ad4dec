//! APL's tokens, where the table's rule of the longest spelling is not enough.

use prec_syntax::Span;

use super::table;
use crate::native::lexer::{Class, Lexer, Meaning, Token};

/// The next token of `text` from byte `at`.
pub(super) fn token_at(text: &str, at: usize) -> Option<Token> {
    let token = first(text, at)?;
    let (start, word) = (token.span.start as usize, token.span.text(text));
    if let Some(name) = word.strip_prefix('⎕').map(|_| &text[start + '⎕'.len_utf8()..]) {
        // A system name is whole, and may be in either case.
        let end = start + '⎕'.len_utf8() + Class::Name.len(name);
        let capitals = text[start..end].to_uppercase();
        let known = first(&capitals, 0).filter(|known| known.span.range().len() == capitals.len());
        let meaning = known.map_or(Meaning::Unknown, |known| known.meaning);
        Some(Token { meaning, span: Span::from(start..end) })
    } else if word == "∘."
        && text[token.span.end as usize..].starts_with(|c: char| c.is_ascii_digit())
    {
        // The dot of `×∘.5` is the number's.
        first(&text[..start + '∘'.len_utf8()], start)
    } else {
        Some(token)
    }
}

fn first(text: &str, at: usize) -> Option<Token> {
    Lexer::new(&table().vocabulary, text, at).next()
}

pub(super) fn is_system_name(word: &str) -> bool {
    word.strip_prefix('⎕').is_some_and(|name| !name.is_empty())
}

/// A name that the user chose.
pub(super) fn is_user_name(word: &str) -> bool {
    Class::Name.len(word) > 0
}

/// A name that a dfn has of itself, and whose category is not always the same.
pub(super) fn is_dfn_name(word: &str) -> bool {
    matches!(word, "⍺" | "⍺⍺" | "⍵⍵" | "∇∇")
}

pub(super) fn is_assignable(word: &str) -> bool {
    is_user_name(word) || is_dfn_name(word) || word.starts_with(['⎕', '⍞'])
}
