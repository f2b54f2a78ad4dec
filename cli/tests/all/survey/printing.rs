//! What we print means the same to a language's own parser as the source, or as the text with every parenthesis.

use std::collections::BTreeSet;
use std::process::Command;
use std::time::Duration;

use fastrand::Rng;
use prec_oracle::{Engine, Engines, Verdict};
use prec_process::{Heard, Job};
use prec_syntax::{Builder, Grammar, Printer};

const TREES: usize = 20_000;

fn add_tree(grammar: &Grammar, size: usize, rng: &mut Rng, builder: &mut Builder) {
    if size == 0 {
        return builder.leaf(&rng.char('a'..='d').to_string());
    }
    // By level first, so that one with many operators does not crowd out the rest.
    let level = rng.usize(..grammar.levels().len());
    let operators: Vec<_> = grammar.forms().iter().filter(|it| it.level == level).collect();
    let operator = *operators[rng.usize(..operators.len())];
    let more = usize::from(rng.bool()) * grammar.repeated(operator).tokens.len();
    let mut shares = vec![0; grammar.pattern(operator).holes() + more];
    for _ in 1..size {
        let hole = rng.usize(..shares.len());
        shares[hole] += 1;
    }
    shares.iter().for_each(|&share| add_tree(grammar, share, rng, builder));
    builder.form(operator, shares.len());
}

fn answers(adapter: &str, input: &str) -> Vec<String> {
    let (command, mut lines) = (&mut Command::new(super::path_of(adapter)), Vec::new());
    let job = Job { command, input, patience: Duration::from_secs(100), merges_errors: false };
    let ran = job.run(|line| {
        lines.push(String::from_utf8_lossy(line).into_owned());
        Heard::Progress
    });
    assert!(ran.unwrap().is_success() && lines.len() == input.lines().count());
    lines
}

