//! Names the input on which a technique from outside loops, or overflows its stack.
//!
//! An overflow cannot be caught. So the command runs in a child process, and if that aborts, it runs again on one thread,
//! with a journal of its inputs. The inputs are the same in every run.

use std::env;
use std::path::Path;
use std::process::{self, Child, Command, ExitStatus, Stdio};

use prec_oracle::guard;
use prec_process::Folder;

use crate::console::Failure;

/// It holds the name of the command, because `report` starts another that needs a supervisor too.
const SUPERVISED: &str = "PREC_SUPERVISED";
const JOURNAL: &str = "PREC_JOURNAL";

/// It returns only in the child.
pub fn supervise() -> Result<(), Failure> {
    let name = env::args_os().nth(1).unwrap_or_default();
    if env::var_os(SUPERVISED).is_some_and(|it| it == name) {
        return Ok(guard::start(env::var_os(JOURNAL).as_deref().map(Path::new), give_up)?);
    }
    let mut command = Command::new(env::current_exe()?);
    command.args(env::args_os().skip(1)).env(SUPERVISED, name).env_remove(JOURNAL);
    let status = wait(command.spawn()?)?;
    if !is_abort(status) {
        end_as(status);
    }
    let folder = Folder::with(&[])?;
    let journal = folder.path().join("journal");
    command.env(JOURNAL, &journal).env("RAYON_NUM_THREADS", "1");
    wait(command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?)?;
    match guard::last_call(&journal) {
        Some((technique, input)) => {
            eprintln!("error: {technique} overflows its stack, or aborts, on `{input}`")
        }
        None => {
            eprintln!("error: the command aborted, and a second run did not show on which input")
        }
    }
    drop(folder);
    process::exit(1)
}

fn give_up(technique: &str, input: &str) {
    eprintln!(
        "error: {technique} has not returned after {} seconds, on `{input}`",
        guard::PATIENCE
    );
    process::exit(1)
}

#[cfg(unix)]
use unix::{end_as, is_abort, wait};

#[cfg(unix)]
mod unix {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGABRT, SIGHUP, SIGINT, SIGSEGV, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::{Child, ExitStatus, process};

    /// A terminal sends its interrupt to the child too, which would take a second one for impatience.
    pub fn wait(mut child: Child) -> std::io::Result<ExitStatus> {
        let (mut signals, pid) =
            (Signals::new([SIGINT, SIGTERM, SIGHUP])?, Pid::from_child(&child));
        let handle = signals.handle();
        let is_on_terminal = std::io::IsTerminal::is_terminal(&std::io::stderr());
        std::thread::spawn(move || {
            let unshared = signals.forever().filter(|&signal| signal != SIGINT || !is_on_terminal);
            unshared
                .filter_map(Signal::from_named_raw)
                .for_each(|signal| _ = kill_process(pid, signal));
        });
        let status = child.wait();
        handle.close();
        status
    }

    pub fn is_abort(status: ExitStatus) -> bool {
        matches!(status.signal(), Some(SIGABRT | SIGSEGV))
    }

    pub fn end_as(status: ExitStatus) -> ! {
        status.signal().map(signal_hook::low_level::emulate_default_handler);
        process::exit(status.code().unwrap_or(2))
    }
}

#[cfg(not(unix))]
fn wait(mut child: Child) -> std::io::Result<ExitStatus> {
    child.wait()
}

/// The command's own statuses are 0, 1 and 2, and a panic's is 101.
#[cfg(not(unix))]
fn is_abort(status: ExitStatus) -> bool {
    !matches!(status.code(), Some(0..=2 | 101))
}

#[cfg(not(unix))]
fn end_as(status: ExitStatus) -> ! {
    process::exit(status.code().unwrap_or(2))
}
