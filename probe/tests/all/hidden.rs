//! Tables hidden behind a program that writes only a hash of its tree.

use std::collections::BTreeSet;

use prec_oracle::diff;
use prec_oracle::strategies::{GrammarOptions, grammar_file};
use prec_probe::syntax::Grammar;
use prec_probe::{Finding, Inferred, Kind, Probe};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::programs::{builtin, quick_probe};

pub fn random_files() -> impl Iterator<Item = String> {
    samples(grammar_file())
}

fn samples(files: impl Strategy<Value = String>) -> impl Iterator<Item = String> {
    let mut runner = TestRunner::deterministic();
    std::iter::repeat_with(move || files.new_tree(&mut runner).unwrap().current())
}

/// This program keeps no run in one node, so a level of one operator may be a chain.
fn hidden(file: &str) -> Probe {
    quick_probe("hashes", file).flat([""; 0])
}

fn assert_recovered(inferred: &Inferred, grammar: &Grammar, file: &str) -> Grammar {
    assert!(inferred.fits(), "{file}\n{inferred}\n{}", inferred.grammar.as_deref().unwrap_or(""));
    let text = inferred.grammar.as_ref().unwrap();
    let found = Grammar::from_toml(text).unwrap();
    let diff = diff(grammar, &found);
    assert!(diff.is_empty(), "{file}\n{text}\n{}", diff.summary("hidden", "inferred"));
    found
}

pub fn recover(count: usize) {
    let (mut levels, mut keys) = ([0, 0], BTreeSet::<&str>::new());
    for file in random_files().take(count) {
        let grammar = Grammar::from_toml(&file).unwrap();
        let inferred = hidden(&file).infer(Some(&grammar), |_| {}).unwrap();
        let found = assert_recovered(&inferred, &grammar, &file);
        levels = [levels[0] + grammar.levels().len(), levels[1] + found.levels().len()];
        let needed = [
            "right_as",
            "refuses_left",
            "refuses_right",
            "\"none",
            "\"chain",
            "\"clamp",
            "\"reject",
        ];
        keys.extend(
            needed.into_iter().filter(|key| inferred.grammar.as_ref().unwrap().contains(key)),
        );
    }
    println!("{} levels were hidden, and {} were inferred, with {keys:?}", levels[0], levels[1]);
    assert!(levels[1] <= levels[0] && keys.len() >= if count < 200 { 4 } else { 7 });
}

/// With closed forms, trailing separators and rules about operands.
pub fn recover_extended(count: usize) {
    // In `a ( - b ) ( c ) d`, the same three operators stand in another order than in `a - b ( c ) d`.
    let tricky = "level = [{ prefix = ['-'], loose = 'clamp' }, { mixfix = ['_ ( _ ) _'] }, { adjacent = true }]";
    for file in [tricky.to_owned()]
        .into_iter()
        .chain(samples(GrammarOptions::default().files()).take(count))
    {
        let grammar = Grammar::from_toml(&file).unwrap();
        let inferred = hidden(&file).random(50).infer(Some(&grammar), |_| {}).unwrap();
        assert_recovered(&inferred, &grammar, &file);
        let parser = hidden(&file).random(50).check(&grammar, |_| {}).unwrap();
        assert!(parser.judgement.findings.is_empty(), "{file}\n{parser}");
    }
}

/// `file` with one key changed, dropped, added or moved to another level, or with two levels swapped.
pub fn changed(file: &str, rng: &mut fastrand::Rng) -> String {
    let (body, tokens) = file.split_at(file.find("[tokens]").unwrap_or(file.len()));
    let mut levels: Vec<Vec<String>> = body
        .split("[[level]]\n")
        .map(|it| it.lines().map(|line| format!("{line}\n")).collect())
        .collect();
    let [at, other] = [(); 2].map(|()| rng.u32(1..levels.len() as u32) as usize);
    let line = rng.u32(..levels[at].len() as u32) as usize;
    let (key, value) = match rng.u32(..6) {
        0 => ("assoc", format!("'{}'", ["left", "right", "none", "chain"][rng.u32(..4) as usize])),
        1 => ("loose", format!("'{}'", ["extend", "clamp", "reject"][rng.u32(..3) as usize])),
        2 => ("right_as", format!("'l{}'", other - 1)),
        3 => (
            ["refuses_left", "refuses_right"][rng.u32(..2) as usize],
            format!("['l{}']", other - 1),
        ),
        4 => {
            let moved = levels[at].remove(line);
            if !moved.starts_with(['r', 'l']) {
                levels[other].push(moved);
            }
            ("", String::new())
        }
        _ => {
            levels.swap(at, other);
            ("", String::new())
        }
    };
    if !key.is_empty() {
        levels[at].retain(|line| !line.starts_with(key));
        levels[at].push(format!("{key} = {value}\n"));
    }
    levels.iter().map(|lines| lines.concat()).collect::<Vec<_>>().join("[[level]]\n") + tokens
}

