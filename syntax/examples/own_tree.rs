//! Prints a tree that was never parsed: the derivative of a product, worked out on a type of one's own.

use prec_syntax::{Builder, Grammar, Printer};

#[derive(Clone)]
enum Expr {
    Atom(&'static str),
    Infix(&'static str, Box<[Expr; 2]>),
}

fn infix(left: Expr, op: &'static str, right: Expr) -> Expr {
    Expr::Infix(op, Box::new([left, right]))
}

/// With respect to `x`, for sums, differences and products.
fn derivative(expr: &Expr) -> Expr {
    match expr {
        Expr::Atom(name) => Expr::Atom(if *name == "x" { "1" } else { "0" }),
        Expr::Infix("*", args) => {
            let [left, right] = *args.clone();
            let first = infix(derivative(&left), "*", right.clone());
            infix(first, "+", infix(left, "*", derivative(&right)))
        }
        Expr::Infix(op, args) => infix(derivative(&args[0]), op, derivative(&args[1])),
    }
}

/// A builder takes the operands first, and then the operator over them.
fn hand_over(expr: &Expr, builder: &mut Builder) {
    match expr {
        Expr::Atom(name) => builder.leaf(name),
        Expr::Infix(op, args) => {
            args.iter().for_each(|arg| hand_over(arg, builder));
            builder.infix(op);
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = Grammar::from_toml("[[level]]\ninfix = ['+', '-']\n[[level]]\ninfix = ['*']")?;
    let product = infix(Expr::Atom("x"), "*", infix(Expr::Atom("x"), "-", Expr::Atom("3")));
    let mut builder = Builder::new(&grammar);
    hand_over(&derivative(&product), &mut builder);
    let text = Printer::new(&grammar).print(builder.tree()?)?;
    assert_eq!(text, "1 * (x - 3) + x * (1 - 0)");
    println!("{text}");
    Ok(())
}
