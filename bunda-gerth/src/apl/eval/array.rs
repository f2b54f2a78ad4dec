//! Numbers and nested vectors, the four scalar functions, and how they are printed.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

/// The deepest that arrays, and functions made of functions, may nest. It is what makes it safe to
/// recurse on a value.
pub(super) const DEEPEST: usize = 100;
/// The most numbers in one array.
const LARGEST: usize = 2_000_000;
/// The most items in all the arrays of one thread, which an array cannot leave.
const MOST_LIVE: usize = 20_000_000;

thread_local!(static LIVE: Cell<usize> = const { Cell::new(0) });

/// A number, or a vector of two or more arrays.
///
/// It displays as APL prints it, with a box around each nested item.
#[derive(Clone, Debug, PartialEq)]
pub struct Array(Shape);

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Number(f64),
    Vector { items: Rc<Items>, depth: usize, size: usize },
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

    pub(super) fn vector(items: Vec<Self>) -> Result<Self, String> {
        let depth = 1 + items.iter().map(Self::depth).max().unwrap_or(0);
        let size = items.iter().map(Self::size).sum();
        if depth > DEEPEST || size > LARGEST {
            return Err(
                "LIMIT ERROR: an array can nest 100 deep and hold 2 million numbers".to_owned()
            );
        }
        Ok(Self(Shape::Vector { items: Rc::new(Items::new(items)?), depth, size }))
    }

    /// The number, if it is one.
    pub fn as_number(&self) -> Option<f64> {
        if let Shape::Number(number) = self.0 { Some(number) } else { None }
    }

    /// The items of a vector. A number has none.
    pub fn items(&self) -> &[Self] {
        if let Shape::Vector { items, .. } = &self.0 { &items.0 } else { &[] }
    }

    fn depth(&self) -> usize {
        if let Shape::Vector { depth, .. } = self.0 { depth } else { 0 }
    }

    /// How many numbers it holds.
    pub(super) fn size(&self) -> usize {
        if let Shape::Vector { size, .. } = self.0 { size } else { 1 }
    }

    /// `left function right`, or `function right`, reaching into every level.
    pub(super) fn scalar(
        function: char,
        left: Option<&Self>,
        right: &Self,
    ) -> Result<Self, String> {
        let (lefts, rights) = (left.map_or(&[][..], Self::items), right.items());
        if let (Some(y), true) = (right.as_number(), lefts.is_empty()) {
            return Self::number(match (function, left.and_then(Self::as_number)) {
                ('+', x) => x.unwrap_or(0.0) + y,
                ('-', x) => x.unwrap_or(0.0) - y,
                ('×', Some(x)) => x * y,
                ('×', None) => f64::from(i8::from(y > 0.0) - i8::from(y < 0.0)),
                (_, Some(0.0)) if y == 0.0 => 1.0,
                _ if y == 0.0 => return Err("DOMAIN ERROR: division by zero".to_owned()),
                (_, x) => x.unwrap_or(1.0) / y,
            });
        }
        if !lefts.is_empty() && !rights.is_empty() && lefts.len() != rights.len() {
            return Err(format!(
                "LENGTH ERROR: the arguments have {} and {} items",
                lefts.len(),
                rights.len()
            ));
        }
        let mut items = Vec::new();
        for index in 0..lefts.len().max(rights.len()) {
            items.push(Self::scalar(
                function,
                lefts.get(index).or(left),
                rights.get(index).unwrap_or(right),
            )?);
        }
        Self::vector(items)
    }

    /// The printed lines, all of one width.
    fn lines(&self) -> Vec<String> {
        let items = match &self.0 {
            Shape::Number(number) => return vec![format_number(*number)],
            Shape::Vector { items, depth: 1, .. } => {
                return vec![items.0.iter().flat_map(Self::lines).collect::<Vec<_>>().join(" ")];
            }
            Shape::Vector { items, .. } => &items.0,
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
