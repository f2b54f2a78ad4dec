//! A tree that accounts for every token, parentheses included.

use std::ops::Range;
use std::rc::Rc;

use prec_syntax::engine::Hole;
use prec_syntax::{Kind, Node, Operator, Span, Symbol, Token, Tree};

use super::Checker;

#[derive(Clone, Debug)]
pub struct Term {
    pub tokens: Range<usize>,
    /// None for an atom or parentheses, and several for a chain.
    pub operators: Vec<Operator>,
    pub args: Vec<Rc<Term>>,
}

impl Term {
    /// The input, with parentheses around each operand that has an operator.
    pub fn parenthesised(&self, tokens: &[Token], text: &str) -> String {
        let own = |range: Range<usize>| {
            tokens[range].iter().map(|token| token.span.text(text).to_owned())
        };
        let (mut parts, mut at) = (Vec::new(), self.tokens.start);
        for arg in &self.args {
            parts.extend(own(at..arg.tokens.start));
            let inner = arg.parenthesised(tokens, text);
            let is_bare =
                arg.operators.iter().all(|it| it.is_closed()) || self.operators.is_empty();
            parts.push(if is_bare { inner } else { format!("({inner})") });
            at = arg.tokens.end;
        }
        parts.extend(own(at..self.tokens.end));
        parts.join(" ")
    }
}

impl Checker<'_> {
    /// `tree` as a term, if it has exactly the input's tokens, in order and with the right spans.
    pub fn term(&self, tree: Tree<'_>) -> Option<Term> {
        self.operand(tree.root(), 0).filter(|term| term.tokens.end == self.tokens.len())
    }

    /// `node` from token `start` on. Tokens before its own span can only be its parentheses.
    fn operand(&self, node: Node<'_>, start: usize) -> Option<Term> {
        if self.tokens.get(start)?.span.start < node.span().start {
            let inner = self.operand(node, self.expect(start, Symbol::OPEN)?)?;
            let end = self.expect(inner.tokens.end, Symbol::CLOSE)?;
            return Some(Term {
                tokens: start..end,
                operators: Vec::new(),
                args: vec![Rc::new(inner)],
            });
        }
        let mut term = Term { tokens: start..start, operators: Vec::new(), args: Vec::new() };
        match node.kind() {
            Kind::Leaf => self.token(&mut term, Symbol::ATOM)?,
            Kind::Chain => self.chain(&mut term, node)?,
            _ => self.form(&mut term, node)?,
        }
        (term.args.len() == node.args().count()).then_some(())?;
        let (first, last) = (self.tokens[start], self.tokens[term.tokens.end - 1]);
        (node.span() == Span::new(first.span.start, last.span.end)).then_some(term)
    }

    fn chain(&self, term: &mut Term, node: Node<'_>) -> Option<()> {
        let mut args = node.args();
        self.arg(term, args.next()?)?;
        for (word, operand) in node.words().zip(args) {
            let link = self.grammar.after_operand(self.take(term))?;
            (**self.grammar.spelling(link.symbol) == *word).then_some(())?;
            term.operators.push(link);
            self.arg(term, operand)?;
        }
        let [first, _, ..] = term.operators[..] else { return None };
        (self.is_chain(first.level) && term.operators.iter().all(|link| link.level == first.level))
            .then_some(())
    }

    /// Follows the tokens from state to state, with an argument of `node` in each hole.
    fn form(&self, term: &mut Term, node: Node<'_>) -> Option<()> {
        let (grammar, pattern, mut args) = (self.grammar, node.pattern(), node.args().peekable());
        if pattern.has_left {
            self.arg(term, args.next()?)?;
        }
        let mut state = match node.kind() {
            Kind::Adjacent => grammar.state(grammar.adjacent()?.first),
            _ if !pattern.has_left => grammar.starts(self.take(term)),
            kind => {
                let symbol = self.take(term);
                grammar
                    .or_postfix(symbol)
                    .filter(|_| kind == Kind::Postfix)
                    .or(grammar.follows(symbol))
            }
        }?;
        let mut may_lack_item = state.separator() != Symbol::NONE;
        while state.hole != Hole::None {
            match args.next() {
                Some(arg) => self.arg(term, arg)?,
                None if may_lack_item && state.continues_with(self.symbol(term.tokens.end)) => {}
                None => return None,
            }
            if state.hole == Hole::Operand && args.peek().is_none() {
                break;
            }
            state = grammar.state(state.after(self.take(term))?)?;
            may_lack_item = state.operator.trailing;
        }
        term.operators.push(state.operator);
        (state.operator.form.kind() == node.kind() && grammar.pattern(state.operator) == pattern)
            .then_some(())
    }

    fn arg(&self, term: &mut Term, node: Node<'_>) -> Option<()> {
        let arg = self.operand(node, term.tokens.end)?;
        term.tokens.end = arg.tokens.end;
        term.args.push(Rc::new(arg));
        Some(())
    }

    fn take(&self, term: &mut Term) -> Symbol {
        term.tokens.end += 1;
        self.symbol(term.tokens.end - 1)
    }

    fn token(&self, term: &mut Term, symbol: Symbol) -> Option<()> {
        term.tokens.end = self.expect(term.tokens.end, symbol)?;
        Some(())
    }

    fn expect(&self, at: usize, symbol: Symbol) -> Option<usize> {
        (self.tokens.get(at)?.symbol == symbol).then_some(at + 1)
    }

    pub(super) fn is_chain(&self, level: usize) -> bool {
        self.grammar.levels()[level].assoc == prec_syntax::Assoc::Chain
    }
}
