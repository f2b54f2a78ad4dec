//! The parse loop: an expression goes on while the next token's precedence is above the level.
//!
//! Macaulay2 recurses to parse an operand. Here the same thing is a [`Frame`] on a stack, which
//! remembers the level to go back to and what to do with the operand.

mod brackets;
mod faults;
mod forms;
mod keywords;

use faults::Fault;
use prec_syntax::engine::{Arena, Buffer, Label, NodeId};
use prec_syntax::{ParseError, Span};

use crate::observe::{Decision, Observer};
use crate::triples::{ATOM, Entry, Follow, NO_TOKEN, Start, TokenId, Triples};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a> {
    pub id: TokenId,
    pub entry: &'a Entry,
    pub starts_line: bool,
}

pub(crate) trait Input {
    /// Whether the language can have newlines that matter, keyword forms and empty operands.
    /// If not, their tests compile away.
    const IS_NATIVE: bool;

    /// The next token. After the last, it is [`END`](crate::triples::END).
    fn read<'a>(&mut self, entries: &'a [Entry]) -> Word<'a>;

    /// Where that token is.
    fn span(&self) -> Span;

    /// The token after it. Only a lowered table asks.
    fn peek(&mut self) -> TokenId {
        NO_TOKEN
    }
}

/// What is waiting for the operand that is being parsed. Its size leaves no padding in a frame to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
enum Waiting {
    Operator,
    Group,
    Form,
    Bracket,
    Clause,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    waiting: Waiting,
    label: Label,
    outer_level: u16,
    start: u32,
    /// The first and the last of the operands that it has already.
    first: NodeId,
    last: NodeId,
}

/// A finished operand. `start` takes in its parentheses.
#[derive(Clone, Copy, Debug)]
struct Operand {
    node: NodeId,
    start: u32,
}

/// The buffers that a parser keeps between parses.
#[derive(Clone, Debug, Default)]
pub struct Stacks {
    frames: Buffer<Frame>,
    /// One for each bracket, form or quote that is open.
    openers: Buffer<brackets::Opener>,
}

impl Stacks {
    pub fn bytes(&self) -> usize {
        self.frames.bytes() + self.openers.bytes()
    }
}

pub(crate) struct Climb<'a, I, O> {
    table: &'a Triples,
    entries: &'a [Entry],
    input: I,
    observer: &'a mut O,
    pub arena: &'a mut Arena,
    stacks: &'a mut Stacks,
    level: u16,
    pub next: Word<'a>,
    /// Where the parsed text ends.
    pub parsed: u32,
    /// Whether a newline ends the expression if it can.
    obeys_lines: bool,
}

impl<'a, I: Input, O: Observer> Climb<'a, I, O> {
    #[inline(always)]
    pub fn new(
        table: &'a Triples,
        mut input: I,
        arena: &'a mut Arena,
        stacks: &'a mut Stacks,
        observer: &'a mut O,
    ) -> Self {
        arena.clear();
        stacks.frames.clear();
        stacks.openers.clear();
        let entries = &table.entries[..];
        let next = input.read(entries);
        Self {
            table,
            entries,
            input,
            observer,
            arena,
            stacks,
            level: 0,
            next,
            parsed: 0,
            obeys_lines: I::IS_NATIVE,
        }
    }

    /// Parses up to the first token whose precedence is not above `level`.
    #[inline(always)]
    pub fn expression(&mut self, level: u16) -> Result<NodeId, ParseError> {
        self.level = level;
        self.climb().map_err(|fault| self.error(fault))
    }

