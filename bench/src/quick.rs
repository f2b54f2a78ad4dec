//! What `prec report` measures, for any grammar, in about twenty seconds.

use std::io;
use std::path::Path;
use std::time::Duration;

use prec_oracle::{Engine, Engines, Lowered};
use prec_syntax::Grammar;

use crate::fitness::objection;
use crate::workloads::{Style, Workload, Writer};
use crate::{
    Cost, Effort, GIVEN, Heat, Measurements, Skipped, TableSize, Timer, arith, contestant,
};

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

/// `given` has the user's own valid inputs, if any. `progress` is told how many timings are done, of how many, and
/// which is next.
pub fn quick(
    name: &str,
    engines: &Engines,
    given: Option<Vec<String>>,
    folder: &Path,
    mut progress: impl FnMut(usize, usize, &str),
) -> io::Result<Measurements> {
    let (grammar, is_arith) = (engines.grammar(), arith::is_arith(engines.grammar()));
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
    let is_full = |workload: &&Workload| workload.tokens >= LEAST_TOKENS;
    let given = given.map(|inputs| Workload::of(GIVEN, inputs, grammar));
    let skipped = objections(engines, full.iter().chain(&sizes).filter(is_full).chain(&given));
    let fit_for = |workload: &Workload| -> Vec<&Lowered> {
        let bars = |it: &Skipped, technique: &Lowered| {
            it.parser == technique.name() && (it.is_fault || it.workload == workload.name)
        };
        let techniques = engines.techniques().iter();
        techniques.filter(|technique| !skipped.iter().any(|it| bars(it, technique))).collect()
    };
    let mut heats = Vec::new();
    if let Some(given) = &given {
        let mut heat = Heat::default();
        if given.inputs.is_empty() {
            heat.skip(given, "every parser", "no line of the file is valid");
        } else {
            fit_for(given).into_iter().for_each(|it| heat.technique(given, it, engines));
            heat.lexer(given, engines);
        }
        heats.push(heat);
    }
    for (workload, smaller) in full.iter().zip(&smaller) {
        let mut heat = Heat::default();
        if workload.tokens < LEAST_TOKENS {
            heat.skip(workload, "every parser", "no valid input of its size was found");
            heats.push(heat);
            continue;
        }
        fit_for(workload).into_iter().for_each(|it| heat.technique(workload, it, engines));
        if is_arith {
            heat.baseline(workload, engines);
            heat.parser(smaller, Engine::Pest.name(), || arith::contestant(arith::pest), engines);
        } else if let prec_oracle::Verdict::Abstained(class) =
            engines.parser(Engine::Pest).parse(&smaller.inputs[0])
        {
            heat.skip(smaller, Engine::Pest.name(), &format!("it abstains on {class}"));
        } else {
            heat.parser(
                smaller,
                Engine::Pest.name(),
                || contestant(engines.parser(Engine::Pest)),
                engines,
            );
        }
        heat.lexer(workload, engines);
        heats.push(heat);
    }
    let mut heat = Heat::default();
    for workload in sizes.iter().filter(is_full) {
        fit_for(workload).into_iter().for_each(|it| heat.technique(workload, it, engines));
    }
    heats.push(heat);

    let (mut done, total) = (0.., EFFORT.rounds * heats.iter().map(Heat::size).sum::<usize>());
    let mut timer = Timer::new(folder, EFFORT);
    timer.measured.machine.lexer = Some(grammar.lexicon().form().to_owned());
    for heat in heats {
        timer.run(heat, |next| progress(done.next().unwrap_or(total), total, next))?;
    }
    full.iter()
        .for_each(|workload| costs(engines, fit_for(workload), workload, &mut timer.measured));
    table_sizes(name, engines, &mut timer.measured);
    timer.measured.skipped.extend(skipped);
    Ok(timer.measured)
}

/// A fault on one workload keeps a technique from all, so it is then that technique's only objection.
fn objections<'a>(
    engines: &Engines,
    workloads: impl Iterator<Item = &'a Workload> + Clone,
) -> Vec<Skipped> {
    let against = |technique| {
        let all: Vec<Skipped> =
            workloads.clone().filter_map(|it| objection(technique, it, engines)).collect();
        all.iter().find(|it| it.is_fault).map(|fault| vec![fault.clone()]).unwrap_or(all)
    };
    engines.techniques().iter().flat_map(against).collect()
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
    for technique in engines.techniques() {
        measured.tables.extend(technique.bytes().map(|bytes| TableSize {
            grammar: grammar.to_owned(),
            parser: technique.name().to_owned(),
            bytes: bytes as u64,
        }));
    }
}

/// Adds the counts over `workload` of those `techniques` that keep any.
pub fn costs<'a>(
    engines: &Engines,
    techniques: impl IntoIterator<Item = &'a Lowered>,
    workload: &Workload,
    measured: &mut Measurements,
) {
    for technique in techniques {
        let mut parser = technique.parser();
        let counts: Option<Vec<_>> =
            workload.inputs.iter().map(|input| parser.count(input)).collect();
        let Some(counts) = counts else { continue };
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
