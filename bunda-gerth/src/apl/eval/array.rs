//! Numbers and nested vectors, and how they are printed.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

/// The deepest that arrays, and functions made of functions, may nest. It is what makes it safe to
/// recurse on a value.
pub(super) const DEEPEST: usize = 100;
/// The most numbers in one array.
pub(super) const LARGEST: usize = 2_000_000;
/// The most items in all the arrays of one thread, which an array cannot leave.
const MOST_LIVE: usize = 20_000_000;

pub(super) const TOO_LARGE: &str =
    "LIMIT ERROR: an array can nest 100 deep and hold 2 million numbers";

thread_local!(static LIVE: Cell<usize> = const { Cell::new(0) });

/// A number, a vector of arrays, or one vector enclosed to make it a scalar.
///
/// It displays as APL prints it, with a box around each nested item.
#[derive(Clone, Debug, PartialEq)]
pub struct Array(Shape);

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Number(f64),
    Nested { items: Rc<Items>, is_scalar: bool, depth: u8, size: usize },
}

/// The items of a vector. They count against [`MOST_LIVE`] until they are dropped.
#[derive(Debug, PartialEq)]
struct Items(Box<[Array]>);

impl Items {
    fn new(items: Vec<Array>) -> Result<Self, String> {
        let items = Self(items.into());
        LIVE.set(LIVE.get() + items.weight());
        if LIVE.get() > MOST_LIVE {
            return Err(
                "LIMIT ERROR: all arrays together can hold about 20 million items".to_owned()
            );
        }
        Ok(items)
    }

    /// A vector's own bookkeeping takes the room of two items.
    fn weight(&self) -> usize {
        self.0.len() + 2
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.weight());
    }
}

impl Array {
    pub(super) fn number(number: f64) -> Result<Self, String> {
        if number.is_finite() {
            Ok(Self(Shape::Number(number)))
        } else {
            Err("DOMAIN ERROR: the number is too large".to_owned())
        }
    }

    pub(super) fn count(count: usize) -> Self {
        Self(Shape::Number(count as f64))
    }

    pub(super) fn vector(items: Vec<Self>) -> Result<Self, String> {
        Self::nested(items, false)
    }

    /// The scalar whose item is this array. A number is its own.
    pub(super) fn enclosed(self) -> Result<Self, String> {
        if self.as_number().is_some() { Ok(self) } else { Self::nested(vec![self], true) }
    }

    fn nested(items: Vec<Self>, is_scalar: bool) -> Result<Self, String> {
        let depth = 1 + items.iter().map(Self::depth).max().unwrap_or(0);
        // The size bounds the time of a traversal, so a level that does not branch counts too.
        let size = items.iter().map(Self::size).sum::<usize>() + usize::from(items.len() < 2);
        if depth > DEEPEST || size > LARGEST {
            return Err(TOO_LARGE.to_owned());
        }
        let (items, depth) = (Rc::new(Items::new(items)?), depth as u8);
        Ok(Self(Shape::Nested { items, is_scalar, depth, size }))
    }

    /// The number, if it is one.
    pub fn as_number(&self) -> Option<f64> {
        if let Shape::Number(number) = self.0 { Some(number) } else { None }
    }

    /// The items of a vector, or the one of an enclosed vector. A number has none.
    pub fn items(&self) -> &[Self] {
        if let Shape::Nested { items, .. } = &self.0 { &items.0 } else { &[] }
    }

    /// As [`Array::items`], where a number is its own one item.
    pub(super) fn ravel(&self) -> &[Self] {
        if self.as_number().is_some() { std::slice::from_ref(self) } else { self.items() }
    }

    /// The item at `index`. A single item stands at every index.
    pub(super) fn extended(&self, index: usize) -> &Self {
        let items = self.ravel();
        &items[if items.len() == 1 { 0 } else { index }]
    }

    /// Whether it is a vector, even of one item or none.
    pub fn is_vector(&self) -> bool {
        matches!(self.0, Shape::Nested { is_scalar: false, .. })
    }

    pub(super) fn is_scalar(&self) -> bool {
        !self.is_vector()
    }

    /// Whether all its items are numbers.
    pub(super) fn is_simple(&self) -> bool {
        self.depth() <= 1
    }

    pub(super) fn depth(&self) -> usize {
        if let Shape::Nested { depth, .. } = self.0 { depth.into() } else { 0 }
    }

    /// About how many numbers it holds.
    pub(super) fn size(&self) -> usize {
        if let Shape::Nested { size, .. } = self.0 { size } else { 1 }
    }

    /// The printed lines, all of one width.
    fn lines(&self) -> Vec<String> {
        let items = match &self.0 {
            Shape::Number(number) => return vec![format_number(*number)],
            Shape::Nested { items, depth: 1, .. } => {
                return vec![items.0.iter().flat_map(Self::lines).collect::<Vec<_>>().join(" ")];
            }
            Shape::Nested { items, .. } => &items.0,
        };
        let mut lines = vec![String::new(); 2 * self.depth() - 1];
        for (index, item) in items.iter().enumerate() {
            let inner = item.lines();
            let width = inner[0].chars().count();
            for (row, line) in lines.iter_mut().enumerate() {
                line.push_str(if index > 0 { " " } else { "" });
                line.push_str(&match (
                    row.checked_sub(1).map(|row| inner.get(row)),
                    item.as_number(),
                ) {
                    (Some(Some(text)), Some(_)) => format!("  {text}"),
                    (Some(Some(text)), None) => format!("│{text}│"),
                    (None, None) => format!("┌{}┐", "─".repeat(width)),
                    (_, None) if row == inner.len() + 1 => format!("└{}┘", "─".repeat(width)),
                    _ => " ".repeat(width + 2),
                });
            }
        }
        lines
    }
}

/// The shortest digits that read back as the same number.
fn format_number(number: f64) -> String {
    let digits = match number.abs() {
        0.0 => "0".to_owned(),
        1e-6..1e17 => number.to_string(),
        _ => format!("{number:E}"),
    };
    digits.replace('-', "¯")
}

impl fmt::Display for Array {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines().iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n"))
    }
}
