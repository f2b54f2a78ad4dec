//! What prec's own crates build on: making trees, reading tokens and wording messages. Like everything
//! that is hidden from the documentation, it is no public API, and those crates pin this one's version.
//!
//! `contract.rs` says what an engine must supply.

mod buffer;
mod contract;
mod define;
mod driver;
#[cfg(feature = "toml")]
pub(crate) mod table_file;

pub use buffer::Buffer;
pub use contract::{EngineTable, Loop, Memory, Root};
pub use driver::Driver;
#[cfg(feature = "toml")]
pub use table_file::{clean, from_toml};

pub use crate::diagnostic::parse_error::Closers;
pub use crate::diagnostic::wording::{closest, excerpt, last_items, printable, thousands};
pub use crate::grammar::{Data, FormState, Hole, Keys, LevelSet, StateId, TokenKeys, file_keys};
pub use crate::host::rows::{Build, Pending, Rows, Slot, Waiting};
pub use crate::host::stack::Stack;
#[cfg(feature = "regex")]
pub use crate::lexer::DeadEnds;
pub use crate::lexer::{Cursor, Lexicon, Regex, TokenSource, Window};
pub use crate::tree::{Arena, Label, Labels, NodeId, Pattern, Repeated, Tagging};
