//! The command's contract: exit status, JSON, order, limits and files. `manual.rs` has the usual uses.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn command(folder: &Path, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_prec"));
    command.args(args).current_dir(folder).env_remove("CARGO_TARGET_DIR");
    command
}

fn prec_in(folder: &Path, args: &[&str]) -> Run {
    let output = command(folder, args).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().expect("no signal"), out, err }
}

fn prec(args: &[&str], files: &[(&str, &[u8])]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    prec_in(folder.path(), args)
}

fn json_lines(run: &Run) -> Vec<Value> {
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn recovery_gives_each_line_a_tree_and_its_errors() {
    let file: &[(&str, &[u8])] = &[("in", b"a + b\n\n(a + ) b\na.(b)\n")];
    let parse = |more: &[&str]| {
        prec(
            &[&["parse", "-g", "c", "--format", "json", "--lines", "--file", "in"], more].concat(),
            file,
        )
    };
    let (strict, run) = (json_lines(&parse(&["--strict"])), parse(&["--recover", "--strict"]));
    let lines = json_lines(&run);
    assert_eq!((run.status, &lines[0]), (1, &strict[0]));
    assert_eq!(lines[1]["tree"]["kind"], "error");
    assert_eq!(lines[1]["tree"]["args"][0]["args"][1]["kind"], "missing");
    let second = json!({"message": "expected an operator, found `b`", "line": 3, "column": 8});
    assert_eq!(lines[1]["errors"], json!([strict[1]["error"], second]));
    assert_eq!(
        (&lines[2]["tree"]["op"], &lines[2]["errors"]),
        (&json!("."), &json!([strict[2]["error"]]))
    );
    for engine in ["bunda-gerth", "k-precedence", "m2-levels"] {
        assert_eq!(parse(&["--recover", "--strict", "-e", engine]).out, run.out);
    }
    assert_eq!(prec(&["parse", "--recover", "1"], &[]).status, 0);
    for refused in [["-e", "pest"], ["-g", "apl"], ["--to", "c"]] {
        let run = prec(&["parse", "--recover", refused[0], refused[1], "1+"], &[]);
        assert!(run.status == 2 && run.err.contains("recover"), "{}", run.err);
    }
}

#[test]
fn json_has_the_members_of_each_kind_of_grammar() {
    let tree = |grammar, text| {
        json_lines(&prec(&["parse", "-g", grammar, "--format", "json", text], &[]))[0]["tree"]
            .clone()
    };
    let leaf = |text: &str, at: usize| json!({"text": text, "span": [at, at + text.len()]});
    assert_eq!(
        tree("arith", "-(é)"),
        json!({"kind": "prefix", "op": "-", "args": [leaf("é", 2)], "span": [0, 5]})
    );
    assert_eq!(tree("python", "a<b not  in c")["ops"], json!(["<", "not in"]));
    assert_eq!(
        tree("dfns", "[]"),
        json!({"kind": "bracket", "op": "[", "args": [], "category": "IDX", "span": [0, 2]})
    );
    assert_eq!(
        tree("k", "-x"),
        json!({"kind": "operator", "op": "-", "args": [{"text": "x", "type": null, "span": [1, 2]}], "type": null, "span": [0, 2]})
    );
    assert_eq!(
        tree("macaulay2", "if a then b else c")["args"][0]["clauses"],
        json!(["if", "then", "else"])
    );
}

#[test]
fn bad_usage_is_status_2_with_a_hint() {
    let files: [(&str, &[u8]); 2] =
        [("bad.toml", b"[[level]]\n\ninfx = ['+']"), ("latin.txt", b"1 \xd7 2")];
    let cases: [(&[&str], &str); 15] = [
        (&["parse", "-g", "pyton", "1"], "did you mean `python`"),
        (&["parse", "-e", "m2-level", "1"], "m2-levels"),
        (&["parse", "-g", "bad.toml", "1"], "bad.toml:3:1"),
        (&["parse", "-g", "none.toml", "1"], "cannot read none.toml"),
        (&["parse", "-g", "k", "-e", "pest", "1"], "native table of k-precedence"),
        (&["parse", "--file", "latin.txt"], "line 1, column 3 is not UTF-8"),
        (&["parse", "-g", "python", "-e", "pest", "a<b<c"], "pest abstains"),
        (&["parse"], "required"),
        (&["parse", "--fromat", "json", "1"], "'--format'"),
        (&["parse", "-g", "apl", "A+B+C+D+E+F+G"], "at most 6"),
        (&["check", "--random", "200000000000"], "10^11"),
        (&["eval", "-g", "arith", "1"], "`-g apl` or `-g k`"),
        (&["check", "--max-tokens", "30"], "10^11"),
        (&["check", "-g", "macaulay2"], "--against m2"),
        (&["diff", "k", "k"], "shared grammar"),
    ];
    for (args, hint) in cases {
        let run = prec(args, &files);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(hint),
            "{args:?}: {}",
            run.err
        );
    }
}

