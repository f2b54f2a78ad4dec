//! `prec check`.

use prec_oracle::{Check, Engines, M2Version, Macaulay2, Outcome, Referee, Techniques};
use prec_syntax::Grammar;
use prec_syntax::engine::thousands;

use crate::args::{Against, CheckArgs, SearchArgs, TextFormat};
use crate::console::{Console, Failure, Sink, Status, progress_bar};
use crate::grammars::{self, Loaded};

pub fn run(
    args: &CheckArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    if args.program.run.is_some() || args.verdict.printer.is_some() {
        return crate::outside::check(args, console);
    }
    let search = &args.search;
    let (loaded, file) = grammars::load(search.grammar())?;
    let is_only_m2 =
        search.against == [Against::M2] && search.max_tokens.is_none() && search.spoil.is_none();
    let outcome = match loaded {
        Loaded::Shared(grammar) => {
            cross_check(&engines(&grammar, techniques, search, console)?, search, &[], console)?
        }
        Loaded::M2(table) if is_only_m2 => {
            let (random, seed) =
                (search.random.random.unwrap_or(Check::RANDOM), search.random.seed);
            let bar = progress_bar("Asking M2", random as u64);
            let outcome = Macaulay2::new(&table).check(random, seed, |done| bar.inc(done))?;
            bar.finish_and_clear();
            console.message(format!("{}.", M2Version::installed()?));
            outcome
        }
        loaded => {
            let need = match loaded {
                Loaded::M2(_) => "`--against m2`, with only `--random` and `--seed`",
                _ => "a shared grammar",
            };
            let name = file.name;
            return Err(Failure::new(format_args!(
                "{name} is a native table of one engine; `check` needs {need}"
            )));
        }
    };
    if args.format == TextFormat::Json {
        let mut json = serde_json::to_value(&outcome)?;
        json["grammar"] = file.name.into();
        json["inputs"] = outcome.inputs().into();
        json["valid"] = outcome.valid().into();
        console.line(json);
    } else {
        console.line(&outcome);
    }
    if outcome.disagreement.is_some() {
        console.raise(Status::Negative);
    }
    Ok(())
}

/// The engines of `grammar`, with one spoiled if the user asked for that.
pub fn engines(
    grammar: &Grammar,
    techniques: &Techniques,
    args: &SearchArgs,
    console: &mut Console,
) -> Result<Engines, Failure> {
    let mut engines = techniques.on(grammar);
    for technique in engines.techniques_mut().filter(|it| Some(it.name()) == args.spoil.as_deref())
    {
        let (name, change) = (technique.name(), technique.spoil());
        let change = change.ok_or(Failure::new(format_args!(
            "`--spoil` needs an infix operator on a `left` or `right` level, and a cell for it that {name} can change"
        )))?;
        console.message(format!("Spoiled {name}: {change}."));
    }
    Ok(engines)
}

pub fn cross_check(
    engines: &Engines,
    args: &SearchArgs,
    given: &[&str],
    console: &mut Console,
) -> Result<Outcome, Failure> {
    let random = args.random.random.unwrap_or(Check::RANDOM);
    let mut check = Check::new(engines).random(random).seed(args.random.seed).inputs(given);
    if let Some(tokens) = args.max_tokens {
        check = check.max_tokens(tokens);
    }
    for against in &args.against {
        check = check.against(match against {
            Against::Bison => Referee::Bison,
            Against::Python => Referee::Python,
            Against::Syn => Referee::Syn,
            Against::M2 => {
                return Err(Failure::new("m2 judges only `-g macaulay2` or a .levels file"));
            }
        });
    }
    let plan = check.plan()?;
    let for_referees = (random as u64).saturating_mul(args.against.len() as u64);
    let inputs = plan.iter().fold(for_referees, |sum, pass| sum.saturating_add(pass.inputs));
    let reach = plan.iter().find_map(|pass| pass.max_tokens).unwrap_or(0);
    console.message(format!(
        "Checking {} inputs, with every string up to length {reach}.",
        thousands(inputs)
    ));
    let bar = progress_bar("Checking", inputs);
    Ok(check.run(|done| bar.inc(done))?)
}