pub fn catch(count: usize) {
    let mut rng = fastrand::Rng::with_seed(1);
    let with_change = |file: String| {
        let grammar = Grammar::from_toml(&file).unwrap();
        let shows = |text: &String| {
            Grammar::from_toml(text).is_ok_and(|it| !diff(&grammar, &it).groups.is_empty())
        };
        let change = (0..50).map(|_| changed(&file, &mut rng)).find(shows)?;
        Some((grammar, file, change))
    };
    for (grammar, file, change) in random_files().filter_map(with_change).take(count) {
        let same = hidden(&file).strict(true).check(&grammar, |_| {}).unwrap();
        assert!(same.agrees() && same.unseen.is_empty() && same.valid > 0, "{file}\n{same}");
        let other = hidden(&change).check(&grammar, |_| {}).unwrap();
        assert!(!other.agrees(), "{file}\n{change}\n{other}");
    }
}

pub fn the_built_in_tables_are_recovered() {
    for name in Grammar::BUILTINS.iter().map(|builtin| builtin.name) {
        // Java's lexer rejects `a instanceof b <` by a pattern, which hides the refusal of its level from `infer`.
        let lines = builtin(name).1.lines().filter(|line| !line.starts_with("  'instanceof"));
        let file = &Vec::from_iter(lines).join("\n");
        let grammar = Grammar::from_toml(file).unwrap();
        let found =
            assert_recovered(&hidden(file).infer(Some(&grammar), |_| {}).unwrap(), &grammar, file);
        assert!(found.levels().len() <= grammar.levels().len(), "{name}");
    }
}

pub fn the_operators_are_found_in_the_catalogue() {
    // In turn: `**`, `--` and `++` as two tokens, `//` as a comment, and every word as a name.
    let file = "brackets = [['[', ',', ']']]
        tokens = { comments = ['//.*'], ignore_case = true }
        level = [
            { ternary = [['?', ':']], assoc = 'right' }, { infix = ['and'] }, { prefix = ['not'] },
            { infix = ['+', '-'] }, { infix = ['*', '/'] }, { prefix = ['+', '-', '*'] },
            { adjacent = true }, { postfix = ['!'] },
        ]";
    let inferred = hidden(file).infer(None, |_| {}).unwrap();
    assert_recovered(&inferred, &Grammar::from_toml(file).unwrap(), file);
    assert!(inferred.grammar.unwrap().contains("ignore_case = true"));
}

pub fn a_cycle_is_the_proof_that_no_table_fits() {
    let (arith, file) = builtin("arith");
    let inferred = quick_probe("circular", file).infer(Some(&arith), |_| {}).unwrap();
    let inputs: Vec<&str> = inferred.proof.iter().map(|witness| &*witness.input).collect();
    assert!(
        !inferred.fits() && inferred.check.as_ref().unwrap().differences.is_empty(),
        "{inferred}"
    );
    assert!(matches!(&inferred.omitted[..], [only] if only.operators.len() == 1), "{inferred}");
    // A cycle alternates between the places where operators wait and their own.
    assert!(inputs.len() == 4 && inputs.iter().any(|it| it.contains('*')), "{inferred}");
}

