//! The command, the manual that shows it, and real programs under it.

mod bodies;
mod commands;
mod hosts;
mod languages;
mod manual;
mod outside;
mod survey;
