//! The keys whose items are patterns of tokens and holes: `mixfix` and `closed`.

use unicode_ident::is_xid_continue;

use super::Form;
use super::rules::Declared;
use super::values::{Fault, Spelt, Value, string};
use crate::diagnostic::wording::excerpt;
use crate::tree::Repeated;

/// Each of these doubles the spellings of a token.
const MOST_OPTIONAL_SPACES: usize = 3;
const BRACKETS: [char; 6] = ['(', ')', '[', ']', '{', '}'];

pub(super) fn mixfix(pattern: &Spelt) -> Result<Declared, Fault> {
    let declared = whole(Form::Mixfix, pattern)?;
    if !declared.has_left && !declared.has_right {
        let reason =
            "needs a hole at one end at least, or belongs in `closed`, at the top of the file";
        return Err(fault(pattern, reason));
    }
    Ok(declared)
}

/// One pattern, or three parts of which the second repeats.
pub(super) fn closed(item: &Value, expected: &str) -> Result<Declared, Fault> {
    let Some(parts) = item.as_array() else {
        let pattern = string(item, expected)?;
        let declared = whole(Form::Closed, &pattern)?;
        if declared.has_left || declared.has_right {
            return Err(fault(
                &pattern,
                "has a hole at one end, so it belongs in a level's `mixfix`",
            ));
        }
        return Ok(declared);
    };
    let [start, middle, end] = parts else { return Err(Fault::at(item.span, expected)) };
    let tokens = |part: &Value, has_right: bool| {
        let pattern = string(part, expected)?;
        let declared = split(Form::Closed, &pattern)?;
        match (declared.has_left, declared.has_right) {
            ends if ends == (false, has_right) => Ok(declared.tokens),
            _ if has_right => Err(fault(&pattern, "must begin with a token and end with a hole")),
            _ => Err(fault(&pattern, "must begin and end with a token")),
        }
    };
    let (start, middle, end) = (tokens(start, true)?, tokens(middle, true)?, tokens(end, false)?);
    Ok(Declared {
        repeated: Repeated { at: start.len(), tokens: middle },
        ..Declared::new(Form::Closed, item.span, [start, end].concat())
    })
}

fn whole(form: Form, pattern: &Spelt) -> Result<Declared, Fault> {
    let declared = split(form, pattern)?;
    if !declared.has_left && !declared.has_right && declared.tokens.len() == 1 {
        return Err(fault(pattern, "has no hole; a hole is a `_` with spaces around it"));
    }
    Ok(declared)
}

/// The words between two holes are one token, as `not between` is.
fn split(form: Form, pattern: &Spelt) -> Result<Declared, Fault> {
    let span = pattern.span;
    let words: Vec<&str> = pattern.text.split_whitespace().collect();
    let (has_left, has_right) = (words.first() == Some(&"_"), words.last() == Some(&"_"));
    let tokens = words.split(|word| *word == "_").filter(|token| !token.is_empty());
    let tokens: Vec<Spelt> = tokens.map(|token| Spelt { text: token.join(" "), span }).collect();
    if words.windows(2).any(|pair| pair == ["_", "_"]) {
        let reason =
            "has two holes with no token between them; `adjacent = true` joins two operands";
        return Err(fault(pattern, reason));
    } else if tokens.is_empty() {
        return Err(fault(pattern, "has no token"));
    }
    Ok(Declared { has_left, has_right, ..Declared::new(form, span, tokens) })
}

fn fault(pattern: &Spelt, reason: &str) -> Fault {
    Fault::at(pattern.span, format!("the pattern `{}` {reason}", excerpt(&pattern.text)))
}

/// `token` with and without each space between a word and a sign, or beside a bracket: `cast (` and `cast(`.
pub(super) fn spacings(token: &str) -> Vec<String> {
    let mut all = vec![String::new()];
    for word in token.split(' ') {
        let is_optional = all.len() < 1 << MOST_OPTIONAL_SPACES
            && (all[0].ends_with(is_xid_continue) != word.starts_with(is_xid_continue)
                || all[0].ends_with(BRACKETS)
                || word.starts_with(BRACKETS));
        let gaps: &[&str] = match is_optional {
            _ if all[0].is_empty() => &[""],
            true => &[" ", ""],
            false => &[" "],
        };
        let longer =
            gaps.iter().flat_map(|gap| all.iter().map(move |it| format!("{it}{gap}{word}")));
        all = longer.collect();
    }
    all
}
