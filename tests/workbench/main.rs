//! The workbench, driven through a pseudo-terminal as a user would drive it.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
mod design;
mod editing;
mod feel;
mod files;
mod fuzz;
mod headless;
mod jobs;
mod lifecycle;
mod locales;
mod terminal;
mod tutorial;
mod waiting;
mod words;
