//! What each table can say by itself, what the sources' tables get up to, and which to choose.

use maud::{Markup, html};

use super::{colour, named};
use crate::Results;
use crate::results::{Reading, Witness};

const ADVICE: [(&str, &str); 3] = [
    (
        "bunda-gerth",
        "when a token's role depends on its neighbours or on run-time values, as in APL. Any two categories can bond, so strands, higher-order operators and trains are only more cells. It needs a whole bracket's tokens before it can start.",
    ),
    (
        "k-precedence",
        "when the language should be data that its users edit, or when types are checked as you parse. Each pair of classes has its own cell, so precedence need not be a total order. The matrix grows with the square of the classes.",
    ),
    (
        "m2-levels",
        "for a conventional language. The table is a short list that a manual can print, one token can be prefix and infix with no help, and keyword forms fit the same loop. It is the closest to a Pratt parser.",
    ),
];

pub fn section(results: &Results) -> Markup {
    html! {
        p { "All three can parse every shared grammar. They differ in how much the table says by itself, and how much the code around it must add. That help is part of the times above." }
        .features {
            @for feature in &results.features {
                .feature {
                    div {
                        h4 { (feature.name) }
                        code { (feature.example.input) } br; "→ "
                        @match &feature.example.readings[..] {
                            [first, rest @ ..] if rest.iter().all(|other| other.tree == first.tree) => (tree(first)),
                            readings => @for reading in readings { (reading.grammar) " " (tree(reading)) " " },
                        }
                    }
                    @for support in &feature.support {
                        div class=(colour(&support.engine)) {
                            (named(&support.engine)) " "
                            @if support.is_in_table { b.badge.yes { "in the table" } } @else { b.badge { "needs help" } }
                            p { (support.how) }
                        }
                    }
                }
            }
        }
        @for finding in &results.findings {
            h3 { (finding.title) }
            p { (finding.explanation) }
            .witnesses { @for one in &finding.witnesses { (witness(one)) } }
        }
        h3 { "Which to choose" }
        .cards { @for (engine, advice) in ADVICE { p class={ "card " (engine) } { "Choose " (named(engine)) " " (advice) } } }
    }
}

fn tree(reading: &Reading) -> Markup {
    html! { @if let Some(tree) = &reading.tree { code { (tree) } } @else { em { "an error" } } }
}

fn witness(witness: &Witness) -> Markup {
    html! {
        dl.card.witness {
            dt { "input" } dd { code { b { (witness.input) } } }
            @for reading in &witness.readings { dt { (reading.grammar) } dd { (tree(reading)) } }
        }
    }
}
