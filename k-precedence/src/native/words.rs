//! Gives each token its class, which depends on what stands before it.

use prec_syntax::Token;
use prec_syntax::engine::{Cursor, Label, TokenSource, Window};

use super::{CONSTANT, Table};
use crate::machine::Word;
use crate::matrix::{ClassId, Valence};

/// What stands before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum After {
    /// Nothing, an opening bracket or a separator.
    Start,
    Operator,
    /// A constant or a closing bracket.
    Value,
}

/// What a token is in one position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub class: ClassId,
    pub label: Label,
    /// The position of the next token.
    pub leaves: After,
}

impl Lexeme {
    pub const CONSTANT: Self = Self { class: CONSTANT, label: Label::LEAF, leaves: After::Value };
}

pub(super) struct Words<'a> {
    table: &'a Table,
    text: &'a str,
    tokens: Cursor<'a>,
    after: After,
    /// Whether the text has calls. It is worked out at the first place that looks like one.
    has_calls: Option<bool>,
}

impl<'a> Words<'a> {
    #[inline(always)]
    pub fn new(table: &'a Table, text: &'a str, window: &'a mut Window) -> Self {
        let tokens = table.lexicon.source(text, window);
        Self { table, text, tokens, after: After::Start, has_calls: None }
    }

    #[inline(always)]
    pub fn next_word(&mut self) -> Word {
        let Token { symbol, span } = self.tokens.next_token();
        let mut lexeme = self.table.lexemes[symbol.index()][self.after as usize];
        if lexeme.class >= self.table.first_function && !self.is_called() {
            lexeme = Lexeme::CONSTANT;
        }
        self.after = lexeme.leaves;
        Word { class: lexeme.class, label: lexeme.label, span }
    }

    /// A function's name is an ordinary name unless a bracket opens after it. Even then, `+f(2)` is
    /// the prefix notation for `f+2`. A name adds a value and a call does not, so only one of the two
    /// readings of a text can leave exactly one.
    #[cold]
    fn is_called(&mut self) -> bool {
        let (table, text) = (self.table, self.text);
        let next = self.tokens.peek();
        let class = table.lexemes[next.index()][After::Value as usize].class;
        table.matrix.class(class).valence == Valence::Open
            && *self.has_calls.get_or_insert_with(|| values_left_without_calls(table, text) != 1)
    }
}

fn values_left_without_calls(table: &Table, text: &str) -> i64 {
    let (mut after, mut values) = (After::Start, 0);
    for token in table.lexicon.tokens(text) {
        let lexeme = Some(table.lexemes[token.symbol.index()][after as usize])
            .filter(|lexeme| lexeme.class < table.first_function)
            .unwrap_or(Lexeme::CONSTANT);
        after = lexeme.leaves;
        values += match table.matrix.class(lexeme.class).valence {
            Valence::Takes(count) => 1 - i64::from(count),
            Valence::Inert => 1,
            _ => 0,
        };
    }
    values
}
