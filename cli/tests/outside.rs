//! The commands that run another program: exit status, JSON, the report, and what they leave behind.
//! The other program is `prec parse`.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

const PREC: &str = env!("CARGO_BIN_EXE_prec");

fn parser(grammar: &str) -> String {
    let words = [PREC, "parse", "-g", grammar, "--format", "sexpr", "--lines", "--file", "-"];
    shlex::try_join(words).unwrap()
}

/// The exit status, and what it wrote on each stream.
fn finish(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

fn prec(args: &[&str]) -> (i32, String, String) {
    finish(Command::new(PREC).args(args).args(["--random", "100"]))
}

/// A command whose `PATH` starts with `folder`, in which `name` is now this shell script.
fn with_script(folder: &Path, name: &str, script: &str) -> Command {
    // A file that this process had open for writing could still be busy in another test's child.
    let write = ["-c", r#"printf '#!/bin/sh\n%s\n' "$1" >"$0""#];
    assert!(
        Command::new("sh")
            .args(write)
            .arg(folder.join(name))
            .arg(script)
            .status()
            .unwrap()
            .success()
    );
    fs::set_permissions(folder.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    let (mut command, path) = (Command::new(PREC), std::env::var("PATH").unwrap());
    command.env("PATH", format!("{}:{path}", folder.display())).env("OLD_PATH", path);
    command.args(["check", "--max-tokens", "0", "--random", "50"]);
    command
}

#[test]
fn the_status_and_the_json_say_whether_they_agree() {
    assert_eq!(prec(&["check", "--run", &parser("arith")]).0, 0);
    let (status, out, _) = prec(&["check", "--format", "json", "--run", &parser("spreadsheet")]);
    let json: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        (status, &json["agrees"], &json["lacking"]),
        (1, &json!(false), &json!(["%", "postfix !"]))
    );
    let difference = json!({
        "first": "prefix -", "second": "^", "input": "- a ^ b",
        "table": {"manner": "groups to the right", "text": "- (a ^ b)"},
        "program": {"manner": "groups to the left", "text": "(- a) ^ b"},
    });
    assert_eq!(json["differences"][0], difference);
    assert_eq!(prec(&["check", "--run", &parser("spreadsheet"), "--except", r"\^"]).0, 0);

    let seed = u64::MAX.to_string();
    let (status, out, _) =
        prec(&["infer", "--seed", &seed, "--format", "json", "--run", &parser("arith")]);
    let json: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &json["fits"]), (0, &json!(true)));
    assert_eq!(json["check"]["seed_text"], seed);
    assert!(json["grammar"].as_str().unwrap().contains("postfix = [\"!\"]"), "{out}");
    assert_eq!(prec(&["check", "--printer", "cat"]).0, 0);
    assert_eq!(prec(&["check", "--printer", "tr -d ()"]).0, 1);
}

#[test]
fn bad_usage_is_named() {
    for (args, message) in [
        (&["check", "--run", "cat"][..], "Leave positions out"),
        (&["check", "--run", "cat", "--against", "bison"], "cannot be used with"),
        (&["check", "--run", "cat", "--printer", "cat"], "cannot be used with"),
        (&["check", "--run", "cat", "--timeout", "0"], "from 0.001"),
        (&["check", "--run", "cat", "--except", "("], "no regular expression: unclosed group"),
        (&["check", "--run", "cat", "--atoms", "a"], "two or more"),
        (&["check", "--values"], "--run"),
        (&["check", "-g", "k", "--run", "cat"], "needs a shared grammar"),
        (&["infer"], "--run"),
    ] {
        let (status, _, err) = prec(args);
        assert!(status == 2 && err.contains(message), "{args:?}: {err}");
    }
}

