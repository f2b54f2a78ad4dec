//! `prec table`.

mod json;
mod markdown;

use prec_oracle::{Engine, Techniques};
use prec_syntax::Grid;

use crate::args::{TableArgs, TableFormat};
use crate::console::{Console, Failure, Sink};
use crate::grammars::{self, Loaded};

pub fn run(
    args: &TableArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    let (loaded, _) = grammars::load(&args.choice.grammar.grammar)?;
    let chosen = grammars::engines(&loaded, args.choice.engine.as_deref(), techniques)?;
    let grammar = if let Loaded::Shared(grammar) = &loaded { Some(grammar) } else { None };
    let engines = grammar.map(|grammar| techniques.on(grammar));
    let grid = |engine: &str| match &loaded {
        Loaded::BundaGerth(table) => Some(table.grid()),
        Loaded::Apl => Some(bunda_gerth::apl::table().grid()),
        Loaded::K(table) => Some(table.grid()),
        Loaded::M2(table) => Some(table.grid()),
        Loaded::Shared(_) => engines.as_ref()?.technique(engine)?.grid(),
    };
    let grids = || -> Result<Vec<(&str, Grid)>, Failure> {
        let grids: Vec<_> = chosen.iter().filter_map(|&it| Some((it, grid(it)?))).collect();
        match chosen[0] {
            _ if !grids.is_empty() => Ok(grids),
            "pest" => {
                Err(Failure::new("pest has a PEG and no table, so it has only the text format"))
            }
            other => Err(Failure::new(format_args!("{other} does not show its table"))),
        }
    };
    match (args.format, grammar) {
        (TableFormat::Json, _) => console.line(json::tables(grammar, &grids()?)),
        (TableFormat::Markdown, Some(grammar)) if args.choice.engine.is_none() => {
            console.line(markdown::precedence(grammar));
        }
        (TableFormat::Markdown, _) => {
            grids()?.iter().for_each(|it| console.line(markdown::grid(&it.1)))
        }
        (TableFormat::Text, _) => {
            for (index, &engine) in chosen.iter().enumerate() {
                if chosen.len() > 1 {
                    console.line(format_args!("{}{engine}", if index > 0 { "\n" } else { "" }));
                }
                match (grid(engine), &engines) {
                    (Some(grid), _) if engine == Engine::KPrecedence.name() => {
                        console.line(format_args!("{grid}\n\n{}", k_precedence::Floyd::of(&grid)));
                    }
                    (Some(grid), _) => console.line(grid),
                    (None, Some(engines)) if engine == Engine::Pest.name() => {
                        console.line(engines.pest_rules().trim_end());
                    }
                    (None, _) => console.line("It does not show its table."),
                }
            }
        }
    }
    Ok(())
}
