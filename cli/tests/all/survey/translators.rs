//! Real translators and rewriters. No test tells prec which input fails.

use serde_json::{Value, json};

use super::{path_of, prec, texts};

fn quoted(adapter: &str) -> String {
    shlex::try_quote(&path_of(adapter)).unwrap().into_owned()
}

/// Each input that is misprinted, with its text.
fn misprints(json: &Value) -> Vec<[&str; 2]> {
    let findings =
        json["findings"].as_array().unwrap().iter().filter(|it| it["kind"] == "printing");
    let cases = findings.flat_map(|it| it["cases"].as_array().unwrap());
    cases.map(|it| [&it["input"], &it["program"]["text"]].map(|it| it.as_str().unwrap())).collect()
}

#[test]
#[ignore = "needs the survey's programs"]
fn an_old_fix_of_eslint_loses_parentheses() {
    let json = prec(&["check", "-g", "javascript", "--random", "300", "--printer"], "fix-eslint");
    let misprints = misprints(&json);
    assert!(misprints.contains(&["a *= b + c", "a = a * b + c"]), "{misprints:?}");
    assert!(!misprints.iter().any(|it| ["a += b", "a += b * c"].contains(&it[0])), "{misprints:?}");
}

#[test]
#[ignore = "needs the survey's programs"]
fn an_old_sqlglot_divides_too_little() {
    let all = std::process::Command::new(path_of("functions-sqlglot-20"))
        .arg("bigquery")
        .output()
        .unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, all.stdout).unwrap();
    let (reader, file) = (quoted("parse-duckdb"), file.path().to_str().unwrap());
    let args =
        ["check", "-g", "../survey/bigquery.toml", "--to-parser", &reader, "--functions", file];
    let json = prec(&[&args[..], &["--random", "0", "--printer"]].concat(), "translate-sqlglot-20");
    assert!(json["operators"].as_array().unwrap().len() > 250);
    assert!(
        misprints(&json).contains(&["SAFE_DIVIDE( a + b , c )", "IF(c <> 0, a + b / c, NULL)"])
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn transcrypt_is_read_alike_by_our_table_and_by_acorn() {
    let check = |to: &[&str]| {
        prec(
            &[&["check", "-g", "python", "--random", "0"], to, &["--printer"]].concat(),
            "translate-transcrypt",
        )
    };
    let [table, acorn] =
        [check(&["--to", "javascript"]), check(&["--to-parser", &quoted("parse-acorn")])];
    assert!(texts(&table["rewrites"], "printed").contains(&"__mod__ (a, b)"));
    let [mut by_table, mut by_acorn] = [&table, &acorn].map(misprints);
    assert!(by_table.contains(&["( a | b ) ^ c", "a | b ^ c"]), "{by_table:?}");
    by_table.sort_unstable();
    by_acorn.sort_unstable();
    assert_eq!((by_table, &table["to"]), (by_acorn, &json!("javascript")));
}

#[test]
#[ignore = "needs the survey's programs"]
fn the_rewrites_of_pglast_and_sqlglot_are_no_findings() {
    for (adapter, rewritten, fault) in
        [("print-pglast", "at time zone", "a OR b BETWEEN c AND d"), ("print-sqlglot", "!~", "~~a")]
    {
        let json = prec(&["check", "-g", "postgresql", "--random", "0", "--printer"], adapter);
        assert!(texts(&json["rewrites"], "operator").contains(&rewritten), "{}", json["rewrites"]);
        assert!(misprints(&json).iter().any(|it| it[1] == fault), "{adapter}");
        let mut cases = json["findings"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(|it| it["cases"].as_array().unwrap());
        assert!(cases.all(|it| it["operators"].as_array().unwrap().len() > 1), "{adapter}");
    }
}

#[test]
#[ignore = "needs the survey's programs"]
fn the_manual_shows_what_its_first_translator_gives() {
    let (page, folder) =
        (std::fs::read_to_string("../docs/translators.md").unwrap(), tempfile::tempdir().unwrap());
    let block = |kind: &str| {
        page.split(&format!("```{kind}\n")).nth(1).unwrap().split("```").next().unwrap()
    };
    let (installation, commands) = block("sh").split_once('\n').unwrap();
    assert_eq!(installation, "pip install sqlglot==20.8.0 duckdb");
    let prec = std::path::Path::new(env!("CARGO_BIN_EXE_prec")).parent().unwrap().display();
    let run = |packages: &str| {
        let path = format!("{prec}:{}:{}", path_of("../venv/bin"), std::env::var("PATH").unwrap());
        let mut shell = std::process::Command::new("sh");
        let script = format!("{} --random 100 --timeout 100", commands.trim_end());
        shell
            .args(["-c", &script])
            .current_dir(&folder)
            .env("PATH", path)
            .env("PYTHONPATH", packages);
        String::from_utf8(shell.output().unwrap().stdout).unwrap()
    };
    let [old, current] = [&*path_of("../sqlglot-20"), ""].map(run);
    assert!(old.starts_with(block("text")), "{old}");
    assert!(current.starts_with("The printer agrees"), "{current}");
}
