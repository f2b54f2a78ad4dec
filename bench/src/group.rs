//! Things that are timed against each other, in alternating rounds.

use std::hint::black_box;

use prec_oracle::{Engines, Lowered, Parser, Verdict};
use prec_syntax::engine::{TokenSource, Window};
use prec_syntax::technique::TokenBuffer;
use prec_syntax::{Grammar, Symbol, Token, Tree};

use crate::fitness::abstentions;
use crate::workloads::Workload;
use crate::{BASELINE, LEXER, PUBLIC_TOKENS, Skipped, Timing, WRONG_TREES, arith};

/// Is shown the tree of each input in turn, or `None` if it was rejected. It takes a reference, because
/// copying a tree that has only just been written stalls the processor, and that would be timed too.
pub type Visit<'v> = &'v mut dyn FnMut(Option<&Tree<'_>>);

/// Parses a list of inputs. It keeps its buffers from one call to the next.
pub type BatchParser<'a> = Box<dyn FnMut(&[String], Visit<'_>) + 'a>;

pub fn batch_parser(mut parser: Parser<'_>) -> BatchParser<'_> {
    Box::new(move |inputs, visit| {
        for input in inputs {
            match &parser.parse(input) {
                Verdict::Tree(tree) => visit(Some(tree)),
                _ => visit(None),
            }
        }
    })
}

/// Finds the tokens of `input` as an engine would, and does nothing with them.
#[inline]
pub fn read_tokens(grammar: &Grammar, input: &str, window: &mut Window) {
    let mut source = grammar.lexicon().source(input, window);
    digest(
        std::iter::repeat_with(|| source.next_token()).take_while(|it| it.symbol != Symbol::END),
    );
}

#[inline(always)]
fn digest(tokens: impl Iterator<Item = Token>) {
    black_box(
        tokens.fold(0, |sum, it| sum ^ it.span.start ^ it.span.end ^ it.symbol.index() as u32),
    );
}

/// Inputs of up to this many tokens leave a parser's buffers small.
const SMALL_TOKENS: u64 = 10_000;

pub(crate) struct Entry<'a> {
    /// All but its times.
    pub timing: Timing,
    /// Goes over the workload once, in the round that it is told.
    pub run: Box<dyn FnMut(usize) + 'a>,
}

#[derive(Default)]
pub struct Group<'a> {
    pub(crate) entries: Vec<Entry<'a>>,
    pub(crate) skipped: Vec<Skipped>,
}

impl<'a> Group<'a> {
    /// Enters what `batch_parser` makes, if it gives the trees and the rejections that `engines` give.
    pub fn parser(
        &mut self,
        workload: &'a Workload,
        name: &str,
        batch_parser: impl Fn() -> BatchParser<'a> + 'a,
        engines: &Engines,
    ) {
        // No technique is its own reference.
        let reference = engines.techniques().iter().find(|technique| technique.name() != name);
        let mut reference = reference.expect("prec has several techniques").parser();
        let (mut inputs, mut same) = (workload.inputs.iter(), 0);
        batch_parser()(&workload.inputs, &mut |tree| {
            same += match (inputs.next().map(|input| reference.parse(input)), tree) {
                (Some(Verdict::Tree(right)), Some(tree)) => usize::from(*tree == right),
                (Some(Verdict::Rejected(_)), None) => 1,
                _ => 0,
            }
        });
        if same != workload.inputs.len() {
            return self.skip(workload, name, WRONG_TREES);
        }
        self.enter_parser(workload, name, batch_parser);
    }

    fn enter_parser(
        &mut self,
        workload: &'a Workload,
        name: &str,
        batch_parser: impl Fn() -> BatchParser<'a> + 'a,
    ) {
        // A parser can stay a quarter slower for as long as it lives, probably through where its small buffers
        // lie. So each round has a new one, and the earlier ones are kept so that it gets other addresses.
        let is_small = workload.tokens <= SMALL_TOKENS * workload.inputs.len() as u64;
        let (mut current, mut earlier) = (batch_parser(), Vec::new());
        self.enter(workload, name, move |round| {
            if is_small && earlier.len() + 1 < round {
                earlier.push(std::mem::replace(&mut current, batch_parser()));
            }
            current(black_box(&workload.inputs), &mut |tree| _ = black_box(tree));
        });
    }

    /// Enters `technique`, if it parses all of `workload` rightly.
    pub fn technique(&mut self, workload: &'a Workload, technique: &'a Lowered, engines: &Engines) {
        if self.admits(workload, technique, engines) {
            self.enter_parser(workload, technique.name(), move || batch_parser(technique.parser()));
        }
    }

    /// Whether `technique` does. If not, it notes why.
    pub fn admits(&mut self, workload: &Workload, technique: &Lowered, engines: &Engines) -> bool {
        match abstentions(technique, workload, engines).as_deref() {
            Ok([]) => return true,
            Ok([(_, class), ..]) => {
                self.skip(workload, technique.name(), &format!("it abstains on {class}"))
            }
            Err(fault) => self.skipped.push(fault.clone()),
        }
        false
    }

    pub fn techniques(&mut self, workload: &'a Workload, engines: &'a Engines) {
        for technique in engines.techniques() {
            self.technique(workload, technique, engines);
        }
    }

    /// Enters the hand-written parser of `arith`.
    pub fn baseline(&mut self, workload: &'a Workload, engines: &Engines) {
        self.parser(workload, BASELINE, || arith::batch_parser(arith::baseline), engines);
    }

    /// Enters the floor: finding the tokens, and nothing else.
    pub fn lexer(&mut self, workload: &'a Workload, engines: &'a Engines) {
        let mut window = Window::default();
        self.add(workload, LEXER, move || {
            for input in black_box(&workload.inputs) {
                read_tokens(engines.grammar(), input, &mut window);
            }
        });
    }

    /// Enters the same, as a technique from outside does it.
    pub fn public_tokens(&mut self, workload: &'a Workload, engines: &'a Engines) {
        let mut buffer = TokenBuffer::default();
        self.add(workload, PUBLIC_TOKENS, move || {
            for input in black_box(&workload.inputs) {
                digest(buffer.read(engines.grammar(), input));
            }
        });
    }

    /// Enters something that goes over `workload` once, and whose results the caller has checked.
    pub fn add(&mut self, workload: &Workload, parser: &str, mut run: impl FnMut() + 'a) {
        self.enter(workload, parser, move |_| run());
    }

    fn enter(&mut self, workload: &Workload, parser: &str, run: impl FnMut(usize) + 'a) {
        let timing = Timing {
            workload: workload.name.clone(),
            parser: parser.to_owned(),
            ns_per_token: 0.0,
            low: 0.0,
            high: 0.0,
            rounds: Vec::new(),
            unit: workload.unit.to_owned(),
            tokens: workload.tokens,
            inputs: workload.inputs.len() as u64,
            bytes: workload.inputs.iter().map(|input| input.len() as u64).sum(),
        };
        self.entries.push(Entry { timing, run: Box::new(run) });
    }

    pub fn skip(&mut self, workload: &Workload, parser: &str, reason: &str) {
        let is_fault = reason == WRONG_TREES;
        let [workload, parser, reason] = [&workload.name, parser, reason].map(str::to_owned);
        self.skipped.push(Skipped { workload, parser, reason, is_fault });
    }

    /// How many timings it will give.
    pub fn size(&self) -> usize {
        self.entries.len()
    }
}
