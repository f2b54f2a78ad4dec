//! The page, and the stored results that it is made from.

mod page;
