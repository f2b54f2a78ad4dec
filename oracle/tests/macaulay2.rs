//! The `macaulay2` table against the real program, and against the code that ships with it.

use std::path::{Path, PathBuf};
use std::process::Command;

use m2_levels::native::{Parser, Table};
use prec_oracle::Macaulay2;
use prec_oracle::syntax::Kind;

const CORPUS: &str = "/usr/share/Macaulay2";

#[test]
#[ignore = "needs M2"]
fn generated_expressions_agree() {
    let outcome = Macaulay2::new(&Table::macaulay2()).check(100_000, 1, |_| {}).unwrap();
    assert!(outcome.disagreement.is_none() && outcome.inputs() == 100_000, "{outcome}");
    assert!((50_000..90_000).contains(&outcome.valid()), "{outcome}");
}

#[test]
#[ignore = "needs M2"]
fn the_manuals_examples_agree() {
    let texts = ["b c d", "R/I[x]", "f f [1,2,3]", "f f ([1,2,3])", "#a b", "a^-b*c", "(,a,)"]
        .map(String::from);
    let outcome = Macaulay2::new(&Table::macaulay2()).compare(&texts).unwrap();
    assert_eq!((outcome.valid(), outcome.disagreement), (7, None));
}

#[test]
#[ignore = "needs M2"]
fn a_wrong_strength_is_caught() {
    let table = Table::load(&Table::BUILTINS[0].text.replace("60, binary = 59", "60, binary = 60"))
        .unwrap();
    let found = Macaulay2::new(&table).check(5000, 1, |_| {}).unwrap().disagreement.unwrap();
    assert!(table.tokens(&found.input).count() <= 5, "{found}");
}

#[test]
#[ignore = "needs M2"]
fn the_triples_are_those_that_m2_prints() {
    let printed = Command::new("M2")
        .args(["--silent", "-q", "-e", "print seeParsing(); exit 0"])
        .output()
        .unwrap()
        .stdout;
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_row = |line: &String| line.starts_with(|c: char| c.is_ascii_digit());
    let theirs: Vec<String> =
        String::from_utf8(printed).unwrap().lines().map(words).filter(is_row).collect();
    let grid = Table::macaulay2().grid();
    let ours: Vec<String> = grid
        .rows
        .iter()
        .zip(&grid.cells)
        .map(|(row, cells)| words(&format!("{row} {}", cells.join(" "))))
        .collect();
    assert_eq!(ours, theirs);
}

#[test]
#[ignore = "needs M2"]
fn m2_never_runs_what_it_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let write = format!("{:?} << 1 << close", folder.path().join("ran"));
    let texts = [
        "@",
        "1); @; (1",
        "1)); @; ((1",
        "1)\n@\n(1",
        "1 -- \n)\n@\n(",
        "1 -* ( *- ); @; (1",
        "symbol ( ); @; ( symbol )",
    ];
    let outcome = Macaulay2::new(&Table::macaulay2())
        .compare(&texts.map(|text| text.replace('@', &write)))
        .unwrap();
    assert_eq!((outcome.inputs(), outcome.disagreement), (7, None));
    assert!(!folder.path().join("ran").exists());
}

fn corpus() -> Vec<(PathBuf, String)> {
    let entries = walkdir::WalkDir::new(CORPUS)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let files = entries
        .filter(|path| path.is_file() && path.extension().is_some_and(|ending| ending == "m2"));
    files.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
#[ignore = "needs M2"]
fn exactly_the_valid_files_of_the_corpus_parse() {
    let (table, corpus) = (Table::macaulay2(), corpus());
    let mut parser = Parser::new(&table);
    let place = |(path, text): &(PathBuf, String)| {
        let line = parser.parse(text).err()?.diagnostic(text).position().line;
        Some(format!("{}:{line}\n", Path::new(path).strip_prefix(CORPUS).unwrap().display()))
    };
    assert_eq!(corpus.len(), 1755);
    assert_eq!(
        corpus.iter().filter_map(place).collect::<String>(),
        include_str!("macaulay2-invalid.txt")
    );
}

#[test]
#[ignore = "needs M2"]
fn statements_of_the_corpus_group_as_m2_groups_them() {
    let table = Table::macaulay2();
    let (mut parser, mut statements) = (Parser::new(&table), Vec::new());
    for (_, text) in corpus() {
        let Ok(tree) = parser.parse(&text) else { continue };
        // Only a statement with an operation inside another gets any parentheses.
        let nested = tree.root().args().filter(|statement| {
            statement.args().any(|arg| !matches!(arg.kind(), Kind::Leaf | Kind::Bracket))
        });
        statements.extend(
            nested
                .map(|statement| statement.text().to_owned())
                .filter(|text| text.len() < 3000)
                .take(25),
        );
    }
    let outcome = Macaulay2::new(&table).compare(&statements).unwrap();
    println!("{outcome}");
    assert!(outcome.disagreement.is_none() && outcome.valid() >= 10_000, "{outcome}");
}
