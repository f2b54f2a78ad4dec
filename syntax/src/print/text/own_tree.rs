//! Parentheses for a tree that prec knows nothing of but its shape.

use std::fmt;

use super::constraints::{Constraints, Meaningful};
use super::{Printer, Unprintable, plan};
use crate::grammar::{FormState, Sort};
use crate::lexer::Finds;
use crate::outline::{Head, Item, Outline, put_links, put_tokens};
use crate::tree::NodeId;
use crate::{Assoc, Form, Grammar, Operator, limits};

/// What a node of your own tree is to a grammar, for [`Printer::parentheses`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// A name. Only the grammar's `[[operand]]` rules tell the three kinds of atom apart.
    Name,
    /// A number.
    Number,
    /// A string.
    String,
    /// An operand of your own that ends with a token, such as a block. Each of its operands is a whole expression.
    /// Use it too for a pair of parentheses that your tree keeps.
    Closed,
    /// An operand of your own that ends with an expression, such as a lambda. That is its last operand, and any others
    /// are whole expressions.
    OpenEnded {
        /// What your parser passes to [`Engine::parse`](crate::host::Engine::parse) for that expression.
        level: usize,
    },
    /// An operator of the grammar. Its token may stand for more, as that of a cast has its type.
    Operator(Operator),
    /// The operators of a run such as `a < b <= c`, on a `chain` level.
    Chain(Vec<Operator>),
}

/// The nodes of your own tree, each with whether it needs parentheses.
#[derive(Clone, Debug)]
pub struct Parentheses<N> {
    /// Breadth first.
    nodes: Vec<N>,
    wrapped: Vec<bool>,
    operands: Vec<u32>,
}

impl<N> Parentheses<N> {
    /// Each node, with whether it needs a pair. A node comes before its operands.
    pub fn iter(&self) -> impl Iterator<Item = (&N, bool)> {
        self.nodes.iter().zip(self.wrapped.iter().copied())
    }

    /// Computes a value, such as a document, for each node. `combine` gets the node, whether it needs a pair, and the
    /// values of its operands, in order. It sees the deepest nodes first, and nothing recurses.
    pub fn fold<T>(self, mut combine: impl FnMut(N, bool, Vec<T>) -> T) -> T {
        let mut values = std::collections::VecDeque::new();
        let answers = self.wrapped.into_iter().zip(self.operands);
        for (node, (is_wrapped, operands)) in self.nodes.into_iter().zip(answers).rev() {
            let operands = values.drain(values.len() - operands as usize..).collect();
            values.push_front(combine(node, is_wrapped, operands));
        }
        values.pop_front().expect("a tree has a root")
    }
}

/// Why no parentheses make a grammar read your own tree back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShapeError<N> {
    /// The node at fault.
    pub node: N,
    message: String,
}

impl<N> fmt::Display for ShapeError<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl<N: fmt::Debug> std::error::Error for ShapeError<N> {}

