//! The spans of a template that could be an operand, whatever the ranks of its operators.
//!
//! ```text
//! - a ^ b * c      has      - a      - a ^ b      a ^ b      a ^ b * c      b * c
//! ```

use std::ops::Range;

use prec_syntax::{Kind, Node};

use crate::notation::{ATOM, Notation};
use crate::table::{enclose, is_enclosed, range};

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub template: String,
    /// In the order of their first tokens.
    pub operators: Vec<usize>,
    pub spans: Vec<Span>,
    /// Whether it is a [`Layout::row`] of two.
    pub is_pair: bool,
}

#[derive(Clone, Debug)]
pub struct Span {
    pub bytes: Range<usize>,
    /// The part of [`Layout::operators`] that is in it.
    pub operators: Range<usize>,
    /// The operators that stand right before and after it, and so might take its ends.
    pub neighbours: [Option<usize>; 2],
}

/// An operator with its inner holes, or an atom, or all of a pair of parentheses.
struct Item {
    operator: Option<usize>,
    /// Where an operand starts, if one starts with it, and how many operators come before.
    start: Option<(usize, usize)>,
    end: Option<(usize, usize)>,
}

impl Span {
    /// Whether they overlap with neither inside the other. Then no tree has both.
    pub fn crosses(&self, other: &Self) -> bool {
        let leads = |a: &Range<usize>, b: &Range<usize>| {
            a.start < b.start && b.start < a.end && a.end < b.end
        };
        leads(&self.bytes, &other.bytes) || leads(&other.bytes, &self.bytes)
    }
}

impl Layout {
    /// `None` if `template` is not well-formed.
    pub fn of(notation: &Notation, template: &str) -> Option<Self> {
        let mut layout = Self { template: template.to_owned(), ..Self::default() };
        notation.read(template, |tree| layout.add_row(notation, tree.root(), false))?;
        Some(layout)
    }

    /// The shortest text in which `operators` follow one another, if they can.
    pub fn row(notation: &Notation, operators: &[usize]) -> Option<Self> {
        let (mut words, mut wants_operand) = (Vec::new(), true);
        for operator in operators.iter().map(|&index| &notation.operators[index]) {
            if operator.is_closed() || !operator.has_left() && !wants_operand {
                return None;
            }
            words.extend((operator.has_left() && wants_operand).then(|| ATOM.to_owned()));
            words.push(operator.between("", "").trim().to_owned());
            wants_operand = operator.has_right();
        }
        words.extend(wants_operand.then(|| ATOM.to_owned()));
        words.retain(|word| !word.is_empty());
        let layout = Self::of(notation, &words.join(" ")).filter(|it| it.operators == operators)?;
        Some(Self { is_pair: operators.len() == 2, ..layout })
    }

    /// The template with parentheses around these spans, which nest.
    pub fn enclosing(&self, spans: impl IntoIterator<Item = usize>) -> String {
        let ranges = spans.into_iter().map(|at| self.spans[at].bytes.clone());
        enclose(&self.template, &ranges.collect::<Vec<_>>())
    }

    /// The spans that cross the one at `at`.
    pub fn crossing(&self, at: usize) -> impl Iterator<Item = usize> {
        (0..self.spans.len()).filter(move |&it| self.spans[it].crosses(&self.spans[at]))
    }

    pub fn operators_in(&self, at: usize) -> &[usize] {
        &self.operators[self.spans[at].operators.clone()]
    }

    /// For a row, the spans that are the last operator but one, and the last, with their atoms.
    pub fn sides(&self) -> [Option<usize>; 2] {
        let count = self.operators.len();
        [count - 2, count - 1]
            .map(|own| self.spans.iter().position(|it| it.operators == (own..own + 1)))
    }

    /// Adds the spans of the row that `root` covers. All of it is one only if it `fills_a_hole`.
    fn add_row(&mut self, notation: &Notation, root: Node<'_>, fills_a_hole: bool) {
        let mut items = Vec::new();
        self.add_items(notation, root, &mut items);
        for (first, last) in
            (0..items.len()).flat_map(|at| (at + 1..items.len()).map(move |it| (at, it)))
        {
            if let (Some((start, before)), Some((end, after))) =
                (items[first].start, items[last].end)
                && (fills_a_hole || last - first + 1 < items.len())
            {
                let neighbours =
                    [first.wrapping_sub(1), last + 1].map(|at| items.get(at)?.operator);
                self.spans.push(Span { bytes: start..end, operators: before..after, neighbours });
            }
        }
    }

    /// A generated template is small, so this may recurse.
    fn add_items(&mut self, notation: &Notation, node: Node<'_>, items: &mut Vec<Item>) {
        let (own, mut args) = (range(node.span()), node.args().collect::<Vec<_>>());
        let is_leaf = node.kind() == Kind::Leaf;
        let right = args.pop_if(|_| node.pattern().has_right);
        let left = (!is_leaf && node.pattern().has_left).then(|| args.remove(0));
        if let Some(left) = left {
            self.add_operand(notation, left, range(left.span()).start - own.start, items);
        }
        let (operator, start) =
            (notation.index_of(node).filter(|_| !is_leaf), self.operators.len());
        self.operators.extend(operator);
        for inner in args {
            self.add_row(notation, inner, !is_enclosed(&self.template, &range(inner.span())));
        }
        let start = left.is_none().then_some((own.start, start));
        items.push(Item {
            operator,
            start,
            end: right.is_none().then_some((own.end, self.operators.len())),
        });
        if let Some(right) = right {
            self.add_operand(notation, right, own.end - range(right.span()).end, items);
        }
    }

    /// Its parentheses take `margin` bytes on each side.
    fn add_operand(
        &mut self,
        notation: &Notation,
        node: Node<'_>,
        margin: usize,
        items: &mut Vec<Item>,
    ) {
        if margin == 0 {
            return self.add_items(notation, node, items);
        }
        let (own, before) = (range(node.span()), self.operators.len());
        self.add_row(notation, node, false);
        let (start, end) = ((own.start - margin, before), (own.end + margin, self.operators.len()));
        items.push(Item { operator: None, start: Some(start), end: Some(end) });
    }
}
