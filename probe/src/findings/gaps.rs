//! The last lines of a report, which say what was not compared.

use std::collections::HashSet;
use std::fmt::{self, Write};

use prec_syntax::engine::{printable, thousands};
use prec_syntax::listing::quoted;

use super::names;
use crate::check::{BEYOND, BEYOND_REFERENCE, LITERALS_ONLY, OTHER_TOKENS};
use crate::groups::{counted, group};
use crate::printer::REWRITTEN;
use crate::{Outcome, Unseen, Unstable};

const SHOWN_REWRITES: usize = 3;
const ANSWER_WIDTH: usize = 160;

impl Outcome {
    /// What was not compared. Each line starts with a line break.
    pub(crate) fn write_gaps(&self, out: &mut impl Write, is_full: bool) -> fmt::Result {
        if !self.judgement.unreached.is_empty() {
            let each = self
                .judgement
                .unreached
                .iter()
                .map(|it| format!("{} ({})", it.stage, thousands(it.inputs)));
            write!(out, "\nNot reached: {}.", each.collect::<Vec<_>>().join(", "))?;
        }
        let shown = |few| if is_full { usize::MAX } else { few };
        self.judgement.unstable.iter().take(shown(1)).try_for_each(|it| write!(out, "\n{it}"))?;
        self.judgement.restarts.iter().try_for_each(|it| write!(out, "\n{it}"))?;
        if !self.rewrites.is_empty() {
            let count = counted(self.rewrites.len(), "form");
            write!(
                out,
                "\nIt rewrites {count}, whose nesting was checked and whose meaning was not:"
            )?;
            for it in self.rewrites.iter().take(shown(SHOWN_REWRITES)) {
                write!(out, "\n    {}  →  {}", it.input, it.printed)?;
            }
            if self.rewrites.len() > shown(SHOWN_REWRITES) {
                write!(out, "\n    …")?;
            }
        }
        if let Some(count) = self.judgement.spellings {
            write!(
                out,
                "\nOnly {count} usual spellings were tried as operators. `--also` or `-g` names others."
            )?;
        }
        if !self.lacking.is_empty() {
            let lacking = if is_full { quoted(&self.lacking) } else { names(&self.lacking) };
            match self.small_trees {
                Some(_) => write!(out, "\nThe printer does not take {lacking}.")?,
                None => write!(out, "\nThe program does not have {lacking}.")?,
            }
        }
        for reason in distinct(self.unseen.iter().map(|it| &it.reason)) {
            let pairs: Vec<&Unseen> =
                self.unseen.iter().filter(|it| it.reason == *reason).collect();
            write!(
                out,
                "\nNot seen, {} such as `{}`: {reason}.",
                counted(pairs.len(), "pair"),
                pairs[0].input
            )?;
            if reason == REWRITTEN {
                write!(out, " An evaluator can judge them, and `--strict` fails on them.")?;
            }
            for group in
                group(pairs.into_iter().filter(|_| is_full), |it| (&it.first, &it.second, ()))
            {
                write!(out, "\n    {} before {}", quoted(&group.first), quoted(&group.second))?;
            }
        }
        for class in distinct(self.left_out.iter().map(|it| &it.class)) {
            let members = || self.left_out.iter().filter(|it| it.class == *class);
            let count = counted(members().map(|it| it.inputs).sum::<u64>(), "input");
            let example = members().map(|it| &*it.example).min_by_key(|it| it.len()).unwrap_or("");
            write!(out, "\nLeft out, {count} such as `{example}`: {class}.")?;
            if [BEYOND, BEYOND_REFERENCE, LITERALS_ONLY, OTHER_TOKENS].contains(&&**class) {
                write!(out, " `--strict` fails on them.")?;
            }
            for it in members().filter(|it| is_full && !it.message.is_empty()) {
                write!(
                    out,
                    "\n    {} such as `{}`: {}",
                    thousands(it.inputs),
                    it.example,
                    it.message
                )?;
            }
        }
        let shown = self.failures.iter().take(shown(1));
        shown.clone().try_for_each(|failure| write!(out, "\n{failure}"))?;
        match self.failures.len() - shown.count() {
            0 => Ok(()),
            more => write!(
                out,
                "\nThere were {}. To reject an input, a program must write `error` and go on.",
                counted(more, "more failure")
            ),
        }
    }
}

fn distinct<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    let mut seen = HashSet::new();
    texts.filter(|text| seen.insert(*text)).collect()
}

impl fmt::Display for Unstable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Asked again about `{}`, {} gave another answer:",
            printable(&self.text),
            self.side
        )?;
        // Long trees often start alike.
        let [first, second] = &self.answers;
        let shared = first.chars().zip(second.chars()).take_while(|(a, b)| a == b).count();
        let start = shared.saturating_sub(ANSWER_WIDTH / 2);
        for answer in &self.answers {
            let shown: String = answer.chars().skip(start).take(ANSWER_WIDTH).collect();
            let shown = if answer.is_empty() { "nothing" } else { &shown };
            write!(f, "\n    {}{}", if start > 0 { "…" } else { "" }, printable(shown))?;
        }
        f.write_str("\nAn answer must depend on its input alone. Findings that rest on one that changed are withdrawn.")
    }
}
