//! Random programs in the example's language, as lists of words.

use fastrand::Rng;

const INFIX: [&str; 10] = ["+", "-", "*", "/", "^", "+", "*", "|>", "<+>", "**"];
const ATOMS: [&str; 8] = ["x", "total", "n1", "f", "items", "0", "42", "1000"];

/// A valid program of this many statements, after its two declarations.
pub fn program(random: &mut Rng, statements: usize) -> Vec<&'static str> {
    let mut writer = Writer { random, words: Vec::new() };
    writer.put("infix <+> like + ; infix ** like ^ ;");
    (0..statements).for_each(|_| writer.statement(3));
    writer.words
}

struct Writer<'r> {
    random: &'r mut Rng,
    words: Vec<&'static str>,
}

impl Writer<'_> {
    fn put(&mut self, words: &'static str) {
        self.words.extend(words.split_whitespace());
    }

    fn one_of(&mut self, choices: &[&'static str]) {
        let choice = choices[self.random.usize(..choices.len())];
        self.put(choice);
    }

    fn statement(&mut self, depth: usize) {
        self.one_of(&["let total =", ""]);
        self.expression(depth);
        self.put(";");
    }

    fn expression(&mut self, depth: usize) {
        self.run(depth);
        if self.random.u8(..6) == 0 {
            self.one_of(&["<", "=="]);
            self.run(depth);
        }
        if depth > 0 && self.random.u8(..10) == 0 {
            self.enclosed("?", 1, ":", depth);
            self.expression(depth - 1);
        }
    }

    fn run(&mut self, depth: usize) {
        self.operand(depth);
        while self.random.bool() {
            self.one_of(&INFIX);
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        if self.random.u8(..10) == 0 {
            self.one_of(&["-", "!"]);
        }
        let items = self.random.usize(..3);
        match if depth == 0 { u8::MAX } else { self.random.u8(..30) } {
            0..3 => self.enclosed("(", 1, ")", depth),
            3..6 => self.enclosed("f (", items, ")", depth),
            6 => self.enclosed("items [", 1, "]", depth),
            7 => self.enclosed("[", items, "]", depth),
            8 => self.enclosed("( \\ x ->", 1, ")", depth),
            9 => self.enclosed("{ let x = 0 ;", 1, "}", depth),
            _ => self.one_of(&ATOMS),
        }
        if self.random.u8(..20) == 0 {
            self.one_of(&["as int", "as [ float ]"]);
        }
    }

    fn enclosed(&mut self, open: &'static str, items: usize, close: &'static str, depth: usize) {
        self.put(open);
        for index in 0..items {
            self.put(if index > 0 { "," } else { "" });
            self.expression(depth - 1);
        }
        self.put(close);
    }
}
