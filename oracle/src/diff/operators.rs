//! The operators that two grammars share, and the shortest texts that use them.

use std::collections::{HashMap, HashSet};

use prec_syntax::engine::Lexicon;
use prec_syntax::{Form, Grammar, Loose, Operator};

/// Stands for an atom in a list of tokens.
const ATOM: &str = "";

pub struct Shared {
    form: Form,
    first: String,
    close: String,
    /// In the left grammar and in the right one.
    separators: [String; 2],
    levels: [usize; 2],
    clamps: [bool; 2],
    /// No operator before it has its form and its levels.
    pub is_first_of_class: bool,
}

/// The operators that both grammars have, and the names of those that only one has.
pub fn compare(left: &Grammar, right: &Grammar) -> (Vec<Shared>, [Vec<String>; 2]) {
    let spelt = |grammar: &Grammar, symbol| Lexicon::key(grammar.spelling(symbol));
    let key = |grammar: &Grammar, op: &Operator| {
        (op.form, spelt(grammar, op.symbol), spelt(grammar, op.close))
    };
    let keyed = [left, right].map(|grammar| -> HashMap<_, _> {
        grammar.operators().iter().map(|op| (key(grammar, op), *op)).collect()
    });
    let only = [(left, &keyed[1]), (right, &keyed[0])].map(|(grammar, others)| {
        let keys = grammar.operators().iter().map(|op| key(grammar, op));
        keys.filter(|key| !others.contains_key(key))
            .map(|(form, first, close)| full_name(form, &first, &close))
            .collect()
    });
    let mut classes = HashSet::new();
    let shared = left.operators().iter().filter_map(|op| {
        let sides = [(left, op), (right, keyed[1].get(&key(left, op))?)];
        let ((form, first, close), levels) = (key(left, op), sides.map(|(_, op)| op.level));
        Some(Shared {
            separators: sides.map(|(grammar, op)| spelt(grammar, op.separator)),
            clamps: sides.map(|(grammar, op)| grammar.levels()[op.level].loose == Loose::Clamp),
            is_first_of_class: classes.insert((form, levels)),
            form,
            first,
            close,
            levels,
        })
    });
    (shared.collect(), only)
}

fn full_name(form: Form, first: &str, close: &str) -> String {
    match form {
        Form::Adjacent => "adjacency".to_owned(),
        Form::Ternary | Form::Apply => format!("{} {first}…{close}", form.kind().name()),
        _ => format!("{} {first}", form.kind().name()),
    }
}

impl Shared {
    pub fn name(&self) -> String {
        if self.form == Form::Infix {
            self.first.clone()
        } else {
            full_name(self.form, &self.first, &self.close)
        }
    }

    /// Whether an operand follows it.
    pub fn waits(&self) -> bool {
        !matches!(self.form, Form::Postfix | Form::Apply)
    }

    /// Whether, in the grammar on this `side`, it takes the level of the operator `before` it.
    pub fn is_clamped_after(&self, before: &Self, side: usize) -> bool {
        self.form == Form::Prefix && self.clamps[side] && before.levels[side] > self.levels[side]
    }

    /// The texts that show how many expressions its brackets hold.
    pub fn lists(&self) -> Vec<Vec<&str>> {
        let pairs = self.separators.iter().filter(|separator| !separator.is_empty());
        let contents =
            [Vec::new()].into_iter().chain(pairs.map(|separator| vec![ATOM, separator, ATOM]));
        let list = |contents| [vec![ATOM, &self.first], contents, vec![&self.close]].concat();
        contents.filter(|_| self.form == Form::Apply).map(list).collect()
    }

    fn tokens(&self) -> Vec<&str> {
        match self.form {
            Form::Adjacent => Vec::new(),
            Form::Apply if !self.separators.contains(&String::new()) => {
                vec![&self.first, &self.close]
            }
            Form::Ternary | Form::Apply => vec![&self.first, ATOM, &self.close],
            _ => vec![&self.first],
        }
    }
}

/// The shortest text that has these operators in this order. All but the last must wait for an operand.
pub fn in_a_row<'a>(operators: &[&'a Shared]) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    for operator in operators {
        tokens.extend((operator.form != Form::Prefix).then_some(ATOM));
        tokens.extend(operator.tokens());
    }
    tokens.extend(operators.last().filter(|last| last.waits()).map(|_| ATOM));
    tokens
}
