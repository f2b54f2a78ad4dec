//! A grammar that cannot mean one thing is refused, with its line and the reason.

use prec_syntax::Grammar;

fn refusal(file: &str) -> (usize, String) {
    let error = Grammar::from_toml(file).expect_err(file);
    (error.position().line, error.message().to_owned())
}

#[test]
fn each_fault_has_its_line_and_reason() {
    let cases = [
        ("infx = ['+']", 2, "`infix`"),
        ("infix = ['+']\nassoc = 'rigth'", 3, "`right`"),
        ("infix = ['']", 2, "empty"),
        ("infix = '+'", 2, "list"),
        ("infix = ['1x']", 2, "starts like a number"),
        ("infix = ['(']", 2, "always groups"),
        ("infix = ['+']\n[[level]]\ninfix = ['+']", 4, "twice"),
        ("infix = ['not in']\n[[level]]\ninfix = ['not  in']", 4, "twice"),
        ("ternary = [['!', ':']]\n[[level]]\npostfix = ['!']", 4, "cannot be both"),
        ("assoc = 'none'\nprefix = ['-']", 3, "infix operators only"),
        ("adjacent = true\n[[level]]\nadjacent = true", 4, "only one level"),
        ("infix = ['+']\nrefuses = ['sun']\nname = 'sum'", 3, "did you mean `sum`"),
        ("name = 'a'\n[[level]]\nname = 'a'", 4, "two levels are named"),
        ("name = 'a'\nloose = 'clamp'\n[[level]]\nrefuses = ['a']", 5, "`clamp`"),
        ("name = 'a'\nassoc = 'none'\n[[level]]\nright_as = 'a'", 5, "`none`"),
        ("right_as = ['a']", 2, "name of a level"),
        ("mixfix = ['_ _ a']", 2, "no token between"),
        ("mixfix = ['a _ b']", 2, "`closed`"),
        ("mixfix = ['_+_']", 2, "no hole"),
        ("mixfix = ['_ a _ b']\n[[level]]\nmixfix = ['_ a _ c']", 4, "on one level"),
        ("mixfix = ['_ a _ b', '_ a _ b _']", 2, "ends in a token"),
        ("mixfix = ['a _', 'a _ b _']\ninfix = ['b']", 3, "cannot also be an operator"),
        ("assoc = 'none'\nmixfix = ['_ a _ b']", 3, "hole at both ends"),
        ("brackets = [['[', ']']]", 2, "top of the file"),
        ("ignore_case = true", 2, "under `[tokens]`"),
        ("only = ['name']", 2, "`[[operand]]` line"),
        ("[tokens]\nassoc = 'left'", 3, "`[[level]]` line"),
        ("[[operand]]\ncomments = []", 3, "under `[tokens]`"),
        ("[tokens]\nnames = ['[a-']", 3, "unclosed character class"),
        ("[tokens]\nnames = ['a*']", 3, "empty"),
        ("[tokens]\nnames = ['[^\\s\\S]']", 3, "nothing"),
        ("[tokens]\nnames = ['[ab]*a[ab]{30}']", 3, "too large"),
        ("[tokens]\ncoments = []", 3, "`comments`"),
        ("[tokens]\nreserved = ['+']", 3, "no word"),
        ("[tokens]\nsigil = '$'", 3, "`$a` is no atom"),
        ("[tokens]\nsigil = true", 3, "a string"),
        ("[tokens]\nsynonyms = { a = 'b' }", 3, "no token"),
        ("apply = [['[', ']', ']']]", 2, "separator"),
        ("infix = [“+”]", 2, "`\"`"),
    ];
    for (level, line, reason) in cases {
        let found = refusal(&format!("[[level]]\n{level}"));
        assert!(found.0 == line && found.1.contains(reason), "{level}: {found:?}");
    }
    assert!(refusal("[[levels]]\ninfix = ['+']").1.contains("`level`"));
    assert!(refusal("").1.contains("[[level]]"));
}

#[test]
fn so_has_each_fault_of_an_operand_rule() {
    let levels = "[[level]]\ninfix = ['and']\n[[level]]\nprefix = ['-']\n";
    let cases = [
        ("left_of = 'and'\nonyl = 'name'", 7, "`only`"),
        ("left_of = '+'\nbare = true", 6, "no operator"),
        ("left_of = '-'\nbare = true", 6, "no left operand"),
        ("inside = 'name'\nbare = true", 6, "no inner operand"),
        ("left_of = 'and'", 5, "says nothing"),
        ("name = 'own'\nonly = 'own and _'", 5, "holds nowhere"),
        ("left_of = 'and'\nonly = []", 7, "allow something"),
        ("left_of = 'and'\nonly = ['-', '- name']", 7, "already has"),
        ("left_of = 'and'\nonly = ['- other']", 7, "`- other` is no operator"),
        ("left_of = 'and'\nnever = true", 7, "list of strings"),
        ("name = 'and'", 6, "word of an operator"),
        ("name = 'number'", 6, "is taken"),
        ("name = 'two words'", 6, "one word"),
    ];
    for (rule, line, reason) in cases {
        let found = refusal(&format!("{levels}[[operand]]\n{rule}"));
        assert!(found.0 == line && found.1.contains(reason), "{rule}: {found:?}");
    }
    let rules =
        |count| levels.to_owned() + &"[[operand]]\nanywhere = true\nbare = '-'\n".repeat(count);
    assert!(Grammar::from_toml(&rules(60)).is_ok());
    assert!(refusal(&rules(61)).1.contains("60"));
    assert!(refusal(&format!("{levels}[operand]")).1.contains("double brackets"));
}

