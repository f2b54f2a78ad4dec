//! An interrupt leaves no child and no temporary folder, and loses nothing that a probe has found.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};
use std::sync::{Arc, LazyLock};

/// Whether a probe is running, which stops by itself at the first Ctrl-C or SIGTERM.
static IS_PROBING: AtomicBool = AtomicBool::new(false);
static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
#[cfg_attr(not(unix), expect(dead_code))]
static DEFERRED_SIGNAL: AtomicI32 = AtomicI32::new(0);

/// While `work` runs, the first Ctrl-C or SIGTERM only sets the flag that it is given.
pub fn deferred<T>(work: impl FnOnce(Arc<AtomicBool>) -> T) -> T {
    IS_PROBING.store(true, Ordering::SeqCst);
    let result = work(HAS_COME.clone());
    IS_PROBING.store(false, Ordering::SeqCst);
    result
}

/// Whether a signal was [`deferred`].
pub fn has_come() -> bool {
    HAS_COME.load(Ordering::SeqCst)
}

/// Children have process groups of their own, so the terminal's signals do not reach them.
#[cfg(unix)]
pub fn clean_up_first() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let wanted = [SIGINT, SIGQUIT, SIGTERM, SIGTSTP]
        .into_iter()
        .chain((!ignores_hangups()).then_some(SIGHUP));
    let mut signals = signal_hook::iterator::Signals::new(wanted)?;
    let wait = move || {
        for signal in signals.forever() {
            match signal {
                SIGTSTP => prec_process::suspended(|| {
                    drop(signal_hook::low_level::emulate_default_handler(signal))
                }),
                SIGINT | SIGTERM if IS_PROBING.load(Ordering::SeqCst) && !has_come() => {
                    DEFERRED_SIGNAL.store(signal, Ordering::SeqCst);
                    HAS_COME.store(true, Ordering::SeqCst);
                }
                // `timeout` sends it twice: to its child, and to its group.
                SIGTERM if has_come() && DEFERRED_SIGNAL.load(Ordering::SeqCst) == SIGTERM => {}
                _ => die_of(signal),
            }
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

/// As under `nohup`. A child inherits that, and so can be asked.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    std::process::Command::new("/bin/sh")
        .args(["-c", "kill -HUP $$"])
        .output()
        .is_ok_and(|it| it.status.success())
}

/// A shell stops its loop only if we die of the signal.
#[cfg(unix)]
fn die_of(signal: i32) -> ! {
    prec_process::abandon();
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}

/// Call it when all is written.
pub fn honour_deferred() {
    #[cfg(unix)]
    if has_come() {
        die_of(DEFERRED_SIGNAL.load(Ordering::SeqCst));
    }
}

#[cfg(not(unix))]
pub fn clean_up_first() -> std::io::Result<()> {
    Ok(())
}