#[test]
fn a_missing_referee_names_its_package() {
    for (grammar, referee, package) in [
        ("c", "bison", "`bison`"),
        ("python", "python", "`python3`"),
        ("macaulay2", "m2", "`macaulay2`"),
    ] {
        let output = command(Path::new("."), &["check", "-g", grammar, "--against", referee])
            .env("PATH", "")
            .output()
            .unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(&format!("package {package}")),
            "{message}"
        );
    }
}

#[test]
fn lines_come_in_order_and_a_bad_one_stops_nothing() {
    let line = |n: usize| {
        [format!("{n}+"), " ".to_owned(), format!("{n}"), format!("({n})")][n % 4].clone() + "\r\n"
    };
    let text: String = (0..40_000).map(line).collect();
    let run =
        prec(&["parse", "--format", "json", "--lines", "--file", "in"], &[("in", text.as_bytes())]);
    let results = json_lines(&run);
    assert_eq!((run.status, results.len()), (1, 30_000));
    for (n, result) in (0..).filter(|n| n % 4 != 1).zip(results) {
        assert!(
            result["error"]["line"] == n + 1 || result["tree"]["text"] == format!("{n}").as_str(),
            "{n}: {result}"
        );
    }
}

#[test]
fn several_files_are_reported_in_order() {
    let files: [(&str, &[u8]); 3] = [("a", b"x = (1"), ("b", b"f x"), ("c", b"\n\n)")];
    let run = prec(&["parse", "-g", "macaulay2", "-q", "--file", "c", "b", "gone", "a"], &files);
    let places = ["c:3:1", "cannot read gone", "a:1:7"].map(|place| run.err.find(place).unwrap());
    assert!(run.status == 2 && run.out.is_empty() && places.is_sorted());
    assert_eq!(prec(&["parse", "-g", "macaulay2", "-q", "--file", "b", "b"], &files).status, 0);
}

