//! Runs each technique on damaged inputs. The three run native tables, so that no code of ours helps them.

use fastrand::Rng;
use prec_bench::workloads::{Style, Writer};
use prec_express::Notation;
use prec_express::check::QUICK;
use prec_inputs::Alphabet;
use prec_oracle::{Engine, Engines, Lowered, Techniques, Verdict};
use prec_syntax::{ErrorKind, Grammar, Span, Symbol};

use crate::results::{Errors, ErrorsOf};

/// `arith` with a sign of its own for negation, since two of the techniques have no table for `arith` itself.
const GRAMMAR: &str = "level = [
  { infix = ['+', '-'] },
  { infix = ['*', '/'] },
  { infix = ['^'], assoc = 'right' },
  { prefix = ['~'] },
  { postfix = ['!'] },
]
";
const INPUTS: usize = 2000;
/// It is a token of no notation.
const JUNK: &str = " \u{1}";

#[derive(PartialEq)]
enum Outcome {
    Accepts,
    Rejects(ErrorKind, Span),
    Abstains,
}

struct Damaged {
    text: String,
    /// Where each token ends.
    ends: Vec<usize>,
    first_impossible: usize,
}

pub fn all(techniques: &Techniques) -> Errors {
    let engines = techniques.on(&Grammar::from_toml(GRAMMAR).expect("the grammar is valid"));
    let inputs = damaged(&engines);
    let techniques =
        engines.techniques().iter().map(|it| behaviour(it, engines.grammar(), &inputs));
    Errors {
        grammar: GRAMMAR.to_owned(),
        inputs: inputs.len() as u64,
        techniques: techniques.collect(),
    }
}

/// The shortest first, so that the first example of anything is a short one.
fn damaged(engines: &Engines) -> Vec<Damaged> {
    let (grammar, mut random) = (engines.grammar(), Rng::with_seed(1));
    let (alphabet, mut parser) = (Alphabet::every_token(grammar), engines.parser(Engine::M2Levels));
    let damage = |valid: &String| {
        let mut symbols: Vec<Symbol> = grammar.tokens(valid).map(|token| token.symbol).collect();
        let (at, other) = (random.usize(..symbols.len() - 1), *random.choice(&alphabet.symbols)?);
        match random.u8(..4) {
            0 => _ = symbols.remove(at + random.usize(..2)),
            1 => symbols.insert(at + random.usize(..3), other),
            2 => symbols[at + random.usize(..2)] = other,
            _ => symbols.swap(at, at + 1),
        }
        let text = alphabet.text(&symbols);
        let Verdict::Rejected(error) = parser.parse(&text) else { return None };
        let ends = grammar.tokens(&text).map(|token| token.span.end as usize).collect();
        Some(Damaged { first_impossible: error.token_index()?, ends, text })
    };
    let valid = Writer::new(grammar, Style::USUAL).short("", 2 * INPUTS).inputs;
    let mut inputs: Vec<Damaged> = valid.iter().filter_map(damage).take(INPUTS).collect();
    inputs.sort_by_key(|input| input.ends.len());
    inputs
}

fn behaviour(technique: &Lowered, grammar: &Grammar, inputs: &[Damaged]) -> ErrorsOf {
    let native = Notation::of_engine(technique.name()).map(|notation| {
        let table =
            notation.find_table(grammar, QUICK).table.expect("each has a table for this grammar");
        (notation.parser)(&table).expect("a table that was checked loads")
    });
    let mut own = technique.parser();
    let mut run = |text: &str| match &native {
        Some(parser) => parser(text)
            .map_or_else(|it| Outcome::Rejects(it.kind(), it.span()), |_| Outcome::Accepts),
        None => match own.try_parse(text) {
            Ok(Verdict::Tree(_)) => Outcome::Accepts,
            Ok(Verdict::Rejected(it)) => Outcome::Rejects(it.kind(), it.span()),
            _ => Outcome::Abstains,
        },
    };
    let mut of = ErrorsOf {
        parser: technique.name().to_owned(),
        is_native: native.is_some(),
        ..ErrorsOf::default()
    };
    for Damaged { text, ends, first_impossible } in inputs {
        match run(text) {
            Outcome::Abstains => of.abstained += 1,
            Outcome::Accepts => {
                of.accepted += 1;
                of.accepted_example.get_or_insert_with(|| text.clone());
            }
            // It has stopped at the first token after which nothing changes its error. That needs no look inside it.
            error => {
                let later = &ends[*first_impossible..];
                let delay = later
                    .iter()
                    .position(|&end| run(&format!("{}{JUNK}", &text[..end])) == error)
                    .unwrap_or(later.len());
                of.rejected += 1;
                of.delays.resize(of.delays.len().max(delay + 1), 0);
                of.delays[delay] += 1;
                of.late_example = of.late_example.or_else(|| (delay > 1).then(|| text.clone()));
            }
        }
    }
    let late: u64 = of.delays.iter().zip(0..).map(|(count, delay)| count * delay).sum();
    of.mean_delay = late as f64 / of.rejected.max(1) as f64;
    of.accepted_share = of.accepted as f64 / (of.accepted + of.rejected).max(1) as f64;
    of
}
