//! The commands that run another program: exit status, JSON, the report, and what they leave behind.
//! The other program is `prec parse`.
#![cfg(unix)]

use std::fs;
use std::mem::discriminant;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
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

/// Every member of `old` is in `new`, with a value of the same type.
fn assert_has_members(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Null, _) => {}
        (Value::Object(old), Value::Object(new)) => old.iter().for_each(|(key, old)| {
            let path = format!("{path}.{key}");
            assert_has_members(
                old,
                new.get(key).unwrap_or_else(|| panic!("{path} is gone")),
                &path,
            );
        }),
        (Value::Array(old), Value::Array(new)) if old.first().is_some_and(Value::is_object) => {
            assert_has_members(&old[0], new.first().expect(path), path);
        }
        _ => assert_eq!(discriminant(old), discriminant(new), "{path}"),
    }
}

/// The files were written by release 6a4292b. They must never be changed.
#[test]
#[ignore = "takes a while"]
fn released_json_keeps_its_members_and_still_opens() {
    let (sheet, folder) = (parser("spreadsheet"), tempfile::tempdir().unwrap());
    for (name, args) in [
        ("check-run", &["check", "--run", &sheet][..]),
        ("check-printer", &["check", "--printer", "tr -d ()", "--except", "[*/%^!]"]),
        ("infer", &["infer", "--run", &sheet]),
    ] {
        let old = fs::read_to_string(format!("tests/released/{name}.json")).unwrap();
        let new = prec(&[args, &["--format", "json"]].concat()).1;
        let [old, new] = [old, new].map(|it| serde_json::from_str(&it).unwrap());
        assert_has_members(&old, &new, name);
    }
    for baseline in ["tests/released/check-run.json", "tests/released/results.json"] {
        assert_eq!(prec(&["check", "--run", &sheet, "--baseline", baseline]).0, 0);
    }
    let report = ["report", "--from", "tests/released/results.json", "--out"];
    let (status, out, _) = finish(Command::new(PREC).args(report).arg(folder.path()));
    let page = fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert!(status == 1 && out.contains("The program differs from the table."), "{out}");
    assert!(page.contains("(a ^ b) ^ c") && page.matches("<td class=\"differs\"").count() == 2);
}

/// The files were written by release 2089427. They must never be changed.
#[test]
#[ignore = "takes a while"]
fn the_third_release_s_baselines_still_work() {
    let (sheet, folder) = (parser("spreadsheet"), tempfile::tempdir().unwrap());
    let poorer =
        format!("sh -c {}", shlex::try_quote(&format!("sed 's/.*[/].*/(/' | {sheet}")).unwrap());
    let printer = |script: &str| {
        ["check", "--printer", script, "--except", "[*%^!]"].map(str::to_owned).to_vec()
    };
    let run = |command: &str| ["check", "--run", command].map(str::to_owned).to_vec();
    for (name, same, worse) in [
        ("check-run", run(&sheet), run(&poorer)),
        ("results", run(&sheet), run(&poorer)),
        ("check-printer", printer("tr -d ()"), printer("sed s/[()]//g;s/.*[/].*/error/")),
    ] {
        let path = format!("tests/released/2089427/{name}.json");
        let check = |args: &[String]| {
            let more = ["--baseline", &path, "--format", "json"];
            let (status, out, _) =
                prec(&args.iter().map(String::as_str).chain(more).collect::<Vec<_>>());
            (status, serde_json::from_str::<Value>(&out).unwrap())
        };
        let (old, (status, new)) =
            (serde_json::from_slice::<Value>(&fs::read(&path).unwrap()).unwrap(), check(&same));
        assert_eq!(status, 0, "{new}");
        assert_has_members(old.get("program").unwrap_or(&old), &new, name);
        let (status, new) = check(&worse);
        let is_lost = |it: &Value| it["kind"] == "coverage" && it["operators"] == json!(["/"]);
        assert!(status == 1 && new["findings"].as_array().unwrap().iter().any(is_lost), "{new}");
        let (status, _, err) =
            prec(&["check", "-g", "python", "--run", &sheet, "--baseline", &path]);
        assert!(status == 2 && err.contains("`arith`, and this check is of `python`"), "{err}");
    }
    let old =
        serde_json::from_slice(&fs::read("tests/released/2089427/infer.json").unwrap()).unwrap();
    let new = prec(&["infer", "--run", &sheet, "--format", "json"]).1;
    assert_has_members(&old, &serde_json::from_str(&new).unwrap(), "infer");
    let report = ["report", "--from", "tests/released/2089427/results.json", "--out"];
    let (status, out, _) = finish(Command::new(PREC).args(report).arg(folder.path()));
    assert!(status == 1 && out.contains("1 finding in a check of 6 of the table's 8"), "{out}");
}

