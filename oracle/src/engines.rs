//! One grammar on every engine, behind one interface.

use std::fmt;
use std::sync::OnceLock;

use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Grammar, Grid};

use crate::{Lowered, Parser, Techniques, pest};

/// One of prec's own parsers for shared grammars. [`Engines::techniques`] has those from outside too.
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
    /// prec's own techniques.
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

/// A grammar with each engine's table, which is built when it is first used.
pub struct Engines {
    grammar: Grammar,
    techniques: Vec<Lowered>,
    pest: OnceLock<pest::Table>,
}

impl Engines {
    /// prec's own engines for `grammar`. [`Techniques::on`] gives those with yours.
    pub fn new(grammar: &Grammar) -> Self {
        Techniques::default().on(grammar)
    }

    pub(crate) fn of(grammar: &Grammar, techniques: Vec<Lowered>) -> Self {
        Self { grammar: grammar.clone(), techniques, pest: OnceLock::new() }
    }

    /// The grammar that they share.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The techniques, with prec's own first.
    pub fn techniques(&self) -> &[Lowered] {
        &self.techniques
    }

    /// The same, to [spoil](Lowered::spoil) one.
    pub fn techniques_mut(&mut self) -> impl Iterator<Item = &mut Lowered> {
        self.techniques.iter_mut()
    }

    /// The technique of this name.
    pub fn technique(&self, name: &str) -> Option<&Lowered> {
        self.techniques.iter().find(|technique| technique.name() == name)
    }

    /// A new parser, for one thread.
    pub fn parser(&self, engine: Engine) -> Parser<'_> {
        match self.technique(engine.name()) {
            Some(technique) => technique.parser(),
            None => Parser::of_pest(self.pest.get_or_init(|| pest::Table::new(&self.grammar))),
        }
    }

    /// The table of a technique, laid out for reading.
    pub fn grid(&self, engine: Engine) -> Option<Grid> {
        self.technique(engine.name())?.grid()
    }

    /// The size of a technique's table, in bytes.
    pub fn bytes(&self, engine: Engine) -> Option<usize> {
        self.technique(engine.name())?.bytes()
    }

    /// What the plain version of a technique makes of `text`. pest has none.
    pub fn textbook<'a>(&'a self, engine: Engine, text: &'a str) -> Result<Expr<'a>, Stop> {
        self.technique(engine.name())
            .and_then(|it| it.textbook(text))
            .unwrap_or(Err(Stop::NotCovered))
    }

    /// Puts a fault into a technique's table, as [`Lowered::spoil`] does.
    pub fn spoil(&mut self, engine: Engine) -> Option<String> {
        self.techniques_mut().find(|technique| technique.name() == engine.name())?.spoil()
    }

    /// The PEG with which pest finds the tokens and the brackets.
    pub fn pest_rules(&self) -> String {
        pest::rules(&self.grammar)
    }
}
