//! What is printed parses back, and no text for the same tree has fewer parentheses.

use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, grammar_file, well_formed};
use prec_oracle::syntax::{Assoc, Grammar, Operator, Printer, Tree};
use prec_oracle::{Builder, Engine, Engines, Parser, Verdict};
use rayon::prelude::*;

fn load(file: String) -> (String, Grammar) {
    (file.clone(), Grammar::from_toml(&file).unwrap())
}

fn grammars(count: usize) -> Vec<(String, Grammar)> {
    sample(grammar_file(), 1, 0).take(count).map(load).collect()
}

fn extended_grammars(count: usize) -> Vec<(String, Grammar)> {
    sample(GrammarOptions::default().files(), 1, 0).take(count).map(load).collect()
}

/// A rule may ask for more pairs than the fewest.
fn without_rules((file, _): &(String, Grammar)) -> (String, Grammar) {
    load(file.split("[[operand]]").next().unwrap().to_owned())
}

fn reads_as(parser: &mut Parser<'_>, text: &str, tree: Tree<'_>) -> bool {
    matches!(parser.parse(text), Verdict::Tree(read) if read.same_shape(tree))
}

#[test]
fn texts_are_spaced_as_a_person_would_and_ported_between_tables() {
    let cases = [
        ("arith", "arith", "((a)-(b+c))*(-(2^(x!)))", "(a - (b + c)) * -2 ^ x!"),
        ("c", "python", "a & b == c", "a & (b == c)"),
        ("c", "python", "a < b < c", "(a < b) < c"),
        ("c", "c", "-(-(p->q[(1,2)]))+(f((a,b),c))", "- -p->q[1, 2] + f((a, b), c)"),
        (
            "python",
            "python",
            "(not(a))if(1).real else[(x<y<z),[]]",
            "not a if 1 .real else [x < y < z, []]",
        ),
        ("python", "python", "a is (not b)", "a is (not b)"),
        ("rust", "rust", "&mut(*(x.0))", "&mut *x.0"),
        ("javascript", "javascript", "(a??b)||((-c)**d)", "(a ?? b) || (-c) ** d"),
        (
            "postgresql",
            "postgresql",
            "(x BETWEEN (a AND b) AND c) AND (y IN(1,2))",
            "x between (a and b) and c and y in (1, 2)",
        ),
        ("postgresql", "postgresql", "(a * (not b)) + c", "a * (not b) + c"),
        (
            "postgresql",
            "postgresql",
            "(CAST((a) AS s.t(1)))+(t.leading)",
            "cast (a as s.t(1)) + t.leading",
        ),
        (
            "postgresql",
            "postgresql",
            "(case(a)when(b or c)then 1 when d then 2 end)[t.name]",
            "(case a when b or c then 1 when d then 2 end)[t.name]",
        ),
        ("javascript", "javascript", "a.delta([(b),],)", "a.delta([b])"),
        ("spreadsheet", "spreadsheet", "SUM((A1))", "SUM(A1)"),
        ("c", "postgresql", "-(-a) != ~b", "- -a <> ~b"),
    ];
    for (from, to, text, expected) in cases {
        let engines = Engines::new(&Grammar::builtin(from).unwrap());
        let mut parser = engines.parser(Engine::M2Levels);
        let Verdict::Tree(tree) = parser.parse(text) else { panic!("{text} is valid") };
        assert_eq!(
            Printer::new(&Grammar::builtin(to).unwrap()).print(tree).as_deref(),
            Ok(expected)
        );
    }
}

#[test]
fn what_the_other_grammar_lacks_is_an_error_with_its_place() {
    let cases = [
        ("a + (b ** c)", "**", "no infix `**`"),
        ("a < b <= c", "<", "chain"),
        ("1 + int", "int", "no number"),
    ];
    let engines = Engines::new(&Grammar::builtin("python").unwrap());
    let (mut parser, printer) =
        (engines.parser(Engine::M2Levels), Printer::new(&Grammar::builtin("c").unwrap()));
    for (text, place, reason) in cases {
        let Verdict::Tree(tree) = parser.parse(text) else { panic!("{text} is valid") };
        let error = printer.print(tree).unwrap_err();
        assert!(
            error.span().text(text) == place && error.to_string().contains(reason),
            "{text}: {error}"
        );
    }
}

