//! What each table can say by itself, what the sources' tables get up to, and which to choose.

use maud::{Markup, html};

use super::Palette;
use crate::Results;
use crate::results::{Feature, Reading, Support, Witness};

/// An older `results.json` has one for each two built-in grammars, which would bury what follows.
const MOST_WITNESSES: usize = 6;

pub fn section(results: &Results, palette: &Palette) -> Markup {
    let (unused, used): (Vec<_>, Vec<_>) =
        results.features.iter().partition(|it| it.used_by.as_deref() == Some(""));
    html! {
        p { "The techniques differ in how much the table says by itself, and how much the code around it must add. That help is part of the times above. A rule is " em { "in the table" } " if the table alone decides it, so that the technique's plain loop gets the rule's examples right." }
        @if !unused.is_empty() {
            .cards { @for engine in palette.names() { (tally(engine, &used, palette)) } }
            h3 { "The rules that " (results.grammar.name) " has" }
        }
        .features { @for one in &used { (feature(one, palette)) } }
        @if !unused.is_empty() {
            details { summary { "The " (unused.len()) " rules that it does not have" } @for one in &unused { (feature(one, palette)) } }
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
        h3 { "Which to choose" }
        .cards {
            @for technique in palette.techniques.iter().filter(|it| !it.advice.is_empty()) {
                p class={ "card " (palette.colour(&technique.name)) } { "Choose " (palette.named(&technique.name)) " " (technique.advice) }
            }
        }
    }
}

/// How many of the rules that the grammar has are in this engine's table, and which are not.
fn tally(engine: &str, used: &[&Feature], palette: &Palette) -> Markup {
    let having = |wanted: &str| -> Vec<&str> {
        let has_it = |it: &Support| it.engine == engine && standing(it) == wanted;
        used.iter()
            .filter(|feature| feature.support.iter().any(has_it))
            .map(|it| &*it.name)
            .collect()
    };
    let others = [
        ("help", "It needs help with"),
        ("parses", "It parses, with no proof that its table decides"),
        ("abstains", "It abstains on"),
        ("fails", "It is wrong on"),
    ];
    html! {
        div class={ "card " (palette.colour(engine)) } {
            p { (palette.named(engine)) " holds " b { (having("table").len()) " of this grammar's " (used.len()) " kinds of rule" } " in its table." }
            @for (standing, lead) in others {
                @let rules = having(standing);
                @if !rules.is_empty() { p.note { (lead) ": " (rules.join("; ")) "." } }
            }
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
            @for support in &feature.support {
                div class=(palette.colour(&support.engine)) {
                    (palette.named(&support.engine)) " "
                    @match standing(support) {
                        "table" => b.badge.yes { "in the table" },
                        "help" => b.badge { "needs help" },
                        other => b.badge.alarm[other == "fails"] { (other) },
                    }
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
