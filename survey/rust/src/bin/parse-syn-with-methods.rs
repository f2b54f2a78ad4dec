//! Unlike `parse-syn`, it tells a method call from the call of a field, and does not mind a trailing comma.

use syn::Expr;
use syn::visit_mut::{self, VisitMut};

struct NoTrailingCommas;

impl VisitMut for NoTrailingCommas {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::Call(syn::ExprCall { args, .. })
        | Expr::MethodCall(syn::ExprMethodCall { args, .. }) = expr
        {
            args.pop_punct();
        }
        visit_mut::visit_expr_mut(self, expr);
    }
}

fn main() {
    adapters::serve(|line| {
        let mut tree = adapters::rust_tree(line)?;
        NoTrailingCommas.visit_expr_mut(&mut tree);
        Ok(format!("{tree:?}"))
    });
}