#[test]
fn every_kind_of_file_may_be_saved_as_windows_saves_it() {
    let windows = |text: &str| -> Vec<u8> {
        format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    for (name, file) in
        [("python", "g.toml"), ("dfns-arith", "g.bg"), ("k", "g.ktable"), ("macaulay2", "g.levels")]
    {
        let (grammar, input) =
            (windows(&prec(&["grammars", name], &[]).out), windows("1\u{a0}+\t2"));
        let saved =
            prec(&["parse", "-g", file, "--file", "in"], &[(file, &grammar), ("in", &input)]);
        assert_eq!(
            (saved.status, saved.out),
            (0, prec(&["parse", "-g", name, "1 + 2"], &[]).out),
            "{name}"
        );
    }
}

#[test]
fn what_is_too_large_is_refused() {
    let (most, over) = (format!("-1{}", "+1".repeat(999)), format!("1{}", "+1".repeat(1000)));
    for grammar in ["arith", "dfns", "apl", "k", "macaulay2"] {
        assert_eq!(prec(&["parse", "-g", grammar, &most], &[]).status, 0, "{grammar}");
        assert_eq!(prec(&["parse", "-g", grammar, "--format", "sexpr", &over], &[]).status, 0);
        for run in [
            prec(&["parse", "-g", grammar, &over], &[]),
            prec(&["parse", "-g", grammar, "--trace", "--format", "sexpr", &over], &[]),
        ] {
            assert!(
                run.status == 2 && run.err.contains("--format sexpr"),
                "{grammar}: {}",
                run.err
            );
        }
    }
    let folder = tempfile::tempdir().unwrap();
    fs::File::create(folder.path().join("huge.bg")).unwrap().set_len((1 << 30) + 1).unwrap();
    assert!(
        prec_in(folder.path(), &["parse", "--file", "huge.bg"]).err.contains("larger than 1 GiB")
    );
    assert!(prec_in(folder.path(), &["table", "-g", "huge.bg"]).err.contains("larger than 1 MiB"));
}

#[test]
fn a_closed_pipe_is_no_crash() {
    let mut command = command(Path::new("."), &["parse", "--format", "json", "--file", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(format!("{}1", "1+".repeat(100_000)).as_bytes()).unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn text_stays_text_in_dot() {
    let run = prec(&["parse", "--format", "dot", r#""\"]; x [\N" + 1"#], &[]);
    assert!(run.out.contains(r#"label="\"\\\"]; x [\\N\"""#), "{}", run.out);
}

const QUICK: [&str; 5] = ["report", "--max-tokens", "3", "--random", "300"];

#[test]
#[ignore = "takes a while"]
fn a_report_has_its_timings_and_can_be_written_again() {
    let folder = tempfile::tempdir().unwrap();
    let read = |path: &str| fs::read_to_string(folder.path().join(path)).unwrap();
    let deep = format!("{}1{}", "(".repeat(20_000), ")".repeat(20_000));
    fs::write(folder.path().join("own"), format!("1 + 2\r\n\r\n3 <b>\r\n{deep}\r\n{deep})"))
        .unwrap();
    let run =
        prec_in(folder.path(), &[&QUICK[..], &["--lexer", "portable", "--inputs", "own"]].concat());
    assert!(run.status == 0 && run.out.lines().count() < 10, "{}{}", run.out, run.err);
    assert!(run.out.contains("On inputs, all are timed on the"), "{}", run.out);
    let results: Value = serde_json::from_str(&read("prec-report/results.json")).unwrap();
    assert_eq!(results["machine"]["lexer"], "portable");
    let (inputs, pass, timing) =
        (&results["inputs"], &results["check"]["passes"][0], &results["timings"][0]);
    assert_eq!(
        [&inputs["valid"], &inputs["rejected"], &pass["inputs"], &pass["valid"]],
        [2, 2, 4, 2]
    );
    let message = "`<` is not a token of this grammar";
    assert_eq!(
        inputs["rejections"][0],
        json!({"line": 3, "column": 3, "text": "3 <b>", "message": message})
    );
    assert_eq!(inputs["rejections"][1]["text"], format!("…{}", ")".repeat(60)));
    assert_eq!(results["narrowed"][0]["abstainers"], json!(["pratt", "descent"]));
    assert_eq!((&timing["workload"], &timing["tokens"]), (&json!("inputs"), &json!(3)));
    assert!(read("prec-report/index.html").contains("<code>3 &lt;b&gt;</code>"));
    for (workload, parser) in ["short", "long"].into_iter().flat_map(|w| {
        ["bunda-gerth", "k-precedence", "m2-levels", "pest", "baseline"].map(|p| (w, p))
    }) {
        let is_it = |timing: &&Value| timing["workload"] == workload && timing["parser"] == parser;
        assert!(
            results["timings"].as_array().unwrap().iter().find(is_it).unwrap()["ns_per_token"]
                .as_f64()
                > Some(0.0)
        );
    }
    assert_eq!(
        prec_in(folder.path(), &["report", "--from", "prec-report/results.json", "--out", "again"])
            .status,
        0
    );
    for name in ["index.html", "results.json", "timings.csv"] {
        assert!(read(&format!("again/{name}")) == read(&format!("prec-report/{name}")), "{name}");
    }
}

#[test]
#[ignore = "takes a while"]
fn a_report_takes_only_the_lexers_that_the_processor_has() {
    let (folder, grammar) = (tempfile::tempdir().unwrap(), prec_syntax::Grammar::builtin("arith"));
    let forms = grammar.unwrap().with_each_lexer();
    for form in ["portable", "avx2", "avx512", "mmx"] {
        let run = prec_in(folder.path(), &[&QUICK[..], &["--no-timing", "--lexer", form]].concat());
        let is_here = forms.iter().any(|(name, _)| *name == form);
        assert_eq!((run.status, run.err.contains(form)), (if is_here { 0 } else { 2 }, !is_here));
    }
}

#[test]
fn a_spoiled_table_leads_the_page() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(prec_in(folder.path(), &[&QUICK[..], &["--spoil", "m2-levels"]].concat()).status, 1);
    let page = fs::read_to_string(folder.path().join("prec-report/index.html")).unwrap();
    let header = &page[page.find("<h1").unwrap()..page.find("</header>").unwrap()];
    assert!(header.starts_with("<h1 class=\"alarm\">Disagreement on <code>a + b "), "{header}");
    assert!(header.contains("a + (b ") && header.contains("(a + b) "));
}

#[test]
#[ignore = "takes a while"]
fn a_report_that_fails_or_is_killed_leaves_the_last_one_whole() {
    let folder = tempfile::tempdir().unwrap();
    let files = || {
        let folders =
            ["", "figures", "tables"].map(|it| folder.path().join("prec-report").join(it));
        let entries = folders.iter().flat_map(|it| fs::read_dir(it).unwrap());
        (entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()))
            .map(|path| (fs::read(&path).unwrap(), path))
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(prec_in(folder.path(), &[&QUICK[..], &["--no-timing"]].concat()).status, 0);
    let before = files();
    assert_eq!(prec_in(folder.path(), &["report", "--against", "python"]).status, 2);
    let mut child = command(folder.path(), &["report"]).stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.take().unwrap().read_exact(&mut [0]).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(before.len() > 3 && files() == before);
}

#[test]
fn a_migration_loses_no_line_and_no_comment() {
    let file = b"// rules\na & b == c // why\n/* x */ a + (b)\na + \n  a ? b : (c)  \n(a->b)\n";
    let migrate =
        |to| prec(&["parse", "-g", "c", "--to", to, "--lines", "--file", "in"], &[("in", file)]);
    let run = migrate("rust");
    assert_eq!(
        run.out,
        "// rules\na & (b == c) // why\na + b /* x */\na + \n  a ? b : (c)  \n(a->b)\n"
    );
    assert_eq!((run.status, run.err.matches("error:").count()), (1, 3), "{}", run.err);
    let run = migrate("python");
    assert_eq!(run.out.as_bytes(), file, "to Python, `// why` is a division");
    assert!(run.err.contains("this is no comment\n --> in:2:12"), "{}", run.err);
}

#[test]
fn printing_in_another_language_warns_once_and_a_new_ranking_does_not() {
    let run = prec(&["parse", "-g", "spreadsheet", "--to", "python", "--lines", "2^3\n1"], &[]);
    assert_eq!((run.status, &*run.out, run.err.lines().count()), (0, "2 ^ 3\n1\n", 1));
    assert!(run.err.starts_with("warning: `--to` keeps each operator's spelling"), "{}", run.err);
    let files: [(&str, &[u8]); 2] = [
        ("old.toml", b"level = [{ infix = ['+'] }, { infix = ['*'] }]"),
        ("new.toml", b"level = [{ infix = ['*', '+'] }]"),
    ];
    let run = prec(&["parse", "-g", "old.toml", "--to", "new.toml", "a + b * c"], &files);
    assert_eq!((&*run.out, &*run.err), ("a + (b * c)\n", ""));
}

#[test]
fn a_function_file_is_known_by_its_ending() {
    let file = "r←Double x\nr←2×x".as_bytes();
    let run = prec(&["parse", "-g", "apl", "--file", "Double.aplf"], &[("Double.aplf", file)]);
    assert_eq!(run.out, "∇ Double is F: valence monadic, result explicit\n");
}

#[test]
fn a_closed_pipe_is_no_success_if_lines_were_left_unread() {
    let folder = tempfile::tempdir().unwrap();
    // More than is read at once.
    let line = format!("{}\n", "a".repeat(1000));
    fs::write(folder.path().join("in"), line.repeat(3000) + "1 +\n").unwrap();
    let mut command =
        command(folder.path(), &["parse", "--format", "sexpr", "--lines", "--file", "in"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(2), Vec::new()));
}

const STEERING: &str = "f(\"\u{1b}[31m\u{7}\") // \u{1b}]0;x\u{7}\n// \u{1b}[2J\n";
const MIGRATE: [&str; 8] = ["parse", "-g", "c", "--to", "c", "--lines", "--file", "in"];

#[test]
fn a_file_gets_control_characters_whole() {
    assert_eq!(prec(&MIGRATE, &[("in", STEERING.as_bytes())]).out, STEERING);
}

/// What a Python `script` prints. Its arguments are the command with `args`, and the file `in` has `text`.
fn under_python(script: &str, args: &[&str], text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), text).unwrap();
    let mut python = Command::new("python3");
    python.args(["-c", script, env!("CARGO_BIN_EXE_prec")]).args(args).current_dir(&folder);
    String::from_utf8(python.output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs python3, for a terminal"]
fn a_terminal_gets_them_spelt_out() {
    let on_terminal =
        |args: &[&str], text| under_python("import pty, sys; pty.spawn(sys.argv[1:])", args, text);
    let shown = "f(\"\\u{1b}[31m\\u{7}\") // \\u{1b}]0;x\\u{7}\r\n// \\u{1b}[2J\r\n";
    assert_eq!(on_terminal(&MIGRATE, STEERING), shown);
    let text = ["parse", "-g", "go", "--format", "text", "--file", "in"];
    assert_eq!(on_terminal(&text, "`\u{1b}\n\tb`"), "`\\u{1b}\r\n\tb`\r\n");
}

#[test]
#[ignore = "needs python3, to measure memory"]
fn recovery_keeps_the_errors_of_one_engine_at_a_time() {
    let script = "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL); \
        print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";
    let args = ["parse", "--recover", "--format", "json", "--file", "in"];
    let kilobytes: u64 =
        under_python(script, &args, &")".repeat(1_000_000)).trim().parse().unwrap();
    // One engine's tree and errors take about 100 MB.
    assert!(kilobytes < 150_000, "{kilobytes}");
}

#[test]
fn a_diff_limits_its_witnesses_and_says_what_it_did_not_compare() {
    let operators: Vec<String> = (0..101).map(|n| format!("op{n}")).collect();
    let left = format!("[[level]]\ninfix = {operators:?}\n");
    let (right, ruled) = (
        format!("{left}assoc = 'right'"),
        format!("{left}[[operand]]\nwhole = true\nnever = 'name'"),
    );
    let numbered = format!("{ruled}\n[tokens]\nnumbers = ['0']");
    let files = [("left.toml", &left), ("right.toml", &right), ("other.toml", &numbered)]
        .map(|it| (it.0, it.1.as_bytes()));
    let json =
        &json_lines(&prec(&["diff", "left.toml", "right.toml", "--format", "json"], &files))[0];
    assert_eq!(
        (json["differences"].as_array().unwrap().len(), &json["omitted"]),
        (10_000, &json!(201))
    );
    assert_eq!(json["not_compared"], json!([]));
    let run = prec(&["diff", "left.toml", "other.toml"], &files);
    assert!(
        run.status == 0
            && !run.out.contains("alike")
            && run.out.ends_with("`numbers`, `[[operand]]`.\n"),
        "{}",
        run.out
    );
}

#[test]
fn a_quote_or_a_bracket_that_is_left_open_is_shown_where_it_opens() {
    for (line, message, place) in [
        (r#"infix = ["+", "-]"#, "this quote is not closed", "g.toml:2:15"),
        (r#"infix = ["+", '-]"#, "this quote is not closed", "g.toml:2:15"),
        (r#"infix = ["+", "\"]"#, "this quote is not closed", "g.toml:2:15"),
        (r#"infix = ["+", "]""#, "this bracket is never closed", "g.toml:2:9"),
        (r#"infix = ["+" "-"]"#, "missing comma", "g.toml:2:14"),
    ] {
        let file = format!("[[level]]\n{line}\n\n[[level]]\ninfix = [\"*\"] # it's\n");
        let run = prec(&["parse", "-g", "g.toml", "1"], &[("g.toml", file.as_bytes())]);
        assert!(
            run.status == 2 && run.err.contains(message) && run.err.contains(place),
            "{}",
            run.err
        );
    }
}

#[test]
fn k_reads_back_what_is_printed_with_all_parentheses() {
    let texts = "5-2\n5 2 -\n-5-2*-3\nif(1;2+3;-4)\ng(1;f(2))+h(1;2;3)\nx:1,2,3\nsum 1,2\nnot 1<2\n1 min 2 max -3\n+ 1 2\n,1";
    let print = |format, texts: &str| {
        prec(&["parse", "-g", "k", "--format", format, "--lines", "--", texts], &[])
    };
    let (printed, trees) = (print("parenthesised", texts), print("sexpr", texts));
    assert!(
        printed.out.starts_with("5 - 2\n5 - 2\n") && trees.status == 0,
        "{}{}",
        printed.out,
        trees.err
    );
    assert_eq!(print("sexpr", &printed.out).out, trees.out, "{}", printed.out);
}

#[test]
fn a_trace_says_that_it_does_not_cover_recovery() {
    let says_so =
        |text| prec(&["parse", "--trace", "--recover", text], &[]).out.contains("is not traced");
    assert!(says_so("a + * b") && !says_so("a + b"));
}
