//! For each language: where its source is, how to find the expressions in a file, and its production parser.

use std::path::{Path, PathBuf};
use std::process::Command;

use oxc_allocator::Allocator;
use oxc_span::{GetSpan, SourceType};
use ruff_python_ast::visitor::Visitor as _;
use ruff_text_size::Ranged;

pub struct Language {
    pub grammar: &'static str,
    pub peer: &'static str,
    pub source: fn() -> Option<Source>,
    pub if_missing: &'static str,
    pub expressions: fn(&str) -> Vec<&str>,
    pub parser: fn() -> Accepts,
}

/// Builds the peer's tree for one expression, and says whether there is one.
type Accepts = Box<dyn FnMut(&str) -> bool>;

pub struct Source {
    pub version: String,
    pub files: Vec<PathBuf>,
}

pub static LANGUAGES: [Language; 3] = [
    Language {
        grammar: "python",
        peer: "ruff_python_parser",
        source: python_library,
        if_missing: "Python's library was not found",
        expressions: python_expressions,
        parser: || {
            Box::new(|text| {
                std::hint::black_box(ruff_python_parser::parse_expression(text)).is_ok()
            })
        },
    },
    Language {
        grammar: "javascript",
        peer: "oxc_parser",
        source: npm,
        if_missing: "npm's own code was not found",
        expressions: javascript_expressions,
        parser: || {
            let mut arena = Allocator::default();
            Box::new(move |text| {
                arena.reset();
                let parser = oxc_parser::Parser::new(&arena, text, SourceType::mjs());
                std::hint::black_box(parser.parse_expression()).is_ok()
            })
        },
    },
    Language {
        grammar: "rust",
        peer: "syn",
        source: fetched_crates,
        if_missing: "no crate that Cargo has fetched was found",
        expressions: rust_expressions,
        parser: || Box::new(|text| std::hint::black_box(syn::parse_str::<syn::Expr>(text)).is_ok()),
    },
];

fn printed_by(program: &str, args: &[&str]) -> Option<String> {
    let output = Command::new(program).args(args).output().ok().filter(|it| it.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}

/// Tests are left out, since they are often generated or repeat themselves.
fn files(root: &Path, ending: &str) -> Vec<PathBuf> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        !["test", "tests", "site-packages", "dist-packages"]
            .iter()
            .any(|it| entry.file_name() == *it)
    };
    let entries =
        walkdir::WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let paths = entries.filter_map(Result::ok).map(walkdir::DirEntry::into_path);
    paths.filter(|path| path.extension().is_some_and(|own| own == ending)).collect()
}

fn python_library() -> Option<Source> {
    let root =
        printed_by("python3", &["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])?;
    let version = format!("the library of {}", printed_by("python3", &["--version"])?);
    Some(Source { version, files: files(root.as_ref(), "py") })
}

fn npm() -> Option<Source> {
    let on_path = std::env::split_paths(&std::env::var_os("PATH")?)
        .find_map(|folder| folder.join("npm").canonicalize().ok())?;
    let root = on_path.ancestors().find(|folder| folder.join("package.json").is_file())?;
    let version = format!("npm {} with its packages", printed_by("npm", &["--version"])?);
    Some(Source { version, files: files(root, "js") })
}

fn fetched_crates() -> Option<Source> {
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let root = home.or_else(|| Some(std::env::home_dir()?.join(".cargo")))?.join("registry/src");
    let crates = walkdir::WalkDir::new(&root).min_depth(2).max_depth(2).into_iter().count();
    Some(Source {
        version: format!("{crates} crates that Cargo had fetched"),
        files: files(&root, "rs"),
    })
}

struct Found<'s> {
    source: &'s str,
    expressions: Vec<&'s str>,
}

impl<'a> ruff_python_ast::visitor::Visitor<'a> for Found<'_> {
    fn visit_expr(&mut self, expr: &'a ruff_python_ast::Expr) {
        self.expressions.push(&self.source[expr.range()]);
        ruff_python_ast::visitor::walk_expr(self, expr);
    }
}

fn python_expressions(source: &str) -> Vec<&str> {
    let mut found = Found { source, expressions: Vec::new() };
    ruff_python_parser::parse_module(source).iter().for_each(|it| found.visit_body(it.suite()));
    found.expressions
}

impl<'a> oxc_ast_visit::Visit<'a> for Found<'_> {
    fn visit_expression(&mut self, expr: &oxc_ast::ast::Expression<'a>) {
        self.expressions.push(expr.span().source_text(self.source));
        oxc_ast_visit::walk::walk_expression(self, expr);
    }
}

fn javascript_expressions(source: &str) -> Vec<&str> {
    let (arena, mut found) = (Allocator::default(), Found { source, expressions: Vec::new() });
    let parsed = oxc_parser::Parser::new(&arena, source, SourceType::unambiguous()).parse();
    oxc_ast_visit::Visit::visit_program(&mut found, &parsed.program);
    found.expressions
}

/// The tokens of each operation, without white space.
#[derive(Default)]
struct Operations(Vec<String>);

impl syn::visit::Visit<'_> for Operations {
    fn visit_expr(&mut self, expr: &syn::Expr) {
        use syn::Expr::*;
        if let Assign(_) | Binary(_) | Call(_) | Field(_) | Index(_) | MethodCall(_) | Range(_)
        | Reference(_) | Try(_) | Unary(_) = expr
        {
            self.0.push(quote::quote!(#expr).to_string().split_ascii_whitespace().collect());
        }
        syn::visit::visit_expr(self, expr);
    }
}

/// syn knows places only with a feature that would slow it, so each operation is looked for in the text.
fn rust_expressions(source: &str) -> Vec<&str> {
    let mut operations = Operations::default();
    syn::parse_file(source)
        .iter()
        .for_each(|it| syn::visit::Visit::visit_file(&mut operations, it));
    let (places, dense): (Vec<usize>, Vec<u8>) =
        source.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_whitespace()).unzip();
    let mut from = 0;
    let find = |operation: &String| {
        from += memchr::memmem::find(&dense[from..], operation.as_bytes())?;
        source.get(places[from]..=places[from + operation.len() - 1])
    };
    operations.0.iter().filter_map(find).collect()
}
