//! The texts that a table and its language are asked about.

use fastrand::Rng;
use prec_inputs::atom_names;
use prec_oracle::generators::{Style, mixed, sample};
use prec_syntax::{Grammar, Operator, Symbol};

use super::language::Language;

/// Every operator and every sample operand in every hole, with and without parentheses.
pub fn pairs(language: &Language, grammar: &Grammar) -> Vec<String> {
    let names = atom_names(&[grammar]);
    let write = |operator: Operator, operand: &dyn Fn(usize) -> String| {
        let pattern = grammar.pattern(operator);
        let mut operands = (0..pattern.holes()).map(operand);
        let mut parts = Vec::from_iter(pattern.has_left.then(|| operands.next()).flatten());
        for token in &pattern.tokens {
            parts.push(token.clone());
            parts.extend(operands.next());
        }
        parts.join(" ")
    };
    let alone = grammar.forms().iter().map(|&it| write(it, &|hole| names[10 + hole].clone()));
    let samples = language.operands.iter().map(|&operand| operand.to_owned());
    let operands = alone.chain(samples).flat_map(|it| [format!("( {it} )"), it]);
    let mut texts = Vec::new();
    for inner in operands.chain([format!("( {} )", names[10])]) {
        for &outer in grammar.forms() {
            texts.extend((0..grammar.pattern(outer).holes()).map(|chosen| {
                write(outer, &|hole| if hole == chosen { &inner } else { &names[hole] }.clone())
            }));
        }
        texts.push(inner);
    }
    texts
}

/// Every text of up to four of the language's `characters`.
pub fn short_texts(language: &Language) -> Vec<String> {
    let longer = |texts: &Vec<String>| {
        let after = |text: String| language.characters.chars().map(move |c| format!("{text}{c}"));
        Some(texts.iter().cloned().flat_map(after).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).skip(1).take(4).flatten().collect()
}

/// Well-formed and damaged texts, without end. Half of them are spelt in the language's own ways.
pub fn random(language: &Language, grammar: &Grammar) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(1);
    sample(mixed(grammar, Style::Plain), 1, 0).map(move |text| {
        if rng.bool() { respelt(language, grammar, &text, &mut rng) } else { text }
    })
}

fn respelt(language: &Language, grammar: &Grammar, plain: &str, rng: &mut Rng) -> String {
    let mut text = String::new();
    for token in grammar.tokens(plain) {
        let own = token.span.text(plain);
        text += &match rng.u8(..60) {
            0 => rng.choice(language.words.split(' ').collect::<Vec<_>>()).unwrap().to_owned(),
            1 => own.to_uppercase(),
            3..20 if token.symbol == Symbol::ATOM => {
                (*rng.choice(language.operands).unwrap()).into()
            }
            2 => own.replace(' ', rng.choice(language.comments).unwrap()),
            _ => own.to_owned(),
        };
        text += match rng.u8(..40) {
            0 => rng.choice(language.comments).unwrap(),
            1 => " \t",
            2..20 => "",
            _ => " ",
        };
    }
    text
}
