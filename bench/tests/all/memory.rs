//! What the engines ask of the allocator, by counting.

use std::fmt::Write;

use prec_bench::workloads::{Style, Workload, Writer};
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Grammar, Printer};

fn each_case(test: impl Fn(&Engines, Engine, &Workload)) {
    for name in ["arith", "python"] {
        let engines = Engines::new(&Grammar::builtin(name).unwrap());
        let mut writer = Writer::new(engines.grammar(), Style::USUAL);
        for workload in [
            writer.short("short", 2000),
            writer.long("long", 200_000),
            writer.invalid("invalid", 2000),
        ] {
            Engine::TECHNIQUES.iter().for_each(|&engine| test(&engines, engine, &workload));
        }
    }
}

#[test]
fn a_warm_parser_allocates_nothing() {
    each_case(|engines, engine, workload| {
        let mut parser = engines.parser(engine);
        let mut valid = || {
            workload
                .inputs
                .iter()
                .filter(|input| matches!(parser.parse(input), Verdict::Tree(_)))
                .count()
        };
        let cold = allocation_counter::measure(|| _ = valid());
        let warm =
            allocation_counter::measure(|| assert_eq!(valid() == 0, workload.name == "invalid"));
        assert!(
            cold.count_total > 0 && warm.count_total == 0,
            "{engine} on {}: {warm:?}",
            workload.name
        );
    });
}

#[test]
fn printing_and_comparing_short_trees_allocates_nothing() {
    let engines = Engines::new(&Grammar::builtin("python").unwrap());
    let (mut parser, mut printed) = (engines.parser(Engine::M2Levels), String::with_capacity(1000));
    for input in Writer::new(engines.grammar(), Style::USUAL).short("short", 2000).inputs {
        let Verdict::Tree(tree) = parser.parse(&input) else { panic!("{input} is valid") };
        printed.clear();
        let counted = allocation_counter::measure(|| {
            write!(printed, "{tree}").unwrap();
            assert!(tree.same_shape(tree));
        });
        assert_eq!(counted.count_total, 0, "{input}");
    }
}

#[test]
fn the_memory_that_a_parser_reports_is_what_it_holds() {
    each_case(|engines, engine, workload| {
        let (mut parser, mut reported) = (engines.parser(engine), 0);
        let held = allocation_counter::measure(|| {
            workload.inputs.iter().for_each(|input| reported = parser.count(input).unwrap().bytes)
        });
        assert_eq!(held.bytes_current, reported as i64, "{engine} on {}", workload.name);
    });
}

#[test]
#[ignore = "takes a while"]
fn printing_takes_at_most_60_bytes_a_token() {
    const TERMS: usize = 100_000;
    for name in ["arith", "c"] {
        let engines = Engines::new(&Grammar::builtin(name).unwrap());
        let grammar = engines.grammar();
        let mut inputs: Vec<String> =
            ["(a*b)+", "a+", "a*b+", "a^", "- ", "a*-"].map(|term| term.repeat(TERMS) + "a").into();
        inputs.extend(Writer::new(grammar, Style::USUAL).long("long", 10 * TERMS).inputs);
        inputs.extend((name == "c").then(|| format!("f({}a)", "-a,".repeat(TERMS))));
        for input in &inputs {
            let mut parser = engines.parser(Engine::M2Levels);
            let Verdict::Tree(tree) = parser.parse(input) else { panic!("it is valid") };
            for printer in [Printer::new(grammar), Printer::new(grammar).parenthesised()] {
                let peak =
                    allocation_counter::measure(|| _ = printer.print(tree).unwrap()).bytes_max;
                let each = peak as f64 / grammar.tokens(input).count() as f64;
                println!("{name}, {}…: {each:.1} bytes a token", &input[..12]);
                assert!(each <= 60.0);
            }
        }
    }
}

#[test]
#[ignore = "takes a while"]
fn many_rules_about_parentheses_do_not_add_to_that() {
    let levels = (0..60).map(|n| format!("[[level]]\nprefix = ['p{n}']\n"));
    let rules = (0..60).map(|n| {
        format!("[[operand]]\nright_of = ['p{n}']\nparenthesised = ['p{}']\n", (n + 7) % 60)
    });
    let grammar = Grammar::from_toml(&levels.chain(rules).collect::<String>()).unwrap();
    let engines = Engines::new(&grammar);
    // In turn, and in an order with no short period.
    for order in [|n: usize| n % 60, |n: usize| n * n / 7 % 100_003 % 60] {
        let input: String =
            (0..100_000).map(|n| format!("p{} ", order(n))).chain(["a".into()]).collect();
        let mut parser = engines.parser(Engine::M2Levels);
        let Verdict::Tree(tree) = parser.parse(&input) else { panic!("it is valid") };
        let printer = Printer::new(&grammar);
        let each = allocation_counter::measure(|| _ = printer.print(tree).unwrap()).bytes_max
            as f64
            / 100_000.0;
        println!("{each:.1} bytes a token");
        assert!(each <= 60.0);
    }
}
