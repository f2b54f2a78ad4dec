//! Random Macaulay2. The lists are kept apart from the table, so that an operator it lacks would show.

use proptest::prelude::*;
use proptest::sample::select;

use super::M2Version;

const ATOMS: &str = r#"1 2 3 4 5 6 7 8 9 x y z w x' a$1 é 0b101 0o17 0xFF 1. .5 1.5p100e-3 2e3 "s" "\"\n" ///a////b/// ∞"#;
const BINARY: &str = r"=> >> << |- ===> <=== <==> ==> <== or xor and != =!= == === < <= > >= ? || : | ^^ & .. ..< ++ + -
    ** \ \\ % / // * @ SPACE @@ #? ^ ^** _ # , ; ⇒ ∧ ∨ ≠ ≤ ≥ ≪ ≫ ⊕ ⊗ ⊢";
const PREFIX: &str = "<< |- <=== <== not < <= > >= ? + - * # , break catch continue elapsedTime elapsedTiming return shield
    step throw time timing";
const POSTFIX: &str = "(*) ^* _* ! , ;";
const QUOTES: &str = "symbol global local";
const WHOLE: &str = "() [] {} <||> return break continue throw step";
const STRAYS: &str = "( ) [ ] { } <| |> if then else try while for in from to when list do new of = := <- -> . .? $ 1p 1e";

/// Each `_` is a hole for an expression.
const FORMS: &[&str] = &[
    "( _ )",
    "[ _ ]",
    "{ _ }",
    "<| _ |>",
    "_ . y",
    "_ .? y",
    "x = _",
    "x := _",
    "_ <- _",
    "_ ← _",
    "( x -> _ )",
    "( ( x , y ) → _ )",
    "x -> _",
    "_ = _",
    "_ := _",
    "if _ then _",
    "if _ then _ else _",
    "try _",
    "try _ else _",
    "try _ then _ else _",
    "try _ then _",
    "new _",
    "new _ of _",
    "new _ from _",
    "new _ of _ from _",
    "while _ do _",
    "while _ list _",
    "while _ list _ do _",
];

/// What one release adds to each list.
struct Additions {
    atoms: &'static str,
    binary: &'static str,
    prefix: &'static str,
    postfix: &'static str,
    whole: &'static str,
    strays: &'static str,
    forms: &'static [&'static str],
}

const RELEASE_1_21: Additions = Additions {
    atoms: "",
    binary: "",
    prefix: "",
    postfix: "~",
    whole: "",
    strays: "",
    forms: &[],
};

const RELEASE_1_26: Additions = Additions {
    atoms: r#"× x×y x€ ⊕= x¹ "\a\e\E\v" "\x41""#,
    binary: r"?? ~ · ⊠ ⧢ @@? ^< ^<= ^> ^>= _< _<= _> _>= |_ %= &= **= *= ++= += -= ..<= ..= //= /= <<= <==>=
        ===>= ==>= >>= ??= @= @@= @@?= \= \\= ^**= ^= ^^= _= |-= |= |_= ||= ~= ·= ⊠= ⧢=",
    prefix: "?? ~ breakpoint finish profile TEST trap",
    postfix: "^~ _~ ^! _!",
    whole: "finish",
    strays: r#"except "\x4""#,
    forms: &[
        "try _ except e do _",
        "try _ then _ except e do _",
        "try _ except _",
        "( threadLocal t ; _ )",
    ],
};

fn words(list: &'static str, added: &'static str) -> impl Strategy<Value = &'static str> + use<> {
    select(list.split_whitespace().chain(added.split_whitespace()).collect::<Vec<_>>())
}

/// The parts are joined without parentheses, so it is the table that groups them.
fn expression(added: &'static Additions) -> impl Strategy<Value = String> {
    let quoted = prop_oneof![
        words(BINARY, added.binary),
        words(PREFIX, added.prefix),
        words(POSTFIX, added.postfix),
        words(STRAYS, added.strays),
        Just("q")
    ];
    let leaf = prop_oneof![
        20 => words(ATOMS, added.atoms).prop_map(str::to_owned),
        1 => prop_oneof![9 => words(WHOLE, added.whole), 1 => Just("threadVariable t")].prop_map(str::to_owned),
        1 => (words(QUOTES, ""), quoted).prop_map(|(quote, token)| format!("{quote} {token}")),
    ];
    leaf.prop_recursive(4, 24, 2, move |inner| {
        let range = select(&["", "in _", "from _", "to _", "from _ to _"][..]);
        let body = (select(&["", "when _"][..]), select(&["do _", "list _", "list _ do _"][..]));
        let form = prop_oneof![
            8 => select([FORMS, added.forms].concat()).prop_map(str::to_owned),
            1 => (range, body).prop_map(|(range, (when, body))| format!("for i {range} {when} {body}")),
        ];
        let filled = (form, proptest::collection::vec(inner.clone(), 5)).prop_map(|(form, parts)| {
            parts.iter().fold(form.replace('_', "\0"), |text, part| text.replacen('\0', part, 1))
        });
        prop_oneof![
            8 => (inner.clone(), words(BINARY, added.binary), inner.clone()).prop_map(|(a, op, b)| format!("{a} {op} {b}")),
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a} {b}")),
            3 => (words(PREFIX, added.prefix), inner.clone()).prop_map(|(op, a)| format!("{op} {a}")),
            1 => (inner, words(POSTFIX, added.postfix)).prop_map(|(a, op)| format!("{a} {op}")),
            5 => filled,
        ]
    })
}

/// An expression, which one time in three has a token or a space changed.
pub fn text(version: &M2Version) -> impl Strategy<Value = String> + use<> {
    let added = if version.is_at_least([1, 26]) { &RELEASE_1_26 } else { &RELEASE_1_21 };
    let stray = prop_oneof![
        words(STRAYS, added.strays),
        words(BINARY, added.binary),
        Just("\n"),
        Just("-- c\n"),
        Just("-* c *-")
    ];
    (expression(added), 0..12, any::<usize>(), stray).prop_map(|(text, how, place, stray)| {
        let mut tokens: Vec<&str> = text.split_whitespace().collect();
        let at = place % tokens.len();
        match how {
            0 => drop(tokens.remove(at)),
            1 => tokens[at] = stray,
            2 => tokens.insert(at, stray),
            3 => return tokens[..at].join(" ") + &tokens[at..].join(" "),
            _ => {}
        }
        tokens.join(" ")
    })
}
