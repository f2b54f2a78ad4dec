//! Reads text from an argument, a file or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use prec_syntax::engine::printable;
use prec_syntax::{decode, limits};

use crate::console::Failure;

/// A text, and what messages call it.
pub struct Text {
    pub name: String,
    pub text: String,
}

pub fn name_of(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { printable(&path.to_string_lossy()).into_owned() }
}

impl Text {
    pub fn of_argument(expr: &OsStr) -> Result<Self, Failure> {
        Self::decoded("<expr>".to_owned(), expr.as_encoded_bytes().to_vec())
    }

    pub fn of_input(path: &Path) -> Result<Self, Failure> {
        Self::read(path, limits::INPUT_BYTES, "1 GiB, the limit for one input")
    }

    pub fn of_grammar(path: &Path) -> Result<Self, Failure> {
        Self::read(path, limits::GRAMMAR_BYTES, "1 MiB, the limit for a grammar")
    }

    fn read(path: &Path, most: usize, limit: &str) -> Result<Self, Failure> {
        let name = name_of(path);
        let read = || -> io::Result<Option<Vec<u8>>> {
            let (source, len): (Box<dyn Read>, u64) = if path == "-" {
                (Box::new(io::stdin()), 0)
            } else {
                let file = File::open(path)?;
                let len = file.metadata()?.len();
                (Box::new(file), len)
            };
            if len > most as u64 {
                return Ok(None);
            }
            // A pipe has no length, so reading stops just past the limit.
            let (mut source, mut bytes) =
                (source.take(most as u64), Vec::with_capacity(len as usize));
            source.read_to_end(&mut bytes)?;
            Ok((source.into_inner().read(&mut [0])? == 0).then_some(bytes))
        };
        match read() {
            Ok(Some(bytes)) => Self::decoded(name, bytes),
            Ok(None) => Err(Failure::new(format_args!("{name} is larger than {limit}"))),
            Err(error) => Err(Failure::new(format_args!("cannot read {name}: {error}"))),
        }
    }

    fn decoded(name: String, bytes: Vec<u8>) -> Result<Self, Failure> {
        match decode(bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => Err(Failure::new(format_args!("cannot read {name}: {error}"))),
        }
    }
}
