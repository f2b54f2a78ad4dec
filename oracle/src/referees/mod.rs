//! Parsers that other people wrote.

mod bison;
mod cpython;
pub mod m2;
mod program;
mod spelling;
mod syn;

use prec_syntax::{Grammar, Operator, ParseError, Tree};
use rayon::prelude::*;
use serde::Deserialize;
use spelling::{Spelling, outline};

use crate::generate::sample;
use crate::{
    Builder, Disagreement, Engines, Error, Judge, Lowered, Opinion, Outcome, Pass, Verdict,
};
use prec_inputs::shrink;
use prec_inputs::{Frontier, Role};

const NO_RULE: &str = "an operand that the language forbids, and the grammar has no rule against";
const NO_TRAILING: &str = "a trailing comma, in a list that the grammar has without `trailing`";
const BATCH: usize = 5000;
/// A referee that abstains on nearly everything is given up after this many inputs for each one wanted.
const MOST_TRIES: usize = 5;

/// A parser that other people wrote, for [`Check::against`](crate::Check::against).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Referee {
    /// A yacc parser that GNU Bison generates for the grammar. It needs `bison`, and `cc` or `$CC`.
    Bison,
    /// CPython's `ast` module, for a grammar of Python's operators. It needs `python3`, 3.9 or later.
    Python,
    /// The `syn` crate, for a grammar of Rust's operators.
    Syn,
}

/// One node of a referee's tree, in post-order.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Item {
    Leaf(String),
    Prefix(String),
    Infix(String),
    Postfix(String),
    Ternary(String),
    Apply(String, usize),
    Bracket(String, usize),
    Chain(Vec<String>),
    /// With the number of its operands.
    #[serde(skip)]
    Form(Operator, usize),
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Answer {
    Tree(Vec<Item>),
    Rejected,
    /// It is valid in the referee's language by a form that the grammar lacks. The engines must reject it.
    Beyond(String),
    /// The referee has no opinion.
    Abstained(String),
}

trait Ask: Sync {
    fn ask(&self, inputs: &[String]) -> Result<Vec<Answer>, Error>;

    fn spelling(&self) -> Spelling {
        Spelling::default()
    }
}

impl Referee {
    /// Its name on the command line and in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bison => "bison",
            Self::Python => "python",
            Self::Syn => "syn",
        }
    }

    /// Makes sure that it is there and can judge `grammar`.
    pub(crate) fn summon(self, grammar: &Grammar) -> Result<Summoned, Error> {
        let (referee, language): (Box<dyn Ask>, _) = match self {
            Self::Bison => (Box::new(bison::Bison::build(grammar)?), None),
            Self::Python => {
                let language = self.language(grammar, "python")?;
                (Box::new(cpython::CPython::find()?), Some(language))
            }
            Self::Syn => {
                (Box::new(syn::Syn(grammar.clone())), Some(self.language(grammar, "rust")?))
            }
        };
        referee.ask(&[])?;
        // A grammar that only ranks the language's operators does not claim to have its literals.
        let has_tokens = !grammar.token_keys().patterns.is_empty();
        let spelling = if has_tokens { referee.spelling() } else { Spelling::default() };
        Ok(Summoned { name: self.name(), referee, language, spelling })
    }

    /// A real language can judge any ranking of its own operators, and no other operator.
    fn language(self, grammar: &Grammar, builtin: &str) -> Result<Grammar, Error> {
        let spelt = |grammar: &Grammar, operator: &Operator| {
            let tokens = [operator.symbol, operator.separator, operator.close];
            (operator.form, tokens.map(|symbol| grammar.spelling(symbol).clone()))
        };
        let language = Grammar::builtin(builtin).expect("it is built in");
        let known: Vec<_> =
            language.forms().iter().map(|operator| spelt(&language, operator)).collect();
        match grammar.forms().iter().find(|operator| !known.contains(&spelt(grammar, operator))) {
            None => Ok(language),
            Some(unknown) => Err(Error::new(format!(
                "{} cannot judge the {} operator `{}`; it knows those of `-g {builtin}`",
                self.name(),
                unknown.form.kind().name(),
                grammar.describe(|operator| operator == unknown),
            ))),
        }
    }
}

