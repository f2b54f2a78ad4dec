//! The functions that make, measure and rearrange vectors, and indexing.

use super::array::{Array, LARGEST, TOO_LARGE};
use super::scalar::{self, is_close};
use super::{Outcome, TOO_LONG, WORK_LIMIT, unsupported};

pub(super) const GLYPHS: &str = "⍳≢⌽,/\\";

/// How the items of two arguments pair up. One with a single item goes with each of the other's.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pairing {
    pub len: usize,
    pub is_scalar: bool,
}

impl Pairing {
    pub fn of(left: Option<&Array>, right: &Array) -> Outcome<Self> {
        let left = left.unwrap_or(right);
        let len = match (left.ravel().len(), right.ravel().len()) {
            (1, len) | (len, 1) => len,
            (lefts, rights) if lefts == rights => lefts,
            (lefts, rights) => {
                return Err(format!("LENGTH ERROR: the arguments have {lefts} and {rights} items"));
            }
        };
        Ok(Self { len, is_scalar: left.is_scalar() && right.is_scalar() })
    }
}

/// A vector made from `sources`. An empty one remembers the shape of their items in APL, and later
/// results depend on that. Ours cannot, so it must come from numbers.
pub(super) fn filled_like<'a>(
    items: Vec<Array>,
    sources: impl IntoIterator<Item = &'a Array>,
) -> Outcome<Array> {
    let starts_with_number =
        |source: &Array| source.ravel().first().is_none_or(|first| first.depth() == 0);
    if items.is_empty() && !sources.into_iter().all(starts_with_number) {
        return unsupported("an empty vector of nested items");
    }
    Array::vector(items)
}

/// `left glyph right`, or `glyph right`. What it costs beyond its result is added to `work`.
pub(super) fn apply(
    glyph: char,
    left: Option<&Array>,
    right: &Array,
    work: &mut usize,
) -> Outcome<Array> {
    let items = right.ravel();
    match (glyph, left) {
        ('⍳', None) if items.len() != 1 => {
            unsupported("`⍳` of a vector, which has a higher rank")
        }
        ('⍳', None) => Array::vector((1..=count(&items[0])?).map(Array::count).collect()),
        ('⍳', Some(left)) => index_of(left, right, work),
        ('≢', None) => Ok(Array::count(items.len())),
        ('≢', Some(left)) => Ok(Array::count(usize::from(!matches(left, right, work)))),
        ('⌽', None) if right.is_scalar() => Ok(right.clone()),
        ('⌽', None) => Array::vector(items.iter().rev().cloned().collect()),
        ('⌽', Some(left)) => {
            let places = single(left)?.rem_euclid(items.len().max(1) as f64);
            let (front, back) = items.split_at(places as usize);
            if right.is_scalar() {
                Ok(right.clone())
            } else {
                Array::vector([back, front].concat())
            }
        }
        (',', _) => Array::vector([left.map_or(&[][..], Array::ravel), items].concat()),
        ('/', Some(left)) => replicate(left, right, work),
        ('\\', Some(left)) => expand(left, right, work),
        _ => Err(format!("SYNTAX ERROR: `{glyph}` needs a left argument or an operand")),
    }
}

fn whole(array: &Array) -> Outcome<f64> {
    let number = array.as_number().filter(|number| is_close(*number, number.round()));
    number.map(f64::round).ok_or_else(|| "DOMAIN ERROR: a whole number is needed here".to_owned())
}

/// The one whole number in `array`.
pub(super) fn single(array: &Array) -> Outcome<f64> {
    match array.ravel() {
        [only] => whole(only),
        _ => Err("LENGTH ERROR: the left argument must be one number".to_owned()),
    }
}

fn count(array: &Array) -> Outcome<usize> {
    match whole(array)? {
        ..0.0 => Err("DOMAIN ERROR: this needs a number that is not negative".to_owned()),
        count if count > LARGEST as f64 => Err(TOO_LARGE.to_owned()),
        count => Ok(count as usize),
    }
}

