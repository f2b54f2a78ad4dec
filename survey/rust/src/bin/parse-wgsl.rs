use wgsl_parse::syntax::Expression::{self, *};

fn dump(tree: &Expression) -> String {
    match tree {
        Parenthesized(it) => dump(&it.expression),
        NamedComponent(it) => format!("(. {} {})", dump(&it.base), it.component),
        Indexing(it) => format!("([] {} {})", dump(&it.base), dump(&it.index)),
        Unary(it) => format!("({} {})", it.operator, dump(&it.operand)),
        Binary(it) => format!("({} {} {})", it.operator, dump(&it.left), dump(&it.right)),
        FunctionCall(it) => {
            format!("({} {:?})", it.ty, it.arguments.iter().map(|it| dump(it)).collect::<Vec<_>>())
        }
        leaf => leaf.to_string(),
    }
}

fn main() {
    adapters::serve(|line| Ok(dump(&line.parse().map_err(|_| "no expression")?)));
}
