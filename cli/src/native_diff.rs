//! `prec diff` of a shared grammar and a native table.

use std::ffi::OsStr;
use std::path::Path;

use prec_express::{NOTATIONS, Notation};
use serde_json::json;

use crate::args::{DiffArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status};
use crate::express::indented;
use crate::grammars::{load, load_shared};

pub fn applies_to(args: &DiffArgs) -> bool {
    notation_of(&args.left).or(notation_of(&args.right)).is_some()
}

fn notation_of(name: &OsStr) -> Option<&'static Notation> {
    let builtin = prec_tables::builtins().find(|(_, builtin)| builtin.name == name);
    let ending =
        builtin.map(|(family, _)| family.ending.as_ref()).or(Path::new(name).extension())?;
    NOTATIONS.iter().find(|notation| ending.eq_ignore_ascii_case(notation.ending))
}

pub fn run(args: &DiffArgs, console: &mut Console) -> Result<(), Failure> {
    let (shared, native, notation) = match [&args.left, &args.right].map(|name| notation_of(name)) {
        [None, Some(notation)] => (&args.left, &args.right, notation),
        [Some(notation), None] => (&args.right, &args.left, notation),
        _ => {
            return Err(Failure::new(
                "both are native tables, and `diff` needs a shared grammar to hold one to",
            ));
        }
    };
    let ((grammar, grammar_file), (_, file)) = (load_shared(shared, "diff")?, load(native)?);
    let comparison =
        notation.compare(&grammar, &file.text).map_err(|error| Failure::at(&error, &file.name))?;
    let answer = match (&comparison.wrong, &comparison.accepts[..]) {
        (Some(_), _) => "wrong",
        (None, []) => "exact",
        (None, _) => "lenient",
    };
    if args.format == TextFormat::Json {
        console.line(json!({ "engine": notation.engine, "answer": answer, "check": comparison }));
    } else {
        let sentences = indented(&comparison.sentences());
        console.line(format_args!(
            "{} against {}: {answer}\n{}",
            file.name,
            grammar_file.name,
            sentences.trim_end()
        ));
    }
    if comparison.wrong.is_some() || !comparison.accepts.is_empty() && !args.lenient {
        console.raise(Status::Negative);
    }
    Ok(())
}
