//! The example's front end, once on each engine and once with its expressions written by hand.
#![allow(clippy::duplicate_mod)]

#[path = "../../../../m2-levels/examples/language/lexer.rs"]
pub mod lexer;
#[path = "../../../../m2-levels/examples/language/tree.rs"]
pub mod tree;

use m2_levels::syntax;

pub type Parsed<'s> = (Vec<tree::Expr<'s>>, Vec<(syntax::Span, String)>);
pub type FrontEnd = Box<dyn Fn(&str) -> Parsed<'_>>;

macro_rules! front_end {
    ($name:ident, $expressions:literal $(, $engine:ident)?) => {
        #[path = "."]
        mod $name {
            #[path = $expressions]
            mod expressions;
            #[path = "../../../../m2-levels/examples/language/parser.rs"]
            mod parser;

            use super::{lexer, syntax, tree};
            $(use $engine::Table;)?

            pub fn new() -> super::FrontEnd {
                let operators = expressions::Operators::new();
                Box::new(move |source| parser::parse(source, operators.clone()))
            }
        }
    };
}

front_end!(by_hand, "pratt.rs");
front_end!(on_bunda_gerth, "../../../../m2-levels/examples/language/expressions.rs", bunda_gerth);
front_end!(on_k_precedence, "../../../../m2-levels/examples/language/expressions.rs", k_precedence);
front_end!(on_m2_levels, "../../../../m2-levels/examples/language/expressions.rs", m2_levels);

/// The one that is written by hand, and those on the engines.
pub fn all() -> (FrontEnd, [(&'static str, FrontEnd); 3]) {
    let engines = [
        ("bunda-gerth", on_bunda_gerth::new()),
        ("k-precedence", on_k_precedence::new()),
        ("m2-levels", on_m2_levels::new()),
    ];
    (by_hand::new(), engines)
}
