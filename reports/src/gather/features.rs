//! For each kind of rule, how each implementation meets it.

use prec_oracle::{Engines, Panic, Parser, Standing, Techniques, Verdict};
use prec_syntax::Grammar;
use prec_syntax::technique::{self, Rule};

use crate::results::{Feature, Parsed, Support, Witness};

const UNPROVEN: &str = "It says that its table holds this, but no plain version shows it.";

pub fn all(engines: &Engines) -> Vec<Feature> {
    let (techniques, grammar) = (Techniques::from(engines), engines.grammar());
    let feature = |&rule: &Rule| {
        let each = engines.techniques().iter().zip(techniques.standings(rule));
        let support = each.map(|(technique, standing)| {
            support(technique.name(), technique.support(rule), standing)
        });
        let used_by =
            Some(prec_drawing::cut(&grammar.describe(|it| rule.is_used_by(grammar, *it))));
        Feature {
            name: rule.name().to_owned(),
            example: example(rule, &techniques),
            support: support.collect(),
            used_by,
        }
    };
    Rule::ALL.iter().map(feature).collect()
}

fn support(engine: &str, claim: Option<technique::Support>, standing: Standing) -> Support {
    use technique::Support::{Help, Table};
    let (word, how) = match (standing, claim) {
        (Standing::InTable, Some(Table(how))) => ("table", how),
        (Standing::Helped, Some(Help(how))) => ("help", how),
        (Standing::Parses, Some(Table(_))) => ("parses", UNPROVEN),
        (Standing::Parses, _) => ("parses", "It does not say how."),
        (Standing::Abstains, _) => ("abstains", ""),
        _ => ("fails", "It gets one of this rule's examples wrong."),
    };
    Support {
        engine: engine.to_owned(),
        is_in_table: standing == Standing::InTable,
        how: how.to_owned(),
        standing: Some(word.to_owned()),
    }
}

/// The rule's first input, as read by each technique that has an opinion.
fn example(rule: Rule, techniques: &Techniques) -> Witness {
    let example = rule.examples()[0];
    let input = example.readings[0].0;
    let engines =
        techniques.on(&Grammar::from_toml(example.grammar).expect("a test loads every example"));
    let readings = engines.techniques().iter().filter_map(|technique| {
        reading(technique.name(), Panic::catch(|| technique.parser()).ok()?, input)
    });
    Witness { input: input.to_owned(), readings: readings.collect() }
}

/// There is none if the parser abstains or panics.
pub fn reading(name: &str, mut parser: Parser<'_>, input: &str) -> Option<Parsed> {
    let tree = match parser.try_parse(input).ok()? {
        Verdict::Tree(tree) => Some(tree.parenthesised().to_string()),
        Verdict::Rejected(_) => None,
        Verdict::Abstained(_) => return None,
    };
    Some(Parsed { grammar: name.to_owned(), tree })
}
