//! What a lowered table holds by itself, and where the code around it helps.

use prec_syntax::technique::Support::{Help, Table};
use prec_syntax::technique::{Rule, Support};

/// A test fails if a rule is missing here, or if the plain loop does not bear out a `Table`.
pub(crate) fn support(rule: Rule) -> Option<Support> {
    Some(match rule {
        Rule::Levels => Table("The strength equals the precedence, or is one less."),
        Rule::Unary => Help("Prefix is the unary strength. A flag marks a postfix operator."),
        Rule::PrefixAndInfix => Table("That is why there are three numbers."),
        Rule::NonAssociative => Help("A flag makes a tie with the level an error."),
        Rule::Chain => Help("A flag makes a tie with the level continue the node."),
        Rule::Ternary => Help("A list of parts beside the numbers says which token comes next."),
        Rule::Apply => Help("The parts name the closer and the separator."),
        Rule::Adjacent => Help("An invisible operator is inserted, which has a triple of its own."),
        Rule::LooseExtend => Help("A flag turns off the technique's own clamping."),
        Rule::LooseClamp => Table("The technique's own rule: the higher of strength and level."),
        Rule::LooseReject => Help("A flag makes a level above the precedence an error."),
        Rule::Refuses => Help("Numbers order every pair, so a set of levels stands beside them."),
        Rule::RightAs => {
            Table("The binary strength apart from the precedence, as in Macaulay2 itself.")
        }
        Rule::Mixfix => Help(
            "A list of parts. The innermost hole lowers the precedence of a token that is an operator too.",
        ),
        Rule::FurtherToken => Help(
            "The token's low precedence ends operands until a part takes it, as with Macaulay2's else.",
        ),
        Rule::Brackets => Help("The parts name the closer and the separator."),
        Rule::Closed => {
            Help("A list of parts. The last of a repeated part leads back to its first.")
        }
        Rule::Trailing => Help("After the separator, the part looks for its closer first."),
        Rule::InfixAndPostfix => Help("It has two triples, and the token after picks one."),
        _ => return None,
    })
}
