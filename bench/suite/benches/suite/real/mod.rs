//! Real expressions, beside a production parser of each language.

mod languages;

use std::collections::HashSet;
use std::hint::black_box;
use std::process::Command;
use std::sync::OnceLock;

use fastrand::Rng;
use languages::{LANGUAGES, Language};
use prec_bench::workloads::Workload;
use prec_bench::{Group, batch_parser};
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::Grammar;

use crate::Suite;

const MOST_INPUTS: usize = 50_000;
/// With this variable set, the suite's program is `prec`.
pub const AS_PREC: &str = "PREC_SUITE_AS_PREC";
/// A file has each input this often, so that starting the command is a small part of its time.
const COPIES: usize = 20;

pub struct RealCode {
    language: &'static Language,
    pub grammar_name: &'static str,
    pub workload: Workload,
}

impl RealCode {
    fn engines(&self) -> Engines {
        Engines::new(&Grammar::builtin(self.grammar_name).expect("it is built in"))
    }
}

/// The workload of each language whose source is on this machine. The others are noted as skipped.
fn real_code(suite: &mut Suite) -> &'static [RealCode] {
    static ALL: OnceLock<Vec<RealCode>> = OnceLock::new();
    ALL.get_or_init(|| gather(suite))
}

fn gather(suite: &mut Suite) -> Vec<RealCode> {
    let mut all = Vec::new();
    for language in &LANGUAGES {
        let workload = Workload::counted(&format!("real-{}", language.grammar), 0, "token");
        let mut code = RealCode { language, grammar_name: language.grammar, workload };
        let mut group = Group::default();
        if let Some(source) = (language.source)() {
            let engines = code.engines();
            let inputs = pick(language, source.files, &engines, suite.size(MOST_INPUTS));
            code.workload = Workload::of(&code.workload.name, inputs, engines.grammar());
            suite.note_version(&code.workload.name, &source.version);
        }
        if code.workload.inputs.is_empty() {
            group.skip(&code.workload, "every parser", language.if_missing);
            suite.run(group);
        } else {
            all.push(code);
        }
    }
    all
}

/// Distinct expressions of one line and 5 to 60 tokens, which both sides accept, shuffled.
fn pick(
    language: &Language,
    mut files: Vec<std::path::PathBuf>,
    engines: &Engines,
    most: usize,
) -> Vec<String> {
    let (mut random, mut seen, mut inputs) = (Rng::with_seed(1), HashSet::new(), Vec::new());
    let (mut parser, mut peer_accepts) = (engines.parser(Engine::M2Levels), (language.parser)());
    random.shuffle(&mut files);
    for source in files.iter().filter_map(|path| std::fs::read_to_string(path).ok()) {
        for text in (language.expressions)(&source) {
            if !text.contains(['\n', '\r'])
                && (5..=60).contains(&engines.grammar().tokens(text).count())
                && matches!(parser.parse(text), Verdict::Tree(_))
                && seen.insert(text.to_owned())
                && peer_accepts(text)
            {
                inputs.push(text.to_owned());
            }
        }
        if inputs.len() >= most {
            break;
        }
    }
    random.shuffle(&mut inputs);
    // The copies lie side by side in memory, as the lines of a file would.
    inputs.iter().take(most).map(|input| input.as_str().to_owned()).collect()
}

pub(crate) fn beside_peers(suite: &mut Suite) {
    for code in real_code(suite) {
        let (engines, workload) = (code.engines(), &code.workload);
        let (mut group, mut accepts) = (Group::default(), (code.language.parser)());
        group.techniques(workload, &engines);
        group.add(workload, code.language.peer, move || {
            workload.inputs.iter().for_each(|input| _ = black_box(accepts(black_box(input))));
        });
        group.lexer(workload, &engines);
        group.public_tokens(workload, &engines);
        suite.run_closely(group);
    }
}

pub(crate) fn instructions(suite: &mut Suite) {
    // Loading a real grammar takes seconds under valgrind, and shows a test nothing more.
    let code = if suite.is_test { &[] } else { real_code(suite) };
    let workloads: Vec<_> = code.iter().map(|code| (code.grammar_name, &code.workload)).collect();
    prec_bench::suite::instructions::count(suite, &workloads);
}

/// `prec parse --lines` on one thread, from its start to its exit, beside the parse alone.
pub(crate) fn command(suite: &mut Suite) {
    let folder = tempfile::tempdir().expect("a scratch folder");
    for code in real_code(suite) {
        let (engines, file) = (code.engines(), folder.path().join(code.grammar_name));
        let inputs = &code.workload.inputs;
        std::fs::write(&file, (inputs.join("\n") + "\n").repeat(COPIES)).expect("it is writable");
        let name = format!("lines-{}", code.grammar_name);
        let workload = Workload::counted(&name, code.workload.tokens * COPIES as u64, "token");

        let mut group = Group::default();
        let mut parse = batch_parser(engines.parser(Engine::M2Levels));
        group.add(&workload, "parse alone", move || {
            (0..COPIES).for_each(|_| parse(black_box(inputs), &mut |tree| _ = black_box(tree)));
        });
        let mut prec = Command::new(std::env::current_exe().expect("the suite has a path"));
        prec.args(["parse", "-e", "m2-levels", "--lines", "--quiet", "-g", code.grammar_name]);
        prec.arg("--file").arg(file).env(AS_PREC, "1").env("RAYON_NUM_THREADS", "1");
        group
            .add(&workload, "command", move || assert!(prec.status().is_ok_and(|it| it.success())));
        suite.run_briefly(group);
    }
}
