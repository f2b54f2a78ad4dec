use super::language::{Class, Language};

pub const PHP: Language = Language {
    name: "php",
    operands: &[
        "1", "1.", ".5", "1_000", "3e-2", "0xA", "0b1", "0o7", "017", "09", "1_", "null", "X", r"\N\x", "$$x", "$é",
        r"'\''", r#""\"$x""#, r#""{$x["k"]}""#, "b's'", "'open", "`ls`", "[ ]", "[ $x , ]", "[ $x => $y ]", "$x ( )",
        "$x ( $y , )", "$x ( ... $y )", "$x [ ]", "$x -> y", "X :: Y", "X :: class", "new X", "fn ( ) => $x",
        "isset ( $x )", "$x -> clone", "X :: PRINT", "list ( $x , list ( $y ) ) = $z", "( int ) $x", "(INTEGER) $x", "$x <> $y",
    ],
    comments: &["/* c */", "/***/", "// c", "# c"],
    words: "=> ... $ { } \\ #[ ?> as class echo exit fn function list match new static",
    characters: "01.ex_-'\\/#$?",
    left_out: &[
        Class::beyond("`new`", "new A").answer("AST_NEW"),
        Class::beyond("functions and `match`", "fn() => 1").answer("AST_(ARROW_FUNC|CLOSURE|MATCH)"),
        Class::beyond("keys", "[$k => $v]").text("=>").error("`=?>`"),
        Class::beyond("spreads and named arguments", "f(...$a)").answer("AST_(UNPACK|NAMED_ARG|CALLABLE_CONVERT)"),
        Class::beyond("references", "$a = &$b").text(r"[=\[,]\s*&").error("found `&`"),
        Class::beyond("empty indices and items", "$a[] = 1").text(r"\[\s*[\],]|,\s*,").error("expected an operand, found `[],]`"),
        Class::beyond("`yield` with no operand", "yield").answer(r#""AST_YIELD",0,"NULL""#),
        Class::beyond("backticks", "`ls`").answer("AST_SHELL_EXEC"),
        Class::beyond("a double quote inside a string's `{$…}`", r#""{$a["k"]}""#).text(r#"\{\$\w+\[""#),
        Class::beyond("casts with spaces inside", "( int ) $a").text(r"\(\s+int|int\s+\)"),
        Class::beyond("assigning to a call or through `?->`, which PHP rejects after parsing", "f() = 1")
            .answer(r#""AST_(ASSIGN\w*|PRE_\w+|POST_\w+)",\d+,\["AST_(\w*CALL|NULLSAFE_PROP)""#).error("must be (a name|`list`)"),
        Class::beyond("assigning to an array of values, which PHP rejects after parsing", "[1] = $a")
            .text(r"\]\s*=").answer(r#""AST_ASSIGN",0,\["AST_ARRAY""#).error("must be (a name|`list`)|cannot have parentheses"),
        Class::lenient("a constant where a variable must be", "A = 1")
            .text(r"(\+\+|--|(\+\+|--).*::)\s*[A-Za-z_\\]|(^|[^$\w])[A-Za-z_][\w]*[\s\]]*(\+\+|--|([-+*/.%&^|]|\*\*|<<|>>|\?\?)?=([^=]|$))")
            .answer("syntax error"),
        Class::lenient("a qualified name as a member", r"$a->N\b").answer("unexpected (fully )?qualified name"),
        Class::lenient("`isset`, `list` and their kin out of place", "isset($a)[0]").text(r"\b(isset|list|static|exit)\b").answer("syntax error"),
        Class::beyond("a `$` apart from its name", "${'a'}").text(r"\$[\s{]").error(r"`\$`"),
        Class::beyond("a comment inside `yield from`", "yield/**/from + 1").error("`yield.*is not a token"),
        Class::beyond("a static property after `instanceof`, without parentheses", "$a instanceof B::$c")
            .text(r"(?i)instanceof.*::\s*\$").error("`::` needs parentheses"),
        Class::lenient("a member of what is no variable, after `instanceof`", "$a instanceof B->c")
            .text(r"(?i)instanceof\s*[^$\s].*(->|\[)").answer(r#"unexpected token "(\??->|\[)""#),
    ],
    // `++$a++` is an error in either grouping.
    unseen_mistakes: &[r#"turned [[level]] name = "update""#],
};
