//! Two hidden tables, one behind the reference and one behind the program.

use std::collections::BTreeSet;

use prec_oracle::diff;
use prec_probe::syntax::Grammar;
use prec_probe::{Side, Verdict};

use crate::hidden::{changed, random_files};
use crate::programs::{program, quick_probe, replay};

pub fn compare(count: usize) {
    let mut rng = fastrand::Rng::with_seed(2);
    let with_change = |file: String| {
        let grammar = Grammar::from_toml(&file).unwrap();
        let with_diff =
            |text: String| Some((diff(&grammar, &Grammar::from_toml(&text).ok()?), text));
        // Most changes show in no text, so every other one is made to.
        let must_show = rng.bool();
        let mut changes = (0..50).filter_map(|_| with_diff(changed(&file, &mut rng)));
        let (diff, change) = changes.find(|it| {
            it.1 != file && it.0.only_left.is_empty() && !(must_show && it.0.is_empty())
        })?;
        Some((grammar, file, change, diff))
    };
    let (mut differing, mut replayed) = (0, 0);
    for (grammar, file, change, diff) in random_files().filter_map(with_change).take(count) {
        let probe = quick_probe("hashes", &change).flat([""; 0]);
        let outcome = probe
            .check_against(&program("flushing, hashes", &file, ""), Some(&grammar), |_| {})
            .unwrap();
        let context =
            format!("{file}\n{change}\n{outcome:#}\n{}", diff.summary("reference", "program"));
        assert_eq!(outcome.judgement.verdict == Verdict::Differs, !diff.is_empty(), "{context}");
        differing += usize::from(!diff.is_empty());

        // No text is blamed that the two read alike, and no pair is missed that they do not.
        let differs = |text: &str| replay("hashes", &file, text) != replay("hashes", &change, text);
        let cases = || outcome.judgement.findings.iter().flat_map(|it| &it.cases);
        assert!(cases().all(|it| differs(&it.input)), "{context}");
        let found: BTreeSet<_> = cases().map(|it| &it.input).collect();
        let is_infix_pair = |input: &&String| {
            let words: Vec<&str> = input.split(' ').collect();
            matches!(words[..], ["a", x, "b", y, "c"] if [x, y].iter().all(|it| outcome.operators.iter().any(|name| name == it)))
        };
        assert!(
            diff.differences()
                .iter()
                .map(|it| &it.input)
                .filter(is_infix_pair)
                .all(|it| found.contains(it)),
            "{context}"
        );

        for exchange in outcome.judgement.findings.iter().flat_map(|it| &it.evidence) {
            let file = if exchange.side == Side::Reference { &file } else { &change };
            assert_eq!(replay("hashes", file, &exchange.text), exchange.answer, "{context}");
            assert!(
                exchange.same_as.iter().all(|it| replay("hashes", file, it) == exchange.answer),
                "{context}"
            );
            replayed += 1;
        }
    }
    println!("{differing} of {count} pairs differ, and {replayed} answers were replayed");
    assert!(differing > count / 5 && differing < count && replayed > differing);
}

pub fn the_report_says_which_operators_were_tried() {
    let file = "level = [{ infix = ['+', '<+>'] }, { prefix = ['^'] }]";
    let loose = "level = [{ prefix = ['^'] }, { infix = ['+', '<+>'] }]";
    let (probe, reference) = (quick_probe("hashes", loose), program("flushing, hashes", file, ""));
    let usual = probe.check_against(&reference, None, |_| {}).unwrap();
    assert_eq!(usual.judgement.findings[0].inputs, ["^ a + b"]);
    assert!(usual.to_string().contains("usual spellings were tried"), "{usual}");

    let more = Grammar::from_toml(&file.replace("'+', ", "'+', '%', ")).unwrap();
    let named = probe.check_against(&reference, Some(&more), |_| {}).unwrap();
    assert_eq!(named.judgement.findings[0].count, 2);
    assert!(named.to_string().contains("`a % b`: the reference does not have"), "{named}");
}
