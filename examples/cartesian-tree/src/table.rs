//! The table: what each token is before an operand, and after one.

use prec_cli::syntax::technique::Rule;
use prec_cli::syntax::{Assoc, Grammar, Grid, Operator};

/// The rules that this technique supports.
const KNOWN: [Rule; 4] = [Rule::Levels, Rule::Unary, Rule::PrefixAndInfix, Rule::LooseExtend];

#[derive(Clone, Copy)]
pub enum Entry {
    Nothing,
    /// Of two operators, the one of the higher rank goes first. Of equals, the left one does, unless `from_right`.
    Known {
        operator: Operator,
        rank: usize,
        from_right: bool,
    },
    /// It needs this rule, which the technique lacks.
    Unknown(Rule),
}

pub struct Table {
    pub grammar: Grammar,
    /// By symbol: its entry where an operand is expected, and after one.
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

    /// A row for each token that is an operator.
    pub fn grid(&self) -> Grid {
        let is_operator =
            |index: usize| self.entries[index].iter().any(|it| !matches!(it, Entry::Nothing));
        let symbols: Vec<_> = self.grammar.symbols().filter(|it| is_operator(it.index())).collect();
        let tokens = symbols.iter().map(|&it| self.grammar.spelling(it).to_string()).collect();
        let columns = ["before an operand", "after one"].map(String::from).to_vec();
        Grid::new(tokens, columns, |row, column| match self.entries[symbols[row].index()][column] {
            Entry::Nothing => String::new(),
            Entry::Known { rank, from_right: false, .. } => format!("{rank}, from the left"),
            Entry::Known { rank, from_right: true, .. } => format!("{rank}, from the right"),
            Entry::Unknown(rule) => format!("abstains: {}", rule.name()),
        })
    }
}

fn entry(grammar: &Grammar, operator: Operator) -> Entry {
    let is_lacking = |rule: &&Rule| !KNOWN.contains(rule) && rule.is_used_by(grammar, operator);
    if let Some(&rule) = Rule::ALL.iter().find(is_lacking) {
        return Entry::Unknown(rule);
    }
    let nests = grammar.levels()[operator.level].assoc == Assoc::Right;
    let from_right = operator.has_right && (nests || !operator.has_left);
    // A unary operator that runs against its level's direction goes before the rest of that level.
    let rank = 2 * operator.level + 1 + usize::from(from_right != nests);
    Entry::Known { operator, rank, from_right }
}
