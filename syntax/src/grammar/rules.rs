//! Admits operators one by one, and refuses any that would let a text mean two things.

use std::sync::Arc;

use foldhash::HashMap;

use super::patterns::spacings;
use super::symbols::Symbols;
use super::tokens::{TokenTable, check_sigil};
use super::values::{Fault, Spelt};
use super::{
    Assoc, Form, FormState, Grammar, Hole, Level, Loose, Operator, Roles, StateId, Tables,
};
use crate::diagnostic::wording::{excerpt, printable};
use crate::lexer::{Lexicon, Symbol};
use crate::tree::{Kind, Labels, Pattern, Repeated, Tagging};
use crate::{Span, limits};

/// An operator as the file has it.
pub(super) struct Declared {
    pub form: Form,
    pub span: Span,
    pub tokens: Vec<Spelt>,
    pub separator: Option<Spelt>,
    /// Where the file lets that separator come last.
    pub trailing: Option<Span>,
    /// That of a closed form.
    pub repeated: Repeated<Spelt>,
    pub has_left: bool,
    pub has_right: bool,
}

impl Declared {
    pub fn new(form: Form, span: Span, tokens: Vec<Spelt>) -> Self {
        let has_left = !matches!(form, Form::Prefix | Form::Bracket | Form::Closed);
        let has_right = !matches!(form, Form::Postfix | Form::Apply | Form::Bracket | Form::Closed);
        let (separator, trailing, repeated) = (None, None, Repeated::NONE);
        Self { form, span, tokens, separator, trailing, repeated, has_left, has_right }
    }

    /// Those that repeat come last.
    fn all_tokens(&self) -> impl Iterator<Item = &Spelt> {
        self.tokens.iter().chain(&self.repeated.tokens)
    }
}

pub(super) struct Rules {
    levels: Vec<Level>,
    forms: Vec<Operator>,
    paths: Vec<Vec<Symbol>>,
    repeated: Vec<Repeated<Symbol>>,
    /// The state before each repeated part, and the last of that part.
    loops: Vec<[StateId; 2]>,
    /// The closer of each list that may end with a separator, and where the file says so.
    trailing: Vec<(Symbol, Span)>,
    /// Where each of the `forms` is given.
    spans: Vec<Span>,
    states: Vec<FormState>,
    roles: Vec<Roles>,
    adjacent: Option<Operator>,
    labels: Labels,
    /// By [`TokenKeys::key`](super::TokenKeys::key).
    symbols: HashMap<String, Symbol>,
    tokens: TokenTable,
    mixfix_tokens: usize,
}

impl Rules {
    /// The `earlier` spellings keep their symbols. They are those of a grammar, from its `(` on.
    pub fn new(tokens: TokenTable, earlier: &[&str]) -> Self {
        let spellings = ["", "", "", "(", ")"].iter().chain(earlier.iter().skip(2));
        let mut roles: Vec<Roles> = spellings.map(|spelling| unused(spelling)).collect();
        roles[Symbol::CLOSE.index()].closes = true;
        let symbols = (0..).zip(&roles).skip(Lexicon::FIRST);
        let symbols = symbols.map(|(id, it)| (tokens.keys.key(&it.spelling), Symbol(id))).collect();
        Self {
            levels: Vec::new(),
            forms: Vec::new(),
            paths: Vec::new(),
            repeated: Vec::new(),
            loops: Vec::new(),
            trailing: Vec::new(),
            spans: Vec::new(),
            states: Vec::new(),
            roles,
            adjacent: None,
            labels: Labels::new(Tagging::Words),
            symbols,
            tokens,
            mixfix_tokens: 0,
        }
    }

