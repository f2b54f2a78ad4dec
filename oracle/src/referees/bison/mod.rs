//! A yacc parser for the grammar.
//!
//! As in any yacc parser, the lexer settles what a token is: it marks one that continues or separates in
//! a form, tells an infix operator from a postfix one, and puts an invisible token between adjacent
//! operands.

mod rules;

use std::fmt::Write;
use std::process::Command;

use prec_syntax::engine::{FormState, Hole, LevelSet};
use prec_syntax::{Assoc, Grammar, Loose, Operator, Symbol};

use super::{Answer, Ask, Item, program};
use crate::Error;
use prec_inputs::{Frontier, Role};
use prec_process::Folder;

const CHAIN: &str = "yacc has no `chain`: two of its operators in a row";
const CLAMP: &str = "yacc has no `clamp`: a prefix operator after a tighter operator";
const REJECT: &str = "yacc has no `reject`: a prefix operator after a tighter operator";
const REFUSES: &str = "yacc has no `refuses`: a pair that needs parentheses";
const TWO_TAKERS: &str =
    "a dangling token that two different forms may take, which no lexer can mark";

pub struct Bison {
    grammar: Grammar,
    folder: Folder,
}

/// What is known of a finished operand.
#[derive(Clone, Copy, Default)]
struct Operand {
    /// That of its root.
    level: Option<usize>,
    /// The levels on its left spine and on its right.
    spines: [LevelSet; 2],
}

impl Bison {
    pub fn build(grammar: &Grammar) -> Result<Self, Error> {
        let folder = program::folder(&[("parser.y", &rules::yacc(grammar))])?;
        let [rules, source, parser] =
            ["parser.y", "parser.c", "parser"].map(|name| folder.path().join(name));
        program::output(Command::new("bison").arg("-o").args([&source, &rules]), "bison", "")?;
        // The compiler's own temporary files go with the folder.
        let mut compiler = compiler()?;
        compiler.env("TMPDIR", folder.path()).arg("-o").args([parser, source]);
        program::output(&mut compiler, "gcc", "")?;
        Ok(Self { grammar: grammar.clone(), folder })
    }

    /// The token numbers of `text`, and the rule that yacc would need for it and lacks.
    fn tokens(&self, text: &str) -> (Vec<usize>, Option<&'static str>) {
        let grammar = &self.grammar;
        let (mut frontier, mut numbers, mut lacking) = (Frontier::default(), Vec::new(), None);
        let (mut before, mut dangling) = (None::<&FormState>, Vec::<&FormState>::new());
        for symbol in grammar.tokens(text).map(|token| token.symbol).chain([Symbol::END]) {
            let is_first = |state: &&FormState| state.is_first && state.operator.has_left;
            if let Some(postfix) =
                before.filter(is_first).and_then(|it| grammar.or_postfix(it.token))
                && frontier.follows_operand(grammar, symbol)
            {
                numbers.pop();
                numbers.push(rules::of_state(postfix));
            } else if frontier.is_adjacent(grammar, symbol) {
                before = grammar.adjacent().and_then(|adjacent| grammar.state(adjacent.first));
                numbers.extend(before.map(rules::of_state));
            }
            let Some(role) = frontier.role(grammar, symbol) else {
                numbers.extend((symbol != Symbol::END).then_some(rules::STRAY));
                break;
            };
            let state = frontier.state(grammar, symbol, role);
            let takers = dangling.iter().filter(|state| state.after(symbol).is_some());
            lacking = lacking.or(match role {
                Role::Dangling if takers.count() > 1 => Some(TWO_TAKERS),
                Role::Operator(prefix) if prefix.is_prefix() => self.lack_of_loose(before, prefix),
                _ => None,
            });
            numbers.push(match (role, state) {
                (Role::Atom, _) => rules::ATOM,
                (Role::Group, _) => rules::OPEN,
                (Role::Separator, _) => rules::SEPARATOR,
                (Role::Dangling, _) => rules::of_dangling(grammar, symbol),
                (_, Some(state)) => rules::of_state(state),
                (_, None) => rules::CLOSE,
            });
            let is_new =
                |it: &&FormState| it.dangles() && dangling.iter().all(|old| old.id != it.id);
            dangling.extend(state.filter(is_new));
            before = state;
            frontier.pass(grammar, symbol);
        }
        (numbers, lacking)
    }

