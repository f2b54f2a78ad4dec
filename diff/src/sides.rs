//! The two grammars, what they have in common, and whether a text shows a difference.

use std::collections::{BTreeSet, HashMap};

use prec_syntax::engine::{Lexicon, Pattern};
use prec_syntax::{Event, Form, Grammar, Kind, Node, Operator, Symbol, Tree};

use super::Difference;
use m2_levels::{Parser, Table};
use prec_inputs::atom_names;

pub struct Sides {
    /// With the usual atoms, and no comments.
    pub grammars: [Grammar; 2],
    tables: [Table; 2],
    pub atoms: Vec<String>,
    /// The operators that both have, as each has them.
    pub common: Vec<[Operator; 2]>,
    pub not_compared: Vec<&'static str>,
    /// The place in `common` of each side's forms.
    places: [Vec<Option<usize>>; 2],
}

impl Sides {
    pub fn new(left: &Grammar, right: &Grammar) -> Self {
        let grammars = [left, right].map(Grammar::with_usual_atoms);
        let mut sides = Self {
            tables: grammars.each_ref().map(Table::lower),
            atoms: atom_names(&grammars.each_ref()),
            common: Vec::new(),
            not_compared: not_compared(left, right),
            places: grammars.each_ref().map(|grammar| vec![None; grammar.forms().len()]),
            grammars,
        };
        let rights: HashMap<Pattern, Operator> =
            right.forms().iter().map(|&op| (sides.pattern(1, op), op)).collect();
        for &own in left.forms() {
            if let Some(&other) = rights.get(&sides.pattern(0, own)) {
                sides.places[0][own.index()] = Some(sides.common.len());
                sides.places[1][other.index()] = Some(sides.common.len());
                sides.common.push([own, other]);
            }
        }
        sides
    }

    /// Tokens with one key are the same token in both grammars.
    pub fn key(&self, side: usize, symbol: Symbol) -> String {
        let (own, other) = (&self.grammars[side], &self.grammars[1 - side]);
        let keys = if other.token_keys().ignore_case { other } else { own }.token_keys();
        keys.key(own.spelling(symbol))
    }

    /// An operator is its pattern, whichever key of a file declares it.
    pub fn pattern(&self, side: usize, operator: Operator) -> Pattern {
        let path = self.grammars[side].path(operator);
        let tokens = path.iter().map(|&symbol| self.key(side, symbol)).collect();
        Pattern { has_left: operator.has_left, tokens, has_right: operator.has_right }
    }

    pub fn is_common(&self, side: usize, operator: Operator) -> bool {
        self.places[side][operator.index()].is_some()
    }

    /// Such as "infix **".
    pub fn name(&self, side: usize, operator: Operator) -> String {
        let (kind, pattern) = (operator.form.kind().name(), self.grammars[side].pattern(operator));
        match operator.form {
            Form::Adjacent => "adjacency".to_owned(),
            Form::Mixfix | Form::Closed => format!("{kind} {}", Lexicon::key(&pattern.to_string())),
            _ => format!("{kind} {}", Lexicon::key(&pattern.tokens.join("…"))),
        }
    }

    /// The names of the operators that only this side has.
    pub fn only(&self, side: usize) -> Vec<String> {
        let own = self.grammars[side].forms().iter().filter(|op| !self.is_common(side, **op));
        own.map(|&operator| self.name(side, operator)).collect()
    }

    /// How many tokens `text` has, for the grammar that finds fewer.
    pub fn tokens(&self, text: &str) -> usize {
        let [left, right] = self.grammars.each_ref().map(|grammar| grammar.tokens(text).count());
        left.min(right)
    }

    pub fn reader(&self) -> Reader<'_> {
        let parsers = self.tables.each_ref().map(Parser::new);
        Reader { sides: self, parsers }
    }
}

