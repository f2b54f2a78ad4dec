//! The parse loop: look up `P[top][next]`, and do what it says.
//!
//! Each step consumes a token or pops an operator, and no matrix has a cell that consumes the end,
//! so no table can make it loop. Each pop is checked, so no table can make it panic.

use std::hint::{black_box, cold_path};

use prec_syntax::engine::{Arena, Buffer, Label, NodeId};
use prec_syntax::{ErrorKind, ParseError, Span};

use crate::matrix::{Cell, Cells, ClassId, Column, END, Matrix, Valence};
use crate::observe::{Observer, State};

/// A classified token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub class: ClassId,
    pub label: Label,
    pub span: Span,
}

impl Word {
    pub const END: Self = Self { class: END, label: Label::LEAF, span: Span::new(0, 0) };
}

/// An entry of the operator stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pending {
    pub word: Word,
    /// How many values there were when it was shifted.
    pub height: u32,
}

/// An entry of the value stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    pub node: NodeId,
    /// Where it starts, with its parentheses.
    pub start: u32,
}

/// What the machine needs from a language besides its matrix.
pub(crate) trait Language {
    /// Moves to the next token. After the last, it has class [`END`].
    fn advance(&mut self);

    /// That token.
    fn next(&self) -> Word;

    /// Gives a new constant its type. A language without types does nothing here.
    #[inline(always)]
    fn type_constant(&mut self, _node: NodeId, _word: Word, _arena: &mut Arena) {}

    /// Checks the types of an operator's arguments, and gives the tag of its node, if it has one.
    #[inline(always)]
    fn type_node(
        &mut self,
        _operator: Word,
        _args: &[Value],
        _arena: &mut Arena,
    ) -> Result<Option<u16>, ErrorKind> {
        Ok(None)
    }

    /// Words a fault of this `kind`, found with `top` on the stack and `next` in the input.
    fn error(
        &self,
        kind: ErrorKind,
        top: Word,
        next: Word,
        values: &[Value],
        arena: &Arena,
    ) -> ParseError;
}

/// The buffers that a parser keeps between parses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stacks {
    operators: Buffer<Pending>,
    values: Buffer<Value>,
}

impl Stacks {
    pub fn bytes(&self) -> usize {
        self.operators.bytes() + self.values.bytes()
    }
}

pub(crate) struct Machine<'a, L> {
    matrix: &'a Matrix,
    cells: Cells<'a>,
    language: L,
    arena: &'a mut Arena,
    /// It starts with an entry of class [`END`], which is never popped.
    operators: &'a mut Buffer<Pending>,
    values: &'a mut Buffer<Value>,
    /// The class on top of `operators`.
    top: ClassId,
    /// The cells for the next token.
    column: Column,
    /// Where the parsed text ends.
    parsed: u32,
}

const BOTTOM: Pending = Pending { word: Word::END, height: 0 };

impl<'a, L: Language> Machine<'a, L> {
    #[inline(always)]
    pub fn new(
        matrix: &'a Matrix,
        mut language: L,
        arena: &'a mut Arena,
        stacks: &'a mut Stacks,
    ) -> Self {
        let Stacks { operators, values } = stacks;
        arena.clear();
        operators.clear();
        operators.push(BOTTOM);
        values.clear();
        language.advance();
        let column = matrix.cells().column(language.next().class);
        Self {
            matrix,
            cells: matrix.cells(),
            language,
            arena,
            operators,
            values,
            top: END,
            column,
            parsed: 0,
        }
    }

    /// Takes actions until one accepts. It is [`Machine::step`] in a loop, with the usual order of the
    /// common actions written out, so that the processor can predict each test by itself. `black_box`
    /// keeps the compiler from merging the tests into one jump through a table.
    #[inline(always)]
    pub fn run(mut self, observer: &mut impl Observer) -> Result<NodeId, ParseError> {
        self.take_all(observer).map_err(|kind| self.error(kind))
    }

