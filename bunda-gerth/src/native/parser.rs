//! The parser of a compiled definition. Brackets reduce first, each as it closes.

use prec_syntax::engine::{Arena, Buffer, Label, NodeId, excerpt, last_items};
use prec_syntax::{Counts, ErrorKind, ParseError, Span, Trace, Tree};

use super::Table;
use super::lexer::{Lexer, Meaning, Token};
use crate::matrix::{Category, EDGE};
use crate::observe::{Observer, Tracer};
use crate::reduce::{Binder, Piece, reduce};
use crate::rescan;

/// Which loop reduces a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Linear,
    Rescan,
}

/// A bracket that is still open. Its contents follow an edge on the tape, which has its span.
#[derive(Clone, Copy, Debug)]
struct Bracket {
    pair: u16,
    /// How many of the pair's marks rank no higher than one that was found inside.
    marked: u16,
    from: u32,
    /// The enclosing bracket that has marks, counted from 1.
    outer_marker: u32,
}

/// Parses with one native [`Table`].
#[derive(Clone, Debug)]
pub struct Parser<'t> {
    pub(crate) table: &'t Table,
    pub(crate) arena: Arena,
    tape: Buffer<Piece>,
    brackets: Buffer<Bracket>,
}

/// Every bond is a node, and every node has its category.
struct PairBinder<'a> {
    arena: &'a mut Arena,
    label: Label,
}

impl Binder for PairBinder<'_> {
    #[inline(always)]
    fn bind(&mut self, left: &Piece, right: &mut Piece, category: Category) -> Category {
        let span = Span::new(left.span.start, right.span.end);
        let node = self.arena.binary(self.label, span, left.node, right.node);
        self.arena.set_tag(node, category);
        *right = Piece { category, label: self.label, span, node };
        category
    }

    fn built(&self) -> usize {
        self.arena.built()
    }
}

impl<'t> Parser<'t> {
    /// A parser for `table`.
    pub fn new(table: &'t Table) -> Self {
        Self {
            table,
            arena: Arena::default(),
            tape: Buffer::default(),
            brackets: Buffer::default(),
        }
    }

