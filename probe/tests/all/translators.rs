//! Printers that rewrite operators, or write another language.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use prec_probe::{Kind, Outcome, Probe, Progress, Verdict};
use rayon::prelude::*;

use crate::cases::{POWERS, assert_clean, assert_fails, assert_says, grammar, prints, small};
use crate::hidden::random_files;
use crate::programs::program;
use crate::programs::translating::{DIVIDER, Translator, target_file};

const CALLS: &str = "{ apply = [['(', ',', ')']] }";

fn rewriter(rules: &str, file: &str) -> Probe {
    small(&format!("prints, rewriting {rules}"), file)
}

/// Its text is read by the table `target`, and by a parser that has that table.
fn translates(probe: Probe, source: &str, target: &str) -> [Outcome; 2] {
    let parser = program("flushing, hashes", target, "");
    [probe.clone().target(&grammar(target)), probe.target_parser(parser)]
        .map(|it| prints(it, source))
}

pub fn a_renamed_operator_is_compared() {
    let source = "level = [{ infix = ['+'] }, { infix = ['^'], assoc = 'right' }]";
    let target = source.replace('^', "**");
    translates(rewriter("^ → $0 ** $1", source), source, &target).iter().for_each(assert_clean);
    let faulty = "^ → $0 ** $1; ( a ^ b ) ^ c → a ** b ** c";
    for outcome in translates(rewriter(faulty, source), source, &target) {
        assert_eq!(assert_fails(&outcome, Kind::Printing, "( a ^ b ) ^ c").len(), 1);
    }

    // Where nothing can read `**`, one text for two trees is still a fault.
    let sound = "^ → $0 ** $1; a ^ ( b ^ c ) → a ** b ** c";
    let outcome = prints(rewriter(sound, source), source);
    assert_clean(&outcome);
    assert_says(outcome, "`--to` or `--to-parser` names its language");
    let outcome =
        prints(rewriter(&format!("{sound}; ( a ^ b ) ^ c → a ** b ** c"), source), source);
    assert_eq!(assert_fails(&outcome, Kind::Printing, "( a ^ b ) ^ c").len(), 1);
}

pub fn the_output_has_its_own_precedence() {
    let python = "level = [{ infix = ['>'] }, { infix = ['&'] }, { infix = ['%'] }]";
    let javascript = format!("level = [{{ infix = ['&'] }}, {{ infix = ['>'] }}, {CALLS}]");
    let sound = "% → __mod__(#0, #1); & → #0 & $1";
    translates(rewriter(sound, python), python, &javascript).iter().for_each(assert_clean);
    for outcome in
        translates(rewriter(&format!("{sound}; > → #0 > $1"), python), python, &javascript)
    {
        assert_eq!(assert_fails(&outcome, Kind::Printing, "( a & b ) > c").len(), 1);
    }
    let misread = format!("{sound}; a & b % c → __mod__(a & b, c)");
    for outcome in translates(rewriter(&misread, python), python, &javascript) {
        assert_eq!(assert_fails(&outcome, Kind::Printing, "a & b % c").len(), 1);
    }
}

pub fn a_fix_is_held_to_its_own_template() {
    let table = "level = [{ infix = ['=', '*=', '+='], assoc = 'right' }, { infix = ['+'] }, { infix = ['*'] }]
        operand = [{ left_of = ['=', '*=', '+='], only = ['name'] }]";
    let sound = "*= → #0 = #0 * $1; += → #0 = #0 + $1";
    let outcome = prints(rewriter(sound, table), table);
    assert_clean(&outcome);
    assert_eq!(
        (&*outcome.rewrites[0].input, &*outcome.rewrites[0].printed),
        ("a *= b", "a = a * b")
    );
    let faulty = prints(rewriter(&format!("{sound}; a *= b + c → a = a * b + c"), table), table);
    assert_eq!(assert_fails(&faulty, Kind::Printing, "a *= b + c").len(), 1);

    let run = || rewriter(&format!("{sound}; a += b + c → a = a + b + c"), table);
    assert_fails(&prints(run(), table), Kind::Printing, "a += b + c");
    assert_clean(&prints(run().flat(["+"]), table));
}

pub fn functions_are_nested_both_ways() {
    let source = "level = [{ infix = ['+'] }, { infix = ['*'] }]";
    let with_calls = format!("level = [{{ infix = ['+'] }}, {{ infix = ['*', '/'] }}, {CALLS}]");
    let check = |rules: &str| {
        let probe = rewriter(
            &format!("{rules}; F → error; D/3 → DIFF('#2', #1); D → error; H → error"),
            &with_calls,
        );
        translates(
            probe.functions(["F", "G", "D", "H"]),
            source,
            &format!("tokens.strings = [\"'[^']*'\"]\n{with_calls}"),
        )
    };
    for outcome in check("F/3 → $1 / $2") {
        assert_clean(&outcome);
        assert_eq!(outcome.operators[2..], ["D(_, _)", "F(_, _)", "G(_)"], "{outcome:#}");
        assert_eq!(outcome.lacking, ["H(_)"]);
    }
    for outcome in check("F/3 → #1 / $2") {
        assert_eq!(assert_fails(&outcome, Kind::Printing, "F( ( a + b ) , c )").len(), 1);
        assert_eq!(outcome.judgement.findings[0].operators[0], "F(_, _)");
    }
    for outcome in check("F/3 → $1 / $2; a * F( b , c ) → a * b / c") {
        assert_fails(&outcome, Kind::Printing, "a * F( b , c )");
    }
    let error = rewriter("", source).functions(["F(a)"]).check_printer(&grammar(source), |_| {});
    assert_says(error.unwrap_err(), "`F(a)`, which is no name");
}

