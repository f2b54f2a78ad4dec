//! `prec express`.

use std::fs;
use std::path::Path;

use prec_express::{Answer, Kind, Notation};
use prec_oracle::{Lowered, Techniques};
use prec_syntax::engine::printable;
use rayon::prelude::*;
use serde_json::json;

use crate::args::{ExpressArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status};
use crate::grammars::load_shared;
use crate::input::name_of;

const WIDTH: usize = 110;

pub fn run(
    args: &ExpressArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    let (name, wanted) = (&args.choice.grammar.grammar, args.choice.engine.as_deref());
    let (grammar, file) = load_shared(name, "express")?;
    let engines = techniques.on(&grammar);
    let chosen: Vec<&Lowered> = engines
        .techniques()
        .iter()
        .filter(|it| wanted.is_none_or(|name| name == it.name()))
        .collect();
    if let (Some(wanted), []) = (wanted, &chosen[..]) {
        return Err(Failure::new(format_args!(
            "{wanted} is no technique, so it has no table to write"
        )));
    }
    let found: Vec<_> = chosen
        .par_iter()
        .map(|it| prec_express::answer(it.name(), &grammar, || it.evidence()))
        .collect();

    let (mut answers, mut silent, mut paragraphs) = (Vec::new(), Vec::new(), Vec::new());
    for (technique, found) in chosen.iter().map(|it| it.name()).zip(found) {
        match found {
            Ok(Some(answer)) => {
                let place = match (&answer.table, &args.out) {
                    (Some(table), Some(folder)) => {
                        format!("  It is in {}.\n", save(&answer, table, folder, Path::new(name))?)
                    }
                    (Some(table), None) if wanted.is_some() => format!("\n{table}"),
                    _ => String::new(),
                };
                paragraphs.push(text(&answer) + &place);
                answers.push(answer);
            }
            Ok(None) => silent.push(technique),
            Err(reason) => {
                eprintln!(
                    "error: the evidence of {technique} does not hold: {}",
                    printable(&reason)
                );
                console.raise(Status::Negative);
            }
        }
    }
    if args.format == TextFormat::Json {
        console.line(json!({ "grammar": file.name, "answers": answers, "no_claim": silent }));
        return Ok(());
    }
    if !silent.is_empty() {
        paragraphs.push(format!(
            "No evidence is offered, and so no claim is made, for: {}\n",
            silent.join(", ")
        ));
    }
    if args.out.is_none() && wanted.is_none() && answers.iter().any(|it| it.table.is_some()) {
        paragraphs.push("To see a table, add -e ENGINE or --out DIR.\n".to_owned());
    }
    console.line(paragraphs.join("\n").trim_end());
    Ok(())
}

/// It gives the name of the file.
fn save(answer: &Answer, table: &str, folder: &Path, grammar: &Path) -> Result<String, Failure> {
    let mut name = grammar.file_stem().unwrap_or_default().to_owned();
    if Notation::of_engine(&answer.engine).is_none() {
        name.push(format!("-{}", answer.engine));
    }
    name.push(format!(".{}", answer.ending.as_deref().unwrap_or_default()));
    let path = folder.join(name);
    match fs::create_dir_all(folder).and_then(|()| fs::write(&path, table)) {
        Ok(()) => Ok(name_of(&path)),
        Err(error) => Err(Failure::new(format_args!("cannot write {}: {error}", name_of(&path)))),
    }
}

fn text(answer: &Answer) -> String {
    let mut text =
        format!("{}: {}\n{}", answer.engine, answer.answer.name(), indented(&answer.sentences()));
    if answer.answer == Kind::Impossible {
        let width = answer.inputs.iter().map(|input| input.chars().count()).max().unwrap_or(0);
        for (input, tree) in answer.inputs.iter().zip(&answer.trees) {
            text += &format!("      {:width$}    {}\n", printable(input), printable(tree));
        }
    }
    text + &indented(&answer.argument)
}

/// Each starts a line. None is broken inside backquotes.
pub fn indented(sentences: &[String]) -> String {
    let mut text = String::new();
    for sentence in sentences {
        let (sentence, mut is_code, mut column) = (printable(sentence), false, 0);
        let is_gap = |it: char| {
            is_code ^= it == '`';
            it == ' ' && !is_code
        };
        for word in sentence.split(is_gap) {
            let width = word.chars().count() + 1;
            if column == 0 || column + width > WIDTH {
                text += if column == 0 { " " } else { "\n " };
                column = 1;
            }
            text += &format!(" {word}");
            column += width;
        }
        text.push('\n');
    }
    text
}
