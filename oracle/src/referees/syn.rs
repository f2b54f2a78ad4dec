//! Rust's expressions, as the `syn` crate parses them. It sees only generated inputs, which are
//! short, so recursion is safe.

use prec_syntax::Grammar;
use quote::ToTokens;
use syn::{BinOp, Expr};

use super::{Answer, Ask, Item, Spelling, outline};
use crate::Error;

#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "0", "12", "1_000", "0x1F", "0xfe_u8", "0o17", "0b1_0", "1u8", "7_usize", "1.", "1.5", "0.1", "2e-3", "1E+3f64",
    "1f32", "'a'", "'+'", r"'\''", r"'\u{1F600}'", "b'x'", r#""a\"b""#, r#""//""#, r#"b"x""#, r#"c"x""#,
    r#"r"\""#, r##"r#"a"b"#"##, "é", "_x", "名前", "mutt", "e5",
];

/// syn leaves it to the compiler to refuse any other. The first is empty.
const SUFFIXES: &str = " u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64";

pub struct Syn(pub Grammar);

impl Ask for Syn {
    fn ask(&self, inputs: &[String]) -> Result<Vec<Answer>, Error> {
        Ok(inputs.iter().map(|text| answer(text, &outline(&self.0, text))).collect())
    }

    fn spelling(&self) -> Spelling {
        Spelling { literals: LITERALS, gaps: &["", "", "", "", " ", " ", "\t", " /* ) */"] }
    }
}

/// In Rust a range ends the expression that it is in, which no table can say: `a..b = c` is an error,
/// and `x = a..b..c` is `(x = a..b)..c`.
fn goes_on_after_a_range(tokens: &[&str]) -> bool {
    // For each open bracket, whether it has an assignment so far and whether it has a range.
    let mut open = vec![(false, false)];
    for &token in tokens {
        match (token, open.last_mut()) {
            ("(" | "[", _) => open.push((false, false)),
            (")" | "]", _) => drop(open.pop()),
            (",", Some(seen)) => *seen = (false, false),
            (".." | "..=", Some((true, true))) => return true,
            (".." | "..=", Some(seen)) => seen.1 = true,
            ("==" | "!=" | "<=" | ">=", _) => {}
            (_, Some((_, true))) if token.ends_with('=') => return true,
            (_, Some(seen)) => seen.0 |= token.ends_with('='),
            _ => {}
        }
    }
    false
}

fn answer(text: &str, tokens: &[&str]) -> Answer {
    if goes_on_after_a_range(tokens) {
        return Answer::Abstained("a bare range before an assignment, or two after one".to_owned());
    }
    let Ok(expr) = syn::parse_str::<Expr>(text) else { return Answer::Rejected };
    let mut items = Vec::new();
    let mut ampersands = tokens.iter().copied().filter(|it| it.starts_with('&') && *it != "&=");
    let outcome = post_order(&expr, &mut items, &mut ampersands);
    Answer::Beyond(String::from(match outcome {
        Err(class) => class,
        Ok(()) if tokens.windows(3).any(is_odd_index) => "a tuple index that is not plain digits",
        Ok(()) => return Answer::Tree(items),
    }))
}

/// syn takes `a.0x1` for `a.1`, and rustc does not. To us it is an index and then a name.
fn is_odd_index(tokens: &[&str]) -> bool {
    matches!(tokens, [".", index, ""] if index.starts_with(|c: char| c.is_ascii_digit()))
}

/// syn has two borrows for the one token `&&`. The `ampersands` are the text's tokens with that sign, to tell which.
fn post_order<'t>(
    expr: &Expr,
    items: &mut Vec<Item>,
    ampersands: &mut impl Iterator<Item = &'t str>,
) -> Result<(), &'static str> {
    let spelt = |token: &dyn ToTokens| token.to_token_stream().to_string();
    let (operands, item): (Vec<&Expr>, Item) = match expr {
        Expr::Path(path) if path.path.get_ident().is_some() => {
            (Vec::new(), Item::Leaf(spelt(path)))
        }
        Expr::Lit(literal) if !SUFFIXES.split(' ').any(|it| it == literal.lit.suffix()) => {
            return Err("a literal with a suffix that Rust lacks");
        }
        Expr::Lit(literal) => (Vec::new(), Item::Leaf(spelt(literal))),
        Expr::Paren(paren) => return post_order(&paren.expr, items, ampersands),
        Expr::Unary(unary) => (vec![&unary.expr], Item::Prefix(spelt(&unary.op))),
        Expr::Reference(borrow) => {
            let is_double = ampersands.next().is_some_and(|token| token.starts_with("&&"));
            let (signs, borrow) = match &*borrow.expr {
                Expr::Reference(inner) if is_double => ("&&", inner),
                _ => ("&", borrow),
            };
            let word = if borrow.mutability.is_some() { "mut" } else { "" };
            (vec![&borrow.expr], Item::Prefix(format!("{signs}{word}")))
        }
        Expr::Try(tried) => (vec![&tried.expr], Item::Postfix("?".to_owned())),
        Expr::Binary(binary) => {
            post_order(&binary.left, items, ampersands)?;
            if let BinOp::And(_) | BinOp::BitAnd(_) = binary.op {
                ampersands.next();
            }
            (vec![&binary.right], Item::Infix(spelt(&binary.op)))
        }
        Expr::Assign(assign) => (vec![&assign.left, &assign.right], Item::Infix("=".to_owned())),
        Expr::Range(range) => match (&range.start, &range.end) {
            (Some(start), Some(end)) => (vec![start, end], Item::Infix(spelt(&range.limits))),
            _ => return Err("an open range"),
        },
        Expr::Index(index) => (vec![&index.expr, &index.index], Item::Apply("[".to_owned(), 1)),
        Expr::Call(call) => {
            let operands = [&*call.func].into_iter().chain(&call.args).collect();
            (operands, Item::Apply("(".to_owned(), call.args.len()))
        }
        Expr::Field(field) => {
            post_order(&field.base, items, ampersands)?;
            items.push(Item::Leaf(spelt(&field.member)));
            (Vec::new(), Item::Infix(".".to_owned()))
        }
        Expr::MethodCall(call) => {
            post_order(&call.receiver, items, ampersands)?;
            items.extend([Item::Leaf(spelt(&call.method)), Item::Infix(".".to_owned())]);
            (call.args.iter().collect(), Item::Apply("(".to_owned(), call.args.len()))
        }
        _ => return Err("a tuple, an array, a closure or a macro"),
    };
    operands.into_iter().try_for_each(|operand| post_order(operand, items, ampersands))?;
    items.push(item);
    Ok(())
}
