//! `prec diff`.

use std::fmt::{self, Formatter};

use prec_oracle::{Diff, DiffInputs, Engine, Engines, Parser, Verdict, brief_diff};
use prec_syntax::Grammar;
use rayon::prelude::*;
use serde_json::Value;

use crate::args::{DiffArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status};
use crate::grammars::load_shared;

/// Two large grammars can differ on millions of pairs, whose trees would come to gigabytes.
const MOST_DIFFERENCES: usize = 10_000;

pub fn run(args: &DiffArgs, console: &mut Console) -> Result<(), Failure> {
    let (left, left_file) = load_shared(&args.left, "diff")?;
    let (right, right_file) = load_shared(&args.right, "diff")?;
    let diff = if args.format == TextFormat::Text {
        let diff = brief_diff(&left, &right);
        console.line(diff.summary(&left_file.name, &right_file.name).trim_end());
        diff
    } else {
        let (diff, inputs) = DiffInputs::new(&left, &right);
        console.line(fmt::from_fn(|out| write_json(out, [&left, &right], &diff, &inputs)));
        diff
    };
    if !diff.groups.is_empty() {
        console.raise(Status::Negative);
    }
    Ok(())
}

fn write_json(
    out: &mut Formatter<'_>,
    grammars: [&Grammar; 2],
    diff: &Diff,
    inputs: &DiffInputs,
) -> fmt::Result {
    let engines = grammars.map(|grammar| Engines::new(&grammar.with_usual_atoms()));
    let parsers = || engines.each_ref().map(|engines| engines.parser(Engine::M2Levels));
    out.write_str(r#"{"differences":["#)?;
    let shown: Vec<String> = inputs.batches().flatten().take(MOST_DIFFERENCES).collect();
    let omitted = diff.groups.iter().map(|group| group.pairs).sum::<usize>() - shown.len();
    let objects: Vec<_> = shown.into_par_iter().map_init(parsers, difference_json).collect();
    out.write_str(&objects.join(","))?;
    write!(
        out,
        r#"],"omitted":{omitted},"only_left":{},"only_right":{},"unsettled":{},"not_compared":{}}}"#,
        Value::from(&diff.only_left[..]),
        Value::from(&diff.only_right[..]),
        Value::from(&diff.unsettled[..]),
        Value::from(&diff.not_compared[..]),
    )
}

fn difference_json(parsers: &mut [Parser<'_>; 2], input: String) -> String {
    let [left, right] = parsers.each_mut().map(|parser| match parser.parse(&input) {
        Verdict::Tree(tree) => tree.json().to_string(),
        _ => "null".to_owned(),
    });
    format!(r#"{{"input":{},"left":{left},"right":{right}}}"#, Value::from(input))
}
