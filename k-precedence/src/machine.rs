//! The parse loop: look up `P[top][next]`, and do what it says.
//!
//! Each step consumes a token or pops an operator, and no matrix has a cell that consumes the end,
//! so no table can make it loop. Each pop is checked, so no table can make it panic.

use std::hint::{black_box, cold_path};

use prec_syntax::engine::{Arena, Buffer, Label, NodeId};
use prec_syntax::{ErrorKind, ParseError, Span};

use crate::matrix::{Action, ClassId, END, Matrix, Valence};
use crate::observe::{Observer, State};

/// A classified token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub class: ClassId,
    pub label: Label,
    pub span: Span,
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
    /// The next token. After the last, it has class [`END`].
    fn read(&mut self) -> Word;

    /// Gives a new constant its type. A language without types does nothing here.
    #[inline(always)]
    fn type_constant(&mut self, _node: NodeId, _word: Word, _arena: &mut Arena) {}

    /// Checks the types of a new node's arguments, and gives it its own.
    #[inline(always)]
    fn type_node(
        &mut self,
        _node: NodeId,
        _operator: Word,
        _args: &[Value],
        _arena: &mut Arena,
    ) -> Result<(), ParseError> {
        Ok(())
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
    language: L,
    arena: &'a mut Arena,
    /// It starts with an entry of class [`END`], which is never popped.
    operators: &'a mut Buffer<Pending>,
    values: &'a mut Buffer<Value>,
    /// The class on top of `operators`.
    top: ClassId,
    next: Word,
    /// The cells for `next`, one for each class on top.
    column: &'a [Action],
    /// Where the parsed text ends.
    parsed: u32,
}

