//! Lowered tables, and Macaulay2.

mod lowered;
mod macaulay2;
