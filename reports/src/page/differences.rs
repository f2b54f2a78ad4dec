//! Which to choose, what the sources' tables get up to, and how our engines meet each rule.

use maud::{Markup, html};

use super::Palette;
use crate::Results;
use crate::results::{Feature, Parsed, Support, Witness};

/// An older `results.json` has one for each two built-in grammars, which would bury what follows.
const MOST_WITNESSES: usize = 6;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    html! {
        .cards {
            @for technique in palette.techniques.iter().filter(|it| !it.advice.is_empty()) {
                p class={ "card " (palette.colour(&technique.name)) } { "Choose " (palette.named(&technique.name)) " " (technique.advice) }
            }
        }
        @for finding in &results.findings {
            h3 { (finding.title) }
            p { (finding.explanation) }
            @let (shown, folded) = finding.witnesses.split_at(finding.witnesses.len().min(MOST_WITNESSES));
            .witnesses { @for one in shown { (witness(one)) } }
            @if !folded.is_empty() {
                details { summary { (folded.len()) " more" } .witnesses { @for one in folded { (witness(one)) } } }
            }
        }
        details {
            summary { "How our engines meet each rule" }
            p { "Each engine parses every rule, so where its lowered table does not decide, code around the loop does. These are notes on that code, which is part of the times above. They say nothing of what a technique can do." }
            .features { @for one in &results.features { (feature(one, palette)) } }
        }
    }
}

fn standing(support: &Support) -> &str {
    support.standing.as_deref().unwrap_or(if support.is_in_table { "table" } else { "help" })
}

fn feature(feature: &Feature, palette: &Palette) -> Markup {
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
            @for support in feature.support.iter().filter(|it| palette.leading().any(|own| own.name == it.engine)) {
                div class=(palette.colour(&support.engine)) {
                    (palette.named(&support.engine)) " "
                    @match standing(support) {
                        "table" => b.badge.yes { "by the table" },
                        "help" => b.badge { "with our code" },
                        other => b.badge.alarm[other == "fails"] { (other) },
                    }
                    p { (support.how) }
                }
            }
        }
    }
}

fn tree(reading: &Parsed) -> Markup {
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
