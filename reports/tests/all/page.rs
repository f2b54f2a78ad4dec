//! The page, from stored results and from awkward grammars.

use std::process::Command;
use std::sync::OnceLock;

use prec_bench::Measurements;
use prec_oracle::{Check, Techniques};
use prec_reports::{Results, Run, check_expressions, csv, headline, page};
use prec_syntax::Grammar;

/// Written by the first release. It must never be changed.
const FORMAT_1: &str = include_str!("../format-1.json");

const MARKUP: &str =
    "[[level]]\ninfix = ['<!--', '</']\n[[level]]\ninfix = ['&']\nprefix = ['</script>']";
const MARKUP_INPUT: &str = "a <!-- \"<img src=x onerror=alert(1)>\" </ </script> b & c";

fn results(name: &str, file: &str, expressions: &[String]) -> Results {
    let engines = Techniques::default().with_classics().on(&Grammar::from_toml(file).unwrap());
    check_expressions(engines.grammar(), expressions).unwrap();
    let check =
        Check::new(&engines).max_tokens(1).reach_further(false).random(20).run(|_| {}).unwrap();
    let measured: Measurements = Results::from_json(FORMAT_1).unwrap().measured;
    let suite = Some(measured.clone());
    Run {
        command: name.to_owned(),
        grammar_name: name,
        grammar_text: file,
        engines: &engines,
        expressions,
        check,
        measured,
        suite,
    }
    .results()
}

/// With the timings of the first release.
pub fn arith() -> &'static Results {
    static RESULTS: OnceLock<Results> = OnceLock::new();
    RESULTS.get_or_init(|| results("arith", Grammar::BUILTINS[0].text, &[]))
}

#[test]
fn todays_results_open_whole() {
    assert!(Results::from_json(&arith().to_json()).unwrap() == *arith());
}

#[test]
fn a_pair_has_one_ratio_and_noise_makes_a_tie() {
    let with_rounds = |rounds: [f64; 9]| {
        let mut results = arith().clone();
        for timing in results.measured.timings.iter_mut().filter(|it| it.workload == "short") {
            (timing.rounds, timing.ns_per_token) = match &*timing.parser {
                "m2-levels" | "baseline" => (vec![10.0; 9], 10.0),
                "k-precedence" => (rounds.to_vec(), rounds[4]),
                _ => (vec![20.0; 9], 20.0),
            };
        }
        (headline(&results), page(&results))
    };
    let (text, page) = with_rounds([9.0, 9.5, 10.5, 10.6, 10.7, 11.0, 11.0, 11.0, 15.0]);
    assert!(
        text.contains("short: m2-levels and k-precedence tie")
            && text.contains("k-precedence 1.07×"),
        "{text}"
    );
    assert!(page.contains("A tie for the fastest on many short") && page.contains("<td>1.07</td>"));
    let (text, _) = with_rounds([9.0, 10.4, 10.5, 10.6, 10.7, 11.0, 11.0, 11.0, 15.0]);
    assert!(text.contains("short: the fastest technique is m2-levels"), "{text}");
}

#[test]
fn format_1_opens_whole() {
    let results = Results::from_json(FORMAT_1).unwrap();
    let [stored, read] = [FORMAT_1, &results.to_json()]
        .map(|json| serde_json::from_str::<serde_json::Value>(json).unwrap());
    assert!(stored == read);
    assert_eq!(page(&results).matches("<svg class=\"chart\"").count(), 8);
    let later = Results::from_json(&FORMAT_1.replacen("\"format\":1", "\"format\":99", 1));
    assert!(later.unwrap_err().to_string().contains("format 99"));
}