impl Printer {
    /// Which nodes of your own tree need parentheses. You write the text, with your own atoms and line breaks.
    ///
    /// A node is anything that `describe` understands, such as a reference or an index. `describe` is called once for
    /// each, and gives its [`Shape`] and its operands in the order of the text. It takes linear time, and does not
    /// recurse.
    ///
    /// ```
    /// use prec_syntax::{Grammar, Printer, Shape};
    ///
    /// enum Expr {
    ///     Sum(Vec<Expr>),
    ///     Lambda(Vec<Expr>),
    ///     X,
    /// }
    ///
    /// let grammar = Grammar::from_toml("[[level]]\ninfix = ['+']")?;
    /// let lambda = || Expr::Lambda(vec![Expr::X]);
    /// let tree = Expr::Sum(vec![lambda(), lambda()]);
    /// let parentheses = Printer::new(&grammar).parentheses(&tree, |expr| match expr {
    ///     Expr::Sum(terms) => (Shape::Operator(grammar.operators()[0]), &terms[..]),
    ///     Expr::Lambda(body) => (Shape::OpenEnded { level: 0 }, &body[..]),
    ///     Expr::X => (Shape::Name, &[][..]),
    /// });
    /// let text = parentheses.map_err(|it| it.to_string())?.fold(|expr, needs_pair, parts: Vec<String>| {
    ///     let text = match expr {
    ///         Expr::Sum(_) => parts.join(" + "),
    ///         Expr::Lambda(_) => format!("x => {}", parts[0]),
    ///         Expr::X => "x".to_owned(),
    ///     };
    ///     if needs_pair { format!("({text})") } else { text }
    /// });
    /// assert_eq!(text, "(x => x) + x => x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// A node has an operator of another grammar or the wrong number of operands, or the grammar reads every text for
    /// it as something else.
    pub fn parentheses<N, I: IntoIterator<Item = N>>(
        &self,
        root: N,
        mut describe: impl FnMut(&N) -> (Shape, I),
    ) -> Result<Parentheses<N>, ShapeError<N>> {
        let (grammar, mut nodes, mut outline) = (&self.grammar, vec![root], Outline::of_own_tree());
        let mut place = || {
            let mut index = 0;
            while let Some(node) = nodes.get(index) {
                let ((shape, operands), known) = (describe(node), nodes.len());
                nodes.extend(operands.into_iter().take(limits::INPUT_BYTES));
                let args = outline.add_args(index, (known..nodes.len()).map(|_| NodeId::NONE));
                let head = match nodes.len() > limits::INPUT_BYTES {
                    true => Err("the expression is too large to print".to_owned()),
                    false => head(grammar, &shape, args),
                };
                outline.items[index].head =
                    head.map_err(|message| Unprintable { message, item: index })?;
                index += 1;
            }
            outline.finish(grammar);
            let constraints = Constraints::new(grammar, &outline, &Meaningful::default())?;
            plan::wrapped(grammar, &outline, &constraints, self.wraps_all)
        };
        match place() {
            Ok(wrapped) => {
                let operands = (0..nodes.len()).map(|it| outline.args(it).len() as u32).collect();
                Ok(Parentheses { nodes, wrapped, operands })
            }
            Err(Unprintable { message, item }) => {
                Err(ShapeError { node: nodes.swap_remove(item), message })
            }
        }
    }
}

fn head(grammar: &Grammar, shape: &Shape, args: &mut [Item]) -> Result<Head, String> {
    let count = args.len();
    let atom = |kind| match count {
        0 => Ok(Head::Atom(Sort::atom(kind))),
        _ => Err("an atom cannot have operands".to_owned()),
    };
    match *shape {
        Shape::Name => atom(Finds::Name),
        Shape::Number => atom(Finds::Number),
        Shape::String => atom(Finds::String),
        Shape::Closed => Ok(Head::Opaque),
        Shape::OpenEnded { .. } if count == 0 => {
            Err("an open-ended operand must end with an operand".to_owned())
        }
        Shape::OpenEnded { level } => Ok(Head::OpenEnded(level.min(grammar.levels().len()) as u8)),
        Shape::Operator(operator) => {
            let end = last_state(grammar, operator)?;
            if !grammar.can_have(operator, count) {
                return Err(format!(
                    "`{}` cannot have {count} operands",
                    grammar.pattern(operator)
                ));
            }
            put_tokens(grammar, operator, args);
            Ok(Head::Operation(end.id))
        }
        Shape::Chain(ref operators) => {
            let links: Vec<&FormState> =
                operators.iter().map(|&it| last_state(grammar, it)).collect::<Result<_, _>>()?;
            let is_link = |it: &Operator| {
                (it.form, it.level) == (Form::Infix, operators[0].level)
                    && grammar.levels()[it.level].assoc == Assoc::Chain
            };
            if links.is_empty() || links.len() + 1 != count || !operators.iter().all(is_link) {
                return Err(
                    "a chain has an operator of one `chain` level between each two operands"
                        .to_owned(),
                );
            }
            put_links(&links, args);
            Ok(Head::Operation(links[0].id))
        }
    }
}

fn last_state(grammar: &Grammar, operator: Operator) -> Result<&FormState, String> {
    let own = grammar.labelled(operator.label).filter(|&own| own == operator);
    own.and_then(|own| grammar.states_of(own).last())
        .ok_or_else(|| "this operator is of another grammar".to_owned())
}
