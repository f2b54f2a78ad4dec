//! The shunting yard, after Edsger Dijkstra (1961). It builds nodes where the original wrote reverse Polish notation.

use prec_syntax::technique::{Description, Nodes, Operand, Rule, Technique, TokenBuffer, Verdict};
use prec_syntax::{Grammar, Grid, Operator, Span, Step, Symbol, Token, Trace};

use crate::roles::{
    Role, cell_of, grid_by_token, loose_rule, may_end_early, misplaced, right_side, roles, tie_rule,
};
use crate::steps::{Steps, shown, shown_top};

/// Dijkstra's shunting yard: operators wait on a stack until one comes whose priority is no higher.
#[derive(Clone, Copy, Debug)]
pub struct ShuntingYard;

/// A token's role in one position, with its priority as it comes in and as it waits on the stack.
#[derive(Clone, Copy)]
pub struct Entry {
    role: Role,
    incoming: usize,
    stacked: usize,
    /// Priorities always give an answer. This rule wants another, where the operator meets some others.
    beyond: Option<Rule>,
}

struct Waiting {
    /// It is 0 for an open bracket, which no operator can pop.
    priority: usize,
    /// A group has none.
    operator: Option<Operator>,
    span: Span,
    /// Where its operands start.
    first: usize,
}

#[derive(Default)]
pub struct Yard {
    nodes: Nodes,
    waiting: Vec<Waiting>,
    operands: Vec<Operand>,
}

type Stop = Verdict<'static>;

impl Yard {
    #[inline(always)]
    fn parse<'a>(
        &'a mut self,
        (grammar, table): &'a (Grammar, Vec<[Entry; 2]>),
        buffer: &mut TokenBuffer,
        text: &'a str,
        mut steps: impl Steps,
    ) -> Result<Verdict<'a>, Stop> {
        self.nodes.clear();
        self.waiting.clear();
        self.operands.clear();
        let (mut tokens, mut follows_operand) = (buffer.read(grammar, text), false);
        loop {
            let (symbol, entries) = tokens.next_in(table);
            let (token, entry) =
                (Token { symbol, span: tokens.span() }, &entries[usize::from(follows_operand)]);
            steps.note(|| self.step(token, entry, follows_operand, text));
            let (span, height) = (token.span, self.operands.len());
            follows_operand = match entry.role {
                Role::Atom => {
                    self.operands.push(self.nodes.leaf(span));
                    true
                }
                Role::Infix(operator) => {
                    self.unstack(entry)?;
                    self.wait(entry.stacked, Some(operator), span, self.operands.len() - 1)
                }
                Role::Prefix(operator) => match entry.beyond {
                    // With `right_as`, either of its priorities may be the lower.
                    Some(rule)
                        if let Some(top) = self.waiting.last()
                            && top.priority > entry.stacked.min(entry.incoming) =>
                    {
                        return Err(Verdict::Abstained(rule.name()));
                    }
                    _ => self.wait(entry.stacked, Some(operator), span, height),
                },
                Role::Group => self.wait(0, None, span, height),
                Role::Postfix(operator) => {
                    self.unstack(entry)?;
                    self.build(operator, span, self.operands.len() - 1)
                }
                Role::Opens(form) => {
                    form.has_left.then(|| self.unstack(entry)).transpose()?;
                    self.wait(0, Some(form), span, self.operands.len() - usize::from(form.has_left))
                }
                Role::Abstain(class) => return Err(Verdict::Abstained(class)),
                Role::Nothing => {
                    follows_operand.then(|| self.unstack(entry)).transpose()?;
                    if symbol == Symbol::END
                        && follows_operand
                        && self.waiting.is_empty()
                        && let Some(root) = self.operands.pop()
                    {
                        return Ok(Verdict::Tree(self.nodes.tree(root, grammar, text)));
                    }
                    self.continue_brackets((grammar, table), token, follows_operand)?
                }
            };
        }
    }

    /// Applies each waiting operator whose priority is not below that of the `incoming` one. This is the whole decision.
    #[inline(always)]
    fn unstack(&mut self, incoming: &Entry) -> Result<(), Stop> {
        while let Some(top) = self.waiting.pop_if(|top| top.priority >= incoming.incoming) {
            if let Some(rule) = incoming.beyond.filter(|_| top.priority == incoming.incoming) {
                return Err(Verdict::Abstained(rule.name()));
            }
            top.operator.map(|operator| self.build(operator, top.span, top.first));
        }
        Ok(())
    }

    /// This and the next two say whether an operand has just ended.
    #[inline(always)]
    fn wait(
        &mut self,
        priority: usize,
        operator: Option<Operator>,
        span: Span,
        first: usize,
    ) -> bool {
        self.waiting.push(Waiting { priority, operator, span, first });
        false
    }

    #[inline(always)]
    fn build(&mut self, operator: Operator, tokens: Span, first: usize) -> bool {
        let node = self.nodes.operation(operator, tokens, self.operands.drain(first..));
        self.operands.push(node);
        true
    }

    /// `token` is no operator, so it must separate or close the brackets on top.
    #[inline(always)]
    fn continue_brackets(
        &mut self,
        (grammar, table): (&Grammar, &[[Entry; 2]]),
        token: Token,
        follows_operand: bool,
    ) -> Result<bool, Stop> {
        let open = self.waiting.pop().filter(|it| it.priority == 0);
        let Some(Waiting { operator, span, first, .. }) = open else {
            return Err(misplaced(grammar, token, follows_operand, None));
        };
        let may_close = |form: Operator| {
            follows_operand
                || may_end_early(
                    grammar,
                    form,
                    self.operands.len() == first + usize::from(form.has_left),
                )
        };
        Ok(match operator {
            None if follows_operand && token.symbol == Symbol::CLOSE => {
                let inner = self.operands.pop().map(|it| it.parenthesised(span, token.span));
                self.operands.extend(inner);
                true
            }
            Some(form) if follows_operand && token.symbol == form.separator => {
                self.wait(0, operator, span, first)
            }
            Some(form) if token.symbol == form.close && may_close(form) => match form.has_right {
                true => self.wait(table[form.symbol.index()][1].stacked, operator, span, first),
                false => self.build(form, Span::new(span.start, token.span.end), first),
            },
            _ => return Err(misplaced(grammar, token, follows_operand, Some(span))),
        })
    }

    fn step(&self, token: Token, entry: &Entry, follows_operand: bool, text: &str) -> Step {
        let state = vec![
            shown_top(self.waiting.iter().map(|it| it.span), text),
            shown_top(self.operands.iter().map(Operand::span), text),
            shown(token.span, text),
        ];
        let popped =
            self.waiting.iter().rev().take_while(|it| it.priority >= entry.incoming).count();
        let action = match (entry.role, follows_operand) {
            (Role::Atom, _) => "an operand".to_owned(),
            (Role::Nothing, false) => "no operand starts here".to_owned(),
            (_, false) => "push it".to_owned(),
            (Role::Nothing, true) => format!("apply all above the innermost bracket: {popped}"),
            (_, true) if popped == 0 => {
                format!("nothing on top has a priority of {} or more", entry.incoming)
            }
            (_, true) => {
                format!("apply all on top with a priority of {} or more: {popped}", entry.incoming)
            }
        };
        Step::new(state, action, cell_of(token.symbol, follows_operand.into()), self.nodes.built())
    }
}

