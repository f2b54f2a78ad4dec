//! Searches for classes of a body's free names under which every line parses.
//!
//! A name gets its likeliest class when it is first met. When a line fails, the search goes back to
//! the latest choice that the line depends on, and skips the others: conflict-directed backjumping.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use prec_syntax::ParseError;

use super::{Expression, LookUp, Role, Seen, Step};
use crate::apl::Class;
use crate::apl::parser::StatementParser;
use crate::apl::statement::{Names, syntax_error};
use crate::apl::targets::assignments;

/// How often a search may parse its lines beyond its share of the budget.
const FREE_TRIES: usize = 20;

/// What a name can be that the body has not assigned.
pub(super) enum Outside {
    Certain(Class),
    /// The likeliest is first.
    OneOf(Vec<Class>),
}

impl Outside {
    pub fn likely(class: Option<Class>) -> Self {
        let others = Class::ALL.into_iter().filter(|&other| Some(other) != class);
        Self::OneOf(class.into_iter().chain(others).collect())
    }
}

#[derive(Default)]
pub(super) struct Found<'a> {
    pub binding: Vec<(String, Class)>,
    pub expressions: Vec<Expression>,
    pub seen: HashMap<&'a str, Seen>,
}

pub(super) struct Search<'s> {
    pub parser: &'s mut StatementParser,
    /// How many more tokens may be parsed for all of a statement's dfns.
    pub budget: usize,
}

impl Search<'_> {
    /// It gives `None` if the budget runs out first.
    pub fn whole_body<'a>(
        &mut self,
        steps: &[Step<'a>],
        outside: &dyn Fn(&str) -> Outside,
    ) -> Result<Option<Found<'a>>, ParseError> {
        if let Some(found) = self.run(steps, outside, 0)? {
            return Ok(Some(found));
        }
        // Through its locals a line can depend on every free name. Most faults show in the line alone,
        // where there are far fewer bindings to rule out. Each search gets half the budget, which leaves
        // some for what follows a hard one.
        for step in steps.chunks(1).filter(|_| steps.len() > 1) {
            self.run(step, &|_| Outside::likely(None), self.budget / 2)?;
        }
        self.run(steps, outside, self.budget / 2)
    }

    fn run<'a>(
        &mut self,
        steps: &[Step<'a>],
        outside: &dyn Fn(&str) -> Outside,
        share: usize,
    ) -> Result<Option<Found<'a>>, ParseError> {
        let tokens: usize = steps.iter().map(|step| step.statement.tokens.len()).sum();
        let mut allowance = share + FREE_TRIES * tokens;
        let mut state = State::new(outside);
        let mut furthest: Option<(usize, ParseError)> = None;
        while let Some(step) = steps.get(state.done.len()) {
            let outcome = state.attempt(step, self.parser);
            let cost = step.statement.tokens.len() + std::mem::take(&mut state.work);
            self.budget = self.budget.saturating_sub(cost);
            if let Err(error) = outcome {
                let at = state.done.len();
                let (at, error) = furthest.filter(|(best, _)| *best >= at).unwrap_or((at, error));
                if !state.jump_back() {
                    return Err(error);
                }
                furthest = Some((at, error));
            }
            let Some(left) = allowance.checked_sub(cost) else { return Ok(None) };
            allowance = left;
        }
        Ok(Some(state.finish(steps)))
    }
}

/// Indices into the choices.
type Causes = BTreeSet<usize>;

/// The class of a free name.
struct Choice<'a> {
    name: &'a str,
    class: Class,
    untried: std::vec::IntoIter<Class>,
    /// The step that first needed it.
    step: usize,
    /// The earlier choices that had a part in ruling out the classes tried so far.
    conflicts: Causes,
}

struct Local {
    class: Class,
    causes: Rc<Causes>,
    step: usize,
}

struct State<'a, 'o> {
    outside: &'o dyn Fn(&str) -> Outside,
    choices: Vec<Choice<'a>>,
    chosen: HashMap<&'a str, usize>,
    /// Each assignment to a name, so that the later ones can be undone.
    locals: HashMap<&'a str, Vec<Local>>,
    /// For each step that has parsed, the classes that it looked up and the names that it assigned.
    done: Vec<(HashMap<&'a str, LookUp>, Vec<&'a str>)>,
    /// What the current step has looked up, and the choices behind that.
    looked_up: HashMap<&'a str, LookUp>,
    causes: Causes,
    work: usize,
}

impl<'a, 'o> State<'a, 'o> {
    fn new(outside: &'o dyn Fn(&str) -> Outside) -> Self {
        Self {
            outside,
            choices: Vec::new(),
            chosen: HashMap::new(),
            locals: HashMap::new(),
            done: Vec::new(),
            looked_up: HashMap::new(),
            causes: Causes::new(),
            work: 0,
        }
    }

