//! Strings of tokens, and which of them each operation of the grammar's tree covers.

use std::ops::{ControlFlow, Range};

use prec_inputs::{Alphabet, Frontier, Role};
use prec_syntax::{Event, Form, Grammar, Kind, Operator, Span, Symbol, Token, Tree};

/// Some neighbouring tokens, counted without the parentheses that only group.
pub type Cover = (usize, usize);

/// A valid string of tokens.
#[derive(Clone, Debug)]
pub struct Input {
    pub symbols: Vec<Symbol>,
    /// For each place between tokens, how many before it are no such parentheses.
    counted_before: Vec<usize>,
    pub operations: Vec<Cover>,
}

impl Input {
    #[cfg(test)]
    pub fn without_groups(symbols: Vec<Symbol>, operations: Vec<Cover>) -> Self {
        Self { counted_before: (0..=symbols.len()).collect(), symbols, operations }
    }

    pub fn cover(&self, tokens: Range<usize>) -> Cover {
        (self.counted_before[tokens.start], self.counted_before[tokens.end])
    }

    /// The tokens from the first to the last of `cover`.
    pub fn tokens_of(&self, (from, to): Cover) -> Range<usize> {
        let place = |count| self.counted_before.partition_point(|&before| before < count);
        place(from + 1) - 1..place(to)
    }

    /// A bit for the operation that a node over `tokens` stands for, if there is one.
    pub fn matched_by(&self, tokens: Range<usize>) -> u32 {
        let cover = self.cover(tokens);
        self.operations.iter().position(|&it| it == cover).map_or(0, |index| 1 << index)
    }

    /// Whether the `matched` operations include all that end within the first `read` tokens.
    pub fn is_matched_within(&self, read: usize, matched: u32) -> bool {
        let end = self.counted_before[read];
        self.operations.iter().enumerate().all(|(at, it)| it.1 > end || matched & 1 << at != 0)
    }

    /// For a loop that ends each node at the last token read: whether it can pass the token `at`, and still match all.
    pub fn may_pass(&self, at: usize, matched: u32) -> bool {
        self.counted_before[at] == self.counted_before[at + 1]
            || self.is_matched_within(at, matched)
    }

    /// Whether each operation that has begun within the first `read` tokens is `matched`, or may yet be: a node can still
    /// start where it does, at one of `starts`.
    pub fn can_match_from(
        &self,
        read: usize,
        matched: u32,
        starts: impl Iterator<Item = usize>,
    ) -> bool {
        let open = starts.fold(0_u32, |open, start| open | 1 << self.counted_before[start]);
        let is_lost = |(at, it): (usize, &Cover)| {
            it.0 < self.counted_before[read] && (matched >> at | open >> it.0) & 1 == 0
        };
        !self.operations.iter().enumerate().any(is_lost)
    }

    /// Whether a node over `tokens` would have a part of some operation, and something outside it.
    pub fn is_crossed_by(&self, tokens: Range<usize>) -> bool {
        let own = self.cover(tokens);
        let overlaps = |a: Cover, b: Cover| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
        self.operations.iter().any(|&other| overlaps(own, other) || overlaps(other, own))
    }
}

/// The text of some tokens, one space apart.
#[derive(Default)]
pub struct Written {
    pub text: String,
    tokens: Vec<Token>,
}

impl Written {
    /// The atoms take their `names` in turn.
    pub fn write<'a>(
        &mut self,
        symbols: &[Symbol],
        names: &'a [String],
        spelling: impl Fn(Symbol) -> &'a str,
    ) {
        self.text.clear();
        self.tokens.clear();
        let mut names = names.iter().cycle();
        for &symbol in symbols {
            let start = self.text.len();
            self.text += if symbol == Symbol::ATOM {
                names.next().map_or("", |it| it)
            } else {
                spelling(symbol)
            };
            self.tokens.push(Token { symbol, span: Span::from(start..self.text.len()) });
            self.text.push(' ');
        }
        self.text.pop();
    }

    /// The tokens that start within `span`.
    pub fn tokens_in(&self, span: Span) -> Range<usize> {
        let place = |offset| self.tokens.partition_point(|token| token.span.start < offset);
        place(span.start)..place(span.end)
    }
}

/// The shared grammar, which says what is right.
pub struct Reference {
    pub grammar: Grammar,
    names: Vec<String>,
    table: m2_levels::Table,
}

impl Reference {
    pub fn new(grammar: &Grammar) -> Self {
        let names = prec_inputs::atom_names(&[grammar]);
        Self { grammar: grammar.clone(), names, table: m2_levels::Table::lower(grammar) }
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader {
            reference: self,
            parser: m2_levels::Parser::new(&self.table),
            written: Written::default(),
        }
    }

