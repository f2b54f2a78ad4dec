//! One program for all these tests, since each program would compile the generators again.

mod cases;
mod check;
mod closed;
mod diff;
mod diff_enumerated;
mod host;
mod language;
mod macaulay2;
mod nesting;
mod operands;
mod own_trees;
mod printing;
mod referees;
mod release;
mod robustness;
mod rules;
mod strategies;
mod trees;
