//! A tree as text, in each of its formats.

mod dot;
mod drawing;
#[cfg(feature = "json")]
mod json;
mod parenthesised;
mod sexpr;
pub(crate) mod text;

use std::fmt::{self, Display, Formatter};

use crate::diagnostic::wording::printable;
use crate::{Kind, Node, Tree};

struct Printed<'a>(Tree<'a>, fn(Tree<'_>, &mut Formatter<'_>) -> fmt::Result);

impl Display for Printed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

impl Display for Tree<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        sexpr::write(*self, f)
    }
}

impl<'a> Tree<'a> {
    /// The root node as one line of JSON. It needs the feature `json`.
    #[cfg(feature = "json")]
    pub fn json(self) -> impl Display + 'a {
        Printed(self, json::write)
    }

    /// As [`Tree::json`], for a reader that limits depth: a list of nodes, whose arguments are places in that list.
    #[cfg(feature = "json")]
    pub fn flat_json(self) -> impl Display + 'a {
        Printed(self, json::write_flat)
    }

    /// A graph for Graphviz.
    pub fn dot(self) -> impl Display + 'a {
        Printed(self, dot::write)
    }

    /// A picture in box-drawing characters. Its size is the tree's width times its depth.
    pub fn drawing(self) -> impl Display + 'a {
        Printed(self, drawing::write)
    }

    /// The expression with parentheses around every operation but the outermost.
    pub fn parenthesised(self) -> impl Display + 'a {
        Printed(self, parenthesised::write)
    }
}

impl Node<'_> {
    /// What a picture of the tree shows for this node.
    pub fn caption(self) -> String {
        let spelling = self.spelling();
        let caption = match self.kind() {
            Kind::Leaf => self.text().to_owned(),
            Kind::Chain | Kind::Keyword => self.words().collect::<Vec<_>>().join(" "),
            Kind::Apply | Kind::Bracket => format!("{}{}", spelling.op, spelling.close),
            Kind::Mixfix => self.unrolled_pattern().to_string(),
            Kind::Ternary => format!("{} {}", spelling.op, spelling.close),
            Kind::Postfix if spelling.is_also_prefix => format!("postfix {}", spelling.op),
            kind if spelling.op.is_empty() => kind.name().to_owned(),
            _ => spelling.op.clone(),
        };
        match self.category().or(self.type_name()) {
            Some(annotation) => printable(&format!("{caption} : {annotation}")).into_owned(),
            None => printable(&caption).into_owned(),
        }
    }
}
