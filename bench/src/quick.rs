//! What `prec report` measures, for any grammar. The whole command has a minute.

use std::collections::HashSet;
use std::io;
use std::path::Path;
use std::time::Duration;

use prec_oracle::{Engine, Engines, Lowered, Verdict, guard};
use prec_syntax::{Event, Operator};

use crate::fitness::{abstentions, narrow};
use crate::workloads::{Style, Workload, Writer};
use crate::{
    Cost, Effort, GIVEN, Group, Measurements, Narrowed, Skipped, TableSize, Timer, arith,
    batch_parser,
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
    let mut timer = Timer::new(folder, EFFORT);
    let measured = &mut timer.measured;
    let all_short = Writer::new(grammar, Style::USUAL).short("short", SHORT_INPUTS);
    let short = narrow(&all_short, engines, measured);
    let lost = lost_operators(&all_short, &short, engines, measured);
    let writer = || Writer::without(grammar, Style::USUAL, &lost);
    let share = if is_arith {
        COMPILED_SHARE
    } else {
        INTERPRETED_SHARE * grammar.symbols().len().div_ceil(10)
    };
    let sample = short.inputs[..short.inputs.len().div_ceil(share)].to_vec();
    let smaller =
        [Workload::of("short", sample, grammar), writer().long("long", LONG_BYTES / share)];
    let (full, sizes) = ([short, writer().long("long", LONG_BYTES)], growth(writer(), 1_000_000));
    let given =
        given.map(|inputs| narrow(&Workload::of(GIVEN, inputs, grammar), engines, measured));

    let is_full = |workload: &&Workload| workload.tokens >= LEAST_TOKENS;
    let faults = faults(engines, full.iter().chain(&sizes).filter(is_full).chain(&given));
    guard::stop();
    let is_sound =
        |technique: &&Lowered| faults.iter().all(|fault| fault.parser != technique.name());
    let sound = || engines.techniques().iter().filter(is_sound);
    let mut groups = Vec::new();
    if let Some(given) = &given {
        let mut group = Group::default();
        if given.inputs.is_empty() {
            group.skip(given, "every parser", "no line of the file is valid");
        } else {
            sound().for_each(|it| group.technique(given, it, engines));
            group.lexer(given, engines);
        }
        groups.push(group);
    }
    for (workload, smaller) in full.iter().zip(&smaller) {
        let mut group = Group::default();
        if workload.tokens < LEAST_TOKENS {
            group.skip(workload, "every parser", "no valid input of its size was found");
            groups.push(group);
            continue;
        }
        sound().for_each(|it| group.technique(workload, it, engines));
        if is_arith {
            group.baseline(workload, engines);
            group.parser(
                smaller,
                Engine::Pest.name(),
                || arith::batch_parser(arith::pest),
                engines,
            );
        } else if let Verdict::Abstained(class) =
            engines.parser(Engine::Pest).parse(&smaller.inputs[0])
        {
            group.skip(smaller, Engine::Pest.name(), &format!("it abstains on {class}"));
        } else {
            group.parser(
                smaller,
                Engine::Pest.name(),
                || batch_parser(engines.parser(Engine::Pest)),
                engines,
            );
        }
        group.lexer(workload, engines);
        groups.push(group);
    }
    let mut group = Group::default();
    for workload in sizes.iter().filter(is_full) {
        sound().filter(|it| !it.is_classic()).for_each(|it| group.technique(workload, it, engines));
    }
    groups.push(group);

    let (mut done, total) = (0.., EFFORT.rounds * groups.iter().map(Group::size).sum::<usize>());
    timer.measured.machine.lexer = Some(grammar.lexicon().form().to_owned());
    for group in groups {
        timer.run(group, |next| progress(done.next().unwrap_or(total), total, next))?;
    }
    full.iter().for_each(|workload| costs(engines, sound(), workload, &mut timer.measured));
    table_sizes(name, engines, &mut timer.measured);
    timer.measured.skipped.extend(faults);
    Ok(timer.measured)
}

/// A long input cannot be narrowed. So it is written without the operators that narrowing took out of the short ones.
fn lost_operators(
    all: &Workload,
    common: &Workload,
    engines: &Engines,
    measured: &mut Measurements,
) -> Vec<Operator> {
    let Some(abstainers) = measured.narrowed.last().map(|it| it.abstainers.clone()) else {
        return Vec::new();
    };
    let (grammar, mut parser) = (engines.grammar(), engines.parser(Engine::M2Levels));
    let [before, after] = [all, common].map(|workload| {
        let mut used = HashSet::new();
        for input in &workload.inputs {
            let Verdict::Tree(tree) = parser.parse(input) else { continue };
            let nodes = tree
                .walk()
                .filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None });
            used.extend(nodes.filter_map(|node| grammar.labelled(node.label())));
        }
        used
    });
    let lost: Vec<Operator> = grammar
        .forms()
        .iter()
        .copied()
        .filter(|it| before.contains(it) && !after.contains(it))
        .collect();
    if !lost.is_empty() {
        let without = lost.iter().map(|lost| grammar.describe(|it| it == lost)).collect();
        measured.narrowed.push(Narrowed {
            workload: "long".to_owned(),
            inputs: 1,
            of: 1,
            abstainers,
            without,
        });
    }
    lost
}

/// Each technique's first fault, which keeps it from all workloads.
fn faults<'a>(
    engines: &Engines,
    workloads: impl Iterator<Item = &'a Workload> + Clone,
) -> Vec<Skipped> {
    let first =
        |technique| workloads.clone().find_map(|it| abstentions(technique, it, engines).err());
    engines.techniques().iter().filter_map(first).collect()
}

/// Inputs of 100 tokens, of 1,000 and so on. There are many of the small ones, or the processor would
/// learn them by heart.
pub fn growth(mut writer: Writer, most: usize) -> Vec<Workload> {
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
        let cells = technique.grid().map(|grid| (grid.rows.len() * grid.columns.len()) as u64);
        measured.tables.extend(technique.bytes().map(|bytes| TableSize {
            cells,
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
