//! Seeded, quick runs of the fuzz targets' properties.

mod properties;
mod recovery;

use prec_oracle::syntax::Grammar;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// Mostly these words, with any character now and then.
fn soup(words: &'static str) -> impl Strategy<Value = String> {
    let word = select(words.split(' ').chain([" ", " ", "\n"]).collect::<Vec<_>>())
        .prop_map(str::to_owned);
    vec(prop_oneof![30 => word, 1 => any::<char>().prop_map(String::from)], 0..14)
        .prop_map(|words| words.concat())
}

/// A built-in's file, with a few characters replaced by others of its own.
fn damaged_file() -> impl Strategy<Value = String> {
    let families = [
        Grammar::BUILTINS,
        bunda_gerth::native::Table::BUILTINS,
        &[bunda_gerth::apl::BUILTIN],
        k_precedence::native::Table::BUILTINS,
        m2_levels::native::Table::BUILTINS,
    ];
    let files: Vec<&str> =
        families.iter().flat_map(|family| family.iter().map(|builtin| builtin.text)).collect();
    (select(files), vec(any::<[Index; 2]>(), 1..4)).prop_map(|(file, changes)| {
        let mut chars: Vec<char> = file.chars().collect();
        for [to, from] in changes {
            *to.get_mut(&mut chars) = *from.get(&chars);
        }
        chars.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    #[ignore = "takes a minute"]
    fn loaders_at_length(file in damaged_file(), input in soup("1 2 a + - ( ) , if")) {
        properties::loaders(&[&file, properties::DIVIDER, &input].concat());
    }

    #[test]
    #[ignore = "takes a while"]
    fn agreement(text in soup("a b 1 1.5 2e + - * ^ ! < == ( ) [ ] , ? : . not in if else \"")) {
        properties::agreement(&text);
    }

    #[test]
    fn recovery(text in soup("a b 1 + - * ! < == ?? || ( ) [ ] , ? : . not if else case when end \"")) {
        properties::recovery(&text);
    }

    #[test]
    fn apl(text in soup("1 ¯2 0 A f ← + - × ÷ ( ) { } ⍺ ⍵ ⍺⍺ ∇ ⋄ / \\ ¨ ⍨ ∘ ⍳ , [ ] . ⎕IO ' ⍝ :")) {
        properties::apl(&text);
    }

    #[test]
    fn k(text in soup("1 0 2.5 x \"a\" : + - / ^ , ~ < ( ) ; if sum in max f g(")) {
        properties::k(&text);
    }

    #[test]
    fn macaulay2(text in soup("1 x + - * , ; ( ) [ ] if then else for do symbol end \" /// -* *- -- . 1p ∞ × · = ?? \\x try except")) {
        properties::macaulay2(&text);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(2), ..ProptestConfig::default() })]

    #[test]
    fn loaders(file in damaged_file(), input in soup("1 2 a + - ( ) , if")) {
        properties::loaders(&[&file, properties::DIVIDER, &input].concat());
    }
}