/// How often each item is taken. A negative count, which pads, has no rule here.
fn copies(array: &Array) -> Outcome<usize> {
    if whole(array)? < 0.0 { unsupported("negative counts") } else { count(array) }
}

fn matches(left: &Array, right: &Array, work: &mut usize) -> bool {
    *work += 1;
    match (left.as_number(), right.as_number()) {
        (Some(x), Some(y)) => is_close(x, y),
        (None, None) => {
            (left.is_scalar(), left.items().len()) == (right.is_scalar(), right.items().len())
                && left.items().iter().zip(right.items()).all(|(x, y)| matches(x, y, work))
        }
        _ => false,
    }
}

fn index_of(left: &Array, right: &Array, work: &mut usize) -> Outcome<Array> {
    if left.is_scalar() {
        return Err("RANK ERROR: `⍳` searches a vector".to_owned());
    }
    let mut found = Vec::new();
    for item in right.ravel() {
        let place = left.items().iter().position(|other| matches(other, item, work));
        found.push(Array::count(1 + place.unwrap_or(left.items().len())));
        if *work > WORK_LIMIT {
            return Err(TOO_LONG.to_owned());
        }
    }
    found.pop_if(|_| right.is_scalar()).map_or_else(|| Array::vector(found), Ok)
}

fn repeat(items: &mut Vec<Array>, item: &Array, times: usize) -> Outcome<()> {
    if items.len() + times > LARGEST {
        return Err(TOO_LARGE.to_owned());
    }
    items.extend(std::iter::repeat_n(item, times).cloned());
    Ok(())
}

fn replicate(left: &Array, right: &Array, work: &mut usize) -> Outcome<Array> {
    let (len, mut items) = (Pairing::of(Some(left), right)?.len, Vec::new());
    *work += len;
    for index in 0..len {
        repeat(&mut items, right.extended(index), copies(left.extended(index))?)?;
    }
    filled_like(items, [right])
}

fn expand(left: &Array, right: &Array, work: &mut usize) -> Outcome<Array> {
    let counts = left.ravel().iter().map(copies).collect::<Outcome<Vec<_>>>()?;
    let (wanted, given) = (counts.iter().filter(|&&count| count > 0).count(), right.ravel().len());
    if given != wanted && given != 1 {
        return Err(format!("LENGTH ERROR: there are {wanted} places for {given} items"));
    }
    // A gap has the shape of the first item.
    let zero = Array::count(0);
    let gap = scalar::apply('×', Some(&zero), right.ravel().first().unwrap_or(&zero))?;
    *work += gap.size();
    let (mut items, mut taken) = (Vec::new(), 0);
    for count in counts {
        repeat(&mut items, if count > 0 { right.extended(taken) } else { &gap }, count.max(1))?;
        taken += usize::from(count > 0);
    }
    filled_like(items, [right])
}

/// The offsets in `vector` that `indices` name.
pub(super) fn places(vector: &Array, indices: &Array) -> Outcome<Vec<usize>> {
    if vector.is_scalar() {
        return Err("RANK ERROR: only a vector can be indexed".to_owned());
    } else if !indices.is_simple() {
        return unsupported("nested indices");
    }
    let len = vector.items().len();
    let place = |index: &Array| match whole(index)? {
        place if (1.0..=len as f64).contains(&place) => Ok(place as usize - 1),
        _ => Err(format!("INDEX ERROR: there is no item {index} in a vector of {len}")),
    };
    indices.ravel().iter().map(place).collect()
}

pub(super) fn index(vector: &Array, indices: &Array) -> Outcome<Array> {
    let item = |place: usize| vector.items()[place].clone();
    let mut items: Vec<Array> = places(vector, indices)?.into_iter().map(item).collect();
    match items.pop_if(|_| indices.is_scalar()) {
        Some(item) => item.enclosed(),
        None => filled_like(items, [vector]),
    }
}