    pub fn add_level(&mut self, level: Level, operators: Vec<Declared>) -> Result<(), Fault> {
        for declared in operators {
            let holds = match level.assoc {
                Assoc::Chain if declared.form != Form::Infix => {
                    Some("`chain` level holds infix operators only")
                }
                Assoc::None
                    if !(declared.has_left && declared.has_right)
                        || declared.form == Form::Adjacent =>
                {
                    Some(
                        "`none` level holds infix operators only, or forms with a hole at both ends",
                    )
                }
                _ => None,
            };
            if let Some(holds) = holds {
                let form = declared.form.kind().name();
                return Err(Fault::at(declared.span, format!("a {holds}, not this `{form}`")));
            }
            self.add_operator(&declared)?;
        }
        self.levels.push(level);
        Ok(())
    }

    pub fn add_operator(&mut self, declared: &Declared) -> Result<(), Fault> {
        let &Declared { form, span, has_left, has_right, .. } = declared;
        self.mixfix_tokens += if is_pattern(form) { declared.all_tokens().count() } else { 0 };
        if self.forms.len() == limits::OPERATORS {
            return Err(Fault::at(span, "more than 2,000 operators"));
        } else if self.mixfix_tokens > limits::MIXFIX_TOKENS {
            return Err(Fault::at(
                span,
                "more than 1,000 tokens in `mixfix` and `closed` patterns",
            ));
        }
        let symbols: Vec<Symbol> =
            declared.all_tokens().map(|token| self.intern(token)).collect::<Result<_, _>>()?;
        let (path, round) = symbols.split_at(declared.tokens.len());
        for token in declared
            .all_tokens()
            .filter(|_| is_pattern(form) || matches!(form, Form::Apply | Form::Bracket))
        {
            spacings(&token.text)
                .into_iter()
                .skip(1)
                .for_each(|it| self.tokens.imply_synonym(it, token));
        }
        let separator = self.separator(declared, path)?;
        let spelling = |symbol: &Symbol| self.roles.get(symbol.index()).map_or("", |r| &r.spelling);
        let spelt = |symbols: &[Symbol]| symbols.iter().map(|it| spelling(it).to_owned()).collect();
        let (mut tokens, at): (Vec<String>, _) = (spelt(path), declared.repeated.at);
        tokens.resize(tokens.len().max(1), String::new());
        let pattern = Pattern { has_left, tokens, has_right };
        let mut operator = Operator {
            form,
            level: if has_left || has_right { self.levels.len() } else { 0 },
            symbol: path.first().copied().unwrap_or(Symbol::NONE),
            separator,
            trailing: declared.trailing.is_some(),
            close: path.iter().skip(1).next_back().copied().unwrap_or(Symbol::NONE),
            label: self.labels.add_pattern(
                form.kind(),
                pattern,
                spelling(&separator),
                Repeated { at, tokens: spelt(round) },
            ),
            has_left,
            has_right,
            first: StateId::NONE,
        };
        self.labels.set_symbol(operator.label, operator.symbol);
        self.spans.push(span);
        self.repeated.push(match separator {
            Symbol::NONE => Repeated { at, tokens: round.to_vec() },
            _ => Repeated { at: 1, tokens: vec![separator] },
        });
        self.trailing.extend(declared.trailing.map(|span| (operator.close, span)));
        check_parentheses(declared, &symbols)?;
        self.add_states(&mut operator, path)?;
        self.adjacent = self.adjacent.or((form == Form::Adjacent).then_some(operator));
        self.forms.push(operator);
        self.paths.push(path.to_vec());
        Ok(())
    }

    fn separator(&mut self, declared: &Declared, path: &[Symbol]) -> Result<Symbol, Fault> {
        let Some(token) = &declared.separator else { return Ok(Symbol::NONE) };
        let separator = self.intern(token)?;
        if path.contains(&separator) || matches!(separator, Symbol::OPEN | Symbol::CLOSE) {
            let message = format!("`{}` cannot be both a bracket and a separator", token.text);
            return Err(Fault::at(token.span, message));
        }
        self.roles[separator.index()].separates = true;
        Ok(separator)
    }

