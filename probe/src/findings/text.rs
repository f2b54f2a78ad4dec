//! A judgement, worded for a person. It fits one screen unless all of it is asked for.

use std::collections::HashSet;
use std::fmt;

use prec_syntax::engine::{printable, thousands};
use prec_syntax::listing::quoted;
use unicode_width::UnicodeWidthStr;

use super::{Case, Exchange, Finding, Judgement, Kind, Status, Verdict};
use crate::groups::counted;
use crate::{Outcome, Side};

const MOST_LINES: usize = 60;
const SHOWN_CASES: usize = 3;
const SHOWN_NAMES: usize = 8;
/// The answers of one row of evidence share this many characters.
const ANSWERS_WIDTH: usize = 84;

/// Operators in backquotes, cut to what fits a line.
pub fn names(all: &[String]) -> String {
    match all.split_at_checked(SHOWN_NAMES) {
        Some((first, rest @ [_, _, ..])) => format!("{} and {} more", quoted(first), rest.len()),
        _ => quoted(all),
    }
}

impl Judgement {
    /// The verdict and how much it covers, in one line. `who` is "program" or "printer".
    pub(crate) fn headline(&self, who: &str) -> String {
        let standard = self.standard();
        let covered = self.coverage.map_or(standard.to_owned(), |it| {
            format!(
                "{} of {standard}'s {}",
                thousands(it.compared),
                counted(it.operators, "operator")
            )
        });
        let count = |status| self.findings.iter().filter(|it| it.status == status).count();
        let excused = [(Status::Allowed, "allowed finding"), (Status::Known, "known finding")];
        let excused =
            excused.iter().filter(|it| count(it.0) > 0).map(|it| counted(count(it.0), it.1));
        let excused = excused.collect::<Vec<_>>().join(" and ");
        let besides = |words: &str| {
            if excused.is_empty() { String::new() } else { format!(", {words} {excused}") }
        };
        let verdict = match (self.verdict, self.coverage) {
            (Verdict::Agrees, None) => format!("The {who} agrees with {standard}."),
            (Verdict::Agrees, _) => {
                format!("The {who} agrees on {covered}{}.", besides("apart from"))
            }
            (Verdict::Differs, None) => format!("The {who} differs from {standard}."),
            (Verdict::Differs, _) => {
                let failing = counted(count(Status::Fails), "finding");
                format!(
                    "The {who} differs: {failing} in a check of {covered}{}.",
                    besides("besides")
                )
            }
            _ if let Some(it) = self.unstable.first() => {
                format!("Inconclusive: {} does not always give a text the same answer.", it.side)
            }
            _ if self.has_missed_pairs() => {
                "Inconclusive: not every pair of operators was asked about.".to_owned()
            }
            (Verdict::Inconclusive, Some(it)) if it.rejects_most => format!(
                "Inconclusive: the {who} rejects {} of {}, in a check of {covered}.",
                thousands(it.rejected),
                counted(it.valid, "valid text")
            ),
            (_, Some(it)) if it.uncompared > it.pairs => {
                format!("Inconclusive: too little was compared, in a check of {covered}.")
            }
            (_, Some(it)) if it.compared > 0 => {
                "Inconclusive: the baseline ran to its end, and this check did not.".to_owned()
            }
            _ => {
                format!("Inconclusive: only lone operators were compared, which covers {covered}.")
            }
        };
        let crash = self
            .findings
            .iter()
            .find(|it| it.kind == Kind::Crashes)
            .and_then(|it| it.inputs.first());
        let crash = crash.map(|input| format!("It crashes on `{input}`."));
        let uncompared = self.coverage.filter(|it| it.uncompared > 0).map(|it| {
            let all = it.pairs.saturating_add(it.uncompared);
            format!(
                "Of {} of two operators, {} could not be compared.",
                counted(all, "tree"),
                thousands(it.uncompared)
            )
        });
        let stop = self.stopped.map(|stop| format!("{} before the end.", stop.words()));
        [Some(verdict), crash, uncompared, stop].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// It displays in brief, or in full with `{:#}`.
pub struct Report<'a> {
    pub outcome: &'a Outcome,
    /// What was asked, in a line or two.
    pub tried: String,
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (findings, is_full) = (&self.outcome.judgement.findings, f.alternate());
        let mut tail = format!("\n{}", self.tried);
        self.outcome.write_gaps(&mut tail, is_full)?;
        let blocks: Vec<String> = findings.iter().map(|it| self.block(it, is_full)).collect();
        let room =
            if is_full { usize::MAX } else { MOST_LINES.saturating_sub(1 + tail.lines().count()) };
        writeln!(f, "{}", self.outcome.headline())?;
        let (chosen, mut room) = choose(findings, &blocks, room, is_full);
        chosen.iter().try_for_each(|&at| f.write_str(&blocks[at]))?;
        let others: Vec<&Finding> =
            (0..findings.len()).filter(|at| !chosen.contains(at)).map(|at| &findings[at]).collect();
        // Where there is no room for all, each kind gets a line.
        let is_repeat = |at: usize| at > 0 && others[at - 1].kind == others[at].kind;
        let mut claims: Vec<usize> = (0..others.len()).collect();
        claims.sort_by_key(|&at| (others[at].status, is_repeat(at)));
        if !others.is_empty() {
            room = room.saturating_sub(2);
            writeln!(
                f,
                "\n{} that `--all` shows in full:",
                counted(others.len(), if chosen.is_empty() { "finding" } else { "more finding" })
            )?;
            let shown = if others.len() > room { room.saturating_sub(1) } else { room };
            claims.truncate(shown);
            claims.sort_by_key(|&at| (others[at].status, at));
            claims.iter().try_for_each(|&at| writeln!(f, "    {}", others[at].summary()))?;
            if others.len() > shown {
                writeln!(f, "    …")?;
            }
        }
        f.write_str(&tail)
    }
}

