//! The command with a technique from outside: the example's, and a classic with one fault or another.
//!
//! With `FAULT` set, this program is that command.

#[path = "../../examples/cartesian-tree/src/lib.rs"]
mod example;

use std::fs;
use std::process::{Command, ExitCode};

use example::CartesianTree;
use libtest_mimic::{Arguments, Trial};
use prec_classics::ShuntingYard;
use prec_oracle::generators::sample;
use prec_oracle::strategies::GrammarOptions;
use prec_oracle::{Check, Techniques};
use prec_syntax::technique::{Evidence, NativeTable, Nodes, Rule, Support, Technique, Verdict};
use prec_syntax::{ErrorKind, Event, Grammar, ParseError, Span};
use serde_json::{Value, json};

/// No input of a check is so long, and only some of those that are timed.
const LONG: usize = 100_000;

struct Faulty(String);

impl Technique for Faulty {
    type Table = (Grammar, <ShuntingYard as Technique>::Table);
    type Scratch = (<ShuntingYard as Technique>::Scratch, Nodes);

    fn name(&self) -> &'static str {
        match &*self.0 {
            "taken name" => "m2-levels",
            "odd name" => "<b>",
            "classic name" => "floyd",
            _ => "faulty",
        }
    }

    fn lower(&self, grammar: &Grammar) -> Self::Table {
        assert!(self.0 != "panics in lower", "no table");
        (grammar.clone(), ShuntingYard.lower(grammar))
    }

    fn parse<'a>(
        &self,
        (grammar, table): &'a Self::Table,
        (yard, nodes): &'a mut Self::Scratch,
        text: &'a str,
    ) -> Verdict<'a> {
        let (verdict, tokens) =
            (ShuntingYard.parse(table, yard, text), || grammar.tokens(text).collect::<Vec<_>>());
        nodes.clear();
        match (&*self.0, &verdict) {
            ("panics", Verdict::Tree(_)) if text.contains('^') => panic!("no powers"),
            ("overflows", Verdict::Tree(_)) if text == "a ^ b" => Verdict::Abstained(recurse(0)),
            ("hangs", Verdict::Tree(_)) if text == "a ^ b" => loop {
                std::thread::park();
            },
            ("abstains", _) if text.contains('!') => Verdict::Abstained("a factorial"),
            ("panics when long", _) if text.len() > LONG => panic!("too long"),
            ("wrong when long", _) if text.len() > LONG => {
                let root = nodes.leaf(tokens()[0].span);
                Verdict::Tree(nodes.tree(root, grammar, text))
            }
            ("wrong span" | "wrong arity", Verdict::Tree(_))
                if let [a, op, b] = tokens()[..]
                    && let Some(infix) = grammar.after_operand(op.symbol) =>
            {
                let (operands, count) = (
                    [a, b].map(|it| nodes.leaf(it.span)),
                    if self.0 == "wrong span" { 2 } else { 1 },
                );
                let root =
                    nodes.operation(infix, Span::new(0, 99), operands.into_iter().take(count));
                Verdict::Tree(nodes.tree(root, grammar, text))
            }
            ("own errors" | "wrong errors", Verdict::Rejected(_)) => {
                Verdict::Rejected(ParseError::new(ErrorKind::Syntax, Span::default()))
            }
            _ => verdict,
        }
    }

    fn has_standard_errors(&self) -> bool {
        self.0 != "own errors"
    }

    fn support(&self, _: Rule) -> Option<Support> {
        Some(Support::Table("So it says."))
    }

    /// Its table is the grammar itself, or one that has lost its right-associative level.
    fn evidence(&self, grammar: &Grammar) -> Option<Evidence> {
        let table = match &*self.0 {
            "right table" => grammar.clone(),
            "wrong table" => {
                Grammar::from_toml(&Grammar::BUILTINS[0].text.replace("right", "left")).unwrap()
            }
            _ => return None,
        };
        let table = ShuntingYard.lower(&table);
        Some(Evidence::Table(NativeTable::new("yard", "the table", move |text| {
            let mut scratch = Default::default();
            let Verdict::Tree(tree) = ShuntingYard.parse(&table, &mut scratch, text) else {
                return None;
            };
            Some(tree.walk().map(|(Event::Enter(node) | Event::Leave(node))| node.span()).collect())
        })))
    }
}

fn recurse(depth: u64) -> &'static str {
    if depth == u64::MAX {
        ""
    } else {
        std::hint::black_box(recurse(std::hint::black_box(depth + 1)))
    }
}

