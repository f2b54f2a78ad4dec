//! What each release of `M2` answered to some generated inputs, so that its table is tested without it.
//!
//! Each line of a record is an input, and then the parentheses that `M2` confirmed, or null if it
//! rejected the input. `RECORD=1` makes the ignored test write the record of the installed release
//! instead of checking it.

use super::*;

fn path(grammar: &str) -> String {
    format!("tests/{grammar}-answers.jsonl")
}

fn record(grammar: &str) -> Vec<(String, Option<String>)> {
    std::fs::read_to_string(path(grammar))
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn grouping(table: &Table, text: &str) -> Option<String> {
    Parser::new(table).parse(&enclosed(text)).ok().map(parenthesised)
}

#[test]
fn each_table_gives_the_recorded_answers() {
    for builtin in Table::BUILTINS {
        let (table, record) = (Table::load(builtin.text).unwrap(), record(builtin.name));
        assert!(record.len() > 400);
        for (text, answer) in record {
            assert_eq!(grouping(&table, &text), answer, "{}: {text}", builtin.name);
        }
    }
}

#[test]
#[ignore = "needs M2"]
fn m2_gives_the_recorded_answers() {
    let version = M2Version::installed().unwrap();
    let grammar = version.grammar.unwrap();
    let table = Table::builtin(grammar).unwrap();
    let findings = |texts: &[String]| Macaulay2::new(&table).findings(texts).unwrap();
    let is_confirmed =
        |finding: &Finding| matches!(finding, Finding::SameTree | Finding::BothReject);
    if std::env::var_os("RECORD").is_some() {
        let texts = sample(generate::text(&version), 2, 0).filter(|text| text.len() > 8);
        let texts: Vec<String> = texts.take(1500).collect();
        let confirmed =
            texts.iter().zip(findings(&texts)).filter(|(_, finding)| is_confirmed(finding));
        let line = |(text, _): (&String, _)| {
            serde_json::json!([text, grouping(&table, text)]).to_string() + "\n"
        };
        std::fs::write(path(grammar), confirmed.map(line).collect::<String>()).unwrap();
    }
    let (texts, answers): (Vec<_>, Vec<_>) = record(grammar).into_iter().unzip();
    assert!(texts.iter().map(|text| grouping(&table, text)).eq(answers));
    assert!(findings(&texts).iter().all(is_confirmed));
}
