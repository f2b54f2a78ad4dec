//! What each token of a grammar is, before an operand and after one. Nothing here decides how an expression groups.

use prec_syntax::technique::{Rule, Verdict};
use prec_syntax::{
    Assoc, ErrorKind, Form, Grammar, Grid, Loose, Operator, ParseError, Span, Symbol, Token,
};

/// None of the four has an answer to these.
const UNSUPPORTED: [Rule; 3] = [Rule::Mixfix, Rule::Closed, Rule::InfixAndPostfix];
pub const SHARED_TOKEN: &str = "a form with a token that has another role too";

#[derive(Clone, Copy)]
pub enum Role {
    Nothing,
    Atom,
    Group,
    Prefix(Operator),
    Infix(Operator),
    Postfix(Operator),
    /// The first token of a ternary, a call or a list.
    Opens(Operator),
    Abstain(&'static str),
}

impl Role {
    pub fn operator(self) -> Option<Operator> {
        match self {
            Self::Prefix(it) | Self::Infix(it) | Self::Postfix(it) | Self::Opens(it) => Some(it),
            _ => None,
        }
    }
}

/// By symbol: the role where an operand is expected, and the role after one. An operator that needs one of the `lacking`
/// rules is marked for abstaining.
pub fn roles(grammar: &Grammar, lacking: &[Rule]) -> Vec<[Role; 2]> {
    let mut roles = vec![[Role::Nothing; 2]; grammar.symbols().len()];
    roles[Symbol::ATOM.index()][0] = Role::Atom;
    roles[Symbol::OPEN.index()][0] = Role::Group;
    for &operator in
        [grammar.operators(), grammar.brackets(), grammar.closed_forms()].into_iter().flatten()
    {
        // Adjacency has no token.
        let Some(own) = roles.get_mut(operator.symbol.index()) else { continue };
        let slot = &mut own[usize::from(operator.has_left)];
        let is_shared = grammar.after_operand(operator.close).is_some()
            || grammar.after_operand(operator.separator).is_some()
            || grammar.starts_operand(operator.separator);
        *slot = match (
            UNSUPPORTED.iter().chain(lacking).find(|rule| rule.is_used_by(grammar, operator)),
            operator.form,
        ) {
            _ if matches!(slot, Role::Abstain(_)) => continue,
            (Some(rule), _) => Role::Abstain(rule.name()),
            _ if is_shared => Role::Abstain(SHARED_TOKEN),
            (_, Form::Prefix) => Role::Prefix(operator),
            (_, Form::Infix) => Role::Infix(operator),
            (_, Form::Postfix) => Role::Postfix(operator),
            _ => Role::Opens(operator),
        };
    }
    roles
}

/// The rule that `operator` is under, if it may not simply follow another of its level.
pub fn tie_rule(grammar: &Grammar, operator: Operator) -> Option<Rule> {
    match grammar.levels()[operator.level].assoc {
        Assoc::None => Some(Rule::NonAssociative),
        Assoc::Chain => Some(Rule::Chain),
        _ => None,
    }
}

/// The rule that the prefix `operator` is under, if it may not simply follow a tighter one.
pub fn loose_rule(grammar: &Grammar, operator: Operator) -> Option<Rule> {
    match grammar.levels()[operator.level].loose {
        Loose::Clamp => Some(Rule::LooseClamp),
        Loose::Reject => Some(Rule::LooseReject),
        _ => None,
    }
}

/// The level at which `operator` takes its right operand, and whether that operand may have operators of that level.
pub fn right_side(grammar: &Grammar, operator: Operator) -> (usize, bool) {
    let level = grammar.levels()[operator.level].right_as.unwrap_or(operator.level);
    (level, grammar.levels()[level].assoc == Assoc::Right)
}

/// Whether the list `operator` may end where an item is expected: at its start, or else after a separator.
pub fn may_end_early(grammar: &Grammar, operator: Operator, is_at_start: bool) -> bool {
    operator.separator != Symbol::NONE
        && !grammar.starts_operand(operator.close)
        && (is_at_start || operator.trailing)
}

/// What to say of a token that cannot stand where it does. `opener` is the innermost bracket that is open.
#[cold]
pub fn misplaced(
    grammar: &Grammar,
    token: Token,
    follows_operand: bool,
    opener: Option<Span>,
) -> Verdict<'static> {
    let Token { symbol, span } = token;
    let kind = match opener {
        _ if symbol == Symbol::INVALID => ErrorKind::InvalidToken,
        _ if !follows_operand => ErrorKind::ExpectedOperand,
        _ if grammar.adjacent().is_some() && grammar.starts_operand(symbol) => {
            return Verdict::Abstained(Rule::Adjacent.name());
        }
        Some(opener) if symbol == Symbol::END || grammar.is_closer(symbol) => {
            return Verdict::Rejected(
                ParseError::new(ErrorKind::Unclosed, span).with_opener(opener),
            );
        }
        None if grammar.is_closer(symbol) => ErrorKind::Unopened,
        _ => ErrorKind::ExpectedOperator,
    };
    Verdict::Rejected(ParseError::new(kind, span))
}

/// A table with a row for each token from the atom on, whose `cell` is given a symbol's index and a column.
pub fn grid_by_token(
    grammar: &Grammar,
    columns: &[&str],
    cell: impl Fn(usize, usize) -> String,
) -> Grid {
    let name = |symbol| {
        if symbol == Symbol::ATOM {
            "atom".to_owned()
        } else {
            grammar.spelling(symbol).to_string()
        }
    };
    let rows = grammar.symbols().skip(Symbol::ATOM.index()).map(name).collect();
    let columns = columns.iter().map(|&it| it.to_owned()).collect();
    let mut grid = Grid::new(rows, columns, |row, column| cell(row + Symbol::ATOM.index(), column));
    grid.corner = "token".to_owned();
    grid
}

/// The place in such a table of a token's cell. The end of the input has none.
pub fn cell_of(symbol: Symbol, column: usize) -> Option<(usize, usize)> {
    Some((symbol.index().checked_sub(Symbol::ATOM.index())?, column))
}