/// The exit status, and all that was printed.
fn prec(fault: &str, args: &[&str]) -> (i32, String) {
    let output = Command::new(std::env::current_exe().unwrap())
        .env("FAULT", fault)
        .args(args)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

const QUICK: [&str; 4] = ["--max-tokens", "3", "--random", "500"];

fn check(fault: &str, more: &[&str]) -> (i32, String) {
    prec(fault, &[&["check"], &QUICK[..], more].concat())
}

/// Also the page, and `results.json`.
fn report(fault: &str, more: &[&str]) -> (i32, String, String, Value) {
    let folder = tempfile::tempdir().unwrap();
    let (status, text) = prec(
        fault,
        &[&["report", "--out", folder.path().to_str().unwrap()], &QUICK[..], more].concat(),
    );
    let [page, json] = ["index.html", "results.json"]
        .map(|it| fs::read_to_string(folder.path().join(it)).expect(&text));
    (status, text, page, serde_json::from_str(&json).unwrap())
}

#[track_caller]
fn assert_says((status, text): (i32, String), wanted: i32, parts: &[&str]) {
    assert!(status == wanted && parts.iter().all(|part| text.contains(part)), "{status}: {text}");
}

fn times_of<'a>(results: &'a Value, parser: &str) -> Vec<&'a str> {
    let own = results["timings"].as_array().unwrap().iter().filter(|it| it["parser"] == parser);
    own.map(|it| it["workload"].as_str().unwrap()).collect()
}

fn the_example_agrees_wherever_it_has_an_opinion() {
    let techniques = Techniques::default().with(&CartesianTree).unwrap();
    let builtins = Grammar::BUILTINS.iter().map(|it| it.text.to_owned());
    let plain = GrammarOptions::default().keys(&["infix", "prefix", "postfix"]);
    let random = [plain, GrammarOptions::default()].map(|it| sample(it.files(), 1, 0).take(40));
    for file in builtins.chain(random.into_iter().flatten()) {
        let engines = techniques.on(&Grammar::from_toml(&file).unwrap());
        let outcome = Check::new(&engines).max_tokens(2).random(200).run(|_| {}).unwrap();
        assert!(outcome.disagreement.is_none() && outcome.judges[3].valid > 0, "{outcome}\n{file}");
    }
}

fn every_command_has_it() {
    let alone = ["-e", "cartesian-tree"];
    assert_says(prec("none", &["parse", "--trace", "1+2"]), 0, &["m2-levels\n", "faulty"]);
    assert_says(
        prec("", &["parse", "-g", "python", "--format", "sexpr", "a < b < c"]),
        0,
        &["(chain"],
    );
    assert_says(
        prec("", &[&["parse", "-g", "python", "f(x)"], &alone[..]].concat()),
        2,
        &["cartesian-tree abstains on apply"],
    );
    assert_says(prec("", &["table"]), 0, &["cartesian-tree", "1, from the left"]);
    assert_says(prec("", &["completions", "bash"]), 0, &["cartesian-tree"]);
    assert_says(
        check("", &["-g", "python"]),
        0,
        &["cartesian-tree, whose errors", ": chain, as one node", ": apply"],
    );
    assert_says(check("", &["--spoil", "cartesian-tree"]), 2, &["that cartesian-tree can change"]);
    assert_says(
        prec("none", &["table", "-e", "faulty", "--format", "json"]),
        2,
        &["faulty does not show its table"],
    );
}

fn the_report_says_how_much_was_compared_and_shown() {
    let (status, text, page, results) = report("none", &["-g", "python", "--no-timing"]);
    assert_says((status, text), 0, &["faulty abstains on", "so it was compared on"]);
    assert!(page.contains("Four ways to parse") && page.contains("no plain version shows it"));
    let standing = |feature: &Value| feature["support"][3]["standing"].clone();
    let standings: Vec<Value> =
        results["features"].as_array().unwrap().iter().map(standing).collect();
    assert!(
        page.contains("no claim is made, for faulty, pratt")
            && results["expressiveness"]["engines"][3].is_null()
    );
    assert_eq!(standings[2..5], [json!("parses"), json!("abstains"), json!("abstains")]);
}

fn a_wrong_tree_is_shown_and_never_timed() {
    let (status, text, page, results) = report("wrong span", &[]);
    assert_says((status, text), 1, &["disagree on: a + b"]);
    assert!(page.contains("the span 0..99 and not 0..5") && results["timings"] == json!([]));
    assert_says(check("wrong arity", &[]), 1, &["Disagreement on: a + b", "faulty accepts"]);
    assert_says(prec("wrong span", &["parse", "a+b"]), 1, &["the engines disagree"]);
}

fn a_fault_on_one_workload_keeps_it_from_all() {
    for (fault, reason) in [
        ("wrong when long", "does not give the right trees, as on `"),
        ("panics when long", "panics on `"),
    ] {
        let (status, text, page, results) = report(fault, &[]);
        assert_says((status, text), 1, &["faulty was not timed. On long, it", reason]);
        assert!(
            times_of(&results, "faulty").is_empty()
                && times_of(&results, "m2-levels").contains(&"long")
        );
        assert!(page.contains("failed on a larger input"));
    }
}

