//! The table: what each token is before an operand, and after one.

use prec_cli::syntax::technique::Rule;
use prec_cli::syntax::{Assoc, Grammar, Grid, Operator};

/// The rules that this technique can express.
const KNOWN: [Rule; 4] = [Rule::Levels, Rule::Unary, Rule::PrefixAndInfix, Rule::LooseExtend];

/// An operator, and how hard it pulls on the operand at each side.
#[derive(Clone, Copy)]
pub struct Pull {
    pub operator: Operator,
    pub left: usize,
    pub right: usize,
}

#[derive(Clone, Copy)]
pub enum Entry {
    Nothing,
    Known(Pull),
    /// It needs this rule, which the table cannot express.
    Unknown(Rule),
}

pub struct Table {
    pub grammar: Grammar,
    /// By symbol: its entry where an operand is due, and after one.
    pub entries: Vec<[Entry; 2]>,
}

impl Table {
    pub fn lower(grammar: &Grammar) -> Self {
        let mut entries = vec![[Entry::Nothing; 2]; grammar.symbols().len()];
        for &operator in
            [grammar.operators(), grammar.brackets(), grammar.closed_forms()].concat().iter()
        {
            // Adjacency has no token.
            let Some(own) = entries.get_mut(operator.symbol.index()) else { continue };
            let slot = &mut own[usize::from(operator.has_left)];
            if !matches!(slot, Entry::Unknown(_)) {
                *slot = entry(grammar, operator);
            }
        }
        Self { grammar: grammar.clone(), entries }
    }

    /// A row for each token.
    pub fn grid(&self) -> Grid {
        let tokens = self.grammar.symbols().map(|it| self.grammar.spelling(it).to_string());
        let columns = ["before an operand", "after one"].map(String::from).to_vec();
        let mut grid =
            Grid::new(tokens.collect(), columns, |row, column| match self.entries[row][column] {
                Entry::Nothing => String::new(),
                Entry::Known(Pull { operator, left, right }) => {
                    match (operator.has_left, operator.has_right) {
                        (true, true) => format!("{left} to the left, {right} to the right"),
                        (true, false) => format!("{left} to the left"),
                        (false, _) => format!("{right} to the right"),
                    }
                }
                Entry::Unknown(rule) => format!("abstains: {}", rule.name()),
            });
        let rows = grid.rows.into_iter().zip(grid.cells);
        (grid.rows, grid.cells) = rows.filter(|(_, cells)| !cells.concat().is_empty()).unzip();
        grid.corner = "token".to_owned();
        grid
    }
}

fn entry(grammar: &Grammar, operator: Operator) -> Entry {
    let is_lacking = |rule: &&Rule| !KNOWN.contains(rule) && rule.is_used_by(grammar, operator);
    if let Some(&rule) = Rule::ALL.iter().find(is_lacking) {
        return Entry::Unknown(rule);
    }
    let left = 2 * operator.level + 2;
    // The odd number settles a tie within the level.
    let right = match grammar.levels()[operator.level].assoc {
        Assoc::Right => left - 1,
        _ => left + 1,
    };
    Entry::Known(Pull { operator, left, right })
}
