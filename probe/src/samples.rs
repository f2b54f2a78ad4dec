//! A few short texts that a token's regular expression matches.

use regex_syntax::hir::{Class, Hir, HirKind};

const MOST: usize = 8;
/// A class gives the first of these that it has.
const PLAIN: &str = "1acx _+-\"'";
const MOST_REPEATED: u32 = 100;

/// Between them they take each alternative and each optional part, if there are few. The caller must test them,
/// since assertions are ignored.
pub fn samples(pattern: &str) -> Vec<String> {
    // A grammar's `(?![…])` is not the `regex` crate's. As a group that may be empty, it is.
    let pattern = pattern.replace("(?![", "(?:|[");
    let mut all = regex_syntax::parse(&pattern).map(|hir| texts(&hir)).unwrap_or_default();
    all.retain(|it| {
        !it.is_empty() && it.trim() == it && prec_syntax::engine::printable(it) == it.as_str()
    });
    all
}

/// The parser limits the depth of `hir`.
fn texts(hir: &Hir) -> Vec<String> {
    let mut all: Vec<String> = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => vec![String::new()],
        HirKind::Literal(literal) => vec![String::from_utf8_lossy(&literal.0).into_owned()],
        HirKind::Class(class) => member(class).map(String::from).into_iter().collect(),
        HirKind::Capture(capture) => texts(&capture.sub),
        HirKind::Repetition(it) => {
            let times = it.min.clamp(1, MOST_REPEATED) as usize;
            let some = texts(&it.sub).into_iter().map(|text| text.repeat(times));
            some.chain((it.min == 0).then(String::new)).collect()
        }
        HirKind::Alternation(branches) => {
            let each: Vec<Vec<String>> = branches.iter().map(texts).collect();
            (0..MOST).flat_map(|at| each.iter().filter_map(move |it| it.get(at).cloned())).collect()
        }
        HirKind::Concat(parts) => {
            let each: Vec<Vec<String>> = parts.iter().map(texts).collect();
            let text =
                |at: usize| each.iter().map(|it| it.get(at).or(it.last()).cloned()).collect();
            (0..each.iter().map(Vec::len).max().unwrap_or(0)).filter_map(text).collect()
        }
    };
    all.retain(|it| it.len() <= 2 * MOST_REPEATED as usize);
    all.dedup();
    all.truncate(MOST);
    all
}

fn member(class: &Class) -> Option<char> {
    let ranges: Vec<_> = match class {
        Class::Unicode(it) => it.iter().map(|it| it.start()..=it.end()).collect(),
        Class::Bytes(it) => {
            it.iter().map(|it| char::from(it.start())..=char::from(it.end())).collect()
        }
    };
    let plain = PLAIN.chars().find(|c| ranges.iter().any(|it| it.contains(c)));
    plain.or(ranges.last().map(|it| *it.start()))
}
