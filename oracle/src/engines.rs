//! One grammar on every engine, behind one interface.

use std::fmt;
use std::sync::OnceLock;

use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Counts, Grammar, Grid, ParseError, Token, Trace, Tree};

use crate::pest;

/// A parser for shared grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Pairwise reduction over a binding matrix.
    BundaGerth,
    /// Shift and reduce over an action matrix.
    KPrecedence,
    /// Three numbers for each token, and a current level.
    M2Levels,
    /// pest's `PrattParser`, as an outside opinion. It has no table, trace or counts to show.
    Pest,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::BundaGerth, Self::KPrecedence, Self::M2Levels, Self::Pest];
    /// The techniques under comparison.
    pub const TECHNIQUES: &[Self] = &[Self::BundaGerth, Self::KPrecedence, Self::M2Levels];

    /// Its name on the command line and in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::BundaGerth => "bunda-gerth",
            Self::KPrecedence => "k-precedence",
            Self::M2Levels => "m2-levels",
            Self::Pest => "pest",
        }
    }

    /// The name of its plain version, in results.
    pub fn textbook_name(self) -> String {
        format!("{self}, textbook")
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a parser makes of an input. Equal verdicts have the same spans, or the same fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<'a> {
    /// It accepts the input.
    Tree(Tree<'a>),
    /// It rejects the input.
    Rejected(ParseError),
    /// It has no opinion on an input of this class.
    Abstained(&'static str),
}

impl<'a> From<Result<Tree<'a>, ParseError>> for Verdict<'a> {
    #[inline]
    fn from(result: Result<Tree<'a>, ParseError>) -> Self {
        result.map_or_else(Self::Rejected, Self::Tree)
    }
}

/// A grammar with each engine's table, which is built when it is first used.
pub struct Engines {
    grammar: Grammar,
    pub(crate) bunda_gerth: OnceLock<bunda_gerth::Table>,
    pub(crate) k_precedence: OnceLock<k_precedence::Table>,
    pub(crate) m2_levels: OnceLock<m2_levels::Table>,
    pest: OnceLock<pest::Table>,
}

impl Engines {
    /// The engines of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            grammar: grammar.clone(),
            bunda_gerth: OnceLock::new(),
            k_precedence: OnceLock::new(),
            m2_levels: OnceLock::new(),
            pest: OnceLock::new(),
        }
    }

    /// The grammar that they share.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// A new parser, for one thread.
    pub fn parser(&self, engine: Engine) -> Parser<'_> {
        Parser(match engine {
            Engine::BundaGerth => Of::BundaGerth(bunda_gerth::Parser::new(self.bunda_gerth())),
            Engine::KPrecedence => Of::KPrecedence(k_precedence::Parser::new(self.k_precedence())),
            Engine::M2Levels => Of::M2Levels(m2_levels::Parser::new(self.m2_levels())),
            Engine::Pest => Of::Pest(pest::Parser::new(
                self.pest.get_or_init(|| pest::Table::new(&self.grammar)),
            )),
        })
    }

    /// The table of a technique, laid out for reading.
    pub fn grid(&self, engine: Engine) -> Option<Grid> {
        match engine {
            Engine::BundaGerth => Some(self.bunda_gerth().grid()),
            Engine::KPrecedence => Some(self.k_precedence().grid()),
            Engine::M2Levels => Some(self.m2_levels().grid()),
            Engine::Pest => None,
        }
    }

    /// The size of a technique's table, in bytes.
    pub fn bytes(&self, engine: Engine) -> Option<usize> {
        match engine {
            Engine::BundaGerth => Some(self.bunda_gerth().bytes()),
            Engine::KPrecedence => Some(self.k_precedence().bytes()),
            Engine::M2Levels => Some(self.m2_levels().bytes()),
            Engine::Pest => None,
        }
    }

    /// What the plain version of a technique makes of `text`. pest has none.
    pub fn textbook<'a>(&'a self, engine: Engine, text: &'a str) -> Result<Expr<'a>, Stop> {
        match engine {
            Engine::BundaGerth => bunda_gerth::textbook::parse(self.bunda_gerth(), text),
            Engine::KPrecedence => k_precedence::textbook::parse(self.k_precedence(), text),
            Engine::M2Levels => m2_levels::textbook::parse(self.m2_levels(), text),
            Engine::Pest => Err(Stop::NotCovered),
        }
    }

    /// The PEG with which pest finds the tokens and the brackets.
    pub fn pest_rules(&self) -> String {
        pest::rules(&self.grammar)
    }

    fn bunda_gerth(&self) -> &bunda_gerth::Table {
        self.bunda_gerth.get_or_init(|| bunda_gerth::Table::lower(&self.grammar))
    }

    fn k_precedence(&self) -> &k_precedence::Table {
        self.k_precedence.get_or_init(|| k_precedence::Table::lower(&self.grammar))
    }

    fn m2_levels(&self) -> &m2_levels::Table {
        self.m2_levels.get_or_init(|| m2_levels::Table::lower(&self.grammar))
    }
}

/// The parser of any [`Engine`].
pub struct Parser<'t>(Of<'t>);

enum Of<'t> {
    BundaGerth(bunda_gerth::Parser<'t>),
    KPrecedence(k_precedence::Parser<'t>),
    M2Levels(m2_levels::Parser<'t>),
    Pest(pest::Parser<'t>),
}

impl Parser<'_> {
    /// Parses `text`. A tree is good until the next parse.
    #[inline(always)]
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a> {
        match &mut self.0 {
            Of::BundaGerth(parser) => parser.parse(text).into(),
            Of::KPrecedence(parser) => parser.parse(text).into(),
            Of::M2Levels(parser) => parser.parse(text).into(),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// Parses the `tokens` of `text`. pest finds its own.
    #[inline(always)]
    pub fn parse_tokens<'a>(&'a mut self, tokens: &[Token], text: &'a str) -> Verdict<'a> {
        match &mut self.0 {
            Of::BundaGerth(parser) => parser.parse_tokens(tokens, text).into(),
            Of::KPrecedence(parser) => parser.parse_tokens(tokens, text).into(),
            Of::M2Levels(parser) => parser.parse_tokens(tokens, text).into(),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// As [`Parser::parse`], and a technique records its steps in `trace`.
    pub fn trace<'a>(&'a mut self, text: &'a str, trace: &mut Trace) -> Verdict<'a> {
        match &mut self.0 {
            Of::BundaGerth(parser) => parser.trace(text, trace).into(),
            Of::KPrecedence(parser) => parser.trace(text, trace).into(),
            Of::M2Levels(parser) => parser.trace(text, trace).into(),
            Of::Pest(parser) => parser.parse(text),
        }
    }

    /// What it costs a technique to parse `text`, or to reject it.
    pub fn count(&mut self, text: &str) -> Option<Counts> {
        match &mut self.0 {
            Of::BundaGerth(parser) => Some(parser.count(text)),
            Of::KPrecedence(parser) => Some(parser.count(text)),
            Of::M2Levels(parser) => Some(parser.count(text)),
            Of::Pest(_) => None,
        }
    }
}
