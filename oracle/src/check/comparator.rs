//! The parsers of one thread, and how their verdicts are compared.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use prec_syntax::textbook::{Expr, Stop};
use prec_syntax::{Grammar, Token, Tree};

use super::{Judge, Opinion, OwnParser};
use crate::checker::{Checker, every_term};
use crate::techniques::textbook_gives;
use crate::{Builder, Engine, Engines, Lowered, Panic, Parser, Verdict};
use prec_inputs::shrink;

const CHECKER: &str = "checker";
const NOT_PLAIN: &str = "an input that needs more than the plain version has";
const TOO_LONG: &str = "a rejected input with too many tokens or trees to list them all";
/// The checker recurses, and a user's own input may nest to any depth.
const MOST_CHECKED_TOKENS: usize = 400;
const TOO_DEEP: &str = "an input of more than 400 tokens";

/// What one judge has seen.
#[derive(Clone, Default)]
struct Seen {
    inputs: u64,
    valid: u64,
    left_out: BTreeMap<&'static str, u64>,
}

#[derive(Default)]
pub struct Tally {
    pub inputs: u64,
    pub valid: u64,
    pest: Seen,
    checker: Seen,
    techniques: Vec<Seen>,
    textbooks: Vec<Seen>,
    /// Inputs for which the checker listed every tree.
    listed: u64,
    /// The first input on which there was a disagreement.
    pub fault: Option<String>,
}

impl Seen {
    fn note(&mut self, is_valid: bool) {
        self.inputs += 1;
        self.valid += u64::from(is_valid);
    }

    fn leave_out(&mut self, class: &'static str) {
        *self.left_out.entry(class).or_default() += 1;
    }

    fn add(&mut self, other: Self) {
        (self.inputs, self.valid) = (self.inputs + other.inputs, self.valid + other.valid);
        for (class, inputs) in other.left_out {
            *self.left_out.entry(class).or_default() += inputs;
        }
    }

    fn judge(&self, name: &str) -> Judge {
        let mut judge = Judge { inputs: self.inputs, valid: self.valid, ..Judge::new(name) };
        self.left_out.iter().for_each(|(class, &inputs)| judge.leave_out(class, inputs));
        judge
    }
}

impl Tally {
    fn new(techniques: usize) -> Self {
        let each = vec![Seen::default(); techniques];
        Self { techniques: each.clone(), textbooks: each, ..Self::default() }
    }

    pub fn add(&mut self, later: Self) {
        (self.inputs, self.valid) = (self.inputs + later.inputs, self.valid + later.valid);
        self.pest.add(later.pest);
        self.checker.add(later.checker);
        for (own, later) in
            [(&mut self.techniques, later.techniques), (&mut self.textbooks, later.textbooks)]
        {
            own.resize_with(own.len().max(later.len()), Seen::default);
            own.iter_mut().zip(later).for_each(|(seen, later)| seen.add(later));
        }
        self.listed += later.listed;
        self.fault = self.fault.take().or(later.fault);
    }
}

pub struct Comparator<'a> {
    engines: &'a Engines,
    grammar: &'a Grammar,
    techniques: Vec<Parser<'a>>,
    pest: Parser<'a>,
    own_parsers: &'a [OwnParser<'a>],
    builder: Builder,
    pub tally: Tally,
}

