//! What a lowered table holds by itself, and where the code around it helps.

use prec_syntax::technique::Support::{Help, Table};
use prec_syntax::technique::{Rule, Support};

/// A test fails if a rule is missing here, or if the plain loop does not bear out a `Table`.
pub(crate) fn support(rule: Rule) -> Option<Support> {
    Some(match rule {
        Rule::Levels => {
            Table("Equal strengths group to the left. A weaker right bond groups to the right.")
        }
        Rule::Unary => Table("A prefix bonds with a value. A postfix is a tail from the start."),
        Rule::PrefixAndInfix => Help("A token has one category, so the token before picks it."),
        Rule::NonAssociative => Table("Two tails of the level bond to an error."),
        Rule::Chain => Table("Two tails of the level bond to one."),
        Rule::Ternary => Help("The middle is a bracket that yields an infix category."),
        Rule::Apply => Help("A bracket that yields a tail. The reader splits it at separators."),
        Rule::Adjacent => {
            Help("An invisible operator is inserted. A native table bonds two values directly.")
        }
        Rule::LooseExtend => Table("It falls out of the strengths."),
        Rule::LooseClamp => Help("The piece before picks the prefix's category."),
        Rule::LooseReject => Table("A tighter operator and the prefix bond to an error."),
        Rule::Refuses => Table("A value has the category of its root, and that bonds to an error."),
        Rule::RightAs => Table("The bond to the right has the other level's strength."),
        Rule::Mixfix => {
            Help("Each inner hole is a bracket. The reader gathers the form into one piece.")
        }
        Rule::FurtherToken => {
            Help("The reduction stops short of the nearest form that can take the token.")
        }
        Rule::Brackets => Help("A bracket that yields a value."),
        Rule::Closed => Help("Each hole is a bracket, and the last token yields a value."),
        Rule::Trailing => Help("The reader lets the bracket close on an empty row."),
        Rule::InfixAndPostfix => Help("The token after picks the category."),
        _ => return None,
    })
}
