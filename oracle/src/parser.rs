//! The parser of any engine, behind one type.

use std::panic::{RefUnwindSafe, UnwindSafe};

use prec_syntax::{Counts, Recovered, Token, Trace};

use crate::techniques::AnyParser;
use crate::{Panic, Verdict, pest};

/// The parser of any technique, or of pest.
pub struct Parser<'t>(Of<'t>);

enum Of<'t> {
    Technique(Watched),
    Pest(pest::Parser<'t>),
}

struct Watched {
    name: &'static str,
    parser: Box<dyn AnyParser>,
    has_panicked: bool,
}

// A trait object would hide these from `catch_unwind`. Its buffers change only through `&mut`.
impl UnwindSafe for Watched {}
impl RefUnwindSafe for Watched {}

impl Watched {
    #[inline]
    fn run<'a, T>(
        &'a mut self,
        method: &'static str,
        text: &str,
        work: impl FnOnce(&'a mut dyn AnyParser) -> T,
    ) -> Result<T, Panic> {
        let Self { name, parser, has_panicked } = self;
        if *has_panicked {
            parser.reset();
        }
        let parser = &mut **parser;
        let result = Panic::watch(name, method, Some(text), move || work(parser));
        *has_panicked = result.is_err();
        result
    }
}

impl<'t> Parser<'t> {
    pub(crate) fn of_technique(name: &'static str, parser: Box<dyn AnyParser>) -> Self {
        Self(Of::Technique(Watched { name, parser, has_panicked: false }))
    }

    pub(crate) fn of_pest(table: &'t pest::Table) -> Self {
        Self(Of::Pest(pest::Parser::new(table)))
    }

    /// Parses `text`. A tree is good until the next parse.
    #[inline(always)]
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a> {
        match &mut self.0 {
            Of::Technique(watched) => watched.parser.parse(text),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// As [`Parser::parse`], for a technique that may have faults.
    ///
    /// # Errors
    /// It panics. The parser can still be used.
    #[inline]
    pub fn try_parse<'a>(&'a mut self, text: &'a str) -> Result<Verdict<'a>, Panic> {
        match &mut self.0 {
            Of::Technique(watched) => watched.run("parse", text, |parser| parser.parse(text)),
            Of::Pest(parser) => Ok(parser.parse(text)),
        }
    }

    /// Parses the `tokens` of `text`. pest finds its own.
    #[inline(always)]
    pub fn parse_tokens<'a>(&'a mut self, tokens: &[Token], text: &'a str) -> Verdict<'a> {
        match &mut self.0 {
            Of::Technique(watched) => watched.parser.parse_tokens(tokens, text),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// As [`Parser::parse`], and a technique records its steps in `trace`.
    pub fn trace<'a>(&'a mut self, text: &'a str, trace: &mut Trace) -> Verdict<'a> {
        match &mut self.0 {
            Of::Technique(watched) => watched
                .run("trace", text, |parser| parser.trace(text, trace))
                .unwrap_or_else(|panic| panic.resume()),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// A tree for any `text`, with its errors, if this engine can recover.
    ///
    /// # Errors
    /// As [`Parser::try_parse`].
    pub fn recover<'a>(&'a mut self, text: &'a str) -> Result<Option<Recovered<'a>>, Panic> {
        let Of::Technique(watched) = &mut self.0 else { return Ok(None) };
        watched.run("recover", text, |parser| parser.recover(text))
    }

    /// What it costs a technique to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Option<Counts> {
        let Of::Technique(watched) = &mut self.0 else { return None };
        watched
            .run("count", text, |parser| parser.count(text))
            .unwrap_or_else(|panic| panic.resume())
    }
}
