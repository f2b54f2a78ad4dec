//! Recursive descent, with a function for each level. The levels come at run time, so that is one function of the level.

use prec_syntax::technique::{Description, Operand, Rule, Technique, Verdict};
use prec_syntax::{ErrorKind, Grammar, Grid, Operator, ParseError, Trace};

use crate::recursion::{Reader, Scratch};
use crate::roles::{Role, grid_by_token, loose_rule, right_side, roles, tie_rule};
use crate::steps::Steps;

/// As in `a ! * b`, where `!` is the looser. The function for `*` has returned by then.
const TOO_LATE: &str = "a tighter operator after a looser one has ended";

/// Recursive descent: the function for each level gets its operands from the function for the next.
#[derive(Clone, Copy, Debug)]
pub struct Descent;

/// A token's role and its level, before an operand and after one. Levels count from 1 here, and 0 is none.
pub struct Entry {
    before: (Role, usize),
    after: (Role, usize),
}

impl<S: Steps> Reader<'_, Entry, S> {
    /// An expression whose operators are of this `level` or tighter. `asked` is the loosest level that this operand may have.
    fn level(&mut self, level: usize, asked: usize) -> Option<Operand> {
        let mut left = match self.next.before {
            (Role::Prefix(operator), own) if own == level => self.prefixed(operator, asked)?,
            _ if level > self.grammar.levels().len() => self.primary(asked)?,
            _ => self.nested(|it| it.level(level + 1, asked))?,
        };
        while self.next.after.1 >= level {
            if self.next.after.1 > level && self.next.after.0.operator().is_some() {
                return self.abstain(TOO_LATE);
            }
            self.note(level, 1, |_| {
                "the operator is of this level: it takes what is on its left".to_owned()
            });
            left = self.continued(left)?;
        }
        self.note(level, 1, |_| "no operator of this level: return".to_owned());
        Some(left)
    }

    fn whole(&mut self) -> Option<Operand> {
        self.nested(|it| it.level(1, 1))
    }

    fn right_operand(&mut self, operator: Operator) -> Option<Operand> {
        let (level, nests) = right_side(self.grammar, operator);
        self.nested(|it| it.level(level + 2 - usize::from(nests), level + 1))
    }

    #[inline(always)]
    fn primary(&mut self, asked: usize) -> Option<Operand> {
        self.note(self.grammar.levels().len() + 1, 0, |_| "start an operand".to_owned());
        match self.next.before.0 {
            Role::Atom => {
                let atom = self.advance();
                Some(self.nodes.leaf(atom))
            }
            Role::Group => self.group(Self::whole),
            // A grammar has a rule of its own for `2 ^ -3`, whose minus is looser than this operand.
            Role::Prefix(operator) => self.prefixed(operator, asked),
            Role::Opens(list) => self.form(list, None, Self::whole, |_| None),
            Role::Abstain(class) => self.abstain(class),
            _ => self.lack_operand(),
        }
    }

    fn prefixed(&mut self, operator: Operator, asked: usize) -> Option<Operand> {
        match loose_rule(self.grammar, operator).filter(|_| asked > operator.level + 1) {
            Some(Rule::LooseReject) => self.reject(ErrorKind::LoosePrefix),
            Some(rule) => self.abstain(rule.name()),
            None => {
                self.note(operator.level + 1, 0, |_| {
                    "a prefix operator: read its operand".to_owned()
                });
                let (token, operand) = (self.advance(), self.right_operand(operator)?);
                Some(self.nodes.operation(operator, token, [operand]))
            }
        }
    }

    /// The next token is an operator of the current level, and takes `left`.
    #[inline(always)]
    fn continued(&mut self, left: Operand) -> Option<Operand> {
        let (role, level) = self.next.after;
        let rule = role.operator().and_then(|it| tie_rule(self.grammar, it));
        let whole = match role {
            Role::Infix(_) if rule == Some(Rule::Chain) => self.chain(left, level)?,
            Role::Infix(operator) => {
                let (token, right) = (self.advance(), self.right_operand(operator)?);
                self.nodes.operation(operator, token, [left, right])
            }
            Role::Postfix(operator) => {
                let token = self.advance();
                self.nodes.operation(operator, token, [left])
            }
            Role::Opens(form) => {
                self.form(form, Some(left), Self::whole, |it| it.right_operand(form))?
            }
            Role::Abstain(class) => return self.abstain(class),
            _ => unreachable!("only an operator has a level"),
        };
        if rule.is_some() && self.next.after.1 == level && self.next.after.0.operator().is_some() {
            return self.reject(ErrorKind::NonAssociative);
        }
        Some(whole)
    }

    fn chain(&mut self, first: Operand, level: usize) -> Option<Operand> {
        let mut links = Vec::new();
        while let (Role::Infix(operator), own) = self.next.after
            && own == level
        {
            self.advance();
            links.push((operator, self.right_operand(operator)?));
        }
        Some(self.nodes.chain(first, links))
    }

    #[cold]
    fn reject(&mut self, kind: ErrorKind) -> Option<Operand> {
        self.stop(Verdict::Rejected(ParseError::new(kind, self.token().span)))
    }
}

impl Technique for Descent {
    type Table = (Grammar, Vec<Entry>);
    type Scratch = Scratch;

    fn name(&self) -> &'static str {
        "descent"
    }

    fn lower(&self, grammar: &Grammar) -> Self::Table {
        let with_level = |role: Role| match role {
            // The innermost function meets it first.
            Role::Abstain(_) => (role, grammar.levels().len() + 1),
            _ => (
                role,
                role.operator()
                    .filter(|it| it.has_left || it.has_right)
                    .map_or(0, |it| it.level + 1),
            ),
        };
        let entry = |[before, after]: [Role; 2]| Entry {
            before: with_level(before),
            after: with_level(after),
        };
        (grammar.clone(), roles(grammar, &[Rule::Refuses]).into_iter().map(entry).collect())
    }

    #[inline]
    fn parse<'a>(
        &self,
        (grammar, table): &'a Self::Table,
        scratch: &'a mut Scratch,
        text: &'a str,
    ) -> Verdict<'a> {
        Reader::parse((grammar, table), scratch, text, (), Reader::whole)
    }

    fn trace<'a>(
        &self,
        (grammar, table): &'a Self::Table,
        scratch: &'a mut Scratch,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        trace.restart(&["level", "token"]);
        Reader::parse((grammar, table), scratch, text, trace, Reader::whole)
    }

    fn has_standard_errors(&self) -> bool {
        true
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "a level for each operator";
        description.summary = "Recursive descent has a function for each level. It gets its operands from the function for the \
            next tighter level, and joins them while the next token is one of its own. So every atom costs a call for each level.";
        description
    }

    fn grid(&self, (grammar, table): &Self::Table) -> Option<Grid> {
        Some(grid_by_token(grammar, &["before an operand", "after one"], |symbol, column| {
            match [table[symbol].before, table[symbol].after][column] {
                (Role::Abstain(_), _) => "abstains".to_owned(),
                (_, 0) => String::new(),
                (_, level) => format!("level {level}"),
            }
        }))
    }

    fn table_bytes(&self, (_, table): &Self::Table) -> Option<usize> {
        Some(size_of_val(&table[..]))
    }
}
