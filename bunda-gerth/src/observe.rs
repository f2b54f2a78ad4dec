//! Watching the loop. `()` watches nothing, and compiles to nothing.

use prec_syntax::engine::excerpt;
use prec_syntax::{Counts, Span, Step, Trace};

use crate::matrix::{Bond, Bonds, Category, Matrix};
use crate::partial_trees::PartialTrees;
use crate::reduce::Piece;

pub(crate) trait Observer {
    /// Whether it wants to see what can still be bound after a fault.
    const SEES_PARTIAL_TREES: bool = false;

    /// Looks up a bond for the loop.
    #[inline(always)]
    fn bond<'a>(&mut self, bonds: Bonds<'a>, left: Category, right: Category) -> &'a Bond {
        bonds.get(left, right)
    }

    /// A piece was put on the tape, which now holds `_len`.
    #[inline(always)]
    fn laid(&mut self, _len: usize) {}

    /// The window moved by one piece.
    #[inline(always)]
    fn shift(&mut self) {}

    /// Two pieces are about to bind. `_row` gives the row cut before them, and how many nodes exist.
    #[inline(always)]
    fn peak<'r>(&mut self, _row: impl FnOnce() -> (&'r [Piece], &'r [Piece], usize)) {}

    /// No peak is left in a row.
    #[inline(always)]
    fn reduced(&mut self, _row: &[Piece], _built: usize) {}

    /// The reader of a lowered table has found a fault at `_token`, and lays nothing after this row.
    #[inline(always)]
    fn cut(&mut self, _row: &[Piece], _token: Span, _built: usize) {}
}

impl Observer for () {}

impl Observer for Counts {
    fn bond<'a>(&mut self, bonds: Bonds<'a>, left: Category, right: Category) -> &'a Bond {
        self.lookups += 1;
        bonds.get(left, right)
    }

    fn laid(&mut self, len: usize) {
        self.pushes += 1;
        self.reach(len);
    }

    fn shift(&mut self) {
        self.pushes += 1;
    }
}

/// How many pieces a step shows on each side of its peak.
const SHOWN: usize = 12;

pub(crate) struct Tracer<'a> {
    matrix: &'a Matrix,
    source: &'a str,
    trace: &'a mut Trace,
    pub trees: PartialTrees,
}

impl<'a> Tracer<'a> {
    pub fn new(matrix: &'a Matrix, source: &'a str, trace: &'a mut Trace) -> Self {
        trace.restart(&[]);
        Self { matrix, source, trace, trees: PartialTrees::default() }
    }

    /// Adds `step`, with the pieces of `row` around `centre`. A step that has a cell binds there.
    pub fn record(&mut self, row: &[Piece], centre: usize, mut step: Step) {
        let peak = step.cell.map(|_| centre);
        let shown = centre.saturating_sub(SHOWN)..row.len().min(centre + 2 + SHOWN);
        let more = || prec_syntax::Piece::new("…".to_owned(), String::new(), 0, false);
        step.pieces.extend((shown.start > 0).then(more));
        step.pieces.extend(shown.clone().map(|index| {
            let Piece { category, span, .. } = row[index];
            let bond = row.get(index + 1).map(|next| self.matrix.bond(category, next.category));
            let (text, name) = (excerpt(span.text(self.source)), self.matrix.name(category));
            let strength = bond.unwrap_or_default().strength;
            let mut piece =
                prec_syntax::Piece::new(text, name.to_owned(), strength, peak == Some(index));
            piece.tree = self.trees.picture(span, self.source);
            piece
        }));
        step.pieces.extend((shown.end < row.len()).then(more));
        self.trace.steps.push(step);
    }
}

impl Observer for Tracer<'_> {
    const SEES_PARTIAL_TREES: bool = true;

    fn peak<'r>(&mut self, row: impl FnOnce() -> (&'r [Piece], &'r [Piece], usize)) {
        let (before, after, built) = row();
        let (left, right) = (after[0].category, after[1].category);
        let Bond { strength, result } = self.matrix.bond(left, right);
        let [a, b, c] = [left, right, result].map(|category| self.matrix.name(category));
        let action = format!("bind {a}:{b}→{c} at strength {strength}");
        let cell = (usize::from(left) - 1, usize::from(right) - 1);
        let step = Step::new(Vec::new(), action, Some(cell), built);
        self.record(&[before, after].concat(), before.len(), step);
        self.trees.bind(after[0].span, after[1].span, self.source);
    }

    fn cut(&mut self, row: &[Piece], token: Span, built: usize) {
        let place = match token.text(self.source) {
            "" => "the end".to_owned(),
            text => format!("`{}`", excerpt(text)),
        };
        let action = format!("our reader finds a fault at {place}, so the loop gets only this row");
        self.record(row, row.len().saturating_sub(1), Step::new(Vec::new(), action, None, built));
    }

    fn reduced(&mut self, row: &[Piece], built: usize) {
        let action = if row.len() == 1 { "one piece is left" } else { "no pair binds" };
        self.record(row, 0, Step::new(Vec::new(), action.to_owned(), None, built));
    }
}