impl<'a> Comparator<'a> {
    pub(super) fn new(engines: &'a Engines, own_parsers: &'a [OwnParser<'a>]) -> Self {
        Self {
            engines,
            grammar: engines.grammar(),
            techniques: engines.techniques().iter().map(Lowered::parser).collect(),
            pest: engines.parser(Engine::Pest),
            own_parsers,
            builder: Builder::new(engines.grammar()),
            tally: Tally::new(engines.techniques().len()),
        }
    }

    /// What it has seen since the last time.
    pub fn take_tally(&mut self) -> Tally {
        std::mem::replace(&mut self.tally, Tally::new(self.techniques.len()))
    }

    /// Adds `text` to the tally. Unless `is_thorough`, the slow judges see it only if it is valid.
    #[inline]
    pub fn judge(&mut self, text: &str, is_thorough: bool) {
        let Self { engines, grammar, techniques, pest, own_parsers, builder, tally } = self;
        let (first, others) = techniques.split_first_mut().expect("prec has techniques of its own");
        tally.inputs += 1;
        let Ok(verdict) = first.try_parse(text) else {
            tally.fault.get_or_insert_with(|| text.to_owned());
            return;
        };
        let tree = if let Verdict::Tree(tree) = verdict { Some(tree) } else { None };
        tally.valid += u64::from(tree.is_some());
        tally.techniques[0].note(tree.is_some());
        let mut all_agree = true;
        let rest = engines.techniques()[1..].iter().zip(&mut tally.techniques[1..]);
        for (parser, (technique, seen)) in others.iter_mut().zip(rest) {
            let own = parser.try_parse(text);
            match &own {
                Ok(Verdict::Abstained(class)) => seen.leave_out(class),
                _ => seen.note(tree.is_some()),
            }
            all_agree &= own.as_ref().is_ok_and(|own| technique.agrees(own, &verdict));
        }
        let is_agreed = all_agree
            && own_parsers.iter().all(|own| match (ask(own, text, builder), tree) {
                (Ok(Some(own)), Some(tree)) => own.same_shape(tree),
                (Ok(None), tree) => tree.is_none_or(|tree| grammar.check_operands(tree).is_err()),
                _ => false,
            })
            && (!(is_thorough || tree.is_some())
                || pest_agrees(pest.parse(text), tree, &mut tally.pest)
                    && checker_agrees(grammar, text, tree, tally)
                    && textbooks_agree(engines, text, tree, &mut tally.textbooks));
        if !is_agreed && tally.fault.is_none() {
            tally.fault = Some(text.to_owned());
        }
    }

    pub fn judges(&self, tally: &Tally) -> Vec<Judge> {
        let of_all = |name| Judge { inputs: tally.inputs, valid: tally.valid, ..Judge::new(name) };
        let checker =
            Judge { every_tree_listed: Some(tally.listed), ..tally.checker.judge(CHECKER) };
        let techniques = self.engines.techniques();
        let technique = |(technique, seen): (&Lowered, &Seen)| Judge {
            has_own_errors: !technique.has_standard_errors(),
            ..seen.judge(technique.name())
        };
        let textbooks = techniques.iter().zip(&tally.textbooks);
        let textbooks = textbooks.filter(|(_, seen)| seen.inputs > 0 || !seen.left_out.is_empty());
        (techniques.iter().zip(&tally.techniques).map(technique))
            .chain(self.own_parsers.iter().map(|(name, _)| of_all(name)))
            .chain([tally.pest.judge(Engine::Pest.name()), checker])
            .chain(textbooks.map(|(technique, seen)| seen.judge(&technique.textbook_name())))
            .collect()
    }

    pub fn shrink(&mut self, text: &str) -> String {
        let grammar = self.grammar;
        let first_fault = |candidates: &[String]| {
            Ok::<_, std::convert::Infallible>(candidates.iter().position(|candidate| {
                self.tally.fault = None;
                self.judge(candidate, true);
                self.tally.fault.is_some()
            }))
        };
        let Ok(smallest) = shrink::over_grammar(grammar, text, first_fault);
        smallest
    }

    pub fn opinions(&mut self, text: &str) -> Vec<Opinion> {
        let (mut opinions, mut of_textbooks) = (Vec::new(), Vec::new());
        let mut reference = self.engines.techniques()[0].parser();
        let right =
            if let Ok(Verdict::Tree(tree)) = reference.try_parse(text) { Some(tree) } else { None };
        for (parser, technique) in self.techniques.iter_mut().zip(self.engines.techniques()) {
            let own = parser.try_parse(text);
            opinions.push(match &own {
                Ok(verdict) => Opinion::of(technique.name(), verdict, text).beside(verdict, right),
                Err(panic) => Opinion::of_panic(technique.name(), panic),
            });
            // A plain version has a say only where it parts from its tuned loop, if that answers.
            let tuned = match own {
                Ok(Verdict::Tree(tree)) => Some(tree),
                Ok(Verdict::Rejected(_)) => None,
                Ok(Verdict::Abstained(_)) | Err(_) => right,
            };
            let name = technique.textbook_name();
            of_textbooks.extend(match Panic::catch(|| technique.textbook(text)) {
                Err(panic) => Some(Opinion::of_panic(&name, &panic)),
                Ok(None) => None,
                Ok(Some(plain)) if textbook_gives(&plain, tuned) != Some(false) => None,
                Ok(Some(Ok(expr))) => Some(Opinion::new(&name, Opinion::ACCEPTS, expr.to_string())),
                Ok(Some(Err(_))) => Some(Opinion::new(&name, Opinion::REJECTS, String::new())),
            });
        }
        opinions.push(Opinion::of(Engine::Pest.name(), &self.pest.parse(text), text));
        for own in self.own_parsers {
            opinions.push(Opinion::of_outsider(&own.0, ask(own, text, &mut self.builder)));
        }
        opinions.extend(of_textbooks);
        let tokens: Vec<Token> = self.grammar.tokens(text).collect();
        let checker = Checker { grammar: self.grammar, tokens: &tokens };
        if let Some(terms) = every_term(&checker) {
            let correct = terms.iter().filter(|term| checker.is_correct(term));
            let readings: Vec<String> =
                correct.map(|term| term.parenthesised(&tokens, text)).collect();
            opinions.push(match readings.len() {
                0 => Opinion::new(
                    CHECKER,
                    Opinion::REJECTS,
                    format!("none of {} trees is correct", terms.len()),
                ),
                _ => Opinion::new(CHECKER, Opinion::ACCEPTS, readings.join("  and also  ")),
            });
        }
        opinions
    }
}

/// The tree of a user's parser, if it accepts `text`, or what went wrong.
fn ask<'b>(
    own: &OwnParser<'_>,
    text: &str,
    builder: &'b mut Builder,
) -> Result<Option<Tree<'b>>, String> {
    builder.clear();
    match catch_unwind(AssertUnwindSafe(|| own.1(text, builder))) {
        Ok(true) => builder.tree().map(Some).map_err(|fault| format!("a malformed tree: {fault}")),
        Ok(false) => Ok(None),
        Err(_) => Err("it panics".to_owned()),
    }
}

