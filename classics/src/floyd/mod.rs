//! Operator precedence parsing, after Robert Floyd (1963).
//!
//! The relations look only at terminals, so they cannot see that an operand is missing. That shows when a handle is
//! reduced, and fits no production.

mod relations;

use prec_syntax::technique::{Description, Nodes, Operand, Rule, Technique, TokenBuffer, Verdict};
use prec_syntax::{
    ErrorKind, Form, Grammar, Grid, Operator, ParseError, Span, Step, Symbol, Token, Trace,
};
use relations::{Relation, Table, Terminal};

use crate::roles::{Role, may_end_early};
use crate::steps::{Steps, shown, shown_top};

/// Floyd's parser: three relations between terminals mark where each handle starts and ends.
#[derive(Clone, Copy, Debug)]
pub struct Floyd;

/// A terminal on the stack, with the nonterminal before it.
struct Shifted {
    before: Option<Operand>,
    terminal: usize,
    operator: Option<Operator>,
    token: Token,
    starts_handle: bool,
}

#[derive(Default)]
pub struct Stack {
    nodes: Nodes,
    shifted: Vec<Shifted>,
}

impl Stack {
    #[inline(always)]
    fn parse<'a>(
        &'a mut self,
        table: &'a Table,
        buffer: &mut TokenBuffer,
        text: &'a str,
        mut steps: impl Steps,
    ) -> Verdict<'a> {
        self.nodes.clear();
        self.shifted.clear();
        let grammar = &table.grammar;
        // `last` is the nonterminal after the top terminal.
        let (mut tokens, mut last, mut top, mut follows_operand) =
            (buffer.read(grammar, text), None, 0, false);
        loop {
            let (symbol, entries) = tokens.next_in(&table.entries);
            let (token, (next, role)) =
                (Token { symbol, span: tokens.span() }, entries[usize::from(follows_operand)]);
            if let Role::Abstain(class) = role {
                return Verdict::Abstained(class);
            }
            let starts_handle = loop {
                let relation = table.relation(top, next);
                steps.note(|| self.step(table, [top, next], token, text));
                match relation {
                    Relation::Yields => break true,
                    Relation::Equal if symbol != Symbol::END => break false,
                    Relation::Equal if let Some(root) = last.take() => {
                        return Verdict::Tree(self.nodes.tree(root, grammar, text));
                    }
                    Relation::Takes if let Some(node) = self.reduce(grammar, last.take()) => {
                        last = Some(node)
                    }
                    Relation::Undefined => return Verdict::Abstained(Rule::LooseClamp.name()),
                    _ => return stopped(grammar, token, follows_operand),
                }
                top = self.shifted.last().map_or(0, |it| it.terminal);
            };
            self.shifted.push(Shifted {
                before: last.take(),
                terminal: next,
                operator: role.operator(),
                token,
                starts_handle,
            });
            follows_operand = matches!(role, Role::Atom | Role::Postfix(_))
                || matches!(table.terminals[next], Terminal::Closer(_));
            top = next;
        }
    }

    /// Replaces the handle on top, which ends in the nonterminal `last`, by its node. There is none if it fits no production.
    #[inline(always)]
    fn reduce(&mut self, grammar: &Grammar, last: Option<Operand>) -> Option<Operand> {
        let Shifted { before, operator, token, starts_handle, .. } = self.shifted.pop()?;
        match (starts_handle, operator, before, last) {
            (true, None, None, None) if token.symbol == Symbol::ATOM => {
                Some(self.nodes.leaf(token.span))
            }
            (true, Some(it @ Operator { form: Form::Infix, .. }), Some(left), Some(right)) => {
                Some(self.nodes.operation(it, token.span, [left, right]))
            }
            (true, Some(it @ Operator { form: Form::Prefix, .. }), None, Some(only))
            | (true, Some(it @ Operator { form: Form::Postfix, .. }), Some(only), None) => {
                Some(self.nodes.operation(it, token.span, [only]))
            }
            (true, ..) => None,
            (false, operator, before, last) => {
                self.reduce_several(grammar, (before, operator, token), last)
            }
        }
    }

    /// The same for a handle of several terminals, of which the `closer` has been popped.
    fn reduce_several(
        &mut self,
        grammar: &Grammar,
        (inner, link, closer): (Option<Operand>, Option<Operator>, Token),
        last: Option<Operand>,
    ) -> Option<Operand> {
        let start = self.shifted.iter().rposition(|it| it.starts_handle)?;
        let mut handle = self.shifted.drain(start..);
        let Shifted { before: left, operator, token: opener, .. } = handle.next()?;
        let Some(operator) = operator else {
            let is_group = left.is_none() && last.is_none() && handle.len() == 0;
            return Some(inner.filter(|_| is_group)?.parenthesised(opener.span, closer.span));
        };
        if let Some(link) = link {
            let (mut operators, mut operands) = (vec![operator], Vec::new());
            for Shifted { before, operator, .. } in handle {
                operands.push(before?);
                operators.push(operator?);
            }
            let links = operators
                .into_iter()
                .chain([link])
                .zip(operands.into_iter().chain([inner?, last?]));
            return Some(self.nodes.chain(left?, links.collect()));
        }
        let fits = (left.is_some(), last.is_some(), closer.symbol)
            == (operator.has_left, operator.has_right, operator.close)
            && handle
                .as_slice()
                .iter()
                .all(|it| it.token.symbol == operator.separator && it.before.is_some())
            && (inner.is_some() || may_end_early(grammar, operator, handle.len() == 0));
        let operands =
            left.into_iter().chain(handle.filter_map(|it| it.before)).chain(inner).chain(last);
        fits.then(|| {
            self.nodes.operation(operator, Span::new(opener.span.start, closer.span.end), operands)
        })
    }

    fn step(&self, table: &Table, [top, next]: [usize; 2], token: Token, text: &str) -> Step {
        let relation = table.relation(top, next);
        let action = match relation {
            Relation::Equal if token.symbol == Symbol::END => "accept",
            Relation::Yields | Relation::Equal => "shift",
            Relation::Takes => "reduce the handle",
            Relation::Blank | Relation::Undefined => "have no relation",
        };
        let state = vec![
            shown_top(self.shifted.iter().map(|it| it.token.span), text),
            shown(token.span, text),
        ];
        let action = match relation {
            Relation::Blank | Relation::Undefined => {
                format!("{} and {} {action}", table.name(top), table.name(next))
            }
            _ => format!("{} {} {}: {action}", table.name(top), relation.sign(), table.name(next)),
        };
        Step::new(state, action, Some((top, next)), self.nodes.built())
    }
}

