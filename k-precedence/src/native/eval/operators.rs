//! What each operator of the example language computes.

use std::cmp::Ordering;
use std::rc::Rc;

use super::value::{Item, Value};
use crate::native::Type;

type Outcome<T> = Result<T, String>;

const OVERFLOW: &str = "overflow: the result is too large";
const NOT_A_NUMBER: &str = "type error: a symbol is not a number";

pub(super) fn constant(text: &str, of: Type) -> Outcome<Value> {
    let item = match of {
        Type::Int => Item::Int(text.parse().map_err(|_| "overflow: this is too large for an int")?),
        Type::Float => float(text.parse().unwrap_or(f64::NAN))?,
        Type::Symbol => Item::Symbol(text[1..text.len() - 1].into()),
    };
    Ok(Value::atom(item))
}

pub(super) fn monadic(op: &str, value: Value) -> Outcome<Value> {
    let sum = |mut total: Item| {
        for item in value.items() {
            total = scalar("+", &total, item)?;
        }
        Ok::<Item, String>(total)
    };
    match op {
        "-" | "neg" => dyadic("-", Value::atom(Item::Int(0)), value),
        "~" | "not" => dyadic("=", Value::atom(Item::Int(0)), value),
        "," | "list" => Ok(Value { is_list: true, ..value }),
        "sum" => sum(Item::Int(0)).map(Value::atom),
        "avg" => scalar("/", &sum(Item::Float(0.0))?, &Item::Int(value.items.len() as i64))
            .map(Value::atom),
        _ => Err(no_rule(op)),
    }
}

pub(super) fn dyadic(op: &str, left: Value, right: Value) -> Outcome<Value> {
    let (is_list, len) = (left.is_list || right.is_list, left.items.len().max(right.items.len()));
    match op {
        "," => join(left, right),
        "~" => Ok(Value::atom(truth(left == right))),
        "in" => {
            let mut sorted: Vec<&Item> = right.items().collect();
            sorted.sort_by(|a, b| order(a, b));
            let is_in = |item| truth(sorted.binary_search_by(|other| order(other, item)).is_ok());
            Ok(Value { items: Rc::new(left.items().map(is_in).collect()), is_list: left.is_list })
        }
        _ if left.is_list && right.is_list && left.items.len() != right.items.len() => {
            Err(format!(
                "length error: the lists have {} and {} items",
                left.items.len(),
                right.items.len()
            ))
        }
        _ => {
            let pairs = left.items.iter().cycle().zip(right.items.iter().cycle()).take(len);
            let items = pairs.map(|(a, b)| scalar(op, a, b)).collect::<Outcome<_>>()?;
            Ok(Value { items: Rc::new(items), is_list })
        }
    }
}

/// How many items [`dyadic`] will touch.
pub(super) fn cost(op: &str, left: &Value, right: &Value) -> usize {
    let (short, long) =
        if left.items.len() < right.items.len() { (left, right) } else { (right, left) };
    let grows_in_place = op == ","
        && Rc::strong_count(&long.items) == 1
        && (short.item_type(), long.item_type()) != (Type::Float, Type::Int);
    short.items.len() + if grows_in_place { 0 } else { long.items.len() }
}

fn join(mut left: Value, mut right: Value) -> Outcome<Value> {
    if left.item_type() != right.item_type() {
        for ints in
            [&mut left, &mut right].into_iter().filter(|side| side.item_type() != Type::Float)
        {
            for item in Rc::make_mut(&mut ints.items) {
                *item = Item::Float(item.as_float().ok_or(NOT_A_NUMBER)?);
            }
        }
    }
    if left.items.len() >= right.items.len() {
        Rc::make_mut(&mut left.items).extend(right.items().cloned());
        return Ok(Value { is_list: true, ..left });
    }
    let items = Rc::make_mut(&mut right.items);
    left.items.iter().rev().for_each(|item| items.push_front(item.clone()));
    Ok(Value { is_list: true, ..right })
}

fn scalar(op: &str, a: &Item, b: &Item) -> Outcome<Item> {
    let relation = |holds: fn(Ordering) -> bool| Ok(truth(holds(order(a, b))));
    let floats = a.as_float().zip(b.as_float()).ok_or(NOT_A_NUMBER);
    let arithmetic =
        |on_ints: fn(i64, i64) -> Option<i64>, on_floats: fn(f64, f64) -> f64| match (a, b) {
            (Item::Int(a), Item::Int(b)) => Ok(Item::Int(on_ints(*a, *b).ok_or(OVERFLOW)?)),
            _ => float(on_floats(floats?.0, floats?.1)),
        };
    match op {
        "=" => relation(Ordering::is_eq),
        "<>" => relation(Ordering::is_ne),
        "<" => relation(Ordering::is_lt),
        "<=" => relation(Ordering::is_le),
        ">" => relation(Ordering::is_gt),
        ">=" => relation(Ordering::is_ge),
        "&" | "and" => Ok(truth(floats?.0 != 0.0 && floats?.1 != 0.0)),
        "|" | "or" => Ok(truth(floats?.0 != 0.0 || floats?.1 != 0.0)),
        "+" => arithmetic(i64::checked_add, |a, b| a + b),
        "-" => arithmetic(i64::checked_sub, |a, b| a - b),
        "*" => arithmetic(i64::checked_mul, |a, b| a * b),
        "min" => arithmetic(|a, b| Some(a.min(b)), f64::min),
        "max" => arithmetic(|a, b| Some(a.max(b)), f64::max),
        "/" if floats?.1 == 0.0 => Err("domain error: division by zero".to_owned()),
        "/" => float(floats?.0 / floats?.1),
        "^" if floats?.0 == 0.0 && floats?.1 < 0.0 => {
            Err("domain error: division by zero".to_owned())
        }
        "^" => float(floats?.0.powf(floats?.1)),
        _ => Err(no_rule(op)),
    }
}

/// Numbers by value, whatever their type, and before all symbols.
fn order(a: &Item, b: &Item) -> Ordering {
    // A large int rounds when it becomes a float, so a tie between the floats is looked at again.
    let exact = |item: &Item| match *item {
        Item::Int(int) => i128::from(int),
        Item::Float(float) => float as i128,
        Item::Symbol(_) => 0,
    };
    match (a, b, a.as_float(), b.as_float()) {
        (Item::Symbol(a), Item::Symbol(b), ..) => a.cmp(b),
        (.., Some(x), Some(y)) => {
            x.partial_cmp(&y).unwrap_or(Ordering::Equal).then(exact(a).cmp(&exact(b)))
        }
        (.., x, y) => y.is_some().cmp(&x.is_some()),
    }
}

fn truth(holds: bool) -> Item {
    Item::Int(holds.into())
}

fn float(result: f64) -> Outcome<Item> {
    match result {
        _ if result.is_nan() => Err("domain error: the result is not a real number".to_owned()),
        _ if result.is_infinite() => Err(OVERFLOW.to_owned()),
        _ => Ok(Item::Float(result)),
    }
}

pub(super) fn no_rule(op: &str) -> String {
    format!("not supported: `{op}` parses, but has no rule for evaluating it")
}
