//! What `express` needs of a technique's native notation.

use prec_syntax::technique::NativeTable;
use prec_syntax::{Event, Grammar, LoadError, ParseError, Span, Tree};

use crate::check::Spellings;
use crate::input::Reference;
use crate::proof::{Among, Proof};
use crate::{bunda_gerth, k_precedence, m2_levels};

pub const NOTATIONS: [Notation; 3] =
    [bunda_gerth::NOTATION, k_precedence::NOTATION, m2_levels::NOTATION];

/// The native loop with a table. It gives the span of each node.
pub type NativeParser = Box<dyn Fn(&str) -> Result<Vec<Span>, ParseError> + Send + Sync>;

pub struct Notation {
    pub engine: &'static str,
    pub ending: &'static str,
    /// What starts a comment.
    pub(crate) comment: &'static str,
    /// Loads the text of a file.
    pub parser: fn(&str) -> Result<NativeParser, LoadError>,
    /// A table in which this token, and then `a`, is an operation.
    pub(crate) table_with_prefix: fn(&str) -> String,
    /// Tables that may group as the grammar does, the likeliest first.
    pub(crate) tables: fn(&Grammar, &Spellings) -> Vec<Draft>,
    pub(crate) prove: fn(&Reference, &Spellings, Among<'_>) -> Option<Proof>,
}

/// A table that has not been checked.
#[derive(PartialEq)]
pub struct Draft {
    pub text: String,
    pub needs: Vec<String>,
}

impl Notation {
    pub fn of_engine(engine: &str) -> Option<&'static Self> {
        NOTATIONS.iter().find(|notation| notation.engine == engine)
    }

    /// # Errors
    /// `file` is no table of this notation.
    pub fn load(&self, file: &str) -> Result<NativeTable, LoadError> {
        let parser = (self.parser)(file)?;
        Ok(NativeTable::new(self.ending, file, move |text| parser(text).ok()))
    }

    /// The question is about tokens, and not about how a lexer cuts them. So one that this notation cannot spell, such as
    /// `not in`, gets a stand-in.
    pub(crate) fn spellings(&self, grammar: &Grammar) -> Spellings {
        Spellings::new(grammar, |token| {
            let table = self.load(&(self.table_with_prefix)(token)).ok();
            let spans = table.and_then(|table| table.run(&format!("{token} a")));
            let [operand, whole] =
                [token.len() + 1, 0].map(|from| Span::from(from..token.len() + 2));
            let is_cut = |span: &Span| (1..operand.start).contains(&span.start);
            spans.is_some_and(|spans| {
                spans.contains(&operand) && spans.contains(&whole) && !spans.iter().any(is_cut)
            })
        })
    }

    /// `table`, under comments that say which stand-ins it has.
    pub(crate) fn annotated(
        &self,
        grammar: &Grammar,
        spellings: &Spellings,
        table: &str,
    ) -> String {
        let note = |(token, stand_in)| format!("{} Write {stand_in} for {token}\n", self.comment);
        spellings.stand_ins(grammar).into_iter().map(note).collect::<String>() + table
    }
}

pub fn spans_of(tree: Tree<'_>) -> Vec<Span> {
    let span = |event| {
        if let Event::Leave(node) = event { Some(prec_syntax::Node::span(node)) } else { None }
    };
    tree.walk().filter_map(span).collect()
}

/// Of some parts of a notation, those that a table has.
pub fn needs<const N: usize>(parts: [(bool, &str); N]) -> Vec<String> {
    parts.into_iter().filter(|part| part.0).map(|part| part.1.to_owned()).collect()
}
