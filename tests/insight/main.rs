//! Explanations, table views, lints and help with editing.

#[path = "../common/mod.rs"]
mod common;

mod browse;
mod commands;
mod editing;
mod explain;
mod lints;
mod properties;
mod setup;