/// The keys that the grammars differ in, of those that the search leaves aside.
fn not_compared(left: &Grammar, right: &Grammar) -> Vec<&'static str> {
    fn set(items: &[String]) -> BTreeSet<&String> {
        items.iter().collect()
    }
    let [own, other] = [left, right].map(Grammar::token_keys);
    let patterns = ["numbers", "strings", "names", "comments", "invalid"].map(|key| {
        let [own, other] =
            [own, other].map(|it| it.patterns.iter().find(|it| it.0 == key).map(|it| set(&it.1)));
        (key, own == other)
    });
    let others = [
        ("reserved", set(&own.reserved) == set(&other.reserved)),
        ("members", set(&own.members) == set(&other.members)),
        ("fields", set(&own.fields) == set(&other.fields)),
        ("[[operand]]", left.has_operand_rules_of(right)),
    ];
    patterns.into_iter().chain(others).filter(|(_, is_same)| !is_same).map(|(key, _)| key).collect()
}

/// What each grammar does with a text.
pub type Manners = [&'static str; 2];

/// The engines agree, so any one of them serves to read a text.
pub struct Reader<'a> {
    sides: &'a Sides,
    parsers: [Parser<'a>; 2],
}

impl Reader<'_> {
    /// What each does with `text`, if both accept it with two trees, or only one does, by common operators.
    pub fn compare(&mut self, text: &str) -> Option<Manners> {
        let (Sides { places, grammars, .. }, trees) = (self.sides, self.trees(text));
        let outline = |side: usize| {
            nodes(trees[side]).map(move |node| {
                let place = identity(&places[side], node);
                (node.span(), place.ok_or(side))
            })
        };
        let differ = match trees.map(|tree| tree.is_some()) {
            [true, true] => outline(0).ne(outline(1)),
            [false, false] => false,
            [_, is_right] => {
                let side = usize::from(is_right);
                let grammar = &grammars[side];
                let is_common = |word| {
                    grammar
                        .operator(Form::Infix, word)
                        .is_some_and(|op| places[side][op.index()].is_some())
                };
                let mut links =
                    nodes(trees[side]).filter(|it| it.kind() == Kind::Chain).flat_map(Node::words);
                outline(side).all(|(_, place)| place.is_ok()) && links.all(is_common)
            }
        };
        differ.then(|| trees.map(manner))
    }

    pub fn difference(&mut self, input: String) -> Difference {
        let [left, right] = self.trees(&input).map(|tree| Some(tree?.parenthesised().to_string()));
        Difference { tokens: self.sides.tokens(&input), input, left, right }
    }

    /// Whether each grammar accepts `text`, or some longer text that starts with it.
    pub fn can_go_on(&mut self, text: &str) -> [bool; 2] {
        self.parsers.each_mut().map(|parser| match parser.parse(text) {
            Err(error) => error.span().start as usize == text.len(),
            Ok(_) => true,
        })
    }

    fn trees<'t>(&'t mut self, text: &'t str) -> [Option<Tree<'t>>; 2] {
        self.parsers.each_mut().map(|parser| parser.parse(text).ok())
    }
}

/// The same in both grammars for the same operator, and none for one that only this grammar has.
fn identity(places: &[Option<usize>], node: Node<'_>) -> Option<Result<usize, Kind>> {
    match places.get(node.label().operator_index()) {
        Some(place) => place.map(Ok),
        None => Some(Err(node.kind())),
    }
}

fn nodes(tree: Option<Tree<'_>>) -> impl Iterator<Item = Node<'_>> {
    tree.into_iter().flat_map(Tree::walk).filter_map(|event| match event {
        Event::Enter(node) => Some(node),
        Event::Leave(_) => None,
    })
}

fn manner(tree: Option<Tree<'_>>) -> &'static str {
    let Some(root) = tree.map(Tree::root) else { return "rejects it" };
    let nested = root.args().position(|arg| arg.kind() != Kind::Leaf);
    match (root.kind(), nested) {
        (Kind::Chain, _) => "makes a chain",
        (Kind::Infix, None) => "reads an infix operator",
        (Kind::Postfix, None) => "reads a postfix operator",
        (_, None) => "accepts it",
        (_, Some(0)) if root.pattern().has_left => "groups to the left",
        _ => "groups to the right",
    }
}
