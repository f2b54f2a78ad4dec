//! The files beside the page.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use prec_reports::{Results, write};

use crate::page::arith;

/// With names that each format must escape.
fn awkward() -> Results {
    let mut results = arith().clone();
    let names = ["[a] & b_%$#{}", "*~^\\<>|é", "=1+1", "<b>\u{1}"];
    results
        .measured
        .timings
        .iter_mut()
        .zip(names)
        .for_each(|(timing, name)| timing.parser = name.to_owned());
    results.suite.as_mut().unwrap().timings[0].workload = "../../x".to_owned();
    results
}

fn files(folder: &Path, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|it| it == ending)).collect()
}

#[test]
fn each_chart_is_a_file_that_stands_alone_and_has_its_table() {
    let folder = tempfile::tempdir().unwrap();
    let page = fs::read_to_string(write(&awkward(), folder.path()).unwrap()).unwrap();
    let (figures, tables) =
        (files(&folder.path().join("figures"), "svg"), folder.path().join("tables"));
    assert_eq!(figures.len(), page.matches("<svg class=\"chart\"").count());
    for path in figures {
        let text = fs::read_to_string(&path).unwrap();
        let svg = roxmltree::Document::parse(&text).unwrap();
        assert!(svg.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
        assert!(!text.contains("var("), "{path:?}");
        assert!(!path.ends_with("errors-delay.svg") || text.contains("#e69f00"));
        let table = tables.join(path.file_name().unwrap());
        let rows = csv::Reader::from_path(table.with_extension("csv"))
            .unwrap()
            .into_records()
            .map(Result::unwrap);
        let names: Vec<String> = rows.map(|row| row[0].to_owned()).collect();
        assert!(names.iter().all(|name| !name.starts_with('=')));
        assert_eq!(
            fs::read_to_string(table.with_extension("tex")).unwrap().matches("\\\\\n").count(),
            names.len() + 1
        );
    }
}

#[test]
fn a_second_run_removes_the_figures_of_the_first_and_no_others() {
    let (folder, mut results) = (tempfile::tempdir().unwrap(), arith().clone());
    write(&results, folder.path()).unwrap();
    let [stale, own] =
        ["time-short.svg", "mine.svg"].map(|name| folder.path().join("figures").join(name));
    fs::copy(&stale, &own).unwrap();
    results.measured.timings.clear();
    write(&results, folder.path()).unwrap();
    assert_eq!([stale, own].map(|path| path.exists()), [false, true]);
}

#[test]
#[ignore = "needs pdflatex and bibtex"]
fn the_tables_and_the_references_compile() {
    let folder = tempfile::tempdir().unwrap();
    write(&awkward(), folder.path()).unwrap();
    let inputs: String = files(&folder.path().join("tables"), "tex")
        .iter()
        .map(|it| format!("\\input{{{}}}\\par\n", it.display()))
        .collect();
    let end = "\\nocite{*}\\bibliographystyle{plain}\\bibliography{references}\\end{document}";
    fs::write(
        folder.path().join("paper.tex"),
        format!("\\documentclass{{article}}\\begin{{document}}\n{inputs}{end}"),
    )
    .unwrap();
    let latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper"];
    for command in [&latex[..], &["bibtex", "paper"], &latex] {
        let output =
            Command::new(command[0]).args(&command[1..]).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
    assert_eq!(
        fs::read_to_string(folder.path().join("paper.bbl")).unwrap().matches("\\bibitem").count(),
        8
    );
}
