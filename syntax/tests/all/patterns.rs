//! What the regular expressions of `[tokens]` can see before and after a token.

use prec_syntax::{Grammar, LoadError, Symbol};

fn load(key: &str, pattern: &str) -> Result<Grammar, LoadError> {
    Grammar::from_toml(&format!(
        "tokens.{key} = ['{pattern}']\n[[level]]\ninfix = ['#', '.', '..']"
    ))
}

/// The tokens, with a `!` after each that is invalid.
fn tokens(key: &str, pattern: &str, text: &str) -> String {
    let grammar = load(key, pattern).unwrap();
    let mark = |symbol| if symbol == Symbol::INVALID { "!" } else { "" };
    let tokens =
        grammar.tokens(text).map(|it| format!("{}{}", it.span.text(text), mark(it.symbol)));
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_pattern_sees_the_character_before_it() {
    for (key, pattern, text, expected) in [
        ("comments", "(?m)^#.*", "a # b", "a # b"),
        ("comments", "(?m)^#.*", "# x\na\n# y\n # b", "a # b"),
        ("comments", "(?m)^#.*|;.*", "a # b ; c", "a # b"),
        ("names", "(?m)^[a-z]", "a b\nc", "a b! c"),
        ("names", r"(?-u:\b)[a-z]", "1a b", "1 a! b"),
        ("names", "^[a-z]|(^[A-Z])", "a b C", "a b C"),
    ] {
        assert_eq!(tokens(key, pattern, text), expected, "{pattern}");
    }
}

#[test]
fn a_look_ahead_belongs_to_its_own_alternative() {
    for (pattern, text, expected) in [
        (r"[0-9]+|[0-9]+\.(?![.])", "1..2 3.", "1 .. 2 3."),
        (r"[0-9]+\.(?![.])|[0-9]+", "1..2 3.", "1 .. 2 3."),
        (r"[0-9]+(\.(?![.]))?", "1..2 3.", "1 .. 2 3."),
        ("1(?!a)|2(?!b)", "1a 1b 2a 2b", "1! a 1 b 2 a 2! b"),
        ("0(1(?!a|é)|2)", "01é 02a 01b", "0! 1! é 02 a 01 b"),
        ("(?i)1(?![a-f])", "1A 1G", "1! A 1 G"),
        ("(?i:1(?!a))|2(?!a)", "1A 2A", "1! A 2 A"),
        ("(?x) 1 (?! [a b] ) # no letter", "1a 1 c", "1! a 1 c"),
        (r"1[(?!]a|2\(?!", "1?a 2!", "1?a 2!"),
    ] {
        assert_eq!(tokens("numbers", pattern, text), expected, "{pattern}");
    }
}

#[test]
fn any_other_look_around_is_refused() {
    for (pattern, reason) in [
        ("1(?!a)b", "must end its alternative"),
        ("(1(?!a))+", "must end its alternative"),
        ("1(?!ab)", "more than one character"),
        ("1(?=a)", "only `(?![…])`"),
        ("(?<!a)1", "only `(?![…])`"),
        ("1|(?!a)", "the empty text"),
        (&["1(?!a)"; 17].join("|"), "more than 16"),
    ] {
        let error = load("numbers", pattern).unwrap_err();
        assert!(error.message().contains(reason), "{pattern}: {error}");
    }
}
