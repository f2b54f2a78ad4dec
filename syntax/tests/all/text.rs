//! From bytes to text, from text to tokens, and from a place to a caret.

use prec_syntax::{Diagnostic, ErrorKind, Grammar, ParseError, Span, decode};

#[test]
fn every_way_to_save_a_file_gives_the_same_text() {
    let clean = "é + 1\n2";
    let utf16 =
        |unit: fn(u16) -> [u8; 2]| "\u{feff}é + 1\r\n2".encode_utf16().flat_map(unit).collect();
    let files: [Vec<u8>; 5] = [
        "\u{feff}é + 1\n2".into(),
        "é + 1\r\n2".into(),
        "é + 1\r2".into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in files {
        assert_eq!(decode(bytes).as_deref(), Ok(clean));
    }
}

#[test]
fn another_encoding_is_refused_by_name() {
    let cases: [(&[u8], &str); 4] = [
        (b"1 +\n2 \xd7 3", "line 2, column 3"),
        (b"1\0+\x002\0", "UTF-16 without"),
        (b"\xff\xfe\0\x001\0\0\0", "UTF-32"),
        (b"\xff\xfe1\0+", "damaged"),
    ];
    for (bytes, reason) in cases {
        let message = decode(bytes.into()).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn tokens_are_as_long_as_they_can_be() {
    let grammar = Grammar::from_toml(
        "[[level]]\ninfix = ['.', '..', '*', '**', 'or', 'not in', '×']\nprefix = ['not']",
    )
    .unwrap();
    let cases = [
        ("1..5", "1|..|5"),
        ("1.5.x 2e-3 2e", "1.5|.|x|2e-3|2|e"),
        ("a***b×c", "a|**|*|b|×|c"),
        ("order or\u{a0}or_", "order|or|or_"),
        ("not\n in not int", "not\n in|not|int"),
        (r#""a \" b"名前"#, r#""a \" b"|名前"#),
    ];
    for (text, tokens) in cases {
        assert_eq!(
            grammar.tokens(text).map(|token| token.span.text(text)).collect::<Vec<_>>().join("|"),
            tokens
        );
    }
}

#[test]
fn a_caret_stands_under_wide_and_combining_characters() {
    let text = "名前 + e\u{301} $ 1";
    let at = text.find('$').unwrap();
    let rendered = Diagnostic::new("no", Span::from(at..at + 1), text).render("in.txt", false);
    assert_eq!(rendered, format!("error: no\n --> in.txt:1:9\n  |\n1 | {text}\n  |          ^"));
}

#[test]
fn a_long_line_shows_only_the_part_around_the_fault() {
    let text = format!("{0}${0}", "1+".repeat(100_000));
    let rendered =
        Diagnostic::new("no", Span::new(200_000, 200_001), &text).render("in.txt", false);
    let lines: Vec<&str> = rendered.lines().collect();
    let column = |line: &str, wanted| line.chars().position(|c| c == wanted).unwrap();
    assert!(rendered.len() < 300 && rendered.contains("in.txt:1:200001"), "{rendered}");
    assert_eq!(column(lines[3], '$'), column(lines[4], '^'));
}

#[test]
fn an_invalid_token_is_explained() {
    for (token, hint) in [
        ("−", "`-`"),
        ("“", "`\"`"),
        ("\"", "no closing"),
        ("\"ab", "no closing"),
        ("\u{1b}", "\\u{1b}"),
    ] {
        let message =
            ParseError::new(ErrorKind::InvalidToken, (0..token.len()).into()).message(token);
        assert!(message.contains(hint), "{message}");
    }
}