const BOTTOM: Pending =
    Pending { word: Word { class: END, label: Label::LEAF, span: Span::new(0, 0) }, height: 0 };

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
        let next = language.read();
        Self {
            matrix,
            language,
            arena,
            operators,
            values,
            top: END,
            next,
            column: matrix.column(next.class),
            parsed: 0,
        }
    }

    /// Takes actions until one accepts. It is [`Machine::step`] in a loop, with the usual order of the
    /// common actions written out, so that the processor can predict each test by itself. `black_box`
    /// keeps the compiler from merging the tests into one jump through a table.
    #[inline(always)]
    pub fn run(mut self, observer: &mut impl Observer) -> Result<NodeId, ParseError> {
        let mut action = self.look_up(observer);
        loop {
            if action == Action::Constant {
                self.constant();
                action = self.look_up(observer);
            }
            while action == Action::Reduce {
                self.reduce()?;
                action = self.look_up(observer);
            }
            if action == Action::Shift {
                self.shift(self.next.class);
            } else {
                cold_path();
                if let Some(root) = self.take(black_box(action))? {
                    return Ok(root);
                }
            }
            action = self.look_up(observer);
        }
    }

    pub fn into_arena(self) -> &'a Arena {
        self.arena
    }

    /// Takes one action. It gives the root if that was to accept.
    #[inline(always)]
    pub fn step(&mut self, observer: &mut impl Observer) -> Result<Option<NodeId>, ParseError> {
        let action = self.look_up(observer);
        self.take(action)
    }

    #[inline(always)]
    fn look_up(&self, observer: &mut impl Observer) -> Action {
        let action = self.column[usize::from(self.top)];
        observer.step(action, || self.state());
        action
    }

    #[inline(always)]
    fn take(&mut self, action: Action) -> Result<Option<NodeId>, ParseError> {
        match action {
            Action::Constant => self.constant(),
            Action::Shift => self.shift(self.next.class),
            Action::Reduce => self.reduce()?,
            Action::Clamp => {
                self.shift(self.matrix.class(self.top).clamps_to.unwrap_or(self.next.class))
            }
            Action::Join => {
                self.tag_link();
                self.top = self.matrix.class(self.top).becomes.unwrap_or(self.top);
                self.pending_mut().word = Word { class: self.top, ..self.next };
                self.advance();
            }
            Action::Error(kind) => return Err(self.error(kind)),
            Action::Accept => match self.values[..] {
                [only] if self.operators.len() == 1 && self.next.class == END => {
                    return Ok(Some(only.node));
                }
                _ => return Err(self.error(ErrorKind::Leftover)),
            },
        }
        Ok(None)
    }

    #[inline(always)]
    fn constant(&mut self) {
        let word = self.advance();
        let node = self.arena.leaf(word.span);
        self.language.type_constant(node, word, self.arena);
        self.values.push(Value { node, start: word.span.start });
    }

    #[inline(always)]
    fn shift(&mut self, class: ClassId) {
        let word = Word { class, ..self.advance() };
        self.operators.push(Pending { word, height: self.values.len() as u32 });
        self.top = class;
    }

    #[inline(always)]
    fn advance(&mut self) -> Word {
        self.parsed = self.next.span.end;
        let word = std::mem::replace(&mut self.next, self.language.read());
        self.column = self.matrix.column(self.next.class);
        word
    }

    #[inline(always)]
    fn reduce(&mut self) -> Result<(), ParseError> {
        let valence = self.matrix.class(self.top).valence;
        // The common valences come first, as plain tests and with counts that the compiler can see.
        // `black_box` keeps it from merging those into one jump, as in `run`.
        if valence == Valence::Takes(2) {
            return self.build(self.pending().word.label, 2);
        } else if valence == Valence::Takes(1) {
            return self.build(self.pending().word.label, 1);
        } else if valence == Valence::Close {
            return self.close();
        }
        cold_path();
        let Pending { word, height } = *self.pending();
        let gathered = (self.values.len() + 1).saturating_sub(height as usize);
        match black_box(valence) {
            Valence::Gathers => self.build(word.label, gathered),
            Valence::Run => {
                self.tag_link();
                self.build(Label::CHAIN, gathered)
            }
            Valence::Separator => self.pop(),
            Valence::Takes(count) => self.build(word.label, count.into()),
            _ => Err(self.error(ErrorKind::Syntax)),
        }
    }

    /// Pops the operator on top, and replaces the last `count` values with its node.
    #[inline(always)]
    fn build(&mut self, label: Label, count: usize) -> Result<(), ParseError> {
        let from = self.values.len().checked_sub(count);
        let (Some(from), &[.., below, top], 1..) = (from, &self.operators[..], count) else {
            return Err(self.error(ErrorKind::Valence));
        };
        self.operators.pop();
        self.top = below.word.class;
        let args = &mut self.values[from..][..count];
        for pair in args.windows(2) {
            self.arena.link(pair[0].node, pair[1].node);
        }
        let start = args[0].start.min(top.word.span.start);
        let node = self.arena.node(label, Span::new(start, self.parsed), args[0].node);
        self.language.type_node(node, top.word, args, self.arena)?;
        args[0] = Value { node, start };
        self.values.truncate(from + 1);
        Ok(())
    }

    /// Pops a closing bracket. Its opener goes too, unless it becomes an operator.
    #[inline(always)]
    fn close(&mut self) -> Result<(), ParseError> {
        let closer = self.pending().word;
        self.pop()?;
        let (opener, Pending { word, height }) = (self.matrix.class(self.top), *self.pending());
        if opener.valence != Valence::Open {
            self.next = closer;
            return Err(self.error(ErrorKind::Unopened));
        } else if let Some(operator) = opener.becomes {
            (self.top, self.pending_mut().word.class) = (operator, operator);
            return Ok(());
        } else if let Some(first) = self.values.get_mut(height as usize) {
            first.start = word.span.start;
        }
        self.pop()
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<(), ParseError> {
        let [.., below, _] = self.operators[..] else { return Err(self.error(ErrorKind::Syntax)) };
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
        self.language.error(kind, self.pending().word, self.next, self.values, self.arena)
    }

    #[inline(always)]
    fn state(&self) -> State<'_> {
        let (below, top) = (&self.operators[..self.operators.len() - 1], *self.pending());
        State {
            below,
            values: self.values,
            arena: self.arena,
            top,
            next: self.next,
            parsed: self.parsed,
        }
    }
}
