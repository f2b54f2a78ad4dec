//! From pest's pairs to a tree. Its `PrattParser` decides every grouping.

use std::cell::{Cell, RefCell};

use pest::pratt_parser::{Assoc as Side, Op, PrattParser};
use prec_syntax::engine::{Arena, NodeId};
use prec_syntax::{Assoc, Form, Grammar, Loose, Operator, Span};

type Pair<'a> = pest::iterators::Pair<'a, &'a str>;

/// The most brackets and operators that may wait for an operand at once. pest recurses on each.
pub const MOST_DEPTH: usize = 100;
pub const TOO_DEEP: &str = "nesting deeper than 100";

/// pest lets a prefix operator take in the operators of its own level. On a level that associates to
/// the left it must not, so there it gets a level of its own, just above.
pub fn levels<'t>(grammar: &Grammar, names: &'t [String]) -> PrattParser<&'t str> {
    let mut pratt = PrattParser::new();
    for (index, level) in grammar.levels().iter().enumerate() {
        let side = if level.assoc == Assoc::Right { Side::Right } else { Side::Left };
        for is_above in [false, true] {
            let ops = grammar.operators().iter().zip(names).filter_map(|(operator, name)| {
                let stands_above = operator.form == Form::Prefix && side == Side::Left;
                (operator.level == index && stands_above == is_above).then(|| match operator.form {
                    Form::Prefix => Op::prefix(name.as_str()),
                    Form::Postfix | Form::Apply => Op::postfix(name.as_str()),
                    _ => Op::infix(name.as_str(), side),
                })
            });
            // Joining from the right keeps each `|` from walking the whole list.
            if let Some(ops) = ops.reduce(|rest, op| op | rest) {
                pratt = pratt.op(ops);
            }
        }
    }
    pratt
}

/// The root of the expression `whole`, or the class of input on which pest abstains.
pub fn build<'a>(
    grammar: &Grammar,
    pratt: &PrattParser<&'a str>,
    arena: &mut Arena,
    whole: Pair<'a>,
) -> Result<NodeId, &'static str> {
    arena.clear();
    let arena = RefCell::new(arena);
    let build = Build { grammar, pratt, arena, depth: Cell::new(0), abstention: Cell::new(None) };
    let root = build.expression(whole);
    build.abstention.get().map_or(Ok(root.node), Err)
}

#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    /// With its parentheses.
    span: Span,
    /// The level of its outermost operator, unless it is in parentheses.
    level: Option<usize>,
}

struct Build<'b, 'a> {
    grammar: &'b Grammar,
    pratt: &'b PrattParser<&'a str>,
    arena: RefCell<&'b mut Arena>,
    depth: Cell<usize>,
    abstention: Cell<Option<&'static str>>,
}

impl<'a> Build<'_, 'a> {
    fn expression(&self, expression: Pair<'a>) -> Operand {
        let mut pairs = expression.into_inner();
        let mut last_operand = pairs.clone().find(|pair| self.operator(pair).is_none());
        let mut waiting: Option<Operator> = None;
        // Once pest is to abstain, the expression is cut short at the next place where it can end.
        let watched = std::iter::from_fn(|| {
            if self.abstention.get().is_some() {
                return last_operand.take().filter(|_| waiting.is_some());
            }
            let pair = pairs.next()?;
            waiting = self.watch(waiting, self.operator(&pair));
            Some(pair)
        });
        self.pratt
            .map_primary(|pair| self.primary(pair))
            .map_prefix(|op, right| self.node(None, op, Some(right)))
            .map_postfix(|left, op| self.node(Some(left), op, None))
            .map_infix(|left, op, right| self.node(Some(left), op, Some(right)))
            .parse(watched)
    }

    /// Notes `next`, which follows `waiting`. It gives `next` if that waits for an operand too.
    fn watch(&self, waiting: Option<Operator>, next: Option<Operator>) -> Option<Operator> {
        let next = next.filter(|next| !matches!(next.form, Form::Postfix | Form::Apply))?;
        if waiting.is_some_and(|waiting| waiting.level > next.level) {
            match self.grammar.levels()[next.level].loose {
                Loose::Clamp => self.abstain("a `clamp` prefix operator after a tighter operator"),
                Loose::Reject => {
                    self.abstain("a `reject` prefix operator after a tighter operator")
                }
                _ => {}
            }
        }
        self.descend();
        Some(next)
    }

    fn primary(&self, pair: Pair<'a>) -> Operand {
        let span = span_of(&pair);
        let inner = self.inner_expressions(pair).pop();
        Operand {
            node: inner.unwrap_or_else(|| self.arena.borrow_mut().leaf(span)),
            span,
            level: None,
        }
    }

    fn node(&self, left: Option<Operand>, op: Pair<'a>, right: Option<Operand>) -> Operand {
        let operator = self.operator(&op).expect("the Pratt parser knows only operators' rules");
        if left.is_some_and(|left| left.level == Some(operator.level)) {
            match self.grammar.levels()[operator.level].assoc {
                Assoc::None => self.abstain("two operators of a `none` level in a row"),
                Assoc::Chain => self.abstain("two operators of a `chain` level in a row"),
                _ => {}
            }
        }
        let own = span_of(&op);
        let span = Span::new(
            left.map_or(own.start, |left| left.span.start),
            right.map_or(own.end, |right| right.span.end),
        );
        self.depth.set(self.depth.get() - usize::from(right.is_some()));
        let mut args = Vec::from_iter(left.map(|left| left.node));
        args.extend(self.inner_expressions(op));
        args.extend(right.map(|right| right.node));
        let node = self.arena.borrow_mut().over(operator.label, span, &args);
        Operand { node, span, level: Some(operator.level) }
    }

    fn inner_expressions(&self, pair: Pair<'a>) -> Vec<NodeId> {
        let inner = pair.into_inner().filter(|inner| inner.as_rule().starts_with("expr"));
        let build = |inner| {
            self.descend();
            let node = self.abstention.get().is_none().then(|| self.expression(inner).node);
            self.depth.set(self.depth.get() - 1);
            node
        };
        inner.map_while(build).collect()
    }

    fn descend(&self) {
        self.depth.set(self.depth.get() + 1);
        if self.depth.get() > MOST_DEPTH {
            self.abstain(TOO_DEEP);
        }
    }

    fn abstain(&self, class: &'static str) {
        self.abstention.set(self.abstention.get().or(Some(class)));
    }

    fn operator(&self, pair: &Pair<'a>) -> Option<Operator> {
        let index: usize = pair.as_rule().strip_prefix('o')?.parse().ok()?;
        Some(self.grammar.operators()[index])
    }
}

fn span_of(pair: &Pair<'_>) -> Span {
    (pair.as_span().start()..pair.as_span().end()).into()
}
