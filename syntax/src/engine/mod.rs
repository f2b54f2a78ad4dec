//! What prec's own crates build on: making trees, reading tokens and wording messages. Like everything
//! that is hidden from the documentation, it is no public API, and those crates pin this one's version.

mod buffer;
mod driver;
#[cfg(feature = "toml")]
pub(crate) mod table_file;

pub use buffer::Buffer;
pub use driver::{Driver, Loop, Observed};
#[cfg(feature = "toml")]
pub use table_file::{clean, from_toml};

pub use crate::diagnostic::parse_error::Closers;
pub use crate::diagnostic::wording::{closest, excerpt, last_items, printable, thousands};
pub use crate::grammar::{Hole, LevelSet, Stage, StageId, TokenKeys, file_keys};
pub use crate::host::rows::{Build, Pending, Rows, Slot, Stack, Waiting};
#[cfg(feature = "regex")]
pub use crate::lexer::DeadEnds;
pub use crate::lexer::{Cursor, Lexicon, Regex, TokenSource, Window};
pub use crate::tree::{Arena, Label, Labels, NodeId, Pattern, Repeated, Tagging};
