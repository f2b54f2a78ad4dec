//! The classics against prec's own engines.

use prec_classics::MOST_CALLS;
use prec_oracle::generators::sample;
use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_oracle::{Check, Standing, Techniques, Verdict};
use prec_syntax::technique::Rule;
use prec_syntax::{Grammar, Trace};

const NAMES: [&str; 4] = ["pratt", "shunting-yard", "floyd", "descent"];

/// For each classic, how many valid inputs it was compared on, and how many inputs it abstained on.
fn check(file: &str, tokens: usize, random: usize) -> [[u64; 2]; 4] {
    let engines = Techniques::default().with_classics().on(&Grammar::from_toml(file).unwrap());
    let outcome = Check::new(&engines).max_tokens(tokens).random(random).run(|_| {}).unwrap();
    assert!(outcome.disagreement.is_none(), "{outcome}\n{file}");
    NAMES.map(|name| {
        let judge = outcome.judges.iter().find(|judge| judge.name == name).unwrap();
        [judge.valid, judge.left_out.iter().map(|it| it.inputs).sum()]
    })
}

#[test]
fn all_four_read_all_of_arith() {
    for [valid, abstained] in check(Grammar::BUILTINS[0].text, 4, 1000) {
        assert!(valid > 500 && abstained == 0, "{valid}, {abstained}");
    }
}

#[test]
fn a_loose_prefix_is_known_by_its_own_level_whatever_right_as_says() {
    let file = "level = [{ prefix = ['!'], loose = 'reject', right_as = 'sum' }, { name = 'sum', infix = ['+'] }]";
    let [pratt, yard, ..] = check(file, 4, 100)[..] else { panic!("there are four") };
    assert!(pratt[1] > 0 && yard[1] > 0, "both abstain on `! ! a`");
}

fn agree_on_random_grammars(count: usize) {
    let supported = GrammarOptions::default().keys(&[
        "infix",
        "prefix",
        "postfix",
        "ternary",
        "apply",
        "brackets",
        "trailing",
        "right_as",
        "refuses",
        "refuses_left",
        "refuses_right",
    ]);
    let files = sample(supported.files(), 1, 0)
        .take(count / 2)
        .chain(sample(grammar_file(), 1, 0).take(count / 2));
    let mut totals = [0; 4];
    for file in files {
        totals.iter_mut().zip(check(&file, 3, 300)).for_each(|(total, [valid, _])| *total += valid);
    }
    println!("valid inputs compared: {totals:?}");
    assert!(totals.iter().all(|&valid| valid > 50 * count as u64), "{totals:?}");
}

#[test]
fn they_agree_on_a_few_random_grammars() {
    agree_on_random_grammars(10);
}

#[test]
#[ignore = "takes a while"]
fn they_agree_on_200_random_grammars_and_every_builtin() {
    agree_on_random_grammars(200);
    Grammar::BUILTINS.iter().for_each(|builtin| _ = check(builtin.text, 2, 1000));
}

#[test]
fn the_manual_says_where_each_abstains() {
    let (techniques, page) =
        (Techniques::default().with_classics(), include_str!("../../../docs/classics.md"));
    let mut table = format!("| Rule | `{}` |\n|{}\n", NAMES.join("` | `"), " --- |".repeat(5));
    for &rule in Rule::ALL {
        let cell = |standing: &Standing| match standing {
            Standing::Parses => " yes |",
            Standing::Abstains => " abstains |",
            other => panic!("{other:?} on {rule:?}"),
        };
        table += &format!(
            "| {} |{}\n",
            rule.name(),
            techniques.standings(rule)[3..].iter().map(cell).collect::<String>()
        );
    }
    assert!(page.contains(&table), "classics.md should have:\n{table}");
}

#[test]
fn the_recursive_ones_abstain_at_their_depth_and_the_others_go_on() {
    let engines = Techniques::default().with_classics().on(&Grammar::builtin("python").unwrap());
    for [open, close] in
        [["(", ")"], ["- ", ""], ["a ** ", ""], ["f(", ")"], ["[", "]"], ["a if b else ", ""]]
    {
        let [shallow, deep] =
            [40, 100 * MOST_CALLS].map(|depth| open.repeat(depth) + "a" + &close.repeat(depth));
        for name in NAMES {
            let mut parser = engines.technique(name).unwrap().parser();
            assert!(matches!(parser.parse(&shallow), Verdict::Tree(_)), "{name} on {open}");
            let abstains =
                matches!(parser.parse(&deep), Verdict::Abstained(class) if class.contains("1,000"));
            assert_eq!(abstains, ["pratt", "descent"].contains(&name), "{name} on {open}");
        }
    }
}

#[test]
fn floyd_finds_a_missing_operand_only_when_it_reduces() {
    let (engines, text) = (
        Techniques::default().with_classics().on(&Grammar::builtin("arith").unwrap()),
        "a + * b + c",
    );
    let stops = NAMES.map(|name| match engines.technique(name).unwrap().parser().parse(text) {
        Verdict::Rejected(error) => error.span().start,
        other => panic!("{other:?}"),
    });
    assert_eq!(stops, [4, 4, 8, 4]);
}

#[test]
fn each_step_points_into_its_table() {
    let engines = Techniques::default().with_classics().on(&Grammar::builtin("python").unwrap());
    for name in NAMES {
        let (technique, mut trace) = (engines.technique(name).unwrap(), Trace::default());
        assert!(matches!(technique.parser().trace("-f(a, b) * c", &mut trace), Verdict::Tree(_)));
        let (grid, cells) = (
            technique.grid().unwrap(),
            Vec::from_iter(trace.steps.iter().filter_map(|step| step.cell)),
        );
        assert!(
            cells.len() > 5
                && cells.iter().all(|it| it.0 < grid.rows.len() && it.1 < grid.columns.len()),
            "{name}"
        );
        assert!(trace.steps.iter().all(|step| step.state.len() == trace.headings.len()), "{name}");
    }
}
