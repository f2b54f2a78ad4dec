//! What each table can say by itself, what the sources' tables get up to, and which to choose.

use maud::{Markup, html};

use super::{colour, named};
use crate::Results;
use crate::results::{Feature, Reading, Witness};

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
    let (unused, used): (Vec<_>, Vec<_>) =
        results.features.iter().partition(|it| it.used_by.as_deref() == Some(""));
    html! {
        p { "All three can parse every shared grammar. They differ in how much the table says by itself, and how much the code around it must add. That help is part of the times above." }
        @if !unused.is_empty() {
            .cards { @for (engine, _) in ADVICE { (tally(engine, &used)) } }
            h3 { "The rules that " (results.grammar.name) " has" }
        }
        .features { @for one in &used { (feature(one)) } }
        @if !unused.is_empty() {
            details { summary { "The " (unused.len()) " rules that it does not have" } @for one in &unused { (feature(one)) } }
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

/// How many of the rules that the grammar has are in this engine's table, and which are not.
fn tally(engine: &str, used: &[&Feature]) -> Markup {
    let needs_help = |feature: &&&Feature| {
        feature.support.iter().any(|it| it.engine == engine && !it.is_in_table)
    };
    let helped: Vec<&str> = used.iter().filter(needs_help).map(|feature| &*feature.name).collect();
    html! {
        div class={ "card " (engine) } {
            p { (named(engine)) " holds " b { (used.len() - helped.len()) " of this grammar's " (used.len()) " kinds of rule" } " in its table." }
            @if !helped.is_empty() { p.note { "It needs help with: " (helped.join("; ")) "." } }
        }
    }
}

fn feature(feature: &Feature) -> Markup {
    html! {
        .feature {
            div {
                h4 { (feature.name) }
                @if let Some(own) = feature.used_by.as_ref().filter(|own| !own.is_empty()) { p.own { "In this grammar: " code { (own) } } }
                "Example: " code { (feature.example.input) } br; "→ "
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
