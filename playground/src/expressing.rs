//! Whether a technique can express the grammar in the editor by itself, with a native table.

use maud::{Markup, html};
use prec_drawing::prose;
use prec_express::{Answer, Kind, Notation};
use serde_json::json;

use crate::comparing::input;
use crate::session::Session;

pub fn card(session: &Session, technique: &str) -> Markup {
    let Some((grammar, notation)) = session.grammar().zip(Notation::of_engine(technique)) else {
        return html! { p.note { "The table has an error." } };
    };
    let answer = notation.express(grammar);
    let meaning = match answer.answer {
        Kind::Exact => "Yes, and it accepts no more.",
        Kind::Lenient if answer.ignores_a_rule() => "Yes, but it ignores a rule.",
        Kind::Lenient => "Yes, but it accepts more.",
        Kind::Impossible => "No table can.",
        Kind::Unknown => "prec cannot tell.",
    };
    html! {
        p.verdict { b class={ "answer " (answer.answer.name()) } { (answer.answer.name()) } " " (meaning) }
        (openers(&answer, &format!("{} for {technique}", session.choice.label())))
        @for sentence in answer.sentences() { p { (prose(&sentence)) } }
        @if answer.answer == Kind::Impossible {
            .scroll {
                table.rows {
                    thead { tr { th { "Try it" } th { "It must group as" } } }
                    tbody { @for (text, tree) in answer.inputs.iter().zip(&answer.trees) { tr { td { (input(text)) } td { code { (tree) } } } } }
                }
            }
            @for paragraph in &answer.argument { p { (prose(paragraph)) } }
        }
    }
}

/// Buttons that put the answer's table in the editor: with the visitor's expression, or with a text that it should reject.
fn openers(answer: &Answer, title: &str) -> Markup {
    let of_its_kind = prec_tables::builtins().find(|it| it.0.runs_on == answer.engine);
    let Some((text, (_, builtin))) = answer.table.as_ref().zip(of_its_kind) else {
        return html! {};
    };
    let table = json!({"name": builtin.name, "edited": text, "title": title});
    html! {
        .openers {
            button.primary type="button" data-open=(json!({"table": table, "view": "steps"})) { "Open its table" }
            @for excess in answer.inputs.iter().map(|input| with_stand_ins(input, answer)) {
                button type="button" data-open=(json!({"table": table, "view": "steps", "expression": excess})) {
                    "Watch it accept " code { (excess) }
                }
            }
        }
    }
}

/// `input`, which has a space between its tokens, as the answer's table spells it: `a notIn b` for `a not in b`.
fn with_stand_ins(input: &str, answer: &Answer) -> String {
    let mut stand_ins: Vec<_> = answer.check.iter().flat_map(|check| &check.stand_ins).collect();
    stand_ins.sort_by_key(|(token, _)| std::cmp::Reverse(token.len()));
    // With two spaces, the match of one token does not take the space that the next needs.
    let spaced = |text: &str| format!(" {} ", text.replace(' ', "  "));
    let replace =
        |text: String, (token, own): &(String, String)| text.replace(&spaced(token), &spaced(own));
    stand_ins.into_iter().fold(spaced(input), replace).trim().replace("  ", " ")
}
