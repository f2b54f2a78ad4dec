//! The one way to run another program.
//!
//! Its input is a file, so a program that reads to the end before it answers is served too. It has a
//! process group of its own, so whatever it starts ends with it.

mod registry;

use std::io::{self, Read, Seek, Write};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use prec_syntax::engine::{printable, thousands};
use registry::Group;
pub use registry::{Folder, abandon};

/// The longest line that a program may write.
pub const LINE_BYTES: usize = 1 << 20;
const KEPT_ERROR_BYTES: usize = 2000;
const SHOWN_ERROR_LINES: usize = 5;
/// How often a quiet program is looked at, in case it has ended and left its pipes to a child.
const GLANCE: Duration = Duration::from_millis(50);

/// A program to run.
pub struct Job<'a> {
    /// Its streams are replaced.
    pub command: &'a mut Command,
    /// All of its standard input.
    pub input: &'a str,
    /// How long it may go without [`Heard::Progress`].
    pub patience: Duration,
    /// Whether standard error counts as output, in the order in which both were written.
    pub merges_errors: bool,
}

/// What the caller makes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    /// The time limit starts again.
    Progress,
    /// The clock runs on.
    Nothing,
    /// The program has written more than it should, and is ended.
    TooMuch,
}

/// Why a run is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// By itself.
    Exited(ExitStatus),
    /// It made no progress for this long.
    TimedOut(Duration),
    /// A line was past [`LINE_BYTES`], or was [`Heard::TooMuch`].
    Overflowed,
}

/// How a run went. It displays as what the program did, such as "ended with exit status: 1".
#[derive(Clone, Debug)]
pub struct Ran {
    /// Why it is over.
    pub end: End,
    /// The last lines of standard error, safe to show.
    pub errors: Vec<String>,
}

impl Ran {
    /// Whether it ended by itself, with status 0.
    pub fn is_success(&self) -> bool {
        matches!(self.end, End::Exited(status) if status.success())
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "ended with {status}"),
            Self::TimedOut(time) => write!(f, "gave no answer for {} s", time.as_secs_f64()),
            Self::Overflowed => {
                write!(f, "wrote more than {} bytes for one answer", thousands(LINE_BYTES as u64))
            }
        }
    }
}

impl fmt::Display for Ran {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.end)?;
        self.errors.iter().try_for_each(|line| write!(f, "\n    {line}"))
    }
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

impl Job<'_> {
    /// Runs it to its end, and hands `hear` each line of its output, without the line end.
    ///
    /// # Errors
    /// It cannot be started.
    pub fn run(self, mut hear: impl FnMut(&[u8]) -> Heard) -> io::Result<Ran> {
        let patience = self.patience;
        let (mut group, chunks) = self.start()?;
        let (mut line, mut errors, mut waited) = (Vec::new(), Vec::new(), Duration::ZERO);
        let mut exited = None;
        let end = 'run: loop {
            let began = Instant::now();
            match chunks.recv_timeout(GLANCE) {
                Ok(Chunk::Output(bytes)) => {
                    for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
                        line.extend(piece);
                        if line.len() > LINE_BYTES {
                            break 'run End::Overflowed;
                        } else if let Some(whole) = line.strip_suffix(b"\n") {
                            match hear(whole.strip_suffix(b"\r").unwrap_or(whole)) {
                                Heard::Progress => waited = Duration::ZERO,
                                Heard::Nothing => {}
                                Heard::TooMuch => break 'run End::Overflowed,
                            }
                            line.clear();
                        }
                    }
                }
                Ok(Chunk::Errors(bytes)) => {
                    errors.extend(bytes);
                    errors.drain(..errors.len().saturating_sub(KEPT_ERROR_BYTES));
                }
                Err(quiet) => {
                    let is_closed = quiet == RecvTimeoutError::Disconnected;
                    exited = exited.or(group.exit_status()?);
                    match exited {
                        Some(status) if is_closed => break End::Exited(status),
                        Some(_) => group.kill(),
                        None if is_closed => thread::sleep(GLANCE / 200),
                        None => {}
                    }
                }
            }
            // A longer turn means that we were suspended, which is no fault of the program.
            waited += began.elapsed().min(4 * GLANCE);
            if waited > patience {
                break exited.map_or(End::TimedOut(patience), End::Exited);
            }
        };
        let ran = Ran { end, errors: last_lines(&String::from_utf8_lossy(&errors)) };
        // After a failure, a line without an end may be a part of one.
        if ran.is_success() && !line.is_empty() {
            hear(&line);
        }
        Ok(ran)
    }

    fn start(self) -> io::Result<(Group, Receiver<Chunk>)> {
        let mut input = tempfile::tempfile()?;
        input.write_all(self.input.as_bytes())?;
        input.rewind()?;
        let ((output, to_output), (errors, to_errors)) = (io::pipe()?, io::pipe()?);
        let to_errors = if self.merges_errors { to_output.try_clone()? } else { to_errors };
        let group = Group::spawn(self.command.stdin(input).stdout(to_output).stderr(to_errors));
        // The command holds our copies of the pipes, which would keep them open.
        self.command.stdout(std::process::Stdio::null()).stderr(std::process::Stdio::null());
        let (group, (sender, chunks)) = (group?, sync_channel(16));
        forward(output, Chunk::Output, sender.clone())?;
        forward(errors, Chunk::Errors, sender)?;
        Ok((group, chunks))
    }
}

fn forward(
    mut pipe: io::PipeReader,
    chunk: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let work = move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match pipe.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(len @ 1..) if sender.send(chunk(buffer[..len].to_vec())).is_ok() => {}
                _ => return,
            }
        }
    };
    thread::Builder::new().spawn(work).map(drop)
}

/// The end of `text`, safe to show.
pub fn last_lines(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let shown = &lines[lines.len().saturating_sub(SHOWN_ERROR_LINES)..];
    shown.iter().map(|line| printable(line).chars().take(KEPT_ERROR_BYTES).collect()).collect()
}
