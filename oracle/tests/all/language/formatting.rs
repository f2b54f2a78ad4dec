//! The example's formatter: its text parses back to the same tree, and has no pair of parentheses to spare.
#![allow(clippy::duplicate_mod)]

#[path = "../../../../m2-levels/examples/language/expressions.rs"]
mod expressions;
#[path = "../../../../m2-levels/examples/language/format.rs"]
mod format;
#[path = "../../../../m2-levels/examples/language/parser.rs"]
mod parser;

use expressions::Operators;
use fastrand::Rng;
use m2_levels::{Table, syntax};
use tree::Expr;

use super::front_ends::{self, lexer, tree};
use super::{EXAMPLE, read};

const INFIX: [&str; 8] = ["|>", "==", "<", "+", "-", "*", "/", "^"];
/// A block declares the first of these that is free.
const DECLARED: [&str; 3] = ["<+>", "**", "%%"];

fn statements(random: &mut Rng, depth: usize, mut declared: usize) -> Vec<Expr<'static>> {
    let mut all = Vec::new();
    for _ in 0..random.usize(1..3) {
        if declared < DECLARED.len() && random.u8(..4) == 0 {
            all.push(Expr::Declaration([DECLARED[declared], random.choice(INFIX).unwrap()].into()));
            declared += 1;
        }
        let value = expression(random, depth, declared);
        all.push(if random.bool() { Expr::Let("total", value.into()) } else { value });
    }
    all
}

/// Any tree, with no regard for precedence.
fn expression(random: &mut Rng, depth: usize, declared: usize) -> Expr<'static> {
    let (kind, items) = (if depth == 0 { 0 } else { random.u8(..17) }, random.usize(..3));
    let infix = *random.choice([&INFIX[..], &DECLARED[..declared]].concat().iter()).unwrap();
    let mut some =
        |count| Vec::from_iter((0..count).map(|_| expression(random, depth - 1, declared)));
    match kind {
        0..2 => Expr::Atom(["x", "items", "42"][items]),
        2..5 => Expr::Lambda("x", some(1).remove(0).into()),
        5 => Expr::Cast(["int", "[float]", "[[t]]"][items], some(1).remove(0).into()),
        6 | 7 => Expr::Prefix(["-", "!", "-"][items], some(1).remove(0).into()),
        8 => Expr::Conditional(some(3)),
        9 => Expr::Call(some(1 + items)),
        10 if items == 0 => Expr::List(some(2)),
        10 => Expr::Index(some(2)),
        11 => Expr::Block(statements(random, depth - 1, declared)),
        _ => Expr::Infix(infix, some(2).try_into().unwrap()),
    }
}

/// `text` without each of its pairs of parentheses in turn.
fn with_one_pair_fewer(text: &str) -> Vec<String> {
    let (mut open, mut texts) = (Vec::new(), Vec::new());
    for (at, bracket) in text.match_indices(['(', ')']) {
        if bracket == "(" {
            open.push(at);
        } else if let Some(from) = open.pop() {
            texts.push([&text[..from], &text[from + 1..at], &text[at + 1..]].join(" "));
        }
    }
    texts
}

#[test]
fn formatted_text_parses_back_and_needs_each_of_its_pairs() {
    let ((by_hand, engines), mut random, operators) =
        (front_ends::all(), Rng::with_seed(1), Operators::new());
    let (mut pairs, mut around_lambdas, mut broken) = (0, 0, 0);
    for _ in 0..1500 {
        let (depth, width) = (random.usize(1..6), random.usize(10..100));
        let program = statements(&mut random, depth, 0);
        let text = format::format(&program, operators.clone(), width).unwrap();
        let right = (program, Vec::new());
        assert_eq!(by_hand(&text), right, "{text}");
        engines
            .iter()
            .for_each(|(name, front_end)| assert_eq!(front_end(&text), right, "{name}: {text}"));
        for fewer in with_one_pair_fewer(&text) {
            assert_ne!(by_hand(&fewer), right, "{text}");
            pairs += 1;
        }
        around_lambdas += text.matches("(\\").count();
        broken += usize::from(text.lines().count() > right.0.len());
    }
    assert!(
        pairs > 3000 && around_lambdas > 500 && broken > 500,
        "{pairs}, {around_lambdas}, {broken}"
    );
}

#[test]
fn the_guide_shows_what_the_formatter_makes_of_its_sample() {
    let (sample, guide) = (read(&format!("{EXAMPLE}/untidy.txt")), read("../docs/printing.md"));
    let text =
        format::format(&parser::parse(&sample, Operators::new()).0, Operators::new(), 40).unwrap();
    assert!(guide.contains(&sample) && guide.contains(&text), "printing.md should show:\n{text}");
    let (damaged, errors) = parser::parse("1 + * 2", Operators::new());
    assert_eq!((errors.len(), format::format(&damaged, Operators::new(), 40)), (1, None));
}