    /// Follows the states that `operator` shares with others, and adds the rest.
    fn add_states(&mut self, operator: &mut Operator, path: &[Symbol]) -> Result<(), Fault> {
        let (mut before, len) = (None::<StateId>, path.len().max(1));
        for index in 0..len {
            let token = path.get(index).copied().unwrap_or(Symbol::NONE);
            let hole = match index + 1 == len {
                false => Hole::Inner,
                true if operator.has_right => Hole::Operand,
                true => Hole::None,
            };
            let fresh = StateId(self.states.len() as u16);
            let id = match before {
                None => self.first_state(*operator, fresh),
                Some(before) => self.states[before.index()].after(token).unwrap_or(fresh),
            };
            operator.first = if index == 0 { id } else { operator.first };
            if before.is_some_and(|before| self.states[before.index()].again == token) {
                let token = excerpt(&self.roles[token.index()].spelling);
                let message =
                    format!("`{token}` cannot begin both the repeated part and what follows it");
                return Err(Fault::at(self.spans[operator.index()], message));
            } else if id != fresh {
                self.share(id, *operator, hole, index)?;
            } else {
                self.add_state(before, token, hole, *operator);
                let round = self.round_after(*operator, index).to_vec();
                self.add_loop(id, &round);
            }
            before = Some(id);
        }
        Ok(())
    }

    fn add_state(
        &mut self,
        before: Option<StateId>,
        token: Symbol,
        hole: Hole,
        operator: Operator,
    ) -> StateId {
        let id = StateId(self.states.len() as u16);
        let (next, again, expected) = (Vec::new(), Symbol::NONE, [].into());
        self.states.push(FormState {
            id,
            token,
            is_first: before.is_none(),
            hole,
            operator,
            next,
            again,
            expected,
        });
        if let Some(before) = before {
            self.states[before.index()].next.push((token, id));
            self.roles[token.index()].closes = true;
        }
        id
    }

    /// The tokens that may repeat after token `index` of `operator`.
    fn round_after(&self, operator: Operator, index: usize) -> &[Symbol] {
        let Repeated { at, tokens } = &self.repeated[operator.index()];
        if *at == index + 1 { tokens } else { &[] }
    }

    /// Lets these tokens repeat after state `from`. A list's separator needs no state of its own.
    fn add_loop(&mut self, from: StateId, round: &[Symbol]) {
        let Some(&first) = round.first() else { return };
        let state = &mut self.states[from.index()];
        let operator = state.operator;
        state.again = first;
        if first == operator.separator {
            return state.next.push((first, from));
        }
        let step = |before, &token| self.add_state(Some(before), token, Hole::Inner, operator);
        let last = round.iter().fold(from, step);
        self.loops.push([from, last]);
    }

    /// The state that the first token of `operator` leads to, which becomes `fresh` if there is none.
    fn first_state(&mut self, operator: Operator, fresh: StateId) -> StateId {
        let Some(roles) = self.roles.get_mut(operator.symbol.index()) else {
            return self.adjacent.map_or(fresh, |adjacent| adjacent.first);
        };
        if !operator.has_left {
            return *roles.starts.get_or_insert(fresh);
        }
        let known = roles.follows.map(|id| {
            let mut forms = self.forms.iter().filter(|other| other.first == id);
            forms.find(|other| other.form != Form::Mixfix).map(|other| other.form)
        });
        match (known.flatten(), operator.form) {
            (Some(Form::Infix), Form::Postfix) => *roles.or_postfix.get_or_insert(fresh),
            (Some(Form::Postfix), Form::Infix) => {
                roles.or_postfix = roles.follows.replace(fresh);
                fresh
            }
            _ => *roles.follows.get_or_insert(fresh),
        }
    }

