//! What the tests know about each language, apart from its table.

pub struct Language {
    /// That of its built-in grammar.
    pub name: &'static str,
    /// Literals and names in all their forms. Some are wrong.
    pub operands: &'static [&'static str],
    pub comments: &'static [&'static str],
    /// Its keywords and other tokens that the table has no operator for, one space apart.
    pub words: &'static str,
    /// Those that decide where a token ends.
    pub characters: &'static str,
    pub left_out: &'static [Class],
    /// A part of the description of each wrong table that its adapter cannot tell from the right one.
    pub unseen_mistakes: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    OnlyTableAccepts,
    OnlyLanguageAccepts,
    Tree,
}

/// Texts on which a table and its language differ, for a known reason.
pub struct Class {
    /// As the manual has it.
    pub name: &'static str,
    pub example: &'static str,
    pub difference: Difference,
    /// Regular expressions that must all match: for the text without its comments, for the language's answer,
    /// and for the table's error.
    pub text: &'static str,
    pub answer: &'static str,
    pub error: &'static str,
}

impl Class {
    /// A part of the language that the table does not cover.
    pub const fn beyond(name: &'static str, example: &'static str) -> Self {
        Self {
            name,
            example,
            difference: Difference::OnlyLanguageAccepts,
            text: "",
            answer: "",
            error: "",
        }
    }

    /// An error that the table does not know.
    pub const fn lenient(name: &'static str, example: &'static str) -> Self {
        Self { difference: Difference::OnlyTableAccepts, ..Self::beyond(name, example) }
    }

    pub const fn text(self, text: &'static str) -> Self {
        Self { text, ..self }
    }

    pub const fn answer(self, answer: &'static str) -> Self {
        Self { answer, ..self }
    }

    pub const fn error(self, error: &'static str) -> Self {
        Self { error, ..self }
    }
}
