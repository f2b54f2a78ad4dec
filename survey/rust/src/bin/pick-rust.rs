//! Prints each operation in the source of the crates that Cargo has downloaded, on one line.

use std::path::{Path, PathBuf};
use std::{env, fs};

use quote::ToTokens;
use syn::Expr;
use syn::visit_mut::{self, VisitMut};

const LONGEST: usize = 300;
/// The adapters depend on these, so they are there. Others would only take longer.
const CRATES: [&str; 3] = ["naga-", "prettyplease-", "syn-"];

struct Picker;

impl VisitMut for Picker {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        use Expr::*;
        if let Assign(_) | Binary(_) | Call(_) | Field(_) | Index(_) | MethodCall(_) | Range(_)
        | Reference(_) | Try(_) | Unary(_) = expr
            && let line = expr.to_token_stream().to_string()
            && !line.contains('\n')
            && line.len() <= LONGEST
        {
            println!("{line}");
        }
        visit_mut::visit_expr_mut(self, expr);
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
    paths.sort();
    paths
}

fn pick(path: &Path) {
    entries(path).iter().for_each(|entry| pick(entry));
    if path.extension().is_some_and(|ending| ending == "rs")
        && let Ok(source) = fs::read_to_string(path)
        && let Ok(mut file) = syn::parse_file(&source)
    {
        Picker.visit_file_mut(&mut file);
    }
}

fn main() {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).expect("Cargo has a home");
    for folder in entries(&home.join("registry/src")).iter().flat_map(|registry| entries(registry))
    {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        if CRATES.iter().any(|it| name.starts_with(it)) {
            pick(&folder);
        }
    }
}
