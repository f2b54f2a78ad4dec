//! Faulty programs that a check could easily pass, each beside a sound twin.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use prec_probe::{Baseline, Kind, Outcome, Probe, Progress, Verdict};

use crate::cases::{
    POWERS, assert_clean, assert_fails, assert_says, baseline, grammar, parses, prints, small,
};
use crate::programs::program;

pub fn a_crash_on_valid_text_fails() {
    assert_clean(&parses(small("hashes", POWERS).strict(true), POWERS));
    let parser = || small("dies on: _ ^ _ ^ _ | hashes", POWERS);
    let outcome = parses(parser(), POWERS);
    assert_fails(&outcome, Kind::Crashes, "a ^ b ^ c");
    assert_says(outcome.headline(), "It crashes on `a ^ b ^ c`");
    // So many inputs would use up the limit on failures, if they were not left out.
    assert!(parses(parser().allow(Kind::Crashes).random(1500), POWERS).agrees());
    assert!(parses(parser().baseline(baseline(&outcome)), POWERS).agrees());
    assert_fails(&parses(small("dies on: ^ | hashes", POWERS), POWERS), Kind::Crashes, "a ^ b");
    let invalid = parses(small("dies on: + + | hashes", POWERS).random(300), POWERS);
    assert!(invalid.agrees() && !invalid.failures.is_empty(), "{invalid}");

    let sums = "level = [{ infix = ['+'] }]";
    let once = |role| parses(Probe::new(program(role, sums, "{}")).random(0), sums);
    assert_clean(&once("hashes"));
    assert_fails(&once("dies under a shell"), Kind::Crashes, "a + b + c");

    assert_clean(&prints(small("prints", POWERS), POWERS));
    let printed = prints(small("dies on: ( _ + _ ) * _ | prints", POWERS), POWERS);
    assert_fails(&printed, Kind::Crashes, "( a + b ) * c");
    assert_says(printed.headline(), "It crashes on `( a + b ) * c`");
}

pub fn a_printer_may_not_refuse_a_valid_tree() {
    let refusing = || small("rejects: _ - ( _ + _ ) | prints", POWERS);
    assert_eq!(assert_fails(&prints(refusing(), POWERS), Kind::Rejects, "a - ( b + c )").len(), 1);
    assert!(prints(refusing().allow(Kind::Rejects), POWERS).agrees());
}

pub fn what_a_baseline_compared_must_be_compared_again() {
    let fewer = "level = [{ infix = ['+', '-'] }]";
    let [parser, printer] =
        [parses(small("hashes", POWERS), POWERS), prints(small("prints", POWERS), POWERS)];
    let parse = |role, file| parses(small(role, file).baseline(baseline(&parser)), POWERS);
    let print = |role, file| prints(small(role, file).baseline(baseline(&printer)), POWERS);
    assert_clean(&parse("hashes", POWERS));
    assert_eq!(assert_fails(&parse("hashes", fewer), Kind::Coverage, "^"), ["*", "^"]);
    assert_fails(
        &parse("rejects in any grouping: _ ^ _ ^ _ | hashes", POWERS),
        Kind::Coverage,
        "a ^ b ^ c",
    );
    assert_fails(
        &parse("rejects in any grouping: _ ^ _ * _ + _ | hashes", POWERS),
        Kind::Coverage,
        "a ^ b * c + d",
    );
    assert!(
        parses(small("hashes", fewer).baseline(baseline(&parser)).allow(Kind::Coverage), POWERS)
            .agrees()
    );
    assert_clean(&print("prints", POWERS));
    assert_fails(&print("prints", fewer), Kind::Coverage, "^");
    assert_fails(
        &print("prints, rewriting a - ( b + c ) → a - b - c", POWERS),
        Kind::Coverage,
        "a - ( b + c )",
    );

    // What it never compared is no loss, and neither is what the user leaves out.
    let poor = parses(small("hashes", fewer), POWERS);
    assert_clean(&parses(small("hashes", fewer).baseline(baseline(&poor)), POWERS));
    assert_clean(&parses(
        small("hashes", POWERS).baseline(baseline(&parser)).except(r"\^.*\^").unwrap(),
        POWERS,
    ));
}

pub fn a_baseline_must_be_of_the_same_language() {
    let other = "level = [{ infix = ['+', 'and', 'or', 'xor'] }]";
    let stored = baseline(&parses(small("hashes", other), other));
    let probe = |role, baseline: &Baseline| small(role, POWERS).baseline(baseline.clone());
    let error = probe("hashes", &stored).check(&grammar(POWERS), |_| {}).unwrap_err();
    assert_says(error, "had `and` `or` `xor`, and this one has `-` `*` `^`");
    assert_says(
        probe("prints", &stored).check_printer(&grammar(POWERS), |_| {}).unwrap_err(),
        "of a parser",
    );
    let younger = "level = [{ infix = ['+'] }]";
    assert_clean(&parses(
        probe("hashes", &baseline(&parses(small("hashes", younger), younger))),
        POWERS,
    ));
}