/// Every random tree that keeps the grammar's rules is one of the language, and the same in both formats.
fn assert_same_meaning(name: &str, adapter: &str) {
    let grammar = Grammar::builtin(name).unwrap();
    let printers = [Printer::new(&grammar), Printer::new(&grammar).parenthesised()];
    let (mut builder, mut rng) = (Builder::new(&grammar), Rng::with_seed(1));
    let cases = std::iter::repeat_with(|| {
        builder.clear();
        add_tree(&grammar, rng.usize(2..8), &mut rng, &mut builder);
        let tree = builder.tree().unwrap();
        grammar.check_operands(tree).ok()?;
        Some(printers.each_ref().map(|printer| printer.print(tree).unwrap()))
    });
    let cases: Vec<[String; 2]> = cases.flatten().take(TREES).collect();
    let input: String = cases.iter().flatten().flat_map(|it| [it, "\n"]).collect();
    let answers = answers(adapter, &input);
    let is_wrong =
        |(_, answers): &(_, &[String])| answers[0] != answers[1] || answers[0].starts_with("error");
    let mut wrong: Vec<&[String; 2]> =
        cases.iter().zip(answers.chunks(2)).filter(is_wrong).map(|it| it.0).collect();
    wrong.sort_by_key(|texts| texts[0].len());
    assert!(
        wrong.is_empty(),
        "{} trees, such as {:#?}",
        wrong.len(),
        &wrong[..wrong.len().min(12)]
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn cpython_reads_what_we_print() {
    assert_same_meaning("python", "parse-cpython-with-flat-runs");
}

#[test]
#[ignore = "needs the survey's programs"]
fn acorn_reads_what_we_print() {
    assert_same_meaning("javascript", "parse-acorn-with-flat-runs");
}

#[test]
#[ignore = "needs the survey's programs"]
fn postgresql_reads_what_we_print() {
    assert_same_meaning("postgresql", "parse-pglast");
}

/// What a language's parser makes of some texts after we have printed them.
#[derive(Default)]
struct Survival {
    /// Its answers for the texts that it reads alike in both formats.
    kept: Vec<String>,
    /// The others, each with what was printed.
    changed: Vec<[String; 3]>,
}

/// Only the texts count that both the grammar and the adapter accept.
fn survival(grammar: &Grammar, adapter: &str, texts: &BTreeSet<String>) -> Survival {
    let (engines, printer) = (Engines::new(grammar), Printer::new(grammar));
    let (mut parser, printers) =
        (engines.parser(Engine::M2Levels), [printer.clone(), printer.parenthesised()]);
    let print = |text: &String| {
        let Verdict::Tree(tree) = parser.parse(text) else { return None };
        let [lean, full] =
            printers.each_ref().map(|it| it.print(tree).unwrap_or_else(|_| "?".to_owned()));
        Some([text.clone(), lean, full])
    };
    let cases: Vec<[String; 3]> = texts.iter().filter_map(print).collect();
    let input: String = cases.iter().flatten().flat_map(|it| [it, "\n"]).collect();
    let mut survival = Survival::default();
    for (case, answers) in cases.into_iter().zip(answers(adapter, &input).chunks(3)) {
        match answers {
            [original, ..] if original.starts_with("error") => {}
            [original, lean, full] if lean == original && full == original => {
                survival.kept.push(original.clone())
            }
            _ => survival.changed.push(case),
        }
    }
    survival
}

/// Each of `nodes` must be in many of the adapter's answers. Without its rules, the grammar must change some texts
/// if it `needs_rules`.
fn assert_survives(
    name: &str,
    adapter: &str,
    texts: &BTreeSet<String>,
    nodes: &[&str],
    needs_rules: bool,
) {
    let Survival { kept, mut changed } = survival(&Grammar::builtin(name).unwrap(), adapter, texts);
    println!(
        "{name}: {} of {} distinct texts are read, and {} change",
        kept.len() + changed.len(),
        texts.len(),
        changed.len()
    );
    changed.sort_by_key(|case| case[0].len());
    assert!(changed.is_empty(), "{:#?}", &changed[..changed.len().min(12)]);
    assert!(kept.len() >= TREES);
    for node in nodes {
        let count = kept.iter().filter(|answer| answer.contains(node)).count();
        println!("{count} have {node}");
        assert!(count > TREES / 20);
    }
    if needs_rules {
        let file = Grammar::BUILTINS.iter().find(|it| it.name == name).unwrap().text;
        let levels = Grammar::from_toml(file.split("[[operand]]").next().unwrap()).unwrap();
        let some = texts.iter().step_by(20).cloned().collect();
        assert!(!survival(&levels, adapter, &some).changed.is_empty());
    }
}

fn real_code(picker: &str) -> BTreeSet<String> {
    let output = Command::new(super::path_of(picker)).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs the survey's programs"]
fn real_python_survives_printing() {
    let texts = real_code("pick-python");
    assert_survives(
        "python",
        "parse-cpython-with-flat-runs",
        &texts,
        &["Call", "Attribute", "BinOp"],
        false,
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn real_javascript_survives_printing() {
    let (texts, nodes) = (real_code("pick-javascript"), ["Call", "Member", "Binary"]);
    assert_survives("javascript", "parse-acorn-with-flat-runs", &texts, &nodes, false);
}

#[test]
#[ignore = "needs the survey's programs"]
fn real_rust_survives_printing() {
    let nodes = ["MethodCall", "Field", "Binary"];
    assert_survives("rust", "parse-syn-with-methods", &real_code("pick-rust"), &nodes, true);
}

/// One of the `forms` with such a text for each `_`, or one of the `atoms`. A third of those have parentheses.
fn text_of(forms: &[&str], atoms: &[&str], depth: usize, rng: &mut Rng) -> String {
    let (mut text, mut parts) = (String::new(), forms[rng.usize(..forms.len())].split('_'));
    text.extend(parts.next());
    for part in parts {
        let operand = match depth > 0 && rng.bool() {
            true => text_of(forms, atoms, depth - 1, rng),
            false => atoms[rng.usize(..atoms.len())].to_owned(),
        };
        text += &if rng.usize(..3) == 0 { format!("({operand}){part}") } else { operand + part };
    }
    text
}

fn generated(forms: &[&str], atoms: &[&str], count: usize) -> BTreeSet<String> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| text_of(forms, atoms, 3, &mut rng)).collect()
}

#[test]
#[ignore = "needs the survey's programs"]
fn sql_with_casts_qualified_names_and_members_survives_printing() {
    #[rustfmt::skip]
    let forms = [
        "_ or _", "_ and _", "not _", "_ is null", "_ is distinct from _", "_ = _", "_ in (_, _)", "_ between _ and _",
        "_ like _ escape _", "_ || _", "~ _", "_ + _", "_ * _", "_ ^ _", "- _", "_ at time zone _", "_ collate s.c",
        "_::t", "_::s.t", "_::numeric(10, 2)", "_::t[3]", "cast(_ as s.t)", "cast(_ as varchar(3))", "f(_)",
        "s.f(_, _)", "_.x", "_.x.leading", "_[_]", "case when _ then _ end", "_::t[]", "cast(_ as s.t(1)[][])", "count(*)",
        "extract(year from _)", "s.extract(_)", "_.from", "f(_, x => _)",
        "case _ when _ then _ when _ then _ else _ end",
    ];
    let texts = generated(&forms, &["a", "b", "t.c", "1", "'x'", "$1", "null"], 70_000);
    assert_survives(
        "postgresql",
        "parse-pglast",
        &texts,
        &["TypeCast", "A_Indirection", "FuncCall", "CaseExpr"],
        true,
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn c_with_casts_and_members_survives_printing() {
    #[rustfmt::skip]
    let forms = [
        "_ = _", "_ ? _ : _", "_ && _", "_ & _", "_ == _", "_ << _", "_ + _", "_ - _", "_ * _", "- _", "* _", "& _",
        "! _", "++ _", "_++", "sizeof _", "sizeof(T)", "_.x", "_->x", "_[_]", "_(_)", "_(_, _)", "(T)(_)", "(T) - _",
        "(T) * _", "(U) & _", "(T)(U)(_)", "(T) ++ * _", "(_, _)",
    ];
    let texts = generated(&forms, &["a", "b", "1"], 60_000);
    assert_survives(
        "c",
        "parse-pycparser-with-types",
        &texts,
        &["Cast", "StructRef", "sizeof"],
        true,
    );
}
