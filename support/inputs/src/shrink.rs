//! Makes a failing input smaller, until no cut of its tokens still fails.

use prec_syntax::{Grammar, Span, Symbol};

use crate::Alphabet;

/// `first_fault` picks the first of some candidates that still fails. It gets them all at once,
/// because a referee is another program and slow to start.
pub fn shrink<E>(
    text: &str,
    tokens: impl Fn(&str) -> Vec<Span>,
    atom: &str,
    mut first_fault: impl FnMut(&[String]) -> Result<Option<usize>, E>,
) -> Result<String, E> {
    let mut text = text.to_owned();
    loop {
        let size = |text: &str| (tokens(text).len(), text.len());
        let (mut candidates, own_size) = (cuts(&text, &tokens(&text), atom), size(&text));
        candidates.retain(|candidate| size(candidate) < own_size);
        candidates.sort_by_cached_key(|candidate| (size(candidate), candidate.clone()));
        candidates.dedup();
        match first_fault(&candidates)? {
            Some(index) => text = candidates.swap_remove(index),
            None => return Ok(text),
        }
    }
}

/// As [`shrink`], and then with plain names and spaces, if the fault is not in those.
pub fn over_grammar<E>(
    grammar: &Grammar,
    text: &str,
    mut first_fault: impl FnMut(&[String]) -> Result<Option<usize>, E>,
) -> Result<String, E> {
    let alphabet = Alphabet::every_token(grammar);
    let spans = |text: &str| grammar.tokens(text).map(|token| token.span).collect();
    let smallest = shrink(text, spans, &alphabet.text(&[Symbol::ATOM]), &mut first_fault)?;
    let symbols: Vec<Symbol> = grammar.tokens(&smallest).map(|token| token.symbol).collect();
    let tidy = alphabet.text(&symbols);
    Ok(if first_fault(std::slice::from_ref(&tidy))?.is_some() { tidy } else { smallest })
}

/// Past this, the candidates of one round would not fit in memory.
const MOST_TOKENS: usize = 150;

/// Each span of tokens alone, left out, replaced by `atom`, and without its first and last token.
pub fn cuts(text: &str, spans: &[Span], atom: &str) -> Vec<String> {
    let mut cuts = Vec::new();
    for (index, first) in spans.iter().enumerate().filter(|_| spans.len() <= MOST_TOKENS) {
        for last in &spans[index..] {
            let (before, after) = (&text[..first.start as usize], &text[last.end as usize..]);
            let between = text.get(first.end as usize..last.start as usize).unwrap_or("");
            let whole = &text[first.start as usize..last.end as usize];
            let joined = |middle: &str| {
                let parts = [before, middle, after].map(str::trim);
                parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
            };
            cuts.extend([whole.to_owned(), joined(""), joined(atom), joined(between)]);
        }
    }
    cuts
}
