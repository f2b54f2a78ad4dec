//! The fast lexer is held to the plain one, by every method that this processor has.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::masks::{BLOCK, Masks};
use super::*;

const OPERATORS: [&str; 20] = [
    "(", ")", "+", "-", "->", "*", "**", ".", "..", "..=", "not", "not in", "is", "×", "<×",
    "%in%", "e", "< >", "\\a", "x+",
];
const FRAGMENTS: [&str; 24] = [
    " ", "  ", "\t", "\n", "\u{a0}", "\u{3000}", "1", "007", "2.5", "e-3", "E", "x", "_", "in",
    "é", "变", "\u{301}", "\"", "\\", "$", "\0", "<", ">", "−",
];

fn texts() -> impl Strategy<Value = String> {
    let fragment = prop::sample::select([&OPERATORS[..], &FRAGMENTS[..]].concat());
    let repeats = prop_oneof![30 => Just(1usize), 1 => 1..2 * BLOCK];
    let piece = (fragment, repeats).prop_map(|(fragment, repeats)| fragment.repeat(repeats));
    (prop::collection::vec(piece, 0..120), any::<bool>()).prop_map(|(mut pieces, is_ascii)| {
        // Blocks reach their full length only in ASCII.
        pieces.retain(|piece| !is_ascii || piece.is_ascii());
        pieces.concat()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_fast_lexer_gives_the_plain_lexers_tokens(
        text in texts(),
        operators in prop::sample::subsequence(&OPERATORS[..], 0..=OPERATORS.len()),
    ) {
        let mut lexicon = Lexicon::new(&operators);
        for method in Method::available() {
            lexicon.method = method;
            let mut fast = lexicon.tokens(&text);
            let mut from = 0;
            loop {
                let plain = lexicon.spellings.token(&text, from);
                prop_assert_eq!(fast.next_token(), plain, "{:?}", method);
                if plain.symbol == Symbol::END {
                    prop_assert_eq!(fast.next_token(), plain);
                    break;
                }
                from = plain.span.end as usize;
            }
        }
    }
}

#[test]
fn every_method_classifies_every_byte_in_every_place() {
    let bytes: Vec<u8> = (0..=255).chain(0..BLOCK as u8).collect();
    for block in bytes.windows(BLOCK) {
        let mask =
            |test: fn(u8) -> bool| (0..BLOCK).map(|at| u64::from(test(block[at])) << at).sum();
        let expected = Masks {
            space: mask(|byte| byte.is_ascii() && char::from(byte).is_whitespace()),
            digit: mask(|byte| byte.is_ascii_digit()),
            letter: mask(|byte| byte.is_ascii_alphabetic() || byte == b'_'),
            non_ascii: mask(|byte| !byte.is_ascii()),
        };
        for method in Method::available() {
            assert_eq!(method.classify(block), expected, "{method:?}");
        }
    }
}
