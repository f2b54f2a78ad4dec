//! What a lowered table holds by itself, and where the code around it helps.

use prec_syntax::technique::Support::{Help, Table};
use prec_syntax::technique::{Rule, Support};

/// A test fails if a rule is missing here, or if the plain loop does not bear out a `Table`.
pub(crate) fn support(rule: Rule) -> Option<Support> {
    Some(match rule {
        Rule::Levels => Table("A level's own cell says reduce or shift."),
        Rule::Unary => Help(
            "Classes of valence 1. The token before says when one is out of place, since the machine only counts values.",
        ),
        Rule::PrefixAndInfix => Help("A token has one class, so the token before picks it."),
        Rule::NonAssociative => Table("The level's own cell is an error."),
        Rule::Chain => Help("A new action, join, and a valence that grows."),
        Rule::Ternary => {
            Help("A class waits for the second token, and join turns it into an operator.")
        }
        Rule::Apply => Help("A valence that takes every value since the bracket opened."),
        Rule::Adjacent => Help("An invisible operator is inserted."),
        Rule::LooseExtend => Table("The cell says shift."),
        Rule::LooseClamp => {
            Help("A new action shifts the prefix into the class of a tighter level.")
        }
        Rule::LooseReject => Table("The cell is an error."),
        Rule::Refuses => Table("The pair's cell is an error."),
        Rule::RightAs => Table("The class has the other level's row, and its own column."),
        Rule::Mixfix => Help(
            "A class for each token. The innermost hole picks the class of a token that is an operator too.",
        ),
        Rule::FurtherToken => Help(
            "The waiting form's cell has a new action, join, and every other cell says reduce.",
        ),
        Rule::Brackets => Help("A valence that takes the values since the bracket opened, if any."),
        Rule::Closed => {
            Help("A class for each token, and a valence that takes the values since the first.")
        }
        Rule::Trailing => {
            Help("After the separator, the closer has the class that it has after an operand.")
        }
        Rule::InfixAndPostfix => Help("The token after picks the class."),
        _ => return None,
    })
}