/// The findings to show in full, and how many lines are left. The most serious have first claim.
fn choose(
    findings: &[Finding],
    blocks: &[String],
    mut room: usize,
    is_full: bool,
) -> (Vec<usize>, usize) {
    let mut claims: Vec<usize> = (0..findings.len()).collect();
    claims.retain(|&at| is_full || findings[at].status != Status::Known);
    claims.sort_by_key(|&at| findings[at].status);
    let mut chosen = Vec::new();
    for at in claims {
        let for_others = match findings.len() - chosen.len() - 1 {
            0 => 0,
            others => 2 + others.min(6),
        };
        let lines = blocks[at].lines().count();
        if lines + for_others > room {
            break;
        }
        room -= lines;
        chosen.push(at);
    }
    chosen.sort_unstable();
    (chosen, room)
}

impl Report<'_> {
    /// It starts with a blank line.
    pub fn block(&self, finding: &Finding, is_full: bool) -> String {
        if finding.kind == Kind::Run && !is_full {
            return format!("\n{}. {}\n", finding.summary(), finding.meaning());
        }
        let headings = finding.headings(&self.outcome.judgement);
        let cases = finding.examples(if is_full { usize::MAX } else { SHOWN_CASES }).into_iter();
        let cases = cases.map(|case| finding.cells(case).map(str::to_owned).to_vec());
        let rows: Vec<_> =
            [headings.map(str::to_owned).to_vec()].into_iter().chain(cases).collect();
        let text = format!("\n{}. {}\n{}", finding.heading(), finding.meaning(), columns(&rows));
        text + &columns(&finding.evidence_rows(is_full))
    }
}

impl Finding {
    /// Its kind, its operators and its count, in a line.
    #[doc(hidden)]
    pub fn heading(&self) -> String {
        let status = match self.status {
            Status::Fails => "",
            Status::Allowed => " (allowed)",
            Status::Known => " (known)",
        };
        format!("{}{status}: {}, in {}", self.kind, self.title, counted(self.count, "input"))
    }

    /// Its heading and an example, in a line.
    pub(crate) fn summary(&self) -> String {
        format!("{}, such as `{}`", self.heading(), self.inputs.first().map_or("", |it| it))
    }

    /// Up to `most` of its cases: the first, and then those that show the most operators of its title.
    #[doc(hidden)]
    pub fn examples(&self, most: usize) -> Vec<&Case> {
        if self.cases.len() <= most {
            return self.cases.iter().collect();
        }
        let (mut chosen, mut shown) = (Vec::new(), HashSet::new());
        while chosen.len() < most {
            let novelty = |at: usize| {
                let operators =
                    self.operators.iter().filter(|it| self.cases[at].operators.contains(it));
                operators.filter(|it| !chosen.is_empty() && !shown.contains(it)).count()
            };
            let open = (0..self.cases.len()).rev().filter(|at| !chosen.contains(at));
            let Some(best) = open.max_by_key(|&at| novelty(at)) else { break };
            shown.extend(&self.cases[best].operators);
            chosen.push(best);
        }
        chosen.sort_unstable();
        chosen.into_iter().map(|at| &self.cases[at]).collect()
    }

