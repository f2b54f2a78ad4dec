//! Top down operator precedence, after Vaughan Pratt (1973). Precedence climbing is the same algorithm under another name.

use prec_syntax::technique::{Description, Operand, Rule, Technique, Verdict};
use prec_syntax::{Grammar, Grid, Operator, Trace};

use crate::recursion::{Reader, Scratch};
use crate::roles::{Role, grid_by_token, loose_rule, right_side, roles, tie_rule};
use crate::steps::Steps;

/// Pratt's parser: an expression goes on while the next token binds more strongly than the operator before it.
#[derive(Clone, Copy, Debug)]
pub struct Pratt;

pub struct Entry {
    /// What the token does with no expression to its left, and with one: its null and left denotations.
    nud: Denotation,
    led: Denotation,
    /// Its left binding power.
    left: usize,
}

struct Denotation {
    role: Role,
    /// The binding power with which it reads its right operand.
    right: usize,
    /// Two numbers always give an answer. This rule wants another, where the operator meets some others.
    beyond: Option<Rule>,
}

impl<S: Steps> Reader<'_, Entry, S> {
    /// It is inlined, so an operand that is one atom costs no call.
    #[inline(always)]
    fn expression(&mut self, power: usize) -> Option<Operand> {
        self.note(power, 0, |_| "start an operand".to_owned());
        let first = if let Role::Atom = self.next.nud.role {
            let atom = self.advance();
            self.nodes.leaf(atom)
        } else {
            self.nested(|it| it.nud(power))?
        };
        match self.goes_on(power) {
            true => self.nested(|it| it.extend(first, power)),
            false => Some(first),
        }
    }

    #[inline(always)]
    fn goes_on(&mut self, power: usize) -> bool {
        self.note(power, 1, |it| match it.left > power {
            true => format!("{} > {power}: it takes what is on its left", it.left),
            false => format!("{} ≤ {power}: return", it.left),
        });
        self.next.left > power
    }

    #[inline(never)]
    fn extend(&mut self, mut left: Operand, power: usize) -> Option<Operand> {
        loop {
            left = self.led(left)?;
            if !self.goes_on(power) {
                return Some(left);
            }
        }
    }

    #[inline(never)]
    fn nud(&mut self, power: usize) -> Option<Operand> {
        let nud = &self.next.nud;
        match nud.role {
            // With `right_as`, either of its powers may be the lower.
            Role::Prefix(operator)
                if let Some(rule) = nud.beyond
                    && power > nud.right.min(self::power(operator.level)) =>
            {
                self.abstain(rule.name())
            }
            Role::Prefix(operator) => {
                let (token, operand) = (self.advance(), self.expression(nud.right)?);
                Some(self.nodes.operation(operator, token, [operand]))
            }
            Role::Group => self.group(|it| it.expression(0)),
            Role::Opens(list) => self.form(list, None, |it| it.expression(0), |_| None),
            Role::Abstain(class) => self.abstain(class),
            _ => self.lack_operand(),
        }
    }

    #[inline(always)]
    fn led(&mut self, left: Operand) -> Option<Operand> {
        let Entry { led, left: own, .. } = self.next;
        let whole = match led.role {
            Role::Infix(operator) => {
                let (token, right) = (self.advance(), self.expression(led.right)?);
                self.nodes.operation(operator, token, [left, right])
            }
            Role::Postfix(operator) => {
                let token = self.advance();
                self.nodes.operation(operator, token, [left])
            }
            _ => self.rare_led(left)?,
        };
        match led.beyond {
            Some(rule) if self.next.left == *own => self.abstain(rule.name()),
            _ => Some(whole),
        }
    }

    #[inline(never)]
    fn rare_led(&mut self, left: Operand) -> Option<Operand> {
        let led = &self.next.led;
        match led.role {
            Role::Opens(form) => {
                self.form(form, Some(left), |it| it.expression(0), |it| it.expression(led.right))
            }
            Role::Abstain(class) => self.abstain(class),
            _ => unreachable!("a token with no left denotation has no left binding power"),
        }
    }
}

/// Even numbers are levels. The odd one below a level lets an operand have that level's operators.
fn power(level: usize) -> usize {
    2 * level + 2
}

impl Technique for Pratt {
    type Table = (Grammar, Vec<Entry>);
    type Scratch = Scratch;

    fn name(&self) -> &'static str {
        "pratt"
    }

    fn lower(&self, grammar: &Grammar) -> Self::Table {
        let denotation = |role: Role, beyond: fn(&Grammar, Operator) -> Option<Rule>| {
            let operator = role.operator().filter(|it| it.has_right);
            let right = operator
                .map(|it| right_side(grammar, it))
                .map_or(0, |(level, nests)| power(level) - usize::from(nests));
            Denotation { role, right, beyond: operator.and_then(|it| beyond(grammar, it)) }
        };
        let entry = |[before, after]: [Role; 2]| Entry {
            nud: denotation(before, loose_rule),
            led: denotation(after, tie_rule),
            left: match after {
                Role::Abstain(_) => usize::MAX,
                _ => after.operator().map_or(0, |it| power(it.level)),
            },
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
        Reader::parse((grammar, table), scratch, text, (), |it| it.expression(0))
    }

    fn trace<'a>(
        &self,
        (grammar, table): &'a Self::Table,
        scratch: &'a mut Scratch,
        text: &'a str,
        trace: &mut Trace,
    ) -> Verdict<'a> {
        trace.restart(&["power", "token"]);
        Reader::parse((grammar, table), scratch, text, trace, |it| it.expression(0))
    }

    fn has_standard_errors(&self) -> bool {
        true
    }

    fn description(&self) -> Description {
        let mut description = Description::default();
        description.table = "the binding powers";
        description.summary = "Vaughan Pratt (1973) gives each token a left binding power, and code to run with and without an \
            expression on its left. One recursive function reads on while the next token's power is above its argument. \
            Precedence climbing is the same algorithm under another name.";
        description
    }

    fn grid(&self, (grammar, table): &Self::Table) -> Option<Grid> {
        Some(grid_by_token(grammar, &["as a prefix", "left", "right"], |symbol, column| {
            let Entry { nud, led, left } = &table[symbol];
            match [(nud, nud.right), (led, *left), (led, led.right)][column] {
                (Denotation { role: Role::Abstain(_), .. }, _) => "abstains".to_owned(),
                (_, 0) => String::new(),
                (_, power) => power.to_string(),
            }
        }))
    }

    fn table_bytes(&self, (_, table): &Self::Table) -> Option<usize> {
        Some(size_of_val(&table[..]))
    }
}