#[test]
fn the_report_has_the_grid_and_keeps_text_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let [left, right] = ["left", "right"].map(|assoc| {
        let path = folder.path().join(format!("{assoc}.toml"));
        fs::write(&path, format!("[[level]]\ninfix = ['<b>', '&']\nassoc = '{assoc}'")).unwrap();
        path.to_str().unwrap().to_owned()
    });
    let (out, run) = (folder.path().to_str().unwrap(), parser(&right));
    let args =
        ["report", "-g", &left, "--no-timing", "--max-tokens", "2", "--out", out, "--run", &run];
    let (status, text, _) = prec(&args);
    assert!(status == 1 && text.contains("differ on 4 pairs"), "{text}");
    let page = fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert_eq!(page.matches("<td class=\"differs\"").count(), 4);
    assert!(page.contains("a &lt;b&gt; b &amp; c"));
    assert!(!page.contains("a <b>"));
    let again = ["report", "--from", "results.json", "--out", "again"];
    assert_eq!(finish(Command::new(PREC).args(again).current_dir(&folder)).0, 1);
    assert_eq!(fs::read_to_string(folder.path().join("again/index.html")).unwrap(), page);
}

#[test]
fn an_interrupt_leaves_no_child_and_no_folder() {
    for (args, signal) in [(["--against", "bison"], 2), (["--run", "bison"], 15)] {
        let [bin, scratch] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let mut command =
            with_script(bin.path(), "bison", "sleep 1000 & echo $! >\"$0.pid\"; wait");
        if args[0] == "--run" {
            let path = command.get_envs().find(|it| it.0 == "PATH").unwrap().1.unwrap().to_owned();
            command = Command::new(PREC);
            command.env("PATH", path).args(["infer", "--timeout", "1000"]);
        }
        let mut child =
            command.args(args).env("TMPDIR", scratch.path()).stderr(Stdio::null()).spawn().unwrap();
        let grandchild = eventually(|| {
            fs::read_to_string(bin.path().join("bison.pid")).ok().filter(|it| it.ends_with('\n'))
        });
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), usize::from(args[0] == "--against"));
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
        eventually(|| {
            let (_, state, _) =
                finish(Command::new("ps").args(["-o", "stat=", "-p", grandchild.trim()]));
            (state.trim().is_empty() || state.trim().starts_with('Z')).then_some(())
        });
    }
}

fn eventually<T>(mut found: impl FnMut() -> Option<T>) -> T {
    let attempt = |_| found().or_else(|| (std::thread::sleep(Duration::from_millis(20)), None).1);
    (0..6000).find_map(attempt).expect("it never happened")
}

#[test]
fn a_python_that_is_too_old_is_named() {
    let bin = tempfile::tempdir().unwrap();
    let mut command = with_script(bin.path(), "python3", "echo 3.8");
    let (status, _, err) = finish(command.args(["-g", "python", "--against", "python"]));
    assert!(
        status == 2 && err.contains("needs Python 3.9 or later, and `python3` is 3.8"),
        "{err}"
    );
}

#[test]
#[ignore = "needs python3 and bison"]
fn referees_may_warn_and_cc_is_honoured() {
    let bin = tempfile::tempdir().unwrap();
    let warning = r#"echo 'warning: no locale' >&2; PATH=$OLD_PATH exec python3 "$@""#;
    let mut command = with_script(bin.path(), "python3", warning);
    assert_eq!(finish(command.args(["-g", "python", "--against", "python"])).0, 0);

    // The parser that it makes warns too, and this bison fails on `%empty`, which 2.3 lacks.
    let header = bin.path().join("warn.h");
    let warns = "#include <stdio.h>\n__attribute__((constructor)) void warn(void) { fputs(\"!\\n\", stderr); }";
    fs::write(&header, warns).unwrap();
    let old = r#"! grep %empty "$3" && PATH=$OLD_PATH exec bison "$@""#;
    let mut command = with_script(bin.path(), "bison", old);
    command.args(["-g", "c", "--against", "bison"]);
    assert_eq!(finish(command.env("CC", format!("cc -include {}", header.display()))).0, 0);
    let (status, _, err) = finish(command.env("CC", "no-such-cc -O2"));
    assert!(status == 2 && err.contains("`no-such-cc` is not installed"), "{err}");
}