fn a_panic_is_reported_by_name_with_its_input() {
    let (status, text) = check("panics", &[]);
    assert!(!text.contains("panicked at"), "{text}");
    assert_says(
        (status, text),
        1,
        &["Disagreement on: a ^ b", "faulty fails: it panics: no powers (", "techniques.rs"],
    );
    let (status, text, ..) = report("panics", &[]);
    assert_says((status, text), 1, &["disagree on: a ^ b", "faulty fails: it panics: no powers"]);
    for trace in [&[][..], &["--trace"]] {
        assert_says(
            prec("panics", &[&["parse", "1^2"], trace].concat()),
            2,
            &["faulty panics in", "on `1^2`: no powers"],
        );
    }
    for command in [&["check"][..], &["table"], &["parse", "1"], &["parse", "--lines", "1"]] {
        assert_says(prec("panics in lower", command), 2, &["faulty panics in `lower`: no table"]);
    }
}

fn errors_are_compared_as_far_as_it_claims() {
    assert_says(
        check("own errors", &[]),
        0,
        &["faulty, whose errors were not compared by kind or place"],
    );
    assert_says(check("wrong errors", &[]), 1, &["faulty rejects: ", "syntax error"]);
}

fn its_evidence_is_checked() {
    let folder = tempfile::tempdir().unwrap();
    let written =
        prec("right table", &["express", "-e", "faulty", "--out", folder.path().to_str().unwrap()]);
    assert_says(written, 0, &["faulty: exact", "It was run on all"]);
    assert_eq!(fs::read_to_string(folder.path().join("arith-faulty.yard")).unwrap(), "the table");
    assert_says(
        prec("wrong table", &["express", "-e", "faulty"]),
        1,
        &["does not hold: its table has no node for `b ^ c`"],
    );
    assert_says(prec("none", &["express", "-e", "faulty"]), 0, &["no claim is made, for: faulty"]);
    let adjacency = folder.path().join("adjacency.toml");
    fs::write(&adjacency, "level = [{ adjacent = true }]").unwrap();
    assert_says(
        prec("", &["express", "-g", adjacency.to_str().unwrap()]),
        0,
        &["cartesian-tree: impossible", "Its author says"],
    );
}

fn an_overflow_names_its_input() {
    assert_says(check("overflows", &[]), 1, &["faulty overflows its stack, or aborts, on `a ^ b`"]);
}

fn a_hang_names_its_input() {
    assert_says(check("hangs", &[]), 1, &["faulty has not returned after 10 seconds, on `a ^ b`"]);
}

fn all_are_timed_on_what_all_parse() {
    let (status, text, page, results) = report("abstains", &[]);
    assert_says((status, text), 0, &["On short, all are timed on the", "abstention by faulty"]);
    assert!(page.contains("long is written without"));
    for workload in ["short", "long"] {
        let timings = results["timings"].as_array().unwrap();
        let tokens = |parser: &str| {
            &timings.iter().find(|it| it["workload"] == workload && it["parser"] == parser).unwrap()
                ["tokens"]
        };
        assert!(
            ["m2-levels", "floyd", "baseline"]
                .iter()
                .all(|other| tokens(other) == tokens("faulty"))
        );
    }
}

fn it_replaces_the_classic_of_its_name() {
    assert_says(
        prec("classic name", &["table", "-e", "floyd", "--format", "json"]),
        2,
        &["floyd does not show its table"],
    );
}

fn a_bad_name_is_refused() {
    assert_says(prec("taken name", &["parse", "1"]), 2, &["`m2-levels`: that name is taken"]);
    assert_says(prec("odd name", &["parse", "1"]), 2, &["cannot be named \"<b>\""]);
}

fn main() -> ExitCode {
    match std::env::var("FAULT") {
        Ok(fault) if fault.is_empty() => return prec_cli::run_with(&[&CartesianTree]),
        Ok(fault) => return prec_cli::run_with(&[Box::leak(Box::new(Faulty(fault)))]),
        Err(_) => {}
    }
    macro_rules! trials {
        ($($test:ident,)*) => { vec![$(Trial::test(stringify!($test), || { $test(); Ok(()) })),*] };
    }
    let mut trials = trials![
        every_command_has_it,
        errors_are_compared_as_far_as_it_claims,
        a_bad_name_is_refused,
        its_evidence_is_checked,
        an_overflow_names_its_input,
        it_replaces_the_classic_of_its_name,
    ];
    // These check many grammars, write a report, or wait for ten seconds.
    let slow = trials![
        the_example_agrees_wherever_it_has_an_opinion,
        the_report_says_how_much_was_compared_and_shown,
        a_wrong_tree_is_shown_and_never_timed,
        a_panic_is_reported_by_name_with_its_input,
        a_fault_on_one_workload_keeps_it_from_all,
        all_are_timed_on_what_all_parse,
        a_hang_names_its_input,
    ];
    trials.extend(slow.into_iter().map(|trial| trial.with_ignored_flag(true)));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
