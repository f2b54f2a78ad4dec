use super::language::{Class, Language};

pub const SQLITE: Language = Language {
    name: "sqlite",
    operands: &[
        "1",
        "- 1",
        "1.",
        ".5",
        "3e-2",
        "0xA",
        "1a",
        "null",
        "true",
        "\"x\"",
        "`x`",
        "[x]",
        "'it''s'",
        "x'0A'",
        "x'0'",
        "?",
        "?2",
        ":p",
        "@p",
        "$p",
        "'open",
        "x ( )",
        "x ( y , )",
        "x . y . z",
        "x in ( )",
        "x in ( y , z )",
        "x == y",
        "x != y",
        "not null",
        "( x , y )",
        "( select 1 )",
        "cast ( x as text )",
        "cast(x as decimal(1, 2))",
        "cast ( x as big int )",
        "case x when 1 then y when 2 then z else 3 end",
        "x ( * )",
        "x ( distinct y )",
    ],
    comments: &["/* c */", "/***/", "-- c"],
    words: "; add all alter as autoincrement case cast check commit constraint create default deferrable delete \
        distinct drop else end except exists foreign from group having in index insert intersect into join key \
        limit nothing on order primary raise references returning select set table then to transaction union \
        unique update using values when where",
    characters: "01.ex-'\"/*?$ ",
    left_out: &[
        Class::beyond("subqueries", "(select 1)").text(r"(?i)\(\s*(select|values)\b"),
        Class::beyond("DISTINCT and ALL in a call", "f(distinct a)")
            .text(r"(?i)\(\s*(distinct|all)\b"),
        Class::beyond("the prefix NOT directly before NULL", "not null")
            .error(r"(?i)expected an operand, found `not\W.*null`"),
        Class::beyond("END, RAISE, LIKE and its kin as names", "glob(a, b)").error(
            r"(?i)expected an operand, found `(not\s+)?(like|glob|regexp|match|end)`|`raise`",
        ),
        Class::lenient("names that the adapter has not declared", "price").answer("no such"),
        Class::lenient("parameters and numbers out of range", "?0")
            .answer("variable number|too big"),
        Class::beyond("rows", "(a, b) in ()").error("found `,`"),
        Class::beyond("a string as a name", "a collate 'b'")
            .text(r"(?i)(collate|as|\.)\s*'|'\s*\.")
            .error("must be a name"),
        Class::beyond("parameters with Tcl's brackets", "$p(a)").text(r"[:@$][\w$]+\("),
        Class::beyond("types of several words or none", "cast(a as big int)")
            .text(r"(?i)\bas\s*(\)|[^\s()]+\s+[^\s()])"),
        Class::beyond("ORDER BY in a call, and FILTER", "count(*) filter (where a)")
            .text(r"(?i)\b(order\s+by|filter\s*\(\s*where)\b"),
    ],
    unseen_mistakes: &[],
};
