//! The command line, the files it reads and writes, and the preparation of strings.

#[path = "../common/mod.rs"]
mod common;

mod check;
mod columns;
mod commands;
mod documents;
mod encodings;
mod fuzz;
mod limits;
mod manual;
mod preparation;
mod scale;
mod sort;
mod support;
