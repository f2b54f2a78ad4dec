//! A language's own parser, behind its adapter.

use std::collections::HashMap;
use std::process::Command;
use std::time::Duration;

use prec_process::{Event, Running};

const PATIENCE: Duration = Duration::from_secs(300);

/// It keeps running, and is asked about each text once.
pub struct Implementation {
    adapter: Running,
    answers: HashMap<String, String>,
}

impl Implementation {
    pub fn start(language: &str) -> Self {
        let folder = std::env::var("PREC_SURVEY")
            .expect("PREC_SURVEY names a folder of survey/languages/install");
        let path = format!("{folder}/bin/parse-{language}");
        let adapter = Running::start(&mut Command::new(&path), false);
        let adapter = adapter.unwrap_or_else(|error| panic!("{path}: {error}"));
        Self { adapter, answers: HashMap::new() }
    }

    pub fn ask<'a>(&mut self, texts: impl Iterator<Item = &'a String>) {
        let new: Vec<&String> = texts.filter(|text| !self.answers.contains_key(*text)).collect();
        self.adapter.send(new.iter().flat_map(|text| [text, "\n"]).collect());
        for text in new {
            let mut silence = Duration::ZERO;
            let line = loop {
                match self.adapter.listen().unwrap() {
                    Event::Line(line) => break line,
                    Event::Waited(time) if silence < PATIENCE => silence += time,
                    _ => panic!("no answer to {text}"),
                }
            };
            self.answers.insert(text.clone(), String::from_utf8_lossy(&line).into_owned());
        }
    }

    pub fn accepts(&self, text: &str) -> bool {
        !self.answer(text).starts_with("error")
    }

    /// What it said when it was asked.
    pub fn answer(&self, text: &str) -> &str {
        &self.answers[text]
    }
}
