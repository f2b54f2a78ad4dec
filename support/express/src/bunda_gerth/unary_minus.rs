//! The proof for C's unary minus, which is short enough to give in words.

use prec_syntax::{Form, Symbol};

use crate::input::Reference;
use crate::proof::{Among, Proof};

/// It has `a`, `-` and `*` for the grammar's own tokens.
const ARGUMENT: [&str; 6] = [
    "Suppose that a table reads all three. Neither `-` nor `*` is a bracket, because it would have no partner in one of \
     them. The parser binds the rightmost pair that is stronger than the pair to its left. Let M be the strength of `- a`, \
     and D that of `a -`.",
    "Both `- - a * a` and `a - a * a` end in `a * a`. If the pair `* a` is stronger than `a *`, it binds first in both. \
     Whether or not it does, let T be the strength with which the `a` before the `*` then binds to its right.",
    "In `- - a * a` that pair must not bind, because its `a` belongs to the minus. Nothing to its right is a peak. So T ≤ M.",
    "In `a - a * a`, then, that pair is no peak, and `- a` is looked at next. It must not bind, because its `a` belongs to \
     the product. So M ≤ D.",
    "In `a - a - a` the strengths are D, M, D, M. The second `a -` must not bind, so D ≤ M, and all four are equal. The first \
     pair binds, and leaves the piece `(a -)`. Let P be the strength of `(a -) a`. The second `a -` must still not bind, so \
     D ≤ P.",
    "Back in `a - a * a`, the first pair binds likewise, and P stands to the left of T. But T ≤ M = D ≤ P, so T is no peak, \
     and the product cannot be made before `(a -)` takes its `a`. So no table reads all three.",
];

/// The words are shown only if `search` finds that the three inputs are a proof.
pub fn proof(reference: &Reference, search: impl Fn(Among<'_>) -> Option<Proof>) -> Option<Proof> {
    let (grammar, a) = (&reference.grammar, Symbol::ATOM);
    let infixes = || grammar.operators().iter().filter(|it| it.form == Form::Infix);
    let level_as_prefix =
        |symbol| grammar.prefix(symbol).filter(|it| it.form == Form::Prefix).map(|it| it.level);
    let mut pairs: Vec<[Symbol; 2]> = Vec::new();
    for minus in infixes() {
        let Some(prefix) = level_as_prefix(minus.symbol) else { continue };
        let between = infixes().filter(|times| minus.level < times.level && times.level <= prefix);
        pairs.extend(between.take(4).map(|times| [minus.symbol, times.symbol]));
    }
    pairs.sort_by_key(|pair| [0, 1].map(|at| **grammar.spelling(pair[at]) != *["-", "*"][at]));
    pairs.into_iter().take(16).find_map(|[minus, times]| {
        let strings =
            [[minus, minus, a, times, a], [a, minus, a, times, a], [a, minus, a, minus, a]]
                .map(Vec::from);
        let wanted = [&[(1, 3), (0, 3), (0, 5)][..], &[(2, 5), (0, 5)], &[(0, 3), (0, 5)]];
        let fits = |(string, wanted): (&Vec<Symbol>, &[_])| {
            reference.reader().read(string).is_some_and(|it| it.operations == wanted)
        };
        strings.iter().zip(wanted).all(fits).then_some(())?;
        let spelt = |code: char| match code {
            'a' => reference.text(&[a]),
            '-' => reference.text(&[minus]),
            '*' => reference.text(&[times]),
            other => other.to_string(),
        };
        let argument = ARGUMENT.map(|step| {
            let part = |(at, part): (usize, &str)| {
                if at % 2 == 1 { part.chars().map(spelt).collect() } else { part.to_owned() }
            };
            step.split('`').enumerate().map(part).collect::<Vec<String>>().join("`")
        });
        Some(Proof {
            argument: argument.to_vec(),
            ..search(Among::These(&strings)).filter(|it| it.inputs.len() == 3)?
        })
    })
}
