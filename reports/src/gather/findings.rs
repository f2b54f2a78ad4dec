//! Where the sources' own tables surprise, each with inputs that are run now.

use prec_oracle::{Engine, Engines};
use prec_syntax::Grammar;
use prec_syntax::technique::Rule;

use super::features::reading;
use crate::results::{Finding, Parsed, Witness};

/// An input, and two built-in grammars that group it differently.
const GROUPINGS: [(&str, [&str; 2]); 4] = [
    ("a & b == c", ["python", "c"]),
    ("a + b << c", ["c", "go"]),
    ("-2 ^ 2", ["arith", "spreadsheet"]),
    ("not a == b", ["python", "lua"]),
];

pub fn all() -> Vec<Finding> {
    let builtin = |name| Grammar::builtin(name).expect("it is built in");
    let arith = Engines::new(&builtin("arith"));
    let extending = Grammar::from_toml(Rule::LooseExtend.examples()[0].grammar);
    let extending = Engines::new(&extending.expect("a test loads every example"));
    let dfns = bunda_gerth::native::Table::builtin("dfns-arith").expect("it is built in");
    let (k, m2) = (k_precedence::native::Table::k(), m2_levels::native::Table::macaulay2());
    let witness =
        |input: &str, grammar: &str, tree: Option<String>, other: Option<Parsed>| Witness {
            input: input.to_owned(),
            readings: [Parsed { grammar: grammar.to_owned(), tree }]
                .into_iter()
                .chain(other)
                .collect(),
        };
    let of_dfns = |input| {
        let tree = bunda_gerth::native::Parser::new(&dfns)
            .parse(input)
            .ok()
            .map(|tree| tree.parenthesised().to_string());
        witness(
            input,
            "dfns-arith",
            tree,
            reading("arith", arith.parser(Engine::BundaGerth), input),
        )
    };
    let of_k = |input| {
        let tree =
            k_precedence::native::Parser::new(&k).parse(input).ok().map(|tree| tree.to_string());
        witness(input, "k", tree, reading("arith", arith.parser(Engine::KPrecedence), input))
    };
    let of_m2 = |input| {
        let tree = m2_levels::native::Parser::new(&m2).parse(input).ok().and_then(|tree| {
            Some(tree.root().args().next()?.subtree().parenthesised().to_string())
        });
        witness(
            input,
            "macaulay2",
            tree,
            reading("yacc's rule", extending.parser(Engine::M2Levels), input),
        )
    };
    let grouping = |&(input, grammars): &(&str, [&'static str; 2])| {
        let read =
            |name| reading(name, Engines::new(&builtin(name)).parser(Engine::M2Levels), input);
        Witness {
            input: input.to_owned(),
            readings: grammars.into_iter().filter_map(read).collect(),
        }
    };
    let finding = |title: &str, explanation: &str, witnesses| Finding {
        title: title.to_owned(),
        explanation: explanation.to_owned(),
        witnesses,
    };
    vec![
        finding(
            "The dfns table for arithmetic rejects a subtraction, and accepts an operator out of place",
            "A token has one category, whatever stands beside it. There, a minus bonds with the number after it first, and \
             an operator takes its two numbers from either side. No table can fix the first while the minus binds tighter than a product, so our engine looks at the token before.",
            ["1-2", "*2 3"].map(of_dfns).into(),
        ),
        finding(
            "parse.k takes operands from anywhere, and groups powers to the left",
            "The machine counts values and never asks where they stood, so prefix and infix notation give one tree. \
             Its matrix reduces on every tie. Its trees are shown with the operator first.",
            ["+2 3", "2^3^2"].map(of_k).into(),
        ),
        finding(
            "Macaulay2 clamps a loose prefix operator where yacc extends it",
            "In Macaulay2 an operand is never parsed below the current level, so a looser operator to the right stays \
             outside. In yacc and most Pratt parsers the prefix operator keeps its own level, and takes that operator in.",
            vec![of_m2("a * not b + c")],
        ),
        finding(
            "Real languages group the same text differently",
            "Both built-in grammars accept each of these texts. prec diff lists every such difference between two grammars.",
            GROUPINGS.iter().map(grouping).collect(),
        ),
    ]
}
