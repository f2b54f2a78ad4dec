//! The definition notation.
//!
//! Each file in `cases` has a built-in's matrix, and then inputs with their trees. Those are the
//! examples of dfns.dyalog.com/n_parse.htm and s_parse.htm.

use std::fmt::Write;

use bunda_gerth::native::{Parser, Table, drawing, error_in};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn the_builtins_give_the_sources_matrices_and_drawings() {
    let mut count = 0;
    for builtin in Table::BUILTINS {
        let file = std::fs::read_to_string(format!("tests/cases/{}.txt", builtin.name)).unwrap();
        let table = Table::load(builtin.text).unwrap();
        let mut parts = file.trim_end().split("\n\n> ");
        assert_eq!(parts.next().unwrap(), table.grid().to_string());
        for (input, expected) in parts.map(|case| case.split_once('\n').unwrap()) {
            let drawn = Parser::new(&table).parse(input).map_or("no tree".to_owned(), drawing);
            assert_eq!(drawn, expected, "{}: {input}", builtin.name);
            count += 1;
        }
    }
    assert_eq!(count, 163);
}

fn parse(definition: &str, input: &str) -> Result<String, String> {
    let table = Table::load(definition).unwrap();
    let mut parser = Parser::new(&table);
    let tree = parser.parse(input).map_err(|error| error.message(input))?;
    Ok(format!("{} {}", tree.root().category().unwrap(), tree.parenthesised()))
}

#[test]
fn tokens_are_single_characters_unless_a_definition_says_otherwise() {
    assert_eq!(parse("A 1 2\n\nA:A->A", "12").unwrap(), "A 1 2");
    let longer = "A <number> <string>\nF <name> := :\n\nF:A→A";
    assert_eq!(parse(longer, "sum:=:¯12.5").unwrap(), "A sum (:= (: ¯12.5))");
    assert_eq!(parse(longer, "f'it''s'").unwrap(), "A f 'it''s'");
}

#[test]
fn a_definition_may_have_its_own_tokens_wherever_it_likes() {
    let (categories, bonds) = ("A <number> <string>\nF i.\nM\n", "F:M→F\n\nF:A→A\n");
    let tokens = r#"[tokens] ⍝ as in J
numbers = '[0-9]+(r[0-9]+)?'
⍝ Names show their category.
names = { F = ['[A-Z]\w*'], M = ['_\w+'], A = ['\w+'] }

# Strings stay as APL has them.
comments = ['NB\..*', '⍝.*']
invalid = ['\w\.']
"#;
    for definition in [
        format!("{tokens}\n{categories}\n{bonds}"),
        format!("{categories}{tokens}\n{bonds}"),
        format!("{categories}\n{bonds}\n{tokens}").replace('\n', "\r\n"),
    ] {
        let parse = |input| parse(&definition, input);
        assert_eq!(parse("Neg _each i. 1r2 NB. hi").unwrap(), "A (Neg _each) (i. 1r2)");
        assert_eq!(parse("⍝ first\nNeg 'NB. x'").unwrap(), "A Neg 'NB. x'");
        assert_eq!(parse("Neg neg").unwrap(), "A Neg neg");
        assert_eq!(parse("j. 1").unwrap_err(), "`j.` is not a token of this grammar");
        assert_eq!(parse("¯1").unwrap_err(), "`¯` is not a token of this grammar");
    }
}

#[test]
fn brackets_may_be_empty_and_may_depend_on_what_they_hold() {
    let definition = "A 1 ⍵\nF ⍺⍺ ⍵⍵\nMOP\nDOP\nIDX\n() [IDX] {F|⍺⍺:MOP|⍵⍵:DOP}\n\nF.MOP:A→A";
    let category =
        |input| parse(definition, input).map(|tree| tree.split(' ').next().unwrap().to_owned());
    for (input, expected) in
        [("[]", "IDX"), ("{⍵}", "F"), ("{⍺⍺ ⍵}", "MOP"), ("{⍺⍺(⍵⍵ ⍵)}", "DOP"), ("{{⍺⍺ ⍵}1}", "F")]
    {
        assert_eq!(category(input).as_deref(), Ok(expected), "{input}");
    }
    assert!(category("()").unwrap_err().contains("empty"));
}