fn check_round_trips(grammars: &[(String, Grammar)]) {
    let check = |(file, grammar): &(String, Grammar)| {
        let (engines, fewest) = (Engines::new(grammar), Printer::new(grammar));
        let printers = [fewest.clone().parenthesised(), fewest.clone().one_space_apart(), fewest];
        let (mut parser, mut again) =
            (engines.parser(Engine::M2Levels), engines.parser(Engine::BundaGerth));
        let round_trips = |text: &String| {
            let Verdict::Tree(tree) = parser.parse(text) else { return false };
            let keeps_rules = grammar.check_operands(tree).is_ok();
            for printer in &printers {
                let printed = printer.print(tree);
                let is_right = match printed.as_ref().map(|it| again.parse(it)) {
                    Ok(Verdict::Tree(read)) => {
                        read.same_shape(tree)
                            && (!keeps_rules || grammar.check_operands(read).is_ok())
                    }
                    Ok(_) => false,
                    // A rule may want parentheses where they would be a call.
                    Err(_) => !keeps_rules,
                };
                assert!(is_right, "{text}: {printed:?}\n{file}");
            }
            true
        };
        sample(well_formed(grammar), 1, 0).take(200).filter(round_trips).count()
    };
    let trees: usize = grammars.par_iter().map(check).sum();
    println!("{trees} trees");
    assert!(trees > 50 * grammars.len());
}

#[test]
fn printed_trees_parse_back() {
    check_round_trips(&grammars(100));
    check_round_trips(&extended_grammars(100));
}

#[test]
#[ignore = "takes a while"]
fn they_do_so_on_a_thousand_grammars() {
    check_round_trips(&grammars(1000));
}

#[test]
#[ignore = "takes a while"]
fn and_on_a_thousand_extended_grammars() {
    let grammars = extended_grammars(1000);
    check_round_trips(&grammars);
    let trees: usize = grammars.par_iter().map(|it| check_fewest(&without_rules(it), 1000).0).sum();
    println!("{trees} trees with the fewest pairs");
    assert!(trees > 100_000, "{trees}");
}

/// An atom has no operators, and a chain has several.
#[derive(Clone, Default)]
struct Shape {
    operators: Vec<Operator>,
    args: Vec<Shape>,
}

impl Shape {
    fn build(&self, grammar: &Grammar, builder: &mut Builder) {
        self.args.iter().for_each(|arg| arg.build(grammar, builder));
        let links: Vec<&str> =
            self.operators.iter().map(|it| &**grammar.spelling(it.symbol)).collect();
        match self.operators[..] {
            [] => builder.leaf("x"),
            [operator] => builder.form(operator, self.args.len()),
            _ => builder.chain(&links),
        }
    }

    fn size(&self) -> u32 {
        1 + self.args.iter().map(Self::size).sum::<u32>()
    }

    /// Each bit of `wrapped` says whether one node has parentheses.
    fn write(&self, grammar: &Grammar, wrapped: &mut u32, text: &mut String) {
        let (is_wrapped, mut args) = (*wrapped & 1 == 1, self.args.iter());
        *wrapped >>= 1;
        *text += if is_wrapped { "( " } else { "" };
        *text += if self.operators.is_empty() { "x " } else { "" };
        for (index, &operator) in self.operators.iter().enumerate() {
            args.by_ref()
                .take(usize::from(operator.has_left && index == 0))
                .for_each(|it| it.write(grammar, wrapped, text));
            for (token, _) in grammar.route(operator, self.args.len()) {
                *text += &format!("{} ", grammar.spelling(token));
                args.next().into_iter().for_each(|arg| arg.write(grammar, wrapped, text));
            }
        }
        *text += if is_wrapped { ") " } else { "" };
    }
}

