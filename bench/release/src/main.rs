//! Today's time over an earlier commit's, for each engine on `short`, `long` and `invalid`.

use std::hint::black_box;
use std::time::Instant;

use prec_bench::workloads::{Style, Writer};

const ROUNDS: usize = 201;
const GRAMMAR: &str = include_str!("../../../syntax/grammars/arith.toml");

/// Gives the seconds that a new parser takes for the inputs, once it is warm.
type Timer<'a> = Box<dyn Fn() -> f64 + 'a>;

/// The two versions share no trait, so each gets its own copy of this.
macro_rules! timer {
    ($engine:ident, $inputs:expr) => {{
        let grammar = $engine::Grammar::from_toml(GRAMMAR).expect("`arith` loads");
        let table = $engine::Table::lower(&grammar);
        let trees: Vec<Option<String>> = {
            let mut parser = $engine::Parser::new(&table);
            $inputs.iter().map(|it| parser.parse(it).ok().map(|it| it.to_string())).collect()
        };
        let timer: Timer = Box::new(move || {
            let mut parser = $engine::Parser::new(&table);
            let mut pass = || $inputs.iter().for_each(|it| _ = black_box(parser.parse(it)));
            pass();
            let start = Instant::now();
            pass();
            start.elapsed().as_secs_f64()
        });
        (timer, trees)
    }};
}

/// The quartiles of the rounds' ratios. Who goes first alternates, so that drift favours neither.
fn ratios(today: &Timer, earlier: &Timer) -> [f64; 3] {
    let round = |round: usize| {
        if round.is_multiple_of(2) { today() / earlier() } else { earlier().recip() * today() }
    };
    let mut ratios: Vec<f64> = (0..ROUNDS).map(round).collect();
    ratios.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| ratios[ROUNDS * quarter / 4])
}

fn main() {
    let writer = || Writer::new(&m2_levels::Grammar::from_toml(GRAMMAR).unwrap(), Style::USUAL);
    println!("Today's time over the earlier one: the median of {ROUNDS} rounds, and the quartiles");
    let (short, long) = (writer().short("short", 100_000), writer().long("long", 1 << 20));
    for workload in [short, long, writer().invalid("invalid", 20_000)] {
        let inputs = &workload.inputs;
        for (name, (today, trees), (earlier, earlier_trees)) in [
            ("bunda-gerth", timer!(bunda_gerth, inputs), timer!(earlier_bunda_gerth, inputs)),
            ("k-precedence", timer!(k_precedence, inputs), timer!(earlier_k_precedence, inputs)),
            ("m2-levels", timer!(m2_levels, inputs), timer!(earlier_m2_levels, inputs)),
        ] {
            let is_valid = workload.name != "invalid";
            assert!(trees.iter().all(|it| it.is_some() == is_valid), "{name} misjudges an input");
            assert!(trees == earlier_trees, "{name} gives other trees than it did");
            let [low, median, high] = ratios(&today, &earlier);
            println!("{:7} {name:13} {median:.3}  ({low:.3} to {high:.3})", workload.name);
        }
    }
}
