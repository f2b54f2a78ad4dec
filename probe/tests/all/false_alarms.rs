//! Sound programs that a check could easily blame, and reports that could mislead.

use prec_probe::{Finding, Kind, Probe, Progress, Side, Verdict};

use crate::cases::{POWERS, assert_clean, assert_fails, assert_says, grammar, parses, small};
use crate::programs::{builtin, program};

pub fn syntax_beyond_the_table_is_no_finding() {
    let types = "level = [{ infix = ['>'] }, { infix = ['<'], refuses_left = ['is'] }, { name = 'is', infix = ['is'] }]";
    let generic = parses(small("reads a type in angle brackets", types), types);
    assert_clean(&generic);
    assert_says(generic, "syntax that the table lacks");
    let lenient = "reads: a is b < c > d as ( a is b ) < c > d | hashes";
    assert_fails(&parses(small(lenient, types), types), Kind::Accepts, "a is b < c > d");

    let members = "level = [{ infix = ['is'] }, { infix = ['.'] }]";
    let marked = format!("{members}\noperand = [{{ right_of = ['is'], significant = ['name'] }}]");
    let parser = || small("rejects: is ( _ . _ ) . | hashes", members).random(400);
    assert_clean(&parses(parser(), &marked));
    assert!(!parses(parser(), members).agrees());
}

pub fn an_operator_that_may_not_stand_alone_is_not_lacking() {
    let sums = "level = [{ infix = ['+'] }, { infix = ['*'] }]";
    let named = "level = [{ infix = ['=>'] }, { infix = ['+'] }, { infix = ['*'] }]";
    let ruled = format!("{named}\noperand = [{{ whole = true, never = ['=>'] }}]");
    let outcome = parses(small("hashes", sums), &ruled);
    assert!(outcome.lacking.is_empty(), "{outcome:#}");
    assert_says(outcome, "the table forbids");
    assert_eq!(parses(small("hashes", sums), named).lacking, ["=>"]);
}

pub fn evidence_is_asked_again() {
    let noisy = parses(small("errs at random", POWERS).random(1000).strict(true), POWERS);
    assert!(
        noisy.judgement.findings.is_empty()
            && noisy.differences.is_empty()
            && noisy.faults.is_empty(),
        "{noisy:#}"
    );
    assert_eq!(noisy.judgement.verdict, Verdict::Inconclusive);
    assert_says(noisy.headline(), "the program does not always give a text the same answer");
    let left = POWERS.replace("'right'", "'left'");
    assert_fails(&parses(small("errs at random", &left), POWERS), Kind::Grouping, "a ^ b ^ c");

    let signs = "level = [{ infix = ['+', '*'] }, { prefix = ['-'] }]";
    assert_clean(&parses(small("evaluates", signs).values(true), signs));
    let addresses =
        parses(small("evaluates, with an address for a negation", signs).values(true), signs);
    assert!(addresses.judgement.findings.is_empty() && !addresses.agrees(), "{addresses:#}");
    assert_says(addresses, "gave another answer:\n    <object at 0x");
}

pub fn spacing_is_asked_beside_other_findings() {
    let check = |role| parses(small(role, POWERS), POWERS);
    let kinds = |role| check(role).judgement.findings.iter().map(|it| it.kind).collect::<Vec<_>>();
    assert_eq!(kinds("marks a product in parentheses"), [Kind::Parentheses]);
    assert_eq!(
        kinds("reads: a  *  b  +  c as a  *  b | marks a product in parentheses"),
        [Kind::Parentheses, Kind::Spacing]
    );
}

pub fn restarts_are_reported() {
    let check = |role| parses(small(role, POWERS).random(1000), POWERS);
    assert!(check("hashes").judgement.restarts.is_empty());
    assert!(check("skips errors").judgement.restarts.is_empty());
    let outcome = check("dies after 600 lines");
    assert_clean(&outcome);
    assert!(outcome.judgement.restarts[0].count > 1, "{outcome}");
    assert_says(outcome, "times. The last time, it ended with exit status: 3");
}

pub fn flat_runs_are_one_finding() {
    let table =
        "level = [{ infix = ['|'] }, { infix = ['&'] }, { infix = ['+', '-'] }, { infix = ['*'] }]";
    let outcome = parses(small("flattens", table), table);
    assert!(
        assert_fails(&outcome, Kind::Run, "a | b | c").len() == 7
            && outcome.judgement.findings.len() == 1,
        "{outcome}"
    );
    let text = outcome.to_string();
    let lines: Vec<&str> = text.lines().filter(|it| it.contains("a | b | c")).collect();
    assert!(matches!(lines[..], [only] if only.contains("`--allow run`")), "{text}");
    assert!(parses(small("flattens", table).allow(Kind::Run), table).agrees());
}

pub fn serious_findings_get_the_room() {
    let level = |it: &str| format!("{{ infix = ['{it}'] }}");
    let file = |order: [&str; 12], assoc: &str| {
        format!("level = [{{ infix = ['<'], assoc = '{assoc}' }}, {}]", order.map(level).join(", "))
    };
    let table = file(["+", "-", "*", "/", "%", "^", "&", "|", "@", "#", "~", "!"], "none");
    let wrong = file(["-", "+", "/", "*", "^", "%", "|", "&", "#", "@", "!", "~"], "left");
    let text = parses(small("hashes", &wrong), &table).to_string();
    assert!(text.matches("\ngrouping: ").count() >= 4 && text.lines().count() <= 60, "{text}");
    assert!(!text.contains("\naccepts: ") && text.contains("\n    accepts: "), "{text}");
}

