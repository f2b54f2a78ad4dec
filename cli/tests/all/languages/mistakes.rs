//! Wrong tables, to show that a comparison can fail.

use prec_oracle::brief_diff;
use prec_syntax::Grammar;

/// The grammars that are one mistake away from `file`, each with a description: two neighbouring levels change
/// places, a level associates the other way, or an `[[operand]]` rule is missing. Those that do not load are
/// left out, and so are levels that read every text as before.
pub fn one_mistake_from(file: &str) -> Vec<(String, Grammar)> {
    let right = Grammar::from_toml(file).unwrap();
    let lines: Vec<&str> = file.lines().filter(|line| !line.starts_with('#')).collect();
    let file = lines.join("\n");
    let tables: Vec<String> = file.split("\n[[").map(|table| table.trim().to_owned()).collect();
    let mut wrong = Vec::new();
    let mut add = |mistake: &str, at: usize, change: &dyn Fn(&mut Vec<String>)| {
        let mut changed = tables.clone();
        change(&mut changed);
        let Ok(grammar) = Grammar::from_toml(&changed.join("\n[[")) else { return };
        if changed.len() < tables.len() || !brief_diff(&right, &grammar).groups.is_empty() {
            wrong.push((format!("{mistake} [[{}", tables[at].replace('\n', " ")), grammar));
        }
    };
    for (at, table) in tables.iter().enumerate() {
        if table.starts_with("operand]]") {
            add("without", at, &|tables| drop(tables.remove(at)));
        } else if table.starts_with("level]]") {
            let turned = match table.lines().find(|line| line.starts_with("assoc")) {
                Some(assoc) => table.replace(assoc, ""),
                None => format!("{table}\nassoc = 'right'"),
            };
            add("turned", at, &|tables| tables[at].clone_from(&turned));
            if tables[at - 1].starts_with("level]]") {
                add("lowered", at, &|tables| tables.swap(at - 1, at));
            }
        }
    }
    wrong
}
