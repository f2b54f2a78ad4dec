//! Native tables, and what the matrix can be turned into.

mod floyd;
mod native;
mod prefix;
