//! The notation, and APL.

mod apl;
mod dyalog;
mod notation;
