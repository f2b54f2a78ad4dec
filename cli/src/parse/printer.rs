//! Prints what became of one input, in the format that the user chose.

use std::fmt::{self, Display};

use bunda_gerth::native::{drawing, error_in};
use prec_oracle::Verdict;
use prec_syntax::{Diagnostic, ErrorKind, ParseError, Recovered, Span, Trace, Tree, limits};
use serde_json::Value;

use super::options::Options;
use crate::args::TreeFormat;
use crate::console::{Failure, Sink, Status};

pub struct Printer<'a, S> {
    pub args: &'a Options<'a>,
    /// What messages call the file.
    pub name: &'a str,
    /// The line of that file on which `text` starts.
    pub first_line: usize,
    pub text: &'a str,
    pub sink: &'a mut S,
}

impl<S: Sink> Printer<'_, S> {
    pub fn is_json(&self) -> bool {
        self.args.format == TreeFormat::Json && !self.args.quiet
    }

    /// Whether what is to be drawn or traced, if anything, is small enough.
    pub fn can_draw<T: Iterator>(&self, tokens: impl FnOnce() -> T) -> bool {
        let draws = self.args.trace || self.args.format == TreeFormat::Tree && !self.args.quiet;
        !draws || tokens().nth(limits::DRAWN_TOKENS).is_none()
    }

    pub fn refuse_to_draw(&mut self) {
        let (name, what) = (self.name, if self.args.trace { "trace" } else { "draw" });
        let line = if self.args.lines { format!(":{}", self.first_line) } else { String::new() };
        let without = if self.args.trace { " without `--trace`" } else { "" };
        self.sink.fail(Failure::new(format_args!(
            "{name}{line} has more than 2,000 tokens, too many to {what}; use `--format sexpr`{without}"
        )));
    }

    pub fn trace(&mut self, engine: Option<&str>, trace: &Trace) {
        if self.args.trace {
            let heading = engine.map(|engine| format!("{engine}\n")).unwrap_or_default();
            let steps = if self.args.chart { trace.chart().to_string() } else { trace.to_string() };
            self.remark(format!("{heading}{}\n", steps.trim_end()));
        }
    }

    /// Text for a person. It stays out of the formats that a program reads.
    pub fn remark(&mut self, text: String) {
        match self.args.format {
            _ if self.args.quiet => {}
            TreeFormat::Tree | TreeFormat::Sexpr => self.sink.line(text),
            _ => self.sink.message(text),
        }
    }

    pub fn result(&mut self, result: Result<Tree<'_>, ParseError>, can_draw: bool) {
        match result {
            Ok(tree) => self.tree(tree, can_draw, ""),
            Err(error) => self.error(&error),
        }
    }

    pub fn verdict(&mut self, engine: &str, verdict: &Verdict<'_>, can_draw: bool) {
        match verdict {
            Verdict::Tree(tree) => self.tree(*tree, can_draw, ""),
            Verdict::Rejected(error) => self.error(error),
            Verdict::Abstained(class) => {
                self.failure(&format!("{engine} abstains on {class}"), r#","abstained":true"#);
            }
        }
    }

    /// The input has no verdict. `more` is as for [`Printer::tree`].
    pub fn failure(&mut self, message: &str, more: &str) {
        let diagnostic = Diagnostic::new(message, Span::default(), self.text);
        if self.is_json() {
            self.object(format_args!("{}{more}", self.error_member(diagnostic)));
            self.sink.raise(Status::Failure);
        } else {
            self.sink.fail(Failure::at(&diagnostic.starting_at_line(self.first_line), self.name));
        }
    }

    /// `more` has further members for JSON, each after a comma.
    pub fn tree(&mut self, tree: Tree<'_>, can_draw: bool, more: &str) {
        let is_native_bond = tree.root().category().is_some();
        let error = if is_native_bond { error_in(tree) } else { None };
        if self.is_json() {
            let member = error
                .as_ref()
                .map(|error| format!(",{}", self.error_member(error.diagnostic(self.text))));
            self.object(format_args!(
                r#""tree":{}{}{more}"#,
                self.args.json(tree),
                member.unwrap_or_default()
            ));
            return self.sink.raise(if error.is_some() {
                Status::Negative
            } else {
                Status::Success
            });
        }
        match self.args.format {
            _ if let Some(printer) = &self.args.back_to_text => match printer.print(tree) {
                Ok(text) => self.back_to_text(text),
                Err(error) => {
                    let diagnostic = error.diagnostic(self.text).starting_at_line(self.first_line);
                    self.sink.reject(&diagnostic, self.name);
                }
            },
            _ if self.args.quiet => {}
            TreeFormat::Text | TreeFormat::Parenthesised => self.sink.line(tree.parenthesised()),
            TreeFormat::Tree if !can_draw => self.refuse_to_draw(),
            TreeFormat::Tree => {
                if self.args.file.len() > 1 {
                    self.sink.line(format_args!("{}:{}", self.name, self.first_line));
                }
                if is_native_bond {
                    self.sink.line(drawing(tree))
                } else {
                    self.sink.line(tree.drawing())
                }
            }
            TreeFormat::Dot => self.sink.line(tree.dot()),
            TreeFormat::Sexpr | TreeFormat::Json => self.sink.line(tree),
        }
        if let Some(error) = error {
            self.error(&error);
        }
    }

    /// A tree that has errors, and then those.
    pub fn recovered(&mut self, recovered: Recovered<'_>, can_draw: bool) {
        let (tree, first_line) = (recovered.tree(), self.first_line);
        if self.is_json() {
            let errors = fmt::from_fn(|f| {
                recovered.diagnostics().enumerate().try_for_each(|(index, diagnostic)| {
                    write!(
                        f,
                        "{}{}",
                        if index > 0 { "," } else { "" },
                        json(diagnostic, first_line)
                    )
                })
            });
            self.object(format_args!(r#""tree":{},"errors":[{errors}]"#, self.args.json(tree)));
            return self.sink.raise(Status::Negative);
        }
        match self.args.format {
            _ if self.args.quiet => {}
            // No valid text has this tree, so the fewest parentheses mean nothing.
            TreeFormat::Text | TreeFormat::Parenthesised => self.sink.line(tree.parenthesised()),
            _ => self.tree(tree, can_draw, ""),
        }
        for diagnostic in recovered.diagnostics() {
            self.sink.reject(&diagnostic.starting_at_line(first_line), self.name);
        }
    }

    fn back_to_text(&mut self, printed: String) {
        let whole = match self.args.line_migration() {
            Some(migration) => migration.with_comments(printed, self.text),
            None => Ok(printed),
        };
        match whole {
            Ok(_) if self.args.quiet => {}
            Ok(text) => self.sink.source_text(&text),
            Err(comment) => {
                let message = "in the grammar to print in, this is no comment";
                let diagnostic = Diagnostic::new(message, comment, self.text);
                self.sink.reject(&diagnostic.starting_at_line(self.first_line), self.name);
            }
        }
    }

    pub fn error(&mut self, error: &ParseError) {
        let diagnostic = error.diagnostic(self.text);
        if error.kind() == ErrorKind::TooLarge {
            self.sink.raise(Status::Failure);
        }
        if self.is_json() {
            self.object(self.error_member(diagnostic));
            self.sink.raise(Status::Negative);
        } else {
            self.sink.reject(&diagnostic.starting_at_line(self.first_line), self.name);
        }
    }

    pub fn disagreement(&mut self, verdicts: &[(&str, Verdict<'_>)], can_draw: bool) {
        let diagnostic =
            Diagnostic::new("the engines disagree on this input", Span::default(), self.text);
        if !self.is_json() {
            self.sink.reject(&diagnostic.starting_at_line(self.first_line), self.name);
            for (engine, verdict) in verdicts {
                if !matches!(verdict, Verdict::Abstained(_)) {
                    self.remark((*engine).to_owned());
                    self.verdict(engine, verdict, can_draw);
                }
            }
            return;
        }
        let member = |(engine, verdict): &(&str, Verdict<'_>)| match verdict {
            Verdict::Tree(tree) => format!(r#""{engine}":{{"tree":{}}}"#, self.args.json(*tree)),
            Verdict::Rejected(error) => {
                format!(r#""{engine}":{{{}}}"#, self.error_member(error.diagnostic(self.text)))
            }
            Verdict::Abstained(_) => format!(r#""{engine}":null"#),
        };
        let members = verdicts.iter().map(member).collect::<Vec<_>>().join(",");
        self.object(format_args!(r#"{},"engines":{{{members}}}"#, self.error_member(diagnostic)));
        self.sink.raise(Status::Negative);
    }

    /// One line of JSON.
    pub fn object(&mut self, members: impl Display) {
        let file =
            (self.args.file.len() > 1).then(|| format!(r#","file":{}"#, Value::from(self.name)));
        self.sink.line(format_args!("{{{members}{}}}", file.unwrap_or_default()));
    }

    fn error_member(&self, diagnostic: Diagnostic) -> String {
        format!(r#""error":{}"#, json(diagnostic, self.first_line))
    }
}

fn json(diagnostic: Diagnostic, first_line: usize) -> String {
    let diagnostic = diagnostic.starting_at_line(first_line);
    let (message, place) = (Value::from(diagnostic.message()), diagnostic.position());
    format!(r#"{{"message":{message},"line":{},"column":{}}}"#, place.line, place.column)
}
