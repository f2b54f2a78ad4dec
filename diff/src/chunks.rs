//! The pieces that texts are made of: each ends at a place where a token ends in both grammars.
//!
//! Most are one token. If only the right grammar has `++`, that is one chunk, which the left reads as two tokens:
//!
//! ```text
//! text     a     ++     b
//! left   | a | + | + | b |
//! right  | a |  ++   | b |
//! chunks | a |  ++   | b |
//! ```

use std::collections::{BTreeSet, HashMap, HashSet};

use prec_syntax::engine::{FormState, Hole, Lexicon, Repeated};
use prec_syntax::{Grammar, Symbol, Token};

use super::sides::Sides;

/// Tokens can overlap without end, as `<>` and `><` do. Past these, the search is cut short.
const MOST_OVERLAPS: usize = 4;
const MOST_CHUNKS: usize = 10_000;

pub struct Chunk {
    /// It is empty for an atom.
    pub text: String,
    /// Its tokens in each grammar, if that reads it.
    pub tokens: [Option<Vec<Symbol>>; 2],
    /// It has a token of a form that the grammars may read differently.
    pub is_related: bool,
}

pub struct Chunks {
    /// The atom first. Of operators that nothing tells apart, there is one.
    pub all: Vec<Chunk>,
    /// A run of overlapping tokens that goes on further than is tried.
    pub endless: Option<String>,
}

/// Every way to write a token of `grammar`, but for white space and case.
fn spellings(grammar: &Grammar) -> impl Iterator<Item = String> {
    let own =
        grammar.symbols().skip(Symbol::OPEN.index()).map(|symbol| &**grammar.spelling(symbol));
    own.chain(grammar.token_keys().synonyms.iter().map(|it| &*it.0)).map(Lexicon::key)
}

impl Chunks {
    pub fn new(sides: &Sides) -> Self {
        let mut texts: Vec<String> = sides.grammars.iter().flat_map(spellings).collect();
        let [left, right] =
            sides.grammars.each_ref().map(|grammar| grammar.token_keys().ignore_case);
        if left != right {
            let cased = texts
                .iter()
                .flat_map(|text| [text.to_ascii_lowercase(), text.to_ascii_uppercase()]);
            texts.extend(cased.collect::<Vec<_>>());
        }
        let mut seen = HashSet::new();
        texts.retain(|text| seen.insert(text.clone()));
        let words: HashSet<String> =
            texts.iter().flat_map(|it| it.split(' ')).map(str::to_owned).collect();
        let endless = add_overlaps(sides, &mut texts).then(|| texts[texts.len() - 1].clone());
        let read = |text: String| {
            // A word of either grammar's operators is no atom.
            let symbol = |Token { symbol, span }: Token| match symbol {
                Symbol::INVALID => None,
                Symbol::ATOM if words.contains(span.text(&text)) => None,
                _ => Some(symbol),
            };
            let tokens = sides.grammars.each_ref().map(|it| it.tokens(&text).map(symbol).collect());
            Chunk { text, tokens, is_related: false }
        };
        let atom = [(); 2].map(|()| Some(vec![Symbol::ATOM]));
        let mut all = vec![Chunk { text: String::new(), tokens: atom, is_related: true }];
        all.extend(texts.into_iter().map(read));
        mark_related(sides, &mut all[1..]);
        let mut classes = HashSet::new();
        all.retain(|chunk| {
            chunk.is_related || class(sides, chunk).is_none_or(|it| classes.insert(it))
        });
        Self { all, endless }
    }
}

/// Adds the texts in which a token of one grammar starts inside one of the other, and ends after it. With
/// `<-` in one and `->` in the other, `<->` is such a text. It returns whether there are more.
fn add_overlaps(sides: &Sides, texts: &mut Vec<String>) -> bool {
    let spellings: BTreeSet<String> = texts.iter().cloned().collect();
    let (mut seen, mut from) = (spellings.clone(), 0);
    for _ in 0..=MOST_OVERLAPS {
        let known = texts.len();
        for index in from..known {
            let text = texts[index].clone();
            for start in text.char_indices().map(|it| it.0).filter(|&at| at > 0) {
                let longer = spellings.range(text[start..].to_owned()..);
                for spelling in longer.take_while(|it| it.starts_with(&text[start..])) {
                    let joined = format!("{}{spelling}", &text[..start]);
                    if texts.len() > MOST_CHUNKS {
                        return true;
                    } else if is_one_chunk(sides, &joined) && seen.insert(joined.clone()) {
                        texts.push(joined);
                    }
                }
            }
        }
        from = known;
    }
    from < texts.len()
}

