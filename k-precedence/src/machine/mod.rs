//! The parse loop: look up `P[top][next]`, and do what it says.
//!
//! Each step consumes a token or pops an operator, and no matrix has a cell that consumes the end,
//! so no table can make it loop. Each pop is checked, so no table can make it panic.

mod language;
mod reduce;

pub(crate) use language::{Language, Word};
use prec_syntax::engine::{Arena, Buffer, NodeId};
use prec_syntax::{ErrorKind, ParseError};

use crate::matrix::{Cell, Cells, ClassId, Column, END, Matrix};
use crate::observe::{Observer, State};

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
        let column = matrix.cells().column(language.upcoming().class);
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

    /// Takes actions until one accepts.
    #[inline(always)]
    pub fn run(mut self, observer: &mut impl Observer) -> Result<NodeId, ParseError> {
        self.take_all(observer).map_err(|kind| self.error(kind))
    }

    /// Takes one action. It gives the root if that was to accept.
    #[inline(always)]
    pub fn step(&mut self, observer: &mut impl Observer) -> Result<Option<NodeId>, ParseError> {
        let cell = self.look_up(observer);
        self.take(cell).map_err(|kind| self.error(kind))
    }

    pub fn into_arena(self) -> &'a Arena {
        self.arena
    }

    /// [`Machine::take`] in a loop, with the usual order of actions written out, so that the processor
    /// can predict each test by itself.
    #[inline(always)]
    fn take_all(&mut self, observer: &mut impl Observer) -> Result<NodeId, ErrorKind> {
        let mut cell = self.look_up(observer);
        loop {
            if let Cell::Constant = cell {
                self.constant();
            } else if let Cell::Shift = cell {
                self.shift(self.upcoming().class);
                cell = self.look_up(observer);
                continue;
            } else if let Some(root) = self.take(cell)? {
                return Ok(root);
            }
            // An operand has just ended, so what is likely is some reductions and then a shift.
            cell = self.look_up(observer);
            while let Cell::Unary | Cell::Binary = cell {
                self.build_common(cell)?;
                cell = self.look_up(observer);
            }
            if let Cell::Shift = cell {
                self.shift(self.upcoming().class);
                cell = self.look_up(observer);
            } else if let Cell::Accept = cell {
                return self.accept();
            }
        }
    }

    #[inline(always)]
    fn look_up(&self, observer: &mut impl Observer) -> &'a Cell {
        debug_assert!(!self.operators.is_empty(), "the end marker stays at the bottom");
        let cell = self.cells.get(self.top, self.column);
        observer.step(cell.action(), || self.state());
        cell
    }

    #[inline(always)]
    fn take(&mut self, cell: &Cell) -> Result<Option<NodeId>, ErrorKind> {
        match cell {
            Cell::Constant => self.constant(),
            Cell::Shift => self.shift(self.upcoming().class),
            Cell::Unary | Cell::Binary => self.build_common(cell)?,
            Cell::Close => self.close()?,
            Cell::Accept => return self.accept().map(Some),
            Cell::Error(kind) => return Err(*kind),
            Cell::Clamp => {
                let clamped =
                    self.language.clamp(self.top).or(self.matrix.class(self.top).clamps_to);
                self.shift(clamped.unwrap_or(self.upcoming().class));
            }
            Cell::Join => {
                let [.., below, top] = &mut self.operators[..] else {
                    return Err(ErrorKind::Syntax);
                };
                top.word = self.language.join(top.word, below.word.class);
                self.top = top.word.class;
                self.consume();
                self.advance();
            }
            Cell::Link => {
                self.tag_link();
                self.top = self.matrix.class(self.top).becomes.unwrap_or(self.top);
                self.pending_mut().word = Word { class: self.top, ..self.consume() };
                self.advance();
            }
            Cell::Reduce => self.reduce()?,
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
        let word = self.upcoming();
        self.parsed = word.span.end;
        word
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.language.advance();
        self.column = self.cells.column(self.upcoming().class);
    }

    #[inline(always)]
    fn upcoming(&self) -> Word {
        self.language.upcoming()
    }

    #[inline(always)]
    fn accept(&self) -> Result<NodeId, ErrorKind> {
        match self.values[..] {
            [only] if self.operators.len() == 1 && self.upcoming().class == END => Ok(only.node),
            _ => Err(ErrorKind::Leftover),
        }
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

    #[inline(always)]
    fn error(&self, kind: ErrorKind) -> ParseError {
        let top = self.pending().word;
        // The two commonest faults need no second look at the matrix.
        if matches!(kind, ErrorKind::ExpectedOperand | ErrorKind::ExpectedOperator) {
            return self.language.error(kind, top, self.upcoming(), self.values, self.arena);
        }
        // A closing bracket is on the stack already when its opener is found to be missing.
        let is_closing = matches!(self.cells.get(self.top, self.column), Cell::Close);
        let next = if is_closing { top } else { self.upcoming() };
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
            next: self.upcoming(),
            parsed: self.parsed,
        }
    }
}
