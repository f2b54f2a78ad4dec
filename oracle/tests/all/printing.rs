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

fn reads_as(grammar: &Grammar, parser: &mut Parser<'_>, text: &str, tree: Tree<'_>) -> bool {
    matches!(parser.parse(text), Verdict::Tree(read) if read.same_shape(tree) && grammar.check_operands(read).is_ok())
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
            "cast(a as s.t(1)) + t.leading",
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

/// `text` in the grammar `to`, with the fewest parentheses and with the most.
fn translated(from: &Grammar, to: &Grammar, text: &str) -> Result<[String; 2], String> {
    let (engines, printer) = (Engines::new(from), Printer::new(to).translating_from(from));
    let mut parser = engines.parser(Engine::M2Levels);
    let tree = match parser.parse(text) {
        Verdict::Tree(tree) => tree,
        Verdict::Rejected(error) => return Err(error.message(text)),
        Verdict::Abstained(_) => unreachable!("only pest abstains"),
    };
    from.check_operands(tree).map_err(|error| error.message(text))?;
    let print = |printer: Printer| printer.print(tree).map_err(|error| error.to_string());
    Ok([print(printer.clone())?, print(printer.parenthesised())?])
}

fn builtin(name: &str) -> Grammar {
    Grammar::builtin(name).unwrap()
}

#[test]
fn what_people_write_is_printed_as_they_write_it() {
    #[rustfmt::skip]
    let cases: [(&str, &[&str]); 10] = [
        ("sqlite", &["a + b <> c * d", "a -> b || c", "cast(a as t) in (1)", "count(*) + t.a"]),
        ("lua", &["s:gsub(x)", "(f())", "(...)", "#t .. -a.b"]),
        ("rust", &["&mutex", "&mut ex", "x.0.1", "1.max(2)", "&&a", "&&mut a && &b", "& &a"]),
        ("php", &["(A::B + 1) * 2", "$a . $b + 1", "(int) $a", "! $a instanceof B", "$a->clone()", "Foo::PRINT"]),
        ("go", &["a[:n]", "a[n:]", "a[1:2]", "a[i + 1 : j]", "x.(T).y", "slices.Sort(x)"]),
        ("c", &["(T)&mutex", "(m) & MASK", "sizeof(T) * sizeof x", "(T)-1 * n", "a - -b", "- -a", "a / *p"]),
        ("javascript", &["yield* a", "a.delta", "1 .a", "1.5.a"]),
        ("python", &["-a ** b", "1 .real"]),
        ("right-to-left", &["- 1 + 2"]),
        ("postgresql", &[
            "a::int[]", "cast(a as varchar(3)[][])", "count(*)", "extract(year from d)", "f(a => 1)", "(null)[1]",
            "(CURRENT_DATE).a", "pg_catalog.extract('year', t.from)", "~ a + b", "a collate b :: c",
        ]),
    ];
    for (name, texts) in cases {
        let grammar = builtin(name);
        for &text in texts {
            assert_eq!(
                translated(&grammar, &grammar, text).map(|[it, _]| it).as_deref(),
                Ok(text),
                "{name}"
            );
        }
    }
}

#[test]
fn no_pair_is_added_or_dropped_where_the_language_minds() {
    for (from, to, text, fewest, most) in [
        ("lua", "lua", "((f()))", "(f())", "(f())"),
        ("lua", "lua", "(f()) + (...) * g((1))", "f() + ... * g(1)", "(f()) + (... * (g(1)))"),
        ("go", "go", "-slices.Sort(x)", "", "-(slices.Sort(x))"),
        ("go", "go", "lib.Conv[float64](1)", "", ""),
        ("c", "c", "offsetof(T, a.b[i + 1].c)", "", "offsetof(T, a.b[(i + 1)].c)"),
        ("c", "c", "f(T, a.b)", "", "f(T, (a.b))"),
        ("php", "php", "list($a, list($b, $c)) = $d", "", ""),
        ("c", "java", "(T)-1 * n", "", ""),
        ("c", "python", "f((T)(x), (y))", "f((T)(x), y)", "f((T)(x), y)"),
        ("postgresql", "sqlite", "a is null", "", ""),
        ("sqlite", "postgresql", "a is null", "", ""),
        (
            "sqlite",
            "postgresql",
            "(a or b) IS NOT NULL",
            "(a or b) is not null",
            "(a or b) is not null",
        ),
        ("postgresql", "sqlite", "a = b is not true and c", "", "((a = b) is not true) and c"),
    ] {
        let right = [fewest, most].map(|it| if it.is_empty() { text } else { it }.to_owned());
        assert_eq!(translated(&builtin(from), &builtin(to), text), Ok(right));
    }
}

#[test]
fn what_would_mean_something_else_is_an_error_and_gives_no_false_advice() {
    for (from, to, text, reason) in [
        ("c", "java", "(T)(x)", "have a meaning"),
        ("rust", "java", "(s.f)(1)", "have a meaning"),
        ("sqlite", "postgresql", "a is b", "no infix `is`"),
        ("java", "java", "-1++", "`-1++` is not a token"),
        ("java", "java", "o instanceof Set<?>", "`instanceof Set<` is not a token"),
        ("sqlite", "sqlite", "cast(a as b like c like d)", "`as b like` is not a token"),
        ("postgresql", "postgresql", "null[1]", "`null` needs parentheses"),
        ("postgresql", "postgresql", "a[] + 1", "cannot be `[]`"),
        ("postgresql", "postgresql", "cast(a[] as t)", "cannot be `[]`"),
        ("postgresql", "postgresql", "a => 1", "cannot be `=>`"),
        ("php", "php", "f($a) = 1", "must be `list`"),
    ] {
        let error = translated(&builtin(from), &builtin(to), text).unwrap_err();
        assert!(error.contains(reason) && !error.contains("write"), "{text}: {error}");
    }
}

#[test]
fn a_space_beside_a_bracket_of_a_pattern_may_be_left_out() {
    let file = "[[level]]\ninfix = ['-']\nmixfix = ['_ + on ( _ ) _', '_ + _']\n\
        [[level]]\napply = [['(', ',', ')']]\nmixfix = ['_ [ _ ]', '_ [ _ : ]', '_ [ _ : _ ]']";
    let grammar = Grammar::from_toml(file).unwrap();
    for (texts, printed) in
        [(["a + on(x) b", "a +on (x) b"], "a + on (x) b"), (["a[5:]", "a [ 5 : ]"], "a[5:]")]
    {
        for text in texts {
            assert_eq!(translated(&grammar, &grammar, text).unwrap()[0], printed);
        }
    }
    // It was a call of `on`.
    assert!(
        translated(&grammar, &grammar, "a + on(x) - b")
            .unwrap_err()
            .contains("expected an operand")
    );
}

#[test]
fn a_rule_for_anywhere_reaches_the_whole_expression() {
    let file = "[[level]]\ninfix = [',']\n[[operand]]\nanywhere = true\nparenthesised = [',']";
    let grammar = Grammar::from_toml(file).unwrap();
    assert_eq!(translated(&grammar, &grammar, "((a, b))").unwrap()[0], "(a, b)");
    assert_eq!(translated(&grammar, &grammar, "a, b").unwrap_err(), "`,` needs parentheses here");
}

/// Each hole wants some operators in parentheses at any depth, so one pair may serve several rules.
#[test]
fn no_placement_that_keeps_the_rules_has_fewer_pairs() {
    let (mut random, mut trees) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..8 {
        let mut file = "level = [{ infix = ['+'] }, { prefix = ['~'] }, { infix = ['*'] }, { prefix = ['-', '!'] }]\n".to_owned();
        for _ in 0..4 {
            let [hole, wanted] =
                [(); 2].map(|()| random.choice(['+', '~', '*', '-', '!']).unwrap());
            file += &format!("[[operand]]\nright_of = ['{hole}']\nparenthesised = ['{wanted}']\n");
        }
        trees += check_fewest(&load(file), 3000).0;
    }
    assert!(trees > 20_000, "{trees}");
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
    check_round_trips(&grammars(30));
    check_round_trips(&extended_grammars(30));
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
            printed.iter().all(|it| reads_as(grammar, &mut parser, it, tree)),
            "{tree}: {printed:?}\n{file}"
        );
        let pairs = printed.as_ref().map_or(nodes + 1, |it| opens(it) - opens(&write(0)));
        let mut fewer =
            (0..1 << nodes).step_by(2).filter(|it: &u32| it.count_ones() < pairs).map(write);
        assert_eq!(
            fewer.find(|it| reads_as(grammar, &mut parser, it, tree)),
            None,
            "{printed:?}\n{file}"
        );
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