/// For each number of operators, every tree with that many, up to `largest` or while there are at most `most`.
fn every_shape(
    grammar: &Grammar,
    forms: &[Operator],
    largest: usize,
    most: usize,
) -> Vec<Vec<Shape>> {
    let mut roots: Vec<(Vec<Operator>, usize)> = Vec::new();
    for &op in forms {
        let most = grammar.pattern(op).holes() + grammar.repeated(op).tokens.len();
        let counts = (0..=most).filter(|&args| grammar.can_have(op, args));
        roots.extend(counts.map(|args| (vec![op], args)));
        let is_chain = op.has_left && grammar.levels()[op.level].assoc == Assoc::Chain;
        roots.extend(is_chain.then(|| (vec![op; 2], 3)));
    }
    let mut by_size = vec![vec![Shape::default()]];
    for size in 1..=largest {
        let mut shapes = Vec::new();
        for (operators, args) in roots.iter().filter(|root| root.0.len() <= size) {
            let mut partial = vec![(Vec::new(), size - operators.len())];
            while let Some((done, left)) = partial.pop() {
                if shapes.len() > most {
                    return by_size;
                } else if done.len() == *args {
                    shapes.extend(
                        (left == 0).then(|| Shape { operators: operators.clone(), args: done }),
                    );
                    continue;
                }
                for used in if done.len() + 1 == *args { left..=left } else { 0..=left } {
                    partial.extend(
                        by_size[used].iter().map(|arg| {
                            ([&done[..], std::slice::from_ref(arg)].concat(), left - used)
                        }),
                    );
                }
            }
        }
        by_size.push(shapes);
    }
    by_size
}

/// It gives how many trees it tried, and the size up to which those were all.
fn check_fewest((file, grammar): &(String, Grammar), most: usize) -> (usize, usize) {
    let (engines, printer) = (Engines::new(grammar), Printer::new(grammar));
    let (mut parser, mut builder, mut text) =
        (engines.parser(Engine::M2Levels), Builder::new(grammar), String::new());
    let by_size = every_shape(grammar, grammar.forms(), 5, most);
    for shape in by_size.iter().flatten() {
        builder.clear();
        shape.build(grammar, &mut builder);
        let (tree, nodes) = (builder.tree().unwrap(), shape.size());
        let printed = printer.print(tree);
        let mut write = |mut wrapped: u32| {
            text.clear();
            shape.write(grammar, &mut wrapped, &mut text);
            text.clone()
        };
        let opens = |text: &str| text.matches('(').count() as u32;
        assert!(
            printed.iter().all(|it| reads_as(&mut parser, it, tree)),
            "{tree}: {printed:?}\n{file}"
        );
        let pairs = printed.as_ref().map_or(nodes + 1, |it| opens(it) - opens(&write(0)));
        let mut fewer =
            (0..1 << nodes).step_by(2).filter(|it: &u32| it.count_ones() < pairs).map(write);
        assert_eq!(fewer.find(|it| reads_as(&mut parser, it, tree)), None, "{printed:?}\n{file}");
    }
    (by_size.iter().map(Vec::len).sum(), by_size.len() - 1)
}

#[test]
fn no_placement_has_fewer_pairs() {
    let trees: usize = grammars(60).par_iter().map(|grammar| check_fewest(grammar, 2000).0).sum();
    let more: usize =
        extended_grammars(30).par_iter().map(|it| check_fewest(&without_rules(it), 1000).0).sum();
    assert!(trees > 20_000 && more > 3000, "{trees} and {more}");
}

/// The grammars are the first that have several forms, and few enough trees of five operators to try them all.
#[test]
#[ignore = "takes a minute"]
fn nor_has_any_for_all_trees_of_five_operators() {
    const MOST: usize = 12_000;
    let fits = |(_, it): &(String, Grammar)| {
        (2..=5).contains(&it.forms().len()) && every_shape(it, it.forms(), 5, MOST).len() == 6
    };
    let small: Vec<_> = grammars(3000).into_iter().filter(fits).take(100).collect();
    let tried: Vec<(usize, usize)> =
        small.par_iter().map(|grammar| check_fewest(grammar, MOST)).collect();
    println!("{} trees", tried.iter().map(|it| it.0).sum::<usize>());
    assert!(tried.len() == 100 && tried.iter().all(|it| it.1 == 5));
}