pub fn an_operand_suits_the_table() {
    let rule = "\noperand = [{ right_of = ['^'], only = ['number'] }]";
    let (table, wrong) =
        (format!("{POWERS}{rule}"), "level = [{ infix = ['+', '-'] }, { infix = ['*', '^'] }]");
    let demanding = "rejects: ^ _ | hashes";
    assert_clean(&parses(small(demanding, POWERS), &table));
    assert_fails(&parses(small(demanding, wrong), &table), Kind::Grouping, "a * b ^ 3");
    assert_fails(
        &parses(small("hashes", wrong).atoms(["1", "2", "3"]), &table),
        Kind::Grouping,
        "1 * 2 ^ 3",
    );
    let strict = parses(small(demanding, POWERS).strict(true), &table);
    assert!(
        strict.lacking.is_empty()
            && strict.judgement.findings.iter().all(|it| it.kind == Kind::Accepts),
        "{strict}"
    );
    assert_clean(&prints(small("rejects: ^ _ | prints", POWERS), &table));
    assert_fails(
        &prints(small("prints, rewriting ^ → #0 ^ #1", POWERS), &table),
        Kind::Printing,
        "( a + b ) ^ 3",
    );
}

pub fn an_operand_suits_the_program() {
    let tilde = |levels: [&str; 2]| format!("level = [{}]", levels.join(", "));
    let [sum, sign] = ["{ infix = ['+'] }", "{ prefix = ['~'] }"];
    let like = "{ mixfix = ['_ like _ escape _'] }";
    let strings = |levels| format!("tokens.strings = [\"'[a-z]*'\"]\n{}", tilde(levels));
    for (role, right, wrong, input) in [
        ("rejects: ~ _ | hashes", tilde([sum, sign]), tilde([sign, sum]), "~ 1 + b"),
        (
            "wants a string after escape",
            strings([like, sum]),
            strings([sum, like]),
            "a like b escape 'c' + d",
        ),
    ] {
        let sound = parses(small(role, &right), &right);
        assert_clean(&sound);
        assert!(
            sound.lacking.is_empty() && sound.judgement.coverage.unwrap().compared == 2,
            "{sound}"
        );
        assert_says(&sound, "only with a number or a string");
        assert_fails(&parses(small(role, &wrong), &right), Kind::Grouping, input);
        assert!(!parses(small(role, &right).strict(true), &right).agrees());
    }
}

pub fn the_tokens_of_a_table_are_asked() {
    const LEVELS: &str = "level = [{ infix = ['and'] }, { infix = ['<>'] }, { infix = ['+'] }]";
    let keys = [
        "ignore_case = true",
        "synonyms = { '!=' = '<>' }",
        "comments = ['--.*']",
        "numbers = ['[0-9]+|0x[0-9a-f]+']",
    ];
    let file = |lacking: &str| {
        let kept: String =
            keys.iter().filter(|it| **it != lacking).map(|it| format!("tokens.{it}\n")).collect();
        kept + LEVELS
    };
    let table = file("");
    assert_clean(&parses(small("hashes", &table).strict(true), &table));
    for (key, input) in keys.iter().zip(["a AND b", "a != b", "a and b --", "0x1"]) {
        assert_fails(
            &parses(small("hashes", &file(key)).strict(true), &table),
            Kind::Tokens,
            input,
        );
    }
    let lenient = parses(small("hashes", &file(keys[0])), &table);
    assert_clean(&lenient);
    assert_says(lenient, "`a AND b`: the program lacks that spelling");
    let misplaced = file(keys[1]).replace("['+']", "['+', '!=']");
    assert_fails(&parses(small("hashes", &misplaced), &table), Kind::Grouping, "a != b + c");
}

pub fn an_evaluator_may_not_ignore_parentheses() {
    const MASKS: &str = "level = [{ infix = ['&'] }, { infix = ['>'] }, { infix = ['-'] }]";
    let check = |role| {
        let reference = program("flushing, evaluates", MASKS, "");
        small(role, MASKS)
            .values(true)
            .check_against(&reference, Some(&grammar(MASKS)), |_| {})
            .unwrap()
    };
    assert_clean(&check("evaluates"));
    let outcome = check("evaluates, without the parentheses of a mask");
    let finding = &outcome.judgement.findings[0];
    assert!(
        finding.kind == Kind::Grouping && finding.operators == ["&", ">"] && !outcome.agrees(),
        "{outcome}"
    );
    assert_says(&outcome, "gives both groupings one value");
    let answers: Vec<&String> = finding.evidence.iter().map(|it| &it.answer).collect();
    assert!(matches!(answers[..], [a, b, c, d] if a == b && c != d), "{outcome}");
}

pub fn a_run_that_misses_pairs_is_inconclusive() {
    let (c, file) = crate::programs::builtin("c");
    let until = |last: &'static str, role: &str, baseline: Baseline| -> Outcome {
        let flag = Arc::new(AtomicBool::new(false));
        let (table, file) =
            if last == "Pairs" { (c.clone(), file) } else { (grammar(POWERS), POWERS) };
        let probe = small(role, file).interrupt(flag.clone()).baseline(baseline);
        let stop = |Progress { task, .. }| _ = flag.fetch_or(task == last, Ordering::Relaxed);
        if role == "prints" {
            probe.check_printer(&table, stop).unwrap().into()
        } else {
            probe.check(&table, stop).unwrap()
        }
    };
    for role in ["hashes", "prints"] {
        let outcome = until("Pairs", role, Baseline::default());
        assert_eq!(outcome.judgement.verdict, Verdict::Inconclusive, "{outcome}");
        assert_says(outcome.headline(), "not every pair");
    }
    let later = until("Triples", "hashes", Baseline::default());
    assert!(later.agrees() && later.judgement.stopped.is_some(), "{later}");
    let whole = baseline(&parses(small("hashes", POWERS), POWERS));
    assert_says(
        until("Triples", "hashes", whole).headline(),
        "Inconclusive: the baseline ran to its end",
    );
}
