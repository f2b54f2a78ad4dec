//! Reads a `.levels` file.

use std::collections::{BTreeMap, HashMap};
use std::num::NonZeroU16;
use std::sync::Arc;

use prec_syntax::engine::{Labels, Tagging, clean, excerpt, from_toml};
use prec_syntax::{Diagnostic, Kind, LoadError, Span, limits};
use serde::Deserialize;
use toml::Spanned;

use super::Table;
use super::alphabet::Alphabet;
use super::lexer::Vocabulary;
use crate::triples::{
    ATOM, Clause, END, Entry, Follow, LITERAL, NO_TOKEN, Start, TokenId, Triples,
};

type Token = Spanned<String>;

const END_OF_FILE: &str = "-*end of file*-";
const END_OF_CELL: &str = "-*end of cell*-";
const SYMBOLS: &str = "-*...symbols...*-";
const NEWLINE: TokenId = 4;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    release: Option<String>,
    #[serde(default)]
    alphabet: Alphabet,
    statement: Statement,
    rows: Spanned<Vec<Row>>,
    #[serde(default)]
    postfix: Vec<Token>,
    #[serde(default)]
    brackets: Vec<[Token; 2]>,
    #[serde(default)]
    quotes: Vec<Token>,
    #[serde(default)]
    own_level: Vec<Token>,
    #[serde(default)]
    empty_after: Vec<Token>,
    #[serde(default)]
    empty_before: Vec<Token>,
    #[serde(default)]
    forms: BTreeMap<Token, BTreeMap<Token, FileClause>>,
    #[serde(default)]
    synonyms: BTreeMap<Token, Token>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Statement {
    level: Spanned<NonZeroU16>,
    separator: Option<Token>,
    last: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Row {
    precedence: NonZeroU16,
    binary: Option<NonZeroU16>,
    unary: Option<NonZeroU16>,
    tokens: Vec<Token>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileClause {
    #[serde(default)]
    next: Vec<Token>,
    #[serde(default)]
    ends: bool,
    #[serde(default)]
    spans_lines: bool,
}

pub(super) fn read(text: &str) -> Result<Table, LoadError> {
    let text = clean(text)?;
    let file: File = from_toml(&text)?;
    let level = file.statement.level.get_ref().get();
    let mut builder = Builder::new(&text, level, &file.alphabet);
    builder.add_rows(&file.rows)?;
    builder.add_roles(&file)?;
    for (keyword, clauses) in &file.forms {
        builder.add_form(keyword, clauses)?;
    }
    for (synonym, token) in &file.synonyms {
        builder.spell(synonym, builder.id(token)?)?;
    }
    builder.check_strengths(&file, level)?;
    let separator = file.statement.separator.as_ref().map(|token| builder.stopper(token, level));
    let statement_separator = separator.transpose()?.unwrap_or(NO_TOKEN);
    let (triples, vocabulary, mut labels) = builder.finish();
    let statements = labels.add(Kind::Statements, "");
    let last_statement = file.statement.last;
    Ok(Table {
        triples,
        vocabulary,
        labels,
        statements,
        statement_level: level,
        statement_separator,
        last_statement,
        release: file.release,
    })
}

struct Builder<'a> {
    text: &'a str,
    alphabet: &'a Alphabet,
    entries: Vec<Entry>,
    names: Vec<Arc<str>>,
    ids: HashMap<String, TokenId>,
    clauses: Vec<Clause>,
    labels: Labels,
}

impl<'a> Builder<'a> {
    fn new(text: &'a str, statement_level: u16, alphabet: &'a Alphabet) -> Self {
        let end = Entry { follow: Follow::Closer, ..Entry::new(0) };
        let (invalid, unset) = (Entry::new(u16::MAX), Entry::new(0));
        Self {
            text,
            alphabet,
            entries: vec![end, invalid, unset, unset, Entry::new(statement_level)],
            names: vec!["".into(); usize::from(NEWLINE) + 1],
            ids: HashMap::new(),
            clauses: Vec::new(),
            labels: Labels::new(Tagging::Words),
        }
    }

    /// A token with a binary strength is binary, and one with a unary strength is prefix, until a
    /// later key says otherwise.
    fn add_rows(&mut self, rows: &Spanned<Vec<Row>>) -> Result<(), LoadError> {
        for (index, row) in rows.get_ref().iter().enumerate() {
            let [binary, unary] =
                [row.binary, row.unary].map(|strength| strength.map_or(0, NonZeroU16::get));
            let numbers = Entry { binary, unary, ..Entry::new(row.precedence.get()) };
            for token in &row.tokens {
                if index >= limits::LEVELS {
                    return Err(self.refuse(token, "is past the limit of 250 rows"));
                }
                let fresh = self.entries.len() as TokenId;
                let (id, start, follow) = match token.get_ref().as_str() {
                    END_OF_FILE => (END, Start::Nothing, Follow::Closer),
                    END_OF_CELL => (fresh, Start::Nothing, Follow::Nothing),
                    SYMBOLS => (ATOM, Start::Atom, Follow::Adjacent),
                    _ => match (binary, unary) {
                        (0, 0) => (fresh, Start::Nothing, Follow::Nothing),
                        (0, _) => (fresh, Start::Clamped, Follow::Adjacent),
                        (_, 0) => (fresh, Start::Nothing, Follow::Binary),
                        _ => (fresh, Start::Clamped, Follow::Binary),
                    },
                };
                self.spell(token, id)?;
                if id == fresh {
                    self.entries.push(numbers);
                    self.names.push("".into());
                }
                self.entries[usize::from(id)] = Entry { start, follow, ..numbers };
                self.names[usize::from(id)] = token.get_ref().as_str().into();
            }
        }
        if !self.ids.contains_key(SYMBOLS) {
            let message =
                format!("no row has `{SYMBOLS}`, which stands for names, numbers and strings");
            return Err(Diagnostic::new(message, Span::from(rows.span()), self.text));
        }
        self.entries[usize::from(LITERAL)] = self.entries[usize::from(ATOM)];
        Ok(())
    }

    fn add_roles(&mut self, file: &File) -> Result<(), LoadError> {
        let is_binary = |entry: &Entry| entry.follow == Follow::Binary;
        for token in &file.postfix {
            self.entry(token, |entry| entry.binary == 0, "is binary, so it cannot be postfix")?
                .follow = Follow::Postfix;
        }
        for token in &file.empty_before {
            self.entry(token, is_binary, "needs a binary strength")?.start = Start::EmptyLeft;
        }
        for token in &file.own_level {
            self.prefix(token)?.start = Start::Prefix;
        }
        for token in &file.quotes {
            self.prefix(token)?.start = Start::Quote;
        }
        for [open, close] in &file.brackets {
            let level = self.prefix(open)?.unary;
            let id = self.stopper(close, level)?;
            let is_inert = |entry: &Entry| matches!(entry.follow, Follow::Nothing | Follow::Closer);
            self.entry(close, is_inert, "is an operator, so it cannot close brackets")?.follow =
                Follow::Closer;
            let entry = self.prefix(open)?;
            (entry.start, entry.close) = (Start::Bracket, id);
        }
        for token in &file.empty_after {
            let has_operand = |entry: &Entry| {
                is_binary(entry) || matches!(entry.start, Start::Prefix | Start::Clamped)
            };
            self.entry(token, has_operand, "is neither a binary nor a prefix operator")?
                .is_optional = true;
        }
        Ok(())
    }

    fn add_form(
        &mut self,
        keyword: &Token,
        clauses: &BTreeMap<Token, FileClause>,
    ) -> Result<(), LoadError> {
        let first = self.clauses.len();
        if first + clauses.len() > limits::OPERATORS {
            return Err(self.refuse(keyword, "is past the limit of 2,000 clauses"));
        }
        let index = |builder: &Self, word: &Token| match clauses.keys().position(|key| key == word)
        {
            Some(index) => Ok((first + index) as u16),
            None => Err(builder.refuse(word, "is not a clause of this form")),
        };
        for (word, clause) in clauses {
            let has_unary = |entry: &Entry| entry.unary != 0;
            let level = self
                .entry(word, has_unary, "needs a unary strength, as the level of its clause")?
                .unary;
            if clause.next.is_empty() && !clause.ends {
                return Err(self.refuse(word, "needs `next` or `ends`, or its form can never end"));
            }
            let mut next = Vec::new();
            for follower in &clause.next {
                self.stopper(follower, level)?;
                next.push(index(self, follower)?);
            }
            if word != keyword {
                let is_free = |entry: &Entry| {
                    entry.binary == 0 && matches!(entry.start, Start::Clamped | Start::Nothing)
                };
                let entry =
                    self.entry(word, is_free, "has another role, so it cannot be a clause word")?;
                (entry.start, entry.follow) = (Start::Nothing, Follow::Nothing);
            }
            let label = self.labels.add(Kind::Keyword, word.get_ref());
            self.clauses.push(Clause {
                word: self.id(word)?,
                label,
                next,
                can_end: clause.ends,
                spans_lines: clause.spans_lines,
            });
        }
        let clause = index(self, keyword)?;
        let entry = self.prefix(keyword)?;
        (entry.start, entry.clause) = (Start::Keyword, clause);
        Ok(())
    }

    fn finish(mut self) -> (Triples, Vocabulary, Labels) {
        for (entry, name) in self.entries.iter_mut().zip(&self.names) {
            entry.start_label = match entry.start {
                Start::Prefix | Start::Clamped => self.labels.add(Kind::Prefix, name),
                Start::Quote => self.labels.add(Kind::Quote, name),
                Start::Keyword => self.clauses[usize::from(entry.clause)].label,
                Start::Bracket => self.labels.add_bracketed(
                    Kind::Bracket,
                    name,
                    "",
                    &self.names[usize::from(entry.close)],
                ),
                _ => entry.start_label,
            };
            entry.follow_label = match entry.follow {
                Follow::Binary => self.labels.add(Kind::Infix, name),
                Follow::Postfix => self.labels.add(Kind::Postfix, name),
                _ => entry.follow_label,
            };
        }
        // One less than the precedence of a name, so that `b c d` is `b (c d)`.
        let symbols = self.entries[usize::from(ATOM)];
        let adjacency = Entry {
            binary: symbols.precedence - 1,
            follow_label: self.labels.add(Kind::Adjacent, ""),
            ..symbols
        };
        let triples = Triples {
            entries: self.entries,
            names: self.names,
            clauses: self.clauses,
            adjacency,
            stop: NEWLINE,
            forms: Default::default(),
            group_close: NO_TOKEN,
            inner_level: 0,
            empty_label: self.labels.add(Kind::Empty, ""),
        };
        (
            triples,
            Vocabulary::new(
                self.ids.iter().map(|(spelling, &id)| (spelling.as_str(), id)),
                self.alphabet.clone(),
            ),
            self.labels,
        )
    }

    fn spell(&mut self, token: &Token, id: TokenId) -> Result<(), LoadError> {
        let spelling = token.get_ref();
        let is_placeholder = [END_OF_FILE, END_OF_CELL, SYMBOLS].contains(&spelling.as_str());
        let reason = if spelling.len() > limits::OPERATOR_BYTES
            || !is_placeholder && !Vocabulary::can_spell(spelling, self.alphabet)
        {
            "cannot be read as one token"
        } else if !is_placeholder && id <= NEWLINE {
            "cannot be a synonym of that"
        } else if self.ids.len() == limits::OPERATORS {
            "is past the limit of 2,000 tokens"
        } else if self.ids.insert(spelling.clone(), id).is_some() {
            "is given twice"
        } else {
            return Ok(());
        };
        Err(self.refuse(token, reason))
    }

    fn id(&self, token: &Token) -> Result<TokenId, LoadError> {
        let id = self.ids.get(token.get_ref()).copied().filter(|&id| id > NEWLINE);
        id.ok_or_else(|| self.refuse(token, "is in no row"))
    }

    /// What ends a statement or closes a bracket must also end any operand inside it.
    fn check_strengths(&self, file: &File, statement_level: u16) -> Result<(), LoadError> {
        let entry =
            |token: &Token| self.ids.get(token.get_ref()).map(|&id| self.entries[usize::from(id)]);
        let brackets = file
            .brackets
            .iter()
            .filter_map(|[open, close]| Some((entry(open)?.unary, entry(close)?.precedence)));
        let stops: Vec<(u16, u16)> = brackets.chain([(statement_level, statement_level)]).collect();
        for token in file.rows.get_ref().iter().flat_map(|row| &row.tokens) {
            let Some(Entry { precedence, binary, unary, start, follow, .. }) = entry(token) else {
                continue;
            };
            let is_too_weak = |&(level, stop): &(u16, u16)| {
                follow == Follow::Binary && precedence > level && binary < stop
                    || matches!(start, Start::Prefix | Start::Keyword) && unary < stop
            };
            if token.get_ref() == END_OF_FILE && precedence > statement_level {
                return Err(self.refuse(
                    token,
                    "must end a statement, so its precedence cannot be above that level",
                ));
            } else if let Some((_, stop)) = stops.iter().find(|stop| is_too_weak(stop)) {
                let reason = format!(
                    "needs a strength of at least {stop}, or a newline or closing bracket could not end its operand"
                );
                return Err(self.refuse(token, &reason));
            }
        }
        Ok(())
    }

    /// A token that must end an expression at `level`.
    fn stopper(&mut self, token: &Token, level: u16) -> Result<TokenId, LoadError> {
        let reason = format!(
            "must end an expression at level {level}, so its precedence cannot be above that"
        );
        self.entry(token, |entry| entry.precedence <= level, &reason)?;
        self.id(token)
    }

    /// A prefix operator that has no other role yet.
    fn prefix(&mut self, token: &Token) -> Result<&mut Entry, LoadError> {
        self.entry(
            token,
            |entry| entry.start == Start::Clamped,
            "needs a unary strength, and no other role before an operand",
        )
    }

    fn entry(
        &mut self,
        token: &Token,
        fits: impl Fn(&Entry) -> bool,
        otherwise: &str,
    ) -> Result<&mut Entry, LoadError> {
        let index = usize::from(self.id(token)?);
        if fits(&self.entries[index]) {
            Ok(&mut self.entries[index])
        } else {
            Err(self.refuse(token, otherwise))
        }
    }

    fn refuse(&self, token: &Token, reason: &str) -> LoadError {
        Diagnostic::new(
            format!("`{}` {reason}", excerpt(token.get_ref())),
            token.span().into(),
            self.text,
        )
    }
}