    /// The common cases are plain tests, which the processor predicts one by one.
    #[inline(always)]
    fn climb(&mut self) -> Result<NodeId, Fault> {
        'operand: loop {
            let mut operand = self.operand()?;
            'token: loop {
                let (id, entry) = self.upcoming();
                while entry.precedence <= self.level {
                    self.observe(Decision::Stop, id);
                    let Some(frame) = self.stacks.frames.pop() else { return Ok(operand.node) };
                    if frame.waiting == Waiting::Operator {
                        let Frame { label, start, first, .. } = self.hand_over(frame, operand);
                        operand = self.build(label, start, first);
                        continue;
                    } else if frame.waiting == Waiting::Group {
                        operand = self.close_group(frame, operand)?;
                        continue 'token;
                    }
                    let Some(whole) = self.resume(frame, entry, operand)? else {
                        continue 'operand;
                    };
                    operand = whole;
                    continue 'token;
                }
                self.observe(Decision::GoOn, id);
                if entry.follow == Follow::Binary && !(I::IS_NATIVE && entry.is_optional) {
                    self.wait(Waiting::Operator, entry.follow_label, operand, entry.binary);
                    self.advance();
                    break;
                } else if entry.follow == Follow::Postfix {
                    self.advance();
                    operand = self.build(entry.follow_label, operand.start, operand.node);
                    continue;
                }
                let Some(whole) = self.follow(entry, operand)? else { break };
                operand = whole;
            }
        }
    }

    /// Passes prefix operators and opening brackets, up to the first thing that is whole.
    #[inline(always)]
    fn operand(&mut self) -> Result<Operand, Fault> {
        loop {
            let (span, Word { id, entry, .. }) = (self.span(), self.next);
            self.observe(Decision::Start, id);
            // Comparing the token itself saves waiting for its entry.
            if id == ATOM || I::IS_NATIVE && entry.start == Start::Atom {
                let node = self.arena.leaf(span);
                self.advance();
                return Ok(Operand { node, start: span.start });
            }
            let nothing = Operand { node: NodeId::NONE, start: span.start };
            let is_plain = matches!(entry.start, Start::Prefix | Start::Group);
            if !I::IS_NATIVE && is_plain {
                // Which of the two it is would be hard to predict, so they share a path.
                let is_group = entry.start == Start::Group;
                let waiting = if is_group { Waiting::Group } else { Waiting::Operator };
                self.wait(waiting, entry.start_label, nothing, entry.unary);
                self.open_group_if(is_group);
                self.advance();
                continue;
            }
            let whole = match entry.start {
                Start::Form if !I::IS_NATIVE => self.begin(entry, nothing)?,
                Start::Prefix | Start::Clamped => {
                    let floor = if entry.start == Start::Clamped { self.level } else { 0 };
                    let level = entry.unary.max(floor);
                    self.wait(Waiting::Operator, entry.start_label, nothing, level);
                    self.advance();
                    self.empty_after(entry)
                }
                _ if I::IS_NATIVE => self.start_native(entry)?,
                _ => return Err(Fault::MissingOperand),
            };
            if let Some(whole) = whole {
                return Ok(whole);
            }
        }
    }

    /// A token other than a plain binary or postfix operator takes `left`. It gives an operand if it needs no other.
    #[inline(always)]
    fn follow(&mut self, entry: &Entry, left: Operand) -> Result<Option<Operand>, Fault> {
        match entry.follow {
            Follow::Form | Follow::Adjacent if !I::IS_NATIVE => self.begin(entry, left),
            Follow::Adjacent if !self.next.starts_line => {
                let adjacency = &self.table.adjacency;
                self.wait(Waiting::Operator, adjacency.follow_label, left, adjacency.binary);
                Ok(None)
            }
            Follow::Binary if I::IS_NATIVE => {
                self.wait(Waiting::Operator, entry.follow_label, left, entry.binary);
                self.advance();
                Ok(self.empty_after(entry))
            }
            _ => Err(Fault::Misplaced),
        }
    }

    /// Gives `frame` the operand that it waited for, and goes back to its level.
    #[inline(always)]
    fn hand_over(&mut self, frame: Frame, operand: Operand) -> Frame {
        debug_assert!(operand.node != NodeId::NONE, "even an empty operand has a node");
        self.level = frame.outer_level;
        self.arena.link(frame.last, operand.node);
        let first = if frame.first == NodeId::NONE { operand.node } else { frame.first };
        Frame { first, last: operand.node, ..frame }
    }

    /// `next` has stopped the operand of something other than a plain operator or a group. It gives an operand if
    /// `frame` needs no other.
    #[inline(always)]
    fn resume(
        &mut self,
        frame: Frame,
        next: &Entry,
        operand: Operand,
    ) -> Result<Option<Operand>, Fault> {
        let inner_level = self.level;
        let frame = self.hand_over(frame, operand);
        match frame.waiting {
            _ if !I::IS_NATIVE => self.resume_form(frame, inner_level, next),
            Waiting::Clause => self.resume_clause(frame),
            _ => self.close_bracket(frame).map(Some),
        }
    }

    /// The token that the level is compared with.
    #[inline(always)]
    fn upcoming(&mut self) -> (TokenId, &'a Entry) {
        if if I::IS_NATIVE { self.at_line_end() } else { self.next.entry.is_doubtful } {
            let id = if I::IS_NATIVE { self.table.stop } else { self.in_context() };
            return (id, &self.entries[usize::from(id)]);
        }
        (self.next.id, self.next.entry)
    }

    #[inline(always)]
    pub fn at_line_end(&self) -> bool {
        self.obeys_lines && self.next.starts_line
    }

    /// Goes on at `level`, to come back with the operand after `left`.
    #[inline(always)]
    fn wait(&mut self, waiting: Waiting, label: Label, left: Operand, level: u16) {
        let Operand { node, start } = left;
        self.wait_again(
            Frame { waiting, label, outer_level: self.level, start, first: node, last: node },
            level,
        );
    }

    #[inline(always)]
    fn wait_again(&mut self, frame: Frame, level: u16) {
        self.stacks.frames.push(frame);
        self.observer.pushed(self.stacks.frames.len());
        self.level = level;
    }

    #[inline(always)]
    fn build(&mut self, label: Label, start: u32, first: NodeId) -> Operand {
        Operand { node: self.arena.node(label, Span::new(start, self.parsed), first), start }
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.parsed = self.span().end;
        self.next = self.input.read(self.entries);
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.input.span()
    }

    #[inline(always)]
    fn observe(&mut self, decision: Decision, id: TokenId) {
        self.observer.decide(decision, self.level, id, self.span(), self.arena.built());
    }
}
