//! Runs another program.

use std::io::{self, Read, Seek, Write};
use std::process::Command;

use prec_syntax::engine::printable;

use crate::Error;

/// All that `command` prints, on either stream, given `input`. `package` is what provides it.
///
/// Both ends are files, so that no pipe can fill up and block.
pub fn run(command: &mut Command, package: &str, input: &str) -> Result<String, Error> {
    let name = command.get_program().to_string_lossy().into_owned();
    let failed = |error: io::Error| Error::new(format!("cannot run `{name}`: {error}"));
    let (mut stdin, mut output) =
        (tempfile::tempfile().map_err(failed)?, tempfile::tempfile().map_err(failed)?);
    stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).map_err(failed)?;
    command
        .stdin(stdin)
        .stdout(output.try_clone().map_err(failed)?)
        .stderr(output.try_clone().map_err(failed)?);
    let status = command.status().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => {
            Error::new(format!("`{name}` is not installed; it is in the package `{package}`"))
        }
        _ => failed(error),
    })?;
    let mut bytes = Vec::new();
    output.rewind().and_then(|()| output.read_to_end(&mut bytes)).map_err(failed)?;
    let text = String::from_utf8_lossy(&bytes).into_owned();
    if !status.success() {
        let last: Vec<_> = text.lines().rev().take(5).map(printable).collect();
        let last: Vec<_> = last.into_iter().rev().collect();
        return Err(Error::new(format!("`{name}` failed with {status}:\n{}", last.join("\n"))));
    }
    Ok(text)
}

/// A folder for a referee's files.
pub fn folder(files: &[(&str, &str)]) -> Result<tempfile::TempDir, Error> {
    let write = || -> io::Result<_> {
        let folder = tempfile::tempdir()?;
        files.iter().try_for_each(|(name, text)| std::fs::write(folder.path().join(name), text))?;
        Ok(folder)
    };
    write().map_err(|error| Error::new(format!("cannot write a referee's files: {error}")))
}
