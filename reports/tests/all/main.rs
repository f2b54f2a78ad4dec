//! The page, and the stored results that it is made from.

mod comparison;
mod files;
mod page;
