//! Holds a native table to a shared grammar, on all short strings of tokens and on random long ones.

mod chains;
mod outcome;
mod random;
mod spellings;

use std::convert::Infallible;
use std::ops::ControlFlow;

pub use outcome::{Chains, Checked, Comparison, Excess, Wrong};
use prec_inputs::shrink;
use prec_syntax::technique::NativeTable;
use prec_syntax::{Event, Span, Symbol};
pub(crate) use spellings::Spellings;

use crate::input::{Input, Reader, Reference, Written, name_of};

/// Each exhaustive pass takes one more length while it expects to stay within so many strings.
pub const THOROUGH: u64 = 60_000;
pub const QUICK: u64 = 5000;
/// Or within this many, to reach the length at which each two operators meet.
const MOST_STRINGS: u64 = 400_000;
const LONGEST_EXHAUSTIVE: usize = 13;
/// Random strings, for each operator and in all.
const RANDOM_EACH: usize = 250;
const RANDOM_RANGE: (usize, usize) = (1000, 20_000);

enum Finding {
    Rejects,
    /// The tokens of an operation that no node covers.
    Misses(String),
    Accepts {
        is_well_formed: bool,
    },
}

struct Check<'a> {
    reference: &'a Reference,
    reader: Reader<'a>,
    spellings: &'a Spellings,
    table: &'a NativeTable,
    strings: u64,
    atoms: Vec<String>,
    written: Written,
    comparison: Comparison,
}

pub(crate) fn compare(
    reference: &Reference,
    spellings: &Spellings,
    table: &NativeTable,
    strings: u64,
) -> Comparison {
    // A table that someone wrote may have only a few atoms, such as `1 2 3`.
    let is_atom = |name: &&String| table.run(name).is_some();
    let mut atoms: Vec<String> = spellings.atoms.iter().filter(is_atom).take(26).cloned().collect();
    if atoms.is_empty() {
        atoms.clone_from(&spellings.atoms);
    }
    let comparison =
        Comparison { stand_ins: spellings.stand_ins(&reference.grammar), ..Comparison::default() };
    let (reader, written) = (reference.reader(), Written::default());
    let mut check =
        Check { reference, reader, spellings, table, strings, atoms, written, comparison };
    if check.all_passes().is_continue() {
        check.comparison.chains = check.chains();
    }
    check.comparison
}