#[test]
#[ignore = "takes a while"]
fn a_report_tells_of_a_crash_and_keeps_its_baseline() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "input=$(cat); case $input in *'a ^ b ^ c'*) exit 3;; esac; echo \"$input\" | {}",
        parser("arith")
    );
    let run = shlex::try_join(["sh", "-c", &script]).unwrap();
    let report = |more: &[&str]| {
        let args = [
            "report",
            "-g",
            "powers.toml",
            "--no-timing",
            "--max-tokens",
            "0",
            "--random",
            "0",
            "--run",
            &run,
        ];
        finish(Command::new(PREC).args(args).args(more).current_dir(&folder))
    };
    fs::write(folder.path().join("powers.toml"), "[[level]]\ninfix = ['^']\nassoc = 'right'")
        .unwrap();
    let read =
        |name: &str| fs::read_to_string(folder.path().join("prec-report").join(name)).unwrap();
    assert_eq!(report(&[]).0, 1);
    let (page, results) = (read("index.html"), read("results.json"));
    assert!(page.split("</h1>").next().unwrap().contains("It crashes on"));
    let (status, _, err) = report(&["--baseline", "./prec-report/results.json"]);
    assert!(status == 2 && err.contains("replace its own baseline"), "{err}");
    assert_eq!(read("results.json"), results);
}

#[test]
fn every_adapter_is_listed_and_printed() {
    let list = finish(Command::new(PREC).arg("adapters")).1;
    assert_eq!(list.lines().count(), fs::read_dir("adapters").unwrap().count());
    for line in list.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let file = fs::read_to_string(format!("adapters/{}{}", words[0], words[1])).unwrap();
        assert_eq!(finish(Command::new(PREC).args(["adapters", words[0]])).1, file);
    }
    let (status, _, err) = finish(Command::new(PREC).args(["adapters", "treesitter"]));
    assert!(status == 2 && err.contains("did you mean `tree-sitter`?"), "{err}");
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
        (&["check", "--reference", "cat"], "--run"),
        (&["check", "--printer", "cat", "--values"], "Name one with `--reference`"),
        (&["check", "--run", "cat", "--flat", "+ plus"], "`plus`, which is no infix operator"),
        (&["check", "--run", "cat", "--allow", "leniency"], "possible values: grouping"),
        (&["check", "--run", "cat", "--baseline", "Cargo.toml"], "cannot read Cargo.toml"),
        (&["check", "--run", "cat", "--jobs", "0"], "1..=256"),
        (&["check", "--run", "cat", "--to", "c"], "cannot be used with"),
        (&["check", "--printer", "cat", "--to", "c", "--to-parser", "cat"], "cannot be used with"),
        (&["check", "--printer", "cat", "--to", "k"], "needs a shared grammar"),
        (&["check", "--printer", "cat", "--to-parser", "cat"], "the output's parser's answers"),
        (&["check", "--printer", "sed s/$/;/", "--to", "c"], "writes `a;`, which is no atom"),
        (&["check", "--printer", "cat", "--functions", "/dev/null"], "has no function"),
        (
            &["infer", "-g", "c", "--run", "cat", "--also", "atan2"],
            "Put the operator in the grammar",
        ),
        (&["check", "-g", "spec.y", "--run", "cat"], "`prec infer --run`"),
        (&["check", "--run", r"C:\tools\parse.exe"], r"cannot run `C:\tools\parse.exe`"),
        (&["check", "--run", "sleep 60", "--timeout", "0.1"], "raise `--timeout`"),
        (&["check", "--run", &parser("arith"), "--reference", "cat"], "the reference's answers"),
    ] {
        let (status, _, err) = prec(args);
        assert!(status == 2 && err.contains(message), "{args:?}: {err}");
    }
    let (status, _, err) =
        finish(Command::new(PREC).args(["check", "--run", "cat", "--random", "100000000001"]));
    assert!(status == 2 && err.contains("100,000,000,000 at most"), "{err}");
}

#[test]
#[ignore = "takes a while"]
fn a_reference_needs_no_table_and_a_baseline_excuses_what_it_has() {
    let (folder, [old, new]) = (tempfile::tempdir().unwrap(), ["arith", "spreadsheet"].map(parser));
    let check =
        |more: &[&str]| prec(&[&["check", "--run", &new, "--reference", &old], more].concat());
    let (status, out, _) = check(&["--format", "json"]);
    let json: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &json["verdict"], &json["grammar"]), (1, &json!("differs"), &Value::Null));
    let first = &json["findings"][0];
    assert_eq!((&first["kind"], &first["count"]), (&json!("grouping"), &json!(1)), "{first}");
    assert_eq!(
        [&first["inputs"], &json["findings"][1]["inputs"]],
        [&json!(["- a ^ b"]), &json!(["a ^ b ^ c"])]
    );
    assert_eq!(first["evidence"][0]["answer"], "(^ (- a) b)");

    assert_eq!(check(&["--allow", "grouping"]).0, 1, "it lacks `%` too");
    assert_eq!(check(&["--allow", "grouping", "--allow", "rejects"]).0, 0);
    let baseline = folder.path().join("known.json");
    fs::write(&baseline, out).unwrap();
    assert_eq!(check(&["--baseline", baseline.to_str().unwrap(), "--jobs", "2"]).0, 0);
}

