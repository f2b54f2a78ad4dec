//! The techniques against each other, on shared grammars.

use std::fmt::Write;
use std::hint::black_box;

use prec_inputs::lines;
use prec_oracle::{Check, Engine, Engines, Lowered, Verdict};
use prec_syntax::{Grammar, GrammarBuilder, LevelBuilder, Printer, Token};
use rayon::prelude::*;

use super::race::{FEWER_INPUTS, LONG_BYTES, SHORT_INPUTS, writer};
use super::{Suite, small_stack};
use crate::workloads::{Style, Workload, Writer};
use crate::{BatchParser, Group, arith, costs, narrow, table_sizes};

fn builtin(name: &str) -> Grammar {
    Grammar::builtin(name).expect("it is built in")
}

/// The same 40 operators, shared out among this many levels.
fn with_levels(levels: usize) -> Grammar {
    let doubled = "+-*/%^&|<>=~!?".chars().map(|c| format!("{c}{c}"));
    let operators: Vec<String> =
        "+-*/%^&|<>=~!?@#$:;,[]{}`\\".chars().map(String::from).chain(doubled).collect();
    let levels = operators.chunks(40 / levels).map(|level| LevelBuilder::new().infix(level));
    levels.fold(GrammarBuilder::new(), GrammarBuilder::level).build().expect("the grammar is valid")
}

/// What a processor with fewer vector instructions would get.
pub fn lexers(suite: &mut Suite) {
    let mut slower = arith::grammar().with_each_lexer();
    slower.pop();
    let workloads = [
        writer(Style::USUAL).short("short", suite.size(SHORT_INPUTS)),
        writer(Style::USUAL).long("long", suite.size(LONG_BYTES)),
    ];
    for (lexer, grammar) in slower {
        let engines = suite.techniques.on(&grammar);
        for workload in &workloads {
            let workload =
                Workload { name: format!("{}-{lexer}", workload.name), ..workload.clone() };
            let mut group = Group::default();
            group.techniques(&workload, &engines);
            group.baseline(&workload, &engines);
            suite.run(group);
        }
    }
}

/// Real languages' grammars beside `arith`. Each has inputs of its own.
pub fn real_grammars(suite: &mut Suite) {
    let grammars =
        ["arith", "python", "postgresql"].map(|name| (name, suite.techniques.on(&builtin(name))));
    let workloads = grammars.each_ref().map(|(name, engines)| {
        let mut writer = Writer::new(engines.grammar(), Style::USUAL);
        [
            writer.short(&format!("{name}-short"), suite.size(FEWER_INPUTS)),
            writer.long(&format!("{name}-long"), suite.size(LONG_BYTES)),
        ]
        .map(|workload| narrow(&workload, engines, &mut suite.timer.measured))
    });
    for size in 0..2 {
        let mut group = Group::default();
        for ((_, engines), workloads) in grammars.iter().zip(&workloads) {
            group.techniques(&workloads[size], engines);
            group.lexer(&workloads[size], engines);
            costs(engines, engines.techniques(), &workloads[size], &mut suite.timer.measured);
        }
        suite.run(group);
    }
}

pub fn levels(suite: &mut Suite) {
    let engines = [4, 40].map(|levels| suite.with_classics(&with_levels(levels)));
    let mut writer = Writer::new(engines[0].grammar(), Style::USUAL);
    for workload in [
        writer.short("short", suite.size(FEWER_INPUTS)),
        writer.long("long", suite.size(LONG_BYTES)),
    ] {
        let named = [4, 40].map(|levels| Workload {
            name: format!("{levels}-levels-{}", workload.name),
            ..workload.clone()
        });
        let mut group = Group::default();
        // A technique's two tables are timed one right after the other, to meet the same noise.
        for index in 0..engines[0].techniques().len() {
            for (workload, engines) in named.iter().zip(&engines) {
                group.technique(workload, &engines.techniques()[index], engines);
            }
        }
        suite.run(group);
    }
}

pub fn without_lexer(suite: &mut Suite) {
    let (engines, mut writer) = (suite.techniques.on(&arith::grammar()), writer(Style::USUAL));
    for workload in [
        writer.short("short", suite.size(FEWER_INPUTS)),
        writer.long("long", suite.size(LONG_BYTES)),
    ] {
        let [from_text, workload] = ["text", "tokens"]
            .map(|from| Workload { name: format!("{from}-{}", workload.name), ..workload.clone() });
        let lex = |input: &String| engines.grammar().tokens(input).collect();
        let tokens: Vec<Vec<Token>> = workload.inputs.iter().map(lex).collect();
        let mut group = Group::default();
        for technique in engines.techniques() {
            let (engines, tokens) = (&engines, &tokens);
            let batch_parser = move || -> BatchParser<'_> {
                let mut parser = technique.parser();
                Box::new(move |inputs, visit| {
                    for (input, tokens) in inputs.iter().zip(tokens) {
                        match &parser.parse_tokens(tokens, input) {
                            Verdict::Tree(tree) => visit(Some(tree)),
                            _ => visit(None),
                        }
                    }
                })
            };
            if group.admits(&from_text, technique, engines) {
                group.technique(&from_text, technique, engines);
                group.parser(&workload, technique.name(), batch_parser, engines);
            }
        }
        suite.run(group);
    }
}

pub fn growth(suite: &mut Suite) {
    let engines = suite.techniques.on(&arith::grammar());
    let workloads = crate::growth(writer(Style::USUAL), suite.size(10_000_000));
    let mut group = Group::default();
    for workload in &workloads {
        group.techniques(workload, &engines);
        group.baseline(workload, &engines);
    }
    suite.run(group);
}

