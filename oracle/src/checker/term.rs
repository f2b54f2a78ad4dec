//! A tree that accounts for every token, parentheses included.

use std::ops::Range;
use std::rc::Rc;

use prec_syntax::{Form, Kind, Node, Operator, Span, Symbol, Token, Tree};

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
            let is_bare = arg.operators.is_empty() || self.operators.is_empty();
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
        let args: Vec<Node<'_>> = node.args().collect();
        let mut words = node.words();
        match (node.kind(), &args[..]) {
            (Kind::Leaf, []) => self.token(&mut term, Symbol::ATOM)?,
            (Kind::Prefix, &[operand]) => {
                self.operator(&mut term, Form::Prefix, node.op())?;
                self.arg(&mut term, operand)?;
            }
            (kind, &[first, ref rest @ ..]) => {
                self.arg(&mut term, first)?;
                match (kind, rest) {
                    (Kind::Chain, [_, _, ..]) => {
                        for &operand in rest {
                            self.operator(&mut term, Form::Infix, words.next()?)?;
                            self.arg(&mut term, operand)?;
                        }
                        let level = term.operators[0].level;
                        self.is_chain(level).then_some(())?;
                        term.operators
                            .iter()
                            .all(|operator| operator.level == level)
                            .then_some(())?;
                    }
                    _ => self.after_first(&mut term, node, rest)?,
                }
            }
            _ => return None,
        }
        let (first, last) = (self.tokens[start], self.tokens[term.tokens.end - 1]);
        (node.span() == Span::new(first.span.start, last.span.end)).then_some(term)
    }

    fn after_first(&self, term: &mut Term, node: Node<'_>, rest: &[Node<'_>]) -> Option<()> {
        match (node.kind(), rest) {
            (Kind::Postfix, []) => self.operator(term, Form::Postfix, node.op()).map(drop),
            (Kind::Infix, &[right]) => {
                self.operator(term, Form::Infix, node.op())?;
                self.arg(term, right)
            }
            (Kind::Adjacent, &[right]) => {
                term.operators.push(self.grammar.adjacent()?);
                self.arg(term, right)
            }
            (Kind::Ternary, &[middle, right]) => {
                let operator = self.operator(term, Form::Ternary, node.op())?;
                self.arg(term, middle)?;
                self.token(term, operator.close)?;
                self.arg(term, right)
            }
            (Kind::Apply, _) => {
                let operator = self.operator(term, Form::Apply, node.op())?;
                (operator.separator != Symbol::NONE || rest.len() == 1).then_some(())?;
                for (index, &item) in rest.iter().enumerate() {
                    if index > 0 {
                        self.token(term, operator.separator)?;
                    }
                    self.arg(term, item)?;
                }
                self.token(term, operator.close)
            }
            _ => None,
        }
    }

    fn arg(&self, term: &mut Term, node: Node<'_>) -> Option<()> {
        let arg = self.operand(node, term.tokens.end)?;
        term.tokens.end = arg.tokens.end;
        term.args.push(Rc::new(arg));
        Some(())
    }

    fn operator(&self, term: &mut Term, form: Form, op: &str) -> Option<Operator> {
        let symbol = self.tokens.get(term.tokens.end)?.symbol;
        let grammar = self.grammar;
        let operator = if form == Form::Prefix {
            grammar.prefix(symbol)
        } else {
            grammar.after_operand(symbol)
        }?;
        term.tokens.end += 1;
        term.operators.push(operator);
        (operator.form == form && **grammar.spelling(symbol) == *op).then_some(operator)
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