#[test]
fn a_failed_parse_names_the_pair_and_the_pieces() {
    let message = parse(Table::BUILTINS[0].text, "1+2 3").unwrap_err();
    assert_eq!(message, "A `1+2` does not bind with A `3`; 2 pieces are left: A `1+2` A `3`");
    let dfns = Table::builtin("dfns").unwrap();
    assert!(error_in(Parser::new(&dfns).parse(".#").unwrap()).is_some());
    assert!(error_in(Parser::new(&dfns).parse("+a").unwrap()).is_none());
}

#[test]
fn a_bad_definition_has_its_line_and_reason() {
    let doubling: String = (1..60).map(|n| format!("m{n}=m{0}.m{0}\n", n - 1)).collect();
    let cases = [
        ("A 1\n\nA:B→A", 3..=3, "`B`"),
        ("A 1\nB 2\n\nA:A→A\n\nA:A→B", 6..=6, "already"),
        ("A 1\n\nx=y\ny=x\nx:A→A", 3..=5, "cycle"),
        ("A 1\nB 2\nC 3\n\nA.B.C:A→A.B", 5..=5, "results"),
        ("A 1\n[tokens]\nnumbers = ['[0-9]']", 3..=3, "write `<number>` among"),
        ("A 1\n[tokens]\nnames.B = ['b']", 3..=3, "unknown category `B`"),
        ("A 1\n[tokens]\ncomment = ['#.*']", 3..=3, "did you mean `comments`"),
        ("A 1\n[tokens]\nignore_case = true", 3..=3, "a .bg file has `numbers`"),
        ("A 1\n[tokens]\ncomments = [\n'(']", 4..=4, "unclosed group"),
        ("A 1\n[tokens]\ncomments = [1]", 3..=3, "list of strings"),
        ("[tokens]\ncomments = ['#.*']\nA 1", 3..=3, "up to a blank line"),
        ("A 1\n[tokens]\n\n[tokens]", 4..=4, "already"),
        (&format!("A 1\nm0=A.A\n{doubling}\nm59:A→A"), 2..=63, "after macros"),
    ];
    for (definition, lines, reason) in cases {
        let error = Table::load(definition).unwrap_err();
        assert!(
            lines.contains(&error.position().line) && error.message().contains(reason),
            "{error}"
        );
    }
}

#[test]
fn one_table_serves_several_threads() {
    let table = Table::builtin("dfns").unwrap();
    let parse = || Parser::new(&table).parse("+[0]+a").unwrap().parenthesised().to_string();
    std::thread::scope(|scope| {
        for thread in [scope.spawn(parse), scope.spawn(parse)] {
            assert_eq!(thread.join().unwrap(), "(+ [0]) (+ a)");
        }
    });
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// Strength 0 is no bond. Most pairs have one, so that many inputs reduce all the way.
    #[test]
    fn the_linear_loop_follows_the_literal_rule(bonds in vec((0..6, 0..4), 16), input in "[0-3]{1,12}(\\([0-3]{1,6}\\))?[0-3]{0,6}") {
        let mut definition = String::from("C0 0\nC1 1\nC2 2\nC3 3\n()\n");
        for section in 1..6 {
            definition.push('\n');
            for (pair, (_, result)) in bonds.iter().enumerate().filter(|(_, bond)| bond.0 == section) {
                writeln!(definition, "C{}:C{}→C{result}", pair / 4, pair % 4).unwrap();
            }
        }
        let table = Table::load(&definition).unwrap();
        let (mut linear, mut literal) = (Parser::new(&table), Parser::new(&table));
        prop_assert_eq!(linear.parse(&input), literal.parse_by_rescanning(&input));
    }
}
