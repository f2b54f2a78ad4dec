//! A program that is running, and can be given more input.
//!
//! Each of its streams has a thread, so neither side ever waits for the other to empty a pipe.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use super::errors::Errors;
use super::registry::Group;
use super::{End, LINE_BYTES, Ran};

/// How often a quiet program is looked at, in case it has ended and left its pipes to a child.
const GLANCE: Duration = Duration::from_millis(50);

/// A program and all that it starts. They end when this is dropped.
pub struct Running {
    group: Group,
    input: Option<Sender<String>>,
    chunks: Receiver<Chunk>,
    lines: VecDeque<Vec<u8>>,
    /// The line that has no end yet.
    partial: Vec<u8>,
    errors: Errors,
    exited: Option<ExitStatus>,
}

/// What a program did next.
pub enum Event {
    /// It wrote this line, which is without its line end.
    Line(Vec<u8>),
    /// This much time passed, which is never long.
    Waited(Duration),
    /// It will write no more.
    Ended(End),
}

enum Chunk {
    Output(Vec<u8>),
    Errors(Vec<u8>),
}

impl Running {
    /// Starts `command` with streams of its own. If it `merges_errors`, standard error counts as output.
    ///
    /// # Errors
    /// It cannot be started.
    pub fn start(command: &mut Command, merges_errors: bool) -> io::Result<Self> {
        let (from_us, mut to_child) = io::pipe()?;
        let ((output, to_output), (errors, to_errors)) = (io::pipe()?, io::pipe()?);
        let to_errors = if merges_errors { to_output.try_clone()? } else { to_errors };
        let group = Group::spawn(command.stdin(from_us).stdout(to_output).stderr(to_errors));
        // The command holds our copies of the pipes, which would keep them open.
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        let (group, (sender, chunks)) = (group?, sync_channel(16));
        forward(output, Chunk::Output, sender.clone())?;
        forward(errors, Chunk::Errors, sender)?;
        let (input, texts) = channel::<String>();
        // A write fails only if the program has stopped reading, and its answers show that.
        thread::Builder::new()
            .spawn(move || texts.iter().try_for_each(|text| to_child.write_all(text.as_bytes())))?;
        let (lines, partial, errors) = Default::default();
        Ok(Self { group, input: Some(input), chunks, lines, partial, errors, exited: None })
    }

    /// Adds to its standard input, without waiting.
    pub fn send(&self, text: String) {
        let _ = self.input.as_ref().map(|input| input.send(text));
    }

    /// Ends its standard input, after all that was sent.
    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Whether it can be sent more.
    pub fn is_open(&self) -> bool {
        self.input.is_some()
    }

    /// The next event. It comes within a moment, so that the caller can keep its own limits.
    ///
    /// # Errors
    /// The system cannot say whether the program has ended.
    pub fn listen(&mut self) -> io::Result<Event> {
        if let Some(line) = self.lines.pop_front() {
            return Ok(Event::Line(line));
        } else if self.partial.len() > LINE_BYTES {
            return Ok(Event::Ended(End::Overflowed));
        }
        let began = Instant::now();
        match self.chunks.recv_timeout(GLANCE) {
            Ok(Chunk::Output(bytes)) => self.split(&bytes),
            Ok(Chunk::Errors(bytes)) => self.errors.add(&bytes),
            Err(quiet) => {
                let is_closed = quiet == RecvTimeoutError::Disconnected;
                self.exited = self.exited.or(self.group.exit_status()?);
                match self.exited {
                    // After a failure, a line without an end may be a part of one.
                    Some(status) if is_closed && status.success() && !self.partial.is_empty() => {
                        return Ok(Event::Line(std::mem::take(&mut self.partial)));
                    }
                    Some(status) if is_closed => return Ok(Event::Ended(End::Exited(status))),
                    Some(_) => self.group.kill(),
                    None if is_closed => thread::sleep(GLANCE / 200),
                    None => {}
                }
            }
        }
        // A longer turn means that we were suspended, which is no fault of the program.
        Ok(Event::Waited(began.elapsed().min(4 * GLANCE)))
    }

    /// Ends it for this reason. One that has exited did not time out, whoever still holds its pipes.
    pub fn finish(self, end: End) -> Ran {
        let end = match (end, self.exited) {
            (End::TimedOut(_), Some(status)) => End::Exited(status),
            _ => end,
        };
        Ran { end, errors: self.errors.summary() }
    }

    fn split(&mut self, bytes: &[u8]) {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.partial.extend(piece);
            if self.partial.len() > LINE_BYTES {
                return;
            } else if self.partial.pop_if(|byte| *byte == b'\n').is_some() {
                self.partial.pop_if(|byte| *byte == b'\r');
                self.lines.push_back(std::mem::take(&mut self.partial));
            }
        }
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