#[test]
fn so_has_each_fault_of_a_closed_form_or_a_trailing_separator() {
    for (top, reason) in [
        ("closed = 'a _ b'", "must be a list"),
        ("closed = ['a b']", "no hole"),
        ("closed = ['a _ b _']", "`mixfix`"),
        ("closed = ['( _ , _ )']", "always groups"),
        ("closed = [['a _', 'c']]", "is written like"),
        ("closed = [['a _', 'b', 'c']]", "end with a hole"),
        ("closed = [['a _', 'b _', 'c _']]", "end with a token"),
        ("closed = [['a _', '( _', 'c']]", "always groups"),
        ("closed = [['a _', 'b _', 'b _ c']]", "cannot begin both"),
        ("closed = [['a _', 'b _', 'c'], 'a _ d']", "both must have that"),
        ("closed = ['a _ d', ['a _', 'b _', 'c']]", "both must have that"),
        ("closed = ['a _ b', 'a _ b _ c']", "cannot continue"),
        ("closed = ['a _ b', 'a _ b']", "twice"),
        ("trailing = ['(']", "opens no list"),
        ("brackets = [['[', ']']]\ntrailing = ['[']", "opens no list"),
        ("brackets = [['|', ',', '|']]\ntrailing = ['|']", "can start an operand"),
    ] {
        let (line, message) = refusal(&format!("{top}\n[[level]]\napply = [['(', ',', ')']]"));
        assert!(line == top.lines().count() && message.contains(reason), "{top}: {message}");
    }
    let both = "closed = ['if _ then _ end']\n[[level]]\nmixfix = ['if _ then _']";
    assert!(refusal(both).1.contains("`closed` or neither"));
}

#[test]
fn a_refusal_without_effect_gets_a_warning_that_says_where_it_belongs() {
    let warnings = |looser: &str, tighter: &str| -> Vec<(usize, String)> {
        let file = format!(
            "[[level]]\nname = 'low'\n{looser}\n[[level]]\nname = 'high'\ninfix = ['*']\n{tighter}"
        );
        let grammar = Grammar::from_toml(&file).unwrap();
        grammar.warnings().iter().map(|it| (it.position().line, it.message().to_owned())).collect()
    };
    for (key, mirror) in [
        ("refuses", "refuses"),
        ("refuses_left", "refuses_right"),
        ("refuses_right", "refuses_left"),
    ] {
        let found = warnings("infix = ['+']", &format!("{key} = 'low'"));
        assert!(
            matches!(&found[..], [(7, it)] if it.ends_with(&format!("`{mirror}`"))),
            "{found:?}"
        );
    }
    for (looser, tighter) in [
        ("infix = ['+']\nrefuses = 'high'", "refuses = 'low'"),
        ("prefix = ['-']", "refuses_right = 'low'"),
        ("postfix = ['!']", "refuses_left = 'low'"),
        ("infix = ['+']\nright_as = 'high'", "refuses = 'low'"),
    ] {
        assert_eq!(warnings(looser, tighter), []);
    }
}

#[test]
fn the_limits_hold_exactly() {
    let levels = |count: usize| {
        (0..count).map(|n| format!("[[level]]\ninfix = ['o{n}']\n")).collect::<String>()
    };
    assert!(Grammar::from_toml(&levels(250)).is_ok());
    assert!(refusal(&levels(251)).1.contains("250"));
    let operators = |count: usize| {
        format!("[[level]]\ninfix = {:?}", (0..count).map(|n| format!("o{n}")).collect::<Vec<_>>())
    };
    assert!(Grammar::from_toml(&operators(2000)).is_ok());
    assert!(refusal(&operators(2001)).1.contains("2,000"));
    assert!(refusal(&(levels(1) + &"#".repeat(1 << 20))).1.contains("1 MiB"));
    assert_eq!(refusal(&format!("level = {}", "[".repeat(500_000))).0, 1);
}

#[test]
fn every_builtin_loads() {
    for builtin in Grammar::BUILTINS {
        let grammar = Grammar::from_toml(builtin.text)
            .unwrap_or_else(|error| panic!("{}: {error}", builtin.name));
        assert_eq!(grammar.warnings(), []);
    }
}
