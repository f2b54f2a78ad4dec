//! An interrupt leaves no child and no temporary folder.

/// Children have process groups of their own, so the terminal's interrupt does not reach them.
#[cfg(unix)]
pub fn clean_up_first() -> std::io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGQUIT, SIGTERM])?;
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            prec_oracle::child::abandon();
            // A shell stops its loop only if we die of the signal.
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

#[cfg(not(unix))]
pub fn clean_up_first() -> std::io::Result<()> {
    Ok(())
}
