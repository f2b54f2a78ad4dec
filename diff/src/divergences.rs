//! Differences where the grammars take a token for different things: it is cut differently, or only one has it in
//! some form.
//!
//! One search finds every place where the readings diverge. From each, another looks for a way to end the text.
//!
//! ```text
//! ( a ++ b )
//! ─┬─ ┬─ ─┬─
//!  │  │   └ the ending: both grammars are followed, until one accepts and they differ, or neither can
//!  │  └ the divergence: `+ +` to one, and `++` to the other
//!  └ the context: both read it alike, and it leaves some holes open and some forms dangling
//! ```
//!
//! # Why a few contexts are enough
//!
//! What a token is depends on the kind of token that is expected. Only a closer or a separator looks further: at the
//! innermost hole, and in each grammar at the nearest dangling form that can take it. So a chunk with *n* such tokens
//! sees at most *n* holes and 2*n* dangling forms. Leave the others out of a text, and it diverges at the same chunk.
//!
//! The ending may need more of the context than that, so the second search says "no difference" in two cases only:
//!
//! - One grammar alone reads on. It then only has to close what is open, which it can do in any context or in none.
//! - Both read on, and every path dies before either opens or closes a form. No path has then seen more context.
//!
//! In any other case, and at every limit on the work, it finds a difference or says that the token is unsettled.

use std::collections::{BTreeMap, HashSet, VecDeque};

use prec_syntax::{Grammar, Symbol};
use rayon::prelude::*;

use super::Difference;
use super::chunks::{Chunk, Chunks};
use super::product::{Product, State};
use super::sides::{Manners, Reader, Sides};

/// How many more forms an ending may open. This and the steps limit the work, and no verdict rests on them.
const DEEPER: usize = 2;
/// The most steps for the first search, and for all the others together.
const MOST_STEPS: usize = 2_000_000;
const FEWEST_STEPS: usize = 2000;

/// A text, as the places of its chunks, and the state after it.
type Path = (Vec<usize>, State);

/// The chunk at which the readings diverge, and whether both go on.
type Blame = (usize, bool);

pub enum Outcome {
    Found(Manners, Difference),
    None,
    /// Two grammars that read brackets differently can pose a problem that no search settles.
    Unsettled,
}

struct Search<'a> {
    sides: &'a Sides,
    chunks: Vec<Chunk>,
    product: Product<'a>,
    /// The most closers and separators in one chunk.
    holes: usize,
}

/// What comes of each piece of text at which the readings diverge.
pub fn search(sides: &Sides) -> Vec<(String, Outcome)> {
    let Chunks { all, endless } = Chunks::new(sides);
    let closers = |(grammar, tokens): (&Grammar, &Option<Vec<Symbol>>)| {
        tokens
            .iter()
            .flatten()
            .filter(|&&it| grammar.is_closer(it) || grammar.is_separator(it))
            .count()
    };
    let holes = all.iter().flat_map(|it| sides.grammars.iter().zip(&it.tokens).map(closers)).max();
    let search = Search {
        sides,
        holes: holes.unwrap_or(1),
        product: Product::new(sides, &all),
        chunks: all,
    };
    let (divergences, is_whole) = search.divergences();
    let steps = (MOST_STEPS / divergences.len().max(100)).max(FEWEST_STEPS);
    let settle = |reader: &mut Reader<'_>, ((chunk, _), paths): (Blame, Vec<Path>)| {
        let outcome = match search.endings(&paths, false, steps, reader) {
            Outcome::Unsettled => search.endings(&paths, true, steps, reader),
            settled => settled,
        };
        (search.text(&[chunk]), outcome)
    };
    let mut outcomes: Vec<_> =
        divergences.into_par_iter().map_init(|| sides.reader(), settle).collect();
    let suspect = search.chunks.iter().skip(1).find(|chunk| chunk.is_related && !is_whole);
    let left_open = endless.into_iter().chain(suspect.map(|chunk| chunk.text.clone()));
    outcomes.extend(left_open.map(|text| (text, Outcome::Unsettled)));
    outcomes
}