/// pest's trees must have the same spans. Its errors are its own.
fn pest_agrees(verdict: Verdict<'_>, tree: Option<Tree<'_>>, seen: &mut Seen) -> bool {
    let own = match verdict {
        Verdict::Tree(own) => Some(own),
        Verdict::Rejected(_) => None,
        Verdict::Abstained(class) => {
            seen.leave_out(class);
            return true;
        }
    };
    seen.note(tree.is_some());
    own == tree
}

fn textbooks_agree(
    engines: &Engines,
    text: &str,
    tree: Option<Tree<'_>>,
    seen: &mut [Seen],
) -> bool {
    engines.techniques().iter().zip(seen).all(|(technique, seen)| {
        Panic::catch(|| technique.textbook(text))
            .is_ok_and(|plain| plain.is_none_or(|plain| textbook_agrees(&plain, tree, seen)))
    })
}

fn textbook_agrees(
    plain: &Result<Expr<'_>, Stop>,
    tree: Option<Tree<'_>>,
    seen: &mut Seen,
) -> bool {
    let Some(agrees) = textbook_gives(plain, tree) else {
        seen.leave_out(NOT_PLAIN);
        return true;
    };
    seen.note(tree.is_some());
    agrees
}

fn checker_agrees(
    grammar: &Grammar,
    text: &str,
    tree: Option<Tree<'_>>,
    tally: &mut Tally,
) -> bool {
    let tokens: Vec<Token> = grammar.tokens(text).collect();
    if tokens.len() > MOST_CHECKED_TOKENS {
        tally.checker.leave_out(TOO_DEEP);
        return true;
    }
    let checker = Checker { grammar, tokens: &tokens };
    let correct = every_term(&checker)
        .map(|terms| terms.iter().filter(|term| checker.is_correct(term)).count());
    match (tree, correct) {
        (None, None) => tally.checker.leave_out(TOO_LONG),
        _ => tally.checker.note(tree.is_some()),
    }
    tally.listed += u64::from(correct.is_some());
    tree.is_none_or(|tree| checker.term(tree).is_some_and(|term| checker.is_correct(&term)))
        && correct.is_none_or(|correct| correct == usize::from(tree.is_some()))
}
