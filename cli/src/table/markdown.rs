//! Tables in Markdown: a grammar as a language's manual would list it, or a technique's own.

use prec_syntax::engine::LevelSet;
use prec_syntax::{Assoc, Form, Grammar, Grid, Loose, Operator, Symbol};

/// Tightest first, as manuals have it.
pub fn precedence(grammar: &Grammar) -> String {
    let rank = |level: usize| (grammar.levels().len() - level).to_string();
    let written = |operators: &mut dyn Iterator<Item = &Operator>| {
        operators.map(|it| code(&example(grammar, it))).collect::<Vec<_>>().join(", ")
    };
    let mut rows =
        vec![["Level", "Operators", "Associativity", "Notes"].map(str::to_owned).to_vec()];
    let closed = &grammar.forms()[grammar.operators().len()..];
    let trailing = |operators: &mut dyn Iterator<Item = &Operator>| {
        let lists = written(&mut operators.filter(|it| it.trailing));
        (!lists.is_empty()).then(|| format!("A separator may come last in {lists}."))
    };
    if !closed.is_empty() {
        rows.push(vec![
            String::new(),
            written(&mut closed.iter()),
            String::new(),
            trailing(&mut closed.iter()).unwrap_or_default(),
        ]);
    }
    for (level, rules) in grammar.levels().iter().enumerate().rev() {
        let own = || grammar.operators().iter().filter(move |it| it.level == level);
        let can_tie = own().any(|it| it.has_left) && own().any(|it| it.has_right);
        let assoc = match rules.assoc {
            _ if !can_tie => "",
            Assoc::Right => "right to left",
            Assoc::None => "needs parentheses",
            Assoc::Chain => "chains",
            _ => "left to right",
        };
        let refusal = |operand: &str, levels: LevelSet| {
            let ranks: Vec<String> =
                levels.iter().map(rank).collect::<Vec<_>>().into_iter().rev().collect();
            (!ranks.is_empty()).then(|| {
                format!("In {operand} operand, level {} needs parentheses.", ranks.join(" or "))
            })
        };
        let is_even = rules.refuses_left == rules.refuses_right;
        let loose = match rules.loose {
            Loose::Reject => Some("After a tighter operator, a prefix operator needs parentheses."),
            Loose::Clamp => {
                Some("After a tighter operator, a prefix operator takes that one's level.")
            }
            _ => None,
        };
        let notes = [
            refusal(if is_even { "either" } else { "the left" }, rules.refuses_left),
            refusal("the right", rules.refuses_right).filter(|_| !is_even),
            rules
                .right_as
                .map(|other| format!("The right operand is read as at level {}.", rank(other))),
            loose.filter(|_| own().any(|it| !it.has_left)).map(str::to_owned),
            trailing(&mut own()),
        ];
        let name = grammar.level_name(level).map(|name| format!(" ({})", plain(name)));
        let notes = notes.into_iter().flatten().collect::<Vec<_>>().join(" ");
        rows.push(vec![
            rank(level) + &name.unwrap_or_default(),
            written(&mut own()),
            assoc.to_owned(),
            notes,
        ]);
    }
    table(&rows)
}

pub fn grid(grid: &Grid) -> String {
    let row = |heading: &String, cells: &[String]| {
        [heading].into_iter().chain(cells).map(|it| code(it)).collect()
    };
    let body = grid.rows.iter().zip(&grid.cells).map(|(heading, cells)| row(heading, cells));
    let rows: Vec<Vec<String>> =
        [row(&grid.corner, &grid.columns)].into_iter().chain(body).collect();
    let legend =
        grid.legend.iter().map(|(term, meaning)| format!("\n- {}: {}", code(term), plain(meaning)));
    format!("{}\n{}", table(&rows), legend.collect::<String>()).trim_end().to_owned()
}

/// Such as `a ? b : c`, `a(b, …)` or `if a then b [elif c then d]… end`.
fn example(grammar: &Grammar, operator: &Operator) -> String {
    let mut names = ('a'..='z').cycle();
    let mut name = || names.next().map(String::from).unwrap_or_default();
    let mut parts = Vec::from_iter(operator.has_left.then(&mut name));
    for (index, &token) in grammar.path(*operator).iter().enumerate() {
        parts.extend((index > 0).then(|| match operator.separator {
            Symbol::NONE => name(),
            separator => format!("{}{} …", name(), grammar.spelling(separator)),
        }));
        let repeated = grammar.repeated(*operator);
        if operator.form == Form::Closed && index == repeated.at && index > 0 {
            let round =
                repeated.tokens.iter().map(|&it| format!("{} {}", grammar.spelling(it), name()));
            parts.push(format!("[{}]…", round.collect::<Vec<_>>().join(" ")));
        }
        parts.push(grammar.spelling(token).to_string());
    }
    parts.extend(operator.has_right.then(name));
    let is_tight =
        matches!(operator.form, Form::Prefix | Form::Postfix | Form::Apply | Form::Bracket)
            && !grammar.pattern(*operator).tokens.concat().contains(char::is_alphanumeric);
    parts.join(if is_tight { "" } else { " " })
}

fn table(rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| format!("| {} |", cells.join(" | "));
    let rule = line(&vec!["---".to_owned(); rows[0].len()]);
    let body = rows[1..].iter().map(|cells| line(cells));
    [line(&rows[0]), rule].into_iter().chain(body).collect::<Vec<_>>().join("\n")
}

/// A code span, with more backticks around it than in it. In a table, even there a `|` must be escaped.
fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    match text {
        "" => String::new(),
        _ => format!("{fence}{gap}{}{gap}{fence}", text.replace('|', r"\|")),
    }
}

fn plain(text: &str) -> String {
    let escaped = |c: char| [Some('\\').filter(|_| r"\`*_[]<>|&~$".contains(c)), Some(c)];
    text.chars().flat_map(escaped).flatten().collect()
}
