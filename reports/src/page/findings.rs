//! What a check of another program found, each finding with its evidence.

use std::collections::HashMap;

use maud::{Markup, html};
use prec_probe::{Case, Finding, Judgement, Status};
use prec_syntax::engine::thousands;

/// These keep the page small for any grammar. `results.json` has everything.
const MOST_FINDINGS: usize = 100;
const MOST_CASES: usize = 100;
const FIRST_CASES: usize = 3;

pub fn list(judgement: &Judgement) -> Markup {
    html! {
        @for (index, finding) in judgement.findings.iter().enumerate().take(MOST_FINDINGS) {
            article.card.finding.fails[finding.status == Status::Fails] id={ "finding-" (index) } { (card(index, finding, judgement)) }
        }
        @if judgement.findings.len() > MOST_FINDINGS {
            p.note { "These are the first " (MOST_FINDINGS) " findings. " code { "results.json" } " has them all." }
        }
    }
}

/// The address of each input's row, or of its finding if the page has no such row.
pub fn links(judgement: &Judgement) -> HashMap<&str, String> {
    let mut links = HashMap::new();
    for (index, finding) in judgement.findings.iter().enumerate().take(MOST_FINDINGS).rev() {
        links.extend(finding.cases.iter().map(|it| (&*it.input, format!("#finding-{index}"))));
        let rows = shown(finding).into_iter().enumerate();
        links.extend(rows.map(|(row, it)| (&*it.input, format!("#case-{index}-{row}"))));
    }
    links
}

/// Those that show its title come first.
fn shown(finding: &Finding) -> Vec<&Case> {
    let first = finding.examples(FIRST_CASES);
    let others = finding.cases.iter().filter(|it| !first.contains(it));
    first.iter().copied().chain(others).take(MOST_CASES).collect()
}

fn card(index: usize, finding: &Finding, judgement: &Judgement) -> Markup {
    html! {
        h3 { @if finding.operators.concat().contains('`') { (finding.heading()) } @else { (with_code(&finding.heading())) } }
        p.note { (with_code(&finding.meaning())) }
        .scroll.cases tabindex="0" {
            table {
                thead { tr { @for heading in finding.headings(judgement) { th scope="col" { (heading) } } } }
                tbody {
                    @for (row, case) in shown(finding).into_iter().enumerate() {
                        tr id={ "case-" (index) "-" (row) } { @for cell in finding.cells(case) { td { code { (cell) } } } }
                    }
                }
            }
        }
        @if finding.cases.len() > MOST_CASES {
            p.note { "These are " (MOST_CASES) " of its " (thousands(finding.cases.len() as u64)) " inputs." }
        }
        (table(&finding.evidence_rows(false)))
    }
}

/// What `text` has in backquotes is set as code.
pub fn with_code(text: &str) -> Markup {
    html! { @for (at, piece) in text.split('`').enumerate() { @if at % 2 == 1 { code { (piece) } } @else { (piece) } } }
}

/// The first of `rows` has the headings.
pub fn table(rows: &[Vec<String>]) -> Markup {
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
