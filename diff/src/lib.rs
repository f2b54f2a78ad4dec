//! Where two grammars read the same text differently. `prec-oracle` offers the same items.
//!
//! ```
//! use prec_syntax::Grammar;
//!
//! let [python, c] = ["python", "c"].map(|name| Grammar::builtin(name).unwrap());
//! let diff = prec_diff::diff(&python, &c);
//! assert!(diff.differences().iter().any(|it| it.input == "a & b == c"));
//! ```
//!
//! A difference is of one of two sorts, and each has its own search:
//!
//! ```text
//! do the grammars take each token for the same thing?
//!   │
//!   ├─ yes   a & b == c     (a & b) == c  or  a & (b == c)     pairs.rs tries each two operators
//!   │
//!   └─ no    a ++ b         a + (+ b)     or  a ++ b           divergences.rs follows both grammars
//!                                                              through texts made of chunks.rs,
//!                                                              with the states of product.rs
//! ```
//!
//! Both only propose texts. `sides.rs` parses each with both grammars, so every difference that is reported is real.

mod chunks;
mod divergences;
mod inputs;
mod pairs;
mod product;
mod sides;
mod text;

use std::collections::HashMap;

use divergences::Outcome;
pub use inputs::DiffInputs;
use inputs::{Input, Source};
use pairs::{Found, Pairs};
use prec_syntax::Grammar;
use rayon::prelude::*;
use sides::{Manners, Sides};

/// Where two grammars differ. [`Diff::summary`] words it for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The differences, gathered by what the operators have in common.
    pub groups: Vec<Group>,
    /// The operators that only the left grammar has, such as "infix **".
    pub only_left: Vec<String>,
    /// The operators that only the right grammar has.
    pub only_right: Vec<String>,
    /// The tokens that the grammars read differently, and for which the search neither found a text that both
    /// accept nor ruled one out. It takes brackets that they match differently.
    pub unsettled: Vec<String>,
    /// What the files say differently, and a diff does not look into: keys of `[tokens]` such as "numbers", and
    /// `"[[operand]]"`. These can make a text valid in only one grammar.
    pub not_compared: Vec<&'static str>,
}

/// Pairs of operators that differ in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The operators that come first in these inputs.
    pub first: Vec<String>,
    /// Those that come second. There are none if they take one token for different things.
    pub second: Vec<String>,
    /// What the left grammar does with them, such as "groups to the right".
    pub left: &'static str,
    /// What the right grammar does.
    pub right: &'static str,
    /// A shortest input for each pair.
    pub differences: Vec<Difference>,
    /// How many pairs there are.
    pub pairs: usize,
}

/// A text that two grammars read differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text, with one space between tokens, unless the grammars cut those differently.
    pub input: String,
    /// How many tokens it has.
    pub tokens: usize,
    /// The left grammar's reading, in parentheses, unless it rejects the text.
    pub left: Option<String>,
    /// The right grammar's.
    pub right: Option<String>,
}

impl Diff {
    /// Every difference, shortest first.
    pub fn differences(&self) -> Vec<&Difference> {
        let mut all: Vec<&Difference> =
            self.groups.iter().flat_map(|group| &group.differences).collect();
        all.sort_by_key(|difference| difference.tokens);
        all
    }

    /// Whether the grammars have the same operators and read them alike. See also [`Diff::not_compared`].
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
            && self.only_left.is_empty()
            && self.only_right.is_empty()
            && self.unsettled.is_empty()
    }
}

/// Finds a shortest input for each pair of operators that both grammars have and group differently, and for
/// each token that they take for different things.
///
/// A difference is a text that both accept with different trees, or one that only one accepts, with operators that
/// both have. Atoms and comments are not compared.
pub fn diff(left: &Grammar, right: &Grammar) -> Diff {
    search(&Sides::new(left, right), usize::MAX).0
}

/// As [`diff`], but each group keeps only the inputs that [`Diff::summary`] shows. Two large grammars can differ on
/// millions of pairs.
pub fn brief_diff(left: &Grammar, right: &Grammar) -> Diff {
    search(&Sides::new(left, right), text::MOST_SHOWN).0
}

/// The diff, with at `most` so many differences in a group, and group by group a note of every input.
fn search(sides: &Sides, most: usize) -> (Diff, Vec<Vec<Input>>) {
    let pairs = Pairs::new(sides);
    let rows = (0..sides.common.len()).into_par_iter();
    let rows: Vec<_> =
        rows.map_init(|| sides.reader(), |reader, first| pairs.row(first, most, reader)).collect();

    let (mut groups, mut indices, mut unsettled) =
        (Vec::<(Group, Vec<Input>)>::new(), HashMap::new(), Vec::new());
    let mut add = |first: String,
                   manners @ [left, right]: Manners,
                   found: Found,
                   inputs: Vec<Input>| {
        let index = *indices.entry((manners, found.seconds.clone())).or_insert(groups.len());
        if index == groups.len() {
            let second = found.seconds.iter().map(|&second| pairs.name(second as usize)).collect();
            let group =
                Group { first: Vec::new(), second, left, right, differences: Vec::new(), pairs: 0 };
            groups.push((group, Vec::new()));
        }
        let (group, all_inputs) = &mut groups[index];
        group.first.push(first);
        group.pairs += inputs.len();
        group
            .differences
            .extend(found.differences.into_iter().take(most - group.differences.len()));
        all_inputs.extend(inputs);
    };
    for (first, row) in rows.into_iter().enumerate() {
        unsettled.extend(row.is_cut_short.then(|| pairs.name(first)));
        for (manners, found) in row.found {
            let input =
                |(&second, &tokens)| Input { tokens, source: Source::Pair([first as u32, second]) };
            let inputs = found.seconds.iter().zip(&found.tokens).map(input).collect();
            add(pairs.name(first), manners, found, inputs);
        }
    }
    for (token, outcome) in divergences::search(sides) {
        match outcome {
            Outcome::Found(manners, difference) => {
                let source = Source::Divergence(difference.input.clone().into());
                let inputs = vec![Input { tokens: difference.tokens as u32, source }];
                add(
                    token,
                    manners,
                    Found { differences: vec![difference], ..Found::default() },
                    inputs,
                );
            }
            Outcome::Unsettled => unsettled.push(token),
            Outcome::None => {}
        }
    }
    groups.sort_by_cached_key(|(_, inputs)| inputs.iter().map(|input| input.tokens).min());
    let (groups, inputs) = groups.into_iter().unzip();
    let ([only_left, only_right], not_compared) =
        ([0, 1].map(|side| sides.only(side)), sides.not_compared.clone());
    (Diff { groups, only_left, only_right, unsettled, not_compared }, inputs)
}
