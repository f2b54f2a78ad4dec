//! The engines' side of the playground. The page sends a question as JSON, and the answer has HTML for its parts.
//! `page/answers.ts` has the same types.

mod catalogue;
mod choice;
mod comparing;
mod definition;
mod everywhere;
mod exports;
mod expressing;
mod lane;
mod outcome;
mod problems;
mod programs;
mod session;
mod techniques;
#[cfg(test)]
mod tests;

use choice::Choice;
use comparing::Comparison;
use serde::Deserialize;
use serde_json::to_vec;
use session::Session;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Question {
    Catalogue,
    Parse { table: Choice, expression: String, techniques: Vec<String> },
    Everywhere { table: Choice, expression: String },
    Compare { tables: [Choice; 2], expression: String },
    Express { table: Choice, technique: String },
}

/// What is slow to load is kept from one question to the next.
#[derive(Default)]
struct Playground {
    session: Option<Session>,
    languages: Vec<Session>,
    comparison: Option<Comparison>,
}

impl Playground {
    fn answer(&mut self, question: &[u8]) -> serde_json::Result<Vec<u8>> {
        match serde_json::from_slice(question)? {
            Question::Catalogue => to_vec(&catalogue::catalogue()),
            Question::Parse { table, expression, techniques } => {
                to_vec(&self.session(table).parse(&expression, &techniques))
            }
            Question::Everywhere { table, expression } => {
                if self.languages.is_empty() {
                    self.languages = everywhere::languages();
                }
                self.session(table);
                let own = self.session.iter().filter(|it| it.is_edited_grammar());
                to_vec(&everywhere::cards(own.chain(&self.languages), &expression).into_string())
            }
            Question::Express { table, technique } => {
                to_vec(&expressing::card(self.session(table), &technique).into_string())
            }
            Question::Compare { tables, expression } => {
                let kept = self.comparison.take().filter(|it| it.is_of(&tables));
                let comparison = kept.unwrap_or_else(|| Comparison::new(tables));
                to_vec(&self.comparison.insert(comparison).view(&expression).into_string())
            }
        }
    }

    fn session(&mut self, table: Choice) -> &mut Session {
        let kept = self.session.take().filter(|session| session.choice == table);
        self.session.insert(kept.unwrap_or_else(|| Session::load(table)))
    }
}
