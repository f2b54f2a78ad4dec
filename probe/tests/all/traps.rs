//! Programs that answer badly, or in unusual ways.

use std::time::Duration;

use prec_probe::syntax::Grammar;
use prec_probe::{Kind, Probe, Program};

use crate::programs::{FATAL, builtin, probe, program};

pub fn useless_answers_get_advice() {
    let (arith, file) = builtin("arith");
    for (role, advice) in [
        ("positions", "Leave positions out"),
        ("constant", "the same answer, `ok`"),
        ("counts", "answer to `a` changes"),
        ("refuses", "--atoms"),
        ("greets", "no greeting"),
        ("flushes two lines", "one line for each"),
        ("reads one", "put `{}` in its place"),
        ("evaluates", "add `--values`"),
        ("drops parentheses", "no answer tells one grouping from the other"),
        ("dies of errors", "it must write `error` and go on"),
    ] {
        let error = probe(role, file).random(1000).check(&arith, |_| {}).unwrap_err();
        assert!(error.to_string().contains(advice), "{role}: {error}");
    }
    for (command, advice) in [
        ("", "names no program"),
        ("a 'b", "not closed"),
        ("no-such-program | sort", "No shell runs the command"),
        ("no-such-program -e{}", "only as a whole word"),
    ] {
        let error =
            Program::new(command).and_then(|it| Probe::new(it).check(&arith, |_| {})).unwrap_err();
        assert!(error.to_string().contains(advice), "{command}: {error}");
    }
}

pub fn a_failure_costs_one_input() {
    let (arith, file) = builtin("arith");
    for (role, seconds, reason) in [
        ("dies", 60, "3\n    out of \\u{1b}[31mluck"),
        ("hangs", 3, "gave no answer for 3 s"),
        ("floods", 60, "bytes for one answer"),
        ("babbles", 60, "bytes for one answer"),
    ] {
        let program = program(role, file, "").timeout(Duration::from_secs(seconds));
        let outcome = Probe::new(program).random(300).check(&arith, |_| {}).unwrap();
        let ([failure], [unseen]) = (&outcome.failures[..], &outcome.unseen[..]) else {
            panic!("{role}: {outcome}")
        };
        assert!(failure.input == FATAL && failure.reason.ends_with(reason), "{outcome}");
        assert!(unseen.input == FATAL && outcome.inputs == 300, "{outcome}");
        assert!(
            matches!(&outcome.judgement.findings[..], [only] if only.kind == Kind::Crashes),
            "{outcome}"
        );
    }
}

pub fn other_ways_to_answer_are_understood() {
    let table = |assoc| {
        format!(
            "level = [{{ infix = ['<'], assoc = 'none' }}, {{ infix = ['-'], assoc = '{assoc}' }}]"
        )
    };
    let (left, right) = (Grammar::from_toml(&table("left")).unwrap(), table("right"));
    for (role, more) in [("warns", ""), ("skips errors", ""), ("hashes", "{}")] {
        let outcome =
            Probe::new(program(role, &right, more)).random(30).check(&left, |_| {}).unwrap();
        assert_eq!(outcome.grid, ["er", "l!"], "{role}: {outcome}");
        assert!(outcome.faults.is_empty() && outcome.failures.is_empty(), "{role}: {outcome}");
    }
}

pub fn lenience_is_counted_or_is_a_fault() {
    let (arith, file) = builtin("arith");
    let check = |probe: Probe| probe.random(5000).check(&arith, |_| {}).unwrap();
    let counted = check(probe("allows a trailing sign", file));
    assert!(counted.agrees() && counted.left_out[0].example.contains("+ )"), "{counted}");
    let strict = check(probe("allows a trailing sign", file).strict(true));
    assert_eq!(strict.faults[0].input, "( a + )", "{strict}");
    let careless = check(probe("ignores the end", file));
    assert_eq!(careless.faults[0].program.manner, "ignores the end of it", "{careless}");

    let smaller = "level = [{ infix = ['+', '-'] }]";
    let lacking = check(probe("hashes", smaller));
    assert!(lacking.agrees() && lacking.lacking.contains(&"^".to_owned()), "{lacking}");
    assert!(!check(probe("hashes", smaller).strict(true)).agrees());
}
