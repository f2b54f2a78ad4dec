//! Random inputs, as proptest strategies.

use std::ops::Range;
use std::sync::Arc;

use m2_levels::{Parser, Table};
use prec_inputs::{Alphabet, walk};
use prec_syntax::host::Engine;
use prec_syntax::{Grammar, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::atoms::examples;
use super::shrinking::Shrinking;

/// If none of so many well-formed texts is valid, an atom stands in.
const CANDIDATES: usize = 8;
const ODD_ATOMS: &[&str] =
    &["12", "1.5", "2e-3", "7E+1", "x_1", "_", "é", "名前", "\"a b\"", r#""\"+(""#, "nota", "inn"];
const GAPS: &[&str] = &[" ", " ", " ", "", "", "  ", "\t", "\n", "\u{a0}"];
/// Text that is no token of most grammars.
const JUNK: &[&str] = &["$", "\"open", "−", "1."];

/// How tokens are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Short names, one space apart: what any language's lexer reads as we do.
    Plain,
    /// Every kind of atom and of white space.
    Varied,
}

/// Which inputs to generate. By default most have up to a dozen tokens and some about 50, with every kind of atom and
/// white space. One that fails a test shrinks, to plain names one space apart if it still fails so.
///
/// ```
/// use prec_strategies::InputOptions;
/// use prec_strategies::syntax::{GrammarBuilder, LevelBuilder};
///
/// let grammar = GrammarBuilder::new().level(LevelBuilder::new().infix(["+"])).build().unwrap();
/// let inputs = InputOptions::default().most_tokens(9).plain().well_formed(&grammar);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct InputOptions {
    style: Style,
    most_tokens: usize,
}

impl Default for InputOptions {
    fn default() -> Self {
        Self { style: Style::Varied, most_tokens: usize::MAX }
    }
}

impl InputOptions {
    /// Only short names, one space apart, which any language's lexer reads as prec's does.
    #[must_use]
    pub fn plain(self) -> Self {
        Self { style: Style::Plain, ..self }
    }

    /// At most this many tokens before any damage, but at least one.
    #[must_use]
    pub fn most_tokens(self, most_tokens: usize) -> Self {
        Self { most_tokens, ..self }
    }

    /// As [`well_formed`]. It shrinks to texts that are well-formed too.
    pub fn well_formed(self, grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
        Shrinking::new(texts(grammar, self, 0..1), grammar, true)
    }

    /// As [`damaged`]. It shrinks to any text.
    pub fn damaged(self, grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
        Shrinking::new(texts(grammar, self, 1..3), grammar, false)
    }
}

/// A text in which operands and operators take turns and brackets match. It is valid, unless its
/// levels refuse it or two of its tokens run together.
pub fn well_formed(grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
    InputOptions::default().well_formed(grammar)
}

/// A text that `prec parse --strict` accepts: it has a tree, and keeps the grammar's `[[operand]]` rules.
pub fn strictly_valid(grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
    let (table, atom) =
        (Table::lower(grammar), Alphabet::every_token(grammar).text(&[Symbol::ATOM]));
    // A filter would make proptest give up on a grammar that refuses most texts.
    vec(well_formed(grammar), CANDIDATES).prop_map(move |candidates| {
        let mut parser = Parser::new(&table);
        let is_valid = |text: &String| {
            parser.parse(text).is_ok_and(|tree| table.grammar().check_operands(tree).is_ok())
        };
        candidates.into_iter().find(is_valid).unwrap_or_else(|| atom.clone())
    })
}

/// A well-formed text after one or two tokens were dropped, added, replaced or swapped.
pub fn damaged(grammar: &Grammar) -> impl Strategy<Value = String> + use<> {
    InputOptions::default().damaged(grammar)
}

/// Two well-formed texts for each damaged one.
pub fn mixed(grammar: &Grammar, style: Style) -> impl Strategy<Value = String> + use<> {
    let options = InputOptions { style, ..InputOptions::default() };
    prop_oneof![2 => options.well_formed(grammar), 1 => options.damaged(grammar)]
}

/// The values of `strategy`. They depend only on `seed` and on which of its `streams` is asked for.
pub fn sample<S: Strategy>(strategy: S, seed: u64, stream: u64) -> impl Iterator<Item = S::Value> {
    let key = [seed, stream, 0, 0].map(u64::to_le_bytes);
    let rng = TestRng::from_seed(RngAlgorithm::ChaCha, key.as_flattened());
    let mut runner = TestRunner::new_with_rng(Config::default(), rng);
    std::iter::from_fn(move || strategy.new_tree(&mut runner).ok().map(|tree| tree.current()))
}

