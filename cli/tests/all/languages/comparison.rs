//! Holds a table to an implementation, without reading the implementation's trees.
//!
//! Both must accept the same texts. For a valid text, the table prints its tree with all the parentheses that it
//! allows and with the fewest, and the implementation must give all three texts one answer. A table that had
//! `a - b - c` as `a - (b - c)` would change that answer.

use std::collections::{BTreeMap, HashSet};

use prec_oracle::{Engine, Engines, Verdict};
use prec_syntax::{Grammar, Printer};
use regex::Regex;

use super::implementation::Implementation;
use super::language::{Class, Difference, Language};

/// What the table makes of a text.
struct Parsed {
    text: String,
    /// It is empty if there is no tree.
    printed: Vec<String>,
    /// That of `prec parse --strict`.
    error: Option<String>,
}

pub struct Comparison<'a> {
    language: &'a Language,
    implementation: &'a mut Implementation,
    engines: Engines,
    /// Those of each class that is left out.
    patterns: Vec<[Regex; 3]>,
    seen: HashSet<String>,
    /// Both accept these, and group them alike.
    pub valid: usize,
    /// Both reject these.
    pub invalid: usize,
    pub left_out: BTreeMap<&'static str, usize>,
    pub disagreements: Vec<String>,
    /// These are faults of the table or the printer, but not ones that the language has shown.
    pub unprintable: Vec<String>,
}

impl<'a> Comparison<'a> {
    pub fn new(
        language: &'a Language,
        grammar: &Grammar,
        implementation: &'a mut Implementation,
    ) -> Self {
        let compile = |class: &Class| {
            [class.text, class.answer, class.error].map(|it| Regex::new(it).unwrap())
        };
        Self {
            language,
            patterns: language.left_out.iter().map(compile).collect(),
            implementation,
            engines: Engines::new(grammar),
            seen: HashSet::new(),
            valid: 0,
            invalid: 0,
            left_out: BTreeMap::new(),
            disagreements: Vec::new(),
            unprintable: Vec::new(),
        }
    }

    /// A text counts only the first time that it comes.
    pub fn add(&mut self, texts: impl IntoIterator<Item = String>) {
        let grammar = self.engines.grammar();
        let printers =
            [Printer::new(grammar).parenthesised().one_space_apart(), Printer::new(grammar)];
        let mut parser = self.engines.parser(Engine::M2Levels);
        let read = |text: String| {
            let (printed, error) = match parser.parse(&text) {
                Verdict::Tree(tree) => {
                    let printed: Vec<_> = printers.iter().flat_map(|it| it.print(tree)).collect();
                    self.unprintable.extend((printed.len() < printers.len()).then(|| text.clone()));
                    (printed, grammar.check_operands(tree).err())
                }
                Verdict::Rejected(error) => (Vec::new(), Some(error)),
                Verdict::Abstained(_) => unreachable!("only pest abstains"),
            };
            let error = error.map(|error| error.diagnostic(&text).message().to_owned());
            Parsed { text, printed, error }
        };
        let new = texts.into_iter().filter(|text| self.seen.insert(text.clone()));
        let readings: Vec<Parsed> = new.map(read).collect();
        self.implementation.ask(readings.iter().map(|reading| &reading.text));
        let accepted: Vec<&Parsed> =
            readings.iter().filter(|it| self.implementation.accepts(&it.text)).collect();
        self.implementation.ask(accepted.iter().flat_map(|reading| &reading.printed));
        readings.iter().for_each(|reading| self.judge(reading));
    }

    fn judge(&mut self, Parsed { text, printed, error }: &Parsed) {
        let (answer, is_accepted) =
            (self.implementation.answer(text), self.implementation.accepts(text));
        // A tree is compared even if `--strict` rejects it.
        let other =
            printed.iter().find(|it| is_accepted && self.implementation.answer(it) != answer);
        let difference = match (other, error, is_accepted) {
            (Some(_), ..) => Difference::Tree,
            (_, None, true) => return self.valid += 1,
            (_, Some(_), false) => return self.invalid += 1,
            (_, None, false) => Difference::OnlyTableAccepts,
            (_, Some(_), true) => Difference::OnlyLanguageAccepts,
        };
        let code = without_comments(self.engines.grammar(), text);
        let error = error.as_deref().unwrap_or_default();
        let has_it = |(class, patterns): &(&Class, &[Regex; 3])| {
            class.difference == difference
                && patterns
                    .iter()
                    .zip([&code, answer, error])
                    .all(|(pattern, it)| pattern.is_match(it))
        };
        match self.language.left_out.iter().zip(&self.patterns).find(has_it) {
            Some((class, _)) => *self.left_out.entry(class.name).or_default() += 1,
            None => {
                let fault = match other {
                    Some(other) => format!("`{text}` is not `{other}`"),
                    None => format!("`{text}`: {difference:?}: {error} {answer:.90}"),
                };
                self.disagreements.push(fault);
            }
        }
    }
}

/// `text` with one space for each gap between tokens.
fn without_comments(grammar: &Grammar, text: &str) -> String {
    let (mut code, mut end) = (String::new(), 0);
    for token in grammar.tokens(text) {
        code.extend([if token.span.start > end { " " } else { "" }, token.span.text(text)]);
        end = token.span.end;
    }
    code
}