    fn attempt(&mut self, step: &Step<'a>, parser: &mut StatementParser) -> Result<(), ParseError> {
        (self.looked_up, self.causes) = Default::default();
        let tree = parser.parse(&step.statement, self, None)?;
        if matches!(step.role, Role::Guard | Role::ErrorGuard)
            && tree.root().category() != Some("A")
        {
            return Err(syntax_error(step.span, "the condition of a guard must be an array"));
        }
        // A guard's result ends the call, so no later line sees what it assigns.
        let mut assigned = HashMap::new();
        for (name, class) in assignments(tree).filter(|_| step.role != Role::Result) {
            assigned.entry(name.span().text(step.statement.text)).or_insert(class);
        }
        let (mut names, causes) = (Vec::new(), Rc::new(std::mem::take(&mut self.causes)));
        for (name, class) in assigned {
            let Some(class) = class else { continue };
            let local = Local { class, causes: causes.clone(), step: self.done.len() };
            self.locals.entry(name).or_default().push(local);
            names.push(name);
        }
        self.done.push((std::mem::take(&mut self.looked_up), names));
        Ok(())
    }

    /// Changes the latest choice that could fix the failed step. It says whether there is one.
    fn jump_back(&mut self) -> bool {
        let mut conflicts = std::mem::take(&mut self.causes);
        while let Some(latest) = conflicts.pop_last() {
            for dropped in self.choices.drain(latest + 1..) {
                self.chosen.remove(dropped.name);
            }
            self.work += conflicts.len();
            let choice = &mut self.choices[latest];
            choice.conflicts.extend(conflicts);
            if let Some(class) = choice.untried.next() {
                choice.class = class;
                for name in self.done.drain(choice.step..).flat_map(|(_, assigned)| assigned) {
                    self.locals.get_mut(name).and_then(Vec::pop);
                }
                return true;
            }
            conflicts = std::mem::take(&mut choice.conflicts);
        }
        false
    }

    fn choose(&mut self, name: &'a str, classes: Vec<Class>) -> Option<Class> {
        if !self.chosen.contains_key(name) {
            let mut untried = classes.into_iter();
            let (class, step, conflicts) = (untried.next()?, self.done.len(), Causes::new());
            self.chosen.insert(name, self.choices.len());
            self.choices.push(Choice { name, class, untried, step, conflicts });
        }
        let index = self.chosen[name];
        self.causes.insert(index);
        Some(self.choices[index].class)
    }

    fn finish(self, steps: &[Step<'a>]) -> Found<'a> {
        let free = self.choices.iter().map(|choice| (choice.name, choice.class));
        let mut seen: HashMap<_, _> =
            free.clone().map(|(name, class)| (name, Seen { class, sure_from: None })).collect();
        for (&name, history) in &self.locals {
            let (Some(first), Some(&Local { class, .. })) = (history.first(), history.last())
            else {
                continue;
            };
            let is_sure =
                history.iter().all(|local| local.class == class && local.causes.is_empty());
            seen.insert(
                name,
                Seen { class, sure_from: is_sure.then_some(steps[first.step].span.end) },
            );
        }
        let expression = |(step, (looked_up, _)): (&Step<'_>, (HashMap<&str, LookUp>, _))| {
            let classes = looked_up.into_iter().map(|(name, class)| (name.to_owned(), class));
            Expression { span: step.span, role: step.role, classes: classes.collect() }
        };
        let binding = free.map(|(name, class)| (name.to_owned(), class)).collect();
        Found { binding, expressions: steps.iter().zip(self.done).map(expression).collect(), seen }
    }
}

impl<'a> Names<'a> for State<'a, '_> {
    fn class(&mut self, name: &'a str) -> Option<Class> {
        let class = match self.known(name) {
            // `⍺←` gives only a default, so a call with a left argument leaves it an array.
            Some(default) if name == "⍺" && default != Class::Array => {
                self.choose(name, vec![default, Class::Array])?
            }
            Some(class) => class,
            None => match (self.outside)(name) {
                Outside::Certain(class) => class,
                Outside::OneOf(classes) if classes.len() == 1 => classes[0],
                Outside::OneOf(classes) => self.choose(name, classes)?,
            },
        };
        self.looked_up.entry(name).or_insert(LookUp { class, is_local: false }).class = class;
        Some(class)
    }

    fn known(&mut self, name: &'a str) -> Option<Class> {
        let local = self.locals.get(name)?.last()?;
        if let Entry::Vacant(entry) = self.looked_up.entry(name) {
            entry.insert(LookUp { class: local.class, is_local: true });
            self.work += local.causes.len();
            self.causes.extend(local.causes.iter());
        }
        Some(local.class)
    }
}
