//! What `prec report` measures, for any grammar, in about twenty seconds.

use std::io;
use std::path::Path;
use std::time::Duration;

use prec_oracle::{Engine, Engines};
use prec_syntax::Grammar;

use crate::workloads::{Style, Workload, Writer};
use crate::{Cost, Effort, Heat, Measurements, TableSize, Timer, arith, engine};

const EFFORT: Effort = Effort { rounds: 9, time: Duration::from_millis(25) };
const SHORT_INPUTS: usize = 20_000;
const LONG_BYTES: usize = 1 << 20;
/// In a grammar whose operators keep running into each other, a workload can come out this small.
const LEAST_TOKENS: u64 = 100;
/// Ten runs of pest on a whole workload would take up most of the time.
const COMPILED_SHARE: usize = 8;
/// `pest_vm` interprets its rules, and tries a grammar's operators one by one. It gets workloads that
/// are smaller by this much for each ten tokens of the grammar.
const INTERPRETED_SHARE: usize = 30;

/// `progress` is told how many timings are done, of how many, and which is next.
pub fn quick(
    name: &str,
    grammar: &Grammar,
    folder: &Path,
    mut progress: impl FnMut(usize, usize, &str),
) -> io::Result<Measurements> {
    let (engines, is_arith) = (Engines::new(grammar), arith::is_arith(grammar));
    let workloads = |share: usize| {
        let mut writer = Writer::new(grammar, Style::USUAL);
        [
            writer.short("short", SHORT_INPUTS.div_ceil(share)),
            writer.long("long", LONG_BYTES / share),
        ]
    };
    let share = if is_arith {
        COMPILED_SHARE
    } else {
        INTERPRETED_SHARE * grammar.symbols().len().div_ceil(10)
    };
    let (full, smaller) = (workloads(1), workloads(share));
    let sizes = growth(grammar, 1_000_000);
    let mut heats = Vec::new();
    for (workload, smaller) in full.iter().zip(&smaller) {
        let mut heat = Heat::default();
        if workload.tokens < LEAST_TOKENS {
            heat.skip(workload, "every parser", "no valid input of its size was found");
            heats.push(heat);
            continue;
        }
        heat.techniques(workload, &engines);
        if is_arith {
            heat.baseline(workload, &engines);
            heat.parser(smaller, Engine::Pest.name(), || arith::contestant(arith::pest), &engines);
        } else if let prec_oracle::Verdict::Abstained(class) =
            engines.parser(Engine::Pest).parse(&smaller.inputs[0])
        {
            heat.skip(smaller, Engine::Pest.name(), &format!("it abstains on {class}"));
        } else {
            heat.parser(smaller, Engine::Pest.name(), || engine(&engines, Engine::Pest), &engines);
        }
        heat.lexer(workload, &engines);
        heats.push(heat);
    }
    heats.push(Heat::default());
    let is_full = |workload: &&Workload| workload.tokens >= LEAST_TOKENS;
    sizes.iter().filter(is_full).for_each(|workload| heats[2].techniques(workload, &engines));

    let (mut done, total) = (0.., EFFORT.rounds * heats.iter().map(Heat::size).sum::<usize>());
    let mut timer = Timer::new(folder, EFFORT);
    timer.measured.machine.lexer = Some(grammar.lexicon().form().to_owned());
    for heat in heats {
        timer.run(heat, |next| progress(done.next().unwrap_or(total), total, next))?;
    }
    full.iter().for_each(|workload| costs(&engines, workload, &mut timer.measured));
    table_sizes(name, &engines, &mut timer.measured);
    Ok(timer.measured)
}

/// Inputs of 100 tokens, of 1,000 and so on. There are many of the small ones, or the processor would
/// learn them by heart.
pub fn growth(grammar: &Grammar, most: usize) -> Vec<Workload> {
    let mut writer = Writer::new(grammar, Style::USUAL);
    let sizes = (2..).map(|power| 10_usize.pow(power)).take_while(|&tokens| tokens <= most);
    sizes
        .map(|tokens| {
            writer.sized(&format!("growth-{tokens}"), tokens, most.min(200_000).div_ceil(tokens))
        })
        .collect()
}

/// Adds the size of each technique's table.
pub fn table_sizes(grammar: &str, engines: &Engines, measured: &mut Measurements) {
    for &technique in Engine::TECHNIQUES {
        let (parser, bytes) =
            (technique.name().to_owned(), engines.bytes(technique).unwrap_or(0) as u64);
        measured.tables.push(TableSize { grammar: grammar.to_owned(), parser, bytes });
    }
}

/// Adds each technique's counts over `workload`.
pub fn costs(engines: &Engines, workload: &Workload, measured: &mut Measurements) {
    for &technique in Engine::TECHNIQUES {
        let mut parser = engines.parser(technique);
        let counts: Vec<_> =
            workload.inputs.iter().filter_map(|input| parser.count(input)).collect();
        let lengths =
            workload.inputs.iter().map(|input| engines.grammar().tokens(input).count() as u64);
        measured.costs.push(Cost {
            workload: workload.name.clone(),
            parser: technique.name().to_owned(),
            tokens: workload.tokens,
            longest: lengths.max().unwrap_or(0),
            lookups: counts.iter().map(|counts| counts.lookups).sum(),
            pushes: counts.iter().map(|counts| counts.pushes).sum(),
            depth: counts.iter().map(|counts| counts.depth).max().unwrap_or(0),
            bytes: counts.iter().map(|counts| counts.bytes).max().unwrap_or(0),
        });
    }
}
