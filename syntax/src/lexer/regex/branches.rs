//! Parses a pattern, and cuts it into branches that have at most one look-ahead each.
//!
//! `x(a|b(?!c)|d)` has the branches `x(a|d)`, and `xb` where no `c` follows.

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition,
};

/// Each has an automaton of its own.
const MOST_LOOK_AHEADS: usize = 16;
/// The parser knows no look-ahead, so each is handed to it as a group whose name starts with this. Flags such
/// as `(?i)` then reach it as they reach any group.
const GROUP_NAME: &str = "__not_before_";

pub(super) struct Branch {
    pub hir: Hir,
    /// The characters that may not come next.
    pub not_before: Option<ClassUnicode>,
}

/// # Errors
/// What is wrong with `pattern`, as the rest of a sentence.
pub(super) fn parse(pattern: &str) -> Result<Vec<Branch>, String> {
    let mut pattern = pattern.to_owned();
    for count in 0..=MOST_LOOK_AHEADS {
        match regex_syntax::parse(&pattern) {
            Ok(hir) => return branches(&without_start(&hir)),
            Err(regex_syntax::Error::Parse(error))
                if *error.kind() == ErrorKind::UnsupportedLookAround =>
            {
                let opener = error.span().start.offset..error.span().end.offset;
                if !pattern[opener.clone()].ends_with("?!") {
                    return Err(
                        "looks around in a way that is not supported; only `(?![…])` is".to_owned()
                    );
                }
                pattern.replace_range(opener, &format!("(?<{GROUP_NAME}{count}>"));
            }
            Err(regex_syntax::Error::Parse(error)) => {
                return Err(format!("is not valid: {}", error.kind()));
            }
            Err(regex_syntax::Error::Translate(error)) => {
                return Err(format!("is not valid: {}", error.kind()));
            }
            Err(_) => return Err("is not valid".to_owned()),
        }
    }
    Err(format!("has more than {MOST_LOOK_AHEADS} look-aheads"))
}

/// A pattern is tried where a token starts, and a plain `^` at its head says no more than that.
///
/// The parser's limit on nesting bounds the recursion, here and below.
fn without_start(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Look(Look::Start) => Hir::empty(),
        HirKind::Alternation(subs) => Hir::alternation(subs.iter().map(without_start).collect()),
        HirKind::Concat(subs) => Hir::concat([&[without_start(&subs[0])], &subs[1..]].concat()),
        HirKind::Capture(group) => Hir::capture(Capture {
            sub: without_start(&group.sub).into(),
            name: group.name.clone(),
            ..*group
        }),
        _ => hir.clone(),
    }
}

fn branches(hir: &Hir) -> Result<Vec<Branch>, String> {
    match hir.kind() {
        _ if !looks_ahead(hir) => Ok(vec![Branch { hir: hir.clone(), not_before: None }]),
        HirKind::Capture(group) if is_look_ahead(group) => {
            let several = "looks ahead at more than one character";
            let not_before = Some(characters(&group.sub).ok_or(several)?);
            Ok(vec![Branch { hir: Hir::empty(), not_before }])
        }
        HirKind::Capture(group) => branches(&group.sub),
        HirKind::Alternation(subs) => either(subs),
        HirKind::Repetition(Repetition { min: 0, max: Some(1), sub, .. }) => {
            either(&[(**sub).clone(), Hir::empty()])
        }
        HirKind::Concat(subs)
            if let [head @ .., last] = &subs[..]
                && !head.iter().any(looks_ahead) =>
        {
            let whole =
                |tail: Branch| Branch { hir: Hir::concat([head, &[tail.hir]].concat()), ..tail };
            Ok(branches(last)?.into_iter().map(whole).collect())
        }
        _ => Err("has more to match after a look-ahead, which must end its alternative".to_owned()),
    }
}

/// The branches of all the `alternatives`. Those without a look-ahead stay together.
fn either(alternatives: &[Hir]) -> Result<Vec<Branch>, String> {
    let (mut all, mut plain) = (Vec::new(), Vec::new());
    for alternative in alternatives {
        for branch in branches(alternative)? {
            match branch.not_before {
                Some(_) => all.push(branch),
                None => plain.push(branch.hir),
            }
        }
    }
    if !plain.is_empty() {
        all.push(Branch { hir: Hir::alternation(plain), not_before: None });
    }
    Ok(all)
}

fn is_look_ahead(group: &Capture) -> bool {
    group.name.as_ref().is_some_and(|name| name.starts_with(GROUP_NAME))
}

fn looks_ahead(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if is_look_ahead(group))
        || hir.kind().subs().iter().any(looks_ahead)
}

/// The characters that `hir` matches, if it always matches exactly one.
fn characters(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(literal) => {
            let only = std::str::from_utf8(&literal.0).ok()?.parse().ok()?;
            Some(ClassUnicode::new([ClassUnicodeRange::new(only, only)]))
        }
        HirKind::Alternation(subs) => {
            subs.iter().try_fold(ClassUnicode::empty(), |mut all, sub| {
                all.union(&characters(sub)?);
                Some(all)
            })
        }
        _ => None,
    }
}
