//! The workbench.
//!
//! An event becomes a [`command`], a command updates the [`app`] and leaves effects for the
//! [`runtime`] to carry out, and the [`view`] draws the app without changing it. Whatever grows with
//! the list or the table is done on other threads, by the [`sorter`] and the [`analyst`].

pub mod analyst;
pub mod app;
pub mod command;
pub mod config;
mod keymap;
mod keys;
mod layout;
pub mod listing;
mod runtime;
pub mod session;
pub mod sorter;
mod text;
mod theme;
mod unsaved;
pub mod view;
mod widgets;
mod words;

use std::io::IsTerminal;
use std::path::PathBuf;

use crate::files::{self, Order, Reading};
use config::Config;

/// What the command line asks the workbench to open.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub words: Option<PathBuf>,
    /// Whether the word file's own order is the right one.
    pub expect: bool,
    pub order: Order,
    pub reading: Reading,
}

/// Runs the workbench until the user quits. An error says why it could not run.
pub fn run(options: Options) -> Result<(), String> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    if !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal() || is_dumb {
        return Err(
            "the workbench needs a terminal; in a script or a pipe, run `cttx sort FILE`, \
                    or see `cttx --help` for the other commands"
                .to_owned(),
        );
    }
    let config = match files::read_config().map_err(|error| error.to_string())? {
        Some(file) => Config::parse(&file.name, &file.text)?,
        None => Config::default(),
    };
    runtime::run(options, config)
}
