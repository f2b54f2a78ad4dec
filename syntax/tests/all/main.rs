//! The tests of this crate's public API.

mod grammar_files;
mod patterns;
mod text;
