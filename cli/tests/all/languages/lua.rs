use super::language::{Class, Language};

pub const LUA: Language = Language {
    name: "lua",
    operands: &[
        "1",
        "1.",
        ".5",
        "3e-2",
        "0xA",
        "0x.8p-1",
        "1e",
        "nil",
        "true",
        "...",
        "_x1",
        "é",
        "'s'",
        r#""\"\n""#,
        r"'\z  \x41\65\u{e9}'",
        r"'\q'",
        r"'\300'",
        "[[s]]",
        "[=[ ]] ]=]",
        "[===[s]===]",
        "'open",
        "{ }",
        "{ x , }",
        "{ x ; y }",
        "{ k = 1 }",
        "{ [ k ] = 1 }",
        "x ( )",
        "x ( y , )",
        "x : y ( )",
        "function ( ) end",
    ],
    comments: &["--[[ c ]]", "--[==[ ]] ]==]", "-- c", "--[ c"],
    words: "; = :: ! != && break do else elseif end for function goto if in local repeat return then until while",
    characters: "01.ex-[]='\\ a",
    left_out: &[
        Class::beyond("functions", "function() end").text(r"function\s*\("),
        Class::beyond("tables with keys or semicolons", "{x = 1; 2}").text(r"\{.*(;|[^=~<>]=[^=])"),
        Class::beyond("long brackets with more than two `=`", "[===[s]===]").text(r"\[===+\["),
        Class::beyond("a call with a string and no brackets", "f 's'")
            .error(r#"expected an operator.*found `(['"]|\[=*\[)"#),
        Class::lenient("wrong escapes", r"'\q'").answer("escape|hexadecimal digit expected"),
        Class::lenient("a method that is not called, as the whole expression", "a:b")
            .text(r":\s*\w+[\s)]*$")
            .answer("function arguments expected"),
    ],
    // Either grouping of `a or b or c` compiles to the same jumps.
    unseen_mistakes: &[r#"turned [[level]] infix = ["or"]"#, r#"turned [[level]] infix = ["and"]"#],
};
