//! `arith` in other Rust parsing libraries, each written as its documentation advises for speed.
//!
//! All build the engines' nodes, use their library's cheapest error, and read ASCII numbers and names
//! only. They are in a package of their own because LALRPOP needs a build script, which a user of
//! `prec` should not have to compile.

mod with_chumsky;
mod with_lalrpop;
mod with_nom;
mod with_peg;
mod with_winnow;

use prec_bench::arith::{self, Parse};

/// Each is written for `arith` alone.
pub(crate) const PARSERS: [(&str, Parse); 6] = [
    ("winnow", with_winnow::parse),
    ("nom", with_nom::parse),
    ("peg", with_peg::parse),
    ("lalrpop", with_lalrpop::parse),
    ("chumsky", with_chumsky::parse),
    ("pest", arith::pest),
];

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