pub fn each_cause_is_a_finding() {
    let table = "level = [{ infix = ['<', '=='], assoc = 'chain' }, { infix = ['&'] }, { prefix = ['-'] }, { infix = ['^'], assoc = 'right' }]";
    let other = "level = [{ infix = ['&'] }, { infix = ['=='] }, { infix = ['<'] }, { infix = ['^'] }, { prefix = ['-'] }]";
    let outcome = parses(small("hashes", other), table);
    let with = |input: &str| -> &Finding {
        outcome.judgement.findings.iter().find(|it| it.inputs.iter().any(|it| it == input)).unwrap()
    };
    assert_eq!(with("a ^ b ^ c").title, "`^`");
    assert_eq!(with("- a ^ b").count, 1);
    assert!(with("a < b < c").inputs.iter().all(|it| !it.contains('&')), "{outcome}");
    assert!(with("a & b == c").inputs.iter().all(|it| it.contains('&')), "{outcome}");
    for finding in &outcome.judgement.findings {
        let examples = finding.examples(3);
        assert!(
            finding
                .operators
                .iter()
                .all(|name| examples.iter().any(|it| it.operators.contains(name))),
            "{outcome}"
        );
    }
}

pub fn the_pairs_are_told_before_the_end() {
    let note = |file: &str| {
        let ((sender, notes), early) = (std::sync::mpsc::channel(), std::cell::RefCell::new(None));
        let look = |Progress { task, .. }| {
            if task == "Triples" {
                early.replace_with(|old| notes.try_iter().last().or(old.take()));
            }
        };
        small("hashes", file).notes(sender).check(&grammar(POWERS), look).unwrap();
        early.take().unwrap()
    };
    assert_eq!(note(POWERS), "So far, 16 of 16 pairs show 0 findings.");
    assert_says(
        note(&POWERS.replace("'right'", "'left'")),
        "grouping: `^`, in 1 input, such as `a ^ b ^ c`",
    );
}

pub fn infer_takes_more_spellings_and_names_what_it_drops() {
    let file = "level = [{ infix = ['unless'] }, { infix = ['+'] }, { infix = ['atan2'] }]";
    let usual = small("hashes", file).infer(None, |_| {}).unwrap();
    assert_says(&usual, "`--also` adds others");
    let told =
        small("hashes", file).also(["unless", "atan2", "until"]).infer(None, |_| {}).unwrap();
    let found = grammar(told.grammar.as_ref().unwrap());
    let diff = prec_oracle::diff(&grammar(file), &found);
    assert!(told.fits() && diff.is_empty() && diff.only_left.is_empty(), "{told}");
    assert_says(told, "Dropped `until`: the program rejects it");
    assert_says(
        small("hashes", file).also(["1x"]).infer(None, |_| {}).unwrap_err(),
        "`--also` names `1x`",
    );

    let lua = "level = [{ infix = ['and'] }, { infix = ['-'] }]";
    let evaluator = || small("evaluates", lua).values(true);
    assert_says(
        evaluator().infer(None, |_| {}).unwrap(),
        "Dropped `and`: one operand never changes the answer",
    );
    assert_says(evaluator().also(["and"]).infer(None, |_| {}).unwrap().grammar.unwrap(), "\"and\"");

    let picky = "rejects in any grouping: _ atan2 _ + _ unless _ | rejects with error: atan2 at 17";
    let outcome = parses(small(picky, file), file);
    assert!(outcome.left_out.iter().any(|it| it.message == "atan2 at"), "{outcome:#}");
}

pub fn a_byte_order_mark_is_dropped() {
    assert_clean(&parses(small("marks its byte order", POWERS), POWERS));
    let left = POWERS.replace("'right'", "'left'");
    assert_fails(
        &parses(small("marks its byte order", &left), POWERS),
        Kind::Grouping,
        "a ^ b ^ c",
    );
}

pub fn the_cause_of_a_death_is_shown() {
    let (arith, file) = builtin("arith");
    for more in ["", "{}"] {
        for (role, cause) in [
            ("dies with a long trace", "Error: no module `mine`"),
            ("dies of its argument", "usage: parse FILE"),
        ] {
            let error = Probe::new(program(role, file, more))
                .check(&arith, |_| {})
                .unwrap_err()
                .to_string();
            assert!(
                error.contains(cause) && !error.contains("--atoms") && error.lines().count() < 9,
                "{error}"
            );
        }
    }
}

pub fn a_reference_that_dies_is_named() {
    let reference = program("flushing, dies on: a ^ b ^ c | hashes", POWERS, "");
    let outcome =
        small("hashes", POWERS).check_against(&reference, Some(&grammar(POWERS)), |_| {}).unwrap();
    assert_clean(&outcome);
    assert_eq!(outcome.failures[0].side, Side::Reference);
    assert!(!outcome.to_string().contains("the program failed"), "{outcome}");
    assert_says(outcome, "`a ^ b ^ c`: the reference failed");
}
