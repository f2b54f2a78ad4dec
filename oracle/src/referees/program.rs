//! Runs a referee, for which anything but success is an error.

use std::io;
use std::process::Command;
use std::time::Duration;

use crate::Error;
use prec_process::{Folder, Heard, Job, last_lines};

/// A referee that is silent for this long has hung. Compiling a parser for the largest grammar is the
/// slowest thing that one does.
const PATIENCE: Duration = Duration::from_secs(300);
/// Far more than the answers to one batch.
const MOST_BYTES: usize = 1 << 28;

/// The standard output of `command`, given `input`. `package` is what provides it.
pub fn output(command: &mut Command, package: &str, input: &str) -> Result<String, Error> {
    finish(Job { command, input, patience: PATIENCE, merges_errors: false }, package)
}

/// As [`output`], with standard error in its place among the rest, for a program whose error messages
/// are answers.
pub fn run(command: &mut Command, package: &str, input: &str) -> Result<String, Error> {
    finish(Job { command, input, patience: PATIENCE, merges_errors: true }, package)
}

fn finish(job: Job<'_>, package: &str) -> Result<String, Error> {
    let name = job.command.get_program().to_string_lossy().into_owned();
    let mut text = String::new();
    let ran = job.run(|line| {
        text.extend([&*String::from_utf8_lossy(line), "\n"]);
        if text.len() > MOST_BYTES { Heard::TooMuch } else { Heard::Progress }
    });
    let mut ran = ran.map_err(|error| {
        Error::new(match error.kind() {
            io::ErrorKind::NotFound => {
                format!("`{name}` is not installed; it is in the package `{package}`")
            }
            _ => format!("cannot run `{name}`: {error}"),
        })
    })?;
    if ran.is_success() {
        return Ok(text);
    } else if ran.errors.is_empty() {
        ran.errors = last_lines(&text);
    }
    Err(Error::new(format!("`{name}` {ran}")))
}

/// A folder for a referee's files.
pub fn folder(files: &[(&str, &str)]) -> Result<Folder, Error> {
    Folder::with(files)
        .map_err(|error| Error::new(format!("cannot write a referee's files: {error}")))
}
