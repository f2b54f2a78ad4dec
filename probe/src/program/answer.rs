//! What a program wrote for one text.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use prec_syntax::engine::printable;

/// Of a longer answer only the start and a digest are kept.
const KEPT_BYTES: usize = 4000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Accepted {
        digest: u64,
        start: Arc<str>,
    },
    /// With all that the program said.
    Rejected(Arc<str>),
    /// The program died, hung or wrote without end.
    Failed,
    /// The probe stopped first.
    Unasked,
}

/// How a program says that it rejects a text, besides by starting with `error`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Rejections {
    #[default]
    Usual,
    /// It starts with a word such as `Error` or `SyntaxError`, perhaps in colour.
    Named,
    /// It always writes this, which may be an empty line.
    Fixed(Arc<str>),
}

impl Rejections {
    pub fn has(&self, text: &str) -> bool {
        text.starts_with("error")
            || match self {
                Self::Usual => false,
                Self::Named => names_an_error(text),
                Self::Fixed(fixed) => **fixed == *text,
            }
    }
}

/// As `SyntaxError: …`, `java.io.IOException` and `Parse error at 3` do.
fn names_an_error(text: &str) -> bool {
    let plain = anstream::adapter::strip_str(text).to_string().to_ascii_lowercase();
    let is_label = |c: char| c.is_alphabetic() || matches!(c, ' ' | '.' | '_');
    let label = plain.trim_start_matches([' ', '[']).split(|c| !is_label(c)).next().unwrap_or("");
    label
        .split(' ')
        .take(2)
        .any(|word| ["error", "exception", "failed"].iter().any(|end| word.ends_with(end)))
}

impl Answer {
    /// No output at all is a rejection, as from a program that tells only standard error.
    pub fn of(output: Option<&[u8]>, rejections: &Rejections) -> Self {
        let Some(output) = output else { return Self::Rejected("".into()) };
        let start = String::from_utf8_lossy(&output[..output.len().min(KEPT_BYTES)]);
        if rejections.has(&start) {
            return Self::Rejected(start.into());
        }
        let mut hasher = DefaultHasher::new();
        output.hash(&mut hasher);
        Self::Accepted { digest: hasher.finish(), start: start.into() }
    }

    pub fn is_accepted(&self) -> bool {
        matches!(self, Self::Accepted { .. })
    }

    pub fn is_rejected(&self) -> bool {
        matches!(self, Self::Rejected(_))
    }

    /// Whether both are the same tree or value.
    pub fn matches(&self, other: &Self) -> bool {
        self.is_accepted() && self == other
    }

    /// Whether [`Answer::text`] is all of it. A character that was cut may have made it longer.
    pub fn is_whole(&self) -> bool {
        self.text().len() < KEPT_BYTES
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Accepted { start: text, .. } | Self::Rejected(text) => text,
            Self::Failed | Self::Unasked => "",
        }
    }

    /// A rejection's reason, which ends it if it has several lines.
    pub fn message(&self) -> &str {
        let line = self.text().lines().last().unwrap_or("");
        line.strip_prefix("error").unwrap_or(line).trim_start_matches([':', ' '])
    }

    /// Its start, safe to show.
    pub fn shown(&self) -> String {
        const MOST_CHARS: usize = 160;
        let text = self.text().trim_end();
        let more = if text.chars().nth(MOST_CHARS).is_some() { "…" } else { "" };
        printable(&text.chars().take(MOST_CHARS).collect::<String>()).into_owned() + more
    }
}
