//! The workbench.

use std::path::PathBuf;

use crate::files::{Order, Reading};

/// What the command line asks the workbench to open.
pub struct Options {
    pub words: Option<PathBuf>,
    /// Whether the list's own order is the right one.
    pub expect: bool,
    pub order: Order,
    pub reading: Reading,
}

/// Runs the workbench until the user quits.
pub fn run(_options: Options) -> Result<(), String> {
    Err("the workbench needs a terminal; to sort a list, run `cttx sort`".to_owned())
}
