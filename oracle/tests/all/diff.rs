//! A diff shows real differences, and misses none.

use prec_oracle::strategies::well_formed;
use prec_oracle::syntax::Grammar;
use prec_oracle::{DiffInputs, Engine, Engines, Verdict, brief_diff, diff};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn builtin(name: &str) -> Grammar {
    Grammar::builtin(name).unwrap()
}

#[test]
fn python_and_c_rank_and_and_equals_differently() {
    let diff = diff(&builtin("python"), &builtin("c"));
    let found =
        *diff.differences().iter().find(|difference| difference.input == "a & b == c").unwrap();
    assert_eq!(
        (found.left.as_deref(), found.right.as_deref()),
        (Some("(a & b) == c"), Some("a & (b == c)"))
    );
    assert!(
        diff.only_left.contains(&"infix **".to_owned())
            && diff.only_right.contains(&"ternary ?…:".to_owned())
    );
}

#[test]
fn the_inputs_in_batches_are_those_of_the_whole_diff() {
    let levels: Vec<_> = (0..80).map(|n| format!("[[level]]\ninfix = ['op{n}']\n")).collect();
    let opposite = [levels.concat(), levels.into_iter().rev().collect()];
    let clamping = ["extend", "clamp"].map(|loose| {
        format!("level = [{{ prefix = ['!'], loose = '{loose}' }}, {{ infix = ['+'] }}, {{ infix = ['*'] }}]")
    });
    let files =
        [opposite, clamping].map(|pair| pair.map(|file| Grammar::from_toml(&file).unwrap()));
    for [left, right] in files.into_iter().chain([["python", "c"].map(builtin)]) {
        let (brief, inputs) = DiffInputs::new(&left, &right);
        let whole = diff(&left, &right);
        let expected: Vec<_> = whole.differences().iter().map(|it| it.input.clone()).collect();
        assert!(!expected.is_empty() && brief == brief_diff(&left, &right));
        assert_eq!(inputs.batches().flatten().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_grammar_does_not_differ_from_itself() {
    for grammar in Grammar::BUILTINS.iter().map(|grammar| builtin(grammar.name)) {
        assert!(diff(&grammar, &grammar).is_empty());
    }
}

#[test]
fn clamping_shows_against_a_third_operator() {
    let with = |loose: &str| {
        let file = format!("[[level]]\nprefix=['not']\nloose='{loose}'\n[[level]]\ninfix=['*']");
        Grammar::from_toml(&file).unwrap()
    };
    let inputs = |other| {
        diff(&with("extend"), &with(other))
            .differences()
            .iter()
            .map(|d| d.input.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(inputs("clamp"), ["a * not b * c"]);
    assert_eq!(inputs("reject"), ["a * not b"]);
}

const OPERATORS: [&str; 6] = [
    "infix=['+']",
    "prefix=['-']",
    "postfix=['!']",
    "ternary=[['?',':']]",
    "adjacent=true",
    "prefix=['~']",
];

/// The operators in this order, with the rules that `rules` picks.
fn ranked(order: &[&str], rules: &[(bool, usize)]) -> Grammar {
    let level = |(operator, (is_right, loose)): (&&str, &(bool, usize))| {
        let (assoc, loose) =
            (["left", "right"][usize::from(*is_right)], ["extend", "clamp", "reject"][*loose]);
        format!("[[level]]\n{operator}\nassoc='{assoc}'\nloose='{loose}'\n")
    };
    Grammar::from_toml(&order.iter().zip(rules).map(level).collect::<String>()).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// The grammars are one small change apart, so that the diff is often empty.
    #[test]
    #[ignore = "takes a while"]
    fn an_empty_diff_means_the_same_trees(
        (left, right, texts) in (Just(OPERATORS).prop_shuffle(), proptest::collection::vec((any::<bool>(), 0..3_usize), 7), 0..5_usize, any::<bool>())
            .prop_flat_map(|(mut order, mut rules, at, swaps)| {
                let left = ranked(&order, &rules);
                if swaps {
                    order.swap(at, at + 1);
                }
                rules.swap(at, if swaps { at + 1 } else { 6 });
                (Just(left.clone()), Just(ranked(&order, &rules)), proptest::collection::vec(well_formed(&left), 100))
            })
    ) {
        let (diff, engines) = (diff(&left, &right), [&left, &right].map(Engines::new));
        let [mut left, mut right] = engines.each_ref().map(|engines| engines.parser(Engine::BundaGerth));
        let mut differs = |text: &str| match (left.parse(text), right.parse(text)) {
            (Verdict::Rejected(_), Verdict::Rejected(_)) => false,
            (left, right) => left != right,
        };
        prop_assert!(diff.differences().iter().all(|difference| differs(&difference.input)));
        prop_assert_eq!(texts.iter().find(|text| diff.is_empty() && differs(text)), None);
    }
}

#[test]
fn a_large_diff_is_summed_up_briefly() {
    let level = |n: usize| format!("[[level]]\ninfix = ['a{n}', 'b{n}']\n");
    let [up, down]: [String; 2] =
        [(0..100).map(level).collect(), (0..100).rev().map(level).collect()];
    let diff = diff(&Grammar::from_toml(&up).unwrap(), &Grammar::from_toml(&down).unwrap());
    assert_eq!(diff.differences().len(), 200 * 198);
    assert!(diff.summary("up", "down").lines().count() < 3000);
    let brief = brief_diff(&Grammar::from_toml(&up).unwrap(), &Grammar::from_toml(&down).unwrap());
    assert_eq!(brief.summary("up", "down"), diff.summary("up", "down"));
    assert!(brief.groups.iter().all(|group| group.differences.len() <= 50));
}

fn of_levels(levels: &str) -> Grammar {
    let file: String = levels.split(';').map(|level| format!("[[level]]\n{level}\n")).collect();
    Grammar::from_toml(&file).unwrap()
}

#[test]
fn an_operator_or_a_token_that_only_one_has_can_make_a_difference() {
    let cases = [
        (
            "infix=['/']\nadjacent=true",
            "infix=['/']\nadjacent=true;apply=[['(',')']]",
            Some("a ( b )"),
        ),
        ("infix=['+'];prefix=['+']", "infix=['+','++'];prefix=['+']", Some("a ++ b")),
        ("infix=['+'];prefix=['+']", "infix=['+'];prefix=['+','++']", Some("++ a")),
        ("infix=['<-'];prefix=['>']", "infix=['<'];prefix=['->']", Some("a <-> b")),
        ("infix=['-','!'];prefix=['-']", "infix=['-'];prefix=['-'];postfix=['!']", Some("a ! - b")),
        (
            "infix=['%','~'];postfix=['%']",
            "infix=['%','~'];postfix=['%'];prefix=['~']",
            Some("a % ~ b"),
        ),
        ("infix=['and']", "infix=['and']\n[tokens]\nignore_case=true", Some("a AND b")),
        ("apply=[['[',']']]", "apply=[['[',',',']']]", Some("a [ b , c ]")),
        (
            "infix=['+'];mixfix=['_ x _ y _']",
            "infix=['+'];mixfix=['_ x _','_ x _ y _']",
            Some("a x b + c y d"),
        ),
        ("infix=['+']", "infix=['+','++','and']", None),
        (
            "loose='clamp'\nmixfix=['x _ y _'];infix=['+']",
            "loose='clamp'\nmixfix=['x _','x _ y _'];infix=['+']",
            Some("a + x b + c y d"),
        ),
        ("infix=['!']", "postfix=['!']", None),
        ("infix=['=','>','>=']", "infix=['=','>','>=','=>']", None),
        ("apply=[['[',']']]", "apply=[['[','|']]", None),
        ("ternary=[['?',':']]", "mixfix=['_ ? _ : _']", None),
        ("mixfix=['if _ then _']", "mixfix=['if _ then _','if _ then _ else _']", None),
        (
            "prefix=['-']\nloose='reject';infix=['+']",
            "prefix=['-']\nloose='reject';infix=['+','+-']",
            None,
        ),
    ];
    for (left, right, expected) in cases {
        let diff = diff(&of_levels(left), &of_levels(right));
        let inputs: Vec<&str> = diff.differences().iter().map(|it| &*it.input).collect();
        let is_right = expected
            .map_or(inputs.is_empty() && diff.unsettled.is_empty(), |it| inputs.contains(&it));
        assert!(is_right, "{left} and {right}: {inputs:?}, unsettled {:?}", diff.unsettled);
    }
}

#[test]
fn a_new_infix_operator_can_take_the_token_that_closed_a_form() {
    let old = "[[level]]\nternary = [['?', '-']]\n[[level]]\nprefix = ['-']\npostfix = ['!']\n";
    let [old, new] =
        [old, &format!("{old}infix = ['!']")].map(|it| Grammar::from_toml(it).unwrap());
    let found = diff(&old, &new);
    assert!(found.differences().iter().any(|it| it.input == "a ? b ! - c"), "{found:?}");
}
