//! Notes which input a technique from outside is parsing, so that it can be named if the technique never returns.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use prec_syntax::engine::excerpt;
use prec_syntax::technique::Verdict;
use prec_syntax::{Counts, Recovered, Token, Trace};

use super::AnyParser;

/// How long one input may take, in seconds.
pub const PATIENCE: u32 = 10;

static GUARD: Mutex<Option<Guard>> = Mutex::new(None);

struct Guard {
    calls: Vec<Weak<Mutex<Call>>>,
    journal: Option<Arc<File>>,
}

/// What one parser is doing.
struct Call {
    technique: &'static str,
    input: String,
    /// For how many seconds it has been running, if it is.
    age: Option<u32>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Watches the parsers that are made from now on. `give_up` is told the technique and the input if a call takes too long.
///
/// A stack that overflows ends the process at once. So each input can also go into a `journal` first, which is slow.
///
/// # Errors
/// The journal cannot be written.
pub fn start(journal: Option<&Path>, give_up: fn(&str, &str)) -> io::Result<()> {
    let journal = journal.map(File::create).transpose()?.map(Arc::new);
    *lock(&GUARD) = Some(Guard { calls: Vec::new(), journal });
    std::thread::Builder::new().spawn(move || {
        while let Some(calls) = { lock(&GUARD).as_ref().map(|guard| guard.calls.clone()) } {
            for call in calls.iter().filter_map(Weak::upgrade) {
                let mut call = lock(&call);
                call.age = call.age.map(|seconds| seconds + 1);
                if call.age > Some(PATIENCE) {
                    return give_up(call.technique, &excerpt(&call.input));
                }
            }
            std::thread::sleep(Duration::from_secs(1));
        }
    })?;
    Ok(())
}

/// Later parsers run unwatched, as they must to be timed.
pub fn stop() {
    *lock(&GUARD) = None;
}

/// The technique and the input of the call that a process with this `journal` died in.
pub fn last_call(journal: &Path) -> Option<(String, String)> {
    let text = String::from_utf8_lossy(&fs::read(journal).ok()?).into_owned();
    let mut lines = text.lines().map(str::to_owned);
    lines.next().filter(|technique| !technique.is_empty()).zip(lines.next())
}

pub(super) fn around(technique: &'static str, parser: Box<dyn AnyParser>) -> Box<dyn AnyParser> {
    let mut guard = lock(&GUARD);
    let Some(Guard { calls, journal }) = &mut *guard else { return parser };
    let call = Arc::new(Mutex::new(Call { technique, input: String::new(), age: None }));
    calls.retain(|call| call.strong_count() > 0);
    calls.push(Arc::downgrade(&call));
    Box::new(Guarded { parser, notes: Notes { call, journal: journal.clone() } })
}

struct Guarded {
    parser: Box<dyn AnyParser>,
    notes: Notes,
}

struct Notes {
    call: Arc<Mutex<Call>>,
    journal: Option<Arc<File>>,
}

/// It ends the call when it is dropped, so also after a panic.
struct Running<'a>(&'a Notes);

impl Notes {
    fn begin(&self, input: &str) -> Running<'_> {
        let mut call = lock(&self.call);
        input.clone_into(&mut call.input);
        call.age = Some(0);
        self.write(|| format!("{}\n{}\n", call.technique, excerpt(input)));
        Running(self)
    }

    fn write(&self, entry: impl FnOnce() -> String) {
        if let Some(mut journal) = self.journal.as_deref() {
            let _is_only_a_hint =
                journal.rewind().and_then(|()| journal.write_all(entry().as_bytes()));
        }
    }
}

impl Drop for Running<'_> {
    fn drop(&mut self) {
        lock(&self.0.call).age = None;
        self.0.write(|| "\n".to_owned());
    }
}

impl AnyParser for Guarded {
    fn parse<'a>(&'a mut self, text: &'a str) -> Verdict<'a> {
        let _running = self.notes.begin(text);
        self.parser.parse(text)
    }

    fn parse_tokens<'a>(&'a mut self, tokens: &[Token], text: &'a str) -> Verdict<'a> {
        let _running = self.notes.begin(text);
        self.parser.parse_tokens(tokens, text)
    }

    fn trace<'a>(&'a mut self, text: &'a str, trace: &mut Trace) -> Verdict<'a> {
        let _running = self.notes.begin(text);
        self.parser.trace(text, trace)
    }

    fn recover<'a>(&'a mut self, text: &'a str) -> Option<Recovered<'a>> {
        let _running = self.notes.begin(text);
        self.parser.recover(text)
    }

    fn count(&mut self, text: &str) -> Option<Counts> {
        let _running = self.notes.begin(text);
        self.parser.count(text)
    }

    fn reset(&mut self) {
        self.parser.reset();
    }
}