fn texts(
    grammar: &Grammar,
    InputOptions { style, most_tokens }: InputOptions,
    faults: Range<usize>,
) -> impl Strategy<Value = String> + use<> {
    let alphabet = Arc::new(Alphabet::every_token(grammar));
    let own = match style {
        Style::Plain => Default::default(),
        Style::Varied => {
            [&["numbers", "strings", "names"][..], &["comments"]].map(|it| examples(grammar, it))
        }
    };
    let choices = prop_oneof![3 => vec(any::<u32>(), 1..12), 1 => vec(any::<u32>(), 12..40)];
    (choices, vec(any::<[u16; 3]>(), faults)).prop_map(move |(choices, faults)| {
        let mut walks = (0..=choices.len()).rev().map(|used| chosen(&alphabet, &choices[..used]));
        let mut symbols = walks.find(|it| it.len() <= most_tokens).unwrap_or(vec![Symbol::ATOM]);
        faults.into_iter().for_each(|fault| damage(&alphabet, &mut symbols, fault));
        match style {
            Style::Plain => alphabet.text(&symbols),
            Style::Varied => varied(&alphabet, &own, &symbols, &choices),
        }
    })
}

fn pick<T: Copy>(items: &[T], choice: u32) -> T {
    items[choice as usize % items.len()]
}

/// Each choice adds one token that can come next. The shortest way out ends the input.
fn chosen(alphabet: &Alphabet, choices: &[u32]) -> Vec<Symbol> {
    let grammar = &alphabet.grammar;
    walk(grammar, |frontier, written| {
        let (choice, can_follow) =
            (*choices.get(written)?, |it: &Symbol| frontier.role(grammar, *it).is_some());
        // Left to chance, atoms and closers would be as rare as any one operator.
        let favourite = match (choice % 8, frontier.way_out(grammar)) {
            (..5, atom @ Some(Symbol::ATOM)) => atom,
            (..2, closer) => closer,
            (2, _) => (frontier.hole(grammar).map(|hole| hole.again))
                .filter(|it| *it != Symbol::NONE && can_follow(it)),
            (3 | 4, _) => frontier.dangling_token(grammar),
            _ => None,
        };
        favourite.or_else(|| {
            let options: Vec<Symbol> =
                alphabet.symbols.iter().copied().filter(can_follow).collect();
            (!options.is_empty()).then(|| pick(&options, choice / 8))
        })
    })
}

fn damage(alphabet: &Alphabet, symbols: &mut Vec<Symbol>, [how, place, which]: [u16; 3]) {
    let (at, other) = (usize::from(place) % symbols.len(), pick(&alphabet.symbols, which.into()));
    match how % 4 {
        0 if symbols.len() > 1 => drop(symbols.remove(at)),
        1 if at > 0 => symbols.swap(at - 1, at),
        2 => symbols[at] = other,
        _ => symbols.insert(usize::from(place) % (symbols.len() + 1), other),
    }
}

/// The high bits of the choices, which [`chosen`] hardly uses, pick the atoms and the gaps.
fn varied(
    alphabet: &Alphabet,
    [own_atoms, comments]: &[Vec<String>; 2],
    symbols: &[Symbol],
    choices: &[u32],
) -> String {
    let (mut text, mut atoms) = (String::new(), 0);
    for (&symbol, choice) in symbols.iter().zip(choices.iter().cycle()) {
        let mut token = String::new();
        match (symbol, choice >> 24) {
            (_, 255) => token.push_str(pick(JUNK, choice >> 20)),
            (Symbol::ATOM, 128..232) if !own_atoms.is_empty() => {
                token.push_str(&own_atoms[(choice >> 12) as usize % own_atoms.len()]);
            }
            (Symbol::ATOM, 128..) => token.push_str(pick(ODD_ATOMS, choice >> 20)),
            _ => alphabet.write(symbol, &mut atoms, &mut token),
        }
        if alphabet.grammar.token_keys().ignore_case && choice >> 28 == 1 {
            token.make_ascii_uppercase();
        } else if !comments.is_empty() && choice >> 28 == 2 {
            token = format!("{}\n{token}", comments[(choice >> 12) as usize % comments.len()]);
        }
        let is_word = unicode_ident::is_xid_continue;
        match pick(GAPS, (choice >> 16) & 0xff) {
            "" if text.ends_with(is_word) && token.starts_with(is_word) => text.push(' '),
            gap => text.push_str(gap),
        }
        text.push_str(token.trim_end());
    }
    text
}
