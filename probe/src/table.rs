//! What a grammar makes of a template.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use prec_syntax::{Event, Grammar, Kind, Node, ParseError, Span, Tree};

use crate::contrast::{Effect, Question, Reply, Validity};
use crate::notation::{ATOM, fill};
use crate::operands::{Operands, Sort};

/// The engines agree, so any one of them serves.
pub struct Table {
    grammar: Grammar,
    lowered: m2_levels::Table,
    pub operands: Rc<Operands>,
}

impl Table {
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            grammar: grammar.clone(),
            lowered: m2_levels::Table::lower(grammar),
            operands: Rc::default(),
        }
    }

    /// With the grammar's own tokens, if a template's atoms are among them.
    pub fn for_templates(grammar: &Grammar) -> Self {
        let own = Self::new(grammar);
        if own.is_atom(ATOM) { own } else { Self::new(&grammar.with_usual_atoms()) }
    }

    pub fn is_atom(&self, text: &str) -> bool {
        self.read(text, |tree| tree.root().kind() == Kind::Leaf).unwrap_or(false)
    }

    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    pub fn read<T>(&self, text: &str, with: impl FnOnce(Tree<'_>) -> T) -> Result<T, ParseError> {
        m2_levels::Parser::new(&self.lowered).parse(text).map(with)
    }

    pub fn reads_as(&self, text: &str, tree: Tree<'_>) -> bool {
        self.read(text, |own| own.same_shape(tree)).unwrap_or(false)
    }

    /// Whether `template` is valid with atoms of these sorts.
    pub fn accepts(&self, template: &str, sorts: &[Sort]) -> bool {
        let is_valid = |tree: Tree<'_>| self.validity(tree) != Validity::Forbidden;
        self.read(&self.spell_as(template, sorts), is_valid).unwrap_or(false)
    }

    /// Whether `template` parses, but breaks a rule about operands.
    pub fn forbids(&self, template: &str) -> bool {
        self.read(&self.spell(template), |tree| self.validity(tree)) == Ok(Validity::Forbidden)
    }

    fn spell<'t>(&self, template: &'t str) -> Cow<'t, str> {
        self.spell_as(template, &self.operands.sorts(template))
    }

    fn spell_as<'t>(&self, template: &'t str, sorts: &[Sort]) -> Cow<'t, str> {
        if sorts.is_empty() {
            return template.into();
        }
        let mut sorts = sorts.iter();
        // The program may want other quotes than the table has.
        let string = |quotes: [&'static str; 2]| quotes[usize::from(!self.is_atom(quotes[0]))];
        let atom = || match sorts.next() {
            Some(Sort::Number) => "1",
            Some(Sort::SingleQuoted) => string(["'s'", "\"s\""]),
            Some(Sort::DoubleQuoted) => string(["\"s\"", "'s'"]),
            _ => ATOM,
        };
        fill(template, atom).into()
    }

    /// What the table says to a question that a program would have to be asked.
    pub fn reply(&self, question: &Question) -> Reply {
        let effects = |own: Option<Tree<'_>>| {
            let effect = |variant: &String| {
                let read =
                    |tree: Tree<'_>| (self.validity(tree), own.map(|it| it.same_shape(tree)));
                match self
                    .read(&self.spell(variant), read)
                    .unwrap_or((Validity::Rejected, own.map(|_| false)))
                {
                    (Validity::Significant, _) | (Validity::Forbidden, Some(true)) => {
                        Effect::Unaskable
                    }
                    (Validity::Accepted, Some(true)) => Effect::Harmless,
                    (Validity::Accepted, Some(false)) => Effect::Changes,
                    (Validity::Accepted, None) => Effect::Fixes,
                    (_, Some(_)) => Effect::Breaks,
                    (_, None) => Effect::StillRejected,
                }
            };
            question
                .variants
                .iter()
                .map(|it| it.as_ref().map_or(Effect::Unaskable, effect))
                .collect()
        };
        let read = self.read(&self.spell(&question.template), |tree| match self.validity(tree) {
            Validity::Accepted => (Validity::Accepted, effects(Some(tree))),
            other => (other, effects(None)),
        });
        let (validity, effects) = read.unwrap_or_else(|_| (Validity::Rejected, effects(None)));
        Reply::certain(validity, effects)
    }

    pub fn validity(&self, tree: Tree<'_>) -> Validity {
        match self.grammar().check_operands(tree) {
            Err(_) => Validity::Forbidden,
            Ok(()) if self.grammar().has_significant_parentheses(tree) => Validity::Significant,
            Ok(()) => Validity::Accepted,
        }
    }
}

/// Parents first.
pub fn nodes(tree: Tree<'_>) -> impl Iterator<Item = Node<'_>> {
    tree.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
}

pub fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

pub fn is_enclosed(text: &str, range: &Range<usize>) -> bool {
    text[..range.start].ends_with("( ") && text[range.end..].starts_with(" )")
}

/// `text` with parentheses around each of `ranges`, which nest.
pub fn enclose(text: &str, ranges: &[Range<usize>]) -> String {
    let mut marks: Vec<_> =
        ranges.iter().flat_map(|it| [(it.start, "( "), (it.end, " )")]).collect();
    marks.sort_unstable();
    let (mut enclosed, mut done) = (String::new(), 0);
    for (at, mark) in marks {
        enclosed.extend([&text[done..at], mark]);
        done = at;
    }
    enclosed + &text[done..]
}
