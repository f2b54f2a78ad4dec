//! Finds the dfns of a text and the lines of each, in one pass however deep they nest.

use std::ops::Range;

use prec_syntax::Span;

use super::program::code;
use super::table;

/// What stands between two braces.
#[derive(Clone, Debug)]
pub(super) struct Dfn {
    /// With its braces. Without a closing one, it runs to the end of the text.
    pub span: Span,
    pub is_closed: bool,
    /// The best of the table's marks, such as `⍺⍺`, that it holds outside any inner dfn, and its rank.
    pub mark: Option<(usize, Span)>,
    pub lines: Vec<Line>,
}

/// What `⋄` or a newline ends, if it is not blank.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub guard: Option<Guard>,
    /// It can be empty after a guard.
    pub expression: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Guard {
    pub condition: Span,
    /// `:`, or `::` for an error guard.
    pub colons: Span,
}

impl Guard {
    pub fn is_for_errors(self) -> bool {
        self.colons.range().len() == 2
    }
}

/// The dfns of a text, in the order of their opening braces.
#[derive(Clone, Debug, Default)]
pub(super) struct Dfns(pub Vec<Dfn>);

/// A dfn that is still open, and what has been seen of its current line.
struct Open {
    index: usize,
    guard: Option<Guard>,
    seen: Option<Span>,
}

impl Open {
    fn see(&mut self, span: Span) {
        self.seen = Some(Span::new(self.seen.unwrap_or(span).start, span.end));
    }

    fn take_seen(&mut self, at: u32) -> Span {
        self.seen.take().unwrap_or(Span::new(at, at))
    }

    fn end_line(&mut self, dfn: &mut Dfn, at: u32) {
        if self.guard.is_some() || self.seen.is_some() {
            dfn.lines.push(Line { guard: self.guard.take(), expression: self.take_seen(at) });
        }
    }
}

impl Dfns {
    pub fn scan(text: &str, range: Range<usize>) -> Self {
        let marks = &table().pairs[usize::from(braces())].marks;
        let (text, mut dfns, mut stack) = (&text[..range.end], Vec::new(), Vec::<Open>::new());
        for (at, c) in code(text, range) {
            let span = Span::from(at..at + c.len_utf8());
            if c == '{' {
                stack.push(Open { index: dfns.len(), guard: None, seen: None });
                let span = Span::from(at..text.len());
                dfns.push(Dfn { span, is_closed: false, mark: None, lines: Vec::new() });
                continue;
            }
            let Some(open) = stack.last_mut() else { continue };
            let dfn = &mut dfns[open.index];
            match (c, &mut open.guard) {
                ('}', _) => {
                    open.end_line(dfn, span.start);
                    (dfn.span.end, dfn.is_closed) = (span.end, true);
                    stack.pop();
                    stack.last_mut().into_iter().for_each(|outer| outer.see(dfn.span));
                }
                ('\n' | '\r' | '⋄', _) => open.end_line(dfn, span.start),
                (':', None) => {
                    open.guard =
                        Some(Guard { condition: open.take_seen(span.start), colons: span });
                }
                (':', Some(guard)) if guard.colons.start + 1 == span.start => guard.colons.end += 1,
                _ if c.is_whitespace() => {}
                _ => {
                    open.see(span);
                    let rank = marks.iter().rposition(|(mark, _)| text[at..].starts_with(mark));
                    if let Some(rank) = rank.filter(|_| rank > dfn.mark.map(|mark| mark.0)) {
                        dfn.mark = Some((rank, Span::from(at..at + marks[rank].0.len())));
                    }
                }
            }
        }
        Self(dfns)
    }

    /// The index of the dfn whose opening brace is at `start`.
    pub fn starting_at(&self, start: u32) -> Option<usize> {
        self.0.binary_search_by_key(&start, |dfn| dfn.span.start).ok()
    }
}

/// The index of `{}` among the table's brackets.
pub(super) fn braces() -> u16 {
    table().pairs.iter().position(|pair| pair.open == '{').unwrap_or(0) as u16
}