/// Adjacency is a production with two nonterminals side by side, which an operator grammar may not have.
#[cold]
fn stopped(grammar: &Grammar, token: Token, follows_operand: bool) -> Verdict<'static> {
    match token.symbol {
        Symbol::INVALID => Verdict::Rejected(ParseError::new(ErrorKind::InvalidToken, token.span)),
        symbol
            if follows_operand
                && grammar.adjacent().is_some()
                && grammar.starts_operand(symbol) =>
        {
            Verdict::Abstained(Rule::Adjacent.name())
        }
        _ => {
            let error = ParseError::new(ErrorKind::Syntax, token.span);
            Verdict::Rejected(
                error.with_message("no relation or no production fits what stands before this"),
            )
        }
    }
}

impl Technique for Floyd {
    type Table = Table;
    type Scratch = (Stack, TokenBuffer);

    fn name(&self) -> &'static str {
        "floyd"
    }

    fn lower(&self, grammar: &Grammar) -> Table {
        Table::lower(grammar)
    }

    #[inline]
    fn parse<'a>(
        &self,
        table: &'a Table,
        (stack, buffer): &'a mut Self::Scratch,
        text: &'a str,
    ) -> Verdict<'a> {
        stack.parse(table, buffer, text, ())
    }

    fn trace<'a>(
        &self,
        table: &'a Table,
        (stack, buffer): &'a mut Self::Scratch,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        trace.restart(&["terminals", "token"]);
        stack.parse(table, buffer, text, trace)
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "the precedence relations";
        description.summary = "Robert Floyd (1963) gives each pair of terminals one of three relations, or none. The parser shifts \
            until the terminal on top takes precedence over the next, and then reduces the handle back to where a terminal \
            yielded. The relations ignore operands, so a missing one shows only when its handle is reduced.";
        description
    }

    fn grid(&self, table: &Table) -> Option<Grid> {
        Some(table.grid())
    }

    fn table_bytes(&self, table: &Table) -> Option<usize> {
        Some(table.bytes())
    }
}
