//! Real parsers, evaluators and printers, through the adapters of the survey. `PREC_SURVEY` names the
//! folder that `survey/install` has filled.

mod printing;
mod translators;
mod verdicts;

use std::process::Command;

use prec_oracle::diff;
use prec_syntax::Grammar;
use serde_json::{Value, json};

const INPUTS: u64 = 5000;

fn path_of(adapter: &str) -> String {
    let folder =
        std::env::var("PREC_SURVEY").expect("PREC_SURVEY names a folder of survey/install");
    format!("{folder}/bin/{adapter}")
}

/// `args` ends with the option that takes the adapter.
fn prec(args: &[&str], adapter: &str) -> Value {
    let program = shlex::try_quote(&path_of(adapter)).unwrap().into_owned();
    let mut command = Command::new(env!("CARGO_BIN_EXE_prec"));
    let output = command
        .args(args)
        .args([&program, "--format", "json", "--timeout", "100"])
        .output()
        .unwrap();
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"))
}

fn texts<'a>(list: &'a Value, member: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[member].as_str().unwrap()).collect()
}

/// It gives the pairs that were not seen.
fn assert_inferred(
    args: &[&str],
    adapter: &str,
    expected: &Grammar,
    missing: &[&str],
) -> Vec<String> {
    let json = prec(&[&["infer", "--random", "300"], args, &["--run"]].concat(), adapter);
    assert_eq!(json["fits"], true, "{json}");
    let diff = diff(expected, &Grammar::from_toml(json["grammar"].as_str().unwrap()).unwrap());
    assert!(
        diff.groups.is_empty() && diff.only_left == missing,
        "{}",
        diff.summary("ours", adapter)
    );
    let [first, second] = ["first", "second"].map(|it| texts(&json["check"]["unseen"], it));
    first.iter().zip(second).map(|(first, second)| format!("{first} {second}")).collect()
}

fn check(grammar: &str, more: &[&str], adapter: &str) -> Value {
    let random = INPUTS.to_string();
    let json =
        prec(&[&["check", "-g", grammar, "--random", &random], more, &["--run"]].concat(), adapter);
    assert!(json["inputs"] == INPUTS && json["valid"].as_u64() > Some(INPUTS / 4), "{json}");
    for member in ["faults", "lacking", "failures"] {
        assert!(json[member].as_array().unwrap().is_empty(), "{}", json[member]);
    }
    json
}

#[test]
#[ignore = "needs the survey's programs"]
fn the_tables_of_cpython_and_acorn_are_ours() {
    assert_inferred(&[], "parse-cpython", &Grammar::builtin("python").unwrap(), &[]);
    let javascript = Grammar::builtin("javascript").unwrap();
    assert_inferred(&[], "parse-acorn", &javascript, &["prefix yield", "prefix yield*"]);
}

#[test]
#[ignore = "needs the survey's programs"]
fn values_show_the_tables_of_sqlite_and_awk() {
    // Both are as their manuals have them.
    let sqlite = "tokens.ignore_case = true
    level = [
        { infix = ['or'] }, { infix = ['and'] }, { prefix = ['not'] },
        { infix = ['=', '==', '<>', '!=', 'is', 'is not', 'like', 'glob'], mixfix = ['_ between _ and _'] },
        { infix = ['<', '>', '<=', '>='] }, { infix = ['&', '|', '<<', '>>'] }, { infix = ['+', '-'] },
        { infix = ['*', '/', '%'] }, { infix = ['||'] }, { prefix = ['~', '+', '-'] },
    ]";
    let awk = "level = [
        { ternary = [['?', ':']], assoc = 'right' }, { infix = ['||'] }, { infix = ['&&'] },
        { infix = ['~', '!~'] }, { infix = ['<', '<=', '!=', '==', '>', '>='] }, { adjacent = true },
        { infix = ['+', '-'] }, { infix = ['*', '/', '%'] }, { prefix = ['!', '+', '-'] },
        { infix = ['^'], assoc = 'right' },
    ]";
    for (adapter, file) in [("value-sqlite", sqlite), ("value-mawk", awk)] {
        let unseen =
            assert_inferred(&["--values"], adapter, &Grammar::from_toml(file).unwrap(), &[]);
        assert!(
            unseen.contains(&"+ -".to_owned()) && !unseen.contains(&"- +".to_owned()),
            "{unseen:?}"
        );
    }
}

#[test]
#[ignore = "needs the survey's programs"]
fn javascript_agrees_with_acorn() {
    let json = check("javascript", &[], "parse-acorn");
    assert_eq!(json["findings"], json!([]));
    assert!(json["agrees"] == true && json["coverage"]["rejected"] == 0, "{}", json["left_out"]);
}

#[test]
#[ignore = "needs the survey's programs"]
fn postgresql_agrees_with_its_parser() {
    let json = check("postgresql", &[], "parse-pglast");
    assert_eq!(json["agrees"], true, "{}", json["findings"]);
}

/// naga accepts the pairs that WGSL refuses, so it can only confirm the others.
#[test]
#[ignore = "needs the survey's programs"]
fn wgsl_agrees_with_naga_on_what_it_accepts() {
    let json = prec(&["check", "-g", "wgsl", "--allow", "accepts", "--run"], "parse-naga");
    let findings = texts(&json["findings"], "kind");
    assert!(json["agrees"] == true && findings.iter().all(|&it| it == "accepts"), "{findings:?}");
    let differences = json["differences"].as_array().unwrap();
    assert!(differences.iter().all(|it| it["table"]["manner"] == "rejects it"), "{differences:?}");
    assert!(texts(&json["differences"], "input").contains(&"a + b << c"));
}

#[test]
#[ignore = "needs the survey's programs"]
fn sqlglot_is_caught_and_cpython_is_not() {
    let json = prec(&["check", "-g", "postgresql", "--random", "0", "--run"], "parse-sqlglot");
    assert!(texts(&json["differences"], "input").contains(&"~ a + b"));

    let json = prec(&["check", "-g", "python", "--printer"], "print-cpython");
    assert!(json["agrees"] == true && json["trees"].as_u64() > Some(20_000), "{json}");
}
