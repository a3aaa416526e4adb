//! `cttx` without a command.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::arguments::mistyped_command;
use super::{Answer, Failure, Outcome, Shared};
use crate::{files, tui};

#[derive(Args)]
pub struct Workbench {
    /// A word list to open in the workbench; a new path starts a new one
    #[arg(value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    /// The list's own order is the right one: mark the pairs that sort otherwise
    #[arg(long)]
    expect: bool,
    #[command(flatten)]
    shared: Shared,
}

impl Workbench {
    pub fn run(self) -> Outcome {
        // `cttx srot` is a slip, and not the wish to start a word list of that name.
        let missing = self.words.as_deref().filter(|path| !files::exists(path));
        if let Some(advice) = missing.and_then(|path| mistyped_command(path.to_str()?)) {
            return Err(Failure::new(advice));
        }
        let options = tui::Options {
            order: self.shared.order()?,
            reading: self.shared.reading(),
            words: self.words,
            expect: self.expect,
        };
        tui::run(options).map_err(Failure::new)?;
        Ok(Answer::Yes)
    }
}
