//! What a technique can show about its own power: a table, or a proof that there is none.

use std::fmt;

use crate::Span;

/// Whether some table of a technique *groups as* a grammar does: in every valid text, each operation covers the same
/// tokens as some node of the table's tree, parentheses aside.
#[derive(Debug)]
#[non_exhaustive]
pub enum Evidence {
    /// This one does. prec runs it against the grammar before it says so.
    Table(NativeTable),
    /// None does. prec checks that the inputs are valid, and shows the argument as the technique's own.
    Proof {
        /// Valid texts that no one table groups rightly.
        inputs: Vec<String>,
        /// Why not, in words.
        argument: String,
    },
}

type Loop = dyn Fn(&str) -> Option<Vec<Span>> + Send + Sync;

/// A table in a technique's own notation, with the loop that runs it.
#[non_exhaustive]
pub struct NativeTable {
    /// How the name of its file ends, such as `bg`: letters and digits.
    pub ending: &'static str,
    /// The text of that file.
    pub text: String,
    /// The parts of the notation that it needs, beyond the published technique's core.
    pub needs: Vec<String>,
    run: Box<Loop>,
}

impl NativeTable {
    /// `run` parses a text by the table and nothing else. It gives the span of each node, or `None` to reject the text.
    pub fn new(
        ending: &'static str,
        text: impl Into<String>,
        run: impl Fn(&str) -> Option<Vec<Span>> + Send + Sync + 'static,
    ) -> Self {
        Self { ending, text: text.into(), needs: Vec::new(), run: Box::new(run) }
    }

    /// What its loop makes of `text`.
    pub fn run(&self, text: &str) -> Option<Vec<Span>> {
        (self.run)(text)
    }
}

impl fmt::Debug for NativeTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NativeTable").field("text", &self.text).finish_non_exhaustive()
    }
}