    fn lack_of_loose(&self, before: Option<&FormState>, prefix: Operator) -> Option<&'static str> {
        let waiting = before.filter(|state| state.hole == Hole::Operand)?.operator;
        match self.grammar.levels()[prefix.level].loose {
            _ if self.grammar.right_level(waiting.level) <= prefix.level => None,
            Loose::Clamp => Some(CLAMP),
            Loose::Reject => Some(REJECT),
            _ => None,
        }
    }

    fn answer(&self, text: &str, line: &str) -> Answer {
        let Some(reductions) = line.strip_suffix("accept") else { return Answer::Rejected };
        let grammar = &self.grammar;
        let numbers: Vec<i64> =
            reductions.split_whitespace().filter_map(|number| number.parse().ok()).collect();
        let mut atoms = grammar.tokens(text).filter(|token| token.symbol == Symbol::ATOM);
        let (mut items, mut operands, mut is_refused) = (Vec::new(), Vec::<Operand>::new(), false);
        for &[index, count] in numbers.as_chunks().0 {
            let args = operands.split_off(operands.len().saturating_sub(count as usize));
            let mut whole = Operand::default();
            if index == rules::LEAF {
                items.extend(atoms.next().map(|atom| Item::Leaf(atom.span.text(text).to_owned())));
            } else if let Some(&operator) = grammar.forms().get(index as usize) {
                let level = grammar.levels()[operator.level];
                let ends = [
                    (args.first().filter(|_| operator.has_left), level.refuses_left),
                    (args.last().filter(|_| operator.has_right), level.refuses_right),
                ];
                if level.assoc == Assoc::Chain
                    && ends[0].0.is_some_and(|it| it.level == Some(operator.level))
                {
                    return Answer::Abstained(CHAIN.to_owned());
                }
                for (side, (arg, refused)) in ends.into_iter().enumerate() {
                    is_refused |= arg.is_some_and(|arg| refused.meets(arg.spines[1 - side]));
                    if operator.has_left || operator.has_right {
                        let below = arg.map_or(LevelSet::default(), |arg| arg.spines[side]);
                        (whole.level, whole.spines[side]) =
                            (Some(operator.level), below.with(operator.level));
                    }
                }
                // A hole that a dangling token ends was a right operand until then.
                let later = args.iter().skip(usize::from(operator.has_left));
                is_refused |= (grammar.states_of(operator).zip(later)).any(|(state, arg)| {
                    state.dangles() && level.refuses_right.meets(arg.spines[0])
                });
                items.push(Item::Form(operator, args.len()));
            }
            operands.push(whole);
        }
        if is_refused { Answer::Beyond(REFUSES.to_owned()) } else { Answer::Tree(items) }
    }
}

impl Ask for Bison {
    fn ask(&self, inputs: &[String]) -> Result<Vec<Answer>, Error> {
        let (mut input, mut lacking) = (String::new(), Vec::new());
        for (numbers, rule) in inputs.iter().map(|text| self.tokens(text)) {
            numbers.iter().for_each(|number| _ = write!(input, "{number} "));
            input.push_str("0\n");
            lacking.push(rule);
        }
        let mut parser = Command::new(self.folder.path().join("parser"));
        let output = program::output(&mut parser, "bison", &input)?;
        let answer = |((text, line), lacking): ((&String, &str), Option<&str>)| match lacking {
            Some(rule) => Answer::Abstained(rule.to_owned()),
            None => self.answer(text, line),
        };
        Ok(inputs.iter().zip(output.lines()).zip(lacking).map(answer).collect())
    }
}

/// `CC` may have arguments, as it may for make.
fn compiler() -> Result<Command, Error> {
    let words = shlex::split(&std::env::var("CC").unwrap_or_default());
    let words =
        words.ok_or_else(|| Error::new("`CC` has a quote that is not closed".to_owned()))?;
    let mut command = Command::new(words.first().map_or("cc", String::as_str));
    command.args(words.iter().skip(1));
    Ok(command)
}
