//! What `--to` does besides printing a tree: it warns of another language, and keeps what a line had.

use std::collections::HashSet;

use prec_syntax::{Grammar, Span};

/// The grammar that texts are read in, and the one that they are printed in.
pub struct Migration {
    from: Grammar,
    to: Grammar,
}

impl Migration {
    pub fn new(from: &Grammar, to: Grammar) -> Self {
        Self { from: from.clone(), to }
    }

    /// Two tables with just the same operators are taken for one language, ranked anew.
    pub fn warning(&self) -> Option<&'static str> {
        let operators = |grammar: &Grammar| -> HashSet<_> {
            grammar.forms().iter().map(|&operator| grammar.pattern(operator).clone()).collect()
        };
        (operators(&self.from) != operators(&self.to)).then_some(
            "warning: `--to` keeps each operator's spelling, and not its meaning, which may differ in the other language",
        )
    }

    pub fn is_only_comments(&self, line: &str) -> bool {
        self.from.tokens(line).next().is_none()
    }

    /// `printed`, and after it the comments of the `line` that it came from.
    ///
    /// # Errors
    /// Where the first comment is, if the other grammar would read them as code.
    pub fn with_comments(&self, printed: String, line: &str) -> Result<String, Span> {
        let tokens = self.from.tokens(line).map(|token| token.span.range());
        let (mut comments, mut from) = (Vec::new(), 0);
        for token in tokens.chain(std::iter::once(line.len()..line.len())) {
            let gap = line[from..token.start].trim_start();
            let start = token.start - gap.len();
            comments
                .extend((!gap.is_empty()).then(|| Span::from(start..start + gap.trim_end().len())));
            from = token.end;
        }
        let Some(&first) = comments.first() else { return Ok(printed) };
        let whole =
            comments.iter().fold(printed.clone(), |text, comment| text + " " + comment.text(line));
        if self.to.tokens(&whole).eq(self.to.tokens(&printed)) { Ok(whole) } else { Err(first) }
    }
}
