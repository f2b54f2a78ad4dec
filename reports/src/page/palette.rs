//! The techniques of a page, each with its colour.

use maud::Markup;
use prec_oracle::Engines;
use prec_syntax::Grammar;

use crate::Results;
use crate::results::Technique;

/// The style has a variable and a class for each. A seventh technique has the first again.
pub const COLOURS: [&str; 6] =
    ["colour-1", "colour-2", "colour-3", "colour-4", "colour-5", "colour-6"];

pub struct Palette {
    pub techniques: Vec<Technique>,
}

impl Palette {
    pub fn of(results: &Results) -> Self {
        let mut techniques = results.techniques.clone();
        if techniques.is_empty() {
            let any = Grammar::builtin("arith").expect("it is built in");
            techniques = crate::gather::described(&Engines::new(&any));
        }
        Self { techniques }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.techniques.iter().map(|technique| &*technique.name)
    }

    /// All but the classics, which stand beside these.
    pub fn leading(&self) -> impl Iterator<Item = &Technique> {
        self.techniques.iter().filter(|technique| !technique.is_classic)
    }

    /// The class that gives a parser its colour. One that does not lead is grey.
    pub fn colour(&self, parser: &str) -> &'static str {
        self.leading()
            .position(|technique| technique.name == parser)
            .map_or("other", |at| COLOURS[at % COLOURS.len()])
    }

    pub fn named(&self, parser: &str) -> Markup {
        prec_drawing::named(parser, self.colour(parser))
    }

    /// How many techniques lead, as a word.
    pub fn count(&self) -> String {
        let (count, words) =
            (self.leading().count(), ["one", "two", "three", "four", "five", "six"]);
        words
            .get(count.wrapping_sub(1))
            .map_or_else(|| count.to_string(), |word| (*word).to_owned())
    }
}
