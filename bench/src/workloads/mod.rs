//! The inputs that are timed. They are the same in every run.

mod writer;

use std::collections::HashSet;

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::Grammar;
pub use writer::{Style, Writer};

#[derive(Clone, Debug)]
pub struct Workload {
    pub name: String,
    pub inputs: Vec<String>,
    /// How many of `unit` there are in all the inputs.
    pub tokens: u64,
    pub unit: &'static str,
}

impl Workload {
    pub fn new(name: &str, inputs: Vec<String>, count_tokens: impl Fn(&str) -> usize) -> Self {
        let tokens = inputs.iter().map(|input| count_tokens(input) as u64).sum();
        Self { name: name.to_owned(), inputs, tokens, unit: "token" }
    }

    pub fn of(name: &str, inputs: Vec<String>, grammar: &Grammar) -> Self {
        Self::new(name, inputs, |input| grammar.tokens(input).count())
    }

    /// Work that is not counted in tokens.
    pub fn counted(name: &str, count: u64, unit: &'static str) -> Self {
        Self { name: name.to_owned(), inputs: Vec::new(), tokens: count, unit }
    }
}

/// In an odd grammar, operators that stand side by side can run into another. Such texts are dropped.
const TRIES: usize = 4;

impl Writer {
    /// `count` distinct expressions of 5 to 25 tokens.
    pub fn short(&mut self, name: &str, count: usize) -> Workload {
        self.valid(name, count, |writer| {
            let tokens = writer.random.usize(5..=25);
            Some(writer.expression(tokens))
                .filter(|text| (5..=25).contains(&writer.grammar.tokens(text).count()))
        })
    }

    /// One expression of about `bytes` bytes.
    pub fn long(&mut self, name: &str, bytes: usize) -> Workload {
        let sample = self.expression(10_000);
        let tokens = bytes * self.grammar.tokens(&sample).count() / sample.len();
        self.sized(name, tokens, 1)
    }

    /// `count` distinct expressions of about `tokens` tokens.
    pub fn sized(&mut self, name: &str, tokens: usize, count: usize) -> Workload {
        self.valid(name, count, |writer| Some(writer.expression(tokens)))
    }

    /// As [`Writer::short`], with one token of each dropped or doubled so that it is rejected.
    pub fn invalid(&mut self, name: &str, count: usize) -> Workload {
        let (Workload { inputs, .. }, engines) =
            (self.short(name, count), Engines::new(&self.grammar));
        let mut parser = engines.parser(Engine::M2Levels);
        let damage = |input: &String| {
            let token = self.random.choice(self.grammar.tokens(input).collect::<Vec<_>>())?.span;
            let (before, after) = (&input[..token.start as usize], &input[token.end as usize..]);
            let damaged =
                [format!("{before}{after}"), format!("{before}{0} {0}{after}", token.text(input))];
            damaged.into_iter().find(|text| matches!(parser.parse(text), Verdict::Rejected(_)))
        };
        Workload::of(name, inputs.iter().filter_map(damage).collect(), &self.grammar)
    }

    fn valid(
        &mut self,
        name: &str,
        count: usize,
        mut write: impl FnMut(&mut Self) -> Option<String>,
    ) -> Workload {
        let engines = Engines::new(&self.grammar);
        let (mut parser, mut seen) = (engines.parser(Engine::M2Levels), HashSet::new());
        let mut inputs: Vec<String> = (0..TRIES * count)
            .filter_map(|_| write(self))
            .filter(|text| {
                matches!(parser.parse(text), Verdict::Tree(_)) && seen.insert(text.clone())
            })
            .take(count)
            .collect();
        if inputs.is_empty() {
            inputs.push("1".to_owned());
        }
        // The copies lie side by side in memory, as the lines of a file would.
        Workload::of(
            name,
            inputs.iter().map(|input| input.as_str().to_owned()).collect(),
            &self.grammar,
        )
    }
}
