//! Random templates.

use fastrand::Rng;
use prec_syntax::{Form, Grammar};

use crate::notation::{ATOM, Notation, Operator, grouped};

pub struct Generator<'a> {
    /// A class is picked before its operator, so that a level with many does not crowd out the rest.
    classes: Vec<Vec<&'a Operator>>,
    tokens: Vec<&'a str>,
    rng: Rng,
}

/// The `known` operators of `grammar`, gathered by level and shape, loosest first.
pub fn classes(grammar: &Grammar, notation: &Notation, known: &[usize]) -> Vec<Vec<usize>> {
    let mut classes = std::collections::BTreeMap::<_, Vec<usize>>::new();
    for &index in known {
        let pattern = &notation.operators[index].pattern;
        if let Some(op) = grammar.forms().iter().find(|op| grammar.pattern(**op) == pattern) {
            let shape = (op.has_left, op.has_right, pattern.holes(), op.form == Form::Adjacent);
            classes.entry((op.level, shape)).or_default().push(index);
        }
    }
    classes.into_values().collect()
}

/// One of each class, and then the next of each. Most faults are in a whole level, and so show early.
pub fn likeliest_first(classes: &[Vec<usize>]) -> Vec<usize> {
    let longest = classes.iter().map(Vec::len).max().unwrap_or(0);
    (0..longest)
        .flat_map(|round| classes.iter().filter_map(move |it| it.get(round).copied()))
        .collect()
}

impl<'a> Generator<'a> {
    /// There is at least one class, and none is empty.
    pub fn new(notation: &'a Notation, classes: &[Vec<usize>], seed: u64) -> Self {
        let operators =
            |class: &Vec<usize>| class.iter().map(|&it| &notation.operators[it]).collect();
        let classes: Vec<Vec<&Operator>> = classes.iter().map(operators).collect();
        let tokens = classes.iter().flatten().flat_map(|op| op.tokens());
        let tokens = tokens.map(String::as_str).filter(|token| !token.is_empty()).collect();
        Self { classes, tokens, rng: Rng::with_seed(seed) }
    }

    /// From two to `most` operators, more often few. `percent` of the operations get parentheses.
    pub fn expression(&mut self, most: u32, percent: u32) -> String {
        let size = self.rng.u32(2..=most).min(self.rng.u32(2..=most + 2));
        self.operation(size, percent)
    }

    /// An expression after one token was dropped, added, replaced or swapped.
    pub fn mutated(&mut self, most: u32, percent: u32) -> String {
        let whole = self.expression(most, percent);
        let mut words: Vec<&str> = whole.split(' ').collect();
        let at = self.below(words.len());
        let other = match self.below(self.tokens.len() * 2 + 1) {
            index if index < self.tokens.len() => self.tokens[index],
            _ => [ATOM, "(", ")"][self.below(3)],
        };
        match self.below(4) {
            0 => drop(words.remove(at)),
            1 if at > 0 => words.swap(at - 1, at),
            2 => words[at] = other,
            _ => words.insert(at + self.below(2), other),
        }
        words.join(" ")
    }

    /// The same on every word size.
    fn below(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    fn operation(&mut self, size: u32, percent: u32) -> String {
        let class = self.below(self.classes.len());
        let index = self.below(self.classes[class].len());
        let operator = self.classes[class][index];
        let longer = operator.with_a_round().filter(|_| self.rng.bool());
        let operator = longer.as_ref().unwrap_or(operator);
        let mut shares = vec![0; operator.pattern.holes()];
        for _ in 1..size {
            let hole = self.below(shares.len());
            shares[hole] += 1;
        }
        let list = usize::from(operator.has_left());
        operator.over(|hole| match &operator.separator {
            Some(separator) if hole == list => match (self.below(4), shares[hole]) {
                (0, 0) => String::new(),
                (1, share) => {
                    let first = self.rng.u32(..=share);
                    let items = [first, share - first].map(|size| self.operand(size, percent));
                    items.join(&format!(" {separator} "))
                }
                (2, share) if operator.trailing => {
                    format!("{} {separator}", self.operand(share, percent))
                }
                (_, share) => self.operand(share, percent),
            },
            _ => self.operand(shares[hole], percent),
        })
    }

    fn operand(&mut self, size: u32, percent: u32) -> String {
        match size {
            0 => ATOM.to_owned(),
            _ if self.rng.u32(..100) < percent => grouped(&self.operation(size, percent)),
            _ => self.operation(size, percent),
        }
    }
}
