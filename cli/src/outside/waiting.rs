//! What a user sees while another program is questioned.

use std::cell::{Cell, RefCell};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use prec_probe::{Probe, Progress};
use prec_syntax::engine::thousands;

use crate::console::{Console, Failure, Sink, progress_bar};
use crate::interrupt;

/// A run that takes longer says what the pairs have shown.
const FIRST_NOTE: Duration = Duration::from_secs(10);
/// After that it says so this often. Where no progress bar shows, it also says that the work goes on.
const QUIET_TIME: Duration = Duration::from_secs(30);

/// Has `work` use `probe`, under a progress bar and until the first Ctrl-C or SIGTERM.
pub fn question<T>(
    probe: Probe,
    work: impl FnOnce(&Probe, &dyn Fn(Progress)) -> Result<T, prec_probe::Error>,
) -> Result<T, Failure> {
    let (bar, next_note) = (progress_bar("Starting", 1), Cell::new(Instant::now() + FIRST_NOTE));
    let ((sender, notes), unsaid) = (channel(), RefCell::new(None::<String>));
    let show = |Progress { task, done, total, .. }| {
        bar.set_prefix(task);
        bar.set_length(total);
        bar.set_position(done);
        unsaid.replace_with(|old| notes.try_iter().last().or(old.take()));
        if Instant::now() > next_note.get() {
            next_note.set(Instant::now() + QUIET_TIME);
            let [done, total] = [done, total].map(thousands);
            let progress = bar
                .is_hidden()
                .then(|| format!("{task}: {done} of {total}. Ctrl-C prints what has been found."));
            for line in unsaid.take().into_iter().chain(progress) {
                bar.suspend(|| Console::new().message(line));
            }
        }
    };
    let found = interrupt::deferred(|flag| work(&probe.notes(sender).interrupt(flag), &show));
    bar.finish_and_clear();
    Ok(found?)
}