pub fn another_spelling_is_no_finding() {
    let sql = format!(
        "tokens.reserved = ['null']\nlevel = [{{ infix = ['or', 'OR'] }}, {{ prefix = ['NOT'] }}, {{ postfix = ['notnull', 'IS NULL'] }}, {CALLS}]"
    );
    let lua = "brackets = [['{', ',', '}']]\nlevel = [{ infix = ['+'] }, { apply = [['(', ',', ')'], ['{', ',', '}']] }]";
    let remainders = format!("level = [{{ infix = ['*', '%'] }}, {{ prefix = ['+'] }}, {CALLS}]");
    for (rules, table, operators, printed) in [
        (
            "% → __mod__(#0, #1); + → #0",
            &*remainders,
            "{ infix = ['*', '%'] }, { prefix = ['+'] }",
            "__mod__(a, b)",
        ),
        (
            "or → $0 OR $1; notnull → NOT $0 IS NULL",
            &sql,
            "{ infix = ['or'] }, { postfix = ['notnull'] }",
            "NOT a IS NULL",
        ),
        (
            "{/2 → $0({ #1 }); {/1 → { #0 }",
            lua,
            "{ infix = ['+'] }, { apply = [['{', '}']] }",
            "a({ b })",
        ),
    ] {
        let (reference, operators) =
            (program("flushing, hashes", table, ""), grammar(&format!("level = [{operators}]")));
        let by_reference =
            rewriter(rules, table).check_printer_against(&reference, Some(&operators), |_| {});
        for outcome in [
            prints(rewriter(rules, table).random(0).except(r"\{ \}|,").unwrap(), table),
            by_reference.unwrap().into(),
        ] {
            assert_clean(&outcome);
            assert!(
                outcome.rewrites.iter().any(|it| it.printed == printed)
                    && outcome.unseen.is_empty(),
                "{outcome:#}"
            );
        }
    }
    assert_fails(
        &prints(rewriter("% → __mod__(#0, #1); + → + #0", &remainders).random(0), &remainders),
        Kind::Printing,
        "+ ( a * b )",
    );
    let comments = format!("tokens.comments = ['--.*']\n{POWERS}");
    assert_fails(&prints(rewriter("- → $0 -- $1", &comments), &comments), Kind::Printing, "a - b");
}

pub fn a_further_rewrite_is_not_compared() {
    let sums = "level = [{ infix = ['+', '-'] }]";
    let [right, wrong] =
        ["a - b - c", "a - c + b"].map(|it| rewriter(&format!("a - ( b + c ) → {it}"), sums));
    let outcome = prints(right.clone(), sums);
    assert_clean(&outcome);
    assert_says(outcome.headline(), "Of 8 trees of two operators, 1 could not be compared");
    assert_fails(&prints(right.clone().strict(true), sums), Kind::Printing, "a - ( b + c )");
    let by_value = |it: Probe| {
        prints(it.values(true).target_parser(program("flushing, evaluates", sums, "")), sums)
    };
    assert_clean(&by_value(right));
    assert_fails(&by_value(wrong), Kind::Printing, "a - ( b + c )");

    let unreadable = prints(rewriter("+ → add(#0, #1); - → sub(#0, #1)", sums), sums);
    assert_eq!(unreadable.judgement.verdict, Verdict::Inconclusive, "{unreadable}");
}

pub fn random_pairs(count: usize) {
    let mut rng = fastrand::Rng::with_seed(3);
    let with_target = |file: String| {
        let source = grammar(&file);
        let target = target_file(&source, &mut rng);
        let (translator, mut needed) = (Translator::new(&source, &grammar(&target)), Vec::new());
        for (outer, inner) in
            source.forms().iter().flat_map(|it| source.forms().iter().map(move |other| (it, other)))
        {
            let inner = format!("( {} )", source.pattern(*inner).filled("x", "x", "x"));
            let outer = source.pattern(*outer);
            let trees = [outer.filled(&inner, "x", "x"), outer.filled("x", "x", &inner)];
            let is_needed = |it: &&String| translator.right(it).is_some_and(|it| it.contains('('));
            needed.extend(trees.iter().filter(is_needed).filter_map(|it| translator.edge(it)));
        }
        rng.choice(needed).map(|edge| (file, target, edge))
    };
    let pairs: Vec<_> = random_files().filter_map(with_target).take(count).collect();
    pairs.par_iter().for_each(|(source, target, edge)| {
        let (files, flag) =
            (format!("{source}{DIVIDER}{target}"), Arc::new(AtomicBool::new(false)));
        let probe = |role: &str| small(role, &files).flat([""; 0]).target(&grammar(target));
        let right = prints(probe("translates"), source);
        assert!(
            right.agrees() && right.unseen.is_empty() && right.lacking.is_empty(),
            "{files}\n{right:#}"
        );
        // The larger trees would show nothing more.
        let stop =
            |Progress { task, .. }| _ = flag.fetch_or(task == "Small trees", Ordering::Relaxed);
        let wrong = probe(&format!("translates{edge:?}"))
            .interrupt(flag.clone())
            .check_printer(&grammar(source), stop)
            .unwrap();
        let cases: Vec<_> = wrong.judgement.findings.iter().flat_map(|it| &it.cases).collect();
        let translator = Translator::new(&grammar(source), &grammar(target));
        assert!(
            matches!(cases[..], [only] if translator.edge(&only.input) == Some(*edge)),
            "{files}\n{edge:?}\n{wrong:#}"
        );
        assert_eq!(wrong.judgement.verdict, Verdict::Differs);
    });
}
