//! Holds what a technique says about a rule to that rule's examples.

use prec_syntax::Grammar;
use prec_syntax::technique::{Rule, Support, Verdict};

use crate::techniques::textbook_gives;
use crate::{Engine, Panic, Techniques};

/// What a rule's [examples](Rule::examples) show about a technique.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// It says that its table holds the rule, and its plain version gets every example right.
    InTable,
    /// It gets the examples right, and says that its table needs help.
    Helped,
    /// It gets the examples right. It says nothing about its table, or its plain version does not bear that out.
    Parses,
    /// It abstains on an example, and gets none wrong.
    Abstains,
    /// It gets an example wrong, or panics.
    Fails,
}

impl Techniques {
    /// The standing of each on `rule`, in order.
    pub fn standings(&self, rule: Rule) -> Vec<Standing> {
        let load = |file| self.on(&Grammar::from_toml(file).expect("a test loads every example"));
        let each: Vec<_> =
            rule.examples().iter().map(|it| (load(it.grammar), it.readings)).collect();
        let standing = |index: usize| {
            let (mut abstains, mut is_proven, mut support) = (false, true, None);
            for (engines, readings) in &each {
                let technique = &engines.techniques()[index];
                let (mut parser, mut reference) =
                    (technique.parser(), engines.parser(Engine::BundaGerth));
                support = technique.support(rule);
                for (input, _) in *readings {
                    let right = reference.parse(input);
                    match parser.try_parse(input) {
                        Ok(own) if technique.agrees(&own, &right) => {
                            abstains |= matches!(own, Verdict::Abstained(_))
                        }
                        _ => return Standing::Fails,
                    }
                    let tree = if let Verdict::Tree(tree) = right { Some(tree) } else { None };
                    let plain = technique.textbook(input);
                    is_proven &= plain.and_then(|it| textbook_gives(&it, tree)) == Some(true);
                }
            }
            match support {
                _ if abstains => Standing::Abstains,
                Some(Support::Table(_)) if is_proven => Standing::InTable,
                Some(Support::Help(_)) => Standing::Helped,
                _ => Standing::Parses,
            }
        };
        let count = self.names().count();
        (0..count)
            .map(|index| Panic::catch(|| standing(index)).unwrap_or(Standing::Fails))
            .collect()
    }
}
