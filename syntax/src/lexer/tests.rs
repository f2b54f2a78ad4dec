//! The fast lexer is held to the plain one, by every method that this processor has.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::fast::BLOCK;
use super::*;
use crate::Span;

const OPERATORS: [&str; 26] = [
    "(",
    ")",
    "+",
    "-",
    "->",
    "*",
    "**",
    ".",
    "..",
    "..=",
    "not",
    "not in",
    "is",
    "×",
    "<×",
    "%in%",
    "e",
    "< >",
    "\\a",
    "x+",
    "is not",
    "is not in x",
    "not in(",
    "is <",
    "x ×",
    "is 1",
];
const FRAGMENTS: [&str; 36] = [
    "''",
    "\"\"",
    ".in",
    ".del",
    " ",
    "  ",
    "\t",
    "\n",
    "\u{a0}",
    "\u{3000}",
    "1",
    "007",
    "2.5",
    "e-3",
    "E",
    "x",
    "_",
    "in",
    "é",
    "变",
    "\u{301}",
    "\"",
    "\\",
    "$",
    "\0",
    "<",
    ">",
    "−",
    "'",
    "'x'",
    "\"x\"",
    "1e+5",
    "is not ",
    "not ",
    "--\n",
    "xxxxxxxxxxxxxxx",
];

