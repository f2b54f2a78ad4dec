//! What a grammar's `[tokens]` promise: operators in another case or spelling, comments, and literals.

use super::ParserCheck;
use super::judge::{OTHER_TOKENS, Proof};
use crate::contrast::{Effect, Effort, Question, Validity};
use crate::findings::Kind;
use crate::layout::Layout;
use crate::notation::{ATOM, Notation};
use crate::samples::samples;
use crate::{Error, LeftOut, Reading};

/// A text that should be taken as `usual` is.
struct Variant {
    usual: String,
    template: String,
    role: Role,
}

enum Role {
    /// Of this operator, with these tokens replaced. A tree may keep the spelling, so the answer may change.
    Spelling(usize, Vec<(String, String)>),
    Comment,
    Literal,
}

impl ParserCheck<'_, '_> {
    /// `classes` has the operators that the program takes.
    pub(super) fn tokens(&mut self, classes: &[Vec<usize>]) -> Result<(), Error> {
        self.judge.start("Tokens");
        let (notation, known) = (self.judge.notation, classes.concat());
        let mut variants = spellings(notation, &known);
        variants.extend(self.comments_and_literals(&known));
        variants.retain(|it| self.judge.exception(&it.template).is_none());
        let question =
            |it: &Variant| Question::new(&it.usual, [it.template.clone()], Effort::GLANCE);
        let mut questions: Vec<Question> = variants.iter().map(question).collect();
        let expected = self.judge.ask_standard(&questions)?;
        for ((question, expected), variant) in questions.iter_mut().zip(&expected).zip(&variants) {
            question.variants[0].take_if(|_| !self.is_taken(&variant.role, expected.effects[0]));
        }
        let found = self.judge.program.contrast(&questions)?;
        let mut pairs = Vec::new();
        for ((variant, expected), found) in variants.iter().zip(&expected).zip(&found) {
            let effect = found.effects[0];
            if [expected, found].iter().any(|it| it.validity == Validity::Unasked) {
                self.miss("tokens", 1);
            } else if !self.is_taken(&variant.role, effect)
                && matches!(effect, Effect::Changes | Effect::Breaks)
            {
                self.add_lacking_token(variant, effect, [expected.trials[0], found.trials[0]]);
            } else if let (Role::Spelling(operator, tokens), Effect::Harmless | Effect::Changes) =
                (&variant.role, effect)
            {
                pairs.extend(respelt_pairs(notation, *operator, tokens, classes));
            }
        }
        // The other spelling may be on another level.
        self.rule_all("tokens", &pairs)?.1.into_iter().for_each(|it| self.add_fault(it, None));
        Ok(())
    }

    fn is_taken(&self, role: &Role, effect: Effect) -> bool {
        effect == Effect::Harmless
            || effect == Effect::Changes
                && match role {
                    Role::Spelling(..) => !self.judge.program.gives_values,
                    Role::Comment => false,
                    Role::Literal => true,
                }
    }

    fn comments_and_literals(&self, known: &[usize]) -> Vec<Variant> {
        let (notation, mut variants) = (self.judge.notation, Vec::new());
        let operator = known.iter().map(|&it| &notation.operators[it]).find(|it| it.has_left());
        let alone = operator.map_or(ATOM.to_owned(), |it| it.alone());
        let takes_names = self.judge.program.atoms()[0].parse::<f64>().is_err();
        for (key, patterns) in &notation.tokens.patterns {
            for text in patterns.iter().flat_map(|it| samples(it)) {
                match *key {
                    "comments" => {
                        let places = [
                            format!("{alone} {text}"),
                            alone.replacen(ATOM, &format!("{ATOM} {text}"), 1),
                        ];
                        variants.extend(places.map(|template| Variant {
                            usual: alone.clone(),
                            template,
                            role: Role::Comment,
                        }));
                    }
                    "names" | "strings" if !takes_names => {}
                    "names" | "strings" | "numbers" => {
                        variants.push(Variant {
                            usual: ATOM.to_owned(),
                            template: text,
                            role: Role::Literal,
                        });
                    }
                    _ => {}
                }
            }
        }
        variants
    }

    /// A table may say more than its language has, so this is a finding only if the program must take all of it.
    fn add_lacking_token(
        &mut self,
        variant: &Variant,
        effect: Effect,
        [expected_trial, trial]: [u64; 2],
    ) {
        let Variant { usual, template, role } = variant;
        if !self.judge.program.probe.is_strict && !self.judge.must_accept() {
            let text = self.judge.program.spell(template, trial);
            return LeftOut::count(&mut self.outcome.left_out, OTHER_TOKENS, "", &text);
        }
        let program = if effect == Effect::Breaks {
            Reading::rejects()
        } else {
            Reading::new("gives another answer", None)
        };
        let operators =
            if let Role::Spelling(operator, _) = role { vec![*operator] } else { Vec::new() };
        let proof = Proof { variants: vec![usual.clone()], expected_trial, trial };
        let readings = [Reading::new("accepts it", None), program];
        self.add_fault(
            self.judge.discrepancy(Kind::Tokens, template, &operators, readings, &proof),
            None,
        );
    }
}

/// Each of the `known` operators in the other case, and with each synonym of a token.
fn spellings(notation: &Notation, known: &[usize]) -> Vec<Variant> {
    let (keys, mut variants) = (&notation.tokens, Vec::new());
    for &index in known {
        let (usual, tokens) =
            (notation.operators[index].alone(), &notation.operators[index].pattern.tokens);
        let flipped = |token: &String| match token.to_ascii_uppercase() {
            upper if upper == *token => (upper, token.to_ascii_lowercase()),
            upper => (token.clone(), upper),
        };
        let mut ways =
            Vec::from_iter(keys.ignore_case.then(|| tokens.iter().map(flipped).collect()));
        for (synonym, token) in &keys.synonyms {
            let own = tokens.iter().find(|it| keys.key(it) == keys.key(token));
            ways.extend(own.map(|it| vec![(it.clone(), synonym.clone())]));
        }
        for way in ways {
            let template = respelt(&usual, &way);
            if template != usual {
                variants.push(Variant {
                    usual: usual.clone(),
                    template,
                    role: Role::Spelling(index, way),
                });
            }
        }
    }
    variants
}

fn respelt(template: &str, tokens: &[(String, String)]) -> String {
    let replace = |text: String, (old, new): &(String, String)| {
        text.replace(&format!(" {old} "), &format!(" {new} "))
    };
    tokens.iter().fold(format!(" {template} "), replace).trim().to_owned()
}

/// With one operator of each class, both ways.
fn respelt_pairs(
    notation: &Notation,
    operator: usize,
    tokens: &[(String, String)],
    classes: &[Vec<usize>],
) -> Vec<Layout> {
    let pairs = classes.iter().flat_map(|class| [[operator, class[0]], [class[0], operator]]);
    let layout = |pair: [usize; 2]| {
        let template = respelt(&Layout::row(notation, &pair)?.template, tokens);
        Layout::of(notation, &template).filter(|it| it.operators == pair)
    };
    pairs.filter_map(layout).collect()
}
