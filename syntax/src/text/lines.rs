//! Finds the line and column of many places in one text, without reading it again for each.

use crate::Position;
use crate::text::span::boundary;

const STRIDE: usize = 256;

pub(crate) struct Lines<'a> {
    source: &'a str,
    /// The position at about every [`STRIDE`] bytes, with its offset.
    marks: Vec<(usize, Position)>,
}

impl<'a> Lines<'a> {
    /// For one place or two.
    pub fn unindexed(source: &'a str) -> Self {
        Self { source, marks: Vec::new() }
    }

    pub fn indexed(source: &'a str) -> Self {
        let mut lines = Self::unindexed(source);
        for offset in (STRIDE..source.len()).step_by(STRIDE) {
            let at = boundary(source, offset);
            // A mark inside a CRLF would count that twice.
            let at = at - usize::from(source.as_bytes()[at - 1] == b'\r');
            lines.marks.push((at, lines.position(at)));
        }
        lines
    }

    pub fn source(&self) -> &'a str {
        self.source
    }

    /// As [`Position::of`].
    pub fn position(&self, offset: usize) -> Position {
        let before = &self.marks[..self.marks.partition_point(|mark| mark.0 <= offset)];
        let (from, mark) = before.last().copied().unwrap_or((0, Position { line: 1, column: 1 }));
        match Position::of(&self.source[from..], offset - from) {
            Position { line: 1, column } => Position { column: mark.column + column - 1, ..mark },
            Position { line, column } => Position { line: mark.line + line - 1, column },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_index_gives_the_positions_of_a_plain_count() {
        for piece in ["é\r\n名", "\r\r\n\n", "\r", "名a"] {
            let source = piece.repeat(400);
            let lines = Lines::indexed(&source);
            for offset in 0..source.len() + 2 {
                assert_eq!(lines.position(offset), Position::of(&source, offset), "{piece:?}");
            }
        }
    }
}
