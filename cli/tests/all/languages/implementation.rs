//! A language's own parser, behind its adapter.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

/// It keeps running, and is asked about each text once.
pub struct Implementation {
    child: Child,
    answers: HashMap<String, String>,
}

impl Implementation {
    pub fn start(language: &str) -> Self {
        let folder = std::env::var("PREC_SURVEY")
            .expect("PREC_SURVEY names a folder of survey/languages/install");
        let path = format!("{folder}/bin/parse-{language}");
        let child = Command::new(&path).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let child = child.unwrap_or_else(|error| panic!("{path}: {error}"));
        Self { child, answers: HashMap::new() }
    }

    pub fn ask<'a>(&mut self, texts: impl Iterator<Item = &'a String>) {
        let new: Vec<&String> = texts.filter(|text| !self.answers.contains_key(*text)).collect();
        let lines: String = new.iter().flat_map(|text| [text, "\n"]).collect();
        let input = self.child.stdin.as_mut().unwrap();
        let mut output = BufReader::new(self.child.stdout.as_mut().unwrap()).split(b'\n');
        std::thread::scope(|scope| {
            scope.spawn(|| input.write_all(lines.as_bytes()).unwrap());
            for text in new {
                let line = output.next().unwrap_or_else(|| panic!("no answer to {text}")).unwrap();
                self.answers.insert(text.clone(), String::from_utf8_lossy(&line).into_owned());
            }
        });
    }

    pub fn accepts(&self, text: &str) -> bool {
        !self.answer(text).starts_with("error")
    }

    /// What it said when it was asked.
    pub fn answer(&self, text: &str) -> &str {
        &self.answers[text]
    }
}

impl Drop for Implementation {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.child.wait();
    }
}