    /// What its kind means, and for a run that a printer regroups, how to allow that.
    #[doc(hidden)]
    pub fn meaning(&self) -> String {
        let is_run = |it: &Case| matches!(&it.operators[..], [a, b] if a == b && !a.contains(' '));
        let may_be_flat = self.kind == Kind::Printing && self.cases.iter().all(is_run);
        self.kind.meaning().to_owned()
            + if may_be_flat { " If such a run may be regrouped, use `--flat`." } else { "" }
    }

    /// Those of [`Finding::cells`].
    #[doc(hidden)]
    pub fn headings(&self, judgement: &Judgement) -> [&'static str; 3] {
        match self.kind {
            Kind::Printing => ["given", "printed", "which is"],
            Kind::Coverage => ["input", "the baseline", "this run"],
            _ => ["input", judgement.standard(), "the program"],
        }
    }

    /// A case in three columns: its input, and what each side makes of it. For `printing` they are the input,
    /// the printed text, and what that means.
    #[doc(hidden)]
    pub fn cells<'a>(&self, case: &'a Case) -> [&'a str; 3] {
        let (expected, program) = (case.expected.cell(), case.program.cell());
        if self.kind == Kind::Printing {
            [&case.input, program, expected]
        } else {
            [&case.input, expected, program]
        }
    }

    /// The evidence as a table with headings: a row for each text, and a column for each program.
    #[doc(hidden)]
    pub fn evidence_rows(&self, is_full: bool) -> Vec<Vec<String>> {
        // A printer's own answer is in its case, and so is a crash.
        let is_in_the_case = matches!(self.kind, Kind::Printing | Kind::Crashes);
        let shown =
            || self.evidence.iter().filter(|it| !is_in_the_case || it.side != Side::Program);
        let of = |side| shown().filter(|it| it.side == side).collect::<Vec<_>>();
        let sides: Vec<_> = [Side::Reference, Side::Reader, Side::Program]
            .map(of)
            .into_iter()
            .filter(|it| !it.is_empty())
            .collect();
        let width = if is_full { usize::MAX } else { ANSWERS_WIDTH / sides.len().max(1) };
        let headings = sides.iter().map(|it| format!("{} answers", it[0].side));
        let mut rows = vec![["asked".to_owned()].into_iter().chain(headings).collect()];
        let mut listed = HashSet::new();
        for text in shown().map(|it| &it.text).filter(|it| listed.insert(*it)) {
            let cell = |all: &Vec<&Exchange>| {
                all.iter()
                    .find(|it| it.text == *text)
                    .map_or(String::new(), |it| answer(it, all, width))
            };
            rows.push(
                [printable(text).into_owned()].into_iter().chain(sides.iter().map(cell)).collect(),
            );
        }
        if sides.is_empty() { Vec::new() } else { rows }
    }
}

/// Long trees often start alike, so a long answer is shown from just before it parts from the others.
fn answer(own: &Exchange, all: &[&Exchange], width: usize) -> String {
    const CONTEXT: usize = 8;
    let text: Vec<char> = own.answer.trim_end().chars().collect();
    let (is_long, is_first) =
        (text.len() > width.min(24), Some(&all[0].text) == own.same_as.as_ref());
    let rivals = all.iter().filter(|it| !it.rejected && !own.rejected && it.answer != own.answer);
    let shared =
        rivals.map(|it| it.answer.chars().zip(&text).take_while(|(a, b)| a == *b).count()).min();
    let start = shared.unwrap_or(0).saturating_sub(CONTEXT).min(text.len().saturating_sub(width));
    let end = text.len().min(start.saturating_add(width));
    match &own.same_as {
        Some(_) if is_long && is_first => "the same as the first".to_owned(),
        Some(other) if is_long => format!("the same as for `{}`", printable(other)),
        _ if text.is_empty() => "nothing".to_owned(),
        _ => {
            let [before, after] =
                [start > 0, end < text.len()].map(|is_cut| if is_cut { "…" } else { "" });
            format!("{before}{}{after}", printable(&text[start..end].iter().collect::<String>()))
        }
    }
}

fn columns(rows: &[Vec<String>]) -> String {
    let width = |at: usize| rows.iter().map(|row| row[at].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("    {cell}{}", " ".repeat(width - cell.width())));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