    #[inline(always)]
    fn take_all(&mut self, observer: &mut impl Observer) -> Result<NodeId, ErrorKind> {
        loop {
            let mut cell = self.look_up(observer);
            'operand: {
                if cell.ends_operand() {
                    if let Cell::Close = cell {
                        self.close()?;
                    } else {
                        self.build_common(matches!(cell, Cell::Binary))?;
                    }
                } else if let Cell::Constant = cell {
                    self.constant();
                } else {
                    break 'operand;
                }
                cell = self.look_up(observer);
                while let Cell::Unary | Cell::Binary = cell {
                    self.build_common(matches!(cell, Cell::Binary))?;
                    cell = self.look_up(observer);
                }
            }
            if let Cell::Shift = cell {
                self.shift(self.next().class);
            } else if let Cell::Accept = cell {
                return self.accept();
            } else {
                cold_path();
                if let Some(root) = self.take(black_box(cell))? {
                    return Ok(root);
                }
            }
        }
    }

    pub fn into_arena(self) -> &'a Arena {
        self.arena
    }

    /// Takes one action. It gives the root if that was to accept.
    #[inline(always)]
    pub fn step(&mut self, observer: &mut impl Observer) -> Result<Option<NodeId>, ParseError> {
        let cell = self.look_up(observer);
        self.take(cell).map_err(|kind| self.error(kind))
    }

    #[inline(always)]
    fn look_up(&self, observer: &mut impl Observer) -> &'a Cell {
        let cell = self.cells.get(self.top, self.column);
        observer.step(cell.action(), || self.state());
        cell
    }

    #[inline(always)]
    fn take(&mut self, cell: &Cell) -> Result<Option<NodeId>, ErrorKind> {
        match cell {
            Cell::Constant => self.constant(),
            Cell::Shift => self.shift(self.next().class),
            Cell::Unary | Cell::Binary => self.build_common(matches!(cell, Cell::Binary))?,
            Cell::Close => self.close()?,
            Cell::Reduce => self.reduce()?,
            Cell::Clamp => {
                self.shift(self.matrix.class(self.top).clamps_to.unwrap_or(self.next().class))
            }
            Cell::Join => {
                self.tag_link();
                self.top = self.matrix.class(self.top).becomes.unwrap_or(self.top);
                self.pending_mut().word = Word { class: self.top, ..self.consume() };
                self.advance();
            }
            Cell::Error(kind) => return Err(*kind),
            Cell::Accept => return self.accept().map(Some),
        }
        Ok(None)
    }

    #[inline(always)]
    fn constant(&mut self) {
        let word = self.consume();
        let node = self.arena.leaf(word.span);
        self.language.type_constant(node, word, self.arena);
        self.values.push(Value { node, start: word.span.start });
        self.advance();
    }

    #[inline(always)]
    fn shift(&mut self, class: ClassId) {
        let word = Word { class, ..self.consume() };
        self.operators.push(Pending { word, height: self.values.len() as u32 });
        self.top = class;
        self.advance();
    }

    #[inline(always)]
    fn consume(&mut self) -> Word {
        let word = self.next();
        self.parsed = word.span.end;
        word
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.language.advance();
        self.column = self.cells.column(self.next().class);
    }

    #[inline(always)]
    fn next(&self) -> Word {
        self.language.next()
    }

    #[inline(always)]
    fn accept(&self) -> Result<NodeId, ErrorKind> {
        match self.values[..] {
            [only] if self.operators.len() == 1 && self.next().class == END => Ok(only.node),
            _ => Err(ErrorKind::Leftover),
        }
    }

    #[inline(always)]
    fn reduce(&mut self) -> Result<(), ErrorKind> {
        let Pending { word, height } = *self.pending();
        let gathered = (self.values.len() + 1).saturating_sub(height as usize);
        match self.matrix.class(self.top).valence {
            Valence::Gathers => self.build(word.label, gathered),
            Valence::Run => {
                self.tag_link();
                self.build(Label::CHAIN, gathered)
            }
            Valence::Separator => self.pop(),
            Valence::Takes(count) => self.build(word.label, count.into()),
            _ => Err(ErrorKind::Syntax),
        }
    }

    /// Pops the operator on top, and replaces the last `count` values with its node.
    #[inline(always)]
    fn build(&mut self, label: Label, count: usize) -> Result<(), ErrorKind> {
        let from = self.values.len().checked_sub(count);
        let (Some(from), &[.., below, top], 1..) = (from, &self.operators[..], count) else {
            return Err(ErrorKind::Valence);
        };
        let args = &mut self.values[from..][..count];
        for pair in args.windows(2) {
            self.arena.link(pair[0].node, pair[1].node);
        }
        let start = args[0].start.min(top.word.span.start);
        let node = self.arena.node(label, Span::new(start, self.parsed), args[0].node);
        if let Some(tag) = self.language.type_node(top.word, args, self.arena)? {
            self.arena.set_tag(node, tag);
        }
        args[0] = Value { node, start };
        self.values.truncate(from + 1);
        self.operators.pop();
        self.top = below.word.class;
        Ok(())
    }

    #[inline(always)]
    fn build_common(&mut self, is_binary: bool) -> Result<(), ErrorKind> {
        let last = self.values.len().wrapping_sub(1);
        let from = last.wrapping_sub(usize::from(is_binary));
        let (&[.., below, top], true) =
            (&self.operators[..], from < self.values.len() && last < self.values.len())
        else {
            return Err(ErrorKind::Valence);
        };
        let tag = self.language.type_node(top.word, &self.values[from..], self.arena)?;
        let second =
            std::hint::select_unpredictable(is_binary, self.values[last].node, NodeId::NONE);
        self.values.truncate(from + 1);
        let first = &mut self.values[from];
        self.operators.pop();
        self.top = below.word.class;
        let start = first.start.min(top.word.span.start);
        let node =
            self.arena.binary(top.word.label, Span::new(start, self.parsed), first.node, second);
        *first = Value { node, start };
        if let Some(tag) = tag {
            self.arena.set_tag(node, tag);
        }
        Ok(())
    }

    /// Pops a closing bracket. Its opener goes too, unless it becomes an operator.
    #[inline(always)]
    fn close(&mut self) -> Result<(), ErrorKind> {
        let [.., below, Pending { word, height }, _] = self.operators[..] else {
            return Err(ErrorKind::Unopened);
        };
        let opener = self.matrix.class(word.class);
        if opener.valence != Valence::Open {
            return Err(ErrorKind::Unopened);
        } else if let Some(operator) = opener.becomes {
            self.operators.pop();
            (self.top, self.pending_mut().word.class) = (operator, operator);
            return Ok(());
        } else if let Some(first) = self.values.get_mut(height as usize) {
            first.start = word.span.start;
        }
        let len = self.operators.len();
        self.operators.truncate(len - 2);
        self.top = below.word.class;
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<(), ErrorKind> {
        let [.., below, _] = self.operators[..] else { return Err(ErrorKind::Syntax) };
        self.operators.pop();
        self.top = below.word.class;
        Ok(())
    }

    #[inline(always)]
    fn pending(&self) -> &Pending {
        &self.operators[self.operators.len() - 1]
    }

    #[inline(always)]
    fn pending_mut(&mut self) -> &mut Pending {
        let top = self.operators.len() - 1;
        &mut self.operators[top]
    }

    /// Marks the last value with the chain operator before it.
    #[inline(always)]
    fn tag_link(&mut self) {
        if let Some(last) = self.values.last() {
            self.arena.set_tag(last.node, self.pending().word.label.as_tag());
        }
    }

    #[inline(always)]
    fn error(&self, kind: ErrorKind) -> ParseError {
        cold_path();
        let top = self.pending().word;
        // A closing bracket is on the stack already when its opener is found to be missing.
        let is_closing = matches!(self.cells.get(self.top, self.column), Cell::Close);
        let next = if is_closing { top } else { self.next() };
        self.language.error(kind, top, next, self.values, self.arena)
    }

    #[inline(always)]
    fn state(&self) -> State<'_> {
        let (below, top) = (&self.operators[..self.operators.len() - 1], *self.pending());
        State {
            below,
            values: self.values,
            arena: self.arena,
            top,
            next: self.next(),
            parsed: self.parsed,
        }
    }
}
