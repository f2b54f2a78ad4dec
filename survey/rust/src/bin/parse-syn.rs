use syn::Expr;
use syn::visit_mut::{self, VisitMut};

/// To a table, `a.b(c)` is a call of `a.b`.
struct MethodsAsFields;

impl VisitMut for MethodsAsFields {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Expr::MethodCall(syn::ExprMethodCall { receiver, method, args, .. }) = expr {
            let mut field: syn::ExprField = syn::parse_quote!(receiver.#method);
            let mut call: syn::ExprCall = syn::parse_quote!(callee());
            field.base = receiver.clone();
            (*call.func, call.args) = (Expr::Field(field), args.clone());
            *expr = Expr::Call(call);
        }
        visit_mut::visit_expr_mut(self, expr);
    }
}

fn main() {
    adapters::serve(|line| {
        let mut tree = adapters::rust_tree(line)?;
        MethodsAsFields.visit_expr_mut(&mut tree);
        // A trailing comma is no part of the meaning.
        Ok(format!("{tree:?}").replace(", Token![,]]", "]"))
    });
}
