//! Mutates every cell that an input is known to reach, one at a time. The judges must catch each.

use std::collections::HashMap;

use prec_inputs::{Alphabet, Frontier};
use prec_syntax::engine::Hole;
use prec_syntax::technique::Technique;
use prec_syntax::{Grammar, Grid, Symbol, Trace};

use crate::generate::{Style, mixed, sample};
use crate::{Check, Engine, Engines, Verdict};

/// Changes one cell of a table.
type Mutate<Table> = fn(&mut Table, usize, usize);

const RANDOM: usize = 10_000;

/// Every form or the start of one, in every kind of hole, with every token after it.
fn neighbours(grammar: &Grammar) -> Vec<String> {
    let (alphabet, atom) = (Alphabet::one_per_class(grammar), [Symbol::ATOM]);
    let (mut starts, mut openings) = (vec![Vec::new(), vec![Symbol::OPEN]], vec![Vec::new()]);
    for &form in grammar.forms().iter().filter(|form| alphabet.symbols.contains(&form.symbol)) {
        let mut tokens = Vec::new();
        for (index, state) in grammar.states_of(form).enumerate() {
            tokens.extend((index > 0 || form.has_left).then_some(Symbol::ATOM));
            tokens.push(state.token);
            starts.push(tokens.clone());
            if state.hole == Hole::Inner && state.separator() != Symbol::NONE {
                openings.push(tokens.clone());
                starts.push([&tokens[..], &atom, &[state.separator()]].concat());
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

/// Every run of three operators. Two Bunda-Gerth pieces may be neighbours only once each has taken an operand, as the
/// tails `?? a` and `|| a` are in `a ?? a || a || a`.
fn triples(grammar: &Grammar) -> Vec<String> {
    let alphabet = Alphabet::one_per_class(grammar);
    let forms = grammar.forms().iter().filter(|form| alphabet.symbols.contains(&form.symbol));
    // Each run, and whether it ends with an operand.
    let mut runs = vec![(Vec::new(), false)];
    for _ in 0..3 {
        let longer = |(run, has_operand): &(Vec<Symbol>, bool)| {
            let (run, has_operand) = (run.clone(), *has_operand);
            forms.clone().filter(move |form| form.has_left || !has_operand).map(move |&form| {
                let mut run = run.clone();
                run.extend((form.has_left && !has_operand).then_some(Symbol::ATOM));
                run.extend(
                    grammar.path(form).iter().flat_map(|&token| [Symbol::ATOM, token]).skip(1),
                );
                (run, !form.has_right)
            })
        };
        runs = runs.iter().flat_map(longer).collect();
    }
    let text = |(mut run, has_operand): (Vec<Symbol>, bool)| {
        run.extend((!has_operand).then_some(Symbol::ATOM));
        alphabet.text(&run)
    };
    runs.into_iter().map(text).collect()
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

/// How many cells are caught, how many no input reaches, and how many only ever lead to the same error.
fn mutate_each<T: Technique>(
    grammar: &Grammar,
    inputs: &[String],
    engine: Engine,
    (technique, mutate): (&'static T, Mutate<T::Table>),
) -> [usize; 3] {
    let mut engines = Engines::new(grammar);
    let grid = engines.grid(engine).unwrap();
    let (reach, mut counts) = (reach(&engines, engine, &grid, inputs), [0; 3]);
    for cell @ (row, column) in
        (0..grid.rows.len()).flat_map(|row| (0..grid.columns.len()).map(move |it| (row, it)))
    {
        let Some(witnesses) = reach.get(&cell) else {
            counts[1] += 1;
            continue;
        };
        let mut table = technique.lower(grammar);
        mutate(&mut table, row, column);
        engines
            .techniques_mut()
            .find(|it| it.name() == engine.name())
            .unwrap()
            .set_table(technique, table);
        let is_caught = Check::new(&engines).disputes_any(witnesses);
        // In `a ?? b || c || d`, two tails meet only after the error that the input has anyway.
        let sound = Engines::new(grammar);
        let is_invalid =
            |input: &&str| matches!(sound.parser(engine).parse(input), Verdict::Rejected(_));
        let is_moot = !is_caught && witnesses.iter().all(is_invalid);
        assert!(
            is_caught || is_moot,
            "{engine}: {} by {}, {:?}",
            grid.rows[row],
            grid.columns[column],
            &witnesses[..witnesses.len().min(3)]
        );
        counts[if is_caught { 0 } else { 2 }] += 1;
    }
    counts
}

#[test]
#[ignore = "takes a while"]
fn every_mutated_cell_that_is_reached_is_caught() {
    let counts = ["arith", "javascript"].map(|name| {
        let grammar = &Grammar::builtin(name).unwrap();
        let random = sample(mixed(grammar, Style::Plain), 1, 0).take(RANDOM).collect();
        let inputs = &[neighbours(grammar), triples(grammar), random].concat();
        [
            mutate_each(
                grammar,
                inputs,
                Engine::BundaGerth,
                (&bunda_gerth::BundaGerth, bunda_gerth::Table::mutate_cell),
            ),
            mutate_each(
                grammar,
                inputs,
                Engine::KPrecedence,
                (&k_precedence::KPrecedence, k_precedence::Table::mutate_cell),
            ),
            mutate_each(
                grammar,
                inputs,
                Engine::M2Levels,
                (&m2_levels::M2Levels, m2_levels::Table::mutate_cell),
            ),
        ]
    });
    // The manual has these.
    assert_eq!(
        counts,
        [[[27, 45, 9], [88, 8, 0], [12, 10, 2]], [[316, 1003, 202], [932, 58, 0], [38, 22, 3]]]
    );
}
