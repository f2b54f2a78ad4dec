//! Holds a finished tree to its grammar's `[[operand]]` rules. They decide no grouping, so no engine sees them.

mod walk;

pub(crate) use walk::{Operand, Side, for_each_operand};

use crate::diagnostic::wording::excerpt;
use crate::grammar::{OperandRules, RuleSet};
use crate::outline::Outline;
use crate::{ErrorKind, Form, Grammar, Operator, ParseError, Tree};

impl Grammar {
    /// Whether `tree` keeps this grammar's `[[operand]]` rules, as `prec parse --strict` asks.
    ///
    /// The parentheses that count are those of [`Tree::source`]. A tree from a [`Builder`](crate::Builder) has no
    /// text yet, so it breaks no rule about them.
    ///
    /// ```
    /// use prec_syntax::{Builder, ErrorKind, Grammar};
    ///
    /// let grammar = Grammar::builtin("python").expect("it is built in");
    /// let mut builder = Builder::new(&grammar);
    /// ["a", "1"].into_iter().for_each(|atom| builder.leaf(atom));
    /// builder.infix(".");
    /// let error = grammar.check_operands(builder.tree()?).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::ForbiddenOperand);
    /// # Ok::<(), String>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::ForbiddenOperand`], at the first operand in the text that its hole may not hold.
    pub fn check_operands(&self, tree: Tree<'_>) -> Result<(), ParseError> {
        let Some(outline) = self.outline_under_rules(tree) else { return Ok(()) };
        let mut first: Option<(Operand, Breach)> = None;
        for_each_operand(self, &outline, |operand| {
            let start = |operand: &Operand| outline.span(operand.item).start;
            if let Some(breach) = operand.breach()
                && first.as_ref().is_none_or(|(first, _)| start(operand) < start(first))
            {
                first = Some((*operand, breach));
            }
        });
        let Some((operand, breach)) = first else { return Ok(()) };
        let message = breach.message(self, self.operand_rules(), &operand);
        Err(ParseError::new(ErrorKind::ForbiddenOperand, outline.span(operand.item))
            .with_message(message))
    }

    /// Whether the source of `tree` has a pair of parentheses that is `significant` or `ambiguous`.
    #[doc(hidden)]
    pub fn has_significant_parentheses(&self, tree: Tree<'_>) -> bool {
        let Some(outline) = self.outline_under_rules(tree) else { return false };
        let mut found = false;
        for_each_operand(self, &outline, |operand| {
            found |= operand.has_parentheses == Some(true)
                && (operand.is_significant() || operand.is_ambiguous());
        });
        found
    }

    /// The outline of `tree`, unless there is no rule to hold it to.
    pub(crate) fn outline_under_rules<'t>(&self, tree: Tree<'t>) -> Option<Outline<'t>> {
        (!self.operand_rules().is_empty()).then(|| Outline::of_tree(self, tree).0)
    }
}

/// How an operand breaks a rule.
#[derive(Clone, Copy)]
enum Breach {
    NotInOnly(RuleSet),
    Never,
    LacksParentheses,
    HasParentheses,
}

impl Operand {
    fn breach(&self) -> Option<Breach> {
        if self.rules.meets(self.named_by.not_in_only) {
            return Some(Breach::NotInOnly(self.rules & self.named_by.not_in_only));
        } else if self.rules.meets(self.named_by.never) {
            return Some(Breach::Never);
        }
        match self.has_parentheses? {
            true => self.must_be_bare().then_some(Breach::HasParentheses),
            false => self.lacks_parentheses().then_some(Breach::LacksParentheses),
        }
    }

    /// The rule may be that of a hole further out, as with `not` in `a between b + not c and d`.
    fn lacks_parentheses(&self) -> bool {
        let is_open = self.operator.is_some_and(|it| it.has_left || it.has_right);
        self.needs_parentheses() || is_open && self.enclosing.meets(self.named_by.parenthesised)
    }

    /// Whether its own hole wants it in parentheses.
    pub fn needs_parentheses(&self) -> bool {
        self.rules.meets(self.named_by.parenthesised)
    }

    pub fn must_be_bare(&self) -> bool {
        self.rules.meets(self.named_by.bare)
    }

    pub fn is_significant(&self) -> bool {
        self.rules.meets(self.named_by.significant)
    }

    pub fn is_ambiguous(&self) -> bool {
        (self.rules | self.before | self.after).meets(self.named_by.ambiguous)
    }
}

impl Breach {
    fn message(self, grammar: &Grammar, rules: &OperandRules, operand: &Operand) -> String {
        let name = |operator: Operator| match operator.form {
            Form::Adjacent => "adjacency".to_owned(),
            _ => format!("`{}`", excerpt(&grammar.describe(|it| *it == operator))),
        };
        let hole = match operand.hole {
            None => "the expression".to_owned(),
            Some((parent, Side::Left)) => format!("the left operand of {}", name(parent)),
            Some((parent, Side::Right)) if !parent.has_left => {
                format!("the operand of {}", name(parent))
            }
            Some((parent, Side::Right)) => format!("the right operand of {}", name(parent)),
            Some((parent, Side::Inside)) => format!("the operand inside {}", name(parent)),
        };
        let what = match operand.operator {
            Some(operator) if operand.is_empty_list => format!("an empty {}", name(operator)),
            Some(operator) => name(operator),
            None => operand.sort.and_then(|sort| rules.describe_atom(sort)).unwrap_or_default(),
        };
        match self {
            Self::NotInOnly(broken) => format!("{hole} must be {}", rules.allowed_by(broken)),
            Self::Never => format!("{hole} cannot be {what}"),
            Self::LacksParentheses => format!("{what} needs parentheses here"),
            Self::HasParentheses => format!("{hole} cannot have parentheses"),
        }
    }
}
