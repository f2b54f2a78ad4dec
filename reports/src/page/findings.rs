//! What a check of another program found, each finding with its evidence.

use maud::{Markup, html};
use prec_probe::{Finding, Judgement, Status};
use prec_syntax::engine::thousands;

/// These keep the page small for any grammar. `results.json` has everything.
const MOST_FINDINGS: usize = 100;
const MOST_CASES: usize = 100;
const OPEN_CASES: usize = 3;

pub fn list(judgement: &Judgement) -> Markup {
    html! {
        @for (index, finding) in judgement.findings.iter().enumerate().take(MOST_FINDINGS) {
            article.card.finding.fails[finding.status == Status::Fails] id={ "finding-" (index) } { (card(finding, judgement)) }
        }
        @if judgement.findings.len() > MOST_FINDINGS {
            p.note { "These are the first " (MOST_FINDINGS) " findings. " code { "results.json" } " has them all." }
        }
    }
}

/// The address of the finding that has `input`.
pub fn link(judgement: &Judgement, input: &str) -> String {
    let index =
        judgement.findings.iter().position(|it| it.cases.iter().any(|case| case.input == input));
    format!("#finding-{}", index.unwrap_or(0).min(MOST_FINDINGS - 1))
}

fn card(finding: &Finding, judgement: &Judgement) -> Markup {
    let cases = |from: usize, to: usize| {
        let rows = finding
            .cases
            .iter()
            .take(to)
            .skip(from)
            .map(|it| finding.cells(it).map(str::to_owned).to_vec());
        table(
            &[finding.headings(judgement).map(str::to_owned).to_vec()]
                .into_iter()
                .chain(rows)
                .collect::<Vec<_>>(),
        )
    };
    html! {
        h3 { @if finding.operators.concat().contains('`') { (finding.heading()) } @else { (with_code(&finding.heading())) } }
        p.note { (with_code(&finding.meaning())) }
        (cases(0, OPEN_CASES))
        (table(&finding.evidence_rows(false)))
        @if finding.cases.len() > OPEN_CASES {
            details {
                summary { (thousands((finding.cases.len().min(MOST_CASES) - OPEN_CASES) as u64)) " more" }
                (cases(OPEN_CASES, MOST_CASES))
            }
        }
    }
}

/// What `text` has in backquotes is set as code.
fn with_code(text: &str) -> Markup {
    html! { @for (at, piece) in text.split('`').enumerate() { @if at % 2 == 1 { code { (piece) } } @else { (piece) } } }
}

/// The first of `rows` has the headings.
fn table(rows: &[Vec<String>]) -> Markup {
    html! {
        @if let Some((headings, rows)) = rows.split_first() {
            .scroll tabindex="0" {
                table {
                    thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
                    tbody { @for row in rows { tr { @for cell in row { td { code { (cell) } } } } } }
                }
            }
        }
    }
}
