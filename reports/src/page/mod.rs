//! The page. maud escapes every text. Only the style, the script and the charts go in as they are.

mod cost;
mod differences;
mod errors;
mod exhibit;
mod expressiveness;
mod findings;
mod inputs;
mod method;
mod pairs;
mod palette;
mod program;
mod stepper;
mod tables;
mod verdict;

use maud::{DOCTYPE, PreEscaped, html};
pub(crate) use palette::{COLOURS, Palette};
pub use verdict::headline;

use crate::Results;
use crate::exhibits::{Exhibits, figure};

/// The page may load nothing.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

pub fn page(results: &Results) -> String {
    let palette = &Palette::of(results);
    let count = palette.count();
    let titles =
        [format!("One grammar as {count} tables"), format!("One expression, {count} ways")];
    let exhibits = &Exhibits::of(results, palette);
    let express = results.expressiveness.as_ref().map(|it| expressiveness::section(it, palette));
    let errors = results.errors.as_ref().map(|it| errors::section(it, &exhibits.errors, palette));
    let sections = [
        ("express", "What each can express", express),
        ("tables", &*titles[0], Some(tables::section(results, palette))),
        ("steps", &*titles[1], Some(stepper::section(results, palette))),
        ("cost", "Cost", Some(cost::section(results, exhibits, palette))),
        ("errors", "On damaged input", errors),
        ("differences", "Which to choose", Some(differences::section(results, palette))),
        ("method", "Method", Some(method::section(results, &exhibits.agreement, palette))),
    ];
    let sections = sections.into_iter().filter_map(|(id, title, body)| Some((id, title, body?)));
    let program = results.program.as_ref().map(program::section);
    let program = program.map(|body| ("program", "The program", body));
    let was_timed = results.measured.timings.iter().any(|it| it.workload == prec_bench::GIVEN);
    let inputs =
        results.inputs.as_ref().map(|it| ("inputs", "Your inputs", inputs::section(it, was_timed)));
    let sections: Vec<_> = program.into_iter().chain(inputs).chain(sections).collect();
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { "prec: " (results.grammar.name) " " (count) " ways" }
                style { (PreEscaped(prec_drawing::STYLE)) (PreEscaped(include_str!("page.css"))) }
            }
            body style={ "--techniques:" (palette.leading().count()) } {
                header #verdict { (verdict::section(results, palette)) }
                nav aria-label="Sections" { @for (id, title, _) in &sections { a href={ "#" (id) } { (title) } " " } }
                main { @for (id, title, body) in &sections { section id=(id) { h2 { (title) } (body) } } }
                script { (PreEscaped(prec_drawing::STEPPING)) (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string()
}