fn is_one_chunk(sides: &Sides, text: &str) -> bool {
    let [left, right] = sides.grammars.each_ref().map(|it| it.tokens(text).collect::<Vec<_>>());
    // The last token may be the start of one that a longer text completes.
    let is_read = |side: usize, tokens: &[Token]| {
        let whole = tokens.split_last().map_or(&[][..], |(_, rest)| rest);
        whole.iter().all(|it| it.symbol != Symbol::INVALID)
            && whole
                .windows(2)
                .all(|pair| can_meet(&sides.grammars[side], pair[0].symbol, pair[1].symbol))
    };
    let shared_ends = left.iter().filter(|own| right.iter().any(|it| it.span.end == own.span.end));
    (is_read(0, &left) || is_read(1, &right))
        && shared_ends.count() == 1
        && left.len() + right.len() > 2
}

/// It is false only if no valid text has these tokens side by side.
fn can_meet(grammar: &Grammar, first: Symbol, second: Symbol) -> bool {
    let is_postfix = |state: &FormState| state.hole == Hole::None;
    let may_end_operand = first == Symbol::ATOM
        || grammar.is_closer(first)
        || grammar.or_postfix(first).or(grammar.follows(first)).is_some_and(is_postfix);
    may_end_operand || grammar.starts_operand(second) || grammar.is_closer(second)
}

/// A token is suspect if the grammars cut it differently, or have it in different forms: `-` is, if only one has
/// it as a prefix. Tokens that share a form with a suspect are related to it, as `:` is to `?`.
fn mark_related(sides: &Sides, chunks: &mut [Chunk]) {
    let forms_with = [0, 1].map(|side| {
        let mut forms: HashMap<Symbol, HashSet<_>> = HashMap::new();
        for &op in sides.grammars[side].forms() {
            let Repeated { at, tokens } = sides.grammars[side].repeated(op);
            let round: Vec<String> = tokens.iter().map(|&it| sides.key(side, it)).collect();
            let form =
                (sides.pattern(side, op), *at, round, op.separator == Symbol::NONE, op.trailing);
            for &token in sides.grammars[side].path(op).iter().chain(tokens) {
                forms.entry(token).or_default().insert(form.clone());
            }
        }
        forms
    });
    let is_suspect = |chunk: &Chunk| match chunk.tokens.each_ref().map(Option::as_deref) {
        [Some(&[left]), Some(&[right])] => {
            sides.key(0, left) != sides.key(1, right)
                || forms_with[0].get(&left) != forms_with[1].get(&right)
        }
        _ => true,
    };
    chunks.iter_mut().for_each(|chunk| chunk.is_related = is_suspect(chunk));
    let related = [0, 1].map(|side| {
        let suspects = chunks.iter().filter(|chunk| chunk.is_related);
        let mut suspects: HashSet<Symbol> =
            suspects.flat_map(|it| it.tokens[side].iter().flatten()).copied().collect();
        let grammar = &sides.grammars[side];
        // In `a ? b ! - c`, whether `!` is infix decides whether `-` is a prefix operator or continues `? … -`.
        if suspects.iter().any(|&it| grammar.or_postfix(it).is_some()) {
            suspects.extend(
                grammar.symbols().filter(|&it| grammar.is_closer(it) && grammar.starts_operand(it)),
            );
        }
        let with_their_forms = |wanted: &HashSet<Symbol>| -> HashSet<Symbol> {
            let forms = grammar.forms().iter();
            let forms = forms.map(|&op| [grammar.path(op), &grammar.repeated(op).tokens].concat());
            let has_one = |tokens: &Vec<Symbol>| tokens.iter().any(|it| wanted.contains(it));
            forms.filter(has_one).flatten().collect()
        };
        // Another form may compete with a suspect one for a later token.
        let mut related = with_their_forms(&with_their_forms(&suspects));
        related.extend(related.contains(&Symbol::CLOSE).then_some(Symbol::OPEN));
        related
    });
    for chunk in chunks {
        let has_one =
            |side: usize| chunk.tokens[side].iter().flatten().any(|it| related[side].contains(it));
        chunk.is_related |= has_one(0) || has_one(1);
    }
}

/// What tells a token from others, if it is only ever a whole operator. `*` and `/` usually have one class.
fn class(sides: &Sides, chunk: &Chunk) -> Option<Vec<Option<usize>>> {
    let mut class = Vec::new();
    for (grammar, tokens) in sides.grammars.iter().zip(&chunk.tokens) {
        let symbol = *tokens.as_ref()?.first()?;
        (symbol != Symbol::OPEN && !grammar.is_closer(symbol) && !grammar.is_separator(symbol))
            .then_some(())?;
        for state in [grammar.starts(symbol), grammar.follows(symbol), grammar.or_postfix(symbol)] {
            state.is_none_or(|state| state.next.is_empty()).then_some(())?;
            class.push(state.map(|it| 2 * it.operator.level + usize::from(it.operator.has_right)));
        }
    }
    Some(class)
}
