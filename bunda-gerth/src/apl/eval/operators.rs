//! The primitive operators. Each becomes the calls of its defining equation, so an operand can be any
//! function.

use std::rc::Rc;

use prec_syntax::Span;

use super::array::Array;
use super::calls::application;
use super::compile::Op;
use super::structure::{Pairing, filled_like, single};
use super::value::Value;
use super::{Machine, Outcome, scalar, unsupported};

pub(super) const GLYPHS: &str = "/\\¨⍨∘";

/// A loop that has got as far as `at`. It runs a step at a time, since a step may call a dfn.
#[derive(Clone, Debug)]
pub(super) struct Iteration {
    plan: Rc<Plan>,
    phase: Phase,
    at: usize,
}

#[derive(Debug)]
struct Plan {
    function: Value,
    left: Option<Array>,
    right: Array,
    items: Items,
}

/// Where each item of the result comes from.
#[derive(Clone, Copy, Debug)]
enum Items {
    /// A call with the arguments' items at its place.
    Each,
    /// A fold of the items up to its place.
    Prefixes,
    /// A fold of so many items, from its place on.
    Windows(usize),
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    /// It leaves the items of the result on the value stack, up to this many.
    Produce(Pairing),
    /// The value on top is the fold of the items from `at` on, and it goes left to this one.
    Fold { first: usize },
}

/// The tasks that give `left (operand glyph operand) right`.
pub(super) fn apply(
    glyph: char,
    operands: [Option<Value>; 2],
    left: Option<Array>,
    right: Array,
) -> Outcome<Vec<Op>> {
    let push = |array| Ok(vec![Op::Push(Value::Array(array))]);
    match (glyph, operands, left) {
        ('⍨', [Some(Value::Array(constant)), _], _) => push(constant),
        ('⍨', [Some(f), _], left) => {
            Ok(application(&f, Some(&right), left.as_ref().unwrap_or(&right)))
        }
        ('∘', [Some(Value::Array(bound)), Some(f)], None) => {
            Ok(application(&f, Some(&bound), &right))
        }
        ('∘', [Some(f), Some(Value::Array(bound))], None) => {
            Ok(application(&f, Some(&right), &bound))
        }
        ('∘', [Some(f @ Value::Code(_)), Some(g @ Value::Code(_))], left) => {
            let call = Op::Call { is_dyadic: left.is_some() };
            let outer = [f].into_iter().chain(left.map(Value::Array)).map(Op::Push);
            Ok(application(&g, None, &right).into_iter().chain(outer).chain([call]).collect())
        }
        ('∘', ..) => {
            Err("SYNTAX ERROR: a function that is bound to an array takes no left argument"
                .to_owned())
        }
        ('¨' | '/' | '\\', [Some(function @ Value::Code(_)), _], left) => {
            let (items, result) = shape(glyph, left.as_ref(), &right)?;
            if result.len == 0 {
                return push(empty_result(glyph, &function, left.as_ref(), &right)?);
            } else if let Items::Windows(0) = items {
                return push(identity(&function)?);
            }
            let plan = Rc::new(Plan { function, left, right, items });
            Ok(vec![Op::Iterate(Iteration { plan, phase: Phase::Produce(result), at: 0 })])
        }
        _ => Err(format!("SYNTAX ERROR: `{glyph}` cannot take this operand")),
    }
}

impl Machine<'_> {
    pub(super) fn iterate(&mut self, iteration: Iteration, span: Span) -> Outcome<()> {
        let Iteration { plan, phase, at } = iteration;
        let go = |phase, at| Op::Iterate(Iteration { plan: plan.clone(), phase, at });
        let item = |index| Op::Push(Value::Array(plan.right.extended(index).clone()));
        match phase {
            Phase::Fold { first } if at == first => {}
            Phase::Fold { .. } => {
                let function = Op::Push(plan.function.clone());
                self.then(
                    [function, item(at - 1), Op::Call { is_dyadic: true }, go(phase, at - 1)],
                    span,
                );
            }
            Phase::Produce(result) if at == result.len && result.is_scalar => {
                self.then([Op::Enclose], span)
            }
            Phase::Produce(result) if at == result.len => {
                let mut items = self.pop_arrays(at)?;
                items.reverse();
                self.values.push(Value::Array(Array::vector(items)?));
            }
            Phase::Produce(_) => {
                let fold = |first, last| vec![item(last), go(Phase::Fold { first }, last)];
                let step = match plan.items {
                    Items::Each => {
                        let left = plan.left.as_ref().map(|left| left.extended(at));
                        application(&plan.function, left, plan.right.extended(at))
                    }
                    Items::Prefixes => fold(0, at),
                    Items::Windows(width) => fold(at, at + width - 1),
                };
                self.then(step.into_iter().chain([go(phase, at + 1)]), span);
            }
        }
        Ok(())
    }
}

/// What the items of the result are, and how many.
fn shape(glyph: char, left: Option<&Array>, right: &Array) -> Outcome<(Items, Pairing)> {
    let len = right.ravel().len();
    match (glyph, left) {
        ('¨', _) => Ok((Items::Each, Pairing::of(left, right)?)),
        ('\\', None) => Ok((Items::Prefixes, Pairing::of(None, right)?)),
        ('\\', Some(_)) => Err("SYNTAX ERROR: a scan takes no left argument".to_owned()),
        (_, None) => Ok((Items::Windows(len), Pairing { len: 1, is_scalar: true })),
        (_, Some(left)) => match single(left)? {
            width if width < 1.0 || right.is_scalar() => {
                unsupported("windows of a scalar, or of a width below 1")
            }
            width if width > (len + 1) as f64 => {
                Err("LENGTH ERROR: the window is wider than the vector".to_owned())
            }
            width => Ok((
                Items::Windows(width as usize),
                Pairing { len: len + 1 - width as usize, is_scalar: false },
            )),
        },
    }
}

/// APL would call any other operand all the same, to find the shape of the items that are not there.
fn empty_result(
    glyph: char,
    function: &Value,
    left: Option<&Array>,
    right: &Array,
) -> Outcome<Array> {
    if glyph != '\\' && !function.glyph().is_some_and(scalar::is_scalar) {
        return unsupported("an empty result from any operand but a scalar function, such as `+`");
    }
    filled_like(Vec::new(), left.into_iter().chain([right]))
}

fn identity(function: &Value) -> Outcome<Array> {
    match function.glyph().and_then(scalar::identity) {
        Some(identity) => Array::number(identity),
        None => unsupported(
            "reducing an empty vector with any operand but a scalar function, such as `+`",
        ),
    }
}
