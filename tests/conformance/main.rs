//! The standard, clause by clause, and Unicode's published tables and lists.

#[path = "../common/mod.rs"]
mod common;

mod converter;
mod deltas;
mod export;
mod fuzz;
mod generate;
mod implicit;
mod interpretation;
mod manual;
mod oracle;
mod properties;
mod published;
mod support;
mod syntax;
mod well_formedness;
