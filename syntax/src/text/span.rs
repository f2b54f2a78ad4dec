//! Places in a text.

use std::ops::Range;

/// A range of bytes in the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`.
    #[inline]
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The same bytes, as a range to index with.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// What this span covers in `source`, or nothing if it is no span of `source`.
    #[inline]
    pub fn text(self, source: &str) -> &str {
        source.get(self.range()).unwrap_or("")
    }

    /// The least span that has both.
    #[inline]
    pub(crate) fn covering(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

/// Offsets are expected to be within [`INPUT_BYTES`](crate::limits::INPUT_BYTES).
impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start as u32, range.end as u32)
    }
}

/// A line and a character column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl Position {
    /// Where byte `offset` of `source` is. A line ends at LF, CRLF or CR.
    pub fn of(source: &str, offset: usize) -> Self {
        let before = &source[..boundary(source, offset)];
        let line_start = line_start(before);
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        Self { line: line_ends + 1, column: before[line_start..].chars().count() + 1 }
    }
}

/// The offset at which the last line of `text` starts.
pub(crate) fn line_start(text: &str) -> usize {
    text.rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

/// The nearest character boundary at or before `offset`.
pub(crate) fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
