//! For each key of the shared grammar, whether each technique's table expresses it or needs help.

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Assoc, Form, Grammar, Level, Loose, Operator};

use crate::results::{Feature, Reading, Support, Witness};

enum How {
    Table(&'static str),
    Help(&'static str),
}
use How::{Help, Table};

/// A name, whether an operator needs it, the levels of an example with `;` between them, an input, and each
/// technique's means.
type Rule = (&'static str, fn(&Grammar, &Operator) -> bool, &'static str, &'static str, [How; 3]);

const FEATURES: &[Rule] = &[
    (
        "Levels, left and right",
        |grammar, op| {
            op.has_left
                && op.has_right
                && matches!(rules(grammar, op).assoc, Assoc::Left | Assoc::Right)
        },
        "infix=['-'];assoc='right'\ninfix=['^']",
        "a - b - c ^ d ^ e",
        [
            Table("Equal strengths group to the left. A weaker right bond groups to the right."),
            Table("A level's own cell says reduce or shift."),
            Table("The strength equals the precedence, or is one less."),
        ],
    ),
    (
        "Prefix and postfix",
        |_, op| matches!(op.form, Form::Prefix | Form::Postfix),
        "prefix=['~'];postfix=['!']",
        "~ a !",
        [
            Table("A prefix bonds with a value. A postfix is a tail from the start."),
            Table("Classes of valence 1."),
            Help("Prefix is the unary strength. Postfix needs a flag beside the numbers."),
        ],
    ),
    (
        "One token, prefix and infix",
        |grammar, op| op.is_prefix() && grammar.after_operand(op.symbol).is_some(),
        "infix=['-'];prefix=['-']",
        "- a - b",
        [
            Help("A token has one category, so the token before picks it."),
            Help("A token has one class, so the token before picks it."),
            Table("That is why there are three numbers."),
        ],
    ),
    (
        "none",
        |grammar, op| rules(grammar, op).assoc == Assoc::None,
        "assoc='none'\ninfix=['==']",
        "a == b == c",
        [
            Table("Two tails of the level bond to an error."),
            Table("The level's own cell is an error."),
            Help("A flag makes a tie with the level an error."),
        ],
    ),
    (
        "chain, as one node",
        |grammar, op| rules(grammar, op).assoc == Assoc::Chain,
        "assoc='chain'\ninfix=['<']",
        "a < b < c",
        [
            Table("Two tails of the level bond to one."),
            Help("A new action, join, and a valence that grows."),
            Help("A flag makes a tie with the level continue the node."),
        ],
    ),
    (
        "ternary",
        |_, op| op.form == Form::Ternary,
        "assoc='right'\nternary=[['?',':']]",
        "a ? b : c ? d : e",
        [
            Help("The middle is a bracket that yields an infix category."),
            Help("A class waits for the second token, and join turns it into an operator."),
            Help("A list of parts beside the numbers says which token comes next."),
        ],
    ),
    (
        "apply",
        |_, op| op.form == Form::Apply,
        "prefix=['-'];apply=[['(',',',')']]",
        "- f ( a , b )",
        [
            Help("A bracket that yields a tail. The reader splits it at separators."),
            Help("A valence that takes every value since the bracket opened."),
            Help("The parts name the closer and the separator."),
        ],
    ),
    (
        "adjacent",
        |_, op| op.form == Form::Adjacent,
        "infix=['/'];adjacent=true",
        "a / b c",
        [
            Help("An invisible operator is inserted. A native table bonds two values directly."),
            Help("An invisible operator is inserted."),
            Table("An atom has a precedence too, as in Macaulay2 itself."),
        ],
    ),
    (
        "loose: extend",
        |grammar, op| is_loose(grammar, op, Loose::Extend),
        "prefix=['not'];infix=['+'];infix=['*']",
        "a * not b + c",
        [
            Table("It falls out of the strengths."),
            Table("The cell says shift."),
            Help("A flag turns off the technique's own clamping."),
        ],
    ),
    (
        "loose: clamp",
        |grammar, op| is_loose(grammar, op, Loose::Clamp),
        "prefix=['not']\nloose='clamp';infix=['+'];infix=['*']",
        "a * not b + c",
        [
            Help("The piece before picks the prefix's category."),
            Help("A new action shifts the prefix into the class of a tighter level."),
            Table("The technique's own rule: the higher of strength and level."),
        ],
    ),
    (
        "loose: reject",
        |grammar, op| is_loose(grammar, op, Loose::Reject),
        "prefix=['not']\nloose='reject';infix=['+'];infix=['*']",
        "a * not b + c",
        [
            Table("A tighter operator and the prefix bond to an error."),
            Table("The cell is an error."),
            Help("A flag makes a level above the precedence an error."),
        ],
    ),
    (
        "refuses",
        |grammar, op| {
            !(rules(grammar, op).refuses_left | rules(grammar, op).refuses_right).is_empty()
        },
        "infix=['??']\nrefuses=['or'];name='or'\ninfix=['||']",
        "a ?? b || c",
        [
            Table("A value has the category of its root, and that bonds to an error."),
            Table("The pair's cell is an error."),
            Help("Numbers order every pair, so a set of levels stands beside them."),
        ],
    ),
    (
        "right_as",
        |grammar, op| rules(grammar, op).right_as.is_some(),
        "name='low'\nassoc='right';infix=['+'];infix=['=']\nright_as='low'",
        "a + b = c + d",
        [
            Table("The bond to the right has the other level's strength."),
            Table("The class has the other level's row, and its own column."),
            Table("The binary strength apart from the precedence, as in Macaulay2 itself."),
        ],
    ),
    (
        "mixfix",
        |_, op| op.form == Form::Mixfix,
        "infix=['and'];mixfix=['_ between _ and _']",
        "a between b and c and d",
        [
            Help("Each inner hole is a bracket. The reader gathers the form into one piece."),
            Help(
                "A class for each token. The innermost hole picks the class of a token that is an operator too.",
            ),
            Help(
                "A list of parts. The innermost hole lowers the precedence of a token that is an operator too.",
            ),
        ],
    ),
    (
        "mixfix, with a further token",
        |grammar, op| grammar.stages_of(*op).any(|it| it.dangles() && it.operator != *op),
        "mixfix=['if _ then _','if _ then _ else _']",
        "if a then if b then c else d",
        [
            Help("The reduction stops short of the nearest form that can take the token."),
            Table("The waiting form's cell says join, and every other says reduce."),
            Help(
                "The token's low precedence ends operands until a part takes it, as with Macaulay2's else.",
            ),
        ],
    ),
    (
        "brackets",
        |_, op| op.form == Form::Bracket,
        "brackets=[['|','|']];infix=['-']",
        "| a - b | - | c |",
        [
            Help("A bracket that yields a value."),
            Help("A valence that takes the values since the bracket opened, if any."),
            Help("The parts name the closer and the separator."),
        ],
    ),
    (
        "closed",
        |_, op| op.form == Form::Closed,
        "closed=[['if _ then _','elif _ then _','end']];infix=['-']",
        "if a then b elif c then d end - e",
        [
            Help("Each hole is a bracket, and the last token yields a value."),
            Help("A class for each token, and a valence that takes the values since the first."),
            Help("A list of parts. The last of a repeated part leads back to its first."),
        ],
    ),
    (
        "trailing",
        |_, op| op.trailing,
        "apply=[['(',',',')']]\ntrailing=['(']",
        "f ( a , b , )",
        [
            Help("The reader lets the bracket close on an empty row."),
            Help("After the separator, the closer has the class that it has after an operand."),
            Help("After the separator, the part looks for its closer first."),
        ],
    ),
    (
        "One token, infix and postfix",
        |grammar, op| op.form == Form::Postfix && grammar.or_postfix(op.symbol).is_some(),
        "infix=['*','%'];postfix=['%']",
        "a % b % * c",
        [
            Help("The token after picks the category."),
            Help("The token after picks the class."),
            Help("It has two triples, and the token after picks one."),
        ],
    ),
];

/// A bracket or a closed form has no level.
fn rules(grammar: &Grammar, operator: &Operator) -> Level {
    if operator.is_closed() { Level::default() } else { grammar.levels()[operator.level] }
}

/// Whether it is a prefix operator that can follow a tighter one, and does this there.
fn is_loose(grammar: &Grammar, operator: &Operator, loose: Loose) -> bool {
    let is_tighter =
        |other: &Operator| other.has_right && grammar.right_level(other.level) > operator.level;
    operator.is_prefix()
        && rules(grammar, operator).loose == loose
        && grammar.operators().iter().any(is_tighter)
}

pub fn all(grammar: &Grammar) -> Vec<Feature> {
    let feature = |(name, is_needed_by, levels, input, means): &Rule| {
        let support = Engine::TECHNIQUES.iter().zip(means).map(|(engine, how)| {
            let (Table(text) | Help(text)) = how;
            Support {
                engine: engine.name().to_owned(),
                is_in_table: matches!(how, Table(_)),
                how: (*text).to_owned(),
            }
        });
        let engines = Engines::new(&of_levels(levels));
        let readings = Engine::TECHNIQUES
            .iter()
            .map(|&engine| reading(engine.name(), &engines, engine, input));
        let example = Witness { input: (*input).to_owned(), readings: readings.collect() };
        let used_by = Some(super::cut(&grammar.describe(|op| is_needed_by(grammar, op))));
        Feature { name: (*name).to_owned(), example, support: support.collect(), used_by }
    };
    FEATURES.iter().map(feature).collect()
}

pub fn of_levels(levels: &str) -> Grammar {
    let is_at_top = |keys: &str| keys.starts_with("brackets") || keys.starts_with("closed");
    let heading = |keys: &str| if is_at_top(keys) { "" } else { "[[level]]\n" };
    let file: String = levels.split(';').map(|keys| format!("{}{keys}\n", heading(keys))).collect();
    Grammar::from_toml(&file).expect("the grammar is valid")
}

pub fn reading(name: &str, engines: &Engines, engine: Engine, input: &str) -> Reading {
    let tree = match engines.parser(engine).parse(input) {
        Verdict::Tree(tree) => Some(tree.parenthesised().to_string()),
        _ => None,
    };
    Reading { grammar: name.to_owned(), tree }
}