#[test]
fn an_inconclusive_check_exits_with_2_and_needs_no_temporary_folder() {
    let mut command = Command::new(PREC);
    let printer = "sed -E 's/^.*( .*){3}$/error/'";
    let (status, out, _) =
        finish(command.env("TMPDIR", "/nonexistent").args(["check", "--printer", printer]));
    assert!(status == 2 && out.starts_with("Inconclusive: the printer rejects"), "{out}");
}

#[test]
#[ignore = "takes a while"]
fn the_report_shows_a_printer_against_a_reference() {
    let folder = tempfile::tempdir().unwrap();
    let (out, reference) = (folder.path().to_str().unwrap(), parser("arith"));
    let report = ["report", "--no-timing", "--max-tokens", "2", "--out", out];
    let (status, text, _) =
        prec(&[&report[..], &["--printer", "tr -d ()", "--reference", &reference]].concat());
    assert!(status == 1 && text.contains("The printer differs"), "{text}");
    let page = fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert!(page.contains("<h3>printing: ") && page.contains("the reference answers"));
    let known = folder.path().join("results.json");
    let check = ["check", "--printer", "tr -d ()", "--reference", &reference, "--baseline"];
    assert_eq!(prec(&[&check[..], &[known.to_str().unwrap()]].concat()).0, 0);
}

#[test]
#[ignore = "takes a while"]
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
    assert!(status == 1 && text.contains("The program differs: 1 finding"), "{text}");
    let page = fs::read_to_string(folder.path().join("index.html")).unwrap();
    assert_eq!(page.matches("<td class=\"differs\"").count(), 4);
    assert!(page.contains("a &lt;b&gt; b &amp; c"));
    assert!(!page.contains("a <b>"));
    let links: Vec<&str> =
        page.split("href=\"#case-").skip(1).filter_map(|it| it.split('"').next()).collect();
    assert!(
        links.len() == 4 && links.iter().all(|it| page.contains(&format!("<tr id=\"case-{it}\"")))
    );
    assert!(page.contains("the program answers") && page.contains("( a &lt;b&gt; b ) &lt;b&gt; c"));
    let again = ["report", "--from", "results.json", "--out", "again"];
    assert_eq!(finish(Command::new(PREC).args(again).current_dir(&folder)).0, 1);
    assert_eq!(fs::read_to_string(folder.path().join("again/index.html")).unwrap(), page);
}

#[test]
fn an_interrupt_leaves_no_child_and_no_folder() {
    // Under `nohup`, prec would inherit an ignored hang-up. A handler is not inherited.
    let has_hung_up = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGHUP, has_hung_up).unwrap();
    for (args, signal) in
        [(["--against", "bison"], 2), (["--run", "bison"], 15), (["--run", "bison"], 1)]
    {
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
        send("TSTP", &child);
        eventually(|| state_of(&grandchild).starts_with('T').then_some(()));
        eventually(|| state_of(&child.id().to_string()).starts_with('T').then_some(()));
        send("CONT", &child);
        eventually(|| state_of(&grandchild).starts_with('S').then_some(()));
        send(&signal.to_string(), &child);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
        eventually(|| {
            matches!(state_of(&grandchild).chars().next(), None | Some('Z')).then_some(())
        });
    }
}

#[test]
#[ignore = "takes a while"]
fn an_interrupt_prints_what_was_found() {
    assert_prints_what_was_found(2);
    assert_prints_what_was_found(15);
}

fn assert_prints_what_was_found(signal: i32) {
    let folder = tempfile::tempdir().unwrap();
    // Only the random inputs have so many tokens.
    let script = format!(r#"tee -a "$0" | {}"#, parser("spreadsheet"));
    let log = folder.path().join("asked");
    let run = shlex::try_join(["sh", "-c", &script, log.to_str().unwrap()]).unwrap();
    let mut command = Command::new(PREC);
    let child = command
        .args(["check", "--random", "1000000000", "--run", &run])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    eventually(|| {
        fs::read_to_string(&log)
            .ok()
            .filter(|it| it.lines().any(|line| line.split(' ').count() > 20))
    });
    send(&signal.to_string(), &child);
    let output = child.wait_with_output().unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.signal(), Some(signal));
    assert!(
        out.contains("interrupted before the end")
            && out.contains("- a ^ b")
            && out.contains("Not reached: random"),
        "{out}"
    );
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn state_of(pid: &str) -> String {
    finish(Command::new("ps").args(["-o", "stat=", "-p", pid.trim()])).1.trim().to_owned()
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
