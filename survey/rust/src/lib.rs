//! What the adapters share.

use syn::Expr;
use syn::visit_mut::{self, VisitMut};

/// Writes one line for each line of standard input.
pub fn serve(answer: impl Fn(&str) -> Result<String, String>) {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        println!("{}", answer(&line).unwrap_or_else(|error| format!("error: {error}")));
    }
}

/// syn's tree for `line`, without its nodes for parentheses.
pub fn rust_tree(line: &str) -> Result<Expr, String> {
    struct Unwrap;
    impl VisitMut for Unwrap {
        fn visit_expr_mut(&mut self, expr: &mut Expr) {
            while let Expr::Paren(group) = expr {
                *expr = (*group.expr).clone();
            }
            visit_mut::visit_expr_mut(self, expr);
        }
    }
    let mut expr = syn::parse_str(line).map_err(|error| error.to_string())?;
    Unwrap.visit_expr_mut(&mut expr);
    Ok(expr)
}