pub(crate) struct Summoned {
    name: &'static str,
    referee: Box<dyn Ask>,
    /// The built-in grammar of the referee's language. Bison has none, and knows no `[[operand]]` rule.
    language: Option<Grammar>,
    spelling: Spelling,
}

enum Finding {
    Agreed { is_valid: bool },
    LeftOut(String),
    Disagreed,
}

impl Summoned {
    /// Compares `wanted` random inputs, besides those that are left out, and adds that to `outcome`.
    pub fn judge(
        &self,
        engines: &Engines,
        wanted: usize,
        outcome: &mut Outcome,
        progress: &impl Fn(u64),
    ) -> Result<(), Error> {
        let (mut judge, mut fault) = (Judge::new(self.name), None);
        let size = BATCH.min(2 * wanted.max(1));
        let batch = |stream: usize| {
            let strategy = self.spelling.inputs(engines.grammar());
            let inputs: Vec<String> =
                sample(strategy, outcome.seed, !(stream as u64)).take(size).collect();
            Ok(self.findings(engines, &inputs)?.into_iter().zip(inputs).collect::<Vec<_>>())
        };
        let (mut stream, threads) = (0, rayon::current_num_threads());
        let is_done = |judge: &Judge, fault: &Option<String>| {
            judge.inputs == wanted as u64 || fault.is_some()
        };
        let most_streams = wanted.saturating_mul(MOST_TRIES).div_ceil(size);
        while !is_done(&judge, &fault) && stream < most_streams {
            let streams = stream..most_streams.min(stream + threads);
            let batches: Result<Vec<_>, Error> = streams.into_par_iter().map(batch).collect();
            let before = judge.inputs;
            for (finding, input) in batches?.into_iter().flatten() {
                match finding {
                    _ if is_done(&judge, &fault) => break,
                    Finding::LeftOut(class) => judge.leave_out(&class, 1),
                    Finding::Agreed { is_valid } => {
                        (judge.inputs, judge.valid) =
                            (judge.inputs + 1, judge.valid + u64::from(is_valid));
                    }
                    Finding::Disagreed => (judge.inputs, fault) = (judge.inputs + 1, Some(input)),
                }
            }
            progress(judge.inputs - before);
            stream += threads;
        }
        outcome.passes.push(Pass { valid: judge.valid, ..Pass::new(self.name, judge.inputs) });
        outcome.judges.push(judge);
        outcome.disagreement = fault.map(|found| self.disagreement(engines, found)).transpose()?;
        Ok(())
    }

    fn findings(&self, engines: &Engines, inputs: &[String]) -> Result<Vec<Finding>, Error> {
        let grammar = engines.grammar();
        let mut parsers: Vec<_> = engines.techniques().iter().map(Lowered::parser).collect();
        let mut builder = Builder::new(grammar);
        let finding = |(text, answer): (&String, Answer)| {
            let verdicts: Result<Vec<Verdict<'_>>, _> =
                parsers.iter_mut().map(|parser| parser.try_parse(text)).collect();
            let Ok(verdicts) = verdicts else { return Finding::Disagreed };
            let mut each = engines.techniques().iter().zip(&verdicts);
            let is_agreed = each.all(|(technique, own)| technique.agrees(own, &verdicts[0]));
            let ours = if let Verdict::Tree(tree) = verdicts[0] { Some(tree) } else { None };
            let ours = ours.filter(|&tree| self.breach(grammar, tree).is_none());
            match (answer, ours) {
                _ if !is_agreed => Finding::Disagreed,
                (Answer::Abstained(class), _) | (Answer::Beyond(class), None) => {
                    Finding::LeftOut(class)
                }
                (Answer::Rejected, None) => Finding::Agreed { is_valid: false },
                (Answer::Rejected, Some(tree)) => match &self.language {
                    Some(language) if language.check_operands(tree).is_err() => {
                        Finding::LeftOut(NO_RULE.to_owned())
                    }
                    _ => Finding::Disagreed,
                },
                (Answer::Tree(_), None)
                    if self.language.is_some() && lacks_trailing(grammar, text) =>
                {
                    Finding::LeftOut(NO_TRAILING.to_owned())
                }
                (Answer::Tree(items), _) => match (build(&items, &mut builder), ours) {
                    (Ok(theirs), Some(ours)) if theirs.same_shape(ours) => {
                        Finding::Agreed { is_valid: true }
                    }
                    (Err(lack), None) => Finding::LeftOut(lack),
                    _ => Finding::Disagreed,
                },
                (Answer::Beyond(_), Some(_)) => Finding::Disagreed,
            }
        };
        Ok(inputs.iter().zip(self.answers(inputs)?).map(finding).collect())
    }

