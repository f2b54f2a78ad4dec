//! Real programs that are sound and must pass, and real faults that must come first.

use std::process::Command;

use serde_json::{Value, json};

use super::{path_of, prec};

fn against(reference: &str, args: &[&str], adapter: &str) -> Value {
    let reference = shlex::try_quote(&path_of(reference)).unwrap().into_owned();
    prec(&[&["check", "--reference", &reference], args].concat(), adapter)
}

fn kinds(json: &Value) -> Vec<&str> {
    let mut kinds = super::texts(&json["findings"], "kind");
    kinds.dedup();
    kinds
}

#[test]
#[ignore = "needs the survey's programs"]
fn the_faults_of_tree_sitter_grammars_come_first() {
    let python = against("parse-cpython", &["--run"], "parse-tree-sitter-python");
    assert_eq!(python["findings"][0]["inputs"], json!(["a ^ b & c", "a & b ^ c"]));
    let (program, reference) = (path_of("parse-tree-sitter-python"), path_of("parse-cpython"));
    let [program, reference] =
        [program, reference].map(|it| shlex::try_quote(&it).unwrap().into_owned());
    let mut check = Command::new(env!("CARGO_BIN_EXE_prec"));
    let printed =
        check.args(["check", "--run", &program, "--reference", &reference]).output().unwrap();
    let readme = std::fs::read_to_string("../README.md").unwrap();
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(String::from_utf8_lossy(&printed.stdout).contains(shown), "the README's bug");
    let javascript =
        against("parse-acorn", &["--allow", "accepts", "--run"], "parse-tree-sitter-javascript");
    assert_eq!((&javascript["verdict"], kinds(&javascript)), (&json!("agrees"), vec!["accepts"]));
    let c = prec(&["check", "-g", "c", "--run"], "parse-tree-sitter-c");
    assert_eq!(c["findings"][0]["inputs"][2], "- a ++");
    let rust = against("parse-syn", &["--run"], "parse-tree-sitter-rust");
    assert_eq!(rust["findings"][0]["inputs"][0], "a = b = c");
}

#[test]
#[ignore = "needs the survey's programs"]
fn sound_programs_are_not_blamed() {
    for (args, adapter) in [
        (&["check", "-g", "python", "--values", "--run"][..], "value-cpython"),
        (&["check", "-g", "c", "--printer"], "print-pycparser"),
    ] {
        let json = prec(args, adapter);
        assert_eq!(
            (&json["verdict"], &json["findings"]),
            (&json!("agrees"), &json!([])),
            "{adapter}"
        );
        let count = |member: &str| json["coverage"][member].as_u64().unwrap() as usize;
        let lacking = json["lacking"].as_array().unwrap().len();
        assert!(count("compared") + lacking <= count("operators"), "{adapter}");
    }
    assert_eq!(
        prec(&["infer", "-g", "python", "--values", "--run"], "value-cpython")["fits"],
        true
    );
    assert!(!kinds(&against("parse-cpython", &["--run"], "parse-lark")).contains(&"grouping"));
}

#[test]
#[ignore = "needs the survey's programs"]
fn an_evaluator_passes_esbuild_and_babel_but_not_a_lost_pair() {
    for adapter in ["print-esbuild", "print-babel"] {
        let json = against("value-node", &["--values", "--printer"], adapter);
        assert!(
            json["agrees"] == true && json["trees"].as_u64() > Some(4000),
            "{}",
            json["findings"]
        );
    }
    let script = r#""$0" | sed -u 's/^a<<(b>>c)$/a<<b>>c/'"#;
    let printer = shlex::try_join(["sh", "-c", script, &path_of("print-babel")]).unwrap();
    let json = prec(&["check", "--values", "--printer", &printer, "--reference"], "value-node");
    assert_eq!(
        (kinds(&json), &json["findings"][0]["inputs"]),
        (vec!["printing"], &json!(["a << ( b >> c )"]))
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn syntax_beyond_our_tables_is_not_blamed_on_javac_or_php() {
    for language in ["java", "php"] {
        let json = prec(
            &["check", "-g", language, "--random", "20000", "--run"],
            &format!("parse-{language}"),
        );
        assert_eq!(
            (&json["verdict"], &json["findings"]),
            (&json!("agrees"), &json!([])),
            "{language}"
        );
    }
}

#[test]
#[ignore = "needs the survey's programs"]
fn the_flat_runs_of_parso_are_one_finding() {
    let json = prec(&["check", "-g", "python", "--allow", "run", "--run"], "parse-parso");
    assert_eq!(
        (&json["verdict"], super::texts(&json["findings"], "kind")),
        (&json!("agrees"), vec!["run"])
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn lezer_s_python_has_the_fault_that_the_manual_shows() {
    let json = prec(&["check", "-g", "python", "--random", "300", "--run"], "parse-lezer-python");
    let mut findings = json["findings"].as_array().unwrap().iter();
    assert!(findings.any(|it| it["inputs"] == json!(["not a or b", "not a and b"])), "{json}");
    assert!(!kinds(&json).contains(&"parentheses"));
}