impl Technique for ShuntingYard {
    type Table = (Grammar, Vec<[Entry; 2]>);
    type Scratch = (Yard, TokenBuffer);

    fn name(&self) -> &'static str {
        "shunting-yard"
    }

    fn lower(&self, grammar: &Grammar) -> Self::Table {
        // An operator that nests to the right waits with one less than it came in with.
        let priority = |level: usize| 2 * level + 2;
        let entry = |role: Role| {
            let (operator, waits) = (role.operator(), role.operator().filter(|it| it.has_right));
            Entry {
                role,
                incoming: operator.map_or(1, |it| priority(it.level)),
                stacked: waits
                    .map(|it| right_side(grammar, it))
                    .map_or(0, |(level, nests)| priority(level) - usize::from(nests)),
                beyond: waits.and_then(|it| {
                    if it.has_left { tie_rule(grammar, it) } else { loose_rule(grammar, it) }
                }),
            }
        };
        (
            grammar.clone(),
            roles(grammar, &[Rule::Refuses]).into_iter().map(|it| it.map(entry)).collect(),
        )
    }

    #[inline]
    fn parse<'a>(
        &self,
        table: &'a Self::Table,
        (yard, buffer): &'a mut Self::Scratch,
        text: &'a str,
    ) -> Verdict<'a> {
        yard.parse(table, buffer, text, ()).unwrap_or_else(|stop| stop)
    }

    fn trace<'a>(
        &self,
        table: &'a Self::Table,
        (yard, buffer): &'a mut Self::Scratch,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        trace.restart(&["operators", "operands", "token"]);
        yard.parse(table, buffer, text, trace).unwrap_or_else(|stop| stop)
    }

    fn has_standard_errors(&self) -> bool {
        true
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "the priorities";
        description.summary = "Edsger Dijkstra's shunting yard (1961) keeps operators on a stack. Each waits there until one \
            comes in whose priority is no higher. This version also keeps track of whether an operand is expected, which \
            tells a prefix minus from an infix one and finds errors at once.";
        description
    }

    fn grid(&self, (grammar, table): &Self::Table) -> Option<Grid> {
        Some(grid_by_token(
            grammar,
            &["stacked as a prefix", "incoming", "stacked"],
            |symbol, column| {
                let [before, after] = table[symbol];
                match [(before, before.stacked), (after, after.incoming), (after, after.stacked)]
                    [column]
                {
                    (Entry { role: Role::Abstain(_), .. }, _) => "abstains".to_owned(),
                    (Entry { role: Role::Nothing, .. }, _) | (_, 0) => String::new(),
                    (_, priority) => priority.to_string(),
                }
            },
        ))
    }

    fn table_bytes(&self, (_, table): &Self::Table) -> Option<usize> {
        Some(size_of_val(&table[..]))
    }
}
