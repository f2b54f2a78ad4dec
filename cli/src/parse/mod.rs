//! `prec parse`: cuts the user's texts into inputs, and hands them to a reader in order.

mod apl;
mod bodies;
mod migration;
mod options;
mod printer;
mod reader;
mod recovery;

use migration::Migration;
use options::Options;
use prec_inputs::lines;
use prec_oracle::{Engine, Techniques};
use printer::Printer;
use rayon::prelude::*;
use reader::Reader;

use crate::args::ParseArgs;
use crate::console::{Console, Failure, Gathered, Sink, Status};
use crate::grammars::{self, Loaded};
use crate::input::Text;

/// The results of this many files wait in memory at once.
const FILES_AT_ONCE: usize = 64;

pub fn run(
    args: &ParseArgs,
    techniques: &Techniques,
    console: &mut Console,
) -> Result<(), Failure> {
    let (loaded, _) = grammars::load(&args.choice.grammar.grammar)?;
    let chosen = grammars::engines(&loaded, args.choice.engine.as_deref(), techniques)?;
    if args.trace && chosen == [Engine::Pest.name()] {
        return Err(Failure::new("pest has no trace; the techniques do"));
    }
    let args = &Options::new(args, &loaded)?;
    if let Some(warning) =
        args.migration.as_ref().and_then(Migration::warning).filter(|_| !args.quiet)
    {
        console.message(warning.to_owned());
    }
    match &loaded {
        Loaded::Shared(grammar) => {
            let engines = techniques.on(grammar);
            let parser = |&name| match engines.technique(name) {
                Some(technique) => (name, technique.parser()),
                None => (name, engines.parser(Engine::Pest)),
            };
            read_all(
                args,
                || Reader::Shared(&engines, chosen.iter().map(parser).collect()),
                console,
            )
        }
        Loaded::BundaGerth(table) => read_all(
            args,
            || Reader::BundaGerth(table, bunda_gerth::native::Parser::new(table)),
            console,
        ),
        Loaded::Apl => read_all(args, || Reader::Apl, console),
        Loaded::K(table) => {
            read_all(args, || Reader::K(table, k_precedence::native::Parser::new(table)), console)
        }
        Loaded::M2(table) => {
            read_all(args, || Reader::M2(table, m2_levels::native::Parser::new(table)), console)
        }
    }
}

fn read_all<'t>(
    args: &Options<'_>,
    new_reader: impl Fn() -> Reader<'t> + Sync + Send,
    console: &mut Console,
) -> Result<(), Failure> {
    let read = |text: Result<Text, Failure>, console: &mut Console| match text {
        Ok(Text { name, text }) if args.lines => {
            let each = |reader: &mut Reader<'t>, sink: &mut Gathered, first_line, line: &str| {
                let (migration, printed) = (args.line_migration(), sink.lines());
                if !migration.is_some_and(|migration| migration.is_only_comments(line)) {
                    reader.read(&mut Printer { args, name: &name, first_line, text: line, sink });
                }
                if migration.is_some() && !args.quiet && sink.lines() == printed {
                    sink.source_text(line);
                }
            };
            lines::in_parallel(&text, &new_reader, each, |gathered| console.replay(gathered))
        }
        text => {
            read_whole(args, text, &mut new_reader(), console);
            Ok(())
        }
    };
    let outcome = match &args.expr {
        Some(expr) => read(Text::of_argument(expr), console),
        None if args.lines || args.file.len() == 1 => {
            args.file.iter().try_for_each(|path| read(Text::of_input(path), console))
        }
        None => args.file.chunks(FILES_AT_ONCE).try_for_each(|paths| {
            let each = |reader: &mut Reader<'t>, path: &std::path::PathBuf| {
                let mut gathered = Gathered::default();
                read_whole(args, Text::of_input(path), reader, &mut gathered);
                gathered
            };
            let results: Vec<Gathered> = paths.par_iter().map_init(&new_reader, each).collect();
            results.into_iter().try_for_each(|gathered| console.replay(gathered))
        }),
    };
    // Nobody reads the results any more. That needs no message, but the inputs that are left may be invalid.
    if outcome.is_err() {
        console.raise(Status::Failure);
    }
    Ok(())
}

fn read_whole(
    args: &Options<'_>,
    text: Result<Text, Failure>,
    reader: &mut Reader<'_>,
    sink: &mut impl Sink,
) {
    match text {
        Ok(Text { name, text }) => {
            reader.read(&mut Printer { args, name: &name, first_line: 1, text: &text, sink })
        }
        Err(failure) => sink.fail(failure),
    }
}
