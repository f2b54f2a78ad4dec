//! From pest's pairs to a tree. Its `PrattParser` decides every grouping.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use pest::pratt_parser::{Assoc as Side, Op, PrattParser};
use prec_syntax::engine::{Arena, LevelSet, NodeId};
use prec_syntax::{Assoc, Grammar, Loose, Operator, Span};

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
                let stands_above = operator.is_prefix() && side == Side::Left;
                (operator.level == index && stands_above == is_above).then(|| {
                    match (operator.has_left, operator.has_right) {
                        (false, _) => Op::prefix(name.as_str()),
                        (_, false) => Op::postfix(name.as_str()),
                        _ => Op::infix(name.as_str(), side),
                    }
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
    place: &dyn Fn(usize, usize) -> Span,
    whole: Pair<'a>,
) -> Result<NodeId, &'static str> {
    arena.clear();
    let arena = RefCell::new(arena);
    let build =
        Build { grammar, pratt, arena, place, depth: Cell::new(0), abstention: Cell::new(None) };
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
    /// The levels on its left spine and on its right one.
    spines: [LevelSet; 2],
}

struct Build<'b, 'a> {
    grammar: &'b Grammar,
    pratt: &'b PrattParser<&'a str>,
    arena: RefCell<&'b mut Arena>,
    place: &'b dyn Fn(usize, usize) -> Span,
    depth: Cell<usize>,
    abstention: Cell<Option<&'static str>>,
}

impl<'a> Build<'_, 'a> {
    fn expression(&self, expression: Pair<'a>) -> Operand {
        // The tokens and holes of a form come before the pair that names it.
        let (mut pairs, mut parts, mut pending) = (Vec::new(), HashMap::new(), Vec::new());
        for pair in expression.into_inner() {
            if pair.as_rule().starts_with(['t', 'e']) {
                pending.push(pair);
            } else {
                parts.extend(
                    (!pending.is_empty()).then(|| (pair.clone(), std::mem::take(&mut pending))),
                );
                pairs.push(pair);
            }
        }
        let parts_of = |pair: &Pair<'a>| parts.get(pair).map_or(&[][..], Vec::as_slice);
        let competing = |pair: &Pair<'a>| self.operator(pair).filter(|it| !it.is_closed());
        let mut last_operand = pairs.iter().find(|pair| competing(pair).is_none()).cloned();
        let mut pairs = pairs.into_iter();
        let mut waiting: Option<Operator> = None;
        // Once pest is to abstain, the expression is cut short at the next place where it can end.
        let watched = std::iter::from_fn(|| {
            if self.abstention.get().is_some() {
                return last_operand.take().filter(|_| waiting.is_some());
            }
            let pair = pairs.next()?;
            waiting = self.watch(waiting, competing(&pair));
            Some(pair)
        });
        let node = |left, op: Pair<'a>, right| self.node(left, parts_of(&op), &op, right);
        self.pratt
            .map_primary(|pair| match self.operator(&pair) {
                Some(_) => node(None, pair, None),
                None => self.primary(pair),
            })
            .map_prefix(|op, right| node(None, op, Some(right)))
            .map_postfix(|left, op| node(Some(left), op, None))
            .map_infix(|left, op, right| node(Some(left), op, Some(right)))
            .parse(watched)
    }

    /// Notes `next`, which follows `waiting`. It gives `next` if that waits for an operand too.
    fn watch(&self, waiting: Option<Operator>, next: Option<Operator>) -> Option<Operator> {
        let next = next.filter(|next| next.has_right)?;
        if self.grammar.levels()[next.level].right_as.is_some() {
            self.abstain("an operator of a `right_as` level");
        }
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
        let span = self.span_of(&pair);
        let inner = self.inner_expressions(pair.into_inner()).pop();
        Operand {
            node: inner.unwrap_or_else(|| self.arena.borrow_mut().leaf(span)),
            span,
            level: None,
            spines: Default::default(),
        }
    }

    fn node(
        &self,
        left: Option<Operand>,
        parts: &[Pair<'a>],
        op: &Pair<'a>,
        right: Option<Operand>,
    ) -> Operand {
        let operator = self.operator(op).expect("the Pratt parser knows only operators' rules");
        if left.is_some_and(|left| left.level == Some(operator.level)) {
            match self.grammar.levels()[operator.level].assoc {
                Assoc::None => self.abstain("two operators of a `none` level in a row"),
                Assoc::Chain => self.abstain("two operators of a `chain` level in a row"),
                _ => {}
            }
        }
        let rules = self.grammar.levels()[operator.level];
        let spine = |operand: Option<Operand>, side: usize| {
            operand.map_or_else(LevelSet::default, |it| it.spines[side])
        };
        if spine(left, 1).meets(rules.refuses_left) || spine(right, 0).meets(rules.refuses_right) {
            self.abstain("a pair that `refuses` rules out");
        }
        let own = Span::new(self.span_of(parts.first().unwrap_or(op)).start, self.span_of(op).end);
        let span = Span::new(
            left.map_or(own.start, |left| left.span.start),
            right.map_or(own.end, |right| right.span.end),
        );
        self.depth.set(self.depth.get() - usize::from(right.is_some()));
        let mut args = Vec::from_iter(left.map(|left| left.node));
        args.extend(self.inner_expressions(parts.iter().cloned()));
        args.extend(right.map(|right| right.node));
        let node = self.arena.borrow_mut().over(operator.label, span, &args);
        let level = (!operator.is_closed()).then_some(operator.level);
        let spines =
            [spine(left, 0), spine(right, 1)].map(|below| level.map_or(below, |it| below.with(it)));
        Operand { node, span, level, spines }
    }

    fn inner_expressions(&self, pairs: impl Iterator<Item = Pair<'a>>) -> Vec<NodeId> {
        let inner = pairs.filter(|inner| inner.as_rule().starts_with("expr"));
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
        Some(self.grammar.forms()[index])
    }

    fn span_of(&self, pair: &Pair<'_>) -> Span {
        (self.place)(pair.as_span().start(), pair.as_span().end())
    }
}
