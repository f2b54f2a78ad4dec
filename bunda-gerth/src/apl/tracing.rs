//! Makes the steps of a statement agree with its tree, whose trains are regrouped.

use std::collections::HashMap;

use prec_syntax::engine::{Arena, NodeId, excerpt};
use prec_syntax::{Event, Kind, Node, Span, Step, Trace, Tree};

use super::statement::category;
use super::table;
use super::trains::Train;
use crate::observe::{Observer, Tracer};
use crate::reduce::Piece;

/// A step about a longer train spells out only its last tines.
const MOST_TINES_SHOWN: usize = 7;

/// Records a step that regroups each train, right after the bond that completes it.
pub(super) struct TrainTracer<'a> {
    tracer: Tracer<'a>,
    source: &'a str,
    trains: HashMap<Span, &'a [Span]>,
}

impl<'a> TrainTracer<'a> {
    pub fn new(source: &'a str, trains: &'a [Train], trace: &'a mut Trace) -> Self {
        let trains = trains.iter().map(|train| (train.span, &train.tines[..])).collect();
        Self { tracer: Tracer::new(&table().matrix, source, trace), source, trains }
    }

    /// Takes the picture of a train apart, and nests its tines to the right.
    fn redraw(&mut self, train: Span, tines: &[Span]) {
        let mut bonds = vec![train];
        while let Some(span) = bonds.pop() {
            let found = tines.binary_search_by_key(&span.start, |tine| tine.start);
            if found.map_or(true, |index| tines[index] != span) {
                bonds.extend(self.tracer.trees.unbind(span).into_iter().flatten());
            }
        }
        for pair in tines.windows(2).rev() {
            self.tracer.trees.bind(pair[0], Span::new(pair[1].start, train.end), self.source);
        }
    }
}

impl Observer for TrainTracer<'_> {
    const SEES_PARTIAL_TREES: bool = true;

    fn peak<'r>(&mut self, row: impl FnOnce() -> (&'r [Piece], &'r [Piece], usize)) {
        let (before, after, built) = row();
        self.tracer.peak(|| (before, after, built));
        let span = Span::new(after[0].span.start, after[1].span.end);
        let Some(tines) = self.trains.remove(&span) else { return };
        let train = Piece { span, category: category("F"), ..after[0] };
        let action = format!("regroup the train from the right: {}", forks(tines, self.source));
        let row = [before, &[train], &after[2..]].concat();
        self.tracer.record(&row, before.len(), Step::new(Vec::new(), action, None, built));
        self.redraw(span, tines);
    }

    fn reduced(&mut self, row: &[Piece], built: usize) {
        self.tracer.reduced(row, built);
    }
}

/// How the tines group, as in "the atop `- (+ × ÷)`".
fn forks(tines: &[Span], source: &str) -> String {
    let shown = &tines[tines.len().saturating_sub(MOST_TINES_SHOWN)..];
    let mut text = String::new();
    for (from_right, tine) in shown.iter().rev().enumerate() {
        let tine = excerpt(tine.text(source));
        text = match from_right {
            0 => tine,
            3 | 5 => format!("{tine} ({text})"),
            _ => format!("{tine} {text}"),
        };
    }
    let kind = if tines.len().is_multiple_of(2) { "atop" } else { "fork" };
    let text = if shown.len() < tines.len() { format!("… ({text})") } else { text };
    format!("the {kind} `{text}`")
}

/// A copy of `regrouped` whose nodes are in the order in which the steps build them, and its root. The steps
/// counted the nodes of `found`, and now count those of the copy.
pub(super) fn in_order_of_steps(
    regrouped: Tree<'_>,
    found: Tree<'_>,
    trains: &[Train],
    trace: &mut Trace,
) -> (Arena, NodeId) {
    let bond_or_leaf = |node: Node<'_>| (node.span(), node.kind() == Kind::Bond);
    let mut times: HashMap<_, _> = nodes(found).map(|it| (bond_or_leaf(it), it.index())).collect();
    // All the bonds of a train come to be at once, where the table's last one did.
    for Train { span, tines } in trains {
        let time = times.get(&(*span, true)).copied().unwrap_or(0);
        let bonds = tines[..tines.len() - 1].iter().map(|tine| Span::new(tine.start, span.end));
        times.extend(bonds.map(|bond| ((bond, true), time)));
    }
    let mut timed = Vec::new();
    regrouped.fold(|node, args| {
        let time = args.fold(times.get(&bond_or_leaf(node)).copied().unwrap_or(0), usize::max);
        timed.push((time, node));
        time
    });
    // The sort is stable, so a node stays after its arguments.
    timed.sort_by_key(|&(time, _)| time);
    for step in &mut trace.steps {
        step.built = timed.partition_point(|&(time, _)| time < step.built);
    }

    let (mut arena, mut copies) = (Arena::default(), HashMap::new());
    for (_, node) in timed {
        let args: Vec<NodeId> = node.args().map(|arg| copies[&arg.index()]).collect();
        let copy = arena.over(node.label(), node.span(), &args);
        arena.set_tag(copy, category(node.category().unwrap_or("A")));
        copies.insert(node.index(), copy);
    }
    (arena, copies[&regrouped.root().index()])
}

fn nodes(tree: Tree<'_>) -> impl Iterator<Item = Node<'_>> {
    tree.walk().filter_map(|event| match event {
        Event::Leave(node) => Some(node),
        Event::Enter(_) => None,
    })
}
