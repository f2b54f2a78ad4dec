//! The grammar's own answer for each two operators that compete for an operand.

use prec_drawing::MOST_ROWS;
use prec_inputs::Alphabet;
use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{ErrorKind, Grid, Kind, Operator, Symbol};

use super::expressions::from_first_token;

/// A row for each level's operators that wait for an operand, and a column for those that take one on their left.
pub fn grid(engines: &Engines) -> Grid {
    let (grammar, mut parser) = (engines.grammar(), engines.parser(Engine::M2Levels));
    let class = |op: &Operator| (op.level, op.has_left, op.has_right);
    let mut classes: Vec<&Operator> = grammar.operators().iter().collect();
    classes.sort_by_key(|op| class(op));
    classes.dedup_by_key(|op| class(op));
    let [rows, columns] = [|op: &&Operator| op.has_right, |op: &&Operator| op.has_left].map(
        |wanted: fn(&&Operator) -> bool| classes.iter().copied().filter(wanted).collect::<Vec<_>>(),
    );
    let heading = |op: &&Operator| {
        let others =
            grammar.operators().iter().filter(|other| class(other) == class(op)).count() - 1;
        let more = if others > 0 { format!(" (+{others})") } else { String::new() };
        grammar.pattern(**op).filled("a", "…", "b") + &more
    };
    let alphabet = Alphabet::every_token(grammar);
    let mut cell = |first: &Operator, second: &Operator| {
        let before = Vec::from_iter(first.has_left.then_some(Symbol::ATOM));
        let text = alphabet.text(
            &[before, from_first_token(grammar, first), from_first_token(grammar, second)].concat(),
        );
        match parser.parse(&text) {
            Verdict::Tree(tree) => match tree.root() {
                root if root.kind() == Kind::Chain => "chain",
                root if root.pattern().has_left
                    && root.args().next().is_some_and(|it| it.kind() != Kind::Leaf) =>
                {
                    "left"
                }
                _ => "right",
            },
            Verdict::Rejected(error)
                if matches!(error.kind(), ErrorKind::Refused | ErrorKind::NonAssociative) =>
            {
                "( )"
            }
            _ => "",
        }
    };
    let mut grid = Grid::new(
        rows.iter().map(heading).collect(),
        columns.iter().map(heading).collect(),
        |_, _| String::new(),
    );
    for (cells, first) in grid.cells.iter_mut().zip(&rows).take(MOST_ROWS) {
        *cells =
            columns.iter().take(MOST_ROWS).map(|second| cell(first, second).to_owned()).collect();
    }
    grid
}
