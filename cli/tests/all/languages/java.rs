use super::language::{Class, Language};

pub const JAVA: Language = Language {
    name: "java",
    operands: &[
        "1",
        "1.",
        ".5f",
        "1_000L",
        "3e-2",
        "0xA",
        "0b1",
        "017",
        "09",
        "0x.8p-1",
        "1_",
        "9999999999",
        "null",
        "true",
        "this",
        "super",
        "$x",
        "é",
        "'c'",
        r"'\n'",
        r"'\u0041'",
        "'cc'",
        r#""\"\0""#,
        r#""\q""#,
        "\"open",
        "x ( )",
        "x ( y , )",
        "new X ( )",
        "X . class",
        "( int ) x",
        "x -> y",
    ],
    comments: &["/* c */", "/***/", "// c"],
    words: "; -> ... @ { } _ class const default goto if int new switch void var yield record",
    characters: "01.exLf_-'\\/*",
    left_out: &[
        Class::beyond("casts", "(T) x").answer("TYPE_CAST"),
        Class::beyond("lambdas", "x -> y").answer("LAMBDA"),
        Class::beyond("`new`", "new T()").answer("NEW_CLASS|NEW_ARRAY|MEMBER_REFERENCE <init>"),
        Class::beyond("class literals", "T.class").answer("MEMBER_SELECT class"),
        Class::beyond("patterns", "x instanceof T t").answer("_PATTERN"),
        Class::beyond("types with arguments or brackets", "x instanceof T[]")
            .answer("(ARRAY|PARAMETERIZED|PRIMITIVE)_TYPE"),
        Class::beyond(
            "assigning to what is no variable, which javac rejects after parsing",
            "a + b = c",
        )
        .error(r"operand of `(\+\+|--|\S*=)` must be a name, "),
        Class::lenient("wrong escapes, and numbers out of range", "9999999999")
            .answer("illegal escape|number too"),
        Class::lenient("`this`, `super`, `var` and `yield` out of place", "super + 1")
            .text(r"\b(this|super|var|yield)\b"),
        Class::beyond(
            "a suffix on a number without parentheses, which javac rejects after parsing",
            "-1++",
        )
        .answer(r"(POSTFIX_..CREMENT|ARRAY_ACCESS|MEMBER_\w+) \S*(\(UNARY_MINUS )?\(\w+_LITERAL")
        .error("a number needs parentheses|^`-.* is not a token"),
    ],
    // javac applies these rules after parsing.
    unseen_mistakes: &[
        r#"without [[operand]] left_of = ["assignment""#,
        r#"without [[operand]] left_of = ["update""#,
        r#"without [[operand]] left_of = [".", "::"]"#,
    ],
};
