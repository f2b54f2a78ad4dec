//! Each Macaulay2 table against the real program, and against the code that ships with it.
//!
//! The tests that need `M2` take the table for whichever release is first on the path.

use std::path::{Path, PathBuf};
use std::process::Command;

use m2_levels::native::{Parser, Table};
use prec_oracle::syntax::Kind;
use prec_oracle::{M2Version, Macaulay2};

fn installed() -> &'static str {
    M2Version::installed().unwrap().grammar.unwrap()
}

fn table() -> Table {
    Table::builtin(installed()).unwrap()
}

#[test]
#[ignore = "needs M2"]
fn generated_expressions_agree() {
    let outcome = Macaulay2::new(&table()).check(100_000, 1, |_| {}).unwrap();
    assert!(outcome.disagreement.is_none() && outcome.inputs() == 100_000, "{outcome}");
    assert!((50_000..90_000).contains(&outcome.valid()), "{outcome}");
}

#[test]
#[ignore = "needs M2"]
fn the_manuals_examples_agree() {
    let texts = ["b c d", "R/I[x]", "f f [1,2,3]", "f f ([1,2,3])", "#a b", "a^-b*c", "(,a,)"]
        .map(String::from);
    let outcome = Macaulay2::new(&table()).compare(&texts).unwrap();
    assert_eq!((outcome.valid(), outcome.disagreement), (7, None));
}

#[test]
#[ignore = "needs M2"]
fn a_wrong_strength_is_caught() {
    let file = Table::BUILTINS.iter().find(|builtin| builtin.name == installed()).unwrap().text;
    let table = Table::load(&file.replace("50, binary = 50", "50, binary = 49")).unwrap();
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
    let is_row = |line: &String| line.starts_with(|c: char| c.is_ascii_digit());
    let theirs: Vec<String> =
        String::from_utf8(printed).unwrap().lines().map(words).filter(is_row).collect();
    assert_eq!(triples(&table()), theirs);
}

fn triples(table: &Table) -> Vec<String> {
    let grid = table.grid();
    let rows = grid.rows.iter().zip(&grid.cells);
    rows.map(|(row, cells)| words(&format!("{row} {}", cells.join(" ")))).collect()
}

#[test]
fn the_triples_of_1_26_are_those_that_it_printed() {
    let printed: Vec<&str> = include_str!("../macaulay2-1.26-triples.txt").lines().collect();
    assert_eq!(triples(&Table::builtin("macaulay2-1.26").unwrap()), printed);
}

/// `M2` does not sort a row's tokens by their bytes.
fn words(row: &str) -> String {
    let mut words: Vec<&str> = row.split_whitespace().collect();
    let numbers = words.iter().take_while(|word| word.parse::<u16>().is_ok()).count();
    words[numbers..].sort_unstable();
    words.join(" ")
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
    let outcome =
        Macaulay2::new(&table()).compare(&texts.map(|text| text.replace('@', &write))).unwrap();
    assert_eq!((outcome.inputs(), outcome.disagreement), (7, None));
    assert!(!folder.path().join("ran").exists());
}

/// Each `.m2` file of a release, with its path from the folder of packages.
fn corpus(grammar: &str) -> Vec<(PathBuf, String)> {
    let prefix = match grammar {
        "macaulay2" => "/usr".into(),
        _ => std::env::var_os("MACAULAY2_1_26").expect("set it to what .ci/macaulay2 prints"),
    };
    let folder = Path::new(&prefix).join("share/Macaulay2");
    let entries = walkdir::WalkDir::new(&folder).sort_by_file_name().into_iter();
    let files = entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.is_file() && path.extension().is_some_and(|ending| ending == "m2"));
    let read = |path: PathBuf| {
        (path.strip_prefix(&folder).unwrap().to_owned(), std::fs::read_to_string(&path).unwrap())
    };
    files.map(read).collect()
}

/// A line for each file that is rejected, with the place and the fault.
fn faults(grammar: &str, files: usize) -> String {
    let (table, corpus) = (Table::builtin(grammar).unwrap(), corpus(grammar));
    assert_eq!(corpus.len(), files);
    let mut parser = Parser::new(&table);
    let fault = |(path, text): &(PathBuf, String)| {
        let error = parser.parse(text).err()?.diagnostic(text);
        assert!(
            !path.starts_with("Core") && path.iter().count() > 1,
            "{}: {error}",
            path.display()
        );
        Some(format!("{}:{}: {}\n", path.display(), error.position().line, error.message()))
    };
    corpus.iter().filter_map(fault).collect()
}

#[test]
#[ignore = "needs the files of Macaulay2 1.21"]
fn exactly_the_valid_files_of_1_21_parse() {
    assert_eq!(faults("macaulay2", 1755), include_str!("../macaulay2-invalid.txt"));
}

#[test]
#[ignore = "needs the files of Macaulay2 1.26"]
fn exactly_the_valid_files_of_1_26_parse() {
    assert_eq!(faults("macaulay2-1.26", 2614), include_str!("../macaulay2-1.26-invalid.txt"));
}

#[test]
#[ignore = "needs M2"]
fn statements_of_the_corpus_group_as_m2_groups_them() {
    let table = table();
    let (mut parser, mut statements) = (Parser::new(&table), Vec::new());
    for (_, text) in corpus(installed()) {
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
