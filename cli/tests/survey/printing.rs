//! What we print means the same to a language's own parser as the text with every parenthesis.

use std::collections::BTreeMap;
use std::process::Command;
use std::time::Duration;

use fastrand::Rng;
use prec_oracle::child::{Heard, Job};
use prec_syntax::{Builder, Event, Grammar, Kind, Node, Printer, Symbol, Tree};

const TREES: usize = 20_000;
const BATCH: usize = 5000;

/// A class of trees that no table can print rightly for the language, by a node that they have.
type Class = (&'static str, fn(Node<'_>) -> bool);

fn add_tree(grammar: &Grammar, size: usize, rng: &mut Rng, builder: &mut Builder) {
    if size == 0 {
        return builder.leaf(&rng.char('a'..='d').to_string());
    }
    // By level first, so that one with many operators does not crowd out the rest.
    let level = rng.usize(..grammar.levels().len());
    let operators: Vec<_> = grammar.forms().iter().filter(|it| it.level == level).collect();
    let operator = *operators[rng.usize(..operators.len())];
    let more = usize::from(operator.separator != Symbol::NONE && rng.bool());
    let mut shares = vec![0; grammar.pattern(operator).holes() + more];
    for _ in 1..size {
        let hole = rng.usize(..shares.len());
        shares[hole] += 1;
    }
    shares.iter().for_each(|&share| add_tree(grammar, share, rng, builder));
    builder.form(operator, shares.len());
}

fn has(tree: Tree<'_>, is_it: impl Fn(Node<'_>) -> bool) -> bool {
    tree.walk().any(|event| matches!(event, Event::Enter(node) if is_it(node)))
}

fn answers(adapter: &str, input: &str) -> Vec<String> {
    let (command, mut lines) = (&mut Command::new(crate::path_of(adapter)), Vec::new());
    let job = Job { command, input, patience: Duration::from_secs(100), merges_errors: false };
    let ran = job.run(|line| {
        lines.push(String::from_utf8_lossy(line).into_owned());
        Heard::Progress
    });
    assert!(ran.unwrap().is_success() && lines.len() == input.lines().count());
    lines
}

fn assert_same_meaning(name: &str, adapter: &str, classes: &[Class]) {
    let grammar = Grammar::builtin(name).unwrap();
    let printers = [Printer::new(&grammar), Printer::new(&grammar).parenthesised()];
    let (mut builder, mut rng) = (Builder::new(&grammar), Rng::with_seed(1));
    let (mut same, mut left_out) = (0, BTreeMap::<&str, usize>::new());
    while same < TREES {
        let cases = (0..BATCH).map(|_| {
            builder.clear();
            add_tree(&grammar, rng.usize(2..8), &mut rng, &mut builder);
            let tree = builder.tree().unwrap();
            let class = classes.iter().find(|class| has(tree, class.1)).map(|class| class.0);
            // A tree that cannot be printed gets no answer that matches, so it must be none of the language.
            let lean = printers[0].print(tree).unwrap_or_else(|_| "?".to_owned());
            ([lean, printers[1].print(tree).unwrap()], class)
        });
        let cases: Vec<([String; 2], Option<&str>)> = cases.collect();
        let input: String =
            cases.iter().flat_map(|case| &case.0).flat_map(|it| [it, "\n"]).collect();
        for ((texts, class), answers) in cases.iter().zip(answers(adapter, &input).chunks(2)) {
            let class = match class {
                _ if answers[1].starts_with("error") => "no tree of the language",
                _ if answers[0] == answers[1] => {
                    same += 1;
                    continue;
                }
                Some(class) => class,
                None => panic!("{texts:#?} differ: {answers:#?}"),
            };
            *left_out.entry(class).or_default() += 1;
        }
        assert!(left_out.values().sum::<usize>() < same, "{left_out:?}");
    }
    println!("{name}: {same} trees mean the same. Left out: {left_out:?}");
}

fn middle(node: Node<'_>) -> Option<Node<'_>> {
    node.args().nth(1).filter(|_| node.kind() == Kind::Ternary || node.op().contains("between"))
}

/// Whether it has an operand at `index` that is made by one of `operators`.
fn holds(node: Node<'_>, index: usize, operators: &[&str]) -> bool {
    node.args().nth(index).is_some_and(|arg| operators.contains(&arg.op()))
}

#[test]
#[ignore = "needs the survey's programs"]
fn cpython_reads_what_we_print() {
    assert_same_meaning(
        "python",
        "parse-cpython",
        &[
            ("a conditional in the middle of one", |it| {
                middle(it).is_some_and(|it| it.op() == "if")
            }),
            ("a run that CPython keeps in one node", |it| {
                ["and", "or"].contains(&it.op()) && holds(it, 0, &[it.op()])
            }),
        ],
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn acorn_reads_what_we_print() {
    assert_same_meaning(
        "javascript",
        "parse-acorn",
        &[
            ("a comma in the middle of a conditional", |it| {
                middle(it).is_some_and(|it| it.op() == ",")
            }),
            ("a run that acorn keeps in one node", |it| it.op() == "," && holds(it, 0, &[","])),
        ],
    );
}

#[test]
#[ignore = "needs the survey's programs"]
fn postgresql_reads_what_we_print() {
    fn is_restricted(node: Node<'_>) -> bool {
        let words =
            ["or", "and", "not", "is", "isnull", "notnull", "in", "between", "like", "ilike"];
        let first = node.op().split(' ').next().unwrap_or("");
        words.contains(&first) || ["similar", "at", "collate"].contains(&first)
    }
    assert_same_meaning(
        "postgresql",
        "parse-pglast",
        &[
            ("a word operator in the middle of `between`", |it| {
                middle(it).is_some_and(|middle| has(middle.subtree(), is_restricted))
            }),
            ("a run of fields and subscripts, which is one node", |it| {
                [".", "["].contains(&it.op()) && holds(it, 0, &[".", "["])
            }),
        ],
    );
}
