//! A native table's side of the machine: classes for tokens, types for nodes, words for faults.

use std::collections::HashMap;

use prec_syntax::engine::{Arena, Label, NodeId, Window, excerpt};
use prec_syntax::{ErrorKind, ParseError, Span};

use super::Table;
use super::types::{Argument, Parameter, Type};
use super::words::Words;
use crate::machine::{Language, Value, Word};
use crate::matrix::{ClassId, Valence};

/// With `TYPED` off, the two type hooks compile to nothing.
pub(super) struct Reader<'a, const TYPED: bool> {
    table: &'a Table,
    text: &'a str,
    words: Words<'a>,
    next: Word,
    /// The types that names had before this text, and those that it has assigned so far.
    earlier: &'a dyn Fn(&str) -> Option<Type>,
    assigned: HashMap<&'a str, Type>,
    /// It waits here until the machine asks for the words.
    refusal: Option<ParseError>,
}

impl<'a, const TYPED: bool> Reader<'a, TYPED> {
    #[inline(always)]
    pub fn new(
        table: &'a Table,
        text: &'a str,
        window: &'a mut Window,
        earlier: &'a dyn Fn(&str) -> Option<Type>,
    ) -> Self {
        Self {
            table,
            text,
            words: Words::new(table, text, window),
            next: Word::END,
            earlier,
            assigned: HashMap::new(),
            refusal: None,
        }
    }

    fn argument(&self, value: &Value, arena: &Arena) -> Argument {
        let (label, tag) = arena.label_and_tag(value.node);
        let is_name = label == Label::LEAF
            && Type::of_constant(arena.span(value.node).text(self.text)).is_none();
        Argument { known: Type::from_tag(tag), is_name }
    }

    /// The machine only counts values, so it would let `f(1;2)+g(3)` borrow one. The first value
    /// in brackets starts where they open, and a call's first argument must be that one.
    #[cold]
    fn check_call(&mut self, function: Word, args: &[Value]) -> Result<(), ErrorKind> {
        let between = self.text.get(function.span.end as usize..args[0].start as usize);
        if between.is_some_and(|between| between.trim_start().is_empty()) {
            return Ok(());
        }
        let (name, count) = (excerpt(function.span.text(self.text)), args.len());
        let message = format!("valence error: `{name}` takes exactly {count} in its brackets");
        self.refusal =
            Some(ParseError::new(ErrorKind::Valence, function.span).with_message(message));
        Err(ErrorKind::Valence)
    }

    /// The first operator of the first class with this valence.
    fn spelling_of(&self, valence: Valence) -> &str {
        let has_it = |id: &usize| self.table.matrix.class(*id as ClassId).valence == valence;
        let members =
            (0..self.table.members.len()).filter(has_it).flat_map(|id| &self.table.members[id]);
        members.map(String::as_str).next().unwrap_or("bracket")
    }
}

impl<const TYPED: bool> Language for Reader<'_, TYPED> {
    #[inline(always)]
    fn advance(&mut self) {
        self.next = self.words.next_word();
    }

    #[inline(always)]
    fn upcoming(&self) -> Word {
        self.next
    }

    #[inline(always)]
    fn type_constant(&mut self, node: NodeId, word: Word, arena: &mut Arena) {
        if TYPED && self.table.signatures.is_some() {
            let text = word.span.text(self.text);
            let of_name = || self.assigned.get(text).copied().or_else(|| (self.earlier)(text));
            arena.set_tag(node, Type::to_tag(Type::of_constant(text).or_else(of_name)));
        }
    }

    #[inline(always)]
    fn type_node(
        &mut self,
        operator: Word,
        args: &[Value],
        arena: &mut Arena,
    ) -> Result<Option<u16>, ErrorKind> {
        if operator.class >= self.table.first_function {
            return self.check_call(operator, args).map(|()| None);
        }
        let Some(signatures) = self.table.signatures.as_ref().filter(|_| TYPED) else {
            return Ok(None);
        };
        let signatures = &signatures[usize::from(operator.label.as_tag())];
        let arguments = || args.iter().map(|value| self.argument(value, arena));
        let mut fitting = signatures.iter().filter(|signature| signature.fits(arguments()));
        let Some(first) = fitting.next() else {
            let got: Vec<&str> =
                arguments().map(|argument| argument.known.map_or("unknown", Type::name)).collect();
            let has: Vec<String> = signatures.iter().map(ToString::to_string).collect();
            let (name, got, has) =
                (self.table.labels.op(operator.label), got.join(", "), has.join(", "));
            let message = format!("type error: `{name}` got ({got}), but its signatures are {has}");
            self.refusal =
                Some(ParseError::new(ErrorKind::Type, operator.span).with_message(message));
            return Err(ErrorKind::Type);
        };
        if fitting.all(|other| other.result == first.result) {
            let tag = Type::to_tag(Some(first.result));
            for (name, _) in
                args.iter().zip(&first.parameters).filter(|(_, wanted)| **wanted == Parameter::Name)
            {
                arena.set_tag(name.node, tag);
                self.assigned.insert(arena.span(name.node).text(self.text), first.result);
            }
            return Ok(Some(tag));
        }
        Ok(None)
    }

    #[cold]
    fn error(
        &self,
        kind: ErrorKind,
        top: Word,
        next: Word,
        values: &[Value],
        arena: &Arena,
    ) -> ParseError {
        if let Some(error) = &self.refusal {
            return error.clone();
        }
        let at = |span: Span, message: String| ParseError::new(kind, span).with_message(message);
        let token = |word: Word| excerpt(word.span.text(self.text));
        match (kind, self.table.matrix.class(top.class).valence, values) {
            (ErrorKind::Unopened, ..) => at(
                next.span,
                format!(
                    "missing `{}` before this `{}`",
                    self.spelling_of(Valence::Open),
                    token(next)
                ),
            ),
            (ErrorKind::Unclosed, ..) => {
                at(next.span, format!("missing `{}`", self.spelling_of(Valence::Close)))
                    .with_opener(top.span)
            }
            (ErrorKind::ExpectedOperator, ..) => {
                at(next.span, format!("missing operator before `{}`", token(next)))
            }
            (ErrorKind::Valence, Valence::Takes(count), _) => {
                let (name, has) = (token(top), values.len());
                at(
                    top.span,
                    format!("valence error: `{name}` takes {count}, but the value stack has {has}"),
                )
            }
            (ErrorKind::Leftover, _, []) => ParseError::new(ErrorKind::ExpectedOperand, next.span),
            (ErrorKind::Leftover, _, [_, second, ..]) => {
                let message =
                    format!("{} values are left over, with no operator to join them", values.len());
                at(arena.span(second.node), message)
            }
            _ => ParseError::new(kind, next.span),
        }
    }
}
