//! The scalar functions, which reach into every level of their arguments.

use super::array::{Array, LARGEST, TOO_LARGE};
use super::structure::{Pairing, filled_like};
use super::{Outcome, unsupported};

/// Dyalog's default comparison tolerance, `⎕CT`.
const TOLERANCE: f64 = 1e-14;

pub(super) fn is_scalar(glyph: char) -> bool {
    identity(glyph).is_some()
}

/// What `glyph/⍬` gives, for each scalar function.
pub(super) fn identity(glyph: char) -> Option<f64> {
    match glyph {
        '+' | '-' | '|' | '≠' | '<' | '>' => Some(0.0),
        '×' | '÷' | '*' | '=' | '≤' | '≥' => Some(1.0),
        '⌈' => Some(f64::MIN),
        '⌊' => Some(f64::MAX),
        _ => None,
    }
}

/// `left glyph right`, or `glyph right`.
pub(super) fn apply(glyph: char, left: Option<&Array>, right: &Array) -> Outcome<Array> {
    match (glyph, left) {
        ('≠', None) => return unsupported("`≠` without a left argument"),
        ('=' | '<' | '≤' | '≥' | '>', None) => {
            return Err(format!("SYNTAX ERROR: `{glyph}` needs a left argument"));
        }
        _ => {}
    }
    match (left.map(Array::as_number), right.as_number()) {
        (None, Some(y)) => return Array::number(monadic(glyph, y)?),
        (Some(Some(x)), Some(y)) => return Array::number(dyadic(glyph, x, y)?),
        _ => {}
    }
    let pairing = Pairing::of(left, right)?;
    let (mut items, mut size) = (Vec::with_capacity(pairing.len), 0);
    for index in 0..pairing.len {
        let item = apply(glyph, left.map(|left| left.extended(index)), right.extended(index))?;
        size += item.size();
        if size > LARGEST {
            return Err(TOO_LARGE.to_owned());
        }
        items.push(item);
    }
    match items.pop_if(|_| pairing.is_scalar) {
        Some(item) => item.enclosed(),
        None => filled_like(items, left.into_iter().chain([right])),
    }
}

fn monadic(glyph: char, y: f64) -> Outcome<f64> {
    Ok(match glyph {
        '+' => y,
        '-' => -y,
        '×' => f64::from(i8::from(y > 0.0) - i8::from(y < 0.0)),
        '⌊' => floor(y),
        '⌈' => -floor(-y),
        '|' => y.abs(),
        '*' => y.exp(),
        _ => dyadic('÷', 1.0, y)?,
    })
}

fn dyadic(glyph: char, x: f64, y: f64) -> Outcome<f64> {
    let truth = |holds: bool| f64::from(u8::from(holds));
    Ok(match glyph {
        '+' => x + y,
        '-' => x - y,
        '×' => x * y,
        '÷' if x == 0.0 && y == 0.0 => 1.0,
        '÷' if y == 0.0 => return Err("DOMAIN ERROR: division by zero".to_owned()),
        '÷' => x / y,
        '⌈' => x.max(y),
        '⌊' => x.min(y),
        '|' => residue(x, y),
        '*' if x < 0.0 && y.fract() != 0.0 => return unsupported("complex numbers"),
        '*' if x == 0.0 && y < 0.0 => return Err("DOMAIN ERROR: division by zero".to_owned()),
        '*' => x.powf(y),
        '=' => truth(is_close(x, y)),
        '≠' => truth(!is_close(x, y)),
        '<' => truth(x < y && !is_close(x, y)),
        '>' => truth(x > y && !is_close(x, y)),
        '≤' => truth(x < y || is_close(x, y)),
        _ => truth(x > y || is_close(x, y)),
    })
}

/// APL's equality, under which `0.3=0.1+0.2`.
pub(super) fn is_close(x: f64, y: f64) -> bool {
    (x - y).abs() <= TOLERANCE * x.abs().max(y.abs())
}

fn floor(y: f64) -> f64 {
    if is_close(y.round(), y) { y.round() } else { y.floor() }
}

/// It has the sign of `x`. Whole numbers are exact, so they need no tolerance.
fn residue(x: f64, y: f64) -> f64 {
    if x == 0.0 {
        return y;
    }
    let (quotient, rest) = (y / x, y % x);
    let is_exact = x.fract() == 0.0 && y.fract() == 0.0;
    if rest == 0.0 || !is_exact && is_close(quotient, quotient.round()) {
        0.0
    } else if (rest < 0.0) == (x < 0.0) {
        rest
    } else {
        Some(rest + x).filter(|&wrapped| wrapped != x).unwrap_or(0.0)
    }
}
