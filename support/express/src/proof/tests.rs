//! A model that allowed less than its notation would prove what is false. So each must allow whatever real tables do.

use fastrand::Rng;
use prec_syntax::Grammar;
use prec_syntax::technique::NativeTable;

use super::*;
use crate::input::Written;
use crate::{Notation, bunda_gerth, k_precedence, m2_levels};

/// Two signs and two words. Only its tokens matter.
const TOKENS: &str = "level = [{ infix = ['+', '?', 'if', 'of'] }]";
const NAMES: [&str; 4] = ["+", "?", "if", "of"];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Each random table that loads groups the strings that it accepts in some way, and the model must find that possible.
fn allows_random_tables<M: Model>(
    engine: &str,
    file: fn(&mut Rng) -> String,
    model: impl Fn() -> M,
) {
    let reference = Reference::new(&Grammar::from_toml(TOKENS).unwrap());
    let (mut random, mut tried) = (Rng::with_seed(1), 0);
    for _ in 0..100_000 {
        let Ok(table) = Notation::of_engine(engine).unwrap().load(&file(&mut random)) else {
            continue;
        };
        let inputs = accepted(&table, &reference, &mut random);
        if inputs.len() > 5 {
            let mut formula = Formula::new(model(), &Budget::new(u64::MAX));
            let runs: Vec<Live> =
                inputs.iter().map(|it| formula.add(it).unwrap().expect(&table.text)).collect();
            assert_eq!(formula.conflict(&runs).unwrap(), None, "{}\n{inputs:?}", table.text);
            tried += 1;
        }
        if tried == 40 {
            return;
        }
    }
    panic!("only {tried} tables accepted enough");
}

/// Short strings with all of the table's nodes for operations.
fn accepted(table: &NativeTable, reference: &Reference, random: &mut Rng) -> Vec<Input> {
    let mut alphabet: Vec<Symbol> =
        NAMES.iter().filter_map(|it| reference.grammar.symbol(it)).collect();
    alphabet.extend([Symbol::ATOM; 3]);
    let (mut inputs, mut written) = (Vec::<Input>::new(), Written::default());
    for _ in 0..300 {
        let symbols: Vec<Symbol> =
            (0..random.usize(2..6)).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
        written.write(&symbols, &["a".to_owned()], |symbol| reference.grammar.spelling(symbol));
        if let Some(spans) =
            table.run(&written.text).filter(|_| inputs.iter().all(|it| it.symbols != symbols))
        {
            let mut operations: Vec<_> = spans
                .iter()
                .map(|&it| written.tokens_in(it))
                .map(|it| (it.start, it.end))
                .collect();
            operations.retain(|it| it.1 > it.0 + 1);
            operations.sort_unstable();
            operations.dedup();
            inputs.push(Input::without_groups(symbols, operations));
        }
    }
    inputs.truncate(20);
    inputs.sort_by_key(|input| input.symbols.len());
    inputs
}

#[test]
fn the_model_of_bunda_gerth_allows_what_real_tables_do() {
    let file = |random: &mut Rng| {
        let (categories, mut sections) = (["A", "B", "C"], vec![String::new(); 3]);
        let mut text = "A <name>\nB if\nC of\n".to_owned();
        text += pick(random, &["A +\nB ?", "B +\nC ?", "() +?", "() +B?", "() ?A|if:C+"]);
        for (left, right) in
            categories.iter().flat_map(|left| categories.map(|right| (left, right)))
        {
            if let Some(section) = sections.get_mut(random.usize(..4)) {
                *section += &format!("{left}:{right}→{} ", pick(random, &categories));
            }
        }
        text + "\n\n" + &sections.join("\n\n")
    };
    allows_random_tables("bunda-gerth", file, bunda_gerth::model::Peaks::default);
}

#[test]
fn the_model_of_k_allows_what_real_tables_do() {
    let file = |random: &mut Rng| {
        let listed = &NAMES[..random.usize(3..5)];
        let mut text = "classes = [".to_owned();
        for name in listed {
            let valence = pick(random, &["-2", "-1", "0", "1", "1", "2", "2", "3"]);
            text += &format!("{{ name = '{name}', valence = {valence}, operators = ['{name}'] }},");
        }
        text += "]\n";
        text += pick(random, &["", "monadic = { '+' = '?' }\n", "monadic = { 'if' = '+' }\n"]);
        text += pick(random, &["", "prefix = ['?']\n", "functions = { of = 1 }\n"]);
        text += &format!("actions = '''constant {} end", listed.join(" "));
        for top in listed.iter().chain(&["end"]) {
            text += &format!("\n{top} {}", pick(random, &["c", "c", "c", "r"]));
            listed.iter().for_each(|_| text += pick(random, &[" s", " s", " r", " r", " c"]));
            text += if *top == "end" { " a'''" } else { " r" };
        }
        text
    };
    let spellings = Spellings::as_in(&Grammar::from_toml(TOKENS).unwrap());
    allows_random_tables("k-precedence", file, || k_precedence::model::Machine {
        spellings: &spellings,
    });
}

#[test]
#[ignore = "takes a while"]
fn the_model_of_macaulay2_allows_what_real_tables_do() {
    let file = |random: &mut Rng| {
        let mut text = format!(
            "statement.level = 1\nrows = [{{ precedence = {}, tokens = ['-*...symbols...*-'] }}",
            random.u8(1..6)
        );
        for name in &NAMES[..random.usize(3..5)] {
            text += &format!(", {{ precedence = {}, tokens = ['{name}']", random.u8(1..6));
            for key in ["binary", "unary"] {
                text += &if random.bool() {
                    format!(", {key} = {}", random.u8(1..6))
                } else {
                    String::new()
                };
            }
            text += " }";
        }
        text += "]\n";
        let keys = [
            "postfix = ['?']",
            "own_level = ['+']",
            "empty_after = ['+']",
            "empty_before = ['?']",
            "quotes = ['if']",
            "brackets = [['+', '?']]",
            "synonyms.of = '?'",
            "synonyms.of = 'if'",
            "forms.if = { if = { next = ['?'], ends = true }, '?' = { ends = true } }",
            "forms.if = { if = { next = ['if'], ends = true } }",
        ];
        text + pick(random, &keys) + "\n" + pick(random, &keys)
    };
    let spellings = Spellings::as_in(&Grammar::from_toml(TOKENS).unwrap());
    allows_random_tables("m2-levels", file, || m2_levels::model::Climb { spellings: &spellings });
}

#[test]
fn a_cycle_needs_a_strict_step() {
    let weak =
        [(Fact::AtLeast('a', 'b'), 0), (Fact::AtLeast('b', 'c'), 1), (Fact::AtLeast('c', 'a'), 2)];
    assert_eq!(order::cycles(&weak), Vec::<Vec<i32>>::new());
    assert_eq!(order::cycles(&[weak[0], weak[1], (Fact::Above('c', 'a'), 2)]), [[1, 0, 2]]);
}