    /// Parses `text`. The tree is good until the next parse.
    ///
    /// # Errors
    /// An unknown token, an unmatched bracket, or pieces that do not bind.
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
        self.run_text(text, Rule::Linear, &mut ())
    }

    /// As [`Parser::parse`], where `category_of` names the category of each `<name>` token. A name
    /// for which it gives `None` keeps the category that the definition gives it.
    ///
    /// # Errors
    /// As [`Parser::parse`]. A category that the table lacks makes its name an unknown token.
    pub fn parse_with<'a, 'c>(
        &'a mut self,
        text: &'a str,
        mut category_of: impl FnMut(&str) -> Option<&'c str>,
    ) -> Result<Tree<'a>, ParseError> {
        let table = self.table;
        let tokens = Lexer::new(&table.vocabulary, text, 0).map(|token| {
            let Meaning::Name(_) = token.meaning else { return token };
            let bound = category_of(token.span.text(text)).map(|name| table.matrix.category(name));
            let meaning = bound.map(|category| category.map_or(Meaning::Unknown, Meaning::Name));
            Token { meaning: meaning.unwrap_or(token.meaning), ..token }
        });
        let root = self.run(text, tokens, Rule::Linear, &mut ())?;
        Ok(self.arena.tree(root, &table.labels, text))
    }

    /// As [`Parser::parse`], by the literal rule: after each bond, every strength is worked out
    /// again. It takes quadratic time, and serves as the reference for the linear loop.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn parse_by_rescanning<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, ParseError> {
        self.run_text(text, Rule::Rescan, &mut ())
    }

    /// As [`Parser::parse`], and records each bond in `trace`.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn trace<'a>(
        &'a mut self,
        text: &'a str,
        trace: &mut Trace,
    ) -> Result<Tree<'a>, ParseError> {
        self.run_text(text, Rule::Linear, &mut Tracer::new(&self.table.matrix, text, trace))
    }

    /// What it costs to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Counts {
        let mut counts = Counts::default();
        let _verdict = self.run_text(text, Rule::Linear, &mut counts);
        counts.bytes = (self.arena.bytes() + self.tape.bytes() + self.brackets.bytes()) as u64;
        counts
    }

    fn run_text<'a>(
        &'a mut self,
        text: &'a str,
        rule: Rule,
        observer: &mut impl Observer,
    ) -> Result<Tree<'a>, ParseError> {
        let root = self.run(text, Lexer::new(&self.table.vocabulary, text, 0), rule, observer)?;
        Ok(self.arena.tree(root, &self.table.labels, text))
    }

    pub(crate) fn run(
        &mut self,
        text: &str,
        tokens: impl Iterator<Item = Token>,
        rule: Rule,
        observer: &mut impl Observer,
    ) -> Result<NodeId, ParseError> {
        ParseError::check_size(text)?;
        self.arena.clear();
        self.brackets.clear();
        self.tape.clear();
        self.tape.push(Piece::EDGE);
        // The innermost bracket that has marks, counted from 1.
        let mut marker: u32 = 0;
        for Token { meaning, span } in tokens {
            let piece = match meaning {
                Meaning::Representative(category) | Meaning::Name(category) => {
                    if marker > 0 {
                        self.mark(marker as usize - 1, span.text(text));
                    }
                    self.piece(Label::LEAF, category, span, NodeId::NONE)
                }
                Meaning::Open(pair) => {
                    let from = self.tape.len() as u32 + 1;
                    self.brackets.push(Bracket { pair, marked: 0, from, outer_marker: marker });
                    if !self.table.pairs[usize::from(pair)].marks.is_empty() {
                        marker = self.brackets.len() as u32;
                    }
                    Piece { span, ..Piece::EDGE }
                }
                Meaning::Close(pair) | Meaning::CloseAs(pair, _) => {
                    let bracket =
                        self.brackets.pop().ok_or(ParseError::new(ErrorKind::Unopened, span))?;
                    if bracket.pair != pair {
                        return Err(self.unclosed(bracket, span));
                    }
                    marker = bracket.outer_marker;
                    let mut piece = self.close(bracket, span, text, rule, observer)?;
                    if let Meaning::CloseAs(_, category) = meaning {
                        piece.category = category;
                        self.arena.set_tag(piece.node, category);
                    }
                    piece
                }
                Meaning::Unknown => return Err(ParseError::new(ErrorKind::InvalidToken, span)),
            };
            self.tape.push(piece);
            observer.laid(self.tape.len() - 1);
        }
        let end = Span::from(text.trim_end().len()..text.trim_end().len());
        if let Some(&bracket) = self.brackets.last() {
            return Err(self.unclosed(bracket, end));
        }
        let root = self.reduce_row(1, text, rule, observer)?;
        let root = root.ok_or(ParseError::new(ErrorKind::ExpectedOperand, end))?;
        self.check_goal(&self.table.whole, root, "a whole text", text)?;
        Ok(root.node)
    }

    /// Whether `piece`, which a row has reduced to, has one of the `allowed` categories.
    #[inline]
    fn check_goal(
        &self,
        allowed: &[Category],
        piece: Piece,
        place: &str,
        text: &str,
    ) -> Result<(), ParseError> {
        if allowed.is_empty() || allowed.contains(&piece.category) {
            return Ok(());
        }
        let name = |&category: &Category| match category {
            EDGE => "nothing",
            _ => self.table.matrix.name(category),
        };
        let wanted: Vec<&str> = allowed.iter().map(name).collect();
        let (found, shown) = (name(&piece.category), excerpt(piece.span.text(text)));
        let message = format!("{place} must be {}, and `{shown}` is {found}", wanted.join(" or "));
        Err(ParseError::new(ErrorKind::Syntax, piece.span).with_message(message))
    }

    fn piece(&mut self, label: Label, category: Category, span: Span, contents: NodeId) -> Piece {
        let node = self.arena.node(label, span, contents);
        self.arena.set_tag(node, category);
        Piece { category, label, span, node }
    }

    fn mark(&mut self, bracket: usize, token: &str) {
        let bracket = &mut self.brackets[bracket];
        let marks = &self.table.pairs[usize::from(bracket.pair)].marks;
        let rank =
            marks.iter().rposition(|(mark, _)| mark == token).map_or(0, |index| index as u16 + 1);
        bracket.marked = bracket.marked.max(rank);
    }

    fn close(
        &mut self,
        bracket: Bracket,
        closer: Span,
        text: &str,
        rule: Rule,
        observer: &mut impl Observer,
    ) -> Result<Piece, ParseError> {
        let pair = &self.table.pairs[usize::from(bracket.pair)];
        let contents = self.reduce_row(bracket.from as usize, text, rule, observer)?;
        let span = Span::new(self.tape.pop().map_or(0, |edge| edge.span.start), closer.end);
        let held = contents.unwrap_or(Piece { span, ..Piece::EDGE });
        self.check_goal(&pair.holds, held, "what these brackets hold", text)?;
        let marked =
            pair.marks[..usize::from(bracket.marked)].last().map(|&(_, category)| category);
        let Some(category) =
            marked.or(pair.category).or(contents.map(|contents| contents.category))
        else {
            let message = format!("`{}{}` is empty, so it has no category", pair.open, pair.close);
            return Err(ParseError::new(ErrorKind::ExpectedOperand, span).with_message(message));
        };
        Ok(self.piece(
            pair.label,
            category,
            span,
            contents.map_or(NodeId::NONE, |contents| contents.node),
        ))
    }

    /// Reduces the row that starts at `from` to one piece, or to none if it is empty, and takes that
    /// off the tape. On a failure, the pieces stay there.
    fn reduce_row(
        &mut self,
        from: usize,
        text: &str,
        rule: Rule,
        observer: &mut impl Observer,
    ) -> Result<Option<Piece>, ParseError> {
        let matrix = &self.table.matrix;
        let mut binder = PairBinder { arena: &mut self.arena, label: self.table.bond_label };
        let whole = match rule {
            Rule::Linear => reduce(matrix, &mut self.tape, from, &mut binder, observer),
            Rule::Rescan => rescan::reduce(matrix, &mut self.tape, from, &mut binder),
        };
        let row @ [.., left, right] = &self.tape[from..] else { return Ok(whole) };
        let show = |piece: &Piece| {
            format!("{} `{}`", matrix.name(piece.category), excerpt(piece.span.text(text)))
        };
        let pair = format!("{} does not bind with {}", show(left), show(right));
        let message = format!("{pair}; {} pieces are left: {}", row.len(), last_items(row, show));
        Err(ParseError::new(ErrorKind::Leftover, right.span).with_message(message))
    }

    /// After a [`ErrorKind::Leftover`], the pieces that did not bind.
    #[cfg(feature = "apl")]
    pub(crate) fn leftovers(&self) -> &[Piece] {
        let edge = self.tape.iter().rposition(|piece| piece.category == EDGE);
        &self.tape[edge.map_or(0, |edge| edge + 1)..]
    }

    fn unclosed(&self, bracket: Bracket, at: Span) -> ParseError {
        let close = self.table.pairs[usize::from(bracket.pair)].close;
        ParseError::unclosed(
            at,
            self.tape[bracket.from as usize - 1].span,
            [close.to_string().into()],
        )
    }
}
