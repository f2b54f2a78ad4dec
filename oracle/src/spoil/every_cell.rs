//! Spoils every cell of every table in turn. The judges catch it, or no input can depend on that cell.
//!
//! A cell is about two neighbours, and what they are depends at most on the innermost hole. So an input that reaches it
//! can be cut down to an opening, two forms or the start of those, and an ending. [`inputs`] has all such.

use std::collections::HashMap;

use prec_syntax::engine::Hole;
use prec_syntax::{Grammar, Grid, Symbol, Trace};

use crate::{Check, Engine, Engines};
use prec_inputs::{Alphabet, Frontier};

fn inputs(grammar: &Grammar) -> Vec<String> {
    let (alphabet, atom) = (Alphabet::one_per_class(grammar), [Symbol::ATOM]);
    let (mut starts, mut openings) = (vec![Vec::new(), vec![Symbol::OPEN]], vec![Vec::new()]);
    for &form in grammar.forms().iter().filter(|form| alphabet.symbols.contains(&form.symbol)) {
        let mut tokens = Vec::new();
        for (index, stage) in grammar.stages_of(form).enumerate() {
            tokens.extend((index > 0 || form.has_left).then_some(Symbol::ATOM));
            tokens.push(stage.token);
            starts.push(tokens.clone());
            if stage.hole == Hole::Inner && stage.separator() != Symbol::NONE {
                openings.push(tokens.clone());
                starts.push([&tokens[..], &atom, &[stage.separator()]].concat());
            }
        }
    }
    starts.push(vec![Symbol::OPEN, Symbol::ATOM, Symbol::CLOSE]);
    let mut texts = Vec::new();
    for stem in
        openings.iter().flat_map(|opening| starts.iter().map(move |it| [&opening[..], it].concat()))
    {
        for stem in [stem.clone(), [&stem[..], &atom].concat()] {
            texts.extend([alphabet.text(&stem), alphabet.text(&stem) + " ¤"]);
            for &next in &alphabet.symbols {
                let (mut tokens, mut frontier) =
                    ([&stem[..], &[next]].concat(), Frontier::default());
                let is_well_formed =
                    tokens.iter().all(|&symbol| frontier.pass(grammar, symbol).is_some());
                while let Some(symbol) = frontier.way_out(grammar).filter(|_| is_well_formed) {
                    frontier.pass(grammar, symbol);
                    tokens.push(symbol);
                }
                texts.push(alphabet.text(&tokens));
            }
        }
    }
    texts
}

/// The inputs on which the engine looks at each cell. Bunda-Gerth looks at every two neighbours in its row.
fn reach<'a>(
    engines: &Engines,
    engine: Engine,
    grid: &Grid,
    inputs: &'a [String],
) -> HashMap<(usize, usize), Vec<&'a str>> {
    let (mut parser, mut trace, mut reach) =
        (engines.parser(engine), Trace::default(), HashMap::<_, Vec<_>>::new());
    let place =
        |piece: &prec_syntax::Piece| grid.rows.iter().position(|row| *row == piece.category);
    for input in inputs {
        parser.trace(input, &mut trace);
        for step in &trace.steps {
            let neighbours =
                step.pieces.windows(2).filter_map(|pair| place(&pair[0]).zip(place(&pair[1])));
            // A step that uses a strength has compared the precedence too.
            let precedence = step.cell.filter(|_| {
                engine == Engine::M2Levels && step.action.starts_with(char::is_numeric)
            });
            let own = step.cell.filter(|cell| engine != Engine::M2Levels || cell.1 < 2);
            for cell in neighbours.chain(own).chain(precedence.map(|cell| (cell.0, 2))) {
                reach.entry(cell).or_default().push(&**input);
            }
        }
    }
    reach
}

/// How many cells are caught, how many are out of reach, and how many only ever lead to the same error.
fn spoil_each(name: &str, engine: Engine) -> [usize; 3] {
    let mut engines = Engines::new(&Grammar::builtin(name).unwrap());
    let (grid, inputs) = (engines.grid(engine).unwrap(), inputs(engines.grammar()));
    let (reach, mut counts) = (reach(&engines, engine, &grid, &inputs), [0; 3]);
    for cell @ (row, column) in
        (0..grid.rows.len()).flat_map(|row| (0..grid.columns.len()).map(move |it| (row, it)))
    {
        let Some(witnesses) = reach.get(&cell) else {
            counts[1] += 1;
            continue;
        };
        match engine {
            Engine::BundaGerth => engines.bunda_gerth.get_mut().unwrap().spoil(row, column),
            Engine::KPrecedence => engines.k_precedence.get_mut().unwrap().spoil(row, column),
            _ => engines.m2_levels.get_mut().unwrap().spoil(row, column),
        }
        let is_caught = Check::new(&engines).disputes_any(witnesses);
        (engines.bunda_gerth, engines.k_precedence, engines.m2_levels) = Default::default();
        engines.bytes(engine);
        // A token that cannot follow an operand is an error there, whatever its precedence.
        let cannot_follow = |token: &str| {
            engines.grammar().symbol(token).is_none_or(|it| {
                engines.grammar().follows(it).is_none() && !engines.grammar().is_closer(it)
            })
        };
        let is_moot = engine == Engine::M2Levels
            && column == 2
            && grid.cells[row][2].split("  ").all(cannot_follow);
        assert!(
            is_caught || is_moot,
            "{engine} on {name}: {} by {}, {:?}",
            grid.rows[row],
            grid.columns[column],
            &witnesses[..witnesses.len().min(3)]
        );
        counts[if is_caught { 0 } else { 2 }] += 1;
    }
    counts
}

#[test]
fn every_spoiled_cell_is_caught_or_out_of_reach() {
    let counts = ["arith", "javascript"]
        .map(|name| std::array::from_fn::<_, 3, _>(|at| spoil_each(name, Engine::TECHNIQUES[at])));
    // The manual has these.
    assert_eq!(
        counts,
        [[[27, 54, 0], [88, 8, 0], [12, 10, 2]], [[316, 1205, 0], [932, 58, 0], [38, 22, 3]]]
    );
}
