//! Where a parser's steps go. `()` drops them, and compiles to nothing.

use prec_syntax::{Span, Step, Trace};

pub trait Steps {
    fn note(&mut self, step: impl FnOnce() -> Step);
}

impl Steps for () {
    #[inline(always)]
    fn note(&mut self, _: impl FnOnce() -> Step) {}
}

impl Steps for &mut Trace {
    fn note(&mut self, step: impl FnOnce() -> Step) {
        self.steps.push(step());
    }
}

/// A token or an operand, as a step shows it.
pub fn shown(span: Span, text: &str) -> String {
    const MOST: usize = 24;
    let whole = span.text(text);
    match whole.char_indices().nth(MOST) {
        _ if whole.is_empty() => "(end)".to_owned(),
        Some((cut, _)) => format!("{}…", &whole[..cut]),
        None => whole.to_owned(),
    }
}

/// The top of a stack, as a step shows it.
pub fn shown_top(spans: impl DoubleEndedIterator<Item = Span>, text: &str) -> String {
    const MOST: usize = 12;
    let mut items: Vec<String> = spans.rev().take(MOST + 1).map(|span| shown(span, text)).collect();
    if let Some(excess) = items.get_mut(MOST) {
        "…".clone_into(excess);
    }
    items.reverse();
    items.join(" ")
}