pub fn every_pair_that_differs_is_reported() {
    let ((python, _), (c, file)) = (builtin("python"), builtin("c"));
    let outcome = hidden(file).check(&python, |_| {}).unwrap();
    let found: BTreeSet<_> = outcome.differences.iter().map(|it| &it.input).collect();
    let expected = diff(&python, &c);
    let is_infix =
        |input: &&String| input.split(' ').count() == 5 && !input.contains(['(', '[', ',']);
    let expected: BTreeSet<_> =
        expected.differences().iter().map(|it| &it.input).filter(is_infix).collect();
    assert!(expected.len() >= 72 && expected.is_subset(&found), "{expected:?}\n{outcome}");
    let mask = outcome.differences.iter().find(|it| it.input == "a & b == c").unwrap();
    assert_eq!(mask.program.text.as_deref(), Some("a & (b == c)"));
    let is_mask = |it: &&Finding| {
        it.kind == Kind::Grouping && it.cases.iter().any(|it| it.input == mask.input)
    };
    assert_eq!(outcome.judgement.findings.iter().filter(is_mask).count(), 1, "{outcome}");
    assert!(
        outcome.to_string().lines().count() <= 60 && format!("{outcome:#}").lines().count() > 80,
        "{outcome}"
    );
}

pub fn a_deeper_fault_is_shrunk() {
    let file = "level = [{ infix = ['+', '-'] }]";
    let (grammar, probe) =
        (Grammar::from_toml(file).unwrap(), quick_probe("slips on the third", file));
    let outcome = probe.check(&grammar, |_| {}).unwrap();
    let ([], [fault]) = (&outcome.differences[..], &outcome.faults[..]) else {
        panic!("{outcome}")
    };
    assert_eq!(fault.input, "a - b - c - d");
    assert_eq!(fault.program.text.as_deref(), Some("a - b - (c - d)"));
    let inferred = probe.infer(Some(&grammar), |_| {}).unwrap();
    assert!(!inferred.fits() && inferred.grammar.unwrap().contains("#     a - b - ( c - d ) "));
}

pub fn values_show_a_table_and_name_what_they_cannot() {
    let file = "level = [{ infix = ['+', '-'] }, { infix = ['*', '/'] }, { prefix = ['-'] },
        { infix = ['^'], assoc = 'right' }]";
    let inferred = quick_probe("evaluates", file).values(true).infer(None, |_| {}).unwrap();
    assert_recovered(&inferred, &Grammar::from_toml(file).unwrap(), file);
    let unseen = inferred.check.unwrap().unseen;
    let unseen: BTreeSet<_> = unseen.iter().map(|it| (&*it.first, &*it.second)).collect();
    assert_eq!(
        unseen,
        [("+", "+"), ("+", "-"), ("*", "*"), ("prefix -", "*"), ("prefix -", "/")].into()
    );
}

pub fn a_flat_run_is_no_disagreement() {
    let file = "level = [{ infix = ['or'] }, { infix = ['+'] }]";
    let (grammar, probe) = (Grammar::from_toml(file).unwrap(), quick_probe("flattens", file));
    let usual = probe.check(&grammar, |_| {}).unwrap();
    assert!(usual.grid == ["?r", "l!"] && usual.faults.is_empty(), "{usual}");
    assert!(usual.to_string().contains("`--flat`"), "{usual}");
    let told = probe.flat(["or", "+"]).check(&grammar, |_| {}).unwrap();
    assert!(told.agrees() && told.unseen.len() == 2 && told.inputs == 300, "{told}");
}

pub fn one_odd_operator_is_left_out() {
    let table = |first: &str, last: &str| {
        format!(
            "tokens.comments = ['--.*']\nlevel = [{first}{{ infix = ['+', '-'] }}, {{ infix = ['*'] }}{last}]"
        )
    };
    for (role, file, operator, reason) in [
        ("marks a list in parentheses", table("{ infix = [','] }, ", ""), ",", "parentheses"),
        (
            "marks adjacency in parentheses",
            table("", ", { adjacent = true }"),
            "adjacency",
            "parentheses",
        ),
        ("dies beside a remainder", table("", ", { infix = ['%'] }"), "%", "failures"),
    ] {
        let inferred = quick_probe(role, &file).infer(None, |_| {}).unwrap();
        assert_recovered(&inferred, &Grammar::from_toml(&table("", "")).unwrap(), &file);
        let [omission] = &inferred.omitted[..] else { panic!("{inferred}") };
        assert_eq!((&*omission.operators.concat(), &*omission.reason), (operator, reason));
        assert!(inferred.grammar.unwrap().contains(&format!("# Left out: `{operator}`.")));
    }
}