impl Check<'_> {
    /// It stops at the first valid text that the table gets wrong.
    fn all_passes(&mut self) -> ControlFlow<()> {
        let alphabet = self.reference.every_token();
        self.well_formed_strings(&alphabet)?;
        self.all_strings(&alphabet)?;
        let grammar = &self.reference.grammar;
        let count = (RANDOM_EACH * grammar.forms().len()).clamp(RANDOM_RANGE.0, RANDOM_RANGE.1);
        for symbols in random::strings(grammar).take(count) {
            let checked = &mut self.comparison.checked;
            checked.random += 1;
            checked.longest = checked.longest.max(symbols.len());
            self.try_string(&symbols)?;
        }
        ControlFlow::Continue(())
    }

    fn well_formed_strings(&mut self, alphabet: &[Symbol]) -> ControlFlow<()> {
        // Many grammars have only strings of odd length, so each count is guessed from those two and four before it.
        let mut counts: Vec<u64> = vec![1; 4];
        for length in 1..=LONGEST_EXHAUSTIVE {
            let [.., earlier, _, last, _] = counts[..] else { break };
            let before = self.comparison.checked.well_formed;
            if before + last * last.div_ceil(earlier) > self.allowance(length, 5) {
                break;
            }
            self.reference.each_well_formed(alphabet, length, &mut |symbols| {
                self.comparison.checked.well_formed += 1;
                self.try_string(symbols)
            })?;
            counts.push((self.comparison.checked.well_formed - before).max(1));
            self.comparison.checked.well_formed_tokens = length;
        }
        ControlFlow::Continue(())
    }

    fn all_strings(&mut self, alphabet: &[Symbol]) -> ControlFlow<()> {
        let (base, mut symbols) = (alphabet.len() as u64, Vec::new());
        for length in 1..=LONGEST_EXHAUSTIVE {
            let count = base.saturating_pow(length as u32);
            if self.comparison.checked.strings.saturating_add(count) > self.allowance(length, 3) {
                break;
            }
            for number in 0..count {
                let digits = (0..length as u32).rev().map(|place| number / base.pow(place) % base);
                symbols.clear();
                symbols.extend(digits.map(|digit| alphabet[digit as usize]));
                self.comparison.checked.strings += 1;
                self.try_string(&symbols)?;
            }
            self.comparison.checked.tokens = length;
        }
        ControlFlow::Continue(())
    }

    fn allowance(&self, length: usize, least_length: usize) -> u64 {
        if length <= least_length { MOST_STRINGS } else { self.strings }
    }

    fn try_string(&mut self, symbols: &[Symbol]) -> ControlFlow<()> {
        let input = self.reader.read(symbols);
        self.comparison.checked.valid += u64::from(input.is_some());
        match self.finding(symbols, input) {
            None => ControlFlow::Continue(()),
            Some(Finding::Accepts { is_well_formed }) => {
                self.note_excess(symbols, is_well_formed);
                ControlFlow::Continue(())
            }
            Some(_) if !self.reference.is_writable(symbols) => ControlFlow::Continue(()),
            Some(_) => {
                self.note_wrong(symbols);
                ControlFlow::Break(())
            }
        }
    }

    fn run(&mut self, symbols: &[Symbol]) -> Option<Vec<Span>> {
        self.written.write(symbols, &self.atoms, |symbol| self.spellings.of(symbol));
        self.table.run(&self.written.text)
    }

    fn finding(&mut self, symbols: &[Symbol], input: Option<Input>) -> Option<Finding> {
        match (input, self.run(symbols)) {
            (None, None) => None,
            (None, Some(_)) => {
                Some(Finding::Accepts { is_well_formed: self.reference.is_well_formed(symbols) })
            }
            (Some(_), None) => Some(Finding::Rejects),
            (Some(input), Some(spans)) => {
                let covers: Vec<_> =
                    spans.iter().map(|&it| input.cover(self.written.tokens_in(it))).collect();
                let missed =
                    input.tokens_of(*input.operations.iter().find(|it| !covers.contains(it))?);
                let whole = self.reference.text(&symbols[..missed.end]);
                let before = self.reference.text(&symbols[..missed.start]);
                Some(Finding::Misses(whole[before.len()..].trim_start().to_owned()))
            }
        }
    }

    /// The shortest cut of `symbols` that still has a finding of the `wanted` kind, with that finding.
    fn shrunk(
        &mut self,
        symbols: &[Symbol],
        wanted: impl Fn(&Finding) -> bool,
    ) -> (Vec<Symbol>, Option<Finding>) {
        let reference = self.reference;
        let mut finding_in = |symbols: &[Symbol]| {
            let input = self.reader.read(symbols);
            self.finding(symbols, input).filter(|it| !symbols.is_empty() && wanted(it))
        };
        let Ok(text) = shrink::over_grammar(&reference.grammar, &reference.text(symbols), |cuts| {
            Ok::<_, Infallible>(
                cuts.iter().position(|cut| finding_in(&reference.symbols(cut)).is_some()),
            )
        });
        let symbols = reference.symbols(&text);
        let finding = finding_in(&symbols);
        (symbols, finding)
    }

    fn note_excess(&mut self, symbols: &[Symbol], is_well_formed: bool) {
        let known = self.comparison.accepts.iter().find(|it| it.is_well_formed == is_well_formed);
        if known.is_some_and(|known| known.tokens <= symbols.len())
            || !self.reference.is_writable(symbols)
        {
            return;
        }
        let is_alike = |it: &Finding| matches!(it, Finding::Accepts { is_well_formed: own } if *own == is_well_formed);
        let (symbols, _) = self.shrunk(symbols, is_alike);
        let accepts = &mut self.comparison.accepts;
        accepts.retain(|it| it.is_well_formed != is_well_formed);
        accepts.push(Excess {
            input: self.reference.text(&symbols),
            tokens: symbols.len(),
            is_well_formed,
        });
        accepts.sort_by_key(|it| it.tokens);
    }

    fn note_wrong(&mut self, symbols: &[Symbol]) {
        let (symbols, finding) = self.shrunk(symbols, |it| !matches!(it, Finding::Accepts { .. }));
        let (grammar, input) = (&self.reference.grammar, self.reference.text(&symbols));
        let mut operators = Vec::new();
        self.reference.with_tree(&input, |tree| {
            for event in tree.walk() {
                let Event::Enter(node) = event else { continue };
                let operator = grammar.labelled(node.label());
                let operator = operator.or_else(|| grammar.after_operand(node.symbol()?));
                operators.extend(
                    operator.map(|it| name_of(grammar, it)).filter(|it| !operators.contains(it)),
                );
            }
        });
        self.comparison.wrong = Some(Wrong {
            tree: self.reference.parenthesised(&input).unwrap_or_default(),
            missed: if let Some(Finding::Misses(tokens)) = finding { Some(tokens) } else { None },
            input,
            operators,
        });
    }
}
