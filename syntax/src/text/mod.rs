//! Source text: decoding it, naming places in it, and how much of it is taken.

pub mod limits;
pub(crate) mod lines;
pub(crate) mod source;
pub(crate) mod span;
