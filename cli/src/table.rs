//! `prec table`.

use prec_oracle::Engines;

use crate::args::Choice;
use crate::console::{Console, Failure, Sink};
use crate::grammars::{self, Loaded};

pub fn run(args: &Choice, console: &mut Console) -> Result<(), Failure> {
    let (loaded, _) = grammars::load(&args.grammar.grammar)?;
    let chosen = loaded.engines(args.engine)?;
    match loaded {
        Loaded::BundaGerth(table) => console.line(table.grid()),
        Loaded::Apl => console.line(bunda_gerth::apl::table().grid()),
        Loaded::K(table) => console.line(table.grid()),
        Loaded::M2(table) => console.line(table.grid()),
        Loaded::Shared(grammar) => {
            let engines = Engines::new(&grammar);
            for (index, &engine) in chosen.iter().enumerate() {
                if chosen.len() > 1 {
                    console.line(format_args!("{}{engine}", if index > 0 { "\n" } else { "" }));
                }
                match engines.grid(engine) {
                    Some(grid) => console.line(grid),
                    None => console.line(engines.pest_rules().trim_end()),
                }
            }
        }
    }
    Ok(())
}