    /// A real language holds a text to the grammar's `[[operand]]` rules too, and so it judges those.
    fn breach(&self, grammar: &Grammar, tree: Tree<'_>) -> Option<ParseError> {
        self.language.as_ref().and_then(|_| grammar.check_operands(tree).err())
    }

    fn answers(&self, inputs: &[String]) -> Result<Vec<Answer>, Error> {
        let answers = self.referee.ask(inputs)?;
        if answers.len() != inputs.len() {
            return Err(Error::new(format!(
                "{} answered {} of {} inputs",
                self.name,
                answers.len(),
                inputs.len()
            )));
        }
        Ok(answers)
    }

    fn disagreement(&self, engines: &Engines, found: String) -> Result<Disagreement, Error> {
        let input = shrink::over_grammar(engines.grammar(), &found, |candidates| {
            Ok(self
                .findings(engines, candidates)?
                .iter()
                .position(|finding| matches!(finding, Finding::Disagreed)))
        })?;
        let ours = |technique: &Lowered| {
            let mut parser = technique.parser();
            let verdict = match parser.try_parse(&input) {
                Ok(Verdict::Tree(tree))
                    if let Some(breach) = self.breach(engines.grammar(), tree) =>
                {
                    Verdict::Rejected(breach)
                }
                Ok(verdict) => verdict,
                Err(panic) => return Opinion::of_panic(technique.name(), &panic),
            };
            Opinion::of(technique.name(), &verdict, &input)
        };
        let mut opinions: Vec<Opinion> = engines.techniques().iter().map(ours).collect();
        let mut builder = Builder::new(engines.grammar());
        opinions.extend(self.answers(std::slice::from_ref(&input))?.into_iter().map(|answer| {
            match answer {
                Answer::Tree(items) => {
                    Opinion::of_outsider(self.name, build(&items, &mut builder).map(Some))
                }
                Answer::Rejected => Opinion::of_outsider(self.name, Ok(None)),
                Answer::Beyond(class) => Opinion::new(self.name, Opinion::ACCEPTS, class),
                Answer::Abstained(class) => Opinion::new(self.name, "abstains", class),
            }
        }));
        Ok(Disagreement::new(found, opinions, input))
    }
}

/// Whether `text` has a separator directly before the closer of a list that may not end so.
fn lacks_trailing(grammar: &Grammar, text: &str) -> bool {
    let (mut frontier, mut before) = (Frontier::default(), None);
    for token in grammar.tokens(text) {
        let Some(role) = frontier.pass(grammar, token.symbol) else {
            let closes = frontier.hole(grammar).is_some_and(|it| it.continues_with(token.symbol));
            return closes && before == Some(Role::Separator);
        };
        before = Some(role);
    }
    false
}

fn build<'b>(items: &[Item], builder: &'b mut Builder) -> Result<Tree<'b>, String> {
    builder.clear();
    for item in items {
        match item {
            Item::Leaf(text) => builder.leaf(text),
            Item::Prefix(op) => builder.prefix(op),
            Item::Infix(op) => builder.infix(op),
            Item::Postfix(op) => builder.postfix(op),
            Item::Ternary(op) => builder.ternary(op),
            Item::Apply(open, arguments) => builder.apply(open, *arguments),
            Item::Bracket(open, items) => builder.bracket(open, *items),
            Item::Form(operator, operands) => builder.form(*operator, *operands),
            Item::Chain(ops) => builder.chain(&ops.iter().map(String::as_str).collect::<Vec<_>>()),
        }
    }
    builder.tree()
}
