//! Records which compiler built the code that is measured.

use std::process::Command;

fn main() {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let version = Command::new(rustc).arg("--version").output().map(|output| output.stdout);
    println!(
        "cargo::rustc-env=PREC_RUSTC={}",
        String::from_utf8_lossy(&version.unwrap_or_default()).trim()
    );
    println!("cargo::rerun-if-changed=build.rs");
}
