//! `prec diff`.

use prec_oracle::{Engine, Engines, Verdict};
use serde_json::Value;

use crate::args::{DiffArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status};
use crate::grammars::load_shared;

pub fn run(args: &DiffArgs, console: &mut Console) -> Result<(), Failure> {
    let (left, left_file) = load_shared(&args.left, "diff")?;
    let (right, right_file) = load_shared(&args.right, "diff")?;
    let find =
        if args.format == TextFormat::Text { prec_oracle::brief_diff } else { prec_oracle::diff };
    let diff = find(&left, &right);
    if !diff.groups.is_empty() {
        console.raise(Status::Negative);
    }
    if args.format == TextFormat::Text {
        console.line(diff.summary(&left_file.name, &right_file.name).trim_end());
        return Ok(());
    }
    let engines = [&left, &right].map(|grammar| Engines::new(&grammar.with_usual_atoms()));
    let mut parsers = engines.each_ref().map(|engines| engines.parser(Engine::M2Levels));
    let differences = diff.differences().into_iter().map(|difference| {
        let [left, right] =
            parsers.each_mut().map(|parser| match parser.parse(&difference.input) {
                Verdict::Tree(tree) => tree.json().to_string(),
                _ => "null".to_owned(),
            });
        format!(r#"{{"input":{},"left":{left},"right":{right}}}"#, Value::from(&*difference.input))
    });
    console.line(format_args!(
        r#"{{"differences":[{}],"only_left":{},"only_right":{},"unsettled":{}}}"#,
        differences.collect::<Vec<_>>().join(","),
        Value::from(&diff.only_left[..]),
        Value::from(&diff.only_right[..]),
        Value::from(&diff.unsettled[..]),
    ));
    Ok(())
}
