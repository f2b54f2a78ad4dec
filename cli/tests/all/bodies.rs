//! `prec parse -g apl --bodies`.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn parse(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_prec")).arg("parse").args(args).output().unwrap()
}

fn json_of(args: &[&str]) -> Value {
    serde_json::from_slice(&parse(&[&["-g", "apl", "--format", "json"], args].concat()).stdout)
        .unwrap()
}

#[test]
fn the_option_adds_one_member_and_changes_no_other() {
    for program in ["{0::1 ⋄ f ⍵}", "{0::1 ⋄ f ⍵}unbound"] {
        let mut with = json_of(&["--bodies", program]);
        let body = &with.as_object_mut().unwrap().remove("bodies").unwrap()[0];
        assert_eq!(with, json_of(&[program]));
        assert_eq!((&body["span"], &body["binding"]), (&json!([0, 16]), &json!({"f": "A"})));
        let expressions = body["expressions"].as_array().unwrap();
        let roles: Vec<&Value> = expressions.iter().map(|inner| &inner["role"]).collect();
        assert_eq!(roles, ["error-guard", "result", "statement"]);
        assert_eq!(expressions[1]["tree"], json!({"text": "1", "category": "A", "span": [4, 5]}));
    }
}

#[test]
fn each_outcome_has_its_status_and_message() {
    let deep = format!("{}1{}", "{".repeat(101), "}".repeat(101));
    let cases: [(&[&str], i32, &str); 4] = [
        (&["-g", "apl", "-q", "{⍵ $ ) }"], 1, "<expr>:1:4"),
        (&["-g", "apl", "-q", "{a+b+c+d+e+f+g+h+i+j+k+l+1←}"], 0, "warning: "),
        (&["-g", "apl", "--bodies", &deep], 2, "100 deep"),
        (&["-g", "k", "--bodies", "1"], 2, "needs `-g apl`"),
    ];
    for (args, status, message) in cases {
        let output = parse(args);
        let printed = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(status) && printed.contains(message), "{printed}");
    }
}