const TOKEN_KEYS: [&str; 10] = [
    r"numbers = ['[0-9]+x?', '[0-9]*\.[0-9]+|[0-9]+\.(?![.a-z])']",
    r#"strings = ['x?"[^"]*"', '<[a-z]*>', "'([^']|'')*'"]"#,
    r"names = ['[a-z$_][a-z0-9$]*(-[a-z]+)*', '(?m)^[A-Z]+']",
    r"comments = ['--.*', '\(\*(?s:.)*?\*\)', '_\s', '(?m)^[+x].*']",
    r"invalid = ['[*+]{3,}', '\.\s*(del|E)\s*[-+(]']",
    "members = ['.']",
    "reserved = ['in', 'xx', 'xxxxxxxxxxxxxxx', 'xxxxxxxxxxxxxxxx']",
    "ignore_case = true",
    "synonyms = { '- >' = '->', 'E x' = '+' }",
    "fields = ['.']",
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

fn assert_same_tokens(lexicon: &mut Lexicon, text: &str) {
    for method in fast::Method::available() {
        lexicon.fast.method = method;
        // Nothing may be left over from the text before.
        let (mut window, mut from) = (Window::default(), 0);
        lexicon.source("1 + 2 + 3", &mut window).next_token();
        let mut memo = plain::Memo::default();
        let mut fast = lexicon.source(text, &mut window);
        loop {
            let plain = lexicon.plain.token(text, from, &mut memo);
            assert!(from == 0 || fast.peek() == plain.symbol, "{method:?} peeking on {text:?}");
            assert_eq!(fast.next_token(), plain, "{method:?} on {text:?}");
            fast.back_up();
            assert_eq!(fast.span(), Span::new(plain.span.start, plain.span.start));
            assert_eq!(fast.next_token(), plain, "{method:?} again on {text:?}");
            if plain.symbol == Symbol::END {
                assert_eq!(fast.next_token(), plain);
                break;
            }
            from = plain.span.end as usize;
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_fast_lexer_gives_the_plain_lexers_tokens(
        text in texts(),
        operators in prop::sample::subsequence(&OPERATORS[..], 0..=OPERATORS.len()),
    ) {
        assert_same_tokens(&mut Lexicon::new(&operators), &text);
    }

    #[test]
    #[ignore = "takes a while"]
    fn it_does_so_under_a_grammars_own_rules(
        text in texts(),
        keys in prop::sample::subsequence(&TOKEN_KEYS[..], 0..=TOKEN_KEYS.len()),
        is_upper: bool,
    ) {
        static GRAMMARS: Mutex<BTreeMap<String, Lexicon>> = Mutex::new(BTreeMap::new());
        let file = format!("[tokens]\n{}\n[[level]]\ninfix = {:?}", keys.join("\n"), &OPERATORS[2..]);
        let mut known = GRAMMARS.lock().unwrap_or_else(PoisonError::into_inner);
        let load = |file: &String| crate::Grammar::from_toml(file).unwrap().lexicon().clone();
        let text = if is_upper { text.replace("not", "NoT").replace('x', "X") } else { text };
        assert_same_tokens(known.entry(file).or_insert_with_key(load), &text);
    }
}

#[test]
fn the_built_in_grammars_are_read_alike() {
    let mut random = proptest::test_runner::TestRng::deterministic_rng(Default::default());
    let literals = [
        "0x1f", "1_000", ".5", "1.", "#", "/*", "*/", "//", "b", "r", "`", "''", "$1", ".delete",
        ".select", ".a",
    ];
    for builtin in crate::Grammar::BUILTINS {
        let grammar = crate::Grammar::from_toml(builtin.text).unwrap();
        let spellings: Vec<&str> = grammar.symbols().map(|it| &**grammar.spelling(it)).collect();
        let words = spellings.iter().flat_map(|spelling| spelling.split(' '));
        let pieces: Vec<&str> =
            words.chain(spellings.iter().copied()).chain(FRAGMENTS).chain(literals).collect();
        let mut lexicon = grammar.lexicon().clone();
        for _ in 0..2000 {
            let mut text = String::new();
            for _ in 0..random.random_range(0..40) {
                text += pieces[random.random_range(..pieces.len())];
                text += if random.random() { " " } else { "" };
            }
            assert_same_tokens(&mut lexicon, &text);
        }
    }
}

#[test]
fn every_character_is_read_alike_in_every_place() {
    let mut lexicon = Lexicon::new(&OPERATORS);
    for (c, place) in ('\0'..='\u{100}').flat_map(|c| (0..BLOCK + 2).map(move |place| (c, place))) {
        for filler in ["+", " ", "1", "a"] {
            assert_same_tokens(&mut lexicon, &format!("{}{c}", filler.repeat(place)));
            assert_same_tokens(&mut lexicon, &format!("{}{c}1 b", filler.repeat(place)));
        }
    }
}

#[test]
fn a_symbol_too_large_for_a_byte_is_found() {
    let operators: Vec<String> =
        (0..300).map(|n| format!("#{n}#")).chain(["+".to_owned()]).collect();
    assert_same_tokens(&mut Lexicon::new(&operators), "a+#299#+b");
}

#[test]
fn spellings_that_overflow_the_tables_are_found() {
    let words = (0..2000).map(|n| format!("w{n}"));
    let phrases = (0..200).map(|n| format!("p{n} q{}", "q".repeat(n % 20)));
    for mut operators in [words.collect::<Vec<_>>(), phrases.collect()] {
        for _ in 0..2 {
            let text = operators.join(" a ") + " " + &operators.join("q ");
            assert_same_tokens(&mut Lexicon::new(&operators), &text);
            operators.reverse();
        }
    }
}

#[test]
fn everyday_tokens_need_no_plain_lexer() {
    for (grammar, text) in [
        ("arith", r#"1.5e-3 * "a b" + x_1 ^ 2.25"#),
        ("python", "a ** 2.5 // b <= 'c d' and not e is not f not in g"),
        ("javascript", "a >>>= b ?? c !== 1.5 instanceof typeof \"d e\""),
        ("python", "self.f('', \"\").g"),
        ("javascript", "a.b.deleted(c).d"),
        ("rust", "a.b(c).d"),
        ("postgresql", "t.c + s.t.d"),
        ("postgresql", "a IS NOT DISTINCT FROM b <> 'c' or d not in(1.5)"),
    ] {
        let (grammar, mut window) = (crate::Grammar::builtin(grammar).unwrap(), Window::default());
        grammar.lexicon().fast.fill(text, 0, &mut window.0);
        let guesses = &window.0.guesses[usize::from(FIRST)..usize::from(window.0.limit)];
        let symbols = grammar.tokens(text).map(|token| token.symbol.0 as u8);
        assert_eq!(guesses, symbols.collect::<Vec<_>>(), "{text}");
    }
}

#[test]
fn what_follows_a_dot_is_read_alike_in_every_place() {
    for (grammar, text) in [
        ("javascript", "a.delete(b). void /**/ -c./**/typeof[d].5"),
        ("rust", "x.0.1 + y. 0.1"),
        ("postgresql", "t.select + t. VALUES (a).NoT-b.note"),
    ] {
        let mut lexicon = crate::Grammar::builtin(grammar).unwrap().lexicon().clone();
        for (before, len) in
            (0..BLOCK + 2).flat_map(|it| (1..=text.len()).map(move |len| (it, len)))
        {
            assert_same_tokens(&mut lexicon, &(" ".repeat(before) + &text[..len]));
        }
    }
}

#[test]
fn no_comment_starts_in_the_middle_of_a_word() {
    let file = "[tokens]\ncomments = ['rem.*']\n[[level]]\ninfix = ['is not']";
    let mut lexicon = crate::Grammar::from_toml(file).unwrap().lexicon().clone();
    for (text, count) in [("is rem\nnot", 1), ("isrem\nnot", 2)] {
        assert_eq!(lexicon.tokens(text).count(), count);
        assert_same_tokens(&mut lexicon, text);
    }
}
