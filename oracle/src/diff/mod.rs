//! Where two grammars read the same text differently.
//!
//! Grouping is decided wherever an operand stands between two operators, or a prefix operator follows
//! another operator. So pairs of operators show every difference but one: whether a prefix operator
//! is clamped shows only against a third.

mod operators;
mod text;

use std::collections::{BTreeMap, HashMap};

use operators::Shared;
use prec_syntax::{Event, Grammar, Kind, Span, Tree};
use rayon::prelude::*;

use crate::generate::atom_names;
use crate::{Engine, Engines, Parser, Verdict};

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
}

/// Pairs of operators that differ in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The operators that come first in these inputs.
    pub first: Vec<String>,
    /// Those that come second. There are none if one operator alone differs.
    pub second: Vec<String>,
    /// What the left grammar does with them, such as "groups to the right".
    pub left: &'static str,
    /// What the right grammar does.
    pub right: &'static str,
    /// A shortest input for each pair.
    pub differences: Vec<Difference>,
}

/// A text that two grammars read differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text, with one space between tokens.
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

    /// Whether the grammars have the same operators and read them alike.
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty() && self.only_left.is_empty() && self.only_right.is_empty()
    }
}

type Manners = [&'static str; 2];

/// Finds a shortest input for each pair of operators that both grammars have and read differently.
pub fn diff(left: &Grammar, right: &Grammar) -> Diff {
    let (shared, [only_left, only_right]) = operators::compare(left, right);
    let (engines, atoms) = ([left, right].map(Engines::new), atom_names(&[left, right]));
    let new_reader = || Reader {
        parsers: engines.each_ref().map(|engines| engines.parser(Engine::M2Levels)),
        atoms: &atoms,
    };
    let rows: Vec<_> = shared
        .par_iter()
        .map_init(new_reader, |reader, first| reader.row(first, &shared))
        .collect();

    let (mut groups, mut indices) = (Vec::<Group>::new(), HashMap::new());
    for (first, row) in shared.iter().zip(rows) {
        for (manners @ [left, right], found) in row {
            let (seconds, differences): (Vec<_>, Vec<_>) = found.into_iter().unzip();
            let second: Vec<String> =
                seconds.into_iter().flatten().map(|second| second.name()).collect();
            let index = *indices.entry((manners, second.clone())).or_insert(groups.len());
            if index == groups.len() {
                groups.push(Group {
                    first: Vec::new(),
                    second,
                    left,
                    right,
                    differences: Vec::new(),
                });
            }
            groups[index].first.push(first.name());
            groups[index].differences.extend(differences);
        }
    }
    groups.sort_by_key(|group| group.differences.iter().map(|difference| difference.tokens).min());
    Diff { groups, only_left, only_right }
}

/// The engines agree, so any one of them serves to read a text.
struct Reader<'a> {
    parsers: [Parser<'a>; 2],
    atoms: &'a [String],
}

impl Reader<'_> {
    /// The differences in which `first` comes first.
    fn row<'s>(
        &mut self,
        first: &Shared,
        shared: &'s [Shared],
    ) -> BTreeMap<Manners, Vec<(Option<&'s Shared>, Difference)>> {
        let mut row: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut add = |second, (manners, difference)| {
            row.entry(manners).or_default().push((second, difference))
        };
        if let Some(found) = first.lists().iter().find_map(|tokens| self.compare(tokens)) {
            add(None, found);
        }
        for second in shared.iter().filter(|_| first.waits()) {
            let found = self.compare(&operators::in_a_row(&[first, second])).or_else(|| {
                let differs =
                    second.is_clamped_after(first, 0) != second.is_clamped_after(first, 1);
                let witnesses = shared.iter().filter(|third| differs && third.is_first_of_class);
                let mut inputs: Vec<_> =
                    witnesses.map(|third| operators::in_a_row(&[first, second, third])).collect();
                inputs.sort_by_key(Vec::len);
                let (_, difference) = inputs.iter().find_map(|tokens| self.compare(tokens))?;
                let manner = |side| {
                    if second.is_clamped_after(first, side) {
                        "clamps the prefix operator"
                    } else {
                        "does not clamp it"
                    }
                };
                Some(([0, 1].map(manner), difference))
            });
            found.into_iter().for_each(|found| add(Some(second), found));
        }
        row
    }

    /// An empty token stands for an atom.
    fn compare(&mut self, tokens: &[&str]) -> Option<(Manners, Difference)> {
        let mut atoms = self.atoms.iter().cycle();
        let spelt = tokens.iter().map(|&token| {
            if token.is_empty() { atoms.next().map_or("", |atom| atom) } else { token }
        });
        let input = spelt.collect::<Vec<_>>().join(" ");
        let trees = self.parsers.each_mut().map(|parser| match parser.parse(&input) {
            Verdict::Tree(tree) => Some(tree),
            _ => None,
        });
        if trees.iter().flatten().count() != 1 && outline(trees[0]).eq(outline(trees[1])) {
            return None;
        }
        let [left, right] = trees.map(|tree| tree.map(|tree| tree.parenthesised().to_string()));
        Some((trees.map(manner), Difference { input, tokens: tokens.len(), left, right }))
    }
}

/// Over one text, the kinds and spans say all there is, however the grammars spell their operators.
fn outline(tree: Option<Tree<'_>>) -> impl Iterator<Item = (Kind, Span)> {
    tree.into_iter().flat_map(Tree::walk).filter_map(|event| match event {
        Event::Enter(node) => Some((node.kind(), node.span())),
        Event::Leave(_) => None,
    })
}

fn manner(tree: Option<Tree<'_>>) -> &'static str {
    let Some(root) = tree.map(Tree::root) else { return "rejects it" };
    let nested = root.args().position(|arg| arg.kind() != Kind::Leaf);
    match (root.kind(), nested) {
        (Kind::Chain, _) => "makes a chain",
        (Kind::Infix, None) => "reads an infix operator",
        (Kind::Postfix, None) => "reads a postfix operator",
        (_, None) => "accepts it",
        (kind, Some(0)) if kind != Kind::Prefix => "groups to the left",
        _ => "groups to the right",
    }
}