/// Each technique as it is described, beside its tuned loop. The plain versions take only short inputs.
pub fn textbook(suite: &mut Suite) {
    let engines = &Engines::new(&arith::grammar());
    let workload = &writer(Style::USUAL).short("textbook-short", suite.size(FEWER_INPUTS));
    let mut group = Group::default();
    group.baseline(workload, engines);
    for technique in engines.techniques() {
        let mut tuned = technique.parser();
        for input in &workload.inputs {
            let Verdict::Tree(tree) = tuned.parse(input) else { panic!("{input} is valid") };
            assert!(
                matches!(technique.textbook(input), Some(Ok(expr)) if expr.is_like(tree.root()))
            );
        }
        group.technique(workload, technique, engines);
        group.add(workload, &technique.textbook_name(), move || {
            workload.inputs.iter().for_each(|input| _ = black_box(technique.textbook(input)));
        });
    }
    suite.run(group);
}

/// Terms that nest to the right, so that each needs parentheses, on a stack that allows no recursion.
pub fn printing(suite: &mut Suite) {
    let (engines, printer) = (Engines::new(&arith::grammar()), Printer::new(&arith::grammar()));
    let workloads = [1000, 10_000, 100_000, 1_000_000].map(|full| {
        let terms = suite.size(full);
        let text = format!("{}a - a{}", "a - (".repeat(terms), ")".repeat(terms));
        Workload::of(&format!("print-{full}-nested"), vec![text], engines.grammar())
    });
    let mut parsers = workloads.each_ref().map(|_| engines.parser(Engine::M2Levels));
    let (small_stack, printer, mut group) = (&small_stack(), &printer, Group::default());
    for (workload, parser) in workloads.iter().zip(&mut parsers) {
        let Verdict::Tree(tree) = parser.parse(&workload.inputs[0]) else { panic!("it is valid") };
        let print = move || small_stack.install(|| printer.print(tree));
        assert!(print().is_ok_and(|text| text == workload.inputs[0]));
        group.add(workload, "printer", move || _ = black_box(print()));
    }
    suite.run_briefly(group);
}

pub fn tables(suite: &mut Suite) {
    for (name, grammar) in
        [("arith", arith::grammar()), ("python", builtin("python")), ("40-levels", with_levels(40))]
    {
        let (workload, grammar) =
            (Workload::counted(&format!("table-{name}"), 1, "table"), &grammar);
        let (techniques, mut group) = (&suite.techniques.clone().with_classics(), Group::default());
        for (index, name) in techniques.names().enumerate() {
            group.add(&workload, name, move || {
                _ = black_box(techniques.on(grammar).techniques()[index].bytes())
            });
        }
        suite.run(group);
        table_sizes(name, &techniques.on(grammar), &mut suite.timer.measured);
    }
}

/// What `prec parse --lines --format sexpr` does between reading and writing.
pub fn batch(suite: &mut Suite) {
    let (engines, workload) =
        (Engines::new(&arith::grammar()), writer(Style::USUAL).short("", suite.size(FEWER_INPUTS)));
    let text = workload.inputs.join("\n");
    let pools = [("batch-one-thread", 1), ("batch-all-threads", 0)].map(|(name, threads)| {
        (name, rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start"))
    });
    let print = |technique: &Lowered, emit: &mut (dyn FnMut(String) + Send)| {
        let each = |parser: &mut prec_oracle::Parser<'_>, printed: &mut String, _, line: &str| {
            if let Verdict::Tree(tree) = parser.parse(line) {
                let _ = writeln!(printed, "{tree}");
            }
        };
        let emit = |printed| {
            emit(printed);
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(()) = lines::in_parallel(&text, || technique.parser(), each, emit);
    };
    let mut group = Group::default();
    for technique in engines.techniques() {
        let mut trees = 0;
        print(technique, &mut |printed| trees += printed.lines().count());
        assert_eq!(trees, workload.inputs.len());
        for (name, pool) in &pools {
            let run =
                move || pool.install(|| print(technique, &mut |printed| _ = black_box(printed)));
            group.add(
                &Workload { name: (*name).to_owned(), ..workload.clone() },
                technique.name(),
                run,
            );
        }
    }
    // What the machine's cores allow: tasks that only parse, and that gather nothing.
    for (name, pool) in &pools {
        let shares = workload.inputs.chunks(workload.inputs.len() / 16);
        let mut tasks: Vec<_> = shares.map(|inputs| (arith::Nodes::default(), inputs)).collect();
        let parse = |(nodes, inputs): &mut (arith::Nodes, &[String])| {
            arith::baseline(nodes, inputs, &mut |tree| _ = black_box(tree));
        };
        let run = move || pool.install(|| tasks.par_iter_mut().for_each(parse));
        group.add(&Workload { name: (*name).to_owned(), ..workload.clone() }, "control", run);
    }
    suite.run(group);
}

pub fn exhaustive(suite: &mut Suite) {
    let engines = Engines::new(&arith::grammar());
    let check = Check::new(&engines)
        .max_tokens(if suite.is_test { 3 } else { 6 })
        .reach_further(false)
        .random(0);
    let run = || check.run(|_| {}).expect("the check is within its limit");
    let outcome = run();
    assert_eq!(outcome.disagreement, None);
    let mut group = Group::default();
    group.add(&Workload::counted("exhaustive", outcome.inputs(), "input"), "all three", || {
        _ = black_box(run())
    });
    suite.run(group);
}
