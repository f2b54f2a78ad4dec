//! Which passes to make, and how far each can reach.

use std::ops::RangeInclusive;

use super::exhaustive::count_well_formed;
use super::{Check, Error, Pass};
use prec_inputs::Alphabet;

const MOST_STRINGS: u128 = 100_000_000_000;
/// A few seconds' worth.
const USUAL_STRINGS: u128 = 12_000_000;
/// A well-formed input costs about this many strings, because pest and the checker judge it too.
const WELL_FORMED_COST: u128 = 200;
/// Even a grammar of one operator runs out of budget before this length.
const LONGEST: usize = 30;

pub enum Source {
    Strings(Alphabet, RangeInclusive<usize>),
    WellFormed(Alphabet, RangeInclusive<usize>),
    Random,
    Given,
}

pub struct Plan(pub Vec<(Pass, Source)>);

impl Plan {
    pub fn new(check: &Check<'_>) -> Result<Self, Error> {
        let grammar = check.engines.grammar();
        let (tokens, classes) = (Alphabet::every_token(grammar), Alphabet::one_per_class(grammar));
        let longest = |alphabet: &Alphabet, budget| {
            (0..=LONGEST).take_while(|&len| alphabet.strings(len) <= budget).last().unwrap_or(0)
        };
        let mut reached = check.max_tokens.unwrap_or_else(|| longest(&tokens, USUAL_STRINGS));
        let size = tokens.strings(reached);
        if size > MOST_STRINGS {
            let (base, most) = (tokens.symbols.len(), longest(&tokens, MOST_STRINGS));
            let about = reached as f64 * (base as f64).log10();
            return Err(Error::new(format!(
                "strings of up to {reached} tokens, each one of {base}, are about 10^{about:.0} \
                 inputs, and the limit is 10^11; this grammar allows up to {most} tokens"
            )));
        }
        let pass = |name, inputs: u128, alphabet: &Alphabet, len| Pass {
            alphabet: Some(alphabet.symbols.len()),
            max_tokens: Some(len),
            ..Pass::new(name, inputs as u64)
        };
        let mut passes = vec![(
            pass(Pass::EVERY_TOKEN, size, &tokens, reached),
            Source::Strings(tokens, 0..=reached),
        )];

        let budget =
            if check.max_tokens.is_some() { size.min(USUAL_STRINGS) } else { USUAL_STRINGS };
        let budget = if check.reaches_further { 2 * budget } else { 0 };
        let len = longest(&classes, budget);
        if len > reached {
            let size = classes.strings(len) - classes.strings(reached);
            let source = Source::Strings(classes.clone(), reached + 1..=len);
            passes.push((pass(Pass::ONE_PER_CLASS, size, &classes, len), source));
            reached = len;
        }
        let (mut size, mut len) = (0, reached);
        while budget > 0 && len < LONGEST {
            match size + count_well_formed(&classes, len + 1) {
                more if more * WELL_FORMED_COST > budget => break,
                more => (size, len) = (more, len + 1),
            }
        }
        if size > 0 {
            let pass = pass(Pass::WELL_FORMED, size, &classes, len);
            passes.push((pass, Source::WellFormed(classes, reached + 1..=len)));
        }
        if check.random as u128 > MOST_STRINGS {
            return Err(Error::new("the limit is 10^11 random inputs".to_owned()));
        }
        if check.random > 0 {
            passes.push((Pass::new(Pass::RANDOM, check.random as u64), Source::Random));
        }
        if !check.given.is_empty() {
            passes.insert(0, (Pass::new(Pass::GIVEN, check.given.len() as u64), Source::Given));
        }
        Ok(Self(passes))
    }
}