    /// Lets `operator` pass through a state that another has made, with its token `index` and this `hole` after it.
    fn share(
        &mut self,
        id: StateId,
        operator: Operator,
        hole: Hole,
        index: usize,
    ) -> Result<(), Fault> {
        let state = &self.states[id.index()];
        let other = state.operator;
        let pattern = |op: Operator| excerpt(&self.labels.spelling(op.label).pattern.to_string());
        let (token, both) = (self.labels.op(operator.label), [other, operator]);
        let [earlier, later] = both.map(pattern);
        let keyed = (self.forms.iter().filter(|_| !is_pattern(operator.form)))
            .find(|keyed| keyed.first == id && !is_pattern(keyed.form));
        let message = match keyed {
            Some(_) if operator.form == Form::Adjacent => "only one level can be `adjacent`".into(),
            Some(keyed) if keyed.form == operator.form => {
                format!("`{token}` is given as {} twice", role(operator.form))
            }
            Some(keyed) => {
                format!("`{token}` cannot be both {} and {}", role(keyed.form), role(operator.form))
            }
            None if earlier == later => format!("`{later}` is given twice"),
            None if both
                .iter()
                .any(|op| op.form == Form::Bracket || op.separator != Symbol::NONE) =>
            {
                format!("`{token}` opens brackets, so it cannot also begin a pattern there")
            }
            None if other.is_closed() != operator.is_closed() => {
                format!(
                    "`{earlier}` and `{later}` begin alike, so both must be `closed` or neither"
                )
            }
            None if self.round_after(other, index) != self.round_after(operator, index) => format!(
                "`{earlier}` and `{later}` begin alike up to a repeated part, so both must have that"
            ),
            None if other.level != operator.level => {
                format!("`{earlier}` and `{later}` begin alike, so they must be on one level")
            }
            None if state.hole == Hole::None || hole == Hole::None => format!(
                "one of `{earlier}` and `{later}` ends in a token, so the other cannot continue it"
            ),
            None if (state.hole, hole) == (Hole::Operand, Hole::Operand) => {
                format!("`{later}` is given twice")
            }
            None => {
                if hole == Hole::Operand {
                    let state = &mut self.states[id.index()];
                    (state.hole, state.operator) = (hole, operator);
                }
                return Ok(());
            }
        };
        Err(Fault::clash(self.spans[other.index()], self.spans[operator.index()], message))
    }

    fn intern(&mut self, token: &Spelt) -> Result<Symbol, Fault> {
        Lexicon::check(&token.text).map_err(|message| Fault::at(token.span, message))?;
        // Spaces are kept as written. A tab or a line end would break up a table or a drawing.
        let is_plain = printable(&token.text) == token.text;
        let spelling = if is_plain { token.text.clone() } else { Lexicon::key(&token.text) };
        Ok(*self.symbols.entry(self.tokens.keys.key(&token.text)).or_insert_with(|| {
            self.roles.push(unused(&spelling));
            Symbol(self.roles.len() as u16 - 1)
        }))
    }

    /// After an operand, nothing could tell a dangling token from the operator that it also is.
    fn check_dangling_tokens(&self) -> Result<(), Fault> {
        let mut clamped = 0;
        for state in self.states.iter().filter(|state| state.dangles()) {
            let span_of = |id: StateId| self.spans[self.states[id.index()].operator.index()];
            let short = excerpt(&self.labels.spelling(state.operator.label).pattern.to_string());
            for &(token, next) in &state.next {
                let Roles { spelling, starts, follows, .. } = &self.roles[token.index()];
                let message = format!("`{spelling}` may continue `{short}`, so it cannot also be");
                if matches!(token, Symbol::OPEN | Symbol::CLOSE) {
                    return Err(Fault::at(span_of(next), format!("{message} a parenthesis")));
                } else if let Some(operator) = starts.or(*follows) {
                    let message = format!("{message} an operator");
                    return Err(Fault::clash(span_of(operator), span_of(next), message));
                }
            }
            let operator = state.operator;
            clamped += usize::from(
                !operator.has_left && self.levels[operator.level].loose == Loose::Clamp,
            );
            if clamped > limits::CLAMPED_CONTINUED {
                let message = "more than 16 patterns of `clamp` levels are continued by another";
                return Err(Fault::at(span_of(state.id), message));
            }
        }
        Ok(())
    }

