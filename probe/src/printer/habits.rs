//! What a printer may change: an operator's spelling, and the nesting of a flat run.

use std::collections::{HashMap, HashSet};

use prec_syntax::Kind;

use super::meaning::{pieces, renamed, squashed};
use super::trees::{Edge, Place, Shape};
use crate::Error;
use crate::contrast::Effort;
use crate::grouping::{Grouping, question};
use crate::layout::Layout;
use crate::notation::{ATOM, Notation};
use crate::standard::Standard;
use crate::subject::Subject;
use crate::table::nodes;

/// Each pair is one operator, unless both are infix and on two levels. In SQL, `||` is not `or`.
const SYNONYMS: [[&str; 2]; 10] = [
    ["!=", "<>"],
    ["==", "="],
    ["&&", "and"],
    ["||", "or"],
    ["%", "mod"],
    ["^", "**"],
    ["!", "not"],
    ["::", "cast as"],
    ["isnull", "is null"],
    ["notnull", "is not null"],
];
/// `a + ( b - c )` is a run, but `a - ( b + c )` never is.
const INVERSES: [&str; 6] = ["-", "/", "%", "//", "div", "mod"];
/// A tree with more parentheses in runs is tried only without the first few, and without all.
const MOST_COMBINED: usize = 5;

/// Which of `pairs` the standard groups in one way whichever comes first.
fn share_a_level(
    standard: &mut Standard<'_>,
    notation: &Notation,
    pairs: &[[usize; 2]],
) -> Result<Vec<bool>, Error> {
    let layouts: Vec<Layout> = pairs
        .iter()
        .flat_map(|&[a, b]| [[a, b], [b, a]])
        .filter_map(|it| Layout::row(notation, &it))
        .collect();
    let questions: Vec<_> =
        layouts.iter().map(|it| question(notation, it, Effort::GLANCE, |_| true)).collect();
    let replies = standard.contrast(&questions, "Operators")?;
    let reading = |(layout, reply)| Grouping { layout, reply, is_exact: true }.parses(notation);
    let readings: HashMap<_, _> = layouts
        .iter()
        .map(|it| &*it.operators)
        .zip(layouts.iter().zip(replies).map(reading))
        .collect();
    Ok(pairs.iter().map(|&[a, b]| readings.get(&[a, b][..]) == readings.get(&[b, a][..])).collect())
}

/// The edges whose parentheses only nest a run.
pub struct Runs(HashSet<Edge>);

impl Runs {
    pub fn new(
        printer: &Subject<'_>,
        standard: &mut Standard<'_>,
        notation: &Notation,
    ) -> Result<Self, Error> {
        let binary =
            || (0..notation.operators.len()).filter(|&it| notation.operators[it].is_binary());
        let mut pairs: Vec<[usize; 2]> =
            binary().flat_map(|a| binary().map(move |b| [a, b])).collect();
        // An evaluator says by itself which regrouping is harmless.
        pairs.retain(|pair| {
            !standard.gives_values() && printer.probe.may_flatten(pair.map(|it| notation.name(it)))
        });
        let mut edges = HashSet::new();
        for (&[parent, child], _) in
            pairs.iter().zip(share_a_level(standard, notation, &pairs)?).filter(|it| it.1)
        {
            let is_inverse =
                INVERSES.iter().any(|it| it.eq_ignore_ascii_case(&notation.name(parent)));
            edges.insert(Edge { parent, place: Place::Left, child });
            edges.extend((!is_inverse).then_some(Edge { parent, place: Place::Right, child }));
        }
        Ok(Self(edges))
    }

    /// The other templates that the printer may give for `shape`.
    pub fn regroupings(&self, shape: &Shape) -> Vec<String> {
        let own: Vec<usize> =
            (0..shape.edges.len()).filter(|&at| self.0.contains(&shape.edges[at].0)).collect();
        let subset = |bits: usize| {
            shape.without(own.iter().enumerate().filter(|it| bits >> it.0 & 1 == 1).map(|it| *it.1))
        };
        let all = (own.len() > MOST_COMBINED).then(|| shape.without(own.clone()));
        (1..1 << own.len().min(MOST_COMBINED)).map(subset).chain(all).collect()
    }
}

/// Whether `text` is the lone `operator` in another spelling, as `mod(a, b)` is `a % b`. It must have the same
/// operands in the same order, and must not be some other operation of the table.
pub fn is_respelling(
    printer: &Subject<'_>,
    standard: &mut Standard<'_>,
    notation: &Notation,
    operator: usize,
    text: &str,
) -> Result<bool, Error> {
    let (alone, text) = (notation.operators[operator].alone(), text.to_lowercase());
    let atoms: Vec<String> =
        printer.atoms_of(0).take(alone.matches(ATOM).count()).map(str::to_lowercase).collect();
    let template = renamed(&text, &atoms.iter().map(|it| (&**it, ATOM)).collect());
    let tokens = |template: &str| -> Vec<String> {
        let bare = template.to_lowercase().replace(ATOM, " ").replace(['(', ')'], " ");
        let mut tokens: Vec<String> =
            pieces(&bare).map(squashed).filter(|it| !it.is_empty()).collect();
        tokens.sort_unstable();
        tokens
    };
    let (own, new) = (tokens(&alone), tokens(&template));
    if new.is_empty()
        || !pieces(&text).filter(|piece| atoms.iter().any(|it| it == piece)).eq(&atoms)
    {
        return Ok(false);
    } else if own == new {
        // As `not a in b` for `a not in b`.
        return Ok(notation.operators[operator].pattern.tokens.iter().any(|it| it.contains(' ')));
    }
    let known = notation.read(&template, |tree| {
        let has_new_name = nodes(tree).any(|it| {
            it.kind() == Kind::Leaf
                && it.text() != ATOM
                && it.text().starts_with(char::is_alphabetic)
        });
        (!has_new_name).then(|| {
            notation
                .index_of(tree.root())
                .filter(|&it| tokens(&notation.operators[it].alone()) == new)
        })
    });
    let Some(other) = known.flatten() else { return Ok(true) };
    let are_synonyms =
        SYNONYMS.iter().map(|it| it.map(tokens)).any(|it| it.contains(&own) && it.contains(&new));
    match other.filter(|_| are_synonyms) {
        Some(other) if notation.operators[other].is_binary() => {
            Ok(share_a_level(standard, notation, &[[operator, other]])?[0])
        }
        other => Ok(other.is_some()),
    }
}