#[test]
fn each_finding_is_borne_out_by_its_witnesses() {
    let results = arith();
    let witnesses = results.findings[..3].iter().flat_map(|finding| &finding.witnesses);
    let readings: Vec<_> = witnesses
        .map(|witness| [0, 1].map(|side| witness.readings[side].tree.as_deref()))
        .collect();
    assert_eq!(
        readings,
        [
            [None, Some("1 - 2")],
            [Some("(* 2) 3"), None],
            [Some("(+ 2 3)"), None],
            [Some("(^ (^ 2 3) 2)"), Some("2 ^ (3 ^ 2)")],
            [Some("(a * (not b)) + c"), Some("a * (not (b + c))")],
        ]
    );
    assert_eq!(results.findings[3].witnesses.len(), 4);
    for witness in &results.findings[3].witnesses {
        let [left, right] = [0, 1].map(|side| witness.readings[side].tree.as_ref().unwrap());
        assert_ne!(left, right);
    }
}

#[test]
fn a_users_text_stays_text() {
    let mut results = results("=<b>", MARKUP, &[MARKUP_INPUT.to_owned()]);
    results.measured.timings[0].parser = "<b>".to_owned();
    let page = page(&results);
    assert_eq!(
        ["<!--", "<img", "</script>", "=<b>", "\n<b>"].map(|markup| page.matches(markup).count()),
        [0, 0, 1, 0, 0]
    );
    assert!(!page.contains("http:") && !page.contains("https:"));
    assert!(csv(&results).unwrap().lines().nth(1).unwrap().ends_with(",'=<b>"));
}

#[test]
#[ignore = "takes a while"]
fn the_largest_grammar_and_expressions_stay_under_2_mb() {
    let level = |n: usize| {
        let long: Vec<String> = (0..6).map(|k| format!("{}{n}x{k}", "&".repeat(190))).collect();
        format!("[[level]]\ninfix = {long:?}\nprefix = ['p{n}']\npostfix = ['q{n}']\n")
    };
    let file: String = (0..250)
        .map(level)
        .collect::<String>()
        .replacen("infix = [", "infix = ['&', ", 1)
        .replacen("postfix = ['q0']\n", "", 1);
    let page = page(&results("large", &file, &[vec!["\"&&&&&&&\""; 100].join("&")]));
    assert!(page.len() < 2_000_000, "{}", page.len());
    assert!(check_expressions(&Grammar::builtin("arith").unwrap(), &["1+".repeat(101)]).is_err());
}

/// Steps by key and by button, and leaves what it saw in the page's title.
const DRIVER: &str = r##"<script>
const seen = [];
const look = () => seen.push([
  document.getElementById("position").textContent,
  ...[".lit", ".steps > li.current", ".tree g:not(.unbuilt)"].map((s) => document.querySelectorAll(".walkthrough.current " + s).length),
].join(" "));
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
look();
press("ArrowRight"); look();
for (let i = 0; i < 99; i++) document.getElementById("next").click();
look();
press("ArrowLeft"); document.getElementById("back").click(); seen.push(document.getElementById("position").textContent);
document.querySelectorAll(".choices button")[1].click(); look();
seen.push(document.querySelector(".tree g:last-child").textContent === "</", document.images.length);
document.title = seen.join("; ");
console.log("driven");
</script></body>"##;

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_works_in_a_browser() {
    let folder = tempfile::tempdir().unwrap();
    let page = page(&results("markup", MARKUP, &[MARKUP_INPUT.to_owned(), "a &".to_owned()]));
    let path = folder.path().join("index.html");
    std::fs::write(&path, page.replace("</body>", DRIVER)).unwrap();
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    chromium.args([
        "--disable-component-update",
        "--disable-sync",
        "--enable-logging=stderr",
        "--dump-dom",
    ]);
    if Command::new("id").arg("-u").output().unwrap().stdout == b"0\n" {
        chromium.arg("--no-sandbox");
    }
    let output = chromium
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(&path)
        .output()
        .unwrap();
    let [dom, log] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let console: Vec<&str> = log.lines().filter(|line| line.contains("CONSOLE")).collect();
    assert!(console.len() == 1 && console[0].contains("driven"), "{log}");
    let title = &dom[dom.find("<title>").unwrap() + 7..dom.find("</title>").unwrap()];
    assert_eq!(title, "1 / 13 3 3 4; 2 / 13 3 3 6; 13 / 13 2 3 24; 11 / 13; 1 / 3 2 3 0; true; 0");
}
