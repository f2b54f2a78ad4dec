//! One expression under every built-in grammar.

use maud::{Markup, html};
use prec_drawing::prose;
use prec_syntax::Grammar;
use serde_json::json;

use crate::choice::Choice;
use crate::outcome::Outcome;
use crate::session::Session;

pub fn languages() -> Vec<Session> {
    Grammar::BUILTINS.iter().map(|it| Session::load(Choice::builtin(it.name))).collect()
}

type Parsed<'a> = (&'a Choice, Outcome);

/// A card for each grouping, the commonest first, and a line for each reason to reject the text.
pub fn cards<'a>(languages: impl Iterator<Item = &'a Session>, text: &str) -> Markup {
    if text.trim().is_empty() {
        return html! { p.note { "Type an expression above." } };
    }
    let readings = languages.map(|session| (&session.choice, session.read(text)));
    let (accepted, rejected): (Vec<_>, Vec<_>) = readings.partition(|it| it.1.problems.is_empty());
    let groupings = gathered(&accepted, |outcome| &outcome.grouping);
    let reasons = gathered(&rejected, |outcome| &outcome.problems[0].message);
    html! {
        p.lead {
            @match groupings.len() {
                0 => "No language accepts this text.",
                1 => "Every language that accepts this text groups it alike.",
                count => { "The languages group this text in " (count) " ways." }
            }
        }
        .cards {
            @for readings in &groupings {
                // One language may write `=` for `==`, so the card has the spelling of most.
                @let spellings = gathered(readings.iter().copied(), |outcome| &outcome.parenthesised);
                .card.reading { (spellings[0][0].1.summary()) (names(readings)) }
            }
        }
        @if !reasons.is_empty() {
            h3 { "Rejected" }
            @for readings in &reasons {
                .rejection { (names(readings)) p { (prose(&readings[0].1.problems[0].message)) } }
            }
        }
    }
}

/// The readings that have the same `key`, largest group first.
fn gathered<'a, 'b, K: PartialEq + 'a>(
    readings: impl IntoIterator<Item = &'a Parsed<'b>>,
    key: impl Fn(&'a Outcome) -> &'a K,
) -> Vec<Vec<&'a Parsed<'b>>> {
    let mut groups: Vec<Vec<&Parsed<'_>>> = Vec::new();
    for reading in readings {
        match groups.iter_mut().find(|group| key(&group[0].1) == key(&reading.1)) {
            Some(group) => group.push(reading),
            None => groups.push(vec![reading]),
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    groups
}

fn names(readings: &[&Parsed<'_>]) -> Markup {
    html! {
        ul.chips {
            @for (choice, _) in readings {
                @let table = json!({"name": choice.name, "edited": choice.edited, "title": choice.title});
                li { button type="button" data-open=(json!({"table": table, "view": "steps"})) { (choice.label()) } }
            }
        }
    }
}
