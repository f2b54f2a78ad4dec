//! Calls of named functions. A translator may write one with operators, as `a / b` for `DIVIDE(a, b)`.

use prec_syntax::engine::printable;

use super::PrinterCheck;
use super::judge::Ruling;
use super::trees::Shape;
use crate::notation::ATOM;
use crate::{Error, LeftOut};

const MOST_FUNCTIONS: usize = 5000;
const MOST_ARGUMENTS: usize = 4;
/// Of the numbers of arguments for which a function becomes something other than a call.
const MOST_EXPANDED: usize = 2;
const NO_CALL: &str = "nothing can read what the printer writes for that function";

/// Whether a finding's operator is a function, which is named like `DIVIDE(_, _)`.
pub fn is_function(name: &str) -> bool {
    name.ends_with("_)")
}

pub fn check_names(names: &[String]) -> Result<(), Error> {
    let is_name = |name: &str| {
        name.starts_with(|c: char| !c.is_ascii_digit())
            && !name.contains(ATOM)
            && printable(name) == name
            && !name.contains(|c: char| c.is_whitespace() || "(),'\"".contains(c))
    };
    match names.iter().find(|it| !is_name(it)) {
        Some(name) => Err(Error(format!(
            "`--functions` has `{}`, which is no name of a function. It needs one a line, without arguments",
            printable(name)
        ))),
        None if names.len() > MOST_FUNCTIONS => Err(Error(format!(
            "`--functions` has {} names, and may have {MOST_FUNCTIONS}",
            names.len()
        ))),
        None => Ok(()),
    }
}

impl PrinterCheck<'_, '_> {
    /// The trees of each function with the operators of `classes`, both ways.
    pub(super) fn function_trees(&mut self, classes: &[Vec<usize>]) -> Result<Vec<Shape>, Error> {
        let operators = &self.judge.notation.operators;
        let lone = |&it: &usize| Shape::lone(it, operators[it].alone());
        let all: Vec<Shape> = classes.iter().flatten().map(lone).collect();
        // A function that stays a call needs no parentheses. A few operators show whether it does stay one.
        let binary: Vec<usize> =
            classes.iter().map(|it| it[0]).filter(|&it| operators[it].is_binary()).collect();
        let prefix = classes.iter().map(|it| &it[0]).find(|&&it| operators[it].is_prefix());
        let mut few: Vec<&usize> =
            [binary.first(), binary.get(binary.len() / 2), prefix].into_iter().flatten().collect();
        few.dedup();
        let few: Vec<Shape> = few.into_iter().map(lone).collect();
        let mut trees = Vec::new();
        for call in self.calls()? {
            let Some(replacement) = self.judge.rewrites.of(&call.template) else { continue };
            let holes: Vec<usize> = (0..replacement.is_mentioned.len())
                .filter(|&it| replacement.has_hole(it))
                .collect();
            for operator in if replacement.is_a_call() { &few } else { &all } {
                trees.extend(holes.iter().filter_map(|&hole| call.holding(hole, operator)));
                trees.extend((0..).map_while(|hole| operator.holding(hole, &call)));
            }
        }
        Ok(trees)
    }

    /// Each function with the numbers of arguments that the printer takes, and writes in a new way.
    fn calls(&mut self) -> Result<Vec<Shape>, Error> {
        self.judge.printer.session.task = "Functions";
        let mut functions: Vec<&String> = self.judge.printer.probe.functions.iter().collect();
        functions.sort_unstable();
        functions.dedup();
        let mut shapes = Vec::new();
        for (name, count) in
            functions.iter().flat_map(|it| (1..=MOST_ARGUMENTS).map(move |count| (it, count)))
        {
            shapes.push(Shape::lone(
                self.judge.names.len(),
                format!("{name}( {} )", vec![ATOM; count].join(" , ")),
            ));
            self.judge.names.push(format!("{name}({})", vec!["_"; count].join(", ")));
        }
        let rulings = self.judge.lone_rulings(&shapes)?;
        let mut calls = Vec::new();
        let mut each = shapes.into_iter().zip(rulings);
        for _ in &functions {
            let own: Vec<(Shape, Ruling)> = each.by_ref().take(MOST_ARGUMENTS).collect();
            calls.extend(self.choose_calls(own));
        }
        Ok(calls)
    }

    fn choose_calls(&mut self, tried: Vec<(Shape, Ruling)>) -> Vec<Shape> {
        let (name, mut taken, mut unreadable) =
            (self.judge.names[tried[0].0.root()].clone(), Vec::new(), None);
        for (shape, ruling) in tried {
            match ruling {
                Ruling::Kept(text) => taken.push((shape, text)),
                Ruling::Unreadable(..) | Ruling::LeftOut(..) => {
                    unreadable = unreadable.or(Some(shape))
                }
                Ruling::Unreached => self.miss("pairs", 1),
                // It may die of a wrong number of arguments, which is no valid text.
                Ruling::Differs(_) | Ruling::Refused(..) => {}
            }
        }
        let replacement = |it: &(Shape, String)| self.judge.rewrites.of(&it.0.template);
        // A printer may ignore arguments that are too many.
        let uses_all = |it: &(Shape, String)| {
            replacement(it).is_some_and(|it| !it.is_mentioned.contains(&false))
        };
        let is_expanded = |it: &&(Shape, String)| {
            uses_all(it) && replacement(it).is_some_and(|it| !it.is_a_call() && !it.is_an_operand())
        };
        let mut chosen: Vec<_> =
            taken.iter().filter(is_expanded).take(MOST_EXPANDED).cloned().collect();
        if chosen.is_empty() {
            chosen.extend(taken.iter().find(|it| uses_all(it)).or(taken.first()).cloned());
        }
        match unreadable {
            _ if !chosen.is_empty() => {}
            Some(shape) => LeftOut::count(
                &mut self.printed.left_out,
                NO_CALL,
                "",
                &self.judge.printer.spell(&shape.template, 0),
            ),
            None => self.printed.lacking.push(name),
        }
        chosen.iter().for_each(|(shape, text)| self.add_operator(shape, text));
        chosen.into_iter().map(|it| it.0).collect()
    }
}
