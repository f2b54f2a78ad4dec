//! A program's tree for a text, without reading it.
//!
//! A span is a node if parentheses around it leave the answer as it was. A table is asked in the same way, so
//! one comparison serves tables and references, pairs and deeper inputs.

use crate::Reading;
use crate::contrast::{Effect, Effort, Question, Reply, Validity};
use crate::layout::Layout;
use crate::notation::{Notation, tidy};
use crate::parses::Parses;

/// What parentheses around each span of a [`Layout`] do to one side's answer.
pub struct Grouping<'l> {
    pub layout: &'l Layout,
    pub reply: Reply,
    /// With values, a span may be harmless and yet no node, as in `a + ( b - c )`.
    pub is_exact: bool,
}

/// The question that gives a grouping. It leaves out the spans that are not `askable`, and those whose
/// parentheses would be read as a call.
pub fn question(
    notation: &Notation,
    layout: &Layout,
    effort: Effort,
    askable: impl Fn(usize) -> bool,
) -> Question {
    let variant = |at| {
        let enclosed = askable(at).then(|| layout.enclosing([at]));
        enclosed.filter(|it| notation.can_write(it, &layout.operators))
    };
    let variants = (0..layout.spans.len()).map(variant).collect();
    Question { template: layout.template.clone(), variants, effort }
}

impl Grouping<'_> {
    pub fn is_accepted(&self) -> bool {
        self.reply.validity == Validity::Accepted
    }

    pub fn effect(&self, at: usize) -> Effect {
        self.reply.effects[at]
    }

    pub fn with(&self, effect: Effect) -> impl Iterator<Item = usize> {
        (0..self.reply.effects.len()).filter(move |&at| self.effect(at) == effect)
    }

    fn is_crossed(&self, at: usize) -> bool {
        self.layout.crossing(at).any(|it| self.effect(it) == Effect::Harmless)
    }

    /// Whether the span is a node for certain. One that cannot be asked about is, if its rivals are not.
    pub fn has(&self, at: usize) -> bool {
        let is_left_over =
            || self.is_exact && self.layout.crossing(at).any(|it| self.is_refuted(it));
        !self.is_crossed(at)
            && match self.effect(at) {
                Effect::Harmless => true,
                Effect::Unaskable => is_left_over(),
                _ => false,
            }
    }

    /// Whether the span is no node for certain.
    pub fn lacks(&self, at: usize) -> bool {
        self.is_refuted(at)
            || self.is_exact && self.effect(at) == Effect::Unaskable && self.is_crossed(at)
    }

    pub fn is_refuted(&self, at: usize) -> bool {
        matches!(self.effect(at), Effect::Changes | Effect::Breaks)
    }

    /// The nodes that parentheses can show. They nest.
    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.with(Effect::Harmless).filter(|&at| self.has(at))
    }

    /// Whether it is a pair that is one node, as a chain or a flattened run is.
    pub fn is_one_node(&self) -> bool {
        let is_changed =
            |side: &Option<usize>| side.is_some_and(|at| self.effect(at) == Effect::Changes);
        self.layout.is_pair && self.layout.sides().iter().all(is_changed)
    }

    /// For a person. `spell` puts atoms into a template.
    pub fn reading(&self, notation: &Notation, spell: impl Fn(&str) -> String) -> Reading {
        let shown = self.nodes().next().map(|_| tidy(&spell(&self.layout.enclosing(self.nodes()))));
        match shown {
            _ if !self.is_accepted() => Reading::new(Parses::ERROR.manner(), None),
            _ if self.layout.is_pair => Reading::new(self.parses(notation).manner(), shown),
            Some(_) => Reading::new("reads it as", shown),
            None => Reading::new("accepts it", None),
        }
    }

    /// For a row, what its answers leave possible.
    pub fn parses(&self, notation: &Notation) -> Parses {
        let (mut shown, mut unaskable) = (Parses::NONE, Parses::NONE);
        for (side, at) in [Parses::LEFT, Parses::RIGHT].into_iter().zip(self.layout.sides()) {
            let effect = at.map(|at| self.effect(at));
            shown =
                shown | side.when(matches!(effect, Some(Effect::Harmless | Effect::StillRejected)));
            unaskable = unaskable | side.when(effect == Some(Effect::Unaskable));
        }
        let is_infix = |&it: &usize| notation.operators[it].form == prec_syntax::Form::Infix;
        let can_chain = self.layout.is_pair && self.layout.operators.iter().all(is_infix);
        let unforced = unaskable | Parses::CHAIN.when(can_chain);
        // No parentheses force a chain, so it is never ruled out. It is dropped if another reading explains all.
        match self.reply.validity {
            Validity::Accepted if matches!(shown, Parses::NONE | Parses::EITHER) => {
                shown | unforced
            }
            Validity::Accepted => shown,
            Validity::Rejected => shown | Parses::ERROR,
            _ => Parses::ANY,
        }
    }
}
