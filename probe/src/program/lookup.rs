//! Finds a command as Windows' shell does. The standard library tries only `.exe`, and `npx` is `npx.cmd`.

use std::ffi::OsStr;
use std::path::PathBuf;

const ENDINGS: [&str; 3] = [".exe", ".cmd", ".bat"];

pub fn executable(name: &str) -> PathBuf {
    let path = std::env::var_os("PATH").filter(|_| cfg!(windows));
    path.and_then(|path| with_ending(name, &path)).unwrap_or_else(|| name.into())
}

fn with_ending(name: &str, path: &OsStr) -> Option<PathBuf> {
    let folders: Vec<PathBuf> = match name.contains(['/', '\\']) {
        true => vec![PathBuf::new()],
        false => std::env::split_paths(path).collect(),
    };
    let files = folders.iter().flat_map(|it| ENDINGS.map(|end| it.join(format!("{name}{end}"))));
    files.into_iter().find(|file| file.is_file())
}

#[test]
fn a_script_is_found_by_its_ending() {
    let folder = tempfile::tempdir().unwrap();
    // npm installs both, and the one without an ending is for another shell.
    for name in ["npx", "npx.cmd"] {
        std::fs::write(folder.path().join(name), "").unwrap();
    }
    let path = std::env::join_paths([folder.path().join("absent"), folder.path().into()]).unwrap();
    let script = Some(folder.path().join("npx.cmd"));
    assert_eq!(with_ending("npx", &path), script);
    assert_eq!(with_ending(folder.path().join("npx").to_str().unwrap(), "".as_ref()), script);
    assert_eq!(with_ending("npm", &path), None);
}