    /// After a separator, nothing could tell the closer from the start of one more item.
    fn check_trailing(&self) -> Result<(), Fault> {
        let starts_operand = |it: &&(Symbol, Span)| self.roles[it.0.index()].starts.is_some();
        let Some(&(closer, span)) = self.trailing.iter().find(starts_operand) else {
            return Ok(());
        };
        let closer = excerpt(&self.roles[closer.index()].spelling);
        Err(Fault::at(
            span,
            format!("`{closer}` can start an operand, so no separator may stand before it"),
        ))
    }

    pub fn finish(mut self) -> Result<Tables, Fault> {
        if self.levels.is_empty() {
            return Err(Fault::at(Span::default(), "the grammar has no `[[level]]`"));
        }
        self.check_dangling_tokens()?;
        self.check_trailing()?;
        for [from, last] in self.loops.iter().map(|ids| ids.map(StateId::index)) {
            (self.states[last].next, self.states[last].again) =
                (self.states[from].next.clone(), self.states[from].again);
        }
        for state in &mut self.states {
            let closers = state.next.iter().filter(|(token, _)| *token != state.separator());
            state.expected =
                closers.map(|(it, _)| self.roles[it.index()].spelling.clone()).collect();
        }
        let sigil = self.tokens.sigil.take();
        let (token_keys, rules) = self.tokens.finish(|key| self.symbols.get(key).copied())?;
        for (synonym, token) in &token_keys.synonyms {
            let symbol = self.symbols[&token_keys.key(token)];
            self.symbols.insert(token_keys.key(synonym), symbol);
        }
        let lexicon = Lexicon::with_rules(&Grammar::spellings(&self.roles), rules);
        sigil.map_or(Ok(()), |sigil| check_sigil(&sigil, &lexicon))?;
        let lexicon = Arc::new(lexicon);
        self.labels.lexicon = Some(lexicon.clone());
        let [missing, error] = [Kind::Missing, Kind::Error].map(|kind| self.labels.add(kind, ""));
        Ok(Tables {
            lexicon,
            group_closer: [")".into()].into(),
            missing,
            error,
            symbols: Symbols::new(self.symbols),
            token_keys,
            levels: self.levels,
            names: Vec::new(),
            guarded: Default::default(),
            forms: self.forms,
            paths: self.paths,
            repeated: self.repeated,
            states: self.states,
            roles: self.roles,
            operand_rules: Default::default(),
            adjacent: self.adjacent,
            labels: self.labels,
            warnings: Vec::new(),
            document: Default::default(),
        })
    }
}

/// Where an operand is expected `(` groups, and `)` never begins anything.
fn check_parentheses(declared: &Declared, path: &[Symbol]) -> Result<(), Fault> {
    let may_hold =
        matches!(declared.form, Form::Apply | Form::Mixfix | Form::Bracket | Form::Closed);
    let is_misused = |&(index, &symbol): &(usize, &Symbol)| match symbol {
        Symbol::OPEN => !(may_hold && declared.has_left && index == 0 && path.len() > 1),
        Symbol::CLOSE => !(may_hold && index > 0),
        _ => false,
    };
    let misused = path.iter().enumerate().zip(declared.all_tokens()).find(|(it, _)| is_misused(it));
    let Some(((index, _), Spelt { text, span })) = misused else { return Ok(()) };
    let role = if index == 0 { role(declared.form) } else { "a later token of this form" };
    Err(Fault::at(*span, format!("`{text}` always groups, so it cannot be {role}")))
}

/// What the first token of this form is.
fn role(form: Form) -> &'static str {
    match form {
        Form::Ternary => "the start of a ternary",
        Form::Mixfix | Form::Closed => "the start of this pattern",
        Form::Apply | Form::Bracket => "an opening bracket",
        form => form.kind().name(),
    }
}

fn is_pattern(form: Form) -> bool {
    form.kind() == Kind::Mixfix
}

fn unused(spelling: &str) -> Roles {
    Roles { spelling: spelling.into(), ..Roles::default() }
}