impl Search<'_> {
    /// The shortest texts that end where the readings diverge, and whether that is all.
    fn divergences(&self) -> (BTreeMap<Blame, Vec<Path>>, bool) {
        let (mut divergences, mut reader) = (BTreeMap::<_, Vec<_>>::new(), self.sides.reader());
        let (mut queue, mut seen) =
            (VecDeque::from([(Vec::new(), State::start())]), HashSet::new());
        let (has_suspects, mut steps) = (self.chunks[1..].iter().any(|it| it.is_related), 0);
        while let Some((path, state)) = queue.pop_front().filter(|_| has_suspects) {
            if steps > MOST_STEPS {
                return (divergences, false);
            }
            for (index, chunk) in self.chunks.iter().enumerate() {
                let is_wanted =
                    chunk.is_related || state.is_out_of_step() || self.sets_scene(&state, chunk);
                steps += usize::from(is_wanted);
                let Some(next) = is_wanted.then(|| self.product.after(&state, chunk)).flatten()
                else {
                    continue;
                };
                let (longer, [holes, dangling]) = ([&path[..], &[index]].concat(), next.depth());
                if next.has_diverged || next.may_differ() {
                    let last_token = longer.iter().copied().rfind(|&it| it > 0).unwrap_or(0);
                    let has_two_readings = next.frontiers.iter().all(Option::is_some);
                    divergences
                        .entry((last_token, has_two_readings))
                        .or_default()
                        .push((longer.clone(), next.clone()));
                }
                // Which operator came last matters to the levels only while the token after it decides its form.
                let key = (next.clone(), self.may_be_postfix(chunk).then_some(index));
                if !next.has_diverged
                    && (holes <= self.holes && dangling <= 2 * self.holes)
                    && !seen.contains(&key)
                    && reader.can_go_on(&self.text(&longer)) != [false; 2]
                {
                    seen.insert(key);
                    queue.push_back((longer, next));
                }
            }
        }
        (divergences, true)
    }

    fn may_be_postfix(&self, chunk: &Chunk) -> bool {
        let mut tokens = self.sides.grammars.iter().zip(&chunk.tokens);
        tokens.any(|(grammar, tokens)| {
            tokens.iter().flatten().any(|&it| grammar.or_postfix(it).is_some())
        })
    }

    /// Whether a chunk that both read alike can change what a later one is. A prefix operator can keep a
    /// dangling form waiting.
    fn sets_scene(&self, state: &State, chunk: &Chunk) -> bool {
        let is_prefix = |&symbol| self.sides.grammars[0].prefix(symbol).is_some();
        self.may_be_postfix(chunk)
            || self.product.leads_out(state, chunk)
            || state.depth()[1] > 0 && chunk.tokens[0].iter().flatten().any(is_prefix)
    }

    /// Looks for a difference that starts with one of `paths`. Unless it `minds_levels`, it visits each state once,
    /// and can only show that there is none whatever the levels. If it does, it follows every text that they allow.
    fn endings(
        &self,
        paths: &[Path],
        minds_levels: bool,
        mut steps: usize,
        reader: &mut Reader<'_>,
    ) -> Outcome {
        let (mut queue, mut seen) = (VecDeque::from(paths.to_vec()), HashSet::new());
        let mut outcome = Outcome::None;
        while let Some((path, state)) = queue.pop_front() {
            let text = self.text(&path);
            if state.may_differ() {
                match reader.compare(&text) {
                    Some(manners) => {
                        let found = reader.difference(text);
                        let has_two_trees = found.left.is_some() && found.right.is_some();
                        let two_ways = ["reads it one way", "reads it another"];
                        return Outcome::Found(
                            if has_two_trees { two_ways } else { manners },
                            found,
                        );
                    }
                    None if !minds_levels && state.has_diverged => outcome = Outcome::Unsettled,
                    None => {}
                }
            }
            let is_out_of_line = self.product.is_out_of_line(&state);
            let is_spent = match minds_levels {
                true => !state.is_alive(reader.can_go_on(&text)),
                false => !seen.insert(state.clone()),
            };
            if is_spent || !state.has_diverged {
                continue;
            } else if steps == 0 || state.depth().iter().any(|&depth| depth > self.holes + DEEPER) {
                outcome = Outcome::Unsettled;
                continue;
            } else if state.has_left_context {
                outcome = Outcome::Unsettled;
            }
            let is_free = is_out_of_line || state.is_out_of_step();
            for (index, chunk) in self.chunks.iter().enumerate() {
                if is_free || self.product.leads_out(&state, chunk) {
                    steps = steps.saturating_sub(1);
                    let next = self.product.after(&state, chunk);
                    queue.extend(next.map(|next| ([&path[..], &[index]].concat(), next)));
                }
            }
        }
        outcome
    }

    fn text(&self, path: &[usize]) -> String {
        let (mut text, mut atoms, mut last) = (String::new(), self.sides.atoms.iter().cycle(), "");
        for &index in path {
            let chunk = if index == 0 {
                atoms.next().map_or("", |it| it)
            } else {
                &self.chunks[index].text
            };
            // Two signs may be one token with a space between them, and two without.
            let is_better_joined = |grammar: &Grammar| {
                let lexicon = grammar.lexicon();
                lexicon.joins_across_space(last, chunk) && !lexicon.needs_space(last, chunk)
            };
            if !text.is_empty() && !self.sides.grammars.iter().any(is_better_joined) {
                text.push(' ');
            }
            text.push_str(chunk);
            last = chunk;
        }
        text
    }
}
