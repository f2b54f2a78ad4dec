//! The manual's two tables that compare the techniques are those of the report. With `UPDATE_TABLES=1`, this rewrites them.

use std::fs;

use prec_express::Kind;
use prec_reports::Results;

use crate::page::arith;

const PAGE: &str = "../docs/choosing.md";

fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut lines: Vec<Vec<String>> = rows.into_iter().collect();
    lines.insert(1, vec!["---".to_owned(); lines[0].len()]);
    Vec::from_iter(lines.iter().map(|cells| format!("| {} |", cells.join(" | ")))).join("\n")
}

fn code(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("`{}`", text.replace('|', "\\|")) }
}

fn expressiveness(results: &Results) -> String {
    let answers = results.expressiveness.as_ref().unwrap();
    let headings = ["Rule", "Example"]
        .map(String::from)
        .into_iter()
        .chain(answers.engines.iter().map(|it| code(it)));
    let rows = answers.rules.iter().map(|rule| {
        let label = |cell: &prec_express::Cell| match cell.kind() {
            Some(Kind::Impossible) => "**impossible**".to_owned(),
            _ => cell.label().to_owned(),
        };
        [rule.name.clone(), code(&rule.example)]
            .into_iter()
            .chain(rule.cells.iter().map(label))
            .collect()
    });
    table([headings.collect()].into_iter().chain(rows))
}

fn errors(results: &Results) -> String {
    let headings = [
        "Technique",
        "Wrongly accepted",
        "Such as",
        "Tokens read past the first impossible one, on average",
    ];
    let rows = results.errors.as_ref().unwrap().techniques.iter().map(|it| {
        let (share, example) =
            (format!("{:.1}%", 100.0 * it.accepted_share), it.accepted_example.as_deref());
        vec![
            code(&it.parser),
            share,
            code(example.unwrap_or_default()),
            format!("{:.1}", it.mean_delay),
        ]
    });
    table([headings.map(String::from).to_vec()].into_iter().chain(rows))
}

#[test]
fn the_manual_has_the_reports_tables() {
    let (page, results) = (fs::read_to_string(PAGE).unwrap(), arith());
    let filled = [("express", expressiveness(results)), ("errors", errors(results))].iter().fold(
        page.clone(),
        |page, (name, table)| {
            let (before, rest) = page.split_once(&format!("<!-- {name} -->")).unwrap();
            format!("{before}<!-- {name} -->\n{table}{}", &rest[rest.find("\n\n").unwrap()..])
        },
    );
    match std::env::var_os("UPDATE_TABLES") {
        Some(_) => fs::write(PAGE, filled).unwrap(),
        None => assert!(
            page == filled,
            "{PAGE} has drifted; run `UPDATE_TABLES=1 cargo test comparison::`"
        ),
    }
}

#[test]
fn each_cell_has_its_evidence_on_the_page() {
    let (page, answers) = (prec_reports::page(arith()), arith().expressiveness.as_ref().unwrap());
    let cells: Vec<_> = answers.rules.iter().flat_map(|rule| &rule.cells).collect();
    assert_eq!((cells.len(), page.matches(" popover>").count()), (57, 57 + 3));
    for cell in cells {
        let answer = &cell.cases[0].answer;
        let evidence = answer.table.as_ref().or(answer.inputs.first()).unwrap();
        assert!(
            answer.answer != Kind::Unknown
                && page.contains(&maud::html! { (evidence) }.into_string()),
            "{answer:?}"
        );
    }
}

#[test]
fn only_k_accepts_damaged_input_and_three_techniques_stop_late() {
    let techniques = &arith().errors.as_ref().unwrap().techniques;
    let those = |wanted: fn(u64, f64) -> bool| {
        Vec::from_iter(
            techniques.iter().filter(|it| wanted(it.accepted, it.mean_delay)).map(|it| &*it.parser),
        )
    };
    assert_eq!(those(|accepted, _| accepted > 0), ["k-precedence"]);
    assert_eq!(those(|_, delay| delay > 0.1), ["bunda-gerth", "k-precedence", "floyd"]);
}
