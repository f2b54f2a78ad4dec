//! Watching the loop. `()` watches nothing, and compiles to nothing.

use prec_syntax::engine::{Arena, excerpt, last_items};
use prec_syntax::{Counts, Span, Step, Trace};

use crate::machine::{Pending, Value, Word};
use crate::matrix::{Action, Matrix};

/// The machine just before a step.
pub(crate) struct State<'a> {
    pub below: &'a [Pending],
    pub values: &'a [Value],
    pub arena: &'a Arena,
    pub top: Pending,
    pub next: Word,
    pub parsed: u32,
}

pub(crate) trait Observer {
    fn step<'a>(&mut self, action: Action, state: impl FnOnce() -> State<'a>);
}

impl Observer for () {
    #[inline(always)]
    fn step<'a>(&mut self, _: Action, _: impl FnOnce() -> State<'a>) {}
}

impl Observer for Counts {
    fn step<'a>(&mut self, action: Action, state: impl FnOnce() -> State<'a>) {
        let State { below, values, .. } = state();
        self.lookups += 1;
        self.pushes +=
            u64::from(matches!(action, Action::Constant | Action::Shift | Action::Clamp));
        self.reach(below.len() + values.len());
    }
}

pub(crate) struct Tracer<'a> {
    matrix: &'a Matrix,
    source: &'a str,
    trace: &'a mut Trace,
}

impl<'a> Tracer<'a> {
    pub fn new(matrix: &'a Matrix, source: &'a str, trace: &'a mut Trace) -> Self {
        trace.restart(&["parsed", "remaining", "operators", "values"]);
        Self { matrix, source, trace }
    }
}

impl Observer for Tracer<'_> {
    fn step<'a>(&mut self, action: Action, state: impl FnOnce() -> State<'a>) {
        let State { below, values, arena, top, next, parsed } = state();
        let show = |span: Span| excerpt(span.text(self.source).trim());
        let operators: Vec<Word> =
            below.iter().chain([&top]).skip(1).map(|entry| entry.word).collect();
        let state = vec![
            show(Span::new(0, parsed)),
            show(Span::new(parsed, self.source.len() as u32)),
            last_items(&operators, |word| {
                if word.span.range().is_empty() { "·".to_owned() } else { show(word.span) }
            }),
            last_items(values, |value| format!("[{}]", show(arena.span(value.node)))),
        ];
        let (top, next) = (top.word.class, next.class);
        let action = format!(
            "P[{}; {}]: {}",
            self.matrix.name(top),
            self.matrix.name(next),
            action.names().1
        );
        self.trace.steps.push(Step::new(
            state,
            action,
            self.matrix.place(top, next),
            arena.built(),
        ));
    }
}
