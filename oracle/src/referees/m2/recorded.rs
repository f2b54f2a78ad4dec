//! What `M2` 1.21 answered to some generated inputs, so that the table is tested without it.
//!
//! Each line of the record is an input, and then the parentheses that `M2` confirmed, or null if it
//! rejected the input. `RECORD=1` makes the ignored test write the record instead of checking it.

use super::*;

const PATH: &str = "tests/macaulay2-answers.jsonl";

fn record() -> Vec<(String, Option<String>)> {
    std::fs::read_to_string(PATH)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn grouping(table: &Table, text: &str) -> Option<String> {
    Parser::new(table).parse(&enclosed(text)).ok().map(parenthesised)
}

#[test]
fn the_table_gives_the_recorded_answers() {
    let (table, record) = (Table::macaulay2(), record());
    assert!(record.len() > 400);
    for (text, answer) in record {
        assert_eq!(grouping(&table, &text), answer, "{text}");
    }
}

#[test]
#[ignore = "needs M2"]
fn m2_gives_the_recorded_answers() {
    let table = Table::macaulay2();
    let findings = |texts: &[String]| Macaulay2::new(&table).findings(texts).unwrap();
    let is_confirmed =
        |finding: &Finding| matches!(finding, Finding::SameTree | Finding::BothReject);
    if std::env::var_os("RECORD").is_some() {
        let texts: Vec<String> =
            sample(generate::text(), 2, 0).filter(|text| text.len() > 8).take(500).collect();
        let confirmed =
            texts.iter().zip(findings(&texts)).filter(|(_, finding)| is_confirmed(finding));
        let line = |(text, _): (&String, _)| {
            serde_json::json!([text, grouping(&table, text)]).to_string() + "\n"
        };
        std::fs::write(PATH, confirmed.map(line).collect::<String>()).unwrap();
    }
    let (texts, answers): (Vec<_>, Vec<_>) = record().into_iter().unzip();
    assert!(texts.iter().map(|text| grouping(&table, text)).eq(answers));
    assert!(findings(&texts).iter().all(is_confirmed));
}
