//! The parse loop: look up `P[top][next]`, and do what it says.
//!
//! Each step consumes a token or pops an operator, so no table can make it loop. Each pop is
//! checked, so no table can make it panic.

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
    /// The operator stack, but for its top.
    below: &'a mut Buffer<Pending>,
    values: &'a mut Buffer<Value>,
    top: Pending,
    next: Word,
    /// Where the parsed text ends.
    parsed: u32,
}

impl<'a, L: Language> Machine<'a, L> {
    #[inline(always)]
    pub fn new(
        matrix: &'a Matrix,
        mut language: L,
        arena: &'a mut Arena,
        stacks: &'a mut Stacks,
    ) -> Self {
        let Stacks { operators: below, values } = stacks;
        arena.clear();
        below.clear();
        values.clear();
        let word = Word { class: END, label: Label::LEAF, span: Span::default() };
        let (top, next) = (Pending { word, height: 0 }, language.read());
        Self { matrix, language, arena, below, values, top, next, parsed: 0 }
    }

    #[inline(always)]
    pub fn run(mut self, observer: &mut impl Observer) -> Result<NodeId, ParseError> {
        loop {
            if let Some(root) = self.step(observer)? {
                return Ok(root);
            }
        }
    }

    pub fn into_arena(self) -> &'a Arena {
        self.arena
    }

    /// Takes one action. It gives the root if that was to accept.
    #[inline(always)]
    pub fn step(&mut self, observer: &mut impl Observer) -> Result<Option<NodeId>, ParseError> {
        let action = self.matrix.action(self.top.word.class, self.next.class);
        observer.step(action, || self.state());
        match action {
            Action::Reduce => self.reduce()?,
            Action::Accept => match self.values[..] {
                [only] if self.below.is_empty() && self.next.class == END => {
                    return Ok(Some(only.node));
                }
                _ => return Err(self.error(ErrorKind::Leftover)),
            },
            Action::Error(kind) => return Err(self.error(kind)),
            _ if self.next.class == END => return Err(self.error(ErrorKind::Syntax)),
            Action::Constant => {
                let node = self.arena.leaf(self.next.span);
                self.language.type_constant(node, self.next, self.arena);
                self.values.push(Value { node, start: self.next.span.start });
                self.advance();
            }
            Action::Shift => self.shift(self.next.class),
            Action::Clamp => {
                let clamped = self.matrix.class(self.top.word.class).clamps_to;
                self.shift(clamped.unwrap_or(self.next.class));
            }
            Action::Join => {
                self.tag_link();
                let run = self.matrix.class(self.top.word.class).becomes;
                self.top.word = Word { class: run.unwrap_or(self.top.word.class), ..self.next };
                self.advance();
            }
        }
        Ok(None)
    }

    #[inline(always)]
    fn shift(&mut self, class: ClassId) {
        self.below.push(self.top);
        self.top = Pending { word: Word { class, ..self.next }, height: self.values.len() as u32 };
        self.advance();
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.parsed = self.next.span.end;
        self.next = self.language.read();
    }

    #[inline(always)]
    fn reduce(&mut self) -> Result<(), ParseError> {
        let Pending { word, height } = self.top;
        let gathered_from = (height as usize).checked_sub(1);
        match self.matrix.class(word.class).valence {
            Valence::Takes(count) => {
                self.build(word.label, self.values.len().checked_sub(count.into()))?
            }
            Valence::Gathers => self.build(word.label, gathered_from)?,
            Valence::Run => {
                self.tag_link();
                self.build(Label::CHAIN, gathered_from)?;
            }
            Valence::Separator => {}
            Valence::Close => {
                self.pop()?;
                let opener = self.matrix.class(self.top.word.class);
                if opener.valence != Valence::Open {
                    self.next = word;
                    return Err(self.error(ErrorKind::Unopened));
                } else if let Some(operator) = opener.becomes {
                    self.top.word.class = operator;
                    return Ok(());
                } else if let Some(first) = self.values.get_mut(self.top.height as usize) {
                    first.start = self.top.word.span.start;
                }
            }
            Valence::Open | Valence::Inert => return Err(self.error(ErrorKind::Syntax)),
        }
        self.pop()
    }

    /// Replaces the values from index `from` up with one node, for the operator on top.
    #[inline(always)]
    fn build(&mut self, label: Label, from: Option<usize>) -> Result<(), ParseError> {
        let Some(args @ [first, ..]) = from.and_then(|from| self.values.get(from..)) else {
            return Err(self.error(ErrorKind::Valence));
        };
        for pair in args.windows(2) {
            self.arena.link(pair[0].node, pair[1].node);
        }
        let start = first.start.min(self.top.word.span.start);
        let node = self.arena.node(label, Span::new(start, self.parsed), first.node);
        self.language.type_node(node, self.top.word, args, self.arena)?;
        let from = self.values.len() - args.len();
        self.values[from] = Value { node, start };
        self.values.truncate(from + 1);
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<(), ParseError> {
        let Some(top) = self.below.pop() else { return Err(self.error(ErrorKind::Syntax)) };
        self.top = top;
        Ok(())
    }

    /// Marks the last value with the chain operator before it.
    #[inline(always)]
    fn tag_link(&mut self) {
        if let Some(last) = self.values.last() {
            self.arena.set_tag(last.node, self.top.word.label.as_tag());
        }
    }

    #[inline(always)]
    fn error(&self, kind: ErrorKind) -> ParseError {
        self.language.error(kind, self.top.word, self.next, self.values, self.arena)
    }

    #[inline(always)]
    fn state(&self) -> State<'_> {
        let Self { top, next, parsed, .. } = *self;
        State { below: self.below, values: self.values, arena: self.arena, top, next, parsed }
    }
}