    pub fn every_token(&self) -> Vec<Symbol> {
        Alphabet::every_token(&self.grammar).symbols
    }

    /// Each atom has a name of its own.
    pub fn text(&self, symbols: &[Symbol]) -> String {
        self.text_with(symbols, &self.names)
    }

    /// Every atom has one name, so that no table can tell them apart.
    pub fn text_with_one_name(&self, symbols: &[Symbol]) -> String {
        self.text_with(symbols, &self.names[..1])
    }

    fn text_with(&self, symbols: &[Symbol], names: &[String]) -> String {
        let mut written = Written::default();
        written.write(symbols, names, |symbol| self.grammar.spelling(symbol));
        written.text
    }

    pub fn symbols(&self, text: &str) -> Vec<Symbol> {
        self.grammar.tokens(text).map(|token| token.symbol).collect()
    }

    /// Whether some text has these tokens. None has `not` before `in`, where `not in` is one token.
    pub fn is_writable(&self, symbols: &[Symbol]) -> bool {
        self.symbols(&self.text(symbols)) == symbols
    }

    /// Whether operands and operators take turns in it, and each form has its tokens.
    pub fn is_well_formed(&self, symbols: &[Symbol]) -> bool {
        let mut frontier = Frontier::default();
        symbols.iter().all(|&symbol| frontier.pass(&self.grammar, symbol).is_some())
            && frontier.distance() == 0
    }

    pub fn with_tree<T>(&self, text: &str, look: impl FnOnce(Tree<'_>) -> T) -> Option<T> {
        m2_levels::Parser::new(&self.table).parse(text).ok().map(look)
    }

    pub fn parenthesised(&self, text: &str) -> Option<String> {
        self.with_tree(text, |tree| tree.parenthesised().to_string())
    }

    /// Visits each well-formed string of just `length` tokens from `alphabet`.
    pub fn each_well_formed(
        &self,
        alphabet: &[Symbol],
        length: usize,
        visit: &mut impl FnMut(&[Symbol]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.each_after(&Frontier::default(), &mut Vec::new(), alphabet, length, visit)
    }

    fn each_after(
        &self,
        frontier: &Frontier,
        symbols: &mut Vec<Symbol>,
        alphabet: &[Symbol],
        to_come: usize,
        visit: &mut impl FnMut(&[Symbol]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if to_come == 0 {
            return visit(symbols);
        }
        for &symbol in alphabet.iter().filter(|&&it| frontier.role(&self.grammar, it).is_some()) {
            let next = frontier.after(&self.grammar, symbol);
            if let Some(next) = next.filter(|next| next.distance() < to_come) {
                symbols.push(symbol);
                self.each_after(&next, symbols, alphabet, to_come - 1, visit)?;
                symbols.pop();
            }
        }
        ControlFlow::Continue(())
    }
}

/// Parses by the [`Reference`], and keeps its buffers.
pub struct Reader<'a> {
    reference: &'a Reference,
    parser: m2_levels::Parser<'a>,
    written: Written,
}

impl Reader<'_> {
    /// `None` if the grammar rejects these tokens.
    pub fn read(&mut self, symbols: &[Symbol]) -> Option<Input> {
        let Reference { grammar, names, .. } = self.reference;
        self.written.write(symbols, names, |symbol| grammar.spelling(symbol));
        let tree = self.parser.parse_tokens(&self.written.tokens, &self.written.text).ok()?;
        let (mut frontier, mut counted_before) = (Frontier::default(), vec![0]);
        for (at, &symbol) in symbols.iter().enumerate() {
            let is_in_group = frontier.hole(grammar).is_none();
            let only_groups = match frontier.pass(grammar, symbol)? {
                Role::Group => true,
                Role::Closer => is_in_group,
                _ => false,
            };
            counted_before.push(counted_before[at] + usize::from(!only_groups));
        }
        let mut input = Input { symbols: symbols.to_vec(), counted_before, operations: Vec::new() };
        for event in tree.walk() {
            if let Event::Leave(node) = event
                && node.kind() != Kind::Leaf
            {
                input.operations.push(input.cover(self.written.tokens_in(node.span())));
            }
        }
        Some(input)
    }
}

/// Every token that a node of `operator` can have.
pub fn tokens_of(grammar: &Grammar, operator: Operator) -> Vec<Symbol> {
    let own = grammar.path(operator).iter().chain(&grammar.repeated(operator).tokens);
    let mut tokens: Vec<Symbol> = own.copied().chain([operator.separator]).collect();
    tokens.retain(|&token| token != Symbol::NONE);
    tokens.sort_unstable();
    tokens.dedup();
    tokens
}

pub fn name_of(grammar: &Grammar, operator: Operator) -> String {
    match operator.form {
        Form::Adjacent => "_ _".to_owned(),
        _ => grammar.pattern(operator).to_string(),
    }
}
