//! `prec eval`.

use crate::args::EvalArgs;
use crate::console::{Console, Failure, Sink};
use crate::grammars::{self, Loaded};
use crate::input::Text;

pub fn run(args: &EvalArgs, console: &mut Console) -> Result<(), Failure> {
    let (loaded, grammar) = grammars::load(&args.grammar)?;
    if !matches!(loaded, Loaded::Apl | Loaded::K(_)) {
        let name = grammar.name;
        return Err(Failure::new(format_args!(
            "{name} has no evaluator; `eval` takes `-g apl` or `-g k`"
        )));
    }
    let Text { name, text } = match &args.file {
        Some(path) => Text::of_input(path)?,
        None => Text::of_argument(args.expr.as_deref().unwrap_or_default())?,
    };
    let outcome = if let Loaded::K(table) = loaded {
        let mut k = k_precedence::native::Interpreter::new(&table);
        let mut statements = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        statements.try_for_each(|(number, line)| {
            let value = k.evaluate(line).map_err(|error| error.starting_at_line(number))?;
            if !k.was_assignment() {
                console.line(value);
            }
            Ok(())
        })
    } else {
        bunda_gerth::apl::Interpreter::new().run(&text, |printed| console.line(printed))
    };
    if let Err(error) = outcome {
        console.reject(&error, &name);
    }
    Ok(())
}
