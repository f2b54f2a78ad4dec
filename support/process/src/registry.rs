//! The children and temporary folders that exist, so that an interrupt can remove them.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};

#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process_group};

struct Registry {
    groups: Vec<u32>,
    folders: Vec<PathBuf>,
}

fn registry() -> MutexGuard<'static, Registry> {
    static REGISTRY: Mutex<Registry> =
        Mutex::new(Registry { groups: Vec::new(), folders: Vec::new() });
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every child and removes every [`Folder`], for a process that is about to exit. Any thread that
/// then starts or finishes one waits for ever, so none is made and no death is reported.
pub fn abandon() {
    let registry = registry();
    registry.groups.iter().copied().for_each(kill_group);
    registry.folders.iter().for_each(|folder| remove(folder));
    std::mem::forget(registry);
}

fn remove(folder: &Path) {
    // A child that is being killed may still add a file.
    let _ = (0..3).find(|_| std::fs::remove_dir_all(folder).is_ok());
}

/// Stops every child for as long as `pause` takes. The terminal's Ctrl-Z does not reach their groups.
#[cfg(unix)]
pub fn suspended(pause: impl FnOnce()) {
    let registry = registry();
    registry.groups.iter().for_each(|&leader| signal_group(leader, Signal::STOP));
    pause();
    registry.groups.iter().for_each(|&leader| signal_group(leader, Signal::CONT));
}

#[cfg(unix)]
fn signal_group(leader: u32, signal: Signal) {
    if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(group, signal);
    }
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    signal_group(leader, Signal::KILL);
}

/// Windows has no process groups to signal, but its own tool ends a process with its descendants.
#[cfg(not(unix))]
fn kill_group(leader: u32) {
    let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &leader.to_string()]).output();
}

/// A child and all that it starts. They end when this is dropped.
pub struct Group(Child);

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut registry = registry();
        let child = command.spawn()?;
        registry.groups.push(child.id());
        Ok(Self(child))
    }

    pub fn exit_status(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.try_wait()
    }

    /// Only once, because the group's number is free for another when its last member has gone.
    pub fn kill(&mut self) {
        let groups = &mut registry().groups;
        if let Some(index) = groups.iter().position(|&leader| leader == self.0.id()) {
            kill_group(groups.swap_remove(index));
            let _ = self.0.kill();
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
        let _ = self.0.wait();
    }
}

/// A temporary folder, which goes when this is dropped.
pub struct Folder(PathBuf);

impl Folder {
    /// A folder with these files, each a name and a text.
    ///
    /// # Errors
    /// They cannot be written.
    pub fn with(files: &[(&str, &str)]) -> io::Result<Self> {
        let folder = {
            let mut registry = registry();
            let path = tempfile::Builder::new().prefix("prec-").tempdir()?.keep();
            registry.folders.push(path.clone());
            Self(path)
        };
        files.iter().try_for_each(|(name, text)| std::fs::write(folder.0.join(name), text))?;
        Ok(folder)
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl AsRef<Path> for Folder {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let mut registry = registry();
        remove(&self.0);
        registry.folders.retain(|folder| *folder != self.0);
    }
}
