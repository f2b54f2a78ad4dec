//! The measurements, and the record of them.

mod measuring;
mod memory;
mod record;
