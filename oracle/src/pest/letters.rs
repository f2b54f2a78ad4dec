//! A PEG has no longest match among regular expressions. So for a grammar with rules of its own for tokens,
//! pest gets our tokens, as one letter each.

use prec_syntax::engine::TokenKeys;
use prec_syntax::{Grammar, Span, Symbol, Token};

/// Unicode's private use area A, in which every character has this many bytes.
const FIRST: u32 = 0xF_0000;
const BYTES: usize = 4;

pub fn are_needed(grammar: &Grammar) -> bool {
    *grammar.token_keys() != TokenKeys::default() || !grammar.lexicon().signs().is_empty()
}

pub fn letter(symbol: Symbol) -> char {
    char::from_u32(FIRST + symbol.index() as u32).unwrap_or_default()
}

/// The part of the text that these bytes of its letters stand for.
pub fn span(tokens: &[Token], start: usize, end: usize) -> Span {
    let last = tokens.last().map_or(0, |token| token.span.end);
    let from = tokens.get(start / BYTES).map_or(last, |token| token.span.start);
    Span::new(from, if end > start { tokens[end / BYTES - 1].span.end } else { from })
}
